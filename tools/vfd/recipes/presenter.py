# SPDX-License-Identifier: GPL-2.0-only
"""How every player looks: the song on its page, the panel's icons, and its keys."""

from __future__ import annotations

import time
from typing import Callable

from ..icons import IconGroup
from .claim import Claim
from .clock import LOOK_AGAIN, PAGE as CLOCK, standby_clock
from .recipe import Recipe
from .song import PAUSED, PLAYING, STOPPED, SYMBOLS, Song, minutes, song_rows
from .spelling import spell

# In the order in which they get the keys while none has a song
PLAYERS = ("mpd", "playerctl", "player", "librespot")
PRIORITIES = {PLAYING: 5, PAUSED: 4}
SPIN_SECONDS = 0.25
FIRST_NEWS_SECONDS = 0.5
# What most chips have. A moving cell takes one, and so does the symbol.
GLYPH_SLOTS = 8
VOLUME_STEP = 5
SEEK_SECONDS = 10
ACTIONS = {
    "KEY_PLAYPAUSE": "toggle", "KEY_PLAY": "play", "KEY_PLAYCD": "play",
    "KEY_PAUSE": "toggle", "KEY_PAUSECD": "toggle", "KEY_STOP": "stop", "KEY_STOPCD": "stop",
    "KEY_NEXT": "next", "KEY_NEXTSONG": "next",
    "KEY_PREVIOUS": "previous", "KEY_PREVIOUSSONG": "previous",
    "KEY_FASTFORWARD": "forward", "KEY_FORWARD": "forward", "KEY_REWIND": "rewind",
    "KEY_VOLUMEUP": "louder", "KEY_VOLUMEDOWN": "softer",
    "KEY_SHUFFLE": "random", "KEY_MEDIA_REPEAT": "repeat",
}
REPEATING_KEYS = ("KEY_VOLUMEUP", "KEY_VOLUMEDOWN", "KEY_FASTFORWARD", "KEY_FORWARD", "KEY_REWIND")


def player_in_front(pages: dict[str, int], front: str, last: str | None) -> str | None:
    """Return the player whose song is in front, or would be but for another page."""
    if front in PLAYERS:
        return front
    players = [name for name in (last, *PLAYERS) if name is not None and name in pages]
    return max(players, key=lambda name: pages[name]) if players else None


class Icons:
    """The panel's icons, which one player has at a time."""

    def __init__(self, recipe: Recipe) -> None:
        display = recipe.display
        self._recipe = recipe
        self._claim = Claim(display.name, "icons")
        self._singles = {name: icon for name, icon in display.icons.items()
                         if name in ("play", "pause", "stop", "repeat", "random", "mute")
                         and recipe.may_change(icon.path)}
        self._disc = display.group("disc")
        if not all(recipe.may_change(icon.path) for icon in self._disc.icons):
            self._disc.icons.clear()
        self._paths = [icon.path for icon in (*self._singles.values(), *self._disc.icons)]
        self._song = Song()
        self._step = 0

    def __bool__(self) -> bool:
        return bool(self._paths)

    def has_symbol(self, state: str) -> bool:
        """On a panel with only a play icon, that being dark means paused."""
        return "play" in self._singles or state == PAUSED and "pause" in self._singles

    def show(self, song: Song) -> None:
        self._song = song
        self._light()

    def _light(self) -> None:
        song, loop = self._song, self._recipe.loop
        if not self._claim.socket:
            if not self._claim.take():
                loop.after(SPIN_SECONDS, self._light)
                return
            for path in self._paths:
                self._recipe.undo.borrow(path)
            # Another player has changed them since.
            self._disc = IconGroup(self._disc.icons)
        lit = {"play": song.state == PLAYING, "pause": song.state == PAUSED,
               "stop": song.state == STOPPED, "repeat": song.repeat, "random": song.random,
               "mute": song.volume == 0}
        for name, icon in self._singles.items():
            icon.is_lit = lit[name]
        if song.state != PLAYING:
            loop.cancel(self._spin)
            self._disc.fill(song.state == PAUSED)
        elif self._disc and not loop.is_due(self._spin):
            self._spin()

    def _spin(self) -> None:
        self._disc.spin(self._step)
        self._step += 1
        self._recipe.loop.after(SPIN_SECONDS, self._spin)

    def give_back(self) -> None:
        self._recipe.loop.cancel(self._light, self._spin)
        if self._claim.socket:
            for path in self._paths:
                self._recipe.undo.restore(path)
            self._claim.release()


