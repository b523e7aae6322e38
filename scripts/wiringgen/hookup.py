# SPDX-License-Identifier: GPL-2.0-only
"""Read wiring.ini, and work out each module's wires on each of its boards."""

import configparser
from dataclasses import dataclass, replace
from pathlib import Path

BOARD_SUPPLIES = ("5 V", "3.3 V")
SHIFTERS = ("none", "one-way", "two-way")
SHIFTER_CHANNELS = 4
# An enable pin is no input of the chip, and DOUT is open drain.
UNSHIFTED = ("en", "keys", "ground", "supply")
PARAMETER_ORDER = ("data", "clock", "select", "reset", "en")


class WiringError(Exception):
    pass


@dataclass(frozen=True)
class Pin:
    number: int
    name: str
    gpio: str

    def __str__(self) -> str:
        return f"{self.name} (GPIO {self.gpio})" if self.gpio else self.name


@dataclass(frozen=True)
class Board:
    name: str
    title: str
    header_size: int
    header_name: str
    named: list[str]
    pins: dict[str, Pin]

    def pin(self, signal: str) -> Pin:
        if signal not in self.pins:
            raise WiringError(f"the board {self.name} has no signal {signal}")
        return self.pins[signal]


@dataclass(frozen=True)
class Module:
    name: str
    title: str
    looks: str
    panel: list[str]
    labels: dict[str, str]
    supply: str
    shifter: str
    boards: list[Board]
    danger: str
    note: str
    guide_panels: list[str]

    @property
    def own_supply(self) -> bool:
        return self.supply not in BOARD_SUPPLIES

    def shifts(self, signal: str) -> bool:
        return self.shifter != "none" and signal not in UNSHIFTED

    def board_pin(self, board: Board, signal: str) -> Pin | None:
        if signal != "supply":
            return board.pin(signal)
        return None if self.own_supply else board.pin(self.supply)

    def command(self, board: Board) -> str:
        pins = [f"{signal}={board.pin(signal).gpio or board.pin(signal).name}"
                for signal in PARAMETER_ORDER if signal in board.named and signal in self.labels]
        return " ".join(["sudo vfd-setup enable", self.panel[0], *pins, *self.panel[1:]])

    def image(self, board: Board) -> str:
        return f"images/wiring-{self.name}-{board.name}.svg"


def drawn_modules(modules: list[Module]) -> list[Module]:
    """Add a copy for each panel that a guide shows with its own command."""
    return modules + [replace(module, name=panel, panel=[panel])
                      for module in modules for panel in module.guide_panels]


def read_board(name: str, section: configparser.SectionProxy) -> Board:
    size, _, prefix = section["header"].partition(" ")
    pins = {}
    for signal, value in section.items():
        if signal not in ("title", "header", "named"):
            number, _, gpio = value.partition(" ")
            pins[signal] = Pin(int(number), f"{prefix or 'pin '}{number}", gpio)
    return Board(name, section["title"], int(size), prefix.rstrip("_"),
                 section["named"].split(), pins)


def read_module(name: str, section: configparser.SectionProxy, boards: dict[str, Board]) -> Module:
    lines = (line.partition(": ") for line in section["pins"].strip().splitlines())
    module = Module(name, section["title"], section["looks"], section.get("panel", name).split(),
                    {signal: label for signal, _, label in lines}, section["supply"],
                    section["shifter"],
                    [boards[board] for board in section.get("boards", "pi").split()],
                    section.get("danger", ""), section["note"],
                    section.get("guide_panels", "").split())
    if module.shifter not in SHIFTERS:
        raise WiringError(f"{name}: shifter is one of {', '.join(SHIFTERS)}")
    if not {"ground", "supply"} <= module.labels.keys():
        raise WiringError(f"{name}: pins must have ground and supply")
    if sum(map(module.shifts, module.labels)) > SHIFTER_CHANNELS:
        raise WiringError(f"{name}: a shifter has only {SHIFTER_CHANNELS} channels")
    return module


class Parser(configparser.ConfigParser):
    def optionxform(self, optionstr: str) -> str:
        return optionstr


def read_modules(path: Path) -> list[Module]:
    parser = Parser(interpolation=None, delimiters=("=",))
    boards: dict[str, Board] = {}
    modules = []
    try:
        parser.read_string(path.read_text(encoding="utf-8"), str(path))
        for heading in parser.sections():
            kind, name = heading.split()
            if kind == "board":
                boards[name] = read_board(name, parser[heading])
            else:
                modules.append(read_module(name, parser[heading], boards))
    except KeyError as error:
        raise WiringError(f"{path}: [{heading}] needs {error}") from error
    except (configparser.Error, ValueError) as error:
        raise WiringError(f"{path}: {error}") from error
    return modules
