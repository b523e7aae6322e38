// SPDX-License-Identifier: GPL-2.0-only
/*
 * What one writer's characters, moves and edits do to a screen.
 *
 * A newline ends its line at once, but the cursor goes to the next row only when
 * something needs that row. So a final newline scrolls nothing away.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "../compat.h"
#include "cursor.h"
#include "window.h"

#define VFD_TAB_STOP	8

static int vfd_height(const struct vfd_screen *s, const struct vfd_cursor *c)
{
	return c->curses ? c->curses->height : s->geometry->rows;
}

/* The scrolling region. */
static int vfd_top(const struct vfd_cursor *c)
{
	return c->curses ? c->curses->top : 0;
}

static int vfd_bottom(const struct vfd_screen *s, const struct vfd_cursor *c)
{
	return c->curses ? c->curses->bottom : s->geometry->rows - 1;
}

/* The rows for which there are lines. */
static unsigned int vfd_stored_rows(const struct vfd_screen *s, const struct vfd_cursor *c)
{
	return s->geometry->rows + (c->curses ? VFD_HIDDEN_ROWS : 0);
}

static struct vfd_line *vfd_line_at(struct vfd_screen *s, struct vfd_cursor *c, unsigned int row)
{
	unsigned int rows = s->geometry->rows;

	return row < rows ? &s->line[row] : &c->curses->hidden[row - rows];
}

/* The right margin of the cursor's row. */
static unsigned int vfd_margin(const struct vfd_screen *s, const struct vfd_cursor *c)
{
	const struct vfd_geometry *g = s->geometry;

	if (g->overflow != VFD_OVERFLOW_WRAP)
		return g->line_max;

	return min_t(unsigned int, g->row[c->y < g->rows ? c->y : 0].digits, g->line_max);
}

/* Every change within a line goes through here. */
static struct vfd_line *vfd_edit(struct vfd_screen *s, struct vfd_cursor *c, unsigned int row)
{
	s->edits++;

	return vfd_line_at(s, c, row);
}

static void vfd_erase_rows(struct vfd_screen *s, struct vfd_cursor *c, unsigned int row,
			   unsigned int end)
{
	if (row <= c->y && c->y < end)
		c->end = 0;
	for (; row < min(end, s->geometry->rows); row++) {
		vfd_screen_erase_line(s, &s->line[row]);
		c->burst_rows &= ~BIT(row);
	}
	for (end = min(end, vfd_stored_rows(s, c)); row < end; row++)
		vfd_line_at(s, c, row)->len = 0;
}

/* The hidden rows' buffers are the writer's own, so text is copied to and from them. */
static void vfd_move_line(struct vfd_screen *s, struct vfd_cursor *c, int to_row, int from_row)
{
	struct vfd_line *to = vfd_line_at(s, c, to_row), *from = vfd_line_at(s, c, from_row);
	int rows = s->geometry->rows;

	if (max(to_row, from_row) < rows || min(to_row, from_row) >= rows) {
		swap(*to, *from);
		return;
	}

	vfd_screen_erase_line(s, to);
	to->len = min(from->len, to->max);
	memcpy(to->ch, from->ch, to->len * sizeof(*to->ch));
}

/* Move the rows from @top to the end of the region up by @count, or down if it is negative. */
static void vfd_scroll_rows(struct vfd_screen *s, struct vfd_cursor *c, int top, int count)
{
	int end = min_t(int, vfd_bottom(s, c) + 1, vfd_stored_rows(s, c)), row;

	s->edits++;
	c->end = 0;
	if (count > 0) {
		for (row = top; row + count < end; row++)
			vfd_move_line(s, c, row, row + count);
		c->burst_rows >>= 1;
		vfd_erase_rows(s, c, row, end);
	} else {
		for (row = end - 1; row + count >= top; row--)
			vfd_move_line(s, c, row, row + count);
		c->burst_rows <<= 1;
		vfd_erase_rows(s, c, top, row + 1);
	}
}

static void vfd_to_row(struct vfd_screen *s, struct vfd_cursor *c, int row)
{
	row = clamp_t(int, row, 0, vfd_height(s, c) - 1);
	if (row != c->y)
		c->end = 0;
	c->y = row;
}

