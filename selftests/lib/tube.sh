# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Emulated tubes for guest suites. A datasheet rule that is broken on any tube
# fails the next assertion. Documentation/ABI/testing/debugfs-vfd-emulator describes
# the words that make a tube and the files read here.
#
# The current tube is in $TUBE (its name), $SIM (its folder), $SPI (its SPI
# device in sysfs), $VFD (vfdN), $DEV and $SYS.

. selftests/lib/tap.sh
. selftests/lib/writing.sh

SIM_ROOT=/sys/kernel/debug/vfd-sim
tube_serial=0
declare -A tube_overlays tube_drivers=()

# Forks are slow in a guest, so files are read with builtins, into $REPLY.
tube_read() {
	local IFS=$'\n' lines
	mapfile -t lines <"$1"
	REPLY=${lines[*]}
}

tap_check() {
	local REPLY
	[[ -e $SIM_ROOT/violations ]] || return 0
	tube_read $SIM_ROOT/violations
	[[ $REPLY ]] || return 0
	TAP_DETAIL="broken datasheet rules:"$'\n'$REPLY
	echo >$SIM_ROOT/violations
	return 1
}

tube_load() {
	[[ -d /sys/module/vfd_sim ]] || must modprobe vfd-sim panels=none
}

# The chips' drivers, one a line.
chip_modules() {
	sed -n 's/^alias of:.* \(vfd_.*\)/\1/p' /lib/modules/*/modules.alias | grep -v ^vfd_sim | sort -u
}

# tube_find_drivers: fills tube_drivers with the module for each of the emulator's panels.
tube_find_drivers() {
	local -A modules
	local alias module panel
	while read -r _ alias module; do
		[[ $alias != spi:* ]] || modules[$alias]=$module
	done <<<"$(grep -h ' vfd_' /lib/modules/*/modules.alias)"
	while read -r panel alias; do
		tube_drivers[$panel]=${modules[spi:$alias]}
	done <$SIM_ROOT/panels
}

# tube_load_driver PANEL [WORD...]: loading by modalias would be asynchronous.
tube_load_driver() {
	local module
	((${#tube_drivers[@]})) || tube_find_drivers
	case " $* " in
	*' driver=spidev '*) module=spidev ;;
	*' driver='*) return 0 ;;
	*) module=${tube_drivers[$1]:-vfd_$1} ;;
	esac
	[[ -d /sys/module/$module ]] || must modprobe "$module"
}

