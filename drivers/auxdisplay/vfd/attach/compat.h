/* SPDX-License-Identifier: GPL-2.0-only */
/* The newest kernel's calls that only vfd-attach needs. Not needed in a kernel tree. */
#ifndef VFD_ATTACH_COMPAT_H
#define VFD_ATTACH_COMPAT_H

#include <linux/gpio/driver.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/spi/spi.h>
#include <linux/tty.h>
#include <linux/version.h>

#include "../compat.h"

#ifndef N_DEVELOPMENT
#define N_DEVELOPMENT 29
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(5, 12, 0)
#define tty_kopen_exclusive tty_kopen
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(5, 13, 0)
static inline int vfd_add_software_node(struct device *dev, const struct software_node *node)
{
	if (dev->of_node)
		dev->fwnode = of_fwnode_handle(dev->of_node);
	if (dev->fwnode && (is_software_node(dev->fwnode) ||
			    is_software_node(dev->fwnode->secondary)))
		return -EBUSY;

	set_secondary_fwnode(dev, software_node_fwnode(node));

	return 0;
}

#define device_add_software_node vfd_add_software_node
#define device_remove_software_node(dev) set_secondary_fwnode(dev, NULL)
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(5, 14, 0)
#define tty_register_ldisc(ops) tty_register_ldisc(N_DEVELOPMENT, ops)
#define tty_unregister_ldisc(ops) tty_unregister_ldisc((ops)->num)
#define vfd_tty_flags_t char

/* This one is for SPI devices only. */
static inline int vfd_spi_driver_attach(struct device_driver *driver, struct device *dev)
{
	const char *override = driver->name;
	int bound;

	device_lock(dev);
	swap(override, to_spi_device(dev)->driver_override);
	device_unlock(dev);

	bound = device_attach(dev);

	device_lock(dev);
	swap(override, to_spi_device(dev)->driver_override);
	device_unlock(dev);

	return bound > 0 ? 0 : -ENXIO;
}

#define device_driver_attach vfd_spi_driver_attach
#elif LINUX_VERSION_CODE < KERNEL_VERSION(6, 6, 0)
#define vfd_tty_flags_t const char
#else
#define vfd_tty_flags_t const u8
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 6, 0)
#define vfd_tty_size_t int
#else
#define vfd_tty_size_t size_t
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 2, 0)
#define spi_alloc_host spi_alloc_master
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 7, 0)
static inline int vfd_gpiochip_has_label(struct gpio_chip *chip, void *label)
{
	return !strcmp(chip->label, label);
}

/* These do for a look at whether the chip is there, and take no reference. */
#define gpio_device_find_by_label(label) \
	((struct gpio_device *)gpiochip_find((void *)(label), vfd_gpiochip_has_label))
#define gpio_device_put(...) do { } while (0)
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 14, 0)
#define vfd_match_data_t void
#else
#define vfd_match_data_t const void
#endif

/* The accessor came in 6.3, and was backported. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#define spi_get_chipselect(spi, ...) ((spi)->chip_select)
#endif

#endif
