# SPDX-License-Identifier: GPL-2.0-only
"""A display and its pages."""

from __future__ import annotations

import errno
import math
import os
import re
import select
import stat
import time
from typing import Callable, Sequence

from . import icons, keys, sysfs
from .text import Encoder, Field, Row, parts_of, plain

PLAIN_SCREEN = "\033[LP;"
HOME = "\033[H"
PAGE_GLYPHS = 16
PLAIN_GLYPHS = 8
FADE_STEP_SECONDS = 0.05
OLD_DRIVER = "The loaded driver is older than the installed one; reboot to finish the upgrade"


def display_name(fd: int) -> str | None:
    """Return "vfdN" if that is what the file is."""
    node = os.fstat(fd)
    folder = f"/sys/dev/char/{os.major(node.st_rdev)}:{os.minor(node.st_rdev)}"
    if stat.S_ISCHR(node.st_mode) and os.path.exists(f"{folder}/digits"):
        return os.path.basename(os.readlink(folder))
    return None


def has_pages(name: str) -> bool:
    """The driver of 0.2.0 has none, and stays loaded from an upgrade until the reboot."""
    return os.path.exists(f"{sysfs.MISC}/{name}/pages")


def ramp(start: int, end: int, seconds: float) -> list[int]:
    """Return the levels of a fade at even times, at most one for each FADE_STEP_SECONDS."""
    steps = max(1, min(abs(end - start), int(seconds / FADE_STEP_SECONDS)))
    return [start + round((end - start) * step / steps) for step in range(1, steps + 1)]


def _lengthened(row: Row, tail: str) -> Row:
    parts = parts_of(row)
    if not any(isinstance(part, Field) for part in parts):
        return [*parts, tail]
    return [Field(*part.parts, tail) if isinstance(part, Field) else part for part in parts]


class Display:
    """A display, given by its path or by an open file descriptor.

    A row is a string, a Glyph or a Field, or a list of those. Control characters
    are shown as blanks, so text from anywhere is safe.
    """

    def __init__(self, device: str | int = "/dev/vfd0") -> None:
        self._fd = os.dup(device) if isinstance(device, int) else os.open(device, os.O_WRONLY)
        name = display_name(self._fd)
        if not name or not has_pages(name):
            os.close(self._fd)
            raise OSError(errno.ENODEV, OLD_DRIVER if name else "Not a display", str(device))
        self.name = name
        self.width = int(self.get("digits"))
        self.height = int(self.get("rows"))
        self.icons = icons.find_icons(name)
        self._encoder = Encoder(PLAIN_GLYPHS)
        self._watched: dict[str, sysfs.Watched] = {}

    def __enter__(self) -> Display:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Close the files. The text stays."""
        for attribute in self._watched.values():
            attribute.close()
        os.close(self._fd)

    def path(self, attribute: str) -> str:
        return f"{sysfs.MISC}/{self.name}/{attribute}"

    def has(self, attribute: str) -> bool:
        return os.path.exists(self.path(attribute))

    def get(self, attribute: str) -> str:
        return sysfs.read(self.path(attribute))

    def set(self, attribute: str, value: object) -> None:
        sysfs.write(self.path(attribute), value)

    @property
    def is_dot_matrix(self) -> bool:
        return self.has("cgram")

    @property
    def firmware_scrolls(self) -> bool:
        """The UART module takes a long line whole, and scrolls it at its own pace."""
        return self.has("mode")

    def show(self, *rows: Row) -> None:
        """Replace the text of the plain screen. Its glyphs replace the display's own."""
        self._show(PLAIN_SCREEN, self._encoder, rows)

    def clear(self) -> None:
        self.show()

    def notice(self, *rows: Row) -> None:
        """Cover everything for a moment. A notice that is too long loses its end."""
        try:
            self.set("notice", "\n".join(plain(row) for row in self._fit(rows)))
        except OSError as error:
            if error.errno != errno.EMSGSIZE:
                raise

    def page(self, name: str, priority: int = 3, seconds: int = 0) -> Page:
        return Page(self, name, priority, seconds)

    @property
    def visible(self) -> list[str]:
        """The rows that are in view."""
        return sysfs.read(f"/dev/{self.name}").split("\n")

    @property
    def front(self) -> str:
        """The name of the page in front, or "" for the plain screen."""
        return self.get("page")

    @property
    def pages(self) -> dict[str, int]:
        """The priority of each page that has text."""
        lines = (line.split() for line in self.get("pages").splitlines())
        return {words[0]: int(words[1]) for words in lines}

    @property
    def is_lit(self) -> bool:
        return self.get("lit") == "1"

    @property
    def backlight(self) -> str | None:
        """The folder of the LED that dims the tube, if it can be dimmed."""
        folder = f"{sysfs.LEDS}/{self.name}::backlight"
        return folder if os.path.isdir(folder) else None

    def level_for(self, brightness: float) -> int:
        """Return the backlight's level for a brightness. Only 0 is dark."""
        if not 0 <= brightness <= 1:
            raise ValueError("a brightness is from 0 to 1")
        return math.ceil(round(brightness * (int(self.get("max_duty")) + 1), 6))

    @property
    def brightness(self) -> float:
        """From 0, which is dark, to 1. A tube that cannot be dimmed is only dark or lit."""
        if not self.backlight:
            return float(self.get("lights") != "off")
        return int(sysfs.read(f"{self.backlight}/brightness")) / self.level_for(1)

    @brightness.setter
    def brightness(self, brightness: float) -> None:
        if self.backlight:
            sysfs.write(f"{self.backlight}/brightness", self.level_for(brightness))
        else:
            self.set("lights", "normal" if brightness else "off")

    def fade(self, brightness: float, seconds: float = 1) -> None:
        """Go to that brightness step by step, and return when it is reached."""
        if not self.backlight:
            self.brightness = brightness
            return
        levels = ramp(self.level_for(self.brightness), self.level_for(brightness), seconds)
        for level in levels:
            time.sleep(seconds / len(levels))
            sysfs.write(f"{self.backlight}/brightness", level)

    def group(self, function: str) -> icons.IconGroup:
        """Return the icons of a group, such as "disc". It is empty if the panel has none."""
        return icons.group(self.icons, function)

    def keys(self) -> keys.Keys:
        """Open the panel's keys, which takes group input. Raise OSError if it has none."""
        found = keys.find_keys(self.name)
        if not found:
            raise OSError(errno.ENODEV, "The panel has no keys", self.name)
        return found

    def wait_for_change(self, timeout: float | None = None) -> bool:
        """Wait until the front page, is_lit or the duty changes. Return False on a timeout.

        From the second call on, a change since the call before counts too.
        """
        self._watch()
        changed = select.select([], [], list(self._watched.values()), timeout)[2]
        for attribute in changed:
            attribute.read()
        return bool(changed)

    def wait_until(self, condition: Callable[[], bool], timeout: float | None = None) -> bool:
        """Wait for a condition on those three. Return False on a timeout."""
        start = time.monotonic()
        self._watch()
        while not condition():
            left = None if timeout is None else max(0.0, start + timeout - time.monotonic())
            if not self.wait_for_change(left):
                return False
        return True

    def _watch(self) -> None:
        if not self._watched:
            self._watched = {name: sysfs.Watched(self.path(name))
                             for name in ("page", "lit", "duty") if self.has(name)}

    def _fit(self, rows: Sequence[Row]) -> Sequence[Row]:
        return [*rows, *[""] * self.height][:self.height]

    def _show(self, escape: str, encoder: Encoder, rows: Sequence[Row]) -> None:
        definitions, lines = encoder.encode(self._fit(rows))
        # The open file may be a shell's too, so it is never left on a page.
        self._send(escape + definitions + HOME + "\n".join(lines) + "\n" + PLAIN_SCREEN)

    def _send(self, text: str) -> None:
        """A line that is too long for the display loses its end."""
        data = text.encode()
        while data:
            try:
                data = data[os.write(self._fd, data):]
            except OSError as error:
                if error.errno != errno.EMSGSIZE:
                    raise
                data = data[data.index(b"\n", 1):]

    def _rewind(self, escape: str, encoder: Encoder, rows: Sequence[Row]) -> None:
        """The driver scrolls on through a text that is the same but for its numbers.

        So first show one that looks the same, and differs out of view.
        """
        if not self.firmware_scrolls:
            tail = " " * self.width + "_"
            self._show(escape, encoder, [_lengthened(row, tail) for row in rows])
            sysfs.read(f"/dev/{self.name}")


