// SPDX-License-Identifier: GPL-2.0-only
/*
 * Raging Bits 8-character module with a UART and a clock. Its firmware runs the
 * tube, and is handed the whole line.
 */

#include <linux/async.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of_device.h>
#include <linux/property.h>
#include <linux/reboot.h>
#include <linux/string.h>
#include <linux/workqueue.h>

#include "../../render/rom.h"
#include "../../text/parse.h"
#include "ragingbits.h"

/* Both are unknown, and meant to be ample. Retries cover a slower boot. */
#define RAGINGBITS_RESET_MS	20
#define RAGINGBITS_BOOT_MS	500

static const char *const ragingbits_mode_names[] = {
	[RAGINGBITS_MODE_TEXT] = "text",
	[RAGINGBITS_MODE_TIME] = "time",
	[RAGINGBITS_MODE_DATE] = "date",
};

/* The module has no command for darkness. */
static const struct ragingbits_request ragingbits_blank = { .id = RAGINGBITS_SHOW_TEXT };

static ssize_t mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vfd_device *vdev = dev_get_drvdata(dev->parent);
	enum ragingbits_mode mode = RAGINGBITS_MODE_TEXT;

	if (vfd_has_chip_picture(vdev))
		mode = READ_ONCE(to_ragingbits(vdev)->clock_mode);

	return sysfs_emit(buf, "%s\n", ragingbits_mode_names[mode]);
}

static ssize_t mode_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct vfd_device *vdev = dev_get_drvdata(dev->parent);
	int mode;

	mode = vfd_parse_choice(buf, count, ragingbits_mode_names,
				ARRAY_SIZE(ragingbits_mode_names));
	if (mode < 0)
		return mode;

	if (mode != RAGINGBITS_MODE_TEXT)
		WRITE_ONCE(to_ragingbits(vdev)->clock_mode, mode);
	vfd_set_chip_picture(vdev, mode != RAGINGBITS_MODE_TEXT);
	/* Even the same one: the module may have lost its power, and the mode with it. */
	vfd_update(vdev, VFD_WAKE | VFD_RESEND);

	return count;
}
static DEVICE_ATTR_RW(mode);

static struct attribute *ragingbits_attrs[] = {
	&dev_attr_mode.attr,
	NULL
};

static const struct attribute_group ragingbits_group = {
	.attrs = ragingbits_attrs,
};

/* The firmware scrolls all of a line or none, so a field has its place only if it fits. */
static void ragingbits_render_text(const struct vfd_picture_row *row, char *text)
{
	unsigned int i, len = row->long_len ? row->long_len : row->digits;

	for (i = 0; i < len; i++)
		text[i] = vfd_ascii(row->long_len ? row->long_line[i] : row->cells[i].ch);

	/* Trailing blanks would only make a short text scroll. */
	while (i && text[i - 1] == ' ')
		text[--i] = '\0';
}

static void ragingbits_render(struct vfd_device *vdev, const struct vfd_picture *pic)
{
	struct ragingbits *rb = to_ragingbits(vdev);

	rb->wanted = ragingbits_blank;
	if (pic->lights == VFD_LIGHTS_OFF)
		return;

	if (!pic->chip_picture)
		ragingbits_render_text(&pic->row[0], rb->wanted.text);
	else if (READ_ONCE(rb->clock_mode) == RAGINGBITS_MODE_TIME)
		rb->wanted.id = RAGINGBITS_SHOW_TIME;
	else
		rb->wanted.id = RAGINGBITS_SHOW_DATE;
}

static void ragingbits_forget(struct vfd_device *vdev)
{
	memset(&to_ragingbits(vdev)->shown, 0, sizeof(struct ragingbits_request));
}

static int ragingbits_start(struct vfd_device *vdev, bool in_reset)
{
	ragingbits_forget(vdev);
	gpiod_set_value_cansleep(to_ragingbits(vdev)->reset, 0);
	if (device_property_present(vdev->dev, "vdd-supply"))
		msleep(RAGINGBITS_BOOT_MS);

	return 0;
}

/* Whether the clock survives a reset is unknown, so only a silent module gets one. */
static int ragingbits_show(struct ragingbits *rb)
{
	int err;

	err = ragingbits_ask(&rb->link, &rb->wanted, NULL, RAGINGBITS_TRIES);
	if (err != -ETIMEDOUT || !rb->reset || rb->link.hasty)
		return err;

	gpiod_set_value_cansleep(rb->reset, 1);
	msleep(RAGINGBITS_RESET_MS);
	gpiod_set_value_cansleep(rb->reset, 0);
	msleep(RAGINGBITS_BOOT_MS);

	return ragingbits_ask(&rb->link, &rb->wanted, NULL, RAGINGBITS_TRIES);
}

