#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The guest's side of the suite try-panels. PAIRS has "READY-PANEL:EMULATED-PANEL" words.
# @include selftests/lib/owner.sh
# @include selftests/lib/python.sh
# @kernels stock
# @env PAIRS
. selftests/lib/owner.sh

print_file() {
	local lines
	mapfile -t lines <"$1"
	echo "${1##*/}: ${lines[*]}"
}

# Lights text and every LED, and prints all that the tube and the attributes then say.
observe() {
	local file
	for file in "/sys/class/leds/$VFD:"*; do
		echo "${file##*/"$VFD"}"
		print_file "$file/brightness"
		print_file "$file/max_brightness"
		echo 1 >"$file/brightness"
	done
	printf '\f1:2.8\nA\n' >"$DEV"
	sleep 0.1
	tube_sync
	for file in "$SYS"/* "$SYS"/device/input/*/capabilities/key "$SIM"/{text,dots,icons}; do
		[[ ! -f $file || $file == */@(dev|uevent) ]] || print_file "$file"
	done
	grep -E '^(grids|duty|lit|leds|ports) ' "$SIM/state"
}

shopt -s extglob
# shellcheck disable=SC2046 # A list.
must modprobe -a $(chip_modules)
tube_load
declare -A by_overlay
for pair in $PAIRS; do
	must tube_use "${pair%:*}"
	by_overlay[$pair]=$(observe)
	must tube_unbind
done

for pair in $PAIRS; do
	tube_add "${pair#*:}" instant seed=1 driver=spidev
	said=$(setup try "${pair%:*}" "spi=${SPI##*/}" 2>&1) || bail "$said"
	must tube_use "$TUBE"
	# A panel that is still to be mapped garbles the other digits.
	like "${pair%:*} shows digits" "$(tube_text)" '^1..'
	is "${pair%:*} is the same by overlay and by try" "$(observe)" "${by_overlay[$pair]}"
	must rmdir /sys/kernel/config/vfd/*
	tube_remove
done
done_testing
