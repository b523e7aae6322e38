# SPDX-License-Identifier: GPL-2.0-only
"""What the bindings allow for each chip. scripts/gen-chips.py writes that into chips.json."""
from __future__ import annotations

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from .fdt import Node
from .messages import either

LARGEST_CELL = 0xffffffff


class Limit(NamedTuple):
    """The limits of a property, which is a table of numbers: often of just one."""

    low: int = 0
    # The highest value in each column.
    high: Sequence[int] = (LARGEST_CELL,)
    choices: Sequence[int] = ()
    # Each entry is a least and a greatest number of rows. With none, any number will do.
    rows: Sequence[Sequence[int]] = ()

    def value_fault(self, value: int, owner: str, column: int = 0) -> str:
        high = self.high[column]
        choices = [choice for choice in self.choices if self.low <= choice <= high]
        if self.low == high:
            choices = [high]
        if choices and value not in choices:
            return f"{owner} takes only {either(choices)}"
        if not self.low <= value <= high:
            return f"must be a number from {self.low} to {high}"
        return ""

    def table_fault(self, cells: list[int], owner: str) -> str:
        width = len(self.high)
        if len(cells) % width:
            return f"needs groups of {width} numbers"
        if self.rows and not any(low <= len(cells) // width <= high for low, high in self.rows):
            counts = either(low * width if low == high else f"{low * width} to {high * width}"
                            for low, high in self.rows)
            return f"has {len(cells)} numbers, and needs {counts}"
        for index, value in enumerate(cells):
            fault = self.value_fault(value, owner, index % width)
            if fault:
                return f"{value}: {fault}"
        return ""


class Chip(NamedTuple):
    compatible: str
    module: str
    # Of each list, the node must have at least one.
    required: list[list[str]]
    # Every property that the chip has, by its path without unit addresses.
    limits: dict[str, Limit]

    @property
    def is_spi(self) -> bool:
        return "reg" in self.limits

    def faults(self, node: Node) -> Iterator[str]:
        """Say what in a display's node is outside the binding's limits."""
        for names in self.required:
            if not any(name in node.properties or name in node.children for name in names):
                yield f"{either(names)} is missing"
        for path, child in node.without_disabled().walk():
            for name in child.properties:
                limit = self.limits.get(re.sub(r"@[^/]*", "", path) + name, Limit())
                fault = limit != Limit() and limit.table_fault(child.cells(name), "this chip")
                if fault:
                    yield f"{path}{name}: {fault}"
        yield from self._keymap_faults(node.cells("linux,keymap"))

    def _keymap_faults(self, keys: list[int]) -> Iterator[str]:
        for what, shift in (("row", 24), ("column", 16)):
            count = self.limits.get(f"keypad,num-{what}s", Limit()).high[0]
            for place in (key >> shift & 0xff for key in keys):
                if place >= count:
                    yield f"linux,keymap: there is no {what} {place}, only 0 to {count - 1}"
        for key in keys:
            # KEY_MAX
            if key & 0xffff > 0x2ff:
                yield f"linux,keymap: {key & 0xffff} is not the code of a key"


@lru_cache(maxsize=None)
def known_chips() -> dict[str, Chip]:
    table = json.loads(Path(__file__).with_name("chips.json").read_bytes())
    return {compatible: Chip(compatible, entry["module"], entry["required"],
                             {name: Limit(**limit) for name, limit in entry["limits"].items()})
            for compatible, entry in table.items()}


def find_chip(compatibles: Iterable[str]) -> Chip | None:
    """The chip of the first compatible that has a binding."""
    return next(filter(None, map(known_chips().get, compatibles)), None)


def chip_of_modalias(modalias: str) -> Chip | None:
    """The SPI core's modalias lacks the vendor."""
    if modalias.startswith("of:"):
        return find_chip(modalias.split("C")[1:])
    return find_chip(name for name in known_chips() if modalias == f"spi:{name.partition(',')[2]}")
