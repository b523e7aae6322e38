#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The PT6314 and the M66004 without our emulator: their pins on a stock kernel,
# read by sigrok's SPI decoder and compared with the datasheets.
# @tier slow
set -e
. selftests/harness/host.sh
. selftests/lib/tap.sh

need_packages sigrok-cli
scripts/run-guest selftests/wire/record-msb-first.sh
set +e

# use CHIP FIRST-PIN: takes that chip's three pins out of the recording, as pins 0 to 2.
use() {
	local file
	CHIP=$1
	mkdir "$RUN/$CHIP"
	for file in "$RUN"/out/*.pins; do
		awk -v first="$2" '$2 >= first && $2 < first + 3 { print $1, $2 - first, $3 }' "$file" \
			>"$RUN/$CHIP/${file##*/}"
	done
	must awk -f selftests/wire/pins-to-vcd.awk "$RUN/$CHIP"/*.pins
	gaps=$(awk -v no_glyph_gap=1 -f selftests/wire/least-gaps.awk "$RUN/$CHIP"/*.pins)
	diag "$gaps"
}

# sends NAME STEP REGEX: the step's bytes, with a comma between frames.
sends() {
	like "$CHIP: $1" "$(sigrok-cli -I vcd:compress=1000 -i "$RUN/$CHIP"/??-"$2".vcd -A spi=mosi-transfer \
		-P spi:clk=clk:mosi=mosi:cs=cs:cpol=1:cpha=1:bitorder=msb-first |
		sed 's/^spi-1: *//' | grep . | paste -sd ,)" "^$3$"
}

# gap NAME KIND NANOSECONDS
gap() {
	within "$CHIP: $1" "$(sed -n "s/^$2 //p" <<<"$gaps")" "$3" 1000000000
}

use PT6314 0
sends "start-up: function, off, entry mode, both rows, on" start \
	'(F8 38,F8 08,){2}F8 38,F8 06,F8 02,F8 80(,FA 20){24},F8 C0(,FA 20){24},F8 0C'
sends "text is an address, then a frame for each character" text 'F8 80,FA 48,FA 49'
sends "a glyph is eight rows, with bit 4 on the left" glyph \
	'F8 50,FA 1F,FA 10,FA 10,FA 1E,FA 10,FA 10,FA 10,FA 00'
sends "its slot is its code" shown 'F8 82,FA 02'
sends "half brightness" duty 'F8 3A'
sends "the second row starts at address 40" second-row 'F8 C0,FA 58'
gap "the two bytes are 1 µs apart" between-bytes 1000
gap "the strobe is set up for 150 ns" cs-setup 150
gap "held for 750 ns" cs-hold 750
gap "and high for 750 ns" cs-high 750

use M66004 4
sends "start-up: off, address mode, ports, length, duty, scan, text, cursors, on" start \
	'F0,F0,F5( F5){6},FB,07,0F F6,E0( 20){16},80( 8.){15},F1'
sends "text follows its address" text 'E0 48 49'
sends "a glyph is the datasheet's own F, with bit 7 on top" glyph 'FC 02 FE 90 90 90 80'
sends "it is shown by a code from 90" shown 'E2 92'
sends "the second step of duty" duty '09 F6'
gap "bytes are six cycles of 455 kHz apart" between-bytes 13187
gap "and so is a frame's last from the next frame" cs-hold 13187

done_testing
