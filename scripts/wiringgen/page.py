# SPDX-License-Identifier: GPL-2.0-only
"""The generated part of wiring.rst."""

import textwrap

from .hookup import Board, Module, WiringError

BEGIN = ".. From here to the next comment, scripts/gen-wiring.py writes what wiring.ini says.\n"
END = ".. End of the generated part.\n"


def heading(title: str) -> str:
    return f"{title}\n{'=' * len(title)}"


def wrap(text: str, first: str = "", rest: str = "") -> str:
    return textwrap.fill(text, 88, initial_indent=first, subsequent_indent=rest,
                         break_on_hyphens=False, break_long_words=False)


def table(rows: list[list[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows)]
    rule = ["=" * width for width in widths]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip()
                     for row in [rule, rows[0], rule, *rows[1:], rule])


def finder(modules: list[Module]) -> str:
    lines = [".. list-table::", "   :header-rows: 1", "", "   * - What you see", "     - Module"]
    for module in modules:
        lines += [wrap(module.looks, "   * - ", " " * 7), f"     - `{module.title}`_"]
    return "\n".join(lines)


def source(module: Module, board: Board, signal: str) -> str:
    pin = module.board_pin(board, signal)
    if pin is None:
        return module.supply.replace("\n", " ")
    if signal == "supply":
        return f"{pin} ({module.supply})"
    return f"{pin}, through the shifter" if module.shifts(signal) else str(pin)


def section(module: Module) -> list[str]:
    rows = [["Module", *(board.title for board in module.boards)]]
    rows += [[label, *(source(module, board, signal) for board in module.boards)]
             for signal, label in module.labels.items()]
    parts = [heading(module.title)]
    if module.danger:
        parts += [".. danger::", wrap(f"**{module.danger}**", "   ", "   ")]
    parts += [table(rows), *map(wrap, module.note.split("\n\n"))]
    for board in module.boards:
        parts += [f".. image:: {module.image(board)}\n   :alt: {module.title} on a {board.title}",
                  f"On a {board.title}::", f"  {module.command(board)}"]
    return parts


def updated_page(page: str, modules: list[Module]) -> str:
    before, _, rest = page.partition(BEGIN)
    _, found, after = rest.partition(END)
    if not found:
        raise WiringError("wiring.rst has lost the comments around its generated part")
    parts = [heading("Which module do I have?"), finder(modules)]
    for module in modules:
        parts += section(module)
    return before + BEGIN + "\n" + "\n\n".join(parts) + "\n\n" + END + after
