#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The installation for the guest of selftests/clients/together.sh.
# @tier slow
. selftests/harness/client-guest.sh
. selftests/harness/accounts.sh

root=$RUN/rootfs
stage_installation "$root"
stage_mpd "$root"
add_accounts "$root" messagebus avahi shairport-sync mosquitto
run_guest_with selftests/clients/together.sh "$root"
