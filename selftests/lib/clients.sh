# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# For guest suites that run other programs against a tube.
. selftests/lib/tube.sh

exec {never}<> <(:)

nap() {
	read -rt "$1" -u "$never" || true
}

# stop PID
stop() {
	kill "$1"
	wait "$1" 2>/dev/null
}

# await NAME REGEX GETTER...: soon all of $REPLY matches. It starts no process.
await() {
	local REPLY deadline=$((${WAIT_SECONDS:-10} * 20))
	while "${@:3}"; [[ ! $REPLY =~ ^($2)$ ]] && ((deadline--)); do
		nap 0.05
	done
	like "$1" "$REPLY" "^($2)\$"
}

await_like() { await "$1" "$2" tube_get_text; }
await_attribute() { await "$1" "$3" tube_read "$SYS/$2"; }

# await_shown NAME TEXT
await_shown() {
	local REPLY deadline=$((${WAIT_SECONDS:-10} * 20))
	while tube_get_text; [[ $REPLY != "$2" ]] && ((deadline--)); do
		nap 0.05
	done
	is "$1" "$REPLY" "$2"
}

# watch_tube SECONDS: leaves the pictures of that time in $REPLY, a line each.
watch_tube() {
	tube_clear
	nap "$1"
	tube_get_history
}

# start_clock TIME [VARIABLE=VALUE...]
start_clock() {
	must date -s "2030-01-01 $1" >/dev/null
	env "${@:2}" examples/clock >"$DEV" 2>/tmp/errors &
	# shellcheck disable=SC2034
	clock=$!
}

# press SCAN INPUT: a key of the panel.
press() {
	tube_ctl key "$1" "$2" 1
	nap 0.1
	tube_ctl key "$1" "$2" 0
	nap 0.1
}

# le32 NUMBER
le32() {
	local escapes
	printf -v escapes '\\x%02x' $(($1 & 255)) $(($1 >> 8 & 255)) $(($1 >> 16 & 255)) $(($1 >> 24))
	printf %b "$escapes"
}

# wav FILE SECONDS RATE SOURCE: 8-bit sound with no tags, from /dev/zero or /dev/urandom.
wav() {
	{
		printf RIFF; le32 $(($2 * $3 + 36)); printf 'WAVEfmt '
		le32 16; le32 0x10001; le32 "$3"; le32 "$3"; le32 0x80001
		printf data; le32 $(($2 * $3))
		head -c $(($2 * $3)) "$4"
	} >"$1"
}

# cue FILE PERFORMER TITLE: tags for a.wav beside it.
cue() {
	printf '%s\n' "PERFORMER \"$2\"" 'FILE "a.wav" WAVE' 'TRACK 01 AUDIO' "TITLE \"$3\"" \
		'INDEX 01 00:00:00' >"$1"
}

# mpd_conf OUTPUT-LINE...: for the music in /tmp/music.
mpd_conf() {
	printf '%s\n' 'music_directory "/tmp/music"' 'db_file "/tmp/mpd.db"' 'bind_to_address "127.0.0.1"' \
		'zeroconf_enabled "no"' 'audio_output {' 'name "out"' 'mixer_type "null"' "$@" '}' >/tmp/mpd.conf
}

# start_bus: one that serves as the session's and the system's. Its process is $bus.
start_bus() {
	export DBUS_{SESSION,SYSTEM}_BUS_ADDRESS=unix:path=/tmp/bus
	echo 0123456789abcdef0123456789abcdef >/etc/machine-id
	printf '%s\n' '<busconfig><type>session</type><listen>unix:path=/tmp/bus</listen>' \
		'<policy context="default"><allow send_destination="*"/><allow receive_sender="*"/>' \
		'<allow own="*"/></policy></busconfig>' >/tmp/bus.conf
	dbus-daemon --nofork --config-file /tmp/bus.conf 2>>/out/dbus.log &
	# shellcheck disable=SC2034
	bus=$!
	nap 1
}

# await_port PORT: a server listens there, on the guest's own loopback.
await_port() {
	local tries port
	printf -v port ':%04X 0+:0000 0A ' "$1"
	for ((tries = 0; tries < 300; tries++)); do
		tube_read /proc/net/tcp
		[[ $REPLY =~ $port ]] && return
		nap 0.1
	done
	bail "nothing listens on port $1"
}
