# SPDX-License-Identifier: GPL-2.0-only
"""Usage: day.py clock|song|spectrum|mqtt

Runs a recipe's own code through a day in which waiting takes no time, and prints its
resident memory after the first hour and the last. The display, cava and the broker are
left out: what is written goes nowhere, and what would come from them is made up here.
"""
import os
import sys
import time
from typing import Callable

from vfd.display import Display
from vfd.recipes import broker, child, clock, mqtt, spectrum
from vfd.recipes.presenter import Presenter
from vfd.recipes.recipe import Lines, Recipe
from vfd.recipes.song import PLAYING, Song

now = 0.0
resident: list[int] = []


class Waiting:
    def poll(self, milliseconds: float) -> list[tuple[int, int]]:
        global now
        now += milliseconds / 1000 + 1e-6
        return []

    def register(self, *_: object) -> None:
        pass

    unregister = register


def every(seconds: float, action: Callable[[int], object]) -> None:
    def again() -> None:
        action(int(now / seconds))
        recipe.loop.after(seconds, again)

    recipe.loop.after(seconds, again)


def measure(hour: int) -> None:
    with open("/proc/self/statm") as statm:
        resident.append(int(statm.read().split()[1]) * os.sysconf("SC_PAGE_SIZE") // 1024)
    if hour == 24:
        print(resident[0], resident[-1])
        recipe.finish()
        sys.exit()


setattr(time, "monotonic", lambda: now)
setattr(time, "time", lambda: now + 2e9)
setattr(Lines, "_show", Display._show)
setattr(child.Followed, "_start", lambda _: None)
setattr(spectrum, "need", lambda *_: None)
setattr(broker, "need", lambda *_: None)
os.environ["SPECTRUM_SOURCE"] = "/dev/null"
name = sys.argv.pop()
recipe = Recipe("mpd" if name == "song" else name)
setattr(recipe.loop, "_poll", Waiting())
if name == "clock":
    clock.Clock(recipe, clock.ClockSettings(), standby=False).start()
elif name == "song":
    presenter = Presenter(recipe, None, clock=True)
    every(10, lambda n: presenter.update(Song(PLAYING, f"Song {n // 18}", "Ana", n % 18 * 10)))
elif name == "spectrum":
    bands = spectrum.Spectrum(recipe)
    setattr(child.Followed, "read", lambda _: bands._read(os.urandom(40)))
    bands._read(b"\xff" * 40)
else:
    client = mqtt.Mqtt(recipe)
    setattr(recipe, "complain", lambda _: None)
    every(5, lambda n: client._take(broker.Message(
        f"vfd/page/p{n % 20}", b'{"text": "%d", "seconds": 60}' % n, False)))
every(3600, measure)
recipe.loop.run()
