# SPDX-License-Identifier: GPL-2.0-only
"""What the install scripts ask: python3 -m vfd.setup.installing kernels|panels|overlays FOLDER"""
from __future__ import annotations

import os
import sys
from pathlib import Path

from .boards import BOARDS, Board
from .description import load_description, ready_panels
from .kernels import has_headers, headers_cure, need_recent_kernel, wanted_kernels
from .messages import SetupError
from .overlay import compile_overlay, overlay_name
from .request import parse_request
from .system import System


def choose_kernels(system: System, only: str) -> list[str]:
    """The kernels to build for. The build for the first must succeed."""
    kernels = [only] if only else wanted_kernels(system) or [system.kernel_release()]
    need_recent_kernel(kernels[0])
    if not has_headers(system, kernels[0]):
        raise SetupError(f"there are no headers for kernel {kernels[0]}. "
                         f"Cure: {headers_cure(system, kernels[0])}")
    return kernels


def build_overlays(folder: Path) -> None:
    """Compile every ready panel for every board."""
    # An empty root keeps the machine that builds from affecting the result.
    system = System(os.devnull)
    for panel in ready_panels():
        description = load_description(system, panel)
        requests = {}
        for name in BOARDS:
            request = parse_request(Board(system, name), description, {})
            family = "raspberry-pi" if request.board.is_pi else f"beagle{name}"
            # Most of the Pis share theirs.
            requests[folder / family / f"{overlay_name(request)}.dtbo"] = request
        for file, request in requests.items():
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_bytes(compile_overlay(request))


def main(command: str, argument: str = "") -> None:
    if command == "kernels":
        print(*choose_kernels(System(), argument), sep="\n")
    elif command == "panels":
        print(*ready_panels())
    elif command == "overlays":
        build_overlays(Path(argument))
    else:
        raise SetupError(__doc__)


if __name__ == "__main__":
    try:
        main(*sys.argv[1:])
    except SetupError as error:
        sys.exit(f"install: {error}")
