# SPDX-License-Identifier: GPL-2.0-only
"""A role that one recipe has at a time on a display, such as being its clock.

It is an abstract socket, since recipes run as different users and share no
folder, and since the kernel frees the name when its holder dies.
"""

from __future__ import annotations

import socket


class Claim:
    def __init__(self, display: str, role: str) -> None:
        self._address = f"\0vfd/{display}/{role}"
        self.socket: socket.socket | None = None

    def take(self) -> bool:
        if not self.socket:
            wanted = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM | socket.SOCK_NONBLOCK)
            try:
                wanted.bind(self._address)
                self.socket = wanted
            except OSError:
                wanted.close()
        return bool(self.socket)

    def release(self) -> None:
        if self.socket:
            self.socket.close()
            self.socket = None

    def tell(self, message: bytes) -> bool:
        """Send the holder a message. Return False if there is no holder."""
        with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM | socket.SOCK_NONBLOCK) as sender:
            try:
                sender.sendto(message, self._address)
            except BlockingIOError:
                pass
            except OSError:
                return False
        return True

    def is_taken(self) -> bool:
        with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as probe:
            return probe.connect_ex(self._address) == 0
