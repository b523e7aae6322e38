#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What a music player and a clock write: fields, gliding, and a tube's own colons.
. selftests/lib/tube.sh

TITLE='Morning Light - The Examples'

# play FORMAT SECONDS: the title and the time, once a second, from a new writer each.
play() {
	local second
	show ''
	tube_clear
	for ((second = 0; second < $2; second++)); do
		# shellcheck disable=SC2059
		printf "$1" "$TITLE" "$second" >"$DEV"
		sleep 1
	done
	tube_get_history
}

# reads NAME TEXT [PICTURE]
reads() {
	printf '%b\n' "$2" >"$DEV"
	expect_text "$1" "${3-$2}"
}

titles() {
	local first second
	is "the defaults" "$(<"$SYS/scroll_pause_ms") $(<"$SYS/scroll_style")" '1200 cells'
	fails "an unknown style is refused" 'Invalid argument' set_to scroll_style smooth
	ok "there is no letter_case" test ! -e "$SYS/letter_case"

	play '%s 0:%02d\n' 11
	like "a title with its time scrolls to the end" "$REPLY" $'\nExamples\n.*\nles 0:0.\n'

	tube_clear
	show 'CPU 100°C'
	sleep 2
	{ read -r first _ && read -r second _; } <"$SIM/history"
	within "it rests before its first letter leaves, in ms" $(((second - first) / 1000000)) 1190 1210

	play '⏸ \e[L(%s\e[L) %d\n' 10
	like "a field scrolls to its end" "$REPLY" $'\n⏸ ples .\n'
	is "while the symbol stays" "$(grep -vc '^⏸ ' <<<"$REPLY")" 0
	reads "an empty field aligns to the right" 'A\e[L(\e[L)42' 'A     42'
}

# gliding SLOTS
gliding() {
	local time picture last='' lasted=0 pictures=0
	set_to scroll_style dots
	set_to scroll_step_ms 6000
	reads "gliding text rests where still text would be" '▶\e[L(FHIJKLMN\e[L)7' '▶FHIJKL7'
	sleep 1.4
	expect_dots "then it moves by a column, and a blank one follows" 1 '09 09 09 01 00'
	sleep 1
	expect_dots "the next letter comes after that" 1 '09 09 01 00 7f'
	sleep 4
	expect_text "a cell takes the time of a step" '▶HIJKLM7'

	set_to scroll_step_ms 300
	set_to scroll_pause_ms 0
	tube_clear
	sleep 3
	while read -r time _; do
		((time - ${last:-0} < 2000000)) || ((++pictures, picture = time))
		((time - picture <= lasted)) || lasted=$((time - picture))
		last=$time
	done <"$SIM/frames"
	within "there are twenty pictures a second" "$pictures" 58 62
	within "and none is torn for longer than one flush, in us" $((lasted / 1000)) 0 1500

	# Leave six, for six cells and the symbol.
	set_to cgram "$(seq 6 $(($1 - 1)) | sed 's/$/ 1 1 1 1 1/')"
	tube_clear
	sleep 4
	tube_get_history
	like "with too few slots it moves by cells" "$REPLY" $'▶IJKLMN7\n▶JKLMN 7'

	show still
	tube_clear
	sleep 3
	expect_frames "still text is not sent again" ''
}

clocks() {
	local digits=(pt6312 cells=4 instant)
	tube_add "${digits[@]}" colons=1,8 +princeton,colon-segments=1,8
	for _ in 1 2; do
		reads "a time is on the tube's colon" 12:34
		reads "which a blank puts out" '12 34' 1234
	done
	reads "a short one moves to it" 9:05 ' 9:05'
	reads "and blinks there" '9 05' ' 905'

	tube_add "${digits[@]}" dots=0,7,1,7,2,7,3,7 +princeton,dot-segments=0,7,1,7,2,7,3,7
	reads "with no colon, a time uses the dot" 12:34 12.34
	reads "and so does a decimal comma" 21,5° 21.5°

	tube_add dvd27 instant
	reads "the DVD 27 has a time on its colons" 16:04:48 '    16:04:48'
	is "letters are of mixed case" "$(<"$SYS/letter_case")" mixed
	reads "and so shown" hub
	set_to letter_case upper
	expect_text "until letter_case is upper" HUB
	is "which does not change the text" "$(<"$DEV")" hub
	fails "another case is refused" 'Invalid argument' set_to letter_case lower
	ok "there is no scroll_style" test ! -e "$SYS/scroll_style"
}

tube_add pt6302 instant
set_to refresh_ms 0
titles
for panel in pt6302 futaba 'pt6301 cells=8 rows=1 +display-height-chars=1'; do
	# shellcheck disable=SC2086
	tube_add $panel
	set_to refresh_ms 0
	diag "$panel"
	if [[ $panel == pt6301* ]]; then gliding 16; else gliding 8; fi
done
clocks
done_testing
