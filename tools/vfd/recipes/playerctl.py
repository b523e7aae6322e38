# SPDX-License-Identifier: GPL-2.0-only
"""What a player of the user's session plays, as playerctl tells it."""

from __future__ import annotations

import re
import sys

from ..text import decode
from .child import Errands, Followed, need
from .presenter import SEEK_SECONDS, VOLUME_STEP, Presenter
from .recipe import Recipe, run
from .song import PAUSED, PLAYING, Song, name_of_file, tag

# A title may have newlines, so a mark ends each record. With no player, the
# record is an empty line.
FIELDS = ("status", "volume", "position", "title", "artist", "xesam:url")
FORMAT = "\x1f".join("{{%s}}" % field for field in FIELDS) + "\x1e"
MAX_RECORD = 1 << 20
COMMANDS = {
    "forward": ("position", f"{SEEK_SECONDS}+"), "rewind": ("position", f"{SEEK_SECONDS}-"),
    "louder": ("volume", f"{VOLUME_STEP / 100}+"), "softer": ("volume", f"{VOLUME_STEP / 100}-"),
    "random": ("shuffle", "Toggle"),
}


def song_from(record: str) -> Song:
    status, volume, position, title, artist, url = (record.split("\x1f") + [""] * 6)[:6]
    percent = round(float(volume) * 100) if re.fullmatch(r"\d{1,3}(\.\d+)?", volume) else None
    if status.lower() not in (PLAYING, PAUSED):
        return Song(volume=percent)
    return Song(status.lower(), tag(title) or name_of_file(url), tag(artist),
                int(position) / 1e6 if re.fullmatch(r"\d{1,15}", position) else None, percent)


class Follower:
    def __init__(self, recipe: Recipe) -> None:
        need("playerctl", "playerctl")
        # In another locale, it would turn what is not ASCII into question marks.
        self._command = ["env", "LC_ALL=C.UTF-8", "playerctl", *sys.argv[1:]]
        self._presenter = Presenter(recipe, self._control, clock=True)
        self._errands = Errands(recipe)
        self._unread = b""
        Followed(recipe, [*self._command, "--follow", "--format", FORMAT, "metadata"],
                 self._read, self._ended)

    def _read(self, data: bytes) -> None:
        self._unread = (self._unread + data)[-MAX_RECORD:]
        while self._unread.startswith(b"\n") or b"\x1e\n" in self._unread:
            end = b"\n" if self._unread.startswith(b"\n") else b"\x1e\n"
            record, _, self._unread = self._unread.partition(end)
            self._presenter.update(song_from(decode(record)))

    def _ended(self) -> None:
        self._unread = b""
        self._presenter.update(Song())

    def _control(self, action: str, _: Song) -> None:
        if action != "repeat":
            self._errands.add([*self._command, *COMMANDS.get(action, (action,))])


def main() -> int:
    return run("playerctl", Follower)
