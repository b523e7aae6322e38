# SPDX-License-Identifier: GPL-2.0-only
"""Leaving a display as it was found, even after a kill.

A recipe notes each page and each changed attribute in a file. A shell waits for
the recipe's end, however it comes, and then undoes what the file lists. If
systemd has killed that shell too, the unit's last step does so.
"""

from __future__ import annotations

import os
import subprocess

from .. import sysfs

ANY = "-"
SCRIPT = r"""
trap '' HUP INT TERM
read -r _
while read -r kind first second path; do
    case $kind in
    page) [ -c "$path" ] && printf '\033[LP%s;\n\033[LP;' "$first" >"$path" ;;
    backlight) read -r now <"$path" && [ "$now" = 0 ] && read -r duty <"$first" &&
        echo $((duty + 1)) >"$path" ;;
    file) read -r now <"$path" && [ "$second" = - -o "$second" = "$now" ] &&
        echo "$first" >"$path" ;;
    esac
done <"$1" 2>/dev/null
: >"$1"
"""


def start_shell(path: str, *fds: int) -> subprocess.Popen[bytes]:
    """The shell acts when its standard input is closed."""
    return subprocess.Popen(["/bin/sh", "-c", SCRIPT, "vfd-undo", path], stdin=subprocess.PIPE,
                            stdout=subprocess.DEVNULL, pass_fds=fds, start_new_session=True)


class Undo:
    def __init__(self, device: str, path: str | None) -> None:
        self._device = device
        self._attributes = f"{sysfs.MISC}/{os.path.basename(device)}"
        self._path = path
        self._fd = -1
        self._size = 0
        self._shell: subprocess.Popen[bytes] | None = None
        self._originals: dict[str, str] = {}
        self._ours: dict[str, str] = {}
        self.pages: set[str] = set()

    def _save(self) -> None:
        if not self._shell:
            self._fd = (os.open(self._path, os.O_RDWR | os.O_CREAT | os.O_TRUNC, 0o600)
                        if self._path else os.memfd_create("vfd-undo"))
            self._shell = start_shell(f"/proc/self/fd/{self._fd}", self._fd)
        lines = [self._line(path, original) for path, original in self._originals.items()]
        lines += [f"page {name} - {self._device}\n" for name in self.pages]
        # Padded, so that one write replaces the whole list.
        self._size = os.pwrite(self._fd, "".join(lines).encode().ljust(self._size), 0)

    def _line(self, path: str, original: str) -> str:
        if path.endswith("::backlight/brightness") and original != "0":
            # Its level is the duty too, which a clock may have changed in the dark.
            return f"backlight {self._attributes}/duty - {path}\n"
        return f"file {original} {self._ours[path]} {path}\n"

    def set_pages(self, names: set[str]) -> None:
        if names != self.pages:
            self.pages = names
            self._save()

    def original(self, path: str) -> str:
        """Return what the attribute would be without our change."""
        return self._originals[path] if path in self._originals else sysfs.read(path)

    def has_changed(self, path: str) -> bool:
        return path in self._originals

    def is_ours(self, path: str) -> bool:
        """Is the attribute still as we set it?"""
        return path in self._ours and self._ours[path] in (ANY, sysfs.read(path))

    def borrow(self, path: str, ours: str = ANY) -> None:
        """Note an attribute before it is changed. It is restored only if it then reads `ours`."""
        self._originals[path] = self.original(path)
        self._ours[path] = ours
        self._save()

    def change(self, path: str, value: object) -> None:
        """Set an attribute until it is restored, or until someone else sets it."""
        self.borrow(path, str(value))
        sysfs.write(path, value)

    def restore(self, path: str) -> None:
        if self.is_ours(path):
            sysfs.write(path, self._originals[path])
        self.forget(path)

    def forget(self, path: str) -> None:
        if path in self._originals:
            del self._originals[path], self._ours[path]
            self._save()

    def finish(self) -> None:
        if self._shell:
            self._shell.communicate()
