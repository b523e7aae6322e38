# SPDX-License-Identifier: GPL-2.0-only
"""Tools for vacuum fluorescent displays."""
