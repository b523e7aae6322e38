#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The emulated Pi powers off with two PT6302s, one with keep and one without. Its SPI
# controller unbinds both after their shutdown. They come by overlay, and then at run time.
# @tier slow
. selftests/lib/trees.sh
. selftests/harness/raspberry-pi.sh

BUS=/soc/spi@7e204000
# The chip takes the lowest bit first, so these are 10 42 59 45, and 71.
BYE='08 42 9a a2'
LIGHTS_OFF=8e

stage_pi() {
	local root=$RUN/root
	cp -a "$(pi_userland)" "$root"
	mkdir -p "$root"/{busybox,dev,proc,sys,tmp}
	stage_pi_modules "$root"
	cp --parents selftests/lib/{tap,attach}.sh "$root"
	cp selftests/lib/raspberry-pi-keep-init "$root/init"
	pack_folder "$root" >"$RUN/initramfs"
	rm -r "$root"
}

# A regulator is kept by other code than a pin is.
add_tube_supply() {
	dtc -q -@ -o "$RUN/supply.dtbo" - <<-EOT
		/dts-v1/;
		/plugin/;
		&{/} {
			supply: tube-supply {
				compatible = "regulator-fixed";
				regulator-name = "tube";
				gpio = <&gpio 27 0>;
				enable-active-high;
			};
		};
		&{$BUS/display@0} { vdisp-supply = <&supply>; };
	EOT
	fdtoverlay -i "$MERGED" -o "$MERGED" "$RUN/supply.dtbo"
}

# last_frames GPIO: the last frames that were sent while that chip select was low.
last_frames() {
	awk -v mask="$(printf %#x $((1 << $1)))" '
		$7 == "0x3f200028" && $9 == mask { frame = ""; selected = 1 }
		$7 == "0x3f204004" && selected { frame = frame " " substr("0" substr($9, 3), length($9) - 2) }
		$7 == "0x3f20001c" && $9 == mask { if (selected && frame) print substr(frame, 2); selected = 0 }
	' "$RUN/trace" | tail -n 2 | paste -sd ,
}

# last_level GPIO: of one from 20 to 29; high, low or input.
last_level() {
	local address value level=low functions=0
	while read -r address value; do
		case $address in
		0x3f200008) functions=$value ;;
		0x3f20001c) ((!(value >> $1 & 1))) || level=high ;;
		0x3f200028) ((!(value >> $1 & 1))) || level=low ;;
		esac
	done < <(awk '$7 ~ /^0x3f2000(08|1c|28)$/ { print $7, $9 }' "$RUN/trace")
	((functions >> 3 * ($1 - 20) & 7)) || level=input
	echo $level
}

# test_power_off HOW
test_power_off() {
	rm -f "$RUN/trace"
	(set -e && stage_pi)
	(set -e && boot_pi "$MERGED" '' -trace memory_region_ops_write -D "$RUN/trace")
	like "$1: the Pi powers off" "$(<"$RUN/console")" 'reboot: (Power down|System halted)'
	unlike "$1: the kernel reports no fault" "$(<"$RUN/console")" 'WARNING:|BUG:|Internal error|Bail out'
	like "$1: with keep, the text is the last frame" "$(last_frames 8)" ",$BYE\$"
	is "$1: and reset and EN stay high" "$(last_level 25) $(last_level 24)" 'high high'
	is "$1: without keep, the tube is switched off" "$(last_frames 7)" "$BYE,$LIGHTS_OFF"
	unlike "$1: and neither pin stays high" "$(last_level 23) $(last_level 22)" high
}

set -e
merge "$(debian_tree bcm2836-rpi-2-b)" pi-mainline pt6302 cs=1 reset=23 en=22
cp "$MERGED" "$RUN/first.dtb"
merge "$RUN/first.dtb" pi-mainline pt6302 keep reset=25 en=24
cp "$MERGED" "$RUN/both.dtb"
add_tube_supply
set +e
test_power_off "by overlay"
is "by overlay: the kept tube's regulator stays on" "$(last_level 27)" high

cp "$RUN/both.dtb" "$MERGED"
must fdtput -r "$MERGED" $BUS/display@{0,1}
for node in $(fdtget -l "$MERGED" / | grep ^vfd-); do
	must fdtput -r "$MERGED" "/$node"
done
test_power_off "at run time"
done_testing
