# SPDX-License-Identifier: GPL-2.0-only
"""vfd-map's interview and descriptions, against a model of the glass."""
# @packages device-tree-compiler
import re
import sys
from pathlib import Path

import pytest

from vfd.map.answers import KEYS, BadAnswer, read_meaning, read_numbers, read_things
from vfd.map.chips import CHIPS, PORT, find_chip
from vfd.map.description import Original, describe, extend, read_wiring
from vfd.map.dialogue import Quit
from vfd.map.saved import SavedAnswers
from vfd.map.wiring import FONT_7, FONT_14, Thing, Wiring, names_in
from vfd.setup.description import PANELS, load_description
from vfd.setup.system import System

sys.path.insert(0, str(Path(__file__).parents[1] / "map"))
from glass import shape  # noqa: E402
from model import (REAL_PANELS, Model, Session, Slip, random_panel, random_slip,  # noqa: E402
                   real_panel)
from owner import name_of  # noqa: E402

CLOCK = "tube-grids=6 digit=2,6-0 repeat=1,0,5,4,3 colon=2,1,7 icon=2,7,play icon=0,7,repeat"


def panel(name):
    return real_panel(name) if name in REAL_PANELS else random_panel(name)


def truth(model):
    """What each bit lights, in vfd-map's terms."""
    meanings = {place: {Thing(0, name)} for place, name in model.icons.items()}
    meanings |= {(PORT, output): {Thing(0, name)} for output, name in model.leds.items()}
    for cell, parts in enumerate(model.cells, 1):
        for name, places in parts.items():
            for place in places:
                meanings.setdefault(place, set()).add(Thing(cell, name_of(name)))
    return meanings


def assert_right(wiring, model):
    assert (wiring.rows, wiring.meanings) == (model.rows, truth(model))
    assert {divmod(bit, wiring.chip.key_inputs): code for bit, code in wiring.keys.items()} == {
        key: KEYS[name] for key, name in model.keys.items()}


def compiled(folder, text):
    (folder / "panel.dtsi").write_text(text)
    return load_description(System(), str(folder / "panel.dtsi")).node


def read_back(folder, text):
    node = compiled(folder, text)
    return read_wiring(find_chip(node.strings("compatible")), node)


@pytest.mark.parametrize("name", [*REAL_PANELS, *range(50)])
def test_a_panel_is_mapped_within_the_count_and_despite_a_wrong_answer(name):
    model = panel(name)
    session = Session(model)
    assert_right(session.run(), model)
    assert session.owner.answers <= model.allowance

    slip = random_slip(model, name)
    clumsy = Session(model, slip)
    assert_right(clumsy.run(), model)
    assert slip.made
    assert clumsy.owner.answers < 2 * session.owner.answers


def test_any_one_answer_may_be_wrong():
    """The model also fails if a grid's pin is ever driven as a segment."""
    model = Model("pt6312", CLOCK + " icon=7,0,dvd tube-grids=8", {(1, 1): "stop"})
    session = Session(model)
    session.run()
    for question in range(len(session.prompts)):
        assert_right(Session(model, Slip(question, question)).run(), model)


@pytest.mark.parametrize("name", REAL_PANELS)
def test_an_owner_who_names_only_three_things_at_once_is_within_the_count(name):
    session = Session(real_panel(name))
    session.owner.most_named = 3
    assert_right(session.run(), session.model)
    assert session.owner.answers <= session.model.allowance


@pytest.mark.parametrize("name", REAL_PANELS)
def test_a_ready_panel_describes_its_emulated_tube(name):
    model = real_panel(name)
    model.leds = {}
    model.keys = model.keys if name == "dvf3060" else {}
    assert_right(read_wiring(CHIPS[model.chip], load_description(System(), name).node), model)


@pytest.mark.parametrize("name", ["7bt317nk", "dvf3060", *range(8)])
def test_a_description_reads_back_as_it_was_written(name, tmp_path):
    model = panel(name)
    assert_right(read_back(tmp_path, describe(Session(model).run(), [f"princeton,{model.chip}"])),
                 model)


