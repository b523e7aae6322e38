#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Write the limits in the bindings to tools/vfd/setup/chips.json; with --check, only compare.

vfd-setup reads that table, so that a board needs no YAML parser.
"""
from __future__ import annotations

import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

TOP = Path(__file__).resolve().parents[1]
BINDINGS = TOP / "Documentation/devicetree/bindings/auxdisplay"
CHIP_DRIVERS = TOP / "drivers/auxdisplay/vfd/chips"
TABLE = TOP / "tools/vfd/setup/chips.json"
LARGEST_CELL = 0xffffffff

Schema = dict[str, Any]
# The fields of vfd.setup.chips.Limit that differ from their defaults.
Limit = dict[str, Any]


def compatibles_in(schema: object) -> Iterator[str]:
    if isinstance(schema, str) and re.fullmatch(r"[a-z0-9-]+,[a-z0-9.-]+", schema):
        yield schema
    elif isinstance(schema, (list, dict)):
        for part in schema.values() if isinstance(schema, dict) else schema:
            yield from compatibles_in(part)


def schemas_for(schema: Schema, compatible: str, bindings: dict[str, Schema]) -> Iterator[Schema]:
    """The schema and its parts that hold for a chip. Only an "if" on the compatible is followed."""
    yield schema
    parts = list(schema.get("allOf", []))
    if referred := bindings.get(schema.get("$ref", "").rstrip("#")):
        parts.append(referred)
    condition = schema.get("if", {})
    if list(condition) == ["properties"] and list(condition["properties"]) == ["compatible"]:
        parts.append(schema.get("then" if compatible in compatibles_in(condition) else "else", {}))
    for part in parts:
        yield from schemas_for(part, compatible, bindings)


def properties_in(schema: Schema, path: str = "") -> Iterator[tuple[str, Schema | bool]]:
    """Each property and child node by its path, in which a node has no unit address."""
    named = list(schema.get("properties", {}).items())
    named += [(pattern.strip("^").partition("@")[0], inner)
              for pattern, inner in schema.get("patternProperties", {}).items()]
    for name, inner in named:
        yield path + name, inner
        if isinstance(inner, dict):
            yield from properties_in(inner, f"{path}{name}/")


def highest(schema: Schema) -> int:
    return int(schema.get("maximum", schema.get("const", LARGEST_CELL)))


def limit_of(schema: Schema) -> Limit:
    """The limits on the numbers of a property; none for any other kind of value."""
    if "oneOf" in schema:
        forms = [limit_of(form) for form in schema["oneOf"]]
        if not all("rows" in form and form["high"] == forms[0]["high"] for form in forms):
            return {}
        return {"high": forms[0]["high"], "rows": [rows for form in forms for rows in form["rows"]]}
    items = schema.get("items")
    if isinstance(items, list) and len(items) == 1 and "items" in items[0]:
        return {**limit_of({"items": items[0]}), "rows": [[1, 1]]}
    if isinstance(items, dict) and "uint8" not in schema.get("$ref", ""):
        columns = items.get("items", [items])
        if not isinstance(columns, list) or not any("maximum" in column for column in columns):
            return {}
        return {"high": [highest(column) for column in columns],
                "rows": [[schema.get("minItems", 1), schema.get("maxItems", LARGEST_CELL)]]}
    bounds = [schema.get(key) for key in ("minimum", "maximum", "const")] + schema.get("enum", [])
    if not any(isinstance(bound, int) for bound in bounds):
        return {}
    limit = {"low": schema.get("minimum", schema.get("const", 0)), "high": [highest(schema)],
             "choices": schema.get("enum"), "rows": [[1, 1]]}
    return {key: value for key, value in limit.items() if value}


def narrowed(first: Limit, second: Limit) -> Limit:
    """The limit that is both."""
    both = {**first, **second}
    for key in first.keys() & second.keys():
        old, new = first[key], second[key]
        if key == "low":
            both[key] = max(old, new)
        elif key == "high":
            both[key] = list(map(min, old, new))
        elif key == "choices":
            both[key] = [choice for choice in old if choice in new]
        else:
            both[key] = [[max(a[0], b[0]), min(a[1], b[1])] for a in old for b in new]
    return both


def required_in(schema: Schema) -> Iterator[list[str]]:
    """Lists of properties, of each of which a description must have one."""
    # The board gives the first two, and without the last there is no chip to look up.
    yield from ([name] for name in schema.get("required", [])
                if name not in ("reg", "spi-max-frequency", "compatible"))
    if instead := schema.get("if", {}).get("not", {}).get("required"):
        yield from ([name, *instead] for name in schema["then"].get("required", []))


def module_of(compatibles: list[str]) -> str:
    """A driver's module is named after its file or folder."""
    for source in sorted(CHIP_DRIVERS.rglob("*.c")):
        if any(f'"{compatible}"' in source.read_text("utf-8") for compatible in compatibles):
            return "vfd-" + source.relative_to(CHIP_DRIVERS).parts[0].removesuffix(".c")
    return "the driver"


def chip_entry(schemas: list[Schema], module: str) -> Schema:
    limits: dict[str, Limit] = {}
    forbidden, deprecated = set(), set()
    for path, inner in (item for schema in schemas for item in properties_in(schema)):
        limit = limit_of(inner) if isinstance(inner, dict) else {}
        limits[path] = narrowed(limits.get(path, {}), limit)
        if inner is False:
            forbidden.add(path)
        elif isinstance(inner, dict) and inner.get("deprecated"):
            deprecated.add(path)
    # The driver may take more than the binding says of what it has deprecated.
    limits.update(dict.fromkeys(deprecated, {}))
    return {"module": module,
            "required": [names for schema in schemas for names in required_in(schema)],
            "limits": {path: limit for path, limit in limits.items()
                       if path.partition("/")[0] not in forbidden and "#" not in path
                       and (limit or "/" not in path)}}


def table_text() -> str:
    """A line for each chip keeps the file short, and a change to one chip apart from the rest."""
    bindings = {file.name: yaml.safe_load(file.read_bytes()) for file in BINDINGS.glob("*.yaml")}
    lines = []
    for binding in bindings.values():
        compatibles = sorted(set(compatibles_in(binding["properties"].get("compatible"))))
        for compatible in compatibles:
            entry = chip_entry(list(schemas_for(binding, compatible, bindings)),
                               module_of(compatibles))
            lines.append(f'"{compatible}": {json.dumps(entry, sort_keys=True)}')
    return "{\n" + ",\n".join(sorted(lines)) + "\n}\n"


def main() -> None:
    text = table_text()
    if sys.argv[1:] != ["--check"]:
        TABLE.write_text(text, "utf-8")
    elif TABLE.read_text("utf-8") != text:
        sys.exit(f"{TABLE} is out of date; run scripts/gen-chips.py")


if __name__ == "__main__":
    main()
