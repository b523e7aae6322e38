#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# "vfd-setup try" with no panel finds each module, from what its emulated tube shows.
# @include selftests/lib/owner.sh
# @include selftests/lib/python.sh
# @kernels stock
# @tier slow
. selftests/lib/owner.sh

# A spidev device has none of a display's properties.
add_unknown() {
	[[ $1 == @(hcs12ss59t|futaba16) ]] || set -- "$@" -display-width-chars
	tube_add "$@" driver=spidev instant
}

# finds 'TUBE' 'WORDS FOR ENABLE' RULER
finds() {
	# shellcheck disable=SC2086 # Words.
	add_unknown $1
	converse
	like "$1 is found" "$STATUS $SAID" "^0 .*  sudo vfd-setup enable $2 spi=${SPI##*/}"$'\n$'
	unlike "with no test or forbidden command, nor a Futaba's to another" "$BROKEN" \
		'test-mode|forbidden|e[0-9a-f] is not a command'
	unlike "nor faster than it allows" "$BROKEN" ': (clock|set-up|gap|hold|deselect):'
	expect_text "and reads from the left" "$3"
	tube_remove
}

finds pt6302 pt6302 12345678
finds 'pt6302 grids=11-0' 'pt6302 digits=12 reversed' 1234567890AB
finds 'pt6302-003 grids=5-0 -princeton,rom-mask' 'pt6302 digits=6 reversed rom=3' 123456
finds hcs12ss59t hcs12ss59t 1234567890AB
finds 'hcs12ss59t grids=0-11' 'hcs12ss59t reversed' 1234567890AB
finds futaba futaba 12345678
finds 'futaba-6cell -num-grids' futaba-6cell 123456
finds 'futaba-12cell grids=11-0' 'futaba digits=12 reversed' 1234567890AB
finds 'futaba-16cell grids=15-0' 'futaba digits=16 reversed' 1234567890ABCDEF
finds futaba16 futaba16 1234567890ABCDEF
finds 'futaba16 grids=0-15' 'futaba16 reversed' 1234567890ABCDEF

add_unknown pt6302
FIRST_ANSWERS='what y 1235 1234567 n' converse
like "slips are asked again, and lose nothing" "$STATUS $SAID" \
	'^0 .*y or n.*no part of.*once more.*enable pt6302 spi'
FIRST_ANSWERS='y ^C' converse
is "Ctrl-C puts the tube out, and gives the bus back" "$STATUS $(tube_state lit) $(holder)" '130 0 spidev:'
FIRST_ANSWERS='y x x x' converse
like "a tube that lights gets no Futaba's commands" "$STATUS $(holder) $SAID" '^1 spidev: .*no Futaba'
tube_clear
FIRST_ANSWERS=n converse
expect_count "nothing is sent without leave" frames 0
fails "the input may end" 'input has ended.*gave spi.* back' setup try <<<y
tube_remove

add_unknown pt6302 grids=2-13
converse
like "text that starts on a later grid is explained" "$STATUS $(holder) $SAID" '^1 spidev: .*3 to 14.*digit-grids'
tube_remove

add_unknown futaba enable
converse
like "a tube that stays dark points to EN" "$STATUS $(holder) $SAID" '^1 spidev: .*no kind of module fits.*en='
tube_remove
done_testing