def test_the_characters_are_those_of_the_fonts():
    for count, font in ((7, FONT_7), (14, FONT_14)):
        for character, mask in font.items():
            assert names_in(mask) == shape(character, count, ())


def test_undo_asks_the_last_question_again():
    model, typed = Model("pt6312", CLOCK), []

    def meddle(session, prompt, answer):
        if prompt == "one" and len(typed) < 2:
            typed.append(["typo", "U"][len(typed)])
            return typed[-1]
        return answer

    session = Session(model, meddle)
    assert_right(session.run(), model)
    assert session.prompts.count("check") == 1
    assert "typo" not in session.saved.text()


def test_a_run_goes_on_from_its_saved_answers():
    model = real_panel("bluesky")
    whole = Session(model)
    whole.run()
    first = Session(model, lambda session, _, answer: "q" if len(session.prompts) > 27 else answer)
    with pytest.raises(Quit):
        first.run()
    second = Session(model, saved=SavedAnswers(CHIPS["pt6312"], first.saved.text()))
    assert_right(second.run(), model)
    assert second.prompts == whole.prompts[27:]


OLD_ANSWERS = {"chip": "pt6312", **{f"grid-{grid}": "" for grid in range(6, 11)},
               **{f"grid-{grid}": cell for grid, cell in enumerate("321654")},
               **{f"bit-{bit}": name for bit, name in enumerate([*"gfedcbax", *[""] * 8])},
               "symbol-2-7": "play", "symbol-1-7": ":", "symbol-0-7": "repeat"}


@pytest.mark.parametrize("lacking, wrong", [
    ("", {}), ("symbol", {}), ("symbol|bit-[4-9]", {}), ("symbol|bit|grid-[0-3]$", {}),
    ("", {"bit-0": "f", "bit-1": "g"}), ("", {"grid-0": "2", "grid-1": "3"})])
def test_the_answers_of_the_released_tool_are_taken_up(lacking, wrong):
    model, chip = Model("pt6312", CLOCK), CHIPS["pt6312"]
    saved = SavedAnswers(chip, "".join(
        f"{question} {answer}\r\n" for question, answer in (OLD_ANSWERS | wrong).items()
        if not (lacking and re.match(lacking, question))))
    start = Wiring(chip)
    saved.take_up_old(start)
    session = Session(model, saved=saved)
    assert_right(session.run(start), model)
    assert "lit" not in session.prompts
    if not lacking and not wrong:
        assert session.prompts == ["several", "press", "several", "check", "symbols", "keys"]
    assert "grid-5 4\n" in saved.text()


def test_a_dead_segment_gets_a_bit_that_lights_nothing(tmp_path):
    model = Model("pt6312", CLOCK)
    model.cells[2]["e"] = []
    wiring = Session(model).run()
    assert (wiring.meanings, wiring.dead) == (truth(model), {Thing(3, "e")})
    stand_in, = read_back(tmp_path, describe(wiring, ["princeton,pt6312"])).places_of(Thing(3, "e"))
    assert stand_in not in truth(model)


def test_a_grid_that_is_left_out_is_still_scanned(tmp_path):
    model = Model("pt6312", CLOCK + " icon=8,0,x tube-grids=9")

    def meddle(session, prompt, answer):
        if prompt == "which" and "leave out" in session.said[-1] and (8, 0) in session.lit:
            return f"{answer} {session.said[-1].split('  what you')[0].split()[-1]}"
        return "y" if prompt == "symbols" else answer

    node = compiled(tmp_path, describe(Session(model, meddle).run(), ["princeton,pt6312"]))
    assert (node.number("num-grids"), len(node.child("leds").children)) == (9, 2)


def test_groups_are_numbered_in_order_and_names_are_made_unique(tmp_path):
    wiring = Session(Model("pt6312", CLOCK)).run()
    for bit, name in enumerate(["disc-12", "disc-3", "disc-6", "play", "play-b"], 8):
        wiring.meanings[wiring.grid_places(4)[bit]] = frozenset({Thing(0, name)})
    leds = compiled(tmp_path, describe(wiring, ["princeton,pt6312"])).child("leds").children
    assert [(led.strings("function")[0], led.number("function-enumerator"))
            for led in leds.values()] == [("repeat", 0), ("play", 0), ("disc", 3), ("disc", 1),
                                          ("disc", 2), ("play-c", 0), ("play-b", 0)]


