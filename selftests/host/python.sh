#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The pytest tests in selftests/python, on Debian's Python.
set -e
. selftests/harness/host.sh

# A test file names the Debian packages that it needs in "# @packages" lines.
# shellcheck disable=SC2046 # A list.
need_packages python3-pytest $(sed -n 's/^# @packages //p' selftests/python/*.py)
status=0
/usr/bin/python3 -m pytest -q --tap="$RUN/tap" --basetemp="$RUN/tmp" selftests/python \
	>"$RUN/pytest.log" 2>&1 || status=$?
cat "$RUN/tap" || cat "$RUN/pytest.log"
exit $status
