// SPDX-License-Identifier: GPL-2.0-only
/* A very small terminal: what each character and escape does to the state. */

#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../compat.h"
#include "controls.h"
#include "spell.h"
#include "terminal.h"

/* The bytes below this show user glyphs, as on an HD44780. */
#define VFD_GLYPH_BYTES		8
#define VFD_DEL			0x7f

void vfd_terminal_open(struct vfd_terminal *term, bool append)
{
	*term = (struct vfd_terminal) {
		.writer.standing = append ? VFD_WRITER_CONTINUES : VFD_WRITER_NEW
	};
}

/* Whatever this writer begins with, nothing of the last notice is kept. */
void vfd_terminal_open_notice(struct vfd_terminal *term, struct vfd_state *state)
{
	*term = (struct vfd_terminal) { .writer.standing = VFD_WRITER_RESTARTED, .notice = true };
	vfd_screen_restart(&state->notice.screen);
	state->notice.screen.handed.placed = false;
}

static struct vfd_screen *vfd_terminal_screen(struct vfd_terminal *term, struct vfd_state *state)
{
	return term->notice ? &state->notice.screen : &state->screen;
}

/* How many cells before the cursor an accent or the like may join. */
static unsigned int vfd_terminal_joinable(const struct vfd_terminal *term,
					  const struct vfd_screen *s)
{
	const struct vfd_cursor *cursor = &s->cursor;

	if (vfd_writer_is_new(&term->writer) || cursor->newline || cursor->below)
		return 0;

	return cursor->x <= vfd_screen_length(s, cursor->y) ? cursor->x : 0;
}

/* Any character beyond ASCII. Return false if the line is full. */
static bool vfd_terminal_letter(struct vfd_terminal *term, const struct vfd_state *state,
				struct vfd_screen *s, u32 ch)
{
	struct vfd_context context = {
		.tube = state->picture.layout.repertoire,
		.keep_columns = s->overflow == VFD_OVERFLOW_WRAP,
		.joining = term->joining,
		.line = s->line[s->cursor.y].ch,
		.len = vfd_terminal_joinable(term, s),
	};
	struct vfd_spelling spelling;

	vfd_spell(&context, ch, &spelling);
	term->joining = ch == VFD_JOINER;
	if (!spelling.count)
		return true;
	if (spelling.count == 1 && !spelling.back)
		return vfd_writer_put(&term->writer, s, spelling.cells[0]);

	vfd_writer_begin_text(&term->writer, s);

	return vfd_screen_replace(s, spelling.back, spelling.cells, spelling.count);
}

/* Return false if the line is full. */
static bool vfd_terminal_control(struct vfd_terminal *term, struct vfd_screen *s, u32 ch)
{
	struct vfd_writer *w = &term->writer;

	if (term->height && ch >= '\b' && ch <= '\n') {
		vfd_control_cursor_key(s, ch, term->height);
		return true;
	}

	switch (ch) {
	case 0 ... VFD_GLYPH_BYTES - 1:
		return vfd_writer_put(w, s, VFD_USER_GLYPH + ch);
	case '\t':
		return vfd_writer_put(w, s, ' ');
	case '\n':
		vfd_writer_newline(w, s);
		break;
	case '\r':
		vfd_writer_return(w, s);
		break;
	case '\b':
		vfd_writer_release(w, s);
		vfd_writer_keep_screen(w);
		vfd_control_backspace(s);
		break;
	case '\f':
		vfd_writer_clear(w, s);
		break;
	}

	return true;
}

static void vfd_terminal_define(const struct vfd_escape *esc, struct vfd_state *state)
{
	int slot = esc->arg[0];

	if (slot >= state->picture.layout.user_slots)
		return;

	memcpy(state->picture.glyphs.dots[slot], esc->dots, VFD_GLYPH_COLS);
	state->picture.glyphs.defined |= BIT(slot);
}

static void vfd_terminal_field(struct vfd_terminal *term, struct vfd_screen *s, bool open)
{
	struct vfd_cursor *cursor = &s->cursor;

	if (cursor->below)
		return;

	if (open) {
		vfd_writer_begin_text(&term->writer, s);
		if (cursor->newline)
			vfd_screen_next_row(s);
		vfd_line_open_field(vfd_screen_edit(s, cursor->y), cursor->x);
	} else if (!cursor->newline && s->line[cursor->y].age == VFD_CURRENT) {
		vfd_line_close_field(vfd_screen_edit(s, cursor->y), cursor->x);
	}
}

static void vfd_terminal_move(struct vfd_terminal *term, struct vfd_screen *s,
			      enum vfd_action action)
{
	/* Every curses program begins by making the whole terminal its scrolling region. */
	if (action == VFD_ACT_REGION)
		term->height = max(term->height, term->escape.arg[1]);

