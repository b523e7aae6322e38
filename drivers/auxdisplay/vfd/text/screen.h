/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFD_SCREEN_H
#define VFD_SCREEN_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "line.h"
#include "picture.h"

enum vfd_overflow {
	VFD_OVERFLOW_SCROLL,
	VFD_OVERFLOW_CLIP,
	VFD_OVERFLOW_WRAP,
};

/**
 * struct vfd_cursor - where the next character goes
 * @x: its index in the line
 * @y: its row
 * @below: how many rows further down it really is, out of sight
 * @newline: a newline is deferred
 * @placed: an escape has moved it since its line began
 * @overtaken: another writer has been since, whose text the next row may hold
 */
struct vfd_cursor {
	u16 x;
	u16 y;
	u16 below;
	bool newline;
	bool placed;
	bool overtaken;
};

/**
 * struct vfd_screen - the text, and the cursor that was used last
 * @line: a line for each row
 * @line_max: the capacity of a line
 * @rows: rows in use
 * @digits: cells in a row
 * @marks: for each cell, a bit for each &enum vfd_mark that it has
 * @overflow: what a line longer than the row does
 * @cursor: the present writer's, or the last one's
 * @saved: the one which that writer has saved
 * @handed: if it is placed, the one that is left for the next new writer
 * @shift: how far escapes have shifted all rows to the left
 * @ring: the number of such shifts after which they are back
 * @serials: the last serial given to a line
 * @edits: goes up whenever text is written, even the same text
 * @drops: goes up whenever an old line is dropped
 */
struct vfd_screen {
	struct vfd_line line[VFD_MAX_ROWS];
	unsigned int line_max;
	unsigned int rows;
	unsigned int digits;
	u8 marks[VFD_MAX_GRIDS];
	enum vfd_overflow overflow;
	struct vfd_cursor cursor;
	struct vfd_cursor saved;
	struct vfd_cursor handed;
	u16 shift;
	u16 ring;
	unsigned int serials;
	u64 edits;
	u64 drops;
};

/* Changes whenever what the tube should show may have. */
static inline u64 vfd_screen_version(const struct vfd_screen *s)
{
	return s->edits + s->drops;
}

/* The length of a row's text, not counting one that is on its way out. */
static inline unsigned int vfd_screen_length(const struct vfd_screen *s, unsigned int row)
{
	return s->line[row].age == VFD_CURRENT ? s->line[row].len : 0;
}

/* The right margin. */
static inline unsigned int vfd_screen_width(const struct vfd_screen *s)
{
	return s->overflow == VFD_OVERFLOW_WRAP && s->digits < s->line_max ? s->digits :
									     s->line_max;
}

void vfd_screen_init(struct vfd_screen *s, u16 *store, unsigned int rows, unsigned int line_max);

void vfd_screen_restart(struct vfd_screen *s);
void vfd_screen_erase_stale(struct vfd_screen *s);
void vfd_screen_drop_just_erased(struct vfd_screen *s);
bool vfd_screen_drop_old(struct vfd_screen *s);
void vfd_screen_keep_until(struct vfd_screen *s, ktime_t due);
ktime_t vfd_screen_expire(struct vfd_screen *s, ktime_t now);

struct vfd_line *vfd_screen_edit(struct vfd_screen *s, unsigned int row);
void vfd_screen_erase_row(struct vfd_screen *s, unsigned int row);
void vfd_screen_roll(struct vfd_screen *s, bool up);
void vfd_screen_next_row(struct vfd_screen *s);
bool vfd_screen_put(struct vfd_screen *s, u16 ch);
bool vfd_screen_replace(struct vfd_screen *s, unsigned int back, const u16 *ch, unsigned int count);
void vfd_screen_newline(struct vfd_screen *s);
void vfd_screen_shift(struct vfd_screen *s, bool left);

#endif
