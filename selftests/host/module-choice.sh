#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Outside a kernel tree, a driver is left out when the kernel lacks what it needs.
set -e
. selftests/harness/all.sh
. selftests/lib/tap.sh
STOCK=$(kernel_headers stock)/include/config/auto.conf
DRIVERS=drivers/auxdisplay/vfd
set +e

# left_out OPTION: the modules that Debian's kernel would not get without it.
left_out() {
	grep -v "^CONFIG_$1=" "$STOCK" >"$RUN/auto.conf"
	product_modules | grep -vxFf <(sh scripts/modules.sh $DRIVERS "$RUN/auto.conf" | cut -d : -f 2) | xargs
}

is "Debian's kernel gets every module" "$(left_out NOTHING)" ''
like "what a driver depends on counts" "$(left_out RTC_CLASS)" '^vfd-ragingbits$'
like "and what it selects" "$(left_out INPUT_MATRIXKMAP)" '^vfd-pt6315$'
is "the UART module needs no serdev" "$(left_out SERIAL_DEV_BUS)" ''
unlike "the core is never left out" "$(left_out LEDS_CLASS)" vfd-core
# shellcheck disable=SC2016 # That shell expands it.
is "DKMS is told of every module" "$(kernelver=absent bash -c \
	'. "$1"; printf "%s\n" "${BUILT_MODULE_NAME[@]}"' - "$TOP/dkms.conf" | sort)" "$(product_modules)"

cp $DRIVERS/Makefile "$RUN"
sed 's/ && / || /' $DRIVERS/Kconfig >"$RUN/Kconfig"
fails "a condition that it cannot judge is refused" "only 'A && B'" sh scripts/modules.sh "$RUN"
done_testing
