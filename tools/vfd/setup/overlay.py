# SPDX-License-Identifier: GPL-2.0-only
"""From a panel and its parameters to a compiled overlay."""
from __future__ import annotations

from collections.abc import Collection

from .boards import BONE_PINS, pin_id
from .description import CPP, DTC, display_source
from .request import PIN_PROPERTIES, Request
from .system import DATA, decode, run_compiler

GPIO_ACTIVE_LOW = 1
# The labels in dts/beaglebone/pins.dtsi.
PAD_GROUPS = {"reset": "&vfd_reset_pins", "en": "&vfd_enable_pins"}


def _pi_variant(request: Request) -> str:
    board, slot = request.board, request.slot
    if slot.startswith("cs") and board.name == "pi-mainline":
        return "mainline"
    if slot == "uart" and board.name == "pi5":
        return "pi5"
    if slot == "uart" and board.is_pi and board.header_uart() == "uart0":
        return "nobt"
    return ""


def overlay_name(request: Request) -> str:
    if request.panel.is_custom:
        return f"vfd-custom-{request.slot}"
    variant = "gpio" if request.slot == "gpio" else _pi_variant(request)
    return "-".join(filter(None, ("vfd", request.panel.name, variant)))


def _gpio(request: Request, name: str) -> str:
    chip, line = request.board.gpio_of(request.values[name])
    return f"{chip} {line}"


def _wiring_macros(request: Request, shared_pads: Collection[str]) -> list[str]:
    macros = [f"VFD_CS={request.values.get('cs', '0')}"]
    if request.values.get("keys") == "data":
        macros.append("KEYS_ON_DATA")
    for name, value in request.pins.items():
        macros.append(f"{name.upper()}_GPIO={_gpio(request, name)}")
        if request.board.is_bone:
            pin = pin_id(value)
            helpers = " ".join(f"RELEASE({header}_pinmux)"
                               for header in (pin, BONE_PINS[pin].pocket) if header)
            macros += [f"{name.upper()}_PAD={BONE_PINS[pin].pad:#x}",
                       f"{name.upper()}_HELPERS={helpers}"]
    own_pads = [group for name, group in PAD_GROUPS.items()
                if name in request.pins and name not in shared_pads]
    if own_pads:
        macros.append(f"OWN_PADS={' '.join(own_pads)}")
    return macros


def _parameter_source(request: Request) -> str:
    lines = []
    for name, cells in request.overrides().items():
        if cells is None:
            lines.append(f"/delete-property/ {name};")
        else:
            lines.append(f"{name} = <{' '.join(map(str, cells))}>;")
    for name, flags in (("reset", GPIO_ACTIVE_LOW), ("en", 0)):
        if name in request.values:
            lines.append(f"{PIN_PROPERTIES[name]} = <{_gpio(request, name)} {flags}>;")
    return display_source("\n".join(lines))


def compile_overlay(request: Request, with_parameters: bool = True,
                    shared_pads: Collection[str] = ()) -> bytes:
    """A Pi's firmware can apply the parameters instead, from the line in config.txt.

    shared_pads names the pins whose pads another display's overlay sets up, on a BeagleBone.
    """
    board, slot = request.board, request.slot
    macros = [f"VFD_SLOT={slot}", _pi_variant(request).upper()]
    source = display_source(request.panel.source)
    if board.is_bone:
        macros.append(f"PINCTRL_CELLS={1 if board.name == 'bone-2cell' else 2}")
    if with_parameters:
        macros += _wiring_macros(request, shared_pads)
        source += _parameter_source(request)
    folder = "beaglebone" if board.is_bone else "raspberry-pi"
    file = DATA / "dts" / folder / f"{'spi' if slot.startswith('cs') else slot}.dtso"
    failure = f"the overlay for {request.panel.name} does not compile"
    bus = run_compiler([*CPP, *(f"-D{macro}" for macro in macros if macro), str(file)], "", failure)
    return run_compiler(DTC, decode(bus) + source, failure)
