#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Debian's LCDd and lcdproc with our driver. $GIVEN has it, plain and for ASan.
# @packages lcdproc libasan8 libubsan1
# @memory 512
. selftests/lib/clients.sh

# start_lcdd BUILD [LINE...]: with the ready configuration and those lines.
start_lcdd() {
	local preload=''
	[[ $1 == plain ]] || preload=libasan.so.8
	printf '%s\n' "$(<"$GIVEN/$1/LCDd.conf")" "${@:2}" >/tmp/LCDd.conf
	LD_PRELOAD=$preload ASAN_OPTIONS=detect_leaks=0 LCDd -f -c /tmp/LCDd.conf >>/out/LCDd.log 2>&1 &
	lcdd=$!
	await_port 13666
}

connect() {
	exec {server}<>/dev/tcp/127.0.0.1/13666
	send hello
	read -rt 10 -u "$server" greeting
	widgets=0
}

stop_lcdd() {
	[[ ! $server ]] || exec {server}>&-
	server=''
	stop "$lcdd"
}

send() {
	printf '%s\n' "$@" >&"$server"
}

# screen 'KIND ARGUMENTS'...: a new screen with those widgets.
screen() {
	local widget commands=('screen_del s' 'screen_add s' 'screen_set s -priority foreground')
	for widget; do
		commands+=("widget_add s w$((++widgets)) ${widget%% *}" "widget_set s w$widgets ${widget#* }")
	done
	send "${commands[@]}"
}

# shows NAME TEXT WIDGET...
shows() {
	screen "${@:3}"
	await_shown "$1" "$2"
}

expect_steady() {
	watch_tube 3
	expect_frames "$1" ''
}

strings() {
	like "LCDd has the tube's size" "$greeting" ' wid 16 hgt 1 cellwid 5 cellhgt 8'
	shows "UTF-8 takes a cell a character" 'Café Žluť      |' 'string 1 1 "Café Žluť"' 'string 16 1 "|"'
	expect_steady "and is steady, with no traffic"
	shows "Latin-1" 'Küche 25°C' $'string 1 1 "K\xfcche 25\xb0C"'
	shows "Latin-1 in the last cell" '            Café' $'string 13 1 "Caf\xe9"'
	shows "Latin-1 at the start" '£5 ÉTÉ' $'string 1 1 "\xa35"' $'string 4 1 "\xc9T\xc9"'
	shows "a combining accent takes no cell" 'ét|' $'string 1 1 "e\xcc\x81t"' 'string 3 1 "|"'
	shows "a long string is cut off" 0123456789abcdef 'string 1 1 "0123456789abcdefghijklmnop"'
	shows "control characters stay text" 'a [Ldb c d %s' $'string 1 1 "a\e[Ldb\\nc\xc2\x9bd %s"'
	shows "as does a UTF-16 mark" 'ÿþab' $'string 1 1 "\xff\xfeab"'
	shows "what is off the screen is dropped" in 'string 1 1 "in"' 'string 1 9 "out"' \
		'icon 99 1 PLAY' 'num 2000000000 8' 'hbar 17 1 9' 'vbar 1 9 2000' 'scroller 90 1 99 1 m 1 "é"'
}

# scrolls NAME WIDGET CHARACTERS WORD: only those characters appear, and the word does.
scrolls() {
	screen "$2"
	nap 0.5
	watch_tube 9
	unlike "$1 shows no part of a character" "${REPLY//[$'\n' $3]/}" .
	like "$1 shows whole ones" "$REPLY" "$4"
}

scrollers() {
	local text='žena café € ♪ Łódź über'
	scrolls "a marquee in UTF-8" "scroller 1 1 6 1 m 1 \"$text\"" "$text" café
	scrolls "a scroller in UTF-8" "scroller 1 1 7 1 h 1 \"$text\"" "$text" Łódź
	scrolls "a title in UTF-8" "title \"$text\"" "$text█" café
	scrolls "a marquee in Latin-1" $'scroller 1 1 6 1 m 1 "caf\xe9 \xfcber 5\xb0C"' 'café über 5°C' café
}

