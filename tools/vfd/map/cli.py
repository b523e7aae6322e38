# SPDX-License-Identifier: GPL-2.0-only
"""The command line of vfd-map."""
from __future__ import annotations

import argparse
import os
import re
import signal
import sys
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import NoReturn, Optional

from ..setup.description import PANELS, is_path, load_description
from ..setup.files import replace_file, with_suffix
from ..setup.messages import SetupError, say, warn
from ..setup.request import is_setting, split_settings
from ..setup.system import System, encode, read_bytes, read_text
from .chips import CHIPS, find_chip
from .console import Terminal
from .description import Original, describe, extend, read_wiring
from .dialogue import Dialogue, Quit
from .interview import interview
from .panel import LivePanel
from .saved import SavedAnswers
from .search import DarkTube
from .tube import chip_name, find_bound
from .wiring import Wiring

USAGE = """\
Usage: vfd-map [OPTION]... [PANEL] FILE.dtsi [NAME=VALUE]...

Light a PT6315, PT6311 or PT6312 panel piece by piece, ask what lit, write its
description to FILE.dtsi, and leave the panel working:

  sudo vfd-map pt6312 my-panel.dtsi
  sudo vfd-map pt6315 my-panel.dtsi data=17 clock=27 select=22 keys=23

PANEL is the chip's name, or a ready panel or description to start from. The
parameters are those of vfd-setup. With no PANEL, the chip must be bound already.

Options:
  -a, --add            add keys and icons to the description in FILE.dtsi
  -d, --display vfdN   use this bound display
  -f, --force          replace FILE.dtsi if it exists
  -h, --help           show this text

At any question:
  u   undo the last answer        r   repeat: blink or show again what is lit
  ?   explain the question        q   quit; the same command goes on from there"""


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        warn(f"{message}; try 'vfd-map --help'")
        sys.exit(2)


class Options(argparse.Namespace):
    add: bool
    display: str
    force: bool
    help: bool
    words: list[str]
    panel: str
    output: str
    parameters: list[str]


def parse_options(arguments: list[str]) -> Options:
    parser = Parser(add_help=False, allow_abbrev=False)
    for name in ("add", "force", "help"):
        parser.add_argument(f"-{name[0]}", f"--{name}", action="store_true")
    parser.add_argument("-d", "--display", default="")
    parser.add_argument("words", nargs="*")
    options = Options()
    parser.parse_intermixed_args(arguments, options)
    if options.help:
        say(USAGE)
        sys.exit(0)

    options.parameters = [word for word in options.words[1:] if is_setting(word)]
    names = [word for word in options.words if word not in options.parameters]
    if not 1 <= len(names) <= 2 - options.add or not all(names):
        parser.error("name one file to write" + ("" if options.add else ", after the chip"))
    if names[-1] in CHIPS:
        parser.error(f"name one file to write after the chip, as in '{names[-1]} my-panel.dtsi'")
    options.output = names[-1] if "/" in names[-1] else f"./{names[-1]}"
    options.panel = options.output if options.add else "".join(names[:-1])
    return options


def _without_reversed(words: list[str]) -> list[str]:
    """It would mirror every description that is tried, so that no check could pass."""
    settings = split_settings(words)
    if settings.pop("reversed", None) is not None:
        say("reversed is left out: the description gets the order of the cells from your answers.")
    return [f"{name}={value}" for name, value in settings.items()]


def _check_output(options: Options) -> None:
    output = Path(options.output)
    if output.is_dir():
        raise SetupError(f"{options.output} is a folder")
    if output.exists() and not (options.force or options.add):
        raise SetupError(f"{options.output} exists; choose another name, "
                         "or use --add to add to it or --force to replace it")
    if not output.parent.is_dir() or not os.access(output.parent, os.W_OK):
        raise SetupError(f"cannot write to {output.parent}/")


