#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Characters, controls and escapes, and text files as other systems save them.
. selftests/lib/tube.sh

# shows NAME INPUT TEXT: INPUT has printf's backslash escapes, and a writer of its own.
shows() {
	printf '%b' "$2" >"$DEV"
	expect_text "$1" "$3"
}

# shows_split NAME TEXT PIECE...: one writer, and a write for each piece.
shows_split() {
	local piece
	for piece in "${@:3}"; do
		printf '%b' "$piece"
	done >"$DEV"
	expect_text "$1" "$2"
}

# expect_codes NAME CODES: the chip's text RAM starts with these.
expect_codes() {
	tube_sync
	tube_lookup state dcram
	like "$1" "$REPLY" "^$2"
}

# print_to VALUE FILE
print_to() {
	printf '%b' "$1" >"$2"
}

# rom_row NAME FORMAT FIRST_CHARACTER FIRST_CODE COUNT
rom_row() {
	local i piece input='' codes=()
	for ((i = 0; i < $5; i++)); do
		# shellcheck disable=SC2059 # The caller chooses the encoding.
		printf -v piece "$2" $(($3 + i))
		input+=$piece
		printf -v 'codes[i]' %02x $(($4 + i))
	done
	print_to "$input" "$DEV"
	expect_codes "$1: ROM from ${codes[0]}" "${codes[*]}"
}

# rom_run NAME FORMAT FIRST_CHARACTER FIRST_CODE LAST_CODE
rom_run() {
	local code left
	for ((code = $4; code <= $5; code += 16)); do
		left=$(($5 - code + 1))
		rom_row "$1" "$2" $(($3 + code - $4)) "$code" $((left < 16 ? left : 16))
	done
}

latin1_in_rom() {
	rom_run "$@" 0xa1 0xa1 0xa7
	rom_run "$@" 0xa9 0xa9 0xac
	rom_run "$@" 0xae 0xae 0xb7
	rom_run "$@" 0xb9 0xb9 0xff
}

whole_rom() {
	rom_run ASCII '\\x%02x' 0x20 0x20 0x7e
	rom_run katakana '\\u%04x' 0xff68 0x08 0x1f
	rom_run katakana '\\u%04x' 0xff80 0x80 0x9f
	latin1_in_rom UTF-8 '\\u%04x'
	latin1_in_rom Latin-1 '\\x%02x'
	print_to '█♪℗†\x86' "$DEV"
	expect_codes "the ROM's own signs, and the dagger of Windows-1252" '7f a8 ad b8 b8'
	print_to 'A\u00a0B\xa0C\u00adD\xadE' "$DEV"
	expect_codes "no-break space and soft hyphen avoid the ROM's A0 and AD" '41 20 42 20 43 44 45 20'
	shows "the Latin-1 signs that the ROM lacks come from the font" '¨¸\xa8\xb8' '¨¸¨¸'
}

encodings() {
	print_to '30°C' "$DEV"
	expect_codes "a degree sign takes one cell" '33 30 b0 43 20'
	print_to '\n' "$DEV"
	shows_split "a degree sign split between two writes" '30°C' '30\xc2' '\xb0C'
	expect_codes "is still the ROM's" '33 30 b0 43 20'
	shows_split "three bytes in three writes" '5€' '5\xe2' '\x82' '\xac'
	shows "8-bit degrees" '25\xb0C' '25°C'
	shows "an 8-bit letter swallows nothing" 'A\xe4B' 'AäB'
	shows "Windows-1252" '\x805 \x93\x8a\x94\x96\x85' '€5 "Š"-…'
	shows "both encodings in one line" 'é\xe9é' 'ééé'
	shows "close settles an unfinished sequence" 'caf\xe9' 'café'
	shows "a newline settles it too" 'na\xef\n' 'naï'
	shows "an overlong form is 8-bit text" '\xc1\xa1' 'Á¡'
	shows "a surrogate is 8-bit text" '\xed\xb0\xb1' 'í°±'
}

