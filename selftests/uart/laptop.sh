#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The guest of selftests/host/usb-adapter.sh, once systemd has booted it.
# @kernels stock-amd64
# @include selftests/harness/systemd-guest.sh selftests/lib/usb-serial.sh
# @packages python3-minimal python3.11-minimal libpython3.11-stdlib device-tree-compiler
. selftests/lib/uart.sh
. selftests/lib/usb-serial.sh

WAIT_SECONDS=60
UART_DEV=/dev/vfd0

displays() {
	compgen -G '/dev/vfd*'
}

clocks() {
	grep -l vfd-ragingbits /sys/class/rtc/*/name | wc -l
}

# plug_in NAME [USB-PORT]: and wait for udev.
plug_in() {
	usb_plug "$@"
	must udevadm settle
}

shows_time() {
	[[ $(uart_text) != ??:??:?? ]] || echo yes
}

# As in Debian, systemd mounts configfs once that is loaded.
rm /etc/systemd/system/modprobe@.service
must systemctl daemon-reload
usb_start
plug_in "the adapter is plugged in"

ok "try takes the port" vfd-setup try ragingbits-uart tty=/dev/ttyUSB0
uart_show TRIED
expect_uart_text "and the module shows text" TRIED
ok "try off gives it back" eval 'vfd-setup try off && stty -F /dev/ttyUSB0'

ok "enable takes the port" vfd-setup enable ragingbits-uart tty=/dev/ttyUSB0
echo HELLO >/dev/vfd0
expect_uart_text "the module shows HELLO" HELLO
is "its clock is an RTC" "$(clocks)" 1
ok "check finds all in order" vfd-setup check

usb_unplug "the adapter is pulled out"
must udevadm settle
is "the display and its clock go with it" "$(displays)$(clocks)" 0
fails "check says what is missing" 'plug' vfd-setup check

uart_clear
plug_in "it is plugged in again"
is "udev brings the display and its clock back" "$(displays) $(clocks)" '/dev/vfd0 1'
echo HELLO >/dev/vfd0
uart_sync
like "and the module shows HELLO again" "$(uart_log) $(uart_text)" '^0 \|.*0HELLO HELLO$'

must systemctl enable -q --now vfd@clock
eventually "a recipe runs" yes shows_time
usb_unplug "the adapter is pulled out under it"
eventually "which stops the recipe" inactive systemctl show -P ActiveState vfd@clock

# As at boot, the rule finds no module loaded and configfs not mounted.
must rmdir /sys/kernel/config/vfd/*
must umount /sys/kernel/config
must rmmod vfd_attach vfd_ragingbits vfd_core configfs
must udevadm settle
plug_in "it is plugged into another socket" 2
is "the display comes with nothing loaded before" "$(displays)" /dev/vfd0
eventually "and so is its recipe" yes shows_time

must systemctl disable -q --now vfd@clock
ok "disable takes the port's name" vfd-setup disable /dev/ttyUSB0
usb_unplug "the adapter is pulled out once more"
plug_in "and plugged in"
is "it is then an ordinary port" "$(displays)$(stty -F /dev/ttyUSB0 speed)" 9600
done_testing
