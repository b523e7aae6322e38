#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# vfd-setup enable and disable, on sample boot folders.
. selftests/harness/host.sh
. selftests/lib/board.sh

new_board pi4 sections.txt
enable pt6302 digits=12 reversed reset=25
is "the line goes under [all], after a model's section" "$(added)" \
	'[all]|dtoverlay=vfd-pt6302,digits=12,reversed=1,reset=25'
like "the overlay that it names is installed" "$(installed_overlay vfd-pt6302)" '"princeton,pt6302"'
ok "the backup is the file as it was" cmp "$CONFIG.vfd-backup" selftests/boot/sections.txt
enable dvd27 cs=1
enable ragingbits-uart
is "both chip selects and the UART take a display each" "$(added)" \
	"[all]|dtoverlay=vfd-pt6302,digits=12,reversed=1,reset=25|dtoverlay=vfd-dvd27,cs=1|$(
	)dtoverlay=vfd-ragingbits-uart|enable_uart=1"
ok "the backup still is the file as it was" cmp "$CONFIG.vfd-backup" selftests/boot/sections.txt
enable futaba
must setup disable ragingbits-uart >/dev/null
is "a panel replaces the one on its chip select, and one can be disabled alone" "$(added)" \
	'[all]|dtoverlay=vfd-futaba|dtoverlay=vfd-dvd27,cs=1'
is "overlays that are no longer named go" "$(cd "$OVERLAYS" && echo *)" 'vfd-dvd27.dtbo vfd-futaba.dtbo'
echo dtparam=i2c_arm=on >>"$CONFIG"
must setup disable >/dev/null
is "a setting added after the block stays, and stays out of the model's section" \
	"$(tail -n 3 "$CONFIG" | paste -sd '|')" 'arm_boost=1|[all]|dtparam=i2c_arm=on'

new_board pi4
enable pt6301 cs=1 digits=20,rows=2 reversed=yes brightness=961 reset=25 speed=250000
is "parameters that do not fit in 80 characters leave the line" "$(added)" '[all]|dtoverlay=vfd-pt6301-cs1'
like "and are compiled in" "$(installed_overlay vfd-pt6301-cs1)" \
	'display@1 .*frequency = <0x3d090>.*width-chars = <0x14>.*brightness = <0x3c1>.*reset-gpios = <\S+ 0x19 0x01>'
is "no line of the block is longer" "$(grep -c '.\{80\}' "$CONFIG")" 0
refused 'belongs to pt6301 on cs1' enable futaba en=25
enable pt6301 cs=1
is "they go when the panel is enabled anew" "$(grep -c speed "$CONFIG") $(ls "$OVERLAYS")" '0 vfd-pt6301.dtbo'
sed -i 's/^# vfd-setup: end/gpu_mem=64\n&/' "$CONFIG"
must setup disable >/dev/null
is "a line put inside the block by hand is kept" "$(<"$CONFIG")" \
	"$(<selftests/boot/plain.txt)"$'\ngpu_mem=64'
enable pt6302
sed -i 's/^# vfd-setup: end/dtoverlay=can\ndtparam=speed=2000000\ndtoverlay=vfd-mine\n&/' "$CONFIG"
enable pt6302 cs=1
said=$(setup disable 2>&1)
is "so are other overlays, with their parameters" "$(tail -n 3 "$CONFIG" | paste -sd '|')" \
	'dtoverlay=can|dtparam=speed=2000000|dtoverlay=vfd-mine'
like "and disable names the display that it leaves" "$said" "also has 'dtoverlay=vfd-mine'"

new_board pi4
enable pt6302
: >"$CONFIG"
enable pt6302
enable futaba
ok "the backup outlives the loss of config.txt" cmp "$CONFIG.vfd-backup.old" selftests/boot/plain.txt
like "and disable says that it stays" "$(setup disable)" 'Kept [^ ]*config.txt.vfd-backup.old'

new_board pi4
enable pt6302 reset=25
refused 'belongs to pt6302 on cs0.*disable cs0' enable pt6302 en=25 cs=1
refused 'belongs to pt6302 on cs0' enable ragingbits-uart reset=10
enable pt6302 reset=2 cs=1
like "a panel that stays on the other chip select is named" "$(<"$RUN/said")" 'pt6302 stays enabled on cs0'
enable pt6302 reset=14
refused 'needs GPIO 14, which resets pt6302' enable ragingbits-uart
refused 'not the name of a panel' disable pt6302/
refused 'not the name of a panel' disable ''
truncate -s -1 "$CONFIG"
echo dtparam=i2c_arm=on >>"$CONFIG"
refused 'a line of its own' disable

