# SPDX-License-Identifier: GPL-2.0-only
"""The command line of vfd-setup."""
from __future__ import annotations

import io
import os
import re
import sys
import textwrap

from .boards import BOARDS, Board
from .check import check_stages
from .description import load_description, panel_name, ready_panels
from .display import find_display
from .enable_overlay import disable_overlays, enable_by_overlay
from .enable_rule import disable_rules, enable_by_rule
from .files import Writer
from .identify import identify_module
from .kernels import need_recent_kernel
from .messages import SetupError, exit_on_signals, say, warn
from .overlay import compile_overlay
from .overruling import has_pin
from .patterns import show_patterns
from .places import SPI_BUS, named_place
from .report import print_report
from .request import (Request, is_setting, mention_unnamed_pins, parse_request, parse_spi_device,
                      split_settings)
from .system import System
from .trial import Trial, attach_enabled, end_trials, need_root

USAGE = """\
Usage: vfd-setup [OPTION]... COMMAND

Commands:
  try [PANEL] [NAME=VALUE]...    light a display now, with no reboot; without a
                                 panel, find it by asking what the tube shows
  try off                        give its bus and pins back
  enable PANEL [NAME=VALUE]...   have it at every boot: through an overlay on a
                                 Pi or BeagleBone, and a udev rule elsewhere
  disable [PANEL]                undo that, for one panel or for all
  check                          name the first stage that fails, and its cure
  report                         print what a bug report needs, with no passwords
  test [vfdN]                    show patterns for reversed, shifted and dead cells
  overlay PANEL [NAME=VALUE]...  only write the overlay to standard output
  attach PANEL [NAME=VALUE]...   as try, with a blank tube; the udev rule runs it

PANEL is the path of your own description (.dtsi), or one of:
{panels}

Parameters (the UART module takes only reset, en, keep, number and tty):
  reset=PIN      the pin wired to the display's reset
  en=PIN         the pin wired to its EN, which switches it on
  digits=N       text cells in a row
  rows=N         rows of text
  reversed[=0]   the first address is the rightmost cell
  brightness=N   at start: 0 is off, 1 the dimmest
  keep[=0]       leave the last text lit at power-off
  rom=N          the chip's ROM mask, the number that ends its name
  number=N       make the display /dev/vfdN
  cs=0|1         chip select of SPI0; a BeagleBone has only 0
  spi=DEVICE     any SPI bus and chip select, such as spi1.0
  speed=HZ       SPI clock; lower it for long wires
  data=PIN clock=PIN select=PIN
                 any three GPIOs in place of SPI0
  keys=PIN|data  with those: the pin wired to DOUT, or data if DIN shares its wire
  tty=PORT       the UART module's serial port, such as /dev/ttyUSB0

On a Pi, PIN is the GPIO number, not the header pin. On a BeagleBone it is the
header pin, such as P9_12. Elsewhere it is CHIP:LINE, such as gpiochip0:7.

Options:
  -n, --dry-run      show what enable or disable would change
  --board BOARD      do not detect the board:
                     {boards}
  --root DIR         work on the system mounted at DIR
  --pause SECONDS    how long test shows its first pattern (default 5)
  -h, --help         show this text

Examples: sudo vfd-setup try reset=25 en=24
          sudo vfd-setup enable futaba reset=25 en=24
          sudo vfd-setup enable ragingbits-uart tty=/dev/ttyUSB0"""


class UsageError(Exception):
    """A wrong command, option or number of arguments."""


class Invocation:
    """The options, which may stand anywhere, and the other words."""

    def __init__(self, arguments: list[str]) -> None:
        self.words: list[str] = []
        self.dry_run = False
        self.pause = 5
        self._root = self._board = ""
        remaining = iter(arguments)
        for argument in remaining:
            option, equals, value = argument.partition("=")
            if argument in ("-h", "--help"):
                panels = textwrap.fill(" ".join(ready_panels()), 80, initial_indent="  ",
                                       subsequent_indent="  ", break_on_hyphens=False)
                say(USAGE.format(panels=panels, boards=" ".join(BOARDS)))
                sys.exit(0)
            elif argument in ("-n", "--dry-run"):
                self.dry_run = True
            elif option in ("--board", "--root", "--pause"):
                self._set_option(option, value if equals else next(remaining, ""))
            elif argument.startswith("-"):
                raise UsageError(f"unknown option {argument}")
            else:
                self.words.append(argument)
        self.system = System(self._root)
        self.board = Board(self.system, self._board)

    def _set_option(self, option: str, value: str) -> None:
        if option == "--board":
            if value not in BOARDS:
                raise UsageError(f"--board is one of: {' '.join(BOARDS)}")
            self._board = value
        elif option == "--root":
            if not os.path.isdir(value):
                raise UsageError("--root needs a folder")
            self._root = os.path.realpath(value).rstrip("/")
        elif re.fullmatch(r"[0-9]{1,4}", value):
            self.pause = int(value)
        else:
            raise UsageError("--pause needs a whole number of seconds")

    def need_board(self) -> None:
        if not self.board.name:
            raise SetupError("this is not a Raspberry Pi or BeagleBone with Linux 5.10 or later; "
                             "name one with --board")

    def need_running_system(self, command: str) -> None:
        if self._root or self.dry_run:
            raise SetupError(f"{command} works on the running system, "
                             "and takes neither --root nor --dry-run")
        need_root(command)

    def request(self, panel: str, words: list[str]) -> Request:
        request = parse_request(self.board, load_description(self.system, panel),
                                split_settings(words))
        if request.has_overlay and self.board.is_pi and not self._board:
            self.board.need_labels("the overlay")
        return request


