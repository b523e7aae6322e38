# SPDX-License-Identifier: GPL-2.0-only
"""Reads what the owner types. Each reader raises BadAnswer with what to do instead."""
from __future__ import annotations

import re
from collections.abc import Collection
from typing import Optional

from .wiring import (CENTER, LEFT_OUT, MARKS, MAX_WIDTH, ORDERED_GROUPS, PIECES, SEGMENTS, Meaning,
                     Thing)

MAX_CELLS = 2 * MAX_WIDTH
PARTS = {name: [name] for name in (*SEGMENTS, *PIECES, CENTER)}
PARTS |= {"g": ["g1", "g2"], "centre": [CENTER]}

KEY_MAX = 0x2ff
# The usual keys of a front panel, with their codes in linux/input-event-codes.h.
KEYS = {
    "play": 207, "pause": 119, "play-pause": 164, "stop": 166, "eject": 161, "next": 163,
    "previous": 165, "forward": 208, "rewind": 168, "record": 167, "power": 116,
    "volume-up": 115, "volume-down": 114, "mute": 113, "channel-up": 402, "channel-down": 403,
    "menu": 139, "up": 103, "down": 108, "left": 105, "right": 106, "ok": 352, "back": 158,
    "info": 358, "mode": 373, "random": 410, "repeat": 439,
    "prog1": 148, "prog2": 149, "prog3": 202, "prog4": 203,
}


class BadAnswer(Exception):
    pass


def key_name(code: int) -> str:
    return next((name for name in KEYS if KEYS[name] == code), f"key code {code}")


def _words(answer: str) -> list[str]:
    return answer.replace(",", " ").split()


def _is_number(word: str) -> bool:
    return bool(re.fullmatch("[0-9]{1,4}", word))


def read_yes(answer: str) -> bool:
    if answer not in ("y", "yes", "n", "no", ""):
        raise BadAnswer(f"'{answer}' is not y or n")
    return answer.startswith("y")


def read_rows(answer: str) -> list[int]:
    words = _words(answer)
    if len(words) > 2 or not all(_is_number(w) and 1 <= int(w) <= MAX_WIDTH for w in words):
        raise BadAnswer(f"'{answer}' is not a number from 1 to {MAX_WIDTH}, or two for two rows")
    return [int(word) for word in words]


def read_numbers(answer: str, most: int, everything: Collection[int] = ()) -> set[int]:
    """Read a list such as "1 3-5", or "all" if there is an everything."""
    if everything and answer == "all":
        return set(everything)
    numbers: set[int] = set()
    for word in _words(answer):
        ends = word.split("-")
        if len(ends) > 2 or not all(_is_number(end) and 1 <= int(end) <= most for end in ends):
            raise BadAnswer(f"'{word}' is not a number from 1 to {most}")
        first, last = sorted((int(ends[0]), int(ends[-1])))
        numbers.update(range(first, last + 1))
    return numbers


def _read_icon(words: list[str]) -> Meaning:
    name = "-".join(words)
    if name in ORDERED_GROUPS:
        raise BadAnswer(f"give its place too, as in '{name} 1'; or call it label-{name}")
    if name == "backlight":
        raise BadAnswer("the driver's own LED has that name")
    if name == "many":
        raise BadAnswer("only one bit is lit; give what it lights one name")
    if name != LEFT_OUT and not re.fullmatch(r"(?![0-9-]+$)[a-z0-9][a-z0-9_-]{1,30}", name):
        raise BadAnswer(f"'{name}' is not a segment, nor a name of 2 to 31 letters, digits, - and "
                        "_; call a lone letter or number label-s or the like")
    return frozenset({Thing(0, name)})


def read_meaning(answer: str, cells: Collection[int]) -> Optional[Meaning]:
    """Read what one bit lights. If only one of the cells can be lit, it need not be named."""
    words = _words(answer)
    if not words:
        return None
    # "3d" is an icon, unless cell 3 may be lit.
    joined = re.fullmatch(r"([0-9]{1,2})([^0-9].*)", words[0])
    if joined and (joined[2] in MARKS or (joined[2] in PARTS and int(joined[1]) in cells)):
        words[:1] = joined.groups()
    numbers = [int(word) for word in words if _is_number(word)]
    parts = [word for word in words if not _is_number(word)]
    is_mark = len(parts) == 1 and parts[0] in MARKS
    if not is_mark and not (parts and all(part in PARTS for part in parts)):
        return _read_icon(words)

    if not numbers and len(cells) == 1:
        numbers = list(cells)
    if len(numbers) != 1 or not 1 <= numbers[0] <= MAX_CELLS:
        raise BadAnswer(f"say which cell too, as in '2 {' '.join(parts)}'")
    names = parts if is_mark else [name for part in parts for name in PARTS[part]]
    return frozenset(Thing(numbers[0], name) for name in names)


def read_things(answer: str, cells: Collection[int]) -> Optional[list[Thing]]:
    """Read a list of all that is lit. Return None if it has too many things, or two alike."""
    if answer == "many":
        return None
    things = [thing for item in answer.split(",")
              for thing in sorted(read_meaning(item, cells) or ())]
    return things if len(set(things)) == len(things) else None


def read_key(answer: str) -> Optional[int]:
    name = answer.replace(" ", "-")
    if name in ("", LEFT_OUT):
        return None
    if name in KEYS:
        return KEYS[name]
    if _is_number(name) and 1 <= int(name) <= KEY_MAX:
        return int(name)
    raise BadAnswer(f"'{answer}' is not one of those names, or a key code from 1 to {KEY_MAX}")
