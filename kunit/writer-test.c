// SPDX-License-Identifier: GPL-2.0-only
/* Several writers at one screen, and the rows that are held back against flicker. */

#include "display.h"

/*
 * Each turn is a letter and a text. A and B stay open, and so does P, which
 * appends. N is a new writer that then closes, and Q one that appends. The turns
 * are a second apart.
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
	struct vfd_terminal *terms[3];
	const char *const *turn;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(terms); i++)
		terms[i] = open_file(test, state, staying[i] == 'P' ? VFD_OPEN_APPEND : 0);
	for (turn = c->turns; *turn; turn++) {
		const char *who = strchr(staying, **turn), *text = *turn + 1;

		if (who)
			put(terms[who - staying], text);
		else
			command(state, text, **turn == 'Q' ? VFD_OPEN_APPEND : 0);
		wait_ms(state, 1000);
	}

	KUNIT_EXPECT_STREQ(test, visible(test, state), c->result);
}

/* What the tube shows after @ms more, with | between the rows. */
static const char *tube_after(struct kunit *test, struct vfd_state *state, unsigned int ms)
{
	char *text = kunit_kzalloc(test, VFD_PRINT_MAX, GFP_KERNEL), *at = text;
	const struct vfd_picture *pic;
	unsigned int row, cell;

	KUNIT_ASSERT_NOT_NULL(test, text);
	wait_ms(state, ms);
	pic = compose(state);
	for (row = 0; row < pic->layout.rows; row++) {
		for (cell = 0; cell < pic->row[row].digits; cell++)
			*at++ = pic->row[row].cells[cell].ch;
		while (at > text && at[-1] == ' ')
			at--;
		*at++ = '|';
	}
	at[-1] = '\0';

	return text;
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
	scroll_at(state, MS(1), &(struct vfd_pace) { 1 });

	command(state, c->clear, 0);
	KUNIT_EXPECT_STREQ(test, visible(test, state), "|");
	KUNIT_EXPECT_STREQ(test, tube_after(test, state, VFD_BURST_MS - 1), "BCDE|xy");
	command(state, "ABCDEF", 0);
	KUNIT_EXPECT_STREQ(test, tube_after(test, state, 0), "BCDE|");

	/* More clears do not put it off. */
	command(state, c->clear, 0);
	wait_ms(state, VFD_BURST_MS / 2);
	command(state, c->clear, 0);
	KUNIT_EXPECT_STREQ(test, tube_after(test, state, VFD_BURST_MS / 2), "|");
	KUNIT_EXPECT_EQ(test, wait_ms(state, 0), KTIME_MAX);
}

/*
 * A file that stays open writes over "Up: 3|Load 1", with 200 ms between its writes.
 * The tube shows @during all along, until @ms after the last, and then @then.
 */
static const struct hold_case {
	const char *name;
	const char *writes[5];
	const char *during;
	unsigned int ms;
	const char *then;
} hold_cases[] = {
	{ "a label waits for its value", { "Up: " }, "Up: 3|Load 1", 250, "Up:|" },
	{ "after a clear too", { "\fUp: " }, "Up: 3|Load 1", 250, "Up:|" },
	{ "or after an erase", { "\e[H\e[KUp: " }, "Up: 3|Load 1", 250, "Up:|Load 1" },
	{ "each piece gets its own time", { "U", "p: 3\n", "Lo", "ad 2\n" }, "Up: 3|Load 1", 0,
	  "Up: 3|Load 2" },
	{ "a row waits for the next", { "new\n" }, "new|Load 1", 250, "new|" },
	{ "other text shows at once", { "Dn: " }, "Dn:|Load 1", 250, "Dn:|" },
	{ "so does a line that has ended", { "Up\nLoad\n" }, "", 0, "Up|Load" },
	{ "and one that is cut short", { "\e[HUp\e[K" }, "", 0, "Up|Load 1" },
	{ "and a backspace", { "\e[1;6H\b" }, "", 0, "Up:|Load 1" },
	{ "a clear with other text is one picture", { "\fc" }, "", 0, "c|" },
	{ "a clear alone may blink the text", { "\f" }, "Up: 3|Load 1", 20, "|" },
	{ "a busy writer does not keep an old row", { "1%", "\r2%" }, NULL, 50, "2%|" },
	{ "nor does the same label again", { "\fUp", "\fUp" }, "Up: 3|Load 1", 50, "Up|" },
};

KUNIT_ARRAY_PARAM_DESC(hold, hold_cases, name);

static void unfinished_rows_wait(struct kunit *test)
{
	const struct hold_case *c = test->param_value;
	struct vfd_state *state = new_display(test, 2, 8, 16);
	struct vfd_terminal *term = open_file(test, state, 0);
	const char *const *write;

	show(state, "Up: 3\nLoad 1\n");
	wait_ms(state, 1000);
	for (write = c->writes; *write; write++) {
		unsigned int ms = write[1] ? 200 : c->ms;

		put(term, *write);
		if (ms && c->during) {
			KUNIT_EXPECT_STREQ(test, tube_after(test, state, 0), c->during);
			KUNIT_EXPECT_STREQ(test, tube_after(test, state, ms - 1), c->during);
			ms = 1;
		}
		wait_ms(state, ms);
	}

	KUNIT_EXPECT_STREQ(test, tube_after(test, state, 0), c->then);
}

static void close_ends_the_wait(struct kunit *test)
{
	struct vfd_state *state = new_display(test, 2, 8, 16);
	struct vfd_terminal *term = open_file(test, state, 0);

	show(state, "top\nend\n");
	put(term, "to");
	KUNIT_EXPECT_STREQ(test, visible(test, state), "top|end");
	state->update_at = KTIME_MAX;
	vfd_terminal_close(term, 0);
	KUNIT_EXPECT_EQ(test, state->update_at, 0);
	KUNIT_EXPECT_STREQ(test, tube_after(test, state, 0), "to|");
}

static struct kunit_case writer_tests[] = {
	KUNIT_CASE_PARAM(turns_give_these_rows, turn_gen_params),
	KUNIT_CASE_PARAM(clear_waits_for_text, clear_gen_params),
	KUNIT_CASE_PARAM(unfinished_rows_wait, hold_gen_params),
	KUNIT_CASE(close_ends_the_wait),
	{ }
};

static struct kunit_suite writer_suite = {
	.name = "vfd-writer",
	.test_cases = writer_tests,
};

kunit_test_suite(writer_suite);

MODULE_DESCRIPTION("KUnit tests of several writers to a VFD");
MODULE_LICENSE("GPL");