new_board pi4
board_file /boot/firmware/cmdline.txt 'console=tty1 console=serial0,115200\n'
enable ragingbits-uart
like "a card's cmdline.txt is searched for the console" "$(<"$RUN/said")" 'serial console'
printf '%s\n' 'enable_uart=1 ' '[pi0]' enable_uart=0 >>"$CONFIG"
enable ragingbits-uart
unlike "the same setting, or another model's, is no clash" "$(<"$RUN/said")" clashes
printf '%s\n' '[all]' enable_uart=0 >>"$CONFIG"
enable ragingbits-uart
like "a later line that undoes one is" "$(<"$RUN/said")" "'enable_uart=0' .* clashes"

new_board pi4 sections.txt
round_trip "model sections"
sed -i 's/$/\r/' "$CONFIG"
round_trip "CR LF"
truncate -s -2 "$CONFIG"
round_trip "CR LF and no last newline"
enable pt6302
is "in a CR LF file every line ends so" "$(grep -cv $'\r$' "$CONFIG")" 0
is "the last line is not joined to the block" "$(grep -cx $'arm_boost=1\r' "$CONFIG")" 1
new_board pi4
# shellcheck disable=SC2016 # Text that must not be expanded.
printf '\xef\xbb\xbf# caf\xe9 100%%s \\n $(x) *\n' >"$CONFIG"
round_trip "a byte-order mark, Latin-1 and shell characters"
: >"$CONFIG"
round_trip "an empty file"

new_board pi4
before=$(boot_state)
like "a dry run shows the new line" "$(setup -n enable futaba)" $'\n\\+dtoverlay=vfd-futaba\n'
is "and changes nothing" "$(boot_state)" "$before"
enable futaba
before=$(boot_state)
like "a dry run of disable shows the line going" "$(setup disable --dry-run)" $'\n-dtoverlay=vfd-futaba\n'
is "and changes nothing" "$(boot_state)" "$before"

ln "$CONFIG" "$RUN/old-config"
cp "$CONFIG" "$RUN/old-text"
enable futaba digits=6
ok "the file is replaced whole, never written in place" cmp "$RUN/old-config" "$RUN/old-text"
cp "$CONFIG" "$RUN/old-text"
ln -s /dev/full "$CONFIG.vfd-new"
fails "a full boot partition is reported" 'could not write .*config.txt' setup enable futaba
ok "and config.txt is as it was" cmp "$CONFIG" "$RUN/old-text"

new_board pi4
note='This file has moved to /boot/firmware/config.txt'
board_file /boot/config.txt '%s\n' "$note"
enable pt6302
is "the note at /boot/config.txt is left alone" "$(<"$BOARD_ROOT/boot/config.txt")" "$note"
rm -r "$BOARD_ROOT/boot/firmware"
refused 'is it mounted' enable pt6302
cp selftests/boot/plain.txt "$BOARD_ROOT/boot/config.txt"
enable pt6302
ok "before bookworm the overlay goes in /boot/overlays" test -s "$BOARD_ROOT/boot/overlays/vfd-pt6302.dtbo"

new_board pi2
enable ragingbits-uart
like "without Bluetooth the UART module goes on uart0" "$(installed_overlay vfd-ragingbits-uart-nobt)" \
	'uart0 = "/fragment@0:target'
new_board pi5
board_file /proc/cmdline 'console=ttyAMA0,115200 quiet\n'
enable ragingbits-uart reset=4
is "the Pi 5 has a UART overlay of its own" "$(added)" '[all]|dtoverlay=vfd-ragingbits-uart-pi5,reset=4'
like "a console on the same pins gets a warning" "$(<"$RUN/said")" 'serial console .*cmdline.txt'
new_board pi4
rm "$LIVE_TREE/__symbols__/spi0"
enable pt6302
is "a mainline tree gets the mainline overlay" "$(added)" '[all]|dtoverlay=vfd-pt6302-mainline'

new_board bone-old
round_trip uEnv.txt
enable pt6302
enable ragingbits-uart
is "a BeagleBone's overlays take the free places" "$(added)" \
	'uboot_overlay_addr5=/lib/firmware/vfd-pt6302.dtbo|uboot_overlay_addr6=/lib/firmware/vfd-ragingbits-uart.dtbo'
