# SPDX-License-Identifier: GPL-2.0-only
"""Puts questions to the owner, and sees to help, repeating, undoing and saving.

The interview is straight-line code that depends only on the answers. Undoing is therefore
dropping the last answer and running it again on the others. Resuming works the same way.
"""
from __future__ import annotations

import zlib
from collections.abc import Callable, Sequence
from textwrap import fill
from typing import NamedTuple, Optional, Protocol, TypeVar

from .answers import KEYS, BadAnswer
from .chips import Place
from .drawing import LEGEND
from .saved import SavedAnswers
from .wiring import Wiring

Result = TypeVar("Result")

SLIDE_SECONDS = 1.5
BLINK_SECONDS = 0.25

NAMING = """\
  a              a segment, named as in the drawing; 2 a if it is in cell 2
  g1 g2          segments that light together
  2 :   2 .      the colon or the dot after cell 2
  play           an icon or an LED, by any name. The recipes light play, pause,
                 stop, repeat, random, mute and clock
  disc 3         a sector of a disc, counted clockwise from the top
  level 2        a step of a bar, counted from its low end
  x              something to leave out
  Enter          nothing"""
KEY_NAMES = fill(" ".join(KEYS), 78, initial_indent="  ", subsequent_indent="  ",
                 break_on_hyphens=False)

EXPLANATIONS = {
    "lit": "Answer y if anything on the tube glows, and n if nothing does. Most tubes have fewer\n"
           "grids than the chip, so many of these may stay dark.",
    "cells": "Count the characters that the tube can show, such as 8. For two rows, give both\n"
             "numbers, the top one first: 8 4. If the tube is dark, press Enter.",
    "where": "Cells count from 1 at the top left, and on through the second row. Give those in\n"
             "which any segment is lit, such as 1 2 5-7; or all; or press Enter for none.",
    "one": f"One bit is lit. Answer:\n{NAMING}",
    "several": "Several bits are lit. Name all that you see, with commas between: play, dvd, 2 :\n"
               "If it is more than eight things, or hard to tell, answer many. The names are:\n"
               + NAMING,
    "which": "Give the numbers of those that are lit, or all. Press Enter if none is.",
    "right": "Most cells are wired alike. Watch the tube: give the cells that matched every\n"
             "drawing, such as 2 4-6; or all; or press Enter if none did. Ignore the icons.",
    "press": "Press each key on the panel in turn, and name it. Keys can be read only if the\n"
             "chip's DOUT is wired and pulled up.",
    "key": f"The usual names are:\n{KEY_NAMES}\n"
           "Any other Linux key code can be given as a number. Enter leaves the key out.",
    "check": "Answer y if the tube matched every drawing. Otherwise give the cells that did not,\n"
             "or answer cells if their number is wrong. Only those are asked about again.",
    "symbols": "Answer y if each step lit just what it named. Otherwise give the numbers of the\n"
               "steps that did not. Only those are asked about again.",
    "keys": "Press each key on the panel, and its name is shown. Then answer y, or keys to add\n"
            "a key or name one again.",
}


class Slide(NamedTuple):
    """One picture. Where it has text or an LED, the driver makes it from the description."""

    places: Sequence[Place]
    grids: int
    caption: str = ""
    text: Sequence[str] = ()
    led: str = ""


class Question(NamedTuple):
    kind: str
    text: str
    slides: Sequence[Slide]
    # Whether the driver is to have the description as it stands.
    uses_driver: bool = False
    shows_legend: bool = False
    # Called while the owner is waited for. What it returns, if anything, is the answer.
    poll: Optional[Callable[[], Optional[str]]] = None

    def identity(self) -> str:
        lit = [[tuple(place) for place in slide.places] for slide in self.slides]
        return f"{self.kind}:{zlib.crc32(repr(lit).encode()):08x}"


