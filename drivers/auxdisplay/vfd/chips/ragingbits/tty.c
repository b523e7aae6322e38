// SPDX-License-Identifier: GPL-2.0-only
/* The Raging Bits module on a serial port that vfd-attach has opened. */

#include <linux/tty.h>

#include "../../bus/tty.h"
#include "ragingbits.h"

static int ragingbits_tty_write(void *data, const u8 *bytes, size_t count)
{
	struct vfd_tty *port = data;

	if (READ_ONCE(port->hung_up))
		return -ENODEV;

	return port->tty->ops->write(port->tty, bytes, count);
}

static void ragingbits_tty_discard(void *data)
{
	struct vfd_tty *port = data;

	tty_driver_flush_buffer(port->tty);
}

static const struct ragingbits_port_ops ragingbits_tty_ops = {
	.write = ragingbits_tty_write,
	.discard = ragingbits_tty_discard,
};

static void ragingbits_tty_receive(void *link, const u8 *bytes, size_t count)
{
	ragingbits_receive(link, bytes, count);
}

static void ragingbits_tty_stop_receiving(void *data)
{
	struct vfd_tty *port = data;

	spin_lock(&port->lock);
	port->receive = NULL;
	spin_unlock(&port->lock);
}

/* 9600 8N1, with no flow control and no carrier, whatever the port's last user left. */
static void ragingbits_tty_configure(struct tty_struct *tty)
{
	struct ktermios termios = tty->termios;

	termios.c_iflag = IGNBRK;
	termios.c_oflag = 0;
	termios.c_lflag = 0;
	termios.c_cflag = CS8 | CREAD | CLOCAL;
	tty_termios_encode_baud_rate(&termios, RAGINGBITS_BAUD, RAGINGBITS_BAUD);
	tty_set_termios(tty, &termios);
}

static int ragingbits_tty_probe(struct platform_device *pdev)
{
	struct vfd_tty **data = dev_get_platdata(&pdev->dev), *port;
	struct ragingbits *rb;
	int err;

	if (!data)
		return -ENODEV;

	port = *data;
	rb = devm_ragingbits_alloc(&pdev->dev, &ragingbits_tty_ops, port);
	if (IS_ERR(rb))
		return PTR_ERR(rb);

	ragingbits_tty_configure(port->tty);
	spin_lock(&port->lock);
	port->receive = ragingbits_tty_receive;
	port->client = &rb->link;
	spin_unlock(&port->lock);
	err = devm_add_action_or_reset(&pdev->dev, ragingbits_tty_stop_receiving, port);
	if (err)
		return err;

	return devm_ragingbits_register(rb);
}

struct platform_driver ragingbits_tty_driver = {
	.driver = {
		.name = "vfd-ragingbits",
		.pm = &vfd_pm_ops,
		.probe_type = PROBE_FORCE_SYNCHRONOUS,
	},
	.probe = ragingbits_tty_probe,
};
