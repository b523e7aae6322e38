# SPDX-License-Identifier: GPL-2.0-only
"""The connection to an MQTT broker, through mosquitto's own clients.

The recipe passes its options on to mosquitto_sub, and some of those (--psk,
--proxy, --unix, -D) have no counterpart in paho.
"""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import tempfile
from typing import Callable, NamedTuple, Sequence

from ..text import decode
from .child import Errands, Followed, need
from .recipe import Recipe, SettingsError, flag_setting, number_setting, setting

KEEPALIVE_SECONDS = 30
CONNECT_SECONDS = 15
MAX_PAYLOAD = 65536
# The length comes first, so that nothing in a payload can pass for another message.
FORMAT = r"message %r %l %t\n%p"
_HEADER = re.compile(rb"message ([01]) (\d+) (.*)")
# The options of mosquitto_sub that mosquitto_pub needs too, to reach the same broker
_SHARED_FLAGS = ("--insecure", "--tls-use-os-certs", "--nodelay", "-S")
_SHARED_WITH_VALUE = """
    -h --host -p --port -u --username -P --pw -L --url --unix -A -V --protocol-version
    -I --id-prefix --proxy --cafile --capath --cert --key --keyform --ciphers --psk --psk-identity
    --tls-alpn --tls-engine --tls-engine-kpass-sha1 --tls-version""".split()


class Message(NamedTuple):
    topic: str
    payload: bytes
    retained: bool


class Parser:
    """Splits mosquitto_sub's output into messages and lines of its log."""

    def __init__(self) -> None:
        self._unread = b""
        self._message: Message | None = None
        self._missing = 0

    def feed(self, data: bytes) -> list[Message | bytes]:
        found: list[Message | bytes] = []
        data = self._unread + data
        while True:
            if self._message:
                part, data = data[:self._missing], data[self._missing:]
                self._missing -= len(part)
                payload = self._message.payload
                if len(payload) < MAX_PAYLOAD:
                    self._message = self._message._replace(payload=(payload + part)[:MAX_PAYLOAD])
                if self._missing:
                    break
                found.append(self._message)
                self._message = None
            if b"\n" not in data:
                break
            line, _, data = data.partition(b"\n")
            header = _HEADER.fullmatch(line)
            if header:
                self._message = Message(decode(header[3]), b"", header[1] == b"1")
                self._missing = int(header[2])
            elif line:
                found.append(line)
        self._unread = data
        return found


def connection_options() -> list[str]:
    files = {"MQTT_CAFILE": "--cafile", "MQTT_CERT": "--cert", "MQTT_KEY": "--key"}
    options = []
    for name, option in files.items():
        if setting(name):
            if not os.access(setting(name), os.R_OK):
                raise SettingsError(f"{name} names no file that this recipe can read")
            options += [option, setting(name)]
    if bool(setting("MQTT_CERT")) != bool(setting("MQTT_KEY")):
        raise SettingsError("MQTT_CERT and MQTT_KEY go together")
    tls = flag_setting("MQTT_TLS", False) or bool(options)
    if tls and not setting("MQTT_CAFILE"):
        options += ["--capath", "/etc/ssl/certs"]
    port = number_setting("MQTT_PORT", 8883 if tls else 1883, 1, 65535)
    return ["-h", setting("MQTT_HOST", "localhost"), "-p", str(port), *options]


def options_for_publisher(options: Sequence[str]) -> list[str]:
    kept = []
    rest = list(options)
    while rest:
        option = rest.pop(0)
        if option in _SHARED_FLAGS:
            kept.append(option)
        elif option in _SHARED_WITH_VALUE and rest:
            kept += [option, rest.pop(0)]
        elif option in ("-i", "--id") and rest:
            # The broker would drop the subscriber for a second client with its id.
            kept += [option, rest.pop(0) + "-publisher"]
    return kept


def keepalive_of(options: Sequence[str]) -> int:
    given = [value for option, value in zip(options, options[1:])
             if option in ("-k", "--keepalive") and value.isdecimal()]
    return int(given[-1]) if given else KEEPALIVE_SECONDS


