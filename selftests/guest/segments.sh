#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Segment tubes on the PT6315, PT6311 and PT6312: start-up, text, punctuation and raw RAM.
# @packages device-tree-compiler
# @files dts/panels/dvd27.dtsi
. selftests/lib/tube.sh

# expect_ram NAME BYTES: the chip's RAM starts with these, and the rest is zero.
expect_ram() {
	tube_sync
	tube_lookup state ram
	like "$1" "$REPLY" "^$2( 00)*$"
}

# reads NAME TEXT [PICTURE]
reads() {
	echo "$2" >"$DEV"
	expect_text "$1" "${3-$2}"
}

# expect_mode NAME DIGITS FRAMES
expect_mode() {
	echo "$2" >"$SYS/digits"
	expect_frames "$1" "$3"
}

# PANEL, LED port, bytes of RAM, default mode, most digits and their mode
for variant in 'pt6315 0f 36 04 12 08' 'pt6311 1f 48 0b 14 0d' 'pt6312 0f 22 02 11 07'; do
	read -r panel leds bytes mode most widest <<<"$variant"
	TUBE_KEEP_LOG=1 tube_add "$panel" vdd vdisp
	like "$panel: LEDs out, data setting, RAM cleared, mode, display on" "$(tube_frames)" \
		"^(8[0-7],)+41 $leds,40,c0( 00){$bytes},$mode,8f$"
	expect_history "$panel: the first picture is blank" ''
	expect_mode "$panel: one digit leaves the scan as it is" 1 ''
	expect_mode "$panel: $most digits get as many grids, and display-on again" "$most" "$widest,8f"
	fails "$panel: no more digits than the pins allow" 'out of range' \
		eval "echo $((most + 1)) >$SYS/digits"
	reads "$panel: shows text" 123456
	tube_unbind
	like "$panel: unbinding ends with display-off" "$(tube_state last_frame)" '^8[0-7]$'
	tube_remove
done

TUBE_KEEP_LOG=1 tube_add pt6315 running
like "a chip left running goes dark, then blank" "$(tube_history)" $'^[^\n]*\n\\(off\\)$'
expect_ram "with nothing of its old RAM" 00
echo 0 >"$SYS/refresh_ms"
ok "there is no cgram or adram" test ! -e "$SYS/cgram" -a ! -e "$SYS/adram"
reads "14 segments show capitals" 'QUICK MW'
reads "small letters and signs" 'hub+-*/%'
reads "accented letters as their base letters" 'ŘÉŽÅÇÑÜŁ' REZACNUL
reads "Cyrillic, with its look-alikes" 'ТАКСИ' 'TAKCИ'
reads "and the degree sign" '21°C'
reads "a user glyph is a blank" $'A\1B' 'A B'
reads "a dot with no segment of its own takes a cell" 1.5
show 1111
tube_clear
show 1171
expect_frames "a change sends only the bytes that differ" 'c6 01 14'
show 1171
expect_frames "and a repeat nothing" ''

is "duty has eight steps" "$(<"$SYS/max_duty")" 7
echo 2 >"$SYS/duty"
expect_frames "and is part of display-on" 8a
echo off >"$SYS/lights"
expect_frames "lights off is display-off" 82
echo 5 >"$SYS/duty"
echo DARK >"$DEV"
echo 6 >"$SYS/digits"
expect_count "which duty, text and digits do not undo" pictures 0
echo normal >"$SYS/lights"
expect_history "they show when the lights come back" DARK
echo all >"$SYS/lights"
expect_ram "lights all sets every pin that cannot be a grid" '(ff ff 00 ){11}ff ff'
echo normal >"$SYS/lights"
expect_text "and the text outlasts it" DARK

