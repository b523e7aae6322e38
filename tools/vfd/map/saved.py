# SPDX-License-Identifier: GPL-2.0-only
"""The file of answers that lets a run go on, in today's form and in that of version 0.1."""
from __future__ import annotations

import re

from ..setup.messages import SetupError
from .answers import PARTS
from .chips import Chip, Place
from .wiring import MARKS, Thing, Wiring

OLD_QUESTION = r"grid-[0-9]+|bit-[0-9]+|symbol-[0-9]+-[0-9]+|missing|check"
QUESTION = r"[a-z]+:[0-9a-f]{8}"


class SavedAnswers:
    """A line for each answer: what identifies its question, a blank, and the answer."""

    def __init__(self, chip: Chip, text: str = "", path: str = "") -> None:
        self.chip = chip
        # Those of version 0.1, which are facts to start from.
        self.old: dict[str, str] = {}
        # In the order in which they were given.
        self.answers: list[tuple[str, str]] = []
        about = None
        for number, line in enumerate(text.removeprefix("\ufeff").splitlines(), 1):
            question, *words = line.split() or [""]
            if question == "chip":
                about = " ".join(words)
            elif re.fullmatch(OLD_QUESTION, question):
                self.old[question] = " ".join(words)
            elif re.fullmatch(QUESTION, question):
                self.answers.append((question, " ".join(words)))
            elif question:
                raise SetupError(f"{path}: line {number} is not an answer; mend it, or remove "
                                 "the file to start afresh")
        if text.strip() and about != chip.name:
            raise SetupError(f"{path} is not about a {chip.name}; remove it to start afresh")

    def text(self) -> str:
        lines = [("chip", self.chip.name), *self.old.items(), *self.answers]
        return "".join(f"{question} {answer}\n" for question, answer in lines)

    def take_up_old(self, wiring: Wiring) -> None:
        """Version 0.1 asked about each grid, then each bit of all cells, then single bits."""
        grids = [self.old.get(f"grid-{grid}") for grid in range(self.chip.max_grids)]
        lit = [grid for grid, answer in enumerate(grids) if answer]
        if not lit:
            return
        wiring.grids = max(wiring.grids, lit[-1] + 1)
        wiring.grids_are_sure = None not in grids[lit[-1]:]

        places = {int(answer): grid for grid, answer in enumerate(grids)
                  if answer and re.fullmatch("[1-9]|1[0-6]", answer)}
        wiring.homes = places
        # If a cell's number was skipped, its grid has two cells or a wiring of its own.
        if places and None not in grids and len(places) == max(places):
            wiring.rows = [len(places)]

        cell_on = {grid: cell for cell, grid in places.items()}
        for place in wiring.tube_places():
            cell = cell_on.get(place.grid, 0)
            answer = self.old.get(f"bit-{place.bit}", "") if cell else "x"
            if answer == "x":
                self._take_up_symbol(wiring, place, cell)
            elif answer in MARKS:
                wiring.meanings[place] = frozenset({Thing(cell, answer)})
            elif answer and all(word in PARTS for word in answer.split()):
                wiring.meanings[place] = frozenset(
                    Thing(cell, name) for word in answer.split() for name in PARTS[word])

    def _take_up_symbol(self, wiring: Wiring, place: Place, cell: int) -> None:
        name = self.old.get(f"symbol-{place.grid}-{place.bit}", "").replace(" ", "-")
        if name in MARKS and cell:
            wiring.meanings[place] = frozenset({Thing(cell, name)})
        elif re.fullmatch("[a-z0-9][a-z0-9_-]{1,30}", name):
            wiring.meanings[place] = frozenset({Thing(0, name)})
