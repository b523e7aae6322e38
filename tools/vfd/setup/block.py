# SPDX-License-Identifier: GPL-2.0-only
"""The block that vfd-setup owns in config.txt or uEnv.txt. All else is kept byte for byte."""
from __future__ import annotations

import re
from pathlib import Path
from typing import NamedTuple

from .messages import SetupError
from .request import PARAMETERS

BEGIN = '# vfd-setup: begin ("vfd-setup disable" removes these lines)'
END = "# vfd-setup: end"
ADDED_NEWLINE = " (a newline was added before the block)"
COMPILED_IN = "# vfd-setup: compiled in:"
BYTE_ORDER_MARK = "\ufeff"
SLOTS = ("cs0", "cs1", "gpio", "uart")
OUR_DTPARAM = f"dtparam=({'|'.join(PARAMETERS)})="


class Entry(NamedTuple):
    """The display in one slot."""

    panel: str
    lines: list[str]

    @property
    def overlay(self) -> str:
        """The name of the overlay that it loads; nothing if that line is gone."""
        match = re.search(r"[=/](vfd-[A-Za-z0-9_-]+)", "\n".join(self.lines))
        return match[1] if match else ""


def _lines(text: str) -> list[str]:
    """Split at LF alone, and keep the ends."""
    return re.findall(r"[^\n]*\n|[^\n]+", text)


def settings_in(text: str) -> list[str]:
    """The lines that are neither blank nor comments."""
    lines = (line.strip() for line in _lines(text))
    return [line for line in lines if line and not line.startswith("#")]


def _line_fits_slot(line: str, slot: str, panel: str) -> bool:
    names = rf"{panel}(-(mainline|nobt|pi5|gpio|cs[01]))*|custom-{slot}"
    if not re.fullmatch(rf"dtoverlay=vfd-({names})(,.*)?", line):
        return False
    if re.search(r"-gpio(,|$)", line):
        return slot in ("gpio", "uart")
    return slot in ("cs1" if re.search(r"(,cs=1|-cs1)(,|$)", line) else "cs0", "uart")


class ConfigFile:
    """A boot file, as the text before the block, the block's slots, and the text after it."""

    def __init__(self, path: Path, text: str) -> None:
        if "\0" in text:
            raise SetupError(f"{path} is not plain text (saved as UTF-16?)")
        if re.search(r"\r[^\r\n]", text):
            raise SetupError(f"{path} has lines that end in CR alone; save it with LF")
        self.path = path
        self.is_for_pi = path.name != "uEnv.txt"
        self.has_block = BEGIN in text
        self.slots: dict[str, Entry] = {}
        # A dtparam line that its overlay's line has left behind, so that it has no effect.
        self.orphan = ""
        self._mark = BYTE_ORDER_MARK if text.startswith(BYTE_ORDER_MARK) else ""
        self._newline = "\r\n" if text.partition("\n")[0].endswith("\r") else "\n"
        self.before, _, rest = text[len(self._mark):].partition(BEGIN)
        self.after = ""
        if self.has_block:
            self.before = re.sub(r"(?m)^[ \t]+\Z", "", self.before)
            self._read_block(rest.partition("\n")[2])

    def _read_block(self, text: str) -> None:
        if END not in text or BEGIN in text:
            raise SetupError(f"{self.path} has a damaged vfd-setup block: "
                             "delete its lines, then try again")
        block, _, rest = text.partition(END)
        note, _, after = rest.partition("\n")
        if note.removeprefix(ADDED_NEWLINE).strip():
            raise SetupError(f"{self.path} has text joined to '{END}': "
                             "give it a line of its own, then try again")
        self.after = self._read_slots(block[:block.rfind("\n") + 1]) + after
        for slot, entry in self.slots.items():
            self._reclaim_overlay_line(slot, entry)
        if note.startswith(ADDED_NEWLINE) and not self.after:
            self.before = self.before.removesuffix(self._newline)

    def _read_slots(self, block: str) -> str:
        """Return the lines that somebody else has put in the block, to follow it from now on.

        A slot has one overlay, and a dtparam belongs to the overlay before it.
        """
        entry = None
        foreign = expected = ""
        for whole_line in _lines(block):
            line = whole_line.strip()
            heading = re.fullmatch(rf"# vfd-setup: ({'|'.join(SLOTS)}) ([A-Za-z0-9_-]*)", line)
            if heading:
                entry = self.slots[heading[1]] = Entry(heading[2], [])
                expected = f"dtoverlay=vfd-|uboot_overlay_addr.=.*/vfd-|{OUR_DTPARAM}"
            elif entry and (line == "enable_uart=1" or line.startswith(COMPILED_IN)):
                entry.lines.append(line)
            elif entry and expected and re.match(expected, line):
                entry.lines.append(line)
                expected = OUR_DTPARAM
            elif entry or line not in ("[all]", "enable_uboot_overlays=1"):
                foreign += whole_line
                if line.startswith("dtoverlay="):
                    expected = ""
        return foreign

    def _reclaim_overlay_line(self, slot: str, entry: Entry) -> None:
        """DietPi moves dtoverlay lines to the end of the file. They are still the block's."""
        if entry.overlay:
            return
        later = _lines(self.after)
        for index, line in enumerate(later):
            if _line_fits_slot(line.strip(), slot, entry.panel):
                self.orphan = next((own for own in entry.lines if own.startswith("dtparam=")),
                                   self.orphan)
                entry.lines.insert(0, later.pop(index).strip())
                self.after = "".join(later)
                return

    def _uboot_overlays_are_on(self) -> bool:
        # U-Boot may take a byte-order mark for part of the first name, so that line is not trusted.
        switches = [line for line in settings_in(self._mark + self.before)
                    if line.startswith("enable_uboot_overlays=")]
        return switches[-1:] == ["enable_uboot_overlays=1"]

    def _later_settings_need_all(self) -> bool:
        """Settings that were added after the block rely on its [all] to end an earlier section."""
        sections = [line for line in settings_in(self.before) if line.startswith("[")]
        later = settings_in(self.after)
        return bool(sections and not sections[-1].startswith("[all]")
                    and later and not later[0].startswith("["))

    def without_block(self) -> str:
        section = f"[all]{self._newline}" if self._later_settings_need_all() else ""
        return self._mark + self.before + section + self.after

    def text(self) -> str:
        """The file with the slots that it has now."""
        if not self.slots:
            return self.without_block()
        lines = [BEGIN]
        if self.is_for_pi:
            lines.append("[all]")
        elif not self._uboot_overlays_are_on():
            lines.append("enable_uboot_overlays=1")
        for slot in SLOTS:
            if slot in self.slots:
                lines += [f"# vfd-setup: {slot} {self.slots[slot].panel}", *self.slots[slot].lines]
        if self.before and not self.before.endswith("\n"):
            lines = ["", *lines, END + ADDED_NEWLINE]
        else:
            lines.append(END)
        block = "".join(line + self._newline for line in lines)
        return self._mark + self.before + block + self.after
