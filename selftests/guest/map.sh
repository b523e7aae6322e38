#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# vfd-map from a bare chip to a working display, answered by an owner who sees only the glass.
# @kernels stock
# @tier slow
# @include selftests/map/guest.sh
# @overlay selftests/guest/map.dtso
. selftests/map/guest.sh

RESULT=/tmp/my-panel.dtsi

# answer PANEL [slip=N|kill=N] -- ARGUMENT...: sets STATUS, ANSWERS, ALLOWED, SLIP and SAID.
answer() {
	read -r STATUS ANSWERS ALLOWED SLIP < <(emulated map "$1" "$TUBE" "${@:2}")
	SAID=$(</tmp/transcript)
}

# expect_working NAME PANEL
expect_working() {
	is "$1: vfd-map succeeds" "$STATUS" 0 || diag "${SAID: -1500}"
	unlike "$1: its last check used the driver" "$SAID" 'cannot be given'
	is "$1: every character, mark, icon, LED and key is right" \
		"$(emulated prove "$2" "$TUBE" 2>&1 || echo failed)" ''
}

bare_chip() {
	rm -f "$RESULT"*
	tube_add "$1" instant driver=spidev
	PLACE=spi=${SPI##*/}
}

give_back() {
	rmdir /sys/kernel/config/vfd/*/
	tube_remove
}

# The panel, its chip, and a question to answer wrongly. test_map.py has many more of those.
for run in 'bluesky pt6312 27' 'dvf3060 pt6311' 'dvr220 pt6315' 'bdp1590 pt6315' \
	'dvp630 pt6312 38' '7bt317nk pt6315'; do
	read -r panel chip question <<<"$run"
	bare_chip "$panel"
	answer "$panel" -- "$chip" "$RESULT" "$PLACE"
	echo "$SAID" >"/out/$panel.txt"
	like "$panel: the tube says hello" "$(tube_text)" '^HELL[O0]$'
	expect_working "$panel" "$panel"
	within "$panel: $ANSWERS answers" "$ANSWERS" 1 "$ALLOWED"
	like "$panel: it ends with the enable command" "$SAID" "sudo vfd-setup enable $RESULT $PLACE\$"
	if [[ $question ]]; then
		right=$(<"$RESULT")
		answer "$panel" "slip=$question" -- --force "$chip" "$RESULT" "$PLACE"
		like "$panel: the last check catches $SLIP" "$SAID" $'symbols> [0-9]|\nkeys\n'
		is "$panel: and the description is mended" "$STATUS $(<"$RESULT")" "0 $right"
	fi
	give_back
done

whole=$(grep -c '^[a-z]*> ' /out/dvp630.txt)
bare_chip dvp630
answer dvp630 kill=27 -- pt6312 "$RESULT" "$PLACE"
is "vfd-map is killed after 27 answers" "$STATUS $ANSWERS" '-9 27'
answer dvp630 -- pt6312 "$RESULT" "$PLACE"
is "the same command goes on from there" "$(grep -c '^[a-z]*> ' <<<"$SAID")" $((whole - 27))
expect_working "after the kill" dvp630
ok "the saved answers are gone" test ! -e "$RESULT.answers"
must tube_use "$TUBE"
right=$(<"$RESULT")
answer dvp630 -- --add --display "$VFD" "$RESULT"
is "a display that is being tried can be named" "$STATUS $(<"$RESULT")" "0 $right"
like "and stays attached" "$(tube_text)" '^HELLO$'
give_back

bare_chip bluesky
grep -v 'function = "\(play\|disc\)"' dts/panels/bluesky.dtsi >"$RESULT"
answer bluesky -- --add "$RESULT" "$PLACE"
expect_working "--add" bluesky
unlike "--add asks nothing about the cells" "$SAID" 'where>|right>'
like "and keeps the file's comments" "$(<"$RESULT")" pablogad
give_back

# The command line of version 0.1, on a chip that an overlay has bound.
rm -f "$RESULT"*
must tube_use placeholder
answer dvp630 -- -d "$VFD" "$RESULT"
expect_working "a bound chip" dvp630
rmdir /sys/kernel/config/vfd/*/

# The overlay's own icons would hide those of the new description.
must tube_use ready
show 2468
answer bluesky -- --force -d "$VFD" "$RESULT"
like "a display whose overlay cannot be overruled is still mapped" "$STATUS $SAID" \
	'^0 .*lights the bits of this check by itself.*enable .* && sudo reboot$'
expect_text "and has its text back" 2468

done_testing
