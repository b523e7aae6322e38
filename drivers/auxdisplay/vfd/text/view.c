// SPDX-License-Identifier: GPL-2.0-only
/* What the tube shows of each line, and how that scrolls as time passes. */

#include <linux/bitops.h>
#include <linux/jhash.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "hebrew.h"
#include "view.h"

/* Keeps the time that a full line takes within a ktime_t. */
#define VFD_SLOWEST_MS	3600000U

/* The length of the number at the start of @text, with any blanks that pad it; or 0. */
static unsigned int vfd_number_length(const u16 *text, unsigned int len)
{
	unsigned int at, end = 0;

	for (at = 0; at < len; at++) {
		u16 ch = text[at];

		if (vfd_is_digit(ch))
			end = at + 1;
		else if (ch == ' ' && end && text[at - 1] == ' ')
			break;
		else if (ch != ' ' && (!end || (ch != '.' && ch != ',' && ch != ':')))
			break;
	}

	return end;
}

/* A hash to which all numbers are alike. */
static u32 vfd_text_id(const u16 *text, unsigned int len)
{
	unsigned int at, number;
	u32 hash = 0;

	for (at = 0; at < len; at += max(number, 1U)) {
		/* A run of blanks is looked through only once. */
		if (at && text[at] == ' ' && text[at - 1] == ' ')
			number = 0;
		else
			number = vfd_number_length(text + at, len - at);
		hash = jhash_1word(number ? '0' : text[at], hash);
	}

	return hash;
}

/* A text scrolls on if it is written again, even on another row. */
static struct vfd_scroll vfd_scroll_for(u32 id, const struct vfd_scroll *old, unsigned int row,
					ktime_t now)
{
	unsigned int i;

	for (i = 0; i < VFD_MAX_ROWS; i++, row = (row + 1) % VFD_MAX_ROWS)
		if (old[row].active && old[row].text_id == id)
			return old[row];

	return (struct vfd_scroll) {
		.active = true, .text_id = id, .begun_at = now, .moved_at = now,
		.end_seen_at = KTIME_MAX,
	};
}

/* Catch up with the rows that @filter has let through. All else here relies on that. */
void vfd_view_follow(struct vfd_view *view, const struct vfd_screen *s,
		     const struct vfd_flicker_filter *filter, ktime_t now)
{
	struct vfd_scroll old[VFD_MAX_ROWS];
	unsigned int row;

	if (view->version == filter->version + s->geometry->version)
		return;

	view->version = filter->version + s->geometry->version;
	view->rows = s->geometry->rows;
	for (row = 0; row < VFD_MAX_ROWS; row++)
		old[row] = view->row[row].scroll;

	for (row = 0; row < view->rows; row++) {
		struct vfd_scroll *scroll = &view->row[row].scroll;
		struct vfd_window *w = &view->row[row].window;

		vfd_window_place(w, s, row, &filter->row[row].line);
		if (w->fits || s->geometry->overflow != VFD_OVERFLOW_SCROLL) {
			*scroll = (struct vfd_scroll) { };
			continue;
		}

		*scroll = vfd_scroll_for(vfd_text_id(w->text + w->from, w->len), old, row, now);
		scroll->offset = min_t(u16, scroll->offset, w->len + VFD_SCROLL_GAP - 1);
	}
}

/* The most glyph slots that a row needs. Every ROM has ASCII. */
static unsigned int vfd_row_slots(const struct vfd_row_view *v, const struct vfd_picture *pic,
				  bool gliding)
{
	unsigned int slots = gliding ? v->window.cells : 0, cell, earlier;
	struct vfd_cell cells[VFD_MAX_GRIDS];

	vfd_window_cells(&v->window, v->scroll.offset, cells);
	memset(cells + v->window.first, 0, slots * sizeof(*cells));
	for (cell = 0; cell < v->window.shape->digits; cell++) {
		u16 ch = cells[cell].ch;

		if (ch <= '~' || (vfd_is_user_glyph(ch) && !vfd_glyph_dots(pic->page_glyphs, ch)))
			continue;

		for (earlier = 0; cells[earlier].ch != ch;)
			earlier++;
		slots += earlier == cell;
	}

	return slots;
}

