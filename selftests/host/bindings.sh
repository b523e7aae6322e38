#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# dt-schema on the bindings, their examples, the merged overlays and wrong nodes.
# @tier slow
. selftests/lib/trees.sh
set -e
LINUX=$(linux_source)
need_packages dt-schema
set +e
shopt -s extglob

# Ours, among the kernel's that they refer to and those of the boards' buses.
SCHEMAS=$RUN/bindings
must cp -r Documentation/devicetree/bindings "$SCHEMAS"
(cd "$LINUX/Documentation/devicetree/bindings" && cp --parents -t "$SCHEMAS" \
	spi/{*peripheral-props,spi-controller,omap-spi}.yaml leds/common.yaml \
	input/{input,matrix-keymap}.yaml serial/serial.yaml) ||
	bail "the kernel's bindings are missing"
must dt-mk-schema -j -o "$RUN/schema.json" "$SCHEMAS" 2>"$RUN/schema.log"
unlike "the processed schema has all of ours" "$(<"$RUN/schema.log")" auxdisplay

# These tools report by printing, and exit with 0 all the same.
validate() {
	[[ -s ${*: -1} ]] || echo "there is no ${*: -1}"
	dt-validate -s "$RUN/schema.json" "$@" 2>&1 || echo "status $?"
}

compile() {
	cpp -nostdinc -undef -x assembler-with-cpp -I "$LINUX/include" | dtc -q -O dtb -o "$1"
}

is "the bindings are valid" \
	"$(dt-doc-validate -u "$SCHEMAS" "$SCHEMAS"/{auxdisplay/*,spi/*-paced.yaml} 2>&1 || echo failed)" ''
for binding in "$SCHEMAS"/auxdisplay/*,*.yaml "$SCHEMAS"/spi/*-paced.yaml; do
	dt-extract-example "$binding" | compile "$RUN/example-${binding##*/}.dtb" || bail "in $binding"
done
is "their examples are valid" "$(validate "$RUN"/example-*.dtb)" ''

is "every compatible of the drivers has a binding" \
	"$(grep -rhoP '\.compatible = "\K[^"]+' "$TOP/drivers" | sort)" \
	"$(grep -hoP '^ +(const:|-) \K((?!holtek,ht1651[125]|nec,upd1631[12])[a-z]+,\S*\d\S*|\S+-paced)$' \
		Documentation/devicetree/bindings/*/* | sort -u)"

complaints() {
	validate "$@" | sed -E 's/^\S+\.dtb: //' | sort -u
}

# Debian's own trees draw complaints; the overlays must add none.
for board in bone-3cell:am335x-boneblack pi-mainline:bcm2837-rpi-3-b; do
	base=$(debian_tree "${board#*:}")
	must merge "$base" "${board%:*}" ragingbits-uart
	mv "$MERGED" "$RUN/uart.dtb"
	must merge "$RUN/uart.dtb" "${board%:*}" pt6302
	is "the SPI and UART overlays are valid on ${board#*:}" \
		"$(comm -13 <(complaints "$base") <(complaints "$MERGED"))" ''
done
must merge "$base" pi-mainline dvd27 data=17 clock=27 select=22 keys=23 en=24 keep reversed
is "so is one for three GPIOs, with its parameters" "$(comm -13 <(complaints "$base") <(complaints "$MERGED"))" ''

# spi_bus: a tree with a display for each line of input, which is the inside of its node.
spi_bus() {
	local node number=0
	echo '/dts-v1/; / { bus { bus: spi { #address-cells = <1>; #size-cells = <0>; }; }; };'
	while read -r node; do
		echo "&bus { display@$number { reg = <0x$number>; spi-max-frequency = <500000>; }; };"
		printf '&bus { display@%d {\n%s\n}; };\n' $((number++)) "$node"
	done
}

printf '#include "%s"\n' "$TOP"/dts/panels/!(*uart).dtsi | spi_bus | compile "$RUN/panels.dtb"
is "every SPI panel is valid" "$(validate -l auxdisplay "$RUN/panels.dtb")" ''

# Each line is what the complaint must name, a compatible, and the rest of the node.
seven='princeton,segment-bits = <0 1 2 3 4 5 6>;'
icons='leds { #address-cells = <2>; #size-cells = <0>;'
digits='digits { #address-cells = <1>; #size-cells = <0>;'
wrong=$(
	cat <<-END
		display-width-chars princeton,pt6302 display-width-chars = <17>;
		display-height-chars princeton,pt6302 display-height-chars = <2>;
		initial-ports princeton,pt6302 princeton,initial-ports = <4>;
		digit-grids princeton,pt6302 princeton,digit-grids = <0 16>;
		function princeton,pt6302 $icons led@0,1 { reg = <0 1>; }; };
		grid-command princeton,pt6301 princeton,grid-command = [01 02 03 04 05 06 07 08 09];
		num-grids princeton,pt6301 princeton,num-grids = <12>;
		default-brightness futaba,8-md-06inkm default-brightness = <242>;
		digit-grids futaba,8-md-06inkm princeton,digit-grids = <0 16>;
		num-grids futaba,8-md-06inkm princeton,num-grids = <9>;
		num-grids futaba,16-sd-13gink num-grids = <16>;
		rom-mask princeton,pt6302 princeton,rom-mask = <4>;
		display-width-chars samsung,hcs-12ss59t display-width-chars = <13>;
		rom-mask princeton,pt6314 princeton,rom-mask = <3>;
		rom-mask nec,upd16314 princeton,rom-mask = <7>;
		rom-mask noritake,cu16029-uw1j princeton,rom-mask = <1>;
		display-width-chars princeton,pt6314 display-width-chars = <25>;
		num-grids mitsubishi,m66004 num-grids = <8>;
		initial-ports mitsubishi,m66004 mitsubishi,initial-ports = <4>;
		compatible holtek,ht16515 $seven
		segment-bits princeton,pt6315
		segment-bits princeton,pt6315 princeton,segment-bits = <0 1 2 3 4 5 6 7>;
		colon-segments princeton,pt6315 $seven princeton,colon-segments = <0 24>;
		segments princeton,pt6312 $digits digit@0 { reg = <0>; segments = <0 0>, <0 1>; }; };
		display-height-chars princeton,pt6312 $seven display-height-chars = <2>;
		num-grids princeton,pt6312 $seven princeton,num-grids = <12>;
	END
)
sed -E 's/^\S+ (\S+)/compatible = "\1";/' <<<"$wrong" | spi_bus | compile "$RUN/wrong.dtb"
validate -l auxdisplay "$RUN/wrong.dtb" >"$RUN/wrong.log"
count=0
while read -r property node; do
	like "refuses $node" "$(grep -F "display@$count: " "$RUN/wrong.log")" "$property"
	count=$((count + 1))
done <<<"$wrong"

done_testing
