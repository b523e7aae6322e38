# SPDX-License-Identifier: GPL-2.0-only
"""Enables and disables displays through udev rules, where there is no overlay for them."""
from __future__ import annotations

import os
import re
import shlex
from contextlib import suppress
from pathlib import Path

from .boards import Board
from .configfs import ENABLED
from .description import panel_name
from .files import UNFINISHED, Writer, locked
from .messages import SetupError, say
from .neighbours import need_room_beside, rule_neighbour
from .places import PLAIN_NAME, choose_place, named_place
from .request import Request, mention_unnamed_pins
from .rules import PREFIX, RULES, STORED_PANELS, Rule, read_rules, rule_path, rule_text
from .system import DATA, System, encode, find_program, run_quietly
from .trial import Plan, Trial, rules_of


def _installed_command(system: System) -> str:
    """udev runs it as root, so never the one in a clone."""
    commands = ["/usr/local/bin/vfd-setup", "/usr/bin/vfd-setup"]
    if DATA.match("share/vfd"):
        commands.insert(0, str(DATA.parents[1] / "bin/vfd-setup"))
    for command in commands:
        if os.access(system.path(command), os.X_OK) and re.fullmatch(PLAIN_NAME, command):
            return command
    raise SetupError("the rule needs an installed vfd-setup: run 'sudo make install' first")


def _tidy(writer: Writer, system: System) -> None:
    """Remove the descriptions that no rule names, and what a killed vfd-setup has left."""
    if writer.dry_run:
        return
    named = [system.path(rule.panel) for rule in read_rules(system)]
    for path in (*system.glob(RULES, f"{PREFIX}*{UNFINISHED}"),
                 *system.glob(STORED_PANELS, "*/*")):
        if path not in named:
            writer.remove(path)
    for folder in (*system.glob(STORED_PANELS, "*"), system.path(STORED_PANELS)):
        with suppress(OSError):
            folder.rmdir()
    if writer.changed and not system.root:
        run_quietly("udevadm", "control", "--reload")


def _lock_folder(system: System) -> Path:
    """The rules' own folder may not be there yet."""
    return system.path("/etc" if system.path("/etc").is_dir() else "/")


def _write_rule(writer: Writer, plan: Plan, command: str) -> None:
    place, panel = plan.place, plan.request.panel
    system, name = place.system, place.rule_name()
    word = panel.word
    if panel.is_custom:
        word = f"{STORED_PANELS}/{name}/{panel.name}.dtsi"
        writer.write(system.path(word), encode(panel.source))
    match, place_words = place.rule_parts(plan.lines)
    path = rule_path(system, name)
    text = rule_text(match, command, [word, *plan.request.short_words(), *place_words])
    writer.write(path, encode(text), show_difference=True)
    # A rule from a boot in which the bus had another number has another name.
    for rule in rules_of(place):
        if rule.path != path:
            writer.remove(rule.path)
    _tidy(writer, system)


def enable_by_rule(writer: Writer, request: Request) -> None:
    """The panel is attached first, so that no rule is written for what does not work."""
    system = request.board.system
    if request.panel.is_custom and re.search(r"/(include|incbin)/", request.panel.source):
        raise SetupError(f"{request.panel.word}: the rule keeps a copy of it, "
                         "which cannot have /include/; use #include")
    with locked(_lock_folder(system)):
        plan = Plan(request, choose_place(request))
        place = plan.place
        for rule in read_rules(system):
            if not place.has_rule(rule) and rule.name != place.rule_name():
                need_room_beside(rule_neighbour(rule), plan.request, "")
        command = _installed_command(system)
        writer.need_access(system.path(RULES))
        if system.root or writer.dry_run:
            _write_rule(writer, plan, command)
            mention_unnamed_pins(request)
            return
        if not find_program("udevadm"):
            words = shlex.join([request.panel.word, *plan.request.short_words(), *place.words()])
            raise SetupError("this system has no udev; "
                             f"have it run at boot: vfd-setup attach {words}")
        with Trial([], request.board, ENABLED) as trial:
            display = trial.carry_out(plan)
            _write_rule(writer, plan, command)
            trial.keep()
    mention_unnamed_pins(request)
    again = "whenever it is plugged in" if request.slot == "uart" else "after every boot"
    say(f"It is there now, and {again}. Try: echo HELLO > /dev/{display.name}")


def _is_named(board: Board, rule: Rule, word: str) -> bool:
    if word in ("", rule.name, rule.port) or panel_name(word) == rule.panel_name:
        return True
    return bool(rule.port) and named_place(board, word).has_rule(rule)


def disable_rules(writer: Writer, board: Board, word: str) -> bool:
    """Remove the rules for a panel or a place, or with no word all. Return whether any were."""
    system = board.system
    with locked(_lock_folder(system)):
        chosen = [rule for rule in read_rules(system) if _is_named(board, rule, word)]
        for rule in chosen:
            writer.remove(rule.path)
        _tidy(writer, system)
    return bool(chosen)
