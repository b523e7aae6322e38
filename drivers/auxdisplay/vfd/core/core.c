// SPDX-License-Identifier: GPL-2.0-only
/* The life of a display: allocation, numbering, registration, sleep and the end. */

#include <linux/debugfs.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "../compat.h"
#include "core.h"

#define VFD_MAX_DISPLAYS	256
#define VFD_NUMBER		"linux,display-number"

static struct dentry *vfd_debugfs;
static DEFINE_IDA(vfd_ids);

static void vfd_free(struct kref *ref)
{
	struct vfd *vfd = container_of(ref, struct vfd, ref);
	struct vfd_polled *polled;

	for (polled = vfd->polled; polled < vfd->polled + VFD_POLLED; polled++)
		sysfs_put(polled->node);
	vfd_terminal_discard(&vfd->message.terminal);
	vfd_terminal_discard(&vfd->notice.terminal);
	vfd_pages_destroy(&vfd->state.pages);
	mutex_destroy(&vfd->lock);
	mutex_destroy(&vfd->io_lock);
	kfree(vfd);
}

void vfd_put(struct vfd *vfd)
{
	kref_put(&vfd->ref, vfd_free);
}

static void vfd_release_device(void *vfd)
{
	vfd_put(vfd);
}

/*
 * Return the node, for comparison only. Unlike of_alias_get_id(), this also
 * sees the aliases of an overlay that was applied after boot.
 */
static const struct device_node *vfd_alias(int id)
{
	struct device_node *node;
	char name[16];

	snprintf(name, sizeof(name), "vfd%d", id);
	node = of_find_node_by_path(name);
	of_node_put(node);

	return node;
}

/* The number is refused if a display has it, or an alias keeps it for another. */
static int vfd_alloc_fixed_id(struct device *dev)
{
	u32 id;
	int err;

	err = vfd_property_number(dev, VFD_NUMBER, 0, VFD_MAX_DISPLAYS - 1, &id);
	if (err)
		return err;

	err = -ENOSPC;
	if (!vfd_alias(id) || vfd_alias(id) == dev_of_node(dev))
		err = ida_alloc_range(&vfd_ids, id, id, GFP_KERNEL);
	if (err == -ENOSPC)
		return dev_err_probe(dev, -EBUSY, VFD_NUMBER ": vfd%u is taken\n", id);

	return err;
}

static int vfd_alloc_id(struct device *dev)
{
	int id, ret = -ENOSPC;

	if (device_property_present(dev, VFD_NUMBER))
		return vfd_alloc_fixed_id(dev);

	for (id = 0; dev_of_node(dev) && id < VFD_MAX_DISPLAYS; id++)
		if (vfd_alias(id) == dev_of_node(dev))
			return ida_alloc_range(&vfd_ids, id, id, GFP_KERNEL);

	for (id = 0; ret == -ENOSPC && id < VFD_MAX_DISPLAYS; id++)
		if (!vfd_alias(id))
			ret = ida_alloc_range(&vfd_ids, id, id, GFP_KERNEL);

	return ret;
}

static void vfd_release_name(void *data)
{
	struct vfd *vfd = data;

	debugfs_remove_recursive(vfd->vdev->debugfs);
	ida_free(&vfd_ids, vfd->id);
}

static int devm_vfd_name(struct vfd *vfd)
{
	struct vfd_device *vdev = vfd->vdev;

	vfd->id = vfd_alloc_id(vfd->dev);
	if (vfd->id < 0)
		return dev_err_probe(vfd->dev, vfd->id, "cannot get a display number\n");

	snprintf(vdev->name, sizeof(vdev->name), "vfd%d", vfd->id);
	vdev->debugfs = debugfs_create_dir(vdev->name, vfd_debugfs);

	return devm_add_action_or_reset(vfd->dev, vfd_release_name, vfd);
}

