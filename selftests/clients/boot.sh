#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The guest of selftests/host/boot.sh, once it has booted.
# @include selftests/harness/systemd-guest.sh
# @overlay selftests/clients/boot.dtso
# @modules ledtrig-pattern ledtrig-backlight dummy
# @include selftests/lib/python.sh
# @packages iproute2
# @append vfd_sim.panels=none
. selftests/lib/clients.sh

CLOCK='[0-9]{2}:[0-9]{2}:[0-9]{2}'

# as_member COMMAND...: as a user who has group video and no more.
as_member() {
	setpriv --reuid 65534 --regid 65534 --groups video "$@"
}

# unit_has UNIT PROPERTY
unit_has() {
	systemctl show -P "$2" "$1"
}

expect_kept_settings() {
	is "$1" "$(cat "$SYS"/{duty,scroll_style,scroll_step_ms,digits,page_ms} | xargs)" '3 dots 150 8 4000'
}

after_boot() {
	await_like "the clock is there after the boot" "$CLOCK"
	unlike "it does not run as root" "$(stat -c %u "/proc/$(unit_has vfd@clock MainPID)")" '^0?$'
	expect_kept_settings "the display has its kept settings"
	like "and those that are wrong are in the log" "$(journalctl -t vfd -o cat)" \
		"line [0-9]+: vfd0 refuses digits=99.*no setting 'dutty'.*not NAME=VALUE.*DUTY is not set"
	is "no unit has failed" "$(systemctl --failed --plain --no-legend)" ''
}

permissions() {
	local led=/sys/class/leds/$VFD::backlight
	must modprobe -a ledtrig-pattern ledtrig-backlight
	is "group video may write every attribute" \
		"$(as_member find "$SYS/" -maxdepth 1 -type f -perm -200 ! -writable -printf '%f ')" 'uevent '
	ok "and the device, and an LED's brightness and trigger" as_member bash -ec \
		"echo >$DEV; echo 2 >$SYS/duty; echo 4 >$led/brightness; echo pattern >$led/trigger"
	udevadm settle
	ok "and the trigger's pattern" as_member bash -c "echo '1 500 8 500' >$led/pattern"
	# It stands in for hr_pattern, which this kernel lacks.
	echo backlight >"$led/trigger"
	udevadm settle
	must test -w "$led/inverted"
	fails "but no file that the rule does not name" 'Permission denied' \
		as_member bash -c ": >$led/inverted"
	echo none >"$led/trigger"
	echo 4 >"$led/brightness"
}

with_the_device() {
	must tube_unbind
	eventually "the service stops with the device" inactive unit_has vfd@clock ActiveState
	must tube_bind
	await_like "and starts with it" "$CLOCK"
	expect_kept_settings "with the kept settings again"
	printf '%s\n' vfd0_duty=5 CLOCK_FORMAT=%Hh%M >>/etc/vfd/vfd.conf
	must udevadm trigger --settle "$DEV"
	must systemctl restart 'vfd@*'
	await_like "a changed variable needs no reboot" '[0-9]{2}h[0-9]{2}'
	expect_state "nor does an attribute" duty 5
	must systemctl -q disable --no-reload --now vfd@clock
	expect_text "a clock that is stopped shows no stale time" ''
}

own_recipes() {
	install -D /dev/stdin /etc/vfd/recipes/hello <<<$'#!/bin/sh\necho Hello'
	must systemctl -q enable --now vfd@hello
	await_shown "enable --now runs a recipe of one's own" Hello
	nap 1
	expect_text "whose text outlasts it" Hello
	ok "it is enabled as the clock was" test -L /etc/systemd/system/dev-vfd0.device.wants/vfd@hello.service
	must systemctl -q disable --no-reload --now vfd@hello
	must systemctl start vfd@klock
	eventually "a misspelt recipe fails for good" failed unit_has vfd@klock ActiveState
	journalctl --sync
	like "with the list" "$(journalctl -t vfd@klock -o cat)" 'only: hello .*clock .*lcdproc librespot mpd mqtt now-playing'
}

