#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The parameters of vfd-setup, and the limits that it reads from the bindings.
. selftests/harness/host.sh
. selftests/lib/board.sh
need_packages cpp device-tree-compiler python3-yaml

new_board pi4
enable futaba reset=25 en=24 keep
is "reset, en and keep go on the overlay's line" "$(added)" '[all]|dtoverlay=vfd-futaba,reset=25,en=24,keep=1'
unlike "and need no reminder" "$(<"$RUN/said")" 'stays dark'
enable futaba
like "a command without them gets one" "$(<"$RUN/said")" 'stays dark without reset= or en='
refused 'from 0 to 27: the GPIO number, not the header pin' enable futaba en=32
refused 'en=25: reset=25 has that pin' enable futaba reset=25 en=25
refused 'en=11: .*bus uses' enable futaba en=11
refused 'digits=12: .* from 1 to 11' enable pt6312 digits=12
refused 'rows=2: futaba takes only 1$' enable futaba rows=2
refused 'rom=2: this chip has no choice of ROM' enable futaba rom=2
echo 'compatible = "princeton,pt6302"; vdd-supply = <&gpio>; princeton,digit-grids = <2 3 4>;' >"$RUN/own.dtsi"
refused 'en=24: own has a vdd-supply' enable "$RUN/own.dtsi" en=24
refused 'digits=4: own lists only 3' enable "$RUN/own.dtsi" digits=4

three=(data=17 clock=27 select=22)
enable dvd27 "${three[@]}" keys=data
is "three GPIOs take a display of their own" "$(added)" '[all]|dtoverlay=vfd-futaba|dtoverlay=vfd-dvd27-gpio'
like "whose pins are in its overlay" "$(installed_overlay vfd-dvd27-gpio)" 'mosi-gpios = <\S+ 0x11 .*spi-3wire'
must setup disable gpio >/dev/null
is "and which is disabled by that name" "$(added) $(ls "$OVERLAYS")" '[all]|dtoverlay=vfd-futaba vfd-futaba.dtbo'
refused 'select= is missing' enable dvd27 data=17 clock=27
refused 'clock=17: data=17 has that pin' enable dvd27 data=17 clock=17 select=22
refused 'keys=17: .* give keys=data' enable dvd27 "${three[@]}" keys=17
refused 'keys=data goes with data=' enable dvd27 keys=data
refused 'keys=23: this chip has no keys' enable futaba "${three[@]}" keys=23
refused 'cs=1 is a chip select of SPI0' enable dvd27 "${three[@]}" cs=1
refused 'data=data: must be a number' enable dvd27 data=data clock=27 select=22
refused 'data: the UART module takes only' enable ragingbits-uart "${three[@]}"

new_board bone-new
enable pt6302
enable pt6302 data=p8.7 clock=P8_08 select=P8_09
is "so they do on a BeagleBone" "$(added | grep -o 'vfd-[^.]*' | xargs)" 'vfd-pt6302 vfd-pt6302-gpio'
refused 'select=P8_03: must be one of' enable pt6302 data=P8_07 clock=P8_08 select=P8_03

new_board pi4
enable futaba reset=25 en=24 number=3
like "a number is the device that the user is told of" "$(<"$RUN/said")" '/dev/vfd3$'
refused 'number=3: that number belongs to futaba on cs0' enable pt6302 cs=1 number=3
refused 'number=256: must be a number from 0 to 255' enable pt6302 cs=1 number=256
refused 'reset is shared with futaba on cs0, so EN must be too: give en=24' enable futaba cs=1 reset=25 en=23
enable futaba cs=1 reset=25 en=24
is "two modules may share their reset and EN wires" "$(added)" \
	'[all]|dtoverlay=vfd-futaba,reset=25,en=24,number=3|dtoverlay=vfd-futaba,cs=1,reset=25,en=24'
