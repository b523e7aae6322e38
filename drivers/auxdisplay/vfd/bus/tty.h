/* SPDX-License-Identifier: GPL-2.0-only */
/* A serial port that vfd-attach has opened for a display's driver. */
#ifndef VFD_TTY_H
#define VFD_TTY_H

#include <linux/spinlock.h>
#include <linux/types.h>

/**
 * struct vfd_tty - the port; the device's platform data is a pointer to this
 * @tty: open for as long as the driver is bound
 * @hung_up: it has been unplugged, and the driver is about to be unbound
 * @lock: covers what follows, and is held while @receive runs
 * @receive: set by the driver to take what arrives; or NULL
 * @client: passed to @receive
 */
struct vfd_tty {
	struct tty_struct *tty;
	bool hung_up;
	spinlock_t lock; /* see above */
	void (*receive)(void *client, const u8 *bytes, size_t count);
	void *client;
};

#endif