# An earlier interface has an address too, as a bridge for containers would.
ip_address() {
	must modprobe dummy numdummies=2
	must ip address add 198.51.100.1/24 dev dummy0
	must ip address add 192.0.2.7/24 dev dummy1
	must ip link set dummy1 up
	must ip route add default dev dummy1
	echo cells >"$SYS/scroll_style"
	must systemctl start vfd@ip-address
	await_attribute "vfd@ip-address finds the default route's address" message 192.0.2.7
	await_like "and its end comes into view" '.*0\.2\.7.*'
	must systemctl stop vfd@ip-address
	expect_text "stopping it clears its page" ''
}

# own_recipe NAME COMMAND: start it, and wait for it to end.
own_recipe() {
	printf '#!/bin/bash\n%s\n' "$2" | install /dev/stdin "/etc/vfd/recipes/$1"
	must systemctl start "vfd@$1"
	eventually "vfd@$1 has run" exited unit_has "vfd@$1" SubState
}

secrets() {
	printf '%s\n' 'MQTT_PASSWORD="hunter2' "MQTT_PASSWORD='hunter\\\"\$2'" >>/etc/vfd/vfd.conf
	chmod 600 /etc/vfd/vfd.conf
	# shellcheck disable=SC2016 # For the recipe to expand.
	own_recipe needs 'echo "${MQTT_PASSWORD#hunter}"'
	# shellcheck disable=SC2016
	expect_text "a recipe that names the password gets it, from a file that only root reads" '\"$2'
	# shellcheck disable=SC2016
	own_recipe other 'printf "\e[LPother;%s\n" "$(env | grep -c hunter) $(id -Gn | grep -ow input)" # /tmp/x'
	must systemctl stop vfd@needs
	expect_text "no other does; it may read a panel's keys" '0 input'
	must systemctl stop vfd@other
	expect_text "vfd@NAME clears the page NAME" ''
	journalctl --sync
	like "the log names the open quote, and explains /tmp" "$(journalctl -t vfd@other -o cat)" \
		'MQTT_PASSWORD is never closed.*/tmp of its own'
	unlike "but has no password" "$(journalctl -o cat)" hunter
}

killed_at_night() {
	echo CLOCK_NIGHT=0-24 >>/etc/vfd/vfd.conf
	must systemctl start vfd@clock
	await_attribute "the clock dims" duty 0
	must systemctl kill -s KILL vfd@clock
	await_attribute "when all of its processes are killed, the duty comes back" duty 5
	expect_text "and its page has gone" ''
	must systemctl stop vfd@clock
}

second_display() {
	systemctl cat vfd@ | sed s/vfd0/vfd1/g >/etc/systemd/system/vfd1@.service
	tube_add pt6302 instant
	must systemctl start vfd1@hello
	await_shown "a copy of the template serves a second display" Hello
	is "which has settings of its own" "$(cat "$SYS"/{duty,scroll_step_ms} | xargs)" '6 300'
	tube_remove
	must tube_use front
}

# The display appears while Debian's LCDd waits for its turn.
as_at_boot() {
	must tube_unbind
	eventually "LCDd stops with the device" inactive unit_has vfd@lcdproc ActiveState
	must systemd-run -q --no-block -p Type=oneshot -p Before=lcdproc.service sleep 2
	must systemctl start --no-block lcdproc
	must tube_bind
}

lcdproc() {
	cp /etc/vfd/LCDd.conf /etc
	must systemctl start lcdproc
	await_port 13666
	sed -i 's/^Hello=.*/Hello=Ready/' /etc/vfd/LCDd.conf
	must systemctl -q enable --now vfd@lcdproc
	await_shown "vfd@lcdproc runs LCDd with the installed driver and configuration" Ready
	is "in place of Debian's service" "$(unit_has lcdproc ActiveState)" inactive
	as_at_boot
	await_shown "also when both are waiting to start, as at boot" Ready
	/usr/local/share/vfd/disable-recipes
	is "uninstalling stops and disables it" \
		"$(unit_has vfd@lcdproc ActiveState) $(systemctl is-enabled vfd@lcdproc)" 'inactive disabled'
}

must tube_use front
after_boot
permissions
with_the_device
own_recipes
secrets
killed_at_night
ip_address
second_display
lcdproc
must install -D -t /lib/systemd/system-shutdown /usr/local/share/vfd/safe-to-unplug
must systemctl start vfd@clock
done_testing
