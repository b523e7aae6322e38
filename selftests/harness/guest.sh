# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Boot GUEST_SCRIPT on GUEST_KERNEL as its "# @name value" lines ask, working in RUN.
#
#   @kernels   One run on each; by default "stock debug". $KERNEL says which.
#   @tier      "slow" keeps a suite, of the host too, out of "make test".
#   @boot      "own". By default, suites that ask for the same machine take turns in one boot.
#   @packages  Debian packages, unpacked with their libraries
#   @modules   Modules of a Debian kernel
#   @files     More of the tree
#   @overlay   Overlay sources to apply to QEMU's device tree before boot
#   @leaks     "yes" scans with kmemleak once the modules are unloaded.
#   @kunit     "yes" adds the KUnit modules.
#   @cpus      "2" runs two CPUs in parallel, on the host's clock.
#   @icount    "off" uses the host's clock.
#   @memory    Megabytes; the default is 256.
#   @timeout   Host seconds; the default is 900, and 1800 for a host suite.
#   @env       Variables to pass in from the host
#   @append    Kernel arguments
#   @qemu      QEMU arguments, in which $RUN is the run's folder
#   @include   A file whose headers count too

GUEST_HEADERS='packages|overlay|files|qemu|append|cpus|icount|timeout|memory'
GUEST_HEADERS+='|env|kernels|modules|kunit|leaks|include|tier|boot'
KERNEL_REPORT='^(\[[^]]*\] +)?(WARNING:|BUG:|UBSAN:|INFO: |OF: ERROR|rcu: INFO|Internal error'
KERNEL_REPORT+='|Kernel panic|Call trace:|unreferenced object|kmemleak: [0-9]+ new)'

# header FILE NAME [DEFAULT]: the values of that header, one a line.
header() {
	local values
	values=$(sed -n "s/^# @$2  *//p" "$1")
	echo "${values:-${3:-}}"
}

# wanted NAME [DEFAULT]: that header of the script, of its includes and of GUEST_INCLUDE.
wanted() {
	# shellcheck disable=SC2046 # A list.
	header <(cat "$GUEST_SCRIPT" ${GUEST_INCLUDE:+"$GUEST_INCLUDE"} \
		$(header "$GUEST_SCRIPT" include)) "$@"
}

guest_kernels() {
	wanted kernels 'stock debug' | paste -sd ' '
}

check_headers() {
	if grep '^# @' "$GUEST_SCRIPT" | grep -vE "^# @($GUEST_HEADERS) " >&2; then
		die "$GUEST_SCRIPT: unknown header"
	fi
}

# kmemleak makes a guest half as slow again, so it is on only where asked for.
kernel_arguments() {
	if [[ $GUEST_KERNEL == *-amd64 ]]; then echo console=ttyS0; else echo console=ttyAMA0; fi
	echo loglevel=5 panic=-1 oops=panic printk.devkmsg=on 8250.nr_uarts=8
	# These spare the emulator work.
	echo pty.legacy_count=0 cryptomgr.notests norandmaps
	[[ -n ${LEAKS:-$(wanted leaks)} ]] || echo kmemleak=off
	wanted append
}

guest_settings() {
	local name
	printf 'SCRIPT=%q\n' "/vfd/${GUEST_SCRIPT#"$TOP"/}"
	printf 'LEAKS=%q\n' "${LEAKS:-$(wanted leaks)}"
	printf 'export KERNEL=%q\n' "$GUEST_KERNEL"
	for name in INTERACTIVE COVERAGE $(wanted env); do
		[[ ! -v $name ]] || printf 'export %s=%q\n' "$name" "${!name}"
	done
}

# shellcheck disable=SC2046 # Headers hold lists and patterns.
make_initramfs() {
	local root=$RUN/root packages
	packages=$(packages_archive $(wanted packages | xargs -n 1 | sort -u))
	stage_system "$root"
	stage_modules "$root" "$GUEST_KERNEL" "$(wanted kunit)" $(wanted modules)
	cp -r --parents -t "$root/vfd" selftests/lib $(compgen -G examples) $(wanted files)
	[[ ! -d $root/vfd/tools ]] || compile_python "$root" /vfd/tools
	install -D "$GUEST_SCRIPT" "$root/vfd/${GUEST_SCRIPT#"$TOP"/}"
	guest_settings >"$root/etc/guest"
	pack_folder "$root" | cat "$packages" - >"$RUN/initramfs"
	rm -r "$root"
}

