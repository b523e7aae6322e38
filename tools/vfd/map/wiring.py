# SPDX-License-Identifier: GPL-2.0-only
"""What is known of a panel's wiring, and what the driver would light with it."""
from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from string import ascii_lowercase
from typing import NamedTuple

from .chips import PORT, Chip, Place

SEGMENTS = "a b c d e f g1 g2 h i j k l m".split()
# The g of seven segments is g1 and g2, joined.
SEVEN = SEGMENTS[:8]
INNER = frozenset(SEGMENTS[6:])
CENTER = "center"
# The corners and the middle of the bottom, each with the segments that light it.
PIECES = {"tl": "a f h", "tr": "a b j", "bl": "d e k", "br": "c d m", "bm": "d l"}
MARKS = {".": "dot", ":": "colon"}
LEFT_OUT = "x"
# Icons that are numbered 1 to n, whatever numbers put them in order.
ORDERED_GROUPS = ("disc", "level")
MAX_WIDTH = 24

# The characters that vfd-map shows, as the driver's fonts have them. Bit 0 is segment a.
FONT_14 = dict(zip("0123456789DFNYZ", (
    0x0c3f, 0x0006, 0x00db, 0x008f, 0x00e6, 0x00ed, 0x00fd, 0x1401, 0x00ff, 0x00ef,
    0x120f, 0x0071, 0x2136, 0x1500, 0x0c09)))
FONT_7 = dict(zip("0123456789", (0x3f, 0x06, 0xdb, 0xcf, 0xe6, 0xed, 0xfd, 0x07, 0xff, 0xef)))


class Thing(NamedTuple):
    """A segment, piece or mark of a cell, counted from 1; or, with cell 0, an icon or an LED."""

    cell: int
    name: str

    @property
    def is_stroke(self) -> bool:
        """Whether it is a part of a character."""
        return self.cell > 0 and self.name not in MARKS

    def __str__(self) -> str:
        if self.name in MARKS:
            return f"the {MARKS[self.name]} after cell {self.cell}"
        if self.cell:
            return f"{self.name} of cell {self.cell}"
        return "what you leave out" if self.name == LEFT_OUT else self.name


# All that one bit lights: several strokes of one cell, or one other thing.
Meaning = frozenset[Thing]


def names_in(mask: int) -> set[str]:
    return {name for bit, name in enumerate(SEGMENTS) if mask >> bit & 1}


def split_number(name: str) -> tuple[str, int]:
    """Split disc-3 into its group and number. Other names have the number 0."""
    match = re.fullmatch(r"(.+)-([1-9][0-9]{0,2})", name)
    return (match[1], int(match[2])) if match else (name, 0)


class Wiring:
    def __init__(self, chip: Chip) -> None:
        self.chip = chip
        # The grids that the tube is known to have, and whether it is known to have no more.
        self.grids = chip.own_grids
        self.grids_are_sure = False
        # The number of cells in each row. Cells are numbered on from one row to the next.
        self.rows: list[int] = []
        self.meanings: dict[Place, Meaning] = {}
        # The grid of each cell.
        self.homes: dict[int, int] = {}
        self.dead: set[Thing] = set()
        # The Linux key code for each bit of the key matrix.
        self.keys: dict[int, int] = {}

    @property
    def cells(self) -> range:
        return range(1, sum(self.rows) + 1)

    def cells_by_row(self) -> list[range]:
        return [self.cells[:self.rows[0]], self.cells[self.rows[0]:]][:len(self.rows)]

    def grid_places(self, grid: int) -> list[Place]:
        return [Place(grid, bit) for bit in range(self.chip.bits(self.grids))]

    def tube_places(self) -> list[Place]:
        return [place for grid in range(self.grids) for place in self.grid_places(grid)]

    def all_places(self) -> list[Place]:
        return self.tube_places() + [Place(PORT, bit) for bit in range(self.chip.leds)]

    def unknown(self, places: Iterable[Place]) -> list[Place]:
        return [place for place in places if place not in self.meanings]

    def strokes(self, cell: int) -> dict[Place, set[str]]:
        """The names of a cell's segments and pieces at each place."""
        strokes: dict[Place, set[str]] = {}
        for place, meaning in self.meanings.items():
            for thing in meaning:
                if thing.cell == cell and thing.is_stroke:
                    strokes.setdefault(place, set()).add(thing.name)
        return strokes

    def places_of(self, thing: Thing) -> list[Place]:
        return sorted(place for place, meaning in self.meanings.items() if thing in meaning)

    def segment_names(self, cell: int) -> list[str]:
        """A cell has seven segments until it shows one of the others, or half of g."""
        for names in self.strokes(cell).values():
            if names & INNER and names & INNER != {"g1", "g2"}:
                return SEGMENTS
        return SEVEN

    def is_starburst(self, cell: int) -> bool:
        return self.segment_names(cell) == SEGMENTS

    def missing(self, cell: int) -> list[Thing]:
        found = {name for names in self.strokes(cell).values() for name in names}
        wanted = (Thing(cell, name) for name in self.segment_names(cell) if name not in found)
        return [thing for thing in wanted if thing not in self.dead]

    def forget_cell(self, cell: int) -> None:
        for place in self.strokes(cell):
            del self.meanings[place]
        self.homes.pop(cell, None)
        self.dead = {thing for thing in self.dead if thing.cell != cell}

    def set_rows(self, rows: list[int]) -> None:
        self.rows = rows
        self.meanings = {place: meaning for place, meaning in self.meanings.items()
                         if min(meaning).cell <= sum(rows)}
        self.homes = {cell: grid for cell, grid in self.homes.items() if cell <= sum(rows)}

    def light(self, cell: int, character: str) -> list[Place]:
        """The places that the driver lights for a character."""
        lit = names_in((FONT_14 if self.is_starburst(cell) else FONT_7)[character])
        if len(lit & INNER) >= 2:
            lit.add(CENTER)
        lit |= {piece for piece, touching in PIECES.items() if lit & set(touching.split())}
        return [place for place, names in self.strokes(cell).items() if names & lit]

    def icons(self) -> dict[Place, str]:
        """The name of each icon and LED, made unique."""
        names = {place: min(meaning).name for place, meaning in sorted(self.meanings.items())
                 if not min(meaning).cell and min(meaning).name != LEFT_OUT}
        groups = defaultdict(list)
        for place, name in names.items():
            group, number = split_number(name)
            if group in ORDERED_GROUPS and number:
                groups[group].append((number, place))
        for group, members in groups.items():
            for number, (_, place) in enumerate(sorted(members), 1):
                names[place] = f"{group}-{number}"

        count = Counter(names.values())
        taken = set()
        for place, name in names.items():
            if name in taken:
                spares = (f"{name}-{letter * length}"
                          for length in range(1, len(names)) for letter in ascii_lowercase[1:])
                names[place] = next(spare for spare in spares
                                    if spare not in count and spare not in taken)
            taken.add(names[place])
        return names
