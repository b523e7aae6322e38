# SPDX-License-Identifier: GPL-2.0-only
"""vfd-map's command line and endings. Files stand in for the display; "map" has real ones."""
# @packages device-tree-compiler
import os
import signal
import subprocess
from pathlib import Path

import pytest

from vfd.map.chips import PT6312
from vfd.map.tube import Tube

COMMAND = str(Path(__file__).parents[2] / "scripts/vfd-map")
# A tube of up to six grids on a PT6312 is dark for all of these.
DARK = "n\n" * 8


@pytest.fixture
def sysfs(tmp_path, monkeypatch):
    sysfs = tmp_path / "sys"
    for name, text in {"class/misc/vfd0/lights": "normal", "devices/spi0.1/modalias": "spi:ht16512",
                       "kernel/debug/vfd/vfd0/ram": ""}.items():
        (sysfs / name).parent.mkdir(parents=True, exist_ok=True)
        (sysfs / name).write_text(text)
    (sysfs / "class/misc/vfd0/device").symlink_to(sysfs / "devices/spi0.1")
    monkeypatch.setenv("VFD_SYSFS", str(sysfs))
    monkeypatch.chdir(tmp_path)
    return sysfs


def run(*arguments, typed=""):
    return subprocess.run([COMMAND, *arguments], input=typed, text=True, capture_output=True,
                          timeout=120)


def is_given_back(sysfs):
    return (sysfs / "kernel/debug/vfd/vfd0/ram").read_text() == "\n"


def saved_answers():
    lines = Path("my panel.dtsi.answers").read_text().splitlines()
    return [line.partition(" ")[2] for line in lines]


def test_slips_are_explained_and_quitting_keeps_the_answers(sysfs):
    result = run("my panel.dtsi", typed="u\nbanana\033[2J\n?\nY\r\nundo\nN\nq\n")
    assert "nothing to undo" in result.stdout and "'banana?[2j' is not y or n" in result.stdout
    assert result.returncode == 1 and "my panel.dtsi.answers; the same command" in result.stderr
    assert saved_answers() == ["pt6312", "n"] and is_given_back(sysfs)
    result = run("my panel.dtsi", typed="n")
    assert "Going on from" in result.stdout and "the input has ended" in result.stderr
    assert saved_answers() == ["pt6312", "n", "n"]


@pytest.mark.parametrize("released", [False, True])
def test_answers_that_do_not_fit_another_start_are_kept(sysfs, released):
    answers, earlier, copy = (Path(f"my panel.dtsi.answers{end}") for end in ("", ".1", ".2"))
    earlier.write_text("mine")
    if released:
        answers.write_text("chip pt6312\ngrid-0 1\n")
    else:
        run("my panel.dtsi", typed=DARK + "4\nq\n")
    first = answers.read_text()
    other_start = "-d", "vfd0", "bluesky", "my panel.dtsi"
    assert f"copied to {copy}" in run(*other_start, typed="q\n").stdout
    assert answers.read_text() == first
    assert run(*other_start, typed="n\n\nq\n").stdout.count(f"copied to {copy}") == 1
    assert answers.read_text() != first
    assert "copied" not in run(*other_start, typed="q\n").stdout
    assert (earlier.read_text(), copy.read_text()) == ("mine", first)


@pytest.mark.parametrize("number", [signal.SIGHUP, signal.SIGTERM, signal.SIGKILL])
def test_a_signal_loses_no_answer(sysfs, number):
    with subprocess.Popen([COMMAND, "my panel.dtsi"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL)) as map_:
        os.write(map_.stdin.fileno(), DARK.encode())
        assert any(b"How many" in line for line in map_.stdout)
        map_.send_signal(number)
        map_.wait(120)
    assert saved_answers() == ["pt6312", *"n" * 8]
    assert is_given_back(sysfs) == (number != signal.SIGKILL)


def test_a_tube_that_never_lights(sysfs):
    result = run("my panel.dtsi", typed=DARK + "\n")
    assert result.returncode == 1 and "filament" in result.stderr
    assert not Path("my panel.dtsi.answers").exists()


@pytest.mark.parametrize("arguments, status, message", [
    ([], 2, "name one file"), (["pt6312"], 2, "after the chip"), (["a", "b", "c"], 2, "name one"),
    (["--wrong", "x"], 2, "--help"), (["-d"], 2, "--display"), (["there"], 1, "--force"),
    (["absent/x"], 1, "cannot write to"), (["sys"], 1, "is a folder"),
    (["-d", "vfd9", "x"], 1, "bound as vfd9"),
    (["--display=vfd0", "dvd27", "x"], 1, "not a pt6315"),
    (["futaba", "x"], 1, "needs no map"), (["--add", "absent"], 1, "no such file"),
    (["other"], 1, "not about a pt6312"), (["torn"], 1, "line 2 is not an answer")])
def test_refusals(sysfs, arguments, status, message):
    Path("there").write_text("mine")
    Path("other.answers").write_text("chip pt6315\n")
    Path("torn.answers").write_text("chip pt6312\nwhat\n")
    result = run(*arguments)
    assert result.returncode == status and message in result.stderr
    assert Path("there").read_text() == "mine"


@pytest.mark.parametrize("flags", ["keep", "reversed", "keep,speed=100000 reversed"])
def test_a_flag_is_no_file_name(sysfs, flags):
    result = run("my panel.dtsi", *flags.split(), typed="n\nq\n")
    assert saved_answers() == ["pt6312", "n"]
    assert ("reversed is left out" in result.stdout) == ("reversed" in flags)


def test_a_tube_that_is_switched_off_is_refused(sysfs):
    (sysfs / "class/misc/vfd0/lights").write_text("off")
    assert "lights is 'off'" in run("x").stderr


def test_one_of_two_displays_must_be_named(sysfs):
    (sysfs / "class/misc/vfd1").symlink_to("vfd0")
    assert "choose one of vfd0 vfd1" in run("x").stderr


def test_help():
    assert run("--help").stdout.startswith("Usage: vfd-map")


def test_a_switch_and_noise_are_no_key_presses(sysfs):
    tube, keys = Tube("vfd0", PT6312), sysfs / "kernel/debug/vfd/vfd0/keys"
    seen = []
    for down in ("", "0x4", "0x4", "0x804", "0x4", "0x5a7"):
        keys.write_text(down)
        seen.append(tube.pressed_keys())
    assert seen == [[], [2], [], [11], [], []]
