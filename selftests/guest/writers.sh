#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# More than one program at a display: cursors, clears and notices.
. selftests/lib/tube.sh

LONG=ABCDEFGHIJKLMNOPQRSTUVWXYZ

# stayed TEXT: for how many ms that picture was on the tube, into $REPLY.
stayed() {
	local time picture since=''
	REPLY=never
	while read -r time picture; do
		[[ -z $since ]] || REPLY=$(((time - since) / 1000000)) since=''
		[[ $picture != "$1" ]] || since=$time
	done <"$SIM/history"
}

clock() {
	local i
	for ((i = 10; i < 10 + $1; i++)); do
		echo "16:04:$i"
		sleep 0.2
	done >"$DEV"
}

beside_a_clock() {
	tube_clear
	clock 16 &
	sleep 0.5
	printf 'VOL 42' >"$DEV"
	sleep 0.2
	set_to notice 'VOL 43'
	tube_sync
	is "read() gives the notice" "$(<"$DEV") $(<"$SYS/notice")" 'VOL 43 VOL 43'
	like "and message the text beneath" "$(<"$SYS/message")" '^16:04:1.$'
	wait
	tube_get_history
	like "a writer that breaks in is seen" "$REPLY" $'\nVOL 42\n16:04:'
	unlike "and never mixes with the clock" "$REPLY" $'VOL[^\n]*:|VOL 4..?[0-9]\n'
	stayed 'VOL 43'
	within "a notice stays for two seconds, in ms" "$REPLY" 1990 2010
	expect_text "and then the latest text is back" 16:04:25
	is "and notice reads as empty" "$(<"$SYS/notice")" ''
}

notices() {
	show TEXT
	tube_clear
	set_to notice ONE
	sleep 1.5
	set_to notice TWO
	sleep 1.5
	expect_text "a new notice replaces the old, with a time of its own" TWO
	set_to notice ''
	expect_text "an empty line ends it" TEXT

	set_to notice_ms 0
	set_to notice MUTE
	sleep 60
	expect_text "notice_ms 0 keeps it" MUTE
	set_to notice_ms 500
	expect_text "until that changes" TEXT
	fails "a negative time is refused" 'out of range' set_to notice_ms -1

	set_to overflow wrap
	tube_clear
	set_to notice "$LONG"
	sleep 9
	tube_get_history
	like "a long one stays until its end has been seen, whatever overflow is" "$REPLY" \
		$'^ABCDEFGH\n.*\nSTUVWXYZ\nTEXT$'
	set_to overflow scroll

	show "$LONG"
	sleep 1.95
	expect_text "a title is on its way" DEFGHIJK
	set_to notice_ms 5000
	set_to notice HI
	show "$LONG"
	sleep 5.02
	expect_text "and returns from under a notice where it was" DEFGHIJK

	{
		printf '%1100s\n' x 2>/dev/null
		echo SHORT
	} >"$SYS/notice"
	expect_text "a notice that is too long does not keep the next one out" SHORT
	set_to notice ''
}

darkness() {
	show TEXT
	set_to idle_timeout_s 1
	sleep 2
	set_to notice WAKE
	sleep 4
	expect_text "a notice ends the idle timeout, for all its time" WAKE
	sleep 2.5
	expect_state "which then runs again" lights off

	set_to notice_ms 0
	set_to notice MUTE
	clock 15
	expect_state "one with no end times out, over a clock too" lights off
	show TEXT
	sleep 2
	set_to notice ''
	expect_state "and its end lights the tube" lights normal
	set_to idle_timeout_s 0
	set_to notice_ms 500

	echo timer >"/sys/class/leds/$VFD::backlight/trigger"
	tube_clear
	set_to notice "$LONG"
	sleep 20
	echo none >"/sys/class/leds/$VFD::backlight/trigger"
	echo 8 >"/sys/class/leds/$VFD::backlight/brightness"
	tube_get_history
	like "a blinking tube still shows a long one to its end" "$REPLY" STUVWXYZ

	set_to lights off
	set_to notice "$LONG"
	expect_state "it does not override lights" lights off
	sleep 10
	set_to lights normal
	expect_text "and ends in the dark" TEXT
	echo 0 >"/sys/class/leds/$VFD::backlight/brightness"
	set_to notice HI
	expect_state "nor the backlight" lights off
}

clears() {
	local clear
	for clear in '\f' '\e[2J' '\e[H\e[J' '\n'; do
		show SAME
		tube_clear
		printf %b "$clear" >"$DEV"
		read -r <"$DEV"
		read -rt 0.01 -u "$never" _
		echo SAME >"$DEV"
		is "read() sees $clear at once" "$REPLY" ''
		expect_frames "but with text 10 ms later, the tube never does" ''
	done
	printf '\f' >"$DEV"
	sleep 0.03
	is "a clear alone gets there" "$(tube_text)" ''
	show TEXT
	printf '\f' >"$DEV"
	expect_text "at once, for fsync()" ''
}

two_rows() {
	show Top
	printf '\033[Lx0y1;' >"$DEV"
	printf Bottom >"$DEV"
	expect_text "a move and its text may be two commands" 'Top|Bottom'

	exec 3>"$DEV" 4>"$DEV"
	printf '\e[1;1Hup ' >&3
	printf '\e[2;1Hlow ' >&4
	printf 1 >&3
	printf 2 >&4
	exec 3>&- 4>&-
	expect_text "two programs keep a row each" 'up 1|low 2m'

	put 'one\r\ntwo\r\n\r\n  \r\n'
	expect_text "a file may end in blank lines" 'one|two'
	put '\xff\xfeA\0\n\0B\0\n\0\n\0'
	expect_text "in UTF-16 too" 'A|B'

	printf 'VOL\n42\n' >"$SYS/notice"
	expect_text "a notice has two rows, though bash writes them apart" 'VOL|42'
	{
		echo first
		sleep 0.5
		echo second
	} >"$SYS/notice"
	expect_text "a later line to an open file is a new notice" 'second|'
}

mkfifo /tmp/never
exec {never}<>/tmp/never

modprobe -q ledtrig-timer # unless it is built in
tube_add pt6302 instant
set_to refresh_ms 0
beside_a_clock
notices
clears
darkness
tube_add pt6301 cells=8 instant
two_rows
for panel in futaba pt6315 pt6312; do
	tube_add $panel instant
	show 1234
	set_to notice 56
	expect_text "$panel shows a notice" 56
	sleep 2
	expect_text "$panel: and the text again" 1234
done
done_testing
