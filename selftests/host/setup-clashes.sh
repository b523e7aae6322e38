#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# vfd-setup enable names the line that has a pin or chip select, and only such a line.
. selftests/harness/host.sh
. selftests/lib/board.sh

# try_cases MODEL: each line of input is the lines of the configuration, the panel with its
# parameters, and the number of the line that clashes; 0 if none does.
try_cases() {
	local lines panel culprit said before
	new_board "$1"
	cp "$CONFIG" "$RUN/plain"
	while read -r lines panel culprit; do
		IFS=';' read -ra lines <<<"$lines"
		printf '%s\n' "${lines[@]}" | cat "$RUN/plain" - >"$CONFIG"
		if ((culprit)); then
			before=$(<"$CONFIG")
			said=$(setup enable "${panel%%,*}" "${panel#*,}" 2>&1)
			[[ $?:$(<"$CONFIG")$(ls "$OVERLAYS") == "1:$before"!(*vfd-*) ]] || said="not refused cleanly"
			like "$1: $panel clashes with ${lines[*]}" "$said" "taken by '${lines[culprit - 1]}' in $CONFIG; "
		else
			said=$(setup -n enable "${panel%%,*}" "${panel#*,}" 2>&1 >/dev/null)
			is "$1: $panel goes with ${lines[*]}" "$?$said" 0
		fi
	done
}

shopt -s extglob
three=data=17,clock=27,select=22
try_cases pi4 <<-END
	dtoverlay=gpio-ir,gpio_pin=25 pt6302,reset=25 1
	dtoverlay=gpio-ir,gpio_pin=25 pt6302,reset=18 0
	dtoverlay=gpio-ir pt6302,en=18 1
	dtoverlay=gpio-ir:gpio_pin=0x19 pt6302,reset=25 1
	dtoverlay=gpio-ir;dtparam=gpio_pin=25 pt6302,reset=25 2
	dtoverlay=gpio-ir;dtoverlay=;dtparam=gpio_pin=25 pt6302,reset=25 0
	dtoverlay=gpio-ir,gpio_pin=10 pt6302,cs=0 1
	#dtoverlay=gpio-ir;dtoverlay=unheard-of,gpio_pin=18;gpio=18=op,dh pt6302,reset=18 0
	[pi5];dtoverlay=gpio-ir;[none];[pi4];dtoverlay=pwm pt6302,reset=18 0
	[pi5];[pi4];dtoverlay=gpio-ir pt6302,reset=18 3
	[cm4];dtoverlay=gpio-ir pt6302,reset=18 0
	dtoverlay=hifiberry-dac pt6302,reset=18 1
	dtoverlay=hifiberry-dac futaba,reset=25,en=3 0
	dtoverlay=hifiberry-dacplus futaba,reset=25,en=3 1
	dtoverlay=iqaudio-dacplus futaba,$three 1
	dtoverlay=mcp2515-can0 pt6302,cs=0 1
	dtoverlay=mcp2515-can0 pt6302,cs=1,reset=24 0
	dtoverlay=mcp2515-can0 pt6302,cs=1,reset=25 1
	dtoverlay=mcp2515-can0 pt6302,$three 0
	dtoverlay=mcp2515-can0 ragingbits-uart,reset=9 1
	dtoverlay=mcp2515,spi0-1 pt6302,cs=1 1
	dtoverlay=mcp2515,spi1-0 pt6302,cs=0 0
	dtoverlay=ads7846,cs=0 pt6302,cs=0 1
	dtoverlay=spi0-0cs pt6302,cs=0 1
	dtoverlay=spi0-1cs pt6302,cs=1 1
	dtoverlay=spi0-1cs,no_miso;dtoverlay=gpio-key,gpio=7;dtoverlay=pwm,pin=9 pt6302,cs=0 0
	dtoverlay=spi0-2cs,cs1_pin=25 ragingbits-uart,reset=25 1
	dtparam=spi=on pt6302,cs=0 0
	dtparam=spi=on pt6302,data=10,clock=11,select=8 1
	dtparam=spi=on;dtparam=spi=off pt6302,data=10,clock=11,select=8 0
	dtparam=audio=on,i2c_arm=on dvd27,$three,keys=2 1
	dtoverlay=i2c-rtc,ds3231,i2c3 pt6302,reset=2 0
	enable_uart=1 pt6302,reset=15 1
	dtoverlay=uart1 ragingbits-uart,reset=25 0
	dtoverlay=spi5-1cs ragingbits-uart,reset=25 1
	dtoverlay=uart2 pt6302,reset=4 0
