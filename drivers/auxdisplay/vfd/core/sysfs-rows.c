// SPDX-License-Identifier: GPL-2.0-only
/*
 * The attributes that hold a line for each row. They are binary attributes for
 * the sake of the offset: bash sends each line as a write of its own, and a
 * message may be longer than a page.
 */

#include <linux/kernel.h>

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

/* @page is where the pointer to the page is, which is NULL before the first notice. */
static ssize_t vfd_text_read(struct vfd *vfd, struct vfd_page *const *page, char *buf,
			     loff_t offset, size_t count)
{
	struct vfd_excerpt out = { buf, offset, count };
	unsigned int rows = 0, row, i;

	guard(mutex)(&vfd->lock);
	vfd_schedule_follow(vfd, ktime_get());
	for (row = 0; *page && row < vfd->state.geometry.rows; row++)
		if ((*page)->screen.line[row].len)
			rows = row + 1;

	for (row = 0; row < max(rows, 1U); row++) {
		for (i = 0; rows && i < (*page)->screen.line[row].len; i++)
			vfd_excerpt_add(&out, (*page)->screen.line[row].ch[i]);
		vfd_excerpt_add(&out, '\n');
	}

	return out.at - buf;
}

/* sysfs does not tell of open() or close(), so a writer is known by its file and offset. */
static bool vfd_is_same_writer(const struct vfd_attribute_writer *writer, const struct file *file,
			       loff_t offset, ktime_t now)
{
	return offset && file == writer->file && now <= writer->continues_until;
}

static ssize_t vfd_text_write(struct vfd *vfd, struct vfd_attribute_writer *writer,
			      const struct file *file, const char *buf, size_t count, ktime_t now)
{
	ssize_t taken = vfd_terminal_write(&writer->terminal, buf, count, now);

	writer->file = file;
	writer->continues_until = ktime_add_ms(now, VFD_BURST_MS);
	if (taken == PAGE_SIZE) {
		writer->continues_until = KTIME_MAX;
	} else if (taken == count && buf[count - 1] != '\n') {
		/* A program that keeps the file open sends each text like this. */
		vfd_terminal_close(&writer->terminal, now);
		writer->file = NULL;
	}
	vfd_text_written(vfd);

	/* After a short count, a program would send the rest as if it were new text. */
	return taken > 0 && taken != count ? -EMSGSIZE : taken;
}

static ssize_t message_read(struct file *file, struct kobject *kobj, vfd_bin_attribute *attr,
			    char *buf, loff_t offset, size_t count)
{
	struct vfd *vfd = vfd_from_misc(kobj_to_dev(kobj));

	return vfd_text_read(vfd, &vfd->state.pages.chosen, buf, offset, count);
}

static ssize_t message_write(struct file *file, struct kobject *kobj, vfd_bin_attribute *attr,
			     char *buf, loff_t offset, size_t count)
{
	unsigned int flags = VFD_OPEN_ATTRIBUTE | (file->f_flags & O_APPEND ? VFD_OPEN_APPEND : 0);
	struct vfd *vfd = vfd_from_misc(kobj_to_dev(kobj));
	struct vfd_attribute_writer *writer = &vfd->message;
	ssize_t taken;
	ktime_t now;

	guard(mutex)(&vfd->lock);
	now = ktime_get();
	if (!vfd_is_same_writer(writer, file, offset, now)) {
		vfd_terminal_discard(&writer->terminal);
		vfd_terminal_open(&writer->terminal, &vfd->state, flags);
	}
	taken = vfd_text_write(vfd, writer, file, buf, count, now);
	if (taken < 0 || buf[count - 1] == '\n')
		writer->continues_until = KTIME_MAX;

	return taken;
}

static ssize_t notice_read(struct file *file, struct kobject *kobj, vfd_bin_attribute *attr,
			   char *buf, loff_t offset, size_t count)
{
	struct vfd *vfd = vfd_from_misc(kobj_to_dev(kobj));

	return vfd_text_read(vfd, &vfd->state.pages.notice, buf, offset, count);
}

static ssize_t notice_write(struct file *file, struct kobject *kobj, vfd_bin_attribute *attr,
			    char *buf, loff_t offset, size_t count)
{
	struct vfd *vfd = vfd_from_misc(kobj_to_dev(kobj));
	struct vfd_attribute_writer *writer = &vfd->notice;
	ssize_t taken;
	ktime_t now;

	guard(mutex)(&vfd->lock);
	now = ktime_get();
	if (!vfd_is_same_writer(writer, file, offset, now)) {
		vfd_terminal_discard(&writer->terminal);
		if (vfd_terminal_open_notice(&writer->terminal, &vfd->state))
			return -ENOMEM;
	}
	taken = vfd_text_write(vfd, writer, file, buf, count, now);
	/* A later write is a new notice, unless it is the next row of this one. */
	if (taken != PAGE_SIZE && buf[count - 1] == '\n' &&
	    vfd_cursor_row(&writer->terminal.writer.cursor) < vfd->state.geometry.rows)
		writer->continues_until = ktime_add_ms(now, VFD_NEXT_ROW_MS);
	if (vfd->state.pages.notice->has_text)
		vfd_restart_idle(vfd);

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

	guard(mutex)(&vfd->lock);
	for (row = 0; row < state->geometry.rows; row++) {
		for (cell = 0; cell < state->digits; cell++)
			vfd_excerpt_add(&out, hex_asc_lo(state->picture.adram[row][cell]));
		vfd_excerpt_add(&out, '\n');
	}

	return out.at - buf;
}

static ssize_t adram_write(struct file *file, struct kobject *kobj, vfd_bin_attribute *attr,
			   char *buf, loff_t offset, size_t count)
{
	struct vfd *vfd = vfd_from_misc(kobj_to_dev(kobj));
	int row;

	guard(mutex)(&vfd->lock);
	row = vfd_parse_adram(buf, count, &vfd->state.picture, offset ? vfd->adram_row : 0,
			      vfd->chip->extra_bits);
	if (row >= 0) {
		vfd->adram_row = row % vfd->state.geometry.rows;
		vfd_changed(vfd);
	}

	return row < 0 ? row : count;
}

static vfd_bin_attribute bin_attr_adram = __BIN_ATTR_RW(adram, 0);

static vfd_bin_attribute *vfd_adram_attributes[] = { &bin_attr_adram, NULL };

const struct attribute_group vfd_adram_group = { .bin_attrs = vfd_adram_attributes };
