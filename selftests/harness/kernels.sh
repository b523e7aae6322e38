# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Kernels by name: "uml", "debug", or one of Debian's, which are for arm64 unless
# "-armhf" or "-amd64" is added.

declare -A DEBIAN_KERNELS=(
	[oldest]=bullseye
	[stock]=bookworm
	[stable]=trixie
	[newest]=trixie-backports
)

is_source_kernel() {
	[[ $1 == uml || $1 == debug ]]
}

kernel_release() {
	local name=${1%-armhf}
	name=${name%-amd64}
	[[ -v DEBIAN_KERNELS[$name] ]] || die "no kernel is called '$1'"
	echo "${DEBIAN_KERNELS[$name]}"
}

kernel_arch() {
	case $1 in
	*-armhf | *-amd64) echo "${1##*-}" ;;
	*) echo arm64 ;;
	esac
}

# kernel_triplet KERNEL: the prefix of the tools that build for it.
kernel_triplet() {
	case $1 in
	*-armhf) echo arm-linux-gnueabihf ;;
	*-amd64) echo x86_64-linux-gnu ;;
	*) echo aarch64-linux-gnu ;;
	esac
}

# need_compiler KERNEL: Debian 12's, with the C library to link against.
need_compiler() {
	local arch triplet
	arch=$(kernel_arch "$1") triplet=$(kernel_triplet "$1")
	if [[ $arch == "$(dpkg --print-architecture)" ]]; then
		need_packages make gcc libc6-dev
	else
		need_packages make "gcc-${triplet/_/-}" "libc6-dev-$arch-cross"
	fi
}

# versioned_packages KERNEL PACKAGE: the parts of the kernel that it would install.
versioned_packages() {
	would_install "$(kernel_release "$1")" "$(kernel_arch "$1")" "$2" |
		grep -E '^linux-(image|binary|modules|base|headers|kbuild)-[0-9]'
}

# kernel_packages KERNEL image|headers
kernel_packages() {
	local version
	version=$(kernel_version "$1")
	versioned_packages "$1" "linux-$2-$version"
}

# The release's current headers package, then those before it that are still listed.
headers_candidates() {
	local flavour current state
	flavour=$(kernel_arch "$1")
	flavour=${flavour/armhf/armmp}
	current=$(versioned_packages "$1" "linux-headers-$flavour" | grep "headers.*-$flavour$")
	state=$(apt_state "$(kernel_release "$1")" "$(kernel_arch "$1")")
	locked "$state" apt_in "$state" apt-cache search -n \
		"^linux-headers-[0-9][^a-z]*(deb[0-9]+)?-$flavour$" |
		cut -d ' ' -f 1 | sort -rV | sed -n "/^$current$/,\$p"
}

unpack_kernel_image() {
	local packages version
	packages=$(kernel_packages "$2" image)
	say "Fetching the $2 kernel"
	need_packages kmod xz-utils
	mkdir -p "$1"/{boot,usr/lib}
	ln -s usr/lib "$1/lib"
	# shellcheck disable=SC2086
	unpack_packages "$1" "$(kernel_release "$2")" "$(kernel_arch "$2")" $packages
	version=$(ls "$1/lib/modules")
	depmod -b "$1" "$version"
	ln -s "$(cd "$1" && find boot usr/lib/modules -maxdepth 2 -type f -name 'vmlinuz*' -print -quit)" \
		"$1/vmlinuz"
}

# kernel_files KERNEL: print a folder with Debian's vmlinuz, lib/modules and device trees.
kernel_files() {
	cached "kernel-$1" unpack_kernel_image "$1"
}

# kernel_image KERNEL: print the path of what boots.
kernel_image() {
	local dir
	if is_source_kernel "$1"; then dir=$(source_kernel "$1"); else dir=$(kernel_files "$1"); fi
	case $1 in
	uml) echo "$dir/vmlinux" ;;
	debug) echo "$dir/arch/arm64/boot/Image" ;;
	*) echo "$dir/vmlinuz" ;;
	esac
}

unpack_arm_emulator() {
	unpack_packages "$1/package" bookworm "$(dpkg --print-architecture)" qemu-user-static
	mv "$1/package/usr/bin/qemu-arm-static" "$1"
	rm -r "$1/package"
}

