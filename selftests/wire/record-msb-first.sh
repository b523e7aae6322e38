#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Use a PT6314 and an M66004 on bit-banged buses, and save the pins for each step.
# @kernels stock
# @overlay selftests/wire/msb-first.dtso
# @modules spi-gpio
# @files selftests/wire/trace.sh
set -e
. selftests/wire/trace.sh

# both FILE TEXT: to an attribute of each display, or to its device for "dev".
both() {
	local display
	for display in /sys/class/misc/vfd*; do
		if [[ $1 == dev ]]; then
			printf '%b' "$2" >"/dev/${display##*/}"
		else
			echo "$2" >"$display/$1"
		fi
	done
}

start_trace
echo 4096 >buffer_size_kb
coldplug
for _ in {1..100}; do
	[[ -e /dev/vfd0 && -e /dev/vfd1 ]] || sleep 0.02
done
both refresh_ms 0
save 01-start
both dev 'HI\n'
save 02-text
both cgram '2 7f 09 09 09 01'
save 03-glyph
both dev 'HI\2\n'
save 04-shown
both duty 1
save 05-duty
both dev 'HI\2\nX\n'
save 06-second-row
