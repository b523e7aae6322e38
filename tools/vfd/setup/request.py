# SPDX-License-Identifier: GPL-2.0-only
"""A panel with the NAME=VALUE words that follow it, checked against its chip and the board."""
from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from .boards import Board, pin_id
from .chips import Limit
from .description import Description
from .fdt import Node
from .messages import SetupError, say

# In the order in which they are written to boot files and rules.
PARAMETERS = ("cs", "digits", "rows", "reversed", "brightness", "reset", "speed", "en", "keep",
              "rom", "data", "clock", "select", "keys", "number")
UART_PARAMETERS = ("reset", "en", "keep", "number")
PIN_PARAMETERS = ("data", "clock", "select", "keys", "reset", "en")
# The pins that a display's own node names. Displays may share these.
PIN_PROPERTIES = {"reset": "reset-gpios", "en": "enable-gpios"}
NUMBER_PROPERTIES = {
    "digits": "display-width-chars",
    "rows": "display-height-chars",
    "brightness": "default-brightness",
    "rom": "princeton,rom-mask",
    "speed": "spi-max-frequency",
    "number": "linux,display-number",
}
FLAG_PROPERTIES = {
    # Either name reverses, and an older driver knows only the second.
    "reversed": ("reversed", "princeton,reversed"),
    "keep": ("retain-state-shutdown",),
}
# The limits that are the same for every chip.
FIXED_LIMITS = {"cs": Limit(0, [1]), "speed": Limit(10000, [100000000]), "number": Limit(0, [255])}
# The property that a chip must have for a parameter, and what it lacks otherwise.
NEEDS = {
    "digits": ("display-width-chars", "choice of width"),
    "rows": ("display-height-chars", "choice of rows"),
    "brightness": ("default-brightness", "choice of brightness"),
    "rom": ("princeton,rom-mask", "choice of ROM masks"),
    "reset": ("reset-gpios", "reset pin"),
    "keys": ("linux,keymap", "keys"),
}


def is_setting(word: str) -> bool:
    """Whether a word is for split_settings(), and so names no panel or file."""
    return bool(re.match(rf"[a-z]+=|({'|'.join(FLAG_PROPERTIES)})(,|$)", word))


def split_settings(words: Iterable[str]) -> dict[str, str]:
    """Take "a=1 b=2", and config.txt's "a=1,b=2". The last of a name counts."""
    settings = {}
    for setting in filter(None, ",".join(words).split(",")):
        name, equals, value = setting.partition("=")
        if not equals and name not in FLAG_PROPERTIES:
            raise SetupError(f"'{setting}' is not NAME=VALUE")
        settings[name] = value if equals else "1"
    return settings


def parse_spi_device(value: str) -> str:
    match = re.fullmatch(r"(?:(?:/dev/)?spidev|spi)?([0-9]{1,5})\.([0-9]{1,3})", value)
    if not match:
        raise SetupError(f"spi={value}: must be an SPI device, such as spi0.0")
    return f"spi{int(match[1])}.{int(match[2])}"


class Request(NamedTuple):
    board: Board
    panel: Description
    # The given PARAMETERS in that order, each in its usual spelling.
    values: dict[str, str]
    # Where the display is, if spi= or tty= says.
    spi: str = ""
    tty: str = ""

    @property
    def has_overlay(self) -> bool:
        """Whether the board has an overlay for the place where the display is."""
        if self.spi:
            return bool(self.board.overlay_slot(self.spi))
        return bool(self.board.name) and not self.tty

    @property
    def slot(self) -> str:
        """That overlay's place: cs0, cs1, gpio or uart. Each holds one display."""
        if not self.panel.chip.is_spi:
            return "uart"
        return "gpio" if "data" in self.values else f"cs{self.values.get('cs', '0')}"

    @property
    def pins(self) -> dict[str, str]:
        return {name: self.values[name] for name in PIN_PARAMETERS
                if self.values.get(name, "data") != "data"}

    def words(self) -> list[str]:
        return [f"{name}={value}" for name, value in self.values.items()]

    def short_words(self) -> list[str]:
        """The words for a command line, without those that change nothing."""
        own = self.panel.node
        idle = {"cs=0", f"rom={own.number('princeton,rom-mask', 1)}",
                f"digits={own.number('display-width-chars')}"}
        if own.properties.keys().isdisjoint(FLAG_PROPERTIES["reversed"]):
            idle.add("reversed=0")
        return ["reversed" if word == "reversed=1" else word
                for word in self.words() if word not in idle]

    def overrides(self) -> dict[str, list[int] | None]:
        """The cells of each property that a parameter sets, or None if it takes it away."""
        result: dict[str, list[int] | None] = {}
        for name, value in self.values.items():
            if name in NUMBER_PROPERTIES:
                result[NUMBER_PROPERTIES[name]] = [int(value)]
            for flag in FLAG_PROPERTIES.get(name, ()):
                result[flag] = [] if value == "1" else None
        return result

    def node(self) -> Node:
        """The display's node with the parameters in it, but for those that name pins."""
        properties = dict(self.panel.node.properties)
        for name, cells in self.overrides().items():
            if cells is None:
                properties.pop(name, None)
            else:
                properties[name] = b"".join(cell.to_bytes(4, "big") for cell in cells)
        return Node(properties, self.panel.node.children)


