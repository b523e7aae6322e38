# SPDX-License-Identifier: GPL-2.0-only
"""Finds the GPIO lines that pin parameters name."""
from __future__ import annotations

import fcntl
import re
import struct
import time
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from .boards import CHIP_NAME
from .messages import SetupError
from .request import PIN_PROPERTIES, Request
from .system import System, decode, read_attribute, same_file, wait_for, write_attribute

# From linux/gpio.h: name, label, lines; and name, consumer, line, attributes, flags.
GPIO_GET_CHIPINFO_IOCTL, CHIP_INFO = 0x8044b401, struct.Struct("32s32sI")
GPIO_V2_GET_LINEINFO_IOCTL, LINE_INFO = 0xc100b405, struct.Struct("32s32sIIQ176x")
GPIO_V2_LINE_FLAG_USED = 1
GPIO_CLASS = "/sys/class/gpio"
# A folder for each place has a file gpioN for each exported line that its display has.
# The file is empty unless it was we who exported the line.
DRIVEN_LINES = Path("/run/vfd-setup")


class GpioChip(NamedTuple):
    # Its folder in /sys/bus/gpio/devices.
    folder: Path
    label: str
    lines: int
    # The number that its first line has in /sys/class/gpio, if it is there.
    base: int | None
    # The kernel finds a chip by its label, so no driver can be given the lines of such a one.
    shares_label: bool = False

    @property
    def name(self) -> str:
        return self.folder.name if self.shares_label else self.label


class Line(NamedTuple):
    chip: GpioChip
    offset: int

    def __str__(self) -> str:
        return f"{self.chip.name}:{self.offset}"

    def consumer(self) -> str | None:
        """Who has the line; None if it is free, or if the kernel does not say."""
        try:
            _, consumer, _, _, flags = _ask(Path("/dev", self.chip.folder.name), LINE_INFO,
                                            GPIO_V2_GET_LINEINFO_IOCTL, b"", b"", self.offset, 0, 0)
        except OSError:
            return None
        return _c_string(consumer) if flags & GPIO_V2_LINE_FLAG_USED else None

    @property
    def number(self) -> int | None:
        return None if self.chip.base is None else self.chip.base + self.offset

    def exported_direction(self) -> str:
        """Return "in" or "out" if the line is in /sys/class/gpio, and otherwise nothing."""
        return "" if self.number is None else read_attribute(_direction(self.number))


def _c_string(data: bytes) -> str:
    return decode(data.partition(b"\0")[0])


def _ask(device: Path, layout: struct.Struct, request: int, *fields: object) -> tuple[Any, ...]:
    with device.open("rb", buffering=0) as file:
        return layout.unpack(fcntl.ioctl(file, request, layout.pack(*fields)))


def gpio_chips(system: System) -> list[GpioChip]:
    """A kernel may have the character devices, the older folders in sysfs, or both."""
    chips = []
    for folder in system.glob("/sys/bus/gpio/devices", "gpiochip*"):
        older = [old for old in system.glob(GPIO_CLASS, "gpiochip*")
                 if same_file(old / "device", folder) or (old / "device" / folder.name).is_dir()]
        try:
            _, name, lines = _ask(system.path(f"/dev/{folder.name}"), CHIP_INFO,
                                  GPIO_GET_CHIPINFO_IOCTL, b"", b"", 0)
            label = _c_string(name)
            older = [old for old in older if read_attribute(old / "label") == label]
        except OSError:
            if len(older) != 1:
                continue
            label = read_attribute(older[0] / "label")
            lines = int(read_attribute(older[0] / "ngpio"))
        base = int(read_attribute(older[0] / "base")) if len(older) == 1 else None
        chips.append(GpioChip(folder, label, lines, base))
    labels = [chip.label for chip in chips]
    return [chip._replace(shares_label=labels.count(chip.label) > 1) for chip in chips]


def _has_name(system: System, chip: GpioChip, name: str) -> bool:
    """A chip is named by its label, by its name in /dev, or by the &label of its node."""
    if name.startswith("&"):
        node = system.tree_path(system.labelled_node(name[1:]))
        return any(same_file(chip.folder / link, node) for link in ("of_node", "../of_node"))
    return name in (chip.label, chip.folder.name)


