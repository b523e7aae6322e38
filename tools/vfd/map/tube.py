# SPDX-License-Identifier: GPL-2.0-only
"""A display of the PT6315 family in the running kernel: its bare bits, text, LEDs and keys."""
from __future__ import annotations

import fcntl
import os
import struct
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Optional

from ..setup.display import Display
from ..setup.messages import SetupError
from ..setup.system import System, read_attribute, wait_for, write_attribute
from .chips import PORT, Chip, Place, find_chip

EVIOCGRAB = 0x40044590
EV_KEY = 1
INPUT_EVENT = struct.Struct("llHHi")


def sysfs() -> Path:
    return Path(os.environ.get("VFD_SYSFS") or "/sys")


def chip_name(folder: Path) -> str:
    """The name under which the chip of a display's folder is bound, such as ht16512."""
    return read_attribute(folder / "device/modalias").removeprefix("spi:")


def find_bound(wanted: str) -> Path:
    """The folder of the display of that name, or of the only one with such a chip."""
    folders = [folder for folder in sorted(sysfs().glob("class/misc/vfd[0-9]*"))
               if find_chip([chip_name(folder)])
               and (not wanted or folder.name == os.path.basename(wanted))]
    if not folders:
        raise SetupError(f"no PT6315, PT6311 or PT6312 is bound{wanted and f' as {wanted}'}; "
                         "name the chip, as in 'vfd-map pt6312 FILE.dtsi', "
                         "or run 'vfd-setup check'")
    if len(folders) > 1:
        raise SetupError(f"choose one of {' '.join(f.name for f in folders)} with --display")
    return folders[0]


class Tube:
    def __init__(self, name: str, chip: Chip) -> None:
        self.name = name
        self.chip = chip
        self._folder = sysfs() / "class/misc" / name
        self._debugfs = sysfs() / "kernel/debug/vfd" / name
        if not os.access(self._debugfs / "ram", os.W_OK):
            raise SetupError(f"cannot write to {self._debugfs}/ram; use sudo, "
                             "and see that debugfs is mounted")
        self._need_lights()
        self._keys_down = 0
        self._events = self._grab_keys()
        self._lit_led: Optional[Path] = None
        # A lit LED would be taken for the answer to every question.
        self._darkened = [file for file in sysfs().glob(f"class/leds/{name}:*/brightness")
                          if read_attribute(file) != "0" and "::backlight" not in file.parent.name]
        for file in self._darkened:
            write_attribute(file, 0)

    def _need_lights(self) -> None:
        """A dark tube would earn a whole interview of "nothing"."""
        lights = self._folder / "lights"
        if read_attribute(lights) != "normal":
            raise SetupError(f"lights is '{read_attribute(lights)}'; "
                             f"first write 'normal' to {lights}")
        brightness = sysfs() / f"class/leds/{self.name}::backlight/brightness"
        if read_attribute(brightness) == "0":
            raise SetupError(f"the tube is switched off; first write 8 to {brightness}")

    def _grab_keys(self) -> Optional[int]:
        """No other program gets the keys meanwhile: a power key would shut the machine down."""
        def nodes() -> list[Path]:
            return [node for event in self._folder.glob("device/input/input*/event*")
                    if (node := Path("/dev/input", event.name)).exists()]

        if not (self._folder / "device/input").is_dir() or not wait_for(nodes, 2):
            return None
        descriptor = os.open(nodes()[0], os.O_RDONLY | os.O_NONBLOCK)
        try:
            fcntl.ioctl(descriptor, EVIOCGRAB, 1)
        except OSError:
            # Another program has grabbed them, and so they do not reach the system either.
            os.close(descriptor)
            return None
        return descriptor

    def close(self) -> None:
        """Give the tube back to its text, if it is still there."""
        if self._events is not None:
            os.close(self._events)
            self._events = None
        with suppress(OSError):
            self._write_ram(b"")
            self._light_led(None)
            for file in self._darkened:
                write_attribute(file, 1)

    def _write_ram(self, ram: bytes) -> None:
        with (self._debugfs / "ram").open("w", encoding="ascii") as file:
            file.write(ram.hex(" ") + "\n")

    def light(self, places: Sequence[Place], grids: int) -> None:
        try:
            if (self._debugfs / "leds").exists():
                write_attribute(self._debugfs / "leds",
                                sum(1 << place.bit for place in places if place.grid == PORT))
            self._light_led(None)
            self._write_ram(self.chip.ram(places, grids))
        except OSError as error:
            raise SetupError(f"the display does not take data ({error.strerror}); "
                             "see 'sudo dmesg'") from None

    def _light_led(self, brightness: Optional[Path]) -> None:
        if self._lit_led:
            write_attribute(self._lit_led, 0)
        self._lit_led = brightness
        if brightness:
            write_attribute(brightness, 1)

    def _led(self, name: str) -> Path:
        return sysfs() / f"class/leds/{self.name}::{name}/brightness"

    def has_led(self, name: str) -> bool:
        return self._led(name).exists()

    def show(self, rows: Sequence[str], led: str) -> None:
        """Have the driver draw these rows and light that LED, if one is named."""
        self._light_led(self._led(led) if led else None)
        Display(System(), self.name).send("\f" + "\n".join(rows))
        self._write_ram(b"")

    def pressed_keys(self) -> list[int]:
        """A DOUT that is not wired gives an error or noise, and neither is a press."""
        down, again = (int(read_attribute(self._debugfs / "keys") or "0", 16) for _ in range(2))
        if down != again:
            return []
        pressed, self._keys_down = down & ~self._keys_down, down
        return [bit for bit in range(self.chip.keys) if pressed == 1 << bit]

    def reported_keys(self) -> Optional[list[int]]:
        if self._events is None:
            return None
        try:
            data = os.read(self._events, 256 * INPUT_EVENT.size)
        except BlockingIOError:
            return []
        return [code for _, _, kind, code, value in INPUT_EVENT.iter_unpack(data)
                if (kind, value) == (EV_KEY, 1)]
