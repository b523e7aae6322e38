// SPDX-License-Identifier: GPL-2.0-only
/*
 * A very small terminal for each open file. Bytes become characters, characters
 * become actions, and the actions go through the file's cursor to its page.
 */

#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../compat.h"
#include "spell.h"
#include "terminal.h"

/* The bytes below this show user glyphs, as on an HD44780. */
#define VFD_GLYPH_BYTES		8
#define VFD_DEL			0x7f
/* How long an open file may take over the rest of a line, or over its next row. */
#define VFD_UNFINISHED_MS	250

static void vfd_new_writer(struct vfd_terminal *term, struct vfd_page *page)
{
	term->page = page;
	term->writer = (struct vfd_writer) { };
	if (term->flags & VFD_OPEN_APPEND)
		term->writer.phase = VFD_WRITER_EDITING;
}

void vfd_terminal_open(struct vfd_terminal *term, struct vfd_state *state, unsigned int flags)
{
	*term = (struct vfd_terminal) { .state = state, .flags = flags };
	vfd_new_writer(term, &state->pages.plain);
}

/* Whatever this writer begins with, nothing of the last notice is kept. */
int vfd_terminal_open_notice(struct vfd_terminal *term, struct vfd_state *state)
{
	int err = vfd_pages_add_notice(&state->pages, &state->notice_geometry);

	if (err)
		return err;

	vfd_terminal_open(term, state, VFD_OPEN_ATTRIBUTE);
	term->page = state->pages.notice;
	term->writer.phase = VFD_WRITER_REPLACING;
	term->writer.has_cursor = true;
	/* It counts as the first edit of the coming write. */
	term->writer.edits = term->page->screen.edits;
	vfd_screen_clear(&term->page->screen);
	term->writing = true;

	return 0;
}

static bool vfd_writer_is_new(const struct vfd_writer *w)
{
	return w->phase == VFD_WRITER_NEW || w->phase == VFD_WRITER_NEW_AFTER_CR;
}

static void vfd_take_cursor(struct vfd_writer *w, struct vfd_page *page)
{
	struct vfd_cursor *c = &w->cursor;

	*c = page->last_cursor;
	/* Scripts for /dev/lcd send a move and its text as two commands. */
	if (page->next_cursor.placed) {
		*c = page->next_cursor;
		c->saved = page->last_cursor.saved;
		page->next_cursor.placed = false;
		w->has_moved = true;
		w->phase = VFD_WRITER_EDITING;
	}
	if (vfd_writer_is_new(w))
		c->end = 0;
	c->y = min_t(u16, c->y, page->screen.geometry->rows - 1);
	c->newlines = !!c->newlines;
	c->indent = 0;
	c->burst_rows = 0;
	c->curses = NULL;
	w->has_cursor = true;
}

/* Others have written since. Unless this writer chose its place, it keeps out of their lines. */
static void vfd_find_own_line(struct vfd_writer *w, const struct vfd_screen *s)
{
	unsigned int rows = s->geometry->rows, row = 0;
	struct vfd_cursor *c = &w->cursor;

	while (row < rows && s->line[row].serial != w->line_serial)
		row++;

	c->burst_rows = 0;
	if (!c->placed && row < rows && !c->newlines) {
		c->y = row;
	} else if (!c->placed) {
		c->newlines = 1;
		c->overtaken = true;
	}
	c->end = row == c->y ? min(c->end, s->line[row].len) : 0;
}

/* Before the first thing that a write does to a page. */
static void vfd_begin_write(struct vfd_terminal *term)
{
	struct vfd_writer *w = &term->writer;
	struct vfd_page *page = term->page;

	if (term->now >= vfd_page_expiry(page))
		vfd_pages_expire(&term->state->pages, term->now);

	if (!w->has_cursor)
		vfd_take_cursor(w, page);
	else if (w->edits != page->screen.edits && !w->cursor.curses)
		vfd_find_own_line(w, &page->screen);

	w->edits = page->screen.edits;
	w->write_has_text = false;
	term->writing = true;
}

