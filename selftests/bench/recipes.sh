#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The guest of scripts/bench-recipes. Each recipe runs in a cgroup, which counts its children too.
# @include selftests/lib/python.sh
# @packages python3-mpd python3-jeepney mosquitto mosquitto-clients cava dbus-daemon
# @files selftests/bench/verdict.sh selftests/clients/bus-player.py
# @memory 1536
. selftests/lib/clients.sh
. selftests/bench/verdict.sh

PATH+=:$GIVEN
GROUP=/sys/fs/cgroup/recipe
ROW='%-26s %8s %10s %10s %8s\n'
most_kib=0

# sum_of FIELD: of the status of the group's processes, into $REPLY.
sum_of() {
	local pid name value
	REPLY=0
	while read -r pid; do
		while read -r name value _; do
			[[ $name != "$1:" ]] || REPLY=$((REPLY + value))
		done <"/proc/$pid/status"
	done <$GROUP/cgroup.procs 2>/dev/null
}

# Sets us, forks and wake_ups to their totals so far, and starts no process.
count() {
	local name value
	read -r _ us <$GROUP/cpu.stat
	while read -r name value _; do
		[[ $name != processes ]] || forks=$value
	done </proc/stat
	sum_of voluntary_ctxt_switches
	wake_ups=$REPLY
}

# measure NAME SECONDS COMMAND...: leaves each figure of those seconds in its variable.
measure() {
	local recipe before cava
	(echo $BASHPID >$GROUP/cgroup.procs && exec "${@:3}") >"$DEV" &
	recipe=$!
	nap 2
	for cava in $(pidof cava); do
		echo "$cava" >$GROUP/../cgroup.procs
	done
	nap 3
	count
	before=("$us" "$forks" "$wake_ups")
	nap "$2"
	count
	us=$(((us - before[0]) / $2)) forks=$((forks - before[1])) wake_ups=$((wake_ups - before[2]))
	sum_of VmRSS
	[[ $(<"$SYS/message") ]] || bail "$1 shows nothing"
	# shellcheck disable=SC2059
	printf "$ROW" "$1" "$(ratio $us 10000 3)" $((forks * 60 / $2)) $((wake_ups * 60 / $2)) "$(ratio "$REPLY" 1024 1)"
	[[ $1 == *release* ]] || ((REPLY < most_kib)) || most_kib=$REPLY
	stop $recipe
	echo >"$DEV"
}

# measure_both NAME SECONDS RECIPE
measure_both() {
	[[ ! -e $GIVEN/released/$3 ]] || measure "$1, release" "$2" "$GIVEN/released/$3"
	measure "$1" "$2" "examples/$3"
}

target() {
	verdict "$@" >>/out/targets
}

clocks() {
	measure_both Clock 60 clock
	target 'Clock' 'at most 0.1% of a CPU' "$(ratio $us 10000 3)%" 'us <= 1000'
	measure 'Clock, rolling' 20 env CLOCK_ROLL=yes examples/clock
	echo off >"$SYS/lights"
	measure_both 'Clock, dark' 300 clock
	target 'Clock on a dark tube' 'a wake-up a minute' "$wake_ups in 5 minutes" 'wake_ups <= 5'
	echo normal >"$SYS/lights"
}

music() {
	mkdir /tmp/music /run/mpd
	wav /tmp/music/a.wav 120 22050 /dev/urandom
	cue /tmp/music/a.cue Dvořák 'Největší hity'
	mpd_conf 'type "fifo"' 'path "/run/mpd/vfd.fifo"' 'format "22050:16:2"'
	mpd --no-daemon --stderr /tmp/mpd.conf 2>/out/mpd.log &
	await_port 6600
	must mpc -q update --wait
	must mpc -q load a.cue >/dev/null
	must mpc -q play
	measure_both 'Playing title' 30 mpd
	target 'Playing title' 'at most 0.3%, no process' "$(ratio $us 10000 3)%, $forks processes" \
		'us <= 3000 && !forks'
	measure 'Spectrum, without cava' 10 examples/spectrum
	target 'Spectrum, 25 frames a second' 'at most 3% of a CPU' "$(ratio $us 10000 3)%" 'us <= 30000'
	must mpc -q stop
}

others() {
	printf '%s\n' 'user root' 'listener 1883 127.0.0.1' 'allow_anonymous true' >/tmp/mosquitto.conf
	mosquitto -c /tmp/mosquitto.conf 2>/out/mosquitto.log &
	await_port 1883
	must mosquitto_pub -h 127.0.0.1 -r -t vfd/text -m Text
	measure_both 'MQTT, idle' 30 mqtt
	start_bus
	sleep 60 | python3 selftests/clients/bus-player.py spotifyd &
	measure 'Playing title, MPRIS' 30 examples/player
	target 'Memory of a recipe' 'under 25 MB' "at most $(ratio $most_kib 1024 1) MiB" 'most_kib * 1024 < 25000000'
}

export LD_LIBRARY_PATH=$GIVEN MPD_HOST=127.0.0.1 MQTT_HOST=127.0.0.1 CLOCK_NIGHT=never
must mount -t cgroup2 none /sys/fs/cgroup
mkdir $GROUP
tube_add pt6302 cells=16 instant
# shellcheck disable=SC2059
printf "\n$ROW" 'Recipes' '% CPU' 'forks/min' 'wakes/min' MiB
clocks
music
others
