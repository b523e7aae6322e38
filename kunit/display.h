/* SPDX-License-Identifier: GPL-2.0-only */
/* A display's state, with all that it takes to write to it. */
#ifndef VFD_KUNIT_DISPLAY_H
#define VFD_KUNIT_DISPLAY_H

#include "common.h"

#include "text/controls.c"
#include "text/escape.c"
#include "text/hebrew.c"
#include "text/line.c"
#include "text/notice.c"
#include "text/screen.c"
#include "text/spell.c"
#include "text/state.c"
#include "text/terminal.c"
#include "text/unicode.c"
#include "text/utf8.c"
#include "text/view.c"
#include "text/window.c"
#include "text/writer.c"

static inline struct vfd_state *new_display(struct kunit *test, unsigned int rows,
					    unsigned int digits, unsigned int line_max)
{
	struct vfd_state *state = kunit_kzalloc(test, sizeof(*state), GFP_KERNEL);
	u16 *text = kunit_kcalloc(test, rows * line_max, sizeof(*text), GFP_KERNEL);
	unsigned int cell;

	KUNIT_ASSERT_TRUE(test, state && text);
	for (cell = 0; cell < VFD_MAX_GRIDS; cell++)
		state->picture.layout.digit_grid[cell] = cell;
	state->picture.layout.user_slots = 8;
	state->picture.layout.rows = rows;
	vfd_state_init(state, text, rows, line_max);
	vfd_state_arrange(state, digits, false);

	return state;
}

/* Open, write, sync and close. */
static inline void write_all(struct vfd_state *state, const char *text, size_t len, bool append)
{
	struct vfd_terminal term;

	vfd_terminal_open(&term, append);
	vfd_terminal_write(&term, state, (const u8 *)text, len);
	vfd_terminal_close(&term, state);
	vfd_state_drop_old(state);
	vfd_state_follow(state, 0);
}

static inline void show(struct vfd_state *state, const char *text)
{
	write_all(state, text, strlen(text), false);
}

static inline ssize_t put(struct vfd_terminal *term, struct vfd_state *state, const char *text)
{
	return vfd_terminal_write(term, state, (const u8 *)text, strlen(text));
}

static inline const struct vfd_picture *compose(struct vfd_state *state)
{
	return vfd_state_compose(state);
}

/* Move the plain screen's rows that are due. Return when the next one is. */
static inline ktime_t scroll_at(struct vfd_state *state, ktime_t now, const struct vfd_pace *pace)
{
	return vfd_view_scroll(&state->view, &state->screen, now, pace);
}

/* What read() gives, with | between the rows. */
static inline const char *visible(struct kunit *test, struct vfd_state *state)
{
	char *rows = kunit_kzalloc(test, VFD_VIEW_PRINT_MAX, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, rows);
	vfd_state_follow(state, 0);
	rows[vfd_view_print(vfd_state_view(state), vfd_state_screen(state), rows) - 1] = '\0';

	return strreplace(rows, '\n', '|');
}

#endif
