// SPDX-License-Identifier: GPL-2.0-only
/*
 * Attaching and detaching. Each step of an attachment pushes the step that
 * undoes it, as devres does, so a failure and a detachment take the same path.
 */

#include <linux/idr.h>
#include <linux/kmod.h>
#include <linux/slab.h>

#include "attach.h"

struct attach_undo {
	struct list_head link;
	void (*undo)(void *data);
	void *data;
};

static DEFINE_IDA(attach_ids);

/* If this fails, @undo has been called. */
int attach_push_undo(struct attachment *att, void (*undo)(void *data), void *data)
{
	struct attach_undo *step = kmalloc(sizeof(*step), GFP_KERNEL);

	if (!step) {
		undo(data);
		return -ENOMEM;
	}

	step->undo = undo;
	step->data = data;
	list_add(&step->link, &att->undo);

	return 0;
}

void attach_stop(struct attachment *att)
{
	struct attach_undo *step, *next;

	att->dev = NULL;
	list_for_each_entry_safe(step, next, &att->undo, link) {
		step->undo(step->data);
		list_del(&step->link);
		kfree(step);
	}
	WRITE_ONCE(att->unplugged, false);
}

/* For the callbacks of a bus, which hold locks that detaching needs. */
void attach_unplugged(struct attachment *att)
{
	WRITE_ONCE(att->unplugged, true);
	queue_work(system_long_wq, &att->unplug_work);
}

static void attach_put_device(void *dev)
{
	put_device(dev);
}

/* The display's device may be removed at any time, so the attachment holds on to it. */
int attach_set_device(struct attachment *att, struct device *dev)
{
	att->dev = get_device(dev);

	return attach_push_undo(att, attach_put_device, dev);
}

static void attach_free_id(void *id)
{
	ida_free(&attach_ids, (unsigned long)id);
}

/* Add a device for the platform @driver, with the lines of @roles. The caller removes it. */
struct platform_device *attach_add_platform(struct attachment *att, const char *driver,
					    unsigned long roles,
					    struct platform_device_info *info)
{
	struct platform_device *pdev;
	char name[ATTACH_NAME_SIZE];
	int err;

	if (!driver_find(driver, &platform_bus_type))
		request_module("%s", driver);
	if (!driver_find(driver, &platform_bus_type))
		return ERR_PTR(attach_refuse(att, -ENOENT, "%s is not installed\n", driver));

	/* Not an automatic id, since the lines are found by the device's name. */
	info->name = driver;
	info->id = ida_alloc(&attach_ids, GFP_KERNEL);
	if (info->id < 0)
		return ERR_PTR(info->id);

	err = attach_push_undo(att, attach_free_id, (void *)(unsigned long)info->id);
	if (err)
		return ERR_PTR(err);

	snprintf(name, sizeof(name), "%s.%d", driver, info->id);
	err = attach_gpios_offer(att, name, roles);
	if (err)
		return ERR_PTR(err);

	pdev = platform_device_register_full(info);
	if (IS_ERR(pdev) || pdev->dev.driver)
		return pdev;

	platform_device_unregister(pdev);

	return ERR_PTR(attach_refuse(att, -ENXIO, "%s did not take %s\n", driver, name));
}

static attach_fn *attach_choose_bus(const char *name, unsigned int *first, unsigned int *second)
{
	char excess;

	if (IS_ENABLED(CONFIG_SPI_MASTER) && !strcmp(name, "gpio"))
		return attach_to_gpios;
	if (IS_ENABLED(CONFIG_SPI_MASTER) &&
	    sscanf(name, "spi%5u.%3u%c", first, second, &excess) == 2)
		return attach_to_spi;
	if (sscanf(name, "%3u:%6u%c", first, second, &excess) == 2)
		return attach_to_tty;

	return NULL;
}

int attach_start(struct attachment *att)
{
	unsigned int first = 0, second = 0;
	attach_fn *attach_to_bus = attach_choose_bus(att->bus, &first, &second);
	int err;

	if (!attach_to_bus)
		return attach_refuse(att, -EINVAL, "bus: must be like spi0.0, gpio or 188:0\n");

	err = attach_gpios_check(att, !strcmp(att->bus, "gpio"));
	if (!err)
		err = attach_nodes_register(att);
	if (!err)
		err = attach_to_bus(att, first, second);
	if (err)
		attach_stop(att);

	return err;
}