class Broker:
    """Keeps `status_topic` at online or offline. A broker that is away is waited for."""

    def __init__(self, recipe: Recipe, options: Sequence[str], topics: Sequence[str],
                 status_topic: str, on_message: Callable[[Message], None],
                 on_connect: Callable[[], None], on_lost: Callable[[], None]) -> None:
        need("mosquitto_sub", "mosquitto-clients")
        self._recipe = recipe
        self._status_topic = status_topic
        self._on_message = on_message
        self._on_connect = on_connect
        self._on_lost = on_lost
        self._keepalive = keepalive_of(options) or 86400
        self._parser = Parser()
        self._connected = self._unanswered = False
        connection = connection_options()
        self._publisher = ["mosquitto_pub", *connection, *options_for_publisher(options)]
        self._hide_password()
        recipe.at_exit(self._say_offline)
        self._errands = Errands(recipe)
        command = ["mosquitto_sub", *connection, "-k", str(KEEPALIVE_SECONDS), "--will-topic",
                   status_topic, "--will-payload", "offline", "--will-retain"]
        for topic in (*topics, status_topic):
            command += ["-t", topic]
        # Only its log tells when it is connected.
        self._subscriber = Followed(recipe, [*command, *options, "-d", "-F", FORMAT], self._read,
                                    self._ended, terminal=True)
        recipe.loop.after(CONNECT_SECONDS, self._silent)

    def _hide_password(self) -> None:
        """It goes in a file of options, because anyone can read a command line."""
        user, password = setting("MQTT_USER"), os.environ.pop("MQTT_PASSWORD", "")
        if not user:
            return
        if re.search("[\r\n]", user + password) or len(os.fsencode(password)) > 1000:
            raise SettingsError("MQTT_USER and MQTT_PASSWORD are one line each, up to 1000 bytes")
        folder = os.environ["XDG_CONFIG_HOME"] = tempfile.mkdtemp(prefix="vfd-mqtt-")
        self._recipe.at_exit(lambda: shutil.rmtree(folder, ignore_errors=True))
        for client in "mosquitto_sub", "mosquitto_pub":
            with open(f"{folder}/{client}", "wb") as file:
                file.write(os.fsencode(f"-u {user}\n" + (password and f"-P {password}\n")))

    def _command(self, topic: str, payload: str, retain: bool) -> list[str]:
        return [*self._publisher, "-t", topic, "-m", payload, *(["-r"] if retain else [])]

    def publish(self, topic: str, payload: str, retain: bool = True) -> None:
        if self._connected:
            self._errands.add(self._command(topic, payload, retain))

    def _say_offline(self) -> None:
        """systemd asks mosquitto_sub to end too, and a client that says goodbye leaves no will."""
        if self._connected:
            try:
                subprocess.run(self._command(self._status_topic, "offline", True), timeout=2)
            except subprocess.TimeoutExpired:
                pass

    def _read(self, data: bytes) -> None:
        for item in self._parser.feed(data):
            if isinstance(item, Message):
                self._heard()
                self._take(item)
            elif b" received SUBACK" in item:
                self._connected = True
                self._heard()
                self._recipe.forget_complaints()
                self._errands.drop()
                self.publish(self._status_topic, "online")
                self._on_connect()
            elif b" received PINGRESP" in item:
                self._heard()
            elif b" sending CONNECT" in item or b" received CONNACK" in item:
                self._unanswered = b" sending " in item

    def _take(self, message: Message) -> None:
        if message.topic != self._status_topic:
            self._on_message(message)
        elif message.payload == b"offline" and not message.retained:
            # The will of an earlier connection can come after the new one was made.
            self.publish(self._status_topic, "online")

    def _heard(self) -> None:
        self._recipe.loop.after(2.5 * self._keepalive, self._silent)
        self._recipe.loop.after(4 * self._keepalive, self._on_lost)

    def _silent(self) -> None:
        """mosquitto_sub tries again for ever, and says nothing of it."""
        self._recipe.complain("mqtt: the broker does not answer")
        self._subscriber.restart()

    def _ended(self) -> None:
        if self._unanswered and not self._connected:
            self._recipe.complain("mqtt: the port is open, but no broker answers there; "
                                  "if it needs TLS, set MQTT_TLS or MQTT_CAFILE")
        self._connected = self._unanswered = False
        self._parser = Parser()
        self._errands.drop()
        self._recipe.loop.after(CONNECT_SECONDS, self._silent)
