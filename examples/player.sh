# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# For a music recipe of your own in bash: the song, the volume, and a clock in between.
# shellcheck source=examples/display.sh
. "${BASH_SOURCE[0]%/*}/display.sh" || exit

clock='' last_volume=''

stop_clock() {
	[[ $clock ]] || return 0
	kill "$clock" 2>/dev/null
	wait "$clock"
	clock=''
}

# show_stopped: the clock. It also ends when the display goes, and so do we.
show_stopped() {
	if [[ ! $clock ]]; then
		"${BASH_SOURCE[0]%/*}/clock" </dev/null &
		clock=$!
	elif ! kill -0 "$clock" 2>/dev/null; then
		wait "$clock"
		exit
	fi
}

# show_song SYMBOL ELAPSED TITLE ARTIST
show_song() {
	local title=$3 artist=$4 top
	clean title
	clean artist
	stop_clock
	if ((rows > 1)); then
		scrolling "$1 " "$title"
		top=$REPLY
		scrolling '' "$artist" " $2"
	elif ((digits >= 14)); then
		scrolling "$1 " "$title${artist:+ - $artist}" " $2"
	else
		# There is no room to keep the time in view, so it scrolls along.
		scrolling "$1 " "$title${artist:+ - $artist} $2"
	fi
	show "${top:-$REPLY}" "$REPLY"
}

# show_volume PERCENT: only when it changes. It is empty while it is not known.
show_volume() {
	[[ ! $1 || ! $last_volume || $1 == "$last_volume" ]] || notice "VOL $1"
	last_volume=$1
}

trap 'stop_following; stop_clock' EXIT