def _parse_value(board: Board, panel: Description, name: str, value: str) -> str:
    limits = panel.chip.limits
    if name in NEEDS and NEEDS[name][0] not in limits:
        raise SetupError(f"{name}={value}: this chip has no {NEEDS[name][1]}")
    if name == "en" and "vdd-supply" in panel.node.properties:
        raise SetupError(f"en={value}: {panel.name} has a vdd-supply of its own")
    if name == "cs" and board.is_bone and value != "0":
        raise SetupError(f"cs={value}: a BeagleBone's header has only chip select 0")
    # On a segment chip, only a list of the cells can give a second row.
    if (name, value) == ("rows", "2") and "digits" in limits.keys() - panel.node.children.keys():
        raise SetupError(f"rows=2: {panel.name} takes only 1")
    if name in FLAG_PROPERTIES:
        if value in ("1", "y", "yes", "on", "true"):
            return "1"
        if value in ("0", "n", "no", "off", "false"):
            return "0"
        raise SetupError(f"{name}={value}: must be 0 or 1")
    if name in PIN_PARAMETERS:
        return value if (name, value) == ("keys", "data") else board.parse_pin(name, value)
    number = int(value) if re.fullmatch(r"[0-9]{1,9}", value) else -1
    limit = FIXED_LIMITS.get(name) or limits[NUMBER_PROPERTIES[name]]
    fault = limit.value_fault(number, panel.name)
    if fault:
        raise SetupError(f"{name}={value}: {fault}")
    return str(number)


def _need_known_names(panel: Description, names: Iterable[str]) -> None:
    for name in names:
        if name not in (*PARAMETERS, "spi", "tty"):
            raise SetupError(f"unknown parameter '{name}'; "
                             f"there are: {' '.join(PARAMETERS)} spi tty")
        if panel.chip.is_spi and name == "tty":
            raise SetupError(f"tty: that is for the UART module, and {panel.name} is on SPI")
        if not panel.chip.is_spi and name not in (*UART_PARAMETERS, "tty"):
            raise SetupError(f"{name}: the UART module takes only "
                             f"{', '.join(UART_PARAMETERS)} and tty")


def _need_whole_bus(values: dict[str, str]) -> None:
    missing = [name for name in ("data", "clock", "select") if name not in values]
    if len(missing) == 3:
        if "keys" in values:
            raise SetupError(f"keys={values['keys']} goes with data=, clock= and select=; "
                             "SPI0 reads keys on its own input")
    elif missing:
        raise SetupError(f"{missing[0]}= is missing: data=, clock= and select= go together")
    elif "cs" in values:
        raise SetupError(f"cs={values['cs']} is a chip select of SPI0, and select= takes its place")


def _need_distinct_pins(request: Request) -> None:
    users: dict[str, str] = {}
    for name, value in request.pins.items():
        pin, setting = pin_id(value), f"{name}={value}"
        if request.has_overlay and pin in request.board.bus_pins(request.slot):
            raise SetupError(f"{setting}: the display's bus uses that GPIO")
        if name == "keys" and users.get(pin, "").startswith("data="):
            raise SetupError(f"{setting}: for one wire to DIN and DOUT, give keys=data")
        if pin in users:
            raise SetupError(f"{setting}: {users[pin]} has that pin already")
        users[pin] = setting


def _need_cell_for_each_digit(panel: Description, digits: int) -> None:
    node = panel.node
    # A Futaba has as many cells as it scans grids.
    grids = node.number("num-grids") if panel.chip.compatible.startswith("futaba,") else 0
    cells = grids or len(node.child("digits").children)
    if 0 < cells < digits:
        raise SetupError(f"digits={digits}: {panel.name} has only {cells} cells")
    listed = len(node.cells("digit-grids") or node.cells("princeton,digit-grids"))
    if 0 < listed < digits:
        raise SetupError(f"digits={digits}: {panel.name} lists only {listed} digit-grids")


def parse_request(board: Board, panel: Description, settings: dict[str, str]) -> Request:
    _need_known_names(panel, settings)
    spi = parse_spi_device(settings["spi"]) if "spi" in settings else ""
    if settings.get("tty") == "":
        raise SetupError("tty=: must be a serial port, such as /dev/ttyUSB0")
    for name in ("cs", "select"):
        if spi and name in settings:
            raise SetupError(f"{name}={settings[name]}: spi={spi} names the chip select already")
    if "cs" in settings and not board.name:
        raise SetupError(f"cs={settings['cs']}: on this board, name the device instead, "
                         "as in spi=spi0.0")
    if board.overlay_slot(spi) == "cs1":
        settings = {**settings, "cs": "1"}
    values = {name: _parse_value(board, panel, name, settings[name])
              for name in PARAMETERS if name in settings}
    request = Request(board, panel, values, spi, settings.get("tty", ""))
    _need_whole_bus(values)
    _need_distinct_pins(request)
    _need_cell_for_each_digit(panel, int(values.get("digits", 0)))
    for fault in panel.chip.faults(request.node()):
        raise SetupError(f"{panel.word}: {fault}")
    return request


def mention_unnamed_pins(request: Request) -> None:
    """The chips cannot answer, so a pin that is wired but not named shows only as a dark tube."""
    panel, values = request.panel, request.values
    if ("reset" not in values and "reset-gpios" in panel.chip.limits
            and "reset-gpios" not in panel.node.properties):
        say("If the display's reset or EN pin is wired to the board, "
            "it stays dark without reset= or en=.")
    if "data" in values and "keys" not in values and "linux,keymap" in panel.node.properties:
        say("Its keys cannot be read without keys=PIN or keys=data.")
