#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The enable command with which vfd-map ends, for a display that was there before it.
# @include selftests/lib/owner.sh
# @include selftests/lib/python.sh
# @overlay selftests/guest/map-bound.dtso
# @kernels stock
# @tier slow
. selftests/lib/owner.sh

# finish BOARD DISPLAY DESCRIPTION: vfd-map without its questions, which "map" has.
finish() {
	PYTHONPATH=tools /usr/bin/python3 - "$@" 2>&1 <<-'END'
		import sys
		from pathlib import Path
		from vfd.map.chips import PT6315
		from vfd.map.panel import LivePanel
		from vfd.setup import boards
		board, display, description = sys.argv[1:]
		boards._detect = lambda system: board
		with LivePanel(PT6315, str, Path("/tmp")) as panel:
		    panel.start_on(Path("/sys/class/misc", display), [])
		    panel.finish(description)
	END
}

must modprobe -a vfd-spi-gpio vfd-pt6315
tube_load
eventually "the overlay's display is there" vfd0 find /dev -name 'vfd*' -exec basename {} ';'
cp dts/panels/dvd27.dtsi /tmp/my.dtsi
sed 's/<13 8 2/<13 13 2/' /tmp/my.dtsi >/tmp/refused.dtsi
cp dts/panels/pt6315.dtsi /tmp/same.dtsi

like "on a Pi, an overlay's three GPIOs are named, and not their bus" "$(finish pi vfd0 /tmp/same.dtsi)" \
	'To keep it.*gave before.*enable /tmp/same.dtsi data=4 clock=3 select=2 keys=data$'
must setup try off >/dev/null
like "so are a BeagleBone's, where the result needs a reboot" "$(finish bone-2cell vfd0 /tmp/refused.dtsi)" \
	'enable /tmp/refused.dtsi data=P8_10 clock=P8_08 select=P8_07 keys=data && sudo reboot$'

WORDS='speed=100000 keep=1 data=P9_18 clock=P9_21 select=P9_22 keys=data number=4'
must setup --board bone-2cell try pt6315 digits=4 reversed=0 "${WORDS// /,}" >/dev/null
like "a tried display keeps its header pins and other parameters, but not its size" \
	"$(finish bone-2cell vfd4 /tmp/my.dtsi)" "To keep it:"$'\n'"  sudo vfd-setup enable /tmp/my.dtsi $WORDS\$"
TUBE=bare SIM=$SIM_ROOT/bare
use_display vfd4
expect_text "and has the new description" HELLO

echo 'enable-gpios = <&gpio1 5 0>;' | cat /tmp/my.dtsi - >/tmp/pin.dtsi
must setup try /tmp/pin.dtsi data=bare:4 clock=bare:3 select=bare:2 number=4 >/dev/null
like "a pin that its description named becomes a parameter" "$(finish '' vfd4 /tmp/my.dtsi)" \
	'enable /tmp/my.dtsi en=9030000.pl061:5 data=bare:4 clock=bare:3 select=bare:2 number=4$'
done_testing
