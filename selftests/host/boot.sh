#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What "make install" puts in place, booted by systemd and udev, and powered off.
# selftests/clients/boot.sh is the guest's side.
# @tier slow
. selftests/harness/client-guest.sh
. selftests/lib/tap.sh

root=$RUN/rootfs
stage_installation "$root"
lcdproc=$(guest_programs lcdproc usr/sbin/LCDd lib/systemd/system/lcdproc.service)
install -D -t "$root/usr/sbin" "$lcdproc/LCDd"
install -D -m 644 -t "$root/lib/systemd/system" "$lcdproc/lcdproc.service"

# As an owner left it before the reboot.
mkdir -p "$root/etc/systemd/system/dev-vfd0.device.wants"
ln -s /usr/local/lib/systemd/system/vfd@.service "$_/vfd@clock.service"
printf '%s\n' duty=3 $'scroll_style = "dots"\r' vfd1_duty=6 vfd0_scroll_step_ms=150 digits=99 dutty=1 \
	'what is this' DUTY=1 'page_ms=4000 # a turn' 'export CLOCK_NIGHT=never' >>"$root/etc/vfd/vfd.conf"
set +e

run_guest_with selftests/clients/boot.sh "$root" >"$RUN/guest.tap"
status=$?
grep -v '^1\.\.' "$RUN/guest.tap"
tap_count=$(grep -cE '^(not )?ok' "$RUN/guest.tap")
is "the guest ran to its end, and powered off" "$status $(tail -n 1 "$RUN/guest.tap")" "0 1..$tap_count"
like "the last frame is UNPLUG, after the file systems have gone, and the tube stays lit" \
	"$(sed -n '/systemd-shutdown.*All filesystems/,$s/.*vfd-sim front: //p' "$RUN/guest/console.log" | xargs)" \
	'frame 10 55 4e 50 4c 55 47( frame 70)?$'
done_testing
