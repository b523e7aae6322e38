# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# For recipes in bash. Their display is whichever one standard output is. On
# anything else, such as a terminal, they print plain lines.

device=$(readlink /proc/$$/fd/1)
sys=/sys/class/misc/${device##*/}
if [[ -c $device && -e $sys/digits ]]; then
	digits=$(<"$sys/digits") rows=$(<"$sys/rows")
	home=$'\e[H' field=$'\e[L(' end_field=$'\e[L)'
else
	sys='' digits=80 rows=1 home='' field='' end_field=''
fi
exec {never}<> <(:)

# nap SECONDS: sleep, without starting a process.
nap() {
	read -rt "$1" -u "$never" || true
}

# clean NAME: turn the control characters in that variable into blanks. Do this
# to all text from outside, or it could darken the tube or redefine its glyphs.
clean() {
	local LC_ALL=C dirty=${!1:0:1000} rest=${!1:1000:1}
	# Cut between characters.
	while [[ $rest == [$'\x80'-$'\xbf'] && ${#dirty} -gt 997 ]]; do
		rest=${dirty: -1} dirty=${dirty%?}
	done
	dirty=${dirty//$'\xc2'[$'\x80'-$'\x9f']/ }
	printf -v "$1" %s "${dirty//[[:cntrl:]]/ }"
}

# page [NAME [PRIORITY]]: choose the page that show writes to, or the plain screen.
page() {
	[[ ! -e $sys/pages ]] || home=$'\e[LP'${1-}${2:+,$2}$';\e[H'
}

# show ROW [ROW]: replace the screen. A line too long for the display loses its
# end, but a display that has gone ends the recipe.
show() {
	local screen=$home$1
	((rows == 1)) || screen+=$'\n'${2-}
	printf '%s\n' "$screen" 2>/dev/null || printf '\n%s' "$home" || exit
}

# notice TEXT: show it over the screen for a moment.
notice() {
	if [[ $sys ]]; then
		printf '%s\n' "$1" >"$sys/notice"
	else
		show "$1"
	fi
}

# scrolling BEFORE TEXT [AFTER]: set $REPLY to a row in which only TEXT moves.
scrolling() {
	REPLY=$1$field$2$end_field${3-}
}

without_repeats() {
	local line last=''
	while IFS= read -r line; do
		[[ $line == "$last" ]] || printf '%s\n' "$line"
		last=$line
	done
}

# keep_following READER COMMAND...: give COMMAND's output to READER, for ever.
# COMMAND is started again when it ends, as it may when its server does.
keep_following() {
	local output errors
	exec {errors}> >(without_repeats >&2)
	while :; do
		exec {output}< <(exec "${@:2}" 2>&"$errors")
		followed=$!
		"$1" <&"$output"
		exec {output}<&-
		followed=''
		nap 2
	done
}

stop_following() {
	[[ ! ${followed-} ]] || kill "$followed" 2>/dev/null
}

# need COMMAND PACKAGE
need() {
	hash "$1" 2>/dev/null && return
	echo "${0##*/}: $1 is missing; sudo apt install $2" >&2
	exit 78
}
