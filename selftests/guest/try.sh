#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# "vfd-setup try PANEL": the pins, the refusals, and giving the bus back.
# @include selftests/lib/owner.sh
# @include selftests/lib/python.sh
# @overlay selftests/guest/try.dtso
# @modules adcxx
# @kernels stock
# @tier slow
. selftests/lib/owner.sh

pins() {
	echo "enable $(tube_state enable), $(grep -cE '\|(reset|enable|sysfs) ' /sys/kernel/debug/gpio) taken"
}

# tries ARG...: sets SAID.
tries() {
	SAID=$(setup try "$@" 2>&1) || bail "try $*: $SAID"
	tube_use "$TUBE"
}

# try_refuses REGEX ARG...
try_refuses() {
	local before said
	before="$(holder) $(pins) $(tube_state resets) $(tube_text)"
	said=$(setup try "${@:2}" 2>&1) && said=accepted
	[[ "$(holder) $(pins) $(tube_state resets) $(tube_text)" == "$before" ]] || said='something has changed'
	like "refuses ${*:2}" "$said" "$1"
}

tube_load
must tube_use wired
chip=(/sys/devices/platform/wired/gpiochip*)
CHIP=${chip[0]##*/}

tries futaba digits=12 reversed brightness=100 "reset=$CHIP:0" "en=$CHIP:1"
expect_text "a module behind reset and EN lights, within the datasheet's rules" 1234567890AB
expect_state "at the brightness that was given" duty 99
like "the command that keeps it names the chip by its label" "$SAID" \
	"enable futaba digits=12 reversed brightness=100 reset=wired:0 en=wired:1 spi=spi0.0\$"
show HELLO
expect_text "it is an ordinary display" HELLO
fails "which check knows" 'ok +binding: +vfd0' setup check

try_refuses 'digits=17: must be a number from 1 to 16' futaba digits=17
try_refuses 'digits=8: futaba-6cell has only 6' futaba-6cell digits=8
try_refuses 'rom=4: pt6302 takes only' pt6302 rom=4
try_refuses 'reset=25: .*CHIP:LINE' futaba reset=25
try_refuses 'en=wired:2: wired has lines 0 to 1' futaba en=wired:2
try_refuses 'en=wierd:1: .*there are: .*wired' futaba en=wierd:1
try_refuses 'en=wired:0: reset has that pin' futaba "reset=$CHIP:0" en=wired:0
other=$(($(cat /sys/devices/platform/*.pl061/gpio/*/base) + 5))
echo $other >/sys/class/gpio/export
try_refuses 'en=9030000.pl061:5: that pin is in use' futaba reset=9030000.pl061:4 en=9030000.pl061:5
echo $other >/sys/class/gpio/unexport
try_refuses 'no spi7.0, only spi0.0' futaba spi=spi7.0
try_refuses 'say with tty= which port' ragingbits-uart
try_refuses 'no /dev/ttyUSB0; no USB adapter' ragingbits-uart tty=/dev/ttyUSB0
try_refuses '/dev/null is not a serial port' ragingbits-uart tty=/dev/null
try_refuses 'serial console is on /dev/ttyAMA0' ragingbits-uart tty=ttyAMA0
try_refuses 'digits=8: that depends on the panel' digits=8

# The core of 0.2.0 has no version, and its rules held their pins through sysfs.
must mount -t tmpfs old /sys/module/vfd_core
echo live >/sys/module/vfd_core/initstate
echo $other >/sys/class/gpio/export
try_refuses 'older.*reboot' futaba en=9030000.pl061:5
try_refuses 'older.*reboot' off
echo $other >/sys/class/gpio/unexport
must umount /sys/module/vfd_core

must setup try off >/dev/null
tube_use wired
is "try off gives back the bus and the pins" "$(holder) $(pins)" 'spidev: enable 0, 0 taken'

exec {open}<"$DEV"
try_refuses 'has /dev/spidev0.0 open' futaba
exec {open}<&-

tube_ctl fail all
fails "a bus that fails is reported" 'did not take spi0.0' setup try futaba reset=wired:0 en=wired:1
is "and given back" "$(holder) $(pins)" 'spidev: enable 0, 0 taken'
tube_ctl fail off

converse --board pi reset=0 en=1
like "on a Pi, pins are numbers, and the dialogue drives them" "$STATUS $SAID" \
	$'^0 .*enable futaba digits=12 reversed reset=0 en=1\n$'
expect_text "to a lit tube" 1234567890AB
must setup try off >/dev/null

mkdir /boot
printf '%s\n' dtoverlay=w1-gpio,gpiopin=1 >/boot/config.txt
try_refuses "en=1: GPIO 1 is taken by 'dtoverlay=w1-gpio" --board pi futaba en=1
printf '%s\n' dtoverlay=spi0-1cs >/boot/config.txt
try_refuses "chip select 1 is taken by 'dtoverlay=spi0-1cs" --board pi futaba cs=1
try_refuses 'no spi5.0, only spi0.0' --board pi futaba spi=spi5.0 reset=24
: >/boot/config.txt
try_refuses 'no spi5.0, only spi0.0' --board pi futaba spi=spi5.0 reset=9

# The bus goes with the emulator's module, and this dtparam brings it back.
must rmmod vfd_sim
fails "a Pi without SPI or dtparam is told what to do" 'no spi0.0: put dtparam=spi=on' setup --board pi try futaba
fails "or which overlay another bus needs" 'dtoverlay=spi4-2cs' setup --board pi try futaba spi=spi4.0
fails "and so is another board" 'no spidev device: switch SPI on' setup try futaba
# On a fresh Pi, spidev comes a moment after the device. This one asks for it all the while.
cat >/usr/local/bin/dtparam <<-'END'
	#!/bin/bash
	[[ $* == spi=on ]] && modprobe vfd-sim panels=none || exit
	echo spi0.0 >/sys/bus/spi/drivers/spidev/unbind
	exec &>/dev/null {silence}<> <(:)
	for _ in {1..100}; do
		read -rt 0.005 -u $silence
		echo spi0.0 >/sys/bus/spi/drivers/spidev/bind
	done &
END
chmod +x /usr/local/bin/dtparam
echo dtoverlay=gpio-ir,gpio_pin=10 >/boot/config.txt
fails "SPI does not take a pin from an overlay" 'bus needs GPIO 10' setup --board pi try futaba
is "and stays off" "$(ls /sys/bus/spi/devices)" ''
rm /boot/config.txt
tries --board pi futaba digits=12
sleep 1
echo >$SIM_ROOT/violations # EN is low.
like "a Pi's SPI is switched on, and spidev does not get in the way" "$(holder) $SAID" '^vfd-futaba: Switched SPI on'

printf '%s\n' '#!/bin/sh' 'echo "$*" >>/tmp/pins' >/usr/local/bin/config-pin
chmod +x /usr/local/bin/config-pin
tries --board bone-2cell futaba digits=12 reversed en=P8_18
echo >$SIM_ROOT/violations # Nothing drives reset.
is "a BeagleBone's pins go to SPI, and EN is found by its header pin" "$(xargs </tmp/pins), $(tube_text)" \
	'P9_17 spi_cs P9_18 spi P9_21 spi P9_22 spi_sclk, 1234567890AB'

tube_add futaba-6cell driver=spidev -display-width-chars -num-grids
fails "with two devices, one must be named" 'say with spi= .*spi0.0 spi1.0' setup try futaba
echo spidev >"$SPI/driver_override"
tries spi=/dev/spidev1.0 futaba-6cell,brightness=100
expect_state "a 6-cell Futaba scans its six grids, wherever its name stands" grids 6
must setup try off spi=spi1.0 >/dev/null
is "an override that was there returns" "$(holder)" spidev:spidev

# Cape-universal holds every idle pin, as an input that is exported. P9_17 is line 5 of gpio0.
other=$(($(cat /sys/devices/platform/*.pl061/gpio/*/base) + 5))
echo $other >/sys/class/gpio/export
tries --board bone-2cell futaba-6cell spi=spi1.0 en=P9_17
is "a pin that cape-universal holds is driven too" \
	"$(cat /sys/class/gpio/gpio$other/{direction,value} | xargs) $(tube_text)" 'out 1 123456'
must setup try off spi=spi1.0 >/dev/null
is "and left as an input" "$(<"/sys/class/gpio/gpio$other/direction")" in
like "and the other display stays" "$(readlink /sys/bus/spi/devices/spi0.0/driver)" vfd-futaba
tube_remove

must modprobe adcxx
tube_try pt6302 driver=adcxx1s
try_refuses 'spi1.0 belongs to adcxx,' pt6302 spi=spi1.0
must tube_unbind
try_refuses 'spi1.0 belongs to the driver for spi:adcxx1s' pt6302 spi=spi1.0
must setup try off >/dev/null
done_testing
