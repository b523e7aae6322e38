// SPDX-License-Identifier: GPL-2.0-only
/* Several writers at one screen, and the rows that outlast a clear. */

#include "display.h"

#define QUIET	20

/*
 * Each turn is a letter and a text. A and B stay open, and so does P, which
 * appends. N is a new writer that then closes, and Q one that appends.
 */
static const struct turn_case {
	const char *name;
	unsigned int rows;
	const char *turns[5];
	const char *result;
} turn_cases[] = {
	{ "each keeps its cursor", 2, { "A\e[1;1Hab", "B\e[2;1Hxy", "Acd", "Bz" }, "abcd|xyz" },
	{ "even on one row", 1, { "A\e[5Gab", "B\e[1Gxy", "Acd", "Bz" }, "xyz abcd" },
	{ "and its saved one", 1, { "Aa\e7", "B\e[6G\e7x", "A\e8b" }, "ab   x" },
	{ "an appender takes the last one", 2, { "Aab", "N\e[2;1Hxy", "Qz" }, "ab|xyz" },
	{ "at its first write", 1, { "Nab", "Pc", "N\e[6Gx", "Pd" }, "abcd x" },
	{ "a clock does not join a pop-up", 1, { "A16:04\n", "NVOL 42", "A16:05\n" }, "16:05" },
	{ "nor write over one", 2, { "A1\n", "Na\nlonger", "A2" }, "a|2" },
	{ "a line that has gone is not continued", 1, { "AVOL", "N16:04:48\n", "A 42" }, " 42" },
	{ "one that has moved up is", 2, { "A\nab", "Q\e[1;2r\n\nx", "Acd" }, "abcd|x" },
	{ "a CR does not mix two lines", 1, { "A50%\r", "NHELLO\n", "A51%\r" }, "51%" },
	{ "a newline cuts at its own text", 1, { "Aabcd", "N\e[2GX", "A\n" }, "aXcd" },
	{ "a move is handed on", 2, { "NTop", "N\e[Lx0y1;", "NBottom" }, "Top|Bottom" },
	{ "once", 2, { "NTop", "N\e[Lx0y1;", "NBottom", "Nnew" }, "new|" },
	{ "through a writer of escapes", 1, { "Nabc", "N\e[Lx1;", "N\e[L+", "NX" }, "aXc" },
	{ "and further moves", 1, { "Nabcd", "N\e[Lx1;", "N\e[Lr", "NX" }, "abXd" },
	{ "past a writer that was there", 2, { "A\e[H1", "N\e[2;3H", "A2", "NX" }, "12|  X" },
	{ "a move home is not", 2, { "Na\nb", "N\e[H", "NX" }, "X|" },
	{ "nor one with text", 2, { "Na\nb", "N\e[2;2Hc", "NX" }, "X|" },
	{ "nor one that a clear follows", 2, { "Na\nb", "N\e[2;2H", "N\f", "NX" }, "X|" },
	{ "nor one of a writer that stays", 2, { "Na\nb", "A\e[2;2H", "NX" }, "X|" },
	{ "an empty line alone clears one row", 1, { "Aa\n", "A\n" }, "" },
	{ "held blank lines count if text follows", 2, { "Aa\nb\n\n", "Ac" }, "|c" },
	{ "and so does an indent", 1, { "Aa\n  ", "Ab" }, "  b" },
};

KUNIT_ARRAY_PARAM_DESC(turn, turn_cases, name);

static void turns_give_these_rows(struct kunit *test)
{
	const struct turn_case *c = test->param_value;
	struct vfd_state *state = new_display(test, c->rows, 8, 16);
	static const char staying[] = "ABP";
	struct vfd_terminal terms[3];
	const char *const *turn;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(terms); i++)
		vfd_terminal_open(&terms[i], staying[i] == 'P');
	for (turn = c->turns; *turn; turn++) {
		const char *who = strchr(staying, **turn), *text = *turn + 1;

		if (who)
			put(&terms[who - staying], state, text);
		else
			write_all(state, text, strlen(text), **turn == 'Q');
	}

	KUNIT_EXPECT_STREQ(test, visible(test, state), c->result);
}

/* A whole command, with no sync. */
static void command(struct vfd_state *state, const char *text, ktime_t now)
{
	struct vfd_terminal term;

	vfd_terminal_open(&term, false);
	put(&term, state, text);
	vfd_terminal_close(&term, state);
	vfd_screen_keep_until(&state->screen, now + QUIET);
}

/* The first character of @row on the tube, once the worker has run. */
static u16 first_shown(struct vfd_state *state, unsigned int row, ktime_t now)
{
	struct vfd_cell cells[VFD_MAX_GRIDS];

	vfd_screen_expire(&state->screen, now);
	vfd_state_follow(state, now);
	memcpy(cells, vfd_state_compose(state)->row[row].cells, sizeof(cells));

	return cells[0].ch;
}

static const struct clear_case {
	const char *name;
	const char *clear;
} clear_cases[] = {
	{ "FF", "\f" },
	{ "ESC[2J", "\e[2J" },
	{ "clear(1)", "\e[H\e[J\e[3J" },
	{ "a reset", "\ec" },
	{ "an empty line", "\n" },
};

KUNIT_ARRAY_PARAM_DESC(clear, clear_cases, name);

static void clear_waits_for_text(struct kunit *test)
{
	const struct clear_case *c = test->param_value;
	struct vfd_state *state = new_display(test, 2, 4, 16);

	show(state, "ABCDEF\nxy");
	vfd_view_scroll(&state->view, &state->screen, NSEC_PER_MSEC, &(struct vfd_pace) { 1 });

	command(state, c->clear, 0);
	KUNIT_EXPECT_STREQ(test, visible(test, state), "|");
	KUNIT_EXPECT_EQ(test, first_shown(state, 0, QUIET - 1), 'B');
	KUNIT_EXPECT_EQ(test, first_shown(state, 1, QUIET - 1), 'x');
	command(state, "ABCDEF", QUIET - 1);
	KUNIT_EXPECT_EQ(test, first_shown(state, 0, QUIET - 1), 'B');
	KUNIT_EXPECT_EQ(test, first_shown(state, 1, QUIET - 1), ' ');

	/* More clears do not put it off. */
	command(state, c->clear, 100);
	command(state, c->clear, 110);
	KUNIT_EXPECT_EQ(test, first_shown(state, 0, 100 + QUIET), ' ');
	KUNIT_EXPECT_EQ(test, vfd_screen_expire(&state->screen, 100 + QUIET), KTIME_MAX);
}

static void clear_with_text_is_one_picture(struct kunit *test)
{
	struct vfd_state *state = new_display(test, 2, 4, 16);
	struct vfd_terminal term;

	show(state, "a\nb");
	vfd_terminal_open(&term, false);
	put(&term, state, "\fc");
	vfd_screen_keep_until(&state->screen, QUIET);

	KUNIT_EXPECT_EQ(test, first_shown(state, 1, 0), ' ');
}

static struct kunit_case writer_tests[] = {
	KUNIT_CASE_PARAM(turns_give_these_rows, turn_gen_params),
	KUNIT_CASE_PARAM(clear_waits_for_text, clear_gen_params),
	KUNIT_CASE(clear_with_text_is_one_picture),
	{ }
};

static struct kunit_suite writer_suite = {
	.name = "vfd-writer",
	.test_cases = writer_tests,
};

kunit_test_suite(writer_suite);

MODULE_DESCRIPTION("KUnit tests of several writers to a VFD");
MODULE_LICENSE("GPL");
