# SPDX-License-Identifier: GPL-2.0-only
"""The PT6315 family: how each chip shares its pins, and lays out its RAM and keys."""
from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple, Optional

# The grid number that stands for the LED port.
PORT = -1


class Place(NamedTuple):
    """One bit of display RAM, or one output of the LED port."""

    grid: int
    bit: int


class Chip(NamedTuple):
    name: str
    max_grids: int
    max_bits: int
    # Grids take these from the last one down, and segments get the rest.
    pins: int
    grid_bytes: int
    keys: int
    key_inputs: int
    leds: int

    @property
    def own_grids(self) -> int:
        """How many grids have a pin that can never be a segment."""
        return self.pins - self.max_bits

    def bits(self, grids: int) -> int:
        """How many segment pins are left beside that many grids."""
        return min(self.pins - grids, self.max_bits)

    def ram(self, places: Iterable[Place], grids: int) -> bytes:
        words = [0] * grids
        for place in places:
            if place.grid != PORT:
                words[place.grid] |= 1 << place.bit
        return b"".join(word.to_bytes(self.grid_bytes, "little") for word in words)


PT6311 = Chip("pt6311", max_grids=16, max_bits=20, pins=28, grid_bytes=3,
              keys=48, key_inputs=4, leds=5)
PT6312 = Chip("pt6312", max_grids=11, max_bits=16, pins=22, grid_bytes=2,
              keys=24, key_inputs=4, leds=4)
PT6315 = Chip("pt6315", max_grids=12, max_bits=24, pins=28, grid_bytes=3,
              keys=32, key_inputs=2, leds=4)
CHIPS = {
    "pt6311": PT6311, "ht16511": PT6311, "upd16311": PT6311,
    "pt6312": PT6312, "ht16512": PT6312, "upd16312": PT6312,
    "pt6315": PT6315, "ht16515": PT6315,
}


def find_chip(names: Iterable[str]) -> Optional[Chip]:
    """The names may be compatibles or modaliases."""
    bare = (name.replace(":", ",").rpartition(",")[2] for name in names)
    return next((CHIPS[name] for name in bare if name in CHIPS), None)
