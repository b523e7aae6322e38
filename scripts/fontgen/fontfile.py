# SPDX-License-Identifier: GPL-2.0-only
"""Read the font files: bands of pictures under a line that names them."""

import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

Cell = tuple[int, int]  # column, row
Font = dict[int, int]  # code point: its lit elements, one a bit


class FontError(Exception):
    """A fault in a font file, worded for the person who edits it."""


@dataclass(frozen=True)
class Line:
    path: Path
    number: int
    text: str

    def error(self, message: str) -> FontError:
        return FontError(f"{self.path}:{self.number}: {message}")


@dataclass(frozen=True)
class Layout:
    """The picture with all lit, and the cells in it that draw each bit."""

    all_lit: list[str]
    elements: list[list[Cell]]


DOTS = Layout(["#####"] * 7, [[(x, y)] for x in range(5) for y in range(7)])

SEGMENTS = Layout(
    [".---.", r"|\|/|", ".-.-.", r"|/|\|", ".---."],
    [
        [(1, 0), (2, 0), (3, 0)], [(4, 1)], [(4, 3)],  # a b c
        [(1, 4), (2, 4), (3, 4)], [(0, 3)], [(0, 1)],  # d e f
        [(1, 2)], [(3, 2)],  # g1 g2
        [(1, 1)], [(2, 1)], [(3, 1)],  # h i j
        [(1, 3)], [(2, 3)], [(3, 3)],  # k l m
    ],
)


def read_lines(path: Path) -> Iterator[Line]:
    """Yield the lines that are neither blank nor comments."""
    for number, raw in enumerate(path.read_bytes().splitlines(), 1):
        try:
            text = raw.decode("utf-8-sig")
        except UnicodeDecodeError:
            raise Line(path, number, "").error(
                "not UTF-8; save the file as UTF-8") from None
        if text.strip() and not text.startswith("#"):
            yield Line(path, number, text)


def read_bands(path: Path) -> list[tuple[Line, list[Line]]]:
    bands: list[tuple[Line, list[Line]]] = []
    for line in read_lines(path):
        if line.text.startswith(">"):
            bands.append((line, []))
        elif bands:
            bands[-1][1].append(line)
        else:
            raise line.error("expected a '>' line that names characters")
    return bands


def parse_name(name: str, line: Line) -> int:
    if len(name) == 1:
        return ord(name)
    if re.fullmatch(r"U\+[0-9A-Fa-f]{4,6}", name):
        code = int(name[2:], 16)
        if code <= sys.maxunicode:
            return code
    raise line.error(f"'{name}' is neither one character nor U+XXXX")


def parse_row(line: Line, names: list[str], all_lit: str) -> list[str]:
    pieces = line.text.split()
    if len(pieces) != len(names):
        raise line.error(
            f"{len(pieces)} pictures for {len(names)} characters")
    for name, piece in zip(names, pieces):
        if len(piece) != len(all_lit) or any(
                got not in (".", lit) for got, lit in zip(piece, all_lit)):
            raise line.error(f"'{name}' has '{piece}'; expected '{all_lit}' "
                             "with '.' for what is dark")
    return pieces


def parse_picture(picture: list[str], rows: list[Line], layout: Layout) -> int:
    bits = 0
    for bit, cells in enumerate(layout.elements):
        lit = [picture[y][x] != "." for x, y in cells]
        if any(lit) != all(lit):
            raise rows[cells[0][1]].error("a segment is only partly drawn")
        bits |= all(lit) << bit
    return bits


def parse_band(head: Line, rows: list[Line],
               layout: Layout) -> Iterator[tuple[int, int]]:
    names = head.text[1:].split()
    if len(rows) != len(layout.all_lit):
        raise head.error(f"{len(rows)} indented rows follow; "
                         f"expected {len(layout.all_lit)}")
    pieces = [parse_row(row, names, all_lit)
              for row, all_lit in zip(rows, layout.all_lit)]
    for index, name in enumerate(names):
        picture = [row[index] for row in pieces]
        yield parse_name(name, head), parse_picture(picture, rows, layout)


def read_font(path: Path, layout: Layout) -> Font:
    font: Font = {}
    drawn_at: dict[int, int] = {}
    for head, rows in read_bands(path):
        for code, bits in parse_band(head, rows, layout):
            if code in font:
                raise head.error(f"U+{code:04X} is already drawn at line "
                                 f"{drawn_at[code]}")
            font[code], drawn_at[code] = bits, head.number
    if not font:
        raise FontError(f"{path}: no characters")
    return dict(sorted(font.items()))


def columns(dots: int) -> list[int]:
    """Return a 5x7 glyph as the chips take it: left first, bit 0 on top."""
    return [dots >> 7 * x & 0x7f for x in range(5)]
