// SPDX-License-Identifier: GPL-2.0-only
/* The attributes that take one value a write. */

#include <linux/bitops.h>
#include <linux/limits.h>

#include "../text/parse.h"
#include "core.h"

static const char *const vfd_lights_names[] = {
	[VFD_LIGHTS_NORMAL] = "normal",
	[VFD_LIGHTS_OFF] = "off",
	[VFD_LIGHTS_ALL] = "all",
};

static const char *const vfd_overflow_names[] = {
	[VFD_OVERFLOW_SCROLL] = "scroll",
	[VFD_OVERFLOW_CLIP] = "clip",
	[VFD_OVERFLOW_WRAP] = "wrap",
};

static const char *const vfd_style_names[] = { "cells", "dots" };
static const char *const vfd_case_names[] = { "mixed", "upper" };

/* Define a show function that prints an expression of "vfd". */
#define VFD_SHOW(name, format, value)							\
static ssize_t name##_show(struct device *dev, struct device_attribute *attr,		\
			   char *buf)							\
{											\
	struct vfd *vfd = vfd_from_misc(dev);						\
	ssize_t len;									\
											\
	mutex_lock(&vfd->lock);								\
	len = sysfs_emit(buf, format "\n", value);					\
	mutex_unlock(&vfd->lock);							\
											\
	return len;									\
}

/* @value is as parsed, and so may be an error. */
static int vfd_store(struct vfd *vfd, void (*set)(struct vfd *vfd, int value), int value)
{
	if (value < 0)
		return value;

	mutex_lock(&vfd->lock);
	set(vfd, value);
	vfd_changed(vfd);
	mutex_unlock(&vfd->lock);

	return 0;
}

/* Define an attribute whose writes go through an expression to vfd_set_name(). */
#define VFD_SETTING(name, parsed)							\
static ssize_t name##_store(struct device *dev, struct device_attribute *attr,		\
			    const char *buf, size_t count)				\
{											\
	struct vfd *vfd = vfd_from_misc(dev);						\
											\
	return vfd_store(vfd, vfd_set_##name, parsed) ?: count;				\
}											\
static DEVICE_ATTR_RW(name)

/* A member of the schedule, with no effect of its own on being set. */
#define VFD_PERIOD(name)								\
static void vfd_set_##name##_ms(struct vfd *vfd, int value)				\
{											\
	vfd->schedule.name##_ms = value;						\
}											\
VFD_SHOW(name##_ms, "%u", vfd->schedule.name##_ms)					\
VFD_SETTING(name##_ms, vfd_parse_number(buf, count, 0, INT_MAX))

VFD_PERIOD(scroll_step);
VFD_PERIOD(scroll_pause);
VFD_PERIOD(notice);
VFD_PERIOD(refresh);

static void vfd_set_duty(struct vfd *vfd, int duty)
{
	vfd->state.picture.duty = duty;
}

static ssize_t duty_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct vfd *vfd = vfd_from_misc(dev);
	int duty = vfd_parse_number(buf, count, 0, vfd->chip->max_duty);

	if (duty >= 0)
		vfd_backlight_follow(vfd, duty);

	return vfd_store(vfd, vfd_set_duty, duty) ?: count;
}

VFD_SHOW(duty, "%u", vfd->state.picture.duty)
static DEVICE_ATTR_RW(duty);

VFD_SHOW(max_duty, "%u", vfd->chip->max_duty)
static DEVICE_ATTR_RO(max_duty);

VFD_SHOW(rows, "%u", vfd->state.screen.rows)
static DEVICE_ATTR_RO(rows);

VFD_SHOW(num_chars, "%u", vfd->state.digits * vfd->state.screen.rows)
static DEVICE_ATTR_RO(num_chars);

static void vfd_set_digits(struct vfd *vfd, int digits)
{
	vfd_state_arrange(&vfd->state, digits, vfd->state.picture.reversed);
}

VFD_SHOW(digits, "%u", vfd->state.digits)
VFD_SETTING(digits, vfd_parse_number(buf, count, 1, vfd->state.picture.layout.max_digits));

static void vfd_set_reversed(struct vfd *vfd, int reversed)
{
	vfd_state_arrange(&vfd->state, vfd->state.digits, reversed);
}

VFD_SHOW(reversed, "%d", vfd->state.picture.reversed)
VFD_SETTING(reversed, vfd_parse_bool(buf, count));

static void vfd_set_lights(struct vfd *vfd, int lights)
{
	vfd->state.lights = lights;
}

static int vfd_parse_lights(struct vfd *vfd, const char *buf, size_t count)
{
	int lights = vfd_parse_choice(buf, count, vfd_lights_names, ARRAY_SIZE(vfd_lights_names));

	return lights == VFD_LIGHTS_ALL && !vfd->chip->all_on ? -EOPNOTSUPP : lights;
}

VFD_SHOW(lights, "%s", vfd_lights_names[vfd->state.lights])
VFD_SETTING(lights, vfd_parse_lights(vfd, buf, count));

static void vfd_set_overflow(struct vfd *vfd, int overflow)
{
	vfd->state.screen.overflow = overflow;
}

VFD_SHOW(overflow, "%s", vfd_overflow_names[vfd->state.screen.overflow])
VFD_SETTING(overflow,
	    vfd_parse_choice(buf, count, vfd_overflow_names, ARRAY_SIZE(vfd_overflow_names)));

static void vfd_set_scroll_style(struct vfd *vfd, int glide)
{
	vfd->state.glide = glide;
}

VFD_SHOW(scroll_style, "%s", vfd_style_names[vfd->state.glide])
VFD_SETTING(scroll_style,
	    vfd_parse_choice(buf, count, vfd_style_names, ARRAY_SIZE(vfd_style_names)));

static void vfd_set_letter_case(struct vfd *vfd, int upper)
{
	vfd->state.picture.upper_case = upper;
}

VFD_SHOW(letter_case, "%s", vfd_case_names[vfd->state.picture.upper_case])
VFD_SETTING(letter_case,
	    vfd_parse_choice(buf, count, vfd_case_names, ARRAY_SIZE(vfd_case_names)));

static void vfd_set_idle_timeout_s(struct vfd *vfd, int seconds)
{
	vfd->schedule.idle_timeout_s = seconds;
	vfd_restart_idle(vfd);
}

VFD_SHOW(idle_timeout_s, "%u", vfd->schedule.idle_timeout_s)
VFD_SETTING(idle_timeout_s, vfd_parse_number(buf, count, 0, INT_MAX));

static ssize_t cgram_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vfd *vfd = vfd_from_misc(dev);
	const struct vfd_glyphs *glyphs = &vfd->state.picture.glyphs;
	unsigned int slot;
	ssize_t len = 0;

	mutex_lock(&vfd->lock);
	for (slot = 0; slot < VFD_MAX_SLOTS; slot++)
		if (glyphs->defined & BIT(slot))
			len += sysfs_emit_at(buf, len, "%u %*ph\n", slot, VFD_GLYPH_COLS,
					     glyphs->dots[slot]);
	mutex_unlock(&vfd->lock);

	return len;
}

static ssize_t cgram_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct vfd *vfd = vfd_from_misc(dev);
	int err;

	mutex_lock(&vfd->lock);
	err = vfd_parse_cgram(buf, count, &vfd->state.picture);
	if (!err)
		vfd_changed(vfd);
	mutex_unlock(&vfd->lock);

	return err ?: count;
}
static DEVICE_ATTR_RW(cgram);

