#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Today's vfd-setup on the config.txt and uEnv.txt that 0.1.0 and 0.2.0 left.
. selftests/harness/host.sh
. selftests/lib/board.sh

RELEASED=selftests/released

# released_board MODEL FILE PANEL...
released_board() {
	local panel
	new_board "$1"
	cp "$RELEASED/$2" "$CONFIG"
	for panel in "${@:3}"; do
		echo overlay >"$OVERLAYS/vfd-$panel.dtbo"
	done
}

# expect_clean NAME SAMPLE
expect_clean() {
	must setup disable >/dev/null
	ok "$1: disable leaves the file as it was before" cmp "$CONFIG" "selftests/boot/$2"
	is "$1: and no overlay" "$(ls "$OVERLAYS")" ''
}

released_board pi4 config.txt pt6302 dvd27 ragingbits-uart
must setup disable dvd27 >/dev/null
is "config.txt: one panel goes, and the others keep every line" "$(<"$CONFIG")" \
	"$(grep -v dvd27 $RELEASED/config.txt)"
must setup enable futaba >/dev/null 2>&1
is "config.txt: a new panel replaces the old, with its dtparam" "$(added)" \
	'[all]|dtoverlay=vfd-futaba|dtoverlay=vfd-ragingbits-uart|enable_uart=1'
expect_clean config.txt plain.txt

setup overlay pt6302 >"$RUN/today.dtbo"
while read -r name; do
	ok "today's overlay takes its parameter $name" fdtget "$RUN/today.dtbo" /__overrides__ "$name"
done < <(grep -oP '(,|dtparam=)\K[a-z]+(?==)' <(sed -n '/vfd-setup: begin/,$p' $RELEASED/config.txt))

released_board bone-new uEnv.txt futaba ragingbits-uart
must setup enable $RELEASED/my-futaba.dtsi >/dev/null 2>&1
is "uEnv.txt: a user's description replaces the old panel, in its place" "$(added)" \
	"uboot_overlay_addr5=/lib/firmware/vfd-custom-cs0.dtbo|$(grep addr6 $RELEASED/uEnv.txt)"
expect_clean uEnv.txt uEnv.txt

released_board pi4 0.2.0/config.txt futaba pt6301-cs1 dvd27-gpio
refused 'en=23: that pin belongs to pt6301 on cs1' enable ragingbits-uart en=23
refused 'reset=27: that pin belongs to dvd27 on gpio' enable ragingbits-uart reset=27
enable futaba reset=25 en=24 keep
ok "0.2.0's config.txt: the same command leaves every byte" cmp "$CONFIG" $RELEASED/0.2.0/config.txt
expect_clean "0.2.0's config.txt" plain.txt

released_board bone-new 0.2.0/uEnv.txt
must dtc -q -o "$OVERLAYS/vfd-futaba.dtbo" $RELEASED/0.2.0/bone-futaba.dts
refused 'en=P9_12: that pin belongs to futaba on cs0' enable ragingbits-uart en=P9_12
refused 'earlier version enabled futaba on cs0; enable it again' enable ragingbits-uart en=P9_15
enable futaba reset=P9_12 en=P9_15
ok "0.2.0's uEnv.txt: the same command leaves every byte" cmp "$CONFIG" $RELEASED/0.2.0/uEnv.txt
ok "and then EN can be shared" setup enable ragingbits-uart en=P9_15
expect_clean "0.2.0's uEnv.txt" uEnv.txt
done_testing
