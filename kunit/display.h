/* SPDX-License-Identifier: GPL-2.0-only */
/* A display's state, with all that it takes to write to it. */
#ifndef VFD_KUNIT_DISPLAY_H
#define VFD_KUNIT_DISPLAY_H

#include "common.h"

#include "text/cursor.c"
#include "text/escape.c"
#include "text/flicker.c"
#include "text/hebrew.c"
#include "text/pages.c"
#include "text/screen.c"
#include "text/spell.c"
#include "text/state.c"
#include "text/terminal.c"
#include "text/unicode.c"
#include "text/utf8.c"
#include "text/view.c"
#include "text/window.c"
#include "text/writer.c"

#define MS(ms)	((ktime_t)(ms) * NSEC_PER_MSEC)

/* The time for the calls below. It starts at 0 with each new display. */
static ktime_t clock_now;

static void destroy_pages(void *pages)
{
	vfd_pages_destroy(pages);
}

static void discard_terminal(void *term)
{
	vfd_terminal_discard(term);
}

static inline struct vfd_state *new_display(struct kunit *test, unsigned int rows,
					    unsigned int digits, unsigned int line_max)
{
	struct vfd_state *state = kunit_kzalloc(test, sizeof(*state), GFP_KERNEL);
	unsigned int cell;

	KUNIT_ASSERT_NOT_NULL(test, state);
	for (cell = 0; cell < VFD_MAX_GRIDS; cell++)
		state->picture.layout.digit_grid[cell] = cell;
	state->picture.layout.user_slots = 8;
	state->picture.layout.rows = rows;
	state->digits = digits;
	KUNIT_ASSERT_EQ(test, vfd_state_init(state, line_max), 0);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, destroy_pages, &state->pages), 0);
	clock_now = 0;

	return state;
}

static inline void set_overflow(struct vfd_state *state, enum vfd_overflow overflow)
{
	state->geometry.overflow = overflow;
	vfd_state_arrange(state, state->digits, state->picture.reversed);
}

/* A file that stays open until the test ends. */
static inline struct vfd_terminal *open_file(struct kunit *test, struct vfd_state *state,
					     unsigned int flags)
{
	struct vfd_terminal *term = kunit_kzalloc(test, sizeof(*term), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, term);
	vfd_terminal_open(term, state, flags);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, discard_terminal, term), 0);

	return term;
}

static inline ssize_t put(struct vfd_terminal *term, const char *text)
{
	return vfd_terminal_write(term, (const u8 *)text, strlen(text), clock_now);
}

/* Open, write and close. */
static inline ssize_t command(struct vfd_state *state, const char *text, unsigned int flags)
{
	struct vfd_terminal term;
	ssize_t taken;

	vfd_terminal_open(&term, state, flags);
	taken = put(&term, text);
	vfd_terminal_close(&term, clock_now);

	return taken;
}

static inline void sync_display(struct vfd_state *state)
{
	vfd_flicker_release(&state->pages.front->filter);
	vfd_state_follow(state, clock_now);
}

static inline void show(struct vfd_state *state, const char *text)
{
	command(state, text, 0);
	sync_display(state);
}

static inline void notify(struct kunit *test, struct vfd_state *state, const char *text)
{
	struct vfd_terminal term;

	KUNIT_ASSERT_EQ(test, vfd_terminal_open_notice(&term, state), 0);
	put(&term, text);
	vfd_terminal_close(&term, clock_now);
	vfd_state_follow(state, clock_now);
}

static inline const struct vfd_picture *compose(struct vfd_state *state)
{
	vfd_state_follow(state, clock_now);

	return vfd_state_compose(state);
}

/* Move the plain screen's rows that are due. Return when the next one is. */
static inline ktime_t scroll_at(struct vfd_state *state, ktime_t now, const struct vfd_pace *pace)
{
	return vfd_view_scroll(&state->pages.plain.view, now, pace);
}

/* Do as the worker does, whenever that is due, for @ms. Return when it is next due. */
static inline ktime_t wait_ms(struct vfd_state *state, unsigned int ms)
{
	ktime_t end = clock_now + MS(ms), next;

	for (;; clock_now = next) {
		next = vfd_state_follow(state, clock_now);
		next = min(next, vfd_state_scroll(state, clock_now));
		if (next > end)
			break;
	}
	clock_now = end;
	state->update_at = KTIME_MAX;

	return next;
}

/* What read() gives, with | between the rows. */
static inline const char *visible(struct kunit *test, struct vfd_state *state)
{
	char *rows = kunit_kzalloc(test, VFD_PRINT_MAX, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, rows);
	vfd_state_follow(state, clock_now);
	rows[vfd_state_print(state, rows) - 1] = '\0';

	return strreplace(rows, '\n', '|');
}

#endif