def _enable(call: Invocation, panel: str, words: list[str]) -> None:
    system = call.system
    if system.path("/proc/sys/kernel/osrelease").is_file():
        need_recent_kernel(system.kernel_release())
    # Only a running system can have a rule made for it.
    if system.root and not system.path(SPI_BUS).is_dir():
        call.need_board()
    request = call.request(panel, words)
    enable = enable_by_overlay if request.has_overlay else enable_by_rule
    enable(Writer(call.dry_run), request)


def _disable(call: Invocation, words: list[str]) -> None:
    word = "".join(words)
    if words and not panel_name(word):
        raise SetupError(f"'{word}' is not the name of a panel")
    writer = Writer(call.dry_run)
    found = [disable_overlays(writer, call.board, panel_name(word)),
             disable_rules(writer, call.board, word)]
    if word and not any(found):
        raise SetupError(f"{word} is not enabled")
    writer.report("This takes effect at the next boot.")


def _print_overlay(call: Invocation, panel: str, words: list[str]) -> None:
    if sys.stdout.isatty():
        raise SetupError("an overlay is binary: redirect it to a file")
    call.need_board()
    request = call.request(panel, words)
    if not request.has_overlay:
        raise SetupError(f"there is no overlay for {request.spi or request.tty}")
    sys.stdout.buffer.write(compile_overlay(request))
    sys.stdout.flush()


def _end_trials(call: Invocation, words: list[str]) -> None:
    settings = split_settings(words)
    if len(settings) > 1 or not settings.keys() <= {"spi", "tty", "cs"}:
        raise SetupError("try off takes only spi= or tty=")
    name = settings.get("tty")
    if "spi" in settings or "cs" in settings:
        name = parse_spi_device(settings.get("spi", f"0.{settings.get('cs')}"))
    end_trials(call.board, named_place(call.board, name) if name else None)


def _take_panel(words: list[str]) -> tuple[str, list[str]]:
    """The panel, if one stands anywhere among the parameters, and those."""
    parts = [part for word in words
             for part in ([word] if os.path.isfile(word) else word.split(",")) if part]
    panel = next((part for part in parts if not is_setting(part)), "")
    if panel:
        parts.remove(panel)
    return panel, parts


def _try(call: Invocation, words: list[str]) -> None:
    panel, words = _take_panel(words)
    recipes = call.system.glob("/etc/systemd/system/dev-vfd0.device.wants", "vfd@*")
    if recipes:
        say("A recipe may write over the digits. To prevent that: "
            f"sudo systemctl disable --now {' '.join(recipe.name for recipe in recipes)}")
    with Trial(words, call.board) as trial:
        if not panel and "tty" in trial.settings:
            panel = "ragingbits-uart"
        if panel:
            display = trial.attach(panel)
            say(f"The tube should read {display.ruler}. If not, see troubleshooting.rst.")
            if not has_pin(trial.attached.tree, "reset") and "tty" not in trial.settings:
                mention_unnamed_pins(trial.attached.request)
        else:
            display = identify_module(trial)
        display.show_ruler()
        say(f"It is /dev/{display.name} until the next boot, or until 'sudo vfd-setup try off'. "
            f"To keep it:\n  {trial.enable_command()}")
        trial.keep()


def _run(call: Invocation) -> int:
    if not call.words:
        raise UsageError("no command given")
    command, *words = call.words
    if command in ("enable", "overlay", "attach") and not words:
        raise UsageError(f"{command} needs a panel: {' '.join(ready_panels())}")
    if len(words) > {"disable": 1, "test": 1, "check": 0, "report": 0}.get(command, len(words)):
        raise UsageError(f"too many arguments for {command}")
    if command in ("try", "attach"):
        call.need_running_system(command)

    if command == "enable":
        _enable(call, words[0], words[1:])
    elif command == "disable":
        _disable(call, words)
    elif command == "overlay":
        _print_overlay(call, words[0], words[1:])
    elif command == "try" and words[:1] == ["off"]:
        _end_trials(call, words[1:])
    elif command == "try":
        _try(call, words)
    elif command == "attach":
        attach_enabled(call.board, words[0], words[1:], by_udev="DEVPATH" in os.environ)
    elif command == "test":
        show_patterns(find_display(call.system, "".join(words)), call.pause)
    elif command == "check":
        return 0 if check_stages(call.board) else 1
    elif command == "report":
        print_report(call.board)
    else:
        raise UsageError(f"unknown command {command}")
    return 0


def main() -> int:
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        # File names and boot files may be in any encoding.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="surrogateescape")
    exit_on_signals()
    try:
        return _run(Invocation(sys.argv[1:]))
    except UsageError as error:
        warn(f"{error}\nTry 'vfd-setup --help'.")
        return 2
    except BrokenPipeError:
        # Keep Python from reporting this again as it flushes its output.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except (SetupError, OSError) as error:
        warn(str(error))
    return 1
