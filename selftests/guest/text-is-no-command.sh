#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Random text and glyphs on the M66004, whose characters and commands share one code
# space, and on the PT6314. No setting may be sent, whether the bus works or fails.
# @tier slow
# @kernels stock
. selftests/lib/scene.sh

ROUNDS=300
declare -A ALLOWED=(
	[m66004]='^(e.( ([2-7]|9|[a-d]).)+|fc 0.( .[02468ace]){5})$'
	[pt6314]='^(f8 [4-9a-d].|fa ..)$'
)

# random_text: raw bytes, any Unicode characters and glyphs, as printf's %b takes them.
# ESC is left out, since an escape may rightly darken the tube.
random_text() {
	local piece byte
	REPLY=
	for _ in {1..16}; do
		byte=$((RANDOM % 256))
		case $((RANDOM % 5)) in
		0 | 1) printf -v piece '\\x%02x' $((byte == 27 ? 255 : byte)) ;;
		2) printf -v piece '\\u%04x' $((0x80 + RANDOM % 0x480)) ;;
		3) printf -v piece '\\u%04x' $((RANDOM % 2 ? 0xe000 + byte % 16 : 0xff00 + byte)) ;;
		4) printf -v piece '\\u%04x' $((0x500 + RANDOM)) ;;
		esac
		REPLY+=$piece
	done
	printf -v piece '\\e[LG%x%04x%04x%04x%04x;' $((RANDOM % 4)) $RANDOM $RANDOM $RANDOM $RANDOM
	REPLY+=$piece
}

# pour ROUNDS: each text reaches the tube before the next is written.
pour() {
	local round
	for ((round = 0; round < $1; round++)); do
		random_text
		printf '%b\n' "$REPLY" >"$DEV"
		nap 0.03
	done
}

RANDOM=1
for PANEL in m66004 pt6314; do
	tube_add $PANEL instant
	echo 0 >"$SYS/refresh_ms"
	tube_clear
	state_get lights duty grids ports
	settings=$REPLY
	wrong='' count=0
	for _ in {1..6}; do
		pour $((ROUNDS / 6))
		while read -r _ _ frame; do
			[[ $frame =~ ${ALLOWED[$PANEL]} ]] || wrong+="$frame;"
			((++count))
		done <"$SIM/frames"
		tube_ctl clear
	done
	within "$PANEL: the random texts were sent" $count $ROUNDS 1000000
	is "$PANEL: as nothing but addresses, characters and glyphs" "$wrong" ''

	tube_ctl fail random 6 1
	pour $((ROUNDS / 3))
	tube_ctl fail off
	nap 6
	tube_lookup counters failed
	within "$PANEL: then many frames are cut short" "$REPLY" 20 100000
	unlike "$PANEL: and the tube never goes off or all on" "$(grep -E '^[0-9]+ \((off|all)\)$' "$SIM/history")" .
	sees "nor does another setting change" "$settings" state_get lights duty grids ports

	flood "$DEV" 200000 >/dev/null
	printf '\ec\e[LD\e[L+HELLO\n' >"$DEV"
	nap 0.1
	like "$PANEL: 200 KB of noise, escapes and all, break no rule" "$(tube_text)" ^HELLO
	tube_remove
done

done_testing
