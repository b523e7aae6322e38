#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The installation for the guest of selftests/clients/together.sh.
# @tier slow
. selftests/harness/client-guest.sh
. selftests/harness/accounts.sh

need_packages device-tree-compiler
root=$RUN/rootfs
CC=$GUEST_CC DESTDIR=$root scripts/install install
rm -r "$root/usr/src"
compile_python "$root" /usr/local/share/vfd/tools
mkdir "$root/opt"
cp -r "$(guest_programs 'mpd mpc' usr/bin/{mpd,mpc})" "$root/opt/mpd"

add_accounts "$root" messagebus avahi shairport-sync mosquitto
run_guest_with selftests/clients/together.sh "$root"
