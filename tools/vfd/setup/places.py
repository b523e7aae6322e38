# SPDX-License-Identifier: GPL-2.0-only
"""Where a display without an overlay is wired: an SPI device, three GPIOs or a serial port."""
from __future__ import annotations

import os
import re
import stat
from abc import ABC, abstractmethod
from contextlib import suppress
from pathlib import Path

from .boards import Board
from .chips import chip_of_modalias, find_chip
from .fdt import Node, read_folder
from .gpio import Line
from .messages import SetupError, either, say
from .request import Request
from .rules import Rule
from .system import (System, find_program, read_attribute, run_quietly, same_file, wait_for,
                     write_attribute)

SPI_BUS = "/sys/bus/spi"
BY_ID = "/dev/serial/by-id"
SPIDEV_ALIASES = ("spi:dh2228fv", "spi:bk4", "spi:spidev")
# As in dts/spi-gpio.dtsi.
BUS_PROPERTIES = {"data": "mosi-gpios", "clock": "sck-gpios", "select": "cs-gpios",
                  "keys": "miso-gpios"}
# What a name may have if it is to stand in a udev rule, where quotes and wildcards are special.
PLAIN_NAME = r"[A-Za-z0-9#+.:=@_/-]+"


def _udev_match(key: str, name: str) -> str:
    pattern = "".join(char if re.match(PLAIN_NAME, char) else "?" for char in name)
    return f'{key}=="{pattern}"'


def _need_closed(node: Path) -> None:
    """A program that has the device open would not be told, and would get errors from then on."""
    if not node.is_char_device():
        return
    for process in filter(str.isdigit, os.listdir("/proc")):
        with suppress(OSError):
            for file in os.scandir(f"/proc/{process}/fd"):
                if os.readlink(file) == str(node):
                    raise SetupError(f"{read_attribute(Path('/proc', process, 'comm'))} "
                                     f"(process {process}) has {node} open; stop it first")


class Place(ABC):
    """Each place holds one display."""

    def __init__(self, board: Board, name: str) -> None:
        self.board = board
        self.system = board.system
        self.name = name

    @property
    @abstractmethod
    def slot(self) -> str:
        """The slot that the board's overlays have for this place, or nothing."""

    @abstractmethod
    def bus(self) -> str:
        """The place as the kernel's vfd-attach takes it."""

    @abstractmethod
    def words(self) -> list[str]:
        """The parameters that name the place on a command line."""

    @abstractmethod
    def rule_parts(self, lines: dict[str, Line]) -> tuple[str, list[str]]:
        """The match of a udev rule for the place, and the parameters that name it there."""

    @abstractmethod
    def has_rule(self, rule: Rule) -> bool:
        """Whether that rule is for this place."""

    def rule_name(self) -> str:
        return self.name

    def overlay_node(self) -> Node | None:
        """The node of the display that the device tree has here."""
        return None

    def overlay_bus_words(self) -> list[str]:
        """data= and the like, if this is the bus that the board's overlay has made of GPIOs."""
        return []

    def slot_to_switch_on(self) -> str:
        """The slot whose bus is off, and takes its pins as prepare() switches it on."""
        return ""

    def check(self) -> None:
        """Refuse a place that is missing or in use. This changes nothing."""

    def prepare(self) -> None:
        """Get the place ready for the kernel to take."""

    def restore(self) -> None:
        """Give the place back to whatever had it before prepare()."""


class GpioPlace(Place):
    def __init__(self, board: Board) -> None:
        super().__init__(board, "gpio")

    @property
    def slot(self) -> str:
        return "gpio"

    def bus(self) -> str:
        return "gpio"

    def words(self) -> list[str]:
        return []

    def rule_parts(self, lines: dict[str, Line]) -> tuple[str, list[str]]:
        # A chip's number can change from boot to boot, so it is known by its parent device.
        # The older folder that a chip may have in sysfs has no device number.
        match = 'SUBSYSTEM=="gpio", KERNEL=="gpiochip*", ENV{MAJOR}=="?*"'
        parent = lines["data"].chip.folder.resolve().parent
        if (parent / "subsystem").exists():
            match += f", {_udev_match('KERNELS', parent.name)}"
        return match, []

    def has_rule(self, rule: Rule) -> bool:
        return rule.name == self.name


