#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The clock recipe: on each kind of tube, at night, and with its faces.
# @include selftests/lib/python.sh
# @kernels stock
# @memory 512
# @tier slow
. selftests/lib/clients.sh

wake_ups() {
	sed -n 's/^voluntary_ctxt_switches:\s*//p' "/proc/$1/status"
}

night() {
	echo 5 >"$SYS/duty"
	start_clock 21:59:58
	await_shown "in the evening" 21:59:59
	expect_state "the clock leaves the duty alone" duty 5
	await_attribute "at dusk it fades" duty 3
	await_attribute "to an eighth" duty 0
	must date -s '2030-01-02 06:59:58' >/dev/null
	await_attribute "in the morning it is as before" duty 5
	kill -KILL $clock
	wait $clock 2>/dev/null
	start_clock 13:30:00 CLOCK_NIGHT=13:30-14 'CLOCK_FORMAT=%-I:%M %p' CLOCK_BLINK=yes
	await_shown "CLOCK_FORMAT is obeyed" '1:30 PM'
	await_shown "and its colon can blink" '1 30 PM'
	expect_state "CLOCK_NIGHT takes minutes" duty 0
	kill -KILL $clock
	wait $clock 2>/dev/null
	nap 0.2
	expect_state "a clock that is killed gives the duty back" duty 5
	expect_text "and its page goes" ''
	fails "bad hours are named" "CLOCK_NIGHT is '9pm'" env CLOCK_NIGHT=9pm examples/clock
}

dark_hours() {
	local before
	start_clock 00:59:58 CLOCK_DARK=1-6
	await_attribute "in its dark hours the tube is off" lit 0
	printf '\e[LPother;Other\n' >"$DEV"
	nap 1
	before=$(wake_ups $clock)
	nap 180
	within "and the clock wakes once a minute" $(($(wake_ups $clock) - before)) 2 3
	printf '\e[LPother;\n\e[LPdoor,9,2;Door\n' >"$DEV"
	await_attribute "an alert lights it" lit 1
	await_attribute "while it lasts" lit 0
	must date -s '2030-01-01 05:59:00' >/dev/null
	nap 61
	await_like "in the morning the clock is back" ' *06:00:..'
	stop $clock
	start_clock 12:00:00 CLOCK_DARK_AFTER=1
	printf '\e[LPmpd,5,10;Song\n' >"$DEV"
	nap 65
	is "it stays lit for CLOCK_DARK_AFTER after a song" "$(<"$SYS/lit")" 1
	await_attribute "and then goes dark" lit 0
	stop $clock
	is "a clock that is stopped lights the tube again" "$(<"$SYS/lights")" normal
}

faces() {
	start_clock 11:11:10 CLOCK_FACE=square CLOCK_ROLL=yes CLOCK_FORMAT=%H:%M
	nap 2
	expect_dots "a face draws the digits" 4 '00 00 00 00 7f'
	must date -s '2030-01-01 11:11:59' >/dev/null
	await "a digit rolls in from below" '([1-7]0|.8) (.0|.8) (.0|.8) (.0|.8) ..' tube_get_dots 4
	await "until the new one stands" '79 49 49 49 4f' tube_get_dots 4
	stop $clock
	is "the display's glyphs are left alone" "$(<"$SYS/cgram")" ''
	start_clock 12:00:00 CLOCK_FORMAT=%H:%M
	nap 298
	await_shown "after five minutes the clock moves by a cell" ' 12:05'
	stop $clock
}

unset_time() {
	local rtc
	rtc=$(realpath /sys/class/rtc/rtc0/device)
	echo "${rtc##*/}" >"$rtc/driver/unbind"
	start_clock 12:00:00
	await_shown "with no RTC and no NTP, dashes mark the time" --:--:--
	# ADJ_MAXERROR, as an NTP client sets it
	must python3 -c 'import ctypes as c; c.CDLL(None).adjtimex((c.c_long * 64)(4, 0, 0, 1000))'
	nap 1.2
	watch_tube 2
	like "until NTP has answered" "${REPLY//$'\n'/,}" '^12:00:..,12:00:..$'
	stop $clock
	echo "${rtc##*/}" >/sys/bus/amba/drivers_probe
}

# clock_on NAME 'PICTURES' PANEL [WORD...]: those of 16:04:48 and the next second.
clock_on() {
	tube_add "${@:3}" instant
	start_clock 16:04:46
	nap 1.5
	watch_tube 2
	like "$1" "${REPLY//$'\n'/,}" "^$2\$"
	tube_remove
	wait $clock
	ending=$?$(</tmp/errors)
}

clock_on_other_tubes() {
	local marks=('colons=1,7' '+princeton,colon-segments=1,7')
	clock_on "two rows: one clock, and the date" '16:04:48.Tue 1 Jan 2030,16:04:49.Tue 1 Jan 2030' pt6301
	clock_on "a PT6314's two rows" '16:04:48.Tue 1 Jan 2030,16:04:49.Tue 1 Jan 2030' samsung-20t202
	clock_on "an M66004" '16:04:48,16:04:49' m66004
	clock_on "a DVD player's seven-segment cells" ' *16:04:48, *16:04:49' bluesky
	clock_on "the DVD 27: on its colons" ' {4}16:04:48, {4}16:04:49' dvd27
	clock_on "six digits with colons: seconds" '16:04:48,16:04:49' pt6312 "${marks[@]/%/,3,7}"
	clock_on "four with a colon: it blinks" '16:04,1604' pt6312 cells=4 "${marks[@]}"
	clock_on "six cells: no seconds" '16:04,16 04' pt6302 cells=6
	like "the clock fails when its display goes" "$ending" '^1.*No such device'
	clock_on "four with points: one blinks" '16\.04,1604' pt6312 cells=4 dots=1,7 +princeton,dot-segments=1,7
	tube_add bluesky instant icon=0,15,clock
	start_clock 16:04:46
	nap 2
	expect_icons "a panel's clock icon is lit" 0,15
	printf '\e[LPdoor,9;1\n' >"$DEV"
	nap 0.1
	expect_icons "but only while the clock is in front" ''
	stop $clock
	tube_remove
	tube_add futaba-6cell instant
	echo wrap >"$SYS/overflow"
	start_clock 16:04:46
	await_shown "a display that wraps" 16:04
	stop $clock
	tube_remove
	tube_add pt6312 cells=4 instant
	start_clock 16:04:46
	nap 3
	expect_text "four bare digits" 1604
	stop $clock
	tube_remove
	tube_add pt6312 cells=4 "${marks[@]}" instant
	echo 88 >"$SYS/notice"
	start_clock 16:04:46
	await_shown "a clock that starts under a notice still finds the colon" 16:04
	stop $clock
	tube_remove
}

clock_on_other_tubes
tube_add pt6302 cells=16 instant
night
dark_hours
faces
unset_time
done_testing
