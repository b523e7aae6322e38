# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Somebody who runs "vfd-setup try", and answers from what the current tube shows.
# A suite includes this and selftests/lib/python.sh.
# @packages device-tree-compiler
# @files scripts/vfd-setup dts
# @memory 512
. selftests/lib/tube.sh

# A display that stays attached would keep the modules loaded.
trap 'rmdir /sys/kernel/config/vfd/* 2>/dev/null' EXIT

setup() {
	scripts/vfd-setup "$@"
}

# Who has the current tube's device, and under which override.
holder() {
	local driver override
	driver=$(readlink "$SPI/driver")
	override=$(<"$SPI/driver_override")
	echo "${driver##*/}:${override#(null)}"
}

# owner_answer QUESTION: into $REPLY.
owner_answer() {
	local seen=
	tube_lookup state lit
	[[ $REPLY == 0 ]] || { tube_get_text && seen=$REPLY; }
	REPLY=n
	case $1 in
	'Is a display module'*) REPLY=y ;;
	*'solid block'*) [[ $seen != *█A█A█* ]] || REPLY=y ;;
	'Does '*) [[ $1 != "Does $seen now"* ]] || REPLY=y ;;
	*) [[ $seen =~ ^[0-9A-F]*$ ]] && REPLY=$seen || REPLY=x ;;
	esac
}

# converse ARG...: sets SAID and STATUS, and BROKEN to the rules that the tube saw broken.
# The words in FIRST_ANSWERS stand in for the first answers; ^C is the signal.
converse() {
	local line from to pid REPLY first
	read -ra first <<<"${FIRST_ANSWERS-}"
	SAID='' STATUS=0
	# A background job would otherwise ignore SIGINT.
	set -m
	coproc TRY { exec scripts/vfd-setup try "$@" 2>&1; }
	set +m
	pid=$!
	exec {from}<&"${TRY[0]}" {to}>&"${TRY[1]}"
	while IFS= read -r line <&"$from"; do
		SAID+=${line#> }$'\n'
		[[ $line == *'?' || $line == *'[y/n]' ]] || continue
		owner_answer "${line#> }"
		REPLY=${first[0]-$REPLY} first=("${first[@]:1}")
		((${#SAID} < 4000)) || REPLY=q
		SAID+="> $REPLY"$'\n'
		if [[ $REPLY == ^C ]]; then kill -INT "$pid"; else echo "$REPLY" >&"$to"; fi
	done
	wait "$pid" || STATUS=$?
	exec {from}<&- {to}>&-
	tube_read $SIM_ROOT/violations
	BROKEN=$REPLY
	echo >$SIM_ROOT/violations
	tube_use "$TUBE"
}

# use_bus TUBE: for one whose controller may have no device. Sets BUS to its first chip select.
use_bus() {
	local host=("/sys/bus/platform/devices/$1"/spi_master/spi*)
	TUBE=$1 SIM=$SIM_ROOT/$1 BUS=${host[0]##*/}.0 VFD='' DEV='' SYS=''
	SPI=/sys/bus/spi/devices/$BUS
}

use_display() {
	VFD=$1 DEV=/dev/$1 SYS=/sys/class/misc/$1
}

# A DVD 27 with an icon, a port LED and a key, which is BTN_0.
write_own_panel() {
	cat dts/panels/dvd27.dtsi - >"$1" <<-'END'
		leds {
			#address-cells = <2>;
			#size-cells = <0>;
			led@1,f { reg = <1 15>; function = "play"; default-state = "on"; };
			led@2,f { reg = <2 15>; function = "stop"; default-state = "on"; status = "disabled"; };
		};
		port-leds {
			#address-cells = <1>;
			#size-cells = <0>;
			led@1 { reg = <1>; function = "power"; default-state = "on"; };
		};
		linux,keymap = <0x100>;
	END
}

start_udev() {
	# udev's programs look only in the usual places.
	ln -s /bin/busybox /usr/bin/logger
	mkdir -p /etc/udev/rules.d
	must syslogd -O /tmp/log
	must /lib/systemd/systemd-udevd --daemon 2>/dev/null
}