class SerialPlace(Place):
    def __init__(self, board: Board, given: str) -> None:
        self._given = given if given.startswith("/") else f"/dev/{given}"
        self._port = board.system.path(self._given).resolve()
        super().__init__(board, self._port.name)

    @property
    def slot(self) -> str:
        on_header = self.board.name and any(
            same_file(self._port, self.system.path(f"/dev/{tty}"))
            for tty in self.board.header_ttys())
        return "uart" if on_header else ""

    def bus(self) -> str:
        number = self._port.stat().st_rdev
        return f"{os.major(number)}:{os.minor(number)}"

    def words(self) -> list[str]:
        return [f"tty={self._given}"]

    def _lasting_link(self) -> str:
        """A USB adapter's number depends on what else is plugged in, but udev's links do not."""
        links = [self._given] if self._given.startswith("/dev/serial/") else []
        links += [f"{BY_ID}/{link.name}" for link in self.system.glob(BY_ID, "*")
                  if same_file(link, self._port)]
        return next((link.removeprefix("/dev/") for link in links
                     if re.fullmatch(PLAIN_NAME, link)), "")

    def rule_name(self) -> str:
        link = self._lasting_link()
        return f"tty-{link.rpartition('/')[2]}" if link else self.name

    def rule_parts(self, lines: dict[str, Line]) -> tuple[str, list[str]]:
        link = self._lasting_link()
        match = _udev_match("SYMLINK", link) if link else _udev_match("KERNEL", self.name)
        # ModemManager would otherwise send its own commands to a new port.
        return f'SUBSYSTEM=="tty", {match}, ENV{{ID_MM_DEVICE_IGNORE}}="1"', ["tty=/dev/%k"]

    def has_rule(self, rule: Rule) -> bool:
        return rule.port != "" and self.system.path(rule.port).resolve() == self._port

    def check(self) -> None:
        if not self._port.exists():
            raise SetupError(f"there is no {self._given}; {_known_ports(self.system)}")
        if not (stat.S_ISCHR(self._port.stat().st_mode)
                and self.system.path(f"/sys/class/tty/{self.name}/device").exists()):
            raise SetupError(f"{self._given} is not a serial port; {_known_ports(self.system)}")
        if self.name in read_attribute(self.system.path("/sys/class/tty/console/active")).split():
            cure = f": {self.board.console_cure()}" if self.slot else ""
            raise SetupError(f"the serial console is on {self._given}{cure}")
        _need_closed(self._port)


def _known_ports(system: System) -> str:
    ports = [f"/dev/{port.name}" for pattern in ("ttyUSB*", "ttyACM*")
             for port in system.glob("/dev", pattern)]
    return f"the USB ports are: {' '.join(ports)}" if ports else "no USB adapter is plugged in"


class SpiPlace(Place):
    def __init__(self, board: Board, name: str) -> None:
        super().__init__(board, name)
        bus, _, self._select = name.partition(".")
        self._device = self.system.path(f"{SPI_BUS}/devices/{name}")
        self._controller = self.system.path(f"/sys/class/spi_master/{bus}")
        # If not, the kernel makes a device for the display, which goes when the display does.
        self._has_own_device = self._device.is_dir()

    @property
    def slot(self) -> str:
        return self.board.overlay_slot(self.name)

    def bus(self) -> str:
        return self.name

    def words(self) -> list[str]:
        return [f"spi={self.name}"]

    def _rule_forms(self) -> list[tuple[str, list[str]]]:
        """A bus's number can change from boot to boot, so it is known by its controller."""
        folder = self._device if self._device.is_dir() else self._controller
        parent = str(folder.resolve()).partition("/spi_master/")[0].rpartition("/")[2]
        parents = _udev_match("KERNELS", parent)
        return [(f'SUBSYSTEM=="spi", KERNEL=="spi*.{self._select}", {parents}', ["spi=%k"]),
                (f'SUBSYSTEM=="spi_master", {parents}', [f"spi=%k.{self._select}"])]

    def rule_parts(self, lines: dict[str, Line]) -> tuple[str, list[str]]:
        return self._rule_forms()[0 if self._has_own_device else 1]

    def has_rule(self, rule: Rule) -> bool:
        return any(match in rule.text and f" {words[0]} " in rule.text
                   for match, words in self._rule_forms())

    def overlay_node(self) -> Node | None:
        node = read_folder(self._device / "of_node")
        return node if find_chip(node.strings("compatible")) else None

    def overlay_bus_words(self) -> list[str]:
        bus, display = read_folder(self._controller / "of_node"), self.overlay_node()
        if not (self.board.name and display and bus.strings("compatible") == ["spi-gpio-paced"]):
            return []
        words = [f"{name}={self.board.pin_at(cells[0], cells[1]) or 'PIN'}"
                 for name, field in BUS_PROPERTIES.items() if (cells := bus.cells(field))]
        return words + ["keys=data"] * ("spi-3wire" in display.properties)

    def _driver(self) -> str:
        driver = self._device / "driver"
        return driver.resolve().name if driver.exists() else ""

    def _owner(self) -> str:
        """The device's driver; without one, what it is meant for."""
        override = read_attribute(self._device / "driver_override").replace("(null)", "")
        modalias = read_attribute(self._device / "modalias")
        if self._driver() or override:
            return self._driver() or override
        if chip_of_modalias(modalias):
            return "vfd-core"
        return "spidev" if modalias in SPIDEV_ALIASES else f"the driver for {modalias}"

    def may_be_taken(self) -> bool:
        return self._owner() == "spidev" or self._owner().startswith("vfd-")

    def _can_switch_on(self) -> bool:
        """Only a Pi's own tools can add the bus to a running system."""
        return bool(self.board.name in ("pi", "pi5", "pi-nobt") and self.slot
                    and not self._controller.is_dir() and find_program("dtparam"))

    def slot_to_switch_on(self) -> str:
        return "" if self._device.is_dir() else self.slot

    def _need_device(self) -> None:
        if self._device.is_dir():
            if not self.may_be_taken():
                raise SetupError(f"{self.name} belongs to {self._owner()}, and is left alone")
            _need_closed(self.system.path(f"/dev/spidev{self.name[3:]}"))
        elif not self._controller.is_dir():
            spare = _spare_devices(self.board)
            if spare and not self.slot:
                raise SetupError(f"there is no {self.name}, only {' '.join(spare)}")
            raise SetupError(f"there is no {self.name}: {_how_to_switch_on(self.board, self.name)}")

    def check(self) -> None:
        if not self._can_switch_on():
            self._need_device()

    def _route_bone_pins(self) -> None:
        """With cape-universal the device is there from boot, but its pins are GPIOs."""
        for pin, mode in (("P9_17", "spi_cs"), ("P9_18", "spi"), ("P9_21", "spi"),
                          ("P9_22", "spi_sclk")):
            if not run_quietly("config-pin", pin, mode):
                raise SetupError(f"config-pin could not give {pin} to SPI; "
                                 "use 'vfd-setup enable' and reboot")

    def prepare(self) -> None:
        if (self._can_switch_on() and run_quietly("dtparam", "spi=on")
                and wait_for(self._device.is_dir, 3)):
            say("Switched SPI on, until the next boot.")
        self._need_device()
        self._has_own_device = self._device.is_dir()
        if self.slot and self.board.has_cape_universal():
            self._route_bone_pins()
        # The kernel takes a device from spidev by itself, but not from a display of an overlay.
        if self._driver().startswith("vfd-"):
            write_attribute(self._device / "driver/unbind", self.name)

    def restore(self) -> None:
        if self._device.is_dir() and not self._driver():
            with suppress(OSError):
                write_attribute(self.system.path(f"{SPI_BUS}/drivers_probe"), self.name)


