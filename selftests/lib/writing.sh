# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Writing to the display whose device is $DEV and whose attributes are in $SYS.

# set_to ATTRIBUTE VALUE
set_to() {
	echo "$2" >"$SYS/$1"
}

# put TEXT [FILE]: in one write, which bash would split at each newline. TEXT has
# printf's backslash escapes.
put() {
	printf '%b' "$1" >/tmp/text
	cat /tmp/text >"${2:-$DEV}"
}
