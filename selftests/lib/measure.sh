# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Measurements for "make bench" and the speed suite, as Documentation/performance.rst
# describes them. Each leaves whole numbers in the array $got; times are in nanoseconds.
# spidev rounds each transfer up to a cache line, and a Futaba's glyphs take forty.
# @append spidev.bufsiz=16384

. selftests/lib/tube.sh

TRACING=/sys/kernel/debug/tracing
WAKE_UPS=(workqueue/workqueue_execute_start timer/hrtimer_expire_entry timer/timer_expire_entry)
declare -A got

# add_row PANEL-CELLS [WORD...]: a tube of one row, such as pt6302-16, at its fastest clock.
add_row() {
	tube_add "${1%-*}" "cells=${1##*-}" rows=1 +display-height-chars=1 \
		+spi-max-frequency=2000000 "${@:2}"
}

add_still_row() {
	add_row "$1"
	echo 0 >"$SYS/refresh_ms"
	tube_clear
}

# measure_workload WORKLOAD WRITES PANEL-CELLS [RECORDING]: the driver beside spidev.
measure_workload() {
	local spidev totals total
	add_row "$3" driver=spidev
	spidev=("$DEV" "$SIM")
	add_still_row "$3"
	[[ $1 != glide ]] || echo dots >"$SYS/scroll_style"
	totals=$(vfd-bench compare "$1" "$2" "$DEV" "$SIM" "${spidev[@]}" "${4:-/dev/null}") ||
		bail "vfd-bench failed: $*"
	for total in $totals; do
		got[${total%=*}]=${total#*=}
	done
	got[better_elapsed]=$((got[line_elapsed] < got[span_elapsed] ? got[line_elapsed] : got[span_elapsed]))
	tube_remove
	tube_remove "${spidev[1]##*/}"
}

# measure_refreshed_clock SECONDS PANEL-CELLS: the bus time with the default refresh.
measure_refreshed_clock() {
	add_row "$2"
	must vfd-bench write clock "$1" "$DEV" "$SIM"
	got[refreshed_bus]=$(tube_count bus_ns)
	tube_remove
}

# start_trace EVENT...: each time that it runs a function of the drivers.
start_trace() {
	local event name size address filter=
	while read -r name size _ _ _ address _; do
		[[ $name == vfd_* && $name != vfd_sim* ]] || continue
		printf -v filter '%s(function >= %#x && function < %#x)' "${filter:+$filter || }" \
			"$address" $((address + size))
	done </proc/modules
	: >$TRACING/trace
	for event; do
		echo "$filter" >"$TRACING/events/$event/filter" || bail "cannot filter $event"
		echo 1 >"$TRACING/events/$event/enable"
	done
}

# Leaves in $traced the time of each event, in microseconds.
stop_trace() {
	: >$TRACING/set_event
	mapfile -t traced < <(sed -nE 's/^[^#].* ([0-9]+)\.([0-9]{6}): .*/\1\2/p' $TRACING/trace)
}

# measure_flood WRITES PANEL-CELLS: flushes a second, rounded up, and whether the last text came unasked.
measure_flood() {
	local traced span
	add_still_row "$2"
	start_trace "${WAKE_UPS[0]}"
	must vfd-bench write flood "$1" "$DEV" "$SIM"
	sleep 0.01
	stop_trace
	((${#traced[@]} > 2)) || bail "the flood was too short to time"
	span=$((10#${traced[-1]} - 10#${traced[0]}))
	got[flush_rate]=$((((${#traced[@]} - 1) * 1000000 + span - 1) / span))
	got[write_rate]=$(($1 * 1000000 / span))
	got[last_shown]=0
	[[ $(tube_text) != *" $1" ]] || got[last_shown]=1
	tube_remove
}

# measure_still SECONDS REFRESH_MS PANEL: wake-ups and frames while a text stands.
measure_still() {
	local traced
	tube_add "$3"
	echo "$2" >"$SYS/refresh_ms"
	echo STILL >"$DEV"
	sleep 0.1
	tube_ctl clear
	start_trace "${WAKE_UPS[@]}"
	sleep "$1"
	stop_trace
	got[wake_ups]=${#traced[@]}
	got[frames]=$(tube_count frames)
	tube_remove
}

# In KiB, once what was freed has been given back.
kernel_memory() {
	local cache
	sleep 1
	for cache in /sys/kernel/slab/*; do
		[[ -L $cache ]] || echo 1 >"$cache/shrink"
	done
	echo >/proc/sys/vm/stat_refresh
	awk '/^(Slab|VmallocUsed|Percpu):/ { sum += $2 } END { print sum }' /proc/meminfo
}

# measure_memory COUNT PANEL: the bytes that binding, opening and writing take, for each display.
measure_memory() {
	local tubes=() files=() name before fd
	while ((${#tubes[@]} < $1)); do
		tube_add "$2"
		must tube_unbind
		tubes+=("$TUBE")
	done
	before=$(kernel_memory)
	for name in "${tubes[@]}"; do
		tube_use "$name"
		must tube_bind
		exec {fd}>"$DEV"
		printf '%4096s' full >&$fd
		files+=("$fd")
	done
	got[memory]=$((($(kernel_memory) - before) * 1024 / $1))
	for fd in "${files[@]}"; do
		exec {fd}>&-
	done
	for name in "${tubes[@]}"; do
		tube_remove "$name"
	done
}
