#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The overlays, merged onto Debian's trees of the BeagleBone Black and the Pis.
# @tier slow
. selftests/lib/trees.sh

PINMUX=/ocp/interconnect@44c00000/segment@200000/target-module@10000/scm@0/pinmux@800
black=$(debian_tree am335x-boneblack)

cells() {
	fdtget -t x "$MERGED" "$@" | xargs
}

# The pads of the groups that NODE's pinctrl-0 points to.
pads_of() {
	local group handle
	local -A pads
	for group in $(fdtget -l "$MERGED" $PINMUX | grep ^vfd); do
		pads[$(cells "$PINMUX/$group" phandle)]=$(cells "$PINMUX/$group" pinctrl-single,pins)
	done
	for handle in $(cells "$1" pinctrl-0); do
		echo "${pads[$handle]}"
	done | paste -sd ,
}

# The address and state of the display's controller, and the display's compatible.
attachment() {
	local display
	display=$(labelled vfd)
	echo "${display%/*} $(fdtget "$MERGED" "${display%/*}" status "$display" compatible | xargs)"
}

spi0=$(fdtget "$black" /aliases spi0)
uart1=$(fdtget "$black" /aliases serial1)
is "Debian's BeagleBone tree takes three cells a pin" "$(fdtget "$black" $PINMUX '#pinctrl-cells')" 2
while read -r panel compatible; do
	bone=$spi0 pi=/soc/spi@7e204000
	[[ $panel != *uart ]] || bone=$uart1 pi=/soc/serial@7e215040
	merge "$black" bone-3cell "$panel"
	is "$panel on a BeagleBone Black" "$(attachment)" "$bone okay $compatible"
	merge "$(debian_tree bcm2711-rpi-4-b)" pi-mainline "$panel"
	is "$panel on a Pi 4" "$(attachment)" "$pi okay $compatible"
done <<-END
	pt6302 princeton,pt6302
	pt6301 princeton,pt6301
	pt6315 princeton,pt6315
	pt6311 princeton,pt6311
	pt6312 princeton,pt6312
	dvd27 princeton,pt6315
	futaba futaba,8-md-06inkm
	futaba16 futaba,16-sd-13gink
	hcs12ss59t samsung,hcs-12ss59t
	ragingbits-uart ragingbits,vfd8-uart
END

# A pad's bit 5 enables its input and bit 4 chooses the pull-up; bits 0-2 are its mode.
merge "$black" bone-3cell pt6302
is "SPI0's pads: clock and D0 are inputs, all in mode 0" "$(pads_of "$spi0")" \
	'150 30 0,154 30 0,158 10 0,15c 10 0'
merge "$black" bone-2cell pt6302
is "SPI0's pads in two cells" "$(pads_of "$spi0")" '150 30,154 30,158 10,15c 10'
merge "$black" bone-3cell ragingbits-uart
is "UART1's pads: RX is an input" "$(pads_of "$uart1")" '180 30 0,184 10 0'
merge "$black" bone-2cell ragingbits-uart
is "UART1's pads in two cells" "$(pads_of "$uart1")" '180 30,184 10'

merge "$black" bone-3cell pt6301 digits=12 rows=1 brightness=3 speed=65536 reversed
is "the parameters are compiled in" "$(cells "$spi0/display@0" display-width-chars \
	"$spi0/display@0" display-height-chars "$spi0/display@0" default-brightness \
	"$spi0/display@0" spi-max-frequency)" 'c 1 3 10000'
ok "reversed too" fdtget "$MERGED" "$spi0/display@0" reversed
merge "$black" bone-3cell dvd27
is "the DVD 27's segments" "$(fdtget "$MERGED" "$spi0/display@0" princeton,segment-bits)" \
	'13 8 2 0 1 12 6 7 11 10 9 3 4 5'
merge "$black" bone-3cell dvd27 reversed=0
unlike "reversed=0 overrides a panel's own setting" "$(fdtget -p "$MERGED" "$spi0/display@0")" reversed
echo 'compatible = "princeton,pt6302"; reversed; princeton,reversed; retain-state-shutdown;' >"$RUN/both.dtsi"
merge "$black" bone-3cell "$RUN/both.dtsi" reversed=0 keep=0
is "under either name, and so does keep=0" "$(fdtget -p "$MERGED" "$spi0/display@0" | sort | xargs)" \
	'compatible phandle reg spi-max-frequency'
merge "$black" bone-3cell futaba keep
ok "keep retains the text at shutdown" fdtget "$MERGED" "$spi0/display@0" retain-state-shutdown

# BeagleBoard's trees have this label. Debian's have none.
gpio1=/ocp/interconnect@48000000/segment@0/target-module@4c000/gpio@0
cp "$black" "$RUN/labelled.dtb"
must fdtput -p -t s "$RUN/labelled.dtb" /__symbols__ gpio1 $gpio1
merge "$RUN/labelled.dtb" bone-3cell futaba reset=P9_12
is "reset=P9_12 is line 28 of gpio1, active low" "$(cells "$spi0/display@0" reset-gpios)" \
	"$(cells $gpio1 phandle) 1c 1"
is "and its pad is a GPIO" "$(pads_of "$spi0/display@0")" '78 10 7'

merge "$RUN/labelled.dtb" bone-3cell futaba reset=P9_12 en=P9_15 number=3
is "en=P9_15 is line 16 of gpio1, active high" "$(cells "$spi0/display@0" enable-gpios)" \
	"$(cells $gpio1 phandle) 10 0"
is "its pad is a GPIO that is pulled down" "$(pads_of "$spi0/display@0")" '78 10 7,40 0 7'
is "number=3 is compiled in" "$(cells "$spi0/display@0" linux,display-number)" 3
mv "$MERGED" "$RUN/first.dtb"
merge "$RUN/first.dtb" bone-3cell ragingbits-uart reset=P8_11 en=P8_12
is "a second display leaves the first its own" "$(pads_of "$spi0/display@0")" '78 10 7,40 0 7'
merge "$(debian_tree bcm2711-rpi-4-b)" pi-mainline futaba cs=1 en=24
gpio=$(cells "$(labelled gpio)" phandle)
is "en=24 on a Pi" "$(cells /soc/spi@7e204000/display@1 enable-gpios)" "$gpio 18 0"
is "cs=1, compiled in" "$(cells /soc/spi@7e204000/display@1 reg)" 1

# The pins of the bus: data, clock, select, and keys if it has them; then the display's mode.
three_pins() {
	local name
	for name in mosi sck cs miso; do
		cells /spi-90 $name-gpios 2>/dev/null
	done
	fdtget -p "$MERGED" /spi-90/display@0 | grep 3wire
}

merge "$(debian_tree bcm2711-rpi-4-b)" pi-mainline dvd27 data=17 clock=27 select=22 keys=23
is "three GPIOs and keys on a Pi" "$(three_pins | xargs)" "$gpio 11 0 $gpio 1b 0 $gpio 16 1 $gpio 17 0"
is "which leave SPI0 off" "$(fdtget "$MERGED" /soc/spi@7e204000 status)" disabled
merge "$RUN/labelled.dtb" bone-3cell dvd27 data=P8_11 clock=P8_12 select=P8_15 keys=data
gpio=$(cells $gpio1 phandle)
is "three GPIOs with keys on the data wire, on a BeagleBone" "$(three_pins | xargs)" \
	"$gpio d 0 $gpio c 0 $gpio f 1 spi-3wire"
is "where that wire's pad is an input too" "$(pads_of /spi-90)" '34 30 7,30 10 7,3c 10 7'

# BeagleBoard's older trees for the PocketBeagle have a helper that holds each pad.
cp "$(debian_tree am335x-pocketbeagle)" "$RUN/pocket.dtb"
must fdtput -p -t s "$RUN/pocket.dtb" /__symbols__ gpio1 $gpio1
for pin in P1_{06,08,10,12} P2_{08,09,11,24,33}; do
	must fdtput -p -t s "$RUN/pocket.dtb" "/ocp/${pin}_pinmux" status okay
done

held_pins() {
	local helper
	for helper in $(fdtget -l "$MERGED" /ocp | grep _pinmux | sort); do
		[[ $(fdtget "$MERGED" "/ocp/$helper" status) == disabled ]] || echo "${helper%_*}"
	done | xargs
}

merge "$RUN/pocket.dtb" bone-2cell futaba reset=P2_08 en=P2_33
is "a PocketBeagle's helpers give up SPI0, reset and EN" "$(held_pins)" 'P2_09 P2_11 P2_24'
is "and its P2_08 is the Black's P9_12" "$(pads_of "$spi0/display@0")" '78 17,34 7'
merge "$RUN/pocket.dtb" bone-2cell ragingbits-uart
is "or they give up UART1" "$(held_pins)" 'P1_06 P1_08 P1_10 P1_12 P2_08 P2_24 P2_33'

# A live tree, with no Bluetooth node.
mkdir -p "$RUN/sys/firmware/devicetree/base"
merge "$(debian_tree bcm2836-rpi-2-b)" pi-mainline ragingbits-uart
is "a Pi without Bluetooth has the UART module on its PL011" "$(attachment)" \
	'/soc/serial@7e201000 okay ragingbits,vfd8-uart'

# Only the Pi's firmware applies parameters. Each is a phandle, then its target as text.
parameter_targets() {
	fdtget -t bx "$1" /__overrides__ "$2" | xargs printf '\\x%s' | xargs -0 printf |
		grep -aoE '[a-z][a-z,-]+(:[0-9]|\?)|[+!][0-9=+]+' | xargs
}

ok "every overlay compiles" scripts/build-overlays "$RUN/all"
while read -r name targets; do
	is "the Pi's parameter $name" "$(parameter_targets "$RUN/all/raspberry-pi/vfd-pt6302.dtbo" "$name")" "$targets"
done <<-'END'
	cs reg:0 !1=2
	digits display-width-chars:0
	rows display-height-chars:0
	reversed reversed? princeton,reversed?
	brightness default-brightness:0
	speed spi-max-frequency:0
	reset +9 reset-gpios:4
	en +10 enable-gpios:4
	number linux,display-number:0
	keep retain-state-shutdown?
	rom princeton,rom-mask:0
END
is "the Pi Foundation's overlay needs only labels that every model has" \
	"$(fdtget -p "$RUN/all/raspberry-pi/vfd-pt6302.dtbo" /__fixups__ | sort | xargs)" 'gpio spi0 spidev0 spidev1'

done_testing
