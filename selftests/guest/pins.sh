#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Emulated tubes on bare pins, behind the kernel's spi-gpio and behind ours: the
# clock's phases, a mode-0 neighbour, and keys on a wire of their own or a joined one.
# @tier slow
# @kernels stock oldest
# @overlay selftests/guest/pins.dtso
# @modules spi-gpio spidev
. selftests/lib/scene.sh

# use NAME NODE: a tube does not know the device on its pins, but the tree does.
use() {
	local node
	TUBE=$1 SIM=$SIM_ROOT/$1 PANEL=$1
	node=("/sys/bus/platform/devices/spi-$2"/spi_master/*/*.0/misc/vfd*)
	[[ -d ${node[0]} ]] || bail "no display on $1: $(dmesg | tail)"
	SPI=${node[0]%/misc/*} VFD=${node[0]##*/}
	DEV=/dev/$VFD SYS=/sys/class/misc/$VFD
	NEIGHBOUR=${SPI##*/spi}
	NEIGHBOUR=/dev/spidev${NEIGHBOUR%.0}.1
}

test_neighbour() {
	local i
	echo U >"$NEIGHBOUR"
	show 2222
	expect_text "$TUBE: text after a mode-0 neighbour's message" 2222
	tube_ctl clear
	while echo -n "$((++i))" >"$NEIGHBOUR"; do
		nap 0.0004
	done &
	outrank $!
	for i in {1..6}; do
		printf '\e[LI%s\n' "$i$i$i" >"$DEV"
		nap 0.03
	done
	kill $!
	wait $!
	expect_history "$TUBE: and while it keeps talking" 111 222 333 444 555 666
}

test_keys() {
	local event=("$SPI"/input/input*/event*) fd code
	exec {fd}<"/dev/input/${event[0]##*/}"
	tube_ctl key 0 0 1
	tube_ctl key 15 1 1
	for _ in 1 2 3; do
		[[ ! -e $NEIGHBOUR ]] || echo U >"$NEIGHBOUR"
		nap 0.02
	done
	tube_ctl key 0 0 0
	show KEYS
	nap 0.05
	# Type, code and value of each event: three keys, their scan codes and two reports
	code=$(timeout 1 dd bs=192 count=1 status=none <&"$fd" | od -An -v -w24 -t u2 |
		awk '$9 == 1 { printf "%s=%s ", $10, $11 }')
	exec {fd}<&-
	is "$TUBE: keys are read" "$code" '256=1 258=1 256=0 '
	expect_text "$TUBE: between the writes" KEYS
}

must modprobe -a evdev vfd-sim spi-gpio vfd-spi-gpio vfd-{pt6302,futaba,hcs12ss59t,pt6315,pt6314,m66004}
[[ -d /sys/bus/spi/drivers/spidev ]] || must modprobe spidev
nap 3

buses=0
for name in pt6302 futaba samsung pt6315 joined m66004; do
	use "stock-$name" b$((++buses))
	test_neighbour
	[[ $name != @(pt6315|joined) ]] || test_keys
	tube_lookup counters least_phase_ns
	overhead=$((overhead > REPLY ? overhead : REPLY))
done
use stock-pt6314 b7
echo U >"$NEIGHBOUR"
printf 'TWO\nŘOWS\n' >"$DEV"
expect_text "$TUBE: text after a mode-0 neighbour's message" 'TWO|ŘOWS'
diag "spi-gpio: the shortest phase is $overhead ns"
within "spi-gpio is too fast for every chip, even on this 1 GHz CPU" "$overhead" 1 299

buses=0
for tube in pt6302:500 futaba:1000 samsung:500 pt6315:500 joined:500; do
	use "paced-${tube%:*}" a$((++buses))
	show 'PACED 42'
	expect_text "$TUBE: text" 'PACED 42'
	[[ $TUBE != *pt6315 ]] || test_neighbour
	[[ $TUBE != *@(pt6315|joined) ]] || test_keys
	tube_lookup counters least_phase_ns
	diag "$TUBE: the shortest phase is $REPLY ns"
	within "$TUBE: which is half a period, with room for the calls" "$REPLY" \
		$((${tube#*:} + 2 * overhead)) $((${tube#*:} + 1000))
	phases+=("$REPLY")
done
# The calls' time is the same at both speeds, so this is the delay alone: what any CPU waits.
within "half the speed adds half a period to each phase" $((phases[1] - phases[0])) 500 700

for bus in /sys/bus/platform/devices/spi-[ab]?; do
	echo "${bus##*/}" >"$bus/driver/unbind"
done
pass "the displays leave in order"
done_testing
