#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Every SPI chip through the idle timeout, suspend, unbind and unload.
# @kernels stock debug
# @timeout 900
. selftests/lib/scene.sh

# on_board WORD...: the name of the board, and what its supplies do when cut.
on_board() {
	BOARD="(${*:-no switches})" CUT_VDD=1 CUT_VDISP=1
	[[ $BOARD != *vdd* ]] || CUT_VDD=0
	[[ $BOARD != *vdisp* ]] || CUT_VDISP=0
}

sees_off() {
	sees_state "$1 $BOARD" last_frame "$SCENE_OFF" lit 0 vdd "$CUT_VDD" vdisp "$CUT_VDISP"
}

test_idle() {
	echo 5 >"$SYS/idle_timeout_s"
	nap 3
	echo "$SCENE_TEXT" >"$DEV"
	nap 1.8
	sees_scene "lit until the idle timeout $BOARD"
	nap 0.4
	sees_state "then off, though the same text was written again" \
		lights off vdd 1 vdisp "$CUT_VDISP"

	tube_ctl clear
	echo 3 >"$SYS/duty"
	echo "$SCENE_TEXT" >"$DEV"
	nap 25
	sees_darkness "neither refresh, duty nor the same text wakes it"

	# The one switch of some boards feeds the logic too.
	if [[ $CUT_VDD$CUT_VDISP == 10 ]]; then
		sees_count "a chip that may have no power is sent nothing, and its keys are not read" frames 0
		tube_ctl power-cycle
	fi
	echo 7 >"$DEV"
	nap 4.8
	sees_scene "new text restores all" 7
	nap 0.4
	sees_state "for another timeout" lit 0 vdisp "$CUT_VDISP"

	echo 0 >"$SYS/idle_timeout_s"
	nap 0.3
	sees_scene "a timeout of 0 wakes it too" 7
}

test_idle_with_others() {
	echo 2 >"$SYS/idle_timeout_s"
	scene_scroll
	nap 1.2
	sees_state "scrolling is no change of text" lit 0 vdisp 0
	tube_ctl clear
	nap 30
	tube_lookup counters key_reads
	sees_count "and an idle tube without high voltage is only asked for its keys" frames "$REPLY"

	echo off >"$SYS/lights"
	echo 8 >"$DEV"
	nap 0.3
	sees_darkness "waking does not undo lights off"
	echo normal >"$SYS/lights"
	nap 0.1
	tube_ctl fail all
	nap 2
	sees_state "a dead bus does not keep vdisp on" lit 0 vdisp 0
	tube_ctl fail off
	echo 0 >"$SYS/idle_timeout_s"
	nap 5.3
	sees_scene "nor the tube from waking later" 8
}

test_suspend() {
	echo "$SCENE_TEXT" >"$DEV"
	nap 0.1
	tube_ctl clear
	scene_suspend
	nap 0.3
	sees_scene "all is back after a suspend that cut the power $BOARD"
	tube_get_frames
	is "$PANEL: which began with lights-off" "${REPLY%%,*}" "$SCENE_OFF"
	sees_count "and showed nothing else" pictures 2
}

get_lit_us() {
	local at picture since='' total=0
	while read -r at picture; do
		[[ -z $since ]] || total=$((total + at - since)) since=''
		[[ $picture == '(off)' ]] || since=$at
	done <"$SIM/history"
	REPLY=$((total / 1000))
	[[ -z $since ]] || REPLY='still lit'
}

test_suspend_with_others() {
	scene_scroll
	scene_suspend
	nap 0.3
	tube_ctl clear
	nap 0.9
	tube_lookup counters bursts
	within "$PANEL: scrolling goes on after resume (steps)" "$REPLY" 3 4

	echo 1 >"$SYS/idle_timeout_s"
	nap 1.1
	tube_ctl clear
	scene_suspend
	nap 0.3
	get_lit_us
	within "$PANEL: resume lights an idle tube only to start a key scan (us)" "$REPLY" 0 \
		"$([[ $PANEL == pt631? ]] && echo 1000 || echo 0)"
	sees_state "and its vdisp is off again" vdisp 0

	echo 0 >"$SYS/idle_timeout_s"
	echo "$SCENE_TEXT" >"$DEV"
	nap 0.3
	tube_ctl fail all
	scene_suspend
	nap 2
	tube_ctl fail off
	nap 5.3
	sees_scene "a bus that fails across suspend only delays the picture"
}