/* Return 0 if the writer seems to be done with @row; otherwise more, the further it has got. */
static unsigned int vfd_row_progress(const struct vfd_writer *w, const struct vfd_line *line,
				     unsigned int row)
{
	unsigned int next_row = vfd_cursor_row(&w->cursor);

	if (line->len && row == next_row && w->last == VFD_LAST_CHARACTER)
		return w->cursor.x == line->len ? 2 + line->len : 0;
	if (line->len || row < next_row)
		return 0;
	if (w->phase == VFD_WRITER_REPLACING || w->last == VFD_LAST_NEWLINE)
		return row == next_row ? 2 : 1;

	return 0;
}

/* Tell the flicker filter which rows may get more text. */
static void vfd_note_unfinished_rows(struct vfd_terminal *term, bool closed)
{
	/* sysfs does not tell of close(), so an attribute's writer may be long gone. */
	unsigned int ms = term->flags & VFD_OPEN_ATTRIBUTE ? VFD_BURST_MS : VFD_UNFINISHED_MS;
	struct vfd_page *page = term->page;
	unsigned int row;

	for (row = 0; row < page->screen.geometry->rows; row++) {
		const struct vfd_line *line = &page->screen.line[row];
		unsigned int progress = closed ? 0 : vfd_row_progress(&term->writer, line, row);
		struct vfd_shown_row *shown = &page->filter.row[row];

		if (progress)
			vfd_flicker_expect_more(shown, progress, term->now + ms_to_ktime(ms));
		else
			vfd_flicker_expect_none(shown, !line->len, term->writer.write_has_text,
						term->now);
	}
}

/* A page that is not in front needs an update only if it changes what will be. */
static void vfd_request_update(struct vfd_terminal *term)
{
	struct vfd_state *state = term->state;
	struct vfd_pages *pages = &state->pages;
	struct vfd_choice choice;

	if (term->page == pages->front) {
		state->update_at = 0;
		return;
	}

	choice = vfd_pages_choose(pages, term->now);
	if (choice.new_turn || choice.front != pages->front)
		choice.until = 0;
	state->update_at = min(state->update_at, choice.until);
}

static void vfd_end_write(struct vfd_terminal *term)
{
	struct vfd_pages *pages = &term->state->pages;
	struct vfd_writer *w = &term->writer;
	struct vfd_page *page = term->page;

	if (!term->writing)
		return;

	if (w->edits != page->screen.edits) {
		vfd_pages_written(pages, page, term->now);
		vfd_note_unfinished_rows(term, false);
		if (term->state->chip_picture && page != pages->notice &&
		    (!page->serial || page == vfd_pages_choose(pages, term->now).page)) {
			term->state->chip_picture = false;
			term->state->update_at = 0;
		}
	} else if (page->name[0]) {
		page->written_at = term->now;
	}
	vfd_request_update(term);

	page->last_cursor = w->cursor;
	if (w->cursor.y < page->screen.geometry->rows)
		w->line_serial = page->screen.line[w->cursor.y].serial;
	w->edits = page->screen.edits;
	term->writing = false;
}

/* The writer has nothing more for its page. */
static void vfd_writer_done(struct vfd_terminal *term)
{
	struct vfd_writer *w = &term->writer;
	struct vfd_page *page = term->page;

	if (w->has_moved && !w->has_printed && (w->cursor.x || w->cursor.y))
		page->next_cursor = w->cursor;

	/* After a clear with no text, the text may come from the next command. */
	if (w->has_printed && !w->write_has_text)
		vfd_note_unfinished_rows(term, true);
	if (w->write_has_text && !vfd_flicker_release(&page->filter))
		return;
	if (w->has_printed)
		vfd_request_update(term);
}

static void vfd_deselect(struct vfd_terminal *term)
{
	if (term->page && term->page->name[0] && !--term->page->users)
		vfd_pages_expire(&term->state->pages, term->now);
	term->page = NULL;
}

