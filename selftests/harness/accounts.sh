# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Users and groups for a guest that runs Debian's servers.

# add_accounts ROOT USER...: Debian's usual accounts, and those that packages' scripts would add.
add_accounts() {
	local user id=110
	mkdir -p "$1/etc"
	printf '%s\n' root:x:0:0::/root:/bin/bash daemon:x:1:1::/:/bin/sh nobody:x:65534:65534::/:/bin/sh \
		>"$1/etc/passwd"
	printf '%s\n' root:x:0: daemon:x:1: audio:x:29: video:x:44: input:x:104: netdev:x:105: \
		nogroup:x:65534: >"$1/etc/group"
	for user in "${@:2}"; do
		echo "$user:x:$((++id)):$id::/:/bin/sh" >>"$1/etc/passwd"
		echo "$user:x:$id:" >>"$1/etc/group"
	done
}
