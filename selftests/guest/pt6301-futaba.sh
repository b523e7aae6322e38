#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What is particular to the PT6301 and to the Futaba 8-MD-06INKM. The PT6301's
# opcodes are unconfirmed: the driver, the emulator and this all assume the same.
. selftests/lib/tube.sh

F_SHAPE='7f 09 09 09 01'

# A wait well inside the 20 ms for which old rows are kept; sleep would fork.
exec {silence}<> <(:)
hesitate() {
	read -rt 0.008 -u "$silence" || true
}

# expect_duty NAME DUTY FRAME
expect_duty() {
	echo "$2" >"$SYS/duty"
	expect_frames "$1" "$3"
}

blank_rams='10( 20){20},90( 20){20},30( 00){20},b0( 00){20}'

TUBE_KEEP_LOG=1 tube_add pt6301 reset vdd vdisp
like "PT6301: the start-up is duty, both rows' RAMs and lights, with no grid count" \
	"$(tube_frames)" "^(71,)+50 f0,$blank_rams,70$"
expect_history "the first picture is blank" '|'
echo 0 >"$SYS/refresh_ms"
is "there are two rows of 20" "$(<"$SYS/rows") $(<"$SYS/digits") $(<"$SYS/num_chars")" '2 20 40'

printf 'ABCDEFGHIJKLMNOPQRST\nabcdefghijklmnopqrst\n' >"$DEV"
expect_text "and both fill" 'ABCDEFGHIJKLMNOPQRST|abcdefghijklmnopqrst'
for target in "$DEV" "$SYS/message"; do
	name=${target##*/}
	printf 'TEMP 20\nFAN 1\n' >"$target"
	tube_clear
	printf 'TEMP 21\nFAN 2\n' >"$target"
	expect_history "$name: bash rewrites two rows with no blank between" \
		'TEMP 21|FAN 1' 'TEMP 21|FAN 2'
	{ echo 'TEMP 22' && hesitate && echo 'FAN 3'; } >"$target"
	expect_history "$name: even if the first row reaches the tube first" \
		'TEMP 22|FAN 2' 'TEMP 22|FAN 3'
	printf 'TEMP 22\nFAN 3\n' >"$target"
	expect_frames "$name: the same two rows send nothing" ''
	echo ALONE >"$target"
	await_text "$name: a single line blanks the second row" 'ALONE|'
done
{ echo OPEN && echo FILE; } >"$DEV"
echo NEXT >>"$DEV"
expect_text "an appended line moves the rows up" 'FILE|NEXT'
is "read() gives both" "$(<"$DEV")" $'FILE\nNEXT'

tube_clear
printf 'FIRE\nNEXT\n' >"$DEV"
expect_frames "an update starts at address 0 and stops at the last change" '10 46 49 52'
printf 'FIRE\nTEXT\n' >"$DEV"
expect_frames "and leaves the other row alone" '90 54'

printf '1\n001\n' >"$SYS/adram"
expect_frames "each row has its own extra segments, set from bash" '30 01,b0 00 00 01'
expect_icons "which light" '0,35 2,99'
like "and read back a line a row" "$(<"$SYS/adram")" $'^10{19}\n0010{17}$'
fails "a cell has only one" 'Invalid argument|out of range' eval "echo 2 >$SYS/adram"
printf '0\n0\n' >"$SYS/adram"

printf 'àáâãäåçèéêëìíîïñòó\nБДЖИЙЛЦЧШЩЪЫЬЭЮЯ\n' >"$DEV"
expect_text "each row has 16 glyphs of its own, and then base letters" \
	'àáâãäåçèéêëìíîïñoo|БДЖИЙЛЦЧШЩЪЫЬЭЮЯ'
printf 'БДЖИЙЛЦЧШЩЪЫЬЭЮЯ\nàáâãäåçèéêëìíîïñ\n' >"$DEV"
expect_text "all 32 can change at once" 'БДЖИЙЛЦЧШЩЪЫЬЭЮЯ|àáâãäåçèéêëìíîïñ'
expect_count "with none rewritten in view" slot_rewrites 0
echo "15 $F_SHAPE" >"$SYS/cgram"
printf '\ue00f\n \ue00f\n' >"$DEV"
expect_dots "user glyph 15 shows on the first row" 0 "$F_SHAPE"
expect_dots "and on the second" 21 "$F_SHAPE"
fails "there is no glyph 16" 'Invalid argument|out of range' eval "echo 16 $F_SHAPE >$SYS/cgram"

tube_clear
is "duty goes up to 960" "$(<"$SYS/max_duty")" 960
expect_duty "its low 2 bits are in the command, and the high 8 follow" 683 '53 aa'
expect_duty "a change of the lowest bit is sent" 682 '52 aa'
expect_duty "and so is 0" 0 '50 00'
fails "961 is too much" 'out of range' eval "echo 961 >$SYS/duty"
echo all >"$SYS/lights"
expect_frames "all the lights can be on" 72
tube_remove

TUBE_KEEP_LOG=1 tube_add pt6301 running cells=12 -display-height-chars \
	'+princeton,grid-command=[6c01]'
like "grid-command goes out as it is, ahead of the rest" "$(tube_frames)" \
	"^(71,)+6c 01,50 f0,$blank_rams,70$"
printf 'FIRST\nSECOND\n' >"$DEV"
expect_text "with one row, the default, the other stays blank" 'SECOND|'
tube_remove

TUBE_KEEP_LOG=1 tube_add futaba reset vdd vdisp +spi-max-frequency=10000000
like "Futaba: the start-up is grids, brightness, RAM and lights" "$(tube_frames)" \
	'^(ea,)+(ec,)?e0 07,e4 f0,20( 20){8},e8$'
expect_history "the first picture is blank" ''
echo 0 >"$SYS/refresh_ms"
show 12:34:56
expect_frames "address 0 is leftmost" '20 31 32 3a 33 34 3a 35 36'
show 12:34:57
expect_frames "a clock's tick is two bytes" '27 37'
show 'Çü£á»█°~'
expect_frames "code page 437, the block and the degree sign are in ROM" '20 80 81 9c a0 af 7f ef 7e'
wanted=(Çüéâäàåç êëèïîìÄÅ ÉæÆôöòûù ÿÖÜ¢£¥₧ƒ áíóúñÑªº ¿⌐¬½¼¡«»)
got=()
for text in "${wanted[@]}"; do
	show "$text"
	tube_get_text
	got+=("$REPLY")
done
is "all 48 characters of that code page read right" "${got[*]}" "${wanted[*]}"
unlike "with no glyph loaded" ",$(tube_frames)" ',4'
show 'ěščřžťůő'
expect_text "other letters get the eight glyphs" 'ěščřžťůő'
echo "7 $F_SHAPE" >"$SYS/cgram"
printf 'A\7B' >"$DEV"
expect_dots "a user glyph is the right way round" 1 "$F_SHAPE"

tube_clear
is "duty goes up to 240" "$(<"$SYS/max_duty")" 240
expect_duty "and is the brightness byte" 100 'e4 64'
fails "241 is too much" 'out of range' eval "echo 241 >$SYS/duty"
fails "all-on is refused" 'not supported' eval "echo all >$SYS/lights"
is "and changes nothing" "$(<"$SYS/lights")" normal
echo off >"$SYS/lights"
expect_frames "lights off is its own command" ea
echo normal >"$SYS/lights"
echo 4 >"$SYS/digits"
expect_frames "fewer digits leave the grid count alone" e8
fails "there are no more than eight" 'out of range' eval "echo 9 >$SYS/digits"
ok "there is no adram or mode" test ! -e "$SYS/adram" -a ! -e "$SYS/mode"
tube_unbind
expect_state "unbinding ends with lights off" last_frame ea
tube_remove

tube_add futaba running
show HELLO
expect_text "a module left running, with no reset line, is taken over" HELLO

done_testing
