# SPDX-License-Identifier: GPL-2.0-only
"""Device trees as plain data, read through libfdt or from sysfs."""
from __future__ import annotations

import ctypes
from collections.abc import Iterator
from pathlib import Path

from .messages import SetupError
from .system import decode, read_bytes


class Node:
    """Properties hold the bytes of a compiled tree. Both mappings keep the tree's order."""

    def __init__(self, properties: dict[str, bytes], children: dict[str, Node]) -> None:
        self.properties = properties
        self.children = children

    def cells(self, name: str) -> list[int]:
        data = self.properties.get(name, b"")
        return [int.from_bytes(data[at:at + 4], "big") for at in range(0, len(data), 4)]

    def number(self, name: str, default: int = 0) -> int:
        return next(iter(self.cells(name)), default)

    def strings(self, name: str) -> list[str]:
        return decode(self.properties.get(name, b"")).split("\0")[:-1]

    def child(self, name: str) -> Node:
        return self.children.get(name) or Node({}, {})

    def walk(self, path: str = "") -> Iterator[tuple[str, Node]]:
        """Yield this node and all below it. Each one's path, but this one's, ends in a slash."""
        yield path, self
        for name, child in self.children.items():
            yield from child.walk(f"{path}{name}/")

    def without_disabled(self) -> Node:
        """A copy without the children that the kernel would skip in a device tree."""
        return Node(self.properties,
                    {name: child.without_disabled() for name, child in self.children.items()
                     if child.strings("status") in ([], ["okay"], ["ok"])})

    def flattened(self) -> dict[str, bytes]:
        """Every property by its path, without those that the tree itself adds to a node."""
        return {path + name: value for path, node in self.walk()
                for name, value in node.properties.items() if name not in ("name", "phandle")}


def read_folder(folder: Path) -> Node:
    entries = sorted(folder.glob("*"))
    return Node({entry.name: read_bytes(entry) for entry in entries if not entry.is_dir()},
                {entry.name: read_folder(entry) for entry in entries if entry.is_dir()})


def _read_node(libfdt: ctypes.CDLL, blob: bytes, node: int) -> Node:
    result = Node({}, {})
    name, length = ctypes.c_char_p(), ctypes.c_int()
    offset = libfdt.fdt_first_property_offset(blob, node)
    while offset >= 0:
        value = libfdt.fdt_getprop_by_offset(blob, offset, ctypes.byref(name), ctypes.byref(length))
        result.properties[decode(name.value or b"")] = ctypes.string_at(value, length.value)
        offset = libfdt.fdt_next_property_offset(blob, offset)
    offset = libfdt.fdt_first_subnode(blob, node)
    while offset >= 0:
        child = decode(libfdt.fdt_get_name(blob, offset, None))
        result.children[child] = _read_node(libfdt, blob, offset)
        offset = libfdt.fdt_next_subnode(blob, offset)
    return result


def read_blob(blob: bytes) -> Node:
    """Return an empty node for what is not a compiled tree."""
    try:
        libfdt = ctypes.CDLL("libfdt.so.1")
    except OSError:
        raise SetupError("libfdt is missing: sudo apt install device-tree-compiler") from None
    libfdt.fdt_getprop_by_offset.restype = ctypes.c_void_p
    libfdt.fdt_get_name.restype = ctypes.c_char_p
    if libfdt.fdt_check_full(blob, ctypes.c_size_t(len(blob))):
        return Node({}, {})
    return _read_node(libfdt, blob, 0)
