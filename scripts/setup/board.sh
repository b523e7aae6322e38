# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Which board and kernel this is, from the live device tree and /proc.

# shellcheck disable=SC2034 # For the commands that load this file.
BOARDS=(pi pi-nobt pi5 pi-mainline bone-2cell bone-3cell)
TREE=/sys/firmware/devicetree/base

# tree_strings PATH: a string property of the live tree, one string a line.
tree_strings() {
	[[ ! -f $ROOT$TREE$1 ]] || tr '\0' '\n' <"$ROOT$TREE$1"
}

# tree_cell PATH: the first cell of a property, in decimal.
tree_cell() {
	[[ ! -f $ROOT$TREE$1 ]] || od -An -N4 -tu4 --endian=big "$ROOT$TREE$1" | tr -d ' '
}

labelled_node() {
	tree_strings "/__symbols__/$1"
}

node_is_enabled() {
	[[ $(tree_strings "$1/status") == @(|ok|okay) ]]
}

pinctrl_cells() {
	tree_cell "$(labelled_node am33xx_pinmux)/#pinctrl-cells"
}

# The Pi's firmware points serial0 at whichever UART has GPIO 14 and 15.
pi_variant() {
	if [[ -z $(labelled_node spi0) ]]; then
		echo pi-mainline
	elif [[ $(tree_strings /aliases/serial0) == "$(labelled_node uart0)" ]]; then
		echo pi-nobt
	else
		echo pi
	fi
}

# Prints nothing for a board that has no overlay here.
detected_board() {
	case $(tree_strings /compatible) in
	*brcm,bcm2712*) echo pi5 ;;
	*raspberrypi,* | *brcm,bcm2[78]*) pi_variant ;;
	*ti,am335x-bone*) echo "bone-$(($(pinctrl_cells) + 1))cell" ;;
	esac
}

need_board() {
	[[ -z $BOARD ]] || return 0
	BOARD=$(detected_board)
	[[ $BOARD ]] || die "this is neither a Raspberry Pi nor a BeagleBone; name one with --board"
	[[ -d $ROOT$TREE/__symbols__ ]] ||
		die "this device tree was built without symbols (dtc -@), so it takes no overlay"
}

# The label of the UART on the board's header pins.
header_uart() {
	case $BOARD in
	pi5 | pi-nobt) echo uart0 ;;
	pi-mainline)
		if [[ -d $ROOT$TREE && ! -d $ROOT$TREE$(labelled_node uart0)/bluetooth ]]; then
			echo uart0
		else
			echo uart1
		fi
		;;
	*) echo uart1 ;;
	esac
}

# A pattern for the names under which the kernel may have a console on that UART.
header_console() {
	case $BOARD:$(header_uart) in
	bone-*) echo 'tty[SO]1' ;;
	pi5:*) echo ttyAMA0 ;;
	*:uart0) echo 'serial0|ttyAMA0' ;;
	*) echo 'serial0|ttyS[01]' ;;
	esac
}

console_is_on_header() {
	grep -sqE "(^| )console=($(header_console))([, ]|\$)" "$ROOT/proc/cmdline"
}

console_cure() {
	if [[ $BOARD == pi* ]]; then
		echo "remove console=serial0,115200 (or console=ttyS0, ttyAMA0) from cmdline.txt, and reboot"
	else
		echo "set console=ttyS0,115200n8 in /boot/uEnv.txt, and reboot"
	fi
}

kernel_release() {
	if [[ -f $ROOT/proc/sys/kernel/osrelease ]]; then
		echo "$(<"$ROOT/proc/sys/kernel/osrelease")"
	else
		uname -r
	fi
}

has_headers() {
	[[ -f $ROOT/lib/modules/$1/build/Makefile ]]
}

# Byte 4 of an ELF file is 1 for a 32-bit program.
system_is_32_bit() {
	[[ -f $ROOT/bin/bash && $(od -An -j4 -N1 -tu1 "$ROOT/bin/bash") -eq 1 ]]
}

headers_package() {
	case $1 in
	*-rpi-*) echo "linux-headers-rpi-${1##*-rpi-}" ;;
	*([0-9.])?(-v7|-v7l|-v8)+) echo raspberrypi-kernel-headers ;;
	*) echo "linux-headers-$1" ;;
	esac
}

headers_cure() {
	local package
	package=$(headers_package "$1")
	if [[ $1 == *@(-v8|-v8+|-2712) ]] && system_is_32_bit; then
		echo "a 32-bit system has no headers for the 64-bit kernel:" \
			"put arm_64bit=0 in config.txt and reboot (not on a Pi 5), or use a 64-bit image"
	elif [[ $package == "linux-headers-$1" ]]; then
		echo "sudo apt install $package"
	else
		echo "sudo apt install $package (they are for the newest kernel: upgrade and reboot to match)"
	fi
}
