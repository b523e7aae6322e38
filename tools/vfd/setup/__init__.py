# SPDX-License-Identifier: GPL-2.0-only
"""vfd-setup: connects a display to a machine, and finds out why it is dark."""
