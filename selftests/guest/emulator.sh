#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The emulator as a tool: its panels, its descriptions, and the input it refuses.
# @kernels stock debug oldest newest
. selftests/lib/tube.sh

# expect_errors NAME FILE ERROR LINE...
expect_errors() {
	local wanted lines=("${@:4}")
	printf -v wanted "$3 %.0s" "${lines[@]}"
	is "$1" "$(file-calls "$2" write "${lines[@]/#/write=}") " "$wanted"
}

tubes() {
	local views=("$SIM_ROOT"/*/view)
	views=("${views[@]%/view}")
	echo "${views[@]##*/}"
}

fails "an unknown panel fails the load" 'Invalid argument' modprobe vfd-sim panels=pt6302,nixie
must modprobe -a vfd-pt6302 vfd-pt6301 vfd-pt6315 vfd-futaba
must modprobe vfd-sim panels=pt6302,pt6301,pt6315,pt6311,pt6312,dvd27,futaba,pt6302
for name in $(tubes); do
	must tube_use "$name"
	show 'HA 42'
	like "the viewer draws $name" "$(vfd-view "$SIM")" "^$name: HA 42.*(█|┃)"
done
is "a second tube of a kind gets a number" "$(tubes)" \
	'dvd27 futaba pt6301 pt6302-2 pt6302 pt6311 pt6312 pt6315'
is "the viewer finds them all" "$(vfd-view | grep -c ': HA 42')" 8
must rmmod vfd-sim
is "unloading takes the displays away" "$(find /dev -name 'vfd*')" ''

tube_add pt6312 cells=4 grids=3,1,2,0 segments=6-0 dots=1,7 icon=4,9,play \
	+princeton,digit-grids=3,1,2,0 +princeton,segment-bits=6-0 +princeton,dot-segments=1,7 \
	+leds/led@4,9/reg=4,9 +leds/led@4,9/function=play
show 12.34
expect_text "any wiring can be described" 12.34
expect_dots "segments are given from a" 0 06
echo 1 >"/sys/class/leds/$VFD::play/brightness"
eventually "child nodes reach the driver" 4,9 tube_icons
like "the viewer names the icon" "$(vfd-view "$SIM")" '●play ○LED1'

expect_errors "bad descriptions" $SIM_ROOT/add EINVAL ' ' x 'x nixie' 'a/b pt6302' \
	'x pt6302 '{bogus,cells,grids=1\,,grids=1-2-3,segments=0-6,reset=soon,running=1,-nothing} \
	'x pt6302 '{+,+a=1x,+a=[1],+a=[zz],+a//b} 'x pt6315 '{segments=0-7,dots=1,icon=1}
expect_errors "numbers out of range" $SIM_ROOT/add ERANGE \
	'x pt6302 '{cells=0,cells=17,grids=16,rows=2,icon=16\,0\,x} 'x pt6315 dots=12,0'
expect_errors "lists that are too long" $SIM_ROOT/add E2BIG 'x pt6302 '{grids=0-24,+a=0-4000000000}
expect_errors "names that are taken" $SIM_ROOT/add EEXIST "$TUBE pt6302" 'add pt6302'
expect_errors "removing what is not there" $SIM_ROOT/remove ENOENT x ' '
is "none of them left a tube" "$(tubes)" "$TUBE"
expect_errors "bad commands" "$SIM/control" EINVAL dance clearly 'clear 1' 'key 1' 'fail next x'
expect_errors "keys that the chip lacks" "$SIM/control" ERANGE 'key 6 0 1' 'key 0 4 1'
expect_errors "pins that are not wired" "$SIM/control" ENODEV 'vdd 0' 'provide reset'

exec 3<"$SIM/text"
tube_remove
fails "an open file does not keep a tube" 'Input/output error' cat <&3
exec 3<&-

tube_try pt6302 reset=deferred console
is "a deferred reset line holds the driver up" "$DEV" ''
tube_ctl provide reset
ok "until it is provided" tube_use "$TUBE"
tube_remove
like "the console option logs pins and frames" "$(dmesg)" "$TUBE: reset off.*$TUBE: frame 70"

tube_add pt6302 vdd
tube_unbind
tube_ctl fail supplies 1
tube_bind
is "a supply can fail" "$DEV $(tube_state vdd)" ' 0'
tube_ctl fail supplies 0
tube_add pt6302
is "and is not shared with a tube that has none" \
	"$(grep -h '^vdd ' $SIM_ROOT/t*/state | xargs)" 'vdd 0 vdd 1'

tube_add pt6302 driver=spidev seed=7 running
must spi-send "$DEV" hz=1000 70
expect_violation "the chip's RAM is random" undefined
text=$(tube_text)
tube_add pt6302 driver=spidev seed=7 running
start=$EPOCHREALTIME
must spi-send "$DEV" hz=20 70
took=$((${EPOCHREALTIME/./} - ${start/./}))
is "a violation fails the assertion after it" "$(pass x | head -n 1 | cut -d ' ' -f 1,2)" 'not ok'
is "a seed repeats the RAM" "$(tube_text)" "$text"
within "the bus takes real time" $took 400000 5000000

done_testing
