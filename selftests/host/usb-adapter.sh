#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What "make install" puts in place, on a PC with the UART module on a USB adapter.
# selftests/uart/laptop.sh is the guest's side.
# @tier slow
. selftests/harness/client-guest.sh

need_compiler stock-amd64
GUEST_CC=$(kernel_triplet stock-amd64)-gcc
root=$RUN/rootfs
stage_installation "$root"
run_guest_with selftests/uart/laptop.sh "$root"