# Debian's modpost has the structure sizes of the machine that it runs on, so a
# 64-bit one rejects 32-bit device tables. Run ARM's own instead.
use_arm_modpost() {
	local emulator tools=$1/headers/scripts/mod
	emulator=$(cached arm-emulator unpack_arm_emulator)
	unpack_packages "$1/kbuild" "$2" armhf "$3"
	mv "$1"/kbuild/usr/lib/*/scripts/mod/modpost.real-lsb-32 "$tools/modpost.arm"
	rm -r "$1/kbuild"
	cat >"$tools/modpost" <<-EOF
		#!/bin/sh
		exec "$emulator/qemu-arm-static" -L /usr/arm-linux-gnueabihf "\$0.arm" "\$@"
	EOF
}

unpack_kernel_headers() {
	local candidates candidate packages release
	candidates=$(headers_candidates "$2")
	release=$(kernel_release "$2")
	mkdir -p "$1/usr/lib"
	ln -s usr/lib "$1/lib"
	# A mirror may list a new kernel before it has the files.
	for candidate in $candidates ''; do
		[[ -n $candidate ]] || lost "$release" 'kernel headers'
		say "Fetching $candidate"
		packages=$(versioned_packages "$2" "$candidate")
		rm -rf "$1/.debs"
		# shellcheck disable=SC2046
		fetch_packages "$1/.debs" "$release" "$(kernel_arch "$2")" $(grep -v kbuild <<<"$packages") &&
			break
	done
	unpack_packages "$1" "$release" "$(dpkg --print-architecture)" "$(grep kbuild <<<"$packages")"
	ln -s "$(cd "$1" && dirname usr/src/*/Module.symvers)" "$1/headers"
	sed -i "s|/usr/src/|${1%.part}&|" "$1/headers/Makefile"
	[[ $2 != *-armhf ]] || use_arm_modpost "$1" "$release" "$(grep kbuild <<<"$packages")"
	# Debugging information takes time, and BTF would need pahole and the kernel's image.
	sed -i '/^CONFIG_DEBUG_INFO/d; s/^\(CONFIG_PAHOLE_VERSION=\).*/\10/' \
		"$1/headers/include/config/auto.conf"
}

# kernel_headers KERNEL: print the folder against which modules are built.
kernel_headers() {
	local dir
	if is_source_kernel "$1"; then
		source_kernel "$1"
	else
		dir=$(cached "headers-$1" unpack_kernel_headers "$1")
		echo "$dir/headers"
	fi
}

kernel_version() {
	local headers
	headers=$(kernel_headers "$1")
	cut -d '"' -f 2 "$headers/include/generated/utsrelease.h"
}

# kernel_make KERNEL ARG...: run make for it, with the compiler of its own release.
kernel_make() {
	local release=bookworm arch=arm64 triplet root within=()
	triplet=$(kernel_triplet "$1")
	is_source_kernel "$1" || release=$(kernel_release "$1")
	[[ $1 != *-armhf ]] || arch=arm
	[[ $1 != *-amd64 ]] || arch=x86_64
	if [[ $1 == uml ]]; then
		arch=um triplet=''
		need_packages make ccache gcc
	elif [[ $release == bookworm ]]; then
		need_packages ccache
		need_compiler "$1"
	else
		root=$(clean_root "${release%-backports}" make perl python3-minimal libelf-dev \
			gcc-aarch64-linux-gnu gcc-arm-linux-gnueabihf)
		within=(in_root "$root")
	fi
	# The caller's make variables must not reach the kernel's. ccache keeps objects and
	# their warnings, and in its depend mode does not preprocess a new file twice.
	"${within[@]}" env -i PATH=/usr/lib/ccache:/usr/bin:/bin CCACHE_DIR="$CACHE/objects" \
		CCACHE_DEPEND=1 CCACHE_MAXSIZE=500M CCACHE_BASEDIR="$TOP" ${COVERAGE:+CCACHE_DISABLE=1} \
		make ARCH=$arch CROSS_COMPILE=${triplet:+$triplet-} "${@:2}"
}
