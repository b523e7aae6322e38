# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# A PC with the UART module on QEMU's USB adapter. QEMU joins the adapter to ttyS1,
# where the stand-in listens, and its own monitor to ttyS2, so that the guest can
# pull the plug. Source this after uart.sh.
# @modules uhci-hcd ftdi_sio
# @qemu -usb -chardev socket,id=module,path=$RUN/uart,server=on,wait=off
# @qemu -chardev socket,id=adapter,path=$RUN/uart -device isa-serial,index=1,chardev=module
# @qemu -chardev socket,id=monitor,path=$RUN/monitor,server=on,wait=off -mon monitor,mode=control
# @qemu -chardev socket,id=hand,path=$RUN/monitor -device isa-serial,index=2,chardev=hand

# usb_ask_qemu COMMAND [ARGUMENTS]
usb_ask_qemu() {
	local line
	echo "{\"execute\": \"$1\", \"arguments\": {${2-}}}" >&"$usb_monitor"
	while read -r line <&"$usb_monitor" && [[ $line != *'"return"'* ]]; do
		[[ $line != *'"error"'* ]] || bail "QEMU refused $1: $line"
	done
}

usb_start() {
	local port
	must modprobe -a uhci-hcd ftdi_sio vfd-sim-uart
	for port in /dev/ttyS{1,2}; do
		must stty -F "$port" 9600 raw -echo clocal
	done
	cat /dev/ttyS1 >"${UART_FW%/*}/wire" &
	cat "${UART_FW%/*}/wire" >/dev/ttyS1 &
	exec {usb_monitor}<>/dev/ttyS2
	usb_ask_qemu qmp_capabilities
}

usb_ports() {
	compgen -G '/dev/ttyUSB*'
}

# usb_plug NAME [USB-PORT]
usb_plug() {
	usb_ask_qemu device_add '"driver": "usb-serial", "id": "plug", "chardev": "adapter",
		"serial": "VFD1", "port": "'"${2:-1}"'"'
	eventually "$1" /dev/ttyUSB0 usb_ports
}

# usb_unplug NAME
usb_unplug() {
	usb_ask_qemu device_del '"id": "plug"'
	eventually "$1" '' usb_ports
}
