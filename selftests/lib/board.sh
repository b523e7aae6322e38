# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# A folder that looks to vfd-setup like a running board.

. selftests/lib/tap.sh

BOARD_ROOT=$RUN/board
LIVE_TREE=$BOARD_ROOT/sys/firmware/devicetree/base
PINMUX=/ocp/interconnect@44c00000/segment@200000/target-module@10000/scm@0/pinmux@800

need_packages cpp device-tree-compiler python3
# vfd-setup writes no byte code itself, and compiling it would take most of each run.
/usr/bin/python3 -m compileall -q tools/vfd

setup() {
	scripts/vfd-setup --root "$BOARD_ROOT" "$@"
}

# board_file FILE FORMAT [ARG...]: write that file of the board.
board_file() {
	mkdir -p "$BOARD_ROOT${1%/*}"
	# shellcheck disable=SC2059 # The format is the point.
	printf "${@:2}" >"$BOARD_ROOT$1"
}

put_property() {
	board_file "${LIVE_TREE#"$BOARD_ROOT"}$1" "${@:2}"
}

put_strings() {
	put_property "$1" '%s\0' "${@:2}"
}

put_cell() {
	put_property "$1" "\\0\\0\\0\\$(printf %o "$2")"
}

# pi_tree SOC UART: with GPIO 14 and 15 on the UART of that number.
pi_tree() {
	put_strings /compatible raspberrypi,board "brcm,$1"
	put_strings /__symbols__/gpio /soc/gpio
	put_strings /__symbols__/spi0 /soc/spi
	put_strings /__symbols__/uart0 /soc/serial0
	put_strings /aliases/serial0 "/soc/serial$2"
}

bone_tree() {
	put_strings /compatible ti,am335x-bone-black ti,am33xx
	put_strings /__symbols__/gpio1 /ocp/gpio1
	put_cell "$PINMUX/#pinctrl-cells" "$1"
}

# new_board MODEL [SAMPLE]: sets CONFIG, a copy of selftests/boot/SAMPLE, and OVERLAYS.
new_board() {
	local sample=${2:-plain.txt}
	rm -rf "$BOARD_ROOT"
	CONFIG=$BOARD_ROOT/boot/firmware/config.txt
	OVERLAYS=$BOARD_ROOT/boot/firmware/overlays
	case $1 in
	pi2) pi_tree bcm2836 0 ;;
	pi3) pi_tree bcm2837 1 ;;
	pi4) pi_tree bcm2711 1 ;;
	pi5) pi_tree bcm2712 0 ;;
	bone-old) bone_tree 1 ;;
	bone-new) bone_tree 2 ;;
	bone-pocket) bone_tree 1 && put_strings /compatible ti,am335x-pocketbeagle ti,am335x-bone ;;
	esac
	[[ $1 != bone* ]] ||
		sample=uEnv.txt CONFIG=$BOARD_ROOT/boot/uEnv.txt OVERLAYS=$BOARD_ROOT/lib/firmware
	mkdir -p "$OVERLAYS" "${CONFIG%/*}"
	cp "selftests/boot/$sample" "$CONFIG"
}

# Every name and byte under /boot and /lib, as one comparable text.
boot_state() {
	(cd "$BOARD_ROOT" && find . -path ./sys -prune -o -type f -exec md5sum {} + | sort -k 2)
}

# added_to FILE: the settings in its block, joined by |.
added_to() {
	tr -d '\r' <"$1" | sed -n '/^# vfd-setup: begin/,/^# vfd-setup: end/{/^#/!p}' | paste -sd '|'
}

added() {
	added_to "$CONFIG"
}

enable() {
	setup enable "$@" >"$RUN/said" 2>&1 || bail "enable $*: $(<"$RUN/said")"
}

installed_overlay() {
	dtc -q -I dtb "$OVERLAYS/$1.dtbo"
}

# round_trip NAME: enable twice, then disable.
round_trip() {
	local before once
	before=$(boot_state)
	enable pt6302 digits=12
	once=$(boot_state)
	is "$1: a second enable changes nothing" "$(setup enable pt6302 digits=12)$(boot_state)" \
		"Nothing to change.$once"
	must setup disable >/dev/null
	is "$1: disable restores every byte and leaves no file" "$(boot_state)" "$before"
}

# refused REGEX ARG...
refused() {
	local before said
	before=$(boot_state)
	if said=$(setup "${@:2}" 2>&1) || [[ $(boot_state) != "$before" ]]; then
		fail "refuses ${*:2}" "it succeeded or changed a file: $said"
	else
		like "refuses ${*:2}" "$said" "$1"
	fi
}

# append LINE...: to the board's configuration.
append() {
	printf '%s\n' "$@" >>"$CONFIG"
}
