// SPDX-License-Identifier: GPL-2.0-only
/* What the screen and the notice over it have in common. */

#include <linux/bitops.h>
#include <linux/kernel.h>

#include "hebrew.h"
#include "state.h"

/* @store has room for @rows times @line_max characters. */
void vfd_state_init(struct vfd_state *state, u16 *store, unsigned int rows, unsigned int line_max)
{
	vfd_screen_init(&state->screen, store, rows, line_max);
	vfd_screen_init(&state->notice.screen, state->notice.store, rows,
			min_t(unsigned int, line_max, VFD_MAX_NOTICE));
}

static void vfd_state_arrange_screen(const struct vfd_state *state, struct vfd_screen *s,
				     unsigned int digits)
{
	const struct vfd_picture *pic = &state->picture;
	unsigned int cell;

	s->digits = digits;
	for (cell = 0; cell < digits; cell++)
		s->marks[cell] = pic->layout.marks[0][vfd_layout_cell(pic, 0, cell)];
}

void vfd_state_arrange(struct vfd_state *state, unsigned int digits, bool reversed)
{
	state->digits = digits;
	state->picture.reversed = reversed;
	state->picture.row[0].digits = digits;
	state->picture.row[1].digits = digits;
	vfd_state_arrange_screen(state, &state->screen, digits);
	vfd_state_arrange_screen(state, &state->notice.screen, digits);
}

/* Drop the rows that stay only to spare a flicker. Return whether there were any. */
bool vfd_state_drop_old(struct vfd_state *state)
{
	bool beneath = vfd_screen_drop_old(&state->screen);

	return vfd_screen_drop_old(&state->notice.screen) || beneath;
}

/* Catch up with what has been written and set. Rendering relies on this having been done. */
void vfd_state_follow(struct vfd_state *state, ktime_t now)
{
	unsigned int slots = state->glide ? hweight16(vfd_spare_slots(&state->picture)) : 0;
	struct vfd_notice *notice = &state->notice;

	vfd_view_follow(&state->view, &state->screen, now);
	vfd_view_choose_glide(&state->view, &state->screen, slots);
	if (!notice->shown)
		return;

	vfd_view_follow(&notice->view, &notice->screen, now);
	vfd_view_choose_glide(&notice->view, &notice->screen, slots);
}

/* A field and the text on either side of it are each turned by themselves. */
static void vfd_state_turn_hebrew(const struct vfd_window *w, struct vfd_cell *cells,
				  unsigned int digits)
{
	unsigned int cell, after = w->first + w->cells;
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

static void vfd_state_compose_row(struct vfd_state *state, unsigned int row)
{
	const struct vfd_row_view *v = &vfd_state_view(state)->row[row];
	const struct vfd_screen *s = vfd_state_screen(state);
	struct vfd_picture_row *out = &state->picture.row[row];

	vfd_view_cells(vfd_state_view(state), s, row, out->cells);
	if (state->picture.layout.repertoire == VFD_DRAWS_5X7)
		vfd_state_turn_hebrew(&v->window, out->cells, s->digits);
	out->long_line = s->line[row].ch;
	out->long_len = v->window.fits ? 0 : v->window.end;
	out->glide.first = v->window.first;
	out->glide.cells = v->glides ? v->window.cells : 0;
	out->glide.column = v->scroll.column;
	if (v->glides)
		vfd_window_strip(&v->window, s, row, v->scroll.offset, out->glide.text,
				 v->window.cells + 1);
}

const struct vfd_picture *vfd_state_compose(struct vfd_state *state)
{
	static const struct vfd_glyphs none;
	unsigned int row;

	state->picture.page_glyphs = &none;
	state->picture.lights = vfd_state_lights(state);
	for (row = 0; row < state->screen.rows; row++)
		vfd_state_compose_row(state, row);

	return &state->picture;
}
