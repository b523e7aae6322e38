#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What configfs refuses: malformed and oversized properties, buses and lines, and other users.
# @modules spidev
# @leaks yes
. selftests/lib/tube.sh
. selftests/lib/attach.sh

# describe_raw ATTRIBUTE FORMAT
# shellcheck disable=SC2059
describe_raw() {
	printf "$2" >"$FOLDER/$1"
}

# add_many COUNT FORMAT
add_many() {
	local i
	for ((i = 0; i < $1; i++)); do
		# shellcheck disable=SC2059
		printf "$2" "$i" >"$FOLDER/property" || return
	done
}

as_nobody() {
	su nobody -c "$1"
}

tube_add pt6302 driver=spidev instant
BUS=${SPI##*/}
attach_load
prepare text "$BUS" princeton,pt6302 display-width-chars=8

printf -v longest %063d 0
printf -v kilobyte %02048d 0
while IFS='|' read -r name line error log; do
	refuses "$name is refused" "$error" "$log" describe_raw property "$line"
done <<-EOT
	an empty line|\n|Invalid argument|not a property's name
	a value with no name|=00000001|Invalid argument|not a property's name
	a name with a blank|two words|Invalid argument|two words: not a
	a name with an escape|\033[2J|Invalid argument|\\\\e\[2J: not a
	a name that is not ASCII|caf\303\251|Invalid argument|not a property's name
	a zero byte|reversed\0x|Invalid argument|
	a path from the root|/leds/x|Invalid argument|not a property's name
	an empty node name|leds//x|Invalid argument|not a property's name
	a path upwards|../x|Invalid argument|not a property's name
	a node with a value|leds/=00|Invalid argument|leds/: a node has no value
	half a byte|num-grids=0000008|Invalid argument|num-grids: .*hex digits
	a value that is not hex|num-grids=0000000g|Invalid argument|num-grids: .*hex digits
	part of a cell|num-grids=0008|Invalid argument|num-grids: must be 32-bit cells
	a number for a string|leds/a/function=00000001|Invalid argument|leds/a/function: must be a string
	a flag for a string|leds/a/label|Invalid argument|leds/a/label: must be a string
	a number for a list of names|gpio-line-names=00000001|Invalid argument|must be a string
	a reference to a GPIO|reset-gpios=00000001|Invalid argument|reset-gpios: cannot refer
	a reference to a supply|vdd-supply=00000001|Invalid argument|vdd-supply: cannot refer
	a property given twice|display-width-chars=00000004|File exists|display-width-chars: given twice
	a name of 64 characters|x$longest|too long|too long a name
	a node name of 64 characters|x$longest/reg|too long|too long a name
	a fourth level of nodes|a/b/c/d/reg|too long|too deep
	a value of 1028 bytes|big=${kilobyte}00000000|too long|big: the value is too long
	a write of over a page|big=$kilobyte$kilobyte$kilobyte|too long|big: the value is too long
EOT
ok "the longest name, path and value are taken" describe_raw property "a/b/$longest/$longest=$kilobyte"
ok "and so is the longest list of strings" describe_raw property "a/gpio-line-names=$kilobyte"
ok "and 32 properties in a node" add_many 32 'full/p%d'
refuses "but not 33" 'too long' 'full/more: too many properties' describe_raw property full/more
ok "and 512 nodes" add_many 507 'n%d/'
refuses "but not 513" 'too long' 'more/: too many nodes' describe_raw property more/

for line in chip chip: :1 chip:-1 chip:1x chip:65535 "x$longest:1"; do
	refuses "the GPIO '${line:0:12}' is refused" 'Invalid argument' 'reset_gpio: must be LABEL:LINE' \
		describe_raw reset_gpio "$line"
done
describe_raw reset_gpio 'INT3450:00:12\n'
is "a label may have a colon" "$(<"$FOLDER/reset_gpio")" INT3450:00:12
describe_raw reset_gpio '\n'
refuses "a long bus is refused" 'Invalid argument' 'bus: the name is too long' describe_raw bus "x$longest"
fails "and a live that is no boolean" 'Invalid argument' describe_raw live maybe

fails "other users cannot make a folder" 'Permission denied' as_nobody "mkdir $ATTACH_ROOT/theirs"
fails "or write to one" 'Permission denied' as_nobody "echo 1 >$FOLDER/live"
chmod 666 "$FOLDER/live"
fails "even if root has let them" 'not permitted' as_nobody "echo 1 >$FOLDER/live"

must go_live
show INTACT
expect_text "after all those refusals, the description still works" INTACT
detach

for bus in '' spi0 spi0.0x i2c-1 4: -1:0; do
	expect_not_attached "the bus '$bus' is refused" 'Invalid argument' 'bus: must be' "$bus" princeton,pt6302
done
expect_not_attached "an absent controller is refused" 'No such device' 'no SPI controller spi99' \
	spi99.0 princeton,pt6302
expect_not_attached "and an absent chip select" 'No such device' 'has no chip select 1' \
	"${BUS%.0}.1" princeton,pt6302
expect_not_attached "and a bus's GPIO on another bus" 'Invalid argument' 'data_gpio is only for' \
	"$BUS" princeton,pt6302 data_gpio=chip:0
for chip in acme,unknown pt6302 rohm,dh2228fv ragingbits,vfd8-uart; do
	expect_not_attached "$chip is no display on SPI" 'No such file' "no driver for $chip" "$BUS" "$chip"
done
expect_not_attached "a PT6302 is no display on a serial port" 'No such file' 'no driver' 4:64 princeton,pt6302
for port in 'an absent port:511:9' 'a pseudo-terminal:136:0' "the process's terminal:5:0"; do
	expect_not_attached "${port%%:*} is refused" 'No such device' 'cannot open the serial port' \
		"${port#*:}" ragingbits,vfd8-uart
done
expect_not_attached "and a port that is open" 'resource busy' 'cannot open the serial port' \
	"$(device_number ttyAMA0)" ragingbits,vfd8-uart

FOLDER=$ATTACH_ROOT/blank
mkdir $FOLDER
describe_raw bus "$BUS"
refuses "an empty description is refused" 'Invalid argument' 'compatible is missing' go_live
detach
done_testing
