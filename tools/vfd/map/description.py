# SPDX-License-Identifier: GPL-2.0-only
"""Turns a wiring into a panel description, and a description back into a wiring."""
from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from textwrap import indent
from typing import NamedTuple

from ..setup.fdt import Node
from ..setup.messages import SetupError
from .answers import key_name
from .chips import PORT, Chip, Place
from .wiring import (CENTER, LEFT_OUT, MARKS, MAX_WIDTH, PIECES, SEGMENTS, Thing, Wiring, names_in,
                     split_number)

# The properties and nodes that describe the cells, in either form.
CELL_STATEMENTS = {
    "digits", "display-width-chars", "display-height-chars", "princeton,segment-bits",
    "princeton,dot-segments", "princeton,colon-segments",
    *(prefix + name for prefix in ("", "princeton,") for name in ("digit-grids", "reversed")),
}
TOKEN = r'"(?:\\.|[^"\\])*"|/\*[\s\S]*?\*/|//.*|(?m:^[ \t]*#[ \t]*(?:include|define|undef).*)|[{};]'
# It includes another description, and not just a header.
INCLUDE = r'(?m)^[ \t]*(?:#[ \t]*include|/include/)(?!.*\.h[">])'


class Original(NamedTuple):
    """A description that is being added to."""

    text: str
    node: Node


def _mask(names: Iterable[str]) -> int:
    """The segments that light any of these parts."""
    segments = {segment for name in names for segment in PIECES.get(name, name).split()}
    return sum(1 << bit for bit, segment in enumerate(SEGMENTS) if segment in segments)


def _list(name: str, entries: Sequence[str], in_a_line: int = 7) -> list[str]:
    lines = [", ".join(f"<{entry}>" for entry in entries[start:start + in_a_line])
             for start in range(0, len(entries), in_a_line)]
    return [f"{name} = " + ",\n\t".join(lines) + ";"] if entries else []


def _pairs(places: Iterable[Place]) -> list[str]:
    return [f"{place.grid} {place.bit}" for place in places]


def _node(name: str, lines: Iterable[str]) -> str:
    return f"{name} {{\n" + indent("\n".join(lines), "\t") + "\n};"


def _parent(name: str, address_cells: int, children: Sequence[str]) -> str:
    head = [f"#address-cells = <{address_cells}>;", "#size-cells = <0>;"]
    return _node(name, head + [f"\n{child}" for child in children]) if children else ""


def _describe_cell(wiring: Wiring, cell: int, reg: int, dark: Iterator[Place]) -> str:
    strokes = dict(sorted(wiring.strokes(cell).items()))
    names = SEGMENTS if wiring.is_starburst(cell) else SEGMENTS[:7]
    first = {name: next((place for place in strokes if name in strokes[place]), None)
             for name in names}
    # The binding has no way to leave a segment out, so dead ones get a bit that lights nothing.
    spare = next(dark, None) if None in first.values() else None
    segments = [place for place in (first[name] or spare for name in names) if place]
    if len(segments) < len(names):
        raise SetupError(f"no bit is left to stand in for the dead segments of cell {cell}")

    others = [place for place in strokes if place not in segments]
    centers = [place for place in others if CENTER in strokes[place]]
    extras = [f"{place.grid} {place.bit} {_mask(strokes[place]) & (1 << len(names)) - 1:#x}"
              for place in others if place not in centers]
    lines = [f"reg = <{reg}>;", *_list("segments", _pairs(segments)),
             *_list("center-segments", _pairs(centers)), *_list("extra-segments", extras, 4)]
    for mark, word in MARKS.items():
        lines += _list(f"{word}-segments", _pairs(wiring.places_of(Thing(cell, mark))))
    return _node(f"digit@{reg:x}", lines)


def _describe_cells(wiring: Wiring) -> dict[str, str]:
    width = max(wiring.rows)
    dark = iter(wiring.unknown(wiring.tube_places()))
    cells = [_describe_cell(wiring, cell, number * width + column, dark)
             for number, row in enumerate(wiring.cells_by_row()) for column, cell in enumerate(row)]
    statements = {"digits": _parent("digits", 1, cells)}
    if len(wiring.rows) > 1:
        statements["display-width-chars"] = f"display-width-chars = <{width}>;"
        statements["display-height-chars"] = "display-height-chars = <2>;"
    return statements


def _led_name(led: Node) -> str:
    name = "".join(led.strings("function"))
    if "function-enumerator" in led.properties:
        name += f"-{led.number('function-enumerator')}"
    return name


def _led_nodes(node: Node) -> dict[Place, Node]:
    leds = {Place(*led.cells("reg")): led for led in node.child("leds").children.values()
            if len(led.cells("reg")) == 2}
    return leds | {Place(PORT, led.number("reg")): led
                   for led in node.child("port-leds").children.values()}


