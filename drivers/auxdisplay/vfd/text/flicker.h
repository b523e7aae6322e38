/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFD_FLICKER_H
#define VFD_FLICKER_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "screen.h"

/* Writes that are no further apart than this are one burst, and count as one write. */
#define VFD_BURST_MS	20

/**
 * struct vfd_shown_row - a row as the tube shows it
 * @line: the screen's line when it was last let through, without trailing blanks
 * @hash: of that line's characters
 * @hold_until: the row may be held back until then
 * @progress: the furthest that a writer has got with the row during this hold
 * @cleared: the row has been erased, and no more text is expected in it
 */
struct vfd_shown_row {
	struct vfd_line line;
	u32 hash;
	ktime_t hold_until;
	unsigned int progress;
	bool cleared;
};

/**
 * struct vfd_flicker_filter - the stage between a screen and its view
 * @row: each row as it is shown
 * @held: a bit for each row that is being held back
 * @edits: the screen's count when the filter last ran
 * @version: goes up whenever a row is let through
 */
struct vfd_flicker_filter {
	struct vfd_shown_row row[VFD_MAX_ROWS];
	u8 held;
	unsigned long edits;
	unsigned int version;
};

void vfd_flicker_expect_more(struct vfd_shown_row *shown, unsigned int progress, ktime_t until);
void vfd_flicker_expect_none(struct vfd_shown_row *shown, bool empty, bool with_text, ktime_t now);
bool vfd_flicker_release(struct vfd_flicker_filter *filter);
ktime_t vfd_flicker_run(struct vfd_flicker_filter *filter, const struct vfd_screen *s, ktime_t now);

#endif
