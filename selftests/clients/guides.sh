#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The guest of selftests/host/guides.sh. An ordinary user runs each code block of each guide.
# @include selftests/harness/systemd-guest.sh
# @include selftests/lib/python.sh
# @overlay selftests/clients/guides.dtso
# @packages python3-mpd python3-jeepney mosquitto mosquitto-clients cava shairport-sync avahi-daemon
# @packages dbus dbus-daemon dbus-system-bus-common libasound2-data cpp cpp-12 device-tree-compiler
# @packages tzdata
# @files selftests/clients/airplay-sender.py
# @append vfd_sim.panels=none
# @qemu -m 2048
. selftests/lib/clients.sh

# The lines that a guest cannot run. It has what they would install, and reboot() stands in for
# the last. Every other line is run.
NOT_RUN=(
	'sudo apt update && sudo apt install -y git make'
	'git clone URL vfd && cd vfd'
	'sudo make install'
	'sudo apt install -y mpd mpc cava'
	'sudo apt install -y shairport-sync'
	'sudo reboot'
)
WAIT_SECONDS=30
CONFIG_TXT=/boot/firmware/config.txt
# The emulator reads a glyph that no font has as a private-use character.
GLYPH=$'(\ue000|\ue001|\ue002|\ue003|\ue004|\ue005|\ue006|\ue007)'
BOLD_CLOCK="($GLYPH{2}:){2}$GLYPH{2}"
CLOCK=' *16:[0-9]{2}:[0-9]{2}'
BANDS='(_|▁|▂|▃|▄|▅|▆|▇|█){16}'

# The user keeps only the capabilities with which our sudo becomes root.
as_user() (
	cd /home/pi || exit
	HOME=/home/pi setpriv --reuid pi --regid pi --groups video,input \
		--inh-caps +setuid,+setgid --ambient-caps +setuid,+setgid "$@"
)

# next_block: moves the page's next block to /done, and sets BLOCK to its path.
next_block() {
	local left=("/pages/$PAGE"/*)
	BLOCK=/done/$PAGE-${left[0]##*/}
	must mv "${left[0]}" "$BLOCK"
}

run_block() {
	case $BLOCK in
	*.sh) as_user bash -e -o pipefail -c "$(grep -vxF "${NOT_RUN[@]/#/-e}" "$BLOCK")" ;;
	*.python) as_user timeout 60 python3 "$BLOCK" ;;
	*.c) next_block && as_user "$BLOCK" ;;
	*) false ;;
	esac
}

# step NAME
step() {
	next_block
	ok "$PAGE: $1" run_block
}

