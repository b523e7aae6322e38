// SPDX-License-Identifier: GPL-2.0-only
/*
 * What goes on around an open file's writes: which page they go to, where its
 * cursor is once others have written, and what the page learns from each write.
 */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "terminal.h"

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
static void vfd_find_own_line(struct vfd_writer *w, const struct vfd_page *page)
{
	const struct vfd_screen *s = &page->screen;
	unsigned int rows = s->geometry->rows, row = 0;
	struct vfd_cursor *c = &w->cursor;

	/* It was the driver that cleared the page, so there are no lines to keep out of. */
	if (s->edits == page->cleared_edits && !c->placed) {
		*c = (struct vfd_cursor) { .saved = c->saved };
		return;
	}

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
void vfd_writer_begin(struct vfd_terminal *term)
{
	struct vfd_writer *w = &term->writer;
	struct vfd_page *page = term->page;

	if (term->now >= vfd_page_expiry(page))
		vfd_pages_expire(&term->state->pages, term->now);

	if (!w->has_cursor)
		vfd_take_cursor(w, page);
	else if (w->edits != page->screen.edits && !w->cursor.curses)
		vfd_find_own_line(w, page);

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

/* After a write, or before the part of it that goes to another page. */
void vfd_writer_end(struct vfd_terminal *term)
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
void vfd_writer_done(struct vfd_terminal *term)
{
	struct vfd_writer *w = &term->writer;
	struct vfd_page *page = term->page;

	if (w->has_moved && !w->has_printed && (w->cursor.x || w->cursor.y))
		page->next_cursor = w->cursor;

	if (w->write_has_text) {
		if (vfd_flicker_release(&page->filter))
			vfd_request_update(term);
	} else if (w->has_printed) {
		/* After a clear with no text, the text may come from the next command. */
		vfd_note_unfinished_rows(term, true);
		vfd_request_update(term);
	}
}

void vfd_writer_deselect(struct vfd_terminal *term)
{
	if (term->page && term->page->name[0] && !--term->page->users)
		vfd_pages_expire(&term->state->pages, term->now);
	term->page = NULL;
}

/* If this fails, the file has no page, so that its text cannot land on the wrong one. */
int vfd_writer_select(struct vfd_terminal *term, bool well_formed)
{
	bool allowed = well_formed && !(term->flags & VFD_OPEN_ATTRIBUTE);
	struct vfd_pages *pages = &term->state->pages;
	const struct vfd_escape *esc = &term->escape;
	struct vfd_page *page;

	if (term->page) {
		vfd_writer_end(term);
		vfd_writer_done(term);
		if (!allowed || strcmp(term->page->name, esc->name))
			vfd_writer_deselect(term);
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
