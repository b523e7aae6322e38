// SPDX-License-Identifier: GPL-2.0-only
/*
 * The stand-in on a machine with no device tree. Its wire is the debugfs file
 * "wire", which two cats join to a serial port. It has no pins, and judges
 * neither pauses nor the line's settings.
 */

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/uaccess.h>
#include <linux/wait.h>

#include "uart.h"

static struct fw fw = { .name = "ragingbits-uart" };
static DECLARE_WAIT_QUEUE_HEAD(replying);
static struct dentry *root;

static ssize_t wire_write(struct file *file, const char __user *from, size_t count, loff_t *pos)
{
	u8 bytes[64];
	size_t i;

	count = min(count, sizeof(bytes));
	if (copy_from_user(bytes, from, count))
		return -EFAULT;

	mutex_lock(&fw.lock);
	for (i = 0; i < count; i++)
		fw_receive(&fw, bytes[i]);
	mutex_unlock(&fw.lock);
	wake_up(&replying);

	return count;
}

static bool take_due_byte(struct fw_byte *byte)
{
	bool due;

	mutex_lock(&fw.lock);
	due = kfifo_peek(&fw.reply, byte) && !ktime_after(byte->due, ktime_get());
	if (due)
		kfifo_skip(&fw.reply);
	mutex_unlock(&fw.lock);

	return due;
}

/* A byte at a time, as each becomes due. */
static ssize_t wire_read(struct file *file, char __user *to, size_t count, loff_t *pos)
{
	struct fw_byte byte;

	if (!count)
		return 0;

	while (!take_due_byte(&byte)) {
		if (wait_event_interruptible(replying, !kfifo_is_empty(&fw.reply)))
			return -ERESTARTSYS;
		usleep_range(1000, 2000);
	}

	return put_user(byte.value, to) ? -EFAULT : 1;
}

static const struct file_operations wire_fops = {
	.owner = THIS_MODULE,
	.read = wire_read,
	.write = wire_write,
};

static void pipe_exit(void)
{
	root_device_unregister(fw.dev);
	debugfs_remove_recursive(root);
}
module_exit(pipe_exit);

static int __init pipe_init(void)
{
	int err;

	fw.dev = root_device_register("vfd-sim-uart");
	if (IS_ERR(fw.dev))
		return PTR_ERR(fw.dev);

	fw_init(&fw);
	root = debugfs_create_dir("vfd-sim-uart", NULL);
	debugfs_create_file("wire", 0600, root, NULL, &wire_fops);
	err = devm_fw_publish(&fw, root);
	if (err)
		pipe_exit();

	return err;
}
module_init(pipe_init);

MODULE_DESCRIPTION("Stand-in for the firmware of the Raging Bits UART module");
MODULE_LICENSE("GPL");
