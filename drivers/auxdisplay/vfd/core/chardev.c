// SPDX-License-Identifier: GPL-2.0-only
/* /dev/vfdN */

#include <linux/mm.h>
#include <linux/module.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "core.h"

/*
 * One write is applied under the lock, so this bounds how long others wait. It
 * is more than a full screen; the rest of a larger write is left to the next.
 */
#define VFD_WRITE_MAX	SZ_32K
/* Most writes are this short, and need no allocation. */
#define VFD_SHORT_WRITE	128

/**
 * struct vfd_file - an open file; under the display's lock
 * @vfd: its display
 * @terminal: its terminal
 * @unsynced: it has written since it last synced
 * @failures: the display's count of failed flushes at that write
 * @len: the length of @rows
 * @rows: what was visible when it last read from the start
 */
struct vfd_file {
	struct vfd *vfd;
	struct vfd_terminal terminal;
	bool unsynced;
	unsigned int failures;
	size_t len;
	char rows[VFD_PRINT_MAX];
};

static int vfd_lock_if_present(struct vfd *vfd)
{
	if (mutex_lock_killable(&vfd->lock))
		return -EINTR;
	if (!vfd->gone)
		return 0;

	mutex_unlock(&vfd->lock);

	return -ENODEV;
}

/* The misc core's own lock keeps the display from going during this. */
static int vfd_open(struct inode *inode, struct file *file)
{
	struct vfd_file *own = kzalloc(sizeof(*own), GFP_KERNEL);

	if (!own)
		return -ENOMEM;

	own->vfd = container_of(file->private_data, struct vfd, misc);
	kref_get(&own->vfd->ref);
	vfd_terminal_open(&own->terminal, &own->vfd->state,
			  file->f_flags & O_APPEND ? VFD_OPEN_APPEND : 0);
	file->private_data = own;

	return 0;
}

static int vfd_release(struct inode *inode, struct file *file)
{
	struct vfd_file *own = file->private_data;
	struct vfd *vfd = own->vfd;

	scoped_guard(mutex, &vfd->lock) {
		vfd_terminal_close(&own->terminal, ktime_get());
		vfd_text_written(vfd);
	}

	vfd_put(vfd);
	kfree(own);

	return 0;
}

static int vfd_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct vfd_file *own = file->private_data;
	struct vfd *vfd = own->vfd;
	struct vfd_page *page;
	int err;

	err = vfd_lock_if_present(vfd);
	if (err)
		return err;
	/* A writer speaks for its own page, and sync(1) for whichever is in front. */
	page = own->terminal.writer.has_cursor ? own->terminal.page : vfd->state.pages.front;
	if (page && vfd_flicker_release(&page->filter) && page == vfd->state.pages.front)
		vfd_changed(vfd);
	mutex_unlock(&vfd->lock);

	err = vfd_flush_wait(vfd);

	guard(mutex)(&vfd->lock);
	/* A writer hears of a failure even if a retry has been quicker than it. */
	if (!err && own->unsynced && own->failures != vfd->flush.failures)
		err = vfd->flush.last_failure;
	own->unsynced = false;

	return err == -ESHUTDOWN ? -ENODEV : err;
}

static ssize_t vfd_write_text(struct vfd_file *own, const u8 *text, size_t count)
{
	struct vfd *vfd = own->vfd;
	ssize_t ret;

	ret = vfd_lock_if_present(vfd);
	if (ret)
		return ret;

	ret = vfd_terminal_write(&own->terminal, text, count, ktime_get());
	own->unsynced = true;
	own->failures = vfd->flush.failures;
	vfd_text_written(vfd);
	mutex_unlock(&vfd->lock);

	return ret;
}

static ssize_t vfd_write(struct kiocb *iocb, struct iov_iter *from)
{
	size_t count = min_t(size_t, iov_iter_count(from), VFD_WRITE_MAX);
	u8 short_text[VFD_SHORT_WRITE], *text = short_text;
	ssize_t ret = -EFAULT;
	int err = 0;

	if (count > sizeof(short_text))
		text = kvmalloc(count, GFP_KERNEL);
	if (!text)
		return -ENOMEM;

	if (copy_from_iter_full(text, count, from))
		ret = vfd_write_text(iocb->ki_filp->private_data, text, count);
	if (text != short_text)
		kvfree(text);

	/* The next read is of the new text, from its start. */
	iocb->ki_pos = 0;
	if (ret > 0 && iocb->ki_flags & IOCB_DSYNC)
		err = vfd_fsync(iocb->ki_filp, 0, 0, 0);

	return err ? err : ret;
}

static ssize_t vfd_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	struct vfd_file *own = file->private_data;
	char rows[VFD_PRINT_MAX];
	size_t len;
	int err;

	err = vfd_lock_if_present(own->vfd);
	if (err)
		return err;

	/* A shell reads a byte at a time, and the text may scroll meanwhile. */
	if (!*pos || !own->len) {
		vfd_schedule_follow(own->vfd, ktime_get());
		own->len = vfd_state_print(&own->vfd->state, own->rows);
	}
	len = own->len;
	memcpy(rows, own->rows, len);
	mutex_unlock(&own->vfd->lock);

	return simple_read_from_buffer(buf, count, pos, rows, len);
}

const struct file_operations vfd_fops = {
	.owner = THIS_MODULE,
	.open = vfd_open,
	.release = vfd_release,
	.read = vfd_read,
	.write_iter = vfd_write,
	.fsync = vfd_fsync,
	.llseek = default_llseek,
};
