// SPDX-License-Identifier: GPL-2.0-only
/*
 * Raging Bits 8-character module with a UART and a clock. Its firmware runs the
 * tube, and scrolls a long line by itself.
 */

#include <linux/delay.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/reboot.h>
#include <linux/string.h>

#include "../../render/rom.h"
#include "../../text/parse.h"
#include "ragingbits.h"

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
	/* Send even an unchanged mode, in case the module has lost its power. */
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
	unsigned int i;

	if (row->long_len) {
		for (i = 0; i < row->long_len; i++)
			text[i] = vfd_ascii(row->long_line[i]);
	} else {
		for (i = 0; i < row->digits; i++)
			text[i] = vfd_ascii(row->cells[i].ch);
	}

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
	vfd_pin_run(to_ragingbits(vdev)->reset);
	if (vfd_power_is_switched(vdev))
		msleep(RAGINGBITS_BOOT_MS);

	return 0;
}

/* Whether the clock survives a reset is unknown, so only a silent module gets one. */
static int ragingbits_show(struct ragingbits *rb)
{
	int err;

	err = ragingbits_request(&rb->link, &rb->wanted, NULL, RAGINGBITS_TRIES);
	if (err != -ETIMEDOUT || !rb->reset)
		return err;

	/* There is no pulse while another display on the same wire is running. */
	vfd_pin_stop(rb->reset);
	msleep(RAGINGBITS_RESET_MS);
	vfd_pin_run(rb->reset);
	msleep(RAGINGBITS_BOOT_MS);

	return ragingbits_request(&rb->link, &rb->wanted, NULL, RAGINGBITS_TRIES);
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

/* One try, since the core repeats a stop that fails. */
static int ragingbits_stop(struct vfd_device *vdev)
{
	struct ragingbits *rb = to_ragingbits(vdev);
	int err = 0;

	if (rb->link.answered)
		err = ragingbits_request(&rb->link, &ragingbits_blank, NULL, 1);
	vfd_pin_leave(rb->reset);

	/* A module that has been unplugged needs no blanking. */
	if (err == -ENODEV)
		return 0;

	return err;
}

/* A serial port cannot be made to idle low, but reset can. */
static void ragingbits_unpowered(struct vfd_device *vdev)
{
	vfd_pin_stop(to_ragingbits(vdev)->reset);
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

/* Read the properties and take the pins. Nothing is sent to @port yet. */
struct ragingbits *devm_ragingbits_alloc(struct device *dev, const struct ragingbits_port_ops *ops,
					 void *port)
{
	struct ragingbits *rb;
	int err;

	rb = devm_kzalloc(dev, sizeof(*rb), GFP_KERNEL);
	if (!rb)
		return ERR_PTR(-ENOMEM);

	ragingbits_link_init(&rb->link, ops, port);
	err = devm_vfd_init(&rb->vdev, dev, &ragingbits_chip);
	if (err)
		return ERR_PTR(err);

	rb->vdev.layout->repertoire = VFD_DRAWS_ASCII;
	rb->reset = devm_vfd_pin_get(&rb->vdev, VFD_PIN_RESET, true);
	if (IS_ERR(rb->reset))
		return ERR_CAST(rb->reset);

	return rb;
}

/* Start the module, and register its display and its clock. A silent module takes seconds. */
int devm_ragingbits_register(struct ragingbits *rb)
{
	struct device *dev = rb->vdev.dev;
	int err;

	err = devm_vfd_register(&rb->vdev);
	if (err)
		return err;

	rb->reboot.notifier_call = ragingbits_reboot;
	err = devm_register_reboot_notifier(dev, &rb->reboot);
	if (err)
		return err;

	return devm_ragingbits_rtc_register(dev);
}

static int __init ragingbits_init(void)
{
	int err;

	err = platform_driver_register(&ragingbits_tty_driver);
	if (err || !IS_REACHABLE(CONFIG_SERIAL_DEV_BUS))
		return err;

	err = ragingbits_serdev_init();
	if (err)
		platform_driver_unregister(&ragingbits_tty_driver);

	return err;
}
module_init(ragingbits_init);

static void __exit ragingbits_exit(void)
{
	if (IS_REACHABLE(CONFIG_SERIAL_DEV_BUS))
		ragingbits_serdev_exit();
	platform_driver_unregister(&ragingbits_tty_driver);
}
module_exit(ragingbits_exit);

MODULE_DESCRIPTION("Raging Bits UART vacuum fluorescent display module");
MODULE_LICENSE("GPL");
