# SPDX-License-Identifier: GPL-2.0-only
"""The board's address."""

from __future__ import annotations

import re
import socket
import subprocess

from .child import need
from .recipe import Recipe, number_setting, run

NO_NETWORK = "No network"
# RTMGRP_LINK, and the IFADDR and ROUTE groups of IPv4 and IPv6
NETLINK_GROUPS = 0x1 | 0x10 | 0x40 | 0x100 | 0x400
SETTLE_SECONDS = 0.5


def _ip(*arguments: str) -> str:
    return subprocess.run(["ip", *arguments], capture_output=True).stdout.decode(errors="replace")


def find_address() -> str:
    """That of the default route, since a bridge for containers has one as well."""
    for family in "-4", "-6":
        route = re.search(r"default.*?dev (\S+)", _ip(family, "route"))
        interface = ("dev", route[1]) if route else ()
        address = re.search(r"inet6? ([^/ ]+)",
                            _ip(family, "-o", "address", "show", *interface, "scope", "global"))
        if address:
            return address[1]
    return NO_NETWORK


class Address:
    def __init__(self, recipe: Recipe) -> None:
        need("ip", "iproute2")
        self._seconds = number_setting("IP_SECONDS", 20, 1, 999)
        self._recipe = recipe
        self._page = recipe.page(recipe.name, 0)
        self._address = ""
        self._changes = socket.socket(socket.AF_NETLINK, socket.SOCK_RAW, socket.NETLINK_ROUTE)
        self._changes.bind((0, NETLINK_GROUPS))
        recipe.loop.watch(self._changes.fileno(), self._network_changed)
        self._look()

    def _network_changed(self) -> None:
        try:
            self._changes.recv(1)
        except OSError:
            # Messages were lost, which says as much as any of them.
            pass
        if not self._recipe.loop.is_due(self._look):
            self._recipe.loop.after(SETTLE_SECONDS, self._look)

    def _look(self) -> None:
        address = find_address()
        if address != self._address:
            self._address = address
            self._show(0 if address == NO_NETWORK else 8)
            if self._recipe.on_tube:
                self._recipe.loop.after(self._seconds, self._show)

    def _show(self, priority: int = 0) -> None:
        self._page.priority = priority
        self._page.show(self._address, socket.gethostname())


def main() -> int:
    return run("ip-address", Address)
