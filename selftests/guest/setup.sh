#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# vfd-setup check and test, against the real driver and emulated tubes.
# @kernels stock
# @include selftests/lib/python.sh
# @files scripts/vfd-setup
# @memory 512
. selftests/lib/tube.sh

setup() {
	scripts/vfd-setup "$@"
}

fails "with no display, check stops at the overlay" 'FAIL  overlay' setup check
fails "and test points to check" "no display.*vfd-setup check" setup test

tube_try pt6302 +display-width-chars=17
fails "check names a device that the driver refused" "FAIL  binding.*dmesg.* ${SPI##*/}" setup check
tube_remove

tube_add pt6302
fails "without the udev rule, check stops at the permissions" 'ok +binding: +vfd0.FAIL  permissions.*udevadm' \
	setup check
chgrp video "$DEV" "$SYS/message"
chmod g+w "$DEV" "$SYS/message"
fails "the display's LEDs count too" 'FAIL  permissions.*vfd0::backlight' setup check
chgrp video /sys/class/leds/vfd0::backlight/brightness
chmod g+w /sys/class/leds/vfd0::backlight/brightness
ok "then every stage passes" setup check

echo off >"$SYS/lights"
echo 0 >/sys/class/leds/vfd0::backlight/brightness
tube_clear
said=$(setup test --pause 0)
like "test lights every dot, even of a tube that was off" "$(tube_history)" '\(all\)'
expect_text "then it numbers the cells" 12345678
like "as it says" "$said" 'should read 12345678'$'\n'
tube_remove

tube_add pt6302 grids=7-0
said=$(setup test --pause 0)
expect_text "on a tube wired from the right, the pattern is backward" 87654321
like "and the cure is named" "$said" 'Backward: .*reversed=1'
echo 1 >"$SYS/reversed"
expect_text "which works" 12345678
tube_remove

tube_add pt6302 grids=2-9
must setup test --pause 0 >/dev/null
expect_text "on a tube whose text begins at grid 2, the pattern lacks 1 and 2" 345678

tube_add futaba
must setup test "$VFD" --pause 0 >/dev/null
like "the Futaba, which forbids all-on, gets full blocks" "$(tube_history)" '████████'
expect_text "on the display that was named" 12345678

tube_add pt6301
must setup test "$DEV" --pause 0 >/dev/null
expect_text "two rows get different patterns" '1234567890ABCDEFGHJL|abcdefghijklmnopqrst'

tube_add dvd27
must setup test "$VFD" --pause 0 >/dev/null
expect_text "a segment tube shows the pattern too" 1234567890
fails "a display that is not there is refused" 'no display vfd9' setup test vfd9
tube_ctl fail all
fails "a bus error is reported" 'bus reports an error' setup test "$VFD" --pause 0
tube_ctl fail off

done_testing
