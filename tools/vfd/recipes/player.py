# SPDX-License-Identifier: GPL-2.0-only
"""What plays on the system bus: any MPRIS player, and a phone through BlueZ."""

from __future__ import annotations

import functools
import math
import time
from typing import Any, Callable

from .presenter import SEEK_SECONDS, VOLUME_STEP, Presenter
from .recipe import Recipe, SettingsError, run
from .song import PAUSED, PLAYING, STOPPED, Song, name_of_file, tag

BUS = "org.freedesktop.DBus"
PROPERTIES = "org.freedesktop.DBus.Properties"
OBJECT_MANAGER = "org.freedesktop.DBus.ObjectManager"
MPRIS_NAMES = "org.mpris.MediaPlayer2"
MPRIS_PATH = "/org/mpris/MediaPlayer2"
MPRIS = "org.mpris.MediaPlayer2.Player"
BLUEZ_NAME = "org.bluez"
BLUEZ = "org.bluez.MediaPlayer1"
MATCHES = (
    f"sender='{BUS}',member='NameOwnerChanged',arg0namespace='{MPRIS_NAMES}'",
    f"sender='{BUS}',member='NameOwnerChanged',arg0='{BLUEZ_NAME}'",
    f"path='{MPRIS_PATH}',member='PropertiesChanged',arg0='{MPRIS}'",
    f"path='{MPRIS_PATH}',member='Seeked'",
    f"sender='{BLUEZ_NAME}',member='PropertiesChanged',arg0='{BLUEZ}'",
    f"sender='{BLUEZ_NAME}',interface='{OBJECT_MANAGER}'",
)
RETRY_SECONDS = 2
# A player that hangs sends no event, so it is asked this often while it has a song.
CHECK_SECONDS = 10
# The position that BlueZ gives for the end of a song of unknown length
BLUEZ_END = 0xFFFFFFFF

Properties = dict[str, Any]


def unwrap(variants: object) -> Properties:
    """Take the values out of a dictionary of variants, which are (signature, value)."""
    if not isinstance(variants, dict):
        return {}
    return {name: variant[1] for name, variant in variants.items()
            if isinstance(variant, tuple) and len(variant) == 2}


def _number(value: object) -> float | None:
    return value if isinstance(value, (int, float)) and math.isfinite(value) else None


def mpris_song(properties: Properties) -> Song:
    tags = unwrap(properties.get("Metadata"))
    state, volume = tag(properties.get("PlaybackStatus")).lower(), _number(properties.get("Volume"))
    return Song(state=state if state in (PLAYING, PAUSED) else STOPPED,
                title=tag(tags.get("xesam:title")) or name_of_file(str(tags.get("xesam:url", ""))),
                artist=tag(tags.get("xesam:artist")) or tag(tags.get("xesam:albumArtist")),
                volume=None if volume is None else round(min(max(volume, 0), 9) * 100),
                repeat=properties.get("LoopStatus") in ("Track", "Playlist"),
                random=properties.get("Shuffle") is True, identity=tag(tags.get("mpris:trackid")))


def bluez_song(properties: Properties) -> Song:
    tags = unwrap(properties.get("Track"))
    states = {"playing": PLAYING, "forward-seek": PLAYING, "reverse-seek": PLAYING,
              "paused": PAUSED}
    return Song(state=states.get(tag(properties.get("Status")), STOPPED),
                title=tag(tags.get("Title")), artist=tag(tags.get("Artist")),
                repeat=properties.get("Repeat", "off") != "off",
                random=properties.get("Shuffle", "off") != "off")