/* Make a display from the properties of @dev. @vdev must be a managed allocation of that. */
int devm_vfd_init(struct vfd_device *vdev, struct device *dev, const struct vfd_chip *chip)
{
	struct vfd *vfd = kzalloc(sizeof(*vfd), GFP_KERNEL);
	int err;

	if (!vfd)
		return -ENOMEM;

	*vdev = (struct vfd_device) { .dev = dev, .core = vfd };
	vdev->layout = &vfd->state.picture.layout;
	dev_set_drvdata(dev, vdev);
	vfd->vdev = vdev;
	vfd->dev = dev;
	vfd->chip = chip;
	kref_init(&vfd->ref);
	mutex_init(&vfd->io_lock);
	mutex_init(&vfd->lock);
	INIT_LIST_HEAD(&vfd->leds);
	vfd_schedule_init(vfd);
	vfd_flush_init(vfd);

	err = devm_add_action_or_reset(dev, vfd_release_device, vfd);
	if (err)
		return err;

	err = vfd_read_properties(vfd);
	if (err)
		return err;

	err = devm_vfd_power_get(vfd);
	if (err)
		return err;

	err = devm_vfd_name(vfd);
	if (err)
		return err;

	return devm_vfd_read_leds(vfd);
}
EXPORT_SYMBOL_GPL(devm_vfd_init);

/* A Raspberry Pi's SPI controller unbinds its devices at power-off, after their own shutdown. */
static void vfd_halt(void *vfd)
{
	if (!vfd_power_is_kept(vfd))
		vfd_flush_halt(vfd, false);
}

static void vfd_remove_misc(void *data)
{
	struct vfd *vfd = data;

	misc_deregister(&vfd->misc);

	guard(mutex)(&vfd->lock);
	vfd->gone = true;
}

static int devm_vfd_add_misc(struct vfd *vfd)
{
	const struct attribute_group **group = vfd->groups;
	int err;

	*group++ = &vfd_settings_group;
	*group++ = &vfd_message_group;
	if (vfd->chip->extra_bits)
		*group++ = &vfd_adram_group;
	*group = vfd->chip->attributes;

	vfd->misc.minor = MISC_DYNAMIC_MINOR;
	vfd->misc.name = vfd->vdev->name;
	vfd->misc.fops = &vfd_fops;
	vfd->misc.parent = vfd->dev;
	vfd->misc.groups = vfd->groups;
	err = misc_register(&vfd->misc);
	if (err)
		return dev_err_probe(vfd->dev, err, "cannot register /dev/vfd%d\n", vfd->id);

	vfd_poll_init(vfd);

	return devm_add_action_or_reset(vfd->dev, vfd_remove_misc, vfd);
}

/* Start the tube, blank, and offer it to user space. */
int devm_vfd_register(struct vfd_device *vdev)
{
	struct vfd *vfd = vdev->core;
	struct vfd_state *state = &vfd->state;
	int err;

	err = vfd_state_init(state, min_not_zero(vfd->chip->max_line, (u16)VFD_MAX_LINE));
	if (err)
		return err;

	if (vfd->chip->shares_pins)
		state->picture.layout.min_grids = vfd_picture_grids(&state->picture);

	err = devm_add_action_or_reset(vfd->dev, vfd_halt, vfd);
	if (err)
		return err;

	err = vfd_flush_first(vfd);
	if (err)
		return dev_err_probe(vfd->dev, err, "cannot start the display\n");

	err = devm_vfd_register_leds(vfd);
	if (err)
		return err;

	return devm_vfd_add_misc(vfd);
}
EXPORT_SYMBOL_GPL(devm_vfd_register);

static int __maybe_unused vfd_suspend(struct device *dev)
{
	struct vfd_device *vdev = dev_get_drvdata(dev);

	vfd_flush_halt(vdev->core, false);

	return 0;
}

static int __maybe_unused vfd_resume(struct device *dev)
{
	struct vfd_device *vdev = dev_get_drvdata(dev);

	vfd_flush_resume(vdev->core);

	return 0;
}

const struct dev_pm_ops vfd_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(vfd_suspend, vfd_resume)
};
EXPORT_SYMBOL_GPL(vfd_pm_ops);

static int __init vfd_init(void)
{
	/* Unbound, since a flush spins through the gaps between bytes. */
	vfd_workqueue = alloc_workqueue("vfd", WQ_UNBOUND | WQ_HIGHPRI, 0);
	if (!vfd_workqueue)
		return -ENOMEM;

	vfd_debugfs = debugfs_create_dir("vfd", NULL);

	return 0;
}
subsys_initcall(vfd_init);

static void __exit vfd_exit(void)
{
	debugfs_remove_recursive(vfd_debugfs);
	destroy_workqueue(vfd_workqueue);
	ida_destroy(&vfd_ids);
}
module_exit(vfd_exit);

MODULE_DESCRIPTION("Vacuum fluorescent display core");
MODULE_LICENSE("GPL");
MODULE_VERSION("0.3.0");
