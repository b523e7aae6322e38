#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The emulator, driven through spidev and not our driver: it does what each
# datasheet says, and reports each rule that is broken.
# @tier slow
# @kernels stock
. selftests/lib/tube.sh

send() {
	must spi-send "$DEV" "$@"
}

repeat() {
	local bytes
	printf -v bytes '%*s' "$1" ''
	echo "${bytes// /$2 }"
}

# breaks NAME REGEX WORD...: sending this gives that violation and no other.
breaks() {
	send "${@:3}"
	expect_violation "$1" "^$TUBE: $2[^"$'\n'"]*$"
}

new_tube() {
	[[ -z $TUBE ]] || tube_remove
	tube_add "$@" driver=spidev
}

read -ra blanks <<<"$(repeat 48 20)"
read -ra zeros <<<"$(repeat 48 00)"
pt6302_start=('40' ',' '60' ',' '57' ',' 10 "${blanks[@]::16}" ',' 30 "${zeros[@]::16}" ',' 70)

# The PT6302's commands
new_tube pt6302 cells=16
expect_state "RAM is undefined at power-on" dcram "$(repeat 15 '??')??"
send "${pt6302_start[@]}" , 1f 5a 41 b0 00 , 20 7f 09 09 09 01
expect_violation "a code for a glyph that was never loaded" 'undefined: grid 2 '
expect_text "DCRAM wraps from 15 to 0, and a glyph is read by its shape" 'A°F            Z'
expect_dots "a glyph's first byte is its left column" 2 '7f 09 09 09 01'
tube_clear
send 20 7f 09 09 01 01 , 21 7f 09 09 01 01 , 20 7f 09 09 09 01
expect_count "changing a glyph under a cell is counted" slot_rewrites 2
send 3f 01 02 , 42 , 53 , 61
expect_icons "ADRAM wraps too, and grids beyond the count are dark" '0,36'
is "ports, duty and grids" "$(tube_state ports) $(tube_state duty) $(tube_state grids)" '2 3 9'
tube_clear
send 71 , 73 , 70 , 70
expect_history "lights off, all on and normal" '(off)' '(all)' 'A°F'
send hz=1000000 10 41 42
is "a frame is counted" "$(tube_count frames) $(tube_count bytes) $(tube_count bus_ns)" '1 3 57000'
expect_frames "and logged" '10 41 42'

# The wire
breaks "a fast clock" "clock: .* 909 ns; the chip needs 1000" hz=1100000 57
breaks "a short gap" "gap: .* 7000 ns; the chip needs 8000" gap=7 10 41 42
breaks "a short hold" "hold: .* 15000 ns; the chip needs 16000" hold=15 57
breaks "no set-up time" "set-up: .* 0 ns; the chip needs 300" setup=0 57
breaks "mode 0" "mode: mode 0" mode=0 57
breaks "chip select active high" "mode: .*select high" mode=7 57
breaks "word_delay is ignored" gap: joined=1 word-delay=8 10 41
breaks "a glyph needs the gap before it but not inside" "gap: .* needs 8000" \
	joined=1 21 01 02 03 04 05
breaks "the most significant bit first" "command: ea " reverse=0 57
fails "LSB-first is refused" 'Invalid argument' spi-send "$DEV" mode=11 57
breaks "test mode" "test-mode: command 80" 80
breaks "a byte that is no command" "command: 00 " 00 41
breaks "data after a setting" "length: command 57 takes at most 0" 57 70
send 10 , 21
pass "an address without data does nothing"
breaks "a glyph and a bit" "length: command 21 was cut short after 6" 21 "${zeros[@]::6}"
breaks "a ninth glyph" "overrun: .* CGRAM" 27 "${zeros[@]::10}"

new_tube pt6302 lsb-first word-delay
send mode=11 reverse=0 joined=1 word-delay=8 "${pt6302_start[@]}" , 10 4f 4b
expect_text "a controller can be given LSB-first and word_delay" OK

# Start-up
for order in '60:the grid count came before the ports' '40 , 57:the duty came before the grid' \
	'40 , 60 , 10 20:the RAM came before the duty' '40 , 60 , 57 , 72:lights-on came before the RAM'; do
	tube_ctl power-cycle
	# shellcheck disable=SC2086
	breaks "${order#*:}" "start-up: ${order#*:}" 71 , ${order%:*}
done
tube_ctl power-cycle
breaks "unwritten ADRAM is lit" "undefined: grid 0 " 40 , 60 , 57 , 10 "${blanks[@]::16}" , 70
tube_ctl power-cycle
breaks "a ninth grid is lit unwritten" "undefined: grid 8 " \
	40 , 61 , 57 , 10 "${blanks[@]::8}" , 30 "${zeros[@]::9}" , 70
new_tube pt6302 running
expect_state "a tube can be left running" lights all
breaks "its old RAM must not be lit" undefined: 70

