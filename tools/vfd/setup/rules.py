# SPDX-License-Identifier: GPL-2.0-only
"""The udev rules that attach a display at each boot, where there is no overlay for it."""
from __future__ import annotations

import re
from pathlib import Path
from typing import NamedTuple

from .description import panel_name
from .request import PIN_PARAMETERS, split_settings
from .system import System, read_text

RULES = "/etc/udev/rules.d"
# After 80-drivers.rules, which loads spidev.
PREFIX = "90-vfd-"
# A rule runs as root, so it gets a copy of a user's description, in a folder named like the rule.
STORED_PANELS = "/etc/udev/vfd-setup"


class Rule(NamedTuple):
    path: Path
    text: str
    # A ready panel's name, or the path of a stored description.
    panel: str
    # The parameters, without the one that udev fills in.
    settings: dict[str, str]

    @property
    def name(self) -> str:
        return self.path.stem.removeprefix(PREFIX)

    @property
    def panel_name(self) -> str:
        return panel_name(self.panel)

    @property
    def port(self) -> str:
        """The serial port that it is for, or nothing."""
        match = re.search(r'SUBSYSTEM=="tty", (?:KERNEL|SYMLINK)=="([^"]+)"', self.text)
        return f"/dev/{match[1]}" if match else ""

    @property
    def pins(self) -> dict[str, str]:
        return {name: value for name, value in self.settings.items()
                if name in PIN_PARAMETERS and value != "data"}


def rule_path(system: System, name: str) -> Path:
    return system.path(f"{RULES}/{PREFIX}{name}.rules")


def rule_text(match: str, command: str, words: list[str]) -> str:
    return ('# Written by "vfd-setup enable"; "vfd-setup disable" removes it.\n'
            f'ACTION=="add", {match}, \\\n'
            f'\tRUN+="/bin/sh -c \'{command} attach {" ".join(words)} 2>&1 | logger -t vfd\'"\n')


def read_rules(system: System) -> list[Rule]:
    rules = []
    for path in system.glob(RULES, f"{PREFIX}*.rules"):
        text = read_text(path)
        if command := re.search(r"(?m)^[^#\n]*vfd-setup.* attach +(\S+)(.*) 2>&1", text):
            words = re.findall(r"(?<!\S)(?:[a-z]+=[^\s%]+|reversed|keep)(?!\S)", command[2])
            rules.append(Rule(path, text, command[1], split_settings(words)))
    return rules