/* Gliding is to the left, and Hebrew moves to the right. */
static bool vfd_row_nears_hebrew(const struct vfd_row_view *v)
{
	unsigned int count = v->window.cells + 1;
	u16 strip[VFD_MAX_GRIDS + 1];

	vfd_window_strip(&v->window, v->scroll.offset, strip, count);
	while (count--)
		if (vfd_is_hebrew(strip[count]))
			return true;

	return false;
}

static bool vfd_row_can_glide(const struct vfd_view *view, unsigned int row,
			      const struct vfd_picture *pic)
{
	unsigned int slots = vfd_row_slots(&view->row[row], pic, true), other;

	for (other = 0; pic->layout.shared_slots && other < view->rows; other++)
		if (other != row)
			slots += vfd_row_slots(&view->row[other], pic,
					       other < row && view->row[other].glides);

	return slots <= hweight16(vfd_spare_slots(pic)) && !vfd_row_nears_hebrew(&view->row[row]);
}

/* If gliding is @wanted, let those rows glide for which there are slots enough. */
void vfd_view_choose_glide(struct vfd_view *view, const struct vfd_picture *pic, bool wanted)
{
	unsigned int row;

	for (row = 0; row < view->rows; row++) {
		struct vfd_row_view *v = &view->row[row];

		v->glides = wanted && v->scroll.active && vfd_row_can_glide(view, row, pic);
		if (!v->glides)
			v->scroll.column = 0;
	}
}

/* The time until the view scrolls again does not count towards its next step. */
void vfd_view_pause(struct vfd_view *view, ktime_t now)
{
	if (!view->paused_at)
		view->paused_at = now;
}

/* When a row next moves, or KTIME_MAX. */
static ktime_t vfd_row_due(const struct vfd_row_view *v, const struct vfd_pace *pace)
{
	const struct vfd_scroll *scroll = &v->scroll;
	ktime_t stay = ms_to_ktime(pace->step_ms);

	if (v->glides)
		stay = (ktime_t)pace->step_ms * (NSEC_PER_MSEC / VFD_PITCH);
	if (scroll->column)
		return scroll->moved_at + stay;
	if (pace->once && scroll->end_seen_at != KTIME_MAX && scroll->offset == scroll->end_offset)
		return KTIME_MAX;
	if (!scroll->offset)
		stay = max(stay, ms_to_ktime(pace->pause_ms));

	return scroll->moved_at + stay;
}

static void vfd_row_advance(struct vfd_row_view *v, ktime_t now)
{
	const struct vfd_window *w = &v->window;
	struct vfd_scroll *scroll = &v->scroll;

	if (v->glides && ++scroll->column < VFD_PITCH)
		return;

	scroll->column = 0;
	scroll->offset += vfd_window_span(w, scroll->offset, 1, NULL);
	if (scroll->end_seen_at == KTIME_MAX &&
	    scroll->offset + vfd_window_span(w, scroll->offset, w->cells, NULL) >= w->len) {
		scroll->end_offset = scroll->offset;
		scroll->end_seen_at = now;
	}
	if (scroll->offset >= w->len + VFD_SCROLL_GAP)
		scroll->offset = 0;
}

static ktime_t vfd_row_scroll(struct vfd_row_view *v, ktime_t now, const struct vfd_pace *pace)
{
	/* Columns may be due faster than the tube is written to. */
	unsigned int moves = v->glides ? VFD_PITCH : 1;
	ktime_t due = vfd_row_due(v, pace);

	for (; moves && now >= due; moves--) {
		vfd_row_advance(v, now);
		v->scroll.moved_at = due;
		/* Keep the beat, but do not race to make up for a delay. */
		if (moves == 1 && now - due >= ms_to_ktime(pace->step_ms) / 2)
			v->scroll.moved_at = now;
		due = vfd_row_due(v, pace);
	}

	return due;
}

