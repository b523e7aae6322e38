#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Cells that are wired one by one, in a digits node. wiring-errors.sh has those that are refused.
# @kernels stock debug oldest newest
. selftests/lib/tube.sh

# reads NAME TEXT [PICTURE]
reads() {
	printf '%s\n' "$2" >"$DEV"
	expect_text "$1" "${3-$2}"
}

# add_cells PANEL WORD...: the emulator describes these cells to the driver.
add_cells() {
	tube_add "$1" -display-width-chars described "${@:2}"
}

tube_add bluesky
is "the width follows from the cells" "$(<"$SYS/digits")" 9
reads "two cells share a grid" 12345:67:89
is "read() has the colons" "$(<"$DEV")" 12345:67:89
echo 1 >"$SYS/reversed"
reads "reversed flips the cells" 123456789 987654321
echo 0 >"$SYS/reversed"
echo 3 >"$SYS/digits"
reads "digits narrows the text" 123
expect_state "and leaves the scan whole" grids 6
fails "but cannot widen it" 'out of range' eval "echo 10 >$SYS/digits"
tube_remove

add_cells pt6315 digit=0,0-13 repeat=1-4 digit=5,0-6 repeat=6-7 icon=5,7,a5,b5,repeat icon=6,12,all
reads "14 and 7 segments stand in one row" WAITHAL7
show WAITING7
expect_icons "and the spare bits of the smaller cells stay dark" ''
expect_dots "7 is drawn in seven segments there" 7 07
show 7
expect_dots "and in fourteen elsewhere" 0 1401
echo 1 >"/sys/class/leds/$VFD::repeat/brightness"
expect_icons "those spare bits are icons" 5,9
reads "each kind has its own font" 'Ж    Л' 'Ж    L'
tube_remove

add_cells pt6312 digit=0,0-6 repeat=1-3 colon=2,4,7 colon=2,4,8 dot=3,0,7 icon=4,0,play
reads "a colon may be on the icons' grid" 12:34
tube_lookup state ram
like "both of its pieces light" "$REPLY" '^(.. ){8}80 01 '
expect_state "which is scanned" grids 5
reads "a dot may be on another cell's grid" 123.4
tube_remove

add_cells pt6312 digit=0,0-6 piece=a2,7 piece=center,8
show 7
tube_lookup state ram
like "a stroke may have two pieces" "$REPLY" '^87 00 '
show -
tube_lookup state ram
like "the centre of seven segments goes with g" "$REPLY" '^40 01 '
tube_remove

tube_add pt6312 -display-width-chars +digits/a/reg=0 +digits/a/segments=0,0,0,1,0,2,1,0,1,1,2,0,2,0 \
	+digits/b/reg=2 +digits/b/segments=3,0,3,1,3,2,3,3,3,4,3,5,3,6
show 881
tube_lookup state ram
like "a cell may span grids and join any segments, and one that is left out stays dark" "$REPLY" \
	'^07 00 03 00 01 00 06 00 00'
tube_remove

add_cells pt6311 digit=0,0-13 repeat=1-7 digit=8,0-6 digit=8,7-13 digit=9,0-6 digit=9,7-13 \
	first-row=8 colon=10,8,14
reads "a set-top box has a clock in a second row" $'CHANNEL1\n12:34' 'CHANNEL1|12:34'
echo 0 >"$SYS/scroll_pause_ms"
echo 50 >"$SYS/scroll_step_ms"
printf 'CHANNEL1\n345678\n' >"$DEV"
await_text "which scrolls what is too long for it, though the first row has room" 'CHANNEL1|5678'
tube_remove

add_cells pt6312 digit=0,0-6 digit=0,7-13 digit=1,0-6 digit=1,7-13 digit=2,0-6 digit=2,7-13 \
	digit=3,0-6 digit=3,7-13 digit=4,0-6 digit=4,7-13 digit=5,0-6 digit=5,7-13
reads "there may be more cells than the chip has grids" 012345678901
tube_remove

tube_add pt6312 cells=4 +princeton,digit-grids=0-3 +princeton,colon-segments=4,7
like "princeton,colon-segments warns of a colon that follows no cell" "$(dmesg | tail -n 5)" \
	'colon-segments: grid 4 has no cell; a digits node'
tube_remove

tube_add pt6312 dots=0,7 +princeton,dot-segments=0,7,0,7 +princeton,colon-segments=0,7
reads "there, one bit may still be both a dot and a colon" 1:23456 1.23456
reads "and serves as either" 1.23456

done_testing