# Power and reset. The limits that real time decides are stretched with slow=.
new_tube pt6302 reset vdd vdisp slow=1000000000
breaks "a command without power" "power: command 40 was sent without vdd" 40
tube_ctl vdisp 1
expect_violation "high voltage first" 'power: vdisp came on before vdd$'
tube_ctl vdd 1
tube_ctl vdd 0
expect_violation "high voltage last" 'power: vdd went off while vdisp was on$'
tube_ctl vdd 1
expect_violation "a short time without power" 'power: the time without vdd .* needs 50{15}$'
send 40
expect_violation "chip select high too briefly" 'deselect: .* needs 30{11}'
tube_ctl reset 1
tube_ctl reset 0
expect_violation "a short first reset" 'reset: the reset pulse after power-on .* needs 20{14}$'
tube_ctl reset 1
tube_ctl reset 0
expect_violation "a short later reset" 'reset: the reset pulse was .* needs 30{11}$'
send 40
expect_violation "a command too soon after reset" 'ready: command 40 came'

new_tube pt6302 reset vdd vdisp
send 71
pass "lights-off is harmless at any time"
tube_ctl vdd 1
breaks "no reset after power-on" "reset: command 40 was sent with no reset" 40
tube_ctl reset 1
breaks "a command during reset" "reset: command 40 was sent during reset" 40
sleep 0.01
tube_ctl reset 0
breaks "lights before the high voltage" "start-up: lights-on came before vdisp" "${pt6302_start[@]}"
expect_state "without it the tube is dark" lit 0
tube_ctl vdisp 1
expect_state "with it the tube is lit" lit 1
tube_ctl reset 1
expect_state "reset sets the registers" duty 0

new_tube pt6301
send 51 f0
expect_violation "PT6301: too much duty" 'range: duty 961 is above 960$'
send 10 "${blanks[@]::20}" , 90 "${blanks[@]::20}" , 30 "${zeros[@]::20}" , b0 "${zeros[@]::20}" , \
	70 , 20 7f 09 09 09 01 , a0 7f 40 40 40 40 , 10 00 41 , 90 00 42 , b0 00 01
expect_text "PT6301: each row has its own glyphs" 'FA|LB'
expect_icons "PT6301: and extra segments" 1,99
breaks "PT6301: an address" "command: 11 has an address" 11 20
breaks "PT6301: a 21st cell" overrun: 90 "${blanks[@]::21}"
breaks "PT6301: no ports" "command: 40 is not" 40

new_tube futaba
breaks "Futaba: brightness before grids" "start-up: the brightness came before the grid" e4 ff
send gap=2 hold=1 e0 07 , 20 32 31 ef 43 , 40 7f 09 09 09 01 , 25 00 , e8
expect_text "Futaba: reset blanks the RAM" '21°C F'
expect_state "Futaba: brightness stops at 240" duty 240
send ed
expect_state "Futaba: standby is dark" lit 0
breaks "Futaba: 1 MHz" "clock: .* needs 2000" hz=1000000 ec
breaks "Futaba: a short gap" "gap: .* needs 2000" gap=1 20 41
breaks "Futaba: no hold" "hold: .* needs 1000" hold=0 ec
breaks "Futaba: all lights on" "forbidden: e9" e9
breaks "Futaba: URAM" "forbidden: 80" 80 00 00
breaks "Futaba: universal timing" "forbidden: universal" e0 87
breaks "Futaba: fewer grids" "range: 4 grids" e0 03
breaks "Futaba: no wrap" overrun: 37 20 20
breaks "Futaba: a setting without its value" length: e4

new_tube dvd27 vdd slow=1000
tube_ctl vdd 1
breaks "PT6315: no wait after power-on" ready: 40
new_tube dvd27
expect_state "PT6315: the LEDs are lit at power-on" leds 15
breaks "PT6315: RAM before the data setting" "start-up: the RAM came before the data" c0 00
breaks "PT6315: uncleared RAM" undefined: 06 , 8f
send setup=0 hold=1 joined=1 hz=1000000 40 , c0 "${zeros[@]::36}" , \
	c0 87 30 00 26 19 00 11 24 00 15 25 00 c6 31 00 07 31 00 03 10 00 , 44 , c7 11 64
expect_text "PT6315: the DVD 27's own bytes, and a colon at a fixed address" '   LOADI:NG'
send 40 , c2 ff
expect_icons "PT6315: ten grids leave 18 segments" '0,16 0,17'
tube_ctl key 15 1 1
tube_ctl key 1 0 1
is "PT6315: keys" "$(send echo=1 42 00 00 00 00)" 'ff 04 00 00 80'
breaks "PT6315: RAM while the keys are selected" data-setting: c0 00
send hz=1000000 gap=0 42 00
expect_violation "PT6315: no wait before the keys" "gap: .* needs 1000"
breaks "PT6315: a fifth byte of keys" "length: command 42 takes at most 4" 42 "${zeros[@]::5}"
send 41 0a , 06
is "PT6315: 0 lights an LED; the same mode changes nothing" "$(tube_state leds) $(tube_state lit)" '5 1'
send 07
is "PT6315: a new mode stops display and keys" \
	"$(tube_state lit) $(send echo=1 42 00)" '0 ff 00'
