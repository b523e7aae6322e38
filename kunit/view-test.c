// SPDX-License-Identifier: GPL-2.0-only
/* From lines to cells, and what time does: fields, colons, scrolling and notices. */

#include "display.h"

#define FIELD(text)	"\e[L(" text "\e[L)"

static const struct vfd_pace steady = { .step_ms = 100 };
static const struct vfd_pace resting = { .step_ms = 100, .pause_ms = 500 };

static ktime_t scroll(struct vfd_state *state, unsigned int ms, const struct vfd_pace *pace)
{
	return scroll_at(state, MS(ms), pace);
}

/* Each FF begins a writer of its own. */
static void show_each(struct vfd_state *state, const char *texts)
{
	char copy[96], *rest = copy, *text;

	strscpy(copy, texts);
	while ((text = strsep(&rest, "\f")))
		show(state, text);
}

/* On 8 cells: at first, and two steps later. */
static const struct field_case {
	const char *name;
	const char *texts;
	const char *first;
	const char *later;
} field_cases[] = {
	{ "only the field moves", ">" FIELD("abcdefgh") "12", ">abcde12", ">cdefg12" },
	{ "one that fits is still", ">" FIELD("ab") "12", ">ab   12", ">ab   12" },
	{ "its trailing blanks do not count", FIELD("abcdef   ") "12", "abcdef12", "abcdef12" },
	{ "an empty one aligns right", "a" FIELD("") "12\n", "a     12", "a     12" },
	{ "even with no room", "abcdef" FIELD("") "12", "abcdef12", "abcdef12" },
	{ "left open", "> \e[L(abcdefgh\n", "> abcdef", "> cdefgh" },
	{ "two cells are enough", "123" FIELD("abcd") "456", "123ab456", "123cd456" },
	{ "one is not", "123" FIELD("abcd") "4567", "123abcd4", "3abcd456" },
	{ "nor is a rest that is too long", FIELD("") "123456789", "12345678", "3456789" },
	{ "one to a row", FIELD("a") "b" FIELD("c") "d", "a    bcd", "a    bcd" },
	{ "a stray end", "ab\e[L)cd", "abcd", "abcd" },
	{ "the next line has none", FIELD("a") "b\ncd", "cd", "cd" },
	{ "nor has text written over it", "a" FIELD("b") "c\rxyz\n", "xyz", "xyz" },
	{ "unless it says so again", "a" FIELD("b") "c\rxy" FIELD("z") "1", "xyz    1",
	  "xyz    1" },
	{ "a cell before it can be changed", ">" FIELD("abcdefgh") "1\f\e[H|", "|abcdef1",
	  "|cdefgh1" },
	{ "and one after it", FIELD("abcdefgh") "12\f\e[Lx7;9", "abcdef19", "cdefgh19" },
	{ "it moves with an insert", ">" FIELD("a") "1\r\e[@", " >a    1", " >a    1" },
	{ "and with a delete", "<>" FIELD("a") "1\r\e[P", ">a     1", ">a     1" },
	{ "an accent on its first letter", FIELD("e\u0301") "1", "é      1", "é      1" },
};

KUNIT_ARRAY_PARAM_DESC(field, field_cases, name);

static void field_gives_these_cells(struct kunit *test)
{
	const struct field_case *c = test->param_value;
	struct vfd_state *state = new_display(test, 1, 8, 64);

	show_each(state, c->texts);
	KUNIT_EXPECT_STREQ(test, visible(test, state), c->first);
	scroll(state, 100, &steady);
	scroll(state, 200, &steady);
	KUNIT_EXPECT_STREQ(test, visible(test, state), c->later);
}

