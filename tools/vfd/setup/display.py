# SPDX-License-Identifier: GPL-2.0-only
"""A display that is there, through its device and attributes."""
from __future__ import annotations

import os
import re
from pathlib import Path

from .messages import SetupError
from .system import System, encode, read_attribute, write_attribute

# No character occurs twice, and the first ones survive seven segments.
RULER = "1234567890ABCDEFGHJLMNPR"
SECOND_RULER = "abcdefghijklmnopqrstuvwx"


class Display:
    def __init__(self, system: System, name: str) -> None:
        self.name = name
        self.device = system.path(f"/dev/{name}")
        self.attributes = system.path(f"/sys/class/misc/{name}")
        self.backlight = system.path(f"/sys/class/leds/{name}::backlight")

    @property
    def digits(self) -> int:
        return int(self.read("digits"))

    @property
    def rows(self) -> int:
        return int(self.read("rows"))

    @property
    def ruler(self) -> str:
        return RULER[:self.digits]

    def has(self, attribute: str) -> bool:
        return (self.attributes / attribute).is_file()

    def read(self, attribute: str) -> str:
        return read_attribute(self.attributes / attribute)

    def write(self, attribute: str, value: object) -> None:
        write_attribute(self.attributes / attribute, value)

    def send(self, text: str) -> None:
        """Return once the tube has the text, and all that was written before."""
        descriptor = os.open(self.device, os.O_WRONLY)
        try:
            if text:
                os.write(descriptor, encode(text))
            os.fsync(descriptor)
        except OSError as error:
            raise SetupError(f"the bus reports an error ({error.strerror}); "
                             "see 'sudo dmesg'") from None
        finally:
            os.close(descriptor)

    def show_rows(self, first: str, second: str = "") -> None:
        self.send("".join(f"{row}\n" for row in (first, second)[:self.rows]))

    def show_ruler(self) -> None:
        self.show_rows(self.ruler, SECOND_RULER[:self.digits])


def display_folders(system: System) -> list[Path]:
    return [folder for folder in system.glob("/sys/class/misc", "vfd*")
            if re.fullmatch(r"vfd[0-9]+", folder.name)]


def find_display(system: System, wanted: str = "") -> Display:
    """The display with that name or path, or else the first."""
    names = [folder.name for folder in display_folders(system)]
    if not names:
        raise SetupError("there is no display; run 'vfd-setup check'")
    name = os.path.basename(wanted) if wanted else names[0]
    if name not in names:
        raise SetupError(f"no display {wanted}; there is: {' '.join(names)}")
    display = Display(system, name)
    for file in (display.device, display.attributes / "message"):
        if not os.access(file, os.W_OK):
            raise SetupError(f"no permission to write to {name}; run 'vfd-setup check'")
    return display