test_bad_switches() {
	echo 1 >"$SYS/idle_timeout_s"
	tube_ctl fail supplies 1
	nap 2
	sees_state "an idle tube goes dark even if vdisp cannot be cut" lit 0 vdisp 1
	tube_ctl fail supplies 0
	nap 5
	sees_state "and cutting it is tried again" vdisp 0

	tube_ctl fail supplies 1
	echo 0 >"$SYS/idle_timeout_s"
	fails "$PANEL: fsync() reports a vdisp that does not come on" 'Input/output error' sync "$DEV"
	tube_ctl fail supplies 0
	nap 5
	sees_scene "which is tried again too"

	tube_ctl fail supplies 1
	scene_suspend
	nap 0.3
	sees_scene "supplies that stay on do not upset a suspend"
	tube_ctl fail supplies 0
}

test_unbind() {
	scene_scroll
	tube_ctl fail next 2
	must tube_unbind
	nap 20
	sees_off "unbind while scrolling turns it off, on a bad bus too"
}

test_unload() {
	local chips=(/sys/module/vfd_core/holders/*)
	must tube_bind
	scene_show
	scene_scroll
	must rmmod "${chips[@]##*/}" vfd_core
	sees_off "so does unloading"
}

# The chip is left selected while it has no power. It must hear no neighbour afterwards.
test_neighbour() {
	scene_suspend
	for _ in {1..30}; do
		tube_ctl neighbour speak
		nap 0.01
	done
	sees_scene "all is back after a resume beside a busy neighbour $BOARD"

	must tube_unbind
	sees_state "an unbound chip is deselected, as its supply may be shared" select 1
}

test_alone() {
	scene_suspend
	nap 0.05
	sees_state "a chip that is alone is deselected long before it is ready" vdd 1 select 1
	nap 0.3
}

# fsync() of a file that is already open
fsync_stdout() {
	dd conv=fsync status=none </dev/null
}

test_open_files() {
	local old waiter
	scene_add pt6302 reset vdd vdisp
	exec {old}<>"$DEV"
	printf 'A\303' >&"$old"

	tube_ctl stall 1
	echo B >"$DEV"
	fsync_stdout 1>&"$old" 2>/tmp/waiter &
	waiter=$!
	nap 1
	tube_unbind &
	wait $waiter
	like "unbind ends a waiting fsync() with ENODEV" "$(</tmp/waiter)" 'No such device'
	tube_ctl stall 0
	wait $!

	must tube_bind
	show NEW
	fails "a file from before unbind cannot be written" 'No such device' eval "echo C >&$old"
	fails "nor read" 'No such device' eval "cat <&$old"
	fails "nor synced" 'No such device' eval "fsync_stdout >&$old"
	must rmmod vfd_pt6302
	fails "it keeps the core loaded" . rmmod vfd_core
	tube_load_driver pt6302
	must tube_use "$TUBE"
	show NEW
	exec {old}>&-
	expect_text "and closing it does nothing to the new display" NEW
	tube_remove
}

# run PANEL 'WORD...' TEST...
run() {
	local test
	# shellcheck disable=SC2086 # A list.
	on_board $2
	# shellcheck disable=SC2086
	scene_add "$1" $2 suspend-cuts-power
	for test in "${@:3}"; do
		"test_$test"
	done
	tube_remove
}

for panel in "${SCENE_PANELS[@]}"; do
	run "$panel" 'reset vdd vdisp' idle suspend unbind
done
for panel in pt6302 pt6315; do
	run "$panel" 'reset vdd vdisp' idle_with_others suspend_with_others unbind unload
	run "$panel" '' idle suspend unbind
	run "$panel" 'reset vdisp' idle unbind
done
run pt6315 'vdd neighbour controller=spi-gpio' neighbour
run futaba 'reset enable=vdd neighbour controller=spi-gpio' neighbour
run pt6315 'vdd back-feed' alone
run pt6302 'reset vdd vdisp' bad_switches unbind
test_open_files
done_testing
