// SPDX-License-Identifier: GPL-2.0-only
/* Which characters of a line go in which cells: fields, and a tube's own dots and colons. */

#include <linux/bitops.h>
#include <linux/kernel.h>

#include "window.h"

/* A character and a mark for each cell, and the digit that may follow. */
#define VFD_STRIP_MAX	(2 * VFD_MAX_GRIDS + 1)
/* A field with less room than this is not worth keeping apart. */
#define VFD_FIELD_MIN	2

/**
 * struct vfd_flow - text on its way into cells
 * @at: the next character
 * @end: just past the last
 * @cell: the next cell
 * @blanks: the cells whose colon, unlit, may stand for a blank between digits
 * @colons: the cells whose colon has been used
 */
struct vfd_flow {
	const u16 *at;
	const u16 *end;
	unsigned int cell;
	u32 blanks;
	u32 colons;
};

/* Can the flow's cell show the character after its own as a dot or a colon? */
static bool vfd_flow_folds(const struct vfd_flow *flow, const struct vfd_row_shape *shape)
{
	bool dot = shape->marks[flow->cell] & BIT(VFD_MARK_DOT);
	bool colon = shape->marks[flow->cell] & BIT(VFD_MARK_COLON);
	const u16 *at = flow->at;

	if (flow->end - at < 2)
		return false;
	if ((dot && at[1] == '.') || (colon && at[1] == ':'))
		return true;
	if (flow->end - at < 3 || !vfd_is_digit(at[0]) || !vfd_is_digit(at[2]))
		return false;
	if (at[1] == ' ')
		return colon && flow->blanks & BIT(flow->cell);

	return dot && (at[1] == ',' || at[1] == ':');
}

/* Go on up to cell @end, filling in @cells if given. Return whether that took all the text. */
static bool vfd_flow_to(struct vfd_flow *flow, const struct vfd_row_shape *shape,
			unsigned int end, struct vfd_cell *cells)
{
	for (; flow->cell < end && flow->at < flow->end; flow->cell++) {
		u8 marks = shape->marks[flow->cell];
		char mark = marks && vfd_flow_folds(flow, shape) ? flow->at[1] : 0;

		if (marks & BIT(VFD_MARK_COLON) && (mark == ':' || mark == ' '))
			flow->colons |= BIT(flow->cell);
		if (cells)
			cells[flow->cell] = (struct vfd_cell) { *flow->at, mark };
		flow->at += mark ? 2 : 1;
	}

	return flow->at == flow->end;
}

/* Move @flow to the last cell from which its text still fits, or return false. */
static bool vfd_flow_align_right(struct vfd_flow *flow, const struct vfd_row_shape *shape)
{
	struct vfd_flow back = *flow;
	int left = flow->end - flow->at;

	for (back.cell = shape->digits; left > 0; left--) {
		if (back.cell-- == flow->cell)
			return false;
		if (left >= 2 && shape->marks[back.cell]) {
			back.at = flow->at + left - 2;
			left -= vfd_flow_folds(&back, shape);
		}
	}
	flow->cell = back.cell;

	return true;
}

/* Give the field the cells that the rest leaves. Return false if the rest does not fit. */
static bool vfd_window_beside(struct vfd_window *w, const struct vfd_row_shape *shape,
			      const struct vfd_line *line, u32 blanks)
{
	struct vfd_flow flow = { .at = line->ch, .blanks = blanks };

	w->from = min(line->field.start, w->end);
	w->after = min(line->field.end, w->end);

	flow.end = line->ch + w->from;
	if (!vfd_flow_to(&flow, shape, shape->digits, NULL))
		return false;
	w->first = flow.cell;

	flow.at = line->ch + w->after;
	flow.end = line->ch + w->end;
	if (!vfd_flow_align_right(&flow, shape))
		return false;
	w->cells = flow.cell - w->first;
	w->colons = flow.colons;

	return true;
}

static bool vfd_window_place_field(struct vfd_window *w, const struct vfd_row_shape *shape,
				   const struct vfd_line *line, u32 blanks)
{
	struct vfd_flow flow = { };

	if (!line->field.set || !vfd_window_beside(w, shape, line, blanks))
		return false;

	w->len = vfd_trimmed(line->ch + w->from, w->after - w->from);
	flow.at = line->ch + w->from;
	flow.end = flow.at + w->len;
	flow.cell = w->first;
	w->fits = vfd_flow_to(&flow, shape, w->first + w->cells, NULL);

	/* Now that it has its place, note the colons of the text after the field. */
	flow = (struct vfd_flow) {
		line->ch + w->after, line->ch + w->end, w->first + w->cells, blanks, w->colons
	};
	vfd_flow_to(&flow, shape, shape->digits, NULL);
	w->colons = flow.colons;

	return !w->len || w->cells >= VFD_FIELD_MIN;
}