class Player:
    def __init__(self, owner: str, path: str, interface: str) -> None:
        self.owner = owner
        self.path = path
        self.interface = interface
        self.is_asked = False
        self.hangs = False
        # When it last began to play
        self.started = 0.0
        self._properties: Properties = {}
        self._song = Song()
        self._position = 0.0
        self._told_at = 0.0
        # shairport-sync's position is always 0.
        self._tells_position = False

    @property
    def song(self) -> Song:
        if self.hangs:
            return Song()
        return self._song._replace(position=self._now() if self._tells_position else None)

    def _now(self) -> float:
        playing = self._song.state == PLAYING
        return self._position + (time.monotonic() - self._told_at if playing else 0)

    def update(self, changed: Properties) -> None:
        self._properties.update(changed)
        is_mpris = self.interface == MPRIS
        song = mpris_song(self._properties) if is_mpris else bluez_song(self._properties)
        position = _number(changed.get("Position"))
        if position is not None and position >= 0 and (is_mpris or position != BLUEZ_END):
            self._position = position / (1e6 if is_mpris else 1e3)
            self._tells_position |= position > 0
        elif (song.title, song.identity) != (self._song.title, self._song.identity):
            self._position = 0
        else:
            self._position = self._now()
        self._told_at = time.monotonic()
        if song.state == PLAYING and self._song.state != PLAYING:
            self.started = self._told_at
        self._song = song
        self.hangs = self.is_asked = False

    def call_for(self, action: str) -> tuple[str, str, str | None, tuple[object, ...]] | None:
        """Return the interface, method, signature and arguments for a key's action."""
        song = self._song
        if action in ("play", "pause", "stop", "next", "previous"):
            return self.interface, action.capitalize(), None, ()
        if self.interface == BLUEZ:
            values: dict[str, tuple[str, tuple[str, object]]] = {
                "random": ("Shuffle", ("s", "off" if song.random else "alltracks")),
                "repeat": ("Repeat", ("s", "off" if song.repeat else "alltracks"))}
        elif action in ("forward", "rewind"):
            return MPRIS, "Seek", "x", (SEEK_SECONDS * (10**6 if action == "forward" else -10**6),)
        else:
            volume = song.volume or 0
            values = {"random": ("Shuffle", ("b", not song.random)),
                      "repeat": ("LoopStatus", ("s", "None" if song.repeat else "Playlist")),
                      "louder": ("Volume", ("d", min(100, volume + VOLUME_STEP) / 100)),
                      "softer": ("Volume", ("d", max(0, volume - VOLUME_STEP) / 100))}
        if action not in values:
            return None
        return PROPERTIES, "Set", "ssv", (self.interface, *values[action])


def foremost(players: list[Player]) -> Player | None:
    """One that plays comes before one that is paused, and then the latest to start."""
    ranks = {PLAYING: 2, PAUSED: 1, STOPPED: 0}
    if not players:
        return None
    return max(players, key=lambda player: (ranks[player.song.state], player.started))


