# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# An emulated Raspberry Pi 2 with Debian's kernel, working in RUN.

# unpack_with_libraries DIR RELEASE ARCH PACKAGE...
unpack_with_libraries() {
	local packages
	packages=$(with_libraries "${@:2}" | sort -u)
	# shellcheck disable=SC2086
	unpack_packages "${@:1:3}" $packages
	rm -rf "$1"/usr/share/{doc,info,locale,man} "$1"/usr/lib/*/gconv "$1"/lib/udev/{hwdb.d,rules.d}
}

# stage_pi_modules ROOT MODULE...: our drivers, the SPI controller's, and more of Debian's.
stage_pi_modules() {
	local modules built
	need_packages cpio kmod xz-utils
	built=$(build_modules stock-armhf)
	modules=$1/lib/modules/$(kernel_version stock-armhf)
	mkdir -p "$modules"
	cp "$built"/drivers/auxdisplay/vfd/*.ko "$modules"
	arm-linux-gnueabihf-strip --strip-debug "$modules"/*.ko
	# shellcheck disable=SC2046
	stage_debian_modules "$modules" stock-armhf spi-bcm2835 "${@:2}" \
		$(modinfo -F depends "$modules"/*.ko | tr , ' ')
	touch "$modules"/modules.{order,builtin,builtin.modinfo}
	depmod -b "$1" "${modules##*/}"
}

pi_userland() {
	cached pi-userland unpack_with_libraries bookworm armhf \
		busybox-static bash udev kmod coreutils findutils grep
}

# Before version 9, QEMU's Pi has no SPI controller.
pi_emulator() {
	cached qemu-trixie unpack_with_libraries trixie "$(dpkg --print-architecture)" qemu-system-arm
}

# boot_pi TREE KERNEL-ARGUMENTS QEMU-ARGUMENT...: run RUN/initramfs, with its console in
# RUN/console. A Pi cannot power off, so QEMU is stopped once the guest has said "@end"
# or its kernel has tried to.
boot_pi() {
	local qemu kernel libraries
	qemu=$(pi_emulator)
	kernel=$(kernel_image stock-armhf)
	libraries=$(printf '%s:' "$qemu"/usr/lib/*-linux-gnu{,/*/})
	trap stop_guest EXIT
	: >"$RUN/console"
	timeout 900 "$qemu"/usr/lib/*-linux-gnu/ld-linux*.so* --library-path "${libraries%:}" \
		"$qemu/usr/bin/qemu-system-arm" -M raspi2b -display none -monitor none -nic none \
		-serial "file:$RUN/console" -kernel "$kernel" -dtb "$1" -initrd "$RUN/initramfs" \
		-append "console=ttyAMA0 quiet $2" "${@:3}" 2>"$RUN/qemu.log" &
	emulator=$!
	while kill -0 $emulator 2>/dev/null && ! grep -aqE '^@end|reboot: |Kernel panic' "$RUN/console"; do
		sleep 0.2
	done
	stop_guest
	wait $emulator || true
	emulator=
	grep -aqE '^@end|reboot: ' "$RUN/console" ||
		die "the Pi did not finish: $(tail -n 20 "$RUN/console" "$RUN/qemu.log")"
}

# pi_reported NAME: what the guest printed after "@NAME".
pi_reported() {
	sed -n "s/\r\$//; s/^@$1 //p" "$RUN/console"
}
