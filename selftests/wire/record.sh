#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Use a display on spi-gpio, and save "NANOSECONDS PIN LEVEL" lines for each step.
# @kernels stock
# @overlay selftests/wire/spi-gpio.dtso
# @modules spi-gpio
# @files selftests/wire/trace.sh
set -e
. selftests/wire/trace.sh
SYS=/sys/class/misc/vfd0

start_trace
coldplug
for _ in {1..100}; do
	[[ -e /dev/vfd0 ]] || sleep 0.02
done
cut -d ' ' -f 1 /proc/modules >/out/modules
save 01-start

echo HELLO >/dev/vfd0
save 02-text
echo HELLO >/dev/vfd0
save 03-same
echo HALLO >/dev/vfd0
save 04-one-cell
echo '2 7f 09 09 09 01' >$SYS/cgram
save 05-glyph
echo 3 >$SYS/duty
save 06-duty
echo 12 >$SYS/digits
save 07-digits
echo 0003 >$SYS/adram
save 08-adram
echo all >$SYS/lights
save 09-all-on
rmmod vfd-pt6302
save 10-unload
