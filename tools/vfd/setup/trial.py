# SPDX-License-Identifier: GPL-2.0-only
"""Attaches a display to the running system, and gives its bus and pins back."""
from __future__ import annotations

import os
import shlex
import signal
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from . import configfs, gpio, overruling
from .boards import Board
from .bootconfig import open_boot_config
from .claims import Claims
from .configfs import ENABLED, TRIED, Attachment, attachments
from .description import load_description
from .display import Display
from .fdt import Node
from .files import locked
from .messages import SetupError, say, signed, warn
from .neighbours import need_room_beside, need_same_power, slot_neighbour
from .places import Place, choose_place, named_place
from .request import PIN_PROPERTIES, Request, parse_request, split_settings
from .rules import Rule, read_rules
from .system import System, encode, read_text

# The names under which gpioinfo lists the lines that displays may share.
SHARED_CONSUMERS = {"reset": "reset", "en": "enable"}


def need_root(command: str) -> None:
    if os.geteuid() != 0:
        raise SetupError(f"{command} needs root; use sudo")


@contextmanager
def _exclusively() -> Iterator[None]:
    """Only for a moment: a udev rule must not wait for the answers to somebody's questions."""
    gpio.DRIVEN_LINES.mkdir(mode=0o700, parents=True, exist_ok=True)
    with locked(gpio.DRIVEN_LINES):
        yield


def rules_of(place: Place) -> list[Rule]:
    return [rule for rule in read_rules(place.system) if place.has_rule(rule)]


def _parameters_file(place: str) -> Path:
    return gpio.DRIVEN_LINES / f"{place}.parameters"


def attached_settings(attachment: Attachment) -> dict[str, str]:
    """The parameters that a display was attached with, which the kernel cannot give back."""
    return split_settings(read_text(_parameters_file(attachment.place)).splitlines())


def _detach(board: Board, attachment: Attachment, restore: bool = True) -> None:
    """The driver goes first, so that it can put the tube out."""
    attachment.remove()
    _parameters_file(attachment.place).unlink(missing_ok=True)
    gpio.release_exported_lines(attachment.place)
    if restore:
        named_place(board, attachment.place).restore()


def _follow_rule(place: Place) -> None:
    """Attach the display that is enabled at that place, if one is."""
    for rule in rules_of(place)[:1]:
        words = [f"{name}={value}" for name, value in rule.settings.items()]
        try:
            attach_enabled(place.board, rule.panel, words + place.words())
        except SetupError as error:
            warn(str(error))


def _need_no_references(request: Request) -> None:
    panel = request.panel
    for name, label in panel.references.items():
        if name not in PIN_PROPERTIES.values():
            raise SetupError(f"{panel.word}: {name} refers to &{label}, which only an overlay can; "
                             "a pin that switches the module on can be named with en=")
    if panel.has_other_nodes:
        raise SetupError(f"{panel.word} changes other nodes than the display's, "
                         "which only an overlay can")


def _need_unclaimed_pins(request: Request, place: Place) -> None:
    """The kernel may hand over a pin that another bus is using, so the boot files are asked too."""
    config = open_boot_config(request.board)
    if not config:
        return
    slot = place.slot_to_switch_on()
    for other in config.slots:
        if other != place.slot:
            need_room_beside(slot_neighbour(config, other), request, slot)
    if clash := Claims(config).first_clash(slot, request.pins):
        raise SetupError("; ".join(clash))