# tube_lookup FILE KEY: the value in a file of "key value" lines, into $REPLY.
tube_lookup() {
	tube_read "$SIM/$1"
	REPLY=$'\n'$REPLY
	[[ $REPLY == *$'\n'"$2 "* ]] || bail "no $2 in $SIM/$1"
	REPLY=${REPLY#*$'\n'"$2 "}
	REPLY=${REPLY%%$'\n'*}
}

# tube_use NAME: makes it the current tube. Fails if no driver has it.
tube_use() {
	local node REPLY
	TUBE=$1 SIM=$SIM_ROOT/$1 VFD='' DEV='' SYS=''
	tube_lookup state device
	SPI=/sys/bus/spi/devices/$REPLY
	for node in "$SPI"/misc/vfd* "$SPI"/spidev/spidev*; do
		[[ -d $node ]] && VFD=${node##*/} DEV=/dev/$VFD SYS=/sys/class/misc/$VFD
	done
	[[ $DEV ]]
}

tube_ctl() {
	echo "$*" >"$SIM/control"
}

# Waits until the tube has all that was written.
tube_sync() {
	[[ $VFD != vfd* ]] || sync "$DEV"
}

tube_clear() {
	tube_sync
	tube_ctl clear
}

# Names the next tube, and marks where its part of the kernel's log begins.
tube_mark_log() {
	echo "<7>adding tube t$((++tube_serial))" >/dev/kmsg
}

# tube_settle NAME: what follows every way of adding a tube.
tube_settle() {
	PROBE_LOG=''
	if ! tube_use "$1"; then
		PROBE_LOG=$(dmesg)
		PROBE_LOG=${PROBE_LOG##*"adding tube $1"}
		return 1
	fi
	tube_sync
	[[ $TUBE_KEEP_LOG ]] || tube_ctl clear
}

# tube_try PANEL [WORD...]: fails if the driver refuses it, with its reason in $PROBE_LOG.
tube_try() {
	tube_load
	tube_load_driver "$@"
	tube_mark_log
	echo "t$tube_serial $*" >$SIM_ROOT/add || bail "the emulator refused: $*"
	tube_settle "t$tube_serial"
}

tube_add() {
	tube_try "$@" || [[ " $* " == *' driver=none '* ]] ||
		bail "no driver took $*: ${PROBE_LOG//$'\n'/; }"
}

# tube_add_dt 'PANEL [WORD...]' 'INSIDE OF THE NODE' ['MORE ROOT NODES']
# The node may refer to &sim (GPIO 0 is the reset line), &vdd and &vdisp.
tube_add_dt() {
	local REPLY
	tube_load
	# shellcheck disable=SC2086
	tube_load_driver $1
	tube_mark_log
	dtc -q -o /tmp/tube.dtbo - <<-EOT || bail "dtc refused: $2"
		/dts-v1/;
		/plugin/;
		&{/} {
			sim: vfd-sim-t$tube_serial {
				compatible = "vfd-sim";
				description = "t$tube_serial $1";
				gpio-controller;
				#gpio-cells = <2>;
				vdd: vdd { };
				vdisp: vdisp { };
				spi {
					#address-cells = <1>;
					#size-cells = <0>;
					display@0 {
						reg = <0>;
						$([[ $2 == *spi-max-frequency* ]] ||
							echo 'spi-max-frequency = <1000000>;')
						$2
					};
				};
			};
			$3
		};
	EOT
	must dd if=/tmp/tube.dtbo of=$SIM_ROOT/add-overlay bs=64k status=none
	tube_read $SIM_ROOT/overlays
	tube_overlays[t$tube_serial]=${REPLY##*$'\n'}
	tube_settle "t$tube_serial"
}

# tube_remove [NAME]
# shellcheck disable=SC2120
tube_remove() {
	local name=${1:-$TUBE}
	if [[ ${tube_overlays[$name]} ]]; then
		echo "${tube_overlays[$name]}" >$SIM_ROOT/remove-overlay
	else
		echo "$name" >$SIM_ROOT/remove
	fi || bail "cannot remove $name"
	[[ $name != "$TUBE" ]] || VFD='' DEV='' SYS=''
}

tube_unbind() {
	echo "${SPI##*/}" >"$SPI/driver/unbind" && VFD='' DEV='' SYS=''
}

tube_bind() {
	echo "${SPI##*/}" >/sys/bus/spi/drivers_probe && tube_use "$TUBE" && tube_sync
}

show() {
	printf '%s\n' "$*" >"$DEV" && tube_sync
}

# Each tube_get_* leaves in $REPLY what the tube_* of the same name prints.

tube_get_text() {
	tube_read "$SIM/text"
	REPLY=${REPLY//$'\n'/|}
}

tube_get_frames() {
	local IFS=, lines
	mapfile -t lines <"$SIM/frames"
	lines=("${lines[@]#* * }")
	REPLY=${lines[*]}
}

tube_get_history() {
	local IFS=$'\n' lines
	mapfile -t lines <"$SIM/history"
	lines=("${lines[@]#* }")
	REPLY=${lines[*]}
}

tube_get_dots() {
	local lines
	mapfile -t lines <"$SIM/dots"
	REPLY=${lines[$1]}
}

tube_print() {
	local REPLY
	"$@"
	printf '%s\n' "$REPLY"
}

tube_text() { tube_print tube_get_text; }
tube_frames() { tube_print tube_get_frames; }
tube_history() { tube_print tube_get_history; }
tube_dots() { tube_print tube_get_dots "$1"; }
tube_icons() { tube_print tube_read "$SIM/icons"; }
tube_state() { tube_print tube_lookup state "$1"; }
tube_count() { tube_print tube_lookup counters "$1"; }

# tube_expect NAME WANTED GETTER...
tube_expect() {
	local REPLY
	if tube_sync; then
		"${@:3}"
		is "$1" "$REPLY" "$2"
	else
		fail "$1" "fsync of $DEV failed"
	fi
}

# tube_expect_log NAME WANTED GETTER: the next check starts from here.
tube_expect_log() {
	local status=0
	tube_expect "$@" || status=1
	tube_ctl clear
	return $status
}

expect_text() { tube_expect "$1" "$2" tube_get_text; }
expect_dots() { tube_expect "$1" "$3" tube_get_dots "$2"; }
expect_icons() { tube_expect "$1" "$2" tube_read "$SIM/icons"; }
expect_state() { tube_expect "$1" "$3" tube_lookup state "$2"; }
expect_count() { tube_expect "$1" "$3" tube_lookup counters "$2"; }
expect_frames() { tube_expect_log "$1" "$2" tube_get_frames; }
await_text() { eventually "$1" "$2" tube_text; }
await_state() { eventually "$1" "$3" tube_state "$2"; }

# expect_history NAME PICTURE...
expect_history() {
	local pictures
	printf -v pictures '%s\n' "${@:2}"
	tube_expect_log "$1" "${pictures%$'\n'}" tube_get_history
}

# expect_violation NAME REGEX: matches the lines reported since the last assertion.
expect_violation() {
	local REPLY
	tube_read $SIM_ROOT/violations
	echo >$SIM_ROOT/violations
	like "$1" "$REPLY" "$2"
}

# expect_refused NAME REGEX PANEL [WORD...]
expect_refused() {
	if tube_try "${@:3}"; then
		tube_remove
		fail "$1" "the driver took: ${*:3}"
	else
		tube_remove
		like "$1" "$PROBE_LOG" "$2"
	fi
}
