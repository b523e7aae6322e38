#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# vfd-setup check on a sample board, mended one stage at a time; which kernels get the driver.
. selftests/harness/host.sh
. selftests/lib/board.sh

running() {
	board_file /proc/sys/kernel/osrelease '%s\n' "$1"
}

give_headers() {
	local release
	for release; do
		board_file "/lib/modules/$release/build/Makefile" ''
	done
}

# stops_at NAME STAGE FAULT CURE
stops_at() {
	fails "$1" "(^|"$'\n'")FAIL  $2: +[^"$'\n'"]*$3.*"$'\n'"Cure: .*$4" setup check
}

new_board pi4
while read -r release package; do
	running "$release"
	stops_at "no headers for $release" headers none "sudo apt install $package( |$)"
done <<-END
	6.12.25+rpt-rpi-v6 linux-headers-rpi-v6
	6.1.0-rpi7-rpi-v7 linux-headers-rpi-v7
	6.12.25+rpt-rpi-2712 linux-headers-rpi-2712
	5.10.103-v7l+ raspberrypi-kernel-headers
	6.1.21+ raspberrypi-kernel-headers
	5.10.168-ti-r72 linux-headers-5.10.168-ti-r72
	6.12.58-current-sunxi64 linux-headers-current-sunxi64
	6.1.115-vendor-rk35xx linux-headers-vendor-rk35xx
	6.18.0-rc3-edge-rockchip64 linux-headers-edge-rockchip64
	6.17.0-1003-raspi linux-headers-6.17.0-1003-raspi
END
running 5.15.93-sunxi64
board_file /etc/armbian-release 'BOARD=orangepizero2\nBRANCH=current\n'
stops_at "an older Armbian kernel, without its branch in its name" headers none linux-headers-current-sunxi64
running 6.12.75-v7l+
stops_at "a Pi's kernel that no package has" headers none rpi-source
running 5.15.61-v7+
board_file /boot/.firmware_revision abc
stops_at "an older one from rpi-update" headers none rpi-source
running 6.12.75-v7l+
board_file /etc/os-release 'VOLUMIO_VERSION="4.062"\n'
stops_at "Volumio's" headers none 'volumio kernelsource$'
for release in 4.19.94-ti-r42 5.4.83-v7+; do
	running $release
	give_headers $release
	stops_at "$release is too old, with headers too" headers 'needs Linux 5.10' upgrade
done
refused 'needs Linux 5.10' enable pt6302

# A board, the 32-bit kernel that is installed, its modules, and whether it can boot that.
while read -r model image modules advice; do
	new_board "$model"
	running 6.12.47+rpt-rpi-v8
	board_file /bin/bash '\x7fELF\x01'
	board_file "/boot/firmware/$image" ''
	board_file "/lib/modules/6.12.47+rpt-rpi-$modules/modules.dep" ''
	said=$(setup check)
	is "a 32-bit system on a $model with $image and $modules modules: $advice" \
		"$(grep -oE 'arm_64bit=0|64-bit image' <<<"$said" | head -n 1)" "$advice"
done <<-END
	pi4 kernel7l.img v7l arm_64bit=0
	pi4 kernel7.img v7 64-bit image
	pi4 kernel7l.img v7 64-bit image
	pi4 kernel7.img v7l 64-bit image
	pi3 kernel7.img v7 arm_64bit=0
	pi5 kernel7l.img v7l 64-bit image
END

new_board pi4
running 6.6.51+rpt-rpi-v8
give_headers 6.6.51+rpt-rpi-v8
stops_at "the module was never installed" module 'not installed' 'sudo make install'
board_file /var/lib/dkms/vfd/0/source ''
stops_at "the module was not built for this kernel" module 'not installed' \
	'dkms autoinstall -k 6.6.51\+rpt-rpi-v8'

board_file /lib/modules/6.6.51+rpt-rpi-v8/modules.dep 'updates/dkms/vfd-core.ko.xz:\n'
stops_at "no overlay is enabled" overlay 'no display' 'vfd-setup enable'
must setup enable pt6302 >/dev/null
stops_at "the overlay is enabled but not loaded" overlay 'not loaded' reboot
mv "$OVERLAYS/vfd-pt6302.dtbo" "$RUN"
stops_at "the overlay's file is gone" overlay 'vfd-pt6302.dtbo is missing' 'vfd-setup enable'
mv "$RUN/vfd-pt6302.dtbo" "$OVERLAYS"
sed -i 's/^dtoverlay=vfd/#&/' "$CONFIG"
stops_at "its line has been made a comment" overlay 'line for pt6302' 'vfd-setup enable'
must setup enable pt6302 >/dev/null
put_strings /soc/spi/display@0/compatible futaba,8-md-06inkm
stops_at "the panel before it is still running" overlay 'not loaded' reboot

put_strings /soc/spi/display@0/compatible princeton,pt6302
put_cell /soc/spi/display@0/reg 0
put_strings /soc/spi/can@0/compatible microchip,mcp2515
put_cell /soc/spi/can@0/reg 0
stops_at "the chip select is taken" 'chip select' 'chip select 0 is taken by can@0' 'disable cs0.* cs=1'
put_strings /soc/spi/can@0/status disabled
put_strings /soc/spi/status disabled
stops_at "the controller is off" 'chip select' '/soc/spi is disabled' 'boot setting'