class Plan:
    """A request that has passed every check that needs no change to the system."""

    def __init__(self, request: Request, place: Place, limit_width: bool = True) -> None:
        configfs.need_current_driver(place.system)
        _need_no_references(request)
        _need_unclaimed_pins(request, place)
        place.check()
        self.place = place
        self.tree = place.overlay_node()
        self.lines = gpio.find_lines(request)
        self.request = gpio.with_chip_labels(request, self.lines)
        self.limit_width = limit_width
        self.node = request.node()
        for field in PIN_PROPERTIES.values():
            self.node.properties.pop(field, None)
        if request.values.get("keys") == "data":
            self.node.properties["spi-3wire"] = b""
        self.untried_pins = [name for name in self.lines if overruling.has_pin(self.tree, name)]
        for name in self.untried_pins:
            del self.lines[name]
        if self.tree:
            self._fit_tree(self.tree)
        self._need_free_lines()

    def _fit_tree(self, tree: Node) -> None:
        overruling.need_same_panel(tree, self.request, self.place.name)
        digits = self.node.number("display-width-chars")
        if self.limit_width and 0 < overruling.widest(tree, self.request) < digits:
            raise overruling.Overruled(self.place.name, f"digits={digits}")

    def words(self) -> list[str]:
        """The parameters, with one for each pin that the description names."""
        board, words = self.request.board, self.request.words()
        for name, line in self.lines.items():
            if name not in self.request.pins:
                label = self.request.panel.references[PIN_PROPERTIES[name]]
                pin = board.pin_at(board.system.phandle_of(label), line.offset)
                words.append(f"{name}={pin or line}")
        return words

    def held_lines(self) -> list[str]:
        """The idle lines that cape-universal holds, and that we may drive through sysfs."""
        return [name for name, line in self.lines.items()
                if name in PIN_PROPERTIES and self.request.board.has_cape_universal()
                and line.exported_direction() == "in"]

    def sysfs_numbers(self) -> dict[str, int]:
        """The lines that the driver cannot have. EN goes with reset, which must come after it."""
        names = self.held_lines()
        names += [name for name, line in self.lines.items() if line.chip.shares_label]
        if "reset" in names:
            names.append("en")
        return {name: line.number for name, line in self.lines.items()
                if name in names and line.number is not None}

    def _need_free_lines(self) -> None:
        """Free are the lines of the display that this one replaces, and a reset or EN to share."""
        own: list[str] = []
        for attachment in attachments(self.place.system):
            if attachment.place == self.place.name:
                own += attachment.gpios().values()
            elif attachment.display:
                need_same_power({name: str(line) for name, line in self.lines.items()},
                                attachment.gpios(), f"the display on {attachment.place}")
        held, driven = self.held_lines(), gpio.driven_lines(self.place.name)
        through_sysfs = self.sysfs_numbers()
        for name, line in self.lines.items():
            consumer = line.consumer()
            if consumer is None or str(line) in own or name in held or line.number in driven:
                continue
            if consumer != SHARED_CONSUMERS.get(name) or name in through_sysfs:
                raise SetupError(f"{name}={self.request.values.get(name, line)}: "
                                 f"that pin is in use by '{consumer}'; gpioinfo lists the others")