def _quote(text: str) -> str:
    return '"' + re.sub(r'["\\]', r"\\\g<0>", text) + '"'


def _describe_led(wiring: Wiring, place: Place, name: str, old: Node) -> str:
    function, number = split_number(name)
    # Two LEDs of one name may differ in colour, and must then stay as they were.
    if _led_name(old) == min(wiring.meanings[place]).name and "color" in old.properties:
        function, number = "".join(old.strings("function")), old.number("function-enumerator")
    reg = [place.bit] if place.grid == PORT else list(place)
    lines = [f"reg = <{' '.join(map(str, reg))}>;", f"function = {_quote(function)};"]
    if number:
        lines.append(f"function-enumerator = <{number}>;")
    if "color" in old.properties:
        lines.append(f"color = <{old.number('color')}>;")
    for setting in ("default-state", "linux,default-trigger"):
        lines += (f"{setting} = {_quote(value)};" for value in old.strings(setting))
    return _node("led@" + ",".join(f"{cell:x}" for cell in reg), lines)


def _describe_leds(wiring: Wiring, old: dict[Place, Node]) -> dict[str, str]:
    nodes = {place: _describe_led(wiring, place, name, old.get(place, Node({}, {})))
             for place, name in wiring.icons().items()}
    return {"leds": _parent("leds", 2, [nodes[at] for at in nodes if at.grid != PORT]),
            "port-leds": _parent("port-leds", 1, [nodes[at] for at in nodes if at.grid == PORT])}


def _describe_keys(wiring: Wiring) -> dict[str, str]:
    entries = []
    for bit, code in sorted(wiring.keys.items()):
        line, column = divmod(bit, wiring.chip.key_inputs)
        entries.append(f"\n\t/* {key_name(code)} */ <{line << 24 | column << 16 | code:#010x}>")
    return {"linux,keymap": f"linux,keymap ={','.join(entries)};" if entries else ""}


def _describe_grids(wiring: Wiring) -> dict[str, str]:
    """A grid that the description does not use must still be scanned, to keep its pin a grid."""
    used = max(place.grid for place, meaning in wiring.meanings.items()
               if meaning != {Thing(0, LEFT_OUT)}) + 1
    needed = wiring.grids > max(used, wiring.chip.own_grids)
    return {"num-grids": f"num-grids = <{wiring.grids}>;" if needed else ""}


def _assemble(head: str, statements: Iterable[str]) -> str:
    """Properties must come before nodes."""
    ordered = sorted(filter(None, statements), key=lambda text: text.endswith("};"))
    return "\n\n".join([head, *ordered]) + "\n"


def describe(wiring: Wiring, compatibles: Sequence[str]) -> str:
    head = f"/* Described by vfd-map */\n\ncompatible = {', '.join(map(_quote, compatibles))};"
    return _assemble(head, (_describe_grids(wiring) | _describe_keys(wiring)
                            | _describe_cells(wiring) | _describe_leds(wiring, {})).values())


def _statements(text: str) -> Iterator[tuple[str, int, int]]:
    """Yield the name, start and end of each property and node at the top level."""
    depth, start = 0, 0
    for token in re.finditer(TOKEN, text):
        if token[0] in "{}":
            depth += 1 if token[0] == "{" else -1
        elif depth == 0 and token[0] == ";":
            name = re.match(r"\s*((?:/delete-\w+/\s*|\w+:\s*)*([^\s={;]*))", text[start:])
            assert name
            yield name[2], start + name.start(1), token.end()
            start = token.end()
        elif not text[start:token.start()].strip():
            start = token.end()


def _deletions(original: Original, changes: dict[str, str]) -> list[str]:
    """An included property stays unless it is replaced, and an included node is only added to."""
    deletions = [original.text[start:end] for name, start, end in _statements(original.text)
                 if name in changes and original.text.startswith("/delete-", start)]
    deletions += [f"/delete-property/ {name};" for name in original.node.properties
                  if changes.get(name) == ""]
    deletions += [f"/delete-node/ {name};" for name in original.node.children if name in changes]
    return list(dict.fromkeys(deletions))


