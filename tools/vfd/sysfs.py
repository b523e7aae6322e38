# SPDX-License-Identifier: GPL-2.0-only
"""Reading and writing attributes."""

from __future__ import annotations

import os

MISC = "/sys/class/misc"
LEDS = "/sys/class/leds"
MAX_SIZE = 65536


def read(path: str) -> str:
    fd = os.open(path, os.O_RDONLY)
    try:
        return os.read(fd, MAX_SIZE).decode(errors="replace").rstrip("\n")
    finally:
        os.close(fd)


def write(path: str, value: object) -> None:
    fd = os.open(path, os.O_WRONLY | os.O_TRUNC)
    try:
        os.write(fd, f"{value}\n".encode())
    finally:
        os.close(fd)


class Watched:
    """An attribute that is kept open. It polls as POLLPRI when it has changed."""

    def __init__(self, path: str) -> None:
        self._file = open(path, "rb", buffering=0)
        self.read()

    def fileno(self) -> int:
        return self._file.fileno()

    def read(self) -> str:
        return os.pread(self.fileno(), MAX_SIZE, 0).decode().rstrip("\n")

    def close(self) -> None:
        self._file.close()
