#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Displays attached through configfs: in place of spidev, on a bus with no device and on GPIOs.
# @kernels stock debug oldest newest
# @overlay selftests/guest/attach.dtso
# @modules spidev
# @leaks yes
. selftests/lib/scene.sh
. selftests/lib/attach.sh

DEVICES=/sys/bus/platform/devices
PT6315=('princeton,segment-bits=0 1 2 3 4 5 6 7 8 9 10 11 12 13' display-width-chars=8)
# BTN_0, which no console would keep open
KEYS='linux,keymap=0x100'

# use TUBE: sets BUS to the first chip select of its controller.
use() {
	local host=("$DEVICES/$1"/spi_master/spi*)
	TUBE=$1 SIM=$SIM_ROOT/$1 BUS=${host[0]##*/}.0
	SPI=/sys/bus/spi/devices/$BUS
}

test_key() {
	local event=("$SYS"/device/input/input*/event*) fd code
	exec {fd}<"/dev/input/${event[0]##*/}"
	tube_ctl key 0 0 1
	code=$(timeout 5 dd bs=48 count=1 status=none <&"$fd" | od -An -v -w24 -t u2 |
		awk '$9 == 1 { print $10 "=" $11 }')
	tube_ctl key 0 0 0
	exec {fd}<&-
	is "$1" "$code" 256=1
}

spidev_state() {
	echo "$(<"$SPI/modalias") $(<"$SPI/driver_override")" "$SPI"/{spidev/*,software_node*,misc*}
}

test_spidev() {
	local before
	use spare
	before=$(spidev_state)
	like "spidev has the chip select" "$before" 'spidev/spidev[0-9]'

	attach panel "$BUS" 'acme,unknown|princeton,pt6315' "${PT6315[@]}" "$KEYS" \
		'leds/led@1,f/reg=1 15' 'leds/led@1,f/function="play"' \
		'port-leds/led@1/reg=1' 'port-leds/led@1/function="power"' \
		'port-leds/led@1/default-state="on"' linux,display-number=7
	is "the display gets the number that it asks for" "$VFD" vfd7
	show HELLO
	expect_text "a PT6315 with a segment map works in place of spidev" HELLO
	echo 1 >"/sys/class/leds/$VFD::play/brightness"
	nap 0.1
	expect_icons "and so do its icons" 1,15
	expect_state "its port's LEDs" leds 2
	test_key "and its keys"
	fails "a live description cannot be changed" 'resource busy' describe reversed
	expect_not_attached "a second display on the chip select is refused" 'resource busy' \
		"$BUS belongs to vfd-pt6315" "$BUS" princeton,pt6302
	use empty
	expect_not_attached "a second display with the number is refused" 'No such device or address' \
		'linux,display-number: vfd7 is taken' "$BUS" princeton,pt6302 linux,display-number=7
	use spare

	FOLDER=$ATTACH_ROOT/panel
	echo 0 >"$FOLDER/live"
	VFD=
	expect_state "detaching darkens the tube" lit 0
	is "and gives the device back to spidev" "$(spidev_state)" "$before"
	must go_live
	show AGAIN
	expect_text "the same folder can go live again" AGAIN
	detach
	is "removing the folder gives the device back too" "$(spidev_state)" "$before"

	tube_ctl clear
	expect_not_attached "a bad segment map is refused by name" 'No such device or address' \
		'princeton,segment-bits' "$BUS" princeton,pt6315 'princeton,segment-bits=0 1 2'
	expect_not_attached "and so is a bad icon" 'No such device or address' 'leds/led@0: reg' \
		"$BUS" princeton,pt6315 "${PT6315[@]}" 'leds/led@0/reg=99 0' 'leds/led@0/function="x"'
	expect_not_attached "and a speed of 0" 'Invalid argument' spi-max-frequency \
		"$BUS" princeton,pt6315 "${PT6315[@]}" spi-max-frequency=0
	expect_not_attached "and three wires on a bus that has four" 'Invalid argument' spi-3wire \
		"$BUS" princeton,pt6315 "${PT6315[@]}" spi-3wire
	expect_count "before anything is sent" frames 0
	is "and spidev has the device again" "$(spidev_state)" "$before"

	echo spidev >"$SPI/driver_override"
	before=$(spidev_state)
	attach panel "$BUS" princeton,pt6315 "${PT6315[@]}"
	show FORCED
	expect_text "a device that driver_override gives to spidev can be borrowed" FORCED
	detach
	is "and keeps its override" "$(spidev_state)" "$before"
}

test_own_children() {
	use parent
	attach panel "$BUS" princeton,pt6315 "${PT6315[@]}" 'leds/led@1,f/reg=1 15' \
		'leds/led@1,f/function="play"' 'leds/led@1,f/default-state="on"'
	expect_icons "a device's own child node wins over its namesake" 2,15
	echo 0 >"$FOLDER/live"
	ok "also the second time" go_live
	detach
	expect_not_attached "and no other child can join it" 'resource busy' 'port-leds: cannot join' \
		"$BUS" princeton,pt6315 "${PT6315[@]}" 'port-leds/led@1/reg=1'
}

# frame_ns SPEED: how long one frame takes at that speed, into REPLY.
frame_ns() {
	attach clock "$BUS" princeton,pt6302 "${PT6302[@]}" "spi-max-frequency=$1"
	tube_clear
	show 12345678
	tube_lookup counters bus_ns
	detach
}

test_empty_bus() {
	local PT6302=(display-width-chars=8 'princeton,rom-mask=3' reset_gpio=empty:0 enable_gpio=empty:1)
	local fast
	use empty
	attach clock "$BUS" princeton,pt6302 "${PT6302[@]}" reversed default-brightness=3
	show 'CLOCK 42'
	expect_text "a bus with no device gets one, with reset and EN" '24 KCOLC'
	expect_state "and a brightness" duty 2
	detach
	expect_state "detaching lowers EN" enable 0
	expect_state "and asserts reset" reset 1
	ok "and removes the device" test ! -e "$SPI"
	ok "and frees the pins" eval "! grep -E '[|(](reset|enable) ' /sys/kernel/debug/gpio"

	frame_ns 1000000
	fast=$REPLY
	frame_ns 50000
	within "a lower speed lengthens the frames" $((REPLY / fast)) 5 20

	tube_ctl clear
	expect_not_attached "a GPIO chip that does not exist is refused" 'No such device' \
		'reset_gpio: no GPIO chip is labelled absent' "$BUS" princeton,pt6302 reset_gpio=absent:0
	expect_not_attached "and a line that does not" 'No such device or address' reset-gpios \
		"$BUS" princeton,pt6302 reset_gpio=empty:99 enable_gpio=empty:1
	expect_not_attached "and one line in two roles" 'Invalid argument' \
		'enable_gpio is the same line as reset_gpio' \
		"$BUS" princeton,pt6302 reset_gpio=empty:0 enable_gpio=empty:0
	expect_count "before anything is sent" frames 0
	expect_state "or EN is raised" enable 0
	ok "and no device is left" test ! -e "$SPI"
}

test_gpios() {
	local wires=(data_gpio=pins:4 clock_gpio=pins:3 select_gpio=pins:2)
	TUBE=pins SIM=$SIM_ROOT/pins
	attach wired gpio princeton,pt6315 "${PT6315[@]}" "$KEYS" "${wires[@]}" keys_gpio=pins:5
	show 'ON PINS'
	expect_text "a display works on GPIOs" 'ON PINS'
	test_key "with keys on a fourth"
	expect_not_attached "its lines are refused to another" 'No such device or address' \
		'EBUSY: cannot get sck-gpios' gpio princeton,pt6302 "${wires[@]}"
	detach wired
	expect_state "detaching darkens it" lit 0
	is "and removes the bus" "$(compgen -G "$DEVICES/vfd-spi-gpio*")" ''

	TUBE=joined SIM=$SIM_ROOT/joined
	attach wired gpio princeton,pt6315 "${PT6315[@]}" "$KEYS" "${wires[@]/pins/joined}" spi-3wire
	show JOINED
	expect_text "and on three wires" JOINED
	test_key "with keys on the data wire"
	detach
	expect_not_attached "a bus without a clock is refused" 'Invalid argument' \
		'clock_gpio is missing' gpio princeton,pt6302 data_gpio=pins:4 select_gpio=pins:2
}

# On the machine's own GPIO controller, whose registers tell a line's direction.
test_inputs() {
	local chip=9030000.pl061 trace=/sys/kernel/debug/tracing
	attach wired gpio princeton,pt6302 "data_gpio=$chip:0" "clock_gpio=$chip:1" \
		"select_gpio=$chip:2" "reset_gpio=$chip:4" "enable_gpio=$chip:5"
	echo 1 >$trace/events/gpio/gpio_direction/enable
	detach
	is "every line is left as an input" "$(grep -c ' in (0)' $trace/trace)" 5
}

# The emulator's controller is removed under the display.
test_unplugging() {
	local file
	tube_add pt6302 driver=spidev instant
	BUS=${SPI##*/}
	attach gone "$BUS" princeton,pt6302 display-width-chars=8
	exec {file}>"$DEV"
	echo 'A title that is long enough to scroll' >&"$file"
	tube_remove
	is "when the controller goes, so does the display" \
		"$(<"$FOLDER/live")$(<"$FOLDER/display")" 0
	fails "and an open file gets ENODEV" 'No such device' eval "echo >&$file"
	exec {file}>&-
	detach
}

# This chip has GPIOs, and its device has a node of the device tree.
test_plugging_in_again() {
	use loose
	attach loose "$BUS" princeton,pt6302 display-width-chars=8
	VFD=
	must rmmod vfd_sim
	tube_load
	use loose
	must eval "echo $BUS >$FOLDER/bus"
	ok "when a controller comes back, its folder can go live again" go_live
	show BACK
	expect_text "and shows text" BACK
	detach
}

tube_load
[[ -d /sys/bus/spi/drivers/spidev ]] || must modprobe spidev
[[ $KERNEL == debug ]] || must modprobe evdev
attach_load
test_spidev
test_own_children
test_empty_bus
test_gpios
[[ $KERNEL == debug ]] || test_inputs
test_unplugging
test_plugging_in_again
done_testing
