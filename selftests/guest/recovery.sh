#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Every SPI chip heals by itself after noise, and after a bus that fails or hangs.
# @leaks yes
# @timeout 900
. selftests/lib/scene.sh

# The chip's garbage is random, so make sure that there is something to heal.
upset() {
	local before
	scene_get
	before=$REPLY
	tube_ctl "$1"
	scene_get
	[[ $REPLY != "$before" ]] || bail "$PANEL: a $1 changed nothing"
}

test_refresh() {
	sees_scene "the scene is shown"
	nap 30
	sees_count "the state is sent again every 10 s" bursts 3
	sees_count "which cannot be seen" pictures 0
	sees_count "and changes no glyph that is in view" slot_rewrites 0

	upset scramble
	nap 10
	sees_scene "a scrambled chip is restored with no write"
	echo 500 >"$SYS/refresh_ms"
	upset brownout
	nap 0.52
	sees_scene "so is one that reset itself, within refresh_ms"

	upset scramble
	for _ in {1..6}; do
		echo "$SCENE_TEXT" >"$DEV"
		nap 0.09
	done
	sees_scene "steady writes do not put the refresh off"

	echo 7 >"$DEV"
	nap 0.1
	upset scramble
	nap 0.52
	echo "$SCENE_TEXT" >"$DEV"
	nap 0.02
	sees_scene "glyphs that were out of view meanwhile are not trusted"

	echo off >"$SYS/lights"
	nap 0.1
	tube_ctl clear
	nap 1.1
	sees_darkness "a refresh does not light a dark tube"
	echo normal >"$SYS/lights"
}

test_no_refresh() {
	echo 0 >"$SYS/refresh_ms"
	nap 0.1
	upset scramble
	tube_ctl clear
	nap 60
	sees_count "with refresh_ms 0 nothing is sent" frames 0
	printf '\033[LI' >"$DEV"
	nap 0.1
	sees_scene "until ESC[LI asks for it"
}

# The milliseconds from each failed frame to the next, rounded down to tens.
get_retry_gaps() {
	local lines line last gaps=()
	mapfile -t lines <"$SIM/frames"
	for line in "${lines[@]}"; do
		[[ $line == *failed ]] || continue
		# shellcheck disable=SC2017 # That is the rounding.
		[[ -z $last ]] || gaps+=("$(((${line%% *} - last) / 10000000 * 10))")
		last=${line%% *}
	done
	REPLY=${gaps[*]}
}

# The seconds from the device's first line in the kernel's log to each, in tens.
get_log_times() {
	local line first times=()
	while read -r line; do
		[[ $line =~ ^\[\ *([0-9]+)\..*" ${SPI##*/}: " ]] || continue
		times+=("$(((BASH_REMATCH[1] - ${first:=${BASH_REMATCH[1]}}) / 10 * 10))")
	done <<<"$(dmesg -c)"
	REPLY=${times[*]}
}

test_outage() {
	dmesg -c >/dev/null
	tube_ctl clear
	tube_ctl fail all
	echo 1 >"$DEV"
	nap 11
	echo 2 >"$DEV"
	nap 10
	sees "retries back off from 10 ms to 5 s, whatever is written" \
		'10 20 40 80 160 320 640 1280 2560 5000 5000 5000' get_retry_gaps
	nap 120
	sees "the log gets a line a minute" '0 60 120' get_log_times
	is "$PANEL: write() succeeds, and fsync() reports the failure" \
		"$(file-calls "$DEV" write write=3 fsync fsync)" '1 EIO EIO'
	is "$PANEL: so does a write with O_SYNC" "$(file-calls "$DEV" write,sync write=4)" EIO

	upset brownout
	tube_ctl fail off
	nap 5.1
	sees_scene "all is back within 5 s of the bus, with no write" 4

	tube_ctl clear
	tube_ctl fail next 2 2
	echo "$SCENE_TEXT" >"$DEV"
	nap 0.1
	sees "the next failure is retried after 10 ms again" 10 get_retry_gaps
	sees_scene "frames that were cut short are made good"

	tube_ctl fail next 1
	is "$PANEL: a second fsync() succeeds once the bus works" \
		"$(file-calls "$DEV" write write=5 fsync fsync)" '1 EIO 0'
	sees_scene "and the tube has the text by then" 5
}

# Real controllers fail by timing out, and a busy writer has been back by then.
test_slow_failure() {
	tube_ctl clear
	tube_ctl stall 1
	echo 6 >"$DEV"
	nap 0.1
	echo 7 >"$DEV"
	nap 0.1
	tube_ctl $'fail next 3\nstall 0'
	nap 0.1
	sees "a write during a failing transfer does not cut the wait short" '10 20' get_retry_gaps
}

test_random_failures() {
	local seed i
	for seed in 1 2 3; do
		tube_ctl clear
		tube_ctl fail random 10 $seed
		for ((i = 0; i < 15; i++)); do
			printf '%s\n' "${TEXTS[RANDOM % ${#TEXTS[@]}]}" >"$DEV"
			echo $((i % 8)) >"$SYS/duty"
			nap 0.005
		done
		echo 3 >"$SYS/duty"
		echo "$SCENE_TEXT" >"$DEV"
		nap 2
		tube_lookup counters failed
		((REPLY)) || bail "$PANEL: no transfer failed"
		sees_scene "1 transfer in 10 fails, seed $seed: the last text is shown"
	done
	tube_ctl fail off
}

test_stall() {
	local start waiter
	tube_ctl stall 1
	echo 8 >"$DEV"
	nap 0.1
	start=${EPOCHREALTIME/./}
	echo 9 >"$DEV"
	echo 3 >"$SYS/duty"
	read -r <"$DEV"
	within "$PANEL: write(), sysfs and read() do not wait for a hung bus (ms)" \
		$(((${EPOCHREALTIME/./} - start) / 1000)) 0 50

	sync "$DEV" &
	waiter=$!
	nap 5
	ok "$PANEL: fsync() does" kill -TERM $waiter
	start=$SECONDS
	wait $waiter
	is "$PANEL: and can be killed meanwhile" "$? $((SECONDS - start < 2))" '143 1'

	tube_ctl stall 0
	nap 0.1
	sees_scene "the last text is shown once the bus moves" 9
}

TEXTS=(888888 'ĚŠČŘŽŤŮě' 1 'щука 12' $'ůňď\nбдж' 654321)
RANDOM=1
for panel in "${SCENE_PANELS[@]}"; do
	scene_add "$panel" reset
	test_refresh
	test_no_refresh
	test_outage
	test_slow_failure
	test_random_failures
	test_stall
	tube_remove
done
done_testing
