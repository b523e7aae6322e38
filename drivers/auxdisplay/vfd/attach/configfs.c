// SPDX-License-Identifier: GPL-2.0-only
/* Displays that the firmware does not describe: see Documentation/ABI/testing/configfs-vfd. */

#include <linux/capability.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "../compat.h"
#include "../core/vfd.h"
#include "attach.h"

#define to_attachment(folder) container_of(folder, struct attachment, item)

/* Covers every attachment. The callbacks of a bus never take it. */
static DEFINE_MUTEX(attach_lock);

/* Whoever looks first after an unplugging finishes the detachment. */
static bool attach_is_live(struct attachment *att)
{
	lockdep_assert_held(&attach_lock);

	if (READ_ONCE(att->unplugged))
		attach_stop(att);

	return att->dev;
}

static void attach_unplug_work(struct work_struct *work)
{
	guard(mutex)(&attach_lock);
	attach_is_live(container_of(work, struct attachment, unplug_work));
}

/* Return what was written without its newline, in memory that the caller frees. */
static char *attach_copy_line(const char *page, size_t count)
{
	char *line;

	if (memchr(page, '\0', count))
		return ERR_PTR(-EINVAL);

	if (count && page[count - 1] == '\n')
		count--;
	line = kmemdup_nul(page, count, GFP_KERNEL);
	if (!line)
		return ERR_PTR(-ENOMEM);

	return line;
}

/* Change the description through @set, unless it is in use. */
static ssize_t attach_store(struct config_item *item, const char *page, size_t count,
			    int (*set)(struct attachment *att, char *line))
{
	struct attachment *att = to_attachment(item);
	char *line;
	int err;

	guard(mutex)(&attach_lock);
	if (attach_is_live(att))
		return -EBUSY;

	line = attach_copy_line(page, count);
	if (IS_ERR(line))
		return PTR_ERR(line);

	err = set(att, line);
	kfree(line);
	if (err)
		return err;

	return count;
}

static ssize_t attach_bus_show(struct config_item *item, char *page)
{
	guard(mutex)(&attach_lock);

	return sprintf(page, "%s\n", to_attachment(item)->bus);
}

static int attach_set_bus(struct attachment *att, char *line)
{
	if (strlen(line) >= sizeof(att->bus))
		return attach_refuse(att, -EINVAL, "bus: the name is too long\n");

	strscpy(att->bus, line, sizeof(att->bus));

	return 0;
}

static ssize_t attach_bus_store(struct config_item *item, const char *page, size_t count)
{
	return attach_store(item, page, count, attach_set_bus);
}
CONFIGFS_ATTR(attach_, bus);

static ssize_t attach_property_store(struct config_item *item, const char *page, size_t count)
{
	return attach_store(item, page, count, attach_nodes_add_property);
}
CONFIGFS_ATTR_WO(attach_, property);

static ssize_t attach_gpio_show(const struct attach_gpio *gpio, char *page)
{
	guard(mutex)(&attach_lock);
	if (!gpio->chip[0])
		return sprintf(page, "\n");

	return sprintf(page, "%s:%u\n", gpio->chip, gpio->line);
}

