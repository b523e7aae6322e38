# SPDX-License-Identifier: GPL-2.0-only
"""Panels that need no kernel: the emulator's words for them, their glass, and a run of vfd-map."""
import random
import re

from glass import SEGMENTS, TOP, Sight, shape
from owner import Owner
from vfd.map.answers import KEYS
from vfd.map.chips import CHIPS
from vfd.map.dialogue import Dialogue
from vfd.map.interview import interview
from vfd.map.saved import SavedAnswers
from vfd.map.wiring import Wiring

REAL_PANELS = ("bluesky", "dvf3060", "dvr220", "bdp1590", "dvp630", "7bt317nk")
# The most grids, the most segments, the pins that they share, scan lines, key inputs and LEDs.
LIMITS = {"pt6311": (16, 20, 28, 12, 4, 5), "pt6312": (11, 16, 22, 6, 4, 4),
          "pt6315": (12, 24, 28, 16, 2, 4)}
ICONS = ("play pause stop repeat random mute clock dvd vcd cd mp3 pbc all title chap track hour "
         "min sec angle prog dolby dts stereo mono rec usb hdmi wifi tuned memory sleep").split()


def numbers(text):
    ends = ([int(end) for end in item.split("-")] for item in text.split(","))
    return [n for e in ends for n in (*range(e[0], e[-1], 1 if e[0] < e[-1] else -1), e[-1])]


class Model:
    """A tube in the emulator's words, with the names on its keys and LEDs."""

    def __init__(self, chip, words, keys=None, leds=None):
        self.chip, self.words, self.keys, self.leds = chip, words, keys or {}, leds or {}
        # For each cell: its count of segments, and the places of each part.
        self.counts, self.cells, self.icons, self.first_row, self.grids = [], [], {}, 0, 0
        for word in words.split():
            self._take(*word.partition("=")[::2])

    def _take(self, key, value):
        if key == "digit":
            grid, *bits = numbers(value)
            self.counts.append(len(bits))
            self.cells.append({name: [(grid, bit)] for name, bit in zip(SEGMENTS, bits)})
            self.cells[-1].setdefault("g2", self.cells[-1]["g1"])
        elif key == "piece":
            name, bit = value.split(",")
            self.cells[-1][name] = [(self.cells[-1]["a"][0][0], int(bit))]
        elif key == "repeat":
            for grid in numbers(value):
                self.counts.append(self.counts[-1])
                self.cells.append({name: [(grid, at[0][1])] for name, at in self.cells[-1].items()})
        elif key in ("dot", "colon"):
            cell, *place = numbers(value)
            self.cells[cell - 1].setdefault(".:"[key == "colon"], []).append(tuple(place))
        elif key == "icon":
            grid, first, *names = value.split(",")
            self.icons |= {(int(grid), bit): name for bit, name in enumerate(names, int(first))
                           if name}
        elif key == "first-row":
            self.first_row = int(value)
        elif key == "tube-grids":
            self.grids = int(value)

    @property
    def rows(self):
        return [count for count in (self.first_row, len(self.cells) - self.first_row) if count]

    @property
    def allowance(self):
        """70 answers, and one for each icon, point, key, LED, and colon or half of one."""
        marks = sum(len(cell.get(mark, ())) for cell in self.cells for mark in ".:")
        return 70 + len(self.icons) + marks + len(self.keys) + len(self.leds)

    def pieces(self, cell):
        return set(self.cells[cell]) - set(SEGMENTS) - set(".:")

    def shape(self, cell, character):
        parts = self.cells[cell]
        joined = [{name for name in parts if parts[name] == places} for places in parts.values()]
        return shape(character, self.counts[cell], self.pieces(cell), joined)

    def sight(self, lit):
        sight = Sight()
        sight.rows = self.rows
        sight.cells = [{name for name in cell if not lit.isdisjoint(cell[name])}
                       for cell in self.cells]
        sight.pieces = [self.pieces(cell) for cell in range(len(self.cells))]
        sight.icons = [name for place, name in self.icons.items() if place in lit]
        sight.icons += [name for output, name in self.leds.items() if (-1, output) in lit]
        return sight


def real_panel(name):
    """One of the emulator's. Those whose keys are not published get three, and an LED."""
    source = (TOP / "sim/chips/pt6315.c").read_text(encoding="utf-8")
    chip, array = re.search(rf'{{ "{name}", &(\w+), (\w+)', source).groups()
    words = re.search(rf"{array}\[\] =([^;]*);", source)[1].replace("\\n", " ").replace('"', " ")
    if name == "dvf3060":
        names = dict(zip((2, 3, 4, 5, 6, 7, 15),
                         "play eject next previous forward rewind stop".split()))
        return Model(chip, words, {divmod(bit, 4): key for bit, key in names.items()})
    return Model(chip, words, {(0, 1): "power", (2, 0): "play", (5, 1): "eject"}, {1: "standby"})


