# SPDX-License-Identifier: GPL-2.0-only
"""What the commands print, and how they end early."""
from __future__ import annotations

import os
import signal
import sys
from collections.abc import Iterable


class SetupError(Exception):
    """A refusal or a failure. Its text is a whole message for the user."""


def say(text: str = "") -> None:
    print(text, flush=True)


def signed(text: str) -> str:
    return f"{os.path.basename(sys.argv[0])}: {text}"


def warn(text: str) -> None:
    print(signed(text), file=sys.stderr, flush=True)


def either(choices: Iterable[object]) -> str:
    """Join the choices as in "1, 2 or 3"."""
    *first, last = map(str, choices)
    return f"{', '.join(first)} or {last}" if first else last


def exit_on_signals() -> None:
    """Make the signals that end a program unwind it, so that it can clean up."""
    for number in (signal.SIGHUP, signal.SIGINT, signal.SIGTERM):
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, lambda number, _: sys.exit(128 + number))
