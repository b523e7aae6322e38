# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The part of scripts/install that serves programs: the recipes, their systemd
# template, the kept settings and the LCDproc driver.

LCDPROC_UNIT=lib/systemd/system/vfd@lcdproc.service.d

# copy_with_prefix FILE FOLDER
copy_with_prefix() {
	local text
	text=$(<"$1")
	mkdir -p "$2"
	printf '%s\n' "${text//@PREFIX@/"$PREFIX"}" >"$2/${1##*/}"
}

# copy_config FILE ROOT: one that is there already is the user's.
copy_config() {
	[[ -e $2/etc/vfd/${1##*/} ]] || install -D -m 644 -t "$2/etc/vfd" "$1"
}

remove_config() {
	local config=$DESTDIR/etc/vfd/${1##*/}
	if diff -I ^DriverPath= "$1" "$config" &>/dev/null; then
		rm "$config"
	elif [[ -e $config ]]; then
		say "$config has been edited, and stays."
	fi
}

copy_recipes() {
	local prefix=$DESTDIR$PREFIX example name
	install -D -t "$prefix/share/vfd" examples/safe-to-unplug \
		systemd/{run-recipe,recipe-service,apply-settings,disable-recipes}
	for example in examples/*; do
		if [[ $example == *.@(sh|c|conf|yaml) ]]; then
			install -D -m 644 -t "$prefix/share/vfd/recipes" "$example"
		elif [[ -f $example ]]; then
			install -D -t "$prefix/share/vfd/recipes" "$example"
		fi
	done
	for name in player spectrum; do
		install -D -m 644 "systemd/$name.conf" "$prefix/lib/systemd/system/vfd@$name.service.d/vfd.conf"
	done
	copy_with_prefix systemd/vfd@.service "$prefix/lib/systemd/system"
	copy_with_prefix systemd/61-vfd-boot.rules "$prefix/lib/udev/rules.d"
	copy_config systemd/vfd.conf "$DESTDIR"
}

# Building modules needs no C library, so a machine may lack its headers.
copy_lcdproc() {
	local root=${LCDPROC_DESTDIR:-$DESTDIR} drivers
	# shellcheck disable=SC2086 # CC may have arguments.
	drivers=$(realpath -ms "$PREFIX/lib/$(${CC:-cc} -print-multiarch || true)/lcdproc")
	if ! lcdproc/build "$SCRATCH/lcdproc" "$drivers" 2>"$SCRATCH/errors"; then
		[[ ! $root ]] || die "the LCDproc driver does not compile: $(<"$SCRATCH/errors")"
		warn "the LCDproc driver is left out; for it, install gcc and libc6-dev, and then this again"
		return
	fi
	install -D -m 644 -t "$root$drivers" "$SCRATCH/lcdproc/vfd.so"
	install -D lcdproc/recipe "$root$PREFIX/share/vfd/recipes/lcdproc"
	install -D -m 644 lcdproc/service.conf "$root$PREFIX/$LCDPROC_UNIT/vfd.conf"
	copy_config "$SCRATCH/lcdproc/LCDd.conf" "$root"
}

# What is under share/vfd goes with the tools.
remove_clients() {
	local prefix=$DESTDIR$PREFIX
	[[ $DESTDIR ]] || systemd/disable-recipes
	rm -rf "$prefix"/lib/{,*/}lcdproc/vfd.so "${prefix:?}/$LCDPROC_UNIT" \
		"$prefix"/lib/systemd/system/vfd@{player,spectrum}.service.d \
		"$prefix"/lib/{systemd/system/vfd@.service,udev/rules.d/61-vfd-boot.rules}
	remove_config systemd/vfd.conf
	remove_config lcdproc/LCDd.conf
	rmdir "$DESTDIR/etc/vfd" "$prefix"/lib/{,*/}lcdproc "$prefix"/lib/systemd{/system,} \
		2>/dev/null || true
}
