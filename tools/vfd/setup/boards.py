# SPDX-License-Identifier: GPL-2.0-only
"""Which board this is, and the pins on its headers."""
from __future__ import annotations

import re
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from .messages import SetupError, warn
from .system import System, read_text

BOARDS = ("pi", "pi-nobt", "pi5", "pi-mainline", "bone-2cell", "bone-3cell")
BONE_PINMUX = "/ocp/interconnect@44c00000/segment@200000/target-module@10000/scm@0/pinmux@800"
# What a GPIO chip's name may have, if it is to stand in a udev rule.
CHIP_NAME = r"[A-Za-z0-9_.:@+-]+"


class BonePin(NamedTuple):
    pad: int
    bank: int
    line: int
    # The pad's pin on a PocketBeagle, if it is there and free.
    pocket: str = ""


# The pins of a BeagleBone Black that neither its eMMC, HDMI nor cape bus has.
BONE_PINS = {
    "P8_07": BonePin(0x090, 2, 2),
    "P8_08": BonePin(0x094, 2, 3),
    "P8_09": BonePin(0x09c, 2, 5),
    "P8_10": BonePin(0x098, 2, 4),
    "P8_11": BonePin(0x034, 1, 13, "P2_33"),
    "P8_12": BonePin(0x030, 1, 12, "P2_24"),
    "P8_13": BonePin(0x024, 0, 23, "P2_03"),
    "P8_14": BonePin(0x028, 0, 26, "P1_34"),
    "P8_15": BonePin(0x03c, 1, 15, "P2_18"),
    "P8_16": BonePin(0x038, 1, 14, "P2_22"),
    "P8_17": BonePin(0x02c, 0, 27, "P2_19"),
    "P8_18": BonePin(0x08c, 2, 1, "P2_17"),
    "P8_19": BonePin(0x020, 0, 22),
    "P8_26": BonePin(0x07c, 1, 29),
    "P9_11": BonePin(0x070, 0, 30),
    "P9_12": BonePin(0x078, 1, 28, "P2_08"),
    "P9_13": BonePin(0x074, 0, 31),
    "P9_14": BonePin(0x048, 1, 18),
    "P9_15": BonePin(0x040, 1, 16),
    "P9_16": BonePin(0x04c, 1, 19),
    "P9_17": BonePin(0x15c, 0, 5, "P1_06"),
    "P9_18": BonePin(0x158, 0, 4, "P1_12"),
    "P9_21": BonePin(0x154, 0, 3, "P1_10"),
    "P9_22": BonePin(0x150, 0, 2, "P1_08"),
    "P9_23": BonePin(0x044, 1, 17),
    "P9_24": BonePin(0x184, 0, 15, "P2_09"),
    "P9_26": BonePin(0x180, 0, 14, "P2_11"),
    "P9_27": BonePin(0x1a4, 3, 19, "P2_34"),
    "P9_30": BonePin(0x198, 3, 16, "P2_32"),
}


def pin_id(pin: str) -> str:
    """One name for each pin, which for a PocketBeagle's is the Black's."""
    return next((name for name, known in BONE_PINS.items() if known.pocket == pin), pin)


def bone_overlay_pins(overlay: bytes) -> list[str]:
    """A BeagleBone's overlay switches off the helper of each pin that it takes."""
    return [pin_id(name.decode()) for name in re.findall(rb"(P[1289]_[0-9]{2})_pinmux", overlay)]


def pinctrl_cells(system: System) -> int | None:
    return system.tree_cell(f"{BONE_PINMUX}/#pinctrl-cells")


def _detect(system: System) -> str:
    compatible = system.tree_string("/compatible")
    if "brcm,bcm2712" in compatible:
        return "pi5"
    if re.search(r"raspberrypi,|brcm,bcm2[78]", compatible):
        if not system.labelled_node("spi0"):
            return "pi-mainline"
        # The Pi's firmware points serial0 at whichever UART has GPIO 14 and 15.
        if system.tree_string("/aliases/serial0") == system.labelled_node("uart0"):
            return "pi-nobt"
        return "pi"
    if "ti,am335x-bone" in compatible:
        return {1: "bone-2cell", 2: "bone-3cell"}.get(pinctrl_cells(system) or 0, "")
    return ""


