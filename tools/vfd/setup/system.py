# SPDX-License-Identifier: GPL-2.0-only
"""The files and programs of the running system, or the files of one that is mounted."""
from __future__ import annotations

import os
import subprocess
import time
from collections.abc import Callable
from pathlib import Path

from .messages import SetupError

# The top of a clone, or PREFIX/share/vfd, which has the same layout.
DATA = Path(__file__).resolve().parents[3]
TREE = "/sys/firmware/devicetree/base"


def decode(data: bytes) -> str:
    """Decode UTF-8 so that encode() restores any other bytes."""
    return data.decode("utf-8", "surrogateescape")


def encode(text: str) -> bytes:
    return text.encode("utf-8", "surrogateescape")


def read_bytes(path: Path) -> bytes:
    """Return nothing for a file that is missing or unreadable."""
    try:
        return path.read_bytes()
    except OSError:
        return b""


def read_text(path: Path) -> str:
    return decode(read_bytes(path))


def read_attribute(path: Path) -> str:
    return read_text(path).strip()


def write_attribute(path: Path, value: object) -> None:
    """Write one line with one call, as sysfs and configfs need."""
    descriptor = os.open(path, os.O_WRONLY)
    try:
        os.write(descriptor, encode(f"{value}\n"))
    finally:
        os.close(descriptor)


def same_file(first: Path, second: Path) -> bool:
    try:
        return first.samefile(second)
    except OSError:
        return False


def wait_for(condition: Callable[[], object], seconds: float) -> bool:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() >= deadline:
            return False
        time.sleep(0.1)
    return True


def find_program(name: str) -> str | None:
    """Look in sbin too, which is not on a user's PATH, nor always on udev's."""
    for folder in (*os.get_exec_path(), "/usr/sbin", "/sbin"):
        if os.access(f"{folder}/{name}", os.X_OK):
            return f"{folder}/{name}"
    return None


def _environment() -> dict[str, str]:
    """udev gives its programs no PATH, and cpp cannot find its own parts without one."""
    return {"PATH": os.defpath, **os.environ}


def run_quietly(name: str, *arguments: str) -> bool:
    """Return whether the program exists and succeeds."""
    program = find_program(name)
    return program is not None and subprocess.run(
        [program, *arguments], stdin=subprocess.DEVNULL, capture_output=True,
        env=_environment()).returncode == 0


def run_compiler(command: list[str], source: str, failure: str) -> bytes:
    """Pipe the source through cpp or dtc."""
    try:
        result = subprocess.run(command, input=encode(source), capture_output=True,
                                env=_environment())
    except FileNotFoundError:
        raise SetupError("a tool is missing: sudo apt install cpp device-tree-compiler") from None
    if result.returncode:
        reasons = decode(result.stderr).partition("\nFATAL ERROR")[0]
        raise SetupError(f"{failure}:\n{reasons.rstrip()}")
    return result.stdout


class System:
    """The system at a root folder; with none, the running one."""

    def __init__(self, root: str = "") -> None:
        self.root = root

    def path(self, name: str) -> Path:
        return Path(self.root + name)

    def glob(self, folder: str, pattern: str) -> list[Path]:
        return sorted(self.path(folder).glob(pattern))

    def kernel_release(self) -> str:
        return read_attribute(self.path("/proc/sys/kernel/osrelease")) or os.uname().release

    def tree_path(self, name: str = "") -> Path:
        """A node or property of the live device tree."""
        return self.path(TREE + name)

    def has_tree(self) -> bool:
        return self.tree_path().is_dir()

    def tree_strings(self, name: str) -> list[str]:
        return read_text(self.tree_path(name)).split("\0")[:-1]

    def tree_string(self, name: str) -> str:
        """All the strings of a property, a line for each."""
        return "\n".join(self.tree_strings(name))

    def tree_cell(self, name: str) -> int | None:
        data = read_bytes(self.tree_path(name))
        return int.from_bytes(data[:4], "big") if data else None

    def labelled_node(self, label: str) -> str:
        return self.tree_string(f"/__symbols__/{label}")

    def phandle_of(self, label: str) -> int | None:
        return self.tree_cell(f"{self.labelled_node(label)}/phandle")

    def node_is_enabled(self, node: str) -> bool:
        return self.tree_string(f"{node}/status") in ("", "ok", "okay")
