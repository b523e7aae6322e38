# SPDX-License-Identifier: GPL-2.0-only
"""vfd-setup report has what we need, and nothing that its owner would not publish."""
import re
import subprocess
import sys

import pytest

from vfd.recipes import config
from vfd.setup import block, rules
from vfd.setup.system import DATA

DISPLAY = "sys/class/misc/vfd0"
ADAPTER = "usb-FTDI_FT232R_hunter-if00-port0"
FILES = {
    "sys/firmware/devicetree/base/model": "Raspberry Pi 4 Model B Rev 1.4\0",
    "sys/firmware/devicetree/base/serial-number": "hunter\0",
    "proc/sys/kernel/osrelease": "6.6.51+rpt-rpi-v8\n",
    "etc/os-release": 'PRETTY_NAME="Debian GNU/Linux 12 (bookworm)"\n',
    "etc/hostname": "hunter\n",
    "usr/src/vfd-0.2.0/dkms.conf": 'PACKAGE_VERSION="0.2.0"\n',
    "sys/module/vfd_core/refcnt": "1\n",
    "boot/firmware/config.txt": f"# hunter\n{block.BEGIN}\n[all]\n# vfd-setup: cs0 futaba\n"
                                f"dtoverlay=vfd-futaba,reset=25,en=24 # hunter\n{block.END}\n",
    f"{DISPLAY}/digits": "8\n",
    f"{DISPLAY}/device/modalias": "spi:8-md-06inkm\n",
    **{f"{DISPLAY}/{name}": "hunter\n"
       for name in ("message", "notice", "page", "pages", "cgram", "adram")},
    "dev/vfd0": "hunter\n",
    "dev/kmsg": "3,1,2500000,-;vfd-futaba spi0.0: cannot get reset-gpios\n DEVICE=+spi:hunter\n"
                "5,2,2600000,-;audit: unit=vfd@mqtt hostname=hunter\n"
                "14,3,2700000,-;vfd-mine: showing hunter\n"
                "6,4,2800000,-;spi spi0.1: this is 192.0.2.7 at 02:00:5e:10:00:01\n",
    "etc/vfd/vfd.conf": "duty=3\nvfd1_scroll_style=dots\nCLOCK_FORMAT='%-I:%M %p'\n"
                        "CLOCK_NIGHT=22:30-7\nMQTT_HOST=hunter.example\n",
}


def report(root, changes={}):
    for name, content in {**FILES, **changes}.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        if content is not None:
            (root / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    text = subprocess.check_output([sys.executable, DATA / "scripts/vfd-setup", "--root", root,
                                    "--board", "pi", "report"], stderr=subprocess.STDOUT, text=True)
    return text.replace(str(root), "")


def test_it_has_every_part_and_nothing_private(tmp_path):
    text = report(tmp_path)
    for wanted in ("board: Raspberry Pi 4 Model B Rev 1.4 (pi)", "12 (bookworm)", "kernel: 6.6.51+",
                   "installed: 0.2.0", "loaded: vfd_core", "dtoverlay=vfd-futaba,reset=25,en=24\n",
                   "vfd0: spi:8-md-06inkm", "digits=8", "FAIL  overlay:",
                   "[2.500] vfd-futaba spi0.0: cannot get reset-gpios", "line 1: duty=3",
                   "vfd1_scroll_style=dots", "CLOCK_FORMAT=%-I:%M %p", "CLOCK_NIGHT=22:30-7",
                   "MQTT_HOST=(hidden)", "spi0.1: this is (hidden) at (hidden)"):
        assert wanted in text
    assert "hunter" not in text


PLANTED = """\
MQTT_PASSWORD=hunter
MQTT_PASSWORD=7654321
export MQTT_PASSWORD = 'hunter #2'
MQTT_PASSWORD=x #hunter
#MQTT_PASSWORD=hunter
mqtt_password=hunter
MQTT_PASWORD=hunter
MQTT_PASSWORD: hunter
MQTT_PASSWORD="first
hunter"
MQTT_PASSWORD=
hunter==
hunter="
MQTT_USER=hunter
MPD_HOST=hunter@192.0.2.7
MQTT_HOST=mqtt://me:hunter@[2001:db8::7]
MQTT_PORT=192.0.2.7
WEATHER_URL=https://example.org/?key=hunter
PIN=7654321
duty=3 MQTT_PASSWORD=hunter
page_ms=4000 # hunter
CLOCK_FACE=bold\\
hunter
CLOCK_FORMAT="%H hunter"
message=hunter
vfd0_notice=hunter
SPECTRUM_RATE=4
"""


@pytest.mark.parametrize("encoding, newline", [("utf-8", "\n"), ("utf-8-sig", "\r\n"),
                                               ("utf-16", "\r\n"), ("latin-1", "\r")])
def test_no_password_gets_out(tmp_path, encoding, newline):
    text = report(tmp_path, {"etc/vfd/vfd.conf": PLANTED.replace("\n", newline).encode(encoding)})
    assert not re.search("hunter|7654321|192.0|db8|example", text)
    assert "line 1: MQTT_PASSWORD=(hidden)" in text
    assert "line 8: has a fault" in text
    assert "line 27: SPECTRUM_RATE=4" in text


def test_an_adapter_keeps_its_serial_number(tmp_path):
    rule = rules.rule_text(f'SUBSYSTEM=="tty", SYMLINK=="serial/by-id/{ADAPTER}"', "vfd-setup",
                           ["ragingbits-uart", "number=1", "tty=/dev/%k"])
    text = report(tmp_path, {"boot/firmware/config.txt": "",
                             f"etc/udev/rules.d/90-vfd-tty-{ADAPTER}.rules": rule})
    assert "ragingbits-uart number=1" in text
    assert "by-id/(hidden), which" in text
    assert "hunter" not in text


def test_a_part_that_cannot_be_read_spares_the_rest(tmp_path):
    text = report(tmp_path, {"boot/firmware/config.txt": block.BEGIN, "dev/kmsg": None})
    assert "damaged vfd-setup block" in text
    assert "Kernel log\n  cannot be read" in text
    assert "duty=3" in text


def test_it_names_every_setting_of_the_template(tmp_path):
    template = re.sub(rb"(?m)^#(?=\w+=)", b"", (DATA / "systemd/vfd.conf").read_bytes())
    names = [setting.name for setting in config.parse(template).settings]
    text = report(tmp_path, {"etc/vfd/vfd.conf": template})
    assert "MQTT_PASSWORD" in names
    assert re.findall(r"line [0-9]+: (\w+)=", text) == names