static void vfd_to_index(struct vfd_screen *s, struct vfd_cursor *c, int index)
{
	c->x = clamp_t(int, index, 0, vfd_margin(s, c) - 1);
}

/* Go down one row, scrolling at the end of the region. */
static void vfd_line_feed(struct vfd_screen *s, struct vfd_cursor *c)
{
	if (c->y == vfd_bottom(s, c)) {
		vfd_scroll_rows(s, c, vfd_top(c), 1);
		return;
	}

	vfd_to_row(s, c, c->y + 1);
	if (c->overtaken)
		vfd_erase_rows(s, c, c->y, c->y + 1);
}

static void vfd_next_line(struct vfd_screen *s, struct vfd_cursor *c)
{
	vfd_line_feed(s, c);
	c->x = 0;
	c->placed = false;
	c->overtaken = false;
}

/* Carry out the waiting newlines but for the last @keep. An indent needs them all. */
static void vfd_apply_newlines(struct vfd_screen *s, struct vfd_cursor *c, unsigned int keep)
{
	unsigned int indent = c->indent;

	for (; c->newlines > (indent ? 0 : keep); c->newlines--)
		vfd_next_line(s, c);
	for (c->indent = 0; indent; indent--)
		vfd_cursor_put(s, c, ' ');
}

/* Would one more line push text off the screen that this burst has only just written? */
static bool vfd_next_line_loses_text(const struct vfd_screen *s, const struct vfd_cursor *c)
{
	return c->newlines && c->y + 1 == s->geometry->rows && c->burst_rows & BIT(0);
}

void vfd_cursor_clear(struct vfd_screen *s, struct vfd_cursor *c)
{
	vfd_screen_clear(s);
	vfd_erase_rows(s, c, s->geometry->rows, vfd_height(s, c));
	*c = (struct vfd_cursor) { .saved = c->saved, .curses = c->curses };
}

static void vfd_store(struct vfd_screen *s, struct vfd_cursor *c, u16 ch)
{
	struct vfd_line *line = vfd_edit(s, c, c->y);
	struct vfd_field *field = &line->field;

	/* Text that runs across a field's start without opening it again has no field. */
	if (field->set && c->x == field->start) {
		field->set = field->just_opened || (c->x && c->x != c->end);
		field->just_opened = false;
	}

	if (c->x > line->len)
		vfd_line_pad(line, c->x);
	line->len += c->x == line->len;
	line->ch[c->x] = ch;
}

/* Return false, with nothing changed, if the line is full. */
bool vfd_cursor_put(struct vfd_screen *s, struct vfd_cursor *c, u16 ch)
{
	const struct vfd_geometry *g = s->geometry;

	if (c->newlines) {
		if (ch == ' ' && vfd_next_line_loses_text(s, c) && c->indent < g->line_max) {
			c->indent++;
			return true;
		}
		vfd_apply_newlines(s, c, 0);
	}
	if (g->overflow == VFD_OVERFLOW_WRAP && c->y < g->rows && c->x >= g->row[c->y].digits)
		vfd_next_line(s, c);

	if (c->y >= g->rows) {
		if (c->y < vfd_stored_rows(s, c) && c->x < VFD_HIDDEN_COLUMNS)
			vfd_store(s, c, ch);
		c->x += c->x < g->line_max;
		return true;
	}
	if (c->x >= g->line_max)
		return false;

	vfd_store(s, c, ch);
	c->end = ++c->x;
	if (ch != ' ')
		c->burst_rows |= BIT(c->y);

	return true;
}

/* Put @count characters in place of the last @back, or return false and put none. */
bool vfd_cursor_replace(struct vfd_screen *s, struct vfd_cursor *c, unsigned int back,
			const u16 *ch, unsigned int count)
{
	unsigned int at;

	vfd_apply_newlines(s, c, 1);
	at = c->newlines ? 0 : c->x - back;
	if (s->geometry->overflow != VFD_OVERFLOW_WRAP && at + count > s->geometry->line_max)
		return false;

	if (back) {
		struct vfd_line *line = &s->line[c->y];

		if (at <= line->field.start && line->field.start < c->x)
			line->field.just_opened = true;
		if (count < back && c->x == line->len)
			vfd_line_cut(line, at + count);
		c->x = at;
	}
	while (count--)
		if (!vfd_cursor_put(s, c, *ch++))
			return false;

	return true;
}

