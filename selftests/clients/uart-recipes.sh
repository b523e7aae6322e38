#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The library and the recipes on the UART module, which lacks most attributes.
# @include selftests/harness/qemu/panels/ragingbits-uart.sh
# @include selftests/lib/python.sh
# @packages mosquitto mosquitto-clients python3-mpd
# @memory 1536
. selftests/lib/clients.sh
. selftests/lib/uart.sh

PATH+=:$GIVEN
export LD_LIBRARY_PATH=$GIVEN MPD_HOST=127.0.0.1 MQTT_HOST=127.0.0.1
printf -v LONG %s {00..59}

# shows NAME REGEX
shows() { await "$1" "($2) *" tube_read $UART_FW/text; }

# start_recipe NAME [VARIABLE=VALUE...]
start_recipe() {
	env "${@:2}" "examples/$1" >"$DEV" 2>>/out/errors &
	recipe=$!
}

with_display() {
	PYTHONPATH=tools python3 -c "import vfd; display = vfd.Display('$DEV'); $1" 2>&1
}

library() {
	is "library: the brightness is 1" "$(with_display 'display.show("Hi"); print(display.brightness)')" 1.0
	is "library: or 0" "$(with_display 'display.brightness = 0; print(display.brightness)')" 0.0
	shows "library: which is a blank" ''
	with_display 'display.fade(0.5)'
	shows "library: any other brings the text back" Hi
	is "library: a notice that is too long is no error" "$(with_display "display.notice('$LONG')")" ''
	shows "library: and its start shows" "${LONG:0:100}"
	echo >"$SYS/notice"
	echo >"$DEV"
}

clock() {
	must date -s '2030-01-01 23:00:00' >/dev/null
	start_recipe clock CLOCK_DARK=23:01-6
	shows "clock: the time" '23:00:0.'
	must date -s '2030-01-01 23:01:00' >/dev/null
	shows "clock: a blank in its dark hours" ''
	printf '\e[LPdoor,9,2;Door\n' >"$DEV"
	shows "clock: which an alert lights" Door
	shows "clock: while it lasts" ''
	kill -KILL "$recipe"
	wait "$recipe" 2>/dev/null
	echo after >"$DEV"
	shows "clock: killed, it leaves the tube lit" after
	echo >"$DEV"
}

# The module's RTC starts in 2022, which counts as never set.
late_rtc() {
	local board
	board=$(realpath /sys/class/rtc/rtc0/device)
	echo "${board##*/}" >"$board/driver/unbind"
	start_recipe clock
	shows "clock: dashes while no RTC is set" --:--:--
	must busybox hwclock -w -u -f "$UART_RTC"
	nap 11
	uart_clear
	nap 2
	uart_get_log
	like "clock: and none once one is" "$REPLY" '^0[0-9:]{8}(\|0[0-9:]{8})+$'
	stop "$recipe"
}

small_recipes() {
	echo 47000 >/tmp/sensor
	start_recipe cpu-temperature CPU_SENSOR=/tmp/sensor
	shows "the temperature" 'CPU 47.?C'
	stop "$recipe"
	must ip address add 192.0.2.7/32 dev lo scope global
	start_recipe ip-address
	shows "the address" '192\.0\.2\.7'
	stop "$recipe"
}

music() {
	local mpd
	mkdir /tmp/music
	wav /tmp/music/a.wav 60 8000 /dev/zero
	cue /tmp/music/a.cue Dvořák Largo
	mpd_conf 'type "null"'
	mpd --no-daemon --stderr /tmp/mpd.conf 2>/out/mpd.log &
	mpd=$!
	await_port 6600
	must mpc -q update --wait
	must mpc -q load a.cue >/dev/null
	start_recipe mpd
	shows "mpd: a clock" '..:..:..'
	must mpc -q play
	shows "mpd: a song" '> Largo - Dvorak.*'
	uart_clear
	nap 3
	expect_uart_log "mpd: which is sent once, for the firmware to scroll" ''
	must mpc -q volume 42
	shows "mpd: the volume" 'VOL 42'
	stop "$recipe"
	stop $mpd
}

# publish TOPIC OPTION...
publish() {
	must mosquitto_pub -h 127.0.0.1 -t "vfd/$1" "${@:2}"
}

# await_light NAME STATE
await_light() {
	await "$1" ".*\\{\"state\": \"$2\"}" tube_read /tmp/states
}

mqtt() {
	local broker listener
	printf '%s\n' 'user root' 'listener 1883 127.0.0.1' 'allow_anonymous true' >/tmp/mosquitto.conf
	mosquitto -c /tmp/mosquitto.conf 2>/out/mosquitto.log &
	broker=$!
	await_port 1883
	: >/tmp/states
	mosquitto_sub -h 127.0.0.1 -t vfd/state >/tmp/states &
	listener=$!
	start_recipe mqtt
	await_light "mqtt: the light has no brightness" ON
	publish text -m "$LONG"
	shows "mqtt: a long text loses its end" "${LONG:0:100}"
	publish text -m Küche
	publish page/door -m '{"text": "Open", "priority": 7, "seconds": 2}'
	shows "mqtt: a page" Open
	publish notice -m "$LONG"
	shows "mqtt: a long notice loses its end" "${LONG:0:100}"
	publish notice -m Bell
	shows "mqtt: a notice" Bell
	shows "mqtt: and the text" Kuche
	mqtt_light
	stop $listener
	stop $broker
}

mqtt_light() {
	publish light -m OFF
	shows "mqtt: OFF is a blank" ''
	await_light "mqtt: and is published" OFF
	uart_clear
	publish alert -m '{"text": "One", "seconds": 2}'
	nap 3
	expect_uart_log "mqtt: an alert lights the tube while it lasts" '0One|0 '
	publish brightness -m 30
	shows "mqtt: any brightness lights it" Kuche
	uart_clear
	publish timer -m 2
	nap 13
	expect_uart_log "mqtt: the timer" '00:02|00:01|0Done|0Kuche'
	publish brightness -m 0
	shows "mqtt: a brightness of 0 is a blank" ''
	publish light -m ON
	shows "mqtt: which ON ends" Kuche
	echo 2 >"$SYS/idle_timeout_s"
	nap 4
	await_light "mqtt: the idle timeout is not OFF" ON
	publish light -m OFF
	nap 1
	echo 0 >"$SYS/idle_timeout_s"
	kill -KILL "$recipe"
	wait "$recipe" 2>/dev/null
	echo after >"$DEV"
	shows "mqtt: killed while OFF, it leaves the tube lit" after
}

uart_add
DEV=$UART_DEV SYS=$UART_SYS
library
clock
late_rtc
small_recipes
music
mqtt
is "no recipe has complained" "$(</out/errors)" ''
done_testing
