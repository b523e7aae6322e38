# SPDX-License-Identifier: GPL-2.0-only
"""Derive from the Unicode data how characters relate to each other."""

import graphlib
import re
import unicodedata
from collections.abc import Iterator

from .fontfile import Font, FontError


def codes(*blocks: tuple[int, int]) -> list[int]:
    return [code for first, last in blocks for code in range(first, last + 1)]


# Only the scripts that a tube can show are worth the kernel's memory.
LETTERS = codes(
    (0x00a0, 0x017f),  # Latin-1 and Latin Extended-A
    (0x0192, 0x0192), (0x01a0, 0x01a1), (0x01af, 0x01b0),  # ƒ, Ơ, Ư
    (0x01cd, 0x01ff), (0x0218, 0x0233),  # Pinyin, Romanian and others
    (0x0370, 0x03ce),  # Greek
    (0x0400, 0x045f), (0x048a, 0x04ff),  # Cyrillic
    (0x1e00, 0x1eff),  # Latin Extended Additional, with Vietnamese
    (0x2024, 0x2026),  # leaders and the ellipsis
    (0x2070, 0x2089),  # superscripts and subscripts
    (0x3041, 0x30ff),  # kana
    (0xff67, 0xff6f),  # small half-width kana
)
PUNCTUATION = codes((0x2010, 0x201f))
SIGNS = codes((0x037e, 0x0387), (0x2126, 0x212b))
WIDTH_FORMS = codes((0xff01, 0xff9f), (0xffe0, 0xffe6))

# Whole blocks, so that the tables do not change with Python's Unicode version.
COMBINING = codes((0x0300, 0x036f), (0x0483, 0x0489), (0x1ab0, 0x1aff),
                  (0x1dc0, 0x1dff), (0x20d0, 0x20ff), (0x3099, 0x309a),
                  (0xfe20, 0xfe2f))
INVISIBLE = codes((0x0890, 0x0891), (0x180b, 0x180f), (0xe0000, 0xe0fff))

# The Unicode data relates none of these. Each stands in for those after it.
RESEMBLANCES = {
    "'": "ʹʻʼ′", '"': "″", "-": "−─", "/": "⁄∕", "<": "‹", ">": "›", "^": "ˆ",
    "|": "│", "~": "˜〜", "°": "º˚", "·": "∙･", "Δ": "∆", "⏹": "■", "⏺": "●",
    "▶": "⏵►", "◀": "⏴◄", "★": "☆⭐", "♥": "♡❤", "♪": "🎵", "♫": "♬🎶",
    "✓": "✅✔", "✗": "✕✖✘❌", "#": "♯",
}
NEAREST_LETTERS = {
    "Ð": "D", "ð": "d", "Þ": "T", "þ": "t", "ĸ": "k", "Ŋ": "N", "ŋ": "n",
    "ŉ": "n", "µ": "u",
}


def name(code: int) -> str:
    return unicodedata.name(chr(code), "")


def named(wanted: str) -> int | None:
    try:
        return ord(unicodedata.lookup(wanted))
    except KeyError:
        return None


def decomposition(code: int) -> tuple[str, list[int]]:
    """Return the tag ("" if canonical) and the parts."""
    fields = unicodedata.decomposition(chr(code)).split()
    tag = fields.pop(0) if fields and fields[0].startswith("<") else ""
    return tag, [int(field, 16) for field in fields]


def kind(code: int) -> str | None:
    category = unicodedata.category(chr(code))
    if category.startswith("Z"):
        return "SPACE"
    if category == "Cf" or (category == "Cc" and code >= 0x80) or re.search(
            "VARIATION SELECTOR|GRAPHEME JOINER|EMOJI MODIFIER", name(code)):
        return "INVISIBLE"
    return None


def kinds() -> dict[int, str]:
    """Return the kind of each character that does not simply print."""
    found = dict.fromkeys(COMBINING, "MARK")
    found |= dict.fromkeys(INVISIBLE, "INVISIBLE")
    for code in codes((0, 0xffff), (0x1bca0, 0x1f3ff)):
        if its_kind := kind(code):
            found[code] = its_kind
    return found


def base_by_name(code: int) -> int | None:
    """Find L in L WITH STROKE, S in SHARP S, A in AE and in kana SMALL A."""
    plain = re.sub(r" WITH .*|(?<=LETTER )(SMALL|FINAL) ", "", name(code))
    latin = re.fullmatch(r"(LATIN (?:CAPITAL|SMALL)) .* ([A-Z])[A-Z]?", plain)
    base = named(f"{latin[1]} LETTER {latin[2]}" if latin else plain)
    return base if base != code else None


def base_and_mark(code: int) -> tuple[int | None, int]:
    """Return the base letter, and the mark that composes with it or 0."""
    if chr(code) in NEAREST_LETTERS:
        return ord(NEAREST_LETTERS[chr(code)]), 0
    tag, parts = decomposition(code)
    if not tag and len(parts) == 2:
        return parts[0], parts[1]
    # Half a fraction would be a wrong number, and a lone accent a blank.
    if tag in ("<compat>", "<super>", "<sub>") and not kind(parts[0]):
        return parts[0], 0
    return base_by_name(code), 0


def bases() -> dict[int, tuple[int, int]]:
    found = {code: base_and_mark(code) for code in LETTERS}
    return {code: (base, mark) for code, (base, mark) in found.items() if base}


def same_shapes(font: Font) -> Iterator[tuple[int, int]]:
    first_with: dict[int, int] = {}
    for code, dots in font.items():
        # A ROM's underscore need not line up with the other bars of a graph.
        if "BLOCK" in name(code):
            continue
        if first_with.setdefault(dots, code) != code:
            yield code, first_with[dots]


def equivalent_forms() -> Iterator[tuple[int, int]]:
    for code in SIGNS + WIDTH_FORMS:
        tag, parts = decomposition(code)
        if tag in ("", "<wide>") and len(parts) == 1:
            yield code, parts[0]
        elif tag == "<narrow>":
            # By name: the voicing marks decompose to their combining forms.
            wide = name(parts[0]).removeprefix("COMBINING ")
            yield ord(unicodedata.lookup(wide)), code


def typographic_forms() -> Iterator[tuple[int, int]]:
    for code in PUNCTUATION:
        if unicodedata.category(chr(code)) == "Pd":
            yield code, ord("-")
        elif "QUOTATION MARK" in name(code):
            yield code, ord("'" if "SINGLE" in name(code) else '"')


def look_alikes(font: Font) -> dict[int, int]:
    found = {ord(other): ord(stand_in)
             for stand_in, others in RESEMBLANCES.items() for other in others}
    found.update(typographic_forms())
    found.update(equivalent_forms())
    found.update(same_shapes(font))
    return {code: alike for code, alike in found.items() if not kind(code)}


def refuse_cycles(alikes: dict[int, int],
                  letters: dict[int, tuple[int, int]]) -> None:
    """The driver follows both kinds of step until there is none left."""
    steps: graphlib.TopologicalSorter[int] = graphlib.TopologicalSorter()
    for code, alike in alikes.items():
        steps.add(code, alike)
    for code, (base, _) in letters.items():
        steps.add(code, base)
    try:
        steps.prepare()
    except graphlib.CycleError as error:
        circle = ", ".join(f"U+{code:04X}" for code in error.args[1][1:])
        raise FontError(f"{circle} would stand in for each other without "
                        "end; draw them differently") from None
