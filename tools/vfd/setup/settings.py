# SPDX-License-Identifier: GPL-2.0-only
"""The boot configuration as the firmware reads it: through includes, and under filters."""
from __future__ import annotations

import re
from collections.abc import Mapping
from enum import Enum, auto
from pathlib import Path
from typing import NamedTuple

from .block import BYTE_ORDER_MARK
from .boards import Board
from .system import read_text

# The model filters of config.txt that a board passes, by the first match in its compatible.
MODEL_FILTERS = (
    (",500", "pi5 pi500"),
    (",5-compute-module", "pi5 cm5"),
    (",bcm2712", "pi5"),
    (",400", "pi4 pi400"),
    (",4-compute-module-s", "pi4 cm4s"),
    (",4-compute-module", "pi4 cm4"),
    (",bcm2711", "pi4"),
    (",model-zero-2", "pi0 pi0w pi02"),
    (",model-zero-w", "pi0 pi0w"),
    (",model-zero", "pi0"),
    (",3-model-.-plus", "pi3 pi3+"),
    (",3-compute-module", "pi3 cm3"),
    (",2-model-|,bcm2836", "pi2"),
    (",bcm2837", "pi3"),
    (",bcm2835", "pi1"),
)


class Readers(Enum):
    """Which boards read a line."""

    ALL = auto()
    THIS_MODEL = auto()
    OTHERS = auto()


class Setting(NamedTuple):
    line: str
    file: Path

    def cite(self) -> str:
        return f"'{self.line}' in {self.file}"


def _model_filters(board: Board) -> list[str]:
    compatible = board.system.tree_string("/compatible")
    if board.name == "pi5":
        compatible += ",bcm2712"
    return next((filters.split() for pattern, filters in MODEL_FILTERS
                 if re.search(pattern, compatible)), [])


class Settings:
    def __init__(self, board: Board, first: Path, texts: Mapping[Path, str]) -> None:
        """A text in texts stands in for its file's."""
        # The settings that hold for this board, in order, and then the lines of the others.
        self.active: list[Setting] = []
        self.inactive: list[str] = []
        # Every file that is named, in order.
        self.files: dict[Path, Readers] = {}
        self._folder = first.parent
        self._texts = texts
        self._models = _model_filters(board)
        self._readers = Readers.ALL
        self._barred = False
        self._read_file(first)

    def _enter_section(self, name: str) -> None:
        """A model's filter replaces another model's. Any other is taken to fail, until [all]."""
        if name == "all":
            self._readers, self._barred = Readers.ALL, False
        elif not re.match(r"(pi|cm)[0-9]", name):
            self._readers, self._barred = Readers.OTHERS, True
        elif name in self._models and not self._barred:
            self._readers = Readers.THIS_MODEL
        else:
            self._readers = Readers.OTHERS

    def _include(self, name: str) -> None:
        file = self._folder / name
        # Each file is read once, so that a circle of includes ends.
        if "../" in name or self.files.get(file, Readers.OTHERS) is not Readers.OTHERS:
            return
        if self._readers is Readers.OTHERS:
            self.files[file] = Readers.OTHERS
        else:
            self._read_file(file)

    def _read_file(self, file: Path) -> None:
        self.files[file] = self._readers
        text = self._texts[file] if file in self._texts else read_text(file).replace("\0", "")
        for line in text.removeprefix(BYTE_ORDER_MARK).split("\n"):
            line = re.sub(r"(^|\s)#.*", "", line).strip()
            if section := re.match(r"\[([^]]*)\]", line):
                self._enter_section(section[1].lower())
            elif include := re.match(r"include[ \t]+/*([^/].*)", line):
                self._include(include[1])
            elif line and self._readers is Readers.OTHERS:
                self.inactive.append(line)
            elif line:
                self.active.append(Setting(line, file))

    def find(self, pattern: str) -> Setting | None:
        """The last setting that matches, which is the one that counts."""
        return next((setting for setting in reversed(self.active)
                     if re.fullmatch(pattern, setting.line)), None)

    def value(self, name: str, default: str = "") -> str:
        setting = self.find(f"{name}=.*")
        return setting.line.partition("=")[2] if setting else default
