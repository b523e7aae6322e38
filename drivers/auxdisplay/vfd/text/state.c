// SPDX-License-Identifier: GPL-2.0-only
/* A display's settings and the page in front, put together into a picture. */

#include <linux/jhash.h>
#include <linux/kernel.h>

#include "state.h"

/* The layout must be complete. vfd_pages_destroy() undoes this. */
int vfd_state_init(struct vfd_state *state, unsigned int line_max)
{
	state->geometry.rows = state->picture.layout.rows;
	state->geometry.line_max = line_max;
	state->update_at = KTIME_MAX;
	vfd_state_arrange(state, state->digits, state->picture.reversed);

	return vfd_pages_init(&state->pages, &state->geometry);
}

static void vfd_shape_rows(struct vfd_geometry *g, const struct vfd_picture *pic)
{
	unsigned int row, cell;

	for (row = 0; row < VFD_MAX_ROWS; row++) {
		struct vfd_row_shape *shape = &g->row[row];
		const u8 *marks = pic->layout.marks[row];

		*shape = (struct vfd_row_shape) { .digits = pic->row[row].digits };
		/* A program that writes whole screens counts on a cell for each character. */
		for (cell = 0; g->overflow != VFD_OVERFLOW_WRAP && cell < shape->digits; cell++) {
			shape->marks[cell] = marks[vfd_layout_cell(pic, row, cell)];
			shape->has_colons |= shape->marks[cell] & BIT(VFD_MARK_COLON);
		}
	}
}

/* Set the width and the direction. Call it after a change of overflow too. */
void vfd_state_arrange(struct vfd_state *state, unsigned int digits, bool reversed)
{
	struct vfd_geometry *notice = &state->notice_geometry;
	struct vfd_picture *pic = &state->picture;
	unsigned int row;

	state->digits = digits;
	pic->reversed = reversed;
	for (row = 0; row < VFD_MAX_ROWS; row++) {
		unsigned int most = pic->layout.row_digits[row];

		pic->row[row].digits = most ? min(most, digits) : digits;
	}

	state->geometry.version++;
	vfd_shape_rows(&state->geometry, pic);

	*notice = state->geometry;
	notice->line_max = min_t(unsigned int, notice->line_max, VFD_MAX_NOTICE);
	if (!state->pages.pace.by_chip)
		notice->overflow = VFD_OVERFLOW_SCROLL;
	vfd_shape_rows(notice, pic);
}

/*
 * Catch up with what has been written and set. The functions below rely on this.
 * Return when a row that is held back must be shown, or KTIME_MAX.
 */
ktime_t vfd_state_follow(struct vfd_state *state, ktime_t now)
{
	struct vfd_pages *pages = &state->pages;
	ktime_t next;

	pages->pace.dark = vfd_state_lights(state) != VFD_LIGHTS_NORMAL;
	next = vfd_pages_follow(pages, now);
	state->picture.page_glyphs = &pages->front->glyphs;
	vfd_view_choose_glide(&pages->front->view, &state->picture, state->glide);

	return next;
}

/* Return when the text next moves or gives way, or KTIME_MAX. */
ktime_t vfd_state_scroll(struct vfd_state *state, ktime_t now)
{
	state->pages.pace.dark = vfd_state_lights(state) != VFD_LIGHTS_NORMAL;

	return vfd_pages_scroll(&state->pages, now);
}

/* A hash of all that is drawn, apart from how far it has scrolled. */
u32 vfd_state_hash(const struct vfd_state *state)
{
	const struct vfd_picture *pic = &state->picture;
	const struct vfd_page *page = state->pages.front;
	u32 hash = page->screen.shift;
	unsigned int row, i;

	for (row = 0; row < state->geometry.rows; row++) {
		const struct vfd_window *w = &page->view.row[row].window;

		hash = jhash_3words(page->filter.row[row].hash, w->first, w->cells, hash);
		hash = jhash(pic->adram[row], sizeof(pic->adram[row]), hash);
		for (i = 0; (page->glyphs.defined | pic->glyphs.defined) && i < w->end; i++) {
			const u8 *dots = vfd_picture_glyph(pic, w->text[i]);

			if (dots)
				hash = jhash(dots, VFD_GLYPH_COLS, hash);
		}
	}

	return jhash(pic->icons, sizeof(pic->icons), hash);
}

const struct vfd_picture *vfd_state_compose(struct vfd_state *state)
{
	const struct vfd_page *front = state->pages.front;
	struct vfd_picture *pic = &state->picture;

	pic->lights = vfd_state_lights(state);
	/* While a clear waits for text, the tube stays as it is. */
	if (state->chip_picture || !front->filter.held)
		pic->chip_picture = state->chip_picture && front != state->pages.notice;
	vfd_view_compose(&front->view, pic);

	return pic;
}

/* Write the visible rows in UTF-8, without trailing blanks. Return the length. */
size_t vfd_state_print(const struct vfd_state *state, char *buf)
{
	const struct vfd_page *page = state->pages.front;
	struct vfd_cell cells[VFD_MAX_GRIDS];
	unsigned int row, cell;
	char *at = buf;

	for (row = 0; row < state->geometry.rows; row++) {
		const struct vfd_row_view *v = &page->view.row[row];

		vfd_window_cells(&v->window, v->scroll.offset, cells);
		/* Readers see a clear at once. */
		for (cell = 0; !page->filter.row[row].cleared && cell < v->window.shape->digits;
		     cell++) {
			at = vfd_utf8_encode(at, cells[cell].ch);
			if (cells[cell].mark)
				*at++ = cells[cell].mark;
		}
		while (at > buf && at[-1] == ' ')
			at--;
		*at++ = '\n';
	}

	return at - buf;
}
