#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Several programs share a tube through pages. The tube is read over time.
# @leaks yes
. selftests/lib/scene.sh

# page SETTINGS TEXT: TEXT has printf's backslash escapes.
page() {
	printf '\e[LP%s;%b\n' "$1" "$2" >"$DEV"
}

remove_pages() {
	local name
	tube_read "$SYS/pages"
	while read -r name _; do
		page "$name" ''
	done <<<"$REPLY"
	show ''
}

# The pictures that stayed for over 10 ms, each with its tenths of a second, into $REPLY.
get_turns() {
	local time picture since last turns=()
	while read -r time picture; do
		[[ -z $since ]] || ((time - since < 10000000)) ||
			turns+=("$last:$(((time - since + 50000000) / 100000000))")
		since=$time last=$picture
	done <"$SIM/history"
	REPLY="${turns[*]} $last"
}

expect_turns() {
	tube_expect_log "$1" "$2" get_turns
}

turns() {
	is "there is no page at first" "$(<"$SYS/page")|$(<"$SYS/pages")|$(<"$SYS/page_ms")" '||5000'
	page clock 12:34
	page weather 'Out 8°C'
	nap 11
	expect_turns "equal pages take turns" '12:34:50 Out 8°C:50 12:34'
	page door,9,30 Doorbell
	nap 0.5
	is "pages lists them" "$(<"$SYS/pages")" $'clock 3 0\nweather 3 0\ndoor 9 30'
	is "page, message and read() give the one in front" \
		"$(<"$SYS/page") $(<"$SYS/message") $(<"$DEV")" 'door Doorbell Doorbell'
	nap 31
	expect_turns "an alert covers them for its time" 'Doorbell:300 Out 8°C'

	echo + >"$SYS/page"
	expect_text "+ ends the turn" 12:34
	page weather ''
	nap 0.1
	tube_clear
	nap 20
	is "an empty line removes a page, and the last one stays" "$(tube_text)$(tube_frames)" 12:34

	page spare,0 SPARE
	echo spare >"$SYS/page"
	nap 6
	expect_turns "any page can be asked for" 'SPARE:50 12:34'
	fails "but not one without text" 'No such file' eval "echo weather >$SYS/page"
	fails "or without a name" 'Invalid argument' eval "echo >$SYS/page"
	fails "a turn is at least 100 ms" 'out of range' eval "echo 99 >$SYS/page_ms"
	fails "and at most an hour" 'out of range' eval "echo 3600001 >$SYS/page_ms"

	echo 500 >"$SYS/page_ms"
	page title 'A long title'
	nap 4.5
	expect_turns "a turn lasts until the end of the text has been read" \
		'A long t:12 long ti:3 long tit:3 ong titl:3 ng title:12 12:34:5 A long t'
	echo 5000 >"$SYS/page_ms"
	remove_pages
}

plain_screen() {
	local i
	page clock 12:00
	tube_clear
	echo HELLO >"$DEV"
	for i in 1 2 3 4; do
		nap 0.8
		page clock 12:0$i
	done
	expect_turns "echo still shows, until a later write to a page" 'HELLO:24 12:03:8 12:04'
	echo MESSAGE >"$SYS/message"
	is "message goes to the plain screen" "$(<"$SYS/page")|$(<"$DEV")" '|MESSAGE'
	page door,8,1 DOOR
	echo NOTICE >"$SYS/notice"
	nap 3
	expect_turns "a notice covers an alert, which leaves the plain screen" 'NOTICE:20 MESSAGE'
	remove_pages
}

syncing() {
	page front,5 'Up: 3'
	tube_clear
	exec 3>"$DEV"
	printf '\e[LPfront,5;Up: ' >&3
	file-calls "$DEV" write,sync write=$'\e[LPback;X\n' >/dev/null
	nap 0.1
	echo 3 >&3
	exec 3>&-
	expect_frames "a program that syncs its own page does not make another flicker" ''
	remove_pages
}

glyphs() {
	echo '0 01 01 01 01 01' >"$SYS/cgram"
	echo '1 02 02 02 02 02' >"$SYS/cgram"
	page a '\e[LG01f;\e[LGf0000001f;\0\x01\ue00f'
	page b '\e[LG0001f;\e[LG10000001f;\0'
	echo a >"$SYS/page"
	echo '0 7f 7f 7f 7f 7f' >"$SYS/cgram"
	expect_dots "a page's glyph goes before the display's" 0 '01 01 01 01 01'
	expect_dots "which is shown where the page has none" 1 '02 02 02 02 02'
	expect_dots "a page has 16, on a chip with 8 slots" 2 '08 08 08 08 08'
	echo + >"$SYS/page"
	expect_dots "another page has its own" 0 '02 02 02 02 02'
	is "cgram has only the display's" "$(<"$SYS/cgram")" $'0 7f 7f 7f 7f 7f\n1 02 02 02 02 02'
	remove_pages
	page b '\0'
	expect_dots "they go with the page" 0 '7f 7f 7f 7f 7f'
	printf '0 -\n1 -\n' >"$SYS/cgram"
	remove_pages
}

