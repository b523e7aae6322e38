# SPDX-License-Identifier: GPL-2.0-only
"""Text, pages, alerts, a timer and brightness from MQTT; the panel's keys to it."""

from __future__ import annotations

import errno
import json
import math
import re
import sys
import time
from collections import deque
from typing import NamedTuple

from .. import sysfs
from ..display import Page
from ..text import MAX_LENGTH, decode
from .broker import MAX_PAYLOAD, Broker, Message
from .claim import Claim
from .clock import DAY_BRIGHTNESS, PAGE as CLOCK
from .discovery import MAX_TIMER_SECONDS, announcements
from .recipe import Recipe, SettingsError, run, setting
from .spelling import spell

TOPICS = ("text", "notice", "brightness", "light", "page/+", "alert", "timer")
ALERT_SECONDS = 10
# What the driver allows the UART module for each character that it scrolls
FIRMWARE_STEP_MS = 500
MAX_ALERTS = 32
# Of the display's 32, so that other programs have room.
MAX_PAGES = 20
MAX_SECONDS = 7 * 86400
STALE_MARK = "? "
# The time that a clock gets to light the tube that it darkened, before an alert does so
CLOCK_FIRST_SECONDS = 0.3


class Request(NamedTuple):
    text: str
    priority: int = 3
    seconds: int = 0


def parse_request(payload: bytes) -> Request:
    """Read a payload that is either text, or a JSON object with "text"."""
    text = decode(payload).lstrip("\ufeff")
    if not re.match(r'\s*\{\s*"', text):
        return Request(text)
    if len(payload) >= MAX_PAYLOAD:
        raise ValueError(f"JSON may have up to {MAX_PAYLOAD - 1} bytes")
    try:
        fields = json.loads(text)
    except (ValueError, RecursionError):
        raise ValueError("this JSON is malformed") from None
    if not isinstance(fields.get("text"), (str, int, float)):
        raise ValueError('JSON needs a "text"')

    def number(name: str, default: int, most: int) -> int:
        # Home Assistant's templates give numbers as strings.
        value = str(fields.get(name, default))
        if not re.fullmatch(r"[0-9]{1,9}(\.[0-9]*)?", value) or float(value) > most:
            raise ValueError(f'"{name}" is a number from 0 to {most}')
        return math.ceil(float(value))

    return Request(str(fields["text"]), number("priority", 3, 9), number("seconds", 0, MAX_SECONDS))


def parse_duration(text: str) -> int:
    match = re.fullmatch(r"([0-9]{1,6})((?::[0-5][0-9]){0,2})(\.[0-9]*)?", text.strip() or "0")
    seconds = 0
    for part in (match[1] + match[2]).split(":") if match else ():
        seconds = seconds * 60 + int(part)
    if not match or seconds > MAX_TIMER_SECONDS:
        raise ValueError("a timer is seconds or M:SS, under 100 hours")
    return seconds


def parse_percent(text: str) -> int:
    match = re.fullmatch(r"0*(100|[0-9]{1,2})(\.[0-9]*)?", text.strip())
    if not match:
        raise ValueError("a brightness is a number from 0 to 100")
    return int(match[1])


def countdown(seconds: int) -> str:
    hours, rest = divmod(seconds, 3600)
    return "%d:%02d:%02d" % (hours, *divmod(rest, 60)) if hours else "%d:%02d" % divmod(rest, 60)


def text_rows(text: str, height: int) -> list[str]:
    return [spell(row) for row in text[:MAX_LENGTH].split("\n", height - 1)]


class Pages:
    """The pages that messages have made."""

    def __init__(self, recipe: Recipe) -> None:
        self._recipe = recipe
        self._shown: dict[str, tuple[Page, list[str]]] = {}

    def show(self, name: str, request: Request) -> None:
        recipe = self._recipe
        page = recipe.display.page(name, request.priority, request.seconds)
        rows = text_rows(request.text, recipe.display.height)
        if recipe.on_tube:
            for gone in self._shown.keys() - recipe.display.pages.keys():
                del self._shown[gone]
                recipe.disown(gone)
        if name not in self._shown and len(self._shown) >= MAX_PAGES and request.text:
            raise ValueError(f"messages may make {MAX_PAGES} pages")
        try:
            page.show(*rows)
        except OSError as error:
            if error.errno != errno.ENOSPC:
                raise
            raise ValueError("the display has no room for another page") from None
        if recipe.on_tube:
            recipe.page(name, request.priority)
            self._shown[name] = page, rows
            self._await_front()

    def _await_front(self) -> None:
        """Fresh text on the plain screen gives way only to a later write."""
        if not self._recipe.display.front and any(
                1 <= page.priority <= 7 and not page.seconds and "".join(rows).strip()
                for page, rows in self._shown.values()):
            self._recipe.loop.after(1, self._show_again)

    def _show_again(self) -> None:
        pages = self._recipe.display.pages
        self._shown = {name: shown for name, shown in self._shown.items() if name in pages}
        for page, rows in self._shown.values():
            if not page.seconds:
                page.show(*rows)
        self._await_front()

    def mark_stale(self) -> None:
        """A page with a lifetime is left to run out."""
        for page, rows in self._shown.values():
            if not page.seconds and not rows[0].startswith(STALE_MARK):
                rows[0] = STALE_MARK + rows[0]
        self._show_again()


