#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# A PT6302's attributes: what each does to the tube, and what each refuses.
# @kernels stock debug oldest newest
. selftests/lib/tube.sh

LETTER_F='7f 09 09 09 01'

# store ATTRIBUTE BYTES: in one write, which bash's printf is not if there are several lines.
store() {
	REPLY=$(file-calls "$SYS/$1" write "write=$2")
	[[ $REPLY == "${#2}" ]] || bail "$1 refused '$2': $REPLY"
}

# expect_attribute NAME ATTRIBUTE VALUE
expect_attribute() {
	tube_read "$SYS/$2"
	is "$1" "$REPLY" "$3"
}

# attribute_refuses ATTRIBUTE ERROR VALUE...: and neither it nor the tube changes.
attribute_refuses() {
	local before wanted
	tube_clear
	tube_read "$SYS/$1"
	before=$REPLY
	printf -v wanted "$2 %.0s" "${@:3}"
	local values=("${@:3}")
	is "$1 refuses with $2: ${values[*]@Q}" \
		"$(file-calls "$SYS/$1" write "${values[@]/#/write=}") " "$wanted"
	expect_attribute "$1 keeps its value" "$1" "$before"
	expect_frames "and nothing is sent" ''
}

tube_add pt6302 grids=0-15
echo 0 >"$SYS/refresh_ms"
is "the defaults" "$(cd "$SYS" && cat duty max_duty digits rows num_chars lights reversed adram cgram | xargs)" \
	'7 7 8 1 8 normal 0 00000000'
is "what only describes the tube is read-only" "$(cd "$SYS" && stat -c %a max_duty rows num_chars | xargs)" \
	'444 444 444'

for duty in {0..7}; do
	echo "$duty" >"$SYS/duty"
	tube_sync
done
expect_frames "each duty is one byte" 50,51,52,53,54,55,56,57
store duty 3
expect_state "a value needs no newline" duty 3
store duty $'4\r\n'
expect_state "and may end in CR LF" duty 4
attribute_refuses duty ERANGE 8 -1 4294967296 99999999999999999999999
attribute_refuses duty EINVAL x 1x '1 2' 1.5 $'\n'

show ABCDEFGHIJKLMNOP
echo 0 >"$SYS/scroll_step_ms"
for pair in 1:9 8:9 9:9 10:10 15:15 16:16; do
	store digits "${pair%:*}"$'\r\n'
	expect_state "${pair%:*} digits scan ${pair#*:} grids" grids "${pair#*:}"
done
expect_text "more digits show more of the text" ABCDEFGHIJKLMNOP
expect_attribute "num_chars follows" num_chars 16
store digits 8
expect_text "with 8, the ninth grid is blank" ABCDEFGH
attribute_refuses digits ERANGE 0 17
attribute_refuses digits EINVAL eight $'\n'

store lights $'off\r\n'
expect_state "lights off" lights off
show NEW
store duty 2
expect_state "neither text nor duty undoes it" lights off
expect_attribute "it reads back the bare word" lights off
store lights all
expect_dots "lights all" 0 '7f 7f 7f 7f 7f'
store lights normal
expect_text "lights normal" NEW
attribute_refuses lights EINVAL on 1 norm offf

store reversed $'1\r\n'
expect_text "reversed moves the text to the other end" '     WEN'
expect_attribute "and reads back" reversed 1
store reversed n
expect_text "it takes the kernel's other booleans" NEW
attribute_refuses reversed EINVAL 2 maybe

printf 'A\0B' >"$DEV"
expect_text "a glyph that is not defined is blank" 'A B'
store cgram "0 $LETTER_F"
expect_text "byte 0 shows glyph 0 in a cell of its own" AFB
expect_dots "neither mirrored nor upside down" 1 "$LETTER_F"
store cgram $'7 {0x8E, 0x1f, 0x1F, 0x1f, 0x1f},\r\n2 01 02 04 08 10\r\n'
glyphs=$'0 '$LETTER_F$'\n2 01 02 04 08 10\n7 0e 1f 1f 1f 1f'
expect_attribute "cgram takes C arrays and CR LF, and ignores bit 7" cgram "$glyphs"
printf '\ue007\2' >"$DEV"
expect_dots "U+E007 shows glyph 7" 0 '0e 1f 1f 1f 1f'
store cgram $'0 -\n2 -\n7 -\n'
expect_text "a freed glyph is blank" ''
expect_attribute "and is no longer listed" cgram ''
store cgram "$glyphs"$'\n'
expect_dots "cgram takes its own output back" 1 '01 02 04 08 10'
attribute_refuses cgram ERANGE '8 01 02 03 04 05' '0 100 02 03 04 05'
attribute_refuses cgram EINVAL '0 01 02 03 04' '0 01 02 03 04 05 06' '0 01 02 03 04 zz' 0 $'1 01 02 03 04 05\nbad'

store adram $'1230\r\n'
expect_icons "adram lights AD1 and AD2" '0,35 1,36 2,35 2,36'
expect_attribute "and reads back a digit a cell" adram 12300000
store reversed 1
expect_icons "it counts from the left, like the text" '5,35 5,36 6,36 7,35'
store reversed 0
attribute_refuses adram ERANGE 4
attribute_refuses adram EINVAL x 000000000 $'0\n0'

printf 'A\0B' >"$DEV"
store duty 5
store digits 12
expect_text "text and glyphs survive a change of digits" AFB
expect_state "so does the duty" duty 5
expect_icons "and the extra segments" '0,35 1,36 2,35 2,36'

done_testing
