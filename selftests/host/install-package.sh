#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The Debian package: built, checked by lintian, installed twice and purged.
# @tier slow
. selftests/lib/system.sh

ok "the package builds" scripts/build-deb "$RUN"
package=$(echo "$RUN"/vfd-dkms_*.deb)
must test -f "$package"
is "its version is that in dkms.conf" "PACKAGE_VERSION=\"$(dpkg-deb -f "$package" Version)\"" \
	"$(grep ^PACKAGE_VERSION dkms.conf)"
ok "lintian finds nothing" lintian --allow-root --pedantic -I --fail-on error,warning,info,pedantic \
	"$RUN"/vfd-*.deb
unlike "it has neither the emulator nor a file under /boot" "$(dpkg-deb -c "$package")" '/sim/|vfd-sim|\./boot'
like "apt finds all that it depends on, Python included" \
	"$(would_install bookworm arm64 "$package" | xargs)" ' python3 .* vfd-dkms'

new_system stock
# A Pi's card has a kernel for each family of boards. DKMS itself builds for the newest only.
must inside "cp -a /lib/modules/$RELEASE /lib/modules/6.0.0-other"
ok "it installs" inside "$DPKG_INSTALL '$package'"
like "for every kernel that has headers" "$(inside 'dkms status vfd -k 6.0.0-other')" 'installed$'
must inside "dkms remove -k 6.0.0-other vfd/$(dpkg-deb -f "$package" Version) >/dev/null
	rm -r /lib/modules/6.0.0-other"
expect_installed package /usr
enable_panel package
fails "make install does not overwrite it" 'sudo apt remove vfd-dkms' inside "'$TOP/scripts/install' install"
ok "it installs a second time" inside "$DPKG_INSTALL '$package'"
expect_installed reinstalled /usr
expect_enabled reinstalled
ok "it is purged" inside 'dpkg --purge vfd-dkms'
expect_removed package

must inside "rm /lib/modules/$RELEASE/build"
like "without headers it names their package" "$(inside "$DPKG_INSTALL '$package'" 2>&1)" \
	'Cure: sudo apt install linux-headers-'

done_testing