bad_input() {
	local i
	show PLAIN
	tube_clear
	is "a malformed escape fails, and so does the text after it" \
		"$(file-calls "$DEV" write write=$'\e[LPno good;LOST\n' write=LOST)" 'EINVAL EINVAL'
	fails "message takes no page" 'Invalid argument' eval "printf '\e[LPa;LOST' >$SYS/message"
	for i in {1..32}; do
		page "p$i,0" "$i"
	done
	is "the 33rd page is refused" \
		"$(file-calls "$DEV" write write=$'\e[LPmore,9;LOST\n' write=LOST)" 'ENOSPC ENOSPC'
	expect_frames "none of that text shows" ''
	page p7 ''
	page more,9 MORE
	expect_text "a page that has gone makes room" MORE
	remove_pages
}

# polled ATTRIBUTE COMMAND...: what a program that waits for a change reads, into $REPLY.
polled() {
	file-calls "$SYS/$1" read read=99 poll print >/tmp/polled &
	nap 0.5
	"${@:2}"
	wait $!
	REPLY=$(</tmp/polled)
	REPLY=${REPLY#* }
}

polling() {
	polled page page a A
	is "poll() tells of a new page" "$REPLY" '1 a'
	polled page page b B
	is "and of a turn" "$REPLY" '1 b'
	page b,5 B
	polled page page b,5 other
	is "but not of new text" "$REPLY" '0 b'
	polled duty eval "echo 3 >/sys/class/leds/$VFD::backlight/brightness"
	is "it tells of duty" "$REPLY" '1 2'
	polled lit eval "echo off >$SYS/lights"
	is "of lights" "$REPLY" '1 0'
	echo normal >"$SYS/lights"
	polled lit eval "echo 2 >$SYS/idle_timeout_s"
	is "and of the idle timeout" "$REPLY" '1 0'
	remove_pages
}

idle() {
	echo 7 >"$SYS/idle_timeout_s"
	page a A
	page b B
	nap 5.1
	page a A2
	nap 10
	expect_state "taking turns does not keep the tube lit" lights off
	page low,1 LOW
	expect_state "nor does a page that stays behind" lights off
	page c C
	nap 5
	expect_text "a new page wakes it" C
	nap 8
	page "$(<"$SYS/page")" NEW
	expect_text "and so does new text in front" NEW
	echo 0 >"$SYS/idle_timeout_s"
	remove_pages
}

hardships() {
	page a 'ABCDEFGH'
	page b 'abcd'
	echo a >"$SYS/page"
	echo 4 >"$SYS/digits"
	expect_text "a page follows a change of digits" ABCD
	echo 8 >"$SYS/digits"
	tube_ctl fail all
	nap 6
	tube_ctl fail off
	expect_text "the turns go on through a bus fault" abcd
	scene_suspend
	nap 0.3
	is "the pages survive a suspend" "$(<"$SYS/pages")|$(tube_text)" $'a 3 0\nb 3 0|'"$(<"$DEV")"

	exec 3>"$DEV"
	printf '\e[LPheld;\e[1;24rHELD' >&3
	must tube_unbind
	fails "a file with a page outlives its display" 'No such device' eval 'echo x >&3'
	exec 3>&-
	must tube_bind
	is "which comes back with none" "$(<"$SYS/pages")" ''
}

# writer SETTINGS LETTER SECONDS: both rows are of that letter alone, in pieces as bash sends them.
writer() {
	local i text=$2$2$2$2$2$2$2$2$2$2$2$2 end=$((SECONDS + MINUTES * 60))
	for ((i = 0; SECONDS < end; i++)); do
		{
			printf '\e[LP%s;%s' "$1" "${text::2}"
			nap 0.01
			printf '%s\n%s\n' "${text::i % 10}" "${text::1 + i % 5}"
		} >"$DEV"
		nap "$3"
	done
}

three_writers() {
	local time picture since last mixed=0 flickers=0 letters page before
	local -A seen
	writer clock A 1 &
	writer weather B 1.7 &
	writer door,9,2 C 23 &
	wait
	tube_sync
	while read -r time picture; do
		letters=${last//[ |]/}
		# The rows of one picture are two frames, under a millisecond apart.
		if [[ $letters ]] && ((time - since > 2000000)); then
			[[ $letters =~ ^(A+|B+|C+)$ ]] || ((++mixed))
			page=${letters::1}
			[[ $last == ?*\|?* || $before != "$page"*\|?* ]] || ((++flickers))
			before=$last
			((++seen[$page]))
		fi
		since=$time last=$picture
	done <"$SIM/history"
	is "in $MINUTES minutes of three writers, no picture mixes two pages" $mixed 0
	is "and no rewrite flickers" $flickers 0
	for page in A B C; do
		within "page $page had its share of the pictures" "${seen[$page]}" $((2 * MINUTES)) $((60 * MINUTES))
	done
}

tube_add pt6302 instant
echo 0 >"$SYS/refresh_ms"
turns
plain_screen
syncing
glyphs
bad_input
polling
idle
hardships
tube_remove

for panel in futaba pt6315 hcs12ss59t; do
	tube_add $panel instant
	page a 12
	page b 34
	nap 6
	expect_turns "$panel takes turns" '12:50 34'
	tube_remove
done

MINUTES=10
[[ $KERNEL == stock ]] || MINUTES=1
tube_add pt6301 cells=8 instant
three_writers
done_testing
