#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Every ready panel on SPI gives the same tube and attributes by overlay and by "vfd-setup try".
# @tier slow
set -e
. selftests/harness/host.sh
need_packages cpp device-tree-compiler python3

# emulated_panel PANEL: the emulator's of that name, or else the one that is named like its chip.
emulated_panel() {
	if grep -rqF "{ \"$1\"," sim/chips; then
		echo "$1"
	else
		sed -n 's/^compatible = "[^,]*,\([^"]*\)".*/\1/p' "dts/panels/$1.dtsi"
	fi
}

overlays=() pairs=()
for panel in $(basename -s .dtsi dts/panels/*.dtsi | grep -v uart); do
	tube=$(emulated_panel "$panel")
	pairs+=("$panel:$tube")
	# An emulated tube, under the labels of a Pi's tree
	cat >"$RUN/$panel-board.dtso" <<-EOF
		/dts-v1/; /plugin/;
		&{/} { gpio: tube-$panel {
			compatible = "vfd-sim";
			description = "$panel $tube instant seed=1";
			spi0: spi { #address-cells = <1>; #size-cells = <0>; };
			spidev0: spidev1: unused { };
		}; };
	EOF
	scripts/vfd-setup --root "$RUN" --board pi overlay "$panel" | dtc -q -I dtb >"$RUN/$panel.dtso"
	overlays+=("$RUN/$panel-board.dtso" "$RUN/$panel.dtso")
done
echo "# @overlay ${overlays[*]}" | cat selftests/setup/panels.sh - >"$RUN/guest.sh"
exec env PAIRS="${pairs[*]}" RUN="$RUN/guest" scripts/run-guest "$RUN/guest.sh"
