# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The sources of earlier releases, from git.

declare -A RELEASE_COMMITS=([0.1.0]=4a535e4 [0.2.0]=d329667)
VERSION=$(sed -n 's/^PACKAGE_VERSION="\(.*\)"$/\1/p' "$TOP/dkms.conf")

# unpack_release VERSION FOLDER. A shallow clone or a tarball lacks the release. Then this
# tree with the old number stands in, which tries the mechanism but not the old scripts.
unpack_release() {
	local commit=${RELEASE_COMMITS[$1]}
	mkdir "$2"
	if git cat-file -e "$commit^{commit}" 2>/dev/null; then
		git archive "$commit" | tar -x -C "$2"
	else
		say "# This tree stands in for $1, whose commit $commit git fetch --unshallow would bring"
		tar -c --exclude=./build --exclude=./.git . | tar -x -C "$2"
		sed -i "s/\"$VERSION\"/\"$1\"/; 1s/($VERSION)/($1)/" "$2"/{dkms.conf,debian/changelog}
	fi
}