class Page:
    """A screen with a name, which takes turns with the others of its priority.

    With seconds, it is cleared that long after its last text. Otherwise its text
    outlasts the program, unless the page is used in a "with" statement.
    """

    def __init__(self, display: Display, name: str, priority: int = 3, seconds: int = 0) -> None:
        if not re.fullmatch("[A-Za-z0-9._-]{1,31}", name):
            raise ValueError("a page's name is 1 to 31 of A-Z a-z 0-9 . _ -")
        self.display = display
        self.name = name
        self.priority = priority
        self.seconds = seconds
        self._encoder = Encoder(PAGE_GLYPHS)
        self._escape()

    def __enter__(self) -> Page:
        return self

    def __exit__(self, *_: object) -> None:
        self.clear()

    def _escape(self) -> str:
        if not 0 <= self.priority <= 9 or self.seconds < 0:
            raise ValueError("a page's priority is from 0 to 9, and its seconds are 0 or more")
        return f"\033[LP{self.name},{int(self.priority)},{math.ceil(self.seconds)};"

    def show(self, *rows: Row, rewind: bool = False) -> None:
        """Replace the text. With rewind, even the same text scrolls from its start."""
        if rewind:
            self.display._rewind(self._escape(), self._encoder, rows)
        self.display._show(self._escape(), self._encoder, rows)

    def clear(self) -> None:
        try:
            self.display._send(self._escape() + "\n" + PLAIN_SCREEN)
        except OSError as error:
            # With no room to make the page, there is none to clear.
            if error.errno != errno.ENOSPC:
                raise

    @property
    def is_in_front(self) -> bool:
        return self.display.front == self.name

    def bring_to_front(self) -> None:
        """Show the page for one turn, whatever its priority."""
        self.display.set("page", self.name)

    def wait_until_in_front(self, timeout: float | None = None) -> bool:
        return self.display.wait_until(lambda: self.is_in_front, timeout)
