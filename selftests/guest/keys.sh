#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The keys of the PT6315 family, as evtest sees them. The console would keep a
# device with ordinary keys open, so these have BTN_ codes.
# @packages evtest
. selftests/lib/tube.sh

BTN_0=256
# Scan line 0, K1 is BTN_0; scan line 5, K2 is BTN_1.
TWO_KEYS=+linux,keymap=0x00000100,0x05010101

open_keys() {
	local node=("$SPI"/input/input*/event*) line
	exec {events}< <(exec evtest "/dev/input/${node[0]##*/}" 2>&1)
	evtest=$! input=${node[0]%/*}
	banner=''
	while read -rt 10 -u "$events" line && [[ $line != Testing* ]]; do
		banner+=$line$'\n'
	done
	[[ $line == Testing* ]] || bail "evtest did not start: $banner"
}

close_keys() {
	kill "$evtest" 2>/dev/null
	wait "$evtest"
	exec {events}<&-
}

# Leaves "CODE VALUE" in $REPLY, or nothing after a second, and its scan code in $scan.
next_key() {
	local line
	REPLY=''
	while read -rt 1 -u "$events" line; do
		case $line in
		*MSC_SCAN*) scan=$((16#${line##* })) ;;
		*EV_KEY*) line=${line#*code } REPLY="${line%% *} ${line##* }" && return ;;
		esac
	done
}

# expect_key NAME 'CODE VALUE'
expect_key() {
	next_key
	is "$1" "$REPLY" "$2"
}

# tap_key LINE INPUT: adds the events of a press and a release to $tapped.
tap_key() {
	local down
	for down in 1 0; do
		tube_ctl key "$1" "$2" $down
		next_key
		tapped+="$REPLY,"
	done
}

# expect_tap NAME: BTN_1 works.
expect_tap() {
	tapped=''
	tap_key 5 1
	is "$1" "$tapped" '257 1,257 0,'
}

# expect_polls NAME MIN MAX: so many in a second.
expect_polls() {
	tube_ctl clear
	sleep 1
	tube_lookup counters key_reads
	within "$1" "$REPLY" "$2" "$3"
}

modprobe -q evdev # unless it is built in

for variant in 'pt6315 16 2 4' 'pt6311 12 4 6' 'pt6312 6 4 3'; do
	read -r panel lines inputs bytes <<<"$variant"
	keymap='' wanted='' tapped=''
	for ((key = 0; key < lines * inputs; key++)); do
		keymap+=,$((key / inputs << 24 | key % inputs << 16 | BTN_0 + key))
	done
	tube_add "$panel" "+linux,keymap=${keymap#,}"
	open_keys
	like "$panel: a poll reads $bytes bytes" "$(tube_frames)" "^42( ..){$bytes}(,|$)"
	for ((row = 0; row < lines; row++)); do
		column=$((row % inputs)) code=$((BTN_0 + row * inputs + column))
		tap_key $row $column
		wanted+="$code 1,$code 0,"
	done
	is "$panel: keys on all $lines scan lines and $inputs inputs have their own codes" \
		"$tapped" "$wanted"
	close_keys
	tube_remove
done

tube_add pt6315
ok "there is no input device without a keymap" test ! -e "$SPI/input"
tube_remove

tube_add pt6315 $TWO_KEYS
echo 0 >"$SYS/refresh_ms"
expect_polls "keys are not polled before they are opened" 0 0
open_keys
like "evtest lists the keys" "$banner" 'BTN_0.*BTN_1'
unlike "and no autorepeat" "$banner" EV_REP
expect_polls "open keys are polled every 20 ms or so" 35 55
echo 200 >"$input/poll"
expect_polls "which the input device's poll attribute can slow" 4 6
echo 20 >"$input/poll"

tube_ctl key 0 0 1
expect_key "a key is pressed" '256 1'
expect_key "and does not repeat" ''
expect_tap "a second key works while it is held"
is "with its place in the matrix as its scan code" "$scan" 11
tube_ctl key 7 0 1
expect_key "a key that is not in the keymap does nothing" ''
tube_ctl fail all
expect_key "a held key is let go when the bus fails" '256 0'
tube_ctl key 0 0 0
tube_ctl fail off
tube_sync
expect_tap "keys work again with the bus"

show AFTER
expect_text "text still arrives after a key read" AFTER
echo 6 >"$SYS/digits"
expect_tap "keys work after a change of digits"
echo off >"$SYS/lights"
expect_tap "while the tube is dark"
tube_clear
echo 8 >"$SYS/digits"
expect_tap "and after a change of digits in the dark, which stops the scan"
unlike "starting it again shows nothing" "$(tube_history)" '[A-Z]'
expect_state "and leaves the display off" lights off
tube_ctl brownout
echo 100 >"$SYS/refresh_ms"
sleep 0.2
expect_tap "a refresh heals the keys of a dark chip that has reset itself"
echo 0 >"$SYS/refresh_ms"
echo normal >"$SYS/lights"
expect_text "the text is back with the lights" AFTER
close_keys
expect_polls "polling stops when the keys are closed" 0 0
tube_remove

# expect_idle_tube_wakes NAME
expect_idle_tube_wakes() {
	sleep 1.2
	expect_state "$1: the tube has gone idle" lit 0
	tube_ctl key 7 0 1
	sleep 0.1
	expect_state "$1: a key that is not in the keymap leaves it dark" lit 0
	tube_ctl key 5 1 1
	sleep 0.1
	expect_text "$1: a press wakes it" ASLEEP
	sleep 1.2
	expect_state "$1: a key that stays down does not keep it lit" lit 0
	tube_ctl key 7 0 0
	tube_ctl key 5 1 0
}

tube_add pt6315 $TWO_KEYS
show ASLEEP
echo 1 >"$SYS/idle_timeout_s"
expect_idle_tube_wakes "with the keys closed"
open_keys
expect_idle_tube_wakes "with the keys open"
close_keys
echo 0 >"$SYS/idle_timeout_s"
sleep 0.1
expect_polls "closed keys are not polled once the tube is lit again" 0 0
echo 1 >"$SYS/idle_timeout_s"
sleep 1.2
tube_unbind
expect_polls "nor after an idle tube is unbound" 0 0
tube_remove

tube_add pt6312
tube_ctl key 2 3 1
is "debugfs has the keys of a panel with no keymap" "$(<"/sys/kernel/debug/vfd/$VFD/keys")" 0x800
tube_remove

tube_add pt6315 $TWO_KEYS +autorepeat +poll-interval=100 +default-brightness=0
open_keys
expect_polls "poll-interval sets the rate" 9 11
tube_ctl key 0 0 1
expect_key "keys work on a tube that has never been lit" '256 1'
expect_key "autorepeat repeats a held key" '256 2'
tube_unbind
like "unbinding while the keys are open ends with display-off" "$(tube_state last_frame)" '^8[0-7]$'
expect_polls "and ends the polling" 0 0
close_keys

done_testing