ram=/sys/kernel/debug/vfd/$VFD/ram
is "ram reads what the chip holds" "$(<"$ram")" "$(tube_state ram)"
echo '06 00 00 db' >"$ram"
is "a write to it is on the tube when it returns" "$(tube_text)" 12
expect_ram "and the rest is zero" '06 00 00 db'
echo "$(printf '00 %.0s' {1..27})01" >"$ram"
expect_icons "it reaches grids that the text does not" 9,0
echo '00 00 80' >"$ram"
expect_icons "and SG24, which takes the fewest grids" 0,23
echo 5 >"${ram%/*}/leds"
echo '00 00 80' >"$ram"
expect_state "leds lights the LED port along with it" leds 5
reads "text does not disturb it" LATER ''
for bad in zz 100 "$(printf '00 %.0s' {0..36})" "$(printf %5000s 00)"; do
	printf '%s\n' "$bad" >/tmp/bytes
	fails "ram refuses '${bad:0:12}' (${#bad} characters)" 'Invalid argument|out of range' \
		dd if=/tmp/bytes of="$ram" bs=8k
done
expect_ram "and keeps what it had" '00 00 80'
echo >"$ram"
expect_text "an empty line gives the tube back to the text" LATER
expect_state "and to its grids" grids 8
expect_state "and LEDs" leds 0
tube_remove

tube_add pt6312
show 0189
expect_ram "7 segments follow the kernel's map, two bytes a grid" '3f 00 06 00 7f 00 6f'
reads "they show base letters" 'ÉĽÁÇ' ELAC
show 9°C
expect_ram "and a degree sign" '6f 00 63 00 39'
tube_remove

tube_add pt6315 cells=6 grids=2,1,0,5,4,3 +princeton,digit-grids=2,1,0,5,4,3
reads "grids wired in any order read 123456" 123456
echo 1 >"$SYS/reversed"
expect_text "and reversed flips them" 654321
tube_remove

tube_add pt6315 cells=4 segments=23-17 +princeton,segment-bits=23-17 -display-width-chars
reads "segments may be on the pins that grids share" 2468
is "the default width is what they leave" "$(<"$SYS/digits")" 4
tube_remove

tube_add pt6315 +princeton,segment-bits=0-6,6,7-10,8,11
show -T
expect_ram "g1 may be joined to g2, and i to l" '40 00 00 01 01'
tube_remove

dots=0,7,1,7,2,7,3,7,4,7,5,7
for wiring in '0-5 1,8,3,8' '5-0 4,8,2,8 +princeton,reversed'; do
	read -r grids colons reversed <<<"$wiring"
	tube_add pt6312 "grids=$grids" dots=$dots +princeton,dot-segments=$dots \
		"colons=$colons" "+princeton,colon-segments=$colons" "$reversed"
	reads "grids $grids: colons take no cell" 12:34:56
	is "grids $grids: read() has them too" "$(<"$DEV")" 12:34:56
	reads "grids $grids: nor do dots" 3.14159
	reads "grids $grids: a colon takes a cell where the tube has none" 12345: 12345=
	reads "grids $grids: a dot with nothing to join has a blank cell" .1..2 ' .1. .2'

	echo 50 >"$SYS/scroll_step_ms"
	echo 0 >"$SYS/scroll_pause_ms"
	show 1.2.3.4.5.6.
	tube_clear
	sleep 0.2
	expect_history "grids $grids: a row that fits with its dots stays still"
	show 2.34.56.78.90
	sleep 0.2
	tube_get_history
	like "grids $grids: dots scroll with their digits" "${REPLY//$'\n'/ }" \
		'^2\.34\.56\.7 34\.56\.78\. 4\.56\.78\.9 56\.78\.90'
	tube_remove
done

# Debian's kernels take no overlay once they run; the emulator has the same description.
if [[ $KERNEL == debug ]]; then
	must tube_add_dt dvd27 "$(<dts/panels/dvd27.dtsi)"
else
	tube_add dvd27
fi
reads "the DVD 27 panel shows LOADING" '   LOADING'
expect_ram "from the RAM bytes published for it" \
	'87 30 00 26 19 00 11 24 00 15 25 00 c6 31 00 07 31 00 03 10 00'
expect_state "on ten grids" grids 10
reads "and the time with its colons" 'AT  12:34:56'
expect_ram "which are bit 14 of grids 2 and 4" '.. [0-3].( 00 .. [0-3]. 00 .. [4-7].){2} .*'

done_testing
