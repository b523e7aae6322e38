# SPDX-License-Identifier: GPL-2.0-only
"""vfd-map: finds out how a salvaged segment panel is wired, by asking its owner what lights."""
