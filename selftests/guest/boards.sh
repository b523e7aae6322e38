#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What real boards put around a chip: a neighbour on the bus, an RC on reset, an
# enable pin, supplies that stay on, and pins that are grids or segments.
# @kernels stock debug oldest
. selftests/lib/scene.sh

test_neighbour() {
	scene_add "$1" reset "controller=$2" neighbour
	tube_ctl neighbour speak
	echo 2222 >"$DEV"
	nap 0.05
	sees_scene "$2: text after a mode-0 neighbour's message" 2222
	tube_ctl neighbour eager 1
	echo "$SCENE_TEXT"$'\e[LI' >"$DEV"
	nap 0.05
	sees_scene "$2: and with one between any two frames"
	tube_remove
}

test_power_cut() {
	scene_add "$1" reset vdd vdisp slow-reset back-feed
	sees_scene "lights at once behind an RC on reset"
	must tube_unbind
	nap 0.03
	sees_state "no line is left high without vdd" vdd 0 select 0 clock 0 data 0
	must tube_bind
	scene_show
	sees_scene "and it starts again from there"
	tube_remove
}

test_supply_stays_on() {
	scene_add "$1" "vdisp=$2"
	echo 1 >"$SYS/idle_timeout_s"
	nap 2
	tube_ctl scramble
	tube_ctl clear
	nap 10
	# Its keys, if it has any, are read all the while.
	is "$1: an idle tube is refreshed if its vdisp is $2" \
		"$(awk '$3 != 42 && $1 > last + 1e8 { n++; last = $1 } END { print n }' "$SIM/frames")" 1
	sees_state "which puts it out again" lit 0 duty 3
	tube_remove

	scene_add "$1" "vdd=$2"
	must tube_unbind
	sees_state "a chip whose vdd is $2 is left deselected" select 1 last_frame "$SCENE_OFF"
	tube_remove
}

for panel in "${SCENE_DRIVERS[@]}"; do
	test_neighbour "$panel" spi-gpio
	test_neighbour "$panel" dw
	test_power_cut "$panel"
done
test_supply_stays_on pt6302 always-on
test_supply_stays_on pt6315 shared

scene_add pt6302 vdd slow-reset
sees_scene "an RC with no reset line is waited for too"
tube_remove
scene_add futaba reset enable=vdd
sees_scene "so is an enable pin"
tube_remove

modprobe evdev
scene_add pt6315
tube_ctl key 0 0 1
exec {keys}<"$(compgen -G "$SPI/input/input*/event*" | sed 's|.*/|/dev/input/|')"
nap 0.1
tube_lookup counters key_reads
within "keys are read slowly enough for an open-drain DOUT" "$REPLY" 1 10
exec {keys}<&-
tube_remove

tube_add pt6315 cells=9 tube-grids=9
echo 5 >"$SYS/digits"
echo all >"$SYS/lights"
expect_state "fewer digits leave a PT6315's scan as it is" grids 9
like "and all-on drives no pin that may be a grid" "$(tube_state ram)" '^(ff ff 00 ?)+$'
tube_remove
tube_add pt6315 cells=4 +princeton,dot-segments=0,17
echo all >"$SYS/lights"
tube_sync
like "but those that the board calls segments" "$(tube_state ram)" '^(ff ff 03 ?)+$'
tube_remove

done_testing
