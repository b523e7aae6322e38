# SPDX-License-Identifier: GPL-2.0-only
"""Latin letters for the scripts that no tube can show, where ICU's uconv is installed."""

from __future__ import annotations

import functools
import re
import subprocess

from ..text import clean

SCRIPTS = "Hani Thai Arab Deva Beng Guru Gujr Orya Taml Telu Knda Mlym".split()
# Japanese shares some marks with Chinese, and the driver knows those.
RULES = ("::[[" + "".join(f"[:scx={script}:]" for script in SCRIPTS)
         + "]-[:scx=Kana:]-[:scx=Geor:]-[:scx=Latn:]]; ::Any-Latin; ::Latin-ASCII;")
# The blocks of those scripts, so that other text starts no process.
_UNSHOWN = re.compile("[\u0600-\u06ff\u0750-\u077f\u08a0-\u0d7f\u0e00-\u0e7f\u2e80-\u2fdf\u3005"
                      "\u3007\u3400-\u9fff\uf900-\ufaff\ufb50-\ufdff\ufe70-\ufefc"
                      "\U00020000-\U0003ffff]")
SECONDS = 5


def needs_spelling(text: str) -> bool:
    return not text.isascii() and bool(_UNSHOWN.search(text))


@functools.lru_cache(maxsize=32)
def _romanise(text: str) -> str:
    try:
        return subprocess.run(["uconv", "-f", "utf-8", "-t", "utf-8", "-x", RULES],
                              input=text.encode(), capture_output=True, check=True,
                              timeout=SECONDS).stdout.decode()
    except (OSError, subprocess.SubprocessError):
        return text


def spell(text: str) -> str:
    text = clean(text)
    return _romanise(text) if needs_spelling(text) else text
