#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The UART module on an ordinary tty, through the line discipline.
# @kernels stock debug oldest newest
# @overlay selftests/guest/attach-tty.dtso
# @qemu -chardev socket,id=module,path=$RUN/uart,server=on,wait=off
# @qemu -chardev socket,id=host,path=$RUN/uart
# @qemu -device pci-serial,addr=8,chardev=module -device pci-serial,addr=9,chardev=host
# @packages util-linux util-linux-extra
# @leaks yes
. selftests/lib/uart.sh
. selftests/lib/attach.sh

SLOT=0000:00:09.0
PINS=(reset_gpio=vfd-sim-uart:0 enable_gpio=vfd-sim-uart:1)

find_port() {
	PORT=$(find /sys/bus/pci/devices/$SLOT/ -name 'ttyS*')
	PORT=/dev/${PORT##*/}
	BUS=$(device_number "$PORT")
}

find_display() {
	local clock=("$SYS"/device/rtc/rtc*)
	UART_DEV=$DEV UART_RTC=/dev/${clock[0]##*/}
}

attach_module() {
	attach module "$BUS" ragingbits,vfd8-uart "$@"
	find_display
}

must modprobe vfd-sim-uart
attach_load
find_port
stty -F "$PORT" 300 parenb cstopb crtscts echo
settings=$(stty -F "$PORT" -g)

attach_module display-width-chars=6 linux,display-number=3
uart_clear
uart_show HELLO
expect_uart_log "the module shows text, whatever the port's settings were" 0HELLO
is "with its properties" "$VFD $(<"$SYS/digits")" 'vfd3 6'
expect_uart_attributes "$SYS"
uart_show 'A line with ~ and a bell ring that scrolls'
expect_uart_text "a long line is sent whole" 'A line with ~ and a bell ring that scrolls'
echo time >"$SYS/mode"
uart_sync
like "it shows its clock" "$(uart_text)" '^10:4[89]:'
date -us '2031-05-06 07:08:09' >/dev/null
ok "the clock can be set" busybox hwclock -wuf "$UART_RTC"
like "and read" "$(busybox hwclock -ruf "$UART_RTC")" 'May  6 07:08:.. 2031'
fails "no program can open the port meanwhile" 'busy' stty -F "$PORT"
detach
is "detaching blanks the tube" "$(uart_text)" ''
is "and gives the port back with its settings" "$(stty -F "$PORT" -g)" "$settings"
fails "a program cannot set the line discipline itself" 'not permitted' ldattach 29 "$PORT"

uart_clear
expect_not_attached "a bad property is refused by name" 'No such device or address' \
	'display-width-chars: 9 is over' "$BUS" ragingbits,vfd8-uart display-width-chars=9
expect_uart_log "before anything is sent" ''
uart_fault deaf 3
expect_not_attached "a silent module is refused" 'No such device or address' \
	'ETIMEDOUT: cannot start the display' "$BUS" ragingbits,vfd8-uart
ok "and the port is free again" stty -F "$PORT"

uart_clear
attach_module "${PINS[@]}"
uart_fault hang 1
uart_show hung
like "reset and a power switch work too" "$(uart_log)" \
	'^power off\|power on\|0 \|.*0hung\|reset low\|reset high\|0hung$'
uart_clear
detach
expect_uart_log "and are left off" '0 |power off|reset low'

attach_module "${PINS[@]}"
exec {display}>"$DEV" {clock}<"$UART_RTC"
uart_fault mute 1000
echo waiting >&"$display"
sync "$DEV" 2>/tmp/sync &
eventually "a request is under way" waiting uart_text
uart_timed eval "echo $SLOT >/sys/bus/pci/drivers/serial/unbind"
within "removing the port waits for no further try" "$UART_MS" 0 1500
wait
like "whoever waited for the request gets an error" "$(</tmp/sync)" 'sync: .+'
fails "an open file gets ENODEV" 'No such device' eval "echo >&$display"
is "the display is gone" "$(<"$FOLDER/live") $(compgen -G '/dev/vfd*')" '0 '
exec {display}>&- {clock}<&-
uart_fault mute 0

echo $SLOT >/sys/bus/pci/drivers/serial/bind
find_port
echo "$BUS" >"$FOLDER/bus"
must go_live
find_display
uart_show again
expect_uart_text "it can be attached again when the port is back" again
must rmmod vfd_ragingbits
is "unloading its driver blanks it" "$(uart_text)$(<"$FOLDER/display")" ''
detach
done_testing
