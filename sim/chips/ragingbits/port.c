// SPDX-License-Identifier: GPL-2.0-only
/*
 * The stand-in's pins. It sits on one emulated 16550, which the emulator joins
 * to a second, the host UART, where the driver sits. Its reset pin and the
 * switch of its supply are GPIOs.
 */

#include <linux/debugfs.h>
#include <linux/gpio/driver.h>
#include <linux/kthread.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/serdev.h>
#include <linux/serial_8250.h>
#include <linux/tty.h>

#include "../../compat.h"
#include "uart.h"

/*
 * On a counted clock QEMU skips to the next timer whenever the guest idles, even
 * with bytes on their way. Waking regularly keeps those skips short.
 */
#define REQUEST_TICK_MS	1
#define IDLE_TICK_MS	40

enum {
	PIN_RESET,
	PIN_POWER,
	PINS,
};

/**
 * struct fw_port - the module with its wires
 * @fw: the module; its lock covers @heard too
 * @serdev: its own UART
 * @host: the UART at the other end
 * @heard: what @host's count of bytes sent is once all of them have come
 * @news: woken when @heard changes
 * @pins: reset and power
 */
struct fw_port {
	struct fw fw;
	struct serdev_device *serdev;
	struct uart_8250_port *host;
	u32 heard;
	wait_queue_head_t news;
	struct gpio_chip pins;
};

static struct dentry *fw_root;

/* The emulated wire carries bytes whatever the settings, so look at them. */
static bool host_is_9600_8n1(struct fw_port *port)
{
	struct tty_struct *tty = tty_port_tty_get(&port->host->port.state->port);
	bool right;

	if (!tty)
		return true;

	right = tty_get_baud_rate(tty) == 9600 &&
		(tty->termios.c_cflag & (CSIZE | PARENB | CSTOPB | CRTSCTS)) == CS8;
	tty_kref_put(tty);

	return right;
}

/* A busy machine can hold bytes up inside the emulator. That is no pause of the sender's. */
static bool bytes_on_their_way(struct fw_port *port)
{
	struct uart_8250_port *host = port->host;
	bool sending;

	spin_lock_irq(&host->port.lock);
	sending = host->ier & UART_IER_THRI || (s32)(host->port.icount.tx - port->heard) > 0;
	spin_unlock_irq(&host->port.lock);

	return sending;
}

static sim_serdev_size_t port_receive(struct serdev_device *serdev, const u8 *bytes, size_t len)
{
	struct fw_port *port = serdev_device_get_drvdata(serdev);
	size_t i;

	mutex_lock(&port->fw.lock);
	if (!host_is_9600_8n1(port))
		fw_violation(&port->fw, "line: not 9600 8N1 without flow control");
	for (i = 0; i < len; i++)
		fw_receive(&port->fw, bytes[i]);
	WRITE_ONCE(port->heard, port->heard + len);
	mutex_unlock(&port->fw.lock);
	wake_up(&port->news);

	return len;
}

static const struct serdev_device_ops port_ops = {
	.receive_buf = port_receive,
};

/* Returns the time until the next tick. */
static ktime_t port_tick(struct fw_port *port)
{
	struct fw *fw = &port->fw;
	struct fw_byte byte;
	ktime_t wait;

	mutex_lock(&fw->lock);
	if (!bytes_on_their_way(port))
		fw_check_pause(fw);

	while (kfifo_peek(&fw->reply, &byte) && !ktime_after(byte.due, ktime_get())) {
		serdev_device_write_buf(port->serdev, &byte.value, 1);
		kfifo_skip(&fw->reply);
	}

	wait = ms_to_ktime(fw->in_request ? REQUEST_TICK_MS : IDLE_TICK_MS);
	if (kfifo_peek(&fw->reply, &byte))
		wait = clamp_t(ktime_t, ktime_sub(byte.due, ktime_get()), 1, wait);
	mutex_unlock(&fw->lock);

	return wait;
}

