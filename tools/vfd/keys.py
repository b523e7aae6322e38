# SPDX-License-Identifier: GPL-2.0-only
"""A panel's keys, which the driver offers as an input device."""

from __future__ import annotations

import os
import select
import struct
from typing import Iterator

from . import sysfs

# struct input_event: two words of time, the type, the code and the value
_EVENT = struct.Struct("LLHHi")
_EV_KEY = 1
_PRESSED = 1
_REPEATED = 2

# Those of linux/input-event-codes.h that a front panel is likely to have
_CODES = dict(
    ESC=1, ENTER=28, SPACE=57, HOME=102, UP=103, LEFT=105, RIGHT=106, DOWN=108, MUTE=113,
    VOLUMEDOWN=114, VOLUMEUP=115, POWER=116, PAUSE=119, STOP=128, MENU=139, SETUP=141, SLEEP=142,
    PROG1=148, PROG2=149, BACK=158, FORWARD=159, CLOSECD=160, EJECTCD=161, EJECTCLOSECD=162,
    NEXTSONG=163, PLAYPAUSE=164, PREVIOUSSONG=165, STOPCD=166, RECORD=167, REWIND=168, EXIT=174,
    PLAYCD=200, PAUSECD=201, PLAY=207, FASTFORWARD=208, BRIGHTNESSDOWN=224, BRIGHTNESSUP=225,
    SWITCHVIDEOMODE=227, OK=352, SELECT=353, INFO=358, TIME=359, PROGRAM=362, TITLE=369,
    SUBTITLE=370, ANGLE=371, MODE=373, CD=383, RADIO=385, TUNER=386, DVD=389, AUX=390, AUDIO=392,
    VIDEO=393, CHANNELUP=402, CHANNELDOWN=403, NEXT=407, SHUFFLE=410, PREVIOUS=412,
    DISPLAYTOGGLE=431, MEDIA_REPEAT=439)
NAMES = {code: f"KEY_{name}" for name, code in _CODES.items()}
NAMES.update({2 + place: f"KEY_{digit}" for place, digit in enumerate("1234567890")})


def key_name(code: int) -> str:
    """Return the name in the keymap, such as "KEY_PLAY", or else the code, as in "KEY_256"."""
    return NAMES.get(code, f"KEY_{code:03}")


def codes_in(bitmap: str) -> list[int]:
    """Read a bitmap of sysfs: words of the reader's size in hex, the highest first."""
    bits = 0
    for word in bitmap.split():
        bits = bits << 8 * struct.calcsize("L") | int(word, 16)
    return [code for code in range(bits.bit_length()) if bits >> code & 1]


def find_keys(display: str) -> Keys | None:
    inputs = f"{sysfs.MISC}/{display}/device/input"
    for device in os.listdir(inputs) if os.path.isdir(inputs) else []:
        for node in os.listdir(f"{inputs}/{device}"):
            if node.startswith("event"):
                codes = codes_in(sysfs.read(f"{inputs}/{device}/capabilities/key"))
                return Keys(f"/dev/input/{node}", codes)
    return None


class Keys:
    """Iterating over this waits for each press, and gives the key's name."""

    def __init__(self, path: str, codes: list[int]) -> None:
        self.names = [key_name(code) for code in codes]
        self._fd = os.open(path, os.O_RDONLY | os.O_NONBLOCK)

    def fileno(self) -> int:
        return self._fd

    def close(self) -> None:
        os.close(self._fd)

    def read(self, repeating: tuple[str, ...] = ()) -> list[str]:
        """Return the presses since the last call, and the repeats of the keys named."""
        try:
            events = os.read(self._fd, 64 * _EVENT.size)
        except BlockingIOError:
            return []
        return [key_name(code) for _, _, kind, code, value in _EVENT.iter_unpack(events)
                if kind == _EV_KEY
                and (value == _PRESSED or value == _REPEATED and key_name(code) in repeating)]

    def __iter__(self) -> Iterator[str]:
        while True:
            select.select([self], [], [])
            yield from self.read()
