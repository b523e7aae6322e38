# SPDX-License-Identifier: GPL-2.0-only
"""Displays that the kernel's vfd-attach holds; see Documentation/ABI/testing/configfs-vfd."""
from __future__ import annotations

import errno
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ..display import OLD_DRIVER
from .fdt import Node
from .messages import SetupError
from .request import PIN_PARAMETERS
from .system import System, decode, read_attribute, run_quietly, wait_for, write_attribute

CONFIGFS = "/sys/kernel/config"
FOLDER = f"{CONFIGFS}/vfd"
# A folder's name starts with why the display is there, and ends with its place.
TRIED, ENABLED = "tried", "enabled"
LOG_WARNING = 4


class Refusal(SetupError):
    """The kernel has not attached a display."""


def has_old_driver(system: System) -> bool:
    """The core of 0.2.0 has no version, and stays loaded from an upgrade until the reboot."""
    core = system.path("/sys/module/vfd_core")
    # A module that is being loaded gets its version before its initstate.
    return (core / "initstate").exists() and not (core / "version").exists()


def need_current_driver(system: System) -> None:
    """vfd-attach loads beside an old core, whose drivers ignore what they do not know."""
    if has_old_driver(system):
        raise SetupError(OLD_DRIVER)


def load_module() -> None:
    if Path(FOLDER).is_dir():
        return
    if not Path("/sys/module/vfd_attach").is_dir() and not run_quietly("modprobe", "vfd-attach"):
        raise SetupError("cannot load the module vfd-attach; run 'vfd-setup check'")
    if not os.path.ismount(CONFIGFS):
        run_quietly("mount", "-t", "configfs", "configfs", CONFIGFS)
    # udev's programs may not mount, but systemd does so soon after configfs has been loaded.
    if not wait_for(Path(FOLDER).is_dir, 20):
        raise SetupError(f"configfs is not mounted: sudo mount -t configfs configfs {CONFIGFS}")


@contextmanager
def _kernel_complaints() -> Iterator[list[str]]:
    """After the block, the list has the warnings and errors that the kernel has logged in it."""
    lines: list[str] = []
    try:
        log = os.open("/dev/kmsg", os.O_RDONLY | os.O_NONBLOCK)
    except OSError:
        yield lines
        return
    try:
        os.lseek(log, 0, os.SEEK_END)
        yield lines
        while record := re.match(r"([0-9]+),[^;]*;(.*)", decode(os.read(log, 8192))):
            if int(record[1]) <= LOG_WARNING:
                lines.append(record[2])
    except (BlockingIOError, BrokenPipeError):
        # The log has no more, or has overflowed.
        pass
    finally:
        os.close(log)


class Attachment:
    """One of our folders."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.purpose, _, self.place = folder.name.partition("-")

    @classmethod
    def create(cls, purpose: str, place: str) -> Attachment:
        folder = Path(f"{FOLDER}/{purpose}-{place}")
        folder.mkdir()
        return cls(folder)

    @property
    def display(self) -> str:
        """Its name, such as vfd0, or nothing if it is not attached."""
        return read_attribute(self.folder / "display")

    def _gpio_file(self, name: str) -> Path:
        return self.folder / f"{'enable' if name == 'en' else name}_gpio"

    def gpios(self) -> dict[str, str]:
        """A LABEL:LINE for each pin parameter that it has."""
        return {name: gpio for name in PIN_PARAMETERS
                if (gpio := read_attribute(self._gpio_file(name)))}

    def describe(self, bus: str, gpios: dict[str, str], node: Node) -> None:
        write_attribute(self.folder / "bus", bus)
        for name, gpio in gpios.items():
            write_attribute(self._gpio_file(name), gpio)
        for path, value in node.without_disabled().flattened().items():
            try:
                write_attribute(self.folder / "property", f"{path}={value.hex()}".rstrip("="))
            except OSError as error:
                reason = "it is too large" if error.errno == errno.E2BIG else "it is malformed"
                raise Refusal(f"the kernel refuses the property {path}: {reason}") from None

    def go_live(self, module: str) -> None:
        with _kernel_complaints() as complaints:
            try:
                write_attribute(self.folder / "live", 1)
                return
            except OSError as error:
                reason = error.strerror
        raise Refusal("\n  ".join([f"{module} did not take {self.place}:",
                                   *(complaints or [f"{reason}; see 'sudo dmesg'"])]))

    def remove(self) -> None:
        self.folder.rmdir()


def attachments(system: System) -> list[Attachment]:
    return [Attachment(folder) for purpose in (TRIED, ENABLED)
            for folder in system.glob(FOLDER, f"{purpose}-*")]
