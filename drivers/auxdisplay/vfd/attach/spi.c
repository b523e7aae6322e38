// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display on SPI. The device on its chip select is borrowed, and never removed:
 * whoever made it may hold a pointer to it. The description becomes its secondary
 * node. Where there is no device, a blank one is made and then borrowed alike.
 */

#include <linux/kmod.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/spi/spi.h>

#include "../core/vfd.h"
#include "attach.h"
#include "compat.h"

#define ATTACH_DEFAULT_HZ	1000000
#define ATTACH_MAX_COMPATIBLES	8

/**
 * struct attach_spi - a borrowed device
 * @att: its attachment
 * @host: its controller
 * @spi: the device, once there is one
 * @made: it was made for this attachment
 * @described: it has the description, and the display's settings
 * @removed: someone else has removed it
 * @notifier: tells of that
 * @model: the chip, as its driver's table names it
 * @driver: that driver, whose module is held while it is being bound
 * @modalias: what the device had before
 * @mode: likewise
 * @max_speed_hz: likewise
 * @bits_per_word: likewise
 */
struct attach_spi {
	struct attachment *att;
	struct spi_controller *host;
	struct spi_device *spi;
	bool made;
	bool described;
	bool removed;
	struct notifier_block notifier;
	const char *model;
	struct device_driver *driver;
	char modalias[SPI_NAME_SIZE];
	u32 mode;
	u32 max_speed_hz;
	u8 bits_per_word;
};

static int attach_match_driver(struct device_driver *driver, void *data)
{
	const struct spi_device_id *id = to_spi_driver(driver)->id_table;
	struct attach_spi *loan = data;

	/* Every display's driver has these operations, and no other driver has. */
	if (driver->pm != &vfd_pm_ops)
		return 0;

	while (id->name[0] && strcmp(id->name, loan->model))
		id++;
	if (id->name[0] && try_module_get(driver->owner))
		loan->driver = driver;

	return !!loan->driver;
}

/* Take the first compatible that has a driver, as the device tree would. */
static int attach_get_driver(struct attach_spi *loan)
{
	const char *names[ATTACH_MAX_COMPATIBLES] = { "" };
	int i, count;

	count = fwnode_property_read_string_array(loan->att->fwnode, "compatible", names,
						  ARRAY_SIZE(names));
	for (i = 0; i < count; i++) {
		loan->model = strchr(names[i], ',');
		if (!loan->model++)
			continue;

		if (!bus_for_each_drv(&spi_bus_type, NULL, loan, attach_match_driver)) {
			request_module(SPI_MODULE_PREFIX "%s", loan->model);
			bus_for_each_drv(&spi_bus_type, NULL, loan, attach_match_driver);
		}
		if (loan->driver)
			return 0;
	}

	return attach_refuse(loan->att, -ENOENT, "compatible: no driver for %*pE on SPI\n",
			     (int)strnlen(names[0], ATTACH_NAME_SIZE), names[0]);
}

static int attach_match_chip_select(struct device *dev, vfd_match_data_t *chip_select)
{
	return dev->bus == &spi_bus_type &&
	       spi_get_chipselect(to_spi_device(dev), 0) == *(const unsigned int *)chip_select;
}

static int attach_get_device(struct attach_spi *loan, unsigned int chip_select)
{
	struct spi_board_info blank = {
		.modalias = "vfd-attach",
		.max_speed_hz = ATTACH_DEFAULT_HZ,
		.chip_select = chip_select,
	};
	struct device *dev, *host = &loan->host->dev;

	if (!device_is_registered(host) || chip_select >= loan->host->num_chipselect)
		return attach_refuse(loan->att, -ENODEV, "%s has no chip select %u\n",
				     dev_name(host), chip_select);

	dev = device_find_child(host, &chip_select, attach_match_chip_select);
	if (dev) {
		loan->spi = to_spi_device(dev);
		return 0;
	}

	loan->spi = spi_dev_get(spi_new_device(loan->host, &blank));
	if (!loan->spi)
		return attach_refuse(loan->att, -ENODEV, "cannot add a device to %s\n",
				     dev_name(host));
	loan->made = true;

	return 0;
}

