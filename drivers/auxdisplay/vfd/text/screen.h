/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFD_SCREEN_H
#define VFD_SCREEN_H

#include <linux/types.h>

#include "picture.h"

/* The end of a field that has not been closed. */
#define VFD_FIELD_OPEN	(VFD_MAX_LINE + 1)

enum vfd_overflow {
	VFD_OVERFLOW_SCROLL,
	VFD_OVERFLOW_CLIP,
	VFD_OVERFLOW_WRAP,
};

/**
 * struct vfd_row_shape - the cells of a row, in the order in which they are read
 * @digits: how many there are
 * @has_colons: some of them have a colon
 * @marks: for each cell, a bit for each &enum vfd_mark that text may use
 */
struct vfd_row_shape {
	u8 digits;
	bool has_colons;
	u8 marks[VFD_MAX_GRIDS];
};

/**
 * struct vfd_geometry - the shape of a screen, which a display's pages share
 * @rows: how many rows it has
 * @line_max: the capacity of a line
 * @overflow: what a line does that is longer than its row
 * @row: the cells of each row
 * @version: goes up when any of this changes
 */
struct vfd_geometry {
	unsigned int rows;
	unsigned int line_max;
	enum vfd_overflow overflow;
	struct vfd_row_shape row[VFD_MAX_ROWS];
	unsigned int version;
};

/**
 * struct vfd_field - the part of a line that may scroll
 * @start: its first character, at most the line's length
 * @end: just past its last, or VFD_FIELD_OPEN
 * @set: the line has a field
 * @just_opened: the next character written at @start belongs to the field
 */
struct vfd_field {
	u16 start;
	u16 end;
	bool set;
	bool just_opened;
};

/**
 * struct vfd_line - the text of one row, which may be longer than the row
 * @ch: its characters; shortening the line leaves those beyond @len in place
 * @len: how many it has
 * @max: how many it has room for
 * @field: its field
 * @serial: changes when the line is finished or erased
 */
struct vfd_line {
	u16 *ch;
	u16 len;
	u16 max;
	struct vfd_field field;
	unsigned int serial;
};

/**
 * struct vfd_screen - rows of text; it knows nothing of writers or of time
 * @geometry: its shape
 * @line: a line for each row
 * @shift: how far escapes have shifted all rows to the left
 * @ring: the number of such shifts after which the rows are back
 * @serials: the last serial given to a line
 * @edits: goes up whenever text is written, even the same text
 */
struct vfd_screen {
	const struct vfd_geometry *geometry;
	struct vfd_line line[VFD_MAX_ROWS];
	u16 shift;
	u16 ring;
	unsigned int serials;
	unsigned long edits;
};

static inline bool vfd_is_digit(u16 ch)
{
	return ch >= '0' && ch <= '9';
}

/* The length of @text without the blanks at its end. */
static inline unsigned int vfd_trimmed(const u16 *text, unsigned int len)
{
	while (len && text[len - 1] == ' ')
		len--;

	return len;
}

void vfd_line_cut(struct vfd_line *line, u16 len);
void vfd_line_pad(struct vfd_line *line, unsigned int len);
void vfd_line_blank(struct vfd_line *line, unsigned int at, unsigned int count);
void vfd_line_insert(struct vfd_line *line, unsigned int at, unsigned int count, unsigned int max);
void vfd_line_delete(struct vfd_line *line, unsigned int at, unsigned int count);
void vfd_index_follow(u16 *index, int at, int by, int len);

void vfd_screen_erase_line(struct vfd_screen *s, struct vfd_line *line);
void vfd_screen_clear(struct vfd_screen *s);
void vfd_screen_shift(struct vfd_screen *s, bool left);

#endif
