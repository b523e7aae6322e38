#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What "make install" puts in place, on a PC with the UART module on a USB adapter.
# selftests/uart/laptop.sh is the guest's side.
# @tier slow
. selftests/harness/client-guest.sh

need_packages device-tree-compiler
need_compiler stock-amd64
root=$RUN/rootfs
CC=$(kernel_triplet stock-amd64)-gcc DESTDIR=$root scripts/install install
rm -r "$root/usr/src"
compile_python "$root" /usr/local
run_guest_with selftests/uart/laptop.sh "$root"
