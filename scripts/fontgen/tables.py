# SPDX-License-Identifier: GPL-2.0-only
"""Write the tables as C headers."""

from collections.abc import Iterable
from dataclasses import dataclass

from .fontfile import Font, columns


@dataclass
class Span:
    """As struct vfd_span: a run of characters, and the value of the first."""

    first: int
    count: int
    value: int


def find_spans(values: dict[int, int], step: int = 1) -> list[Span]:
    """Group neighbours whose values rise by step from one to the next."""
    spans: list[Span] = []
    for code, value in sorted(values.items()):
        last = spans[-1] if spans else None
        if (last and code == last.first + last.count
                and value == last.value + step * last.count):
            last.count += 1
        else:
            spans.append(Span(code, 1, value))
    return spans


def bridge_gaps(codes: Iterable[int], widest: int) -> list[int]:
    filled: list[int] = []
    for code in sorted(codes):
        if filled and code - filled[-1] - 1 <= widest:
            filled.extend(range(filled[-1] + 1, code))
        filled.append(code)
    return filled


def array(declaration: str, items: list[str], per_line: int) -> str:
    lines = ["\t" + ", ".join(items[start:start + per_line]) + ",\n"
             for start in range(0, len(items), per_line)]
    return f"static const {declaration} = {{\n{''.join(lines)}}};\n"


def word_array(name: str, words: Iterable[int]) -> str:
    return array(f"u16 {name}[]", [f"0x{word:04x}" for word in words], 8)


def span_array(name: str, values: dict[int, int]) -> str:
    items = [f"{{ 0x{span.first:04x}, {span.count:3}, 0x{span.value:04x} }}"
             for span in find_spans(values)]
    return array(f"struct vfd_span {name}[]", items, 3)


def index_array(name: str, codes: Iterable[int]) -> str:
    return span_array(name, {code: index for index, code in enumerate(codes)})


def header(source: str, *arrays: str) -> str:
    return "\n".join([
        "/* SPDX-License-Identifier: GPL-2.0-only */\n"
        f"/* Made by scripts/gen-tables.py from {source}. Do not edit. */\n",
        *arrays])


def font_header(font: Font) -> str:
    glyphs = ["{ " + ", ".join(f"0x{byte:02x}" for byte in columns(dots))
              + " }" for dots in font.values()]
    return header("fonts/5x7.txt",
                  index_array("vfd_font_index", font),
                  array("u8 vfd_font_columns[][5]", glyphs, 2))


def font14_header(font: Font) -> str:
    return header("fonts/14-segment.txt",
                  index_array("vfd_font14_index", font),
                  word_array("vfd_font14_words", font.values()))


def kind_array(kinds: dict[int, str]) -> str:
    names = sorted(set(kinds.values()))
    spans = find_spans({code: names.index(kind)
                        for code, kind in kinds.items()}, step=0)
    items = [f"{{ 0x{span.first:04x}, {span.count:3}, "
             f"VFD_CHAR_{names[span.value]} }}" for span in spans]
    return array("struct vfd_span vfd_kinds[]", items, 2)


def letter_arrays(letters: dict[int, tuple[int, int]]) -> list[str]:
    # Two empty entries of three bytes cost less than a new span of eight.
    codes = bridge_gaps(letters, 2)
    entries = [letters.get(code, (0, 0)) for code in codes]
    marks = sorted({mark for _, mark in entries})
    return [
        index_array("vfd_letter_index", codes),
        word_array("vfd_letter_bases", (base for base, _ in entries)),
        array("u8 vfd_letter_marks[]",
              [f"{marks.index(mark):2}" for _, mark in entries], 16)
        .replace("\t ", "\t"),
        word_array("vfd_marks", marks),
    ]


def cp1252_array() -> str:
    """Bytes 0x80 to 0x9f; the rest of the code page is Latin-1."""
    return word_array("vfd_cp1252", (
        ord(bytes([byte]).decode("cp1252", "ignore") or chr(byte))
        for byte in range(0x80, 0xa0)))


def unicode_header(kinds: dict[int, str], alikes: dict[int, int],
                   letters: dict[int, tuple[int, int]]) -> str:
    return header("the Unicode data", kind_array(kinds),
                  span_array("vfd_look_alikes", alikes),
                  *letter_arrays(letters), cp1252_array())
