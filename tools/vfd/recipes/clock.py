# SPDX-License-Identifier: GPL-2.0-only
"""The clock: a recipe of its own, and what a player shows between songs."""

from __future__ import annotations

import ctypes
import glob
import locale
import re
import time
from typing import Callable, NamedTuple

from .. import sysfs
from ..text import Glyph
from . import faces
from .claim import Claim
from .night import Darkener, Dimmer, NightSettings, night_settings
from .recipe import Recipe, SettingsError, flag_setting, run, setting
from .spelling import needs_spelling

PAGE = "clock"
PRIORITY = 3
SHIFT_SECONDS = 300
ROLL_STEP_SECONDS = 0.035
# With the ten digits, that makes all of a page's glyphs.
MAX_ROLLING = 6
# If the recipe hangs, its page goes this long after a tick was due.
STALE_SECONDS = 5
# An RTC without a battery starts in 1970 or 2000. This is 2024.
EARLIEST_RTC_TIME = 1704067200
# Not at each tick, since an RTC may be on a slow bus.
RTC_CHECK_SECONDS = 10
UNSYNCHRONISED_ERROR_US = 16_000_000

# Messages to whichever recipe is the clock
YIELD = b"yield"
LOOK_AGAIN = b"look again"
DAY_BRIGHTNESS = b"day brightness"


class ClockSettings(NamedTuple):
    format: str = ""
    blink: bool | None = None
    face: str = ""
    roll: bool = False
    shift: bool = True
    mark_unset: bool = True
    night: NightSettings = NightSettings()


def clock_settings() -> ClockSettings:
    face = setting("CLOCK_FACE", "plain")
    if face != "plain" and face not in faces.DRAWINGS:
        raise SettingsError(f"CLOCK_FACE is '{face}', not plain, {', '.join(faces.DRAWINGS)}")
    roll = flag_setting("CLOCK_ROLL", False)
    if face == "plain":
        face = "round" if roll else ""
    blink = flag_setting("CLOCK_BLINK", False) if setting("CLOCK_BLINK") else None
    return ClockSettings(setting("CLOCK_FORMAT"), blink, face, roll,
                         flag_setting("CLOCK_SHIFT", True), flag_setting("CLOCK_MARK_UNSET", True),
                         night_settings())


class Layout(NamedTuple):
    format: str
    blink: bool
    # What stands for a colon that is off
    unlit_colon: str
    may_shift: bool


def choose_layout(settings: ClockSettings, width: int,
                  visible: Callable[[str], str] | None) -> Layout:
    """A colon takes no cell where the tube has its own, and only the driver knows where.

    `visible` gives what a segment tube shows of a text; it is None for other tubes.
    """
    def fits(text: str) -> bool:
        if len(text) <= width or not visible:
            return len(text) <= width
        return re.sub(r"\D", "", visible(text)) == re.sub(r"\D", "", text)

    def has_own(mark: str) -> bool:
        return visible is not None and len(visible(mark * 2 * width)) > width

    time_format = settings.format or next(
        (choice for choice in ("%H:%M:%S", "%H:%M") if fits(time.strftime(choice))), "%H%M")
    blink = settings.blink
    if blink is None:
        blink = not settings.format and time_format == "%H:%M"
    has_colons = has_own(":")
    # A point that stands in for the colon has no cell to leave blank.
    unlit_colon = "" if blink and not has_colons and has_own(".") else " "
    return Layout(time_format, blink, unlit_colon, settings.shift and not has_colons)