class Light:
    """The tube's brightness. An alert lights a dark tube, and what is set meanwhile waits.

    Only darkness ends with the recipe. The level from before may be a clock's for the night.
    """

    def __init__(self, recipe: Recipe) -> None:
        display = recipe.display
        self._recipe = recipe
        self._lights = display.path("lights")
        self._level = f"{display.backlight}/brightness" if display.backlight else None
        self._dark_again: dict[str, str] = {}
        self._forced = False

    def _change(self, path: str, value: object) -> None:
        undo = self._recipe.undo
        if self._forced and value in (0, "off"):
            self._dark_again[path] = str(value)
        elif self._recipe.may_change(path):
            self._dark_again.pop(path, None)
            if not undo.is_ours(path):
                undo.forget(path)
            undo.change(path, value)

    def set_percent(self, percent: int) -> None:
        if self._level:
            self._change(self._level, self._recipe.display.level_for(percent / 100))
        else:
            self._change(self._lights, "normal" if percent else "off")
        if percent:
            self._recipe.undo.forget(self._level or self._lights)

    def switch(self, on: bool) -> None:
        if not on:
            self.set_percent(0)
            return
        for path, value in self._changes_to_light().items():
            self._change(path, value)
        # It may be a clock that darkened it, for the night only.
        for path in filter(None, (self._lights, self._level)):
            self._recipe.undo.forget(path)
        self._dark_again.clear()

    def _changes_to_light(self) -> dict[str, str]:
        display, changes = self._recipe.display, {}
        if display.get("lights") == "off":
            changes[self._lights] = "normal"
        if self._level and sysfs.read(self._level) == "0":
            changes[self._level] = str(int(display.get("duty")) + 1)
        return changes

    def force(self) -> None:
        self._forced = True
        for path, value in self._changes_to_light().items():
            dark = sysfs.read(path)
            self._change(path, value)
            self._dark_again[path] = dark

    def stop_forcing(self) -> None:
        self._forced = False
        for path, dark in list(self._dark_again.items()):
            if self._recipe.undo.original(path) == dark:
                self._recipe.undo.restore(path)
            else:
                self._change(path, dark)
        self._dark_again.clear()

    def state(self) -> str:
        display = self._recipe.display
        state: dict[str, object] = {"state": "OFF" if self._changes_to_light() else "ON"}
        if self._level:
            state["brightness"] = max(1, (int(display.get("duty")) + 1) * 100
                                      // display.level_for(1))
        return json.dumps(state)


class Alerts:
    def __init__(self, recipe: Recipe, light: Light) -> None:
        self._recipe = recipe
        self._light = light
        self._page = recipe.page("alert", 9)
        self._waiting: deque[tuple[str, int]] = deque()

    def add(self, text: str, seconds: int = 0) -> None:
        if len(self._waiting) >= MAX_ALERTS:
            raise ValueError(f"{MAX_ALERTS} alerts are waiting already")
        if text.strip():
            self._waiting.append((text[:MAX_LENGTH], seconds))
        if not self._recipe.loop.is_due(self._next):
            self._next()

    def _reading_time(self, rows: list[str]) -> float:
        """Long enough to scroll to the end."""
        display = self._recipe.display
        steps = max(map(len, rows)) - display.width
        step_ms = (FIRMWARE_STEP_MS if display.firmware_scrolls
                   else int(display.get("scroll_step_ms") or 0))
        return max(ALERT_SECONDS, 3 + steps * step_ms / 1000)

    def _next(self) -> None:
        loop = self._recipe.loop
        if not self._waiting:
            loop.cancel(self._light.force)
            self._light.stop_forcing()
            self._page.clear()
            return
        text, seconds = self._waiting.popleft()
        rows = text_rows(text, self._recipe.display.height)
        self._page.show(*rows, rewind=self._page.is_in_front)
        loop.after(CLOCK_FIRST_SECONDS, self._light.force)
        loop.after(seconds or self._reading_time(rows), self._next)


class Timer:
    def __init__(self, recipe: Recipe, alerts: Alerts) -> None:
        self._loop = recipe.loop
        self._alerts = alerts
        self._page = recipe.page("timer", 5)
        self._end = 0.0

    def set(self, seconds: int) -> None:
        self._end = time.monotonic() + seconds
        if seconds:
            self._tick()
        else:
            self._loop.cancel(self._tick)
            self._page.clear()

    def _tick(self) -> None:
        left = self._end - time.monotonic()
        if left > 0:
            self._page.show(countdown(math.ceil(left)))
            self._loop.after(left % 1, self._tick)
            return
        try:
            self._alerts.add("Done")
        except ValueError:
            # So many alerts are waiting that one more would not be noticed.
            pass
        self._page.clear()


class Mqtt:
    def __init__(self, recipe: Recipe) -> None:
        self._recipe = recipe
        self._topic = setting("MQTT_TOPIC", "vfd").rstrip("/")
        if re.search("[#+]", self._topic):
            raise SettingsError(f"MQTT_TOPIC is '{self._topic}', but may have no # or +")
        self._pages = Pages(recipe)
        self._light = Light(recipe)
        self._alerts = Alerts(recipe, self._light)
        self._timer = Timer(recipe, self._alerts)
        # A digest of the last payload of each topic that must not act twice
        self._last: dict[str, int] = {}
        # The topics for which the broker may still hold a payload that darkens
        self._darkened: set[str] = set()
        self._state = ""
        self._broker = Broker(recipe, sys.argv[1:], [f"{self._topic}/{name}" for name in TOPICS],
                              f"{self._topic}/status", self._take, self._announce,
                              self._pages.mark_stale)
        self._keys = recipe.on_key(
            lambda key: self._broker.publish(f"{self._topic}/key", key, retain=False))
        for attribute in "lit", "duty":
            recipe.on_change(attribute, self._light_changed)

    def _announce(self) -> None:
        prefix = setting("MQTT_DISCOVERY", "homeassistant").rstrip("/")
        if prefix.lower() not in ("no", "off", "false", "0"):
            name = setting("MQTT_NAME", "VFD" if self._topic == "vfd" else f"VFD {self._topic}")
            for topic, config in announcements(
                    prefix, self._topic, name, bool(self._recipe.display.backlight),
                    self._keys.names if self._keys else ()).items():
                self._broker.publish(topic, config)
        self._state = ""
        self._publish_state()

    def _light_changed(self) -> None:
        self._recipe.loop.after(0.5, self._publish_state)

    def _publish_state(self) -> None:
        if not self._recipe.display.is_lit:
            # No event tells when a tube that is idle is switched off or on.
            self._recipe.loop.after(60, self._publish_state)
        state = self._light.state()
        if state != self._state:
            self._state = state
            self._broker.publish(f"{self._topic}/state", state)

    def _is_replay(self, message: Message, darkens: bool = False) -> bool:
        """A broker sends what it has retained at each connection.

        A live message does not say whether it was retained. So an earlier payload that comes
        back may be old, or sent in an outage. It acts, unless it would darken the tube.
        """
        if len(self._last) > 1000:
            self._last.clear()
        topic, digest = message.topic, hash(message.payload)
        seen = self._last.get(topic) == digest or darkens and topic in self._darkened
        self._last[topic] = digest
        if darkens:
            self._darkened.add(topic)
        elif message.retained:
            self._darkened.discard(topic)
        return message.retained and seen

    def _take(self, message: Message) -> None:
        if not message.topic.startswith(f"{self._topic}/"):
            return
        try:
            self._obey(message.topic[len(self._topic) + 1:], message)
        except ValueError as error:
            self._recipe.complain(f"mqtt: {message.topic}: {error}")

    def _obey(self, name: str, message: Message) -> None:
        display = self._recipe.display
        text = decode(message.payload[:4 * MAX_LENGTH + 4])[:MAX_LENGTH]
        if name == "text":
            self._pages.show("mqtt", Request(text))
        elif name.startswith("page/"):
            request = parse_request(message.payload)
            if not (self._is_replay(message) and request.seconds):
                self._pages.show(name[len("page/"):], request)
        elif name == "brightness":
            percent = parse_percent(text)
            if self._is_replay(message, darkens=not percent):
                return
            self._light.set_percent(percent)
            self._light_changed()
            if message.retained and percent:
                Claim(display.name, CLOCK).tell(DAY_BRIGHTNESS)
        elif name == "light":
            word = text.strip().upper()
            if word not in ("ON", "OFF"):
                raise ValueError("this is ON or OFF")
            if not self._is_replay(message, darkens=word == "OFF"):
                self._light.switch(word == "ON")
                self._light_changed()
        elif message.retained:
            # The rest are events, and a retained one is an old one.
            return
        elif name == "notice":
            display.notice(spell(text))
        elif name == "alert":
            request = parse_request(message.payload)
            self._alerts.add(request.text, request.seconds)
        elif name == "timer":
            self._timer.set(parse_duration(text))


def main() -> int:
    return run("mqtt", Mqtt)
