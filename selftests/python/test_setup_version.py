# SPDX-License-Identifier: GPL-2.0-only
"""The version by which vfd-setup tells today's core from that of 0.2.0."""
import re

from vfd.setup.system import DATA


def test_the_core_has_the_version_of_the_package():
    version, = re.findall(r'PACKAGE_VERSION=(".*")', (DATA / "dkms.conf").read_text())
    core = (DATA / "drivers/auxdisplay/vfd/core/core.c").read_text()
    assert f"MODULE_VERSION({version});" in core