static struct attribute *vfd_settings[] = {
	&dev_attr_cgram.attr,
	&dev_attr_digits.attr,
	&dev_attr_duty.attr,
	&dev_attr_idle_timeout_s.attr,
	&dev_attr_letter_case.attr,
	&dev_attr_lights.attr,
	&dev_attr_max_duty.attr,
	&dev_attr_notice_ms.attr,
	&dev_attr_num_chars.attr,
	&dev_attr_overflow.attr,
	&dev_attr_refresh_ms.attr,
	&dev_attr_reversed.attr,
	&dev_attr_rows.attr,
	&dev_attr_scroll_pause_ms.attr,
	&dev_attr_scroll_step_ms.attr,
	&dev_attr_scroll_style.attr,
	NULL
};

static umode_t vfd_setting_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct vfd_chip *chip = vfd_from_misc(kobj_to_dev(kobj))->chip;

	if (attr == &dev_attr_cgram.attr || attr == &dev_attr_scroll_style.attr)
		return chip->slots ? attr->mode : 0;
	if (attr == &dev_attr_letter_case.attr)
		return chip->slots || chip->runs_tube ? 0 : attr->mode;
	if (attr == &dev_attr_duty.attr || attr == &dev_attr_max_duty.attr)
		return chip->max_duty ? attr->mode : 0;
	if (!chip->runs_tube || attr == &dev_attr_idle_timeout_s.attr ||
	    attr == &dev_attr_notice_ms.attr)
		return attr->mode;

	/* Of a layout that is the firmware's business, only the size can be read. */
	return attr == &dev_attr_digits.attr || attr == &dev_attr_rows.attr ||
	       attr == &dev_attr_num_chars.attr ? 0444 : 0;
}

const struct attribute_group vfd_settings_group = {
	.attrs = vfd_settings,
	.is_visible = vfd_setting_is_visible,
};
