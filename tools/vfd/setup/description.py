# SPDX-License-Identifier: GPL-2.0-only
"""Finds a panel's description, and compiles and checks it."""
from __future__ import annotations

import os
import re
from pathlib import Path
from typing import NamedTuple

from .chips import Chip, find_chip, known_chips
from .fdt import Node, read_blob
from .kernels import installed_kernels
from .messages import SetupError
from .system import DATA, System, decode, run_compiler

PANELS = DATA / "dts/panels"
LARGEST_FILE = 1 << 20
CPP = ["cpp", "-nostdinc", "-undef", "-w", "-x", "assembler-with-cpp"]
DTC = ["dtc", "-q", "-@", "-I", "dts", "-O", "dtb"]
STRING_OR_COMMENT = r'"(?:\\.|[^"\\])*"|/\*[\s\S]*?\*/|//.*'
DIRECTIVE_OR_MACRO = r"(?m)^\s*#\s*(?:include|define|if)|\b[A-Z_]|\\$"


class Description(NamedTuple):
    # The panel as the user gave it: a ready one's name, or a path.
    word: str
    # The inside of the display's node, which needs no preprocessor.
    source: str
    node: Node
    chip: Chip
    # For each property that refers to a label of the board's tree, that label.
    references: dict[str, str]
    # Whether it adds nodes outside the display's own.
    has_other_nodes: bool

    @property
    def name(self) -> str:
        return panel_name(self.word)

    @property
    def is_custom(self) -> bool:
        return is_path(self.word)


def ready_panels() -> list[str]:
    return [file.stem for file in sorted(PANELS.glob("*.dtsi"))]


def is_path(word: str) -> bool:
    return "/" in word or word.endswith((".dtsi", ".dts"))


def panel_name(word: str) -> str:
    """A name that is safe in a boot file."""
    return re.sub(r"[^A-Za-z0-9_-]", "_", re.sub(r"\.dtsi?$", "", word.rpartition("/")[2]))[:40]


def _find(word: str) -> Path:
    if is_path(word):
        return Path(word).resolve()
    if word not in ready_panels():
        raise SetupError(f"unknown panel '{word}'; give the path of a .dtsi file, "
                         f"or one of: {' '.join(ready_panels())}")
    return PANELS / f"{word}.dtsi"


def _read(file: Path, word: str) -> str:
    try:
        if not file.is_file():
            raise SetupError(f"cannot read {word}: there is no such file")
        with file.open("rb") as stream:
            data = stream.read(LARGEST_FILE + 1)
    except OSError as error:
        raise SetupError(f"cannot read {word}: {error.strerror}") from None
    if b"\0" in data:
        raise SetupError(f"{word} is not plain text (saved as UTF-16?)")
    if len(data) > LARGEST_FILE:
        raise SetupError(f"{word} is over 1 MB, and so is not a panel description")
    return re.sub(r"\r\n?", "\n", decode(data).removeprefix("\ufeff")) + "\n"


def _preprocess(system: System, file: Path, text: str, word: str) -> str:
    """The result has line markers, so that dtc's messages name the user's own lines."""
    marker = '#line 1 "' + re.sub(r"[^ -~]|[\"\\]", "_", word) + '"\n'
    # The preprocessor takes longer to start than all the rest, and few descriptions need it.
    if not re.search(DIRECTIVE_OR_MACRO, re.sub(STRING_OR_COMMENT, "", text)):
        return marker + text
    folders = [file.parent, PANELS]
    for kernel in (system.kernel_release(), *installed_kernels(system)):
        folders += [system.path(f"/lib/modules/{kernel}/{tree}/include")
                    for tree in ("source", "build")]
    folders += [DATA / "dts/include", Path("/usr/include")]
    command = [*CPP, *(f"-I{folder}" for folder in folders if os.path.isdir(folder)), "-"]
    return decode(run_compiler(command, f"#include <vfd-macros.h>\n{marker}{text}",
                               f"{word} is not a panel description"))


def allow_late_properties(source: str) -> str:
    """Open the display's node again after each child, since dtc wants properties first."""
    depth = 0

    def reopen(token: re.Match[str]) -> str:
        nonlocal depth
        # Below 0, the description has left the display's node.
        if depth < 0 or not token[0].startswith(("{", "}", "/delete-node/")):
            return token[0]
        depth += {"{": 1, "}": -1}.get(token[0][0], 0)
        return token[0] + " }; &vfd {" if depth == 0 else token[0]

    return re.sub(STRING_OR_COMMENT + r"|&\{[^}]*\}|\{|\}\s*;?|/delete-node/[^;]*;",
                  reopen, source)


def display_source(source: str) -> str:
    """Device-tree source that adds a description to the node with the label vfd."""
    return f"&vfd {{\n{allow_late_properties(source)}\n}};\n"


def load_description(system: System, word: str) -> Description:
    file = _find(word)
    source = _preprocess(system, file, _read(file, word), word)
    only_inside = "give only what is inside the display's node"
    if "/dts-v1/" in re.sub(STRING_OR_COMMENT, "", source):
        raise SetupError(f"{word} is a whole tree or overlay; {only_inside}")
    tree = read_blob(run_compiler(
        DTC, "/dts-v1/; /plugin/; / { vfd: display { }; };\n" + display_source(source),
        f"the description of {panel_name(word)} does not compile"))
    node = tree.child("display")
    chip = find_chip(node.strings("compatible"))
    if not chip:
        if any("compatible" in child.properties for child in node.children.values()):
            raise SetupError(f"{word} has a node around its compatible; {only_inside}")
        raise SetupError(f"{word} needs a compatible, one of: {' '.join(sorted(known_chips()))}")
    fixups = tree.child("__fixups__")
    references = {place.split(":")[1]: label
                  for label in fixups.properties for place in fixups.strings(label)}
    return Description(word, re.sub(r'(?m)^#(line)? [0-9]+ ".*\n', "", source), node, chip,
                       references, any(name.startswith("fragment@") for name in tree.children))
