# SPDX-License-Identifier: GPL-2.0-only
"""The package as a whole."""
import ast
from pathlib import Path

import vfd


def test_every_module_has_the_syntax_of_python_3_9():
    files = list(Path(vfd.__file__).parent.rglob("*.py"))
    assert files
    for file in files:
        ast.parse(file.read_bytes(), str(file), feature_version=(3, 9))