class Trial:
    """A display at one place. Leaving the "with" block gives the place back, unless it is kept.

    The words are the user's NAME=VALUE parameters.
    """

    def __init__(self, words: Iterable[str], board: Board | None = None,
                 purpose: str = TRIED) -> None:
        need_root("attaching a display")
        self.board = board or Board(System())
        self.settings = split_settings(words)
        self._purpose = purpose
        self._place: Place | None = None
        self._attached: Plan | None = None
        # Whether the place has been disturbed, and whether it is to stay as it is now.
        self._taken = self._kept = False
        # Whether an enabled display returns when this one is given up.
        self.restores_rule = True

    def __enter__(self) -> Trial:
        return self

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        if not self._place or not self._taken or self._kept:
            return
        # A second Ctrl-C must not cut this short.
        signals = {signal.SIGHUP, signal.SIGINT, signal.SIGTERM}
        before = signal.pthread_sigmask(signal.SIG_BLOCK, signals)
        try:
            with _exclusively():
                self._clear(self._place, restore=True)
            note = f"gave {self._place.name} back"
            if isinstance(error, SetupError):
                error.args = (f"{error}\n{signed(note)}",)
            else:
                with suppress(OSError):
                    warn(note)
            if self.restores_rule:
                _follow_rule(self._place)
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)

    def _clear(self, place: Place, restore: bool) -> None:
        """Detach what is at the place, and what an unplugged bus has left anywhere."""
        for attachment in attachments(place.system):
            if attachment.place == place.name:
                _detach(self.board, attachment, restore)
            elif not attachment.display:
                _detach(self.board, attachment)

    def request(self, panel: str, *words: str) -> Request:
        """Parse a panel with the trial's words and these, which take precedence."""
        description = load_description(self.board.system, panel)
        settings = {**self.settings, **split_settings(words)}
        request = parse_request(self.board, description, settings)
        self._place = self._place or choose_place(request)
        if self._purpose == TRIED:
            # A rule's reset and EN stay in force as an overlay's do, unless others are named.
            names = ("reset", "en") if "reset-gpios" in description.chip.limits else ("en",)
            kept = {name: pin for rule in rules_of(self._place) for name, pin in rule.pins.items()
                    if name in names}
            request = parse_request(self.board, description, {**kept, **settings})
        return request

    @property
    def place(self) -> Place:
        """The first request() decides this."""
        assert self._place
        return self._place

    @property
    def attached(self) -> Plan:
        """The plan that was carried out last."""
        assert self._attached
        return self._attached

    def attach(self, panel: str, *words: str) -> Display:
        """Replace what is at the place by a ready panel or the description at a path."""
        request = self.request(panel, *words)
        return self.carry_out(Plan(request, self.place))

    def carry_out(self, plan: Plan) -> Display:
        self._place = place = plan.place
        configfs.load_module()
        if not self._taken:
            for name in filter(plan.request.pins.__contains__, plan.untried_pins):
                warn(f"{name}={plan.request.pins[name]} is not tried: "
                     f"the overlay on {place.name} names its own pin")
        with _exclusively():
            self._taken, self._kept = True, False
            self._clear(place, restore=False)
            # From here on, "try off" knows what to give back, even after a kill.
            attachment = Attachment.create(self._purpose, place.name)
            _parameters_file(place.name).write_bytes(encode("\n".join(plan.words())))
            exported = plan.sysfs_numbers()
            attachment.describe(place.bus(), {name: str(line) for name, line in plan.lines.items()
                                              if name not in exported}, plan.node)
            place.prepare()
            if exported:
                gpio.drive_exported_lines(place.name, exported, plan.held_lines())
            attachment.go_live(plan.request.panel.chip.module)
            display = Display(place.system, attachment.display)
        if plan.tree and not overruling.adjust(display, plan.request) and plan.limit_width:
            raise overruling.Overruled(place.name,
                                       f"digits={plan.node.number('display-width-chars')}")
        self._attached = plan
        return display

    def keep(self) -> None:
        """Leave the display attached until the next boot, or until "vfd-setup try off"."""
        self._kept = True

    def _overlay_pins(self, request: Request, slot: str) -> list[str]:
        """The pins that an overlay has driven for this trial, which a new overlay would lose."""
        tree = self.place.overlay_node()
        names = [name for name in PIN_PROPERTIES
                 if name not in request.values and overruling.has_pin(tree, name)]
        config = open_boot_config(self.board) if names else None
        known = slot_neighbour(config, slot).pins() if config and slot in config.slots else {}
        return [f"{name}={known.get(name, 'PIN')}" for name in names]

    def enable_command(self, request: Request | None = None) -> str:
        """The command that keeps that request, or the display that was attached last."""
        request = request or self.attached.request
        if bus := self.place.overlay_bus_words():
            where = bus + self._overlay_pins(request, "gpio")
        elif request.has_overlay:
            where = self._overlay_pins(request, self.place.slot)
        else:
            where = self.place.words()
        return shlex.join(["sudo", "vfd-setup", "enable", request.panel.word,
                           *request.short_words(), *where])


def attach_enabled(board: Board, panel: str, words: list[str], by_udev: bool = False) -> None:
    """What a udev rule does: attach a display with a blank tube."""
    with Trial(words, board, ENABLED) as trial:
        trial.restores_rule = False
        request = trial.request(panel)
        place = trial.place
        if by_udev:
            # The event may be for a device that we have made, or one of several for the place.
            with _exclusively():
                if any(attachment.place == place.name and attachment.display
                       for attachment in attachments(board.system)):
                    return
            gpio.await_lines(request)
        display = trial.carry_out(Plan(request, place))
        trial.keep()
    with suppress(OSError):
        say(f"{request.panel.name} on {place.name} is /dev/{display.name}")


def end_trials(board: Board, only: Place | None) -> None:
    """Give back that place or every one, but for those whose display is enabled."""
    configfs.need_current_driver(board.system)
    ended = []
    with _exclusively():
        for attachment in attachments(board.system):
            place = named_place(board, attachment.place)
            if (not only or only.name == place.name) and (attachment.purpose == TRIED
                                                          or not rules_of(place)):
                _detach(board, attachment)
                ended.append(place)
    for place in ended:
        say(f"Gave {place.name} back.")
        _follow_rule(place)
    if not ended:
        say(f"Nothing is being tried{f' on {only.name}' if only else ''}.")
