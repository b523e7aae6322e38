# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# shellcheck disable=SC2034 # The variables are for the suites.
# The UART module in a guest. A suite needs the header
#   @include selftests/harness/qemu/panels/ragingbits-uart.sh
# and sources this after tube.sh if it uses both. A rule that the driver breaks
# fails the next assertion.

declare -F pass >/dev/null || . selftests/lib/tap.sh

UART_FW=/sys/kernel/debug/vfd-sim-uart/ragingbits-uart
UART_DRIVER=/sys/bus/serial/drivers/vfd-ragingbits

if declare -F tap_check >/dev/null; then
	eval "earlier_$(declare -f tap_check)"
fi

tap_check() {
	! declare -F earlier_tap_check >/dev/null || earlier_tap_check || return
	[[ -e $UART_FW/violations ]] || return 0
	TAP_DETAIL=$(<$UART_FW/violations)
	[[ -n $TAP_DETAIL ]] || return 0
	echo >$UART_FW/violations
	return 1
}

# serdev_in SLOT: the name of the serial device behind that PCI slot.
serdev_in() {
	local device
	for device in /sys/bus/serial/devices/serial*-0; do
		[[ $(realpath "$device") != */0000:00:$1.0/* ]] || echo "${device##*/}"
	done
}

# Set UART_DEV, UART_SYS and UART_RTC; fail if the driver is not bound.
uart_find() {
	local display=("$UART_DRIVER/$UART_PORT"/misc/vfd*) clock=("$UART_DRIVER/$UART_PORT"/rtc/rtc*)
	[[ -e ${display[0]} && -e ${clock[0]} ]] || return
	UART_DEV=/dev/${display[0]##*/}
	UART_SYS=/sys/class/misc/${display[0]##*/}
	UART_RTC=/dev/${clock[0]##*/}
}

# uart_await NAME: the driver binds by itself, and its probe ends.
uart_await() {
	eventually "$1" bound eval 'uart_find && echo bound'
	must uart_find
	sleep 0.5
}

# Load the stand-in and the driver. The log then holds the start-up.
uart_add() {
	UART_PORT=$(serdev_in 09)
	must modprobe -a vfd-sim-uart vfd-ragingbits
	must uart_find
}

uart_unbind() {
	echo "$UART_PORT" >$UART_DRIVER/unbind
}

uart_bind() {
	echo "$UART_PORT" >$UART_DRIVER/bind && uart_find
}

uart_sync() {
	sync "$UART_DEV"
}

uart_clear() {
	echo >$UART_FW/log
}

uart_show() {
	printf '%s\n' "$1" >"$UART_DEV" && uart_sync
}

# The whole line that the firmware shows, without trailing blanks.
uart_text() {
	echo "$(<$UART_FW/text)"
}

# The requests (id and data) and pin changes since the last clear, joined by |.
uart_log() {
	uart_get_log
	echo "$REPLY"
}

# The same in REPLY, which spares a fork.
uart_get_log() {
	REPLY=$(<$UART_FW/log)
	REPLY=${REPLY//$'\n'/|}
}

# uart_fault NAME COUNT...: spoil that many of the next requests.
uart_fault() {
	while (($#)); do
		echo "$2" >"$UART_FW/faults/$1" || bail "no fault $1"
		shift 2
	done
}

# expect_uart_text NAME TEXT
expect_uart_text() {
	uart_sync
	is "$1" "$(<$UART_FW/text)" "$2"
}

# expect_uart_log NAME LOG: then clears it.
expect_uart_log() {
	uart_get_log
	is "$1" "$REPLY" "$2"
	uart_clear
}

# expect_uart_requests NAME LOG: the same, once the driver has sent all that it has.
expect_uart_requests() {
	uart_sync
	expect_uart_log "$@"
}

# expect_uart_violation NAME REGEX: consumes the violations.
expect_uart_violation() {
	local violations
	violations=$(<$UART_FW/violations)
	echo >$UART_FW/violations
	like "$1" "$violations" "$2"
}

# uart_timed COMMAND...: run it, and set UART_MS to the time that it took.
uart_timed() {
	local start=${EPOCHREALTIME/./} status=0
	"$@" || status=$?
	UART_MS=$(((${EPOCHREALTIME/./} - start) / 1000))
	return $status
}

# attribute_names FOLDER PERMISSION
attribute_names() {
	(cd "$1" && find . -maxdepth 1 -type f -perm "-$2" ! -name dev ! -name uevent |
		cut -c3- | sort | xargs)
}

# expect_uart_attributes FOLDER: they are the same however the module is attached.
expect_uart_attributes() {
	is "what the module cannot do has no attribute" "$(attribute_names "$1" 400)" \
		'digits idle_timeout_s lights lit message mode notice notice_ms num_chars page page_ms pages rows'
	is "and its size is fixed" "$(attribute_names "$1" 200)" \
		'idle_timeout_s lights message mode notice notice_ms page page_ms'
}
