#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Writing to /dev/vfdN and reading it, as a user would from bash.
# @kernels stock debug oldest newest
. selftests/lib/tube.sh

# expect_read NAME BYTES
expect_read() {
	local got
	IFS= read -rd '' got <"$DEV"
	is "$1" "$got" "$2"
}

must modprobe vfd-sim
eventually "loading the emulator is enough to get a device" /dev/vfd0 find /dev -name 'vfd*'
must tube_use pt6302
echo HELLO >/dev/vfd0
await_text "echo lights the tube" HELLO

# Opening
tube_clear
: >"$DEV"
: >>"$DEV"
: <"$DEV"
is "any flags open it, and it is no terminal" "$(file-calls "$DEV" both,nonblock,noctty,trunc tty)" ENOTTY
expect_frames "opening sends nothing" ''
expect_text "text outlives its writer" HELLO
exec 3>"$DEV" 4>"$DEV"
echo FIRST >&3
echo 2ND >&4
expect_text "several may have it open" 2ND
exec 3>&- 4>&-

# A new writer
printf AB >"$DEV"
expect_text "a new writer starts afresh, and needs no newline" AB
printf CD >>"$DEV"
expect_text "one that appends goes on" ABCD
printf '\bX' >"$DEV"
expect_text "so does one that starts with a backspace" ABCX
printf '\rY' >"$DEV"
expect_text "or with a carriage return" YBCX
printf '\033[Lx2y0;Z' >"$DEV"
expect_text "or by going to a cell" YBZX
echo >"$DEV"
expect_text "an empty line clears" ''
show TEXT
printf '\r\n' >"$DEV"
expect_text "and so does CR LF" ''

# Newlines
show 12345678
tube_clear
echo 12345678 >"$DEV"
printf '12345678\r\n' >"$DEV"
{
	printf 12345678
	sleep 0.1
	echo
} >"$DEV"
sleep 1
expect_frames "a full row stays, and stays still, after LF, CR LF or a later LF" ''
printf '\rAB\n' >>"$DEV"
expect_text "while a newline is deferred, CR does nothing" AB
printf 'ABCDEF\rXY\n' >"$DEV"
expect_text "a newline ends the line after the last character written" XY
printf '\b\b' >>"$DEV"
expect_text "backspace does not reach back over it" XY
printf '\033[Lx3;Z' >>"$DEV"
expect_text "going to a cell cancels it" 'XY Z'
{
	echo A
	sleep 0.1
	echo
} >"$DEV"
expect_text "a later newline starts an empty row" ''

# One write is one picture
show ABCDEFGH
tube_clear
printf 'one\ntwo\n\fthree' | cat >"$DEV"
expect_history "only the end of a write is seen" three
for time in 12:34:56 12:34:57 12:34:58; do
	echo $time
	sleep 0.1
done >"$DEV"
expect_history "a stream of lines has no blank between them" 12:34:56 12:34:57 12:34:58

# The bus
tube_ctl stall 1
echo ONE >"$DEV"
sleep 0.1
echo TWO >"$DEV"
is "write() returns while the bus hangs" "$(tube_text)" 12:34:58
expect_read "and read() has the new text" $'TWO\n'
file-calls "$DEV" write fsync >/tmp/fsync &
file-calls "$DEV" write,sync write=SYNC >/tmp/o_sync &
sleep 2
is "fsync() and O_SYNC wait" "$(cat /tmp/fsync /tmp/o_sync)" ''
tube_ctl stall 0
wait
is "until the tube has it" "$(</tmp/fsync) $(</tmp/o_sync) $(tube_text)" '0 4 SYNC'
tube_ctl fail all
is "fsync() returns a bus error, write() does not" "$(file-calls "$DEV" write write=LOST fsync)" '4 EIO'
is "unless it is O_SYNC" "$(file-calls "$DEV" write,sync write=FOUND)" EIO
tube_ctl fail off
expect_text "the text shows when the bus is back" FOUND

# What belongs to whom
exec 3>>"$DEV" 4>>"$DEV"
printf '\fA\033[L' >&3
printf 'B\xc2' >&4
printf 'x4;C' >&3
printf '\xb0' >&4
exec 3>&- 4>&-
expect_text "each has its own cursor, half an escape and half a character" 'AB° C'

# Long lines
must echo 0 >"$SYS/scroll_step_ms"
is "a line holds 4096 characters" "$(file-calls "$DEV" write fill=4096 write=$'\n')" '4096 1'
is "past that, write() takes what fits, fails, and works after a newline" \
	"$(file-calls "$DEV" write fill=5000 fill=1 write=$'\n' write=OK)" '4096 EMSGSIZE 1 2'
expect_text "and the next line shows" OK
echo wrap >"$SYS/overflow"
is "a wrap starts a new line" "$(file-calls "$DEV" write fill=8002)" 8002
expect_text "of which the last shows" xx
echo scroll >"$SYS/overflow"

# Reading
show ' 21°C  '
expect_read "read() gives UTF-8, a newline and no trailing blanks" $' 21°C\n'
is "in pieces too, and then the end of the file" \
	"$(file-calls "$DEV" read read=4 read=100 read=100)" '4 3 0'
show 'longer than the tube'
expect_read "only what is visible" $'longer t\n'
show ''
expect_read "a blank row is an empty line" $'\n'

# Two rows
tube_add pt6301 cells=8
printf 'top\nbottom\n' >"$DEV"
expect_text "two lines fill two rows" 'top|bottom'
expect_read "and read back" $'top\nbottom\n'
echo next >>"$DEV"
expect_text "appending moves the rows up" 'bottom|next'
tube_clear
printf 'BOTTOM\nnext\n' >"$DEV"
expect_history "a row that bash is about to rewrite is not blanked" 'BOTTOM|next'
echo alone >"$DEV"
await_text "a row that is not rewritten goes at close" 'alone|'
show $'a\nb'
exec 3>"$DEV"
echo quiet >&3
await_text "or after a quiet moment" 'quiet|'
echo later >&3
exec 3>&-
expect_text "and the writer goes on below" 'quiet|later'

done_testing
