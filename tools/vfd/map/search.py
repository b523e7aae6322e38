# SPDX-License-Identifier: GPL-2.0-only
"""Finds out what some bits light, in few questions."""
from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Optional, TypeVar

from .answers import MAX_CELLS, BadAnswer, read_meaning, read_numbers, read_rows, read_things
from .chips import PORT, Place
from .dialogue import Dialogue, Question, Slide
from .drawing import draw_known
from .wiring import Meaning, Thing, Wiring

Item = TypeVar("Item")
Result = TypeVar("Result")

STEPS = ("the tube's size", "the cells", "icons, colons and LEDs", "the keys", "the last check")
# The owner is asked to name no more things than this at once.
MOST_NAMED = 8


class DarkTube(Exception):
    """The owner sees nothing when everything is lit."""


def bisect(items: Iterable[Item], count: int,
           ask: Callable[[list[Item], list[int]], Collection[Item]]) -> dict[Item, int]:
    """Find the slot of each item, among count slots, by halving the ranges of all at once.

    ask(items, slots) lights those slots and returns the items that are seen.
    """
    ranges = {item: range(count) for item in items}
    while unsure := [item for item in ranges if len(ranges[item]) > 1]:
        halves = {item: ranges[item][:len(ranges[item]) // 2] for item in unsure}
        seen = ask(unsure, sorted({slot for half in halves.values() for slot in half}))
        for item, half in halves.items():
            ranges[item] = half if item in seen else ranges[item][len(half):]
    return {item: slots[0] for item, slots in ranges.items()}


def _split(places: Sequence[Place]) -> list[Sequence[Place]]:
    """Divide bits that light too much to name."""
    size = (len(places) + 1) // 2
    if len(places) <= MOST_NAMED:
        size = 1
    elif len(places) <= 3 * MOST_NAMED:
        size = MOST_NAMED
    return [places[start:start + size] for start in range(0, len(places), size)]


class Search:
    """The questions about lit bits. Each one records what it learns in the wiring."""

    def __init__(self, dialogue: Dialogue, wiring: Wiring) -> None:
        self.dialogue = dialogue
        self.wiring = wiring
        self.step = 0
        # Bits that are beyond doubt, should another turn out to light the same part.
        self.confirmed = set(wiring.meanings)
        self._triples: set[Thing] = set()

    def _progress(self) -> str:
        wiring = self.wiring
        heading = f"Step {self.step + 1} of {len(STEPS)}, {STEPS[self.step]}."
        if not wiring.rows:
            return heading
        done = sum(not wiring.missing(cell) for cell in wiring.cells)
        heading += (f" Cells {done} of {len(wiring.cells)}, icons and LEDs {len(wiring.icons())}, "
                    f"keys {len(wiring.keys)}.")
        return f"{heading}\n{draw_known(wiring)}" if self._is_about_cells() else heading

    def _is_about_cells(self) -> bool:
        return STEPS[self.step] in ("the cells", "icons, colons and LEDs")

    def ask(self, question: Question, read: Callable[[str], Result]) -> Result:
        return self.dialogue.ask(question, read, self.wiring, self._progress)

    def lighting(self, kind: str, text: str, places: Sequence[Place]) -> Question:
        return Question(kind, text, [Slide(places, self.wiring.grids)],
                        shows_legend=STEPS[self.step] == "the cells" and kind in ("one", "several"))

    def count_cells(self) -> None:
        question = self.lighting("cells", "Everything is lit. How many characters are there?",
                                 self.wiring.tube_places())

        def read(answer: str) -> list[int]:
            if not answer and (self.wiring.rows or self.wiring.homes):
                raise BadAnswer("give the number of characters")
            return read_rows(answer)

        rows = self.ask(question, read)
        if not rows:
            raise DarkTube
        self.wiring.set_rows(rows)

    def _recount_for(self, cells: Iterable[int]) -> None:
        """A cell past the last one means that this answer or the count was wrong."""
        if max(cells, default=0) > len(self.wiring.cells):
            self.count_cells()

    def _cells_on(self, places: Iterable[Place]) -> list[int]:
        grids = {place.grid for place in places}
        return sorted(cell for cell, grid in self.wiring.homes.items() if grid in grids)

    def find_grids_of(self, cells: Iterable[int]) -> None:
        def ask(_: list[int], grids: list[int]) -> set[int]:
            places = [place for grid in grids for place in self.wiring.grid_places(grid)]
            seen = self.ask(self.lighting("where", "Which cells are lit?", places),
                            lambda answer: read_numbers(answer, MAX_CELLS, self.wiring.cells))
            self._recount_for(seen)
            return seen

        homes = bisect(cells, self.wiring.grids, ask)
        self.wiring.homes |= {cell: homes[cell] for cell in homes if cell in self.wiring.cells}

    def name_bit(self, place: Place) -> None:
        cells = self._cells_on([place])

        def read(answer: str) -> Optional[Meaning]:
            meaning = read_meaning(answer, cells)
            if meaning and min(meaning).cell and place.grid == PORT:
                raise BadAnswer("this is an LED beside the tube; give it a name")
            return meaning

        where = f"Grid {place.grid}, bit {place.bit}"
        if place.grid == PORT:
            where = f"LED output {place.bit}"
        elif cells:
            where += f" (cell {' or '.join(map(str, cells))})"
        meaning = self.ask(self.lighting("one", f"{where}: what is lit?", [place]), read)
        self._recount_for(thing.cell for thing in meaning or ())
        self.wiring.meanings.pop(place, None)
        if meaning and min(meaning).cell <= len(self.wiring.cells):
            self.wiring.meanings[place] = meaning

    def choose_lit(self, things: Sequence[Thing], places: Sequence[Place]) -> list[Thing]:
        menu = "".join(f"\n{number:4}  {thing}" for number, thing in enumerate(things, 1))
        numbers = self.ask(
            self.lighting("which", f"Which of these are lit?{menu}", places),
            lambda answer: read_numbers(answer, len(things), range(1, len(things) + 1)))
        return [things[number - 1] for number in sorted(numbers)]

    def locate(self, things: Iterable[Thing], places: Sequence[Place]) -> dict[Place, Meaning]:
        """Find where each of the things is, given that it is at one of the places."""
        slots = bisect(things, len(places), lambda unsure, lit: self.choose_lit(
            unsure, [places[slot] for slot in lit]))
        return {places[slot]: frozenset(thing for thing in slots if slots[thing] == slot)
                for slot in sorted(set(slots.values()))}

    def _record(self, place: Place, meaning: Meaning) -> None:
        """Ask about the bit by itself if one bit cannot mean that."""
        first = min(meaning)
        joined = all(thing.is_stroke and thing.cell == first.cell for thing in meaning)
        if (len(meaning) > 1 and not joined) or (first.cell and place.grid == PORT):
            self.name_bit(place)
        elif first.cell <= len(self.wiring.cells):
            self.wiring.meanings[place] = meaning

    def _find_other_pieces(self, thing: Thing, places: Sequence[Place]) -> bool:
        """A part that is seen again has two pieces, most likely on one grid. Return if so."""
        known = self.wiring.places_of(thing)
        beside = [place for place in places if place.grid in {at.grid for at in known}]
        if not thing.cell or not beside or not self.choose_lit([thing], beside):
            return False
        place, meaning = self.locate([thing], beside).popitem()
        self._record(place, meaning)
        self.confirmed.add(place)
        return True

    def explore(self, places: Sequence[Place], singly: bool = False) -> bool:
        """Learn what these bits light. Return False if that is nothing."""
        if len(places) <= 1:
            for place in places:
                self.name_bit(place)
            return len(self.wiring.unknown(places)) < len(places)

        text = "What is lit?"
        if any(place.grid == PORT for place in places):
            text = "What is lit, on the tube or among the panel's LEDs?"
        things = self.ask(self.lighting("several", text, places),
                          lambda answer: read_things(answer, self._cells_on(places)))
        if things is None:
            for group in _split(places):
                self.explore(group, singly)
            return True

        self._recount_for(thing.cell for thing in things)
        if len(things) == 1 and self._find_other_pieces(things[0], places):
            return True
        for together in [[thing] for thing in things] if singly else [things]:
            for place, meaning in self.locate(together, places).items():
                self._record(place, meaning | self.wiring.meanings.get(place, frozenset()))
        return bool(things)

    def exhaust(self, places: Sequence[Place]) -> bool:
        """Explore those bits that are unknown until they light nothing. Return if they did."""
        rounds = 0
        # Things that have two bits can mislead each other's halving, but not their own.
        while self.explore(self.wiring.unknown(places), singly=rounds >= 2):
            rounds += 1
        return rounds > 0

    def confirm_doubles(self) -> bool:
        """A part that two bits light is in two pieces, or an answer was wrong. Return if asked."""
        meanings = dict(self.wiring.meanings)
        count = Counter(thing for meaning in meanings.values() for thing in meaning if thing.cell)
        doubtful = [place for place in sorted(meanings.keys() - self.confirmed)
                    if any(count[thing] > 1 for thing in meanings[place])]
        if not doubtful:
            triples = {thing for thing in count if count[thing] > 2} - self._triples
            self._triples |= triples
            doubtful = [place for place in sorted(meanings) if meanings[place] & triples]
        for place in doubtful:
            self.name_bit(place)
            self.confirmed.discard(place)
            if self.wiring.meanings.get(place) == meanings[place]:
                self.confirmed.add(place)
        return bool(doubtful)
