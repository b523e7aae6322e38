#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# vfd-setup test on the UART module, which has neither "lights" nor a full block.
# @tier slow
# @kernels stock
# @include selftests/lib/python.sh
# @files scripts/vfd-setup
# @memory 512
# @include selftests/harness/qemu/panels/ragingbits-uart.sh
. selftests/lib/uart.sh

uart_add
printf '\033[Ld' >"$UART_DEV"
uart_clear
must scripts/vfd-setup test --pause 0 >/dev/null
expect_uart_requests "both patterns are shown, even after an escape has darkened the tube" \
	'0########|012345678'
done_testing
