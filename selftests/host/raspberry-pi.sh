#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# An emulated Pi 2 with Debian's kernel, its own tree and our overlay: udev loads
# the driver, and the real spi-bcm2835 puts the datasheet's bytes in the FIFO.
# @tier slow
. selftests/lib/trees.sh
. selftests/harness/raspberry-pi.sh

unpack_userland() {
	unpack_with_libraries "$1" bookworm armhf busybox-static bash udev kmod coreutils findutils grep \
		python3-minimal python3.11-minimal libpython3.11-stdlib
	compile_python "$1" /usr/lib/python3.11
}

stage_pi() {
	local root=$RUN/root
	cp -a "$USERLAND" "$root"
	mkdir -p "$root"/{busybox,dev,proc,run,sys,etc/udev/rules.d,usr/local/bin}
	ln -sf bash "$root/bin/sh"
	stage_pi_modules "$root" ledtrig-timer
	# shellcheck disable=SC2016 # Udev's variable; the rule is that of every distribution.
	echo 'ENV{MODALIAS}=="?*", RUN{builtin}+="kmod load $env{MODALIAS}"' >"$root/etc/udev/rules.d/80-load.rules"
	install -D -m 644 -t "$root/usr/local/lib/udev/rules.d" udev/*.rules
	mkdir -p "$root/usr/local/share/vfd"
	cp -r --parents scripts/vfd-setup tools "$root/usr/local/share/vfd"
	ln -s ../share/vfd/scripts/vfd-setup "$root/usr/local/bin"
	compile_python "$root" /usr/local/share/vfd/tools
	cp selftests/lib/raspberry-pi-init "$root/init"
	printf '%s::/:/bin/bash\n' root:x:0:0 member:x:1000:100 stranger:x:1001:100 >"$root/etc/passwd"
	printf '%s\n' root:x:0: users:x:100: video:x:44:member >"$root/etc/group"
	chmod -R a+rX "$root"
	pack_folder "$root" >"$RUN/initramfs"
	rm -r "$root"
}

# What was written to the FIFO while GPIO 8 was low, a frame to each pair of brackets.
fifo_frames() {
	awk '/addr 0x3f200028 value 0x100 / { frame = ""; selected = 1 }
		/addr 0x3f204004 / { frame = frame " " substr("0" substr($9, 3), length($9) - 2); if (!selected) printf "stray" }
		/addr 0x3f20001c value 0x100 / { if (selected && frame) printf "[%s]", substr(frame, 2); selected = 0 }
	' "$RUN/trace"
}

# The polarity and phase bits of the control register whenever a transfer is active.
spi_modes() {
	local value
	awk '/addr 0x3f204000 / { print $9 }' "$RUN/trace" | sort -u | while read -r value; do
		((!(value & 0x80))) || echo $((value >> 2 & 3))
	done | sort -u
}

# The node that is added last comes first, and so gets the chip select.
add_to_chip_select_1() {
	local node=/soc/spi@7e204000/$1@1
	fdtput -p -t s "$MERGED" "$node" compatible "$2"
	fdtput -t s "$MERGED" "$node" status okay
	fdtput "$MERGED" "$node" reg 1
}

set -e
USERLAND=$(cached pi-userland-python unpack_userland)
stage_pi
merge "$(debian_tree bcm2836-rpi-2-b)" pi-mainline pt6302
add_to_chip_select_1 display princeton,pt6302
add_to_chip_select_1 adc microchip,mcp3008
boot_pi "$MERGED" '' -trace memory_region_ops_write -D "$RUN/trace"
set +e

unlike "the kernel reports no fault" "$(<"$RUN/console")" 'WARNING:|BUG:|Internal error'
like "the overlay alone gets the driver loaded" "$(pi_reported modules | sort | xargs)" \
	'spi_bcm2835 vfd_core vfd_pt6302$'
frames=$(fifo_frames)
diag "$frames"
# The chip takes the lowest bit first and the controller sends the highest, so 0x40 is 02.
like "the start-up is ports, 9 grids, full duty, the RAMs, lights on" "$frames" \
	'\[02\]\[86\]\[ea\](\[.[48c]( ..)+\])+\[0e\]'
like "HELLO is 10 48 45 4c 4c 4f, each byte mirrored" "$frames" '\[0e\].*\[08 12 a2 32 32 f2\]'
like "duty 2 is 52, mirrored" "$frames" 'f2\].*\[4a\]'
unlike "no byte is sent outside chip select" "$frames" stray
is "every transfer is in mode 3" "$(spi_modes)" 3

like "vfd-setup check passes every stage" "$(pi_reported check)" \
	'overlay: +/soc/spi@7e204000/display@0.*chip select: spi0.0.*binding: +vfd0.*in order.*done$'
is "group video may write text" "$(pi_reported text)" 'done'
is "and attributes" "$(pi_reported duty)" 'done'
is "and an LED's trigger" "$(pi_reported trigger)" 'done'
is "and the files that the trigger adds" "$(pi_reported blink)" 'done'
like "but not make events" "$(pi_reported uevent)" 'Permission denied$'
like "others may write neither text nor attributes" "$(pi_reported stranger)" 'denied.*denied$'
like "and the check tells them why" "$(pi_reported outsider)" 'FAIL  permissions.*adduser stranger video'

like "the check finds another device on a chip select" "$(pi_reported crowded)" \
	'FAIL  chip select: chip select 1 is taken by adc@1.*Cure: remove the overlay'

done_testing
