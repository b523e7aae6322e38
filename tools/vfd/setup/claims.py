# SPDX-License-Identifier: GPL-2.0-only
"""What the rest of the boot configuration takes: pins, chip selects and buses."""
from __future__ import annotations

import re
from functools import lru_cache
from itertools import takewhile
from pathlib import Path

from .boards import bone_overlay_pins, pin_id
from .bootconfig import BLOCK_MARK, BootConfig
from .settings import Setting
from .system import read_bytes


@lru_cache(maxsize=None)
def _overlay_table() -> list[list[str]]:
    lines = Path(__file__).with_name("pi-overlays.tsv").read_text("utf-8").splitlines()
    return [line.split() for line in lines if line and not line.startswith("#")]


def _table_entry(name: str) -> list[str]:
    """A Pi 5's own overlay matches only a line that is meant for it."""
    return next((words for pattern, *words in _overlay_table() if re.fullmatch(pattern, name)
                 and (not name.endswith("-pi5") or "-pi5" in pattern)), [])


class _Parameters:
    """Those of an overlay or of the board's own tree. Only numbers and switches matter."""

    def __init__(self) -> None:
        self.values: dict[str, str] = {}
        self.sources: dict[str, Setting] = {}

    def add(self, words: str, source: Setting) -> None:
        for word in words.split(","):
            if match := re.fullmatch(r"([A-Za-z0-9_-]+)(?:=([A-Za-z0-9]+))?", word):
                self.values[match[1]] = match[2] or "on"
                self.sources[match[1]] = source

    def flag_source(self, pattern: str) -> Setting | None:
        """The setting that switches on a parameter with such a name."""
        return next((self.sources[name] for name, value in self.values.items()
                     if re.fullmatch(pattern, name)
                     and value not in ("0", "n", "no", "off", "false")), None)


