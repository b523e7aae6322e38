# SPDX-License-Identifier: GPL-2.0-only
"""Compare the driver's terminal with pyte on seeded random sequences.

Usage: compare.py SCREENS plain|curses|tall

Each kind of writer leaves out what reference.rst lists as different for it.
"""

import importlib
import random
import subprocess
import sys
from dataclasses import dataclass
from typing import Any

ROWS = 2
DIGITS = 12
SEQUENCES = 1000
LENGTH = 24

# pyte has no type annotations.
pyte = importlib.import_module("pyte")


@dataclass
class Writer:
    """The terminal that a writer believes in, and what it may send to it."""

    overflow: str
    rows: int
    columns: int
    start: str
    keys: list[str]
    finals: str = "ABCDEFGd@PXLM"


WRITERS = {
    # No sequence gets as far as this margin, as a line has none.
    "plain": Writer("scroll", ROWS, 400, "", ["\r", "\033M", "\033c"],
                    "ABCDEFGd@PXM"),
    "curses": Writer("wrap", ROWS, DIGITS, f"\033[1;{ROWS}r",
                     ["\r", "\033M", "\n", "\b", "\t"]),
    # The tube is the top of a taller terminal.
    "tall": Writer("scroll", 24, 400, "\033[1;24r",
                   ["\r", "\b", "\t", "\n", "\033M"]),
}


def number(rng: random.Random) -> str:
    return rng.choice(["", "0", "1", "1", "2", "3", "5", "14"])


def piece(rng: random.Random, writer: Writer) -> str:
    kind = rng.randrange(10)
    if kind < 4:
        return "".join(rng.choices("abcdefgh12 ", k=rng.randint(1, 7)))
    if kind < 7:
        return f"\033[{number(rng)}{rng.choice(writer.finals)}"
    if kind < 8:
        return f"\033[{number(rng)};{number(rng)}{rng.choice('Hf')}"
    if kind < 9:
        return "\033[" + rng.choice(["K", "1K", "2K", "J", "1J"])
    return rng.choice(writer.keys)


def sequence(rng: random.Random, writer: Writer) -> tuple[str, str]:
    """Return a stream, and what pyte makes of it."""
    screen = pyte.Screen(writer.columns, writer.rows)
    parser = pyte.Stream(screen)
    stream, saved = writer.start, False
    for _ in range(rng.randint(1, LENGTH)):
        more = piece(rng, writer)
        full = screen.cursor.x == writer.columns
        # pyte stacks saved cursors, and real terminals differ over a full row.
        if not full and rng.randrange(12) == 0:
            more, saved = "\0338" if saved else "\0337", not saved
        elif full and more[0] < " ":
            more = "\r"
        elif more == "\033c" and saved:
            continue
        fill_rows(screen)
        parser.feed(more)
        stream += more
        forget_beyond_margin(screen.buffer, writer.columns)
    cursor = f"{screen.cursor.y},{screen.cursor.x}"
    return stream, f"{top_rows(screen)}|{cursor}"


def top_rows(screen: Any) -> str:
    return "|".join("".join(screen.buffer[y][x].data for x in range(screen.columns)).rstrip()
                    for y in range(ROWS))


def fill_rows(screen: Any) -> None:
    """pyte's delete_lines() skips the rows that it has never touched."""
    for y in range(screen.lines):
        screen.buffer[y] = screen.buffer[y]


def forget_beyond_margin(rows: dict[int, dict[int, object]],
                         columns: int) -> None:
    """pyte keeps a character that is pushed off, and a delete returns it."""
    for row in rows.values():
        row.pop(columns, None)


def main() -> int:
    program, name = sys.argv[1:]
    writer = WRITERS[name]
    rng = random.Random(6302)
    cases = [sequence(rng, writer) for _ in range(SEQUENCES)]
    ours = subprocess.run(
        [program, str(DIGITS), writer.overflow], check=True,
        input="".join(stream + "\0" for stream, _ in cases).encode(),
        stdout=subprocess.PIPE).stdout.decode().splitlines()
    wrong = [(len(stream), stream, theirs, mine)
             for (stream, theirs), mine in zip(cases, ours, strict=True)
             if mine != theirs]
    for _, stream, theirs, mine in sorted(wrong)[:5]:
        print(f"{stream!r}: pyte has {theirs!r}, the driver {mine!r}")
    print(f"{len(wrong)} of {SEQUENCES} differ")
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
