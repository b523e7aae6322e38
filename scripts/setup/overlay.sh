# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# From a panel description and its parameters to a compiled overlay.
# shellcheck disable=SC2034 # The helpers share PANEL, BUS and PARAMETERS.

# For each compatible: bus, most digits, most rows, top brightness, has a reset pin, driver.
declare -gA CHIPS=(
	['princeton,pt6302']='spi 16 1 8 yes vfd-pt6302'
	['princeton,pt6301']='spi 20 2 961 yes vfd-pt6301'
	['princeton,pt6315']='spi 12 1 8 no vfd-pt6315'
	['princeton,pt6311']='spi 16 1 8 no vfd-pt6315'
	['princeton,pt6312']='spi 11 1 8 no vfd-pt6315'
	['futaba,8-md-06inkm']='spi 8 1 241 yes vfd-futaba'
	['ragingbits,vfd8-uart']='uart 8 1 0 yes vfd-ragingbits'
)

declare -gA PI_BUS_PINS=([spi]='7 8 9 10 11' [uart]='14 15')

# Header pins that nothing on a BeagleBone Black uses: pad offset, line of gpio1.
declare -gA BONE_PINS=(
	[P8_11]='0x034 13' [P8_12]='0x030 12' [P8_15]='0x03c 15' [P8_16]='0x038 14'
	[P9_12]='0x078 28' [P9_15]='0x040 16' [P9_23]='0x044 17'
)

PARAMETER_NAMES=(cs digits rows reversed brightness reset speed)
declare -gA PARAMETERS=()

bone_reset_pins() {
	printf '%s\n' "${!BONE_PINS[@]}" | sort | xargs
}

ready_panels() {
	basename -s .dtsi -- "$DATA"/dts/panels/*.dtsi
}

is_path() {
	[[ $1 == @(*/*|*.dtsi|*.dts) ]]
}

