#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The guest of selftests/host/upgrade-running.sh. dpkg upgrades 0.2.0 while its recipes run. They
# must work before the reboot, when the old driver is still loaded, and after it.
# @include selftests/harness/systemd-guest.sh
# @overlay selftests/clients/upgrade.dtso selftests/released/0.2.0/pi-futaba.dts
# @packages python3-minimal python3.11-minimal libpython3.11-stdlib python3-mpd
# @packages dpkg tar diffutils mosquitto mosquitto-clients cpp cpp-12 device-tree-compiler
# @append vfd_sim.panels=none
# @qemu -m 1536
. selftests/lib/clients.sh

RECIPES=(vfd@{mpd,mqtt,doorbell})
WAIT_SECONDS=30
SONG='▶ Tide - Al.*'
CLOCK=' *[0-9]{2}h[0-9]{2}'

# Compiling would take a guest half an hour, and the suite "upgrade" runs the real DKMS.
stand_in_for_dkms() {
	install -D /dev/stdin /usr/lib/dkms/common.postinst <<-'EOF'
		#!/bin/sh
		cd /lib/modules/* && rm $(ls vfd-*.ko | grep -v vfd-sim) && cp /opt/dkms/"$2"/*.ko . && depmod
	EOF
	ln -s /bin/true /usr/bin/dkms
}

install_package() {
	dpkg -i --force-depends,bad-path "/opt/$1.deb" </dev/null
}

# To the display, a reboot is this: it goes, and comes back under the installed driver.
reboot() {
	must tube_unbind
	eventually "the recipes stop with the display" '' \
		systemctl list-units --plain --no-legend --state=active,deactivating 'vfd@*'
	must modprobe -r vfd-futaba
	must test ! -e /sys/module/vfd_core
	must modprobe vfd-futaba
	must udevadm settle
	must tube_use front
}

publish() {
	must mosquitto_pub -h 127.0.0.1 -u kitchen -P 'two words' -t "vfd/$1" "${@:2}"
}

main_processes() {
	systemctl show -P MainPID "${RECIPES[@]}" | xargs
}

start_servers() {
	mkdir /tmp/music
	wav /tmp/music/a.wav 900 8000 /dev/zero
	cue /tmp/music/a.cue Al Tide
	mpd_conf 'type "null"'
	must systemd-run -q -u mpd mpd --no-daemon --stderr /tmp/mpd.conf
	must mosquitto_passwd -c -b /run/logins kitchen 'two words'
	chown mosquitto /run/logins
	printf '%s\n' 'listener 1883 127.0.0.1' 'password_file /run/logins' >/run/mosquitto.conf
	must systemd-run -q -u broker /usr/sbin/mosquitto -c /run/mosquitto.conf
	await_port 6600
	must mpc -q update --wait
	must mpc -q load a.cue
}

# The guest has booted with the overlay that this "enable" makes.
set_up_as_an_owner() {
	rm /etc/udev/rules.d/*vfd*.rules
	mkdir -p /var/lib/dpkg /var/log
	ok "0.2.0 installs" install_package old
	ok "and enables the panel" vfd-setup enable futaba digits=12 reversed reset=0 en=1
	printf '%s\n' duty=100 scroll_step_ms=150 CLOCK_FORMAT=%Hh%M CLOCK_NIGHT=never MQTT_USER=kitchen \
		'MQTT_PASSWORD="two words"' 'RING="Ding dong"' >>/etc/vfd/vfd.conf
	chmod 600 /etc/vfd/vfd.conf
	install -D /dev/stdin /etc/vfd/recipes/doorbell <<-'EOF'
		#!/bin/bash
		. /usr/share/vfd/recipes/display.sh
		while nap 0.5; do
			[[ ! -e /run/ring ]] || notice "$RING"
		done
	EOF
	must systemctl -q enable "${RECIPES[@]}"
}

# expect_working WHEN
expect_working() {
	must mpc -q play
	await_like "$1: the song shows" "$SONG"
	tube_clear
	must mpc -q stop
	await_like "$1: and without it the clock, in the owner's format" "$CLOCK"
	publish notice -m Parcel
	await_shown "$1: MQTT logs in, and shows a notice" Parcel
	touch /run/ring
	await_shown "$1: the owner's recipe has its variable" 'Ding dong'
	rm /run/ring
	await_like "$1: the clock comes back" "$CLOCK"
	unlike "$1: no escape has shown as text" "$(tube_history)" '[;,[]'
	is "$1: the settings hold" "$(cat "$SYS"/{duty,scroll_step_ms} | xargs)" '100 150'
	is "$1: no recipe has failed" \
		"$(systemctl show -P NRestarts "${RECIPES[@]}" | xargs) $(systemctl is-active "${RECIPES[@]}" | xargs)" \
		'0 0 0 active active active'
}

stand_in_for_dkms
start_servers
must tube_use front
set_up_as_an_owner
reboot
expect_working 0.2.0

must mpc -q play
await_like "a song is playing" "$SONG"
stored=$(ls -l /etc/vfd/vfd.conf; cat /etc/vfd/vfd.conf /boot/firmware/config.txt)
processes=$(main_processes)
ok "the new package installs, and asks nothing" install_package new
must udevadm settle
is "it leaves what the owner stored" \
	"$(ls -l /etc/vfd/vfd.conf; cat /etc/vfd/vfd.conf /boot/firmware/config.txt)" "$stored"
is "systemd has read the new unit" "$(systemctl show -P NeedDaemonReload vfd@mpd)" no
expect_working "after the upgrade"
is "the old recipes have run on" "$(main_processes)" "$processes"

tube_clear
must systemctl restart 'vfd@*'
nap 3
unlike "restarting them shows no escape as text" "$(tube_history)" '[;,[]'
expect_working "new recipes on the old driver"
# Where this tree stands in for 0.2.0, the loaded driver is no older.
if [[ ! -e $SYS/pages ]]; then
	journalctl --sync
	like "the log advises a reboot" "$(journalctl -t vfd@mpd -o cat)" 'older.*reboot'
	like "so does vfd-setup check" "$(vfd-setup check)" 'note +module: .*reboot'
	fails "and so does the library" 'older.*reboot' python3 -c 'import vfd; vfd.Display().show("Hi")'
	echo Playing Rain | /usr/share/vfd/recipes/now-playing >"$DEV"
	expect_text "a recipe in bash does without pages too" '▶ Rain'
fi

reboot
expect_working "after the reboot"
publish page/out -m 'Out 8°C'
await_shown "a page takes its turn" 'Out 8°C'
await_like "with the clock" "$CLOCK"
unlike "vfd-setup check is content" "$(vfd-setup check || echo FAIL)" 'FAIL|reboot'
done_testing
