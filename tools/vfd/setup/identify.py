# SPDX-License-Identifier: GPL-2.0-only
"""Finds out which module is wired, by asking what its tube shows.

The PT6302 and the Samsung go first. Their commands are all under 0x80, where a Futaba has only
addresses, and so never its forbidden all-on. The Futaba's settings have the bit of the PT6302's
test command, so they go only to a tube that has stayed dark. Each kind starts at its full width:
scanning too few grids drives each of them harder.
"""
from __future__ import annotations

import sys
from contextlib import suppress
from enum import Enum, auto
from typing import NamedTuple

from .configfs import Refusal
from .description import load_description
from .display import RULER, Display
from .messages import SetupError, say, warn
from .overruling import ROM_MASK, Overruled
from .trial import Plan, Trial

WIDEST = 16
CANDIDATES = ("pt6302", "hcs12ss59t", "futaba", "futaba16")
# The longest that any of them needs after chip select falls, and between frames.
CHIP_SELECT_NS = 1000
PANEL_PARAMETERS = ("digits", "reversed", "rom", "rows", "brightness")
INTRODUCTION = f"""\
This sends the commands of several displays to {{place}}. They could upset anything
else there, such as a memory or the PT6315 of a salvaged panel. A module with two
rows is not guessed; name it, as in: vfd-setup try samsung-20t202

Each try should show the start of {RULER[:WIDEST]}, perhaps backward. Type what
you see, from left to right. Press Enter if the tube is dark, and answer x if it
shows anything else. q stops.
"""


class Sight(Enum):
    """What a tube shows, if it is not the ruler."""

    DARK = auto()
    OTHER = auto()


class Ruler(NamedTuple):
    """How a tube shows the ruler."""

    digits: int
    backward: bool
    # The cells of the chip before the tube's first.
    skipped: int = 0

    def words(self) -> list[str]:
        return [f"digits={self.digits}", f"reversed={int(self.backward)}"]


def read_sight(answer: str, ruler: str) -> Ruler | Sight | None:
    """Return None for an answer that is no part of the ruler."""
    if answer in ("", "DARK", "NOTHING"):
        return Sight.DARK
    if answer == "X":
        return Sight.OTHER
    text = answer.replace("O", "0")
    backward = text not in ruler
    skipped = ruler.find(text[::-1] if backward else text)
    if len(text) < 2 or skipped < 0:
        return None
    # Another ROM turns the first digits into the ruler's letters.
    return Sight.OTHER if text.isalpha() else Ruler(len(text), backward, skipped)


def _ask(question: str) -> str:
    print(f"{question}\n> ", end="", flush=True)
    line = sys.stdin.readline() if sys.stdin else ""
    if not line:
        raise SetupError("the input has ended")
    answer = "".join(line.split()).upper()
    if answer in ("Q", "QUIT"):
        sys.exit(1)
    return answer


def _agrees(question: str) -> bool:
    while (answer := _ask(f"{question} [y/n]")) not in ("Y", "YES", "N", "NO"):
        warn("answer y or n, or q to stop")
    return answer.startswith("Y")


def _show_for_question(display: Display, text: str) -> None:
    """Show it as a notice, which a clock that starts with the device cannot write over."""
    display.write("notice_ms", 0)
    display.write("notice", text)
    display.send("")


