# SPDX-License-Identifier: GPL-2.0-only
# @packages linux-libc-dev
"""The parts of "import vfd" that need no display."""
import re
import struct

import pytest

import vfd
from vfd import display, icons, keys, text


def test_controls_are_blanks():
    assert text.clean("a\033[Ld\0\n\x7f\x9b\udc9bb%s") == "a [Ld     b%s"


def test_long_text_is_cut_between_characters():
    assert text.clean("Я" * 5000) == "Я" * 1000


def test_bytes_that_are_not_utf8():
    assert text.decode(b"caf\xe9 \xc3\xa9 \x80") == "café é €"


def test_glyph_and_field():
    battery = vfd.Glyph(".###. ##.## #...# ##### ##### ##### #####")
    assert text.Encoder(16).encode([[battery, vfd.Field("a\033", battery), 5], "x"]) == (
        "\033[LG00e1b111f1f1f1f;", ["\ue000\033[L(a \ue000\033[L)5", "x"])


@pytest.mark.parametrize("drawing", ["######", "#x#", "# " * 8])
def test_bad_glyph(drawing):
    with pytest.raises(ValueError):
        vfd.Glyph(drawing)


def test_a_glyph_keeps_its_slot_and_slots_are_reused():
    one, two, three = (vfd.Glyph(drawing) for drawing in ("#", ".#", "..#"))
    encoder = text.Encoder(2)
    encoder.encode([[one, two]])
    assert encoder.encode([[two, three]])[1] == ["\ue001\ue000"]
    with pytest.raises(ValueError, match="2 different"):
        encoder.encode([[one, two, three]])


@pytest.mark.parametrize("arguments", [("a;b",), ("",), ("x" * 32,), ("a\n",), ("a", 10),
                                       ("a", 3, -1)])
def test_bad_page(arguments):
    with pytest.raises(ValueError):
        vfd.Page(None, *arguments)


def test_a_file_is_no_display():
    with pytest.raises(OSError, match="Not a display"):
        vfd.Display("/dev/null")


def test_ramp():
    assert display.ramp(7, 0, 5) == [6, 5, 4, 3, 2, 1, 0]
    assert display.ramp(0, 960, 0.2) == [240, 480, 720, 960]
    assert display.ramp(7, 0, 0) == [0]


def test_groups_are_in_order_of_number(tmp_path, monkeypatch):
    monkeypatch.setattr("vfd.sysfs.LEDS", str(tmp_path))
    names = [f"vfd1:red:level-{n}" for n in range(1, 11)]
    for name in *names, "vfd1::backlight", "vfd1::play", "vfd10::stop":
        (tmp_path / name).mkdir()
        (tmp_path / name / "brightness").write_text("0\n")
    found = icons.find_icons("vfd1")
    assert {name for name in found if "level" not in name} == {"play"}
    icons.group(found, "level").fill(0.3)
    assert "".join((tmp_path / name / "brightness").read_text()[0] for name in names) == \
        "1110000000"


def test_key_names_are_the_kernels():
    with open("/usr/include/linux/input-event-codes.h") as header:
        codes = dict(re.findall(r"#define (KEY_\w+)\s+(\w+)", header.read()))
    assert {int(codes[name], 0): name for name in keys.NAMES.values()} == keys.NAMES
    assert keys.key_name(256) == "KEY_256"


def test_key_bitmap():
    assert keys.codes_in("1 6") == [1, 2, 8 * struct.calcsize("L")]