class Job:
    """One run, from what is known at the start to the written description."""

    def __init__(self, options: Options) -> None:
        self.options = options
        self.bound = find_bound(options.display) if options.display or not options.panel else None
        word = options.panel or chip_name(self.bound or Path())
        node = load_description(System(), word).node
        self.compatibles = node.strings("compatible")
        chip = find_chip(self.compatibles)
        if not chip:
            raise SetupError(f"{word} has no PT6315, PT6311 or PT6312, and needs no map")
        if self.bound and find_chip([chip_name(self.bound)]) != chip:
            raise SetupError(f"{self.bound.name} is not a {chip.name}")

        self.original: Optional[Original] = None
        self.start = Wiring(chip)
        if word not in CHIPS:
            text = read_text(Path(word) if is_path(word) else PANELS / f"{word}.dtsi")
            self.original = Original(re.sub(r"\r\n?", "\n", text.removeprefix("\ufeff")), node)
            self.start = read_wiring(chip, node)

        self.output = Path(options.output)
        self.saved_path = with_suffix(self.output, ".answers")
        self.saved = SavedAnswers(chip, read_text(self.saved_path), str(self.saved_path))
        if not self.original:
            self.saved.take_up_old(self.start)

    def describe(self, wiring: Wiring) -> str:
        if self.original:
            return extend(wiring, self.original)
        return describe(wiring, self.compatibles)

    def save(self) -> None:
        if self.saved.old or self.saved.answers:
            replace_file(self.saved_path, encode(self.saved.text()))
        else:
            self.saved_path.unlink(missing_ok=True)

    def set_aside(self) -> None:
        """Copy the file of answers, and never over another copy."""
        data = read_bytes(self.saved_path)
        names = (with_suffix(self.saved_path, f".{number}") for number in count(1))
        copy = next(name for name in names if not name.exists() or read_bytes(name) == data)
        replace_file(copy, data)
        say(f"\nSome saved answers do not fit this run, so all have been copied to {copy}.\n"
            "If you began with another command, quit now and give that one again.")

    def _write(self, wiring: Wiring) -> None:
        text = encode(self.describe(wiring))
        if self.options.add and text != read_bytes(self.output):
            backup = with_suffix(self.output, ".bak")
            replace_file(backup, read_bytes(self.output))
            say(f"\nThe description as it was is in {backup}.")
        replace_file(self.output, text)
        self.saved_path.unlink(missing_ok=True)
        say(f"\nWrote {self.options.output}.")

    def run(self) -> None:
        if self.saved.old or self.saved.answers:
            say(f"Going on from {self.saved_path}; remove that file to start afresh.")
        if self.original and self.saved.old:
            self.set_aside()
            self.saved.old.clear()
        words = _without_reversed(self.options.parameters)
        with LivePanel(self.start.chip, self.describe, self.output.parent) as panel:
            if self.bound:
                panel.start_on(self.bound, words)
            else:
                panel.start_with(self.options.panel, words)
            say(f"Mapping {panel.tube.name}, a {self.start.chip.name.upper()}. "
                "At any question: u undo, r repeat, ? explain, q quit.")
            dialogue = Dialogue(Terminal(), panel, self.saved, self.save, self.set_aside)
            try:
                wiring = interview(dialogue, self.start)
            except DarkTube:
                # What was seen of a dark tube means nothing.
                self.saved.answers.clear()
                self.save()
                raise SetupError("nothing lit; check the wires, and the tube's filament and "
                                 "high voltage") from None
            self._write(wiring)
            panel.finish(self.options.output)


def _quit(*_: object) -> None:
    raise Quit


def main() -> int:
    options = parse_options(sys.argv[1:])
    for number in (signal.SIGHUP, signal.SIGINT, signal.SIGQUIT, signal.SIGTERM):
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, _quit)
    messages = []
    job = None
    try:
        _check_output(options)
        job = Job(options)
        job.run()
        return 0
    except Quit:
        pass
    except (SetupError, OSError) as error:
        messages.append(str(error))
    if job and job.saved_path.exists():
        messages.append(f"your answers are in {job.saved_path}; "
                        "the same command goes on from there")
    # After a hang-up there is no terminal to tell.
    with suppress(OSError):
        for message in messages:
            warn(message)
    return 1
