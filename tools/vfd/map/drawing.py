# SPDX-License-Identifier: GPL-2.0-only
"""Draws cells in a terminal."""
from __future__ import annotations

from collections.abc import Iterable

from .chips import Place
from .wiring import Thing, Wiring

LEGEND = r"""
   --- a ---     tl ---- a ---- tr
  |         |     | \    |    / |
  f         b     f  h   i   j  b
  |         |     |   \  |  /   |
   --- g ---       -g1 center g2-
  |         |     |   /  |  \   |
  e         c     e  k   l   m  c
  |         |     | /    |    \ |
   --- d ---     bl - d  bm  d - br"""

LINES = 5
# A cell is five columns wide, and then has one for its marks and a blank one.
PITCH = 7
CELLS_IN_A_LINE = 11
# The line, the columns and the character of each part. Later ones cover earlier ones.
STROKES = {
    "a": (0, "123", "-"), "b": (1, "4", "|"), "c": (3, "4", "|"), "d": (4, "123", "-"),
    "e": (3, "0", "|"), "f": (1, "0", "|"), "g1": (2, "1", "-"), "g2": (2, "3", "-"),
    "h": (1, "1", "\\"), "i": (1, "2", "|"), "j": (1, "3", "/"),
    "k": (3, "1", "/"), "l": (3, "2", "|"), "m": (3, "3", "\\"),
    "g": (2, "2", "-"), "?": (2, "2", "?"), "center": (2, "2", "o"), "bm": (4, "2", "+"),
    "tl": (0, "0", "+"), "tr": (0, "4", "+"), "bl": (4, "0", "+"), "br": (4, "4", "+"),
    ":": (2, "5", ":"), ".": (4, "5", "."),
}


def draw_cell(names: set[str]) -> list[str]:
    canvas = [[" "] * PITCH for _ in range(LINES)]
    for name, (line, columns, character) in STROKES.items():
        if name in names or (name == "g" and {"g1", "g2"} <= names):
            for column in columns:
                canvas[line][int(column)] = character
    return ["".join(line) for line in canvas]


def draw_cells(wiring: Wiring, things: Iterable[Thing]) -> str:
    """Each row of the tube, with each cell's number above it."""
    names: dict[int, set[str]] = {cell: set() for cell in wiring.cells}
    for thing in things:
        names.get(thing.cell, set()).add(thing.name)
    lines = []
    for number, row in enumerate(wiring.cells_by_row(), 1):
        if len(wiring.rows) > 1:
            lines.append(f"Row {number}")
        for start in range(0, len(row), CELLS_IN_A_LINE):
            cells = row[start:start + CELLS_IN_A_LINE]
            lines.append("".join(f"{cell:^5}".ljust(PITCH) for cell in cells))
            lines += map("".join, zip(*(draw_cell(names[cell]) for cell in cells)))
    return "\n".join(f"  {line}".rstrip() for line in lines)


def draw_lit(wiring: Wiring, places: Iterable[Place]) -> str:
    return draw_cells(wiring, (thing for place in places for thing in wiring.meanings[place]))


def draw_known(wiring: Wiring) -> str:
    """All that is known of the cells. One of which nothing is known has a question mark."""
    known = [thing for meaning in wiring.meanings.values() for thing in meaning]
    begun = {thing.cell for thing in known if thing.is_stroke}
    return draw_cells(wiring, known + [Thing(cell, "?") for cell in set(wiring.cells) - begun])
