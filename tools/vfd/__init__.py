# SPDX-License-Identifier: GPL-2.0-only
"""Vacuum fluorescent displays, from Python.

    import vfd
    display = vfd.Display()
    display.show("Hello")
"""

from .display import Display, Page
from .icons import Icon, IconGroup
from .keys import Keys
from .text import Field, Glyph

__all__ = ["Display", "Field", "Glyph", "Icon", "IconGroup", "Keys", "Page"]
