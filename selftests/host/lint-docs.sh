#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The manual parses, its links lead somewhere, and all code names its licence.
. selftests/lib/lint.sh

need_packages python3-sphinx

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

unlicensed_files() {
	{
		tree_files -name '*.[ch]' -o -name '*.dts[io]' -o -name '*.rst' -o -name '*.yaml' \
			-o -name '*.mk' -o -name '*.awk' -o -name Kbuild -o -name Kconfig -o -name Makefile
		scripts_for sh 'sh|bash'
		scripts_for py python3
	} | xargs -d '\n' grep -L SPDX-License-Identifier:
}

set +e
ok "Sphinx reads the manual without a warning" sphinx-build -q -W --keep-going -C -b dummy \
	-D highlight_language=none Documentation "$RUN"
is "links lead to files" "$(broken_links)" ""
is "every source file has an SPDX line" "$(unlicensed_files)" ""
done_testing
