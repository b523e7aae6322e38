# SPDX-License-Identifier: GPL-2.0-only
"""The other displays that are enabled, and whether a new one gets in their way."""
from __future__ import annotations

import re
from typing import NamedTuple

from .boards import BONE_PINS, bone_overlay_pins, pin_id
from .bootconfig import BootConfig
from .fdt import read_blob
from .messages import SetupError
from .request import PIN_PARAMETERS, PIN_PROPERTIES, Request
from .rules import Rule
from .system import read_bytes


class Neighbour(NamedTuple):
    panel: str
    # A slot, or the name of a rule.
    place: str
    # The parameter that names each pin, by its pin_id(). It is empty if that is not known.
    roles: dict[str, str]
    number: str = ""
    # On a BeagleBone, the shareable pins whose pads it sets up.
    pads: frozenset[str] = frozenset()
    # An older overlay has EN behind a regulator, which cannot share the pin.
    has_regulator: bool = False

    def pins(self) -> dict[str, str]:
        return {role: pin for pin, role in self.roles.items()}


def _bone_neighbour(panel: str, slot: str, overlay: bytes) -> Neighbour:
    """A BeagleBone's parameters are only in its overlay."""
    nodes = [(path, node) for path, node in read_blob(overlay).walk()
             if path.startswith("fragment")]
    roles = dict.fromkeys(bone_overlay_pins(overlay), "")
    used_groups = {group for _, node in nodes for group in node.cells("pinctrl-0")}
    pads = set()
    number = ""
    for path, node in nodes:
        number = "".join(map(str, node.cells("linux,display-number"))) or number
        group = re.search(r"-(reset|en)(able)?-pins/$", path)
        for pin, known in BONE_PINS.items():
            if group and known.pad == node.number("pinctrl-single,pins"):
                roles[pin] = group[1]
                if node.number("phandle") in used_groups:
                    pads.add(pin)
    return Neighbour(panel, slot, roles, number, frozenset(pads))


def slot_neighbour(config: BootConfig, slot: str) -> Neighbour:
    entry = config.slots[slot]
    overlay = read_bytes(config.overlay_file(entry.overlay))
    if config.home.is_for_pi:
        values = dict(re.findall(r"[,= ]([a-z]+)=([0-9]+)", "\n".join(entry.lines)))
        roles = {pin: name for name, pin in values.items() if name in PIN_PARAMETERS}
        neighbour = Neighbour(entry.panel, slot, roles, values.get("number", ""))
    else:
        neighbour = _bone_neighbour(entry.panel, slot, overlay)
    return neighbour._replace(has_regulator=b"regulator-fixed" in overlay)


def rule_neighbour(rule: Rule) -> Neighbour:
    roles = {pin_id(pin): name for name, pin in rule.pins.items()}
    return Neighbour(rule.panel_name, rule.name, roles, rule.settings.get("number", ""))


def need_same_power(ours: dict[str, str], theirs: dict[str, str], other: str) -> None:
    """A module that is switched on while another runs would get no pulse on their reset wire."""
    shares_reset = "reset" in ours and ours["reset"] == theirs.get("reset")
    if shares_reset and ours.get("en") != theirs.get("en"):
        raise SetupError(f"reset is shared with {other}, so EN must be too: "
                         + (f"give en={theirs['en']}" if "en" in theirs else "leave out en="))


def need_room_beside(neighbour: Neighbour, request: Request, slot: str) -> None:
    """Two displays may share a reset wire and an EN wire, and nothing else.

    The request takes the bus pins of that slot too.
    """
    board = request.board
    other = (f"{neighbour.panel} on {neighbour.place}; "
             f"to remove that: sudo vfd-setup disable {neighbour.place}")
    for name, value in request.pins.items():
        pin = pin_id(value)
        if name in PIN_PROPERTIES and neighbour.roles.get(pin) == name:
            if name == "en" and neighbour.has_regulator:
                raise SetupError(f"en={value}: an earlier version enabled {neighbour.panel} on "
                                 f"{neighbour.place}; enable it again, so that it can share EN")
        elif pin in neighbour.roles or pin in board.bus_pins(neighbour.place):
            raise SetupError(f"{name}={value}: that pin belongs to {other}")
    for pin, role in neighbour.roles.items():
        if pin in board.bus_pins(slot):
            verb = "resets" if role == "reset" else "belongs to"
            raise SetupError(f"this needs {board.pin_name(pin)}, which {verb} {other}")
    need_same_power({name: pin_id(pin) for name, pin in request.pins.items()}, neighbour.pins(),
                    f"{neighbour.panel} on {neighbour.place}")
    if request.values.get("number") == neighbour.number:
        raise SetupError(f"number={neighbour.number}: that number belongs to {other}")
