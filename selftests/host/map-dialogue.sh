#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# vfd-map with a clumsy user. Files stand in for the display; the suite "map" has real ones.
. selftests/lib/tap.sh

export VFD_SYSFS=$RUN/sys
SYS=$VFD_SYSFS/class/misc/vfd0
RAM=$VFD_SYSFS/kernel/debug/vfd/vfd0/ram
RESULT="$RUN/my panel.dtsi"

# A PT6312 with six cells of seven segments. A dash is the answer "nothing".
CELLS='- - - - - 4 5 6 1 2 3'
DARK='- - - - - - - - -'
SEGMENTS="g f e d c b a $DARK"
PLAIN='/* A 7-segment panel, described by vfd-map */

compatible = "princeton,pt6312";
display-width-chars = <6>;
princeton,num-grids = <6>;
princeton,digit-grids = <2 1 0 5 4 3>;
princeton,segment-bits = <6 5 4 3 2 1 0>;'

# answer WORDS [OPTION]...: a word is a line. Sets STATUS, ERRORS and ASKED.
answer() {
	tr ' ' '\n' <<<"$1" | scripts/vfd-map "${@:2}" "$RESULT" >"$RUN/questions" 2>"$RUN/errors"
	STATUS=$? ERRORS=$(<"$RUN/errors") ASKED=$(grep -o '[a-z]> ' "$RUN/questions" | wc -l)
}

# ends_plain NAME WORDS [ERRORS]
ends_plain() {
	answer "$2" --force
	is "$1" "$STATUS $ASKED $(<"$RESULT")" "0 $(wc -w <<<"$2") $PLAIN"
	like "$1: what it says" "$ERRORS" "${3:-^$}"
}

is_given_back() {
	is "$1: the tube is given back" "$(od -An -tx1 "$RAM")" ' 0a'
}

slips() {
	ends_plain "an answer a grid, one a bit, and the check" "$CELLS $SEGMENTS y"
	is_given_back success
	like "the closing command keeps the chip select" "$(<"$RUN/questions")" 'enable [^&]*dtsi cs=1 &&'
	ends_plain "capitals and CR LF" "${CELLS// /$'\r '} ${SEGMENTS^^} Y"$'\r'
	ends_plain "typos" "banana 0 $CELLS z* 3 $SEGMENTS maybe y" \
		"'banana' is not a cell.*'0' is not.*'z\*' is not a segment.*'3' is not.*'maybe' is not"
	ends_plain "undo" "u 7 8 u undo $CELLS u 3 $SEGMENTS y" 'nothing to undo'
	ends_plain "explain and repeat" "? r $CELLS $SEGMENTS y"
	ends_plain "a cell given twice" "${CELLS/5/4 5} $SEGMENTS y" 'you gave cell 4 before'
	ends_plain "the earlier answer was the wrong one" "$CELLS f f f! g e d c b a $DARK y" \
		'you gave segment f before'
	ends_plain "a segment overlooked" "$CELLS ${SEGMENTS/e/-} again e $DARK y"
	ends_plain "a dead segment" "$CELLS ${SEGMENTS/e/-} dead y"
	ends_plain "cells out of order" "${CELLS/4 5/5 4} $SEGMENTS cells $CELLS y"
	ends_plain "segments swapped" "$CELLS ${SEGMENTS/g f/f g} segments $SEGMENTS y"
}

symbols() {
	answer "$CELLS ${SEGMENTS/-/x} a\"b backlight Play : play repeat - - - y" --force
	like "bad and repeated names are refused" "$ERRORS" "is not a name.*driver's own.*name play before"
	like "the others are written" "$(<"$RESULT")" \
		'colon-segments = <1 7>;.*<0 7>;[^<]*"repeat".*<2 7>;[^<]*"play"'
}

# Sends the signal once the twelfth question has been asked.
interrupt() {
	local to
	rm -f "$RUN/pipe" "$RUN/questions" && mkfifo "$RUN/pipe"
	env --default-signal scripts/vfd-map -f "$RESULT" <"$RUN/pipe" >"$RUN/questions" 2>&1 &
	exec {to}>"$RUN/pipe"
	tr ' ' '\n' <<<"$CELLS" >&"$to"
	WAIT_SECONDS=60 eventually "$1: the tube is in use" 1 grep -c 'segment> ' "$RUN/questions"
	kill -s "$1" $!
	wait $!
	exec {to}>&-
}

endings() {
	local signal
	answer "$CELLS g f q" --force
	like "q says where the answers are" "$STATUS $ERRORS" '^1 .*my panel.dtsi.answers'
	is_given_back q
	answer 'e d' --force
	like "the end of input is no answer" "$STATUS $ERRORS" '^1 .*input has ended'
	is_given_back "end of input"
	ends_plain "a later run goes on" "c b a $DARK y"
	ok "and removes the saved answers" test ! -e "$RESULT.answers"
	for signal in INT TERM; do
		interrupt $signal
		is_given_back $signal
		ends_plain "$signal loses no answer" "$SEGMENTS y"
	done
}

refusals() {
	fails "a description is not overwritten" 'exists.*--force' scripts/vfd-map "$RESULT"
	fails "a missing folder is found out first" 'cannot write to' scripts/vfd-map "$RUN/absent/x"
	fails "a display that is not there" 'bound as vfd9' scripts/vfd-map -d vfd9 "$RESULT"
	fails "no file name" 'name one file' scripts/vfd-map
	answer "- - $DARK" --force
	like "a tube that never lights" "$STATUS $ERRORS" '^1 .*filament'
	echo 'chip pt6315' >"$RESULT.answers"
	fails "another chip's answers" 'not about a pt6312' scripts/vfd-map -f "$RESULT"
	echo off >"$SYS/lights"
	fails "a tube that is switched off" "lights is 'off'" scripts/vfd-map -f "$RESULT"
	cp -r "$SYS" "${SYS%0}1"
	fails "two displays" 'choose one of vfd0 vfd1' scripts/vfd-map -f "$RESULT"
	like "--help" "$(scripts/vfd-map --help)" '^Usage: vfd-map'
}

mkdir -p "$SYS" "$VFD_SYSFS/devices/spi0.1" "${RAM%/*}"
ln -s "$VFD_SYSFS/devices/spi0.1" "$SYS/device"
echo spi:pt6312 >"$SYS/device/modalias"
echo normal >"$SYS/lights"
: >"$RAM"
slips
symbols
endings
refusals
done_testing
