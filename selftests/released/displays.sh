#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The guest's side of the suite released-overlays.
# @kernels stock
# @files selftests/released/cgram.txt
. selftests/lib/tube.sh
. selftests/lib/uart.sh

uart_add
# shellcheck disable=SC2046 # A list.
must modprobe -a $(chip_modules)
tube_load

must tube_use pi-pt6302
show HELLO
expect_text "a Pi's overlay for a PT6302 shows text" HELLO
cat selftests/released/cgram.txt >"$SYS/cgram"
printf '\f\0\2\7' >"$DEV"
cell=0
while read -r slot dots; do
	expect_dots "saved glyph $slot is shown" $((cell++)) "$dots"
done <selftests/released/cgram.txt
is "and cgram reads as it was saved" "$(<"$SYS/cgram")" "$(<selftests/released/cgram.txt)"

must tube_use pi-dvd27
show 'AT  12:34:56'
expect_text "the DVD 27's keeps its segments and colons" 'AT  12:34:56'

uart_show HELLO
expect_uart_text "the UART module's shows text" HELLO

must modprobe fixed
eventually "0.2.0's overlay, whose EN is a regulator, gets its display" bound eval 'tube_use pi-futaba && echo bound'
must tube_use pi-futaba
show HELLO WORLD!
expect_text "with its pins, width and direction" 'HELLO WORLD!'
# The regulator holds the emulator's GPIO, and so its module.
must tube_unbind
must rmmod fixed

must tube_use bone-futaba
show ABCD
expect_text "a BeagleBone's for a Futaba keeps its princeton,digit-grids" ACBD

must tube_use bone-pt6301
show ABC
expect_text "one for a PT6301 keeps its width and direction" '         CBA|'
is "and its rows and brightness" "$(<"$SYS/rows") $(<"/sys/class/leds/$VFD::backlight/brightness")" '1 3'
done_testing