static int attach_check_free(struct attach_spi *loan)
{
	struct device *dev = &loan->spi->dev;
	int err = 0;

	device_lock(dev);
	if (dev->driver && strcmp(dev->driver->name, "spidev"))
		err = attach_refuse(loan->att, -EBUSY, "%s belongs to %s\n", dev_name(dev),
				    dev->driver->name);
	device_unlock(dev);

	return err;
}

static int attach_describe(struct attach_spi *loan)
{
	struct fwnode_handle *fwnode = loan->att->fwnode;
	struct spi_device *spi = loan->spi;
	u32 hz = ATTACH_DEFAULT_HZ;
	int err;

	if (fwnode_property_present(fwnode, "spi-max-frequency") &&
	    (fwnode_property_count_u32(fwnode, "spi-max-frequency") != 1 ||
	     fwnode_property_read_u32(fwnode, "spi-max-frequency", &hz) ||
	     !hz || hz < loan->host->min_speed_hz))
		return attach_refuse(loan->att, -EINVAL,
				     "spi-max-frequency: must be one number, of at least %u\n",
				     max(loan->host->min_speed_hz, 1U));

	err = attach_nodes_yield(loan->att, dev_fwnode(&spi->dev));
	if (err)
		return err;

	err = device_add_software_node(&spi->dev, to_software_node(fwnode));
	if (err)
		return attach_refuse(loan->att, err, "%s has a software node already\n",
				     dev_name(&spi->dev));

	device_release_driver(&spi->dev);
	loan->described = true;
	memcpy(loan->modalias, spi->modalias, sizeof(loan->modalias));
	loan->mode = spi->mode;
	loan->max_speed_hz = spi->max_speed_hz;
	loan->bits_per_word = spi->bits_per_word;

	strscpy(spi->modalias, loan->model, sizeof(spi->modalias));
	spi->max_speed_hz = hz;
	/* The polarity is the board's. Any other mode may have been left by a user of spidev. */
	spi->mode &= SPI_CS_HIGH;
	if (fwnode_property_present(fwnode, "spi-3wire")) {
		if (!(loan->host->mode_bits & SPI_3WIRE))
			return attach_refuse(loan->att, -EINVAL, "spi-3wire: %s cannot do that\n",
					     dev_name(&loan->host->dev));
		spi->mode |= SPI_3WIRE;
	}

	return 0;
}

static void attach_restore(struct attach_spi *loan)
{
	struct spi_device *spi = loan->spi;

	device_remove_software_node(&spi->dev);
	memcpy(spi->modalias, loan->modalias, sizeof(spi->modalias));
	spi->mode = loan->mode;
	spi->max_speed_hz = loan->max_speed_hz;
	spi->bits_per_word = loan->bits_per_word;
	if (!loan->made && (spi_setup(spi) || device_attach(&spi->dev) < 0))
		dev_warn(&spi->dev, "cannot give the device back to its driver\n");
}

/*
 * A chip's GPIOs hold a reference to the node, and find the node through the device to
 * drop it. So while the device is being removed, the node has to stay until the driver
 * has gone. From Linux 5.13 the SPI core takes it away too soon.
 */
static void attach_keep_node_while_bound(struct attach_spi *loan)
{
	struct device *dev = &loan->spi->dev;

	device_remove_software_node(dev);
	if (dev->driver)
		device_add_software_node(dev, to_software_node(loan->att->fwnode));
}

static int attach_notify(struct notifier_block *notifier, unsigned long event, void *dev)
{
	struct attach_spi *loan = container_of(notifier, struct attach_spi, notifier);

	if (dev != &loan->spi->dev)
		return NOTIFY_DONE;

	if (event == BUS_NOTIFY_DEL_DEVICE) {
		loan->removed = true;
		if (loan->described)
			attach_keep_node_while_bound(loan);
		attach_unplugged(loan->att);
	} else if (event == BUS_NOTIFY_UNBOUND_DRIVER && loan->removed && loan->described) {
		device_remove_software_node(dev);
	}

	return NOTIFY_OK;
}

/* A controller is removed by its parent's driver, so the parent's lock keeps it there. */
static struct device *attach_lock_host(struct attach_spi *loan)
{
	device_lock(loan->host->dev.parent);

	return loan->host->dev.parent;
}

