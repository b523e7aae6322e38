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
		return vfd_writer_select(term, action == VFD_ACT_PAGE);
	if (!term->page)
		return term->error;
	if (!term->writing)
		vfd_writer_begin(term);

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
	vfd_writer_end(term);

	return taken;
}

/* Settle what the stream has left unfinished, and give up its page. */
void vfd_terminal_close(struct vfd_terminal *term, ktime_t now)
{
	u32 chars[VFD_UTF8_BURST];
	int i, n = vfd_utf8_drain(&term->utf8, chars);

	term->now = now;
	for (i = 0; i < n; i++)
		vfd_input(term, chars[i]);
	vfd_writer_end(term);
	if (term->page)
		vfd_writer_done(term);
	vfd_writer_deselect(term);
	vfd_terminal_discard(term);
}

/* Free the memory of a terminal that has no named page. It may be all zero. */
void vfd_terminal_discard(struct vfd_terminal *term)
{
	kfree(term->curses);
	*term = (struct vfd_terminal) { };
}
