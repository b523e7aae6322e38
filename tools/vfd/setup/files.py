# SPDX-License-Identifier: GPL-2.0-only
"""The one place where boot files and udev rules are written."""
from __future__ import annotations

import fcntl
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from .messages import SetupError, say, warn
from .system import decode, read_bytes

# A file has this suffix until it is complete.
UNFINISHED = ".vfd-new"


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Keep other vfd-setups out of a folder. The lock needs no file, and dies with its holder."""
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            warn(f"waiting for another program that has locked {folder}")
            fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield
    finally:
        os.close(descriptor)


def with_suffix(path: Path, suffix: str) -> Path:
    return path.with_name(path.name + suffix)


def _is_read_only(folder: Path) -> bool:
    return bool(os.statvfs(folder).f_flag & os.ST_RDONLY)


def _sync_folder(folder: Path) -> None:
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def replace_file(path: Path, data: bytes) -> None:
    """After a kill or a power cut the file is whole, old or new."""
    target = path.resolve()
    new = with_suffix(target, UNFINISHED)
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        with new.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        # FAT has no modes, and a new file none to copy.
        with suppress(OSError):
            new.chmod(target.stat().st_mode)
        new.replace(target)
    except OSError as error:
        with suppress(OSError):
            new.unlink()
        raise SetupError(f"could not write {path}, which is as it was: {error.strerror}") from None
    _sync_folder(target.parent)


class Writer:
    """Changes files and says so; in a dry run it only says so."""

    def __init__(self, dry_run: bool) -> None:
        self.dry_run = dry_run
        self.changed = False

    def need_access(self, folder: Path) -> None:
        if self.dry_run:
            return
        existing = next(path for path in (folder, *folder.parents) if path.exists())
        if _is_read_only(existing):
            mount = next(path for path in (existing, *existing.parents)
                         if os.path.ismount(path) or not _is_read_only(path.parent))
            raise SetupError(f"{folder} is on a partition that is mounted read-only; "
                             f"first: sudo mount -o remount,rw {mount}")
        if not os.access(existing, os.W_OK):
            raise SetupError(f"cannot write to {folder}; use sudo")

    def write(self, path: Path, data: bytes, show_difference: bool = False) -> None:
        old = read_bytes(path)
        if old == data and path.exists():
            return
        self.changed = True
        if not self.dry_run:
            replace_file(path, data)
            say(f"Wrote {path}")
            return
        say(f"Would write {path}")
        if show_difference:
            # Only a dry run pays for this import.
            from difflib import unified_diff
            say("\n".join(unified_diff(decode(old).splitlines(), decode(data).splitlines(),
                                       str(path), str(path), lineterm="")))

    def remove(self, path: Path) -> None:
        if not os.path.lexists(path):
            return
        self.need_access(path.parent)
        self.changed = True
        if self.dry_run:
            say(f"Would remove {path}")
        else:
            path.unlink()
            say(f"Removed {path}")

    def report(self, outcome: str) -> None:
        if not self.changed:
            say("Nothing to change.")
        elif not self.dry_run:
            say(outcome)