def _random_wiring(dice, bits, segments):
    """The bits of a cell's segments, and of its pieces."""
    bits = dice.sample(bits, len(bits))
    strokes, spare = bits[:segments], bits[segments:]
    if segments == 7:
        return strokes, {}
    if dice.random() < 0.25:
        strokes[12] = strokes[9]
    if dice.random() < 0.15:
        strokes[7] = strokes[6]
    names = ["center"] * (dice.random() < 0.7) + dice.choice(
        [[], [], [], ["a2", "d2"], ["tl", "tr", "bl", "br", "bm"]])
    return strokes, dict(zip(names, spare)) if len(names) <= len(spare) else {}


def _random_cells(dice, grids, bits):
    """Cells in up to three wirings, as (grid, strokes, pieces)."""
    kind, cells = "seven", []
    left = odd = _random_wiring(dice, bits[:7], 7)
    if len(bits) >= 14:
        kind = dice.choice(["seven", "shared", "shared", "fourteen", "fourteen", "mixed", "mixed"])
        right, starburst = _random_wiring(dice, bits[7:], 7), _random_wiring(dice, bits, 14)
    if kind != "mixed":
        odd = _random_wiring(dice, bits, 7)
    for number, grid in enumerate(grids):
        if kind == "fourteen" or (kind == "mixed" and number < len(grids) * 0.6):
            wirings = [starburst]
        elif kind == "seven":
            wirings = [dice.choice([left, left, odd])]
        else:
            wirings = dice.choice([[left, right], [left, right], [right], [odd]])
        cells += [(grid, *wiring) for wiring in wirings]
    return cells[:16], kind


def random_panel(seed):
    """Pins in any order, with the kinds of cell, mark and icon that real panels have."""
    dice = random.Random(seed)
    chip = dice.choice(sorted(LIMITS))
    most_grids, most_bits, pins, lines, inputs, outputs = LIMITS[chip]
    count = dice.randint(4, most_grids)
    bits = list(range(min(pins - count, most_bits)))
    bits = dice.sample(bits, len(bits) - dice.randint(0, 2))
    grids = dice.sample(range(count), count)
    cells, kind = _random_cells(dice, grids[dice.randint(0, 2):], bits)

    words, free = [f"tube-grids={count}"], {(grid, bit) for grid in grids for bit in bits}
    for grid, strokes, pieces in cells:
        words.append("digit=" + ",".join(map(str, [grid, *strokes])))
        words += [f"piece={name},{bit}" for name, bit in pieces.items()]
        free -= {(grid, bit) for bit in (*strokes, *pieces.values())}
    top_row = sum(len(strokes) == 14 for _, strokes, _ in cells)
    if kind == "mixed" and top_row < len(cells) and dice.random() < 0.5:
        words.append(f"first-row={top_row}")

    free = dice.sample(sorted(free), len(free))
    # A grid with no cell has an icon on a pin that can never be a grid.
    bare = [next(place for place in free if place[0] == grid and place[1] < pins - most_grids)
            for grid in sorted(set(grids) - {cell[0] for cell in cells})]
    free = [place for place in free if place not in bare]
    for mark in ("dot", "colon"):
        for cell in dice.sample(range(1, len(cells) + 1), dice.randint(0, 2))[:len(free)]:
            pieces = [place for place in free if place[0] == free[0][0]]
            for grid, bit in pieces[:1 + (mark == "colon" and dice.random() < 0.2)]:
                words.append(f"{mark}={cell},{grid},{bit}")
                free.remove((grid, bit))
    places = (bare + free)[:dice.randint(3, 40)]
    sectors = dice.choice([0, dice.randint(6, 13)])
    names = [f"disc-{n + 1}" for n in range(sectors)] + [
        f"level-{n + 1}" for n in range(dice.choice([0, 0, 5]))] + dice.sample(ICONS, len(ICONS))
    icons = list(zip(places, names))
    words += [f"icon={grid},{bit},{name}" for (grid, bit), name in icons]

    matrix = [(line, key) for line in range(lines) for key in range(inputs)]
    keys = dict(zip(dice.sample(matrix, dice.randint(0, 8)), dice.sample(sorted(KEYS), 8)))
    leds = dict(zip(dice.sample(range(outputs), dice.randint(0, 2)), ("standby", "power")))
    return Model(chip, " ".join(words), keys, leds)


