#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The guest's side of "make demo".
# @include selftests/lib/python.sh
# @packages ncurses-base
# @env PANEL DEMO_COMMAND TERM TERMINAL_SIZE
# @files selftests/harness/qemu
# @append loglevel=4
# @memory 512
# @timeout 120

SYS=/sys/class/misc/vfd0
export PYTHONPATH=$PWD/tools

plug_in() {
	if [[ -e selftests/harness/qemu/panels/$PANEL.sh ]]; then
		# shellcheck source=/dev/null
		. "selftests/harness/qemu/panels/$PANEL.sh"
	else
		modprobe vfd-sim panels="$PANEL"
	fi
	for _ in {1..200}; do
		[[ -e /dev/vfd0 ]] && return
		sleep 0.05
	done
	dmesg | tail
	echo "The $PANEL panel did not appear."
	exit 1
}

# Print "FILE COMMAND" for each thing to try: it is offered if FILE exists.
suggestions() {
	cat <<-EOF
		/dev/vfd0 echo HELLO > /dev/vfd0
		/dev/vfd0 echo 'A line longer than the tube scrolls' > /dev/vfd0
		$SYS/duty echo 0 > $SYS/duty
		$SYS/mode echo time > $SYS/mode
		/dev/vfd0 examples/clock > /dev/vfd0
		/dev/vfd0 examples/cpu-temperature /tmp/sensor > /dev/vfd0
		/dev/vfd0 examples/countdown.py > /dev/vfd0
		/dev/vfd0 echo 'Playing Dvořák' | examples/now-playing > /dev/vfd0
		$SYS/cgram echo 45 | examples/bar-graph > /dev/vfd0
		$SYS/cgram examples/custom-glyph > /dev/vfd0
		/dev/vfd0 examples/ip-address > /dev/vfd0
		/dev/vfd0 examples/safe-to-unplug
	EOF
}

things_to_try() {
	local file command
	suggestions | while read -r file command; do
		[[ ! -e $file ]] || echo "$command"
	done
}

print_tube() {
	sync /dev/vfd0
	vfd-view --once
}

# The recipes that never end are stopped after a moment.
show_off() {
	local command
	things_to_try | grep -E 'HELLO|examples/' | while read -r command; do
		printf '\n$ %s\n' "$command"
		echo >/dev/vfd0
		setsid bash -c "$command" </dev/null &
		sleep 1
		print_tube
		kill -- -$! 2>/dev/null
		wait $! 2>/dev/null
		printf '\033[LPnow-playing;\n' >/dev/vfd0
	done
	printf '\nThese need a server or ICU, which this guest lacks:\n'
	printf '  %s\n' examples/{mpd,player,playerctl,librespot,spectrum,mqtt,romanise}
}

welcome() {
	echo "Linux $(uname -r) with an emulated $PANEL tube. Things to try:"
	things_to_try | sed 's/^/  /'
	echo "Ctrl-C stops a recipe; \"exit\" ends the demo."
}

shell_below_tube() {
	local rows columns
	read -r rows columns <<<"$TERMINAL_SIZE"
	stty rows $((rows ? rows : 24)) cols $((columns ? columns : 80))
	[[ -e /lib/terminfo/${TERM:0:1}/$TERM ]] || export TERM=xterm-256color
	welcome >/etc/motd
	things_to_try | tac >~/.bash_history
	printf '%s\n' "PS1='demo# '" 'cat /etc/motd' >~/.bashrc
	echo "$PANEL" >/dev/vfd0
	vfd-view --top -- bash
}

plug_in
# QEMU has no thermal sensor.
echo 47200 >/tmp/sensor
if [[ -n $INTERACTIVE ]]; then
	shell_below_tube
elif [[ -n $DEMO_COMMAND ]]; then
	bash -c "$DEMO_COMMAND"
	status=$?
	print_tube
	exit $status
else
	show_off
fi
