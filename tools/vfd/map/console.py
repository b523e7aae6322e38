# SPDX-License-Identifier: GPL-2.0-only
"""The owner's terminal, or the pipes that stand in for it."""
from __future__ import annotations

import os
import select
import time
from collections.abc import Callable
from typing import Optional

from ..setup.messages import SetupError, say

POLL_SECONDS = 0.03
LONGEST_LINE = 4096


class Terminal:
    def __init__(self) -> None:
        # Standard input is read without Python's buffer, which select() could not see.
        self._typed = b""

    def say(self, text: str) -> None:
        say(text)

    def pause(self, seconds: float) -> None:
        time.sleep(seconds)

    def read(self, prompt: str, poll: Optional[Callable[[], Optional[str]]]) -> str:
        print(prompt, end="", flush=True)
        while b"\n" not in self._typed:
            if len(self._typed) > LONGEST_LINE:
                raise SetupError(f"an answer is over {LONGEST_LINE} bytes long")
            if poll and not select.select([0], [], [], POLL_SECONDS)[0]:
                if (answer := poll()) is not None:
                    say(answer)
                    return answer
                continue
            data = os.read(0, LONGEST_LINE)
            if not data and not self._typed:
                say()
                raise SetupError("the input has ended")
            self._typed += data or b"\n"
        line, _, self._typed = self._typed.partition(b"\n")
        # An answer is repeated in messages, and must not steer the terminal.
        text = " ".join(line.decode("ascii", "replace").split())
        return "".join(char if " " <= char <= "~" else "?" for char in text)