/* The driver goes before the lines that it uses, and the device's own comes back after. */
static void attach_unbind(void *data)
{
	struct attach_spi *loan = data;

	device_release_driver(&loan->spi->dev);
}

static void attach_give_back(void *data)
{
	struct attach_spi *loan = data;
	struct device *parent = attach_lock_host(loan);

	if (loan->notifier.notifier_call)
		bus_unregister_notifier(&spi_bus_type, &loan->notifier);
	if (loan->described && !loan->removed)
		attach_restore(loan);
	if (loan->made && !loan->removed)
		spi_unregister_device(loan->spi);
	device_unlock(parent);

	spi_dev_put(loan->spi);
	spi_controller_put(loan->host);
	put_device(parent);
	kfree(loan);
}

static int attach_borrow(struct attach_spi *loan, unsigned int chip_select)
{
	int err;

	err = attach_get_device(loan, chip_select);
	if (err)
		return err;

	loan->notifier.notifier_call = attach_notify;
	err = bus_register_notifier(&spi_bus_type, &loan->notifier);
	if (!err)
		err = attach_check_free(loan);
	if (!err)
		err = attach_describe(loan);

	return err;
}

static int attach_bind(struct attach_spi *loan)
{
	struct attachment *att = loan->att;
	struct device *dev = &loan->spi->dev;
	int err;

	err = attach_gpios_offer(att, dev_name(dev), ATTACH_DISPLAY_GPIOS);
	if (err)
		return err;

	err = attach_push_undo(att, attach_unbind, loan);
	if (err)
		return err;

	if (device_driver_attach(loan->driver, dev))
		return attach_refuse(att, -ENXIO, "%s did not take %s\n", loan->driver->name,
				     dev_name(dev));

	return attach_set_device(att, dev);
}

/* This takes over the caller's reference to @host. */
static int attach_to_host(struct attachment *att, struct device *host, unsigned int chip_select)
{
	struct attach_spi *loan = kzalloc(sizeof(*loan), GFP_KERNEL);
	struct device *parent;
	int err;

	if (!loan) {
		put_device(host);
		return -ENOMEM;
	}

	loan->att = att;
	loan->host = container_of(host, struct spi_controller, dev);
	get_device(host->parent);
	err = attach_push_undo(att, attach_give_back, loan);
	if (!err)
		err = attach_get_driver(loan);
	if (err)
		return err;

	parent = attach_lock_host(loan);
	err = attach_borrow(loan, chip_select);
	if (!err)
		err = attach_bind(loan);
	device_unlock(parent);
	module_put(loan->driver->owner);

	return err;
}

/* The SPI core has no call that finds a controller, but a spare one shows their class. */
static struct device *attach_find_host(const char *name)
{
	struct spi_controller *spare = spi_alloc_host(&platform_bus, 0);
	struct device *host;

	if (!spare)
		return ERR_PTR(-ENOMEM);

	host = class_find_device_by_name(spare->dev.class, name);
	spi_controller_put(spare);

	return host;
}

int attach_to_spi(struct attachment *att, unsigned int bus, unsigned int chip_select)
{
	struct device *host;
	char name[16];

	snprintf(name, sizeof(name), "spi%u", bus);
	host = attach_find_host(name);
	if (IS_ERR(host))
		return PTR_ERR(host);
	if (!host)
		return attach_refuse(att, -ENODEV, "there is no SPI controller %s\n", name);

	return attach_to_host(att, host, chip_select);
}

static void attach_remove_bus(void *pdev)
{
	platform_device_unregister(pdev);
}

static int attach_match_host(struct device *dev, vfd_match_data_t *unused)
{
	return dev->class && !strcmp(dev->class->name, "spi_master");
}

int attach_to_gpios(struct attachment *att, unsigned int first, unsigned int second)
{
	struct platform_device_info info = { };
	struct platform_device *pdev;
	struct device *host;
	int err;

	pdev = attach_add_platform(att, "vfd-spi-gpio", ATTACH_BUS_GPIOS, &info);
	if (IS_ERR(pdev))
		return PTR_ERR(pdev);

	err = attach_push_undo(att, attach_remove_bus, pdev);
	if (err)
		return err;

	host = device_find_child(&pdev->dev, NULL, attach_match_host);
	if (!host)
		return -ENODEV;

	return attach_to_host(att, host, 0);
}