void vfd_cursor_newline(struct vfd_screen *s, struct vfd_cursor *c)
{
	struct vfd_line *line;

	if (vfd_next_line_loses_text(s, c)) {
		/* More blank lines than rows look no different. */
		c->newlines += c->newlines <= s->geometry->rows;
		c->indent = 0;
		return;
	}

	vfd_apply_newlines(s, c, 0);
	line = vfd_edit(s, c, c->y);
	if (c->end)
		vfd_line_cut(line, c->end);
	else if (!c->x || !line->len)
		vfd_erase_rows(s, c, c->y, c->y + 1);
	line->field.just_opened = false;
	line->serial = ++s->serials;

	/* This undoes the CR of a CR LF, for a move that cancels the newline. */
	c->x = line->len;
	c->end = 0;
	c->newlines = 1;
	c->placed = false;
}

void vfd_cursor_return(struct vfd_screen *s, struct vfd_cursor *c)
{
	c->indent = 0;
	if (c->newlines)
		return;

	/* In mid-line LF keeps what others have written, and so must CR LF. */
	if (c->x && !c->end && c->y < s->geometry->rows)
		c->end = s->line[c->y].len;
	c->x = 0;
}

void vfd_cursor_backspace(struct vfd_screen *s, struct vfd_cursor *c)
{
	struct vfd_line *line;

	vfd_apply_newlines(s, c, 1);
	if (c->newlines || !c->x)
		return;

	line = vfd_edit(s, c, c->y);
	vfd_line_blank(line, --c->x, 1);
	c->end = min(c->end, line->len);
}

void vfd_cursor_open_field(struct vfd_screen *s, struct vfd_cursor *c)
{
	struct vfd_line *line;

	vfd_apply_newlines(s, c, 0);
	line = vfd_edit(s, c, c->y);
	/* A second field in the same run of text is ignored. */
	if (line->field.set && line->field.start < c->x && c->end == c->x)
		return;

	vfd_line_pad(line, c->x);
	line->field = (struct vfd_field) { c->x, VFD_FIELD_OPEN, .set = true, .just_opened = true };
}

void vfd_cursor_close_field(struct vfd_screen *s, struct vfd_cursor *c)
{
	struct vfd_field *field = &s->line[c->y].field;

	if (c->newlines || !field->set || field->end != VFD_FIELD_OPEN || c->x < field->start)
		return;

	vfd_line_pad(vfd_edit(s, c, c->y), c->x);
	field->end = c->x;
}

void vfd_cursor_save(struct vfd_screen *s, struct vfd_cursor *c)
{
	vfd_apply_newlines(s, c, 1);
	c->saved.x = c->x;
	c->saved.y = c->y;
	c->saved.newline = c->newlines;
}

/* Where in the cursor's line a cell starts. A dot or colon may share a cell. */
static int vfd_cell_index(const struct vfd_screen *s, const struct vfd_cursor *c, int cell)
{
	if (c->y >= s->geometry->rows || !s->line[c->y].len)
		return cell;

	return vfd_window_index(&s->line[c->y], &s->geometry->row[c->y], cell);
}

/* The moves that count from where the next character would go. */
static void vfd_move_relative(struct vfd_screen *s, struct vfd_cursor *c, enum vfd_action action,
			      int count)
{
	/* After a full row the cursor is beyond the margin, but counts as on it. */
	int index = c->newlines ? 0 : min_t(int, c->x, vfd_margin(s, c) - 1);
	int row = vfd_cursor_row(c);

	if (action >= VFD_ACT_DOWN)
		vfd_apply_newlines(s, c, 0);

	switch (action) {
	case VFD_ACT_PREVIOUS_ROW:
		index = 0;
		fallthrough;
	case VFD_ACT_UP:
		vfd_to_row(s, c, row - count);
		break;
	case VFD_ACT_REVERSE_FEED:
		if (row == vfd_top(c))
			vfd_scroll_rows(s, c, row, -1);
		else
			vfd_to_row(s, c, row - 1);
		break;
	case VFD_ACT_ROW:
		vfd_to_row(s, c, count - 1);
		break;
	case VFD_ACT_NEXT_ROW:
		index = 0;
		fallthrough;
	case VFD_ACT_DOWN:
		vfd_to_row(s, c, row + count);
		break;
	case VFD_ACT_LINE_FEED:
		vfd_line_feed(s, c);
		break;
	case VFD_ACT_LEFT:
		index -= count;
		break;
	case VFD_ACT_RIGHT:
		index += count;
		break;
	case VFD_ACT_TAB:
		index += VFD_TAB_STOP - index % VFD_TAB_STOP;
		break;
	default:
		index = vfd_cell_index(s, c, count - 1);
	}
	vfd_to_index(s, c, index);
}

