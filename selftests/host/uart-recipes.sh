#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The programs for the guest of selftests/clients/uart-recipes.sh.
# @tier slow
. selftests/harness/client-guest.sh

run_guest_with selftests/clients/uart-recipes.sh "$(guest_programs 'mpd mpc' usr/bin/{mpd,mpc})"
