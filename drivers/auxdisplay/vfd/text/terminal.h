/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFD_TERMINAL_H
#define VFD_TERMINAL_H

#include <linux/types.h>

#include "cursor.h"
#include "escape.h"
#include "state.h"
#include "utf8.h"

/* For vfd_terminal_open(): the file was opened for appending; it is a sysfs attribute. */
#define VFD_OPEN_APPEND		BIT(0)
#define VFD_OPEN_ATTRIBUTE	BIT(1)

/* A new writer's first text clears the screen, unless it has moved the cursor before. */
enum vfd_writer_phase {
	VFD_WRITER_NEW,
	VFD_WRITER_NEW_AFTER_CR,	/* still new, but only if this is a CR LF */
	VFD_WRITER_REPLACING,		/* it is writing the screen that its first text began */
	VFD_WRITER_EDITING,		/* it changes the screen that is there */
};

enum vfd_last_input {
	VFD_LAST_OTHER,
	VFD_LAST_CHARACTER,
	VFD_LAST_NEWLINE,
};

/**
 * struct vfd_writer - an open file's dealings with the page that it has selected
 * @cursor: its cursor
 * @phase: whether its text begins a new screen
 * @last: the kind of its latest input
 * @has_cursor: it has taken over a cursor from the page
 * @has_moved: it has moved the cursor, or started where another writer had moved to
 * @has_printed: it has written characters or newlines
 * @write_has_text: its latest write had characters
 * @line_serial: the serial of the cursor's line after that write
 * @edits: the screen's count of edits after that write
 */
struct vfd_writer {
	struct vfd_cursor cursor;
	enum vfd_writer_phase phase;
	enum vfd_last_input last;
	bool has_cursor;
	bool has_moved;
	bool has_printed;
	bool write_has_text;
	unsigned int line_serial;
	unsigned long edits;
};

/**
 * struct vfd_terminal - the stream of one open file
 * @state: the display that it writes to
 * @flags: as given to vfd_terminal_open()
 * @page: the page that it has selected; NULL after a page escape has failed
 * @error: the error of that escape
 * @writer: its place on @page
 * @writing: the present write has reached @page
 * @now: the time of the latest write
 * @utf8: half a character
 * @escape: half an escape
 * @joining: its last character beyond ASCII was a zero-width joiner
 * @curses: memory for the cursor's member of that name, once it has been needed
 */
struct vfd_terminal {
	struct vfd_state *state;
	unsigned int flags;
	struct vfd_page *page;
	int error;
	struct vfd_writer writer;
	bool writing;
	ktime_t now;
	struct vfd_utf8 utf8;
	struct vfd_escape escape;
	bool joining;
	struct vfd_curses *curses;
};

static inline bool vfd_writer_is_new(const struct vfd_writer *w)
{
	return w->phase == VFD_WRITER_NEW || w->phase == VFD_WRITER_NEW_AFTER_CR;
}

/* For terminal.c. */
void vfd_writer_begin(struct vfd_terminal *term);
void vfd_writer_end(struct vfd_terminal *term);
void vfd_writer_done(struct vfd_terminal *term);
int vfd_writer_select(struct vfd_terminal *term, bool well_formed);
void vfd_writer_deselect(struct vfd_terminal *term);

void vfd_terminal_open(struct vfd_terminal *term, struct vfd_state *state, unsigned int flags);
int vfd_terminal_open_notice(struct vfd_terminal *term, struct vfd_state *state);
ssize_t vfd_terminal_write(struct vfd_terminal *term, const u8 *buf, size_t count, ktime_t now);
void vfd_terminal_close(struct vfd_terminal *term, ktime_t now);
void vfd_terminal_discard(struct vfd_terminal *term);

#endif