# A name that is safe in a boot file and in an #include line.
panel_name() {
	local name=${1##*/}
	name=${name%.dts?(i)}
	name=${name//[^A-Za-z0-9_-]/_}
	echo "${name:0:40}"
}

# The kernel's headers let a description use <dt-bindings/input/input.h>.
preprocess() {
	local modules
	modules=$ROOT/lib/modules/$(kernel_release)
	cpp -nostdinc -undef -x assembler-with-cpp -I "$SCRATCH" -I "$PANEL_FOLDER" \
		-I "$DATA/dts/panels" -I "$modules/source/include" -I "$modules/build/include" "$@"
}

find_panel() {
	if is_path "$1"; then
		[[ -f $1 && -r $1 ]] || die "cannot read $1"
		realpath -- "$1"
	else
		[[ -f $DATA/dts/panels/$1.dtsi ]] ||
			die "unknown panel '$1'; give the path of a .dtsi file, or one of: $(ready_panels | xargs)"
		echo "$DATA/dts/panels/$1.dtsi"
	fi
}

# load_panel NAME|PATH: sets PANEL, PANEL_TEXT, its chip's BUS and the limits of its parameters.
load_panel() {
	local file text compatible='compatible[[:space:]]*=[[:space:]]*"([^"]+)"'
	hash cpp dtc 2>/dev/null || die "a tool is missing: sudo apt install cpp device-tree-compiler"
	file=$(find_panel "$1")
	PANEL=$(panel_name "$file")
	PANEL_FOLDER=${file%/*}
	PANEL_IS_CUSTOM=
	! is_path "$1" || PANEL_IS_CUSTOM=1
	! read -r -d '' text <"$file" || die "$1 is not plain text (saved as UTF-16?)"
	cat -- "$file" >"$SCRATCH/$PANEL.panel"
	PANEL_TEXT=$(preprocess -P "$SCRATCH/$PANEL.panel") || die "$1 is not a panel description"
	[[ $PANEL_TEXT != */dts-v1/* ]] ||
		die "$1 is a whole tree or overlay; give only what is inside the display's node"
	[[ $PANEL_TEXT =~ $compatible && ${CHIPS[${BASH_REMATCH[1]}]-} ]] ||
		die "$1 needs a compatible, one of: ${!CHIPS[*]}"
	[[ ${PANEL_TEXT%%"${BASH_REMATCH[0]}"*} != *[^\&]\{* ]] ||
		die "$1 has a node around its compatible; give only what is inside the display's node"
	read -r BUS MAX_DIGITS MAX_ROWS MAX_BRIGHTNESS HAS_RESET _ <<<"${CHIPS[${BASH_REMATCH[1]}]}"
}

# set_number NAME VALUE MIN MAX
set_number() {
	if [[ ! $2 =~ ^[0-9]{1,9}$ ]] || ((10#$2 < $3 || 10#$2 > $4)); then
		die "$1=$2: must be a number from $3 to $4"
	fi
	PARAMETERS[$1]=$((10#$2))
}

set_flag() {
	case $2 in
	1 | y | yes | on | true) PARAMETERS[$1]=1 ;;
	0 | n | no | off | false) PARAMETERS[$1]=0 ;;
	*) die "$1=$2: must be 0 or 1" ;;
	esac
}

set_chip_select() {
	[[ $BOARD == pi* || $1 == 0 ]] || die "cs=$1: a BeagleBone's header has only chip select 0"
	set_number cs "$1" 0 1
}

# bus_uses_pin BUS GPIO, on a Pi
bus_uses_pin() {
	[[ " ${PI_BUS_PINS[$1]} " == *" $2 "* ]]
}

set_reset_pin() {
	[[ $HAS_RESET == yes ]] || die "reset=$1: this chip has no reset pin"
	if [[ $BOARD == bone-* ]]; then
		[[ $1 && ${BONE_PINS[$1]-} ]] || die "reset=$1: must be one of $(bone_reset_pins)"
		need_labels "reset=$1"
		[[ $(tree_strings /compatible) != *@(wireless|blue|pocket)* ]] ||
			warn "reset=$1: known to be free only on a BeagleBone Black; check this board's pins"
		PARAMETERS[reset]=$1
		return
	fi
	set_number reset "$1" 0 27
	! bus_uses_pin "$BUS" "${PARAMETERS[reset]}" || die "reset=$1: the display's bus uses that GPIO"
}

set_parameter() {
	[[ $BUS == spi || $1 == reset ]] || die "$1: the UART module takes only reset"
	case $1 in
	cs) set_chip_select "$2" ;;
	digits) set_number digits "$2" 1 "$MAX_DIGITS" ;;
	rows) set_number rows "$2" 1 "$MAX_ROWS" ;;
	reversed) set_flag reversed "$2" ;;
	brightness) set_number brightness "$2" 0 "$MAX_BRIGHTNESS" ;;
	reset) set_reset_pin "$2" ;;
	speed) set_number speed "$2" 10000 100000000 ;;
	*) die "unknown parameter '$1'; there are: ${PARAMETER_NAMES[*]}" ;;
	esac
}

# Takes "a=1 b=2", and config.txt's "a=1,b=2".
load_parameters() {
	local word setting settings
	PARAMETERS=()
	for word; do
		IFS=, read -r -d '' -a settings < <(printf '%s\0' "$word")
		for setting in "${settings[@]}"; do
			[[ $setting != reversed ]] || setting=reversed=1
			[[ $setting == *=* ]] || die "'$setting' is not NAME=VALUE"
			set_parameter "${setting%%=*}" "${setting#*=}"
		done
	done
}

# Where the display is attached: cs0, cs1 or uart. Each holds one display.
panel_slot() {
	if [[ $BUS == uart ]]; then
		echo uart
	else
		echo "cs${PARAMETERS[cs]-0}"
	fi
}

pi_variant_of_overlay() {
	case $BUS:$BOARD:$(header_uart) in
	spi:pi-mainline:*) echo mainline ;;
	uart:pi5:*) echo pi5 ;;
	uart:pi*:uart0) echo nobt ;;
	esac
}

overlay_name() {
	local variant
	variant=$(pi_variant_of_overlay)
	if [[ $PANEL_IS_CUSTOM ]]; then
		echo "vfd-custom-$(panel_slot)"
	else
		echo "vfd-$PANEL${variant:+-$variant}"
	fi
}

bone_macros() {
	local name pad line
	echo "-DPINCTRL_CELLS=$((${BOARD//[^0-9]/} - 1))"
	for name in digits rows reversed brightness speed; do
		[[ -z ${PARAMETERS[$name]-} ]] || echo "-D${name^^}=${PARAMETERS[$name]}"
	done
	[[ ${PARAMETERS[reset]-} ]] || return 0
	read -r pad line <<<"${BONE_PINS[${PARAMETERS[reset]}]}"
	printf '%s\n' "-DRESET_PAD=$pad" "-DRESET_LINE=$line" "-DRESET_HELPER=${PARAMETERS[reset]}_pinmux"
}

# compile_overlay FILE: the loaded panel, for BOARD.
compile_overlay() {
	local folder=raspberry-pi macros=() variant
	if [[ $BOARD == bone-* ]]; then
		folder=beaglebone
		mapfile -t macros < <(bone_macros)
	fi
	variant=$(pi_variant_of_overlay)
	preprocess "${macros[@]}" ${variant:+"-D${variant^^}"} "-DPANEL=\"$PANEL.panel\"" \
		"$DATA/dts/$folder/$BUS.dtso" | dtc -q -@ -I dts -O dtb -o "$1" ||
		die "the description of $PANEL does not compile"
}

# prepare_overlay PANEL [NAME=VALUE]...: compiles $SCRATCH/overlay.
prepare_overlay() {
	need_board
	make_scratch
	load_panel "$1"
	load_parameters "${@:2}"
	compile_overlay "$SCRATCH/overlay"
}

print_overlay() {
	[[ ! -t 1 ]] || die "an overlay is binary: redirect it to a file"
	prepare_overlay "$@"
	[[ $BOARD == bone-* || $# == 1 ]] || die "on a Pi, parameters go on the overlay's line in config.txt"
	cat "$SCRATCH/overlay"
}
