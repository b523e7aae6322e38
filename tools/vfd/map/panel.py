# SPDX-License-Identifier: GPL-2.0-only
"""The owner's panel, attached with one description after another."""
from __future__ import annotations

import os
import shlex
import tempfile
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Optional

from ..setup.configfs import TRIED, attachments
from ..setup.fdt import read_folder
from ..setup.messages import SetupError, say
from ..setup.system import System, encode
from ..setup.trial import Trial, attached_settings
from .chips import Chip, find_chip
from .dialogue import Slide
from .tube import Tube, sysfs
from .wiring import Wiring

# The parameters that the new description, or spi=, takes the place of.
SUPERSEDED = ("digits", "rows", "reversed", "cs")


class LivePanel:
    """Leaving the "with" block gives everything back, unless finish() has attached the result."""

    def __init__(self, chip: Chip, describer: Callable[[Wiring], str], folder: Path) -> None:
        self._chip = chip
        self._describer = describer
        # A description may include the files beside it, so it is tried in the result's folder.
        self._folder = folder
        self._cleanup = ExitStack()
        self._trial: Optional[Trial] = None
        self._tube: Optional[Tube] = None
        self._words: list[str] = []
        # What to go back to if a description is refused: a panel, or else a bound SPI device.
        self._first_panel = ""
        self._device: Optional[Path] = None
        # No overlay or rule would bring back a display that "vfd-setup try" has attached.
        self._was_tried = False
        # Those that an overlay was given are not known.
        self._knows_parameters = True
        # The description that was tried last, and whether the driver has it.
        self._tried = ""
        self._is_described = False

    def __enter__(self) -> LivePanel:
        return self

    def __exit__(self, *_: object) -> None:
        self._close_tube()
        self._cleanup.close()

    @property
    def tube(self) -> Tube:
        assert self._tube
        return self._tube

    def _close_tube(self) -> None:
        if self._tube:
            self._tube.close()
        self._tube = None

    def start_with(self, panel: str, words: Sequence[str]) -> None:
        self._first_panel, self._words = panel, list(words)
        self._attach(panel)

    def start_on(self, display: Path, words: Sequence[str]) -> None:
        """Use a display that is bound already, given its folder in sysfs."""
        self._device = (display / "device").resolve()
        tree = read_folder(self._device / "of_node")
        settings = {"spi": self._device.name}
        self._knows_parameters = False
        for attachment in attachments(System()):
            if attachment.display == display.name:
                self._was_tried = attachment.purpose == TRIED
                self._knows_parameters = not find_chip(tree.strings("compatible"))
                if attachment.place == "gpio":
                    settings.clear()
                settings |= attached_settings(attachment)
        # A tube that started dark has been switched on since, and must stay so.
        self._words = [f"{name}={value}" for name, value in settings.items()
                       if name not in SUPERSEDED and (name, value) != ("brightness", "0")]
        self._words += words
        self._tube = Tube(display.name, self._chip)

    def _attach(self, panel: str) -> None:
        if sysfs() != Path("/sys"):
            raise SetupError("VFD_SYSFS is set")
        # The kernel would refuse too, but only after the display had lost its text.
        if self._device and any(path.is_dir() for path in self._device.glob("of_node/*")):
            raise SetupError("the overlay has cells or LEDs of its own")
        self._trial = self._trial or self._cleanup.enter_context(Trial(self._words))
        self._close_tube()
        self._tube = Tube(self._trial.attach(panel).name, self._chip)
        if self._was_tried:
            self._trial.keep()

    def _go_back(self) -> None:
        if not self._device:
            self._attach(self._first_panel)
        elif not self._tube:
            self._cleanup.close()
            self._trial = None
            display = next(self._device.glob("misc/vfd*"), None)
            if not display:
                raise SetupError(f"the display on {self._device.name} has gone")
            self._tube = Tube(display.name, self._chip)

    def describe(self, wiring: Wiring) -> None:
        text = self._describer(wiring)
        if text == self._tried:
            return
        self._tried, self._is_described = text, False
        with tempfile.NamedTemporaryFile(dir=self._folder, prefix=".vfd-map-",
                                         suffix=".dtsi") as file:
            file.write(encode(text))
            file.flush()
            try:
                self._attach(os.path.abspath(file.name))
                self._is_described = True
            except SetupError as error:
                say(f"\nThe driver cannot be given the description now: {error}\n"
                    "So vfd-map lights the bits of this check by itself.")
                self._go_back()

    def show(self, slide: Slide) -> None:
        if self._is_described and (slide.text or self.tube.has_led(slide.led)):
            self.tube.show(slide.text, slide.led)
        else:
            self.tube.light(slide.places, slide.grids)

    def pressed_keys(self) -> list[int]:
        return self.tube.pressed_keys()

    def reported_keys(self) -> Optional[list[int]]:
        codes = self.tube.reported_keys()
        return codes if self._is_described else None

    def _untried_command(self, path: str) -> str:
        try:
            trial = Trial(self._words)
            return trial.enable_command(trial.request(path))
        except SetupError:
            return shlex.join(["sudo", "vfd-setup", "enable", path, *self._words])

    def finish(self, path: str) -> None:
        """Leave the description at that path attached if it can be, and say how to keep it."""
        try:
            self._attach(path)
        except SetupError as error:
            say(f"It cannot be tried without a reboot: {error}\nTo use it:")
            command = f"{self._untried_command(path)} && sudo reboot"
        else:
            assert self._trial
            self._trial.keep()
            self.tube.show(["HELLO"], "")
            say(f"The panel is /dev/{self.tube.name} until the next boot. To keep it:")
            command = self._trial.enable_command()
        if not self._knows_parameters:
            say("(add any other parameters that you gave before)")
        say(f"  {command}")
