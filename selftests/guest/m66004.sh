#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The M66004, whose characters and commands share one code space.
# @packages gpiod
. selftests/lib/scene.sh

F_SHAPE='7f 09 09 09 01'

TUBE_KEEP_LOG=1 tube_add m66004 reset vdd vdisp +spi-max-frequency=10000000
like "the start-up is address mode, ports, length, duty, text, cursors and lights" "$(tube_frames)" \
	'^(f0,)+f5( f5){6},fb,07,0f f6,e0( 20){16},80( 8.){15},f1$'
expect_history "the first picture is blank" ''
echo 0 >"$SYS/refresh_ms"
show 12:34:56
tube_clear
show 12:34:57
expect_frames "a clock's tick is two bytes" 'e7 37'
show 'БДЖИЙЛЦЧШЩЪЫЬЭЮЯ'
expect_text "every cell can have a glyph" 'БДЖИЙЛЦЧШЩЪЫЬЭЮЯ'
show 'àáâãäåçèéêëìíîïñ'
expect_text "also for the letters whose Latin-1 codes are commands" 'àáâãäåçèéêëìíîïñ'
expect_count "with none rewritten in view" slot_rewrites 0
echo "15 $F_SHAPE" >"$SYS/cgram"
printf ' \ue00f\n' >"$DEV"
expect_dots "user glyph 15 is the right way up" 1 "$F_SHAPE"
tube_clear
echo 1001 >"$SYS/adram"
expect_icons "adram lights the cursors" '0,35 3,35'
echo 0001 >"$SYS/adram"
expect_icons "and puts them out" '3,35'
tube_clear
echo 2 >"$SYS/duty"
expect_frames "the duty has its command bit" '0a f6'
echo all >"$SYS/lights"
expect_frames "all the lights can be on" f3
echo normal >"$SYS/lights"

expect_state "both ports start high, as after a reset" ports 3
gpioset "$VFD" 1=0
expect_state "they are GPIOs, of which line 1 is P1" ports 1
tube_remove

tube_add m66004
echo dots >"$SYS/scroll_style"
echo 0 >"$SYS/scroll_pause_ms"
show WMWMWMWMWMWMWMWMWMWMWMWM
tube_clear
nap 0.31
tube_lookup counters slot_rewrites
within "all 16 cells glide" "$REPLY" $((16 * 6 * 3)) $((16 * 7 * 5))
tube_remove

tube_add m66004
printf '\e[LPsong;\e[LGf1f10101e101010;\ue00f Žluť\n' >"$DEV"
expect_text "a page has its own glyph beside the font's" 'F Žluť'
tube_remove

tube_add m66004 cells=12 +num-grids=12 +mitsubishi,initial-ports=2
show ABCDEFGHIJKL
show aBCDEFGHIJKl
expect_text "12 cells wrap at their own length" aBCDEFGHIJKl
PANEL=m66004 sees_state "and have their ports set" grids 12 ports 2
echo 9 >"$SYS/digits"
expect_state "fewer digits leave that length alone" grids 12
tube_remove
expect_refused "8 grids are refused" 'num-grids: 8 is under the limit of 9' m66004 +num-grids=8

tube_add m66004 grids=14-0 +display-width-chars=15 +reversed \
	+leds/play/function=play +leds/play/reg=15,33 +leds/mute/function=mute +leds/mute/reg=2,35
show 'FM 101.5 Ä'
echo 1 >"/sys/class/leds/$VFD::play/brightness"
echo 1 >"/sys/class/leds/$VFD::mute/brightness"
expect_text "a tube that runs from right to left" 'FM 101.5 Ä'
expect_icons "has icons among the dots of its 16th cell, and on a cursor" '2,35 15,33'
echo 1000 >"$SYS/refresh_ms"
for fault in scramble brownout; do
	tube_ctl $fault
	nap 1.5
	expect_text "the refresh heals a $fault" 'FM 101.5 Ä'
done
tube_remove

for controller in spi-gpio dw; do
	tube_add m66004 controller=$controller neighbour
	tube_ctl neighbour eager 1
	show 'SHARED ěščř'
	expect_text "$controller: a mode-0 neighbour between the messages does no harm" 'SHARED ěščř'
	tube_remove
done

# The dots of this glyph would be lights-off, all-on, ports low and 9 cells.
tube_add m66004 +mitsubishi,initial-ports=1
for bytes in 1 2 4 6; do
	show 'A'
	printf '\ue000\n' >"$DEV"
	echo '0 00 00 00 00 00' >"$SYS/cgram"
	tube_clear
	tube_ctl fail next 3 $bytes
	echo '0 0f 4f 1f 00 7f' >"$SYS/cgram"
	nap 0.5
	expect_dots "a glyph that was cut after $bytes bytes is sent again" 0 '0f 4f 1f 00 7f'
	unlike "and its dots were never commands" "$(tube_history)" 'off|all'
done
tube_remove

done_testing