def extend(wiring: Wiring, original: Original) -> str:
    """Rewrite only those properties and nodes of a description whose meaning has changed."""
    before = read_wiring(wiring.chip, original.node)
    leds = _led_nodes(original.node)
    changes = _describe_leds(wiring, leds) | _describe_keys(wiring)
    unchanged = _describe_leds(before, leds) | _describe_keys(before)
    changes = {name: text for name, text in changes.items() if text != unchanged[name]}
    if (wiring.rows, _cell_meanings(wiring)) != (before.rows, _cell_meanings(before)):
        changes |= dict.fromkeys(CELL_STATEMENTS, "") | _describe_cells(wiring)
    if wiring.grids > before.grids:
        changes |= {"princeton,num-grids": ""} | _describe_grids(wiring)

    text = original.text
    for name, start, end in reversed(list(_statements(text))):
        if name in changes:
            text = text[:start] + text[end:].removeprefix("\n")
    if changes and re.search(INCLUDE, text):
        return _assemble(text.rstrip(), [*_deletions(original, changes), *changes.values()])
    node = next((start for _, start, end in _statements(text) if re.search(r"}\s*;$", text[:end])),
                len(text))
    return _assemble(text[:node].rstrip(), [text[node:].strip(), *changes.values()])


def _cell_meanings(wiring: Wiring) -> dict[Place, frozenset[Thing]]:
    return {place: meaning for place, meaning in wiring.meanings.items() if min(meaning).cell}


def _places(node: Node, name: str, size: int = 2) -> list[Place]:
    cells = node.cells(name)
    return [Place(*cells[start:start + 2]) for start in range(0, len(cells) - 1, size)]


def _add(wiring: Wiring, place: Place, cell: int, names: Iterable[str]) -> None:
    wiring.meanings[place] = frozenset(
        {Thing(cell, name) for name in names}).union(wiring.meanings.get(place, ()))


def _add_segments(wiring: Wiring, cell: int, places: Sequence[Place]) -> None:
    for name, place in zip(SEGMENTS, places):
        _add(wiring, place, cell, ["g1", "g2"] if name == "g1" and len(places) == 7 else [name])
        wiring.homes.setdefault(cell, place.grid)


def _read_digit(wiring: Wiring, cell: int, digit: Node) -> None:
    _add_segments(wiring, cell, _places(digit, "segments"))
    for name, word in (MARKS | {CENTER: CENTER}).items():
        for place in _places(digit, f"{word}-segments"):
            _add(wiring, place, cell, [name])
    every = (1 << len(_places(digit, "segments"))) - 1
    masks = digit.cells("extra-segments")[2::3]
    for place, mask in zip(_places(digit, "extra-segments", 3), masks):
        pieces = [piece for piece in PIECES if not _mask([piece]) & every & ~mask]
        is_piece = _mask(pieces) & every == mask and mask & mask - 1
        _add(wiring, place, cell, pieces if is_piece else names_in(mask) or [CENTER])


def _read_digits(wiring: Wiring, node: Node, flipped: bool) -> None:
    width = MAX_WIDTH
    if node.number("display-height-chars") == 2:
        width = node.number("display-width-chars") or width
    digits = {digit.number("reg"): digit for digit in node.child("digits").children.values()}
    rows = [[reg % width for reg in digits if reg // width == row] for row in range(2)]
    wiring.rows = [max(columns) + 1 for columns in rows if columns]
    for number, row in enumerate(wiring.cells_by_row()):
        for column, cell in enumerate(row[::-1] if flipped else row):
            _read_digit(wiring, cell, digits.get(number * width + column, Node({}, {})))


def _read_alike(wiring: Wiring, node: Node, flipped: bool) -> None:
    grids = node.cells("digit-grids") or node.cells("princeton,digit-grids")
    width = node.number("display-width-chars", len(grids))
    # With neither, this is the placeholder of a chip whose wiring is not known.
    grids = (grids or list(range(wiring.chip.max_grids)))[:width]
    wiring.rows = [len(grids)] if grids else []
    for cell, grid in enumerate(grids[::-1] if flipped else grids, 1):
        _add_segments(wiring, cell,
                      [Place(grid, bit) for bit in node.cells("princeton,segment-bits")])
        for mark, word in MARKS.items():
            for place in _places(node, f"princeton,{word}-segments"):
                if place.grid == grid and place not in wiring.meanings:
                    _add(wiring, place, cell, [mark])


def read_wiring(chip: Chip, node: Node) -> Wiring:
    wiring = Wiring(chip)
    flipped = "reversed" in node.properties or "princeton,reversed" in node.properties
    (_read_digits if "digits" in node.children else _read_alike)(wiring, node, flipped)
    for place, led in _led_nodes(node).items():
        wiring.meanings.setdefault(place, frozenset({Thing(0, _led_name(led))}))
    for entry in node.cells("linux,keymap"):
        wiring.keys[(entry >> 24) * chip.key_inputs + (entry >> 16 & 0xff)] = entry & 0xffff
    wiring.grids = max(wiring.grids, node.number("num-grids", node.number("princeton,num-grids")),
                       *(place.grid + 1 for place in wiring.meanings))
    if wiring.grids > chip.max_grids or not set(wiring.meanings) <= set(wiring.all_places()):
        raise SetupError(f"the description uses grids or bits that a {chip.name} does not have")
    return wiring
