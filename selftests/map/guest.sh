# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What a guest needs to run vfd-map and its scripted owner.
# @packages python3-minimal python3.11-minimal libpython3.11-stdlib device-tree-compiler
# @files tools dts fonts scripts/vfd-map selftests/map sim/chips/pt6315.c
# @memory 512
. selftests/lib/tube.sh

emulated() {
	PYTHONPATH=tools /usr/bin/python3 selftests/map/emulated.py "$@"
}

must modprobe -a vfd-pt6315 vfd-attach
modprobe -q evdev # unless it is built in
