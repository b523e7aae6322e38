# SPDX-License-Identifier: GPL-2.0-only
"""An event loop. asyncio would double a recipe's memory and its time to start."""

from __future__ import annotations

import select
import time
from typing import Callable

Callback = Callable[[], object]


class Loop:
    def __init__(self) -> None:
        self._poll = select.poll()
        self._readers: dict[int, Callback] = {}
        self._timers: dict[Callback, float] = {}

    def watch(self, fd: int, callback: Callback, events: int = select.POLLIN) -> None:
        self._readers[fd] = callback
        self._poll.register(fd, events)

    def unwatch(self, fd: int) -> None:
        if self._readers.pop(fd, None):
            self._poll.unregister(fd)

    def after(self, seconds: float, callback: Callback) -> None:
        """A callback has one timer, so this replaces any earlier time for it."""
        self._timers[callback] = time.monotonic() + seconds

    def cancel(self, *callbacks: Callback) -> None:
        for callback in callbacks:
            self._timers.pop(callback, None)

    def is_due(self, callback: Callback) -> bool:
        return callback in self._timers

    def run(self) -> None:
        while True:
            timeout = None
            if self._timers:
                timeout = max(0.0, min(self._timers.values()) - time.monotonic()) * 1000
            for fd, _ in self._poll.poll(timeout):
                if fd in self._readers:
                    self._readers[fd]()
            now = time.monotonic()
            for callback in list(self._timers):
                if self._timers.get(callback, now + 1) <= now:
                    del self._timers[callback]
                    callback()
