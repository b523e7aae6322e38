# SPDX-License-Identifier: GPL-2.0-only

# What guard() needs, and kernels before 6.5 lack.
ccflags-y += -std=gnu11 -Wno-declaration-after-statement

obj-$(CONFIG_VFD) += vfd-core.o
vfd-core-y := $(addprefix text/,cursor.o escape.o flicker.o hebrew.o pages.o parse.o screen.o \
				spell.o state.o terminal.o unicode.o utf8.o view.o window.o \
				writer.o)
vfd-core-y += render/rom.o
vfd-core-y += $(addprefix core/,chardev.o core.o device.o flush.o leds.o pin.o power.o \
				properties.o schedule.o sysfs.o sysfs-rows.o)
vfd-core-$(CONFIG_SPI_MASTER) += $(addprefix render/,coded.o demand.o font.o font14.o glide.o \
						     matrix.o segments.o slots.o)
vfd-core-$(CONFIG_SPI_MASTER) += bus/plan.o bus/spi.o bus/spi-matrix.o
vfd-core-$(CONFIG_GPIOLIB) += bus/ports.o

obj-$(CONFIG_VFD_ATTACH) += vfd-attach.o
vfd-attach-y := $(addprefix attach/,attach.o configfs.o gpios.o nodes.o tty.o)
vfd-attach-$(CONFIG_SPI_MASTER) += attach/spi.o

obj-$(CONFIG_VFD_FUTABA) += vfd-futaba.o
vfd-futaba-y := chips/futaba.o

obj-$(CONFIG_VFD_HCS12SS59T) += vfd-hcs12ss59t.o
vfd-hcs12ss59t-y := chips/hcs12ss59t.o

obj-$(CONFIG_VFD_M66004) += vfd-m66004.o
vfd-m66004-y := chips/m66004.o

obj-$(CONFIG_VFD_PT6301) += vfd-pt6301.o
vfd-pt6301-y := chips/pt6301.o

obj-$(CONFIG_VFD_PT6302) += vfd-pt6302.o
vfd-pt6302-y := chips/pt6302.o

obj-$(CONFIG_VFD_PT6314) += vfd-pt6314.o
vfd-pt6314-y := chips/pt6314.o

obj-$(CONFIG_VFD_PT6315) += vfd-pt6315.o
vfd-pt6315-y := $(addprefix chips/pt6315/,debugfs.o keypad.o pt6315.o wiring.o)

obj-$(CONFIG_VFD_RAGINGBITS) += vfd-ragingbits.o
vfd-ragingbits-y := $(addprefix chips/ragingbits/,display.o link.o protocol.o rtc.o tty.o)
vfd-ragingbits-$(CONFIG_SERIAL_DEV_BUS) += chips/ragingbits/serdev.o

obj-$(CONFIG_VFD_SPI_GPIO) += vfd-spi-gpio.o
vfd-spi-gpio-y := bus/spi-gpio.o
