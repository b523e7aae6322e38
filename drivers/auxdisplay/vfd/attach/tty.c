// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display on any serial port, through a line discipline. The kernel opens the
 * port itself, as speakup does, so no process has to stay and hold it open.
 */

#include <linux/module.h>
#include <linux/slab.h>
#include <linux/tty.h>

#include "../bus/tty.h"
#include "attach.h"
#include "compat.h"

/**
 * struct attach_tty - an open port
 * @port: what the display's driver sees of it
 * @att: its attachment
 * @termios: its settings as they were found
 * @lock: covers @pdev; taken after the tty's own locks
 * @pdev: the display's device, until that is removed
 */
struct attach_tty {
	struct vfd_tty port;
	struct attachment *att;
	struct ktermios termios;
	struct mutex lock; /* see above */
	struct platform_device *pdev;
};

/* The port on which the discipline is being set. Attachments are made one at a time. */
static struct attach_tty *attach_opening;

static void attach_remove_display(void *data)
{
	struct attach_tty *line = data;

	guard(mutex)(&line->lock);
	platform_device_unregister(line->pdev);
	line->pdev = NULL;
}

/* A program cannot set this discipline: the port that is being opened is closed to it. */
static int attach_ldisc_open(struct tty_struct *tty)
{
	if (!tty_port_kopened(tty->port) || !attach_opening || attach_opening->port.tty != tty)
		return -EPERM;

	tty->disc_data = attach_opening;
	tty->receive_room = PAGE_SIZE;

	return 0;
}

/* On a hangup, the display must be gone before the port's own device is. */
static void attach_ldisc_close(struct tty_struct *tty)
{
	struct attach_tty *line = tty->disc_data;

	WRITE_ONCE(line->port.hung_up, true);
	attach_remove_display(line);
	attach_unplugged(line->att);
}

static void attach_ldisc_receive(struct tty_struct *tty, const u8 *bytes, vfd_tty_flags_t *flags,
				 vfd_tty_size_t count)
{
	struct attach_tty *line = tty->disc_data;

	spin_lock(&line->port.lock);
	if (line->port.receive)
		line->port.receive(line->port.client, bytes, count);
	spin_unlock(&line->port.lock);
}

static struct tty_ldisc_ops attach_ldisc = {
	.owner = THIS_MODULE,
	.num = N_DEVELOPMENT,
	.name = "vfd",
	.open = attach_ldisc_open,
	.close = attach_ldisc_close,
	.receive_buf = attach_ldisc_receive,
};

/* Return the port, open and unlocked. */
static struct tty_struct *attach_open_port(dev_t number)
{
	struct tty_struct *tty = tty_kopen_exclusive(number);
	int err = -ENODEV;

	/* EIO is what a pseudo-terminal gives. */
	if (tty == ERR_PTR(-EIO))
		return ERR_PTR(-ENODEV);
	if (IS_ERR(tty))
		return tty;

	if (tty->driver->type == TTY_DRIVER_TYPE_SERIAL) {
		err = tty->ops->open(tty, NULL);
		/* A PC lists ports that have no UART, and these open too. */
		if (!err && tty_io_error(tty))
			err = -ENODEV;
		if (err)
			tty->ops->close(tty, NULL);
	}
	tty_unlock(tty);
	if (!err)
		return tty;

	tty_kclose(tty);

	return ERR_PTR(err);
}

static void attach_close_port(void *data)
{
	struct attach_tty *line = data;
	struct tty_struct *tty = line->port.tty;

	/* A hangup has shut the port down already. */
	tty_lock(tty);
	if (!test_bit(TTY_HUPPED, &tty->flags)) {
		tty_set_termios(tty, &line->termios);
		tty->ops->close(tty, NULL);
	}
	tty_unlock(tty);
	tty_kclose(tty);

	mutex_destroy(&line->lock);
	kfree(line);
}

static int attach_add_display(struct attach_tty *line)
{
	struct vfd_tty *port = &line->port;
	struct platform_device_info info = {
		.fwnode = line->att->fwnode,
		.data = &port,
		.size_data = sizeof(port),
	};
	struct platform_device *pdev;

	guard(mutex)(&line->lock);
	if (READ_ONCE(port->hung_up))
		return -ENODEV;

	/* Not the tty's own device, which a UART removes before it hangs up. */
	if (port->tty->dev)
		info.parent = port->tty->dev->parent;
	pdev = attach_add_platform(line->att, "vfd-ragingbits", ATTACH_DISPLAY_GPIOS, &info);
	if (IS_ERR(pdev))
		return PTR_ERR(pdev);

	line->pdev = pdev;

	return attach_set_device(line->att, &pdev->dev);
}

int attach_to_tty(struct attachment *att, unsigned int major, unsigned int minor)
{
	struct attach_tty *line;
	struct tty_struct *tty;
	int err;

	if (fwnode_property_match_string(att->fwnode, "compatible", "ragingbits,vfd8-uart") < 0)
		return attach_refuse(att, -ENOENT, "compatible: no driver for it on a tty\n");

	line = kzalloc(sizeof(*line), GFP_KERNEL);
	if (!line)
		return -ENOMEM;

	tty = attach_open_port(MKDEV(major, minor));
	if (IS_ERR(tty)) {
		kfree(line);
		return attach_refuse(att, PTR_ERR(tty), "cannot open the serial port %s (%pe)\n",
				     att->bus, tty);
	}

	line->att = att;
	line->port.tty = tty;
	line->termios = tty->termios;
	spin_lock_init(&line->port.lock);
	mutex_init(&line->lock);
	err = attach_push_undo(att, attach_close_port, line);
	if (err)
		return err;

	attach_opening = line;
	err = tty_set_ldisc(tty, N_DEVELOPMENT);
	attach_opening = NULL;
	if (err)
		return attach_refuse(att, err, "cannot set the line discipline of %s\n", tty->name);

	err = attach_add_display(line);
	if (err) {
		attach_remove_display(line);
		return err;
	}

	return attach_push_undo(att, attach_remove_display, line);
}

int attach_tty_init(void)
{
	return tty_register_ldisc(&attach_ldisc);
}

void attach_tty_exit(void)
{
	tty_unregister_ldisc(&attach_ldisc);
}
