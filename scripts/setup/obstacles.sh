# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What else on this board stands in the way of a panel that is being enabled.

# U-Boot has no tree left to boot with after an overlay whose label it cannot find.
need_description_labels() {
	local label
	[[ -d $ROOT$TREE ]] || return 0
	for label in $(fdtget -p "$SCRATCH/overlay" /__fixups__ 2>/dev/null); do
		[[ ! $PANEL_TEXT =~ \&${label}[^A-Za-z0-9_] || $(labelled_node "$label") ]] ||
			die "$PANEL refers to &$label, and the running device tree has no such label"
	done
}

# slot_has_reset SLOT PIN. A BeagleBone's parameters are only in its compiled overlay.
slot_has_reset() {
	if config_is_for_pi; then
		[[ ${SLOT_LINES[$1]} =~ [,=]reset=$2[^0-9] ]]
	else
		grep -sqaF "$2_pinmux" "$(slot_overlay "$1")"
	fi
}

# slot_uses_pin SLOT PIN
slot_uses_pin() {
	bus_uses_pin "${1/cs?/spi}" "$2" || slot_has_reset "$@"
}

# For a panel whose own slot has been cleared.
need_free_pins() {
	local slot pin other reset=${PARAMETERS[reset]-}
	for slot in "${!SLOT_PANEL[@]}"; do
		other="${SLOT_PANEL[$slot]} on $slot; to remove that: sudo vfd-setup disable $slot"
		[[ -z $reset ]] || ! slot_uses_pin "$slot" "$reset" || die "reset=$reset: that pin belongs to $other"
		config_is_for_pi || continue
		for pin in ${PI_BUS_PINS[$BUS]}; do
			! slot_has_reset "$slot" "$pin" || die "this needs GPIO $pin, which resets $other"
		done
	done
}

# The settings of a text, less those in the section of some model.
settings_for_all() {
	settings_in "$1" | awk '/^\[/ { other = !/^\[all\]/ } { sub(/[ \t]+$/, "") } !other'
}

# The first line outside the block that undoes one of the block's, or that one undoes.
clashing_line() {
	local ours theirs others
	while read -r ours; do
		case $ours in
		enable_*) others=$AFTER ;;
		uboot_overlay_addr*) others=$(settings_for_all "$BEFORE" | sed '/=$/d')$'\n'$AFTER ;;
		*) continue ;;
		esac
		theirs=$(settings_for_all "$others" | sed -n "/^${ours%%=*}=/p" | tail -n 1)
		[[ -z $theirs || $theirs == "$ours" ]] || { echo "$theirs" && return; }
	done < <(
		printf '%s' "${SLOT_LINES[@]}"
		config_is_for_pi || echo enable_uboot_overlays=1
	)
}

warn_of_stray_overlays() {
	local line
	while read -r line; do
		[[ $line != *[=/]vfd-* ]] || warn "$CONFIG also has '$line', which only you can remove"
	done < <(settings_in "$BEFORE"$'\n'"$AFTER")
}

# mention_other_panels SLOT: whoever corrects cs= expects the display to move, not to be there twice.
mention_other_panels() {
	local slot
	for slot in "${SLOTS[@]}"; do
		[[ $slot == "$1" || ! -v SLOT_PANEL[$slot] ]] ||
			say "${SLOT_PANEL[$slot]} stays enabled on $slot; 'vfd-setup disable $slot' removes it."
	done
}

warn_of_obstacles() {
	local clash
	clash=$(clashing_line)
	[[ -z $clash ]] || warn "'$clash' in $CONFIG clashes with the display's settings; remove it"
	warn_of_stray_overlays
	[[ $BUS == spi ]] || ! console_is_on_header ||
		warn "the serial console is on the display's pins: $(console_cure)"
	[[ $BOARD != pi-mainline ]] ||
		warn "Debian rewrites config.txt with each kernel: copy the block to /etc/default/raspi-firmware-custom"
}
