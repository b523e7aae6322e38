#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# make install and make uninstall, through DKMS, on the oldest and the newest kernel.
# @tier slow
. selftests/lib/system.sh

system_with_source() {
	new_system "$1"
	must as_root mkdir "$SYSTEM/clone"
	must as_root cp -r Makefile Kbuild dkms.conf Documentation drivers dts examples lcdproc \
		scripts systemd tools udev "$SYSTEM/clone"
}

make_there() {
	local status=0
	inside "make -C /clone $*" >"$RUN/said" 2>&1 || status=$?
	cat "$RUN/said"
	return "$status"
}

expect_no_complaint() {
	unlike "$1: DKMS does not complain" "$(<"$RUN/said")" '[Dd]eprecated|bad exit status|Error'
}

system_with_source oldest
fails "an ordinary user is told to use sudo" 'sudo make install' \
	inside 'chroot --userspec=65534 / make -C /clone install'
fails "missing headers get their package's name" 'sudo apt install linux-headers-rpi-2712' \
	make_there install KVER=6.12.25+rpt-rpi-2712
must inside 'cp -r /clone /usr/src/vfd-9'
fails "a clone in DKMS's own place is not deleted" 'move the clone' inside 'make -C /usr/src/vfd-9 install'
must inside 'rm -r /usr/src/vfd-9'
# This apt-get knows two packages, and needs no network.
must inside 'mv /usr/bin/{dtc,python3} /opt; cd /usr/local/bin; rm apt-get; echo "#!/bin/sh
	case \$* in *install*device-tree-compiler*python3*) mv /opt/* /usr/bin ;; *install*) exit 100 ;; esac" >apt-get
	chmod +x apt-get'
must inside 'touch /start'
ok "oldest: make install fetches the tools that are missing, and works" make_there install
like "it names the recipes' packages that it could not fetch" "$(<"$RUN/said")" 'some recipes need.*python3-mpd'
expect_no_complaint oldest
expect_installed oldest /usr/local
is "it writes nothing in the clone" "$(inside 'find /clone -newer /start')" ''
enable_panel oldest
ok "a second install works, even with no compiler for programs" make_there install CC=false
like "and says what it has left out" "$(<"$RUN/said")" 'LCDproc driver is left out'
must inside 'echo "#error on purpose" >>/clone/drivers/auxdisplay/vfd/render/font.c'
fails "a source that does not compile is refused" 'driver is as it was' make_there install
expect_installed "after those two" /usr/local
expect_enabled "after those two"
ok "make uninstall works" make_there uninstall
expect_removed oldest
ok "a second uninstall works" make_there uninstall

# An earlier version, which DKMS knows but has not built.
system_with_source newest
must inside 'cp -r /clone /usr/src/vfd-0.0
	sed -i "/^PACKAGE_VERSION/s/=.*/=0.0/" /usr/src/vfd-0.0/dkms.conf; dkms add vfd/0.0 >&2'
fails "plain make says which headers it lacks" 'No kernel headers in /lib/modules/.*KDIR=' make_there
must make_there -j2 "KDIR=/lib/modules/$RELEASE/build" >/dev/null
is "with KDIR it builds the drivers, and only those" "$(inside "find /clone -name '*.ko' -printf '%f\n'" |
	sed 's/\.ko$//' | sort)" "$(product_modules)"
ok "newest: make install works" make_there install
expect_no_complaint newest
expect_installed newest /usr/local
unlike "newest: the earlier version is gone" "$(inside 'dkms status; ls /usr/src')" 'vfd.0\.0'
fails "uninstalling from the wrong PREFIX is no success" 'another PREFIX' make_there uninstall PREFIX=/opt
ok "newest: make uninstall works" make_there uninstall
expect_removed newest

done_testing