class Follower:
    """No call waits for its reply, so a player that hangs holds up no other."""

    def __init__(self, recipe: Recipe) -> None:
        try:
            import jeepney.io.blocking  # type: ignore[import]
        except ImportError:
            raise SettingsError("python3-jeepney is missing; sudo apt install python3-jeepney") \
                from None
        self._library = jeepney
        self._recipe = recipe
        self._presenter = Presenter(recipe, self._control)
        self._bus: Any = None
        self._serial = 0
        self._waiting: dict[int, Callable[[Any], None]] = {}
        self._players: dict[tuple[str, str], Player] = {}
        self._shown: Player | None = None
        self._connect()

    def _connect(self) -> None:
        try:
            self._bus = self._library.io.blocking.open_dbus_connection("SYSTEM")
        except (OSError, ValueError) as error:
            self._recipe.complain(f"player: cannot join the system bus: {error}")
            self._recipe.loop.after(RETRY_SECONDS, self._connect)
            return
        self._recipe.forget_complaints()
        self._serial = next(self._bus.outgoing_serial)
        self._recipe.loop.watch(self._bus.sock.fileno(), self._read)
        for rule in MATCHES:
            self._call(BUS, "/", BUS, "AddMatch", "s", ("type='signal'," + rule,))
        self._call(BUS, "/", BUS, "ListNames", on_reply=self._listed)

    def _call(self, name: str, path: str, interface: str, method: str,
              signature: str | None = None, body: tuple[object, ...] = (),
              on_reply: Callable[[Any], None] | None = None) -> None:
        address = self._library.DBusAddress(path, name, interface)
        message = self._library.new_method_call(address, method, signature, body)
        self._serial = self._serial % 0x7FFFFFFF + 1
        if on_reply:
            self._waiting[self._serial] = on_reply
        try:
            self._bus.send(message, serial=self._serial)
        except OSError:
            # _read() is about to find that the bus has gone.
            pass

    def _read(self) -> None:
        while True:
            try:
                message = self._bus.receive(timeout=0)
            except TimeoutError:
                break
            except OSError:
                self._lose_bus()
                break
            self._take(message)
        self._present()

    def _lose_bus(self) -> None:
        self._recipe.loop.unwatch(self._bus.sock.fileno())
        self._bus.close()
        self._waiting.clear()
        self._players.clear()
        self._recipe.loop.after(RETRY_SECONDS, self._connect)

    def _take(self, message: Any) -> None:
        fields = {key.name: value for key, value in message.header.fields.items()}
        kind = message.header.message_type.name
        if kind == "signal":
            self._signal(fields, message.body)
            return
        on_reply = self._waiting.pop(fields.get("reply_serial", 0), None)
        if on_reply and fields.get("error_name", "").endswith(".NoReply"):
            # The bus has tired of waiting, which is no sign of life.
            for player in self._players.values():
                if player.hangs:
                    self._ask(player)
            return
        if fields.get("error_name", "").endswith(".AccessDenied"):
            self._recipe.complain("player: the bus's policy must let group video send to a player"
                                  " before it can be asked or controlled")
        if on_reply:
            on_reply(message.body[0] if kind == "method_return" and message.body else None)

    def _signal(self, fields: dict[str, Any], body: tuple[Any, ...]) -> None:
        sender = fields.get("sender", "")
        player = self._players.get((sender, fields.get("path", "")))
        signal = fields.get("member"), fields.get("signature")
        if signal == ("NameOwnerChanged", "sss") and sender == BUS:
            self._players = {key: one for key, one in self._players.items() if key[0] != body[1]}
            self._appeared(body[0], body[2])
        elif signal == ("InterfacesAdded", "oa{sa{sv}}"):
            self._add_phones(sender, {body[0]: body[1]})
        elif signal == ("InterfacesRemoved", "oas") and BLUEZ in body[1]:
            self._players.pop((sender, body[0]), None)
        elif signal == ("PropertiesChanged", "sa{sv}as") and player:
            player.update(unwrap(body[1]))
            # MPRIS does not announce the position.
            self._recipe.loop.after(1, self._check)
        elif signal == ("Seeked", "x") and player:
            player.update({"Position": body[0]})

    def _listed(self, names: list[str] | None) -> None:
        for name in names or ():
            if name == BLUEZ_NAME or name.startswith(MPRIS_NAMES + "."):
                self._call(BUS, "/", BUS, "GetNameOwner", "s", (name,),
                           functools.partial(self._appeared, name))

    def _appeared(self, name: str, owner: str | None) -> None:
        if owner and name == BLUEZ_NAME:
            self._call(owner, "/", OBJECT_MANAGER, "GetManagedObjects",
                       on_reply=functools.partial(self._add_phones, owner))
        elif owner:
            player = self._players[owner, MPRIS_PATH] = Player(owner, MPRIS_PATH, MPRIS)
            self._ask(player)

    def _add_phones(self, owner: str, objects: dict[str, dict[str, object]] | None) -> None:
        for path, interfaces in (objects or {}).items():
            if BLUEZ in interfaces:
                player = self._players[owner, path] = Player(owner, path, BLUEZ)
                player.update(unwrap(interfaces[BLUEZ]))

    def _ask(self, player: Player) -> None:
        player.is_asked = True
        self._call(player.owner, player.path, PROPERTIES, "GetAll", "s", (player.interface,),
                   lambda properties: player.update(unwrap(properties)))

    def _check(self) -> None:
        for player in self._players.values():
            if player.is_asked:
                player.hangs = True
            elif player.song.state != STOPPED:
                self._ask(player)
        self._present()

    def _present(self) -> None:
        player = foremost(list(self._players.values()))
        song = player.song if player else Song()
        if player is not self._shown:
            # Another player's volume is no change of volume.
            self._presenter.update(song._replace(volume=None))
            self._shown = player
        self._presenter.update(song)
        if song.state != STOPPED and not self._recipe.loop.is_due(self._check):
            self._recipe.loop.after(CHECK_SECONDS, self._check)

    def _control(self, action: str, _: Song) -> None:
        call = self._shown.call_for(action) if self._shown else None
        if self._shown and call:
            self._call(self._shown.owner, self._shown.path, *call)


def main() -> int:
    return run("player", Follower)
