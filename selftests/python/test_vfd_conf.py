# SPDX-License-Identifier: GPL-2.0-only
"""Reading vfd.conf, and who is given which of its variables."""
from pathlib import Path

import pytest

from vfd.recipes import config, service

SAMPLE = "duty=3\nCLOCK_FORMAT=\"%H:%M °\"\nMQTT_PASSWORD='pä ss'\n"
MEANT = {"duty": "3", "CLOCK_FORMAT": "%H:%M °", "MQTT_PASSWORD": "pä ss"}


def read(data):
    settings, problems = config.parse(data if isinstance(data, bytes) else data.encode())
    return {name: value for _, name, value in settings}, problems


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be",
                                      "latin-1"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", " \t\n", "  # why\n", "\n\n; note\n"])
def test_as_editors_save_it(encoding, end):
    assert read(SAMPLE.replace("\n", end).encode(encoding)) == (MEANT, [])


@pytest.mark.parametrize("line, value", [
    ("export A=1", "1"), ("  A = b c  ", "b c"), ("A=22-7 # night", "22-7"), ("A= # none", ""),
    ("A=#general", "#general"), ("A=a#b", "a#b"), ("A='a # b' # c", "a # b"), ("A=it's", "it's"),
    (r'A="a\"b\\c\d\$"', r'a"b\c\d$'), (r"A=a\ b\\c", r"a b\c"), (r"A=C:\dir", r"C:\dir"),
    ("A=\"a\"'b'c", "abc"), ("A=a\\\nb", "ab"), ('A="a\nb"', "a\nb"), ("A=“%H %M”", "%H %M"),
    ("A=$HOME", "$HOME"), ("A=1\nA=2", "2"), ("A=a ;b", "a ;b"), ("A\u00a0=\u00a01", "1"),
])
def test_variable(line, value):
    assert read(line) == ({"A": value}, [])


@pytest.mark.parametrize("line, value", [
    ("message=a\\b", "a\\b"), ('message = "a b" ; c', "a b"), ('message="a', "a"),
    ("message=a #b", "a"), ('message="say "hi""', 'say "hi"'),
])
def test_attribute(line, value):
    assert read(line) == ({"message": value}, [])


@pytest.mark.parametrize("written, value, said", [
    (r"hunter\two", r"hunter\two", ""), ("hunter\\", "hunter\\", ""), ("hunter#2", "hunter#2", ""),
    (r"hunter\\2", r"hunter\2", "backslash"), ("hunter #2", "hunter #2", "part of it"),
    ("hunter # mine", "hunter", "a comment"), ('"hunter', None, "never closed"),
    ("'hunter", None, "never closed"), ("hunter\x1b", None, "control character"),
])
def test_password(written, value, said):
    values, problems = read(f"MQTT_PASSWORD={written}\nMQTT_USER=\"me\"\n")
    assert (values.get("MQTT_PASSWORD"), values["MQTT_USER"]) == (value, "me")
    assert [(line, said in message) for line, message in problems] == ([(1, True)] if said else [])
    assert "hunter" not in str(problems)


def test_the_file_of_0_2_0_means_what_it_meant():
    assert read((Path(__file__).parent / "../released/0.2.0/vfd.conf").read_bytes()) == ({
        "duty": "3", "scroll_style": "dots", "idle_timeout_s": "600", "vfd1_duty": "120",
        "CLOCK_FORMAT": "%-I:%M %p", "CLOCK_NIGHT": "22-7",
        "CPU_SENSOR": "/sys/class/thermal/thermal_zone0/temp", "IP_SECONDS": "20",
        "MPD_HOST": "localhost", "MQTT_HOST": "localhost", "MQTT_PORT": "1883",
        "MQTT_TOPIC": "vfd", "MQTT_USER": "kitchen", "MQTT_PASSWORD": "two words"}, [])


def test_an_open_quote_swallows_nothing():
    assert read('A="x\n\nB="y"\nhunter2\n') == (
        {"B": "y"}, [(1, "the quote that opens A is never closed, so it is not set"),
                     (4, "this is not NAME=VALUE")])


def test_attributes_are_applied_and_mistakes_named(tmp_path, monkeypatch):
    monkeypatch.setattr("vfd.sysfs.MISC", str(tmp_path))
    (tmp_path / "vfd0").mkdir()
    for name in "duty", "page_ms", "uevent":
        (tmp_path / "vfd0" / name).write_text("")
    settings, _ = config.parse(b"page_ms=900\nvfd0_duty=2\nvfd1_duty=5\nDUTY=3\nuevent=add\n"
                               b"mqtt_password=hunter\nMINE=1\n")
    said = {}
    service.apply(settings, "vfd0", said.__setitem__)
    assert {file.name: file.read_text() for file in (tmp_path / "vfd0").iterdir()} == {
        "duty": "2\n", "page_ms": "900\n", "uevent": ""}
    assert said == {4: "DUTY is not set on vfd0; an attribute is in small letters: duty",
                    5: "vfd0 has no setting 'uevent'",
                    6: "mqtt_password must be in capitals: MQTT_PASSWORD"}


@pytest.mark.parametrize("recipe, own_text, given", [
    ("clock", None, {"MPD_HOST": "box"}),
    ("mqtt", None, {"MPD_HOST": "box", "MQTT_PASSWORD": "a"}),
    ("mpd", None, {"MPD_HOST": "b@box"}),
    ("mine", "env", {"MPD_HOST": "box", "MY_TOKEN": "c"}),
    ("mine", "mpc current", {"MPD_HOST": "b@box", "MY_TOKEN": "c"}),
    ("mine", "exec /usr/share/vfd/recipes/mqtt --psk 00",
     {"MPD_HOST": "box", "MQTT_PASSWORD": "a", "MY_TOKEN": "c"}),
])
def test_secrets_go_where_they_are_needed(recipe, own_text, given):
    settings, _ = config.parse(b"MQTT_PASSWORD=a\nMPD_HOST=b@box\nMY_TOKEN=c\ncity=Oslo\n")
    assert service.variables_for(settings, recipe, own_text) == {**given, "city": "Oslo"}