/* @tube has for each cell its dot, its colon, "!" for both, or a blank. */
static const struct mark_case {
	const char *name;
	const char *tube;
	const char *texts;
	const char *cells;
} mark_cases[] = {
	{ "a dot and a colon", " : .", "12:34.", "1|2:|3|4.|" },
	{ "a cell is counted past them", " : .", "12:34.\f\e[Lx2;X", "1|2:|X|4.|" },
	{ "a time moves to the colon", " :  ", "9:05", " |9:|0|5|" },
	{ "by the fewest cells", " : :  ", "9:05", " |9:|0|5| | |" },
	{ "that serve the most colons", "     : :  ", "16:04:48", " | | | |1|6:|0|4:|4|8|" },
	{ "even if only that makes it fit", " : :  ", "1:02:03", " |1:|0|2:|0|3|" },
	{ "but not off the tube", " :  ", "9:05a", "9|:|0|5|" },
	{ "text without a colon stays", " :  ", "905", "9|0|5| |" },
	{ "the colon is preferred to a dot", ".!..", "9:05", " |9:|0|5|" },
	{ "a blank that would not fit", " :  ", "12 34", "1|2 |3|4|" },
	{ "a blank that fits", " :   ", "12 34", "1|2| |3|4|" },
	{ "unless the colon was there", " :   ", "12:34\f12 34", "1|2 |3|4| |" },
	{ "and stays unlit", " :   ", "12:34\f12 34\f12 34", "1|2 |3|4| |" },
	{ "until other text comes", " :   ", "12:34\fHI\f12 34", "1|2| |3|4|" },
	{ "a moved time blinks in place", " :  ", "9:05\f9 05", " |9 |0|5|" },
	{ "a blank between letters", " :  ", "ab cd", "a|b| |c|" },
	{ "a colon on a dot", "....", "12:34", "1|2:|3|4|" },
	{ "a comma on a dot", "....", "21,5°", "2|1,|5|°|" },
	{ "only between digits", "....", "a,1:", "a|,|1|:|" },
	{ "after a field", "   :  ", FIELD("abcdef") "9:05", "a|b|c|9:|0|5|" },
	{ "blinking there", "   :  ", FIELD("ab") "9:05\f" FIELD("ab") "9 05", "a|b| |9 |0|5|" },
};

KUNIT_ARRAY_PARAM_DESC(mark, mark_cases, name);

static struct vfd_state *new_tube(struct kunit *test, const char *tube)
{
	struct vfd_state *state = new_display(test, 1, strlen(tube), 64);
	unsigned int cell;

	for (cell = 0; tube[cell]; cell++)
		state->picture.layout.marks[0][cell] = !!strchr(".!", tube[cell]) << VFD_MARK_DOT |
					    !!strchr(":!", tube[cell]) << VFD_MARK_COLON;
	vfd_state_arrange(state, cell, false);

	return state;
}

static void punctuation_lands_here(struct kunit *test)
{
	const struct mark_case *c = test->param_value;
	struct vfd_state *state = new_tube(test, c->tube);
	char text[4 * VFD_MAX_GRIDS] = "", *at = text;
	const struct vfd_cell *cells;
	unsigned int cell;

	show_each(state, c->texts);
	cells = compose(state)->row[0].cells;
	for (cell = 0; cell < state->digits; cell++) {
		at = vfd_utf8_encode(at, cells[cell].ch);
		if (cells[cell].mark)
			*at++ = cells[cell].mark;
		*at++ = '|';
	}

	KUNIT_EXPECT_STREQ(test, text, c->cells);
}

static void folded_line_is_still_and_wrap_folds_nothing(struct kunit *test)
{
	struct vfd_state *state = new_tube(test, " : .");

	show(state, "12:34.");
	KUNIT_EXPECT_EQ(test, scroll(state, 0, &steady), KTIME_MAX);
	set_overflow(state, VFD_OVERFLOW_WRAP);
	show(state, "12:312:4");
	KUNIT_EXPECT_STREQ(test, visible(test, state), "12:4");
}

static void long_row_rests_at_the_start_of_each_lap(struct kunit *test)
{
	static const char *const steps[] = {
		"ABCD|xy", "BCDE|xy", "CDE|xy", "DE|xy", "E|xy", "   A|xy", "  AB|xy", " ABC|xy",
	};
	struct vfd_state *state = new_display(test, 2, 4, 16);
	unsigned int i, ms = 0, next;

	show(state, "ABCDE\nxy      ");
	for (i = 0; i < 2 * ARRAY_SIZE(steps); i++, ms = next) {
		next = ms + (i % ARRAY_SIZE(steps) ? 100 : 500);
		KUNIT_EXPECT_EQ(test, scroll(state, ms, &resting), MS(next));
		KUNIT_EXPECT_STREQ(test, visible(test, state), steps[i % ARRAY_SIZE(steps)]);
	}
}

static void scroll_follows_its_text_to_another_row(struct kunit *test)
{
	struct vfd_state *state = new_display(test, 2, 4, 16);

	show(state, "-\nABCDEF\n");
	/* However late the step comes, it is one step. */
	scroll(state, 1000, &steady);
	show(state, "+\nABCDEF\n");
	KUNIT_EXPECT_STREQ(test, visible(test, state), "+|BCDE");
	command(state, "123456", VFD_OPEN_APPEND);
	KUNIT_EXPECT_STREQ(test, visible(test, state), "BCDE|1234");
	command(state, "\nABCDEF", VFD_OPEN_APPEND);
	KUNIT_EXPECT_STREQ(test, visible(test, state), "1234|BCDE");
	KUNIT_EXPECT_EQ(test, scroll(state, 2000, &(struct vfd_pace) { }), KTIME_MAX);
}