RELEASED = '''/* Mine; with { and } */
compatible = "princeton,pt6312";
display-width-chars = <6>;
princeton,digit-grids = <2 1 0 5 4 3>;
princeton,segment-bits = <6 5 4 3 2 1 0>; // found by trial
autorepeat;
%s
leds {
    #address-cells = <2>;
    #size-cells = <0>;
    led@2,7 { reg = <2 7>; function = "play"; linux,default-trigger = "heartbeat"; };
};
'''


@pytest.mark.parametrize("colon", ["princeton,colon-segments = <1 7>;", ""])
def test_keys_and_icons_are_added_to_a_description(colon, tmp_path):
    model = Model("pt6312", CLOCK, {(3, 1): "eject"}, {2: "power"})
    original = Original(RELEASED % colon, compiled(tmp_path, RELEASED % colon))
    session = Session(model)
    text = extend(session.run(read_wiring(CHIPS["pt6312"], original.node)), original)
    assert_right(read_back(tmp_path, text), model)
    assert not {"where", "right"} & set(session.prompts)
    assert all(kept in text for kept in ("/* Mine; with { and } */", "autorepeat;", '"heartbeat"'))
    # Only a new colon makes it rewrite the cells.
    assert ("segment-bits" in text, "digit@5" in text) == (bool(colon), not colon)


@pytest.mark.parametrize("name", ["dvd27", "bluesky", "dvf3060"])
def test_what_an_included_panel_says_gives_way_to_changes(name, tmp_path):
    text = f'#include "{name}.dtsi"\n'
    for cell in (1, 2):
        original = Original(text, compiled(tmp_path, text))
        wiring = read_wiring(find_chip(original.node.strings("compatible")), original.node)
        wiring.meanings = {place: meaning for place, meaning in wiring.meanings.items()
                           if min(meaning).is_stroke}
        wiring.meanings[wiring.unknown(wiring.tube_places())[-cell]] = frozenset({Thing(cell, ".")})
        wiring.keys = {0: KEYS["play"]} if cell == 2 else {}
        text = extend(wiring, original)
        result = read_back(tmp_path, text)
        assert (result.meanings, result.keys) == (wiring.meanings, wiring.keys)


@pytest.mark.parametrize("name", [*REAL_PANELS, "dvd27"])
def test_a_description_to_which_nothing_is_added_stays_as_it_is(name):
    text = (PANELS / f"{name}.dtsi").read_text()
    original = Original(text, load_description(System(), name).node)
    wiring = read_wiring(find_chip(original.node.strings("compatible")), original.node)
    assert extend(wiring, original) == original.text


@pytest.mark.parametrize("answer, cells, things", [
    ("a", [4], {(4, "a")}), ("2 g", [1, 2], {(2, "g1"), (2, "g2")}), ("2:", [], {(2, ":")}),
    ("i,l", [1], {(1, "i"), (1, "l")}), ("3d", [3], {(3, "d")}), ("3d", [1], {(0, "3d")}),
    ("dolby d", [1], {(0, "dolby-d")}), ("disc 3", [1], {(0, "disc-3")}),
    ("centre 2", [], {(2, "center")})])
def test_answers_are_read(answer, cells, things):
    assert read_meaning(answer, cells) == things


@pytest.mark.parametrize("answer, why", [
    ("a", "which cell"), ("99 a", "which cell"), ('a"b', "not a segment"), ("s", "label-s"),
    ("3", "label-s"), ("disc", "its place"), ("backlight", "driver's own"), ("n" * 32, "31"),
    ("*/", "not a segment")])
def test_bad_answers_are_explained(answer, why):
    with pytest.raises(BadAnswer, match=why):
        read_meaning(answer, [1, 2])


def test_lists_are_read():
    assert read_numbers("1, 5-3", 9) == {1, 3, 4, 5}
    assert read_things("2 a b, play", []) == [(2, "a"), (2, "b"), (0, "play")]
    assert read_things("play, play", []) is None
