# SPDX-License-Identifier: GPL-2.0-only
"""A spectrum analyser: cava's bands on a dot matrix, or their peak on a panel's level bar."""

from __future__ import annotations

import os
import tempfile
import time

from .child import Followed, need
from .recipe import Recipe, SettingsError, number_setting, run, setting

DEFAULT_SOURCE = "/run/mpd/vfd.fifo"
BARS = "▁▂▃▄▅▆▇█"
FULL = 255
LEVEL_BANDS = 4
# The page goes after this long without sound, and cava then sleeps.
SILENCE_SECONDS = 2
# cava sends silent frames before it sleeps. Without them, it has hung.
HUNG_SECONDS = 5
CONFIG = """
[general]
framerate = {rate}
bars = {bands}
sleep_timer = {sleep}
[input]
method = {method}
source = "{source}"
[output]
method = raw
channels = mono
raw_target = /dev/stdout
data_format = binary
bit_format = 8bit
"""


def row_tables(rows: int) -> list[str]:
    """Return for each row, from the top, the character for each height of a band.

    The bottom row is never blank, since a blank page would lose its turn.
    """
    heights = [1 + value * rows * len(BARS) // (FULL + 1) for value in range(FULL + 1)]
    return ["".join((" " + BARS)[min(max(height - row * len(BARS), 0), len(BARS))]
                    for height in heights) for row in reversed(range(rows))]


def input_method(source: str) -> tuple[str, str]:
    if source == "pulse":
        return "pulse", "auto"
    return "fifo" if source.startswith("/") else "alsa", source


class Spectrum:
    def __init__(self, recipe: Recipe) -> None:
        display = recipe.display
        need("cava", "cava")
        self._recipe = recipe
        self._level = display.group("level")
        self._on_cells = display.is_dot_matrix or not recipe.on_tube
        if not (self._on_cells or self._level):
            raise SettingsError("this needs a dot matrix, or a panel with a group of level icons")
        self._bands = min(display.width, 40) if self._on_cells else LEVEL_BANDS
        self._tables = row_tables(display.height)
        self._page = recipe.page(recipe.name, 5)
        self._rate = number_setting("SPECTRUM_RATE", 25, 1, 60)
        self._unread = b""
        self._frame_at = self._sound_at = 0.0
        self._showing = False
        self._cava = Followed(recipe, ["cava", "-p", self._configure()], self._read, self._ended)

    def _configure(self) -> str:
        method, source = input_method(setting("SPECTRUM_SOURCE", DEFAULT_SOURCE))
        if not source.isprintable() or '"' in source:
            raise SettingsError("SPECTRUM_SOURCE is not a path, an ALSA device or pulse")
        if method == "fifo" and not os.access(source, os.R_OK):
            private = self._recipe.service_folder and source.startswith(("/tmp/", "/var/tmp/"))
            self._recipe.complain(
                f"spectrum: cannot read {source}; " + (
                    "a service has a /tmp of its own, so put the fifo in /run" if private
                    else "waiting for the player to make that fifo"))
        config = tempfile.NamedTemporaryFile("w", prefix="vfd-cava-")
        config.write(CONFIG.format(rate=self._rate, bands=self._bands, method=method,
                                   source=source, sleep=SILENCE_SECONDS + 1))
        config.flush()
        self._recipe.at_exit(config.close)
        return config.name

    def _read(self, data: bytes) -> None:
        data = self._unread + data
        end = len(data) - len(data) % self._bands
        self._unread = data[end:]
        if not end:
            return
        frame = data[end - self._bands:end]
        self._frame_at = time.monotonic()
        if any(frame):
            self._sound_at = self._frame_at
            if not self._showing:
                self._begin()
        if self._showing:
            self._draw(frame)

    def _begin(self) -> None:
        self._showing = True
        for icon in self._level.icons:
            self._recipe.undo.borrow(icon.path)
        self._level = self._recipe.display.group("level")
        # cava writes a byte at a time, so it is cheaper to read by the clock.
        self._cava.pause()
        self._recipe.loop.after(1 / self._rate, self._poll)

    def _poll(self) -> None:
        self._recipe.loop.after(1 / self._rate - time.monotonic() % (1 / self._rate), self._poll)
        self._cava.read()
        if self._frame_at - self._sound_at > SILENCE_SECONDS:
            self._hide()
        elif time.monotonic() - self._frame_at > HUNG_SECONDS:
            self._cava.restart()

    def _draw(self, frame: bytes) -> None:
        if self._on_cells:
            bands = frame.decode("latin-1")
            self._page.show(*(bands.translate(table) for table in self._tables))
        if self._level:
            self._level.fill(max(frame) / FULL)

    def _hide(self) -> None:
        self._showing = False
        self._recipe.loop.cancel(self._poll)
        self._page.clear()
        for icon in self._level.icons:
            self._recipe.undo.restore(icon.path)
        self._cava.resume()

    def _ended(self) -> None:
        self._unread = b""
        self._hide()


def main() -> int:
    return run("spectrum", Spectrum)
