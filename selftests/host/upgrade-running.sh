#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The packages and modules of 0.2.0 and of today, for the guest of selftests/clients/upgrade.sh.
# @tier slow
. selftests/harness/client-guest.sh
. selftests/harness/accounts.sh
. selftests/harness/releases.sh

root=$RUN/rootfs
old=$RUN/old

# offer NAME VERSION SOURCE BUILT-MODULES: the package, and what DKMS would make of it.
offer() {
	local modules=$root/opt/dkms/$2
	mkdir -p "$modules"
	"$3/scripts/build-deb" "$RUN" &>>"$RUN/build.log"
	mv "$RUN"/vfd-dkms_*.deb "$root/opt/$1.deb"
	cp "$4"/drivers/auxdisplay/vfd/*.ko "$modules"
}

unpack_release 0.2.0 "$old"
headers=$(kernel_headers stock)
kernel_make stock -s -j"$(nproc)" -C "$headers" M="$old" modules
offer old 0.2.0 "$old" "$old"
offer new "$VERSION" "$TOP" "$(build_modules stock)"

stage_mpd "$root"
install -D -m 644 selftests/boot/plain.txt "$root/boot/firmware/config.txt"
add_accounts "$root" mosquitto
run_guest_with selftests/clients/upgrade.sh "$root"
