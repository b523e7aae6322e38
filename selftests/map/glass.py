# SPDX-License-Identifier: GPL-2.0-only
"""What somebody sees of a segment tube, and what the fonts say it should show.

This shares no code with vfd-map. Parts have the emulator's names.
"""
import re
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
SEGMENTS = "a b c d e f g1 g2 h i j k l m".split()
# The segments that light each piece.
PIECES = {"tl": "a f h", "tr": "a b j", "bl": "d e k", "br": "c d m", "bm": "d l",
          "a2": "a", "d2": "d"}
CHARACTERS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"
# The kernel's map_to_7segment.h, with segment a in bit 0.
SEVEN_SEGMENTS = dict(zip(CHARACTERS, bytes.fromhex(
    "3f065b4f666d7d077f6f 777f393f79716f76060e76383737 3f733f776d783e3e7e76665b")))
# Where each part is in a drawing of five lines, as in the font's file.
SPOTS = dict(zip(SEGMENTS, ((0, 2), (1, 4), (3, 4), (4, 1), (3, 0), (1, 0), (2, 1), (2, 3),
                            (1, 1), (1, 2), (1, 3), (3, 1), (3, 2), (3, 3))))


def segments_of(mask, count):
    names = {name for bit, name in enumerate(SEGMENTS[:count]) if mask >> bit & 1}
    return names | {"g2"} if count == 7 and "g1" in names else names


def read_font():
    font, lines = {}, (TOP / "fonts/14-segment.txt").read_text(encoding="utf-8").splitlines()
    for number, line in enumerate(lines):
        for index, character in enumerate(line.split()[1:] if line.startswith(">") else ()):
            font[character] = {name for name, (y, x) in SPOTS.items()
                               if lines[number + 1 + y][2 + 7 * index + x] != "."}
    return font


FOURTEEN_SEGMENTS = read_font()


def shape(character, count, pieces, joined=()):
    """The parts that a cell should light. Each of joined is a set that lights together."""
    if count == 7:
        lit = segments_of(SEVEN_SEGMENTS[character], 7)
    else:
        lit = set(FOURTEEN_SEGMENTS[character])
    more = {piece for piece in pieces if lit & set(PIECES.get(piece, "").split())}
    if "center" in pieces and len(lit & set(SEGMENTS[6:])) >= 2:
        more.add("center")
    lit |= more
    return lit.union(*(names for names in joined if lit & set(names)))


class Sight:
    """The emulator's view file: the lit parts of each cell, and the lit icons."""

    def __init__(self, view="", leds=None):
        self.rows, self.cells, self.counts, self.pieces = [], [], [], []
        self.icons, self.all_icons = [], []
        for kind, name, rest in re.findall(r"(?m)^(\S+) ?(\S*) ?(.*)", view):
            if kind == "row":
                self.rows.append(0)
            elif kind in ("seg7", "seg14"):
                self.rows[-1] += 1
                self.counts.append(int(kind[3:]))
                self.cells.append(segments_of(int(name, 16), self.counts[-1]) | set(rest))
                self.pieces.append(set())
            elif kind == "piece":
                self.pieces[-1].add(name)
                self.cells[-1] |= {name} if rest == "1" else set()
            elif kind == "icon":
                self._add_icon(name, rest == "1", leds or {})

    def _add_icon(self, name, lit, leds):
        # The emulator also lists bits and outputs that are wired to nothing.
        name = leds.get(name, name)
        if "," not in name and not name.startswith("LED"):
            self.all_icons.append(name)
            self.icons += [name] * lit
