#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The guest's part of "make bench": every workload at full length, then the targets.
# @kernels stock
# @timeout 1800
. selftests/lib/measure.sh

# Each with its number of writes.
WORKLOADS=(clock:3600 counter:1000 title:6 bar:500 cyrillic-words:160 cyrillic-title:6)
TRAFFIC_ROW='%-15s %7s %9s %9s %7s %9s %9s %9s %7s %7s %8s\n'
verdicts=()
declare -A worst

# ratio A B DECIMALS
ratio() {
	awk "BEGIN { printf \"%.$3f\", $1 / $2 }"
}

# verdict MEASURE TARGET RESULT CONDITION
verdict() {
	local outcome=MISSED
	(($4)) && outcome=met
	verdicts+=("$1" "$2" "$3" "$outcome")
}

# keep_worst KEY VALUE: the highest so far.
keep_worst() {
	((${worst[$1]:-0} >= $2)) || worst[$1]=$2
}

# Nanoseconds in all, as microseconds an update.
each() {
	ratio "${got[$1]}" $((got[updates] * 1000)) 1
}

print_workload() {
	# shellcheck disable=SC2059
	printf "$TRAFFIC_ROW" "$1" "${got[updates]}" "$(each least)" "$(each bus)" \
		"$(ratio "${got[bus]}" "${got[least]}" 3)" "$(each span)" "$(each base_bus)" \
		"$(each base_span)" "$(each held)" "$(each base_held)" \
		"$(ratio "${got[latency]}" 1000 1)"
	((got[swaps] == 0)) || echo "  ${got[swaps]} updates replace a glyph in view:" \
		"they take $((got[swap_excess] / 1000)) us over the least," \
		"the others $(((got[bus] - got[least] - got[swap_excess]) / 1000)) us"
}

# run_workloads TITLE PANEL [WORD...]; ratios are kept in millionths.
run_workloads() {
	local workload
	printf '\n%s; microseconds an update\n' "$1"
	printf '%33s %27s %19s %15s\n' '' '-------- driver ---------' '---- baseline ---' '- caller held -'
	# shellcheck disable=SC2059
	printf "$TRAFFIC_ROW" workload updates least bus 'x least' elapsed bus elapsed driver base latency
	worst[bus]=0
	for workload in "${WORKLOADS[@]}"; do
		# Segments have no Cyrillic.
		[[ $2 == pt6302 || $workload != cyrillic* ]] || continue
		measure_workload "${workload%:*}" "${workload#*:}" "${@:2}"
		print_workload "${workload%:*}"
		keep_worst bus $((got[bus] * 1000000 / got[least]))
		keep_worst held $((got[held] * 1000000 / got[base_held]))
		keep_worst longest_latency "${got[longest_latency]}"
		keep_worst longest_write "${got[longest_write]}"
		[[ $workload != clock:* ]] || clock=("${got[base_bus]}" "${got[bus]}")
	done
	verdict "Bus time, $1" '1.00 x least' "$(ratio "${worst[bus]}" 1000000 3) x" \
		'worst[bus] < 1005000'
}

# judge_clock TITLE PANEL: after run_workloads on the same panel.
judge_clock() {
	measure_refreshed_clock "${WORKLOADS[0]#*:}" "$2"
	verdict "Clock, $1" '3 x less' \
		"$(ratio "${clock[@]}" 2) x ($(ratio "${clock[0]}" "${got[refreshed_bus]}" 2) x with refresh)" \
		'clock[0] >= 3 * clock[1]'
}

judge_writes() {
	verdict 'write() holds the caller' '20 x less' \
		"$(ratio 1000000 "${worst[held]}" 1) x (longest $(ratio "${worst[longest_write]}" 1000 1) us)" \
		'worst[held] * 20 <= 1000000'
	verdict 'write() to the first clock edge' 'under 100 us' \
		"$(ratio "${worst[longest_latency]}" 1000 1) us" 'worst[longest_latency] < 100000'
}

judge_flood_and_rest() {
	local panel
	for panel in pt6302 pt6315; do
		measure_flood 200000 $panel
		verdict "Flood of ${got[write_rate]} writes/s, ${panel^^}" '250/s, last shown' \
			"${got[flush_rate]} flushes/s, last $( ((got[last_shown])) || echo 'NOT ')shown" \
			'got[flush_rate] <= 250 && got[last_shown]'
	done
	for panel in pt6302 pt6315; do
		measure_still 3600 0 $panel
		verdict "Still for an hour, ${panel^^}" 'nothing' \
			"${got[wake_ups]} wake-ups, ${got[frames]} frames" 'got[wake_ups] + got[frames] == 0'
	done
}

judge_memory() {
	local panel size
	for panel in pt6302 pt6315 pt6301; do
		measure_memory 32 $panel
		verdict "Memory a display, ${panel^^}" 'under 64 KiB' "$((got[memory] / 1024)) KiB" \
			'got[memory] < 65536'
	done
	size=$(loaded_size vfd_core vfd_pt6302)
	verdict 'Core and PT6302 modules, arm64' 'under 64 KiB' "$((size / 1024)) KiB" 'size < 65536'
}

echo "Emulated: Linux $(uname -r), one instruction a nanosecond"
run_workloads 'PT6302, 8 cells' pt6302
judge_clock PT6302 pt6302
run_workloads 'PT6315, 8 cells' pt6315
judge_clock PT6315 pt6315
run_workloads 'PT6302, 16 cells' pt6302 cells=16
judge_writes
judge_flood_and_rest
judge_memory
tap_check || bail "$TAP_DETAIL"

must modprobe ledtrig-default-on
mkdir -p /out
cp /proc/modules /out
printf '%-36s %-18s %-32s %s\n' Measure Target 'Result (the worst case)' '' "${verdicts[@]}" >/out/targets
