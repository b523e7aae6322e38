#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The scripts in examples/, and Debian's LCDd with the settings given there.
# @packages lcdproc
# @memory 512
. selftests/lib/tube.sh

stop() {
	kill "$1"
	wait "$1" 2>/dev/null
}

clock() {
	must date -s '2030-01-01 23:59:57' >/dev/null
	examples/clock >"$DEV" &
	sleep 4
	await_text "the clock shows the time" 00:00:02
	stop $!
	like "without a blank or a lost second" "$(tube_history | xargs)" \
		'23:59:58 23:59:59 00:00:00 00:00:01'
}

temperature() {
	echo 47600 >/tmp/sensor
	examples/cpu-temperature /tmp/sensor >"$DEV" &
	await_text "the temperature is rounded" 'CPU 48°C'
	echo -5200 >/tmp/next && mv /tmp/next /tmp/sensor
	await_text "and follows the sensor" 'CPU -5°C'
	stop $!
	fails "a missing sensor is named" /tmp/absent examples/cpu-temperature /tmp/absent
}

now_playing() {
	examples/now-playing <<<'Playing Dvořák – 100%s' >"$DEV"
	expect_text "now playing" '▶ Dvořák - 100%s'
	printf 'Playing One\nPaused Two\r\n' | examples/now-playing >"$DEV"
	expect_text "paused" '⏸ Two'
	examples/now-playing <<<Stopped >"$DEV"
	expect_text "stopped" '⏹'
}

bar_graph() {
	examples/bar-graph <<<44 >"$DEV"
	expect_text "44% of 8 cells" '███▌'
	examples/bar-graph 16 <<<100 >"$DEV"
	expect_text "a full bar" '████████████████'
	printf '50\n08\r\n101\n' | examples/bar-graph >"$DEV" 2>/tmp/errors
	expect_text "a bar shrinks, and outlasts a bad value" '▋'
	like "which is named" "$(</tmp/errors)" "'101' is not a number"
}

custom_glyph() {
	examples/custom-glyph >"$DEV"
	expect_text "a glyph before the text" $'\ue001 50%'
	expect_dots "is the battery" 0 '7e 73 71 73 7e'
}

connect_to_lcdd() {
	local tries
	for ((tries = 0; tries < 100; tries++)); do
		{ exec {LCDD}<>/dev/tcp/127.0.0.1/13666; } 2>/dev/null && return
		sleep 0.2
	done
	return 1
}

lcdproc() {
	must ip link set lo up
	echo wrap >"$SYS/overflow"
	echo 0 >"$SYS/refresh_ms"
	LCDd -f -c examples/LCDd.conf >/out/LCDd.log 2>&1 &
	connect_to_lcdd || bail "LCDd does not listen"
	printf '%s\n' hello 'screen_add s' 'screen_set s -priority foreground' \
		'widget_add s w string' $'widget_set s w 1 1 "K\xfcche 25\xb0C"' >&"$LCDD"
	await_text "LCDd shows a client's Latin-1 text" 'Küche 25°C'
	tube_clear
	sleep 1
	expect_frames "its unchanged screens cost no traffic" ''
	echo 'widget_set s w 1 1 "0123456789abcdef"' >&"$LCDD"
	await_text "a full row stays in place" 0123456789abcdef
	expect_history "with nothing shown in between" 0123456789abcdef
	stop $!
}

tube_add pt6302 cells=16 instant
clock
temperature
now_playing
bar_graph
custom_glyph
lcdproc
done_testing
