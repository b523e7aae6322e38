# SPDX-License-Identifier: GPL-2.0-only
"""Descriptions of a user's own: how they are saved, and what is refused before a reboot."""
# @packages cpp device-tree-compiler linux-libc-dev
import os

import pytest

from vfd.setup.boards import Board
from vfd.setup.description import load_description
from vfd.setup.identify import Ruler, Sight, read_sight
from vfd.setup.messages import SetupError
from vfd.setup.request import parse_request, split_settings
from vfd.setup.system import System

PT6302 = 'compatible = "princeton,pt6302";\n'
SEGMENTS = "princeton,segment-bits = <0 1 2 3 4 5 6>;\n"
PT6312 = 'compatible = "princeton,pt6312";\n' + SEGMENTS


@pytest.fixture
def request_for(tmp_path):
    def parse(text, *words):
        file = tmp_path / "my panel.dtsi"
        file.write_bytes(text if isinstance(text, bytes) else text.encode())
        system = System(os.devnull)
        return parse_request(Board(system, "pi"), load_description(system, str(file)),
                             split_settings(words))
    return parse


@pytest.mark.parametrize("width", ["<12>", "<WIDTH>"])
@pytest.mark.parametrize("save", [
    lambda text: b"\xef\xbb\xbf" + text,
    lambda text: text.replace(b"\n", b"\r\n"),
    lambda text: text.replace(b"\n", b"\r"),
    lambda text: text + b"// caf\xe9, with no last newline",
], ids=["mark", "crlf", "cr", "latin-1"])
def test_the_way_of_saving_does_not_matter(request_for, save, width):
    macro = "#define WIDTH 12\n" if width == "<WIDTH>" else ""
    text = f"// mine\n{macro}{PT6302}display-width-chars = {width};\n"
    assert request_for(save(text.encode())).node().cells("display-width-chars") == [12]


def test_properties_may_follow_child_nodes(request_for):
    node = request_for(PT6302 + 'leds { led@8,0 { reg = <8 0>; function = "};"; }; /* { */ };\n'
                       "display-width-chars = <7>;").node()
    assert node.cells("display-width-chars") == [7]
    assert node.child("leds").child("led@8,0").strings("function") == ["};"]


@pytest.mark.parametrize("include", ["", "#include <dt-bindings/input/input.h>\n"])
def test_keys_have_names_without_kernel_headers(request_for, include):
    text = f"{include}{PT6312}linux,keymap = <MATRIX_KEY(5, 3, KEY_STOP)>;"
    assert request_for(text).node().cells("linux,keymap") == [0x05030080]


def test_the_preprocessor_runs_without_a_path_as_under_udev(request_for, monkeypatch):
    monkeypatch.delenv("PATH")
    node = request_for(PT6312 + "leds { led@1,A { reg = <1 10>; }; };").node()
    assert list(node.child("leds").children) == ["led@1,A"]


@pytest.mark.parametrize("first_line", ["\n", "#define UNUSED\n"])
def test_a_syntax_error_names_its_line(request_for, first_line):
    with pytest.raises(SetupError, match=r"my panel\.dtsi:3\."):
        request_for(f"{first_line}{PT6302}reversed = ;\n")


@pytest.mark.parametrize("text, message", [
    (PT6312 + "linux,keymap = <MATRIX_KEY(6, 0, KEY_A)>;", "linux,keymap: there is no row 6"),
    (PT6312 + "linux,keymap = <MATRIX_KEY(0, 4, KEY_A)>;", "linux,keymap: there is no column 4"),
    (PT6312 + "linux,keymap = <0x1000>;", "linux,keymap: 4096 is not the code of a key"),
    (PT6312 + "num-grids = <12>;", "num-grids: 12: must be a number from 1 to 11"),
    (PT6312 + "princeton,colon-segments = <1 2 3>;", "colon-segments: needs groups of 2"),
    (PT6312.replace("6>", "6 7>"), "segment-bits: has 8 numbers, and needs 7 or 14"),
    (PT6312.replace(SEGMENTS, ""), "segment-bits.* is missing"),
    (PT6302 + "princeton,rom-mask = <4>;", "rom-mask: 4: this chip takes only 1, 2, 3, 5, 6 or 7"),
    (PT6302 + "digit-grids = <0 16>;", "digit-grids: 16: must be a number from 0 to 15"),
    (PT6302 + "leds { led@0,0 { reg = <40 0>; }; };", "leds/led@0,0/reg: 40"),
    (PT6302 + " " * (1 << 20), "over 1 MB"),
], ids=lambda value: value[:30].strip() if ";" not in value else "")
def test_a_fault_is_refused_by_name(request_for, text, message):
    with pytest.raises(SetupError, match=message):
        request_for(text)


def test_parameters_override_the_description(request_for):
    request = request_for(PT6302 + "reversed; display-width-chars = <99>;", "digits=9,reversed=0")
    assert request.node().flattened().keys() == {"compatible", "display-width-chars"}
    assert request.node().cells("display-width-chars") == [9]
    assert request.short_words() == ["digits=9", "reversed=0"]


@pytest.mark.parametrize("answer, sight", [
    ("", Sight.DARK), ("X", Sight.OTHER), ("ABCDEF", Sight.OTHER), ("1", None), ("1235", None),
    ("123456789O", Ruler(10, False)), ("654321", Ruler(6, True)), ("3456", Ruler(4, False, 2)),
])
def test_what_the_tube_shows_is_understood(answer, sight):
    assert read_sight(answer, "1234567890ABCDEF") == sight