void vfd_cursor_move(struct vfd_screen *s, struct vfd_cursor *c, enum vfd_action action,
		     const int *arg)
{
	unsigned int line_max = s->geometry->line_max;

	vfd_apply_newlines(s, c, 1);
	switch (action) {
	case VFD_ACT_GOTO:
		if (arg[0] != VFD_ESCAPE_ABSENT)
			vfd_to_row(s, c, arg[0]);
		if (arg[1] != VFD_ESCAPE_ABSENT)
			c->x = min_t(int, vfd_cell_index(s, c, arg[1]),
				     (c->curses ? vfd_margin(s, c) : line_max) - 1);
		break;
	case VFD_ACT_LCD_LEFT:
		c->x -= c->x > 0;
		break;
	case VFD_ACT_LCD_RIGHT:
		c->x += c->x < line_max;
		break;
	case VFD_ACT_RESTORE:
		vfd_to_row(s, c, c->saved.y);
		c->x = c->saved.x;
		break;
	case VFD_ACT_REGION:
		vfd_to_row(s, c, 0);
		c->x = 0;
		break;
	default:
		vfd_move_relative(s, c, action, arg[0]);
	}
	c->newlines = action == VFD_ACT_RESTORE && c->saved.newline;
	c->placed = !c->newlines;
	c->overtaken = false;
}

static void vfd_erase(struct vfd_screen *s, struct vfd_cursor *c, unsigned int row,
		      unsigned int at, unsigned int count)
{
	unsigned int len = vfd_line_at(s, c, row)->len;

	if (!len || (!at && count >= len))
		vfd_erase_rows(s, c, row, row + 1);
	else
		vfd_line_blank(vfd_edit(s, c, row), at, count);
}

/* The edits act where the next character would go, and leave a newline waiting. */
void vfd_cursor_edit(struct vfd_screen *s, struct vfd_cursor *c, enum vfd_action action,
		     unsigned int count)
{
	unsigned int row = vfd_cursor_row(c), at = c->newlines ? 0 : c->x;
	struct vfd_line *line;
	int moved = 0;

	if (action == VFD_ACT_ERASE_ABOVE)
		vfd_erase_rows(s, c, 0, row);
	if (row >= vfd_stored_rows(s, c))
		return;

	line = vfd_line_at(s, c, row);
	switch (action) {
	case VFD_ACT_ERASE_BELOW:
		vfd_erase_rows(s, c, row + 1, max_t(int, vfd_height(s, c), s->geometry->rows));
		fallthrough;
	case VFD_ACT_ERASE_RIGHT:
		vfd_erase(s, c, row, at, line->max);
		break;
	case VFD_ACT_ERASE_ABOVE:
	case VFD_ACT_ERASE_LEFT:
		vfd_erase(s, c, row, 0, at + 1);
		break;
	case VFD_ACT_ERASE_CELLS:
		vfd_erase(s, c, row, at, count);
		break;
	case VFD_ACT_INSERT:
		vfd_line_insert(vfd_edit(s, c, row), at, count,
				min_t(unsigned int, vfd_margin(s, c), line->max));
		moved = count;
		break;
	case VFD_ACT_DELETE:
		vfd_line_delete(vfd_edit(s, c, row), at, count);
		moved = -count;
		break;
	case VFD_ACT_INSERT_ROWS:
	case VFD_ACT_DELETE_ROWS:
		if (row < vfd_top(c) || row > vfd_bottom(s, c))
			break;
		vfd_scroll_rows(s, c, row, action == VFD_ACT_DELETE_ROWS ? count : -count);
		if (!c->newlines)
			c->x = 0;
		break;
	default:
		vfd_erase_rows(s, c, row, row + 1);
	}
	vfd_index_follow(&c->end, at, moved, line->len);
	c->end = min(c->end, line->len);
}
