/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFD_CURSOR_H
#define VFD_CURSOR_H

#include <linux/types.h>

#include "escape.h"
#include "screen.h"

/* As much as fits in 16 KiB. */
#define VFD_HIDDEN_ROWS		46
#define VFD_HIDDEN_COLUMNS	160

/**
 * struct vfd_curses - the terminal that a curses program draws on; the screen is its top
 * @height: its rows
 * @top: the first row of its scrolling region
 * @bottom: the last row of that region
 * @hidden: the rows below the screen, which the program may scroll into view
 * @text: their characters
 */
struct vfd_curses {
	u16 height;
	u16 top;
	u16 bottom;
	struct vfd_line hidden[VFD_HIDDEN_ROWS];
	u16 text[VFD_HIDDEN_ROWS][VFD_HIDDEN_COLUMNS];
};

/**
 * struct vfd_cursor - where a writer's next character goes
 * @x: the index in the line
 * @y: the row
 * @end: just past the last character that the writer has put in this line; 0 for none
 * @newlines: newlines that have been written, but that no text has needed yet
 * @indent: blanks that have followed those, and wait with them
 * @burst_rows: a bit for each row in which the writer's present burst has put text
 * @placed: an escape has moved the cursor since its line began
 * @overtaken: another writer has written since, and the next row may hold its text
 * @saved: the position that ESC 7 has saved
 * @saved.x: its index
 * @saved.y: its row
 * @saved.newline: a newline was waiting
 * @curses: the writer's terminal if it is a curses program; otherwise NULL
 */
struct vfd_cursor {
	u16 x;
	u16 y;
	u16 end;
	u16 newlines;
	u16 indent;
	u8 burst_rows;
	bool placed;
	bool overtaken;
	struct {
		u16 x;
		u16 y;
		bool newline;
	} saved;
	struct vfd_curses *curses;
};

/* The row that the next character goes to. It may be below the screen. */
static inline unsigned int vfd_cursor_row(const struct vfd_cursor *c)
{
	return c->y + !!c->newlines;
}

void vfd_cursor_clear(struct vfd_screen *s, struct vfd_cursor *c);
bool vfd_cursor_put(struct vfd_screen *s, struct vfd_cursor *c, u16 ch);
bool vfd_cursor_replace(struct vfd_screen *s, struct vfd_cursor *c, unsigned int back,
			const u16 *ch, unsigned int count);
void vfd_cursor_newline(struct vfd_screen *s, struct vfd_cursor *c);
void vfd_cursor_return(struct vfd_screen *s, struct vfd_cursor *c);
void vfd_cursor_backspace(struct vfd_screen *s, struct vfd_cursor *c);
void vfd_cursor_open_field(struct vfd_screen *s, struct vfd_cursor *c);
void vfd_cursor_close_field(struct vfd_screen *s, struct vfd_cursor *c);
void vfd_cursor_save(struct vfd_screen *s, struct vfd_cursor *c);
void vfd_cursor_move(struct vfd_screen *s, struct vfd_cursor *c, enum vfd_action action,
		     const int *arg);
void vfd_cursor_edit(struct vfd_screen *s, struct vfd_cursor *c, enum vfd_action action,
		     unsigned int count);

#endif
