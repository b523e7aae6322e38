#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# vfd-setup on boot files that are contended, read-only or saved by an editor.
. selftests/harness/host.sh
. selftests/lib/board.sh
need_packages mount

new_board pi4
# Both start from the same file, because neither can read it until the lock goes.
exec {lock}<"${CONFIG%/*}"
flock "$lock"
setup enable pt6302 >"$RUN/first" 2>&1 {lock}<&- &
setup enable futaba cs=1 >"$RUN/second" 2>&1 {lock}<&- &
WAIT_SECONDS=120 eventually "two runs wait for the lock" 2 eval "cat '$RUN/first' '$RUN/second' | grep -c waiting"
exec {lock}<&-
wait
is "and both take effect" "$(added)" '[all]|dtoverlay=vfd-pt6302|dtoverlay=vfd-futaba,cs=1'

read_only() {
	# shellcheck disable=SC2016 # For the inner shell.
	as_root unshare --mount sh -ec 'mount --bind -o ro "$0" "$0"; exec "$@"' "${CONFIG%/*}" \
		scripts/vfd-setup --root "$BOARD_ROOT" "$@"
}

fails "enable says that the partition is read-only" "read-only; .*remount,rw ${CONFIG%/*}\$" read_only enable dvd27
fails "and so does disable" 'read-only' read_only disable

new_board pi4
printf '\xef\xbb\xbfdtoverlay=gpio-ir\n' >"$CONFIG"
refused "taken by 'dtoverlay=gpio-ir'" enable pt6302 reset=18
new_board bone-new
printf '\xef\xbb\xbfuboot_overlay_addr4=cape.dtbo\n' >"$CONFIG"
enable pt6302
is "a byte-order mark does not hide U-Boot's first place" "$(added)" \
	'enable_uboot_overlays=1|uboot_overlay_addr5=/lib/firmware/vfd-pt6302.dtbo'

for board in pi4:plain.txt bone-new:uEnv.txt; do
	for edit in 's/^/\t  /' 's/$/ \t/'; do
		new_board "${board%:*}"
		enable pt6302
		enable ragingbits-uart
		sed -i "/vfd-setup: begin/,/vfd-setup: end/$edit" "$CONFIG"
		must setup disable pt6302 >/dev/null
		unlike "${board%:*}, a block edited with $edit: one panel goes" "$(<"$CONFIG")$(ls "$OVERLAYS")" pt6302
		must setup disable >/dev/null
		ok "and then the other" cmp "$CONFIG" "selftests/boot/${board#*:}"
	done
done
done_testing
