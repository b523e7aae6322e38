# SPDX-License-Identifier: GPL-2.0-only
# @packages icu-devtools locales
"""The recipes' pure parts."""
import json
import os
import re
import subprocess
import sys

import pytest

from vfd.recipes import (broker, clock, discovery, faces, librespot, mpd, mqtt, night, player,
                         presenter, service, song, spectrum, spelling)
from vfd.recipes.recipe import SettingsError
from vfd.text import Encoder

EXAMPLES = os.path.join(os.path.dirname(__file__), "../../examples")


@pytest.mark.parametrize("hours, covered", [
    ("22-7", [1349, 1350, 0, 389, 390]), ("22:30-6:30", [1350, 0, 389]), ("never", []),
    ("06.30 - 12", [390, 420]), ("0-24", [1349, 1350, 0, 389, 390, 420])])
def test_hours(monkeypatch, hours, covered):
    monkeypatch.setenv("CLOCK_NIGHT", hours)
    assert list(filter(night.night_settings().dim.cover, [1349, 1350, 0, 389, 390, 420])) == covered


@pytest.mark.parametrize("name, value", [("CLOCK_DARK", "9pm"), ("CLOCK_NIGHT", "22:61-7"),
                                         ("CLOCK_FACE", "gothic"), ("CLOCK_ROLL", "maybe"),
                                         ("CLOCK_DARK_AFTER", "-1")])
def test_bad_clock_setting(monkeypatch, name, value):
    monkeypatch.setenv(name, value)
    with pytest.raises(SettingsError, match=f"{name} is '{value}'"):
        clock.clock_settings()


@pytest.mark.parametrize("name, january", [("ja_JP", "Jan"), ("th_TH", "Jan"), ("fr_FR", "janv.")])
def test_the_date_is_readable_in_any_locale(tmp_path, name, january):
    # Only the parts that matter, since a whole locale takes seconds to compile.
    source = "".join(f'{part}\ncopy "{name}"\nEND {part}\n' for part in ("LC_CTYPE", "LC_TIME"))
    subprocess.run(["localedef", "--quiet", "-c", "-f", "UTF-8", tmp_path / "mine"],
                   input=source.encode())
    assert (tmp_path / "mine/LC_TIME").exists()
    program = ("import time; from vfd.recipes import clock; clock.use_readable_locale();"
               "print(time.strftime('%b', time.gmtime(0)))")
    assert subprocess.check_output(
        [sys.executable, "-Bc", program], encoding="utf-8",
        env={"LOCPATH": tmp_path, "LC_TIME": "mine", "PYTHONPATH": f"{EXAMPLES}/../tools"}
    ) == january + "\n"


def test_the_clock_goes_to_and_fro():
    assert [clock.indent(2, step * clock.SHIFT_SECONDS) for step in range(6)] == [0, 1, 2, 1, 0, 1]
    assert clock.indent(0, 1e6) == clock.indent(-3, 1e6) == 0


def test_faces_have_ten_different_digits_each():
    assert all(len({glyph.hex for glyph in faces.face(name).values()}) == 10
               for name in ("round", "bold", "square"))


def test_a_digit_rolls_upward():
    digits = faces.face("square")
    assert faces.rolled(digits["0"], digits["1"], 6).rows == ("#####", ".....", *["....#"] * 5)


@pytest.mark.parametrize("tags, title, artist", [
    ({"name": "Harbour FM", "title": "Ana Vale - Two Rivers"}, "Ana Vale - Two Rivers",
     "Harbour FM"),
    ({"name": "Harbour FM", "title": " - "}, "Harbour FM", ""),
    ({"file": "USB/Old tapes/Summer 1994/03 Harbour Lights.mp3"}, "03 Harbour Lights", ""),
    ({"file": "http://me:pw@radio.example/live?token=1"}, "radio.example/live", ""),
    ({"title": "Duet", "artist": ["Ana", "Ben"]}, "Duet", "Ana, Ben"),
    ({"title": "Я" * 6000, "albumartist": "Ana"}, "Я" * 200, "Ana"),
], ids=["station", "dash", "file", "stream", "artists", "huge"])
def test_mpd_tags(tags, title, artist):
    assert mpd.song_from({"state": "play"}, tags)[:3] == ("playing", title, artist)


