// SPDX-License-Identifier: GPL-2.0-only
/* The RAM, the LED port and the keys as bare bits, for finding out how a panel is wired. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../../text/parse.h"
#include "pt6315.h"

static ssize_t pt6315_ram_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	struct pt6315 *pt = file->private_data;
	char text[3 * VFD_MAX_CODES + 1];
	int len, err;

	err = vfd_claim_bus(&pt->bus.vdev);
	if (err)
		return err;
	len = scnprintf(text, sizeof(text), "%*ph\n", pt->variant->spi.protocol.codes.size,
			pt->bus.shadow.ram[0].codes);
	vfd_release_bus(&pt->bus.vdev);

	return simple_read_from_buffer(buf, count, pos, text, len);
}

static int pt6315_show_raw(struct pt6315 *pt, const char *text, size_t count)
{
	u8 raw[VFD_MAX_CODES] = { };
	struct vfd_device *vdev = &pt->bus.vdev;
	int len, err;

	len = vfd_parse_bytes(text, count, raw, pt->variant->spi.protocol.codes.size);
	if (len < 0)
		return len;

	err = vfd_claim_bus(vdev);
	if (err)
		return err;
	memcpy(pt->raw, raw, sizeof(raw));
	pt->raw_len = len;
	vfd_release_bus(vdev);
	vfd_update(vdev, VFD_WAKE);

	return vfd_sync(vdev);
}

static ssize_t pt6315_ram_write(struct file *file, const char __user *buf, size_t count,
				loff_t *pos)
{
	char *text;
	int err;

	if (count > PAGE_SIZE)
		return -EINVAL;

	text = memdup_user(buf, count);
	if (IS_ERR(text))
		return PTR_ERR(text);

	err = pt6315_show_raw(file->private_data, text, count);
	kfree(text);
	if (err)
		return err;

	return count;
}

static const struct file_operations pt6315_ram_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = pt6315_ram_read,
	.write = pt6315_ram_write,
	.llseek = default_llseek,
};

static int pt6315_keys_get(void *pt, u64 *keys)
{
	return pt6315_read_keys(pt, keys);
}
DEFINE_DEBUGFS_ATTRIBUTE(pt6315_keys_fops, pt6315_keys_get, NULL, "0x%llx\n");

/* The core removes the files with the display's folder. */
void pt6315_add_debugfs(struct pt6315 *pt)
{
	struct dentry *folder = pt->bus.vdev.debugfs;

	debugfs_create_file("ram", 0600, folder, pt, &pt6315_ram_fops);
	debugfs_create_x8("leds", 0600, folder, &pt->raw_leds);
	debugfs_create_file_unsafe("keys", 0400, folder, pt, &pt6315_keys_fops);
}
