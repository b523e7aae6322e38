# SPDX-License-Identifier: GPL-2.0-only
"""The command test: patterns that show up dead, reversed and shifted cells."""
from __future__ import annotations

import select
import sys
import time
from contextlib import suppress

from .display import SECOND_RULER, Display
from .messages import say
from .system import read_attribute, write_attribute


def _set_lights(display: Display, value: str) -> None:
    """Not every tube allows every value."""
    with suppress(OSError):
        display.write("lights", value)


def _switch_on(display: Display) -> None:
    _set_lights(display, "normal")
    if read_attribute(display.backlight / "brightness") == "0":
        write_attribute(display.backlight / "brightness",
                        read_attribute(display.backlight / "max_brightness"))


def _show_full_cells(display: Display) -> None:
    _set_lights(display, "all")
    # The UART module, which has a mode, knows only ASCII.
    cell, look = ("#", "show #") if display.has("mode") else ("█", "be fully lit")
    display.show_rows(cell * display.digits, cell * display.digits)
    say(f"1. Dead cells: every cell should {look}.")
    say("   A dark cell, or one dot dark in every cell, is a broken tube or joint.")


def _show_order(display: Display) -> None:
    display.show_ruler()
    say(f"2. Order: from its left edge, the tube should read {display.ruler}")
    if display.rows > 1:
        say(f"   and below that {SECOND_RULER[:display.digits]}")
    if display.has("reversed"):
        say(f"   Backward: enable the panel with reversed={1 - int(display.read('reversed'))}.")
        say("   Cut short, or blank cells at one end: set digits= to the tube's number of cells.")
        say("   Shifted or shuffled: list the cells' grids in digit-grids.")


def _pause(seconds: int) -> None:
    """Enter ends the pause early. With no input to read, it lasts its whole time."""
    if sys.stdin and sys.stdin.isatty():
        say("   (Press Enter to go on.)")
    if not sys.stdin or (select.select([sys.stdin], [], [], seconds)[0]
                         and not sys.stdin.readline()):
        time.sleep(seconds)


def show_patterns(display: Display, pause: int) -> None:
    try:
        _switch_on(display)
        _show_full_cells(display)
        _pause(pause)
    finally:
        _set_lights(display, "normal")
    _show_order(display)
