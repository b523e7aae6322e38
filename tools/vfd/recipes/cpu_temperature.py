# SPDX-License-Identifier: GPL-2.0-only
"""The temperature of the CPU, or of another sensor."""

from __future__ import annotations

import sys
import time

from .. import sysfs
from .recipe import Recipe, SettingsError, run, setting

DEFAULT_SENSOR = "/sys/class/thermal/thermal_zone0/temp"
# At boot, a sensor's driver may come after the display's.
BOOT_PATIENCE_SECONDS = 30


def start(recipe: Recipe) -> None:
    sensor = sys.argv[1] if len(sys.argv) > 1 else setting("CPU_SENSOR", DEFAULT_SENSOR)
    page = recipe.page(recipe.name, 3)
    patience = BOOT_PATIENCE_SECONDS if recipe.service_folder else 0
    give_up = time.monotonic() + patience

    def update() -> None:
        nonlocal give_up
        try:
            degrees = round(float(sysfs.read(sensor)) / 1000)
        except (OSError, ValueError, OverflowError) as error:
            cause = error.strerror if isinstance(error, OSError) else "it holds no number"
            message = f"cannot read {sensor}: {cause}; CPU_SENSOR names another file"
            page.clear()
            recipe.complain(f"{recipe.name}: {message}")
            if time.monotonic() >= give_up:
                raise SettingsError(message) from None
        else:
            page.show(f"CPU {degrees}°C")
            # A sensor that has worked will work again.
            give_up = float("inf")
        recipe.loop.after(1 if recipe.display.is_lit else 60, update)

    recipe.on_change("lit", update)
    update()


def main() -> int:
    return run("cpu-temperature", start)
