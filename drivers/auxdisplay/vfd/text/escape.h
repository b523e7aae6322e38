/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFD_ESCAPE_H
#define VFD_ESCAPE_H

#include <linux/types.h>

#include "sizes.h"

#define VFD_ESCAPE_ABSENT	(-1)
#define VFD_PAGE_NAME_MAX	31
#define VFD_MAX_PRIORITY	9

/* What a character means. Where an action takes a count, or a place from 1, that is arg[0]. */
enum vfd_action {
	VFD_ACT_NONE,		/* the character is part of an escape, or an unknown one ends */
	VFD_ACT_TEXT,		/* the character is no part of an escape */
	VFD_ACT_PAGE,		/* select the page name[], with priority arg[0] for arg[1] s */
	VFD_ACT_BAD_PAGE,
	VFD_ACT_LIGHTS_ON,
	VFD_ACT_LIGHTS_OFF,
	VFD_ACT_RESEND,
	VFD_ACT_GLYPH,		/* slot arg[0] becomes dots[] */
	VFD_ACT_CLEAR,
	VFD_ACT_RESET,
	VFD_ACT_FIELD_OPEN,
	VFD_ACT_FIELD_CLOSE,
	VFD_ACT_SHIFT_LEFT,
	VFD_ACT_SHIFT_RIGHT,
	VFD_ACT_SAVE,
	VFD_ACT_NO_REGION,

	/* Edits */
	VFD_ACT_ERASE_RIGHT,	/* these three in the order of ESC [ n K */
	VFD_ACT_ERASE_LEFT,
	VFD_ACT_ERASE_ROW,
	VFD_ACT_ERASE_BELOW,
	VFD_ACT_ERASE_ABOVE,
	VFD_ACT_ERASE_CELLS,
	VFD_ACT_INSERT,
	VFD_ACT_DELETE,
	VFD_ACT_INSERT_ROWS,
	VFD_ACT_DELETE_ROWS,

	/* Moves that cancel a waiting newline */
	VFD_ACT_GOTO,		/* to row arg[0], cell arg[1], from 0 */
	VFD_ACT_REGION,		/* the scrolling region is rows arg[0] to arg[1] */
	VFD_ACT_RESTORE,
	VFD_ACT_LCD_LEFT,
	VFD_ACT_LCD_RIGHT,
	VFD_ACT_UP,
	VFD_ACT_PREVIOUS_ROW,
	VFD_ACT_REVERSE_FEED,
	VFD_ACT_ROW,

	/* Moves that carry it out first */
	VFD_ACT_DOWN,
	VFD_ACT_NEXT_ROW,
	VFD_ACT_LINE_FEED,
	VFD_ACT_LEFT,
	VFD_ACT_RIGHT,
	VFD_ACT_TAB,
	VFD_ACT_CELL,
};

enum vfd_escape_state {
	VFD_ESC_IDLE,
	VFD_ESC_START,		/* ESC */
	VFD_ESC_TAIL,		/* ESC ( and the like */
	VFD_ESC_OSC,		/* ESC ] */
	VFD_ESC_PALETTE,	/* ESC ] P */
	VFD_ESC_STRING,		/* a window title or the like */
	VFD_ESC_CSI_START,	/* ESC [ */
	VFD_ESC_CSI,
	VFD_ESC_LCD,		/* ESC [ L */
	VFD_ESC_LCD_GOTO,
	VFD_ESC_LCD_GLYPH,
	VFD_ESC_PAGE_NAME,
	VFD_ESC_PAGE_NUMBER,
};

/**
 * struct vfd_escape - parser of /dev/lcd and ANSI escapes; all zero when new
 * @state: how far the escape has come
 * @arg: its numbers, or VFD_ESCAPE_ABSENT
 * @at: the index of the number, hex digit or letter that comes next
 * @foreign: it has parameters that none of ours takes
 * @unused: the character that ended it is no part of it, and must be fed again
 * @dots: the glyph being defined
 * @name: the page being selected
 */
struct vfd_escape {
	enum vfd_escape_state state;
	int arg[2];
	u8 at;
	bool foreign;
	bool unused;
	u8 dots[VFD_GLYPH_COLS];
	char name[VFD_PAGE_NAME_MAX + 1];
};

enum vfd_action vfd_escape_feed(struct vfd_escape *esc, u32 ch, bool curses);

#endif