class Session:
    """The terminal and the panel that vfd-map's interview sees, and the owner at them.

    meddle(session, prompt, answer) may change each answer.
    """

    def __init__(self, model, meddle=None, saved=None):
        self.model, self.meddle = model, meddle
        self.saved = saved or SavedAnswers(CHIPS[model.chip])
        self.lit, self.pressed, self.said, self.prompts = set(), [], [], []
        self.owner = Owner(lambda: model.sight(self.lit), model.keys)
        self.transcript = []

    def run(self, start=None):
        dialogue = Dialogue(self, self, self.saved, lambda: None)
        return interview(dialogue, start or Wiring(CHIPS[self.model.chip]))

    def describe(self, wiring):
        """There is no driver here, so the last check sees the bits that vfd-map expects."""

    def show(self, slide):
        most_bits, pins = LIMITS[self.model.chip][1:3]
        for grid, bit in slide.places:
            assert grid < 0 or bit < pins - self.model.grids, "a grid is driven as a segment"
            assert grid < slide.grids and (grid < 0 or bit < min(pins - slide.grids, most_bits))
        self.lit = set(slide.places)

    def pressed_keys(self):
        pressed, self.pressed = self.pressed, []
        return [line * LIMITS[self.model.chip][4] + key for line, key in pressed]

    def reported_keys(self):
        return None

    def say(self, text):
        self.said.append(text)
        self.transcript.append(text)

    def pause(self, seconds):
        if re.match(r"\n  (Row|[ \d]+\n)| +\d+  ", self.said[-1]):
            self.owner.watch(self.said[-1])

    def read(self, prompt, poll):
        prompt = prompt.rstrip("> ")
        self.prompts.append(prompt)
        assert len(self.prompts) < 600, "the interview does not end"
        if prompt == "press" and self.owner.to_press and not self._skips_keys():
            self.pressed.append(self.owner.next_key())
            return poll()
        for key in self.model.keys if prompt == "keys" else ():
            self.pressed.append(key)
            poll()
        answer = self.owner.answer(prompt, "\n".join(self.said))
        if self.meddle:
            answer = self.meddle(self, prompt, answer)
        self.transcript.append(f"{prompt}> {answer}")
        self.said = []
        return answer

    def _skips_keys(self):
        return self.meddle and self.meddle(self, "press", "a key") != "a key"


class Slip:
    """Makes the answer to one question wrong, in a way that vfd-map takes."""

    def __init__(self, question, seed):
        self.question, self.dice, self.made = question, random.Random(seed), None

    def __call__(self, session, prompt, answer):
        if self.made or len(session.prompts) <= self.question or (prompt, answer) == ("press", ""):
            return answer
        wrong = [other for other in self._others(session, prompt, answer) if other != answer]
        self.made = prompt, answer, self.dice.choice(wrong)
        return self.made[2]

    def _others(self, session, prompt, answer):
        model, dice = session.model, self.dice
        cell = dice.randint(1, len(model.cells))
        if prompt in ("where", "which", "right"):
            text = session.said[-1]
            offered = {"which": re.findall(r"(?m)^ +(\d+)  ", text),
                       "right": re.findall(r"\d+", text)}.get(prompt, [str(cell)])
            return [" ".join(set(answer.split()) ^ {number}) for number in offered]
        if prompt in ("one", "several"):
            own = answer.split()[0] if answer[:1].isdigit() else cell
            things = ["", "typo", "x", "disc 2", dice.choice(ICONS)]
            if "LED output" not in session.said[-1]:
                things += [f"{cell} :", f"{cell} a", f"{own} center", f"{own} tl",
                           *(f"{own} {name}" for name in dice.sample(SEGMENTS, 4))]
            others = answer.split(", ")[1:] if prompt == "several" else []
            return [", ".join(filter(None, [thing, *others])) for thing in things]
        rows = model.rows
        return {"lit": ["y", "n"], "press": [""], "key": ["mute", "menu", ""],
                "cells": [f"{rows[0] + step} {sum(rows[1:]) or ''}".strip() for step in (-1, 1)],
                "check": [str(cell), "cells"], "symbols": ["1"], "keys": ["keys"]}[prompt]


def random_slip(model, seed):
    """A wrong answer to any one of the questions that this panel takes."""
    session = Session(model)
    session.run()
    return Slip(random.Random(seed).randrange(len(session.prompts)), seed)
