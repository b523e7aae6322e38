#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The installation for the guest of selftests/clients/together.sh.
# @tier slow
. selftests/harness/client-guest.sh

need_packages device-tree-compiler
root=$RUN/rootfs
CC=$GUEST_CC DESTDIR=$root scripts/install install
rm -r "$root/usr/src"
compile_python "$root" /usr/local/share/vfd/tools
mkdir "$root/opt"
cp -r "$(guest_programs 'mpd mpc' usr/bin/{mpd,mpc})" "$root/opt/mpd"

# What the packages' own scripts would have done.
id=110
printf '%s\n' root:x:0:0::/root:/bin/bash daemon:x:1:1::/:/bin/sh nobody:x:65534:65534::/:/bin/sh \
	>"$root/etc/passwd"
printf '%s\n' root:x:0: daemon:x:1: audio:x:29: video:x:44: input:x:104: netdev:x:105: nogroup:x:65534: \
	>"$root/etc/group"
for user in messagebus avahi shairport-sync mosquitto; do
	echo "$user:x:$((++id)):$id::/:/bin/sh" >>"$root/etc/passwd"
	echo "$user:x:$id:" >>"$root/etc/group"
done
run_guest_with selftests/clients/together.sh "$root"