static int ragingbits_flush(struct vfd_device *vdev)
{
	struct ragingbits *rb = to_ragingbits(vdev);
	int err;

	/* The same text again could restart the firmware's scroll. */
	if (rb->wanted.id == rb->shown.id && !strcmp(rb->wanted.text, rb->shown.text))
		return 0;

	/* Even a request that seems to fail may have been obeyed. */
	ragingbits_forget(vdev);
	err = ragingbits_show(rb);
	if (!err)
		rb->shown = rb->wanted;

	return err;
}

/* The core does the retrying here. */
static int ragingbits_stop(struct vfd_device *vdev)
{
	struct ragingbits_link *link = &to_ragingbits(vdev)->link;

	return link->answered ? ragingbits_ask(link, &ragingbits_blank, NULL, 1) : 0;
}

/* A serial port cannot be made to idle low. */
static void ragingbits_unpowered(struct vfd_device *vdev)
{
	gpiod_set_value_cansleep(to_ragingbits(vdev)->reset, 1);
}

static const struct vfd_ops ragingbits_ops = {
	.start = ragingbits_start,
	.render = ragingbits_render,
	.flush = ragingbits_flush,
	.forget = ragingbits_forget,
	.stop = ragingbits_stop,
	.unpowered = ragingbits_unpowered,
};

static const struct vfd_chip ragingbits_chip = {
	.ops = &ragingbits_ops,
	.attributes = &ragingbits_group,
	.grids = 8,
	.rows = 1,
	.max_line = RAGINGBITS_TEXT_MAX,
	.scrolls_text = true,
	.runs_tube = true,
};

static int ragingbits_reboot(struct notifier_block *block, unsigned long action, void *data)
{
	vfd_shutdown(&container_of(block, struct ragingbits, reboot)->vdev);

	return NOTIFY_DONE;
}

static struct serdev_device_driver ragingbits_driver;

static int ragingbits_attach(struct device *dev, void *unused)
{
	if (of_driver_match_device(dev, &ragingbits_driver.driver) && device_attach(dev) < 0)
		dev_dbg(dev, "cannot be probed again\n");

	return 0;
}

static void ragingbits_probe_again(struct work_struct *work)
{
	bus_for_each_dev(ragingbits_driver.driver.bus, NULL, NULL, ragingbits_attach);
}

static DECLARE_WORK(ragingbits_second_probe, ragingbits_probe_again);

static int ragingbits_probe(struct serdev_device *serdev)
{
	struct device *dev = &serdev->dev;
	struct ragingbits *rb;
	int err;

	rb = devm_kzalloc(dev, sizeof(*rb), GFP_KERNEL);
	if (!rb)
		return -ENOMEM;

	err = devm_vfd_init(&rb->vdev, dev, &ragingbits_chip);
	if (err)
		return err;

	rb->vdev.layout->repertoire = VFD_DRAWS_ASCII;
	rb->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_LOW);
	if (IS_ERR(rb->reset))
		return dev_err_probe(dev, PTR_ERR(rb->reset), "cannot get reset-gpios\n");

	err = devm_ragingbits_link_open(&rb->link, serdev);
	if (err)
		return err;

	/*
	 * The loading of every module waits for serdev's asynchronous probes. So that
	 * one asks once, briefly, and leaves a silent module to a second.
	 */
	rb->link.hasty = current_is_async();
	err = devm_vfd_register(&rb->vdev);
	if (err && rb->link.hasty)
		queue_work(system_long_wq, &ragingbits_second_probe);
	if (err)
		return err;

	rb->reboot.notifier_call = ragingbits_reboot;
	err = devm_register_reboot_notifier(dev, &rb->reboot);
	if (err)
		return err;

	return devm_ragingbits_rtc_register(dev);
}

static const struct of_device_id ragingbits_of_match[] = {
	{ .compatible = "ragingbits,vfd8-uart" },
	{ }
};
MODULE_DEVICE_TABLE(of, ragingbits_of_match);

static struct serdev_device_driver ragingbits_driver = {
	.driver = {
		.name = "vfd-ragingbits",
		.of_match_table = ragingbits_of_match,
		.pm = &vfd_pm_ops,
	},
	.probe = ragingbits_probe,
};

static void ragingbits_unregister(struct serdev_device_driver *driver)
{
	serdev_device_driver_unregister(driver);
	cancel_work_sync(&ragingbits_second_probe);
}
module_driver(ragingbits_driver, serdev_device_driver_register, ragingbits_unregister);

MODULE_DESCRIPTION("Raging Bits UART vacuum fluorescent display module");
MODULE_LICENSE("GPL");
