# SPDX-License-Identifier: GPL-2.0-only
# Outside a kernel tree, this stands in for drivers/auxdisplay/vfd/Kconfig.
# dkms.conf must name the modules before they are built, so it has the same conditions.

export CONFIG_VFD := m
export CONFIG_VFD_FUTABA := $(if $(CONFIG_SPI_MASTER),m)
export CONFIG_VFD_PT6301 := $(if $(CONFIG_SPI_MASTER),m)
export CONFIG_VFD_PT6302 := $(if $(and $(CONFIG_SPI_MASTER),$(CONFIG_GPIOLIB)),m)
export CONFIG_VFD_PT6315 := $(if $(and $(CONFIG_SPI_MASTER),$(CONFIG_INPUT_MATRIXKMAP)),m)
export CONFIG_VFD_RAGINGBITS := $(if $(and $(CONFIG_SERIAL_DEV_BUS),$(CONFIG_RTC_CLASS)),m)

obj-m += drivers/auxdisplay/vfd/
# Not obj-$(VFD_SIM): "clean" would look for these folders, and DKMS has neither.
obj-m += $(if $(VFD_SIM),sim/) $(if $(VFD_KUNIT),kunit/)
