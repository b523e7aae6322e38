# SPDX-License-Identifier: GPL-2.0-only
"""Rows of text, and the bytes that the driver takes for them."""

from __future__ import annotations

import codecs
import re
from typing import Iterable, Iterator, Sequence, Union

MAX_LENGTH = 1000
GLYPH_WIDTH = 5
GLYPH_HEIGHT = 7
FIRST_GLYPH = 0xE000
_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff]")


def clean(text: str) -> str:
    """Return the start of the text, with blanks for its control characters."""
    return _CONTROLS.sub(" ", text[:MAX_LENGTH])


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start:error.end].decode("cp1252", "replace"), error.end


codecs.register_error("vfd-windows-1252", _as_windows_1252)


def decode(data: bytes) -> str:
    """Read UTF-8, and any other byte as Windows-1252, as the driver does."""
    return data.decode("utf-8", "vfd-windows-1252")


class Glyph:
    """A character of your own, for a dot matrix.

    The drawing has up to seven rows of five dots, with white space between the
    rows. "#" is a lit dot, and "." a dark one.
    """

    def __init__(self, drawing: str) -> None:
        rows = drawing.split()
        if len(rows) > GLYPH_HEIGHT or not all(re.fullmatch("[#.]{1,5}", row) for row in rows):
            raise ValueError("a glyph has up to 7 rows of up to 5 dots, each '#' or '.'")
        rows += [""] * (GLYPH_HEIGHT - len(rows))
        self.rows = tuple(row.ljust(GLYPH_WIDTH, ".") for row in rows)
        self.hex = "".join(
            "%02x" % int(row.replace("#", "1").replace(".", "0"), 2) for row in self.rows)


class Field:
    """The part of a row that scrolls, in the cells that the rest leaves."""

    def __init__(self, *parts: str | Glyph) -> None:
        self.parts = parts


Part = Union[str, Glyph, Field]
Row = Union[Part, Sequence[Part]]


def parts_of(row: Row) -> Sequence[Part]:
    return row if isinstance(row, (list, tuple)) else (row,)


def _leaves(row: Row) -> Iterator[str | Glyph]:
    for part in parts_of(row):
        if isinstance(part, Field):
            yield from part.parts
        else:
            yield part


def plain(row: Row) -> str:
    """Return the row's text alone, for where there are no fields or glyphs."""
    return "".join(" " if isinstance(part, Glyph) else clean(str(part)) for part in _leaves(row))


class Encoder:
    """Turns rows into text and escapes, and gives each glyph a slot."""

    def __init__(self, slots: int) -> None:
        self._slots = slots
        self._slot_of: dict[str, int] = {}

    def encode(self, rows: Sequence[Row]) -> tuple[str, list[str]]:
        """Return the escapes that define the rows' glyphs, and a line for each row."""
        self._assign(part.hex for row in rows for part in _leaves(row) if isinstance(part, Glyph))
        definitions = "".join(f"\033[LG{slot:x}{dots};" for dots, slot in self._slot_of.items())
        return definitions, ["".join(map(self._part, parts_of(row))) for row in rows]

    def _assign(self, glyphs: Iterable[str]) -> None:
        """A glyph that stays on the screen keeps its slot, so its cell is not sent again."""
        wanted = dict.fromkeys(glyphs)
        if len(wanted) > self._slots:
            raise ValueError(f"this screen can have {self._slots} different glyphs")
        slots = {dots: slot for dots, slot in self._slot_of.items() if dots in wanted}
        for dots in wanted:
            if dots not in slots:
                slots[dots] = min(set(range(self._slots)) - set(slots.values()))
        self._slot_of = slots

    def _part(self, part: Part) -> str:
        if isinstance(part, Field):
            return "\033[L(" + "".join(map(self._part, part.parts)) + "\033[L)"
        if isinstance(part, Glyph):
            return chr(FIRST_GLYPH + self._slot_of[part.hex])
        return clean(str(part))
