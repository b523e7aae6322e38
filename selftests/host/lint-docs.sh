#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The manual parses, its links lead somewhere, and all code names its licence.
. selftests/lib/lint.sh

need_packages python3-docutils

# The targets of reST links and images, and of Markdown links, that are not URLs.
local_links() {
	grep -oP '<\K[^<> ]+(?=>`_)|^\.\. (image|figure):: \K\S+|\]\(\K[^() ]+(?=\))' "$1" |
		sed '/:/d; s/#.*//; /^$/d'
}

broken_links() {
	local page link
	while read -r page; do
		while read -r link; do
			[[ -e $(dirname "$page")/$link ]] || echo "$page: $link"
		done < <(local_links "$page")
	done < <(tree_files -name '*.rst' -o -name '*.md')
}

markup_warnings() {
	local page
	for page in Documentation/*.rst; do
		rst2pseudoxml --syntax-highlight=none "$page" /dev/null 2>&1 || echo "$page: status $?"
	done
}

orphan_pages() {
	local page
	for page in Documentation/*.rst; do
		grep -qE "[</]${page##*/}[>#)]" README.md Documentation/*.rst || echo "$page"
	done
}

unlicensed_files() {
	{
		tree_files -name '*.[ch]' -o -name '*.dts[io]' -o -name '*.rst' -o -name '*.yaml' \
			-o -name '*.mk' -o -name '*.awk' -o -name Kbuild -o -name Kconfig -o -name Makefile
		scripts_for sh 'sh|bash'
		scripts_for py python3
	} | xargs -d '\n' grep -L SPDX-License-Identifier:
}

set +e
is "docutils, which git hosts use, reads each page without a warning" "$(markup_warnings)" ""
is "links lead to files" "$(broken_links)" ""
is "every page is linked to" "$(orphan_pages)" ""
within "the manual has at most 21,000 words" "$(cat README.md Documentation/*.rst | wc -w)" 1 21000
is "every source file has an SPDX line" "$(unlicensed_files)" ""
done_testing
