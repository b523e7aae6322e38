# SPDX-License-Identifier: GPL-2.0-only
"""Trying a panel where the device tree has a display already. The tree's properties win there."""
from __future__ import annotations

from .chips import find_chip
from .display import Display
from .fdt import Node
from .messages import SetupError
from .request import FLAG_PROPERTIES, PIN_PROPERTIES, Request
from .system import write_attribute

# The properties in which a panel may differ from the tree: most have an attribute to set instead.
ADJUSTABLE = ("compatible", "spi-max-frequency", "display-width-chars", "default-brightness",
              *PIN_PROPERTIES.values())
ROM_MASK = "princeton,rom-mask"


class Overruled(SetupError):
    def __init__(self, place: str, what: str) -> None:
        super().__init__(f"the overlay on {place} rules out {what}; "
                         "run 'sudo vfd-setup disable', and reboot first")


def has_pin(tree: Node | None, name: str) -> bool:
    """Whether the tree names the pin of that parameter. An older overlay's EN is a supply."""
    fields = {"reset": ["reset-gpios"], "en": ["enable-gpios", "vdd-supply"]}.get(name, [])
    return tree is not None and any(field in tree.properties for field in fields)


def widest(tree: Node, request: Request) -> int:
    """The most cells that the tree leaves to a panel of its own kind; 0 if it sets no limit."""
    if request.panel.chip.compatible not in tree.strings("compatible"):
        return 0
    if "digit-grids" in tree.properties:
        return len(tree.cells("digit-grids"))
    if request.panel.chip.compatible == "futaba,8-md-06inkm":
        return tree.number("num-grids", max(tree.number("display-width-chars"), 8))
    return 0


def need_same_panel(tree: Node, request: Request, place: str) -> None:
    """Refuse a panel if the driver would follow the tree to another."""
    ours, chip = request.node(), find_chip(tree.strings("compatible"))
    if not chip or chip.module != request.panel.chip.module:
        return
    if request.panel.chip.compatible not in tree.strings("compatible"):
        raise Overruled(place, request.panel.name)
    if ROM_MASK in tree.properties and tree.number(ROM_MASK) != ours.number(ROM_MASK, 1):
        raise Overruled(place, f"{request.panel.name} rom={ours.number(ROM_MASK, 1)}")
    theirs = tree.flattened()
    for path, value in ours.flattened().items():
        # The driver takes a child node, such as leds, wholly from one or the other.
        is_set = path in theirs or path.partition("/")[0] in tree.children
        if is_set and path not in ADJUSTABLE and theirs.get(path) != value:
            raise Overruled(place, f"the {path} of {request.panel.name}")


def adjust(display: Display, request: Request) -> bool:
    """Set through attributes what the tree has overruled. Return whether the width was taken."""
    ours = request.node()
    if display.has("reversed"):
        display.write("reversed",
                      int(any(flag in ours.properties for flag in FLAG_PROPERTIES["reversed"])))
    if "default-brightness" in ours.properties:
        write_attribute(display.backlight / "brightness", ours.number("default-brightness"))
    digits = ours.number("display-width-chars", display.digits)
    try:
        if digits != display.digits:
            display.write("digits", digits)
    except OSError:
        return False
    return True