def indent(room: int, seconds: float) -> int:
    """Go from the left edge to the right and back, a cell at a time."""
    if room <= 0:
        return 0
    return room - abs(room - int(seconds // SHIFT_SECONDS) % (2 * room))


def use_readable_locale() -> None:
    """Take the user's names of days and months, unless no tube can show them."""
    try:
        locale.setlocale(locale.LC_TIME, "")
    except locale.Error:
        return
    if needs_spelling(time.strftime("%a %b %p")):
        locale.setlocale(locale.LC_TIME, "C")


def has_running_rtc() -> bool:
    for path in glob.glob("/sys/class/rtc/*/since_epoch"):
        try:
            if int(sysfs.read(path)) >= EARLIEST_RTC_TIME:
                return True
        except OSError:
            continue
    return False


class TimeSource:
    """Knows whether the system's time has been set, by an RTC or by NTP."""

    def __init__(self) -> None:
        self._is_set = False
        self._rtc_due = 0.0
        self._libc = ctypes.CDLL(None)

    def is_set(self) -> bool:
        if not self._is_set and time.monotonic() >= self._rtc_due:
            self._is_set = has_running_rtc()
            self._rtc_due = time.monotonic() + RTC_CHECK_SECONDS
        if not self._is_set:
            # struct timex begins with modes, offset, freq and maxerror.
            timex = (ctypes.c_long * 64)()
            self._is_set = self._libc.adjtimex(timex) < 0 or timex[3] < UNSYNCHRONISED_ERROR_US
        return self._is_set


class Clock:
    """One recipe at a time is a display's clock. A standby yields to the real one."""

    def __init__(self, recipe: Recipe, settings: ClockSettings, standby: bool) -> None:
        use_readable_locale()
        display = recipe.display
        self._recipe = recipe
        self._settings = settings
        self._standby = standby
        self._claim = Claim(display.name, PAGE)
        self._page = display.page(PAGE, PRIORITY)
        self._dimmer = Dimmer(recipe, settings.night.fade_seconds)
        self._darkener = Darkener(recipe, settings.night)
        self._source = TimeSource() if settings.mark_unset and recipe.on_tube else None
        self._face = faces.face(settings.face) if settings.face and display.is_dot_matrix else {}
        self._icon = display.icons.get("clock")
        self._layout: Layout | None = None
        self._date_format = "%a %-d %b %Y" if display.width >= 15 else "%-d %b"
        self._started = time.monotonic()
        self._running = False
        self._yielding_until = 0.0
        self._lit = display.is_lit
        self._time = self._old_time = self._date = ""
        self._roll_step = faces.ROLL_STEPS
        recipe.on_change("lit", self._lit_changed)
        self._watch_front = recipe.on_change("page", self._front_changed)
        self._watch_front(False)

    def start(self) -> None:
        if not self._running:
            self._running = True
            self._tick()

    def stop(self) -> None:
        self._running = False
        self._recipe.loop.cancel(self._tick)
        self._step_down()

    def _step_up(self) -> bool:
        if time.monotonic() < self._yielding_until:
            return False
        if self._claim.take() and self._claim.socket:
            self._recipe.loop.watch(self._claim.socket.fileno(), self._read_message)
            self._recipe.page(PAGE, PRIORITY)
        elif not self._standby:
            self._claim.tell(YIELD)
        return bool(self._claim.socket)

    def _step_down(self) -> None:
        if not self._claim.socket:
            return
        self._recipe.loop.unwatch(self._claim.socket.fileno())
        self._recipe.loop.cancel(self._roll)
        self._watch_front(False)
        self._page.clear()
        self._recipe.disown(PAGE)
        self._dimmer.reset()
        self._darkener.reset()
        if self._icon:
            self._recipe.undo.restore(self._icon.path)
        self._claim.release()

    def _read_message(self) -> None:
        assert self._claim.socket
        message = self._claim.socket.recv(64)
        if message == YIELD and self._standby:
            self._step_down()
            self._yielding_until = time.monotonic() + STALE_SECONDS
            self._recipe.loop.after(STALE_SECONDS, self._tick)
        elif message == DAY_BRIGHTNESS:
            self._recipe.undo.forget(self._recipe.display.path("duty"))
            self._dimmer.reset()
            self._tick()
        elif message == LOOK_AGAIN:
            self._front_changed()

    def _lit_changed(self) -> None:
        self._lit = self._recipe.display.is_lit
        if self._running:
            self._tick()

    def _front_changed(self) -> None:
        if not self._claim.socket:
            return
        if self._darkener.is_wanted:
            now = time.localtime()
            self._darkener.update(now.tm_hour * 60 + now.tm_min)
        if self._icon and self._recipe.may_change(self._icon.path):
            self._recipe.undo.change(self._icon.path, int(self._page.is_in_front))

    def _visible(self, text: str) -> str:
        """Try a text in front of all others. Raise LookupError if it is covered even so."""
        display = self._recipe.display
        if display.get("notice").strip():
            raise LookupError
        display.page(PAGE, 9, STALE_SECONDS).show(text)
        row = display.visible[0]
        if not self._page.is_in_front or display.get("notice").strip():
            raise LookupError
        return row

    def _current_layout(self) -> Layout:
        display = self._recipe.display
        if not self._layout:
            folds = display.has("letter_case") and display.get("overflow") != "wrap"
            try:
                self._layout = choose_layout(self._settings, display.width,
                                             self._visible if folds else None)
            except LookupError:
                return choose_layout(self._settings, display.width, None)
        return self._layout

    def _tick(self) -> None:
        period = 1 if self._lit else 60
        if not self._claim.socket and not self._step_up():
            self._recipe.loop.after(2 * period if self._standby else 0.5, self._tick)
            return
        layout = self._current_layout()
        # Or localtime() would keep the zone with which we started.
        time.tzset()
        now = time.time()
        local = time.localtime(now)
        self._dimmer.update(self._settings.night.dim.cover(local.tm_hour * 60 + local.tm_min),
                            self._lit)
        self._old_time, self._time = self._time, self._placed(self._text(layout, local), layout)
        if self._recipe.display.height > 1:
            self._date = self._placed(time.strftime(self._date_format, local), layout)
        self._page.seconds = period + STALE_SECONDS
        self._page.priority = self._priority()
        rolls = self._settings.roll and self._face and self._lit and self._page.is_in_front
        self._roll_step = 0 if rolls else faces.ROLL_STEPS
        self._roll()
        if self._darkener.is_wanted:
            self._front_changed()
        if self._darkener.is_wanted or self._icon:
            self._watch_front(self._lit or self._darkener.is_dark)
        self._recipe.loop.after(period - now % period - (time.time() - now), self._tick)

    def _priority(self) -> int:
        """Pages take turns in the dark too, and each turn would wake us. So go above our peers."""
        if self._lit or not self._darkener.is_dark:
            return PRIORITY
        pages = self._recipe.display.pages
        pages.pop(PAGE, None)
        return PRIORITY if PRIORITY + 1 in pages.values() else PRIORITY + 1

    def _text(self, layout: Layout, local: time.struct_time) -> str:
        text = time.strftime(layout.format, local)
        if self._source and not self._source.is_set():
            # Like a video recorder's after a power cut.
            return re.sub("[0-9]", "-", text) if local.tm_sec % 2 else text
        if layout.blink and local.tm_sec % 2:
            return text.replace(":", layout.unlit_colon)
        return text

    def _placed(self, text: str, layout: Layout) -> str:
        if not (layout.may_shift and self._recipe.on_tube):
            return text
        # Measured with its colons, so that it does not jump as they blink.
        length = len(text) if layout.unlit_colon else len(time.strftime(layout.format))
        room = self._recipe.display.width - length
        return " " * indent(room, time.monotonic() - self._started) + text

    def _roll(self) -> None:
        self._roll_step += 1
        rows = (self._time + "\n" + self._date).split("\n")
        if not self._face:
            self._page.show(*rows)
            return
        cells: list[str | Glyph] = [self._face.get(char, char) for char in rows[0]]
        if self._roll_step < faces.ROLL_STEPS and len(self._old_time) == len(self._time):
            changes = [(place, self._face[old], self._face[new])
                       for place, (old, new) in enumerate(zip(self._old_time, rows[0]))
                       if old != new and old in self._face and new in self._face]
            for place, old, new in changes[-MAX_ROLLING:]:
                cells[place] = faces.rolled(old, new, self._roll_step)
                self._recipe.loop.after(ROLL_STEP_SECONDS, self._roll)
        self._page.show(cells, *rows[1:])


def standby_clock(recipe: Recipe) -> Clock:
    """A mistake in the clock's settings does not stop the music."""
    try:
        settings = clock_settings()
    except SettingsError as error:
        recipe.complain(f"{recipe.name}: {error}; the clock keeps its defaults")
        settings = ClockSettings()
    return Clock(recipe, settings, standby=True)


def main() -> int:
    return run("clock", lambda recipe: Clock(recipe, clock_settings(), standby=False).start())
