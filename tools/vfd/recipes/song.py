# SPDX-License-Identifier: GPL-2.0-only
"""What a player plays, and the rows that show it."""

from __future__ import annotations

import os.path
from typing import NamedTuple

from ..text import Field, Row, clean

PLAYING = "playing"
PAUSED = "paused"
STOPPED = "stopped"
SYMBOLS = {PLAYING: "▶ ", PAUSED: "⏸ "}
# A longer tag would take minutes to scroll by.
MAX_TAG = 200
# On fewer cells there is no room to keep the time in view, so it scrolls along.
WIDTH_FOR_TIME = 14
# The most cells that a title gives up, so that it can glide.
MAX_NARROWING = 3


class Song(NamedTuple):
    state: str = STOPPED
    title: str = ""
    artist: str = ""
    # Seconds into the song, when this was told
    position: float | None = None
    # Percent
    volume: int | None = None
    repeat: bool = False
    random: bool = False
    # Tells two songs with the same tags apart.
    identity: str = ""


def tag(value: object) -> str:
    """Return a tag, or a list of them, as one short text."""
    values = value if isinstance(value, list) else [value]
    return clean(", ".join(item for item in values if isinstance(item, str))[:MAX_TAG]).strip()


def name_of_file(location: str) -> str:
    """Return what stands for the title of a song without tags."""
    if "://" in location and not location.startswith("file://"):
        # A stream's address may hold a password or a token.
        return tag(location.split("://", 1)[1].split("?")[0].rsplit("@", 1)[-1])
    if location.startswith("file://"):
        from urllib.parse import unquote
        location = unquote(location)
    return tag(os.path.splitext(os.path.basename(location))[0])


def minutes(seconds: float) -> str:
    return "%d:%02d" % divmod(int(seconds), 60)


def song_rows(symbol: str, title: str, artist: str, elapsed: str, width: int, height: int,
              glide_cells: int = 0) -> list[Row]:
    """With glide_cells, a title that scrolls is narrowed to that many cells."""
    elapsed = elapsed and " " + elapsed
    if height > 1:
        return [[symbol, Field(title)], [Field(artist), elapsed]]
    text = " - ".join(filter(None, (title, artist)))
    if width < WIDTH_FOR_TIME:
        text, elapsed = text + elapsed, ""
    room = width - len(symbol) - len(elapsed)
    spare = room - glide_cells
    if glide_cells and len(text) > room and 0 < spare <= MAX_NARROWING:
        after = spare // 2 if elapsed else 0
        symbol, elapsed = symbol + " " * (spare - after), " " * after + elapsed
    return [[symbol, Field(text), elapsed]]
