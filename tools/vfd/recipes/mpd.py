# SPDX-License-Identifier: GPL-2.0-only
"""What the Music Player Daemon plays."""

from __future__ import annotations

import os
import queue
import select
import socket
import threading
from typing import Any, Mapping, NamedTuple

from .presenter import SEEK_SECONDS, VOLUME_STEP, Presenter
from .recipe import Recipe, SettingsError, number_setting, run, setting
from .song import PAUSED, PLAYING, STOPPED, Song, name_of_file, tag

LOCAL_SOCKET = "/run/mpd/socket"
RETRY_SECONDS = 2
# A server that hangs sends no event, so it is asked this often while it has a song.
CHECK_SECONDS = 10
IDLE = b"idle player mixer options playlist\n"
MAX_PRESSES = 8


class Server(NamedTuple):
    host: str
    port: int
    password: str


def parse_host(value: str, port: int) -> Server:
    """Read MPD_HOST as mpc does. A host that begins with "@" is an abstract socket."""
    if "@" not in value[1:] or value.startswith("@"):
        return Server(value, port, "")
    password, _, host = value.rpartition("@")
    if password.endswith("@"):
        password, host = password[:-1], "@" + host
    return Server(host, port, password)


def song_from(status: Mapping[str, Any], tags: Mapping[str, Any]) -> Song:
    title, station = tag(tags.get("title")), tag(tags.get("name"))
    artist = tag(tags.get("artist")) or tag(tags.get("albumartist"))
    # Between songs, a station may send only the dash that joins artist and title.
    if not title.strip(" -"):
        title = station or name_of_file(tags.get("file", ""))
    volume = int(status.get("volume", -1))
    return Song(state={"play": PLAYING, "pause": PAUSED}.get(status.get("state", ""), STOPPED),
                title=title, artist=artist or (station if station != title else ""),
                position=float(status.get("elapsed", 0)), volume=volume if volume >= 0 else None,
                repeat=status.get("repeat") == "1", random=status.get("random") == "1",
                identity=status.get("songid", ""))


def command_for(action: str, song: Song) -> tuple[str, ...]:
    volume = song.volume or 0
    return {
        "play": ("pause", "0") if song.state == PAUSED else ("play",),
        "pause": ("pause", "1"),
        "forward": ("seekcur", f"+{SEEK_SECONDS}"),
        "rewind": ("seekcur", f"-{SEEK_SECONDS}"),
        "louder": ("setvol", str(min(100, volume + VOLUME_STEP))),
        "softer": ("setvol", str(max(0, volume - VOLUME_STEP))),
        "random": ("random", str(int(not song.random))),
        "repeat": ("repeat", str(int(not song.repeat))),
    }.get(action, (action,))


class Follower:
    """Talks to the server in a thread, since python3-mpd blocks and the clock must go on."""

    def __init__(self, recipe: Recipe) -> None:
        try:
            import mpd  # type: ignore[import]
        except ImportError:
            raise SettingsError("python3-mpd is missing; sudo apt install python3-mpd") from None
        self._library = mpd
        self._recipe = recipe
        self._server = parse_host(setting("MPD_HOST"), number_setting("MPD_PORT", 6600, 1, 65535))
        self._timeout = number_setting("MPD_TIMEOUT", 5, 1, 3600)
        self._news: queue.SimpleQueue[Song | str] = queue.SimpleQueue()
        self._actions: queue.SimpleQueue[str] = queue.SimpleQueue()
        self._main_end, self._thread_end = socket.socketpair()
        self._connected = False
        self._presenter = Presenter(recipe, self._control, clock=True)
        recipe.loop.watch(self._main_end.fileno(), self._read_news)
        threading.Thread(target=self._stay_connected, daemon=True).start()

    def _read_news(self) -> None:
        self._main_end.recv(1)
        news = self._news.get()
        if isinstance(news, Song):
            if not self._connected:
                self._recipe.forget_complaints()
            self._connected = True
            self._presenter.update(news)
        else:
            self._recipe.complain(news)
            self._connected = False
            self._presenter.update(Song())

    def _control(self, action: str, _: Song) -> None:
        if self._connected and self._actions.qsize() < MAX_PRESSES:
            self._actions.put(action)
            self._main_end.send(b".")

    # The rest runs in the thread.

    def _tell(self, news: Song | str) -> None:
        self._news.put(news)
        self._thread_end.send(b".")

    def _next_action(self, timeout: float, *others: int) -> str | None:
        if self._thread_end not in select.select([self._thread_end, *others], [], [], timeout)[0]:
            return None
        self._thread_end.recv(1)
        return self._actions.get()

    def _host(self) -> str:
        local = not setting("MPD_PORT") and os.access(LOCAL_SOCKET, os.W_OK)
        return self._server.host or (LOCAL_SOCKET if local else "localhost")

    def _connect(self, client: Any, host: str) -> None:
        client.timeout = self._timeout
        if host.startswith("@"):
            # Before 3.1, the library takes only a path for a socket.
            connect_unix = client._connect_unix
            client._connect_unix = lambda path: connect_unix("\0" + path[2:])
            host = "/" + host
        client.connect(host, self._server.port)
        if self._server.password:
            client.password(self._server.password)

    def _stay_connected(self) -> None:
        while True:
            client, host = self._library.MPDClient(), self._host()
            try:
                self._connect(client, host)
                self._follow(client)
            except (OSError, ValueError, self._library.MPDError) as error:
                self._tell(f"mpd: {host}: {getattr(error, 'strerror', None) or error}")
            try:
                client.disconnect()
            except OSError:
                pass
            while self._next_action(RETRY_SECONDS):
                pass

    def _follow(self, client: Any) -> None:
        while True:
            song = song_from(client.status(), client.currentsong())
            self._tell(song)
            action = self._idle(client.fileno(), CHECK_SECONDS if song.state != STOPPED else 300)
            if action:
                command, *arguments = command_for(action, song)
                try:
                    getattr(client, command)(*arguments)
                except self._library.CommandError:
                    # As for "next" while stopped, or a seek in a stream.
                    pass

    def _idle(self, server: int, seconds: float) -> str | None:
        """Wait for a change or a key. The library's own idle() cannot be interrupted."""
        os.write(server, IDLE)
        action = self._next_action(seconds, server)
        os.write(server, b"noidle\n")
        reply = b""
        while not reply.endswith(b"OK\n"):
            if not select.select([server], [], [], self._timeout)[0]:
                raise TimeoutError("timed out")
            more = os.read(server, 4096)
            if not more or more.startswith(b"ACK"):
                raise ConnectionError("the connection was lost")
            reply += more
        return action


def main() -> int:
    return run("mpd", Follower)