/* Move the rows that are due. Return when the next one is, or KTIME_MAX. */
ktime_t vfd_view_scroll(struct vfd_view *view, ktime_t now, const struct vfd_pace *pace)
{
	ktime_t next = KTIME_MAX;
	struct vfd_row_view *v;

	if (pace->dark) {
		vfd_view_pause(view, now);
		return next;
	}

	for (v = view->row; v < view->row + view->rows; v++) {
		if (v->scroll.active && view->paused_at)
			v->scroll.moved_at += now - max(view->paused_at, v->scroll.moved_at);
		if (!pace->step_ms)
			v->scroll.column = 0;
		else if (v->scroll.active)
			next = min(next, vfd_row_scroll(v, now, pace));
	}
	view->paused_at = 0;

	return next;
}

/**
 * vfd_view_read_at() - when all of a view's text has been in sight for long enough
 * @view: the view
 * @pace: how it scrolls; in the dark, or on a chip that scrolls, the time is estimated
 * @since: when the text was written or came in front
 * @begun_by: text that has appeared later than this does not count
 *
 * Return: the time; 0 if nothing scrolls; or KTIME_MAX if the end is yet to come.
 */
ktime_t vfd_view_read_at(const struct vfd_view *view, const struct vfd_pace *pace,
			 ktime_t since, ktime_t begun_by)
{
	ktime_t rest = ms_to_ktime(max(pace->pause_ms, pace->step_ms)), at = 0;
	ktime_t step = ms_to_ktime(min(pace->step_ms, VFD_SLOWEST_MS));
	const struct vfd_row_view *v;

	for (v = view->row; step && v < view->row + view->rows; v++) {
		int steps = max(v->window.len - v->window.cells - v->scroll.offset, 0);
		bool moves = pace->by_chip ? !v->window.fits : v->scroll.active;

		if (!moves || v->scroll.begun_at > begun_by)
			continue;

		if (v->scroll.active && v->scroll.end_seen_at != KTIME_MAX)
			at = max(at, v->scroll.end_seen_at + rest);
		else if (pace->dark || pace->by_chip)
			at = max(at, max(since, v->scroll.moved_at) + 2 * rest + step * steps);
		else
			return KTIME_MAX;
	}

	return at;
}

/* A field and the text on either side of it are each turned by themselves. */
static void vfd_turn_hebrew(const struct vfd_window *w, struct vfd_cell *cells)
{
	unsigned int cell, digits = w->shape->digits, after = w->first + w->cells;
	u16 text[VFD_MAX_GRIDS];
	bool any = false;

	for (cell = 0; cell < digits; cell++) {
		text[cell] = cells[cell].ch;
		any |= vfd_is_hebrew(text[cell]);
	}
	if (!any)
		return;

	vfd_hebrew_order(text, w->first, false);
	vfd_hebrew_order(text + w->first, w->cells, !w->fits);
	vfd_hebrew_order(text + after, digits - after, false);
	for (cell = 0; cell < digits; cell++)
		cells[cell].ch = text[cell];
}

/* Fill in the rows of @pic. */
void vfd_view_compose(const struct vfd_view *view, struct vfd_picture *pic)
{
	struct vfd_picture_row *out = pic->row;
	const struct vfd_row_view *v;

	for (v = view->row; v < view->row + view->rows; v++, out++) {
		const struct vfd_window *w = &v->window;

		vfd_window_cells(w, v->scroll.offset, out->cells);
		if (pic->layout.repertoire == VFD_DRAWS_5X7)
			vfd_turn_hebrew(w, out->cells);
		out->long_line = w->text;
		out->long_len = w->fits ? 0 : w->end;
		out->glide.first = w->first;
		out->glide.cells = v->glides ? w->cells : 0;
		out->glide.column = v->scroll.column;
		if (v->glides)
			vfd_window_strip(w, v->scroll.offset, out->glide.text, w->cells + 1);
	}
}
