#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The drivers, dropped into a kernel tree, are chosen through their Kconfig and
# compile into a kernel that has nothing but what that asks for.
# @tier slow
set -e
. selftests/harness/all.sh
. selftests/lib/tap.sh

need_packages make gcc libc6-dev gcc-aarch64-linux-gnu flex bison bc perl rsync
DRIVERS=drivers/auxdisplay/vfd

# Hard links: "sed -i" replaces a file, so the original stays as it is.
copy_source() {
	cp -al "$(linux_source)/." "$1"
	sed -i "/^endif # AUXDISPLAY/i source \"$DRIVERS/Kconfig\"" "$1/drivers/auxdisplay/Kconfig"
	# shellcheck disable=SC2016 # This is make's variable.
	sed -i '$a obj-$(CONFIG_VFD) += vfd/' "$1/drivers/auxdisplay/Makefile"
}

tree_make() {
	env -u MAKEFLAGS make -s -j"$(nproc)" -C "$tree" O=out ARCH=arm64 \
		CROSS_COMPILE=aarch64-linux-gnu- "$@"
}

# built_in OPTION...: build the folder with only those, and print the drivers in it.
built_in() {
	rsync -rc --delete --include '*/' --include '*.[ch]' --include Kconfig --include Makefile \
		--exclude '*' "$DRIVERS/" "$tree/$DRIVERS" &&
		printf 'CONFIG_%s=y\n' "$@" | cat "$tree/kernel/configs/tiny.config" - >"$RUN/options" &&
		tree_make KCONFIG_ALLCONFIG="$RUN/options" allnoconfig &&
		tree_make drivers/auxdisplay/ &&
		cp "$tree/out/.config" "$RUN/config" &&
		aarch64-linux-gnu-nm "$tree/out/drivers/auxdisplay/built-in.a" |
		sed -n 's/.* __initcall__kmod_\(vfd_[a-z0-9_]*[a-z0-9]\)__[0-9].*/\1/p' | sort -u | xargs
}

tree=$(cached "in-tree-$LINUX_SOURCE" copy_source)
mapfile -t options < <(sed -nE 's/^(menu)?config //p' "$DRIVERS/Kconfig")
drivers=$(product_modules | tr - _ | xargs)
set +e
is "every driver is built in, without a warning" "$(locked "$tree" built_in \
	AUXDISPLAY SPI GPIOLIB INPUT RTC_CLASS TTY SERIAL_DEV_BUS "${options[@]}" 2>&1)" \
	"$drivers"
for option in BITREVERSE CONFIGFS_FS INPUT_MATRIXKMAP LEDS_CLASS; do
	ok "they select $option" grep -x "CONFIG_$option=y" "$RUN/config"
done

is "a kernel with neither serdev nor SPI gets the UART module on a tty" \
	"$(locked "$tree" built_in AUXDISPLAY RTC_CLASS TTY "${options[@]}" 2>&1)" \
	'vfd_attach vfd_core vfd_ragingbits'
unlike "which calls nothing of theirs" \
	"$(aarch64-linux-gnu-nm -u "$tree/out/drivers/auxdisplay/built-in.a")" 'U [a-z_]*(serdev|spi_|to_spi|to_gpios)'
done_testing