# Fill the array "qemu" with a command that lacks only a console.
prepare_guest() {
	local image extra source
	check_headers
	need_packages cpio kmod xz-utils device-tree-compiler
	image=$(kernel_image "$GUEST_KERNEL")
	make_initramfs
	if [[ $GUEST_KERNEL == *-amd64 ]]; then
		need_packages qemu-system-x86
		qemu=(qemu-system-x86_64 -M pc)
	else
		need_packages qemu-system-arm
		qemu=(qemu-system-aarch64 -M virt -cpu cortex-a53)
	fi
	qemu+=(-smp "$(wanted cpus 1)" -m "$(wanted memory 256)" -nodefaults -display none -no-reboot)
	if [[ -n $(wanted overlay) ]]; then
		"${qemu[@]}" -M dumpdtb="$RUN/dtb" 2>/dev/null
		for source in $(wanted overlay); do
			compile_overlay "$source" "$RUN/dtbo"
			fdtoverlay -i "$RUN/dtb" -o "$RUN/dtb" "$RUN/dtbo"
		done
		qemu+=(-dtb "$RUN/dtb")
	fi
	# Counted time runs the CPUs in turn, which would hide races.
	if [[ $(wanted cpus 1) == 1 && $(wanted icount on) == on && -z ${INTERACTIVE:-} ]]; then
		qemu+=(-icount 'shift=0,sleep=off' -rtc clock=vm)
	fi
	read -rd '' -a extra < <(wanted qemu) || true
	# Relative, because a socket's path may have only 107 bytes.
	qemu+=(-kernel "$image" -initrd "$RUN/initramfs" "${extra[@]//\$RUN/${RUN#"$TOP"/}}"
		-append "$(kernel_arguments | paste -sd ' ')")
}

stop_guest() {
	[[ -z ${emulator:-} ]] || kill "$emulator" 2>/dev/null || true
	rm -f "$RUN/initramfs"
}

# Fail, and say why, unless the guest ended in order and its kernel reported nothing.
judge_guest() {
	local log=$RUN/console.log first status
	sed -i 's/\r$//' "$log"
	first=$(grep -anEm 1 "$KERNEL_REPORT" "$log" | cut -d : -f 1) || true
	if [[ -n $first ]]; then
		tail -n "+$((first > 3 ? first - 3 : 1))" "$log" | sed -n 1,150p >&2
		die "the kernel reported a fault"
	fi
	if ! grep -aqE 'reboot: (Power down|System halted)' "$log"; then
		tail -n 20 "$log" >&2
		(($1 != 124)) || die "the guest timed out"
		die "the guest did not power off (QEMU's status: $1)"
	fi
	# There is none if the script itself powered off.
	status=$(sed -n 's/.*guest: exit status //p' "$log")
	return "${status:-0}"
}

# Boot, copy the script's output to ours, and unpack its /out in RUN/out.
run_guest() {
	local qemu status=0
	prepare_guest
	trap stop_guest EXIT
	: >"$RUN/output"
	: >"$RUN/console.log"
	timeout -k 5 "${TIMEOUT:-$(wanted timeout 900)}" "${qemu[0]}" -serial "file:$RUN/console.log" \
		-chardev "file,id=output,path=$RUN/output" -device pci-serial,addr=0x10,chardev=output \
		-chardev "file,id=files,path=$RUN/out.tgz" -device pci-serial,addr=0x11,chardev=files \
		"${qemu[@]:1}" </dev/null &
	emulator=$!
	tail -n +1 -s 0.1 -f --pid="$emulator" "$RUN/output" &
	wait "$emulator" || status=$?
	emulator=
	wait $!
	mkdir "$RUN/out"
	[[ ! -s $RUN/out.tgz ]] || tar -xzmf "$RUN/out.tgz" -C "$RUN/out"
	judge_guest $status
}

# Boot with the guest's console on our terminal. Ctrl-] x ends a stuck guest.
run_guest_on_terminal() {
	local qemu
	prepare_guest
	say "Starting the guest"
	timeout --foreground 12h "${qemu[@]}" -serial mon:stdio -echr 0x1d
}