static const struct rewrite_case {
	const char *name;
	const char *before;
	const char *after;
	bool scrolls_on;
} rewrite_cases[] = {
	{ "the same", "a long title", "a long title", true },
	{ "another letter", "a long title", "a long tithe" },
	{ "a second later", "the title 0:09", "the title 0:10", true },
	{ "a longer time", "the title 59:59", "the title 1:00:00", true },
	{ "a number in groups", "the count 999", "the count 1 000,5", true },
	{ "a padded number", "the load  9%", "the load 10%", true },
	{ "a blinking colon", "the time 12:34", "the time 12 34", true },
	{ "two numbers for one", "the count 12", "the count 1  2" },
	{ "a number for none", "the count", "the count 1" },
	{ "a full stop after it", "the count 1", "the count 1." },
	{ "outside the field", ">" FIELD("a long title") "a", "||" FIELD("a long title"), true },
	{ "inside the field", ">" FIELD("a long title"), ">" FIELD("a long tithe") },
};

KUNIT_ARRAY_PARAM_DESC(rewrite, rewrite_cases, name);

static void rewritten_text_scrolls_on_or_restarts(struct kunit *test)
{
	const struct rewrite_case *c = test->param_value;
	struct vfd_state *state = new_display(test, 1, 6, 64);

	show(state, c->before);
	scroll(state, 100, &steady);
	show(state, c->after);

	KUNIT_EXPECT_EQ(test, state->pages.plain.view.row[0].scroll.offset, c->scrolls_on);
}

/* Each follows a long line that shows glyph 1. */
static const struct change_case {
	const char *name;
	const char *text;
	bool changes;
} change_cases[] = {
	{ "the same text", "time 1\x01" },
	{ "a ticking number", "time 2\x01", true },
	{ "a glyph that it shows", "\e[LG101;", true },
	{ "the same dots again", "\e[LG11f;" },
	{ "a glyph that it does not show", "\e[LG201;" },
	{ "a field", "t" FIELD("ime 1\x01"), true },
	{ "a shift", "\e[LL", true },
};

KUNIT_ARRAY_PARAM_DESC(change, change_cases, name);

static void only_what_is_drawn_counts_as_a_change(struct kunit *test)
{
	const struct change_case *c = test->param_value;
	struct vfd_state *state = new_display(test, 1, 4, 16);
	u32 before;

	show(state, "\e[LG11f;time 1\x01");
	before = vfd_state_hash(state);
	scroll(state, 100, &steady);
	show(state, c->text);

	KUNIT_EXPECT_EQ(test, vfd_state_hash(state) != before, c->changes);
}

static void shorter_row_scrolls_in_its_own_cells(struct kunit *test)
{
	struct vfd_state *state = new_display(test, 2, 8, 16);

	state->picture.layout.row_digits[1] = 4;
	state->picture.layout.marks[1][1] = BIT(VFD_MARK_COLON);
	vfd_state_arrange(state, 8, false);
	show(state, "ABCDEF\n9:05");
	KUNIT_EXPECT_STREQ(test, visible(test, state), "ABCDEF| 9:05");
	show(state, "ABCDEF\nabcdef");
	scroll(state, 100, &steady);
	KUNIT_EXPECT_STREQ(test, visible(test, state), "ABCDEF|bcde");
}

static void time_at_rest_does_not_count(struct kunit *test)
{
	struct vfd_state *state = new_display(test, 2, 4, 16);

	show(state, "ABCDEF");
	vfd_view_pause(&state->pages.plain.view, MS(25));

	KUNIT_EXPECT_EQ(test, scroll(state, 1000, &steady), MS(1075));
	KUNIT_EXPECT_STREQ(test, visible(test, state), "ABCD|");
}

/* With 8 slots. */
static const struct glide_case {
	const char *name;
	unsigned int digits;
	const char *text;
	bool glides;
} glide_cases[] = {
	{ "a slot for each cell", 8, "a long title", true },
	{ "still text", 8, "short" },
	{ "a cell too many", 9, "a long title" },
	{ "a slot is the user's", 8, "\e[LG01f;a long title" },
	{ "fixed ASCII needs none", 12, "> " FIELD("a long title") "12", true },
	{ "a fixed symbol needs one", 12, "▶ " FIELD("a long title") "12" },
	{ "but only one", 11, "▶▶" FIELD("a long title") "12", true },
};

KUNIT_ARRAY_PARAM_DESC(glide, glide_cases, name);

static void row_glides_if_it_has_the_slots(struct kunit *test)
{
	const struct glide_case *c = test->param_value;
	struct vfd_state *state = new_display(test, 1, c->digits, 64);

	state->glide = true;
	show(state, c->text);

	KUNIT_EXPECT_EQ(test, state->pages.plain.view.row[0].glides, c->glides);
}

