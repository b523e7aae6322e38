# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# For the lint suites: the tree's files, and a memory of those that passed.
set -e
. scripts/lib/all.sh
. selftests/lib/tap.sh

# Debian's tools, whatever else is installed.
PATH=/usr/bin:/usr/sbin:$PATH

# tree_files FIND-TEST...
tree_files() {
	find . \( -name .git -o -path ./build -o -name __pycache__ -o -name .mypy_cache \) -prune \
		-o -type f ! -name '*.mod.c' \( "$@" \) -printf '%P\n' | sort
}

# scripts_for SUFFIX INTERPRETER: the files with that suffix or that "#!" line.
scripts_for() {
	{
		tree_files -name "*.$1"
		# shellcheck disable=SC2016 # An awk program.
		tree_files -size +0 | xargs -d '\n' awk -v line="^#!.*[/ ]($2)( |\$)" \
			'$0 ~ line { print FILENAME } { nextfile }'
	} | sort -u
}

# check NAME COMMAND...: a test that does not end the suite when it fails.
check() {
	ok "$@" || true
}

# remembered KEY COMMAND...: run COMMAND unless it has passed with this KEY before.
remembered() {
	local record
	record=$CACHE/passed/$(digest <<<"$*")
	[[ -e $record ]] || { "${@:2}" && mkdir -p "${record%/*}" && touch "$record"; }
}

# check_each NAME KEY COMMAND...: test "COMMAND FILE" for each file on standard input.
check_each() {
	local files file
	mapfile -t files
	((${#files[@]})) || bail "no files for $1"
	for file in "${files[@]}"; do
		check "$1: $file" remembered "$2 $(digest <"$file")" "${@:3}" "$file"
	done
}
