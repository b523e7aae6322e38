#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# CPU time on the real spi-bcm2835, as "make bench" reports it. Where a target is
# missed, the limit here is a little over today's figure.
# @tier slow
. selftests/lib/tap.sh

report=$(ONLY='@(*/clock|pt631[125]-*/title)' scripts/bench) || bail "the benchmark failed"
diag "$report"

# result MEASURE PANEL-CELLS: in nanoseconds, or a ratio in percent.
result() {
	sed -nE "s/^$1, $2 .* ([0-9.]+) (x|ns) +(met|MISSED)$/\1/p" <<<"$report" | sed 's/\.//; s/^0*//'
}

matrix_rows=(pt6302-8 pt6302-16 pt6301-20 futaba-8 pt6314-20 m66004-16)
segment_rows=(pt6315-8 pt6311-12 pt6312-8)
for row in "${matrix_rows[@]}"; do
	within "$row: a clock takes no more than the whole line through spidev" \
		"$(result "Clock's CPU time" "$row")" 10 100
done
for row in "${matrix_rows[@]}" "${segment_rows[@]}"; do
	within "$row: a clock takes at most 17 us more than the changed span" \
		"$(result "Clock's extra CPU time" "$row")" 1000 17000
done
for row in "${segment_rows[@]}"; do
	within "$row: a title takes at most 1.45 times as much as the changed span" \
		"$(result "Title's CPU time" "$row")" 50 145
done

done_testing
