#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# With no overlay: a description of one's own, three GPIOs, buses with no device, and shared wires.
# @include selftests/lib/owner.sh
# @include selftests/lib/python.sh
# @overlay selftests/guest/try-any.dtso
# @packages udev
# @kernels stock
# @tier slow
. selftests/lib/owner.sh

OWN='/tmp/my panel.dtsi'
THREE=(data=bare:4 clock=bare:3 select=bare:2)
SHARED=(reset=left:0 en=left:1)

expect_key() {
	local event=("$SYS"/device/input/input*/event*) fd code
	exec {fd}<"/dev/input/${event[0]##*/}"
	tube_ctl key 0 0 1
	read -ra code < <(timeout 20 dd bs=48 count=1 status=none <&"$fd" | od -An -v -j42 -N2 -t u2)
	tube_ctl key 0 0 0
	exec {fd}<&-
	is "$1" "${code[0]}" 256
}

# expect_own_panel NAME
expect_own_panel() {
	show 'AT  12:34:56'
	expect_text "$1: its segments and colons" 'AT  12:34:56'
	expect_icons "$1: its icon, but not the disabled one" 1,15
	expect_state "$1: its port's LED" leds 2
	expect_key "$1: its key"
}

# refuses_edited_panel NAME REGEX EDIT: a description with that edit.
refuses_edited_panel() {
	sed "$3" "$OWN" >/tmp/bad.dtsi
	tube_ctl clear
	fails "$1" "$2" setup try /tmp/bad.dtsi
	is "$1: nothing is sent, and spidev keeps the device" "$(tube_count frames) $(holder)" '0 spidev:'
}

# expect_hello TUBE NUMBER NAME
expect_hello() {
	use_bus "$1"
	use_display "vfd$2"
	show HELLO
	expect_text "$3" HELLO
}

start_udev
ln -s "$TOP/scripts/vfd-setup" /usr/local/bin
tube_load
write_own_panel "$OWN"

use_bus panel
fails "only root can attach a display" 'try needs root' su nobody -c 'scripts/vfd-setup try dvd27'
refuses_edited_panel "the driver's refusal names the property" 'segment-bits.*twice' 's/<13 8 2/<13 13 2/'
refuses_edited_panel "so does the binding's" 'linux,keymap: there is no column 2' 's/<0x100>/<0x20100>/'
refuses_edited_panel "and so does a reference to a supply" 'vdd-supply refers to &wires' 's/^reversed;/vdd-supply = <\&wires>;/'

like "try takes a description of one's own, and prints its command" \
	"$(setup try "$OWN" speed=100000 keep number=7)" "enable '$OWN' speed=100000 keep=1 number=7 spi=$BUS\$"
use_display vfd7
expect_own_panel "on spidev"
echo 0 >"$SYS/refresh_ms"
tube_clear
show 8888888888
within "speed= slows the bus to 80 us a byte" $(($(tube_count bus_ns) / $(tube_count bytes))) 80000 100000

use_bus left
echo 'compatible = "futaba,8-md-06inkm"; reset-gpios = <&wires 0 1>; enable-gpios = <&wires 1 0>;' >/tmp/pins.dtsi
must setup try /tmp/pins.dtsi "spi=$BUS" number=1 >/dev/null
expect_hello left 1 "a description may name its own pins, on a bus that has no device"
must setup try off >/dev/null
ok "and the device goes with the display" test ! -e "$SPI"

use_bus vfd-sim-select
chip=(/sys/devices/platform/vfd-sim-select/gpiochip*)
twin=("reset=${chip[0]##*/}:0" "en=${chip[0]##*/}:1" "spi=$BUS")
TUBE=twin SIM=$SIM_ROOT/twin
ok "a rule of 0.2.0 may name a chip whose label is not its own" setup attach futaba "${twin[@]}"
like "which keeps its name" "$(setup try futaba "${twin[@]}")" "enable futaba ${twin[*]}\$"
expect_text "and starts the module" 12345678
fails "but cannot be a bus" 'data=.*several GPIO chips' setup try dvd27 "${THREE[@]}" "data=${twin[0]#*=}"
must setup try off >/dev/null
is "its pins are given back" "$(tube_state enable) $(grep -c sysfs /sys/kernel/debug/gpio)" '0 0'

use_bus left
ok "enable takes three GPIOs" setup enable "$OWN" "${THREE[@]}" keys=data number=4
ok "and a bus with no device" setup enable futaba "spi=$BUS" "${SHARED[@]}" number=1
use_bus right
fails "a shared reset needs a shared EN" 'give en=left:1' setup enable futaba "spi=$BUS" reset=left:0
ok "a second module shares both wires" setup enable futaba "spi=$BUS" "${SHARED[@]}" number=2
expect_hello right 2 "and lights"
expect_hello left 1 "as the first still does"

# The rule must have a copy of its own.
rm "$OWN"
must rmdir /sys/kernel/config/vfd/*
must rmmod vfd_sim
must modprobe vfd-sim panels=none
must udevadm settle
expect_hello left 1 "when the buses appear again, udev attaches the first"
expect_hello right 2 "and the second"
TUBE=bare SIM=$SIM_ROOT/bare
use_display vfd4
expect_own_panel "on three GPIOs"
is "each once" "$(grep -c ' is /dev/vfd' /tmp/log)" 3
fails "check finds every rule's display" 'ok +binding: +vfd1 vfd2 vfd4' setup check

must setup disable "$OWN" >/dev/null
is "disable by its path removes that rule and its copy" "$(cd /etc/udev && echo */*)" \
	"$(cd /etc/udev && echo rules.d/90-vfd-spi*)"
must setup disable >/dev/null
done_testing
