# SPDX-License-Identifier: GPL-2.0-only
"""What all recipes share: the display on standard output, settings, and a clean end."""

from __future__ import annotations

import errno
import os
import re
import select
import signal
import sys
from typing import Callable, NoReturn, Sequence

from .. import sysfs
from ..display import OLD_DRIVER, Display, Page, display_name, has_pages
from ..keys import Keys, find_keys
from ..text import Encoder, Row, clean, plain
from .loop import Callback, Loop
from .undo import Undo

STDOUT = 1
# vfd@.service does not restart a recipe that ends with this.
EX_CONFIG = 78
MAX_COMPLAINTS = 50
STOP_SIGNALS = signal.SIGTERM, signal.SIGINT, signal.SIGHUP


class SettingsError(Exception):
    """A mistake that trying again will not cure."""


def setting(name: str, default: str = "") -> str:
    return os.environ.get(name) or default


def number_setting(name: str, default: int, least: int, most: int) -> int:
    value = setting(name, str(default))
    if not re.fullmatch("[0-9]{1,9}", value) or not least <= int(value) <= most:
        raise SettingsError(f"{name} is '{value}', not a number from {least} to {most}")
    return int(value)


def flag_setting(name: str, default: bool) -> bool:
    value = setting(name, str(default))
    if value.lower() not in ("yes", "on", "true", "1", "no", "off", "false", "0"):
        raise SettingsError(f"{name} is '{value}', not yes or no")
    return value.lower() in ("yes", "on", "true", "1")


class Lines(Display):
    """Stands in for a display when the output is a pipe, a file, a terminal or an old driver."""

    def __init__(self) -> None:
        self.name = f"output-{os.getpid()}"
        self.width = 80
        self.height = 1
        self.icons = {}

    def get(self, attribute: str) -> str:
        return "1" if attribute == "lit" else ""

    def notice(self, *rows: Row) -> None:
        print(plain(rows[0]), flush=True)

    def _show(self, escape: str, encoder: Encoder, rows: Sequence[Row]) -> None:
        self.notice(*self._fit(rows))

    def _send(self, text: str) -> None:
        pass

    def _rewind(self, escape: str, encoder: Encoder, rows: Sequence[Row]) -> None:
        pass


class Recipe:
    def __init__(self, name: str) -> None:
        self.name = name
        output = display_name(STDOUT)
        self.on_tube = bool(output and has_pages(output))
        self.display = Display(STDOUT) if self.on_tube else Lines()
        self.loop = Loop()
        # The unit's last step looks there.
        self.service_folder = setting("VFD_RUNTIME_DIRECTORY")
        self.undo = Undo(f"/dev/{self.display.name}",
                         self.service_folder and f"{self.service_folder}/undo-{os.getpid()}")
        self._complaints: set[str] = set()
        self._at_exit: list[Callback] = []
        if output and not self.on_tube:
            self.complain(f"{name}: {OLD_DRIVER}. Until then there are only plain lines.")

    def complain(self, message: str) -> None:
        """Log a message, but only once until forget_complaints()."""
        if len(self._complaints) >= MAX_COMPLAINTS:
            self.forget_complaints()
        if message not in self._complaints:
            self._complaints.add(message)
            print(clean(message), file=sys.stderr, flush=True)

    def forget_complaints(self) -> None:
        self._complaints.clear()

    def page(self, name: str, priority: int) -> Page:
        """Return a page that goes when the recipe does."""
        page = self.display.page(name, priority)
        if self.on_tube:
            self.undo.set_pages(self.undo.pages | {name})
        return page

    def disown(self, name: str) -> None:
        self.undo.set_pages(self.undo.pages - {name})

    def may_change(self, path: str) -> bool:
        """A tube may lack the attribute, and the user may lack the group."""
        if os.access(path, os.W_OK):
            return True
        if os.path.exists(path):
            self.complain(f"{self.name}: changing {path} takes group video")
        return False

    def on_change(self, attribute: str, callback: Callback) -> Callable[[bool], None]:
        """Call back when the attribute changes. Return a switch that turns that off and on."""
        if not self.display.has(attribute):
            return lambda _: None
        watched = sysfs.Watched(self.display.path(attribute))

        def changed() -> None:
            watched.read()
            callback()

        def switch(on: bool) -> None:
            if on:
                self.loop.watch(watched.fileno(), changed, select.POLLPRI)
            else:
                self.loop.unwatch(watched.fileno())

        switch(True)
        return switch

    def on_key(self, callback: Callable[[str], None],
               repeating: tuple[str, ...] = ()) -> Keys | None:
        try:
            keys = find_keys(self.display.name)
        except PermissionError:
            self.complain(f"{self.name}: reading the panel's keys takes group input")
            return None

        def pressed() -> None:
            for name in keys.read(repeating) if keys else ():
                callback(name)

        if keys:
            self.loop.watch(keys.fileno(), pressed)
        return keys

    def at_exit(self, callback: Callback) -> None:
        self._at_exit.append(callback)

    def finish(self) -> None:
        for number in STOP_SIGNALS:
            signal.signal(number, signal.SIG_IGN)
        try:
            for callback in reversed(self._at_exit):
                callback()
        finally:
            self.undo.finish()


def _stop(*_: object) -> NoReturn:
    raise SystemExit(0)


def run(name: str, start: Callable[[Recipe], object]) -> int:
    """Start a recipe and serve its events. Return its exit status."""
    for number in STOP_SIGNALS:
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, _stop)
    sys.stdout = open(STDOUT, "w", encoding="utf-8", closefd=False)
    recipe = Recipe(name)
    try:
        start(recipe)
        # So that even a recipe with nothing to write ends with its display.
        recipe.on_change("rows", lambda: None)
        recipe.loop.run()
    except SettingsError as error:
        recipe.complain(f"{name}: {error}")
        return EX_CONFIG
    except BrokenPipeError:
        # Or Python would try again as it ends, and report that.
        os.dup2(os.open(os.devnull, os.O_WRONLY), STDOUT)
    except OSError as error:
        if recipe.on_tube and not recipe.display.has("digits"):
            error = OSError(errno.ENODEV, os.strerror(errno.ENODEV), f"/dev/{recipe.display.name}")
        recipe.complain(f"{name}: {error}")
    finally:
        recipe.finish()
    return 1
