#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The drivers and the emulator build at W=1 without a warning on each of Debian's kernels.
# @tier slow
# @timeout 3600
set -e
. selftests/harness/all.sh
. selftests/lib/tap.sh

# In a shell of its own, where "set -e" holds although a test calls it.
builds() {
	bash -ec '. selftests/harness/all.sh; build_modules "$1"' - "$1"
}

built_drivers() {
	built_modules "$(modules_folder "$1")" | sed -n 's|.*/auxdisplay/vfd/\(.*\)\.ko|\1|p' | sort
}

for kernel in {oldest,stock,stable,newest}{,-armhf} stock-amd64; do
	version=$(kernel_version "$kernel")
	ok "$version: no warning" builds "$kernel" || continue
	is "$version: every driver was built" "$(built_drivers "$kernel")" "$(product_modules)" || true
done
done_testing
