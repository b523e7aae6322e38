#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The two-row modules: the PT6314, its relatives and the Noritake CU-U.
. selftests/lib/scene.sh

F_SHAPE='7f 09 09 09 01'

TUBE_KEEP_LOG=1 tube_add pt6314 vdd +spi-max-frequency=10000000
like "the start-up is function, entry mode, both rows and display-on" "$(tube_frames)" \
	'^(f8 38,f8 08,)+f8 38,f8 06,f8 02,f8 80(,fa 20){24},f8 c0(,fa 20){24},f8 0c$'
expect_history "the first picture is blank" '|'
echo 0 >"$SYS/refresh_ms"
is "there are two rows of 20, and four steps of duty" \
	"$(<"$SYS/rows") $(<"$SYS/digits") $(<"$SYS/max_duty")" '2 20 3'
printf 'ABCDEFGHIJKLMNOPQRST\nabcdefghijklmnopqrst\n' >"$DEV"
expect_text "both rows fill" 'ABCDEFGHIJKLMNOPQRST|abcdefghijklmnopqrst'
printf 'TIME\n12:34:56\n' >"$DEV"
tube_clear
printf 'TIME\n12:34:57\n' >"$DEV"
expect_frames "a clock's tick is an address and a character" 'f8 c7,fa 37'
echo 1 >"$SYS/duty"
expect_frames "brightness is part of the function" 'f8 3a'
expect_state "and dims the tube" duty 1
fails "all-on is refused" 'not supported' eval "echo all >$SYS/lights"

printf 'ěščřěščř\nžťůőěščř\n' >"$DEV"
expect_text "a glyph serves both rows from one slot" 'ěščřěščř|žťůőěščř'
printf 'ěščřž\nťůőĚŠĚ\n' >"$DEV"
expect_text "past eight in all, the letters that lose least go without" 'ěščřž|ťůoĚSĚ'
printf 'ěščřžťůő\nЖ\n' >"$DEV"
expect_text "even for the sake of the other row" 'ěščřžťůo|Ж'
printf 'БДЖИ\nЙЛЦЧ\n' >"$DEV"
expect_text "all eight can change at once" 'БДЖИ|ЙЛЦЧ'
printf 'ШЩЪЫ\nЙЛЦЧЬ\n' >"$DEV"
tube_sync
expect_count "with none rewritten in view of either row" slot_rewrites 0
echo "7 $F_SHAPE" >"$SYS/cgram"
printf '\ue007\n \ue007\n' >"$DEV"
expect_dots "a user glyph is the right way round on the first row" 0 "$F_SHAPE"
expect_dots "and on the second" 21 "$F_SHAPE"
expect_icons "with no cursor below it" ''
fails "there is no glyph 8" 'Invalid argument|out of range' eval "echo 8 $F_SHAPE >$SYS/cgram"

echo 1 >"$SYS/reversed"
printf 'ABCDEFGHIJKLMNOPQRST\nabcdefghijklmnopqrst\n' >"$DEV"
expect_text "reversed turns each row" 'TSRQPONMLKJIHGFEDCBA|tsrqponmlkjihgfedcba'
echo 0 >"$SYS/reversed"
echo 1000 >"$SYS/refresh_ms"
printf 'Řeč\nжщя\n' >"$DEV"
for fault in scramble scramble brownout power-cycle; do
	tube_sync
	tube_ctl $fault
	nap 1.5
	expect_text "the refresh heals a $fault" 'Řeč|жщя'
done
tube_unbind
expect_state "unbinding darkens the tube" lit 0
tube_remove

# glided ROW-OFFSET: the dots of the first gliding cell, at six steps.
glided() {
	local -A seen=()
	for _ in {1..6}; do
		nap 0.05
		tube_get_dots "$1"
		seen[$REPLY]=1
	done
	REPLY=${#seen[@]}
}

tube_add pt6314 cells=24
printf '%24s\n%24s\n' right end >"$DEV"
printf -v wanted '%24s|%24s' right end
expect_text "24 cells fill" "$wanted"
echo dots >"$SYS/scroll_style"
echo 0 >"$SYS/scroll_pause_ms"
printf '\e[L(WMWMWMWMWMWMWMWMWMWM\e[L)%20s\n\e[L(NHNHNHNHNHNHNHNHNHNH\e[L)%20s\n' 1 2 >"$DEV"
for row in 0 1; do
	glided $((24 * row))
	within "fields of four cells glide on both rows: $row" "$REPLY" 4 6
done
printf '\e[L(WMWMWMWMWMWMWMWMWMWM\e[L)%18s\n\e[L(NHNHNHNHNHNHNHNHNHNH\e[L)%18s\n' 1 2 >"$DEV"
glided 0
within "of two fields of six, the first glides" "$REPLY" 4 6
glided 24
within "and the second moves by cells" "$REPLY" 1 2
tube_remove

tube_add samsung-20t202
printf '\e[LPsong;\e[LG01f10101e101010;\ue000 Žluťoučký\n\e[L(Kůň\e[L) 0:42\n' >"$DEV"
printf '\e[LPweather;Жара +31°C\nΩ ☀\n' >"$DEV"
nap 0.5
expect_text "a page has its own glyph beside the font's" 'F Žluťoučký|Kůň             0:42'
nap 5
expect_text "and gives up the slots when its turn ends" 'Жapa +31°C|Ω ☀'
tube_remove

tube_add pt6314 running -display-height-chars cells=16
printf 'FIRST\nSECOND\n' >"$DEV"
expect_text "a module left running is taken over, and with one row the other is blank" 'SECOND|'
tube_remove

TUBE_KEEP_LOG=1 tube_add noritake-cu16029 vdd
like "Noritake: the brightness follows the function as data" "$(tube_frames)" \
	'^(f8 38,fa 00,f8 08,)+f8 38,fa 00,f8 06,f8 80,'
printf 'HELLO\nwörld\n' >"$DEV"
for duty in 0 1 2 3; do
	echo $duty >"$SYS/duty"
	expect_state "it takes duty $duty" duty $duty
done
expect_text "and that data never lands in the text" 'HELLO|wörld'
tube_remove

for controller in spi-gpio dw; do
	tube_add pt6314 controller=$controller neighbour
	tube_ctl neighbour eager 1
	printf 'ěščřžťůő\nSHARED\n' >"$DEV"
	expect_text "$controller: a mode-0 neighbour between the messages does no harm" 'ěščřžťůő|SHARED'
	tube_remove
done

tube_add pt6314 driver=spidev -display-height-chars
tube_unbind
echo vfd-pt6314 >"$SPI/driver_override"
must tube_bind
show 'OVERRIDE ¥'
expect_text "driver_override gives a PT6314 with the Japanese ROM" 'OVERRIDE ¥|'
tube_remove

expect_refused "a mask that Princeton does not list is refused" 'rom-mask: this chip has no mask 3' \
	pt6314 +princeton,rom-mask=3
expect_refused "so is Princeton's -007 on NEC's chip" 'rom-mask: this chip has no mask 7' \
	upd16314 +princeton,rom-mask=7
expect_refused "and 25 cells" 'display-width-chars: 25 is over' pt6314 +display-width-chars=25

done_testing
