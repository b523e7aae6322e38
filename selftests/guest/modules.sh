#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The Futaba's widths, the 16-SD-13GINK, the Samsung, the PT6302's masks and the
# PT6315's compatibles; each from its node, and through driver_override.
. selftests/lib/tube.sh

printf -v ascii '\\x%x' {33..126}
printf -v ascii %b "$ascii"

# shows_all NAME CELLS TEXT: a tubeful at a time. Leaves in $glyphs how many cells took a slot.
shows_all() {
	local at seen='' codes code slots=${SLOTS:-8}
	glyphs=0
	for ((at = 0; at < ${#3}; at += $2)); do
		show "${3:at:$2}"
		tube_get_text
		seen+=$REPLY
		tube_lookup state dcram
		read -ra codes <<<"$REPLY"
		for code in "${codes[@]::$2}"; do
			((0x$code >= slots)) || ((++glyphs))
		done
	done
	is "$1" "$seen" "$3"
}

# rom_has NAME CELLS TEXT
rom_has() {
	shows_all "$@"
	is "$1, with no glyph" "$glyphs" 0
}

# override DRIVER [PARAMETER=VALUE]...: binds the current tube, which spidev had.
override() {
	local setting
	for setting in "${@:2}"; do
		echo "${setting#*=}" >"/sys/module/${1//-/_}/parameters/${setting%=*}"
	done
	[[ ! -e $SPI/driver ]] || tube_unbind
	echo "$1" >"$SPI/driver_override"
	tube_bind
}

# probe_refuses NAME REGEX DRIVER [PARAMETER=VALUE]...
probe_refuses() {
	tube_mark_log
	override "${@:3}"
	like "$1" "$DEV$(dmesg | sed -n "/adding tube t$tube_serial$/,\$p")" "^[^/].*$2"
}

for cells in 6 12 16; do
	tube_add futaba-${cells}cell
	rom_has "a Futaba with $cells cells" $cells "${ascii::32}"
	expect_state "scans them all" grids $cells
	show '21°Cé'
	expect_text "and is trusted with ASCII only" '21°Cé'
	tube_remove
done
tube_add futaba +display-width-chars=6 +princeton,num-grids=6
expect_state "6 cells of an 8-cell Futaba leave its scan alone" grids 8
tube_remove
expect_refused "17 cells are refused" 'display-width-chars: 17 is over the limit of 16' \
	futaba +display-width-chars=17

tube_add futaba16
rom_has "the 16-SD-13GINK" 16 "${ascii}БГДЖЗИЙЛПУФЦЧШЩЪЫЬЭЮЯбвгджзийклмнптфцчшщъыьэюяŒœ█°¡éÿ"
echo 1001 >"$SYS/adram"
expect_icons "its underlines count from the left" '12,35 15,35'
echo 4 >"$SYS/digits"
show LEFT
expect_text "fewer digits keep to the left" LEFT
expect_state "and to its scan" grids 16
tube_remove

tube_add hcs12ss59t
SLOTS=16 rom_has "the Samsung" 12 'ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-*/=?_@'
SLOTS=16 shows_all "glyphs for what its ROM lacks" 12 'abdefhmnrtuyЖЯЮЦЩΓΔΛΠΦШ21°C'
is "one for each such cell" "$glyphs" 24
show 1.2,
tube_get_dots 1
dots=$REPLY
tube_get_dots 3
unlike "its full stop and comma are not blank" "$dots $REPLY" 0000
show bread
tube_clear
show ' bread'
expect_count "a glyph that is loaded is not sent again" frames 1
echo 0 >"$SYS/duty"
expect_state "its lowest duty is lit" duty 1
echo all >"$SYS/lights"
expect_dots "all its segments can be lit" 11 3fff
ok "it has no user glyphs" test ! -e "$SYS/cgram"
tube_remove

declare -A in_rom=(
	[2]='¥→←±█×÷↑↓♪｡ｱﾟ' [3]='¥█£§±\｡ｱﾟ↑↓←→' [6]='ｨｿﾀﾟ█¡¢£¤¥§♪←→µ¿Àÿ'
	[5]='ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿БГДЖЗИЙЛПФЦЧШЩЫЭЮЯ█ß±°'
	[7]='¤█áàéèíìóòúùÑÇŞâäêëîïôöûüñçş£$←↑→↓'
)
for mask in 2 3 5 6 7; do
	tube_add pt6302-00$mask cells=16
	shows_all "mask $mask: ASCII" 16 "$ascii°"
	rom_has "mask $mask: the rest of its ROM" 16 "${in_rom[$mask]}"
	tube_remove
done
expect_refused "there is no mask 4" 'princeton,rom-mask: 4 is none of' pt6302 +princeton,rom-mask=4

for chip in ht16511:16 ht16512:11 ht16515:12 upd16311:16 upd16312:11; do
	tube_add "${chip%:*}" "cells=${chip#*:}" segments=0-6 +princeton,segment-bits=0-6
	rom=1234567890123456
	show "${rom::${chip#*:}}"
	expect_text "${chip%:*} has its relative's grids" "${rom::${chip#*:}}"
	tube_remove
done

tube_add futaba-12cell driver=spidev -display-width-chars
probe_refuses "override: a wrong model is named" 'model: must be' vfd-futaba model=nixie
probe_refuses "override: a wrong width is named" 'digits: 17 is not' vfd-futaba model=8-md-06inkm digits=17
probe_refuses "override: a segment tube needs its node" 'needs a node' vfd-pt6315
must override vfd-futaba digits=12
rom_has "override: a Futaba's width" 12 TWELVE-CELLS
tube_add futaba
is "which a display with a node does not take" "$(<"$SYS/digits") $(tube_state grids)" '8 8'
tube_add futaba16 driver=spidev
must override vfd-futaba model=16-sd-13gink
rom_has "override: the 16-SD-13GINK" 16 ЖДИ-16-ЦИФЛ-ЮЯБГ
tube_add hcs12ss59t driver=spidev
must override vfd-hcs12ss59t
show Hell0
expect_text "override: the Samsung" Hell0
tube_add pt6302-003 driver=spidev -princeton,rom-mask
probe_refuses "override: a wrong mask is named" 'rom: 9 is none of' vfd-pt6302 rom=9
must override vfd-pt6302 rom=3
show 'MASK 3'
expect_text "override: a mask" 'MASK 3'
tube_add pt6302
show 'MASK 1'
expect_text "which a display with a node does not take" 'MASK 1'

echo 8-md-06inkm >/sys/module/vfd_futaba/parameters/model
echo 8 >/sys/module/vfd_futaba/parameters/digits
echo 1 >/sys/module/vfd_pt6302/parameters/rom
done_testing
