#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Each dot-matrix chip shows every character of the font, whatever its ROM has or lacks.
# The emulator's ROMs were read from the datasheets apart from the drivers'.
# @tier slow
# @kernels stock
# @files fonts/5x7.txt
. selftests/lib/scene.sh

# Hebrew would be turned round, and blanks and marks that combine have no cell to light.
characters=()
set -f
while read -r mark names; do
	[[ $mark == '>' ]] || continue
	for name in $names; do
		[[ $name == U+* ]] || characters+=("$name")
	done
done <fonts/5x7.txt
set +f
characters+=(ー ラ メ ン)

# read_dots: the dots of each character, six at a time, into $dots.
read_dots() {
	local at lines IFS=
	dots=()
	for ((at = 0; at < ${#characters[@]}; at += 6)); do
		printf '%s\n' "${characters[*]:at:6}" >"$DEV"
		nap 0.02
		mapfile -t -n 6 lines <"$SIM/dots"
		dots+=("${lines[@]}")
	done
}

# The PT6301 has only ASCII in ROM, so it shows the font itself.
tube_add pt6301 instant
read_dots
font=("${dots[@]}")
tube_remove
within "the font has its characters" ${#characters[@]} 700 1000

for panel in pt6302{,-002,-003,-005,-006,-007} futaba futaba16 m66004 pt6314{,-002}; do
	tube_add "$panel" instant
	read_dots
	wrong=''
	for i in "${!characters[@]}"; do
		[[ ${dots[i]} == "${font[i]}" ]] || wrong+=${characters[i]}
	done
	is "$panel shows each as the font has it" "$wrong" ''
	tube_remove
done

tube_add pt6302-002
show ラーメン
expect_dots "the PT6302-002, whose ROM has a blank there, draws the long-vowel mark" 1 '04 08 08 08 08'
tube_remove

# rom_only PANEL TEXT: it is shown, and takes no glyph.
rom_only() {
	TUBE_KEEP_LOG=1 tube_add "$1" "${@:3}"
	show "$2"
	expect_text "$* is shown" "$2|"
	unlike "from the ROM alone" "$(tube_frames)" 'f8 [4-7]'
	tube_remove
}

rom_only pt6314 'ｱｲｳ¥\~→äöüÄÖÜ♪▶█απ'
rom_only pt6314 'ｱｲｳ¥' +princeton,rom-mask=8
rom_only pt6314-002 'БДЖЯЮ\~éñßÿ°♪▶⏸ΣΩ'
rom_only pt6314-002 'БДЖé' +princeton,rom-mask=7
rom_only noritake-cu16029 'ｱｲｳ¥\~'
rom_only ht16514 'ｱｲｳ¥'
rom_only upd16314-001 'БДЖé'
rom_only upd16314 'ｱｲｳ¥' +princeton,rom-mask=2

done_testing
