# SPDX-License-Identifier: GPL-2.0-only
"""Usage: bus-player.py bluez|spotifyd

Stands in for that program on the system bus, with its names and types, until its
input ends. It takes "Volume FRACTION" and "Seeked SECONDS", and prints each method
that a key calls.
"""
import select
import sys
import time

import jeepney  # type: ignore[import]
from jeepney.io.blocking import open_dbus_connection  # type: ignore[import]

PROPERTIES = "org.freedesktop.DBus.Properties"
is_phone = sys.argv[1] == "bluez"
started = time.monotonic() - 60
state: dict[str, tuple[str, object]]
if is_phone:
    name, interface = "org.bluez", "org.bluez.MediaPlayer1"
    path = "/org/bluez/hci0/dev_00_11_22_33_44_55/player0"
    state = {"Status": ("s", "playing"), "Repeat": ("s", "off"), "Shuffle": ("s", "off"),
             "Track": ("a{sv}", {"Title": ("s", "Two Rivers"), "Artist": ("s", "Ana")})}
else:
    name, interface = "org.mpris.MediaPlayer2.spotifyd.instance7", "org.mpris.MediaPlayer2.Player"
    path = "/org/mpris/MediaPlayer2"
    state = {"PlaybackStatus": ("s", "Playing"), "Volume": ("d", 1.0),
             "Metadata": ("a{sv}", {"xesam:title": ("s", "Two Rivers"),
                                    "xesam:artist": ("as", ["Ana", "Ben"])})}


def properties() -> dict[str, tuple[str, object]]:
    seconds = time.monotonic() - started
    return {**state,
            "Position": ("u", int(seconds * 1e3)) if is_phone else ("x", int(seconds * 1e6))}


def emit(signal_interface: str, signal: str, signature: str, *body: object) -> None:
    bus.send(jeepney.new_signal(jeepney.DBusAddress(path, interface=signal_interface), signal,
                                signature, body))


def answer_calls() -> None:
    while True:
        try:
            call = bus.receive(timeout=0)
        except TimeoutError:
            return
        method = call.header.fields.get(jeepney.HeaderFields.member)
        if method == "GetAll":
            bus.send(jeepney.new_method_return(call, "a{sv}", (properties(),)))
        elif method == "GetManagedObjects":
            bus.send(jeepney.new_method_return(call, "a{oa{sa{sv}}}",
                                               ({path: {interface: properties()}},)))
        elif call.header.message_type == jeepney.MessageType.method_call:
            print(method, flush=True)
            bus.send(jeepney.new_method_return(call))


bus = open_dbus_connection("SYSTEM")
bus.send(jeepney.message_bus.RequestName(name))
while True:
    if sys.stdin not in select.select([sys.stdin, bus.sock], [], [])[0]:
        answer_calls()
        continue
    words = sys.stdin.readline().split()
    if not words:
        break
    if words[0] == "Seeked":
        started = time.monotonic() - int(words[1])
        emit(interface, "Seeked", "x", properties()["Position"][1])
    else:
        state["Volume"] = "d", float(words[1])
        emit(PROPERTIES, "PropertiesChanged", "sa{sv}as", interface,
             {"Volume": state["Volume"]}, [])