@pytest.mark.parametrize("value, host, password", [
    ("box", "box", ""), ("p@w@box", "box", "p@w"), ("@mpd", "@mpd", ""), ("pw@@mpd", "@mpd", "pw"),
    ("pw@/run/mpd/socket", "/run/mpd/socket", "pw")])
def test_mpd_host(value, host, password):
    assert mpd.parse_host(value, 1) == (host, 1, password)


@pytest.mark.parametrize("size, rows", [
    ((16, 1), ["▶ (A long title - Ana) 3:07"]), ((8, 1), ["▶ (A long title - Ana 3:07)"]),
    ((20, 2), ["▶ (A long title)", "(Ana) 3:07"]), ((16, 1, 7), ["▶  (A long title - Ana)  3:07"]),
    ((24, 1, 7), ["▶ (A long title - Ana) 3:07"])])
def test_song_rows(size, rows):
    lines = Encoder(0).encode(song.song_rows("▶ ", "A long title", "Ana", "3:07", *size))[1]
    assert [line.replace("\033[L", "") for line in lines] == rows


@pytest.mark.parametrize("pages, front, last, wanted", [
    ({"mpd": 5, "player": 5}, "player", "mpd", "player"),
    ({"mpd": 5, "player": 5, "spectrum": 5}, "spectrum", "player", "player"),
    ({"mpd": 4, "player": 5, "alert": 9}, "alert", "mpd", "player"),
    ({"clock": 3}, "clock", "mpd", None)])
def test_player_in_front(pages, front, last, wanted):
    assert presenter.player_in_front(pages, front, last) == wanted


def test_a_position_that_stays_0_is_not_shown():
    airplay = player.Player(":1.1", player.MPRIS_PATH, player.MPRIS)
    airplay.update({"PlaybackStatus": "Paused", "Position": 0})
    assert airplay.song.position is None
    airplay.update({"Position": 61_000_000})
    assert airplay.song.position == 61


def test_properties_of_the_wrong_type():
    assert player.mpris_song({"Metadata": 3, "Volume": float("nan"), "PlaybackStatus": []}) == \
        song.Song()


def test_librespot_episode():
    now = song.Song()
    for event in ({"PLAYER_EVENT": "track_changed", "NAME": "Tides", "SHOW_NAME": "Sea"},
                  {"PLAYER_EVENT": "playing", "POSITION_MS": "1500"},
                  {"PLAYER_EVENT": "preloading", "TRACK_ID": "next"},
                  {"PLAYER_EVENT": "repeat_changed", "REPEAT": "false", "REPEAT_TRACK": "true"},
                  {"PLAYER_EVENT": "volume_changed", "VOLUME": "32768"}):
        now = librespot.after_event(now, event)
    assert now == song.Song("playing", "Tides", "Sea", 1.5, 50, repeat=True)


@pytest.mark.parametrize("text", ["月亮代表我的心", "สวัสดี", "سلام، ٣", "नमस्ते தமிழ்", "東京タワー、",
                                  "Café Кино 봄"], ids=ascii)
def test_spelling_is_that_of_romanise(text):
    assert spelling.spell(text) + "\n" == subprocess.check_output(
        [f"{EXAMPLES}/romanise"], input=text, encoding="utf-8")


def test_spelling_without_icu(monkeypatch):
    monkeypatch.setenv("PATH", "/nonexistent")
    assert spelling.spell("中文") == "中文"


def test_bands_on_two_rows():
    assert ["\x00\x7f\x80\xff".translate(table) for table in spectrum.row_tables(2)] == [
        "  ▁█", "▁███"]