/* Find the least indent at which a whole line fits with the most colons on the tube's own. */
static void vfd_window_indent(struct vfd_window *w, const struct vfd_row_shape *shape,
			      const u16 *text, u32 blanks)
{
	unsigned int indents = shape->has_colons ? shape->digits : 1, indent;

	for (indent = 0; indent < indents; indent++) {
		struct vfd_flow flow = { text, text + w->len, indent, blanks };

		if (!vfd_flow_to(&flow, shape, shape->digits, NULL))
			continue;
		if (w->fits && hweight32(flow.colons) <= hweight32(w->colons))
			continue;

		w->first = indent;
		w->cells = shape->digits - indent;
		w->colons = flow.colons;
		w->fits = true;
	}
}

/* @line has no trailing blanks. @w comes with the colons of the last text. */
void vfd_window_place(struct vfd_window *w, const struct vfd_screen *s, unsigned int row,
		      const struct vfd_line *line)
{
	const struct vfd_row_shape *shape = &s->geometry->row[row];
	u32 last = w->colons;

	*w = (struct vfd_window) { .text = line->ch, .shape = shape, .end = line->len };
	if (!s->shift && vfd_window_place_field(w, shape, line, last))
		return;

	*w = (struct vfd_window) {
		.text = line->ch, .shape = shape, .end = line->len, .cells = shape->digits,
		.len = line->len, .after = line->len, .shift = s->shift, .ring = s->ring,
	};
	w->fits = s->shift || (!shape->has_colons && line->len <= shape->digits);
	if (!w->fits)
		vfd_window_indent(w, shape, line->ch, last);
	if (!w->fits && shape->has_colons)
		vfd_window_indent(w, shape, line->ch, U32_MAX);
}

/* Where in @line @cell starts, with no indent and nothing scrolled. */
unsigned int vfd_window_index(const struct vfd_line *line, const struct vfd_row_shape *shape,
			      unsigned int cell)
{
	struct vfd_flow flow = { line->ch, line->ch + line->len };
	struct vfd_window w = { .end = line->len };

	/* Any write may ask this thousands of times, so it must not scan a long line. */
	if (cell && cell < shape->digits && line->field.set && line->field.end < line->len &&
	    line->len - line->field.end < VFD_STRIP_MAX) {
		w.end = line->field.end + vfd_trimmed(line->ch + line->field.end,
						      line->len - line->field.end);
		if (vfd_window_beside(&w, shape, line, 0) && cell >= w.first + w.cells) {
			flow.at += w.after;
			flow.cell = w.first + w.cells;
		}
	}
	vfd_flow_to(&flow, shape, min_t(unsigned int, cell, shape->digits), NULL);

	return flow.at - line->ch + cell - flow.cell;
}

/* The @count characters of the moving text from @offset on, which go round. */
void vfd_window_strip(const struct vfd_window *w, unsigned int offset, u16 *strip,
		      unsigned int count)
{
	unsigned int lap = w->shift ? w->ring : w->len + VFD_SCROLL_GAP;

	for (offset += w->shift; count--; offset++) {
		if (offset >= lap && (w->shift || !w->fits))
			offset -= lap;
		*strip++ = offset < w->len ? w->text[w->from + offset] : ' ';
	}
}

/*
 * Return how many characters from @offset on fill the window's first @count cells.
 * Fill in those of @cells, if it is given.
 */
unsigned int vfd_window_span(const struct vfd_window *w, unsigned int offset, unsigned int count,
			     struct vfd_cell *cells)
{
	u16 strip[VFD_STRIP_MAX];
	struct vfd_flow flow = { strip, strip + 2 * count + 1, w->first, w->colons };

	vfd_window_strip(w, offset, strip, flow.end - strip);
	vfd_flow_to(&flow, w->shape, w->first + count, cells);

	return flow.at - strip;
}

/* Fill in as many @cells as the row has. */
void vfd_window_cells(const struct vfd_window *w, unsigned int offset, struct vfd_cell *cells)
{
	struct vfd_flow flow = { w->text, w->text + w->from, 0, w->colons };
	unsigned int cell;

	for (cell = 0; cell < w->shape->digits; cell++)
		cells[cell] = (struct vfd_cell) { ' ' };

	vfd_flow_to(&flow, w->shape, w->first, cells);
	if (w->fits && !w->shift) {
		flow.at = w->text + w->from;
		flow.end = flow.at + w->len;
		flow.cell = w->first;
		vfd_flow_to(&flow, w->shape, w->first + w->cells, cells);
	} else {
		vfd_window_span(w, offset, w->cells, cells);
	}
	flow.at = w->text + w->after;
	flow.end = w->text + w->end;
	flow.cell = w->first + w->cells;
	vfd_flow_to(&flow, w->shape, w->shape->digits, cells);
}
