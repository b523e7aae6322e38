#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# ShellCheck, on every shell script.
. selftests/lib/lint.sh

need_packages shellcheck
scripts=$(scripts_for sh 'sh|bash')

# A verdict depends on what the script sources: the files that are not programs.
libraries=$(xargs -d '\n' grep -L '^#!/' <<<"$scripts" | xargs -d '\n' cat .shellcheckrc | digest)
check_each shellcheck "$libraries" shellcheck --format=gcc <<<"$scripts"
done_testing
