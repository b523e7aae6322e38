# SPDX-License-Identifier: GPL-2.0-only
"""Which file of the boot configuration holds the block, and where overlays go."""
from __future__ import annotations

import re
from pathlib import Path

from .block import BEGIN, ConfigFile
from .boards import Board
from .messages import SetupError
from .settings import Readers, Setting, Settings
from .system import System, decode, read_text

# Stands among the settings where the block is, or will be.
BLOCK_MARK = "@vfd-setup"
NO_BLUETOOTH = r"dtoverlay=(pi3-)?(disable|miniuart)-bt([,:].*)?"


def first_boot_file(system: System, for_pi: bool) -> Path | None:
    """The file that the firmware starts from."""
    for name in ("firmware/config.txt", "config.txt") if for_pi else ("uEnv.txt",):
        file = system.path(f"/boot/{name}")
        # Since bookworm, /boot/config.txt is only a note that points to the real one.
        if file.is_file() and not re.search(r"(?m)^[^#\n]*/boot/firmware/config\.txt",
                                            read_text(file)):
            return file
    return None


def forbids_editing(file: Path) -> bool:
    return bool(re.search(r"(?im)^\W*#.*(do not|don't) (edit|modify|change) this file",
                          read_text(file)))


def _file_for_block(files: dict[Path, Readers]) -> Path:
    """Systems that replace config.txt leave their users a file such as userconfig.txt.

    One that only some models read will not do, as the block's [all] would end their section.
    """
    editable = [file for file, readers in files.items()
                if readers is not Readers.OTHERS and not forbids_editing(file)]
    common = [file for file in editable if files[file] is Readers.ALL]
    return [*(file for file in editable if BEGIN in read_text(file)),
            *(file for file in reversed(common) if file.name.startswith("user")),
            *common, *files][0]


def _read_config(file: Path) -> ConfigFile:
    try:
        return ConfigFile(file, decode(file.read_bytes()))
    except FileNotFoundError:
        # An included file need not exist yet.
        return ConfigFile(file, "")
    except PermissionError:
        raise SetupError(f"cannot read {file}; use sudo") from None


class BootConfig:
    """A board's boot files. The slots of all their blocks are gathered in one of them."""

    def __init__(self, board: Board, first: Path) -> None:
        self.board = board
        self.folder = first.parent
        files = Settings(board, first, {}).files
        self.home = _read_config(_file_for_block(files))
        # Other files that have a block, which they are to lose.
        self.former = [_read_config(file) for file in files
                       if file != self.home.path and BEGIN in read_text(file)]
        self.slots = self.home.slots
        for file in reversed(self.former):
            for slot, entry in file.slots.items():
                self.slots.setdefault(slot, entry)
        texts = {file.path: file.without_block() for file in self.former}
        texts[self.home.path] = f"{self.home.before}\n[all]\n{BLOCK_MARK}\n{self.home.after}"
        # All that is not in a block.
        self.settings = Settings(board, first, texts)

    def overlays(self) -> set[str]:
        return {entry.overlay for entry in self.slots.values() if entry.overlay}

    def _prefixed(self, os_prefix: str, path: str) -> str:
        """A path from the top of the partition takes no prefix."""
        return f"{self.folder}/{(path if path.startswith('/') else os_prefix + path).lstrip('/')}"

    def _overlay_prefix(self, os_prefix: str) -> str:
        """What the firmware puts before an overlay's name."""
        if not self.home.is_for_pi:
            return f"{self.board.system.root}/lib/firmware/"
        prefix = self.settings.value("overlay_prefix", "overlays/")
        # The firmware looks under an os_prefix only if a README is there.
        has_readme = Path(self._prefixed(os_prefix, prefix) + "README").is_file()
        return self._prefixed(os_prefix if has_readme else "", prefix)

    def overlay_file(self, name: str) -> Path:
        return Path(f"{self._overlay_prefix(self.settings.value('os_prefix'))}{name}.dtbo")

    def overlay_copies(self, name: str) -> list[Path]:
        """The files that enable writes: also for other boots, such as Ubuntu's trial kernel."""
        copies = [self.overlay_file(name)]
        if not self.home.is_for_pi:
            return copies
        for line in self.settings.inactive:
            setting, _, prefix = line.partition("=")
            if setting == "os_prefix" and Path(self._prefixed("", prefix)).is_dir():
                copies.append(Path(f"{self._overlay_prefix(prefix)}{name}.dtbo"))
        # flash-kernel fills each new folder of overlays from the kernel's package and from here.
        flash_kernel = self.board.system.path("/etc/flash-kernel")
        if flash_kernel.is_dir() or self.settings.value("os_prefix") == "current/":
            copies.append(flash_kernel / f"dtbs/overlays/{name}.dtbo")
        return list(dict.fromkeys(copies))

    def overlay_remains(self, name: str) -> list[Path]:
        """Those, and where the overlay may be from before a change of prefix or kernel."""
        remains = set(self.overlay_copies(name))
        if self.home.is_for_pi:
            for folder in ("overlays", "*/overlays"):
                remains.update(self.folder.glob(f"{folder}/{name}.dtbo"))
        return sorted(remains)

    def next_console_on_header(self) -> str:
        """Look at the kernel's command line for the next boot, or else at the running one."""
        files = [self.board.system.path("/proc/cmdline")]
        if self.home.is_for_pi:
            name = self.settings.value("cmdline", "cmdline.txt")
            files[:0] = [Path(self._prefixed(prefix, name))
                         for prefix in (self.settings.value("os_prefix"), "")]
        return self.board.console_on_header(files)

    def _overriding_setting(self, ours: str) -> Setting | None:
        """The setting outside the block that has the last word on one of ours, if it differs."""
        name = ours.rpartition("=")[0]
        found = None
        for setting in self.settings.active:
            if setting.line == ours:
                found = None
            elif setting.line == BLOCK_MARK:
                # The block would take U-Boot's place from an earlier overlay, which is as bad.
                if not name.startswith("uboot_overlay_addr") or (found and found.line[-1] == "="):
                    found = None
            elif setting.line.startswith(f"{name}="):
                found = setting
        return found

    def clashing_setting(self) -> Setting | None:
        """The first setting outside the block that undoes one of the block's, or that it undoes."""
        lines = [line for entry in self.slots.values() for line in entry.lines
                 if line.startswith(("enable_", "uboot_overlay_addr"))]
        if not self.home.is_for_pi:
            lines.append("enable_uboot_overlays=1")
        if any(slot.startswith("cs") for slot in self.slots):
            lines.append("dtparam=spi=on")
        return next((setting for setting in map(self._overriding_setting, lines) if setting
                     and not re.fullmatch("dtparam=spi=(1|y|yes|true)", setting.line)), None)


def open_boot_config(board: Board) -> BootConfig | None:
    first = first_boot_file(board.system, board.is_pi) if board.name else None
    return BootConfig(board, first) if first else None
