# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The installed kernels and their headers.

kernel_release() {
	if [[ -f $ROOT/proc/sys/kernel/osrelease ]]; then
		echo "$(<"$ROOT/proc/sys/kernel/osrelease")"
	else
		uname -r
	fi
}

has_headers() {
	[[ -f $ROOT/lib/modules/$1/build/Makefile ]]
}

# Byte 4 of an ELF file is 1 for a 32-bit program.
system_is_32_bit() {
	[[ -f $ROOT/bin/bash && $(od -An -j4 -N1 -tu1 "$ROOT/bin/bash") -eq 1 ]]
}

headers_package() {
	case $1 in
	*-rpi-*) echo "linux-headers-rpi-${1##*-rpi-}" ;;
	*([0-9.])?(-v7|-v7l|-v8)+) echo raspberrypi-kernel-headers ;;
	*) echo "linux-headers-$1" ;;
	esac
}

headers_cure() {
	local package
	package=$(headers_package "$1")
	if [[ $1 == *@(-v8|-v8+|-2712) ]] && system_is_32_bit; then
		echo "a 32-bit system has no headers for the 64-bit kernel:" \
			"put arm_64bit=0 in config.txt and reboot (not on a Pi 5), or use a 64-bit image"
	elif [[ $package == "linux-headers-$1" ]]; then
		echo "sudo apt install $package"
	else
		echo "sudo apt install $package (they are for the newest kernel: upgrade and reboot to match)"
	fi
}

installed_kernels() {
	local folder
	for folder in "$ROOT"/lib/modules/*/; do
		basename "$folder"
	done | sort -V
}

# Raspberry Pi OS installs a kernel for each family of boards.
pi_flavour() {
	[[ ! $1 =~ -(v[678]l?|2712)\+?$ ]] || echo "${BASH_REMATCH[1]}"
}

# The running kernel, and those that the next boot may bring. In a chroot, or
# when an upgrade has removed the running one, all that have headers.
wanted_kernels() {
	local running kernel reached=
	running=$(kernel_release)
	for kernel in $(installed_kernels); do
		if [[ $kernel == "$running" ]]; then
			reached=1
			echo "$kernel"
		elif [[ ! -d $ROOT/lib/modules/$running ]] ||
			[[ $reached && $(pi_flavour "$kernel") == "$(pi_flavour "$running")" ]]; then
			! has_headers "$kernel" || echo "$kernel"
		fi
	done
}
