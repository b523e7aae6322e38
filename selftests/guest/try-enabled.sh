#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# "vfd-setup try" on a display that has an overlay already.
# @include selftests/lib/owner.sh
# @include selftests/lib/python.sh
# @overlay selftests/guest/try-enabled.dtso
# @kernels stock
# @tier slow
. selftests/lib/owner.sh

must modprobe -a vfd-pt6302 vfd-futaba
tube_load
must tube_use mistaken
must tube_unbind
echo >$SIM_ROOT/violations # It has had a PT6302's commands.
must tube_use narrow
show MINE
fails "a width that the overlay rules out is refused" 'rules out digits=12' \
	setup try futaba digits=12 "spi=${SPI##*/}"
expect_text "and the display keeps its text" MINE
must setup try futaba digits=6 reversed "spi=${SPI##*/}" >/dev/null
tube_use narrow
expect_text "a narrower width and another direction are tried" 654321
must setup try off >/dev/null

tube_use mistaken || must tube_bind
converse "spi=${SPI##*/}"
like "a display that was enabled as the wrong kind is found too" "$STATUS $SAID" '^0 .*enable futaba spi'
must setup try off >/dev/null
echo >$SIM_ROOT/violations
is "and goes back to that driver" "$(holder)" vfd-pt6302:
must tube_unbind
echo >$SIM_ROOT/violations

must tube_use masked
[[ $SPI == */spi0.0 ]] || bail "the PT6302 is on $SPI"
converse --board pi
like "a PT6302 is tried with its overlay's mask, and the pin is not forgotten" "$STATUS $SAID" \
	$'^0 .*enable pt6302 rom=5 reset=PIN\n$'
is "with no other chip's commands" "$BROKEN" ''

echo 'compatible = "princeton,pt6302"; princeton,rom-mask = <5>; digit-grids = <0 1 2>;' >/tmp/own.dtsi
fails "a description that differs from the overlay's is refused" 'rules out the digit-grids of own' \
	setup try /tmp/own.dtsi spi=spi0.0

mkdir /boot
cat >/boot/config.txt <<-END
	# vfd-setup: begin ("vfd-setup disable" removes these lines)
	# vfd-setup: cs0 pt6302
	dtoverlay=vfd-pt6302,reset=25,rom=5
	# vfd-setup: end
END
like "a Pi's configuration says which pin that is" "$(setup --board pi try pt6302 rom=5)" 'rom=5 reset=25$'
fails "a pin of the overlay is not given to another display" 'en=25: that pin belongs to pt6302 on cs0' \
	setup --board pi try futaba spi=spi1.0 en=25
done_testing
