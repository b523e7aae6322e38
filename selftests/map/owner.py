# SPDX-License-Identifier: GPL-2.0-only
"""An owner who answers vfd-map from the words in the terminal and the sight of the glass."""
import re

from glass import SEGMENTS, SPOTS

PIECE_SPOTS = {"tl": (0, 0, "+"), "tr": (0, 4, "+"), "bl": (4, 0, "+"), "br": (4, 4, "+"),
               "bm": (4, 2, "+"), "center": (2, 2, "o")}
MARKS = {"dot": ".", "colon": ":"}


def read_drawing(text):
    """Return the row and the drawn parts of each cell."""
    cells, lines, row = {}, text.split("\n"), 1
    for number, line in enumerate(lines):
        row = int(line[-1]) if re.fullmatch(r"  Row \d", line) else row
        for index, cell in enumerate(line.split() if re.fullmatch(r"[ \d]+", line) else ()):
            art = [below.ljust(200)[2 + 7 * index:] for below in lines[number + 1:number + 6]]
            parts = {name for name, (y, x) in SPOTS.items() if art[y][x] != " "}
            parts |= {name for name, (y, x, ink) in PIECE_SPOTS.items() if art[y][x] == ink}
            cells[int(cell)] = row, parts
    return cells


def name_of(part):
    """Half of a stroke goes by the stroke's name."""
    return {"a2": "a", "d2": "d"}.get(part, part)


def is_whole(parts, fitted):
    return all((half in parts) == (name_of(half) in parts) for half in fitted & {"a2", "d2"})


class Owner:
    """look() gives a Sight. The keys are (scan line, input) with the names printed on them."""

    def __init__(self, look, keys):
        self.look = look
        self.keys = keys
        self.to_press = list(keys)
        self.held = None
        # For each slide since the last answer: its caption and the sight of the tube.
        self.slides = []
        self.answers = 0
        self.most_named = 8

    def watch(self, caption):
        self.slides.append((caption, self.look()))

    def next_key(self):
        """At the prompt for a key: one to press, or None to press Enter."""
        self.held = self.to_press.pop(0) if self.to_press else None
        return self.held

    def answer(self, prompt, text):
        self.answers += 1
        reply = getattr(self, f"_{prompt}")(self.look(), text)
        self.slides = []
        return reply

    @staticmethod
    def _things(sight):
        return [f"{cell} {name}" for cell, parts in enumerate(sight.cells, 1)
                for name in sorted(set(map(name_of, parts)))] + sight.icons

    def _lit(self, sight, _):
        return "y" if self._things(sight) else "n"

    def _cells(self, sight, _):
        return " ".join(map(str, sight.rows)) if self._things(sight) else ""

    def _where(self, sight, _):
        return " ".join(str(cell) for cell, parts in enumerate(sight.cells, 1) if parts - set(".:"))

    def _one(self, sight, _):
        first, *others = self._things(sight) or [""]
        return " ".join([re.sub(r"-(\d+)$", r" \1", first), *(o.split()[1] for o in others)])

    def _several(self, sight, _):
        things = ", ".join(self._things(sight))
        # A whole middle bar is g.
        things = re.sub(r"\b(\d+) g1, \1 g2", r"\1 g", things)
        return things if things.count(",") < self.most_named else "many"

    @staticmethod
    def _as_thing(words):
        if match := re.fullmatch(r"the (dot|colon) after cell (\d+)", words):
            return f"{match[2]} {MARKS[match[1]]}"
        return re.sub(r"(\S+) of cell (\d+)", r"\2 \1", words)

    def _which(self, sight, text):
        menu = re.findall(r"(?m)^ +(\d+)  (.*)", text.rpartition("Which of these")[2])
        return " ".join(number for number, words in menu
                        if self._as_thing(words) in self._things(sight))

    def _unlike_drawings(self):
        wrong = set()
        for caption, sight in self.slides:
            drawing = read_drawing(caption)
            for cell, (parts, fitted) in enumerate(zip(sight.cells, sight.pieces), 1):
                seen = set(map(name_of, parts)) - set(".:")
                if seen != drawing.get(cell, (0, None))[1] or not is_whole(parts, fitted):
                    wrong.add(cell)
        return wrong

    def _right(self, _, text):
        cells = re.findall(r"Which of the cells ([\d ]+)", text)[-1].split()
        return " ".join(cell for cell in cells if int(cell) not in self._unlike_drawings())

    def _check(self, sight, _):
        rows = [row for row, _ in read_drawing(self.slides[0][0]).values()]
        if [rows.count(row) for row in sorted(set(rows))] != sight.rows:
            return "cells"
        return " ".join(map(str, sorted(self._unlike_drawings()))) or "y"

    def _symbols(self, *_):
        wrong = []
        for caption, sight in self.slides:
            number, words = caption.split(None, 1)
            # A mark is shown after eights.
            seen = [thing for thing in self._things(sight)
                    if thing.split()[-1] not in (*SEGMENTS, *PIECE_SPOTS) or "after" not in words]
            if seen != [self._as_thing(words)]:
                wrong.append(number)
        return " ".join(wrong) or "y"

    def _press(self, *_):
        return ""

    def _key(self, *_):
        return self.keys[self.held]

    def _keys(self, _, text):
        """By now each key has been pressed in turn."""
        said = re.findall(r"That key (?:is (\S+)|has no name)\.", text)
        self.to_press = [key for key, name in zip(self.keys, said) if name != self.keys[key]]
        assert len(said) == len(self.keys), text
        return "keys" if self.to_press else "y"