/* Not freezable: a real module runs on while its host suspends. */
static int port_thread(void *data)
{
	struct fw_port *port = data;

	while (!kthread_should_stop()) {
		u32 heard = READ_ONCE(port->heard);
		ktime_t wait = port_tick(port);

		wait_event_interruptible_hrtimeout(port->news, READ_ONCE(port->heard) != heard,
						   wait);
	}

	return 0;
}

static void port_stop_thread(void *thread)
{
	kthread_stop(thread);
}

static int pin_drive(struct gpio_chip *chip, unsigned int pin, int level)
{
	struct fw_port *port = gpiochip_get_data(chip);

	mutex_lock(&port->fw.lock);
	if (pin == PIN_RESET)
		fw_set_reset(&port->fw, !level);
	else
		fw_set_power(&port->fw, level);
	mutex_unlock(&port->fw.lock);

	return 0;
}

SIM_DEFINE_GPIO_SETTER(pin_drive)

static int port_add_pins(struct fw_port *port)
{
	port->pins.label = "vfd-sim-uart";
	port->pins.parent = port->fw.dev;
	port->pins.base = -1;
	port->pins.ngpio = PINS;
	port->pins.can_sleep = true;
	port->pins.direction_output = pin_drive;
	port->pins.set = SIM_GPIO_SETTER(pin_drive);

	return devm_gpiochip_add_data(port->fw.dev, &port->pins, port);
}

static struct uart_8250_port *find_host(struct device *dev)
{
	struct device_node *node = of_parse_phandle(dev->of_node, "host-uart", 0);
	struct uart_8250_port *host = NULL;
	int line;

	for (line = 0; node && line < CONFIG_SERIAL_8250_NR_UARTS; line++) {
		struct uart_8250_port *uart = serial8250_get_port(line);

		if (uart->port.dev && uart->port.dev->of_node == node)
			host = uart;
	}
	of_node_put(node);

	return host;
}

static int port_open(struct fw_port *port)
{
	struct serdev_device *serdev = port->serdev;
	struct task_struct *thread;
	int err;

	serdev_device_set_drvdata(serdev, port);
	serdev_device_set_client_ops(serdev, &port_ops);
	err = devm_serdev_device_open(&serdev->dev, serdev);
	if (err)
		return err;

	serdev_device_set_flow_control(serdev, false);
	serdev_device_set_baudrate(serdev, 9600);

	thread = kthread_run(port_thread, port, "vfd-sim-uart");
	if (IS_ERR(thread))
		return PTR_ERR(thread);

	return devm_add_action_or_reset(&serdev->dev, port_stop_thread, thread);
}

static int port_probe(struct serdev_device *serdev)
{
	struct device *dev = &serdev->dev;
	struct fw_port *port;

	port = devm_kzalloc(dev, sizeof(*port), GFP_KERNEL);
	if (!port)
		return -ENOMEM;

	port->host = find_host(dev);
	if (!port->host)
		return dev_err_probe(dev, -EPROBE_DEFER, "host-uart is no 16550 yet\n");

	port->serdev = serdev;
	init_waitqueue_head(&port->news);
	port->heard = port->host->port.icount.tx;
	port->fw.dev = dev;
	port->fw.name = dev->of_node->name;
	fw_init(&port->fw);

	return port_open(port) ?: port_add_pins(port) ?: devm_fw_publish(&port->fw, fw_root);
}

static const struct of_device_id port_of_match[] = {
	{ .compatible = "vfd-sim,uart-firmware" },
	{ }
};
MODULE_DEVICE_TABLE(of, port_of_match);

static struct serdev_device_driver port_driver = {
	.driver = {
		.name = "vfd-sim-uart",
		.of_match_table = port_of_match,
	},
	.probe = port_probe,
};

static int __init port_init(void)
{
	int err;

	fw_root = debugfs_create_dir("vfd-sim-uart", NULL);
	err = serdev_device_driver_register(&port_driver);
	if (err)
		debugfs_remove(fw_root);

	return err;
}
module_init(port_init);

static void __exit port_exit(void)
{
	serdev_device_driver_unregister(&port_driver);
	debugfs_remove(fw_root);
}
module_exit(port_exit);

MODULE_DESCRIPTION("Stand-in for the firmware of the Raging Bits UART module");
MODULE_LICENSE("GPL");
