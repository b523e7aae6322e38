# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Allocations that fail, on the debug kernel.

# aim_faults_at PREFIX DEPTH: fail only those within so many calls of our functions
# whose names start so. The rest are the kernel's own, by the thousand.
aim_faults_at() {
	local code kind
	mapfile -t code < <(sed -nE "s/ [tT] $1.*\[vfd_.*//p" /proc/kallsyms | sort)
	echo N >/sys/kernel/debug/failslab/ignore-gfp-wait
	for kind in /sys/kernel/debug/fail*; do
		echo 0 >"$kind/verbose"
		echo "$2" >"$kind/stacktrace-depth"
		echo "0x${code[0]}" >"$kind/require-start"
		printf '%#x\n' $((0x${code[-1]} + 4096)) >"$kind/require-end"
	done
}

# write_failing N FILE TEXT: fail the Nth allocation, and count a write that fails in
# FAILED_WRITES. Return 1 if the write made fewer allocations.
# shellcheck disable=SC2094 # It is a counter, not a file to be rewritten.
write_failing() {
	local left
	{
		echo "$1" >&3
		echo "$3" >&4 || ((++FAILED_WRITES))
		read -r left </proc/self/fail-nth
		echo 0 >&3
	} 3>/proc/self/fail-nth 4>"$2" 2>/dev/null
	((left == 0))
}