characters() {
	shows "invisible characters take no cell" '\ufeffa\u200bb\u200dc\u2060d\u00ade♥\ufe0f!' 'abcde♥!'
	shows "every space is a blank" 'a\u2003b\u202fc\u3000d\u2009e\u1680f' 'a b c d e f'
	shows "an accent joins its letter" 'e\u0301r\u030cи\u0306' 'éřй'
	shows_split "even from a later write" 'nü' nu '\u0308'
	shows "an accent with no such letter is dropped" 'q\u0301!' 'q!'
	print_to 'АВСЕ\u2018\u2019\u201c\u201d\u2013\u2014Ａ１カナ' "$DEV"
	expect_codes "look-alikes come from the ROM" '41 42 43 45 27 27 22 22 2d 2d 41 31 16 85'
	print_to 'ガパ' "$DEV"
	expect_codes "a voiced kana takes two cells" '16 9e 8a 9f 20'
	shows "the font has Cyrillic and Greek" 'Жизнь Ωλ' 'Жизнь Ωλ'
	shows "and media symbols" '▶⏸⏹♥✓€←→' '▶⏸⏹♥✓€←→'
	shows "and standing bars, the lowest with the dots of an underscore" '▁▂▃▄▅▆▇█' '_▂▃▄▅▆▇█'
	shows "and lying bars" '▏▎▍▌▋▊▉█' '▏▎▍▌▋▊▉█'
	shows "a letter outside the font loses accents until it is there" 'Việt ǎ' 'Viêt a'
	shows "any other letter is a question mark, and a symbol a lozenge" 'a中b\U0001f680c' 'a?b◇c'
	shows "an undefined user glyph is a blank" 'a\x03b\ue004c' 'a b c'
	print_to 'ř中\n' "$DEV"
	is "reading gives the characters, not their stand-ins" "$(<"$DEV")" 'ř中'
}

controls() {
	shows "CR erases nothing" 'ABCDEF\rxy' 'xyCDEF'
	shows "a newline ends the line after the last character written" 'ABCDEF\rxy\n' 'xy'
	shows "BS goes back and erases" 'ABC\b\bx' 'Ax'
	shows "BS stops at the left edge" 'A\b\b\bx' 'x'
	shows "CR and BS do nothing after a newline" 'ABC\n\r\b' 'ABC'
	shows "TAB is one space" 'A\tB' 'A B'
	shows "FF clears and goes home" 'ABC\fx' 'x'
	shows "so does ESC[2J" 'ABC\e[2Jx' 'x'
	shows "ESC[H goes home" 'ABC\e[Hx' 'xBC'
	shows "a writer that moves first keeps the screen" '\e[Lx5y0;X' 'xBC  X'
	shows "the row may be left out" '\e[Lx1;Y' 'xYC  X'
	shows "the column may be left out" '\e[Ly0;Z' 'xYZ  X'
	shows "ANSI positions count from 1" '\e[1;4H!' 'xYZ! X'
	shows "cursor left and right" 'ABCD\e[Ll\e[Ll\e[Ll\e[Lrx' 'ABxD'
	shows "ESC[Lk erases to the end of the row" 'ABCD\e[Lx2;\e[Lk' 'AB'
	shows "so does ESC[K" 'ABCD\rx\e[K' 'x'
	shows "colours show nothing" '\e[1;31mERR \e[0m42' 'ERR 42'
	shows "nor do a title, a character set or a private mode" '\e]0;title\aA\e(BB\e[?25lC' 'ABC'
	shows "nor the /dev/lcd codes for a cursor and fonts, or shifts that cancel" \
		'\e[LCa\e[Lcb\e[LBc\e[Lbd\e[LFe\e[Lff\e[LNg\e[Lnh\e[LLi\e[LRj\e[L*k' 'abcdefghijk'
	shows "nor other control characters" 'A\x0b\x0e\x1a\x7f\u0085B' 'AB'
	shows_split "an escape may be split anywhere" 'AxC' 'ABC\e' '[' L x 1 ';' x
	print_to 'half\e[3' "$DEV"
	shows "half an escape dies with its writer" '1mm' '1mm'
}

light_escapes() {
	local pair
	show LIT
	for pair in d:D -:+; do
		print_to "\\e[L${pair%:*}" "$DEV"
		expect_state "ESC[L${pair%:*} switches the tube off" lights off
		is "and the attribute says so" "$(<"$SYS/lights")" off
		print_to "\\e[L${pair#*:}" "$DEV"
		expect_text "ESC[L${pair#*:} brings the text back" LIT
	done
	show 'Žluť'
	tube_ctl scramble
	shows "ESC[LI heals a scrambled chip" '\e[LI' 'Žluť'
}

glyph_escape() {
	shows "defining a glyph leaves the text in order" 'AB\e[LG01f10101e101010;CD' 'ABCD'
	print_to '\x00' "$DEV"
	expect_dots "rows go from the top, bit 0 on the right" 0 '7f 09 09 09 01'
	print_to '\e[LG7010000000000101f;\ue007' "$DEV"
	expect_dots "an eighth row is ignored" 0 '40 00 00 00 01'
	is "cgram has both glyphs" "$(<"$SYS/cgram")" $'0 7f 09 09 09 01\n7 40 00 00 00 01'
	print_to '0 -\n7 -\n' "$SYS/cgram"
}

