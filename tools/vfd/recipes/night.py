# SPDX-License-Identifier: GPL-2.0-only
"""When the clock dims the tube, and when it darkens it."""

from __future__ import annotations

import re
import time
from typing import NamedTuple

from .. import sysfs
from ..display import ramp
from .recipe import Recipe, SettingsError, number_setting, setting

# The priority of a song that plays. Pages from there up light a tube that the clock darkened.
PLAYING = 5
MUSIC_PAGES = ("mpd", "playerctl", "player", "librespot", "now-playing", "spectrum")
_TIME = r"([01]?[0-9]|2[0-4])(?:[:.]([0-5][0-9]))?"


class Hours(NamedTuple):
    """A part of each day, in minutes from midnight."""

    start: int = 0
    end: int = 0

    def cover(self, minute: int) -> bool:
        if self.start <= self.end:
            return self.start <= minute < self.end
        return minute >= self.start or minute < self.end


def hours_setting(name: str, default: str) -> Hours:
    value = setting(name, default)
    if value.lower() == "never":
        return Hours()
    match = re.fullmatch(rf"{_TIME} *[-–] *{_TIME}", value)
    if not match:
        raise SettingsError(f"{name} is '{value}', not hours such as 22-7 or 22:30-6:30, or never")
    start, start_minute, end, end_minute = (int(part or 0) for part in match.groups())
    return Hours(start * 60 + start_minute, end * 60 + end_minute)


class NightSettings(NamedTuple):
    dim: Hours = Hours(22 * 60, 7 * 60)
    dark: Hours = Hours()
    dark_after_minutes: int = 0
    fade_seconds: int = 5


def night_settings() -> NightSettings:
    return NightSettings(hours_setting("CLOCK_NIGHT", "22-7"), hours_setting("CLOCK_DARK", "never"),
                         number_setting("CLOCK_DARK_AFTER", 0, 0, 10000),
                         number_setting("CLOCK_FADE", 5, 0, 3600))


class Dimmer:
    """Fades to an eighth and back. It gives way to anyone else who sets the duty."""

    def __init__(self, recipe: Recipe, fade_seconds: int) -> None:
        self._recipe = recipe
        self._path = recipe.display.path("duty")
        self._fade_seconds = fade_seconds
        self._is_night: bool | None = None
        self._levels: list[int] = []
        self._pause = 0.0

    def update(self, is_night: bool, lit: bool) -> None:
        undo = self._recipe.undo
        if is_night == self._is_night:
            return
        seconds = self._fade_seconds if lit and self._is_night is not None else 0
        self._is_night = is_night
        if not undo.is_ours(self._path):
            undo.forget(self._path)
        if not (is_night or undo.has_changed(self._path)):
            return
        if self._recipe.may_change(self._path):
            duty = int(undo.original(self._path))
            if is_night:
                duty = min(duty, int(self._recipe.display.get("max_duty")) // 8)
            self._levels = ramp(int(sysfs.read(self._path)), duty, seconds)
            self._pause = seconds / len(self._levels)
            self._step()

    def _step(self) -> None:
        undo = self._recipe.undo
        self._recipe.loop.cancel(self._step)
        if undo.has_changed(self._path) and not undo.is_ours(self._path):
            undo.forget(self._path)
            return
        undo.change(self._path, self._levels.pop(0))
        if self._levels:
            self._recipe.loop.after(self._pause, self._step)
        elif not self._is_night:
            undo.forget(self._path)

    def reset(self) -> None:
        """Give the duty back. The next update takes the one it finds for the day's."""
        self._recipe.loop.cancel(self._step)
        self._recipe.undo.restore(self._path)
        self._is_night = None


class Darkener:
    """Switches the tube off while it has nothing to show but the clock and its peers."""

    def __init__(self, recipe: Recipe, settings: NightSettings) -> None:
        self._recipe = recipe
        self._settings = settings
        self._path = recipe.display.path("lights")
        self.is_dark = False
        self._music_played = False
        self._quiet_since = time.monotonic()
        self.is_wanted = settings.dark != Hours() or settings.dark_after_minutes > 0

    def update(self, minute: int) -> None:
        display, undo = self._recipe.display, self._recipe.undo
        pages = display.pages
        music = any(pages.get(name, 0) >= PLAYING for name in MUSIC_PAGES)
        if music or self._music_played:
            self._quiet_since = time.monotonic()
        self._music_played = music
        quiet_minutes = (time.monotonic() - self._quiet_since) / 60
        if not (self._settings.dark.cover(minute)
                or 0 < self._settings.dark_after_minutes <= quiet_minutes):
            undo.restore(self._path)
            self.is_dark = False
            return
        dark = bool(display.front) and max(pages.values(), default=0) < PLAYING
        if dark != self.is_dark and self._recipe.may_change(self._path):
            if not undo.is_ours(self._path):
                undo.forget(self._path)
            undo.change(self._path, "off" if dark else undo.original(self._path))
        self.is_dark = dark

    def reset(self) -> None:
        self._recipe.undo.restore(self._path)
        self.is_dark = False
        self._music_played = True
