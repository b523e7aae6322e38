# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# For the suites about faults: each SPI chip with a scene that uses all it has,
# so that whatever a recovery leaves out can be seen. Little here forks, and
# waiting is free on a guest's counted clock.

. selftests/lib/tube.sh

SCENE_PANELS=(pt6302 pt6301 futaba pt6315 pt6311 pt6312)
# The PT6311 and PT6312 are table entries of the PT6315's driver.
SCENE_DRIVERS=(pt6302 pt6301 futaba pt6315)
SCENE_GLYPH=$'\xee\x80\x80'

# scene_choose PANEL: its board, its text, what that looks like, and its lights-off frame.
scene_choose() {
	local icon=7,3 ports=0 leds=0
	PANEL=$1
	SCENE_BOARD=(+leds/play/function=play)
	SCENE_TEXT="Řeč${SCENE_GLYPH}42"
	case $PANEL in
	pt6302)
		SCENE_BOARD+=('+princeton,initial-ports=2')
		icon=8,3 ports=2 SCENE_OFF=71
		;;
	pt6301)
		SCENE_TEXT+=$'\nжщя'
		icon=0,35 SCENE_OFF=71
		;;
	futaba)
		SCENE_BOARD+=(cells=7)
		SCENE_OFF=ea
		;;
	*)
		# Key 0 is BTN_0, which no console would keep open.
		SCENE_BOARD+=(+port-leds/power/reg=1 +port-leds/power/function=power
			'+linux,keymap=0x100')
		icon=1,15 leds=2 SCENE_TEXT=123456 SCENE_OFF=83
		;;
	esac
	SCENE_BOARD+=("+leds/play/reg=$icon")
	SCENE_REST="icons $icon duty 3 ports $ports leds $leds"
}

scene_show() {
	local led
	[[ ! -e $SYS/cgram ]] || echo '0 01 02 04 08 7f' >"$SYS/cgram"
	echo 3 >"$SYS/duty"
	for led in "/sys/class/leds/$VFD::"{play,power}; do
		[[ ! -e $led ]] || echo 1 >"$led/brightness"
	done
	echo "$SCENE_TEXT" >"$DEV"
	nap 0.1
	tube_ctl clear
}

# scene_add PANEL [WORD...]
scene_add() {
	scene_choose "$1"
	tube_add "$1" seed=1 "${SCENE_BOARD[@]}" "${@:2}"
	scene_show
}

# state_get KEY...: "KEY VALUE KEY VALUE", into $REPLY.
state_get() {
	local key state values=()
	tube_read "${STATE:-$SIM/state}"
	state=$'\n'$REPLY
	for key; do
		REPLY=${state#*$'\n'"$key "}
		values+=("$key ${REPLY%%$'\n'*}")
	done
	REPLY=${values[*]}
}

scene_get() {
	local seen
	tube_get_text
	seen=$REPLY
	tube_read "$SIM/icons"
	seen+=" icons $REPLY"
	state_get duty ports leds
	REPLY="$seen $REPLY"
}

# Unlike tube.sh's, these checks do not fsync, which would prompt the driver.

# sees NAME WANTED GETTER...
sees() {
	local REPLY
	"${@:3}"
	is "$PANEL: $1" "$REPLY" "$2"
}

# sees_scene NAME [TEXT]
sees_scene() {
	local text=${2:-$SCENE_TEXT}
	[[ $PANEL != pt6301 || $text == *$'\n'* ]] || text+=$'\n'
	sees "$1" "${text//$'\n'/|} $SCENE_REST" scene_get
}

# sees_state NAME KEY VALUE...
sees_state() {
	local keys=() i
	for ((i = 2; i <= $#; i += 2)); do
		keys+=("${!i}")
	done
	sees "$1" "${*:2}" state_get "${keys[@]}"
}

sees_count() {
	sees "$1" "$3" tube_lookup counters "$2"
}

scene_scroll() {
	echo 1234567890123456789012345678901234567890 >"$DEV"
	nap 1
}

# These suites load what they need, and a modprobe for each new device takes long.
for scene_name in /proc/[0-9]*/comm; do
	! read -r 2>/dev/null <"$scene_name" || [[ $REPLY != autoload ]] || kill "${scene_name//[^0-9]/}"
done

# nap SECONDS: sleep, on a pipe that nothing writes.
exec {scene_silence}<> <(:)
nap() {
	read -rt "$1" -u "$scene_silence" || true
}

# The debug kernel has no clock to wake it, so it turns back at the last moment.
scene_suspend() {
	if [[ -e /sys/class/rtc/rtc0/wakealarm ]]; then
		echo +2 >/sys/class/rtc/rtc0/wakealarm
	else
		echo 0 >/sys/module/suspend/parameters/pm_test_delay
		echo platform >/sys/power/pm_test
	fi
	echo freeze >/sys/power/state || bail "cannot suspend"
}

# A chip with keys is switched on for a moment, with blank RAM, to keep them scanned.
sees_darkness() {
	local at picture last='(off)' shown=''
	while read -r at picture; do
		[[ $picture == '(off)' || ($PANEL == pt631? && -z $picture) ]] || shown+="$at $picture;"
		last=$picture
	done <"$SIM/history"
	is "$PANEL: $1" "$shown$last" '(off)'
}