breaks "PT6315: past the RAM" overrun: 40 , e3 00 00
breaks "PT6315: test mode" test-mode: 48

new_tube pt6311
send joined=1 40 , c0 "${zeros[@]}" , ed 3f , 0f , 88
expect_icons "PT6311: 16 grids of 3 bytes" '15,0 15,1 15,2 15,3 15,4 15,5'
new_tube pt6312
tube_ctl key 5 3 1
send 40 , c0 "${zeros[@]::22}" , c0 06 00 5b , 02 , 88
expect_text "PT6312: 2 bytes a grid" 12
is "PT6312: 6 by 4 keys" "$(send echo=1 42 00 00 00)" 'ff 00 00 80'

# The PT6314
msb=(reverse=0)
new_tube pt6314
breaks "PT6314: the function set must come first" 'start-up: f8 06' "${msb[@]}" f8 06
send "${msb[@]}" f8 39 , f8 0c , f8 c1 , fa 41 , fa 5c , 00
expect_text "its RAM starts blank, and row 2 is at address 40" '| A¥'
expect_state "the function set has the brightness" duty 2
send "${msb[@]}" f8 48 , fa 10 , fa 00 , fa 00 , fa 00 , fa 00 , fa 00 , fa 01 , f8 80
breaks "a glyph's eighth row must be written too" 'undefined: grid 0' "${msb[@]}" fa 09
send "${msb[@]}" f8 4f , fa 1f
expect_dots "bit 4 is on the left, and code 9 is glyph 1" 0 '01 00 00 00 40'
expect_icons "the eighth row is the cursor's" 0,35
send "${msb[@]}" f8 18
expect_text "the display can be shifted" '|A¥'
send "${msb[@]}" f8 01 , f8 04 , f8 82 , fa 41 , fa 42
expect_text "and the address can fall" ' BA|'
breaks "a burst is refused" 'length: command fa takes at most 1' "${msb[@]}" fa 41 42
breaks "and so is half a frame" 'length: command f8 was cut short' "${msb[@]}" f8
breaks "the wrong bit order has no start bits" 'command: 1f' f8 0c
breaks "there is no cell 28" 'range: ' "${msb[@]}" f8 a8
breaks "the two bytes need 1 us between them" 'gap: ' "${msb[@]}" hz=2000000 gap=0 f8 0c
breaks "2 MHz is the most" 'clock: ' "${msb[@]}" hz=2500000 f8 0c
new_tube noritake-cu16029
send "${msb[@]}" f8 3b , f8 0c
expect_state "a CU-U ignores the function set's brightness" duty 3
send "${msb[@]}" f8 38 , fa 02 , fa 41
expect_state "and takes the data after it instead" duty 1
expect_text "only once" 'A|'

# The M66004
msb+=(gap=14)
new_tube m66004
breaks "M66004: the length comes before the duty" 'start-up: the duty came before' "${msb[@]}" 0f
send "${msb[@]}" 07 f6 f5 e0 "${blanks[@]::16}" , 8{{0..9},{a..f}} f1
send "${msb[@]}" fc 00 fe 90 90 90 80 , ed 41 41 41 41 41 f4 e7 41 42 43 f5 90 18
expect_text "the datasheet's examples of text and a glyph" 'AA     F     AAA'
expect_icons "commands may share a frame with characters" 8,35
send "${msb[@]}" mode=0 e2 5a
expect_text "mode 0 works as well" 'AAZ    F     AAA'
breaks "12 us is too short at 455 kHz" 'gap: ' "${msb[@]}" gap=12 e0 41
breaks "a glyph has seven bytes" 'length: command fc was cut short' "${msb[@]}" fc 01 00
breaks "and goes on in the next frame" 'command: a glyph began inside' "${msb[@]}" fc 01 00 00
breaks "there is no cell beyond the length" 'overrun: ' "${msb[@]}" 00 e9 41

# Faults
new_tube pt6302
send "${pt6302_start[@]}"
tube_clear
tube_ctl fail next 1 2
fails "a transfer can fail" 'Input/output error' spi-send "$DEV" 10 41 42
expect_text "part-way through" A
send 11 43
expect_frames "and the next one works" '10 41 failed,11 43'
random_failures() {
	tube_ctl fail random 2 "$1"
	for _ in {1..8}; do
		spi-send "$DEV" 10 41 42 43 2>/dev/null
	done
	tube_frames
	tube_ctl clear
}
first=$(random_failures 1)
like "random failures mix with successes" "$first" 'failed.*43(,|$)|43,.*failed'
is "and repeat with the seed" "$(random_failures 1)" "$first"
tube_ctl fail off
before=$(tube_state dcram)
tube_ctl scramble
unlike "a scramble changes the RAM" "$(tube_state dcram)" "^$before$"
tube_ctl brownout
send 57 , 70
expect_state "after a brownout the start-up is excused" lit 1

done_testing
