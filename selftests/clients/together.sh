#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# All recipes at once under systemd, while Debian's own servers are restarted and frozen.
# @include selftests/harness/systemd-guest.sh
# @include selftests/lib/python.sh
# @packages python3-mpd python3-jeepney mosquitto mosquitto-clients cava shairport-sync avahi-daemon
# @packages dbus dbus-daemon dbus-system-bus-common iproute2
# @files selftests/clients/airplay-sender.py
# @append vfd_sim.panels=none
# @qemu -m 1536
. selftests/lib/clients.sh

RECIPES=(vfd@{clock,cpu-temperature,ip-address,mpd,mqtt,player,spectrum})
WAIT_SECONDS=30
CLOCK=' *[0-9]{2}:[0-9]{2}:[0-9]{2}'
BANDS='(_|▁|▂|▃|▄|▅|▆|▇|█){16}'
SONG='(▶|⏸) Tide - Al 0:[0-9]{2}'
AIRPLAY='▶ Rivers - Ana'

mpc() {
	must /usr/bin/mpc -q -h 127.0.0.1 "$@"
}

publish() {
	must mosquitto_pub -h 127.0.0.1 -t "vfd/$1" "${@:2}"
}

# serve NAME COMMAND...
serve() {
	must systemd-run -q -u "$1" -p "SyslogIdentifier=$1" "${@:2}"
}

signal() {
	must systemctl kill -s "$1" "$2"
}

send_airplay() {
	python3 selftests/clients/airplay-sender.py Rivers Ana 2>>/out/sender.log &
	sender=$!
}

# Waits more cheaply than the library's does, since these waits are long.
await_gone() {
	local tries
	for ((tries = 0; tries < 60; tries++)); do
		tube_read "$SYS/pages"
		[[ $REPLY == *"$2 "* ]] || break
		nap 0.5
	done
	unlike "$1" "$REPLY" "$2 "
}

set_up() {
	mkdir /tmp/music /run/mpd
	wav /tmp/music/a.wav 50 22050 /dev/urandom
	cue /tmp/music/a.cue Al Tide
	mpd_conf 'type "fifo"' 'path "/run/mpd/vfd.fifo"' 'format "22050:16:2"'
	printf '%s\n' 'listener 1883 127.0.0.1' 'allow_anonymous true' >/run/mosquitto.conf
	echo 'sessioncontrol = { session_timeout = 0; };' >/etc/shairport-sync.conf
	echo "DAEMON_ARGS='-o dummy'" >/etc/default/shairport-sync
	echo 47000 >/run/sensor
	printf '%s\n' page_ms=2000 CPU_SENSOR=/run/sensor CLOCK_NIGHT=never IP_SECONDS=3 SPECTRUM_RATE=4 \
		MPD_HOST=127.0.0.1 MQTT_HOST=127.0.0.1 >>/etc/vfd/vfd.conf
	must ip address add 192.0.2.7/32 dev lo scope global
	serve mpd mpd --no-daemon --stderr /tmp/mpd.conf
	serve broker /usr/sbin/mosquitto -c /run/mosquitto.conf
	must systemctl start dbus shairport-sync
	must systemctl -q enable "${RECIPES[@]}"
	tube_add pt6302 cells=16 instant
}

at_rest() {
	await_shown "the address comes first" 192.0.2.7
	await_port 1883
	publish text -r -m 'Out 8°C'
	await_shown "then text from MQTT" 'Out 8°C'
	await_like "takes turns with the clock" "$CLOCK"
	await_shown "and the temperature" 'CPU 47°C'
}

music() {
	await_port 6600
	mpc update --wait
	mpc load a.cue >/dev/null
	mpc repeat on
	mpc play
	await_like "mpd: a song" "$SONG"
	await_like "in turn with its spectrum" "$BANDS"
	watch_tube 5
	unlike "and nothing else" "$REPLY" 'CPU|Out|:..:'
	signal STOP mpd
	await_gone "mpd is frozen: its song goes" mpd
	await_like "and the clock runs on" "$CLOCK"
	signal CONT mpd
	await_like "thawed, it is back" "$SONG"
	must systemctl restart mpd
	await_port 6600
	mpc load a.cue >/dev/null
	mpc play
	await_like "and after a restart" "$SONG"
	await_like "with the spectrum" "$BANDS"
	kill -STOP "$(pidof cava)"
	await_gone "cava is frozen: the bands go" spectrum
	await_like "until a new cava takes over" "$BANDS"
	kill "$(pidof cava)"
	await_gone "cava is killed: the bands go" spectrum
	await_like "and come back" "$BANDS"
	mpc pause
	await_gone "in a pause there is no spectrum" spectrum
}

airplay() {
	send_airplay
	await_shown "shairport-sync: a song covers the paused one" "$AIRPLAY"
	signal STOP shairport-sync
	await_gone "it is frozen: its song goes" player
	signal CONT shairport-sync
	await_shown "thawed, it is back" "$AIRPLAY"
	signal KILL shairport-sync
	stop $sender
	await_gone "it is killed: its song goes" player
	nap 3
	await_port 5000
	send_airplay
	await_shown "and after its restart it plays again" "$AIRPLAY"
	stop $sender
	await_gone "until the sender goes" player
	mpc stop
}

broker() {
	signal STOP broker
	nap 120
	await_shown "the broker is frozen: its text is marked" '? Out 8°C'
	signal CONT broker
	await_shown "thawed, it is fresh" 'Out 8°C'
	must systemctl restart broker
	await_port 1883
	publish text -r -m 'Out 9°C'
	await_shown "and after a restart" 'Out 9°C'
}

# watch_tube has cleared the emulator's history, so it is gathered before each clearing.
tube_clear() {
	cut -d ' ' -f 2- "$SIM/history" >>/out/history
	tube_ctl clear
}

at_the_end() {
	tube_clear
	is "no picture was anything but one recipe's" \
		"$(grep -vxE "$CLOCK|$BANDS|$SONG|$AIRPLAY|▶|CPU 47°C|192.0.2.7|(\? )?Out [89]°C|VOL [0-9]+" /out/history)" ''
	is "no recipe was restarted" "$(systemctl show -P NRestarts "${RECIPES[@]}" | xargs)" '0 0 0 0 0 0 0'
	must systemctl stop 'vfd@*'
	expect_text "stopped, they leave nothing" ''
	is "and MQTT's status says so" "$(mosquitto_sub -h 127.0.0.1 -t vfd/status -C 1 -W 5)" offline
}

set_up
at_rest
music
airplay
broker
at_the_end
done_testing
