// SPDX-License-Identifier: GPL-2.0-only
/* The attributes that take one value a write. */

#include <linux/bitops.h>
#include <linux/limits.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "../text/parse.h"
#include "core.h"

#define VFD_MIN_PAGE_MS	100
#define VFD_MAX_PAGE_MS	3600000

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
											\
	guard(mutex)(&vfd->lock);							\
	vfd_schedule_follow(vfd, ktime_get());						\
											\
	return sysfs_emit(buf, format "\n", value);					\
}

/* @value is as parsed, and so may be an error. */
static ssize_t vfd_store(struct vfd *vfd, void (*set)(struct vfd *vfd, int value), int value,
			 size_t count)
{
	if (value < 0)
		return value;

	guard(mutex)(&vfd->lock);
	set(vfd, value);
	vfd_changed(vfd);

	return count;
}

/* Define an attribute whose writes go through an expression to vfd_set_name(). */
#define VFD_SETTING(name, parsed)							\
static ssize_t name##_store(struct device *dev, struct device_attribute *attr,		\
			    const char *buf, size_t count)				\
{											\
	struct vfd *vfd = vfd_from_misc(dev);						\
											\
	return vfd_store(vfd, vfd_set_##name, parsed, count);				\
}											\
static DEVICE_ATTR_RW(name)

/* Define an attribute that only sets the member of struct vfd named last. */
#define VFD_PERIOD(name, min, max, ...)							\
static void vfd_set_##name##_ms(struct vfd *vfd, int value)				\
{											\
	vfd->__VA_ARGS__ = value;							\
}											\
VFD_SHOW(name##_ms, "%u", vfd->__VA_ARGS__)						\
VFD_SETTING(name##_ms, vfd_parse_number(buf, count, min, max))

VFD_PERIOD(scroll_step, 0, INT_MAX, state.pages.pace.step_ms);
VFD_PERIOD(scroll_pause, 0, INT_MAX, state.pages.pace.pause_ms);
VFD_PERIOD(notice, 0, INT_MAX, state.pages.notice_ms);
VFD_PERIOD(page, VFD_MIN_PAGE_MS, VFD_MAX_PAGE_MS, state.pages.page_ms);
VFD_PERIOD(refresh, 0, INT_MAX, schedule.refresh_ms);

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

	return vfd_store(vfd, vfd_set_duty, duty, count);
}

VFD_SHOW(duty, "%u", vfd->state.picture.duty)
static DEVICE_ATTR_RW(duty);

VFD_SHOW(max_duty, "%u", vfd->chip->max_duty)
static DEVICE_ATTR_RO(max_duty);

VFD_SHOW(rows, "%u", vfd->state.geometry.rows)
static DEVICE_ATTR_RO(rows);

static unsigned int vfd_count_cells(const struct vfd_geometry *geometry)
{
	return geometry->row[0].digits + (geometry->rows > 1 ? geometry->row[1].digits : 0);
}

VFD_SHOW(num_chars, "%u", vfd_count_cells(&vfd->state.geometry))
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
	vfd->state.geometry.overflow = overflow;
	vfd_state_arrange(&vfd->state, vfd->state.digits, vfd->state.picture.reversed);
}

VFD_SHOW(overflow, "%s", vfd_overflow_names[vfd->state.geometry.overflow])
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

	guard(mutex)(&vfd->lock);
	for (slot = 0; slot < VFD_MAX_SLOTS; slot++)
		if (glyphs->defined & BIT(slot))
			len += sysfs_emit_at(buf, len, "%u %*ph\n", slot, VFD_GLYPH_COLS,
					     glyphs->dots[slot]);

	return len;
}

static const char *vfd_cgram_fault(const char *buf, size_t count, int err)
{
	/* Every other byte of such a file is a NUL. */
	if (count > 3 && (!buf[2] || !buf[3]))
		return "the text is UTF-16; save it as UTF-8";
	if (err == -ERANGE)
		return "there is no such slot, or a column is over ff";

	return "expected a slot in decimal and five columns in hex";
}

static ssize_t cgram_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct vfd *vfd = vfd_from_misc(dev);
	size_t whole_lines = count;
	unsigned int line;
	int err;

	/* sysfs cuts a longer write here. The caller sends the unfinished line again. */
	while (count == PAGE_SIZE && whole_lines && buf[whole_lines - 1] != '\n')
		whole_lines--;
	if (whole_lines)
		count = whole_lines;

	guard(mutex)(&vfd->lock);
	err = vfd_parse_cgram(buf, count, &vfd->state.picture, &line);
	if (err) {
		dev_warn_ratelimited(dev, "cgram: line %u: %s\n", line,
				     vfd_cgram_fault(buf, count, err));
		return err;
	}
	vfd_changed(vfd);

	return count;
}
static DEVICE_ATTR_RW(cgram);