like "an old tree gets two cells a pin" "$(installed_overlay vfd-pt6302)" '<0x150 0x30>'
refused 'only chip select 0' enable pt6302 cs=1
refused 'one of P8_07 .* P9_30$' enable pt6302 reset=25
enable pt6302 reset=P9_15
refused 'belongs to pt6302 on cs0' enable ragingbits-uart en=P9_15
ok "a header pin is not taken for the Pi's GPIO of that number" setup enable ragingbits-uart
echo 'compatible = "princeton,pt6302"; reset-gpios = <&gpio 25 1>;' >"$RUN/labels.dtsi"
refused 'refers to &gpio,' enable "$RUN/labels.dtsi"
sed -i 's/&gpio/&1/' "$RUN/labels.dtsi"
ok "a label that the board has is taken" setup enable "$RUN/labels.dtsi"
rm -r "$LIVE_TREE/__symbols__"
refused 'needs a device tree with labels' enable pt6302 reset=P9_12
new_board bone-new
sed -i 's/^enable_uboot/#&/; s/^#\(uboot_overlay_addr5=\).*/\1/' "$CONFIG"
enable futaba
unlike "an empty place is free" "$(added)$(<"$RUN/said")" 'addr6|clashes'
like "a new tree gets three" "$(installed_overlay vfd-futaba)" '<0x150 0x30 0x00>'
like "overlays are switched on if they were off" "$(added)" '^enable_uboot_overlays=1\|'
printf 'uboot_overlay_addr%d=x.dtbo\n' 6 7 >>"$CONFIG"
refused 'all in use' enable ragingbits-uart

new_board pi4
printf '%s\r\n' '/* mine */' 'compatible = "princeton,pt6312";' 'princeton,segment-bits = <6 5 4 3 2 1 0>;' \
	>"$RUN/my panel.dtsi"
enable "$RUN/my panel.dtsi" cs=1
is "a user's own description is enabled" "$(added)" '[all]|dtoverlay=vfd-custom-cs1,cs=1'
like "with its properties" "$(installed_overlay vfd-custom-cs1)" 'segment-bits = <0x06 0x05 0x04 0x03 '
must setup disable "$RUN/my panel.dtsi" >/dev/null
ok "and disabled by the same path" cmp "$CONFIG" selftests/boot/plain.txt

echo 'compatible = "acme,lcd";' >"$RUN/foreign.dtsi"
echo 'compatible = "princeton,pt6302"; oops' >"$RUN/broken.dtsi"
echo '/dts-v1/; / { compatible = "princeton,pt6302"; };' >"$RUN/whole.dts"
cd "$RUN" && ln -s "$TOP/scripts" . || exit
refused 'needs a compatible' enable foreign.dtsi
refused 'does not compile' enable broken.dtsi
refused 'inside the display' enable whole.dts
echo 'display@0 { compatible = "princeton,pt6302"; };' >node.dtsi
refused 'inside the display' enable node.dtsi
iconv -t UTF-16 "$TOP/dts/panels/futaba.dtsi" >wide.dtsi
refused 'UTF-16' enable wide.dtsi
refused 'cannot read' enable absent.dtsi
refused 'unknown panel.* pt6302' enable pt9999
refused 'needs a panel' enable
refused 'from 1 to 16' enable pt6302 digits=17
refused 'from 0 to 8' enable pt6302 brightness=-1
refused 'must be 0 or 1' enable pt6302 reversed=maybe
refused 'bus uses that GPIO' enable pt6302 reset=10
refused 'no reset pin' enable dvd27 reset=25
refused 'takes only reset' enable ragingbits-uart digits=4
refused 'unknown parameter' enable pt6302 colour=red
refused 'is not enabled' disable futaba
refused 'unknown option' enable pt6302 --force
enable pt6302
sed -i '/^# vfd-setup: end/d' "$CONFIG"
refused 'damaged' enable futaba
iconv -t UTF-16 "$TOP/selftests/boot/plain.txt" >"$CONFIG"
refused 'UTF-16' enable pt6302
tr '\n' '\r' <"$TOP/selftests/boot/plain.txt" >"$CONFIG"
refused 'CR alone' enable pt6302
rm "$CONFIG"
refused 'is it mounted' enable pt6302
put_strings /compatible acme,board
refused 'not a Raspberry Pi or BeagleBone' enable pt6302

help=$(setup --help)
manual=$(sed 's/\\-/-/g' "$TOP/Documentation/man/vfd-setup.1")
unnamed=
for word in $(basename -s .dtsi "$TOP"/dts/panels/*) \
	$(grep -oE -- '--[a-z-]+|[a-z]+=' <<<"$help"); do
	[[ $help == *"$word"* && $manual == *"$word"* ]] || unnamed+=" $word"
done
is "the help and the manual name every panel, option and parameter" "$unnamed" ''

done_testing
