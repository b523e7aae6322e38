/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFD_VIEW_H
#define VFD_VIEW_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "screen.h"
#include "utf8.h"
#include "window.h"

/* The most that vfd_view_print() writes: a character and a mark in each cell. */
#define VFD_VIEW_PRINT_MAX	(VFD_MAX_ROWS * (VFD_MAX_GRIDS * (VFD_UTF8_MAX + 1) + 1))

/**
 * struct vfd_scroll - how far a text has scrolled; all zero if it does not
 * @active: it does
 * @column: how many columns it has glided beyond @offset
 * @offset: the index of the leftmost character shown
 * @gist: stands for the text apart from its numbers, so that it is known again
 * @since: when it last moved, or began
 * @seen_offset: where it was when its end first came into view
 * @seen_at: when that was; KTIME_MAX until then
 */
struct vfd_scroll {
	bool active;
	u8 column;
	u16 offset;
	u32 gist;
	ktime_t since;
	u16 seen_offset;
	ktime_t seen_at;
};

/**
 * struct vfd_row_view - the part of a line that is visible
 * @hash: stands for its text
 * @window: its place in the row
 * @scroll: its position in that window
 * @glides: it moves by columns
 */
struct vfd_row_view {
	u32 hash;
	struct vfd_window window;
	struct vfd_scroll scroll;
	bool glides;
};

/**
 * struct vfd_view - the part of a screen that is visible
 * @row: that of each row
 * @version: the screen's, when @row was brought up to date
 * @changed_at: when the text last became different
 */
struct vfd_view {
	struct vfd_row_view row[VFD_MAX_ROWS];
	u64 version;
	ktime_t changed_at;
};

/**
 * struct vfd_pace - how text moves
 * @step_ms: the time that it takes for a cell; 0 holds it still
 * @pause_ms: its rest at the start of a lap
 * @once: it stops when its end comes into view
 */
struct vfd_pace {
	unsigned int step_ms;
	unsigned int pause_ms;
	bool once;
};

void vfd_view_follow(struct vfd_view *view, const struct vfd_screen *s, ktime_t now);
void vfd_view_choose_glide(struct vfd_view *view, const struct vfd_screen *s, unsigned int slots);
void vfd_view_rest(struct vfd_view *view, ktime_t from, ktime_t now);
ktime_t vfd_view_scroll(struct vfd_view *view, const struct vfd_screen *s, ktime_t now,
			const struct vfd_pace *pace);
void vfd_view_cells(const struct vfd_view *view, const struct vfd_screen *s, unsigned int row,
		    struct vfd_cell *cells);
size_t vfd_view_print(const struct vfd_view *view, const struct vfd_screen *s, char *buf);

#endif
