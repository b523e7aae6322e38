#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What pages and many displays cost in wake-ups, memory and CPU, on the counted clock.
# @kernels stock
# @include selftests/lib/measure.sh
# @files selftests/bench/pages.sh
# @tier slow
. selftests/lib/measure.sh
. selftests/bench/pages.sh

measure_hidden_page
is "a still page runs no timer, and writes to one behind it wake nothing" \
	"${got[wake_ups]} ${got[frames]}" '0 0'
measure_page_memory
within "a page of two rows takes at most 24 KiB (${got[page_memory]})" "${got[page_memory]}" 16384 24576
within "and unbinding frees it" "${got[page_memory_left]}" -2048 2048
measure_busy_displays 20
within "20 displays that scroll at full speed take at most a fifth of a CPU (${got[cpu_percent]}%)" \
	"${got[cpu_percent]}" 5 20
done_testing
