/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFD_VIEW_H
#define VFD_VIEW_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "flicker.h"
#include "window.h"

/**
 * struct vfd_scroll - how far a text has scrolled; all zero if it does not scroll
 * @active: it scrolls
 * @column: how many columns it has glided beyond @offset
 * @offset: the index of the leftmost character shown
 * @text_id: a hash of the text apart from its numbers, to know it when it is rewritten
 * @begun_at: when the text appeared
 * @moved_at: when it last moved, or appeared
 * @end_offset: the offset at which its end first came into view
 * @end_seen_at: when that was; KTIME_MAX until then
 */
struct vfd_scroll {
	bool active;
	u8 column;
	u16 offset;
	u32 text_id;
	ktime_t begun_at;
	ktime_t moved_at;
	u16 end_offset;
	ktime_t end_seen_at;
};

/**
 * struct vfd_row_view - the part of a line that is visible
 * @window: the line's place in the row
 * @scroll: its position in that window
 * @glides: it moves by columns
 */
struct vfd_row_view {
	struct vfd_window window;
	struct vfd_scroll scroll;
	bool glides;
};

/**
 * struct vfd_view - the part of a screen that is visible; all zero when new
 * @row: the view of each row
 * @rows: how many there are
 * @version: the filter's and the geometry's, added up, when @row last followed them
 * @paused_at: since when the view has been dark or covered; otherwise 0
 */
struct vfd_view {
	struct vfd_row_view row[VFD_MAX_ROWS];
	unsigned int rows;
	unsigned int version;
	ktime_t paused_at;
};

/**
 * struct vfd_pace - how text moves
 * @step_ms: the time that it takes for a cell; 0 holds it still
 * @pause_ms: its rest at the start of a lap
 * @once: it stops when its end comes into view
 * @dark: it rests, because nobody can see it
 * @by_chip: the chip scrolls it, at about this pace
 */
struct vfd_pace {
	unsigned int step_ms;
	unsigned int pause_ms;
	bool once;
	bool dark;
	bool by_chip;
};

void vfd_view_follow(struct vfd_view *view, const struct vfd_screen *s,
		     const struct vfd_flicker_filter *filter, ktime_t now);
void vfd_view_choose_glide(struct vfd_view *view, const struct vfd_picture *pic, bool wanted);
void vfd_view_pause(struct vfd_view *view, ktime_t now);
ktime_t vfd_view_scroll(struct vfd_view *view, ktime_t now, const struct vfd_pace *pace);
ktime_t vfd_view_read_at(const struct vfd_view *view, const struct vfd_pace *pace,
			 ktime_t since, ktime_t begun_by);
void vfd_view_compose(const struct vfd_view *view, struct vfd_picture *pic);

#endif