device=/sys/bus/spi/devices/spi0.0
board_file $device/modalias 'spi:pt6302\n'
ln -s "$LIVE_TREE/soc/spi/display@0" "$BOARD_ROOT$device/of_node"
board_file /sys/module/vfd_core/refcnt 1
stops_at "the kernel lacks what the chip's module needs" binding 'no module vfd-pt6302' 'kernel options'
board_file /lib/modules/6.6.51+rpt-rpi-v8/modules.dep 'updates/dkms/vfd-%s.ko.xz:\n' core pt6302
stops_at "the chip's module is not loaded" binding 'vfd-pt6302 is not loaded' "modprobe 'spi:pt6302'"
board_file /sys/bus/spi/drivers/vfd-pt6302/bind ''
board_file /sys/kernel/debug/devices_deferred 'spi0.1\tspi: another reason\n'
stops_at "the driver has refused it" binding 'has not accepted spi0.0' 'dmesg'
board_file /sys/kernel/debug/devices_deferred 'spi0.0\tspi: wait for supplier gpio@20\n'
stops_at "the driver waits for a pin" binding 'spi0.0 waits .*supplier gpio@20' 'other pins'
board_file /lib/modules/6.6.51+rpt-rpi-v8/modules.alias 'alias spi:pt6302 vfd_other_name\n'
stops_at "the kernel's index names a chip's module" binding 'no module vfd-other-name' 'kernel options'
mkdir "$BOARD_ROOT$device/driver"
like "a check that passes points to the pins that nothing drives" "$(SUDO_USER=root setup check)" \
	'reset=PIN.*en=PIN.*in order'
put_cell /soc/spi/display@0/reset-gpios 1
put_cell /soc/spi/display@0/vdd-supply 2
unlike "and not to those that are driven" "$(SUDO_USER=root setup check)" 'PIN|FAIL'
enable pt6302 reset=25
append dtoverlay=gpio-ir,gpio_pin=25
stops_at "a clash that was added later" overlay "reset=25: .* 'dtoverlay=gpio-ir,gpio_pin=25'" 'another pin'

new_board pi4
board_file /sys/module/vfd_core/refcnt 1
enable futaba data=17 clock=27 select=22
put_strings /spi-90/compatible spi-gpio-paced
put_strings /spi-90/display@0/compatible futaba,8-md-06inkm
stops_at "three GPIOs, on a kernel without their driver" 'chip select' 'no module vfd-spi-gpio' 'install again'
enable ragingbits-uart
must setup disable gpio >/dev/null
append dtoverlay=disable-bt
stops_at "Bluetooth was switched off later" overlay "'dtoverlay=disable-bt' .* another UART" 'vfd-setup enable'

new_board pi4
running 6.1.21+
board_file /sys/module/vfd_core/refcnt 1
put_strings /soc/serial1/display/compatible ragingbits,vfd8-uart
device=/sys/bus/serial/devices/serial0-0
board_file $device/modalias 'of:NdisplayT(null)Cragingbits,vfd8-uart\n'
ln -s "$LIVE_TREE/soc/serial1/display" "$BOARD_ROOT$device/of_node"
board_file /proc/cmdline 'console=ttyS0,115200 console=tty1\n'
stops_at "the console is on the display's UART" 'chip select' 'serial console' cmdline.txt
like "with a module, missing headers are only a note" "$(setup check)" '^note  headers'

new_board bone-new
board_file /sys/module/vfd_core/refcnt 1
put_strings /ocp/spi/display@0/compatible princeton,pt6302
put_property "$PINMUX/vfd-clock-pins/pinctrl-single,pins" '%8s' ''
stops_at "a new kernel reads pins in another format" overlay 'pinmux format' 'vfd-setup enable'

new_board bone-new
board_file /sys/module/vfd_core/refcnt 1
must setup enable pt6302 >/dev/null
echo enable_uboot_overlays=0 >>"$CONFIG"
stops_at "a later line switches overlays off" overlay "'enable_uboot_overlays=0'" 'remove it'
sed -i 's/^enable_uboot_overlays=0/uboot_overlay_addr5=cape.dtbo/' "$CONFIG"
stops_at "another overlay has its place" overlay "'uboot_overlay_addr5=cape.dtbo'" 'remove it'

new_board pi4
board_file /sys/module/vfd_core/initstate live
like "the driver of 0.2.0 is noted, even with no display" "$(setup check)" 'note +module: .*older.*reboot'
ok "an overlay is enabled beside it" setup enable futaba en=24
ok "and disabled" setup disable
board_file /sys/bus/spi/devices/spi1.0/modalias spi:spidev
refused 'older.*reboot' enable futaba spi=spi1.0
board_file /sys/module/vfd_core/version 0.3.0
like "a driver with a version is not" "$(setup check)" 'ok +module'

built_for() {
	PYTHONPATH=tools /usr/bin/python3 -c 'import sys; from vfd.setup import kernels, system
print(*sorted(kernels.wanted_kernels(system.System(sys.argv[1]))))' "$BOARD_ROOT"
}

new_board pi4
give_headers 6.{6.9,6.51,12.25}+rpt-rpi-{v8,2712}
board_file /lib/modules/6.18.1+rpt-rpi-v8/modules.dep ''
running 6.6.51+rpt-rpi-2712
is "the install builds for the running kernel and newer ones, for every model of Pi" "$(built_for)" \
	"$(echo 6.{12.25,6.51}+rpt-rpi-{2712,v8})"
running 6.1.0-9-amd64
give_headers 4.19.118-v7+
is "in a chroot, for all that have headers and are new enough" "$(built_for | wc -w)" 6

done_testing
