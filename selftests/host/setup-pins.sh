#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# A Pi's overlay for three GPIOs, on the GPIO controller of QEMU's board.
# @tier slow
. selftests/harness/host.sh
. selftests/lib/tap.sh
need_packages cpp device-tree-compiler python3

# boot PANEL [NAME=VALUE]...: sets EVENTS, lines of "MICROSECONDS PIN in|out|set|get LEVEL".
boot() {
	echo '/dts-v1/; /plugin/; &{/} { gpio: pl061@9030000 {}; };' >"$RUN/label.dtso"
	scripts/vfd-setup --root "$RUN" --board pi overlay "$@" data=1 clock=0 select=2 |
		dtc -q -I dtb >"$RUN/display.dtso"
	echo "# @overlay $RUN/label.dtso $RUN/display.dtso" | cat selftests/wire/overlay-pins.sh - >"$RUN/guest.sh"
	must scripts/run-guest "$RUN/guest.sh"
	EVENTS=$(awk -v base="$(<"$RUN/out/base")" \
		'!/^#/ { printf "%.0f %d %s %s\n", $(NF - 4) * 1e6, $(NF - 2) - base, $(NF - 1), $NF }' "$RUN/out/trace")
}

# The bytes that a chip would take, with .. for one during which the data pin is an input.
frames() {
	awk '$2 == 1 && $3 ~ /^(in|out)$/ { input = $3 == "in" }
		$3 != "set" || level[$2] == $4 { next }
		{ level[$2] = $4 }
		$2 == 2 { printf $4 ? "]" : "["; bits = byte = 0 }
		$2 == 0 && $4 && !level[2] {
			byte += level[1] * 2 ^ (bits++ % 8)
			if (bits % 8 == 0) { printf input ? " .." : " %02x", byte; byte = 0 }
		}' <<<"$EVENTS"
}

# first_after TIME PIN LEVEL
first_after() {
	awk -v time="$1" -v pin="$2" -v level="$3" \
		'$1 >= time && $2 == pin && $3 == "set" && $4 == level { print $1; exit }' <<<"$EVENTS"
}

boot futaba reset=4 en=5
enabled=$(first_after 0 5 1)
within "EN is high for 100 ms before reset ends" $(($(first_after "$enabled" 4 1) - enabled)) 100000 200000
within "and before the clock runs" \
	$(($(first_after "$(first_after "$enabled" 0 1)" 0 0) - enabled)) 100000 200000
is "and stays high" "$(first_after $((enabled + 1)) 5 0)" ''
like "the start-up and HELLO arrive on the three pins" "$(frames)" '\[ e0 07\].*\[ e8\].*\[ 20 48 45 4c 4c 4f\]'

# The console's keyboard handler opens the keys, which starts the polling.
echo 'compatible = "princeton,pt6315"; princeton,segment-bits = <0 1 2 3 4 5 6>; linux,keymap = <28>;' \
	>"$RUN/keys.dtsi"
boot "$RUN/keys.dtsi" keys=data
like "keys=data: the data pin lets go for the keys, after their command" "$(frames)" '\[ 42 \.\. \.\. \.\. \.\.\]'
is "all 32 are read from it each time" "$(grep -c ' 1 get ' <<<"$EVENTS")" \
	$((32 * $(frames | grep -o '\[ 42 ' | wc -l)))
like "and it drives again for the text" "$(frames)" '\.\.\].*\[ c0 76'

done_testing
