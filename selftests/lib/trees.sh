# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Debian's device trees for the boards, and our overlays merged onto them.

. selftests/harness/all.sh
. selftests/lib/tap.sh

set -e
need_packages cpp device-tree-compiler python3
ARMHF=$(kernel_files stock-armhf)
set +e

MERGED=$RUN/merged.dtb

debian_tree() {
	echo "$ARMHF"/usr/lib/linux-image-*/"$1.dtb"
}

# merge BASE BOARD PANEL [NAME=VALUE]...: writes MERGED.
merge() {
	rm -f "$MERGED"
	scripts/vfd-setup --root "$RUN" --board "$2" overlay "${@:3}" >"$RUN/overlay.dtbo" &&
		fdtoverlay -i "$1" -o "$MERGED" "$RUN/overlay.dtbo"
}

# labelled LABEL: the path of that node in MERGED.
labelled() {
	fdtget "$MERGED" /__symbols__ "$1"
}