	vfd_writer_release(&term->writer, s);
	vfd_writer_keep_screen(&term->writer);
	term->writer.moved = true;
	vfd_control_move(s, action, term->escape.arg, term->height);
}

static void vfd_terminal_edit(struct vfd_terminal *term, struct vfd_screen *s,
			      enum vfd_action action)
{
	switch (action) {
	case VFD_ACT_RESET:
		s->saved = (struct vfd_cursor) { };
		term->height = 0;
		fallthrough;
	case VFD_ACT_CLEAR:
		vfd_writer_clear(&term->writer, s);
		break;
	case VFD_ACT_WHOLE_SCREEN:
		s->cursor.below = 0;
		term->height = 0;
		break;
	case VFD_ACT_FIELD_OPEN:
	case VFD_ACT_FIELD_CLOSE:
		vfd_terminal_field(term, s, action == VFD_ACT_FIELD_OPEN);
		break;
	case VFD_ACT_SHIFT_LEFT:
	case VFD_ACT_SHIFT_RIGHT:
		vfd_screen_shift(s, action == VFD_ACT_SHIFT_LEFT);
		break;
	case VFD_ACT_SAVE:
		vfd_writer_release(&term->writer, s);
		s->saved = s->cursor;
		break;
	default:
		vfd_control_edit(s, action, term->escape.arg[0]);
	}
}

static void vfd_terminal_escape(struct vfd_terminal *term, struct vfd_state *state,
				struct vfd_screen *s, enum vfd_action action)
{
	switch (action) {
	case VFD_ACT_LIGHTS_ON:
		state->lights = VFD_LIGHTS_NORMAL;
		break;
	case VFD_ACT_LIGHTS_OFF:
		state->lights = VFD_LIGHTS_OFF;
		break;
	case VFD_ACT_RESEND:
		state->resend = true;
		break;
	case VFD_ACT_GLYPH:
		vfd_terminal_define(&term->escape, state);
		break;
	default:
		if (vfd_action_moves(action))
			vfd_terminal_move(term, s, action);
		else
			vfd_terminal_edit(term, s, action);
	}
}

/* Return false if @ch needs a cell and the line is full. */
static bool vfd_terminal_input(struct vfd_terminal *term, struct vfd_state *state, u32 ch)
{
	enum vfd_action action = vfd_escape_feed(&term->escape, ch);
	struct vfd_screen *s = vfd_terminal_screen(term, state);

	if (action != VFD_ACT_TEXT) {
		if (action != VFD_ACT_NONE)
			vfd_terminal_escape(term, state, s, action);
		return true;
	}
	if (ch > VFD_DEL)
		return vfd_terminal_letter(term, state, s, ch);

	term->joining = false;
	if (ch < ' ' || ch == VFD_DEL)
		return vfd_terminal_control(term, s, ch);

	return vfd_writer_put(&term->writer, s, ch);
}

static ssize_t vfd_terminal_take(struct vfd_terminal *term, struct vfd_state *state,
				 const u8 *buf, size_t count)
{
	u32 chars[VFD_UTF8_BURST];
	ssize_t at, start;
	int i, n;

	for (at = 0; at < count; at++) {
		/* Where chars[0] begins; any others are one byte each. */
		start = at - term->utf8.len;
		n = vfd_utf8_feed(&term->utf8, buf[at], chars);
		for (i = 0; i < n; i++) {
			if (vfd_terminal_input(term, state, chars[i]))
				continue;
			/* An earlier write's leftovers must not keep a newline out. */
			if (start + i < 0 && buf[at] < 0x80)
				continue;

			term->utf8.len = 0;
			return start + i > 0 ? start + i : -EMSGSIZE;
		}
	}

	return count;
}

/* Return how many bytes were taken, or -EMSGSIZE if none were. */
ssize_t vfd_terminal_write(struct vfd_terminal *term, struct vfd_state *state, const u8 *buf,
			   size_t count)
{
	struct vfd_screen *s = vfd_terminal_screen(term, state);
	ssize_t taken;

	vfd_writer_resume(&term->writer, s);
	taken = vfd_terminal_take(term, state, buf, count);
	vfd_writer_pause(&term->writer, s);

	return taken;
}

/* Settle what the stream left unfinished. Return whether the text changed. */
bool vfd_terminal_close(struct vfd_terminal *term, struct vfd_state *state)
{
	struct vfd_screen *s = vfd_terminal_screen(term, state);
	u64 before = vfd_screen_version(s);
	u32 chars[VFD_UTF8_BURST];
	int i, n;

	n = vfd_utf8_drain(&term->utf8, chars);
	if (n) {
		vfd_writer_resume(&term->writer, s);
		for (i = 0; i < n; i++)
			vfd_terminal_input(term, state, chars[i]);
		vfd_writer_pause(&term->writer, s);
	}
	vfd_writer_leave(&term->writer, s);

	return vfd_screen_version(s) != before;
}