END
try_cases pi5 <<-END
	dtoverlay=uart2 pt6302,reset=4 1
	dtoverlay=hifiberry-dac pt6302,reset=2 0
	dtparam=uart0=on pt6302,reset=14 1
END

new_board pi4
append 'dtoverlay=mcp2515-can0 # the CAN HAT'
refused 'chip select 0 is taken .* for cs=1, or data=' enable pt6302
append dtoverlay=spi0-2cs,cs1_pin=6
enable pt6302 cs=1
like "a chip select that has been moved is pointed out" "$(<"$RUN/said")" 'chip select to GPIO 6'
refused "reset=6: GPIO 6 is taken" enable pt6302 cs=1 reset=6

new_board pi4
board_file /proc/cmdline 'console=ttyS0,115200 quiet\n'
refused "serial console, 'console=ttyS0,115200' in .*/proc/cmdline" enable pt6302 reset=14
board_file /boot/firmware/cmdline.txt 'console=tty1\n'
ok "a console that the next boot will not have is no clash" setup -n enable pt6302 reset=14
board_file /boot/firmware/cmdline.txt 'console=serial0,115200 console=tty1\n'
refused "'console=serial0,115200' in .*cmdline.txt" enable pt6302 en=15
put_strings /__symbols__/uart1 /soc/serial1
put_strings /soc/serial1/status disabled
ok "nor is one on a UART that is off" setup -n enable pt6302 reset=14

append dtoverlay=disable-bt
refused 'serial console' enable pt6302 reset=14
enable ragingbits-uart
like "disable-bt counts before it has been booted" "$(added)" 'vfd-ragingbits-uart-nobt\|'
like "and is named" "$(<"$RUN/said")" "'dtoverlay=disable-bt' in $CONFIG"
sed -i /disable-bt/d "$CONFIG"
put_strings /aliases/serial0 /soc/serial0
put_strings /__symbols__/bt /soc/serial0/bluetooth
enable ragingbits-uart
like "so does its removal" "$(added)" 'vfd-ragingbits-uart\|'

new_board pi4
enable pt6302 reset=25 en=24
refused 'select=24: that pin belongs to pt6302 on cs0' enable dvd27 data=17 clock=27 select=24
refused 'data=10: that pin belongs to pt6302 on cs0' enable dvd27 data=10 clock=27 select=22
enable dvd27 data=17 clock=27 select=22 keys=14
refused 'en=27: that pin belongs to dvd27 on gpio.*disable gpio' enable futaba cs=1 en=27
refused 'needs GPIO 14, which belongs to dvd27' enable ragingbits-uart

new_board pi4
board_file /etc/udev/rules.d/90-vfd-spi4.0.rules '%s\n' 'RUN+="vfd-setup attach pt6302 reset=25 en=14 spi=%k 2>&1"'
refused 'en=25: that pin belongs to pt6302 on spi4.0' enable futaba en=25
refused 'needs GPIO 14, which belongs to pt6302 on spi4.0' enable ragingbits-uart
ok "a udev rule leaves the other pins free" setup enable futaba en=24

new_board bone-old
board_file /lib/firmware/BB-I2C1-00A0.dtbo '%s\0' P9_17_pinmux P9_18_pinmux
board_file /boot/dtbs/5.10.168-ti-r72/overlays/BB-W1.dtbo '%s\0' P9_12_pinmux
append uboot_overlay_addr0=BB-W1.dtbo uboot_overlay_addr1=BB-UART1-00A0.dtbo
refused "needs P9_17, which is taken by 'uboot_overlay_addr4=" enable pt6302
refused "P9_12 is taken by 'uboot_overlay_addr0=BB-W1.dtbo'" enable ragingbits-uart reset=P9_12
refused "P9_24 is taken by 'uboot_overlay_addr1=" enable pt6302 data=P8_11 clock=P8_12 select=P9_24
ok "a BeagleBone's other overlays leave the other pins free" setup enable ragingbits-uart reset=P9_15
refused 'belongs to ragingbits-uart' enable pt6302 data=P8_11 clock=P8_12 select=P9_15

done_testing