class Claims:
    def __init__(self, config: BootConfig) -> None:
        self._config = config
        # The setting that takes each pin, chip select (cs0, cs1) and bus (spi0, uart).
        self.takers: dict[str, Setting] = {}
        # A Pi's pins for SPI0, as the other overlays leave them.
        self.spi0_pins = {"miso": "9", "mosi": "10", "clock": "11", "cs0": "8", "cs1": "7"}
        settings = config.settings.active
        if config.home.is_for_pi and settings:
            self._claim_for_board(settings)
        for index, setting in enumerate(settings):
            if setting.line.startswith("dtoverlay="):
                self._claim_for_overlay(setting, settings[index + 1:])
            elif re.match(r"uboot_overlay_addr.=|dtb_overlay=", setting.line):
                self._claim_for_cape(setting)

    def _claim(self, word: str, source: Setting, given: _Parameters) -> None:
        """Follow one word of pi-overlays.tsv."""
        if ":" in word:
            flag, _, rest = word.partition(":")
            flag_source = given.flag_source(flag.lstrip("!"))
            if flag.startswith("!") == (flag_source is None):
                self._claim(rest, flag_source or source, given)
        elif word.startswith("@"):
            for inner in _table_entry(word):
                self._claim(inner, source, given)
        elif "=" in word:
            name, _, default = word.partition("=")
            prefix = default.rstrip("0123456789")
            self._claim(prefix + given.values.get(name, default[len(prefix):]),
                        given.sources.get(name, source), given)
        elif span := re.fullmatch(r"([0-9]+)-([0-9]+)", word):
            for pin in range(int(span[1]), int(span[2]) + 1):
                self.takers[str(pin)] = source
        elif word in ("cs0", "cs1", "spi0", "uart"):
            self.takers[word] = source
        elif re.fullmatch(r"[1-9]?[0-9]|0x[0-9A-Fa-f]{1,2}", word):
            self.takers[str(int(word, 0))] = source

    def _claim_for_board(self, settings: list[Setting]) -> None:
        given = _Parameters()
        for setting in settings:
            if setting.line.startswith(("dtparam=", "enable_uart=")):
                given.add(setting.line.removeprefix("dtparam="), setting)
        uart = "uart0" if self._config.board.name == "pi5" else "enable_uart"
        for word in ("@dtparam", f"{uart}:uart"):
            self._claim(word, settings[0], given)

    def _claim_for_overlay(self, setting: Setting, later: list[Setting]) -> None:
        """The dtparam lines up to the next overlay are its parameters too."""
        name, *words = re.split(r"[,:]", setting.line.partition("=")[2], maxsplit=1)
        given = _Parameters()
        given.add("".join(words), setting)
        for other in takewhile(lambda s: not s.line.startswith(("dtoverlay=", BLOCK_MARK)), later):
            if other.line.startswith("dtparam="):
                given.add(other.line.partition("=")[2], other)
        if selects := re.match(r"spi0-([012])cs", name):
            self.spi0_pins["cs0"] = given.values.get("cs0_pin", "8") if selects[1] != "0" else ""
            self.spi0_pins["cs1"] = given.values.get("cs1_pin", "7") if selects[1] == "2" else ""
            if given.flag_source("no_miso"):
                self.spi0_pins["miso"] = ""
        # A Pi 5 loads an overlay's twin of that name, if there is one.
        twin = _table_entry(f"{name}-pi5") if self._config.board.name == "pi5" else []
        for word in twin or _table_entry(name):
            self._claim(word, setting, given)

    def _claim_for_cape(self, setting: Setting) -> None:
        """The overlays that only switch on one of our buses share it."""
        name = re.split(r"[=/]", setting.line)[-1]
        if name.startswith("BB-SPIDEV0-"):
            self.takers["spi0"] = setting
        elif name.startswith("BB-UART1-00"):
            self.takers["uart"] = setting
        elif not name.startswith("vfd-"):
            kernel = self._config.settings.value("uname_r")
            for folder in ("/lib/firmware", f"/boot/dtbs/{kernel}/overlays"):
                overlay = read_bytes(self._config.board.system.path(f"{folder}/{name}"))
                self.takers.update(dict.fromkeys(bone_overlay_pins(overlay), setting))

    def _bus_pins(self, slot: str) -> list[str]:
        if self._config.board.is_pi and slot.startswith("cs"):
            return [pin for pin in self.spi0_pins.values() if pin]
        return self._config.board.bus_pins(slot)

    def _header_uart_is_off(self) -> bool:
        """Where Bluetooth has the other UART, the header's is off by default."""
        board = self._config.board
        if not board.is_pi or board.name == "pi5" or "uart" in self.takers:
            return False
        return self._config.settings.value("enable_uart") == "0" or (
            board.name == "pi"
            and not board.system.node_is_enabled(board.system.labelled_node("uart1")))

    def _pin_taker(self, pin: str) -> str:
        """Cite what takes a pin, for itself or for its bus."""
        claims = [pin]
        if pin in self._bus_pins("cs0"):
            claims += ["spi0", "cs0", "cs1"]
        if pin in self._bus_pins("uart"):
            claims.append("uart")
            # A console on a UART that is off takes no pins.
            console = not self._header_uart_is_off() and self._config.next_console_on_header()
            if console:
                return f"the serial console, {console}"
        return next((self.takers[claim].cite() for claim in claims if claim in self.takers), "")

    def first_clash(self, slot: str, pins: dict[str, str]) -> tuple[str, str] | None:
        """The fault and its cure, if a display's bus or one of its pins is taken."""
        board = self._config.board
        on_spi = slot.startswith("cs")
        ways = "data=, clock= and select="
        if on_spi and slot in self.takers:
            other = 1 - int(slot[2])
            if f"cs{other}" not in self.takers:
                ways = f"cs={other}, or {ways}"
            return (f"chip select {slot[2]} is taken by {self.takers[slot].cite()}",
                    f"remove that line, or wire the display for {ways}")
        for pin in self._bus_pins(slot):
            if pin in self.takers:
                rewire = f", or wire the display for {ways}" if on_spi else ""
                return (f"the display's bus needs {board.pin_name(pin)}, "
                        f"which is taken by {self.takers[pin].cite()}",
                        f"remove that line{rewire}")
        for name, value in pins.items():
            pin = pin_id(value)
            taker = self._pin_taker(pin)
            if taker or (on_spi and pin in self._bus_pins(slot)):
                taker = taker or "the display's bus"
                return (f"{name}={value}: {board.pin_name(pin)} is taken by {taker}",
                        "wire it to another pin, or remove that setting")
        return None
