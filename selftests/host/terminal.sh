#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The terminal against pyte, a terminal of other authors: on random escapes, and on
# what real programs send.
# @tier slow
. selftests/lib/tap.sh
. selftests/lib/pure.sh

must need_packages gcc libc6-dev python3-pyte procps less dialog ncurses-base ncurses-bin
must build_pure "$RUN/screens" selftests/terminal/screens.c gcc

compare() {
	/usr/bin/python3 selftests/terminal/compare.py "$RUN/screens" "$1"
}

ok "a plain writer's escapes do as in pyte" compare plain
ok "so do a curses program's, with wrap" compare curses
ok "and those of one that believes in 24 rows" compare tall
for term in linux vt100; do
	for program in watch dialog top less tput; do
		ok "$program under TERM=$term does as in pyte" \
			/usr/bin/python3 -B selftests/terminal/replay.py "$RUN/screens" $term $program "$RUN"
		diag "$(<"$tap_output")"
	done
done
done_testing
