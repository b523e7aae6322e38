#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The emulated tubes' part of "make bench". It leaves its verdicts in /out/targets,
# and a recording of each run in /out/recordings/PANEL-CELLS/WORKLOAD.
# @include selftests/lib/measure.sh
# @kernels stock
# @timeout 1800
# @env ONLY
# @files selftests/bench/verdict.sh selftests/bench/pages.sh
. selftests/lib/measure.sh
. selftests/bench/verdict.sh
. selftests/bench/pages.sh

# Each has a node in raspberry-pi.dtso, and its chip an entry in vfd-bench/chips.c.
MATRIX_ROWS=(pt6302-8 pt6302-16 pt6301-20 futaba-8 pt6314-20 m66004-16)
SEGMENT_ROWS=(pt6315-8 pt6311-12 pt6312-8)
# Each with its number of writes.
WORKLOADS=(clock:120 counter:110 title:3 bar:100)
MATRIX_WORKLOADS=(cyrillic-words:16 cyrillic-title:3)
ROW='%-25s %7s %7s %7s %7s %7s %7s %7s %7s %7s\n'
declare -A worst where

# keep_worst KEY RUN A [B]: the highest A/B so far, in millionths.
keep_worst() {
	local value=$(($3 * 1000000 / ${4:-1}))
	((${worst[$1]:-0} >= value)) || worst[$1]=$value where[$1]=$2
}

# Nanoseconds in all, as microseconds an update.
each() {
	ratio "${got[$1]}" $((got[updates] * 1000)) 1
}

# run_workload PANEL-CELLS WORKLOAD WRITES
run_workload() {
	local run=$1/$2
	# shellcheck disable=SC2053 # A pattern.
	[[ $run == ${ONLY:-*} ]] || return 0
	mkdir -p "/out/recordings/$1"
	measure_workload "$2" "$3" "$1" "/out/recordings/$run"
	# shellcheck disable=SC2059
	printf "$ROW" "$run" "${got[updates]}" "$(each elapsed)" "$(each line_elapsed)" \
		"$(each span_elapsed)" "$(each least_elapsed)" \
		"$(ratio "${got[elapsed]}" "${got[better_elapsed]}" 3)" "$(each bus)" "$(each least_bus)" \
		"$(ratio $((got[least_bus] + got[least_waste])) "${got[least_bus]}" 3)"

	keep_worst elapsed "$run" "${got[elapsed]}" "${got[better_elapsed]}"
	keep_worst bus "$run" $((got[least_bus] + got[least_waste])) "${got[least_bus]}"
	keep_worst held "$run" "${got[held]}" "${got[line_held]}"
	keep_worst latency "$run" "${got[longest_latency]}"
}

# run_workloads PANEL-CELLS WORKLOAD:WRITES...
run_workloads() {
	local workload
	for workload in "${@:2}"; do
		run_workload "$1" "${workload%:*}" "${workload#*:}"
	done
}

judge_workloads() {
	verdict 'Elapsed time' '1.02 x the better baseline' \
		"$(ratio "${worst[elapsed]}" 1000000 3) x, ${where[elapsed]}" 'worst[elapsed] <= 1020000'
	verdict 'Bus time that gains nothing' '1.05 x the least' \
		"$(ratio "${worst[bus]}" 1000000 3) x, ${where[bus]}" 'worst[bus] <= 1050000'
	verdict 'write() holds the caller' '20 x less than whole line' \
		"$(ratio 1000000 "${worst[held]}" 1) x, ${where[held]}" 'worst[held] * 20 <= 1000000'
	verdict 'write() to the first clock edge' 'under 100 us' \
		"$(ratio "${worst[latency]}" 1000000000 1) us, ${where[latency]}" \
		'worst[latency] < 100000 * 1000000'
}

judge_clock() {
	measure_workload clock 600 "$1"
	measure_refreshed_clock 600 "$1"
	verdict "Clock's bus time, $1" '3 x less than whole line' \
		"$(ratio "${got[line_bus]}" "${got[bus]}" 2) x; $(ratio "${got[line_bus]}" "${got[refreshed_bus]}" 2) x with the refresh" \
		'got[line_bus] >= 3 * got[bus]'
}

judge_flood() {
	measure_flood 50000 "$1"
	verdict "Flood, $1" '250 flushes/s, last shown' \
		"${got[flush_rate]}/s, last $( ((got[last_shown])) || echo 'NOT ')shown" \
		'got[flush_rate] <= 250 && got[last_shown]'
}

judge_still() {
	measure_still 3600 0 "$1"
	verdict "Still for an hour, $1" 'nothing' "${got[wake_ups]} wake-ups, ${got[frames]} frames" \
		'got[wake_ups] + got[frames] == 0'
}

judge_memory() {
	measure_memory 32 "$1"
	verdict "Memory a display, $1" 'under 64 KiB' "$((got[memory] / 1024)) KiB" 'got[memory] < 65536'
}

judge_pages() {
	measure_hidden_page
	verdict 'Writes to a page behind' 'nothing' "${got[wake_ups]} wake-ups, ${got[frames]} frames" \
		'got[wake_ups] + got[frames] == 0'
	measure_page_memory
	verdict 'Memory a page, two rows' 'at most 24 KiB' "$(ratio "${got[page_memory]}" 1024 1) KiB" \
		'got[page_memory] <= 24576'
	measure_busy_displays 20
	verdict '20 displays at full speed' 'a fifth of a CPU' "${got[cpu_percent]}%" 'got[cpu_percent] <= 20'
}

echo "Emulated tubes, Linux $(uname -r) on arm64; microseconds an update"
printf '%33s %39s %23s\n' '' '-------------- elapsed --------------' '-------- bus --------'
# shellcheck disable=SC2059
printf "$ROW" '' updates driver line span least 'x best' driver least 'x spare'
for row in "${MATRIX_ROWS[@]}"; do
	run_workloads "$row" "${WORKLOADS[@]}" "${MATRIX_WORKLOADS[@]}"
	# The others have fewer glyph slots than cells.
	[[ $row != @(*-8|m66004-16) ]] || run_workload "$row" glide 1
done
for row in "${SEGMENT_ROWS[@]}"; do
	run_workloads "$row" "${WORKLOADS[@]}"
done
[[ ${worst[bus]} ]] || bail "no run matches $ONLY"

judge_workloads >/out/targets
if [[ -z $ONLY ]]; then
	for panel in pt6302 pt6315; do
		judge_clock $panel-8
		judge_flood $panel-8
		judge_still $panel
		judge_memory $panel
	done
	for panel in pt6301 pt6314 m66004; do
		judge_memory $panel
	done
	judge_pages
fi >>/out/targets
tap_check || bail "$TAP_DETAIL"
