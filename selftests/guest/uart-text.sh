#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The UART module: text, modes, attributes and the idle timeout.
# @include selftests/harness/qemu/panels/ragingbits-uart.sh
# @timeout 900
. selftests/lib/uart.sh
. selftests/lib/writing.sh

must modprobe vfd-sim-uart
is "the module starts with old text" "$(uart_text)" STANDBY
coldplug
UART_PORT=$(serdev_in 09)
uart_await "the driver loads by its modalias"
DEV=$UART_DEV SYS=$UART_SYS
like "the probe blanks the tube and reads the clock" "$(uart_log)" '^0 (\|3)+$'
uart_clear

uart_show HELLO
expect_uart_text "a line shows" HELLO
expect_uart_log "as one request" 0HELLO
is "and reads back" "$(<"$UART_DEV")" HELLO
uart_show HELLO
uart_show 'HELLO      '
expect_uart_log "the same text is not sent again, with or without trailing blanks" ''
put '\033[LI'
expect_uart_requests "unless that is asked for" 0HELLO
put '\033[Lx1y0;A'
expect_uart_requests "one cell can change" 0HALLO
set_to message 'by sysfs'
expect_uart_requests "message is text too" '0by sysfs'
put '\n'
expect_uart_requests "no text is sent as a space" '0 '

uart_show 'Dvořák “Аé” 日'
expect_uart_requests "other characters fall back to ASCII" '0Dvorak "Ae" ?'
put 'A\0B\xee\x80\x81C'
expect_uart_requests "a user glyph is a blank" '0A B C'
put 'text\r\n1\r'
expect_uart_requests "CR and LF cannot make a request of text" 01
put '\n400:00:00 01/01/2001 Mon\r'
expect_uart_requests "nor set the clock" '0400:00:00 01/01/2001 Mon'
put 'a\u008a\u008d\u010a\u010d\u0a0d\u2028z'
uart_sync
like "nor can characters whose codes end like theirs" "$(uart_log)" '^0a[^|]*Cc[^|]*z$'
uart_clear

printf -v hundred '%s' {00..49}
uart_show "$hundred"
expect_uart_text "100 characters are handed over whole" "$hundred"
sleep 1
expect_uart_log "and the scrolling is left to the firmware" "0$hundred"
fails "the 101st is refused" 'Message too long' put "X$hundred"
expect_uart_text "after the 100 that fit" "X${hundred%9}"
uart_show next
expect_uart_text "the next line shows" next

uart_clear
flood() {
	for i in {1..300}; do
		echo "line $i"
	done >"$UART_DEV"
	uart_sync
}
uart_timed flood
is "a flood ends with its last line" "$(uart_text)" 'line 300'
# A request and its reply take at least 13 ms on the wire.
within "and skips those that the wire has no time for" "$(wc -l <$UART_FW/log)" 1 $((UART_MS / 13))

uart_clear
is "the mode starts as text" "$(<"$UART_SYS/mode")" text
set_to mode time
expect_uart_requests "mode time asks for the time" 1
like "which shows" "$(uart_text)" '^10:[0-9]{2}:[0-9]{2}$'
set_to mode $'date\r'
expect_uart_requests "mode date asks for the date" 2
is "and reads back" "$(<"$UART_SYS/mode")" date
fails "another word is refused" 'Invalid argument' set_to mode clock
: >"$UART_DEV"
expect_uart_requests "neither that nor an open changes anything" ''
set_to mode text
expect_uart_requests "mode text brings the text back" '0line 300'
for text in new new ''; do
	set_to mode time
	uart_sync
	echo "$text" >"$UART_DEV"
	is "writing '$text' selects text" "$(<"$UART_SYS/mode")" text
	expect_uart_requests "and shows it" "1|0${text:- }"
done

set_to mode time
uart_sync
put '\033[Ld'
expect_uart_requests "the escape for lights off blanks even the time" '1|0 '
put '\033[LD'
expect_uart_requests "and the one for on restores it" 1
set_to lights off
expect_uart_requests "the attribute lights blanks it too" '0 '
set_to lights normal
expect_uart_requests "and restores it" 1
fails "the module cannot light every dot" 'not supported' set_to lights all

uart_show still
set_to idle_timeout_s 2
sleep 1
is "text stays until the idle timeout" "$(uart_text)" still
eventually "then is blanked" '' uart_text
uart_show awake
is "new text wakes the tube" "$(uart_text)" awake
uart_clear
set_to mode time
sleep 3
expect_uart_requests "the time never idles" 1
uart_show awake
is "the old text, written again, ends the time and shows" "$(uart_text)" awake
eventually "until its own timeout" '' uart_text
set_to mode text
expect_uart_text "choosing a mode wakes the tube" awake

expect_uart_attributes "$SYS"
is "at one row of eight" "$(cat "$UART_SYS"/{rows,digits,num_chars} | xargs)" '1 8 8'
is "it has no backlight" "$(compgen -G '/sys/class/leds/vfd*')" ''

set_to idle_timeout_s 0
put 'A\033[L(\033[L)42\n'
expect_uart_text "a field that fits has its place" 'A     42'
put '>\033[L(a long title\033[L) 1\n'
expect_uart_text "a longer one leaves the whole line to the firmware" '>a long title 1'

put '\f'
set_to mode time
sleep 0.1
is "a mode outlasts the clear before it" "$(<"$UART_SYS/mode")" time
uart_sync
uart_clear
set_to notice_ms 500
set_to notice 'VOL 42'
sleep 1
expect_uart_requests "a notice passes over the module's own clock" '0VOL 42|1'
uart_show TEXT
set_to notice 'ten letter'
sleep 2
expect_uart_text "a long one is given time to scroll" 'ten letter'
sleep 2
expect_uart_text "and then the text is back" TEXT

set_to page_ms 1000
put '\033[LPclock;12:34\n\033[LPtitle;ten letter\n'
put '\n'
uart_sync
uart_clear
sleep 5
expect_uart_requests "pages take turns, and a long one gets the time that its scroll may take" \
	'0ten letter|012:34'

done_testing
