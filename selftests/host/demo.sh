#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# "make demo", run as its users would.
# @tier slow
# shellcheck disable=SC2016 # The guest expands these.
set -e
. selftests/harness/host.sh
. selftests/lib/tap.sh
need_packages tmux
set +e

demo() {
	env -u MAKEFLAGS make -s demo "$@" 2>&1
}

terminal() {
	tmux -u -f /dev/null -S "$SOCKET" "$@"
}

# on_screen REGEX: print "yes" if a line matches, else the whole screen.
on_screen() {
	local screen
	screen=$(terminal capture-pane -p)
	if grep -qE "$1" <<<"$screen"; then echo yes; else echo "$screen"; fi
}

top_line() {
	terminal capture-pane -p | sed -n 1p
}

HELLO='
 █   █ █▀▀▀▀ █     █     ▄▀▀▀▄
 █▄▄▄█ █▄▄▄  █     █     █   █
 █   █ █     █     █     █   █
 ▀   ▀ ▀▀▀▀▀ ▀▀▀▀▀ ▀▀▀▀▀  ▀▀▀'
like "CMD lights the dots" "$(demo CMD='echo HELLO > /dev/vfd0' | sed 's/ *$//')" "$HELLO\$"
fails "CMD reaches the guest as typed, and its failure comes back" '^(.*
)?"a  b" 42 #.*Error 3' demo CMD='x=$(echo 42); echo '\''"a  b"'\'' $x \#; exit 3'
fails "a panel with parameters is refused" "no panel 'futaba digits=16'" demo PANEL='futaba digits=16'
like "the library is at hand" \
	"$(demo CMD="python3 -c 'import vfd; vfd.Display().show(\"PYTHON\")'")" ': PYTHON'
fails "an unknown panel gets the list" "no panel 'pt9999'.*pt6302 " demo PANEL=pt9999

# Without a terminal, the demo shows its recipes.
output=$(demo </dev/null)
for text in HELLO '[0-9]{2}:[0-9]{2}:[0-9]{2}' 'CPU 47°C' '▶ Dvořák' '███▌' '. 50%'; do
	like "the tour shows $text" "$output" "pt6302: $text"$'\n'
done
for recipe in examples/*; do
	[[ ! -x $recipe ]] || like "the tour has $recipe" "$output" "$recipe"
done

offered=$(demo PANEL=none | tr ' ' '\n')
is "every ready panel is offered" "$(basename -s .dtsi dts/panels/*.dtsi | grep -vxF "$offered")" ''
# One for each other driver, since the suite try-panels shows text on them all.
for panel in dvf3060 futaba hcs12ss59t m66004 pt6301 pt6314 ragingbits-uart; do
	like "PANEL=$panel shows text" "$(demo PANEL="$panel" CMD='echo HELP > /dev/vfd0')" ': HELP'
done

SOCKET=$(mktemp -u)
trap 'terminal kill-server; rm -f "$SOCKET"' EXIT
WAIT_SECONDS=120
terminal new-session -d -x 80 -y 24 'env -u MAKEFLAGS make -s demo; echo "ended with $?"; cat'
eventually "on a terminal there is a shell" yes on_screen '^demo#'
WAIT_SECONDS=30
is "with things to try" "$(on_screen 'examples/clock')" yes
terminal send-keys 'echo LIVE > /dev/vfd0; seq 100' Enter
eventually "commands run" yes on_screen '^100$'
eventually "the tube stays above their output, and follows the text" "pt6302: LIVE" top_line
terminal send-keys 'examples/clock > /dev/vfd0' Enter
eventually "a recipe runs" yes on_screen '^pt6302: ..:..:..$'
# The prompt itself proves little: the echo of ^C may land anywhere on its line.
terminal send-keys C-c 'echo BACK > /dev/vfd0' Enter
eventually "Ctrl-C stops it and gives the shell back" "pt6302: BACK" top_line
terminal send-keys 'exit' Enter
eventually "exit ends the demo" yes on_screen 'ended with 0$'
done_testing
