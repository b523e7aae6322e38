// SPDX-License-Identifier: GPL-2.0-only
/*
 * The attributes that hold a line for each row. They are binary attributes for
 * the sake of the offset: bash sends each line as a write of its own, and a
 * message may be longer than a page.
 */

#include <linux/kernel.h>

#include "../compat.h"
#include "../text/parse.h"
#include "core.h"

/* How long a shell may take between two lines of one command. */
#define VFD_NEXT_ROW_MS	100

/* The part of a text that a read asks for: @skip bytes in, at most @room long. */
struct vfd_excerpt {
	char *at;
	loff_t skip;
	size_t room;
};

static void vfd_excerpt_add(struct vfd_excerpt *out, u16 ch)
{
	char bytes[VFD_UTF8_MAX], *end = vfd_utf8_encode(bytes, ch), *byte;

	for (byte = bytes; byte < end && out->room; byte++) {
		if (out->skip) {
			out->skip--;
		} else {
			*out->at++ = *byte;
			out->room--;
		}
	}
}

static ssize_t vfd_text_read(struct vfd *vfd, const struct vfd_screen *s, char *buf, loff_t offset,
			     size_t count)
{
	struct vfd_excerpt out = { buf, offset, count };
	unsigned int rows = s->rows, row, i;

	mutex_lock(&vfd->lock);
	while (rows > 1 && !vfd_screen_length(s, rows - 1))
		rows--;
	for (row = 0; row < rows; row++) {
		for (i = 0; i < vfd_screen_length(s, row); i++)
			vfd_excerpt_add(&out, s->line[row].ch[i]);
		vfd_excerpt_add(&out, '\n');
	}
	mutex_unlock(&vfd->lock);

	return out.at - buf;
}

static ssize_t vfd_text_write(struct vfd *vfd, struct vfd_attribute_writer *writer, const char *buf,
			      size_t count)
{
	ssize_t taken = vfd_terminal_write(&writer->terminal, &vfd->state, buf, count);

	/* sysfs does not tell of close(), so judge by how the write ends. */
	writer->cut = taken > 0 && (taken != count || count == PAGE_SIZE);
	writer->open = taken < 0 || writer->cut || buf[count - 1] == '\n';
	if (!writer->open)
		vfd_terminal_close(&writer->terminal, &vfd->state);
	vfd_schedule_written(vfd);
	vfd_changed(vfd);

	return taken;
}

static ssize_t message_read(struct file *file, struct kobject *kobj, vfd_bin_attribute *attr,
			    char *buf, loff_t offset, size_t count)
{
	struct vfd *vfd = vfd_from_misc(kobj_to_dev(kobj));

	return vfd_text_read(vfd, &vfd->state.screen, buf, offset, count);
}

static ssize_t message_write(struct file *file, struct kobject *kobj, vfd_bin_attribute *attr,
			     char *buf, loff_t offset, size_t count)
{
	struct vfd *vfd = vfd_from_misc(kobj_to_dev(kobj));
	ssize_t taken;

	mutex_lock(&vfd->lock);
	if (!offset || !vfd->message.open)
		vfd_terminal_open(&vfd->message.terminal, file->f_flags & O_APPEND);
	taken = vfd_text_write(vfd, &vfd->message, buf, count);
	mutex_unlock(&vfd->lock);

	return taken;
}

static ssize_t notice_read(struct file *file, struct kobject *kobj, vfd_bin_attribute *attr,
			   char *buf, loff_t offset, size_t count)
{
	struct vfd *vfd = vfd_from_misc(kobj_to_dev(kobj));

	return vfd_text_read(vfd, &vfd->state.notice.screen, buf, offset, count);
}

/* A further write to an open file is a new notice, unless it is the next row of this one. */
static bool vfd_notice_goes_on(const struct vfd *vfd, ktime_t now)
{
	const struct vfd_notice *notice = &vfd->state.notice;

	return vfd->notice.cut ||
	       (vfd->notice.open && notice->screen.cursor.y + 1 < notice->screen.rows &&
		now < ktime_add_ms(notice->since, VFD_NEXT_ROW_MS));
}

static ssize_t notice_write(struct file *file, struct kobject *kobj, vfd_bin_attribute *attr,
			    char *buf, loff_t offset, size_t count)
{
	struct vfd *vfd = vfd_from_misc(kobj_to_dev(kobj));
	bool was_shown;
	ssize_t taken;
	ktime_t now;

	mutex_lock(&vfd->lock);
	now = ktime_get();
	if (!offset || !vfd_notice_goes_on(vfd, now))
		vfd_terminal_open_notice(&vfd->notice.terminal, &vfd->state);
	taken = vfd_text_write(vfd, &vfd->notice, buf, count);
	was_shown = vfd->state.notice.shown;
	if (taken > 0)
		vfd_notice_written(&vfd->state.notice, now);
	if (was_shown || vfd->state.notice.shown)
		vfd_restart_idle(vfd);
	mutex_unlock(&vfd->lock);

	return taken;
}

static vfd_bin_attribute bin_attr_message = __BIN_ATTR_RW(message, 0);
static vfd_bin_attribute bin_attr_notice = __BIN_ATTR_RW(notice, 0);

static vfd_bin_attribute *vfd_message_attributes[] = { &bin_attr_message, &bin_attr_notice, NULL };

const struct attribute_group vfd_message_group = { .bin_attrs = vfd_message_attributes };

static ssize_t adram_read(struct file *file, struct kobject *kobj, vfd_bin_attribute *attr,
			  char *buf, loff_t offset, size_t count)
{
	struct vfd *vfd = vfd_from_misc(kobj_to_dev(kobj));
	struct vfd_excerpt out = { buf, offset, count };
	const struct vfd_state *state = &vfd->state;
	unsigned int row, cell;

	mutex_lock(&vfd->lock);
	for (row = 0; row < state->screen.rows; row++) {
		for (cell = 0; cell < state->digits; cell++)
			vfd_excerpt_add(&out, hex_asc_lo(state->picture.adram[row][cell]));
		vfd_excerpt_add(&out, '\n');
	}
	mutex_unlock(&vfd->lock);

	return out.at - buf;
}

static ssize_t adram_write(struct file *file, struct kobject *kobj, vfd_bin_attribute *attr,
			   char *buf, loff_t offset, size_t count)
{
	struct vfd *vfd = vfd_from_misc(kobj_to_dev(kobj));
	int row;

	mutex_lock(&vfd->lock);
	row = vfd_parse_adram(buf, count, &vfd->state.picture, offset ? vfd->adram_row : 0,
			      vfd->chip->extra_bits);
	if (row >= 0) {
		vfd->adram_row = row % vfd->state.screen.rows;
		vfd_changed(vfd);
	}
	mutex_unlock(&vfd->lock);

	return row < 0 ? row : count;
}

static vfd_bin_attribute bin_attr_adram = __BIN_ATTR_RW(adram, 0);

static vfd_bin_attribute *vfd_adram_attributes[] = { &bin_attr_adram, NULL };

const struct attribute_group vfd_adram_group = { .bin_attrs = vfd_adram_attributes };
