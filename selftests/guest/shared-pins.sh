#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Two modules on one reset wire and one EN wire, by device tree and through configfs.
# @kernels stock debug newest
# @overlay selftests/guest/shared-pins.dtso
# @modules gpio-shared-proxy spidev
. selftests/lib/scene.sh
. selftests/lib/attach.sh

declare -A CHIPS=([upper]='princeton,pt6302' [lower]='futaba,8-md-06inkm')
WIRES=(reset_gpio=upper:0 enable_gpio=upper:1)

bus_of() {
	local host=("/sys/bus/platform/devices/$1"/spi_master/spi*)
	BUS=${host[0]##*/}.0
}

# use TUBE
use() {
	local BUS node
	bus_of "$1"
	TUBE=$1 SIM=$SIM_ROOT/$1 SPI=/sys/bus/spi/devices/$BUS VFD='' DEV=''
	for node in "$SPI"/misc/vfd*; do
		[[ ! -d $node ]] || VFD=${node##*/} DEV=/dev/$VFD SYS=$node
	done
}

# start TUBE: and show its name. No refresh may hide a reset by sending the text again.
start() {
	use "$1"
	if [[ ${CHIPS[$1]} ]]; then
		bus_of "$1"
		attach "$1" "$BUS" "${CHIPS[$1]}" display-width-chars=8 "${WIRES[@]}"
	else
		echo "${SPI##*/}" >/sys/bus/spi/drivers_probe
	fi
	use "$1"
	echo 0 >"$SYS/refresh_ms"
	show "${1^^}"
}

stop() {
	use "$1"
	if [[ ${CHIPS[$1]} ]]; then detach "$1"; else tube_unbind; fi
}

# sees NAME TUBE TEXT
sees() {
	use "$2"
	tube_sync
	tube_lookup state lit
	local lit=$REPLY
	tube_get_text
	is "$1" "$lit $REPLY" "1 $3"
}

test_pair() {
	start "$1"
	start "$2"
	sees "$1 keeps its text while $2 starts" "$1" "${1^^}"
	sees "and $2 works" "$2" "${2^^}"

	stop "$1"
	expect_state "$1 goes dark when it is stopped" lit 0
	sees "but $2 keeps its text" "$2" "${2^^}"
	start "$1"
	sees "and while $1 starts again" "$2" "${2^^}"
	sees "which then works" "$1" "${1^^}"

	scene_suspend
	nap 1
	sees "$1 comes back after a suspend" "$1" "${1^^}"
	sees "and so does $2" "$2" "${2^^}"

	stop "$2"
	stop "$1"
	use "$2"
	expect_state "the last to stop lowers EN" enable 0
	start "$2"
	sees "either can be the first to start" "$2" "${2^^}"
	stop "$2"
}

# Setting such a pin waits for the first display, which needs its own pins as it resumes.
test_port_as_reset() {
	local first
	start upper
	first=$VFD
	tube_add futaba driver=spidev instant
	attach chained "${SPI##*/}" "${CHIPS[lower]}" display-width-chars=8 "reset_gpio=$first:0"
	show CHAINED
	scene_suspend
	nap 1
	tube_get_text
	is "a display whose reset is another's port pin resumes" "$REPLY" CHAINED
	detach
	sees "and so does the other" upper UPPER
	stop upper
}

# Newer kernels share the lines of a device tree through this.
modprobe -q gpio-shared-proxy
tube_load
must modprobe -a vfd-pt6302 vfd-futaba
nap 1
for tube in left right; do
	use $tube
	ok "$tube is bound at boot" test -c "$DEV"
	stop $tube
done
test_pair left right

attach_load
test_pair upper lower
start upper
bus_of lower
expect_not_attached "one display's reset cannot be another's EN" 'No such device or address' \
	'EBUSY: cannot get enable-gpios' "$BUS" "${CHIPS[lower]}" enable_gpio=upper:0
sees "which leaves the first as it was" upper UPPER
stop upper
# lockdep cannot tell one display's locks from another's.
[[ $KERNEL == debug ]] || test_port_as_reset
done_testing