def _spare_devices(board: Board) -> list[str]:
    return [device.name for device in board.system.glob(f"{SPI_BUS}/devices", "spi*")
            if re.fullmatch(r"spi[0-9]+\.[0-9]+", device.name)
            and SpiPlace(board, device.name).may_be_taken()]


def _how_to_switch_on(board: Board, device: str = "") -> str:
    if board.name == "pi-mainline":
        return "Debian's device tree has SPI switched off, so use 'vfd-setup enable' and reboot"
    if board.is_pi and not board.overlay_slot(device):
        return ("put an overlay for that bus in config.txt, such as "
                f"dtoverlay={device.partition('.')[0]}-2cs, and reboot")
    if board.is_pi:
        return "put dtparam=spi=on in config.txt, and reboot"
    if board.is_bone:
        return ("name BB-SPIDEV0-00A0.dtbo in a free uboot_overlay_addr of /boot/uEnv.txt, "
                "and reboot")
    if board.system.path("/boot/armbianEnv.txt").is_file():
        return "add the board's spidev overlay to overlays= in /boot/armbianEnv.txt, and reboot"
    return ("switch SPI on in the board's device tree and reboot, "
            "or name three GPIOs with data=, clock= and select=")


def _only_spi_device(board: Board) -> str:
    spare = _spare_devices(board)
    if len(spare) > 1:
        raise SetupError(f"say with spi= which device the display is on: {' '.join(spare)}")
    if spare:
        return spare[0]
    # A controller with no spare device may lead to a boot memory, so none is guessed.
    controllers = [folder.name for folder in board.system.glob("/sys/class/spi_master", "spi*")]
    if controllers:
        raise SetupError("this board has no spidev device: name a free chip select of "
                         f"{either(controllers)}, as in spi={controllers[0]}.0")
    raise SetupError(f"this board has no spidev device: {_how_to_switch_on(board)}")


def choose_place(request: Request) -> Place:
    """A Pi or a BeagleBone has its header's buses as the default."""
    board = request.board
    if request.slot == "gpio":
        return GpioPlace(board)
    if request.slot != "uart":
        header = f"spi0.{request.values.get('cs', '0')}" if board.name else ""
        return SpiPlace(board, request.spi or header or _only_spi_device(board))
    if not request.tty and not board.name:
        raise SetupError(f"say with tty= which port the module is on; {_known_ports(board.system)}")
    ttys = [tty for tty in board.header_ttys() if board.system.path(f"/dev/{tty}").exists()]
    return SerialPlace(board, request.tty or [*ttys, *board.header_ttys()][0])


def named_place(board: Board, name: str) -> Place:
    """The place that has this Place.name."""
    if name == "gpio":
        return GpioPlace(board)
    if re.fullmatch(r"spi[0-9]+\.[0-9]+", name):
        return SpiPlace(board, name)
    return SerialPlace(board, name)
