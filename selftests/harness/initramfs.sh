# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# A guest's files: Debian's packages, cached, followed by ours, packed for each run.

GUEST_RELEASE=bookworm
USUAL_MODULES=(8250_pci evdev fixed ledtrig-timer ledtrig-heartbeat ledtrig-default-on)

pack_folder() {
	(cd "$1" && find . | cpio --quiet -o -H newc -R 0:0)
}

# compile_python ROOT FOLDER OPTION...: compiling costs a guest seconds for each import.
# Debian 12's Python writes the same byte code on every architecture.
compile_python() {
	need_packages python3
	/usr/bin/python3 -m compileall -qf --invalidation-mode unchecked-hash -s "$1" -p / "${@:3}" "$1$2"
}

# pack_packages DIR ARCH PACKAGE...
pack_packages() {
	local root=$1/root packages
	say "Fetching the guest's packages: ${*:3}"
	# Without usr-is-merged, some packages would bring Perl.
	packages=$(with_libraries $GUEST_RELEASE "$2" usr-is-merged "${@:3}" | sort -u)
	# shellcheck disable=SC2086
	unpack_packages "$root" $GUEST_RELEASE "$2" $packages
	unpack_packages "$1/libc-bin" $GUEST_RELEASE "$2" libc-bin
	cp -r "$1/libc-bin/usr/lib/locale" "$root/usr/lib"
	# Each megabyte lengthens each boot.
	rm -rf "$root"/usr/share/{doc,info,lintian,locale,man} "$root"/usr/lib/*/gconv
	if [[ -d $root/usr/lib/python3.11 ]]; then
		rm -rf "$root"/usr/lib/python3.11/{pydoc_data,test,unittest}
		compile_python "$root" /usr/lib/python3.11 -b
		find "$root/usr/lib/python3.11" -name '*.py' -delete
		[[ ! -d $root/usr/lib/python3 ]] || compile_python "$root" /usr/lib/python3
	fi
	pack_folder "$root" >"$1/cpio"
	rm -r "$root" "$1/libc-bin"
}

# packages_archive PACKAGE...: print the path of an archive with those and the shells.
packages_archive() {
	local dir arch
	arch=$(kernel_arch "${GUEST_KERNEL:-stock}")
	dir=$(cached "guest-$(digest <<<"$*${arch#arm64}")" pack_packages "$arch" busybox-static bash "$@")
	echo "$dir/cpio"
}

programs_folder() {
	if [[ ${GUEST_KERNEL:-} == *-amd64 ]]; then echo "$BUILD/programs-amd64"; else echo "$BUILD/programs"; fi
}

build_programs() {
	local dir kernel=${GUEST_KERNEL:-stock}
	dir=$(programs_folder)
	need_compiler "$kernel"
	mkdir -p "$dir"
	locked "$dir" env -u MAKEFLAGS make -s -C "$TOP" -f selftests/harness/qemu/programs.mk \
		CC="$(kernel_triplet "$kernel")-gcc" OUT="${dir#"$TOP"/}" >&2
}

stage_system() {
	local root=$1
	mkdir -p "$root"/{bin,busybox,dev,etc,out,proc,root,run,sbin,sys,tmp,vfd,var} \
		"$root"/{usr/bin,usr/local/bin}
	chmod 1777 "$root/tmp"
	ln -s /run "$root/var/run"
	ln -s /bin/busybox "$root/bin/sh"
	ln -s /bin/busybox "$root/sbin/modprobe"
	ln -s /bin/busybox "$root/usr/bin/env"
	printf '%s\n' root:x:0:0::/root:/bin/bash nobody:x:65534:65534::/:/bin/sh >"$root/etc/passwd"
	printf '%s\n' root:x:0: video:x:44: nogroup:x:65534: >"$root/etc/group"
	echo '127.0.0.1 localhost' >"$root/etc/hosts"
	cp "$TOP/selftests/harness/qemu/init" "$root"
	build_programs
	cp "$(programs_folder)"/* "$TOP/selftests/harness/qemu/coldplug" "$root/usr/local/bin"
}

# stage_debian_modules DIR KERNEL MODULE...: those that are not built in, with what they need.
stage_debian_modules() {
	local files version module
	files=$(kernel_files "$2")
	version=$(kernel_version "$2")
	{ modprobe -d "$files" -S "$version" -C /dev/null -aq --show-depends "${@:3}" || true; } |
		awk '$1 == "insmod" { print $2 }' | sort -u | while read -r module; do
		xz -dcf "$module" >"$1/$(basename "$module" .xz)"
	done
}

# Debian's 5.10 for arm64 leaves spi-gpio out, so it comes from that kernel's source.
build_oldest_spi_gpio() {
	local headers
	headers=$(kernel_headers oldest)
	unpack_packages "$1" "$(kernel_release oldest)" arm64 linux-source-5.10
	tar -xf "$1"/usr/src/linux-source-5.10.tar.xz -C "$1" --strip-components=3 --occurrence \
		linux-source-5.10/drivers/spi/{spi-bitbang-txrx.h,spi-gpio.c}
	rm -r "${1:?}/usr"
	echo 'obj-m := spi-gpio.o' >"$1/Kbuild"
	kernel_make oldest -s -C "$headers" M="$1" modules
}

# stage_modules ROOT KERNEL WITH_KUNIT MODULE...: ours, and those of the kernel's own.
stage_modules() {
	local built version dir ours needed
	built=$(build_modules "$2")
	version=$(kernel_version "$2")
	dir=$1/lib/modules/$version
	mkdir -p "$dir"
	mapfile -t ours < <(built_modules "$built" | if [[ -n $3 ]]; then cat; else grep -v '/kunit/'; fi)
	if [[ $2 == oldest && " ${*:4} " == *' spi-gpio '* ]]; then
		ours+=("$(cached spi-gpio-oldest build_oldest_spi_gpio)/spi-gpio.ko")
	fi
	cp "${ours[@]}" "$dir"
	[[ $2 == uml ]] || "$(kernel_triplet "$2")-strip" --strip-debug "$dir"/*.ko
	if ! is_source_kernel "$2"; then
		mapfile -t needed < <(modinfo -F depends "${ours[@]}" | tr , '\n' | grep .)
		stage_debian_modules "$dir" "$2" "${USUAL_MODULES[@]}" "${needed[@]}" "${@:4}"
	fi
	touch "$dir"/modules.{order,builtin,builtin.modinfo}
	depmod -b "$1" "$version"
}

# compile_overlay SOURCE OUTPUT
compile_overlay() {
	local headers include=()
	headers=$(kernel_headers "$GUEST_KERNEL")
	include=("$headers"/../*-common/include)
	[[ $GUEST_KERNEL != debug ]] || include=("$headers/source/include")
	aarch64-linux-gnu-cpp -nostdinc -undef -D__DTS__ -x assembler-with-cpp -I "${include[0]}" "$1" |
		dtc -q -@ -i "$(dirname "$1")" -O dtb -o "$2"
}
