#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The recipes against Debian's own mpd, mpv, cava and mosquitto, and against stand-ins
# for a phone, spotifyd and librespot.
# @include selftests/lib/python.sh
# @packages mosquitto mosquitto-clients python3-mpd python3-jeepney
# @files selftests/clients/bus-player.py
# @memory 1536
. selftests/lib/clients.sh

PATH+=:$GIVEN
export LD_LIBRARY_PATH=$GIVEN
WAIT_SECONDS=15
CLOCK=' *12:[0-9]{2}:[0-9]{2}'
# KEY_PLAYPAUSE on scan line 0, and KEY_NEXTSONG on 1
KEYS=+linux,keymap=0x000000a4,0x010000a3

# start_recipe NAME [VARIABLE=VALUE...]: in the C locale, as a service would be.
start_recipe() {
	env LANG=C "${@:2}" "examples/$1" >"$DEV" 2>>"/out/$1.errors" &
	recipe=$!
}

# stop_recipe NAME
stop_recipe() {
	stop "$recipe"
	echo after >"$DEV"
	nap 2
	expect_text "$1: nothing of it outlives it" after
}

start_mpd() {
	mpd --no-daemon --stderr /tmp/mpd.conf 2>>/out/mpd.log &
	mpd=$!
	await_port 6600
}

set_up_mpd() {
	mkdir /tmp/music
	wav /tmp/music/a.wav 120 8000 /dev/zero
	ln /tmp/music/a.wav /tmp/music/$'x\e[Ld%s.wav'
	cue /tmp/music/a.cue Dvořák 'Největší hity'
	cue /tmp/music/5.cue Ludwig 'No. 5 in a long key'
	cue /tmp/music/7.cue Ludwig 'No. 7 in a long key'
	cue /tmp/music/moon.cue '' 月亮
	mpd_conf 'type "null"'
}

# play CUE...
play() {
	local name
	must mpc -q clear
	for name; do
		must mpc -q load "$name.cue" >/dev/null
	done
	must mpc -q play
}

music_player_daemon() {
	export MPD_HOST=127.0.0.1
	set_up_mpd
	start_recipe mpd
	await_like "mpd: a clock until the server is there" "$CLOCK"
	start_mpd
	must mpc -q update --wait
	must mpc -q load a.cue >/dev/null
	must mpc -q play
	await_like "mpd: symbol, title and time" '▶ Největší  0:0[0-9]'
	await_like "mpd: the title scrolls to the artist while the time runs" '▶ .*Dvořák.* 0:0[4-9]'
	must mpc -q volume 42
	await_shown "mpd: the volume is a notice" 'VOL 42'
	must mpc -q pause
	await_like "mpd: paused" '⏸ .{9} 0:[0-9]{2}'
	must mpc -q stop
	await_like "mpd: the clock when stopped" "$CLOCK"
	stop "$mpd"
	nap 2
	start_mpd
	must mpc -q add $'x\e[Ld%s.wav'
	must mpc -q play
	await_like "mpd: after the server's restart, a name with an escape is text" '▶ x \[Ld%s   0:0[0-9]'
	titles
	one_clock
	stop_recipe mpd
	is "mpd: each absence is reported once" "$(grep -c refused /out/mpd.errors)" 2
	yielding_in_the_dark
	other_layouts
	hifi
	stop "$mpd"
}

titles() {
	play 5 7
	await_like "mpd: a title has scrolled" '▶ a long ke 0:0.'
	tube_clear
	must mpc -q next
	nap 0.5
	tube_get_history
	like "mpd: the next starts at its start, though only a number differs" "$REPLY" \
		$'^(▶ [^\n]*\n)*▶ No. 7 in  0:00$'
	play moon
	await_like "mpd: Chinese is spelt, in the same layout" '▶ yue liang 0:0.'
	echo dots >"$SYS/scroll_style"
	play a
	nap 2
	watch_tube 0.6
	within "mpd: a title glides on 16 cells" "$(tube_count pictures)" 10 40
	echo cells >"$SYS/scroll_style"
}

