#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# A property that is out of range, or at odds with another, fails the probe by name.
# properties.sh has the PT6302's own.
. selftests/lib/tube.sh

# Each refusal searches the kernel's log, which is slow unless that is kept short.
dmesg() {
	command dmesg -c
}

# refused PANEL WORD...: the message names the property that the last word sets or drops.
refused() {
	local property=${*: -1}
	property=${property%%=*}
	expect_refused "$*" "spi.*: ${property#[+-]}: " "$@"
}

# refused_with REGEX PANEL WORD...: NODE@REG[=FUNCTION] is short for an LED's words.
refused_with() {
	local word words=() node
	for word in "${@:2}"; do
		if [[ $word =~ ^([a-z-]+)@([0-9,]+)=?(.*)$ ]]; then
			node=+${BASH_REMATCH[1]}/led@${BASH_REMATCH[2]}
			words+=("$node/reg=${BASH_REMATCH[2]}")
			word=$node/function=${BASH_REMATCH[3]:-icon${#words[@]}}
		fi
		words+=("$word")
	done
	expect_refused "${*:2}" "$1" "${words[@]}"
}

# pairs GRID BIT: seven segments, on the bits from that one.
pairs() {
	local bit list=
	for ((bit = $2; bit < $2 + 7; bit++)); do
		list+=,$1,$bit
	done
	echo "${list#,}"
}

# PANEL, grids, rows, highest brightness
for limits in 'pt6315 12 1 8' 'pt6311 16 1 8' 'pt6312 11 1 8' 'pt6301 20 2 961' 'futaba 8 1 241'; do
	read -r panel grids rows brightness <<<"$limits"
	# A width over 8 names a wider Futaba module.
	[[ $panel == futaba ]] && widest=16 || widest=$grids
	for property in display-width-chars=$((widest + 1)) princeton,num-grids=$((grids + 1)) \
		display-height-chars=$((rows + 1)) default-brightness=$((brightness + 1)) \
		princeton,digit-grids="$grids"; do
		refused "$panel" "+$property"
	done
done

refused pt6315 -princeton,segment-bits
for bits in '' =abcdefg =0-5 =0-7 =0-14 =0-5,24 =0-5,0 =0-12,7; do
	refused pt6315 "+princeton,segment-bits$bits"
done
refused pt6311 +princeton,segment-bits=0-5,20
refused pt6312 +princeton,segment-bits=0-5,16

# An odd count; no such bit; no such grid; a bit of the text.
for property in princeton,{dot,colon}-segments={0\,14\,1,0\,24,12\,14,0\,13}; do
	refused pt6315 "+$property"
done

# No such scan line, K input or key code.
for keymap in 'pt6315 0x10000100' 'pt6315 0x00020100' 'pt6315 0x00000300' 'pt6315 play' \
	'pt6311 0x0c000100' 'pt6311 0x00040100' 'pt6312 0x06000100' 'pt6312 0x00040100'; do
	refused "${keymap% *}" "+linux,keymap=${keymap#* }"
done
for interval in 0 60001 10,20; do
	refused pt6315 +linux,keymap=0x100 +poll-interval=$interval
done

refused pt6301 +princeton,num-grids=12
refused pt6301 +princeton,grid-command
refused pt6301 '+princeton,grid-command=[600102030405060708]'

printf -v nine_grids 'leds@%d,0 ' {7..15}
printf -v long_name 'long%.0s' {1..16}

# Properties at odds, and LEDs: what the message must match, then the tube.
while read -r message words; do
	# shellcheck disable=SC2086
	refused_with "$message" $words
done <<EOT
segment-bits.*display-width-chars	pt6315 +princeton,segment-bits=0-5,20
segment-bits.*display-width-chars	pt6311 cells=15
segment-bits.*display-width-chars	pt6312 cells=7 +princeton,segment-bits=9-15
segment-bits.*digit-grids		pt6315 cells=2 +princeton,digit-grids=0,1,11 \
						+princeton,segment-bits=10-16
segment-bits.*num-grids			pt6315 cells=4 +princeton,num-grids=5 \
						+princeton,segment-bits=17-23
segment-bits.*leds			pt6315 cells=4 +princeton,segment-bits=17-23 leds@4,0
dot-segments.*display-width-chars	pt6315 +princeton,dot-segments=0,20
colon-segments.*num-grids		pt6315 +princeton,num-grids=12 +princeton,colon-segments=0,16
leds.*display-width-chars		pt6315 leds@0,20
leds.*display-width-chars		pt6315 leds@7,13
leds.*num-grids				pt6315 +princeton,num-grids=12 leds@0,16
leds.*display-width-chars		pt6302 leds@7,0
leds.*display-width-chars		pt6301 leds@19,64
leds.*digit-grids			pt6302 cells=2 +princeton,digit-grids=0,1,2 leds@2,0
leds.*digit-grids			pt6302 -display-width-chars leds@0,0
leds:.*8.grids				pt6302 cells=7 $nine_grids
leds/led@12,0:.reg			pt6315 leds@12,0
leds/led@0,24:.reg			pt6315 leds@0,24
leds/led@0,16:.reg			pt6312 leds@0,16
leds/led@8,37:.reg			pt6302 leds@8,37
leds/led@8,64:.reg			pt6302 leds@8,64
leds/led@0,36:.reg			pt6301 leds@0,36
leds/led@0,163:.reg			pt6301 leds@0,163
leds/led@0,35:.reg			futaba leds@0,35
leds/led@8:.reg				pt6302 leds@8
leds/a:.reg				pt6302 +leds/a/function=play
leds/a:.reg.*another			pt6302 leds@8,0 +leds/a/reg=8,0 +leds/a/function=play
leds/a:.function			pt6302 +leds/a/reg=8,0
led@8,1:.function.*another		pt6302 leds@8,0=play leds@8,1=play
led@8,0:.function.*another		pt6302 leds@8,0=backlight
led@8,0:.function.*long			pt6302 leds@8,0=$long_name
led@8,0:.default-state			pt6302 leds@8,0 +leds/led@8,0/default-state=dim
port-leds/led@4:.reg			pt6315 port-leds@4
port-leds/led@5:.reg			pt6311 port-leds@5
port-leds/led@4:.reg			pt6312 port-leds@4
port-leds/led@0:.reg			pt6302 port-leds@0
port-leds/led@0:.function.*another	pt6315 leds@8,0=play port-leds@0=play
EOT

# Cells that are wired one by one: what the message must match, then changes to a good tube.
first=+digits/digit@0 second=+digits/digit@1
good=("$first/reg=0" "$first/segments=$(pairs 0 0)" "$second/reg=1" "$second/segments=$(pairs 0 7)")
while read -r message words; do
	# shellcheck disable=SC2086
	refused_with "$message" pt6312 -display-width-chars "${good[@]}" $words
done <<EOT
bit.0.is.both.segment.a.of.digit@0.and.segment.a.of.digit@1	$second/segments=$(pairs 0 0)
bit.6.is.both.segment.g.of.digit@0.and.the.colon.of.digit@1	$second/colon-segments=0,6
bit.7.is.both.the.dot.of.digit@0.and.segment.a.of.digit@1	$first/dot-segments=0,7
bit.1.is.both.segment.b.of.digit@0.and.the.center.of.digit@0	$first/center-segments=0,1
both.segment.b.of.digit@0.and.an.extra.segment.of.digit@0	$first/extra-segments=0,1,1
bit.8.is.both.the.icon.play.of.leds/led@0,8.and.segment.b	leds@0,8=play
digit@1:.segments:.needs.7.or.14	$second/segments=0,7,0,8
digit@2:.segments:.needs.7.or.14	+digits/digit@2/reg=2
digit@1:.segments:.needs		$second/segments=0,7,0
digit@1:.segments:.*no.grid.11		$second/segments=$(pairs 11 0)
digit@1:.segments:.*bit.16		$second/segments=$(pairs 1 10)
digit@1:.colon-segments:.needs		$second/colon-segments=1,0,1,1,1,2
digit@1:.extra-segments:.0x80		$second/extra-segments=1,0,0x80
digit@1:.extra-segments:.0x0.is		$second/extra-segments=1,0,0
digit@1:.reg				$second/reg=0
digit@1:.reg				$second/reg=24
digits:.bit.13.leaves.8.grids		$second/colon-segments=8,0
leds:.bit.15.leaves.6.grids		$second/colon-segments=6,0 leds@0,15
display-width-chars:.3			+display-width-chars=3
display-height-chars:.two.rows		+display-height-chars=2
display-height-chars:.row.2		+display-height-chars=2 +display-width-chars=2
display-height-chars:.3			+display-height-chars=3
EOT
refused_with 'digits: there is no digit' pt6312 +digits/

tube_add pt6315
is "the refused leave no display number taken" "$VFD" vfd0

done_testing
