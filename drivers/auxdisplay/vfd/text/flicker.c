// SPDX-License-Identifier: GPL-2.0-only
/*
 * Programs rewrite a screen in pieces: a clear, a label, a value, another row.
 * While the new text of a row is only the start of what the row shows, and more
 * may follow, the tube keeps the old text. Any other text shows at once.
 *
 * The old text needs no copy. Erasing a line only shortens it, and the same
 * characters written again leave its buffer as it was.
 */

#include <linux/jhash.h>
#include <linux/kernel.h>

#include "flicker.h"

/* After a write that has left a row unfinished. Only progress prolongs the hold. */
void vfd_flicker_expect_more(struct vfd_shown_row *shown, unsigned int progress, ktime_t until)
{
	shown->cleared = false;
	if (progress <= shown->progress)
		return;

	shown->progress = progress;
	shown->hold_until = until;
}

/* After any other write. A clear that came without text waits briefly for some. */
void vfd_flicker_expect_none(struct vfd_shown_row *shown, bool empty, bool with_text, ktime_t now)
{
	ktime_t soon = now + ms_to_ktime(VFD_BURST_MS);

	shown->cleared = empty;
	if (!empty) {
		shown->progress = 0;
		shown->hold_until = 0;
	} else if (shown->hold_until > soon || (!shown->hold_until && !with_text)) {
		shown->hold_until = soon;
	}
}

/* End every hold. Return whether there may have been one. */
bool vfd_flicker_release(struct vfd_flicker_filter *filter)
{
	struct vfd_shown_row *shown;
	bool any = false;

	for (shown = filter->row; shown < filter->row + VFD_MAX_ROWS; shown++) {
		any |= shown->hold_until != 0;
		shown->hold_until = 0;
	}

	return any;
}

static u32 vfd_line_hash(const u16 *text, unsigned int len)
{
	return jhash(text, len * sizeof(*text), 0);
}

static bool vfd_is_start_of(const struct vfd_line *line, const struct vfd_shown_row *shown)
{
	return line->ch == shown->line.ch && line->len < shown->line.len &&
	       vfd_line_hash(line->ch, shown->line.len) == shown->hash;
}

/* Let through the rows that need no hold. Return when a hold ends, or KTIME_MAX. */
ktime_t vfd_flicker_run(struct vfd_flicker_filter *filter, const struct vfd_screen *s, ktime_t now)
{
	ktime_t next = KTIME_MAX;
	unsigned int row;

	if (filter->edits == s->edits && !filter->held)
		return next;

	filter->edits = s->edits;
	filter->held = 0;
	for (row = 0; row < s->geometry->rows; row++) {
		struct vfd_shown_row *shown = &filter->row[row];
		const struct vfd_line *line = &s->line[row];
		bool in_time = now < shown->hold_until;

		/* An empty row also waits for an unfinished one above it. */
		if ((in_time || (filter->held && !line->len)) && vfd_is_start_of(line, shown)) {
			filter->held |= BIT(row);
			if (in_time)
				next = min(next, shown->hold_until);
			continue;
		}

		*shown = (struct vfd_shown_row) { .line = *line };
		shown->line.len = vfd_trimmed(line->ch, line->len);
		shown->hash = vfd_line_hash(line->ch, shown->line.len);
		filter->version++;
	}

	return next;
}