one_clock() {
	local clock
	must mpc -q stop
	await_like "mpd: its own clock" "$CLOCK"
	CLOCK_FORMAT=%Hh examples/clock >"$DEV" &
	clock=$!
	await_shown "mpd: which yields to the clock recipe" 12h
	watch_tube 12
	is "mpd: so there are never two" "$REPLY" ''
	stop $clock
	await_like "mpd: and comes back after it" "$CLOCK"
}

# The request is sent by hand, since a real clock may win the race for the role.
yielding_in_the_dark() {
	must mpc -q stop
	echo >"$DEV"
	start_recipe mpd CLOCK_DARK=0-24
	await_attribute "mpd: its clock keeps the dark hours" lit 0
	PYTHONPATH=tools must python3 -c "from vfd.recipes import clock
clock.Claim('$VFD', clock.PAGE).tell(clock.YIELD)"
	nap 3
	is "mpd: and having yielded in them, leaves the other time to take over" "$(<"$SYS/pages")" ''
	await_attribute "mpd: but comes back if none does" lit 0
	stop "$recipe"
}

await_icons() { await "$1" "$2" tube_get_icons; }

tube_get_icons() {
	tube_read "$SIM/icons"
	REPLY=${REPLY//$'\n'/ }
}

# A DVD player's panel, on which 4,11 is play, 4,10 pause, 4,8 random and grid 3 the disc.
hifi() {
	local first=$TUBE mpd_recipe disc
	# Also KEY_VOLUMEDOWN, KEY_FASTFORWARD, KEY_MEDIA_REPEAT and KEY_STOPCD, on scan lines 2 to 5
	tube_add bluesky instant icon=0,15,stop icon=1,15,mute \
		"$KEYS,0x02000072,0x030000d0,0x040001b7,0x050000a6"
	play 5 7
	start_recipe mpd
	mpd_recipe=$recipe
	await_icons "hi-fi: play is lit, and five sectors of the disc" '(3,[0-9]+ ){5}4,11'
	tube_get_icons
	disc=$REPLY
	nap 0.3
	tube_get_icons
	unlike "hi-fi: the disc spins" "$REPLY" "^$disc\$"
	like "hi-fi: the symbol takes no cell" "$(<"$SYS/message")" '^No. 5'
	press 1 0
	await_attribute "hi-fi: a key skips" message 'No. 7.*'
	must mpc -q random on
	press 0 0
	await_icons "hi-fi: a key pauses; random is lit" '(3,[0-9]+ ){6}4,8 4,10'
	phone
	press 0 0
	await_icons "hi-fi: without the phone, the keys are mpd's again" '(3,[0-9]+ ){5}4,8 4,11'
	press 3 0
	await_attribute "hi-fi: a key seeks" message '.* 0:1[0-9]'
	must mpc -q volume 5
	nap 0.5
	press 2 0
	press 4 0
	press 5 0
	await_icons "hi-fi: keys mute, repeat and stop, and their icons light" '0,15 1,15 2,11 4,8'
	kill -KILL "$mpd_recipe"
	wait "$mpd_recipe" 2>/dev/null
	await_icons "hi-fi: a recipe that is killed leaves no icon lit" ''
	must mpc -q random off
	must mpc -q repeat off
	tube_remove
	tube_use "$first"
}

# stand_in KIND: it takes "NAME VALUE" on its input, and logs the methods that are called.
stand_in() {
	exec {stand_in}> >(python3 selftests/clients/bus-player.py "$1" >/tmp/calls 2>>/out/stand-in.log)
}

phone() {
	start_bus
	start_recipe player
	nap 1
	stand_in bluez
	await_attribute "phone: its song covers the paused one" message 'Two Rivers - Ana 1:0[0-9]'
	await_icons "phone: and has the icons" '(3,[0-9]+ ){5}4,11'
	press 1 0
	await "phone: and the keys" Next tube_read /tmp/calls
	like "phone: which mpd leaves alone" "$(mpc status)" 'No. 7.*paused'
	exec {stand_in}>&-
	await_attribute "phone: its page goes with it" page mpd
	stop "$recipe"
	stop "$bus"
}

spotifyd() {
	start_bus
	stand_in spotifyd
	nap 1
	start_recipe player
	await_like "player: one that was there first" '▶ Two River 1:0[0-9]'
	await_like "player: with both artists" '▶ .*Ana, Ben.*'
	echo 'Volume 0.42' >&"$stand_in"
	await_shown "player: the volume is a notice" 'VOL 42'
	echo 'Seeked 180' >&"$stand_in"
	await_like "player: a seek" '▶ .* 3:0[0-9]'
	stop "$bus"
	exec {stand_in}>&-
	await_shown "player: nothing while the bus is away" ''
	start_bus
	stand_in spotifyd
	await_like "player: after the bus's restart" '▶ Two River 1:0[0-9]'
	stop_recipe player
	exec {stand_in}>&-
	stop "$bus"
}

# A program of that name runs the hook for each event, as librespot does.
librespot() {
	local events
	cp /bin/bash /tmp/librespot
	# shellcheck disable=SC2016 # For that shell to expand.
	exec {events}> >(exec /tmp/librespot -c 'while read -r event; do eval "$event examples/librespot $0"; done' "$DEV")
	echo >"$DEV"
	printf '%s\n' "PLAYER_EVENT=track_changed NAME=Tide ARTISTS=\$'A\\nB' DURATION_MS=200000" \
		'PLAYER_EVENT=playing POSITION_MS=60000' >&"$events"
	await_like "librespot: the song, and a time that runs between events" '▶ .*A, B.* 1:0[3-9]'
	echo 'PLAYER_EVENT=paused POSITION_MS=65000' >&"$events"
	await_attribute "librespot: paused, it drops to 4" pages 'librespot 4 0'
	exec {events}>&-
	await_shown "librespot: its page goes when librespot ends" ''
}

start_spectrum() {
	start_recipe spectrum SPECTRUM_SOURCE=/run/sound SPECTRUM_RATE=10
	while head -c 4096 /tmp/noise; do nap 0.05; done >/run/sound &
	noise=$!
}

spectrum() {
	local first=$TUBE noise
	mkfifo /run/sound
	wav /tmp/noise 20 8000 /dev/urandom
	echo >"$DEV"
	start_spectrum
	await_like "spectrum: a band in each cell" '(_|▁|▂|▃|▄|▅|▆|▇|█){16}'
	await_like "spectrum: which rise with the sound" '.*(▄|▅|▆|▇|█).*'
	stop "$noise"
	await_shown "spectrum: the page goes in silence" ''
	stop "$recipe"
	tube_add newhaven-m0216md instant
	start_spectrum
	await_like "spectrum: on two rows, a band spans both" '.*(▂|▃|▄|▅|▆|▇).*\|.*█.*'
	stop "$noise"
	stop "$recipe"
	tube_remove
	tube_add bluesky instant icon=0,15,level-1 icon=1,15,level-2 icon=2,15,level-3
	start_spectrum
	await_icons "spectrum: a level bar on a segment tube" '0,15 1,15( 2,15)?'
	stop "$noise"
	stop "$recipe"
	expect_icons "spectrum: which is dark again at the end" ''
	tube_remove
	tube_use "$first"
}

other_layouts() {
	local first=$TUBE
	play a
	tube_add pt6302 instant
	start_recipe mpd
	await_like "mpd: on 8 cells the time scrolls by, and the symbol stays" '▶ . 0:[0-9]{2}'
	stop "$recipe"
	tube_add samsung-20t202 instant
	start_recipe mpd
	await_like "mpd: on two rows" '▶ Největší hity\|Dvořák {10}0:[0-9]{2}'
	tube_remove
	wait "$recipe"
	is "mpd: it fails when its display goes" $? 1
	tube_use "$first"
}

# start_mpv TITLE
start_mpv() {
	mpv --no-config --no-terminal --load-scripts=no --osc=no --ytdl=no --load-{stats-overlay,osd-console}=no \
		--load-auto-profiles=no --script="$GIVEN/mpris.so" --ao=null --force-media-title="$1" \
		/tmp/music/a.wav &
	mpv=$!
}

mpris() {
	echo >"$DEV"
	start_bus
	start_recipe playerctl
	await_like "playerctl: a clock while there is no player" "$CLOCK"
	start_mpv 'Café'
	await_like "playerctl: symbol, title and a time that runs" '▶ Café {6}0:0[2-9]'
	must playerctl volume 0.42
	await_shown "playerctl: the volume is a notice" 'VOL 42'
	must playerctl pause
	await_like "playerctl: paused" '⏸ Café {6}0:[0-9]{2}'
	stop "$mpv"
	await_like "playerctl: the clock when the player has gone" "$CLOCK"
	stop "$bus"
	start_bus
	start_mpv $'a\e[Ld\nb%s'
	await_like "playerctl: after a restart of bus and player, a title with controls is text" \
		'▶ a \[Ld b%s 0:[0-9]{2}'
	stop_recipe playerctl
	stop "$mpv"
	stop "$bus"
}

start_broker() {
	mosquitto -c /tmp/mosquitto.conf 2>>/out/mosquitto.log &
	broker=$!
	await_port 1883
}

# publish TOPIC OPTION...
publish() {
	must mosquitto_pub "${LOGIN[@]}" -t "home/vfd/$1" "${@:2}"
}

# heard NAME REGEX: soon a line that the broker has sent matches.
heard() {
	await "$1" "(.*"$'\n'")?$2("$'\n'".*)?" tube_read /tmp/heard
}

listen() {
	mosquitto_sub "${LOGIN[@]}" -v -t 'homeassistant/#' -t home/vfd/status -t home/vfd/key \
		-t home/vfd/state >/tmp/heard &
	listener=$!
}

start_mqtt() {
	start_recipe mqtt MQTT_HOST=127.0.0.1 MQTT_USER=tube MQTT_PASSWORD='two words' MQTT_TOPIC=home/vfd/ "$@"
}

mqtt() {
	LOGIN=(-h 127.0.0.1 -u tube -P 'two words')
	printf '%s\n' 'user root' 'persistence true' 'persistence_location /tmp/' 'listener 1883 127.0.0.1' \
		'password_file /tmp/passwords' 'listener 8884 127.0.0.1' "certfile $GIVEN/tls.crt" \
		"keyfile $GIVEN/tls.key" >/tmp/mosquitto.conf
	must mosquitto_passwd -c -b /tmp/passwords tube 'two words'
	echo >"$DEV"
	start_mqtt
	nap 7
	is "mqtt: a broker that is away is reported once" "$(</out/mqtt.errors)" 'Error: Connection refused'
	start_broker
	listen
	publish text -r -m 'Küche 21°C'
	await_shown "mqtt: text, from a broker that came late" 'Küche 21°C'
	heard "mqtt: it is online" 'home/vfd/status online'
	heard "mqtt: and announced" 'homeassistant/light/[^ ]*/config \{[^}]*home/vfd/status.*'
	# shellcheck disable=SC2009 # busybox has no pgrep.
	unlike "mqtt: its subscriber's command line has no password" "$(ps -o args | grep 'will-topi[c]')" '^$|two words'
	mqtt_payloads
	mqtt_pages
	mqtt_outage
	kill -KILL "$recipe"
	wait "$recipe" 2>/dev/null
	heard "mqtt: its will says that it was killed" 'home/vfd/status offline'
	await_shown "mqtt: and its pages have gone" ''
	mqtt_and_the_night
	mqtt_replays
	mqtt_while_idle
	stop "$recipe"
	mqtt_tls_and_keys
	stop $listener
	stop "$broker"
}

mqtt_payloads() {
	local start
	publish notice -m Door
	await_shown "mqtt: a notice" Door
	await_shown "mqtt: and the text again" 'Küche 21°C'
	publish brightness -m 50
	await_attribute "mqtt: brightness" duty 3
	heard "mqtt: which is published" 'home/vfd/state \{"state": "ON", "brightness": 50\}'
	publish brightness -m 0
	await "mqtt: 0 is dark" '(.*'$'\n'')?\(off\)' tube_get_history
	tube_clear
	publish alert -m '{"text": "One", "seconds": 2}'
	publish alert -m '{"text": "Two", "seconds": 2}'
	nap 5
	expect_history "mqtt: alerts queue, and light the tube while they last" One Two '(off)'
	publish light -m ON
	await_attribute "mqtt: the light is switched on" lit 1
	publish brightness -m 100.0
	await_attribute "mqtt: 100 is the brightest" duty 7
	publish brightness -m 'x[0]'
	printf 'a\e[Ld\0b\n%%s\\n\f' >/tmp/payload
	publish text -f /tmp/payload
	await_shown "mqtt: control characters are blanks" 'a [Ld b %s\n'
	like "mqtt: a bad brightness is reported" "$(</out/mqtt.errors)" 'number from 0 to 100'
	publish notice -f /tmp/payload
	await_attribute "mqtt: in a notice too" notice 'a \[Ld b %s\\n *'
	echo >"$SYS/notice"
	{ printf 'long '; head -c 1000000 /dev/zero | tr '\0' 0; } >/tmp/payload
	start=${EPOCHREALTIME/./}
	publish text -f /tmp/payload
	await_like "mqtt: a text of a megabyte" 'long 0+'
	within "mqtt: takes under half a second" $(((${EPOCHREALTIME/./} - start) / 1000)) 0 500
	publish text -n
	await_shown "mqtt: an empty text clears" ''
	echo plain >"$DEV"
	publish text -m 月亮
	await_shown "mqtt: Chinese is spelt, and fresh plain text gives way to it" 'yue liang'
}

mqtt_pages() {
	publish page/out -m 'Out 8°C'
	await_shown "mqtt: a page" 'Out 8°C'
	await_shown "mqtt: takes turns with the text" 'yue liang'
	publish page/door -m '{"text": "Open", "priority": 7, "seconds": 30}'
	await_attribute "mqtt: a page with a priority and a lifetime" pages '.*door 7 (30|29).*'
	publish page/door -n
	publish page/out -n
	publish 'page/a;b' -m x
	await_attribute "mqtt: an empty payload removes a page" pages 'mqtt 3 0'
	tube_clear
	publish timer -m 0:03
	nap 4
	expect_history "mqtt: the timer" 0:03 0:02 0:01 Done
	await_shown "mqtt: and the text after it" 'yue liang'
}

mqtt_outage() {
	publish text -r -m again
	publish notice -r -m Door
	publish brightness -r -m 90
	nap 3
	echo 1 >"$SYS/duty"
	stop $listener
	stop "$broker"
	tube_clear
	nap 125
	expect_history "mqtt: when the broker stays away, its text is marked" '? again'
	start_broker
	listen
	heard "mqtt: it is online after the broker's restart" 'home/vfd/status online'
	nap 3
	expect_history "mqtt: with the retained text, but not the retained notice" again
	expect_state "mqtt: nor the retained brightness" duty 1
}

restart_mqtt() {
	stop "$recipe"
	start_mqtt
	await_attribute "mqtt: restarted" pages $'(.*\n)?mqtt .*'
}

# at TIME: a step of the time, which a clock in the dark takes a minute to see.
at() {
	must date -s "2030-01-01 $1" >/dev/null
	[[ $(<"$SYS/lit") == 1 ]] || nap 60
	nap 2
}

# command_light TOPIC OPTION...
command_light() {
	publish "$@"
	nap 1
}

mqtt_and_the_night() {
	publish brightness -r -n
	echo 5 >"$SYS/duty"
	start_clock 23:00:00 CLOCK_FADE=0
	start_mqtt
	await_attribute "mqtt: beside a clock that has dimmed the tube" duty 0
	nap 3
	command_light light -m OFF
	at 08:00:00
	command_light light -m ON
	restart_mqtt
	expect_state "mqtt: off at night and on by day, its end leaves the day's duty" duty 5
	echo 5 >"$SYS/duty"
	command_light light -m OFF
	at 23:00:00
	restart_mqtt
	is "mqtt: off by day, its end at night lights the tube at the night's" "$(<"$SYS/lit") $(tube_state duty)" '1 0'
	echo 0 >"$SYS/duty"
	command_light brightness -m 50
	at 12:00:00
	restart_mqtt
	expect_state "mqtt: nor does a brightness set at night bring the night's duty back" duty 3
	stop "$clock"
}

# while_away [TOPIC OPTION...]: publishes before the recipe has a subscriber again.
while_away() {
	must kill "$(ps -o pid,args | awk '/will-topi[c]/ { print $1 }')"
	(($# == 0)) || publish "$@"
	nap 4
}

mqtt_replays() {
	local door='{"text": "Open", "priority": 7, "seconds": 30}'
	command_light brightness -r -m 100
	command_light brightness -r -m 0
	while_away brightness -r -m 100
	is "mqtt: a brightness sent in an outage acts, though it was sent before" "$(<"$SYS/lit")" 1
	command_light light -r -m OFF
	command_light light -m ON
	while_away
	is "mqtt: but an OFF that may be old does not" "$(<"$SYS/lit")" 1
	publish page/door -r -m "$door"
	publish page/door -r -n
	while_away page/door -r -m "$door"
	expect_text "mqtt: a page that was removed comes back in an outage" Open
	publish page/door -r -n
	publish light -r -n
	publish brightness -r -n
}

published_state() {
	mosquitto_sub "${LOGIN[@]}" -t home/vfd/state -C 1 -W 5 | cut -d '"' -f 4
}

mqtt_while_idle() {
	command_light light -m ON
	echo 1 >"$SYS/idle_timeout_s"
	await_attribute "mqtt: the idle timeout darkens the tube" lit 0
	nap 1
	command_light light -m OFF
	is "mqtt: an OFF is published even then" "$(published_state)" OFF
	command_light light -m ON
	is "mqtt: and an ON" "$(published_state)" ON
	echo off >"$SYS/lights"
	nap 61
	is "mqtt: and within a minute, what another program does" "$(published_state)" OFF
	echo normal >"$SYS/lights"
	echo 0 >"$SYS/idle_timeout_s"
}

mqtt_tls_and_keys() {
	local first=$TUBE
	start_mqtt MQTT_PORT=8884
	WAIT_SECONDS=40 await "mqtt: a port that needs TLS is reported" '.*set MQTT_TLS.*' tube_read /out/mqtt.errors
	stop "$recipe"
	tube_add pt6315 instant "$KEYS"
	start_mqtt MQTT_PORT=8884 MQTT_HOST=localhost "MQTT_CAFILE=$GIVEN/tls.crt"
	await_attribute "mqtt: TLS" message again
	heard "mqtt: the keys are announced" 'homeassistant/event/.*\["KEY_NEXTSONG", "KEY_PLAYPAUSE"\].*'
	publish alert -m 'HOT 12'
	await_like "mqtt: an alert on a segment panel" ' *HOT 12'
	publish brightness -m 50
	await_attribute "mqtt: and its brightness" duty 3
	press 0 0
	heard "mqtt: and a press is published" 'home/vfd/key KEY_PLAYPAUSE'
	stop "$recipe"
	tube_remove
	tube_use "$first"
	is "mqtt: options go to mosquitto_sub, and a pipe gets plain lines" \
		"$(MQTT_TOPIC=home/vfd timeout 3 examples/mqtt "${LOGIN[@]}" -i mine -q 1)" again
	echo after >"$DEV"
}

python_and_c() {
	python3 -c 'import time; print("kept"); time.sleep(3)' >"$DEV" &
	nap 2
	expect_text "python: a plain print() is kept back" after
	wait $!
	tube_clear
	examples/countdown.py 3 >"$DEV"
	expect_history "python: the recipe shows each second as it comes" 0:03 0:02 0:01 Done
	load "$DEV" 2>/tmp/errors &
	await_like "C: the load" 'Load [0-9]+\.[0-9]'
	tube_remove
	wait $!
	like "C: it says when the display has gone" "$?$(</tmp/errors)" '^1.*No such device'
}

must date -s '2030-01-01 12:00:00' >/dev/null
tube_add pt6302 cells=16 instant
music_player_daemon
mpris
spotifyd
librespot
spectrum
mqtt
python_and_c
done_testing
