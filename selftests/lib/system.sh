# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# A clean Debian to install on, with a Pi's boot folder and the headers of a
# kernel that is not running.

. selftests/harness/all.sh
. selftests/lib/tap.sh

# Together, or one suite's packages could replace Perl under the other's mmdebstrap.
need_packages debhelper lintian mmdebstrap mount

# shellcheck disable=SC2034 # For the suites.
DPKG_INSTALL='dpkg -i --ignore-depends=lcdproc,mosquitto-clients,python3-jeepney,python3-mpd'

# Beside the clean roots, so that it can share their files.
SYSTEM=$CACHE/system.$$

remove_system() {
	as_root rm -rf --one-file-system "$SYSTEM"
}

# Links will do for /usr, where files are replaced but never rewritten.
copy_system() {
	as_root mkdir "$SYSTEM" &&
		as_root cp -al "$1/usr" "$SYSTEM" &&
		as_root find "$1" -mindepth 1 -maxdepth 1 ! -name usr -exec cp -a -t "$SYSTEM" {} +
}

# new_system KERNEL: sets RELEASE, the kernel's own name for itself.
new_system() {
	local clean debian
	debian=$(kernel_release "$1")
	clean=$(
		set -e
		clean_root "$debian" ccache cpp device-tree-compiler dkms libc6-dev python3 \
			"linux-headers-$(dpkg --print-architecture)/$debian"
	)
	[[ $clean ]] || bail "no clean $debian"
	trap remove_system EXIT
	remove_system
	must copy_system "$clean"
	must as_root install -D -m 644 selftests/boot/sections.txt "$SYSTEM/boot/firmware/config.txt"
	# The system is offline, and lacks the packages that only the recipes need.
	must as_root ln -s /bin/false "$SYSTEM/usr/local/bin/apt-get"
	RELEASE=$(ls "$SYSTEM/lib/modules")
	[[ $RELEASE != "$(uname -r)" ]] || bail "this machine runs $RELEASE itself"
	# As the kernel's own package would. Without it, DKMS 3.2 does not run depmod.
	must as_root touch "$SYSTEM/lib/modules/$RELEASE/modules.dep"
	diag "$debian has Linux $RELEASE"
}

# inside SHELL-TEXT: run it there as root. ccache keeps objects and their warnings.
inside() {
	ROOT_USER=0:0 in_root "$SYSTEM" env -i CCACHE_DIR="$CACHE/ccache" CCACHE_MAXSIZE=500M CCACHE_DEPEND=1 \
		PATH=/usr/lib/ccache:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin bash -ec "$1"
}

# The modalias of each panel that is shipped. The SPI core's lacks the vendor.
panel_aliases() {
	sed -nE '/^compatible = /{ s/[^"]*"([^"]*)".*/\1/; /-uart$/!s/.*,/spi:/
		s/.*-uart$/of:NdisplayTC&/; p; }' dts/panels/*.dtsi | xargs
}

modules_by_alias() {
	inside "for alias in $(panel_aliases); do modprobe -S $RELEASE -R \$alias || echo \$alias; done" |
		tr _ - | sort -u
}

# expect_installed NAME PREFIX
expect_installed() {
	like "$1: DKMS has it installed" "$(inside 'dkms status vfd')" "${RELEASE//+/.}.*: installed\$"
	is "$1: every chip's modalias leads to its module" "$(modules_by_alias)" \
		"$(sed -n 's|-y := .*chips/.*||p' drivers/auxdisplay/vfd/Makefile | sort)"
	is "$1: the modules are for that kernel" \
		"$(inside "modinfo -k $RELEASE -F vermagic vfd-core" | cut -d ' ' -f 1)" "$RELEASE"
	inside "cat /var/lib/dkms/vfd/*/$RELEASE/*/log/make.log" >"$RUN/make.log"
	must grep -q 'vfd-core.ko' "$RUN/make.log"
	unlike "$1: the build gave no warning" "$(<"$RUN/make.log")" '[Ww]arning|WARNING'
	ok "$1: the rule, the overlays, the commands and their manuals are there" inside "cd $2
		ls lib/udev/rules.d/{60-vfd,99-vfd-leds}.rules share/man/man1/vfd-setup.1* share/man/man1/vfd-map.1* \
			share/vfd/overlays/{raspberry-pi,beaglebone-{2,3}cell}/vfd-dvd27.dtbo
		vfd-map --help"
	ok "$1: a program can import the library" inside '/usr/bin/python3 -c "import vfd.setup.cli"'
}

enable_panel() {
	ok "$1: the installed vfd-setup enables a panel" inside 'vfd-setup --board pi enable dvd27'
}

expect_enabled() {
	ok "$1: the panel is still enabled" inside 'cd /boot/firmware
		grep -x dtoverlay=vfd-dvd27 config.txt; test -s overlays/vfd-dvd27.dtbo'
}

expect_removed() {
	ok "$1: config.txt ends as it began" cmp "$SYSTEM/boot/firmware/config.txt" selftests/boot/sections.txt
	is "$1: no file of ours is left" "$(inside "cd /; find boot etc lib usr var -xdev -name '*vfd*' \
		! -path '${TOP#/}*' ! -path '${CACHE#/}*'; grep -ls vfd lib/modules/*/modules.* || true")" ''
}