# Where two characters are drawn alike, the emulator may read either.
icons() {
	local name x=0 row=()
	for name in BLOCK_FILLED HEART_{OPEN,FILLED} ARROW_{UP,DOWN,LEFT,RIGHT} CHECKBOX_{OFF,ON,GRAY} \
		SELECTOR_AT_{LEFT,RIGHT} ELLIPSIS STOP PAUSE PLAY PLAYR FF FR NEXT PREV REC; do
		row+=("icon $((x++ % 8 + 1)) 1 $name")
	done
	shows "the first eight icons" '█♡♥↑↓←→□' "${row[@]:0:8}"
	shows "the next eight" '✓▒▶◀…⏹⏸▶' "${row[@]:8:8}"
	screen "${row[@]:16}"
	await_like "the rest" '◀[⏩»][⏪«]⏭⏮⏺'
	shows "an icon beside a title" '▶ Song' 'icon 1 1 PLAY' 'string 3 1 Song'
	expect_steady "is steady"
}

bars() {
	local x row=()
	shows "a bar of 13 columns" ' ██▋' 'hbar 2 1 13'
	expect_dots "ends after three" 3 '7f 7f 7f 00 00'
	shows "a bar of one column" '▏' 'hbar 1 1 1'
	shows "a bar beyond the edge" '             ███' 'hbar 14 1 500'
	for x in {1..8}; do row+=("vbar $x 1 $x"); done
	screen "${row[@]}"
	await_like "standing bars" '[▁_]▂▃▄▅▆▇█'
	shows "on one row, big numbers are plain" ' 4 : 7' 'num 1 4' 'num 4 10' 'num 5 7'
}

backlight() {
	shows "a screen to darken" lit 'string 1 1 lit'
	echo 5 >"$SYS/duty"
	send 'backlight off'
	await "backlight off darkens the tube" '(.*'$'\n'')?\(off\)' tube_get_history
	send 'backlight on'
	await "backlight on lights it" '.*'$'\n''lit' tube_get_history
	expect_state "at its own duty" duty 5
}

# As udev would leave it.
rebind() {
	must tube_unbind
	nap 1
	must tube_bind
	hand_over
}

hand_over() {
	chgrp video "$DEV" "$SYS/duty" && chmod g+w "$DEV" "$SYS/duty"
}

one_row() {
	tube_add pt6302 cells=16 instant
	hand_over
	echo 0 >"$SYS/refresh_ms"
	start_lcdd asan
	connect
	strings
	scrollers
	icons
	bars
	backlight
	like "LCDd has given up root" "$(<"/proc/$lcdd/status")" $'\nUid:\t65534'
	rebind
	await_shown "the screen returns with the display" lit
	send 'backlight off'
	await_attribute "so does the backlight" lights off
	stop_lcdd
	await_attribute "LCDd leaves the tube lit" lights normal
	expect_text "and blank" ''
}

# The first tube stays, so that Device has to be obeyed.
two_rows() {
	local first=$TUBE
	tube_add pt6301 instant
	hand_over
	echo wrap >"$SYS/overflow"
	echo 700 >"$SYS/duty"
	ln -s "$DEV" /dev/front
	start_lcdd asan Device=/dev/front Brightness=500 OffBrightness=100
	connect
	like "Device names another display" "$greeting" ' wid 20 hgt 2 '
	shows "two full rows, even with overflow = wrap" '0123456789abcdefghij|klmnopqrstuvwxyzABCD' \
		'string 1 1 0123456789abcdefghij' 'string 1 2 klmnopqrstuvwxyzABCD'
	shows "a standing bar spans the rows" ' ▃|▂█' 'vbar 1 2 2' 'vbar 2 2 11'
	shows "big numbers" '█▂█•〓〓██〓█|  █•█▂▂█▂█' 'num 1 4' 'num 4 10' 'num 5 2' 'num 8 8'
	await_attribute "Brightness sets the duty" duty 480
	send 'backlight off'
	await_attribute "OffBrightness dims" duty 96
	await_attribute "and does not darken" lights normal
	rebind
	await_attribute "a display that returns is dimmed again" duty 96
	echo 'another writer' >"$DEV"
	shows "the screen outlasts another writer" 'mine|' 'string 1 1 mine'
	stop_lcdd
	await_attribute "LCDd gives the duty back" duty 960
	tube_remove "$first"
}

shared_slots() {
	local first=$TUBE
	tube_add samsung-20t202 instant
	start_lcdd plain "Device=$DEV"
	connect
	shows "big numbers fit the eight glyphs that two rows share" '█▂█•〓〓██〓█|  █•█▂▂█▂█' \
		'num 1 4' 'num 4 10' 'num 5 2' 'num 8 8'
	stop_lcdd
	tube_remove
	tube_use "$first"
}

