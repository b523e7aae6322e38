# SPDX-License-Identifier: GPL-2.0-only
"""The one reader of /etc/vfd/vfd.conf.

Quotes and backslashes work as in systemd's environment files. Beyond those, it takes
comments after values, "export", and the encodings in which editors save. A problem
names its line, but never a value, which could be a password.
"""

from __future__ import annotations

import codecs
import re
from typing import NamedTuple

from ..text import decode

MAX_SIZE = 1 << 20
_ASSIGNMENT = re.compile(r"\s*(?:export\s+)?([A-Za-z_]\w*)\s*=", re.ASCII)
_SECRET_NAME = re.compile("PASS|SECRET|TOKEN|_KEY$|^MPD_HOST$", re.IGNORECASE)
_QUOTED = re.compile(r"""\s*(?:'([^']*)'|"((?:[^"\\]|\\.)*)")""", re.DOTALL)


class Setting(NamedTuple):
    line: int
    name: str
    value: str


class Config(NamedTuple):
    settings: list[Setting]
    problems: list[tuple[int, str]]


def is_secret(name: str) -> bool:
    return bool(_SECRET_NAME.search(name))


def _text_of(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")
    if data.count(0) > len(data) / 4:
        return data.decode("utf-16-le" if data[0] else "utf-16-be", "replace")
    return decode(data)


def _without_comment(name: str, text: str, notes: list[str]) -> str:
    comment = re.search(r"\s[#;]" if name.islower() else r"\s#", text)
    if not comment:
        return text
    if is_secret(name):
        spaced = not text[comment.end():comment.end() + 1].strip()
        notes.append(f"the # in {name} is taken as {'a comment' if spaced else 'part of it'}; "
                     "put the value in 'single quotes' to be sure")
        if not spaced:
            return text
    return text[:comment.start()]


def _attribute_value(name: str, text: str) -> str:
    """Backslashes are plain here, and so are quotes but for the outer ones."""
    quoted = re.fullmatch(r"""\s*(["'])(.*?)\1(\s*[#;].*|\s*)""", text)
    if quoted:
        return quoted[2]
    return re.sub("""^["'“”‘’]|["'“”‘’]$""", "", _without_comment(name, text, []).strip())


def _variable_value(name: str, text: str, notes: list[str]) -> str | None:
    """Return None if a quote is left open."""
    value = ""
    was_quoted = False
    while quoted := _QUOTED.match(text):
        value += quoted[1] or re.sub(r'\\(["\\`$])|\\\n', r"\1", quoted[2] or "")
        text, was_quoted = text[quoted.end():], True
    if text.lstrip().startswith(("'", '"')):
        return None
    if was_quoted and text.lstrip().startswith(("#", ";")):
        return value
    text = _without_comment(name, text, notes).strip()
    if not is_secret(name) and re.fullmatch("[“„‘].*[”“’]", text):
        text = text[1:-1]
    # Before a letter or a digit, a backslash could only have been meant as itself.
    unescaped = re.sub(r"\\([\W_])", r"\1", text)
    if is_secret(name) and unescaped != text:
        notes.append(f"a backslash in {name} is taken as an escape; "
                     "put the value in 'single quotes' to keep it")
    return value + unescaped


def _goes_on(name: str, text: str, next_line: str) -> bool:
    """A value may go on in the next line, but it never swallows another setting."""
    if is_secret(name) or _ASSIGNMENT.match(next_line.lstrip("#; \t")):
        return False
    return _variable_value(name, text, []) is None or _ends_in_backslash(text)


def _ends_in_backslash(text: str) -> bool:
    return (len(text) - len(text.rstrip("\\"))) % 2 == 1


def parse(data: bytes) -> Config:
    config = Config([], [])
    if len(data) > MAX_SIZE:
        return Config([], [(1, "the file is too large to be settings")])
    lines = re.split("\r*\n|\r", _text_of(data).rstrip("\x1a"))
    number = 0
    while number < len(lines):
        line = re.sub("^[\\s\ufeff\u200b]+", "", lines[number])
        number = first = number + 1
        if not line or line.startswith(("#", ";")):
            continue
        head, equals, text = line.partition("=")
        assignment = _ASSIGNMENT.fullmatch(" ".join(head.split()) + equals)
        if not assignment:
            config.problems.append((first, "this is not NAME=VALUE"))
            continue
        name = assignment[1]
        notes: list[str] = []
        while (number < min(len(lines), first + 20) and not name.islower()
               and _goes_on(name, text, lines[number])):
            is_open = _variable_value(name, text, []) is None
            text = (text + "\n" if is_open else text[:-1]) + lines[number]
            number += 1
        value = (_attribute_value(name, text) if name.islower()
                 else _variable_value(name, text, notes))
        if value is None:
            number = first
            notes = [f"the quote that opens {name} is never closed, so it is not set"]
        elif re.search("[\x00-\x08\x0b-\x1f\x7f\ufeff\ufffe\uffff]", value) and not name.islower():
            notes = [f"{name} holds a control character, so it is not set"]
        else:
            config.settings.append(Setting(first, name, value))
        config.problems.extend((first, note) for note in notes)
    return config


def load(path: str) -> Config:
    try:
        with open(path, "rb") as file:
            return parse(file.read(MAX_SIZE + 1))
    except FileNotFoundError:
        return Config([], [])
