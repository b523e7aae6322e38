# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154
# Measurements of pages and of many displays, into the array $got of measure.sh.

# Wake-ups and frames in a minute of writes to a page that is not in front.
measure_hidden_page() {
	local traced i
	add_still_row pt6302-8
	printf '\e[LPfront,5;STILL\n' >"$DEV"
	sleep 0.1
	tube_ctl clear
	start_trace "${WAKE_UPS[@]}"
	for i in {1..60}; do
		printf '\e[LPclock,3,9;a long line, number %d\n' "$i" >"$DEV"
		sleep 1
	done
	stop_trace
	got[wake_ups]=${#traced[@]}
	got[frames]=$(tube_count frames)
	tube_remove
}

# The bytes of a page with two rows, and what is left of each after the display has gone.
measure_page_memory() {
	local before fd i
	tube_add pt6301
	before=$(kernel_memory)
	exec {fd}>"$DEV"
	for i in {1..32}; do
		printf '\e[LPp%d;text' "$i" >&$fd
	done
	got[page_memory]=$((($(kernel_memory) - before) * 1024 / 32))
	must tube_unbind
	exec {fd}>&-
	must tube_bind
	got[page_memory_left]=$((($(kernel_memory) - before) * 1024 / 32))
	tube_remove
}

# The time that the CPU has been idle, in hundredths of a second, into $REPLY.
get_idle_time() {
	read -r _ REPLY </proc/uptime
	REPLY=$((10#${REPLY/./}))
}

# measure_busy_displays COUNT: the share of the CPU while all scroll as fast as they can.
measure_busy_displays() {
	local tubes=() name idle
	while ((${#tubes[@]} < $1)); do
		tube_add pt6301 instant
		tubes+=("$TUBE")
	done
	for name in "${tubes[@]}"; do
		tube_use "$name"
		echo 'a title that is longer than the tube' >"$DEV"
		echo 0 >"$SYS/scroll_pause_ms"
		echo 1 >"$SYS/scroll_step_ms"
	done
	get_idle_time
	idle=$REPLY
	sleep 4
	get_idle_time
	got[cpu_percent]=$((100 - (REPLY - idle) / 4))
	for name in "${tubes[@]}"; do
		tube_remove "$name"
	done
}
