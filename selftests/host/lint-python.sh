#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Style and types of all Python, and the tables that it generates.
. selftests/lib/lint.sh

need_packages python3 flake8 mypy icu-devtools python3-yaml python3-typeshed
mapfile -t scripts < <(scripts_for py python3)

check flake8 flake8 --max-line-length=100 "${scripts[@]}"
# Apart, because a script such as examples/mpd would hide the library of that name.
export MYPYPATH=tools
check "mypy --strict: the package" mypy --strict --python-version=3.9 --cache-dir="$BUILD/mypy" -p vfd
mapfile -t scripts < <(printf '%s\n' "${scripts[@]}" | grep -vE '^(tools|selftests)/')
check "mypy --strict: the scripts" mypy --strict --scripts-are-modules --follow-imports=silent \
	--cache-dir="$BUILD/mypy-scripts" "${scripts[@]}"
check "the generated tables are current" scripts/gen-tables.py --check
check "the table of chips is that of the bindings" scripts/gen-chips.py --check
done_testing
