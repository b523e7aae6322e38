#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What people type into bash, with its own way of splitting text into writes.
. selftests/lib/scene.sh

UPTIME='3 hours, 7 minutes'

lines() {
	local target
	show ALARM
	printf '\033[H\n' >"$DEV"
	expect_text "an empty line at home clears the row" ''
	exec 3>"$DEV"
	printf '\033[HALARM\n' >&3
	nap 1
	printf '\033[H\n' >&3
	exec 3>&-
	expect_text "for a program that stays too" ''

	for target in "$DEV" "$SYS/message" "$SYS/notice"; do
		show other
		echo -e 'HELLO\n' >"$target"
		expect_text "echo -e with a newline of its own, to ${target##*/}" HELLO
		{
			printf 'Vol 1'
			printf 'Vol 2'
		} >"$target"
		[[ $target == "$DEV" ]] ||
			expect_text "each write with no newline replaces the ${target##*/}" 'Vol 2'
	done
	echo >"$SYS/notice"
}

# late_value SECONDS: a label, and its value so much later, once a second.
late_value() {
	show ''
	echo "Up: $UPTIME" >"$DEV"
	tube_clear
	for _ in {1..8}; do
		{
			printf 'Up: '
			nap "$1"
			echo "$UPTIME"
		} >"$DEV"
		nap 0.7
	done
	tube_get_history
	like "a value that comes $1 s after its label scrolls to its end" "$REPLY" $'\n minutes\n'
	unlike "and the label is never alone" $'\n'"$REPLY"$'\n' $'\nUp:\n'
}

two_rows() {
	printf 'top\nbottom\n\n' >"$DEV"
	expect_text "a blank line after two rows loses neither" 'top|bottom'
	tube_clear
	for late in 0.03 0.24; do
		{
			echo top
			nap "$late"
			echo bottom
		} >"$DEV"
	done
	expect_frames "a second row that comes late does not flicker" ''
}

long_notice() {
	printf 'START%01019dZ' 0 >/tmp/long
	fails "cat of too long a notice fails" 'too long' eval "cat /tmp/long >$SYS/notice"
	expect_text "and its start shows" START000
	echo >"$SYS/notice"
	printf 'START%04091dZ' 0 >/tmp/long
	fails "so it does for message" 'too long' eval "cat /tmp/long >$SYS/message"
	expect_text "whose start shows too" START000
}

# animate FILE FORMAT: writes 1 and 0 in turn for longer than the idle timeout. $REPLY is "lit".
animate() {
	local i
	echo 1 >"$SYS/idle_timeout_s"
	for i in {1..6}; do
		nap 0.4
		# shellcheck disable=SC2059
		printf "$2" $((i % 2)) >"$1"
	done
	tube_sync
	REPLY=$(<"$SYS/lit")
}

animation() {
	printf 'Load \0\n' >"$DEV"
	animate "$SYS/cgram" '0 %d 1 1 1 1\n'
	is "a glyph that is animated through cgram keeps the tube lit" "$REPLY" 1
	animate "$DEV" '\e[LG00%d;'
	is "and through the escape" "$REPLY" 1
	animate "$SYS/adram" '%d\n'
	is "so does an extra segment" "$REPLY" 1
	animate "/sys/class/leds/$VFD::play/brightness" '%d\n'
	is "and an icon" "$REPLY" 1
	animate "$SYS/cgram" '1 %d 1 1 1 1\n'
	is "a glyph that the text lacks does not" "$REPLY" 0
	expect_state "and the tube is off" lights off
	echo 0 >"$SYS/idle_timeout_s"
	printf '0 -\n1 -\n' >"$SYS/cgram"
}

glyph_files() {
	local i
	printf '# Battery\n0 0e 1f 1f 1f 1f  # full\n\n  # F\n1 7f 09 09 09 01#\n' >"$SYS/cgram"
	is "cgram skips comments" "$(<"$SYS/cgram")" $'0 0e 1f 1f 1f 1f\n1 7f 09 09 09 01'

	for i in {1..99}; do
		printf '# %050d\n%d %02x 00 00 00 00\n' 0 $((i % 2)) "$i"
	done >/tmp/glyphs
	cat /tmp/glyphs >"$SYS/cgram"
	is "a file may be longer than a page" "$(<"$SYS/cgram")" $'0 62 00 00 00 00\n1 63 00 00 00 00'

	refuses_glyphs '0 -\n1 7f 09\n' 'line 2: expected a slot'
	refuses_glyphs '0 -\n# x\n9 0 0 0 0 0\n' 'line 3: there is no such slot'
	refuses_glyphs '\xff\xfe0\0 \0-\0\n\0' 'line 1: the text is UTF-16'
}

# refuses_glyphs CONTENT CAUSE
refuses_glyphs() {
	local before
	before=$(<"$SYS/cgram")
	printf %b "$1" >/tmp/glyphs
	fails "a bad glyph file is refused" 'Invalid argument|out of range' \
		eval "cat /tmp/glyphs >$SYS/cgram"
	is "and changes nothing" "$(<"$SYS/cgram")" "$before"
	like "and the log says: $2" "$(dmesg | tail -n 1)" "$VFD: cgram: $2"
}

tube_add pt6302 instant +leds/play/reg=8,3 +leds/play/function=play
echo 0 >"$SYS/refresh_ms"
lines
late_value 0.03
late_value 0.24
long_notice
animation
glyph_files
tube_add pt6301 instant
echo 0 >"$SYS/refresh_ms"
two_rows
done_testing
