# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_VFD) += vfd-core.o
vfd-core-y := chardev.o core.o escape.o flush.o leds.o parse.o power.o properties.o rom.o \
	      schedule.o screen.o sysfs.o sysfs-rows.o terminal.o unicode.o utf8.o view.o
vfd-core-$(CONFIG_SPI_MASTER) += font.o matrix.o plan.o spi.o spi-matrix.o

obj-$(CONFIG_VFD_FUTABA) += vfd-futaba.o
vfd-futaba-y := futaba.o

obj-$(CONFIG_VFD_PT6301) += vfd-pt6301.o
vfd-pt6301-y := pt6301.o

obj-$(CONFIG_VFD_PT6302) += vfd-pt6302.o
vfd-pt6302-y := pt6302.o

obj-$(CONFIG_VFD_PT6315) += vfd-pt6315.o
vfd-pt6315-y := font14.o pt6315.o pt6315-debugfs.o pt6315-keypad.o pt6315-wiring.o segments.o

obj-$(CONFIG_VFD_RAGINGBITS) += vfd-ragingbits.o
vfd-ragingbits-y := ragingbits-display.o ragingbits-link.o ragingbits-protocol.o ragingbits-rtc.o