class Board:
    """One of BOARDS, or with an empty name any machine that has no overlay here."""

    def __init__(self, system: System, name: str = "") -> None:
        self.system = system
        self.name = name or _detect(system)
        self.is_pi = self.name.startswith("pi")
        self.is_bone = self.name.startswith("bone")

    def need_labels(self, what: str) -> None:
        system = self.system
        if system.has_tree() and not (system.labelled_node("gpio")
                                      or system.labelled_node("gpio1")):
            raise SetupError(f"{what} needs a device tree with labels (dtc -@), "
                             "and this board's has none")

    def overlay_slot(self, device: str) -> str:
        """The chip select that the board's overlay has for an SPI device, or nothing."""
        if (self.name and device == "spi0.0") or (self.is_pi and device == "spi0.1"):
            return f"cs{device[-1]}"
        return ""

    def header_uart(self) -> str:
        """The label of the UART on the header."""
        if self.name == "pi-mainline" and self.system.has_tree():
            bluetooth = self.system.tree_path(f"{self.system.labelled_node('uart0')}/bluetooth")
            return "uart1" if bluetooth.is_dir() else "uart0"
        return "uart0" if self.name in ("pi5", "pi-nobt") else "uart1"

    def header_ttys(self) -> list[str]:
        """The names that the kernel may have for that UART."""
        if self.is_bone:
            return ["ttyS1", "ttyO1"]
        if self.name == "pi5":
            return ["ttyAMA0"]
        if self.header_uart() == "uart0":
            return ["serial0", "ttyAMA0"]
        return ["serial0", "ttyS1", "ttyS0"]

    def console_on_header(self, command_lines: Iterable[Path]) -> str:
        """Cite the word that puts a console on that UART, in the first file that exists."""
        for file in command_lines:
            if file.is_file():
                consoles = [f"console={tty}" for tty in self.header_ttys()]
                return next((f"'{word}' in {file}" for word in read_text(file).split()
                             if word.partition(",")[0] in consoles), "")
        return ""

    def console_cure(self) -> str:
        if self.is_pi:
            return ("remove console=serial0,115200 (or console=ttyS0, ttyAMA0) from cmdline.txt, "
                    "and reboot")
        return "set console=ttyS0,115200n8 in /boot/uEnv.txt, and reboot"

    def has_cape_universal(self) -> bool:
        helper = "/ocp/P9_22_pinmux"
        return (self.is_bone and self.system.tree_path(helper).is_dir()
                and self.system.node_is_enabled(helper))

    def _is_pocketbeagle(self) -> bool:
        return "pocketbeagle" in self.system.tree_string("/compatible")

    def pin_name(self, pin: str) -> str:
        """The name by which the board's owner knows the pin with that pin_id()."""
        if pin not in BONE_PINS:
            return f"GPIO {pin}"
        return BONE_PINS[pin].pocket if self._is_pocketbeagle() else pin

    def bus_pins(self, slot: str) -> list[str]:
        if slot.startswith("cs"):
            return ("P9_17 P9_18 P9_21 P9_22" if self.is_bone else "7 8 9 10 11").split()
        if slot == "uart":
            return ("P9_24 P9_26" if self.is_bone else "14 15").split()
        return []

    def gpio_of(self, pin: str) -> tuple[str, int]:
        """A pin's chip and line. On a Pi or BeagleBone the chip is the &label of its node."""
        if self.is_pi:
            return "&gpio", int(pin)
        if self.is_bone:
            known = BONE_PINS[pin_id(pin)]
            return f"&gpio{known.bank}", known.line
        chip, _, line = pin.rpartition(":")
        return chip, int(line)

    def pin_at(self, phandle: int | None, line: int) -> str:
        """The header's pin for a line of a GPIO chip in the live tree, or nothing."""
        pins = map(str, range(28)) if self.is_pi else map(self.pin_name, BONE_PINS)
        for pin in filter(None, pins) if self.name else ():
            chip, offset = self.gpio_of(pin)
            if offset == line and self.system.phandle_of(chip[1:]) == phandle:
                return pin
        return ""

    def parse_pin(self, name: str, value: str) -> str:
        """Check the value of a pin parameter, and return its usual spelling."""
        if self.is_bone:
            return self._parse_bone_pin(name, value)
        if self.is_pi:
            if re.fullmatch(r"[0-9]{1,9}", value) and int(value) <= 27:
                return str(int(value))
            raise SetupError(f"{name}={value}: must be a number from 0 to 27: "
                             "the GPIO number, not the header pin")
        match = re.fullmatch(f"({CHIP_NAME}):([0-9]{{1,4}})", value)
        if not match:
            raise SetupError(f"{name}={value}: on this board a pin is CHIP:LINE, "
                             "such as gpiochip0:7; gpioinfo lists them")
        return f"{match[1]}:{int(match[2])}"

    def _parse_bone_pin(self, name: str, value: str) -> str:
        pin = re.sub(r"[._]0?(?=[0-9]$)", "_0", value.upper()).replace(".", "_")
        names = sorted(filter(None, map(self.pin_name, BONE_PINS)))
        # A memory card does not say which of the two boards it is for.
        if pin not in names and (self.system.has_tree() or not pin or pin_id(pin) not in BONE_PINS):
            raise SetupError(f"{name}={value}: must be one of {' '.join(names)}")
        self.need_labels(f"{name}={value}")
        if re.search("wireless|blue", self.system.tree_string("/compatible")):
            warn(f"{name}={value}: known to be free only on a BeagleBone Black; "
                 "check this board's pins")
        return pin
