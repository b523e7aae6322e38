# SPDX-License-Identifier: GPL-2.0-only
"""A panel's icons, which the driver offers as LEDs."""

from __future__ import annotations

import os
import re
from typing import Iterable

from . import sysfs


class Icon:
    def __init__(self, folder: str) -> None:
        self.path = f"{folder}/brightness"

    @property
    def is_lit(self) -> bool:
        return sysfs.read(self.path) != "0"

    @is_lit.setter
    def is_lit(self, lit: bool) -> None:
        sysfs.write(self.path, int(bool(lit)))

    def on(self) -> None:
        self.is_lit = True

    def off(self) -> None:
        self.is_lit = False


class IconGroup:
    """Icons in a ring or a bar, such as "disc" and "level". Only changes are written."""

    def __init__(self, icons: Iterable[Icon]) -> None:
        self.icons = list(icons)
        self._lit: dict[Icon, bool] = {}

    def __len__(self) -> int:
        return len(self.icons)

    def show(self, pattern: Iterable[bool]) -> None:
        """Light each icon, from the first, for which the pattern is true."""
        for icon, lit in zip(self.icons, pattern):
            if self._lit.get(icon) != lit:
                icon.is_lit = self._lit[icon] = lit

    def fill(self, fraction: float) -> None:
        """Light that share of the icons, from 0 to 1, as a bar."""
        count = round(fraction * len(self))
        self.show(place < count for place in range(len(self)))

    def spin(self, step: int) -> None:
        """Light all but one, which goes round as the step grows."""
        self.show(place != step % len(self) for place in range(len(self)))


def find_icons(display: str) -> dict[str, Icon]:
    """Return the display's icons by function: "play", "disc-1" and so on."""
    names = os.listdir(sysfs.LEDS) if os.path.isdir(sysfs.LEDS) else []
    icons = {name.split(":", 2)[-1]: Icon(f"{sysfs.LEDS}/{name}")
             for name in sorted(names) if name.startswith(f"{display}:")}
    icons.pop("backlight", None)
    return icons


def group(icons: dict[str, Icon], function: str) -> IconGroup:
    members = (re.fullmatch(re.escape(function) + "-([0-9]+)", name) for name in icons)
    numbered = sorted((int(member[1]), member[0]) for member in members if member)
    return IconGroup(icons[name] for _, name in numbered)
