#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The overlays that 0.1.0 and 0.2.0 wrote, and their cgram output, work with today's drivers.
set -e
. selftests/harness/host.sh

RELEASED=selftests/released

# board NAME PANEL: an emulated tube, under the labels of a Pi's tree.
board() {
	cat <<-EOF
		/dts-v1/; /plugin/;
		&{/} { gpio: $1 {
			compatible = "vfd-sim";
			description = "$1 $2";
			gpio-controller;
			#gpio-cells = <2>;
			spi0: spi { #address-cells = <1>; #size-cells = <0>; };
			spidev0: spidev1: unused { };
		}; };
	EOF
}

# A BeagleBone's overlay names its targets by path. Only the bus is there.
retarget() {
	sed -E "/target-path/{ s|\".*/spi@0\"|\"/$1/spi\"|; t; s|\".*\"|\"/$1/unused\"|; }" "$RELEASED/$1.dts"
}

overlays=()
for name in pi-pt6302 pi-dvd27 bone-futaba bone-pt6301; do
	board $name "${name#*-}" >"$RUN/$name-board.dtso"
	retarget $name >"$RUN/$name.dtso"
	overlays+=("$RUN/$name-board.dtso" "$RUN/$name.dtso")
done
board pi-futaba 'futaba-12cell grids=11-0 reset enable' >"$RUN/pi-futaba-board.dtso"
overlays+=("$RUN/pi-futaba-board.dtso" "$RELEASED/0.2.0/pi-futaba.dts")
# The emulator's overlay has a display node too, so spoil that: the released one must fill it.
cat >"$RUN/uart.dtso" <<-EOF
	/dts-v1/; /plugin/;
	&{/pcie@10000000/serial@9,0/display} { compatible = "none"; };
	&{/__symbols__} { uart1 = "/pcie@10000000/serial@9,0"; };
EOF
{
	cat $RELEASED/displays.sh
	grep '^# @qemu' "$HARNESS/qemu/panels/ragingbits-uart.sh"
	echo "# @overlay sim/uart.dtso ${overlays[*]} $RUN/uart.dtso $RELEASED/pi-ragingbits-uart.dts"
} >"$RUN/guest.sh"
exec env RUN="$RUN/guest" scripts/run-guest "$RUN/guest.sh"
