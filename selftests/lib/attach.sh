# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Displays that are attached through configfs, in a guest. Source this after tap.sh.
# The current one's folder is $FOLDER. Little here forks.

ATTACH_ROOT=/sys/kernel/config/vfd

attach_load() {
	must modprobe vfd-attach
	[[ -d $ATTACH_ROOT ]] || must mount -t configfs none /sys/kernel/config
}

# encode_value VALUE: "a,b|c" for strings, [6c01] for bytes, or numbers; into REPLY.
encode_value() {
	local text byte i
	case $1 in
	\"*)
		text=${1//\"/} REPLY=
		for ((i = 0; i < ${#text}; i++)); do
			printf -v byte %02x "'${text:i:1}"
			REPLY+=${byte/7c/00}
		done
		REPLY+=00
		;;
	\[*) REPLY=${1//[][]/} ;;
	*)
		# shellcheck disable=SC2086 # A list.
		printf -v REPLY %08x $1
		;;
	esac
}

# describe WORD...: each is NAME_gpio=LABEL:LINE, a property as PATH=VALUE, or a flag.
describe() {
	local word REPLY
	for word; do
		case $word in
		*_gpio=*) echo "${word#*=}" >"$FOLDER/${word%%=*}" ;;
		*=*) encode_value "${word#*=}" && echo "${word%%=*}=$REPLY" >"$FOLDER/property" ;;
		*) echo "$word" >"$FOLDER/property" ;;
		esac || return
	done
}

# prepare NAME BUS COMPATIBLE WORD...
prepare() {
	FOLDER=$ATTACH_ROOT/$1
	must mkdir "$FOLDER"
	echo "$2" >"$FOLDER/bus"
	must describe "compatible=\"$3\"" "${@:4}"
}

# Sets VFD, DEV and SYS.
go_live() {
	VFD='' DEV='' SYS=''
	echo 1 >"$FOLDER/live" || return
	read -r VFD <"$FOLDER/display"
	DEV=/dev/$VFD SYS=/sys/class/misc/$VFD
}

attach() {
	prepare "$@"
	go_live || bail "cannot attach $*: $(dmesg | tail -n 5)"
}

# detach [NAME]
# shellcheck disable=SC2120
detach() {
	must rmdir "$ATTACH_ROOT/${1:-${FOLDER##*/}}"
	VFD='' DEV='' SYS=''
}

# refuses NAME ERROR LOG COMMAND...: it fails with that error, and the log has a match of LOG.
refuses() {
	dmesg -c >/dev/null
	if "${@:4}" 2>/tmp/refusal; then
		fail "$1" "succeeded: ${*:4}"
	else
		like "$1" "$(</tmp/refusal) $(dmesg)" "$2.*$3"
	fi
}

# expect_not_attached NAME ERROR LOG BUS COMPATIBLE WORD...
expect_not_attached() {
	prepare refused "${@:4}"
	refuses "$1" "$2" "$3" go_live
	detach
}

# device_number PATH: as the attribute bus takes it.
device_number() {
	cat "/sys/class/tty/${1##*/}/dev"
}