#define ATTACH_GPIO_ATTR(name, ROLE)								\
static ssize_t attach_##name##_show(struct config_item *item, char *page)			\
{												\
	return attach_gpio_show(&to_attachment(item)->gpios[ATTACH_GPIO_##ROLE], page);		\
}												\
												\
static int attach_set_##name(struct attachment *att, char *line)				\
{												\
	return attach_gpio_set(att, ATTACH_GPIO_##ROLE, line);					\
}												\
												\
static ssize_t attach_##name##_store(struct config_item *item, const char *page, size_t count)	\
{												\
	return attach_store(item, page, count, attach_set_##name);				\
}												\
CONFIGFS_ATTR(attach_, name)

ATTACH_GPIO_ATTR(reset_gpio, RESET);
ATTACH_GPIO_ATTR(enable_gpio, ENABLE);
ATTACH_GPIO_ATTR(data_gpio, DATA);
ATTACH_GPIO_ATTR(clock_gpio, CLOCK);
ATTACH_GPIO_ATTR(select_gpio, SELECT);
ATTACH_GPIO_ATTR(keys_gpio, KEYS);

static ssize_t attach_live_show(struct config_item *item, char *page)
{
	guard(mutex)(&attach_lock);

	return sprintf(page, "%d\n", attach_is_live(to_attachment(item)));
}

static ssize_t attach_live_store(struct config_item *item, const char *page, size_t count)
{
	struct attachment *att = to_attachment(item);
	bool live;
	int err;

	/* This takes any GPIO or port, so a change of the files' owner must not be enough. */
	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;

	err = kstrtobool(page, &live);
	if (err)
		return err;

	guard(mutex)(&attach_lock);
	if (!live)
		attach_stop(att);
	else if (!attach_is_live(att))
		err = attach_start(att);
	if (err)
		return err;

	return count;
}
CONFIGFS_ATTR(attach_, live);

static ssize_t attach_display_show(struct config_item *item, char *page)
{
	struct attachment *att = to_attachment(item);
	struct vfd_device *vdev;
	ssize_t length;

	guard(mutex)(&attach_lock);
	if (!attach_is_live(att))
		return sprintf(page, "\n");

	/* Its driver may have been unbound or unloaded since. */
	device_lock(att->dev);
	vdev = dev_get_drvdata(att->dev);
	if (att->dev->driver && att->dev->driver->pm == &vfd_pm_ops)
		length = sprintf(page, "%s\n", vdev->name);
	else
		length = sprintf(page, "\n");
	device_unlock(att->dev);

	return length;
}
CONFIGFS_ATTR_RO(attach_, display);

static struct configfs_attribute *attach_attrs[] = {
	&attach_attr_bus,
	&attach_attr_property,
	&attach_attr_reset_gpio,
	&attach_attr_enable_gpio,
	&attach_attr_data_gpio,
	&attach_attr_clock_gpio,
	&attach_attr_select_gpio,
	&attach_attr_keys_gpio,
	&attach_attr_live,
	&attach_attr_display,
	NULL
};

static void attach_release(struct config_item *item)
{
	struct attachment *att = to_attachment(item);

	scoped_guard(mutex, &attach_lock)
		attach_stop(att);
	cancel_work_sync(&att->unplug_work);
	attach_nodes_free(att);
	kfree(att);
}

static struct configfs_item_operations attach_item_ops = {
	.release = attach_release,
};

static const struct config_item_type attach_item_type = {
	.ct_owner = THIS_MODULE,
	.ct_item_ops = &attach_item_ops,
	.ct_attrs = attach_attrs,
};

static struct config_item *attach_make_item(struct config_group *group, const char *name)
{
	struct attachment *att = kzalloc(sizeof(*att), GFP_KERNEL);

	if (!att)
		return ERR_PTR(-ENOMEM);

	INIT_LIST_HEAD(&att->nodes);
	INIT_LIST_HEAD(&att->undo);
	INIT_WORK(&att->unplug_work, attach_unplug_work);
	config_item_init_type_name(&att->item, name, &attach_item_type);

	return &att->item;
}

static struct configfs_group_operations attach_group_ops = {
	.make_item = attach_make_item,
};

static const struct config_item_type attach_root_type = {
	.ct_owner = THIS_MODULE,
	.ct_group_ops = &attach_group_ops,
};

static struct configfs_subsystem attach_subsystem = {
	.su_group.cg_item = { .ci_namebuf = "vfd", .ci_type = &attach_root_type },
	.su_mutex = __MUTEX_INITIALIZER(attach_subsystem.su_mutex),
};

static int __init attach_init(void)
{
	int err;

	err = attach_tty_init();
	if (err)
		return err;

	config_group_init(&attach_subsystem.su_group);
	err = configfs_register_subsystem(&attach_subsystem);
	if (err)
		attach_tty_exit();

	return err;
}
module_init(attach_init);

static void __exit attach_exit(void)
{
	configfs_unregister_subsystem(&attach_subsystem);
	attach_tty_exit();
}
module_exit(attach_exit);

MODULE_DESCRIPTION("Attach vacuum fluorescent displays at run time");
MODULE_LICENSE("GPL");
