#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# An installed release with a panel enabled becomes this version, by source and by package.
# @tier slow
. selftests/lib/system.sh

VERSION=$(sed -n 's/^PACKAGE_VERSION="\(.*\)"$/\1/p' dkms.conf)

# unpack_release VERSION COMMIT. A shallow clone or a tarball lacks the release. Then this
# tree with the old number stands in, which tries the mechanism but not the old scripts.
unpack_release() {
	OLD_VERSION=$1 old=$1
	rm -rf "$RUN/old"
	mkdir "$RUN/old"
	if git cat-file -e "$2^{commit}" 2>/dev/null; then
		git archive "$2" | tar -x -C "$RUN/old"
	else
		old="a stand-in for $1"
		diag "commit $2 is not here; git fetch --unshallow brings it"
		tar -c --exclude=./build --exclude=./.git . | tar -x -C "$RUN/old"
		sed -i "s/\"$VERSION\"/\"$1\"/; 1s/($VERSION)/($1)/" "$RUN"/old/{dkms.conf,debian/changelog}
	fi
}

# upgrade HOW PREFIX INSTALL-OLD INSTALL-NEW
upgrade() {
	local before
	new_system stock
	ok "$1: $old installs" inside "$3"
	like "$1: DKMS has it" "$(inside 'dkms status vfd')" "^vfd/$OLD_VERSION,.*: installed\$"
	enable_panel "$1"
	before=$(inside 'cat /boot/firmware/config.txt')
	ok "$1: $VERSION installs over it" inside "$4"
	is "$1: and is the only version" "$(inside 'dkms status vfd | cut -d , -f 1; cd /usr/src; ls -d vfd*' | xargs)" \
		"vfd/$VERSION vfd-$VERSION"
	expect_installed "$1" "$2"
	expect_enabled "$1"
	is "$1: config.txt is untouched" "$(inside 'cat /boot/firmware/config.txt')" "$before"
	ok "$1: the template, its recipes and the LCDproc driver have arrived" inside "
		grep -x 'ExecStart=$2/share/vfd/run-recipe .*' $2/lib/systemd/system/vfd@.service
		test -x $2/share/vfd/recipes/clock -a -x $2/share/vfd/recipes/lcdproc
		test -s \$(sed -n s/^DriverPath=//p /etc/vfd/LCDd.conf)vfd.so"
	must inside 'echo duty=2 >>/etc/vfd/vfd.conf'
	ok "$1: kept settings outlast another install" inside "$4; grep -x duty=2 /etc/vfd/vfd.conf"
}

must unpack_release 0.1.0 4a535e4
upgrade source /usr/local "make -C '$RUN/old' install" "make -C '$TOP' install"
like "source: and uninstalling" "$(inside "make -C '$TOP' uninstall; rm /etc/vfd/vfd.conf; rmdir /etc/vfd")" \
	'vfd.conf has been edited, and stays'
expect_removed source

upgrade_package() {
	must "$RUN/old/scripts/build-deb" "$RUN/old" &>>"$RUN/build.log"
	upgrade "package $OLD_VERSION" /usr "$DPKG_INSTALL '$RUN'/old/vfd-dkms_${OLD_VERSION}_all.deb" \
		"$DPKG_INSTALL '$RUN'/vfd-*.deb"
	ok "package $OLD_VERSION: both are purged" inside 'dpkg --purge vfd-lcdproc vfd-dkms'
	expect_removed "package $OLD_VERSION"
}

must scripts/build-deb "$RUN" &>"$RUN/build.log"
upgrade_package
must unpack_release 0.2.0 d329667
upgrade_package
done_testing
