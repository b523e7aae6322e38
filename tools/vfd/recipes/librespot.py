# SPDX-License-Identifier: GPL-2.0-only
"""A program for librespot's --onevent.

librespot runs it anew for each event, and waits for it. So the first run leaves a
process behind, which keeps the song and counts its time; later runs tell that one.
"""

from __future__ import annotations

import json
import os
import re
import socket
import struct
import sys
from typing import Mapping

from .. import sysfs
from ..display import display_name
from .claim import Claim
from .presenter import Presenter
from .recipe import EX_CONFIG, STDOUT, Recipe, run
from .song import MAX_TAG, PAUSED, PLAYING, STOPPED, Song, tag

VARIABLES = ("PLAYER_EVENT", "TRACK_ID", "NAME", "ARTISTS", "SHOW_NAME", "DURATION_MS",
             "POSITION_MS", "VOLUME", "SHUFFLE", "REPEAT", "REPEAT_TRACK")
STATES = {"playing": PLAYING, "paused": PAUSED, "stopped": STOPPED,
          "session_disconnected": STOPPED}
FULL_VOLUME = 65535
# How long after a song's end the next event may take
GRACE_SECONDS = 10
# How long the process stays without a song, if it cannot tell when librespot ends
LINGER_SECONDS = 60
_CREDENTIALS = struct.Struct("iII")


def _number(event: Mapping[str, str], name: str) -> int | None:
    value = event.get(name, "")
    return int(value) if re.fullmatch("[0-9]{1,10}", value) else None


def after_event(song: Song, event: Mapping[str, str]) -> Song:
    kind = event["PLAYER_EVENT"]
    position, volume = _number(event, "POSITION_MS"), _number(event, "VOLUME")
    if kind == "track_changed":
        artist = tag(event.get("ARTISTS", "").split("\n")) or tag(event.get("SHOW_NAME"))
        return song._replace(title=tag(event.get("NAME")), artist=artist, position=0,
                             identity=event.get("TRACK_ID", ""))
    if kind in ("volume_changed", "volume_set") and volume is not None:
        return song._replace(volume=round(volume * 100 / FULL_VOLUME))
    if kind == "shuffle_changed":
        return song._replace(random=event.get("SHUFFLE") == "true")
    if kind == "repeat_changed":
        return song._replace(repeat="true" in (event.get("REPEAT"), event.get("REPEAT_TRACK")))
    if position is not None:
        song = song._replace(position=position / 1000)
    return song._replace(state=STATES.get(kind, song.state))


def find_librespot() -> int | None:
    """Return the process that ran us, which may have done so through a script."""
    pid = os.getppid()
    try:
        while pid > 1:
            name, _, rest = sysfs.read(f"/proc/{pid}/stat").partition("(")[2].rpartition(")")
            with open(f"/proc/{pid}/cmdline", "rb") as command:
                is_script = command.read().split(b"\0")[0].endswith(b"sh")
            if name.startswith("librespot") and not is_script:
                return pid
            pid = int(rest.split()[1])
    except OSError:
        pass
    return None


class Keeper:
    def __init__(self, recipe: Recipe, events: socket.socket, librespot: int | None) -> None:
        self._loop = recipe.loop
        self._events = events
        self._presenter = Presenter(recipe, None)
        self._duration: float | None = None
        self._knows_librespot = librespot is not None
        if librespot:
            self._loop.watch(os.pidfd_open(librespot), sys.exit)
        self._loop.watch(events.fileno(), self._read)

    def _read(self) -> None:
        data, credentials, _, _ = self._events.recvmsg(65536, socket.CMSG_SPACE(_CREDENTIALS.size))
        # Anyone can send to the socket, also those who may not use the display.
        if _CREDENTIALS.unpack(credentials[0][2])[1] in (0, os.getuid()):
            self._take(json.loads(data))

    def _take(self, event: Mapping[str, str]) -> None:
        song = after_event(self._presenter.song, event)
        self._presenter.update(song)
        duration = _number(event, "DURATION_MS")
        if duration:
            self._duration = duration / 1000
        self._loop.cancel(self._overran, sys.exit)
        if song.state == PLAYING and self._duration:
            self._loop.after(self._duration - (song.position or 0) + GRACE_SECONDS, self._overran)
        elif song.state == STOPPED and not self._knows_librespot:
            self._loop.after(LINGER_SECONDS, sys.exit)

    def _overran(self) -> None:
        self._take({"PLAYER_EVENT": "stopped"})


def main() -> int:
    if "PLAYER_EVENT" not in os.environ:
        print(f"librespot: this is a hook; start librespot with --onevent {sys.argv[0]}",
              file=sys.stderr)
        return EX_CONFIG
    if len(sys.argv) > 1 or not display_name(STDOUT):
        device = sys.argv[1] if len(sys.argv) > 1 else "/dev/vfd0"
        try:
            os.dup2(os.open(device, os.O_WRONLY), STDOUT)
        except OSError as error:
            print(f"librespot: {device}: {error.strerror}; librespot's user needs group video",
                  file=sys.stderr)
            return 1
    event = {name: os.environ[name][:MAX_TAG] for name in VARIABLES if name in os.environ}
    claim = Claim(display_name(STDOUT) or "", f"librespot/{os.getuid()}")
    if claim.take() and claim.socket:
        events, librespot = claim.socket, find_librespot()
        events.setsockopt(socket.SOL_SOCKET, socket.SO_PASSCRED, 1)
        if os.fork() == 0:
            os.setsid()
            # Whoever reads the hook's errors must not wait for this process.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stderr.fileno())
            return run("librespot", lambda recipe: Keeper(recipe, events, librespot))
    claim.tell(json.dumps(event).encode())
    return 0
