#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# vfd-view, built as its manual says, on files and in a real terminal.
. selftests/lib/tap.sh
. selftests/harness/host.sh

must need_packages gcc libc6-dev tmux libxml2-utils
must cc -Wall -Wextra -Werror -fsanitize=address,undefined -o "$RUN/vfd-view" \
	sim/tools/vfd-view/*.c
cd "$RUN" || exit
export LC_ALL=C.UTF-8

draw() {
	printf '%s\n' 'tube t' "$@" | ./vfd-view - | sed '1d; s/ *$//'
}

letter_f=$' █▀▀▀▀\n █▄▄▄\n █\n ▀'
is "dots" "$(draw row 'dots 7f 09 09 09 01')" "$letter_f"
is "text, with CR LF" "$(draw $'row\r' $'text F\r')" "$letter_f"
is "extra segments" "$(draw row 'dots 0 0 0 0 0 2')" $'\n\n\n    ▄▄'
is "seven segments and a point" "$(draw row 'seg7 66 .')" $'\n ┃   ┃\n  ━━━\n     ┃\n      •'
is "fourteen segments and a colon" "$(draw row 'seg14 0d40 :')" $'\n  ╲ ╱ •\n  ━\n  ╱   •'
is "a centre and corners" \
	"$(draw row 'seg14 00c1' 'piece center 1' 'piece tl 1' 'piece tr 1' 'piece bl 0')" \
	$' ▪━━━▪\n\n  ━◆━'
is "half of a stroke" "$(draw row 'seg7 01' 'piece a2 0')" '  ━━'
is "icons" "$(draw 'icon play 1' 'icon stop 0')" ' ●play ○stop'
is "a label cannot steer the terminal" "$(printf 'tube a\033[2J\x9bb\n' | ./vfd-view -)" 'a[2Jb'

printf '%s\n' 'tube t' row 'text A' 'seg7 7f' 'seg14 3fff .:' 'piece bm 1' 'icon <&> 1' >mixed
ok "the picture is well-formed" xmllint --noout <(./vfd-view --svg mixed)
for line in 'dots 1 2 3 4 5' $'row\ndots 1 2' $'row\nseg7' 'brightness 101' sparkle \
	'piece tl 1' $'row\npiece tl 1'; do
	printf 'tube t\n%s\n' "$line" >bad
	fails "refused: ${line//$'\n'/, }" 'bad: line [23] ' ./vfd-view bad
done
fails "a missing file" 'nowhere: No such file' ./vfd-view nowhere
fails "--top without a command" Usage ./vfd-view --top mixed

terminal() {
	tmux -u -f /dev/null -S socket "$@"
}

screen_line() {
	terminal capture-pane -p | sed -n "$1{s/ *$//;p}"
}

set_tube() {
	printf 'tube t\nrow\nreads %s\ntext %s\n' "$1" "$1" >new && mv new live
}

export -f set_tube
set_tube A
# shellcheck disable=SC2016 # For that shell.
./vfd-view --record live -- bash -c 'for t in B B A; do sleep 0.5; set_tube $t; done
	sleep 0.5; echo noise; exit 3' >film 2>noise
is "--record ends with the command's status, and keeps its output apart" "$? $(<noise)" '3 noise'
ok "the film is well-formed" xmllint --noout film
is "it has a frame for each change, and draws each shape once" \
	"$(grep -o "[#']s[0-9]" film | tr -d '\n')" "'s0#s0's1#s1#s0"
like "each frame lasts until the next" "$(grep -o "keyTimes='[^']*" film | cut -c11- | xargs)" \
	'^0;0.00000;(0\.[0-9]+) 0;\1;(0\.[0-9]+) 0;\2;1.00000$'
fails "--record takes one tube" 'there are 2' ./vfd-view --record live live -- true

set_tube ONE
trap 'terminal kill-server 2>/dev/null' EXIT
must terminal new-session -d -x 80 -y 24 \
	'PS1=ready ./vfd-view --top live -- bash --norc; echo $? >status'
export WAIT_SECONDS=60
eventually "--top draws the tube" 't: ONE' screen_line 1
eventually "with a shell below" ready screen_line 7
terminal send-keys 'seq 100' Enter
eventually "the shell's lines scroll" 100 screen_line 23
is "and the tube's do not" "$(screen_line 1) $(screen_line 7)" 't: ONE 84'
set_tube 'far too wide for blocks'
eventually "it follows the tube" 't: far too wide for blocks' screen_line 1
like "and draws a wide one smaller" "$(screen_line 2)" '^ [^▀]*⡇'
terminal send-keys 'exit 3' Enter
eventually "it ends with the command's status" 3 cat status

done_testing
