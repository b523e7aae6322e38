// SPDX-License-Identifier: GPL-2.0-only
/* Edits to rows of text. Each keeps a line's field around the same characters. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "screen.h"

#define VFD_SHORT_RUN	16U
/* The length of an HD44780's line, which scripts that shift count on. */
#define VFD_LCD_LINE	40

/* On most CPUs memset16() is a plain loop, ten times as slow as this on a long run. */
static void vfd_blank(u16 *ch, unsigned int count)
{
	unsigned int done = min(count, VFD_SHORT_RUN);

	memset16(ch, ' ', done);
	for (; done < count; done *= 2)
		memcpy(ch + done, ch, min(done, count - done) * sizeof(*ch));
}

void vfd_line_cut(struct vfd_line *line, u16 len)
{
	line->len = min(line->len, len);
	if (line->field.start > len)
		line->field.set = false;
	if (line->field.end != VFD_FIELD_OPEN)
		line->field.end = min(line->field.end, len);
}

void vfd_line_pad(struct vfd_line *line, unsigned int len)
{
	if (len <= line->len)
		return;

	vfd_blank(line->ch + line->len, len - line->len);
	line->len = len;
}

void vfd_line_blank(struct vfd_line *line, unsigned int at, unsigned int count)
{
	if (at + count >= line->len)
		vfd_line_cut(line, at);
	else
		vfd_blank(line->ch + at, count);
}

/* Keep @index on its character after the text beyond @at has moved @by places. */
void vfd_index_follow(u16 *index, int at, int by, int len)
{
	if (*index > at && *index != VFD_FIELD_OPEN)
		*index = min(max(*index + by, at), len);
}

static void vfd_line_moved(struct vfd_line *line, int at, int by, int len)
{
	line->len = len;
	vfd_index_follow(&line->field.start, at, by, len);
	vfd_index_follow(&line->field.end, at, by, len);
}

/* What is pushed beyond @max characters is lost, as at a terminal's margin. */
void vfd_line_insert(struct vfd_line *line, unsigned int at, unsigned int count, unsigned int max)
{
	unsigned int len = min(line->len + count, max);

	if (at >= line->len || at + count >= max) {
		vfd_line_cut(line, at);
		return;
	}

	memmove(line->ch + at + count, line->ch + at, (len - at - count) * sizeof(*line->ch));
	vfd_blank(line->ch + at, count);
	vfd_line_moved(line, at, count, len);
}

void vfd_line_delete(struct vfd_line *line, unsigned int at, unsigned int count)
{
	if (at + count >= line->len) {
		vfd_line_cut(line, at);
		return;
	}

	memmove(line->ch + at, line->ch + at + count, (line->len - at - count) * sizeof(*line->ch));
	vfd_line_moved(line, at, -count, line->len - count);
}

void vfd_screen_erase_line(struct vfd_screen *s, struct vfd_line *line)
{
	line->len = 0;
	line->field = (struct vfd_field) { };
	line->serial = ++s->serials;
	s->edits++;
}

void vfd_screen_clear(struct vfd_screen *s)
{
	unsigned int row;

	for (row = 0; row < s->geometry->rows; row++)
		vfd_screen_erase_line(s, &s->line[row]);
	s->shift = 0;
}

void vfd_screen_shift(struct vfd_screen *s, bool left)
{
	unsigned int row;

	s->ring = VFD_LCD_LINE;
	for (row = 0; row < s->geometry->rows; row++)
		s->ring = max(s->ring, s->line[row].len);
	s->shift = (s->shift + (left ? 1 : s->ring - 1)) % s->ring;
	s->edits++;
}