VFD_SHOW(lit, "%d", vfd_state_lights(&vfd->state) != VFD_LIGHTS_OFF)
static DEVICE_ATTR_RO(lit);

VFD_SHOW(page, "%s", vfd->state.pages.chosen->name)

static ssize_t page_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct vfd *vfd = vfd_from_misc(dev);
	char name[VFD_WORD_MAX];
	int err;

	if (vfd_parse_word(buf, count, name) <= 0)
		return -EINVAL;

	guard(mutex)(&vfd->lock);
	vfd_schedule_follow(vfd, ktime_get());
	if (!strcmp(name, "+")) {
		vfd->state.pages.turn = VFD_TURN_ENDED;
	} else {
		err = vfd_pages_request(&vfd->state.pages, name, ktime_get());
		if (err)
			return err;
		vfd->state.chip_picture = false;
	}
	vfd_schedule_follow(vfd, ktime_get());
	vfd_changed(vfd);

	return count;
}
static DEVICE_ATTR_RW(page);

static ssize_t pages_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vfd *vfd = vfd_from_misc(dev);
	const struct vfd_page *page;
	ssize_t len = 0;
	ktime_t now;

	guard(mutex)(&vfd->lock);
	now = ktime_get();
	vfd_schedule_follow(vfd, now);
	for (page = vfd->state.pages.plain.next; page; page = page->next) {
		u64 left = page->seconds ? vfd_page_expiry(page) - now : 0;

		if (page->has_text)
			len += sysfs_emit_at(buf, len, "%s %u %llu\n", page->name, page->priority,
					     DIV_ROUND_UP_ULL(left, NSEC_PER_SEC));
	}

	return len;
}
static DEVICE_ATTR_RO(pages);

static struct attribute *vfd_settings[] = {
	&dev_attr_cgram.attr,
	&dev_attr_digits.attr,
	&dev_attr_duty.attr,
	&dev_attr_idle_timeout_s.attr,
	&dev_attr_letter_case.attr,
	&dev_attr_lights.attr,
	&dev_attr_lit.attr,
	&dev_attr_max_duty.attr,
	&dev_attr_notice_ms.attr,
	&dev_attr_num_chars.attr,
	&dev_attr_overflow.attr,
	&dev_attr_page.attr,
	&dev_attr_page_ms.attr,
	&dev_attr_pages.attr,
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
	if (attr == &dev_attr_overflow.attr || attr == &dev_attr_scroll_step_ms.attr ||
	    attr == &dev_attr_scroll_pause_ms.attr)
		return chip->scrolls_text ? 0 : attr->mode;
	if (attr == &dev_attr_reversed.attr || attr == &dev_attr_refresh_ms.attr)
		return chip->runs_tube ? 0 : attr->mode;

	return attr == &dev_attr_digits.attr && chip->runs_tube ? 0444 : attr->mode;
}

const struct attribute_group vfd_settings_group = {
	.attrs = vfd_settings,
	.is_visible = vfd_setting_is_visible,
};

/* Once the attributes exist. Their nodes stay valid for as long as the display does. */
void vfd_poll_init(struct vfd *vfd)
{
	static const char *const names[] = {
		[VFD_POLL_PAGE] = "page", [VFD_POLL_LIT] = "lit", [VFD_POLL_DUTY] = "duty",
	};
	struct kernfs_node *folder = vfd->misc.this_device->kobj.sd;
	unsigned int i;

	for (i = 0; i < VFD_POLLED; i++) {
		struct kernfs_node *node = sysfs_get_dirent(folder, names[i]);

		scoped_guard(mutex, &vfd->lock)
			vfd->polled[i].node = node;
	}
}

static void vfd_poll_check(struct vfd_polled *polled, u64 value)
{
	if (polled->node && polled->value != value)
		sysfs_notify_dirent(polled->node);
	polled->value = value;
}

/* Under the lock. Wake those who poll an attribute that has changed. */
void vfd_poll_notify(struct vfd *vfd)
{
	const struct vfd_state *state = &vfd->state;

	vfd_poll_check(&vfd->polled[VFD_POLL_PAGE], state->pages.chosen->serial);
	vfd_poll_check(&vfd->polled[VFD_POLL_LIT], vfd_state_lights(state) != VFD_LIGHTS_OFF);
	vfd_poll_check(&vfd->polled[VFD_POLL_DUTY], state->picture.duty);
}
