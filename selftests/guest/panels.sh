#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The ready descriptions of salvaged panels. Their pictures are left in /out/panels.svg.
# @overlay selftests/guest/panels.dtso
# @packages evtest
# @tier slow
. selftests/lib/tube.sh

# Leaves in $REPLY the names of the icons that are lit, and in ICONS those of all.
lit_icons() {
	local kind name lit
	REPLY='' ICONS=()
	tube_sync
	while read -r kind name lit; do
		[[ $kind == icon && $name != LED? ]] || continue
		ICONS+=("$name")
		((lit == 0)) || REPLY+=$name
	done <"$SIM/view"
}

# expect_panel NAME TEXT...: each text reads as it was written, and each LED lights its icon.
expect_panel() {
	local text icon got='' leds
	must tube_use "$1"
	for text in "${@:2}"; do
		echo "$text" >"$DEV"
		expect_text "$1: $text" "$text"
		expect_icons "$1: with no icon" ''
	done
	lit_icons
	for icon in "${ICONS[@]}"; do
		echo 1 >"/sys/class/leds/$VFD::$icon/brightness"
		lit_icons
		got+=" $REPLY"
		echo 0 >"/sys/class/leds/$VFD::$icon/brightness"
	done
	leds=("/sys/class/leds/$VFD":*)
	is "$1: an LED for each icon, and the backlight" "${#leds[@]}:${got# }" \
		"$((${#ICONS[@]} + 1)):${ICONS[*]}"
	for icon in "${ICONS[@]::6}"; do
		echo 1 >"/sys/class/leds/$VFD::$icon/brightness"
	done
	tube_sync
}

# expect_pieces NAME CHARACTER PIECES: those of the first cell that it lights.
expect_pieces() {
	local kind name lit got=''
	show "$2"
	while read -r kind name lit; do
		[[ $kind != piece || $lit == 0 ]] || got+=" $name"
	done <"$SIM/view"
	is "$1: $2 lights ${3:-no piece}" "${got# }" "$3"
}

must modprobe -a vfd-pt6315 vfd-sim
modprobe -q evdev # unless it is built in

must tube_use 7bt317nk
expect_pieces 7bt317nk 1 'tr br'
expect_pieces 7bt317nk T 'center tl tr bm'
expect_pieces 7bt317nk V 'center tl tr bl'
must tube_use bdp1590
expect_pieces bdp1590 _ 'bl br'
expect_pieces bdp1590 '"' 'tl tr'
must tube_use dvp630
for character in - K N T X Z; do
	expect_pieces dvp630 $character center
done
expect_pieces dvp630 E ''

expect_panel bluesky 888888888 987654321 '0123 4567' '12345:67:89'
expect_state "bluesky: the scan is its six grids" grids 6
expect_panel dvf3060 QUICKBROWN '01.234.5:67:89'
expect_panel dvr220 0123456789 JUMPSFOXVZ
expect_panel bdp1590 0WXKMB 12:34:56 'BD MIX'
expect_panel dvp630 'ZX KNT8' '123:45:68'
expect_panel 7bt317nk 1234.56 12:34:56 'WXKM 7'

must tube_use dvf3060
node=("$SPI"/input/input*/event*) keys=''
exec {events}< <(exec evtest "/dev/input/${node[0]##*/}")
while read -rt 10 -u "$events" line && [[ $line != Testing* ]]; do :; done
for key in 2 3 4 5 6 7 15; do
	tube_ctl key $((key / 4)) $((key % 4)) 1
	while read -rt 10 -u "$events" line && [[ ! $line =~ \((KEY_[A-Z]+)\),\ value\ 1 ]]; do :; done
	keys+=" ${BASH_REMATCH[1]}"
done
kill $!
is "dvf3060: its keys" "$keys" \
	' KEY_PLAY KEY_EJECTCD KEY_NEXTSONG KEY_PREVIOUSSONG KEY_FASTFORWARD KEY_REWIND KEY_STOPCD'

vfd-view --svg "$SIM_ROOT"/{bluesky,dvf3060,dvr220,bdp1590,dvp630,7bt317nk} >/out/panels.svg
done_testing
