#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The targets of "make bench" that need no Pi, on short runs. The clock is
# counted, so the host's load plays no part.
# @include selftests/lib/measure.sh
# @tier slow
# @kernels stock
. selftests/lib/measure.sh

# A PT6315's title gives up some bus time to save messages; this is the most, in percent.
declare -A SPARE_BUS_TIME=([pt6315-8/title]=16)

# check_workload WORKLOAD WRITES PANEL-CELLS
check_workload() {
	local name=$3/$1
	measure_workload "$@"
	within "$name: takes no longer than the better baseline" \
		"${got[elapsed]}" "${got[least_bus]}" $((got[better_elapsed] * 102 / 100))
	within "$name: spends bus time only to save time" \
		"${got[least_waste]}" 0 $((got[least_bus] * ${SPARE_BUS_TIME[$name]:-5} / 100))
	within "$name: write() is 20 times shorter than a whole line's ioctl" \
		"${got[held]}" 1 $((got[line_held] / 20))
	within "$name: the first edge comes within 100 us" "${got[longest_latency]}" 1 99999
}

for row in pt6302-8 pt6315-8; do
	check_workload clock 21 $row
	within "$row/clock: a third of a whole line's bus time" "${got[bus]}" 1 $((got[line_bus] / 3))
done
for row in pt6315-8 pt6311-12 pt6312-8 futaba-8 pt6314-20 m66004-16; do
	check_workload title 3 $row
done
check_workload glide 1 futaba-8
check_workload glide 1 m66004-16
check_workload cyrillic-words 16 pt6314-20
check_workload bar 15 pt6302-16
check_workload cyrillic-title 3 pt6302-16
check_workload cyrillic-words 16 pt6301-20

measure_flood 5000 pt6302-8
within "a flood is flushed at most 250 times a second" "${got[flush_rate]}" 1 250
is "a flood's last text is shown" "${got[last_shown]}" 1

for panel in pt6302 pt6315; do
	measure_still 30 0 $panel
	is "a still $panel has no wake-ups and no frames" "${got[wake_ups]} ${got[frames]}" '0 0'
done
measure_still 3 1000 pt6302
within "the wake-ups of a refresh are seen" "${got[wake_ups]}" 4 8

for panel in pt6301 pt6314; do
	measure_memory 8 $panel
	within "a $panel, one of the largest, takes under 64 KiB" "${got[memory]}" 16384 65535
done

done_testing