refused 'tty: that is for the UART module' enable futaba tty=/dev/ttyUSB0
refused 'rows=2: dvd27 takes only 1' enable dvd27 rows=2

new_board bone-new
enable futaba reset=P9_12 en=P9_15 number=1
refused 'number=1: that number belongs' enable ragingbits-uart number=1
enable ragingbits-uart reset=P9_12 en=P9_15
is "on a BeagleBone, only the first takes the shared pads, and the second only its UART's" \
	"$(installed_overlay vfd-futaba | grep -c pinctrl-names) $(installed_overlay vfd-ragingbits-uart |
		grep -c pinctrl-names)" '2 1'
like "so the second is named when the first goes" "$(setup disable cs0 2>&1)" \
	'ragingbits-uart on uart shared P9_12 .* enable it again'

new_board pi4
cat >"$RUN/keys.dtsi" <<-END
	#include "dvd27.dtsi"
	leds { #address-cells = <2>; #size-cells = <0>; led@0,f { reg = <0 15>; function = "play"; }; };
	linux,keymap = <MATRIX_KEY(15, 1, KEY_PLAY)>;
END
enable "$RUN/keys.dtsi"
like "keys are written as in the binding, even after a child node" "$(installed_overlay vfd-custom-cs0)" \
	'linux,keymap = <0xf0100cf>;.*led@0,f'
sed -i 's/15, 1,/15, 2,/' "$RUN/keys.dtsi"
refused 'linux,keymap: there is no column 2, only 0 to 1' enable "$RUN/keys.dtsi"

# A copy of the tools, with a binding and a description that no script has heard of.
bindings=Documentation/devicetree/bindings/auxdisplay
mkdir "$RUN/tree"
must cp -r --parents scripts/vfd-setup scripts/gen-chips.py tools dts $bindings "$RUN/tree"
cat >"$RUN/tree/$bindings/acme,tube.yaml" <<-'END'
	description: |
	  Its predecessor acme,lamp had a
	  maximum: 3
	properties:
	  compatible:
	    oneOf:
	      - enum: ["acme,tube", "acme,wide"]
	      - items:
	          - const: clone,tube # sold as clone,valve too
	          - const: acme,tube
	  default-brightness:
	    maximum: 16
	  princeton,rom-mask:
	    enum:
	      - 1
	      - 2
	      - 7
	  reset-gpios: true
	allOf:
	  - $ref: vfd-common.yaml#
	  - if:
	      properties:
	        compatible:
	          contains:
	            const: acme,wide
	    then:
	      properties:
	        display-width-chars:
	          enum: [12, 16]
	        reset-gpios: false
	    else:
	      properties:
	        display-width-chars:
	          maximum: 6
END
echo 'compatible = "clone,tube", "acme,tube";' >"$RUN/tree/dts/panels/tube.dtsi"
echo 'compatible = "acme,wide";' >"$RUN/tree/dts/panels/wide.dtsi"
echo 'compatible = "acme,lamp";' >"$RUN/tree/dts/panels/lamp.dtsi"
new_board pi4
cd "$RUN/tree" || exit
must scripts/gen-chips.py
enable tube digits=6 brightness=16 reset=25 rom=7
is "a new chip needs only its binding and a description" "$(added)" \
	'[all]|dtoverlay=vfd-tube,digits=6,brightness=16,reset=25,rom=7'
like "its ROM mask can be compiled in" "$(setup overlay tube rom=2 | dtc -q -I dtb)" 'princeton,rom-mask = <0x02>'
refused 'digits=7: .* from 1 to 6' enable tube digits=7
refused 'brightness=17: .* from 0 to 16' enable tube brightness=17
refused 'rom=4: tube takes only 1, 2 or 7' enable tube rom=4
refused 'digits=14: wide takes only 12 or 16' enable wide digits=14
refused 'no reset pin' enable wide reset=25
refused 'needs a compatible, one of: acme,tube acme,wide clone,tube futaba' enable lamp

done_testing
