#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# On a board without an overlay, "vfd-setup enable" keeps a display through Debian's own udev.
# @include selftests/lib/owner.sh
# @include selftests/lib/python.sh
# @overlay selftests/guest/try.dtso
# @packages udev coreutils findutils
# @files udev selftests/released/0.2.0
# @kernels stock
# @tier slow
. selftests/lib/owner.sh

WORDS=(futaba digits=12 reversed reset=wired:0 en=wired:1)
RULE=/etc/udev/rules.d/90-vfd-spi0.0.rules

rules() {
	cat /etc/udev/rules.d/90-vfd-* 2>/dev/null
}

# The bus and its device appear afresh, with nothing attached, as after a boot.
boot_again() {
	rmdir /sys/kernel/config/vfd/* 2>/dev/null
	must rmmod vfd_sim
	must udevadm control --reload
	must modprobe vfd-sim panels=none
	must udevadm settle
	tube_use wired
}

mkdir -p /etc/udev/rules.d
cp udev/*.rules /etc/udev/rules.d
# As BeagleBoard's images have
echo gpio:x:900: >>/etc/group
echo 'SUBSYSTEM=="leds", RUN+="/bin/chgrp -R gpio %S%p"' >/etc/udev/rules.d/88-leds-noroot.rules
start_udev
tube_load
must udevadm settle
must tube_use wired
fails "a clone is not run from udev" 'make install' setup enable "${WORDS[@]}"
ln -s "$TOP/scripts/vfd-setup" /usr/local/bin
fails "a wrong pin is named" 'en=wired:9' setup enable futaba en=wired:9
like "a dry run shows the rule" "$(setup -n enable "${WORDS[@]}")" '\+.*RUN.*attach futaba digits=12'
is "and none of these has changed anything" "$(holder)$(rules)" spidev:

ok "enable works" setup enable "${WORDS[@]}"
tube_use wired
show NOW
expect_text "the display is there at once" NOW

like "try off leaves an enabled display alone" "$(setup try off) $(tube_text)" '^Nothing is being tried. NOW$'
converse
like "a try keeps the rule's pins" "$STATUS $SAID" "^0 .*enable ${WORDS[*]} spi"
FIRST_ANSWERS='y ^C' converse
show BACK AGAIN
expect_text "the enabled display returns after Ctrl-C" 'BACK AGAIN'
must setup try futaba digits=12 >/dev/null
must setup try off >/dev/null
tube_use wired
show AND AGAIN
expect_text "and after try off" 'AND AGAIN'
mkdir -p /etc/systemd/system/dev-vfd0.device.wants
touch /etc/systemd/system/dev-vfd0.device.wants/vfd@clock.service
like "a recipe that would write over a try is named" "$(setup try futaba digits=12)" 'disable --now vfd@clock'

like "enable asks after pins that were left out" "$(setup -n enable futaba digits=12)" 'without reset= or en='
rule=$(rules)
sed -i 's/ en=wired:1//' $RULE
like "and so does check" "$(setup check)" 'EN pin on spi0.0 is wired'

rm $RULE
must setup try off >/dev/null
echo "$rule" >$RULE
fails "check names a rule that has no display" 'FAIL  overlay: .*90-vfd-spi0.0.rules' setup check
boot_again
show HELLO WORLD!
expect_text "udev attaches it, with its pins, width and direction" 'HELLO WORLD!'
like "and logs that" "$(</tmp/log)" 'vfd: futaba on spi0.0 is /dev/vfd0'
ok "check passes every stage" setup check
is "the backlight is group video's, whatever the board's own rules say" \
	"$(stat -c '%G %A' "/sys/class/leds/$VFD::backlight/brightness")" 'video -rw-rw-r--'
tube_add pt6302 driver=spidev
must udevadm settle
is "the same chip select of another controller is left alone" "$(holder)" spidev:
tube_remove
tube_use wired

cp selftests/released/0.2.0/*.rules /etc/udev/rules.d
boot_again
show OLDER RULE
expect_text "the rule that 0.2.0 wrote attaches it too" 'OLDER RULE'
expect_state "at its brightness" duty 99
is "and is the rule that is written today" "$(setup -n enable "${WORDS[@]}" brightness=100)" ''

fails "another panel's name removes nothing" 'pt6302 is not enabled' setup disable pt6302
like "its own would" "$(setup -n disable futaba)" 'Would remove .*90-vfd-spi0.0.rules'
ok "disable works with no name, as uninstalling runs it" setup disable
must setup try off >/dev/null
boot_again
is "after which spidev keeps the device" "$(holder)$(rules)" spidev:
done_testing
