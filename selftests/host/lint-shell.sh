#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# ShellCheck, on every shell script.
. selftests/lib/lint.sh

need_packages shellcheck
check_files shellcheck shellcheck --format=gcc < <(scripts_for sh 'sh|bash')
done_testing
