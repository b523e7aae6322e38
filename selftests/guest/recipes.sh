#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The recipes in examples/ that need no server.
# @include selftests/lib/python.sh
# @kernels stock
# @memory 512
# @files selftests/clients/library.py
. selftests/lib/clients.sh

clock() {
	start_clock 23:59:57
	await_shown "the clock shows the time" 00:00:02
	like "without a blank or a lost second" "$(tube_history | xargs)" \
		'23:59:58 23:59:59 00:00:00 00:00:01'
	printf 'VOL 42' >"$SYS/notice"
	watch_tube 1.8
	is "a notice covers it, and is not mixed with it" "$REPLY/$(tube_text)" '/VOL 42'
	await_like "and then it is back" '00:00:0[45]'
	echo 47600 >/tmp/sensor
	echo 3000 >"$SYS/page_ms"
	examples/cpu-temperature /tmp/sensor >"$DEV" &
	await_shown "the temperature joins it" 'CPU 48°C'
	watch_tube 10.5
	like "and they take turns" "${REPLY//$'\n'/,}" '^(00:00:..,){3,4}CPU 48°C(,00:00:..){2,3}$'
	stop $clock
	echo -5200 >/tmp/next && mv /tmp/next /tmp/sensor
	await_shown "the temperature follows the sensor" 'CPU -5°C'
	stop $!
	expect_text "their pages go with them" ''
	like "in a pipe it prints plain lines" "$(examples/clock | head -n 1)" '^00:00:..$'
}

time_zone() {
	start_clock 12:00:00
	await_like "the clock runs in UTC" '12:00:..'
	# A zone file with one rule: nine hours ahead.
	python3 -c 'import struct, sys
sys.stdout.buffer.write(struct.pack(">4s32x3l2x4s", b"TZif", 1, 4, 9 * 3600, b"JST"))' >/etc/localtime
	await_like "and follows a change of the time zone" '21:00:..'
	stop $clock
	rm /etc/localtime
}

temperature() {
	like "a missing sensor is named once, as a mistake in the settings" \
		"$(examples/cpu-temperature /tmp/absent 2>&1; echo $?)" $'^[^\n]*/tmp/absent[^\n]*\n78$'
	is "CPU_SENSOR names one too" "$(CPU_SENSOR=/tmp/sensor examples/cpu-temperature | head -n 1)" 'CPU -5°C'
}

now_playing() {
	examples/now-playing <<<'Playing Dvořák – 100%s' >"$DEV"
	expect_text "now playing" '▶ Dvořák - 100%s'
	printf 'Playing One\nPaused Two\r\n' | examples/now-playing >"$DEV"
	expect_text "paused" '⏸ Two'
	examples/now-playing <<<Stopped >"$DEV"
	expect_text "stopped" '⏹'
	examples/now-playing <<<$'Playing a\e[Ldb\fc\xc2\x9bd' >"$DEV"
	expect_text "a title's control characters are blanks" '▶ a [Ldb c d'
	is "in a pipe it prints plain lines" "$(examples/now-playing <<<'Paused A B')" '⏸ A B'
	examples/now-playing <<<'Paused Morning Light by The Examples' >"$DEV"
	await_like "a long title scrolls, and its symbol stays" '⏸ .*Examples.*'
	examples/now-playing <<<'Playing Song' >"$DEV"
	printf '\e[LPother;Other\n' >"$DEV"
	nap 3
	printf '\e[LPother;Another\n' >"$DEV"
	expect_text "a song stays in front of other pages" '▶ Song'
	printf '\e[LPother;\n\e[LPnow-playing;\n' >"$DEV"
	like "text is cut between characters" \
		"$(printf 'Playing x%s\n' "$(printf 'Я%.0s' {1..600})" | LC_ALL=C examples/now-playing)" '^▶ x(Я){499}$'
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

ip_address() {
	local recipe
	echo >"$DEV"
	IP_SECONDS=5 examples/ip-address >"$DEV" &
	recipe=$!
	await_shown "before there is an address" 'No network'
	start_clock 12:00:00
	must ip address add 192.0.2.7/32 dev lo scope global
	await_shown "the address is shown over a clock" 192.0.2.7
	echo 'VOL 42' >"$SYS/notice"
	must date -s '2030-01-01 13:00:00' >/dev/null
	watch_tube 4.5
	is "a notice passes over it, and a step of the time does not end it" "$REPLY" 192.0.2.7
	await_like "it gives way to the clock" '13:00:0[45]'
	stop $clock
	must ip address del 192.0.2.7/32 dev lo
	must ip address add 192.0.2.88/32 dev lo scope global
	await_shown "a new address is shown" 192.0.2.88
	nap 6
	expect_text "and alone, it stays" 192.0.2.88
	stop $recipe
	must ip address del 192.0.2.88/32 dev lo
}

# The program prints a step's name, and waits for a line before the next.
library() {
	local step
	coproc PYTHONPATH=tools python3 selftests/clients/library.py "$DEV"
	next() { echo >&"${COPROC[1]}" && read -r step <&"${COPROC[0]}"; }
	next && expect_text "library: $step" 'a [Ld %s'
	next && expect_text "library: $step" 'CPU          42%'
	next && expect_dots "library: $step" 0 '7e 73 71 73 7e'
	next && expect_state "library: $step" duty 1
	next && is "library: waiting ends at its timeout" "$step" False
	printf '\e[LPcover,9,1;Cover\n' >"$DEV"
	next && is "library: and when the page comes in front" "$step $(tube_dots 0)" 'True 7e 73 71 73 7e'
	next && expect_text "library: $step" 'VOL 1'
	echo >"$SYS/notice"
	expect_text "library: a page in a with statement goes" ''
	next && is "library: asking for keys that are not there is a clear error" "$step" 'The panel has no keys'
	echo >&"${COPROC[1]}"
	wait $!
}

# As a user's own recipe for the release may be written.
bash_helpers() {
	bash -c '. examples/player.sh; show_stopped; nap 2; show_song ▶ 0:01 Title Ann; nap 1' >"$DEV" &
	await_like "player.sh: the clock" '..:..:..'
	await_shown "player.sh: a song" '▶ Title - A 0:01'
	wait $!
}

safe_to_unplug() {
	echo 0 >"/sys/class/leds/$VFD::backlight/brightness"
	echo off >"$SYS/lights"
	echo covered >"$SYS/notice"
	printf '\e[LPalert,9;Alert\n' >"$DEV"
	examples/safe-to-unplug poweroff
	is "safe to unplug, on a tube that was dark and covered" \
		"$(tube_history | tail -n 1)" 'Safe to unplug'
	examples/safe-to-unplug reboot
	expect_text "but not for a reboot" ''
}

tube_add pt6302 cells=16 instant
clock
time_zone
library
bash_helpers
temperature
now_playing
bar_graph
custom_glyph
ip_address
safe_to_unplug
done_testing
