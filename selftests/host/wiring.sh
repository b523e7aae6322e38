#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The README, the tables and the drawings agree, and their commands drive the pins that are drawn.
. selftests/harness/host.sh
. selftests/lib/board.sh
need_packages python3 cpp device-tree-compiler

PAGE=Documentation/wiring.rst
# The header pin of each GPIO of a Pi, from 0.
HEADER=(27 28 3 5 7 29 31 26 24 21 19 23 32 33 8 10 36 11 12 35 38 40 15 16 18 22 37 13)

# drawn FILE: "SIGNAL|BOARD'S PIN|MODULE'S LABEL" for each wire that joins the two.
drawn() {
	awk -F '[<>"]' '/^<g / { wire = $3; ends = 0 }
		/^<text/ { wire = wire "|" $(NF - 2); ends++ }
		/^<\/g/ && ends == 2 { print wire }' "$1"
}

drawn_command() {
	grep -o 'sudo vfd-setup [^<]*' "$1"
}

# driven SIGNAL COMMAND: the pin that the board uses for it.
driven() {
	local -A bus=([data]='10 P9_18' [clock]='11 P9_22' [select]='8 P9_17' [keys]='9 P9_21' [rx]='14 P9_24'
		[tx]='15 P9_26')
	if [[ $2 =~ \ $1=([^ ]+) ]]; then
		echo "${BASH_REMATCH[1]}"
	elif [[ $CONFIG == *uEnv.txt ]]; then
		echo "${bus[$1]#* }"
	else
		echo "${bus[$1]% *}"
	fi
}

# wrong_wires FILE: those that are not on the pin that its command drives, or not in a table.
wrong_wires() {
	local signal pin label wanted command
	command=$(drawn_command "$1")
	while IFS='|' read -r signal pin label; do
		grep -F "$label  " $PAGE | grep -qF "${pin% (GND)}" || echo "$label is in no table"
		[[ $signal != @(ground|supply) ]] || continue
		wanted=$(driven "$signal" "$command")
		[[ $wanted != [0-9]* ]] || wanted="pin ${HEADER[wanted]} (GPIO $wanted)"
		[[ $pin == "$wanted" ]] || echo "$label is on $pin, not '$wanted'"
	done < <(drawn "$1")
	(($(drawn "$1" | wc -l) >= 4)) || echo 'too few wires'
}

ok "the tables and drawings are those of wiring.ini" scripts/gen-wiring.py --check
mapfile -t drawings < <(sed -n 's,^\.\. image:: ,Documentation/,p' $PAGE)
for drawing in "${drawings[@]}"; do
	board=pi4
	[[ $drawing != *-bone.svg ]] || board=bone-new
	new_board $board
	read -ra words < <(drawn_command "$drawing")
	ok "${drawing##*/}: vfd-setup takes its command" setup "${words[@]:2}"
	is "${drawing##*/}: every wire is driven, and in the table" "$(wrong_wires "$drawing")" ''
done

unwired=
for panel in $(basename -s .dtsi dts/panels/*.dtsi); do
	grep -qiE "enable $panel( |\$)|\`$panel\`" $PAGE ||
		sed -n '/^Which module/,/^\.\. image/p' $PAGE | grep -qiw "$panel" || unwired+=" $panel"
done
is "every ready panel can be found there" "$unwired" ''

is "the Noritake's 5 V goes to its pin 1, and ground to its pin 3" \
	"$(drawn Documentation/images/wiring-noritake-cu16029-pi.svg | tail -n 2 | xargs)" \
	'ground|pin 6 (GND)|3 GND supply|pin 2 (5 V)|1 VCC (5 V)'
is "its drawing and its section both warn of that" \
	"$(grep -l 'Pin 1 of CN3 is 5 V' $PAGE Documentation/images/wiring-noritake-*.svg | wc -l)" 2

is "the README shows the first drawing" "$(grep -o 'Documentation/images/wiring[^)]*' README.md)" "${drawings[0]}"
is "and has its command" "$(grep -oP '^sudo vfd-setup enable[^#]*[^# ]' README.md)" "$(drawn_command "${drawings[0]}")"
like "which drives both reset and EN" "$(drawn "${drawings[0]}" | cut -d '|' -f 1 | xargs)" '^en reset '
is "so do the steps of the install" "$(grep -m 1 -o 'sudo vfd-setup enable.*' Documentation/install.rst)" \
	"$(drawn_command "${drawings[0]}")"

done_testing
