#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Turn Documentation/wiring.ini into the drawings, and the tables and
commands of Documentation/wiring.rst. The results are committed."""

import argparse
import sys
from pathlib import Path

from wiringgen.drawing import Drawing
from wiringgen.hookup import WiringError, drawn_modules, read_modules
from wiringgen.page import updated_page

MANUAL = Path(__file__).resolve().parent.parent / "Documentation"


def generate() -> dict[Path, str]:
    modules = read_modules(MANUAL / "wiring.ini")
    page = MANUAL / "wiring.rst"
    files = {MANUAL / module.image(board): Drawing(module, board).svg()
             for module in drawn_modules(modules) for board in module.boards}
    return files | {page: updated_page(page.read_text(encoding="utf-8"), modules)}


def update(check_only: bool) -> int:
    files = generate()
    stale = [path for path, text in files.items()
             if not path.exists() or path.read_text(encoding="utf-8") != text]
    stale += [path for path in MANUAL.glob("images/wiring-*.svg") if path not in files]
    for path in stale:
        if check_only:
            print(f"{path} is out of date; run scripts/gen-wiring.py", file=sys.stderr)
        elif path in files:
            path.write_text(files[path], encoding="utf-8")
            print(f"wrote {path}")
        else:
            path.unlink()
            print(f"removed {path}")
    return 1 if check_only and stale else 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true",
                        help="write nothing; fail if a file is out of date")
    try:
        return update(parser.parse_args().check)
    except (WiringError, OSError) as error:
        print(error, file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
