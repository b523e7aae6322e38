# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Assertions that print TAP. Each takes the test's name first. They count in
# this shell, so one made in a pipeline or in $( ) breaks the plan.

tap_count=0
tap_failures=0
tap_output=${RUN:-/tmp}/tap-output.$$

diag() {
	local text=$*
	printf '# %s\n' "${text//$'\n'/$'\n'# }"
}

bail() {
	printf 'Bail out! %s\n' "$*"
	exit 1
}

# A library may define tap_check, a condition for every test: when that fails,
# so does the test, with TAP_DETAIL as the reason.
tap_condition_holds() {
	! declare -F tap_check >/dev/null || tap_check
}

pass() {
	if tap_condition_holds; then
		printf 'ok %d - %s\n' $((++tap_count)) "$1"
	else
		tap_print_failure "$1" "$TAP_DETAIL"
	fi
}

# fail NAME [DETAIL...]
fail() {
	tap_condition_holds || set -- "$@" "$TAP_DETAIL"
	tap_print_failure "$@"
}

tap_print_failure() {
	local detail
	printf 'not ok %d - %s\n' $((++tap_count)) "$1"
	tap_failures=$((tap_failures + 1))
	for detail in "${@:2}"; do
		diag "$detail"
	done
	return 1
}

# tap_verdict STATUS NAME GOT WANTED
tap_verdict() {
	if (($1 == 0)); then
		pass "$2"
	else
		fail "$2" "   got: '$3'" "wanted: $4"
	fi
}

# is NAME GOT WANTED
is() {
	local status=0
	[[ $# == 3 && $2 == "$3" ]] || status=1
	tap_verdict $status "$1" "$2" "'$3'"
}

# like NAME GOT REGEX
like() {
	local status=1
	[[ -n $3 && $2 =~ $3 ]] && status=0
	tap_verdict $status "$1" "$2" "a match of /$3/"
}

# unlike NAME GOT REGEX
unlike() {
	local status=0
	# A malformed expression gives 2, and must not pass as "no match".
	# shellcheck disable=SC2319
	[[ $2 =~ $3 ]] || status=$?
	tap_verdict $((status != 1)) "$1" "$2" "no match of /$3/"
}

# within NAME INTEGER MIN MAX
within() {
	local status=1
	[ "$2" -ge "$3" ] 2>/dev/null && [ "$2" -le "$4" ] && status=0
	tap_verdict $status "$1" "$2" "$3 to $4"
}

# ok NAME COMMAND...: COMMAND, run in this shell, succeeds.
ok() {
	(($# > 1)) || bail "no command for: $1"
	local tap_status=0
	"${@:2}" >"$tap_output" 2>&1 || tap_status=$?
	if ((tap_status == 0)); then
		pass "$1"
	else
		fail "$1" "status $tap_status from: ${*:2}" "$(<"$tap_output")"
	fi
}

# fails NAME REGEX COMMAND...: COMMAND fails, and says something that matches.
fails() {
	if "${@:3}" >"$tap_output" 2>&1; then
		fail "$1" "succeeded: ${*:3}" "$(<"$tap_output")"
	else
		like "$1" "$(<"$tap_output")" "$2"
	fi
}

# eventually NAME WANTED COMMAND...: COMMAND prints WANTED within WAIT_SECONDS.
eventually() {
	local tap_got tap_pause=1 tap_deadline=$((SECONDS + ${WAIT_SECONDS:-10}))
	while tap_got=$("${@:3}"); [[ $tap_got != "$2" ]] && ((SECONDS <= tap_deadline)); do
		sleep "0.0$tap_pause"
		((tap_pause >= 8)) || tap_pause=$((tap_pause * 2))
	done
	is "$1" "$tap_got" "$2"
}

# must COMMAND...: a step without which the suite cannot go on.
must() {
	"$@" || bail "status $? from: $*"
}

done_testing() {
	tap_condition_holds || tap_print_failure "nothing is wrong at the end" "$TAP_DETAIL"
	echo "1..$tap_count"
	exit $((tap_failures > 0))
}