message() {
	show 'the older text'
	print_to 'Žluť 5°\n' "$SYS/message"
	expect_text "message replaces the text" 'Žluť 5°'
	print_to 'far more than the tube can show' "$DEV"
	is "message reads the whole text" "$(<"$SYS/message")" 'far more than the tube can show'
	print_to '\e[1m100%s%n\e[0m' "$SYS/message"
	expect_text "message takes escapes, and no format" '100%s%n'
	print_to '\n' "$SYS/message"
	expect_text "an empty line clears" ''
}

# saved_as NAME CONTENT: as a file, it gives the picture of clean UTF-8.
saved_as() {
	local target
	print_to "$2" /tmp/saved
	for target in "$DEV" "$SYS/message"; do
		show other
		cat /tmp/saved >"$target"
		expect_text "$1, to ${target##*/}" 'Café 5€|Škoda'
	done
}

# glyphs_saved_as NAME CONTENT
glyphs_saved_as() {
	print_to '0 -\n1 -\n' "$SYS/cgram"
	print_to "$2" /tmp/saved
	cat /tmp/saved >"$SYS/cgram"
	is "glyphs with $1" "$(<"$SYS/cgram")" $'0 0e 1f 1f 1f 1f\n1 7f 09 09 09 01'
}

text_files() {
	saved_as "UTF-8" 'Café 5€\nŠkoda\n'
	saved_as "no last newline" 'Café 5€\nŠkoda'
	saved_as "CR LF" 'Café 5€\r\nŠkoda\r\n'
	saved_as "Notepad's UTF-8" '\ufeffCafé 5€\r\nŠkoda'
	saved_as "Notepad's ANSI" 'Caf\xe9 5\x80\r\n\x8akoda\r\n'
	saved_as "CR CR LF" 'Café 5€\r\r\nŠkoda\r\r\n'
	saved_as "DOS's end-of-file mark" 'Caf\xe9 5\x80\r\n\x8akoda\r\n\x1a'
	saved_as "decomposed accents" 'Cafe\u0301 5€\nS\u030ckoda\n'
	saved_as "tabs and trailing blanks" 'Café\t5€                    \nŠkoda\t\n'
	saved_as "two files joined" '\ufeffCafé\u00a05€\r\n\ufeffŠkoda\r\n'
	saved_as "Notepad's Unicode" \
		'\xff\xfeC\0a\0f\0\xe9\0 \x005\0\xac \r\0\n\0\x60\x01k\0o\0d\0a\0\r\0\n\0'
	saved_as "big-endian UTF-16" \
		'\xfe\xff\0C\0a\0f\0\xe9\0 \x005 \xac\0\n\x01\x60\0k\0o\0d\0a\0\n'
	shows "CR alone is no line end, as on a terminal" 'Café 5€\rŠkoda\r' 'Škoda5€|'
	saved_as "blank lines at the end" 'Café 5€\r\nŠkoda\r\n\r\n \r\n'
	shows "bash's own writes, a line each, are as that file" 'Café 5€\r\nŠkoda\r\n\r\n' 'Café 5€|Škoda'
	tube_clear
	fails "cgram refuses UTF-16" 'Invalid argument' print_to '\xff\xfe0\x00 \x00-\x00' "$SYS/cgram"
	expect_frames "and changes nothing" ''

	glyphs_saved_as "a byte-order mark and CR LF" '\ufeff0 0e 1f 1f 1f 1f\r\n1 7f 09 09 09 01\r\n'
	glyphs_saved_as "tabs, capitals and empty lines" '\n0\t0E 1F 1F 1F 1F  \n\n  1 7F 9 9 9 1'
	glyphs_saved_as "CR alone" '0 0e 1f 1f 1f 1f\r1 7f 09 09 09 01\r'
	glyphs_saved_as "DOS's end-of-file mark" '0 0e 1f 1f 1f 1f\r\n1 7f 09 09 09 01\r\n\x1a'
	glyphs_saved_as "C syntax" '0 {0x0e, 0x1f, 0x1f, 0x1f, 0x1f},\r\n1 {0x7F,0x09,0x09,0x09,0x01};\r\n'
}

tube_add pt6302 cells=16 instant
echo 0 >"$SYS/scroll_step_ms"
whole_rom
encodings
characters
controls
light_escapes
glyph_escape
message

tube_add pt6301 instant
echo 0 >"$SYS/refresh_ms"
text_files
shows "escapes reach the second row" 'top\nbottom\e[Lx1y0;I\e[2;2HU' 'tIp|bUttom'
done_testing