class Presenter:
    """`control` is given the ACTIONS of the keys. With `clock`, that shows between songs."""

    def __init__(self, recipe: Recipe, control: Callable[[str, Song], None] | None,
                 clock: bool = False) -> None:
        self._recipe = recipe
        self._control = control
        self._page = recipe.page(recipe.name, PRIORITIES[PLAYING])
        self._icons = Icons(recipe)
        self._clock = standby_clock(recipe) if clock else None
        self._song = Song()
        self._told_at = 0.0
        self._title = self._artist = ""
        self._glide_cells = 0
        self._last_in_front: str | None = None
        self._running = Claim(recipe.display.name, f"player/{recipe.name}")
        self._running.take()
        self._keys = recipe.on_key(self._pressed, REPEATING_KEYS) if control else None
        if self._keys or self._icons:
            recipe.on_change("page", self._update_icons)
        if self._clock:
            # Not at once, or it would flash up before a song that is playing already.
            recipe.loop.after(FIRST_NEWS_SECONDS, self._state_changed)

    @property
    def song(self) -> Song:
        """The song as it stands now."""
        return self._song._replace(position=self._position())

    def _position(self) -> float | None:
        song = self._song
        if song.position is None or song.state != PLAYING:
            return song.position
        return song.position + time.monotonic() - self._told_at

    def update(self, song: Song) -> None:
        old, expected = self._song, self._position()
        if song.volume != old.volume and None not in (song.volume, old.volume):
            self._recipe.display.notice(f"VOL {song.volume}")
        is_new = (song.title, song.artist, song.identity) != (old.title, old.artist, old.identity)
        # A report that is a little late must not turn the time back.
        if (song.state == old.state == PLAYING and not is_new and song.position is not None
                and expected is not None and abs(song.position - expected) < 0.5):
            song = song._replace(position=expected)
        self._song, self._told_at = song, time.monotonic()

        if song.state == STOPPED:
            self._recipe.loop.cancel(self._draw)
        else:
            self._title, self._artist = spell(song.title), spell(song.artist)
            self._glide_cells = self._cells_that_can_glide()
            self._page.priority = PRIORITIES[song.state]
            self._draw(rewind=is_new and old.state != STOPPED)
        if song.state != old.state:
            self._state_changed()
        self._update_icons()

    def _state_changed(self) -> None:
        state = self._song.state
        # Under a paused song the clock runs on, since it is what darkens the tube.
        if self._clock and (state == STOPPED or state == PAUSED and self._recipe.on_tube):
            self._clock.start()
        elif self._clock:
            self._clock.stop()
        if state == STOPPED:
            self._page.clear()
        Claim(self._recipe.display.name, CLOCK).tell(LOOK_AGAIN)

    def _cells_that_can_glide(self) -> int:
        display = self._recipe.display
        if not display.has("scroll_style") or display.get("scroll_style") != "dots":
            return 0
        symbol = not self._icons.has_symbol(self._song.state)
        return max(0, GLYPH_SLOTS - symbol - len(display.get("cgram").splitlines()))

    def _draw(self, rewind: bool = False) -> None:
        display, state, position = self._recipe.display, self._song.state, self._position()
        elapsed = "" if position is None else minutes(position)
        if display.firmware_scrolls and state == PLAYING and (self._title or self._artist):
            # A new line each second would never get to scroll to its end.
            elapsed = ""
        has_text = self._title or self._artist or elapsed
        symbol = "" if has_text and self._icons.has_symbol(state) else SYMBOLS[state]
        self._page.show(*song_rows(symbol, self._title, self._artist, elapsed, display.width,
                                   display.height, self._glide_cells), rewind=rewind)
        if state == PLAYING:
            # Even without a time, since only a write makes the plain screen give way.
            self._recipe.loop.after(1 - (position or 0) % 1, self._draw)
        else:
            self._recipe.loop.cancel(self._draw)

    def _is_in_charge(self) -> bool:
        display = self._recipe.display
        self._last_in_front = player_in_front(display.pages, display.front, self._last_in_front)
        if self._last_in_front:
            return self._last_in_front == self._recipe.name
        earlier = PLAYERS[:PLAYERS.index(self._recipe.name)]
        return not any(Claim(display.name, f"player/{name}").is_taken() for name in earlier)

    def _update_icons(self) -> None:
        if not (self._keys or self._icons):
            return
        if self._is_in_charge() and self._icons:
            self._icons.show(self._song)
        else:
            self._icons.give_back()

    def _pressed(self, key: str) -> None:
        action = ACTIONS.get(key)
        if not (action and self._control and self._keys and self._is_in_charge()):
            return
        has_pause_key = any(ACTIONS.get(name) == "toggle" for name in self._keys.names)
        if action == "toggle" or action == "play" and not has_pause_key:
            action = "pause" if self._song.state == PLAYING else "play"
        self._control(action, self._song)