# wire PANEL: an emulated tube on the Pi's spidev.
wire() {
	[[ ! $TUBE ]] || { rmdir /sys/kernel/config/vfd/*/; tube_remove; }
	tube_add "$1" instant driver=spidev
}

# attach PANEL [NAME=VALUE...]
attach() {
	must vfd-setup attach "$@" >/dev/null
	must udevadm settle
	must tube_use "$TUBE"
}

# reboot PANEL: there is no firmware to apply the overlay, so attach what config.txt names.
# The emulated tube has no pins with the Pi's numbers.
reboot() {
	must grep -qx 'sudo reboot' "$BLOCK"
	wire "$1"
	# shellcheck disable=SC2046 # A list.
	attach $(sed -nE 's/,(reset|en)=[0-9]+//g; y/,/ /; s/^dtoverlay=vfd-//p' $CONFIG_TXT)
}

# Undoes what a guide has set up for the display.
start_afresh() {
	must systemctl stop 'vfd@*'
	rm -r /etc/systemd/system/dev-vfd0.device.wants
	: >/etc/vfd/vfd.conf
	must systemctl daemon-reload
}

set_time() {
	must date -s "2030-01-01 $1" >/dev/null
}

take_picture() {
	must vfd-view --svg "$SIM" >"/out/$PAGE.svg"
}

# await_icons NAME ICONS
await_icons() {
	await "$1" "$2" tube_read "$SIM/icons"
}

set_up() {
	printf '#!/bin/bash\nexec setpriv --reuid 0 --regid 0 --clear-groups "$@"\n' |
		install /dev/stdin /usr/bin/sudo
	mkdir -p /done /home/pi/Music /var/lib/mpd/{music,playlists}
	wav /home/pi/Music/Daybreak.wav 90 44100 /dev/urandom
	cp /home/pi/Music/{Daybreak,Tide}.wav
	chown -R pi /home/pi
	chown -R mpd /var/lib/mpd
	echo 'pcm.!default { type null }' >/etc/asound.conf
	echo 'sessioncontrol = { session_timeout = 0; };' >/etc/shairport-sync.conf
	echo "DAEMON_ARGS='-o dummy'" >/etc/default/shairport-sync
	echo '127.0.0.1 homeassistant.local' >>/etc/hosts
	must mosquitto_passwd -c -b /run/logins vfd secret
	chown mosquitto /run/logins
	printf '%s\n' 'listener 1883 127.0.0.1' 'password_file /run/logins' >/run/mosquitto.conf
	must systemd-run -q -u broker /usr/sbin/mosquitto -c /run/mosquitto.conf
	set_time 16:04:00
}

# Publishes what the automation in the next block would, for a sensor that reads 8.5.
play_home_assistant() {
	next_block
	mosquitto_pub -u vfd -P secret -t "$(sed -n 's/^ *topic: //p' "$BLOCK")" \
		-m "$(sed -n 's/{{ trigger.to_state.state }}/8.5/; s/^ *payload: "\(.*\)"/\1/p' "$BLOCK")"
}

# With real attributes, a real log and a password in use.
report() {
	echo nonsense 2>/dev/null >"$SYS/cgram"
	as_user sudo vfd-setup report >/out/report 2>&1
	like "a report has the board, the panel, its attributes, the log and the settings" "$(</out/report)" \
		'Pi 4.*installed: [0-9].*vfd-futaba,reset=25.*digits=8.*cgram: line 1.*CLOCK_FACE=bold'
	unlike "but no password, host or text" "$(</out/report)" 'secret|homeassistant|outside|°C'
	like "and asks for sudo where it needs that" "$(as_user vfd-setup report)" 'vfd.conf.*without sudo'
}

guide_clock() {
	PAGE=guide-clock
	step "the module is enabled"
	ok "with its pins" grep -x dtoverlay=vfd-futaba,reset=25,en=24 $CONFIG_TXT
	reboot futaba
	step "the user may write to it"
	expect_text "and the tube shows that" HELLO
	step "the clock starts"
	like "in the zone that was set" "$(readlink /etc/localtime)" Europe/Lisbon
	set_time 16:04:20
	await_like "in bold digits" "$BOLD_CLOCK"
	take_picture
	step "MQTT starts"
	like "and announces a device named VFD" \
		"$(mosquitto_sub -u vfd -P secret -t 'homeassistant/#' -C 1 -W 30)" '"name": "VFD"'
	set_time 01:00:00
	await_attribute "the tube is off at night" lit 0
	step "an alert is sent"
	await_shown "which shows" Doorbell
	await_attribute "and lights the tube" lit 1
	set_time 16:05:00
	must play_home_assistant
	await_shown "the automation's temperature shows" '8.5°C'
	await_like "in turn with the clock" "$BOLD_CLOCK"
	report
	start_afresh
	must systemctl stop broker
}

guide_streamer() {
	local sender
	PAGE=guide-streamer
	step "the module is enabled"
	reboot futaba-16cell
	step "mpd starts"
	step "and plays"
	step "its recipe starts"
	await_like "and shows the song" '▶ Daybreak +0:[0-9]{2}'
	take_picture
	step "the volume is changed"
	await_shown "which shows" 'VOL 40'
	# A spectrum is costly to emulate, so it gets few frames and short turns.
	echo SPECTRUM_RATE=4 >>/etc/vfd/vfd.conf
	echo 1500 >"$SYS/page_ms"
	step "the spectrum starts"
	await_like "and shows" "$BANDS"
	await_like "in turn with the song" '▶ (Daybreak|Tide) .*'
	unlike "both of mpd's outputs work" "$(journalctl -u mpd -o cat)" 'speakers|"vfd"'
	step "AirPlay starts"
	must systemctl start shairport-sync
	await_port 5000
	python3 selftests/clients/airplay-sender.py Rivers Ana &
	sender=$!
	await_shown "a phone's song shows" '▶ Rivers - Ana'
	stop $sender
	await_like "until the phone goes" '⏸ (Daybreak|Tide) .*'
	must mpc -q stop
	await_like "without music, the time shows" "$CLOCK"
	start_afresh
	must systemctl stop shairport-sync
}

guide_hifi() {
	local play='0 2' next='1 0' previous='1 1' stop='3 3'
	PAGE=guide-hifi
	wire dvf3060
	step "the panel is tried"
	must udevadm settle
	must tube_use "$TUBE"
	expect_text "and counts its cells" 1234567890
	step "an icon is lit"
	expect_icons "which is DVD" 0,9
	step "the panel is enabled"
	reboot dvf3060
	must mpc -q play 1
	must mpc -q stop
	step "the recipe starts"
	await_like "and shows the time" "$CLOCK"
	# shellcheck disable=SC2086 # Each key is two numbers.
	{
		press $play
		await_like "the play key starts the song, in capitals" 'DAYBREAK.*'
		await_icons "and lights the play icon" 11,0
		take_picture
		press $next
		await_like "next skips" 'TIDE.*'
		press $previous
		await_like "previous goes back" 'DAYBREAK.*'
		press $play
		await_icons "play also pauses" 11,1
		press $stop
		await_like "stop brings the time back" "$CLOCK"
	}
	start_afresh
	must systemctl stop mpd
}

programming() {
	local program
	PAGE=programming
	wire futaba
	attach futaba
	step "the shell script is installed"
	await_like "and shows the uptime" 'Up [0-9]+m'
	start_afresh
	step "Python says hello"
	expect_text "on the tube" Hello
	show ''
	tube_clear
	step "Python shows a page"
	like "with a glyph, a field and a number" "$(tube_history)" "($GLYPH|♥)A lett3"
	expect_text "and clears it" ''
	expect_state "at half brightness" duty $((($(<"$SYS/max_duty") + 2) / 2 - 1))

	wire dvf3060
	attach dvf3060
	next_block
	run_block &
	program=$!
	await_icons "Python lights an icon" 11,0
	nap 1
	press 3 3
	await_like "and names a key" 'KEY_[S5]T[O0]PCD'
	ok "which ends it" wait $program
	step "the C program runs"
	await_like "and shows its text" '21.C'
}

set_up
guide_clock
guide_streamer
guide_hifi
programming
is "no block is left out" "$(find /pages -type f)" ''
is "each line that is not run is still in a guide" \
	"$(printf '%s\n' "${NOT_RUN[@]}" | grep -vxFf <(cat /done/*.sh))" ''
done_testing
