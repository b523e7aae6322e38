# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# In a guest: record the pins of QEMU's GPIO controller.

# It leaves the shell in the tracing folder.
start_trace() {
	base=$(sed -n 's/.*GPIOs \([0-9]*\)-.*pl061.*/\1/p' /sys/kernel/debug/gpio)
	mount -t tracefs tracefs /sys/kernel/tracing
	cd /sys/kernel/tracing || return
	echo 1 >events/gpio/gpio_value/enable
}

# save NAME: "NANOSECONDS PIN LEVEL" lines since the last call, in /out/NAME.pins.
# Only the raw form of the trace has nanoseconds, and only the usual one has the pins.
save() {
	sleep 0.05
	echo 1 >options/raw
	awk '!/^#/ { print $3 }' trace >/tmp/times
	echo 0 >options/raw
	awk -v base="$base" '!/^#/ { print $(NF - 2) - base, $NF }' trace |
		paste -d ' ' /tmp/times - >"/out/$1.pins"
	echo >trace
}