@pytest.mark.parametrize("size", [1, 7, 10**6])
def test_no_payload_passes_for_a_message(size):
    forged = b"\nmessage 0 1 vfd/alert\nx\n"
    data = (b"Client received SUBACK\nmessage 1 %d a b\n%s\nmessage 0 0 c\n\n"
            % (len(forged), forged))
    parser = broker.Parser()
    assert [item for at in range(0, len(data), size)
            for item in parser.feed(data[at:at + size])] == [
        b"Client received SUBACK", ("a b", forged, True), ("c", b"", False)]


def test_options_for_publisher():
    assert broker.options_for_publisher("-R --psk 00 -t x -i me --insecure -C 1".split()) == \
        "--psk 00 -i me-publisher --insecure".split()


@pytest.mark.parametrize("payload, wanted", [
    (b"21", ("21", 3, 0)), (b"{hello}", ("{hello}", 3, 0)), (b'{"text": 21.5}', ("21.5", 3, 0)),
    (b'{"text": "a", "priority": "7", "seconds": 1.5}', ("a", 7, 2))])
def test_request(payload, wanted):
    assert mqtt.parse_request(payload) == wanted


@pytest.mark.parametrize("payload", [b'{"text": "a"', b'{"txt": "a"}', b'{"text": null}',
                                     b'{"text": "a", "priority": 10}',
                                     b'{"text": "a", "seconds": NaN}'])
def test_bad_request(payload):
    with pytest.raises(ValueError):
        mqtt.parse_request(payload)


def test_timer():
    assert [mqtt.parse_duration(text) for text in ("90", "90.0", "1:30\n", "1:00:00", "")] == [
        90, 90, 90, 3600, 0]
    assert [mqtt.countdown(seconds) for seconds in (5, 3661)] == ["0:05", "1:01:01"]
    for text in "-1", "1:60", "soon", "999999":
        with pytest.raises(ValueError):
            mqtt.parse_duration(text)


@pytest.mark.parametrize("own_text, host, named", [
    ("exec /opt/mine", "hunter@box", ["MQTT_PASSWORD", "MPD_HOST"]),
    ("exec /opt/mine", "box", ["MQTT_PASSWORD"]),
    ("exec /opt/mine # MQTT_PASSWORD", "hunter@box", ["MPD_HOST"]),
    ("exec /opt/mine # MQTT_PASSWORD MPD_HOST", "hunter@box", []), (None, "hunter@box", [])])
def test_an_own_recipe_is_told_what_is_withheld(tmp_path, monkeypatch, capsys, own_text, host,
                                                named):
    monkeypatch.setattr(service, "CONFIG", tmp_path / "vfd.conf")
    monkeypatch.setattr(service, "own_recipe", lambda _: own_text)
    monkeypatch.setattr(os, "umask", lambda _: 0)
    service.CONFIG.write_text(f"MQTT_PASSWORD=hunter1\nMQTT_PASSWORD=hunter2\nMPD_HOST={host}\n")
    service.export_command("clock", tmp_path / "settings")
    log = capsys.readouterr().err
    assert re.findall(r"mention (\w+) in /etc/vfd/recipes/clock", log) == named
    assert "hunter" not in log


def test_discovery():
    """The pattern is Home Assistant's, and so is what an event's template must give."""
    found = discovery.announcements("ha", "home/küche", "VFD", True, ["KEY_PLAY"])
    configs = {re.fullmatch(r"ha/(\w+)/[a-zA-Z0-9_-]+/([a-zA-Z0-9_-]+)/config", topic).groups():
               json.loads(config) for topic, config in found.items()}
    assert [kind for kind, _ in configs] == ["text", "notify", "notify", "light", "number", "event"]
    assert len({config["unique_id"] for config in configs.values()}) == 6
    assert {config["availability_topic"] for config in configs.values()} == {"home/küche/status"}
    assert json.loads(configs["event", "key"]["value_template"].replace("{{ value }}", "K")) == {
        "event_type": "K"}
    assert not found.keys() & discovery.announcements("ha", "home/kuche", "VFD", True, []).keys()
