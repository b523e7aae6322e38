#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Each release, with a panel enabled and its settings edited, becomes this version through the
# real DKMS, by source and by package. upgrade-running.sh looks at the tube meanwhile.
# @tier slow
. selftests/lib/system.sh
. selftests/harness/releases.sh

# What an owner of a release with recipes has set up.
edit_settings() {
	[[ ! -d $SYSTEM/etc/vfd ]] || must inside 'cd /etc/vfd
		echo duty=2 >>vfd.conf; chmod 600 vfd.conf; echo "# mine" >>LCDd.conf
		install -D /bin/true recipes/mine'
}

# stored_files: the modes and contents of those in $STORED.
stored_files() {
	inside "stat -c '%a %n' $STORED; sha256sum $STORED"
}

# upgrade NAME PREFIX INSTALL-OLD INSTALL-NEW
upgrade() {
	local before
	new_system stock
	ok "$1: it installs" inside "$3"
	like "$1: DKMS has it" "$(inside 'dkms status vfd')" "^vfd/$old,.*: installed\$"
	enable_panel "$1"
	edit_settings
	STORED=$(inside 'find /boot/firmware /etc -type f \( -path "/boot/*" -o -path "/etc/vfd/*" \)' | xargs)
	before=$(stored_files)
	ok "$1: $VERSION installs over it, and asks nothing" inside "$4" </dev/null
	is "$1: and is the only version" "$(inside 'dkms status vfd | cut -d , -f 1; cd /usr/src; ls -d vfd*' | xargs)" \
		"vfd/$VERSION vfd-$VERSION"
	expect_installed "$1" "$2"
	expect_enabled "$1"
	is "$1: the boot files and the settings are untouched" "$(stored_files)" "$before"
	ok "$1: the template, its recipes, its settings and the LCDproc driver are there" inside "
		grep -x 'ExecStart=$2/share/vfd/run-recipe .*' $2/lib/systemd/system/vfd@.service
		test -x $2/share/vfd/recipes/clock -a -x $2/share/vfd/recipes/lcdproc -a -s /etc/vfd/vfd.conf
		test -s \$(sed -n s/^DriverPath=//p /etc/vfd/LCDd.conf)vfd.so"
}

by_source() {
	upgrade "source $old" /usr/local "make -C '$RUN/$old' install" "make -C '$TOP' install"
	must inside 'echo duty=3 >>/etc/vfd/vfd.conf'
	like "source $old: uninstalling keeps the settings" "$(inside "make -C '$TOP' uninstall; rm -r /etc/vfd")" \
		'vfd.conf has been edited, and stays'
	expect_removed "source $old"
}

by_package() {
	must "$RUN/$old/scripts/build-deb" "$RUN/$old" &>>"$RUN/build.log"
	upgrade "package $old" /usr "$DPKG_INSTALL '$RUN/$old'/vfd-*.deb" "$DPKG_INSTALL '$RUN'/vfd-*.deb"
	ok "package $old: both are purged" inside 'rm -rf /etc/vfd/recipes; dpkg --purge vfd-lcdproc vfd-dkms'
	expect_removed "package $old"
}

must scripts/build-deb "$RUN" &>"$RUN/build.log"
for old in "${!RELEASE_COMMITS[@]}"; do
	must unpack_release "$old" "$RUN/$old"
	by_source
	by_package
done
done_testing
