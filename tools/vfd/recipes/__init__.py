# SPDX-License-Identifier: GPL-2.0-only
"""The programs that vfd@.service runs. Their entry points are in examples/."""
