#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# For scripts/run-guest: records the picture of a tube in the README.
. selftests/lib/tube.sh

title() {
	printf '\e[LPplayer;▶\e[L(Morning Light\e[L) 3:%02d\n' "$1" >"$DEV"
}

# A title and the weather take a turn each, and an alert passes over the title's next.
play() {
	local second
	for second in {8..19}; do
		sleep 1
		title "$second"
		((second != 17)) || printf '\e[LPdoor,9,2;♪ Doorbell\n' >"$DEV"
	done
}

tube_add pt6302 cells=13
echo dots >"$SYS/scroll_style"
echo 3000 >"$SYS/page_ms"
title 7
printf '\e[LPweather;Outside 8°C\n' >"$DEV"
tube_sync
export DEV SYS
export -f title play
vfd-view --record -- bash -c play >/out/hello.svg
