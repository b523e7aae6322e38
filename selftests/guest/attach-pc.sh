#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# A PC, whose kernel has no device-tree support: a panel on SPI, and the UART module on USB.
# @kernels stock-amd64
# @include selftests/lib/usb-serial.sh
# @modules spidev
. selftests/lib/tube.sh
. selftests/lib/uart.sh
. selftests/lib/usb-serial.sh
. selftests/lib/attach.sh

clocks() {
	grep -l vfd-ragingbits /sys/class/rtc/*/name
}

is "the kernel has no device-tree support" "$(grep -c ' of_find_node_opts_by_path$' /proc/kallsyms)" 0
attach_load

tube_add pt6315 driver=spidev instant
attach panel "${SPI##*/}" princeton,pt6315 display-width-chars=8 \
	'princeton,segment-bits=0 1 2 3 4 5 6 7 8 9 10 11 12 13' \
	'leds/led@1,f/reg=1 15' 'leds/led@1,f/function="play"' 'leds/led@1,f/default-state="on"'
show HELLO
expect_text "a PT6315 works in place of spidev" HELLO
expect_icons "with its icons" 1,15
detach
ok "and spidev gets the device back" tube_use "$TUBE"

expect_not_attached "a port with no UART behind it is not taken for a silent module" 'No such device' \
	'cannot open.*ENODEV' "$(device_number ttyS3)" ragingbits,vfd8-uart

usb_start
usb_plug "the adapter is plugged in"
attach usb "$(device_number ttyUSB0)" ragingbits,vfd8-uart
UART_DEV=$DEV
uart_show HELLO
expect_uart_text "the UART module shows HELLO" HELLO
like "its clock can be read" "$(cat "$(dirname "$(clocks)")/date")" '^2022-11-0'

exec {file}>"$DEV"
uart_clear
uart_fault mute 1000
echo WAITING >&"$file"
sync "$DEV" 2>/tmp/sync &
waiter=$!
eventually "a request is under way" WAITING uart_text
usb_unplug "the adapter is pulled out"
wait $waiter
like "whoever waited for the request gets an error" "$(</tmp/sync)" 'sync: .+'
fails "an open file gets ENODEV" 'No such device' eval "echo >&$file"
is "the display and its clock are gone" "$(<"$FOLDER/live") $(compgen -G '/dev/vfd*')$(clocks)" '0 '
uart_fault mute 0

usb_plug "it comes back under the same name"
must go_live
uart_show HELLO
expect_uart_text "and the module shows HELLO again" HELLO
detach
is "detaching blanks it" "$(uart_text)" ''
done_testing