/* If this fails, the file has no page, so that its text cannot land on the wrong one. */
static int vfd_select_page(struct vfd_terminal *term, bool well_formed)
{
	bool allowed = well_formed && !(term->flags & VFD_OPEN_ATTRIBUTE);
	struct vfd_pages *pages = &term->state->pages;
	const struct vfd_escape *esc = &term->escape;
	struct vfd_page *page;

	if (term->page) {
		vfd_end_write(term);
		vfd_writer_done(term);
		if (!allowed || strcmp(term->page->name, esc->name))
			vfd_deselect(term);
	}

	page = term->page;
	if (!page) {
		term->error = allowed ? vfd_pages_get(pages, esc->name, term->now, &page) : -EINVAL;
		if (term->error)
			return term->error;
		if (page->name[0])
			page->users++;
	}

	vfd_new_writer(term, page);
	if (page->name[0]) {
		/* New settings must not bring back text whose time is up. */
		vfd_pages_expire(pages, term->now);
		page->priority = esc->arg[0] < 0 ? VFD_DEFAULT_PRIORITY : esc->arg[0];
		page->seconds = max(esc->arg[1], 0);
		page->written_at = term->now;
		vfd_request_update(term);
	}

	return 0;
}

/* Before a character or a field. */
static void vfd_begin_text(struct vfd_writer *w, struct vfd_screen *s)
{
	if (w->phase == VFD_WRITER_NEW) {
		vfd_cursor_clear(s, &w->cursor);
		w->phase = VFD_WRITER_REPLACING;
	} else if (w->phase == VFD_WRITER_NEW_AFTER_CR) {
		w->phase = VFD_WRITER_EDITING;
	}
	w->last = VFD_LAST_CHARACTER;
	w->write_has_text = true;
	w->has_printed = true;
}

static int vfd_put_char(struct vfd_writer *w, struct vfd_screen *s, u16 ch)
{
	vfd_begin_text(w, s);

	return vfd_cursor_put(s, &w->cursor, ch) ? 0 : -EMSGSIZE;
}

/* Any character beyond ASCII. It may take several cells, or join the one before it. */
static int vfd_put_unicode(struct vfd_terminal *term, struct vfd_screen *s, u32 ch)
{
	struct vfd_context context = {
		.tube = term->state->picture.layout.repertoire,
		.keep_columns = s->geometry->overflow == VFD_OVERFLOW_WRAP,
		.joining = term->joining,
	};
	struct vfd_writer *w = &term->writer;
	struct vfd_cursor *c = &w->cursor;
	struct vfd_spelling out;

	if (!vfd_writer_is_new(w) && !c->newlines && c->y < s->geometry->rows &&
	    c->x <= s->line[c->y].len) {
		context.line = s->line[c->y].ch;
		context.len = c->x;
	}
	vfd_spell(&context, ch, &out);
	term->joining = ch == VFD_JOINER;
	if (!out.count)
		return 0;
	if (out.count == 1 && !out.back)
		return vfd_put_char(w, s, out.cells[0]);

	vfd_begin_text(w, s);

	return vfd_cursor_replace(s, c, out.back, out.cells, out.count) ? 0 : -EMSGSIZE;
}

static void vfd_move(struct vfd_writer *w, struct vfd_screen *s, enum vfd_action action,
		     const int *arg)
{
	if (vfd_writer_is_new(w))
		w->phase = VFD_WRITER_EDITING;
	w->last = VFD_LAST_OTHER;
	w->has_moved = true;
	vfd_cursor_move(s, &w->cursor, action, arg);
}

static void vfd_clear(struct vfd_writer *w, struct vfd_screen *s)
{
	vfd_cursor_clear(s, &w->cursor);
	w->phase = VFD_WRITER_EDITING;
	w->last = VFD_LAST_OTHER;
}

static int vfd_control(struct vfd_writer *w, struct vfd_screen *s, u32 ch)
{
	static const u8 moves[] = { VFD_ACT_LEFT, VFD_ACT_TAB, VFD_ACT_LINE_FEED };
	static const int one = 1;

	/* To a curses program, BS, TAB and LF are only the shortest ways to move. */
	if (w->cursor.curses && ch >= '\a' && ch <= '\n') {
		if (ch != '\a')
			vfd_move(w, s, moves[ch - '\b'], &one);
		return 0;
	}

	switch (ch) {
	case 0 ... VFD_GLYPH_BYTES - 1:
		return vfd_put_char(w, s, VFD_USER_GLYPH + ch);
	case '\t':
		return vfd_put_char(w, s, ' ');
	case '\n':
		if (vfd_writer_is_new(w)) {
			vfd_cursor_clear(s, &w->cursor);
			w->phase = VFD_WRITER_REPLACING;
		}
		vfd_cursor_newline(s, &w->cursor);
		w->last = VFD_LAST_NEWLINE;
		w->has_printed = true;
		break;
	case '\r':
		vfd_cursor_return(s, &w->cursor);
		if (w->phase == VFD_WRITER_NEW) {
			w->phase = VFD_WRITER_NEW_AFTER_CR;
			w->cursor.end = 0;
		}
		break;
	case '\b':
		vfd_cursor_backspace(s, &w->cursor);
		w->phase = VFD_WRITER_EDITING;
		w->last = VFD_LAST_OTHER;
		break;
	case '\f':
		vfd_clear(w, s);
		break;
	}

	return 0;
}

