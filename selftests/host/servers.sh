#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The programs for the guest of selftests/clients/servers.sh.
# @tier slow
. selftests/harness/client-guest.sh

need_packages openssl
programs=$(guest_programs 'mpd mpc mpv mpv-mpris playerctl dbus-daemon cava icu-devtools' \
	usr/bin/{mpd,mpc,mpv,playerctl,dbus-daemon,cava,uconv} usr/lib/mpv-mpris/mpris.so)
mkdir "$RUN/programs"
cp -rl "$programs/." "$RUN/programs" 2>/dev/null || cp -r --remove-destination "$programs/." "$RUN/programs"
$GUEST_CC -O2 -Wall -Wextra -Werror -o "$RUN/programs/load" examples/load.c
openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 36500 -subj /CN=localhost \
	-keyout "$RUN/programs/tls.key" -out "$RUN/programs/tls.crt" 2>/dev/null
run_guest_with selftests/clients/servers.sh "$RUN/programs"
