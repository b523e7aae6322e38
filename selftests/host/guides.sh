#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The installation, and the guides' code blocks, for the guest of selftests/clients/guides.sh.
# To renew the guides' pictures: cp build/test/guides/guest/out/*.svg Documentation/images/
# @tier slow
. selftests/harness/client-guest.sh
. selftests/harness/accounts.sh

root=$RUN/rootfs
stage_installation "$root"
install -D -m 644 selftests/boot/plain.txt "$root/boot/firmware/config.txt"

for page in Documentation/{guide-*,programming}.rst; do
	folder=$root/pages/$(basename "$page" .rst)
	mkdir -p "$folder"
	awk -v folder="$folder" -f selftests/lib/code-blocks.awk "$page"
done
find "$root/pages" -name '*.c' -exec "$GUEST_CC" -Wall -Wextra -Werror -o {}-built {} \;

# The guides edit Debian's own mpd.conf, and start its service.
package=$(cached "mpd-$GUEST_RELEASE" unpack_packages "$GUEST_RELEASE" arm64 mpd)
(cd "$package" && cp -r --parents -t "$root" etc/{mpd.conf,default} usr/lib/{systemd/system,tmpfiles.d} var)
stage_mpd "$root"

add_accounts "$root" messagebus avahi shairport-sync mosquitto mpd pi
run_guest_with selftests/clients/guides.sh "$root"
