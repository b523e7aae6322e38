# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# For host suites that build or fetch programs, and test them in a guest.
set -e
. selftests/harness/all.sh

need_packages make gcc-aarch64-linux-gnu libc6-dev-arm64-cross
GUEST_CC=aarch64-linux-gnu-gcc

# run_guest_with SCRIPT FOLDER: in the guest, $GIVEN is the path of that folder.
run_guest_with() {
	local headers=$RUN/given
	printf '%s\n' "# @files $2" '# @env GIVEN' >"$headers"
	GUEST_INCLUDE=$headers GIVEN=/vfd$2 RUN=$RUN/guest scripts/run-guest "$1"
}

# copy_with_libraries FOLDER ROOT FILE
copy_with_libraries() {
	local name path
	cp -L "$3" "$1"
	for name in $(readelf -d "$3" 2>/dev/null | sed -n 's/.*(NEEDED).*\[\(.*\)\]/\1/p'); do
		[[ ! -e $1/$name ]] || continue
		path=$(awk -F / -v name="$name" '$NF == name { print; exit }' "$2/libraries")
		[[ $path ]] || die "no package has $name, for ${3##*/}"
		copy_with_libraries "$1" "$2" "$path"
	done
}

gather_programs() {
	local root=$1/root file
	say "Fetching for the guest: $2"
	# shellcheck disable=SC2046,SC2086 # Lists.
	unpack_packages "$root" $GUEST_RELEASE arm64 \
		$({ printf '%s\n' $2; would_install $GUEST_RELEASE arm64 $2 | grep lib; } | sort -u)
	find "$root"/{,usr/}lib -name '*.so*' -xtype f | sort >"$root/libraries"
	for file in "${@:3}"; do
		copy_with_libraries "$1" "$root" "$root/$file"
	done
	rm -r "$root"
}

# guest_programs 'PACKAGE...' FILE...: print a folder with just those files and the
# libraries that they link to. A media player's whole packages are twice as big.
guest_programs() {
	cached "programs-$(digest <<<"$*")" gather_programs "$@"
}

# stage_installation ROOT: what "make install" puts in place, less the source for DKMS.
stage_installation() {
	need_packages device-tree-compiler
	CC=$GUEST_CC DESTDIR=$1 scripts/install install
	rm -r "$1"/usr/src/vfd-*/*/
	compile_python "$1" /usr/local/share/vfd/tools
}

# stage_mpd ROOT: Debian's mpd and mpc, with only the libraries that they link to.
stage_mpd() {
	local program
	mkdir -p "$1"/{opt,usr/bin}
	cp -r "$(guest_programs 'mpd mpc' usr/bin/{mpd,mpc})" "$1/opt/mpd"
	for program in mpd mpc; do
		printf '#!/bin/sh\nLD_LIBRARY_PATH=/opt/mpd exec /opt/mpd/%s "$@"\n' $program |
			install /dev/stdin "$1/usr/bin/$program"
	done
}
