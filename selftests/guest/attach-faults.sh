#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# An attachment that lacks memory, at each of its allocations, gives its bus and pins back.
# @kernels debug
# @overlay selftests/guest/attach.dtso selftests/guest/attach-tty.dtso
# @qemu -chardev socket,id=module,path=$RUN/uart,server=on,wait=off
# @qemu -chardev socket,id=host,path=$RUN/uart
# @qemu -device pci-serial,addr=8,chardev=module -device pci-serial,addr=9,chardev=host
# @leaks yes
. selftests/lib/tube.sh
. selftests/lib/uart.sh
. selftests/lib/attach.sh
. selftests/lib/faults.sh

PT6315=('princeton,segment-bits=0 1 2 3 4 5 6 7 8 9 10 11 12 13' display-width-chars=8)

# What an attachment could leave behind, into REPLY.
get_holdings() {
	local lines
	mapfile -t lines </sys/kernel/debug/gpio
	REPLY=$(printf '%s\n' "${lines[@]}" /dev/{vfd,spidev}* /sys/bus/spi/devices/* \
		/sys/bus/platform/devices/vfd-* /sys/kernel/software_nodes/*)
}

# fail_each NAME LEAST BUS COMPATIBLE WORD...: ends with the display attached.
fail_each() {
	local before n FAILED_WRITES=0 left=
	get_holdings
	before=$REPLY
	prepare faulty "${@:3}"
	for ((n = 1; ; n++)); do
		write_failing $n "$FOLDER/live" 1 || break
		echo 0 >"$FOLDER/live"
		get_holdings
		[[ $REPLY == "$before" ]] || left+=" $n"
	done
	within "$1: each allocation fails in turn" "$FAILED_WRITES" "$2" $n
	is "$1: and nothing is left taken" "$left" ''
	must go_live
}

# test_tube TUBE BUS COMPATIBLE WORD...
test_tube() {
	TUBE=$1 SIM=$SIM_ROOT/$1
	fail_each "$1" 10 "${@:2}"
	show WORKS
	expect_text "$1: the display works afterwards" WORKS
	detach
}

bus_of() {
	local host=("/sys/bus/platform/devices/$1"/spi_master/spi*)
	echo "${host[0]##*/}.0"
}

tube_load
must modprobe -a vfd-{sim-uart,pt6302,pt6315,ragingbits,spi-gpio}
attach_load
aim_faults_at attach_ 7

prepare text '' princeton,pt6302
FAILED_WRITES=0
for ((n = 1; ; n++)); do
	write_failing $n "$FOLDER/property" "node$n/inner/function=6100" || break
done
within "each allocation for a property fails in turn" "$FAILED_WRITES" 4 $n
detach

test_tube spare "$(bus_of spare)" princeton,pt6315 "${PT6315[@]}" \
	'leds/led@1,f/reg=1 15' 'leds/led@1,f/function="play"'
test_tube empty "$(bus_of empty)" princeton,pt6302 display-width-chars=8 'princeton,rom-mask=3' \
	reset_gpio=empty:0 enable_gpio=empty:1
test_tube pins gpio princeton,pt6315 "${PT6315[@]}" data_gpio=pins:4 clock_gpio=pins:3 select_gpio=pins:2

port=$(find /sys/bus/pci/devices/0000:00:09.0/ -name 'ttyS*')
fail_each tty 10 "$(device_number "$port")" ragingbits,vfd8-uart reset_gpio=vfd-sim-uart:0
UART_DEV=$DEV
uart_show WORKS
expect_uart_text "tty: the display works afterwards" WORKS
detach

aim_faults_at devm_vfd_pin_get 7
fail_each "reset and EN" 4 "$(bus_of empty)" princeton,pt6302 reset_gpio=empty:0 enable_gpio=empty:1
detach
done_testing
