#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The installation, and the guides' code blocks, for the guest of selftests/clients/guides.sh.
# To renew the guides' pictures: cp build/test/guides/guest/out/*.svg Documentation/images/
# @tier slow
. selftests/harness/client-guest.sh
. selftests/harness/accounts.sh

need_packages device-tree-compiler
root=$RUN/rootfs
CC=$GUEST_CC DESTDIR=$root scripts/install install
rm -r "$root"/usr/src/vfd-*/*/
compile_python "$root" /usr/local/share/vfd/tools
install -D -m 644 selftests/boot/plain.txt "$root/boot/firmware/config.txt"

for page in Documentation/{guide-*,programming}.rst; do
	folder=$root/pages/$(basename "$page" .rst)
	mkdir -p "$folder"
	awk -v folder="$folder" -f selftests/lib/code-blocks.awk "$page"
done
find "$root/pages" -name '*.c' -exec "$GUEST_CC" -Wall -Wextra -Werror -o {}-built {} \;

# Debian's mpd, with its own configuration and service, but only the libraries that it links to.
package=$(cached "mpd-$GUEST_RELEASE" unpack_packages "$GUEST_RELEASE" arm64 mpd)
(cd "$package" && cp -r --parents -t "$root" etc/{mpd.conf,default} usr/lib/{systemd/system,tmpfiles.d} var)
mkdir -p "$root"/{opt,usr/bin}
cp -r "$(guest_programs 'mpd mpc' usr/bin/{mpd,mpc})" "$root/opt/mpd"
for program in mpd mpc; do
	printf '#!/bin/sh\nLD_LIBRARY_PATH=/opt/mpd exec /opt/mpd/%s "$@"\n' $program |
		install /dev/stdin "$root/usr/bin/$program"
done

add_accounts "$root" messagebus avahi shairport-sync mosquitto mpd pi
run_guest_with selftests/clients/guides.sh "$root"
