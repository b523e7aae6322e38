# SPDX-License-Identifier: GPL-2.0-only
"""Record a real program on a pseudo-terminal, and replay it to the driver and to pyte.

Usage: replay.py SCREENS TERM PROGRAM FOLDER

The two rows must agree after each thing that the program does, and no part of
its output may darken the tube or define a glyph.
"""

import fcntl
import os
import pty
import re
import select
import struct
import subprocess
import sys
import termios
import time
from typing import Any, Callable, Optional

from compare import ROWS, fill_rows, pyte, top_rows

COLUMNS = 80
PATIENCE = 60

# The height of the terminal, if there is one, and the output to replay.
Recording = tuple[Optional[int], list[bytes]]


class Session:
    """A program on a terminal. Its steps are all its output so far, after each wait."""

    def __init__(self, command: list[str], term: str, rows: int, folder: str) -> None:
        self.rows = rows
        self.output = b""
        self.steps: list[bytes] = []
        self.pty, child = pty.openpty()
        fcntl.ioctl(child, termios.TIOCSWINSZ, struct.pack("4H", rows, COLUMNS, 0, 0))
        self.process = subprocess.Popen(
            command, stdin=child, stdout=child, stderr=child, cwd=folder, start_new_session=True,
            env={"TERM": term, "PATH": "/usr/bin:/bin", "LC_ALL": "C", "HOME": folder})
        os.close(child)

    def wait_for(self, condition: Callable[[str], object]) -> None:
        """Read until the terminal's text meets the condition and the program pauses."""
        deadline = time.monotonic() + PATIENCE
        while time.monotonic() < deadline:
            if select.select([self.pty], [], [], 0.05)[0]:
                self.output += os.read(self.pty, 65536)
            elif condition("\n".join(emulate(self.output, self.rows).display)):
                self.steps.append(self.output)
                return
        sys.exit(f"the program got no further than {self.output[-400:]!r}")

    def press(self, keys: bytes, wanted: str) -> None:
        os.write(self.pty, keys)
        self.wait_for(lambda text: re.search(wanted, text))

    def end(self) -> Recording:
        self.process.kill()
        self.process.wait()
        return self.rows, self.steps


def emulate(output: bytes, rows: int) -> Any:
    screen = pyte.Screen(COLUMNS, rows)
    parser = pyte.ByteStream(screen)
    # pyte does not know the Linux console's palette controls.
    output = re.sub(rb"\x1b\](R|P[0-9a-fA-F]{7})", b"", output)
    for piece in re.split(rb"(?=\x1b\[\d*M)", output):
        fill_rows(screen)
        parser.feed(piece)
    return screen


def watch(term: str, folder: str) -> Recording:
    """Files appear and vanish at the top of a listing, and further down."""
    def toggle(name: str) -> bool:
        path = os.path.join(folder, name)
        if os.path.exists(path):
            os.remove(path)
        else:
            open(path, "w").close()
        return os.path.exists(path)

    for letter in "cdefghijklmnop":
        toggle(letter * 30)
    session = Session(["watch", "-t", "-n0.1", "ls -l"], term, 24, folder)
    session.wait_for(lambda text: "ppp" in text)
    for letter in "abhahcdbecd":
        exists = toggle(letter * 30)
        session.wait_for(lambda text: (letter * 30 in text) == exists)
    rows, steps = session.end()
    if not re.search(rb"\x1b\[L" if term == "linux" else rb"\x1bM", steps[-1]):
        sys.exit("watch inserted no line")
    return rows, steps


def write_lines(folder: str) -> None:
    with open(os.path.join(folder, "text"), "w") as file:
        file.writelines(f"-d G0{n:03}; {chr(97 + n % 26) * (5 + n % 30)}\n" for n in range(200))


def dialog(term: str, folder: str) -> Recording:
    """A box of text with no shadow fills the terminal, and scrolls both ways."""
    write_lines(folder)
    session = Session(["dialog", "--ascii-lines", "--no-shadow", "--textbox", "text", "24", "80"],
                      term, 24, folder)
    session.wait_for(lambda text: "G0010" in text)
    for keys, first in (b"j", 1), (b"jjj", 4), (b"k", 3), (b"g", 0):
        session.press(keys, rf"^.*\n.*G0{first:03}")
    return session.end()


def top(term: str, folder: str) -> Recording:
    """top and less set no scrolling region, so they must be told the tube's height."""
    session = Session(["top", "-d", "600"], term, ROWS, folder)
    session.wait_for(lambda text: "COMMAND" in text)
    return session.end()


def less(term: str, folder: str) -> Recording:
    write_lines(folder)
    session = Session(["less", "-Pline", "text"], term, ROWS, folder)
    session.wait_for(lambda text: "line" in text)
    for keys, first in (b"j", 1), (b"jjj", 4), (b"k", 3), (b"g", 0):
        session.press(keys, rf"^.*G0{first:03}.*\nline")
    return session.end()


def tput(term: str, folder: str) -> Recording:
    """Every string of the terminal's description, with text after it."""
    listing = subprocess.run(["infocmp", "-1", "-x", term], check=True, capture_output=True,
                             text=True).stdout
    steps = []
    for name, value in re.findall(r"^\t(\w+)=(.*),$", listing, re.M):
        # What keys send and the terminal answers is no output.
        if not re.match(r"k|lf|u\d|acsc", name):
            numbers = ["1", "2", *"1111111"][:int(max(re.findall(r"%p(\d)", value), default=0))]
            string = subprocess.run(["tput", "-T", term, name, *numbers], check=True,
                                    capture_output=True).stdout
            steps.append(string.replace(b"\0", b"") + b"HI")
    return None, steps


def main() -> int:
    screens, term, name, parent = sys.argv[1:]
    folder = os.path.join(parent, f"{name}-{term}")
    os.mkdir(folder)
    programs = {program.__name__: program for program in (watch, dialog, top, less, tput)}
    rows, steps = programs[name](term, folder)
    shown = subprocess.run([screens, str(COLUMNS), "scroll"], check=True, stdout=subprocess.PIPE,
                           input=b"".join(step + b"\0" for step in steps)).stdout.decode()
    wrong = 0
    for step, line in zip(steps, shown.splitlines(), strict=True):
        ours, _, cursor = line.rpartition("|")
        theirs = top_rows(emulate(step, rows)) if rows else "HI"
        if " " in cursor or (ours != theirs if rows else theirs not in ours):
            print(f"after {step[-200:]!r}: pyte has {theirs!r}, the driver {line!r}")
            wrong += 1
    print(f"{wrong} of {len(steps)} screens differ")
    return 1 if wrong or not steps else 0


if __name__ == "__main__":
    sys.exit(main())
