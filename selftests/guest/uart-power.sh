#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The UART module with a reset line and a supply: hangs, suspend, unbinding and failed probes.
# @kernels debug
# @include selftests/harness/qemu/panels/ragingbits-uart.sh
# @overlay selftests/uart/pins.dtso
# @leaks yes
# @timeout 900
. selftests/lib/uart.sh
. selftests/lib/faults.sh

rtc_date() {
	cat "/sys/class/rtc/${UART_RTC##*/}/date"
}

suspend_devices() {
	echo freeze >/sys/power/state
}

UART_PORT=$(serdev_in 09)
must modprobe vfd-ragingbits
fails "the probe waits for its supply and its reset line" '^$' uart_find
must modprobe vfd-sim-uart
uart_await "and goes on when they come"
expect_uart_log "it powers the module, and does not reset one that answers" \
	'power off|power on|0 |3'
is "an alias numbers the clock" "$UART_RTC" /dev/rtc1

uart_fault hang 1
ok "a hung module still gets its text" uart_show hung
expect_uart_log "by a reset after three tries" '0hung|0hung|0hung|reset low|reset high|0hung'
echo 1200 >$UART_FW/boot_ms
uart_fault hang 1
echo time >"$UART_SYS/mode"
expect_uart_requests "a slow boot is waited for" '1|1|1|reset low|reset high|1|1|1'
echo 50 >$UART_FW/boot_ms
uart_fault nok 3
uart_show refused 2>/dev/null
expect_uart_requests "a module that says NOK is not reset" '0refused|0refused|0refused|0refused'

echo 0 >/sys/module/suspend/parameters/pm_test_delay
echo devices >/sys/power/pm_test
must suspend_devices
like "the clock can be read straight after a resume" "$(rtc_date)" '^2000-01-01$'
expect_uart_requests "suspend blanks the tube and cuts the power; resume restores the text" \
	'0 |power off|reset low|power on|reset high|0refused|3'
echo date >"$UART_SYS/mode"
uart_sync
must suspend_devices
expect_uart_requests "or the mode" '2|0 |power off|reset low|power on|reset high|2'

exec 5>"$UART_DEV" 6<"$UART_RTC"
uart_unbind
expect_uart_log "unbinding with files open blanks the tube and cuts the power" '0 |power off|reset low'
fails "the open display is then gone" 'No such device' eval 'echo text >&5'
must uart_bind
exec 5>&- 6<&-
uart_show again
expect_uart_text "binding again works" again

uart_fault late 2
echo busy >"$UART_DEV"
# Not through sysfs: the RTC core can deadlock there when any clock is unbound.
busybox hwclock -r -f "$UART_RTC" >/dev/null 2>&1 &
sleep 0.1
uart_unbind
wait
like "unbinding waits for the requests under way" "$(uart_log)" '\|0busy\|(3\|)?0 \|power off\|reset low$'

aim_faults_at ragingbits_serdev_probe 9
failed=0 left_on=
for ((n = 1; ; n++)); do
	uart_clear
	write_failing $n $UART_DRIVER/bind "$UART_PORT" || break
	if [[ -e $UART_DRIVER/$UART_PORT ]]; then
		uart_unbind
	else
		((++failed))
	fi
	uart_get_log
	[[ $REPLY != *'power on'* || $REPLY == *'power off|reset low' ]] || left_on+=" $n"
done
diag "$n allocations, of which $failed fail the probe"
within "each allocation of the probe fails in turn" "$failed" 10 "$n"
is "and the supply always ends off" "$left_on" ''
must uart_find
uart_show last
expect_uart_text "the module works afterwards" last

uart_clear
must rmmod vfd_ragingbits
expect_uart_log "unloading blanks the tube and cuts the power" '0 |power off|reset low'

# The regulator holds the stand-in's pin, and so its module.
echo regulator-uart >/sys/bus/platform/drivers/reg-fixed-voltage/unbind

done_testing
