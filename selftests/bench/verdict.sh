# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What the guest's report and the host's share.

# ratio A B DECIMALS
ratio() {
	local scale=$((10 ** $3)) scaled
	scaled=$(((2 * $1 * scale + $2) / (2 * $2)))
	printf '%d.%0*d' $((scaled / scale)) "$3" $((scaled % scale))
}

# verdict MEASURE TARGET RESULT CONDITION
verdict() {
	local outcome=MISSED
	(($4)) && outcome=met
	printf '%-34s %-26s %-36s %s\n' "$1" "$2" "$3" $outcome
}