class Panel(Protocol):
    def describe(self, wiring: Wiring) -> None:
        """Give the driver this wiring, for the slides and keys that follow."""

    def show(self, slide: Slide) -> None:
        """Return once the slide is on the tube."""

    def pressed_keys(self) -> list[int]:
        """The bits of the keys that have gone down since the last call."""

    def reported_keys(self) -> Optional[list[int]]:
        """The codes of the presses that the driver has reported since, if it has the wiring."""


class Console(Protocol):
    def say(self, text: str) -> None:
        """Print a line."""

    def pause(self, seconds: float) -> None:
        """Give the owner time to look."""

    def read(self, prompt: str, poll: Optional[Callable[[], Optional[str]]]) -> str:
        """Return a line that the owner types, or whatever poll returns first."""


class Undo(Exception):
    """The last answer has been dropped, and the interview must run again."""


class Quit(Exception):
    """The owner will go on later."""


class Dialogue:
    def __init__(self, console: Console, panel: Panel, saved: SavedAnswers,
                 save: Callable[[], None], set_aside: Callable[[], None] = lambda: None) -> None:
        self.console = console
        self.panel = panel
        self.saved = saved
        self.save = save
        # Called before saved answers are dropped because they do not fit the questions.
        self.set_aside = set_aside
        # How many of the saved answers this run of the interview has passed.
        self.asked = 0
        self._explained: set[str] = set()

    def ask(self, question: Question, read: Callable[[str], Result], wiring: Wiring,
            progress: Callable[[], str]) -> Result:
        answers = self.saved.answers
        if self.asked < len(answers) and answers[self.asked][0] == question.identity():
            try:
                result = read(answers[self.asked][1])
                self.asked += 1
                return result
            except BadAnswer:
                pass
        if self.asked < len(answers):
            self.set_aside()
            del answers[self.asked:]

        if question.uses_driver:
            self.panel.describe(wiring)
        self._introduce(question, progress())
        answer, result = self._converse(question, read)
        answers.append((question.identity(), answer))
        self.asked += 1
        self.save()
        return result

    def _introduce(self, question: Question, progress: str) -> None:
        self.console.say(f"\n{progress}")
        if question.shows_legend:
            self.console.say(LEGEND)
        if question.kind not in self._explained or question.kind == "key":
            self.console.say(f"\n{EXPLANATIONS[question.kind]}")
            self._explained.add(question.kind)
            if len(question.slides) > 1:
                self.console.pause(2 * SLIDE_SECONDS)
        self._present(question)

    def _present(self, question: Question) -> None:
        for slide in question.slides:
            self.panel.show(slide)
            if slide.caption:
                self.console.say(slide.caption)
                self.console.pause(SLIDE_SECONDS)

    def _repeat(self, question: Question) -> None:
        if len(question.slides) > 1:
            self._present(question)
            return
        slide, = question.slides
        for shown in (Slide((), slide.grids), slide) * 3:
            self.panel.show(shown)
            self.console.pause(BLINK_SECONDS)

    def _converse(self, question: Question, read: Callable[[str], Result]) -> tuple[str, Result]:
        while True:
            if question.poll:
                # What was pressed before the question is no answer to it.
                self.panel.pressed_keys()
                self.panel.reported_keys()
            self.console.say(question.text + " (r shows it again)" * (len(question.slides) > 1))
            typed = self.console.read(f"{question.kind}> ", question.poll)
            answer = " ".join(typed.lower().split())
            if answer in ("-", "none", "nothing"):
                answer = ""
            if answer in ("q", "quit"):
                raise Quit
            if answer == "r":
                self._repeat(question)
            elif answer in ("?", "help"):
                if question.kind in ("one", "several", "which"):
                    self.console.say(LEGEND)
                self.console.say(EXPLANATIONS[question.kind])
            elif answer in ("u", "undo"):
                self._undo()
            else:
                try:
                    return answer, read(answer)
                except BadAnswer as problem:
                    self.console.say(f"Not taken: {problem}.")

    def _undo(self) -> None:
        if not self.asked:
            self.console.say("There is nothing to undo.")
            return
        del self.saved.answers[self.asked - 1:]
        self.save()
        raise Undo
