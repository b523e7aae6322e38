# SPDX-License-Identifier: GPL-2.0-only
"""The order of the questions: the tube's size, cells, icons, keys, and the last check."""
from __future__ import annotations

import copy
import re
from collections import Counter
from collections.abc import Mapping
from typing import Optional

from .answers import MAX_CELLS, BadAnswer, key_name, read_key, read_numbers, read_yes
from .chips import Place
from .dialogue import Dialogue, Question, Slide, Undo
from .drawing import draw_cells, draw_lit
from .search import STEPS, Search
from .wiring import LEFT_OUT, MARKS, Thing, Wiring, split_number

# Each segment and piece is lit in a different set of these: for 14 segments, and for 7.
TEST_CHARACTERS = list(zip("12DFNYZ", "1234567"))
# After so many dark bits on a grid, the rest are asked about together.
PATIENCE = 3

# The names that each bit lights in a cell, whatever its grid.
Pattern = frozenset[tuple[int, frozenset[str]]]


class Interview:
    def __init__(self, dialogue: Dialogue, wiring: Wiring) -> None:
        self.panel = dialogue.panel
        self.console = dialogue.console
        self.wiring = wiring
        self.search = Search(dialogue, wiring)
        self.guessed: set[tuple[int, Pattern]] = set()
        # The cells whose grids have been gone through, and those that were then blank.
        self.swept: set[int] = set()
        self.blank: set[int] = set()

    def run(self) -> None:
        self._begin("the tube's size")
        self._find_size()
        self._find_cells()
        self._begin("icons, colons and LEDs")
        self.search.exhaust(self.wiring.all_places())
        self._find_cells()
        self._find_keys()
        while not self._check_tube():
            self._find_cells()
        while not self._check_keys():
            self._find_keys()

    def _begin(self, step: str) -> None:
        self.search.step = STEPS.index(step)

    def _is_lit(self, grids: range, scan: int) -> bool:
        """Light those grids, with only the pins that are no grids of such a scan."""
        places = [Place(grid, bit) for grid in grids for bit in range(self.wiring.chip.bits(scan))]
        where = f"Grids {grids[0]} to {grids[-1]}" if len(grids) > 1 else f"Grid {grids[0]}"
        return self.search.ask(Question("lit", f"{where}: is anything lit?", [Slide(places, scan)]),
                               read_yes)

    def _is_top_lit(self, scan: int) -> bool:
        return self._is_lit(range(scan - 1, scan), scan)

    def _count_grids(self, least: int) -> int:
        """Grids and segments share pins, and a grid's pin must never be driven as a segment.

        Each grid is therefore seen dark twice before its pin is used: once with the pins that
        are segments on any tube, and once with all that the grids above it have left free.
        """
        top = most = self.wiring.chip.max_grids
        while least < most:
            middle = (least + most) // 2
            if self._is_lit(range(middle, top), top):
                least = middle + 1
            else:
                most = middle
        return next((count for count in range(top, least, -1) if self._is_top_lit(count)), least)

    def _find_size(self) -> None:
        wiring = self.wiring
        known = wiring.grids
        while not wiring.grids_are_sure:
            wiring.grids = self._count_grids(known)
            # One grid too many would hide a segment's pin.
            wiring.grids_are_sure = wiring.grids == known or self._is_top_lit(wiring.grids)
        if not wiring.rows:
            self.search.count_cells()

    def _find_cells(self) -> None:
        wiring = self.wiring
        self._begin("the cells")
        while True:
            if self.search.confirm_doubles():
                continue
            unfinished = [cell for cell in wiring.cells if wiring.missing(cell)]
            if not unfinished:
                return
            homeless = [cell for cell in unfinished if cell not in wiring.homes]
            if homeless:
                self.search.find_grids_of(homeless)
            elif not self._guess():
                cell = unfinished[0]
                if cell in self.swept:
                    self._find_missing(cell)
                else:
                    self._sweep(wiring.homes[cell])

    def _sweep(self, grid: int) -> None:
        """The first cell goes bit by bit, which teaches the owner the segments' names."""
        wiring = self.wiring
        cells = [cell for cell in wiring.homes if wiring.homes[cell] == grid]
        self.swept.update(cells)
        places = wiring.grid_places(grid)
        dark: list[Place] = []
        if not any(thing.is_stroke for meaning in wiring.meanings.values() for thing in meaning):
            for place in wiring.unknown(places):
                self.search.name_bit(place)
                dark += wiring.unknown([place])
                if len(dark) == PATIENCE or not any(map(wiring.missing, cells)):
                    break
        rest = [place for place in wiring.unknown(places) if place not in dark]
        # A list hides that a stroke has two pieces, as those of a starburst often have.
        if self.search.explore(rest) and any(map(wiring.is_starburst, cells)):
            self.search.exhaust(rest)

    def _find_missing(self, cell: int) -> None:
        wiring = self.wiring
        if not wiring.strokes(cell) and cell not in self.blank:
            # The answer that gave its grid, or the number of cells, must have been wrong.
            self.blank.add(cell)
            self._forget(cell)
            self.search.count_cells()
            return
        missing, places = wiring.missing(cell), wiring.tube_places()
        seen = self.search.choose_lit(missing, places)
        wiring.dead |= set(missing) - set(seen)
        for place in self.search.locate(seen, places):
            self.search.name_bit(place)

    def _forget(self, cell: int) -> None:
        self.search.confirmed -= set(self.wiring.strokes(cell))
        self.wiring.forget_cell(cell)
        self.swept.discard(cell)
        self.guessed = {guess for guess in self.guessed if guess[0] != cell}

    def _patterns(self) -> list[Pattern]:
        """The wirings of the finished cells, the commonest first."""
        patterns: Counter[Pattern] = Counter()
        for cell in self.wiring.cells:
            strokes = self.wiring.strokes(cell)
            if len({place.grid for place in strokes}) == 1 and not self.wiring.missing(cell):
                patterns[frozenset((at.bit, frozenset(strokes[at])) for at in strokes)] += 1
        return [pattern for pattern, _ in patterns.most_common()]

    def _guess(self) -> bool:
        """Try one known wiring on all the cells that could have it. Return False if none can."""
        wiring = self.wiring
        blank = [cell for cell in wiring.cells if cell in wiring.homes and not wiring.strokes(cell)]
        for pattern in self._patterns():
            cells = [cell for cell in blank if (cell, pattern) not in self.guessed and not any(
                Place(wiring.homes[cell], bit) in wiring.meanings for bit, _ in pattern)]
            if cells:
                self.guessed |= {(cell, pattern) for cell in cells}
                self._try_pattern(pattern, cells)
                return True
        return False

    def _try_pattern(self, pattern: Pattern, cells: list[int]) -> None:
        wiring = self.wiring
        # Cells that share a grid are given the same bits, so each needs a wiring of its own.
        guesses = {cell: copy.copy(wiring) for cell in cells}
        for cell, guess in guesses.items():
            guess.meanings = {
                Place(wiring.homes[cell], bit): frozenset(Thing(cell, name) for name in names)
                for bit, names in sorted(pattern)}
        slides = []
        for characters in TEST_CHARACTERS:
            lit = [(guess, place) for cell, guess in guesses.items()
                   for place in guess.light(cell, characters[not guess.is_starburst(cell)])]
            drawing = draw_cells(wiring, (thing for guess, place in lit
                                          for thing in guess.meanings[place]))
            slides.append(Slide(sorted({place for _, place in lit}), wiring.grids, f"\n{drawing}"))
        text = f"Which of the cells {' '.join(map(str, cells))} matched every drawing?"
        right = self.search.ask(Question("right", text, slides),
                                lambda answer: read_numbers(answer, MAX_CELLS, cells))
        grids = Counter(wiring.homes[cell] for cell in cells if cell in right)
        for cell in cells:
            if cell in right and grids[wiring.homes[cell]] == 1:
                wiring.meanings |= guesses[cell].meanings
                self.search.confirmed |= set(guesses[cell].meanings)

    def _find_keys(self) -> None:
        wiring = self.wiring
        self._begin("the keys")
        dark = [Slide((), wiring.grids)]

        def poll() -> Optional[str]:
            return next((f"key {bit}" for bit in self.panel.pressed_keys()), None)

        def read_press(answer: str) -> Optional[int]:
            match = re.fullmatch("key ([0-9]{1,2})", answer)
            if answer and not (match and int(match[1]) < wiring.chip.keys):
                raise BadAnswer("press a key on the panel, or Enter here")
            return int(match[1]) if match else None

        press = Question("press", "Press a key on the panel, or Enter to go on.", dark, poll=poll)
        while (bit := self.search.ask(press, read_press)) is not None:
            text = "What is that key?"
            if bit in wiring.keys:
                text = f"That key is {key_name(wiring.keys[bit])} so far. What is it?"
            code = self.search.ask(Question("key", text, dark), read_key)
            wiring.keys.pop(bit, None)
            if code:
                wiring.keys[bit] = code

    def _check_tube(self) -> bool:
        """Return False if something was wrong. What was wrong is then forgotten or mended."""
        self._begin("the last check")
        return (not self.search.exhaust(self.wiring.all_places()) and self._check_cells()
                and self._check_symbols())

    def _text_slide(self, characters: Mapping[int, str]) -> Slide:
        wiring = self.wiring
        places = [place for cell in wiring.cells for place in wiring.light(cell, characters[cell])]
        text = ["".join(characters[cell] for cell in row) for row in wiring.cells_by_row()]
        return Slide(places, wiring.grids, f"\n{draw_lit(wiring, places)}", text)

    def _check_cells(self) -> bool:
        wiring = self.wiring
        slides = [self._text_slide({cell: characters[not wiring.is_starburst(cell)]
                                    for cell in wiring.cells}) for characters in TEST_CHARACTERS]
        slides.append(self._text_slide({cell: str(cell % 10) for cell in wiring.cells}))

        def read(answer: str) -> Optional[set[int]]:
            if answer == "cells":
                return None
            return self._read_faults(answer, len(wiring.cells))

        wrong = self.search.ask(
            Question("check", "Did the tube match every drawing?", slides, uses_driver=True), read)
        if wrong is None:
            self.search.count_cells()
            return False
        for cell in wrong:
            self._forget(cell)
        return not wrong

    @staticmethod
    def _read_faults(answer: str, most: int) -> set[int]:
        if answer in ("y", "yes"):
            return set()
        if answer in ("", "n", "no"):
            raise BadAnswer("answer y, or give the numbers of those that were wrong; r repeats")
        return read_numbers(answer, most, range(1, most + 1))

    def _mark_slide(self, mark: Thing) -> Slide:
        """The driver is given eights as far as the mark, so that it cannot move the text."""
        wiring = self.wiring
        row = next(row for row in wiring.cells_by_row() if mark.cell in row)
        cells = range(row[0], mark.cell + 1)
        places = [place for cell in cells for place in wiring.light(cell, "8")]
        text = ["8" * len(cells) + mark.name if other == row else ""
                for other in wiring.cells_by_row()]
        return Slide(places + wiring.places_of(mark), wiring.grids, str(mark), text)

    def _check_symbols(self) -> bool:
        wiring = self.wiring
        things = sorted({thing for meaning in wiring.meanings.values() for thing in meaning})
        steps = [(self._mark_slide(thing), wiring.places_of(thing))
                 for thing in things if thing.name in MARKS]
        icons = sorted(wiring.icons().items(), key=lambda icon: split_number(icon[1]))
        steps += [(Slide([place], wiring.grids, name, led=name), [place]) for place, name in icons]
        if left_out := wiring.places_of(Thing(0, LEFT_OUT)):
            steps.append((Slide(left_out, wiring.grids, str(Thing(0, LEFT_OUT))), left_out))
        if not steps:
            return True

        slides = [slide._replace(caption=f"{number:4}  {slide.caption}")
                  for number, (slide, _) in enumerate(steps, 1)]
        wrong = self.search.ask(
            Question("symbols", "Did each step light what it named?", slides, uses_driver=True),
            lambda answer: self._read_faults(answer, len(steps)))
        for number in sorted(wrong):
            for place in steps[number - 1][1]:
                self.search.name_bit(place)
        return not wrong

    def _check_keys(self) -> bool:
        keys = self.wiring.keys
        self._begin("the last check")

        def poll() -> None:
            pressed, codes = self.panel.pressed_keys(), self.panel.reported_keys()
            if codes is None:
                codes = [keys[bit] for bit in pressed if bit in keys]
            for code in codes:
                self.console.say(f"That key is {key_name(code)}.")
            if any(bit not in keys for bit in pressed):
                self.console.say("That key has no name.")

        def read(answer: str) -> bool:
            if answer not in ("y", "yes", "keys", "n", "no"):
                raise BadAnswer(f"'{answer}' is not y or keys")
            return answer.startswith("y")

        return self.search.ask(
            Question("keys", "Press each key, if there are any. Are all named rightly?",
                     [Slide((), self.wiring.grids)], uses_driver=True, poll=poll), read)


def interview(dialogue: Dialogue, start: Wiring) -> Wiring:
    """Return the wiring that the owner has confirmed, given what was known at the start."""
    while True:
        wiring = copy.deepcopy(start)
        dialogue.asked = 0
        try:
            Interview(dialogue, wiring).run()
            return wiring
        except Undo:
            continue