/* Every curses program begins by making its whole terminal the scrolling region. */
static int vfd_set_region(struct vfd_terminal *term, int first, int last)
{
	struct vfd_cursor *c = &term->writer.cursor;
	unsigned int row;

	if (!term->curses)
		term->curses = kmalloc(sizeof(*term->curses), GFP_KERNEL_ACCOUNT);
	if (!term->curses)
		return -ENOMEM;

	vfd_move(&term->writer, &term->page->screen, VFD_ACT_REGION, NULL);
	if (!c->curses) {
		c->curses = term->curses;
		c->curses->height = 0;
		for (row = 0; row < VFD_HIDDEN_ROWS; row++)
			c->curses->hidden[row] = (struct vfd_line) {
				.ch = c->curses->text[row], .max = VFD_HIDDEN_COLUMNS,
			};
	}
	c->curses->height = max_t(u16, c->curses->height, last);
	c->curses->top = min(first, last) - 1;
	c->curses->bottom = last - 1;

	return 0;
}

/* A page has glyphs of its own. The plain screen and the notice define the display's. */
static void vfd_define_glyph(struct vfd_terminal *term)
{
	struct vfd_glyphs *glyphs = &term->page->glyphs;
	struct vfd_state *state = term->state;
	int slot = term->escape.arg[0];

	if (!term->page->name[0]) {
		if (slot >= state->picture.layout.user_slots)
			return;
		glyphs = &state->picture.glyphs;
		state->update_at = 0;
	}
	memcpy(glyphs->dots[slot], term->escape.dots, VFD_GLYPH_COLS);
	glyphs->defined |= BIT(slot);
}

static int vfd_escape(struct vfd_terminal *term, struct vfd_screen *s, enum vfd_action action)
{
	struct vfd_state *state = term->state;
	struct vfd_writer *w = &term->writer;
	struct vfd_cursor *c = &w->cursor;
	const int *arg = term->escape.arg;

	switch (action) {
	case VFD_ACT_NONE:
		break;
	case VFD_ACT_LIGHTS_ON:
	case VFD_ACT_LIGHTS_OFF:
		state->lights = action == VFD_ACT_LIGHTS_ON ? VFD_LIGHTS_NORMAL : VFD_LIGHTS_OFF;
		state->update_at = 0;
		break;
	case VFD_ACT_RESEND:
		state->resend = true;
		state->update_at = 0;
		break;
	case VFD_ACT_GLYPH:
		vfd_define_glyph(term);
		break;
	case VFD_ACT_RESET:
		*c = (struct vfd_cursor) { };
		fallthrough;
	case VFD_ACT_CLEAR:
		vfd_clear(w, s);
		break;
	case VFD_ACT_FIELD_OPEN:
		vfd_begin_text(w, s);
		vfd_cursor_open_field(s, c);
		break;
	case VFD_ACT_FIELD_CLOSE:
		vfd_cursor_close_field(s, c);
		break;
	case VFD_ACT_SHIFT_LEFT:
	case VFD_ACT_SHIFT_RIGHT:
		vfd_screen_shift(s, action == VFD_ACT_SHIFT_LEFT);
		break;
	case VFD_ACT_SAVE:
		vfd_cursor_save(s, c);
		break;
	case VFD_ACT_REGION:
		return vfd_set_region(term, arg[0], arg[1]);
	case VFD_ACT_NO_REGION:
		c->curses = NULL;
		c->y = min_t(u16, c->y, s->geometry->rows - 1);
		break;
	case VFD_ACT_ERASE_RIGHT ... VFD_ACT_DELETE_ROWS:
		vfd_cursor_edit(s, c, action, arg[0]);
		if (w->phase == VFD_WRITER_REPLACING)
			w->phase = VFD_WRITER_EDITING;
		w->last = VFD_LAST_OTHER;
		break;
	default:
		vfd_move(w, s, action, arg);
	}

	return 0;
}

