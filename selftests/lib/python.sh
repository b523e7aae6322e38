# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Include this for /usr/bin/python3, its library and our package in a guest.
# @packages python3-minimal python3.11-minimal libpython3.11-stdlib
# @files tools