def _find_line(system: System, chips: list[GpioChip], what: str, name: str, offset: int) -> Line:
    found = [chip for chip in chips if _has_name(system, chip, name)]
    if len(found) != 1:
        raise SetupError(f"{what}: no single GPIO chip has that name; "
                         f"there are: {' '.join(chip.name for chip in chips) or 'none'}")
    chip = found[0]
    if offset >= chip.lines:
        raise SetupError(f"{what}: {chip.label} has lines 0 to {chip.lines - 1}")
    return Line(chip, offset)


def _described_gpio(request: Request, name: str) -> tuple[str, int]:
    """The chip and line in a description's own reset-gpios or enable-gpios."""
    panel, field = request.panel, PIN_PROPERTIES[name]
    cells, flags = panel.node.cells(field), int(name == "reset")
    if len(cells) != 3 or cells[2] != flags:
        raise SetupError(f"{panel.word}: without an overlay, {field} must be <&CHIP LINE {flags}>")
    return f"&{panel.references[field]}", cells[1]


def find_lines(request: Request) -> dict[str, Line]:
    """The line for each pin that the parameters or the description name."""
    system = request.board.system
    wanted = {name: (field, _described_gpio(request, name))
              for name, field in PIN_PROPERTIES.items()
              if field in request.panel.references and name not in request.pins}
    for name, pin in request.pins.items():
        wanted[name] = f"{name}={pin}", request.board.gpio_of(pin)
    chips = gpio_chips(system) if wanted else []
    lines: dict[str, Line] = {}
    for name, (what, gpio) in wanted.items():
        line = _find_line(system, chips, what, *gpio)
        if line.chip.shares_label and (name not in PIN_PROPERTIES or line.number is None):
            raise SetupError(f"{what}: several GPIO chips have the label {line.chip.label}, so "
                             f"only reset and EN can be on one, and only through {GPIO_CLASS}")
        for other in (other for other in lines if lines[other] == line):
            raise SetupError(f"{what}: {other} has that pin already")
        lines[name] = line
    return lines


def await_lines(request: Request) -> None:
    """At boot, a GPIO chip may appear later than the display's bus."""
    system = request.board.system
    names = {request.board.gpio_of(pin)[0] for pin in request.pins.values()}
    wait_for(lambda: all(any(_has_name(system, chip, name) for chip in gpio_chips(system))
                         for name in names), 20)


def with_chip_labels(request: Request, lines: dict[str, Line]) -> Request:
    """A chip's name in /dev may differ at the next boot, so the parameters take its label."""
    labelled = {name: str(lines[name]) for name, pin in request.pins.items()
                if ":" in pin and re.fullmatch(CHIP_NAME, lines[name].chip.name)}
    return request._replace(values={**request.values, **labelled})


def _direction(number: int) -> Path:
    return Path(f"{GPIO_CLASS}/gpio{number}/direction")


def driven_lines(place: str) -> list[int]:
    return [int(file.name[4:]) for file in (DRIVEN_LINES / place).glob("gpio[0-9]*")]


def drive_exported_lines(place: str, numbers: dict[str, int], held: Collection[str]) -> None:
    """Start a module whose reset or EN the driver cannot have, through sysfs, where a level lasts.

    held names the lines that a BeagleBone's cape-universal has exported already.
    """
    def drive(name: str, level: str) -> None:
        if name in numbers:
            write_attribute(_direction(numbers[name]), level)

    (DRIVEN_LINES / place).mkdir(parents=True, exist_ok=True)
    for name, number in numbers.items():
        if name not in held:
            try:
                write_attribute(Path(GPIO_CLASS, "export"), number)
            except OSError as error:
                raise SetupError(f"{name}: cannot export that pin: {error.strerror}") from None
        (DRIVEN_LINES / place / f"gpio{number}").write_text("" if name in held else "exported")
    # These are the driver's own waits: 100 ms after EN, and 10 ms for an RC on reset.
    drive("reset", "low")
    drive("en", "high")
    time.sleep(0.11)
    drive("reset", "high")
    time.sleep(0.01)


def release_exported_lines(place: str) -> None:
    for number in driven_lines(place):
        # Low first, so that a module is off even where the pin cannot be let go.
        for direction in ("low", "in"):
            with suppress(OSError):
                write_attribute(_direction(number), direction)
        record = DRIVEN_LINES / place / f"gpio{number}"
        if read_attribute(record):
            with suppress(OSError):
                write_attribute(Path(GPIO_CLASS, "unexport"), number)
        record.unlink()