class _Search:
    def __init__(self, trial: Trial) -> None:
        self._trial = trial
        self._tree = trial.place.overlay_node()
        # A guess may reach any of the candidates, so it goes no faster than the slowest allows.
        speeds = [speed for panel in CANDIDATES for speed in
                  load_description(trial.board.system, panel).node.cells("spi-max-frequency")]
        if "speed" in trial.settings:
            speeds.append(int(trial.settings["speed"]))
        self._speed = f"speed={min(speeds)}"

    def _guess(self, panel: str, *words: str) -> Display | None:
        """Return None for a panel that the overlay at the place rules out."""
        request = self._trial.request(panel, *words, self._speed)
        try:
            plan = Plan(request, self._trial.place, limit_width=False)
            for name in ("spi-cs-setup-delay-ns", "spi-cs-inactive-delay-ns"):
                plan.node.properties[name] = CHIP_SELECT_NS.to_bytes(4, "big")
            return self._trial.carry_out(plan)
        except (Overruled, Refusal):
            if not self._tree:
                raise
            return None

    def _look_at(self, panel: str, *words: str) -> Ruler | Sight:
        display = self._guess(panel, *words)
        if not display:
            return Sight.DARK
        masks = [word for word in words if word.startswith("rom=") and word != "rom=1"]
        say(f"\nTrying {' '.join([panel, *masks])}.")
        _show_for_question(display, display.ruler)
        while (sight := read_sight(_ask("What does the tube show?"), display.ruler)) is None:
            warn(f"that is no part of {display.ruler}: "
                 "type it again, or x if the tube shows other things")
        if isinstance(sight, Ruler) and sight.skipped:
            raise SetupError(f"this is a {panel} whose text is on cells {sight.skipped + 1} to "
                             f"{sight.skipped + sight.digits} of the chip: "
                             "that needs digit-grids in a description (description.rst)")
        return sight

    def _is_sd13(self) -> bool:
        """Only its ROM tells a 16-SD-13GINK from a 16-cell 8-MD-06INKM."""
        display = self._guess("futaba16")
        if not display:
            return False
        _show_for_question(display, "A█" * (WIDEST // 2))
        return _agrees("Is every second cell a solid block?")

    def _name_futaba(self, ruler: Ruler) -> list[str]:
        if ruler.digits == WIDEST and self._is_sd13():
            # Its driver counts from the right already.
            return ["futaba16", *Ruler(WIDEST, not ruler.backward).words()]
        return ["futaba-6cell" if ruler.digits == 6 else "futaba", *ruler.words()]

    def find(self) -> list[str]:
        """Return a panel and its parameters."""
        tree, lit = self._tree, False
        # The other masks have the ruler where -001 has it. An overlay's is the only one to be had.
        for mask in (tree and tree.cells(ROM_MASK)) or [1, 3]:
            sight = self._look_at("pt6302", f"digits={WIDEST}", f"rom={mask}")
            if isinstance(sight, Ruler):
                return ["pt6302", *sight.words(), f"rom={mask}"]
            if sight is Sight.DARK:
                break
            lit = True
        sight = self._look_at("hcs12ss59t")
        if isinstance(sight, Ruler):
            return ["hcs12ss59t", *sight.words()]
        if lit or sight is Sight.OTHER:
            raise SetupError("the tube lights, so it is no Futaba, but no known kind reads right; "
                             "see troubleshooting.rst")
        if tree and "futaba,16-sd-13gink" in tree.strings("compatible"):
            if isinstance(sight := self._look_at("futaba16"), Ruler):
                return ["futaba16", *sight.words()]
        elif isinstance(sight := self._look_at("futaba", f"digits={WIDEST}"), Ruler):
            return self._name_futaba(sight)
        raise SetupError("no kind of module fits. Check the supply and the wires, and name reset= "
                         "and en= if they are wired; see troubleshooting.rst")


def identify_module(trial: Trial) -> Display:
    """Leave the panel that is found attached."""
    for name in PANEL_PARAMETERS:
        if name in trial.settings:
            raise SetupError(f"{name}={trial.settings[name]}: that depends on the panel; "
                             "name one, or leave it out")
    request, place = trial.request(CANDIDATES[0]), trial.place
    # All that would refuse every guess comes before the first question.
    with suppress(Overruled):
        Plan(request, place)
    say(INTRODUCTION.format(place=place.name))
    if not _agrees(f"Is a display module all that is wired to {place.name}?"):
        sys.exit(1)
    if place.overlay_node():
        say(f"The overlay on {place.name} stays in force, and may limit the width.")
    search = _Search(trial)
    while True:
        display = trial.attach(*search.find())
        notice_ms = display.read("notice_ms")
        _show_for_question(display, display.ruler)
        say()
        if _agrees(f"Does {display.ruler} now fill the tube, from left to right?"):
            break
        say("Then once more, from the start.")
    display.write("notice", "")
    display.write("notice_ms", notice_ms)
    return display