real_client() {
	local client
	start_lcdd plain
	await_shown "the ready configuration greets, on the only display" 'LCDproc|'
	lcdproc -f '!L' >/out/lcdproc.log 2>&1 &
	client=$!
	await_like "lcdproc shows the CPU's load" 'CPU \[.{8}\] ?[0-9.]+%\|U.*I█+.*'
	watch_tube 20
	like "and its other screens in turn" "$REPLY" 'TIME.*CPU'
	unlike "without its load screen, it never darkens the tube" "$REPLY" '\(off\)'
	stop $client
	await_shown "when it has gone, the tube is blank" '|'
	must date -s '2030-01-01 17:41:00' >/dev/null
	lcdproc -f -c /dev/null '!'{C,M,L,T,A} K >>/out/lcdproc.log 2>&1 &
	client=$!
	await_like "and its big clock" '▔█ ▔▔█•█▂█▔█ .*\|▂█▂  █•  █▂█▂.*'
	stop $client
	stop_lcdd
	sed -i s/^Heartbeat=off/Heartbeat=on/ "$GIVEN/plain/LCDd.conf"
	start_lcdd plain
	connect
	screen 'string 1 1 Café'
	nap 1
	watch_tube 3
	is "the heart beats, and nothing else moves" "$(sort -u <<<"$REPLY" | xargs)" \
		'Café ♡| Café ♥|'
	stop_lcdd
	tube_remove
}

# press KEY...: by their places in the keymap.
press() {
	local key
	for key; do
		tube_ctl key "$key" 0 1
		nap 0.1
		tube_ctl key "$key" 0 0
		nap 0.3
	done
}

segments_and_keys() {
	local menu=0 enter=1 down=2 other=3
	tube_add pt6311 instant +linux,keymap=0x0000008b,0x0100001c,0x0200006c,0x03000100
	start_lcdd asan '[server]' User=root
	connect
	screen 'icon 1 1 PLAY' 'icon 3 1 STOP' 'hbar 6 1 12'
	await_like "segments get icons and bars in ASCII" '[>)] [C[]] ==-'
	shows "letters that take two cells" AEAEAEAEAEAE 'string 1 1 ÆÆÆÆÆÆÆÆÆÆÆÆ'
	watch_tube 3
	is "do not start a scroll" "$REPLY" ''
	send 'client_add_key Key256'
	nap 0.5
	press $other
	while read -rt 1 -u "$server" && [[ $REPLY != key* ]]; do :; done
	is "a client gets a key by its number" "$REPLY" 'key Key256'
	press $menu
	await_like "a key opens LCDd's menu" '.*LCDpro.*'
	rebind
	nap 2
	press $down
	await_like "the keys return with the display, and move in the menu" '.*Opt.ons.*'
	press $enter $down
	await_like "and enter it" '.*(Heart|_server).*'
	stop_lcdd
}

# lcdd_refuses NAME REGEX LINE
lcdd_refuses() {
	printf '%s\n' "$(<"$GIVEN/plain/LCDd.conf")" "$3" >/tmp/LCDd.conf
	fails "$1" "$2" timeout 10 LCDd -f -c /tmp/LCDd.conf
}

mistakes() {
	echo kept >/tmp/file
	lcdd_refuses "a bad brightness is named" "Brightness is '1001'" Brightness=1001
	lcdd_refuses "so is a device that is no display" 'cannot use /tmp/file as a display' Device=/tmp/file
	is "which is not written to" "$(</tmp/file)" kept
	tube_remove
	lcdd_refuses "and having no display" 'there is no display' ''
}

released_configuration() {
	tube_add pt6302 cells=16 instant
	echo wrap >"$SYS/overflow"
	echo 0 >"$SYS/refresh_ms"
	LCDd -f -c examples/LCDd.conf >/out/imon.log 2>&1 &
	lcdd=$!
	await_port 13666
	connect
	shows "imon: Latin-1 text" 'Küche 25°C' $'string 1 1 "K\xfcche 25\xb0C"'
	expect_steady "imon: unchanged screens cost no traffic"
	send "widget_set s w$widgets 1 1 0123456789abcdef"
	await_shown "imon: a full row stays in place" 0123456789abcdef
	expect_history "imon: with nothing shown in between" 0123456789abcdef
	stop_lcdd
}

must modprobe evdev
one_row
two_rows
shared_slots
real_client
segments_and_keys
mistakes
released_configuration
unlike "the sanitizers found nothing" "$(</out/LCDd.log)" 'Sanitizer|runtime error'
done_testing
