# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The commands enable and disable.

CHANGED=
LONGEST_CONFIG_LINE=80

# replace_file SOURCE TARGET: after a power cut TARGET is whole, old or new.
replace_file() {
	local target
	target=$(realpath -m -- "$2")
	if mkdir -p "${target%/*}" && cat "$1" >"$target.vfd-new"; then
		# FAT has no modes to copy.
		chmod --reference="$target" "$target.vfd-new" 2>/dev/null || true
		sync "$target.vfd-new" && mv -fT "$target.vfd-new" "$target" && sync "${target%/*}" && return
	fi
	rm -f "$target.vfd-new"
	die "could not write $2, which is as it was"
}

update_file() {
	! cmp -s "$1" "$2" || return 0
	CHANGED=1
	if [[ $DRY_RUN ]]; then
		say "Would write $2"
	else
		replace_file "$1" "$2"
		say "Wrote $2"
	fi
}

remove_file() {
	[[ -e $1 ]] || return 0
	if [[ $DRY_RUN ]]; then
		say "Would remove $1"
	else
		rm -- "$1"
		say "Removed $1"
	fi
}

need_write_access() {
	[[ $DRY_RUN || -w ${CONFIG%/*} ]] || die "cannot write to ${CONFIG%/*}; use sudo"
}

# A file that has lost its block may have lost more, so its last backup is kept too.
save_backup() {
	config_without_block >"$SCRATCH/backup"
	[[ $TEXT == *"$BLOCK_BEGIN"* || ! -f $1 ]] || cmp -s "$SCRATCH/backup" "$1" || update_file "$1" "$1.old"
	update_file "$SCRATCH/backup" "$1"
}

# drop_backups CONFIG BACKUP: those that hold nothing that CONFIG lacks.
drop_backups() {
	local backup
	for backup in "$2" "$2.old"; do
		! cmp -s "$1" "$backup" || { remove_file "$backup" && continue; }
		[[ ! -e $backup ]] || say "Kept $backup, which differs from ${CONFIG##*/}"
	done
}

# save_config OLD_OVERLAYS: writes the slots, then drops overlays that nothing names.
save_config() {
	local new=$SCRATCH/config backup=$CONFIG.vfd-backup overlay name
	if ((${#SLOT_PANEL[@]})); then
		config_with_block >"$new"
		save_backup "$backup"
	else
		config_without_block >"$new"
	fi
	update_file "$new" "$CONFIG"
	[[ -z $DRY_RUN ]] || diff -u --label "$CONFIG" --label "$CONFIG" "$CONFIG" "$new" || true
	while read -r overlay; do
		name=${overlay##*/}
		grep -qE "^[^#]*[=/]${name%.dtbo}([,:.[:space:]]|\$)" "$new" || remove_file "$overlay"
	done <<<"$1"
	((${#SLOT_PANEL[@]})) || drop_backups "$new" "$backup"
}

# Parameters that do not fit on the overlay's line go on dtparam lines after it.
pi_lines() {
	local line="dtoverlay=$1" name setting
	for name in "${PARAMETER_NAMES[@]}"; do
		[[ ${PARAMETERS[$name]-} ]] || continue
		setting=$name=${PARAMETERS[$name]}
		if ((${#line} + 1 + ${#setting} < LONGEST_CONFIG_LINE)); then
			line+=,$setting
		else
			echo "$line"
			line=dtparam=$setting
		fi
	done
	echo "$line"
	[[ $BUS == spi || $BOARD == pi5 ]] || echo enable_uart=1
}

bone_lines() {
	local taken number
	taken=$'\n'$(settings_in "$BEFORE"$'\n'"$AFTER"$'\n'"$(printf '%s' "${SLOT_LINES[@]}")")
	for number in 4 5 6 7; do
		[[ $taken != *$'\n'"uboot_overlay_addr$number="[^[:space:]]* ]] || continue
		echo "uboot_overlay_addr$number=/lib/firmware/$1.dtbo"
		return
	done
	die "uboot_overlay_addr4 to 7 are all in use in $CONFIG; free one"
}

report_outcome() {
	if [[ -z $CHANGED ]]; then
		say "Nothing to change."
	elif [[ -z $DRY_RUN ]]; then
		say "$1"
	fi
}

enable_panel() {
	local file old_overlays slot name lines
	prepare_overlay "$@"
	need_description_labels
	file=$(boot_config "$BOARD")
	[[ $file ]] || die "no config.txt or uEnv.txt for this board in $ROOT/boot; is it mounted?"
	read_config "$file"
	need_write_access
	old_overlays=$(enabled_overlays)
	slot=$(panel_slot)
	name=$(overlay_name)
	[[ ${SLOT_PANEL[$slot]-$PANEL} == "$PANEL" ]] || say "$PANEL replaces ${SLOT_PANEL[$slot]} on $slot."
	clear_slot "$slot"
	need_free_pins
	if config_is_for_pi; then
		lines=$(pi_lines "$name")
	else
		lines=$(bone_lines "$name")
	fi
	fill_slot "$slot" "$PANEL" "$lines"
	update_file "$SCRATCH/overlay" "$(overlay_folder)/$name.dtbo"
	save_config "$old_overlays"
	[[ -z $CHANGED ]] || mention_other_panels "$slot"
	warn_of_obstacles
	report_outcome "Reboot, then try: echo HELLO > /dev/vfd0"
}

disable_in_config() {
	local old_overlays slot count=${#SLOT_PANEL[@]}
	old_overlays=$(enabled_overlays)
	for slot in "${!SLOT_PANEL[@]}"; do
		[[ $1 && $1 != "${SLOT_PANEL[$slot]}" && $1 != "$slot" ]] ||
			clear_slot "$slot"
	done
	((${#SLOT_PANEL[@]} < count)) || return 0
	need_write_access
	save_config "$old_overlays"
}

# Needs no board, so that the package can be removed from a chroot.
disable_panels() {
	local family file name
	name=$(panel_name "${1-}")
	[[ $name || $# == 0 ]] || die "'$1' is not the name of a panel"
	make_scratch
	for family in pi bone; do
		file=$(boot_config "$family")
		[[ $file ]] || continue
		read_config "$file"
		disable_in_config "$name"
		warn_of_stray_overlays
	done
	[[ $CHANGED || -z $name ]] || die "$1 is not enabled"
	report_outcome "This takes effect at the next boot."
}
