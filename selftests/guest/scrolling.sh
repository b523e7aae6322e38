#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Lines longer than the row: overflow and scroll_step_ms.
. selftests/lib/tube.sh

LONG=ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789abcd
GAP='   '

# start TEXT STEP_MS: the history begins with the text's first picture.
start() {
	set_to scroll_step_ms 0
	show ''
	tube_clear
	show "$1"
	set_to scroll_step_ms "$2"
}

# A step may take several frames, so only pictures that stayed for a while count.
settled_pictures() {
	local i lines
	PICTURES=() TIMES=()
	mapfile -t lines <"$SIM/history"
	for ((i = 1; i < ${#lines[@]} && ${#PICTURES[@]} < $1; i++)); do
		((${lines[i]%% *} - ${lines[i - 1]%% *} > 20000000)) || continue
		PICTURES+=("${lines[i - 1]#* }") TIMES+=("${lines[i - 1]%% *}")
	done
}

# record COUNT: waits for that many pictures of 100 ms, and sets PICTURES and TIMES.
record() {
	local tries
	for ((tries = 0; tries < 5; tries++)); do
		sleep $(($1 / 10 + 1))
		settled_pictures "$1"
		((${#PICTURES[@]} < $1)) || break
	done
}

# expect_windows NAME TEXT COUNT: the first pictures step through TEXT on 8 cells.
expect_windows() {
	local i window ring=$2$GAP$2$GAP$2 windows=()
	for ((i = 0; i < $3; i++)); do
		window=${ring:i:8}
		windows+=("${window%"${window##*[! ]}"}")
	done
	record "$3"
	is "$1" "$(printf '%s\n' "${PICTURES[@]}")" "$(printf '%s\n' "${windows[@]}")"
}

get_context_switches() {
	tube_read /proc/stat
	REPLY=${REPLY#*ctxt }
	REPLY=${REPLY%%$'\n'*}
}

# The tube cannot see a worker that wakes and sends nothing. At a step of 10 ms
# one would cause 200 context switches in this time.
watch_scheduler() {
	local before
	get_context_switches
	before=$REPLY
	sleep 1
	get_context_switches
	SWITCHES=$((REPLY - before))
}

expect_rest() {
	tube_clear
	watch_scheduler
	expect_count "$1: no traffic" frames 0
	within "$1: no timer" "$SWITCHES" 0 50
}

attributes() {
	is "the defaults" "$(<"$SYS/overflow") $(<"$SYS/scroll_step_ms")" 'scroll 300'
	fails "an unknown overflow is refused" 'Invalid argument' set_to overflow bounce
	fails "a step that is no number is refused" 'Invalid argument' set_to scroll_step_ms fast
	fails "a negative step is refused" 'out of range' set_to scroll_step_ms -1
	is "and nothing changes" "$(<"$SYS/overflow") $(<"$SYS/scroll_step_ms")" 'scroll 300'
	set_to overflow $'clip\r'
	set_to scroll_step_ms $'250\r'
	is "values may end in CR LF" "$(<"$SYS/overflow") $(<"$SYS/scroll_step_ms")" 'clip 250'
	set_to overflow scroll
}

moving() {
	start "$LONG" 100
	expect_windows "a long line goes round a cell at a time, with a gap" "$LONG" 50
	within "at the pace asked for, in ms" $(((TIMES[49] - TIMES[9]) / 40000000)) 95 125
	set_to scroll_step_ms 10
	watch_scheduler
	within "a running timer shows in the scheduler's count" "$SWITCHES" 100 1000000
	show OK
	expect_text "short text leaves nothing of it" OK
	expect_rest "short text"

	start 'бвгджзийлмнптфцчшщъыьэюя' 100
	expect_windows "a moving line may use any number of glyphs" 'бвгджзийлмнптфцчшщъыьэюя' 28
}

rewriting() {
	start "$LONG" 100
	for _ in {1..2}; do
		sleep 1
		echo "$LONG" >"$DEV"
	done
	expect_windows "the same text every second still reaches its end" "$LONG" 34

	start "$LONG" 100
	record 5
	set_to scroll_step_ms 0
	tube_sync
	unlike "step 0 holds the text where it is" "$(tube_text)" '^(A|$)'
	is "reading gives what is visible" "$(<"$DEV")" "$(tube_text)"
	expect_rest "step 0"
	show "${LONG,,}"
	set_to scroll_step_ms 100
	expect_windows "other text starts at its first character" "${LONG,,}" 4
}

not_scrolling() {
	set_to scroll_step_ms 10
	show '12345678        '
	expect_rest "a full row with trailing blanks"
	set_to overflow clip
	show "$LONG"
	expect_text "clip shows the start" ABCDEFGH
	expect_rest clip
	set_to scroll_step_ms 100
	set_to overflow scroll
	record 2
	is "scroll sets the same text going" "${PICTURES[-1]}" CDEFGHIJ
	set_to scroll_step_ms 10
	set_to lights off
	expect_rest "a dark tube"
	set_to lights normal
	set_to overflow wrap
	show 12345678abc
	expect_text "on one row, wrap shows the last part" abc
	expect_rest wrap
}

two_rows() {
	local held
	start $'still\n'"$LONG" 100
	record 4
	is "one row scrolls beside a still one" "${PICTURES[*]: -2}" 'still|CDEFGHIJ still|DEFGHIJK'
	set_to scroll_step_ms 0
	tube_sync
	held=$(tube_text)
	printf '%s\n' "${LONG,,}" "$LONG" >"$DEV"
	expect_text "a new top row leaves the other's position alone" "abcdefgh|${held#*|}"

	set_to overflow wrap
	show 12345678abc
	expect_text "wrap goes on in the next row" '12345678|abc'
	printf '%s' 'screen 1 (first)' 'screen 2 (later)' >"$DEV"
	expect_text "whole screens need no separator" 'screen 2| (later)'
	printf '12345678\nabc\n' >"$DEV"
	expect_text "a full row and a newline advance once" '12345678|abc'
}

tube_add pt6302 instant
set_to refresh_ms 0
set_to scroll_pause_ms 0
attributes
moving
rewriting
not_scrolling
expect_count "no glyph changed under a cell" slot_rewrites 0
tube_add pt6301 cells=8 instant
set_to scroll_pause_ms 0
two_rows
done_testing