static int vfd_act(struct vfd_terminal *term, enum vfd_action action, u32 ch)
{
	struct vfd_screen *s;

	/* Until an escape has ended, it may be one that selects another page. */
	if (action == VFD_ACT_NONE && term->escape.state != VFD_ESC_IDLE)
		return 0;
	if (action == VFD_ACT_PAGE || action == VFD_ACT_BAD_PAGE)
		return vfd_select_page(term, action == VFD_ACT_PAGE);
	if (!term->page)
		return term->error;
	if (!term->writing)
		vfd_begin_write(term);

	s = &term->page->screen;
	if (action != VFD_ACT_TEXT)
		return vfd_escape(term, s, action);
	if (ch > VFD_DEL)
		return vfd_put_unicode(term, s, ch);

	term->joining = false;
	if (ch < ' ' || ch == VFD_DEL)
		return vfd_control(&term->writer, s, ch);

	return vfd_put_char(&term->writer, s, ch);
}

static int vfd_input(struct vfd_terminal *term, u32 ch)
{
	int err;

	do {
		term->escape.unused = false;
		err = vfd_act(term, vfd_escape_feed(&term->escape, ch, term->writer.cursor.curses),
			      ch);
	} while (!err && term->escape.unused);

	return err;
}

static ssize_t vfd_input_bytes(struct vfd_terminal *term, const u8 *buf, size_t count)
{
	u32 chars[VFD_UTF8_BURST];
	ssize_t at, start;
	int i, n, err;

	for (at = 0; at < count; at++) {
		/* Where chars[0] begins; any others are one byte each. */
		start = at - term->utf8.len;
		n = vfd_utf8_feed(&term->utf8, buf[at], chars);
		for (i = 0; i < n; i++) {
			err = vfd_input(term, chars[i]);
			/* An earlier write's leftovers must not keep a newline out. */
			if (!err || (err == -EMSGSIZE && start + i < 0 && buf[at] < 0x80))
				continue;

			term->utf8.len = 0;
			return err == -EMSGSIZE && start + i > 0 ? start + i : err;
		}
	}

	return count;
}

/**
 * vfd_terminal_write() - apply a write
 * @term: the file's terminal
 * @buf: the bytes
 * @count: how many there are
 * @now: the time
 *
 * Return: how many bytes were taken; -EMSGSIZE if the line is full and none were;
 * -EINVAL or -ENOSPC from a page escape that failed; or -ENOMEM.
 */
ssize_t vfd_terminal_write(struct vfd_terminal *term, const u8 *buf, size_t count, ktime_t now)
{
	ssize_t taken;

	if (now > term->now + ms_to_ktime(VFD_BURST_MS))
		term->writer.cursor.burst_rows = 0;
	term->now = now;
	taken = vfd_input_bytes(term, buf, count);
	vfd_end_write(term);

	return taken;
}

/* Settle what the stream has left unfinished. The writer may yet go on. */
void vfd_terminal_finish(struct vfd_terminal *term, ktime_t now)
{
	u32 chars[VFD_UTF8_BURST];
	int i, n = vfd_utf8_drain(&term->utf8, chars);

	term->now = now;
	for (i = 0; i < n; i++)
		vfd_input(term, chars[i]);
	vfd_end_write(term);
	if (term->page)
		vfd_writer_done(term);
}

void vfd_terminal_close(struct vfd_terminal *term, ktime_t now)
{
	vfd_terminal_finish(term, now);
	vfd_deselect(term);
	vfd_terminal_discard(term);
}

/* Free the memory of a terminal that has no named page. It may be all zero. */
void vfd_terminal_discard(struct vfd_terminal *term)
{
	kfree(term->curses);
	*term = (struct vfd_terminal) { };
}
