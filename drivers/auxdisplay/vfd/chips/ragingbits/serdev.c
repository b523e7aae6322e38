// SPDX-License-Identifier: GPL-2.0-only
/*
 * The Raging Bits module on a serial port that the device tree describes.
 *
 * serdev probes asynchronously, and the loading of every kernel module waits for
 * such probes. A silent module would hold the boot up for seconds. So the module
 * is started in a worker, which unbinds the driver if that fails, as drivers do
 * that load firmware.
 */

#include <linux/async.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/serdev.h>
#include <linux/workqueue.h>

#include "../../compat.h"
#include "ragingbits.h"

/* How long an asynchronous probe waits for the first reply. */
#define RAGINGBITS_PROBE_MS	200
/* How much longer, if the supply has to come up first and the firmware to boot. */
#define RAGINGBITS_POWER_UP_MS	(200 + RAGINGBITS_BOOT_MS)

static struct workqueue_struct *ragingbits_workqueue;

static int ragingbits_serdev_write(void *serdev, const u8 *bytes, size_t count)
{
	return serdev_device_write_buf(serdev, bytes, count);
}

static void ragingbits_serdev_discard(void *serdev)
{
	serdev_device_write_flush(serdev);
}

static const struct ragingbits_port_ops ragingbits_serdev_ops = {
	.write = ragingbits_serdev_write,
	.discard = ragingbits_serdev_discard,
};

static vfd_serdev_size_t ragingbits_serdev_receive(struct serdev_device *serdev, const u8 *bytes,
						   size_t count)
{
	ragingbits_receive(&to_ragingbits(serdev_device_get_drvdata(serdev))->link, bytes, count);

	return count;
}

static const struct serdev_device_ops ragingbits_client_ops = {
	.receive_buf = ragingbits_serdev_receive,
};

static void ragingbits_start_work(struct work_struct *work)
{
	struct ragingbits *rb = container_of(work, struct ragingbits, start_work);
	struct device *dev = get_device(rb->vdev.dev);
	int err = devm_ragingbits_register(rb);

	/* From here on, the driver may be unbound and @rb freed. */
	complete_all(&rb->start_done);
	if (err)
		device_release_driver(dev);
	put_device(dev);
}

static int ragingbits_serdev_probe(struct serdev_device *serdev)
{
	unsigned int wait_ms = RAGINGBITS_PROBE_MS;
	struct device *dev = &serdev->dev;
	struct ragingbits *rb;
	int err;

	rb = devm_ragingbits_alloc(dev, &ragingbits_serdev_ops, serdev);
	if (IS_ERR(rb))
		return PTR_ERR(rb);

	serdev_device_set_client_ops(serdev, &ragingbits_client_ops);
	err = devm_serdev_device_open(dev, serdev);
	if (err)
		return dev_err_probe(dev, err, "cannot open the serial port\n");

	/* The port opens with 8 bits and no parity, but with RTS/CTS. */
	serdev_device_set_flow_control(serdev, false);
	serdev_device_set_baudrate(serdev, RAGINGBITS_BAUD);

	init_completion(&rb->start_done);
	/* Whoever binds the driver by hand waits, and gets the error. */
	if (!current_is_async()) {
		complete_all(&rb->start_done);
		return devm_ragingbits_register(rb);
	}

	INIT_WORK(&rb->start_work, ragingbits_start_work);
	queue_work(ragingbits_workqueue, &rb->start_work);

	/* A module that answers is registered by the time that its driver has loaded. */
	if (vfd_power_is_switched(&rb->vdev))
		wait_ms += RAGINGBITS_POWER_UP_MS;
	wait_for_completion_timeout(&rb->start_done, msecs_to_jiffies(wait_ms));
	if (READ_ONCE(rb->link.answered))
		wait_for_completion(&rb->start_done);

	return 0;
}

static void ragingbits_serdev_remove(struct serdev_device *serdev)
{
	wait_for_completion(&to_ragingbits(serdev_device_get_drvdata(serdev))->start_done);
}

static const struct of_device_id ragingbits_of_match[] = {
	{ .compatible = "ragingbits,vfd8-uart" },
	{ }
};
MODULE_DEVICE_TABLE(of, ragingbits_of_match);

static struct serdev_device_driver ragingbits_serdev_driver = {
	.driver = {
		.name = "vfd-ragingbits",
		.of_match_table = ragingbits_of_match,
		.pm = &vfd_pm_ops,
	},
	.probe = ragingbits_serdev_probe,
	.remove = ragingbits_serdev_remove,
};

int ragingbits_serdev_init(void)
{
	int err;

	/* Freezable, so that a suspend waits for a start that is under way. */
	ragingbits_workqueue = alloc_workqueue("vfd-ragingbits", WQ_UNBOUND | WQ_FREEZABLE, 0);
	if (!ragingbits_workqueue)
		return -ENOMEM;

	err = serdev_device_driver_register(&ragingbits_serdev_driver);
	if (err)
		destroy_workqueue(ragingbits_workqueue);

	return err;
}

void ragingbits_serdev_exit(void)
{
	serdev_device_driver_unregister(&ragingbits_serdev_driver);
	destroy_workqueue(ragingbits_workqueue);
}
