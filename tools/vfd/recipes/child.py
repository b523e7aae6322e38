# SPDX-License-Identifier: GPL-2.0-only
"""Programs that a recipe runs."""

from __future__ import annotations

import os
import shutil
import signal
import subprocess
import tty
from typing import Callable, Sequence

from .. import text
from .recipe import Recipe, SettingsError

RESTART_SECONDS = 2
PR_SET_PDEATHSIG = 1
MAX_ERRORS = 1000


def need(command: str, package: str) -> None:
    if not shutil.which(command):
        raise SettingsError(f"{command} is missing; sudo apt install {package}")


def _die_with_parent() -> None:
    import ctypes
    ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGKILL)


class Followed:
    """A program whose output is followed. It is started again whenever it ends.

    With `terminal`, its output is one, so that it flushes each line.
    """

    def __init__(self, recipe: Recipe, command: Sequence[str], on_output: Callable[[bytes], None],
                 on_end: Callable[[], None], terminal: bool = False) -> None:
        self._recipe = recipe
        self._command = command
        self._on_output = on_output
        self._on_end = on_end
        self._terminal = terminal
        self._process: subprocess.Popen[bytes] | None = None
        self._output = self._errors = -1
        recipe.at_exit(self._kill)
        recipe.loop.after(0, self._start)

    def _start(self) -> None:
        self._output, output = os.openpty() if self._terminal else os.pipe()
        if self._terminal:
            tty.setraw(output)
        self._errors, errors = os.pipe()
        self._process = subprocess.Popen(self._command, stdin=subprocess.DEVNULL, stdout=output,
                                         stderr=errors, preexec_fn=_die_with_parent)
        os.close(output)
        os.close(errors)
        os.set_blocking(self._output, False)
        os.set_blocking(self._errors, False)
        self._recipe.loop.watch(self._errors, self._read_errors)
        self.resume()

    def pause(self) -> None:
        """Leave it to the caller to call read()."""
        self._recipe.loop.unwatch(self._output)

    def resume(self) -> None:
        if self._process:
            self._recipe.loop.watch(self._output, self.read)

    def read(self) -> None:
        try:
            data = os.read(self._output, 65536)
        except BlockingIOError:
            return
        except OSError:
            data = b""
        if data:
            self._on_output(data)
        else:
            self.restart()

    def _read_errors(self) -> None:
        try:
            errors = os.read(self._errors, MAX_ERRORS)
        except BlockingIOError:
            return
        if not errors:
            self._recipe.loop.unwatch(self._errors)
        for line in filter(None, text.decode(errors).splitlines()):
            self._recipe.complain(line)

    def _kill(self) -> None:
        if self._process:
            self._process.kill()
            self._process.wait()
            self._process = None

    def restart(self) -> None:
        if not self._process:
            return
        self._kill()
        self._read_errors()
        for fd in self._output, self._errors:
            self._recipe.loop.unwatch(fd)
            os.close(fd)
        self._recipe.loop.after(RESTART_SECONDS, self._start)
        self._on_end()


class Errands:
    """Short commands, run in order, while the recipe goes on."""

    MAX_WAITING = 32
    SECONDS = 10

    def __init__(self, recipe: Recipe) -> None:
        self._recipe = recipe
        self._waiting: list[Sequence[str]] = []
        self._process: subprocess.Popen[bytes] | None = None
        recipe.at_exit(self.drop)

    def add(self, command: Sequence[str]) -> None:
        if len(self._waiting) < self.MAX_WAITING:
            self._waiting.append(command)
        if not self._process:
            self._next()

    def drop(self) -> None:
        self._waiting.clear()
        self._next()

    def _next(self) -> None:
        loop = self._recipe.loop
        loop.cancel(self._next)
        if self._process and self._process.stderr:
            loop.unwatch(self._process.stderr.fileno())
            self._process.kill()
            self._process.stderr.close()
            self._process.wait()
            self._process = None
        if self._waiting:
            self._process = subprocess.Popen(self._waiting.pop(0), stdin=subprocess.DEVNULL,
                                             stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
            assert self._process.stderr
            loop.watch(self._process.stderr.fileno(), self._read_errors)
            loop.after(self.SECONDS, self._next)

    def _read_errors(self) -> None:
        assert self._process and self._process.stderr
        errors = os.read(self._process.stderr.fileno(), MAX_ERRORS)
        if errors:
            self._recipe.complain(text.decode(errors).strip())
        else:
            self._next()