static void rows_that_share_slots_glide_only_if_both_fit(struct kunit *test)
{
	struct vfd_state *state = new_display(test, 2, 8, 64);
	const struct vfd_row_view *rows = state->pages.plain.view.row;

	state->glide = true;
	state->picture.layout.shared_slots = true;
	show(state, "a long title\nanother long one");
	KUNIT_EXPECT_TRUE(test, rows[0].glides);
	KUNIT_EXPECT_FALSE(test, rows[1].glides);
	show(state, "a long title\n▶");
	KUNIT_EXPECT_FALSE(test, rows[0].glides);
}

static void glide_keeps_its_pace_between_slow_flushes(struct kunit *test)
{
	struct vfd_state *state = new_display(test, 1, 4, 16);
	unsigned int ms;

	state->glide = true;
	show(state, "ABCDEFGHIJ");
	for (ms = 0; ms <= 600; ms += 40)
		scroll(state, ms, &steady);

	KUNIT_EXPECT_STREQ(test, visible(test, state), "GHIJ");
}

/* Over "old", on 4 cells at the resting pace. Times are in ms. */
static const struct notice_case {
	const char *name;
	const char *text;
	unsigned int ms;
	bool scrolling;
	const char *last;
	unsigned int end;
} notice_cases[] = {
	{ "a short one", "VOL\n", 2000, true, "VOL", 2000 },
	{ "a long one rests at both ends", "ABCDEFGH", 200, true, "EFGH", 1300 },
	{ "and goes round if it has the time", "ABCDE", 1500, true, "ABCD", 1500 },
	{ "unseen, it gets as long as it would take", "ABCDEFGH", 200, false, "ABCD", 1400 },
	{ "a field", ">" FIELD("ABCDE"), 200, true, ">CDE", 1100 },
	{ "an empty line", "\r\n", 2000, true, "old", 0 },
};

KUNIT_ARRAY_PARAM_DESC(notice, notice_cases, name);

static void notice_lasts_this_long(struct kunit *test)
{
	const struct notice_case *c = test->param_value;
	struct vfd_state *state = new_display(test, 1, 4, 16);

	state->pages.pace = resting;
	state->pages.notice_ms = c->ms;
	state->backlight_off = !c->scrolling;
	show(state, "old");
	notify(test, state, "earlier");
	notify(test, state, c->text);
	wait_ms(state, max(c->end, 1U) - 1);
	KUNIT_EXPECT_STREQ(test, visible(test, state), c->last);
	KUNIT_EXPECT_EQ(test, wait_ms(state, 1), KTIME_MAX);
	KUNIT_EXPECT_STREQ(test, visible(test, state), "old");
}

static void endless_notice_needs_no_timer(struct kunit *test)
{
	struct vfd_state *state = new_display(test, 1, 4, 16);

	state->pages.pace = resting;
	notify(test, state, "MUTE");
	show(state, "new");

	KUNIT_EXPECT_EQ(test, wait_ms(state, 9000), KTIME_MAX);
	KUNIT_EXPECT_STREQ(test, visible(test, state), "MUTE");
}

static struct kunit_case view_tests[] = {
	KUNIT_CASE_PARAM(field_gives_these_cells, field_gen_params),
	KUNIT_CASE_PARAM(punctuation_lands_here, mark_gen_params),
	KUNIT_CASE(folded_line_is_still_and_wrap_folds_nothing),
	KUNIT_CASE(long_row_rests_at_the_start_of_each_lap),
	KUNIT_CASE(scroll_follows_its_text_to_another_row),
	KUNIT_CASE_PARAM(rewritten_text_scrolls_on_or_restarts, rewrite_gen_params),
	KUNIT_CASE_PARAM(only_what_is_drawn_counts_as_a_change, change_gen_params),
	KUNIT_CASE(shorter_row_scrolls_in_its_own_cells),
	KUNIT_CASE(time_at_rest_does_not_count),
	KUNIT_CASE_PARAM(row_glides_if_it_has_the_slots, glide_gen_params),
	KUNIT_CASE(rows_that_share_slots_glide_only_if_both_fit),
	KUNIT_CASE(glide_keeps_its_pace_between_slow_flushes),
	KUNIT_CASE_PARAM(notice_lasts_this_long, notice_gen_params),
	KUNIT_CASE(endless_notice_needs_no_timer),
	{ }
};

static struct kunit_suite view_suite = {
	.name = "vfd-view",
	.test_cases = view_tests,
};

kunit_test_suite(view_suite);

MODULE_DESCRIPTION("KUnit tests of VFD fields, scrolling and notices");
MODULE_LICENSE("GPL");
