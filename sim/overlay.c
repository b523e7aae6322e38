// SPDX-License-Identifier: GPL-2.0-only
/* Applies and removes device-tree overlays, for which a mainline kernel has no file. */
#include <linux/module.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "sim.h"

#define MAX_OVERLAYS	64

/* Covers the ids of the applied overlays, which are kept oldest first. */
static DEFINE_MUTEX(overlays_lock);
static int overlays[MAX_OVERLAYS];
static unsigned int overlay_count;

static int apply(void *blob, size_t size)
{
	int err, id = 0;

	if (overlay_count == MAX_OVERLAYS)
		return -ENOSPC;

	err = of_overlay_fdt_apply(blob, size, &id, NULL);
	if (!err)
		overlays[overlay_count++] = id;
	else if (id)
		of_overlay_remove(&id);
	return err;
}

static ssize_t add_write(struct file *file, const char __user *from, size_t count, loff_t *pos)
{
	void *blob;
	int err;

	if (count < SZ_64 || count > SZ_64K)
		return -EINVAL;

	blob = memdup_user(from, count);
	if (IS_ERR(blob))
		return PTR_ERR(blob);

	mutex_lock(&overlays_lock);
	err = apply(blob, count);
	mutex_unlock(&overlays_lock);
	kfree(blob);
	/* A display is probed only after the tube that supplies it. */
	wait_for_device_probe();
	return err ?: (ssize_t)count;
}

static int remove_at(unsigned int index)
{
	int id = overlays[index];
	int err = of_overlay_remove(&id);

	if (!id)
		memmove(overlays + index, overlays + index + 1,
			(--overlay_count - index) * sizeof(id));
	return err;
}

static ssize_t remove_write(struct file *file, const char __user *from, size_t count, loff_t *pos)
{
	unsigned int i;
	int id, err;

	err = kstrtoint_from_user(from, count, 10, &id);
	if (err)
		return err;

	mutex_lock(&overlays_lock);
	for (i = 0; i < overlay_count && overlays[i] != id; i++)
		;
	err = i < overlay_count ? remove_at(i) : -ENOENT;
	mutex_unlock(&overlays_lock);
	return err ?: (ssize_t)count;
}

static int overlays_show(struct seq_file *s, void *unused)
{
	unsigned int i;

	mutex_lock(&overlays_lock);
	for (i = 0; i < overlay_count; i++)
		seq_printf(s, "%d\n", overlays[i]);
	mutex_unlock(&overlays_lock);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(overlays);

static const struct file_operations add_fops = { .owner = THIS_MODULE, .write = add_write };
static const struct file_operations remove_fops = { .owner = THIS_MODULE, .write = remove_write };

void sim_overlays_init(struct dentry *root)
{
	if (!IS_ENABLED(CONFIG_OF_OVERLAY))
		return;

	debugfs_create_file("add-overlay", 0200, root, NULL, &add_fops);
	debugfs_create_file("remove-overlay", 0200, root, NULL, &remove_fops);
	debugfs_create_file("overlays", 0444, root, NULL, &overlays_fops);
}

void sim_overlays_exit(void)
{
	unsigned int i = overlay_count;

	while (i--)
		remove_at(i);
}
