// SPDX-License-Identifier: GPL-2.0-only
/* Which page is in front and until when, and the escape that selects one. */

#include "display.h"

#define PAGE(settings)	"\e[LP" settings ";"
#define LONG		"ABCDEFGHIJKL"

/* Four cells. LONG takes 500 ms to start, 700 to reach its end, and rests there for 500. */
static struct vfd_state *new_tube(struct kunit *test)
{
	struct vfd_state *state = new_display(test, 1, 4, 16);

	state->pages.pace = (struct vfd_pace) { .step_ms = 100, .pause_ms = 500 };
	state->pages.page_ms = 1000;
	state->pages.notice_ms = 2000;

	return state;
}

/*
 * At @ms, do @input; the tube then shows @shown. Text is written by a new writer.
 * A "!" begins a notice, and a "@" a write to the attribute "page".
 */
struct step {
	unsigned int ms;
	const char *input;
	const char *shown;
};

static const struct story {
	const char *name;
	struct step steps[9];
} stories[] = {
	{ "a page alone stays",
	  { { 0, PAGE("a") "A\n", "A" }, { 99000, "", "A" } } },
	{ "equal pages take turns in the order of their making",
	  { { 0, PAGE("z") "Z", "Z" }, { 0, PAGE("a") "A", "Z" }, { 0, PAGE("m") "M", "Z" },
	    { 999, "", "Z" }, { 1000, "", "A" }, { 2000, "", "M" }, { 3000, "", "Z" } } },
	{ "a rewrite keeps the turn and the order",
	  { { 0, PAGE("a") "A" PAGE("b") "B", "A" }, { 900, PAGE("a") "A2", "A2" },
	    { 1000, "", "B" }, { 1500, PAGE("a") "A3", "B" }, { 2000, "", "A3" } } },
	{ "a turn lasts until the end has been seen, and starts at the start",
	  { { 0, PAGE("a") LONG PAGE("b") "B", "ABCD" }, { 1699, "", "IJKL" }, { 1700, "", "B" },
	    { 2700, "", "ABCD" }, { 3200, "", "BCDE" } } },
	{ "ever new text does not keep the turn",
	  { { 0, PAGE("a") LONG PAGE("b") "B", "ABCD" }, { 800, PAGE("a") "x" LONG, "xABC" },
	    { 1600, PAGE("a") "y" LONG, "B" } } },
	{ "a higher priority covers at once, until it is blank",
	  { { 0, PAGE("a") "A", "A" }, { 10, PAGE("b,4") "B", "B" }, { 9000, "", "B" },
	    { 9000, PAGE("b,4") "\n", "" }, { 9020, "", "A" } } },
	{ "a page that lowers its priority gives way",
	  { { 0, PAGE("a") "A" PAGE("b,5") "B", "B" }, { 10, PAGE("b,2"), "A" } } },
	{ "a lifetime counts from the latest write",
	  { { 0, PAGE("a") "A" PAGE("b,9,2") "B", "B" }, { 1500, PAGE("b,9,2") "B", "B" },
	    { 3499, "", "B" }, { 3500, "", "A" } } },
	{ "it runs out behind another page too",
	  { { 0, PAGE("a,3,1") "A" PAGE("b,9,2") "B", "B" }, { 2000, PAGE("a"), "" } } },
	{ "a clear and new text do not let another page through",
	  { { 0, PAGE("a") "A" PAGE("b,5") "B", "B" }, { 100, PAGE("b,5") "\f", "" },
	    { 119, PAGE("b,5") "B2", "B2" } } },
	{ "plain text comes in front, and gives way to a later write",
	  { { 0, PAGE("a,7") "A", "A" }, { 100, "HI", "HI" }, { 2099, PAGE("a,7") "A2", "HI" },
	    { 9000, "", "HI" }, { 9000, PAGE("a,7") "A3", "A3" }, { 9100, PAGE("a") "\n", "" },
	    { 9200, "", "" } } },
	{ "but only once it has scrolled",
	  { { 0, LONG "MNOP", "ABCD" }, { 2050, PAGE("a") "A", "   A" },
	    { 2100, PAGE("a") "A", "A" } } },
	{ "and not to priority 0, an alert or a removal",
	  { { 0, "HI", "HI" }, { 3000, PAGE("a,0") "A", "HI" }, { 3000, PAGE("b") "\n", "HI" },
	    { 3000, PAGE("c,8,1") "C", "C" }, { 4000, "", "HI" }, { 4000, "\n", "" },
	    { 4020, "", "A" } } },
	{ "an alert leaves the plain screen where it had scrolled to",
	  { { 0, LONG, "ABCD" }, { 650, PAGE("a,8,5") "A", "A" }, { 5650, "", "CDEF" },
	    { 5700, "", "DEFG" } } },
	{ "a notice covers even an alert, and the turn rests beneath it",
	  { { 0, PAGE("a,9") "A" PAGE("b,9") "B", "A" }, { 500, "!N", "N" }, { 2499, "", "N" },
	    { 2999, "", "A" }, { 3000, "", "B" } } },
	{ "a turn that begins beneath it loses nothing",
	  { { 0, "!N", "N" }, { 100, PAGE("a") LONG, "N" }, { 2499, "", "ABCD" },
	    { 2500, "", "BCDE" } } },
	{ "nor does one that was asked for",
	  { { 0, PAGE("a,0") "A" PAGE("b") "B", "B" }, { 0, "!N", "N" }, { 100, "@a", "N" },
	    { 2999, "", "A" }, { 3000, "", "B" } } },
	{ "frequent alerts starve no page",
	  { { 0, PAGE("a") "A" PAGE("b") "B" PAGE("c") "C", "A" }, { 100, PAGE("x,9,1") "X", "X" },
	    { 1100, "", "B" }, { 1200, PAGE("x,9,1") "X", "X" }, { 2200, "", "C" } } },
	{ "an empty name goes back to the plain screen",
	  { { 0, PAGE("a") "A" PAGE("") "HI", "HI" }, { 100, "\n", "" }, { 120, "", "A" } } },
	{ "a page can be asked for, for one turn",
	  { { 0, PAGE("a,0") "A" PAGE("b,9") "B", "B" }, { 100, "@a", "A" },
	    { 500, PAGE("b,9") "B2", "A" }, { 1099, "", "A" }, { 1100, "", "B2" } } },
	{ "which a new alert or plain text cuts short",
	  { { 0, PAGE("a") "A", "A" }, { 0, "@a", "A" }, { 10, "HI", "HI" }, { 20, "@a", "A" },
	    { 30, PAGE("b,8") "B", "B" } } },
	{ "a turn can be ended",
	  { { 0, PAGE("a") "A" PAGE("b") "B", "A" }, { 100, "@+", "B" }, { 1099, "", "B" },
	    { 1100, "", "A" } } },
};

KUNIT_ARRAY_PARAM_DESC(story, stories, name);

static void pages_come_in_front_like_this(struct kunit *test)
{
	const struct story *story = test->param_value;
	struct vfd_state *state = new_tube(test);
	const struct step *step;

	for (step = story->steps; step->input; step++) {
		wait_ms(state, step->ms - ktime_to_ms(clock_now));
		if (step->input[0] == '!')
			notify(test, state, step->input + 1);
		else if (!strcmp(step->input, "@+"))
			state->pages.turn = VFD_TURN_ENDED;
		else if (step->input[0] == '@')
			vfd_pages_request(&state->pages, step->input + 1, clock_now);
		else
			command(state, step->input, 0);
		KUNIT_EXPECT_STREQ_MSG(test, visible(test, state), step->shown, "at %u", step->ms);
	}
}

static void choice_says_until_when_and_changes_nothing(struct kunit *test)
{
	struct vfd_state *state = new_tube(test);
	struct vfd_pages *pages = &state->pages, *before;

	before = kunit_kzalloc(test, sizeof(*before), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, before);
	KUNIT_EXPECT_EQ(test, vfd_pages_choose(pages, 0).until, KTIME_MAX);
	show(state, PAGE("a") "A");
	KUNIT_EXPECT_EQ(test, vfd_pages_choose(pages, 0).until, KTIME_MAX);
	show(state, PAGE("a,3,7") "A");
	KUNIT_EXPECT_EQ(test, vfd_pages_choose(pages, 0).until, MS(7000));
	show(state, PAGE("b") "B");
	KUNIT_EXPECT_EQ(test, vfd_pages_choose(pages, 0).until, MS(1000));

	memcpy(before, pages, sizeof(*before));
	KUNIT_EXPECT_STREQ(test, vfd_pages_choose(pages, MS(1000)).front->name, "b");
	KUNIT_EXPECT_MEMEQ(test, before, pages, sizeof(*before));
}

static void hidden_page_asks_for_no_update(struct kunit *test)
{
	struct vfd_state *state = new_tube(test);

	show(state, PAGE("a,5") "A");
	wait_ms(state, 100);
	command(state, PAGE("b,3,9") "\e[LG01f;B\n", 0);
	KUNIT_EXPECT_EQ(test, state->update_at, KTIME_MAX);
	command(state, PAGE("b,5") "B\n", 0);
	KUNIT_EXPECT_EQ(test, state->update_at, MS(1000));
	command(state, PAGE("b,5") "\e[Ld", 0);
	KUNIT_EXPECT_EQ(test, state->update_at, 0);
}

static void dark_tube_and_uart_module_estimate_a_turn(struct kunit *test)
{
	struct vfd_state *dark = new_tube(test), *uart = new_tube(test);

	dark->backlight_off = true;
	uart->pages.pace.by_chip = true;
	set_overflow(uart, VFD_OVERFLOW_CLIP);
	show(dark, PAGE("a") LONG PAGE("b") "B");
	show(uart, PAGE("a") LONG PAGE("b") "B");

	KUNIT_EXPECT_EQ(test, wait_ms(dark, 0), MS(1800));
	KUNIT_EXPECT_EQ(test, wait_ms(uart, 0), MS(1800));
}

static const struct escape_case {
	const char *name;
	const char *escape;
	const char *page;
	unsigned int priority;
	unsigned int seconds;
} escape_cases[] = {
	{ "a name", PAGE("Az.0_9-"), "Az.0_9-", 3 },
	{ "a priority", PAGE("a,0"), "a" },
	{ "and seconds", PAGE("a,9,999999999"), "a", 9, 999999999 },
	{ "the longest name", PAGE("1234567890123456789012345678901"),
	  "1234567890123456789012345678901", 3 },
	{ "a longer one", PAGE("12345678901234567890123456789012") },
	{ "a blank in it", PAGE("a b") },
	{ "a letter beyond ASCII", PAGE("é") },
	{ "a newline in it", "\e[LPa\n" },
	{ "an escape in it", "\e[LPa\e[H" },
	{ "settings with no name", PAGE(",5") },
	{ "priority 10", PAGE("a,10") },
	{ "no priority", PAGE("a,,5") },
	{ "no seconds", PAGE("a,5,") },
	{ "negative seconds", PAGE("a,5,-1") },
	{ "too many seconds", PAGE("a,5,1000000000") },
	{ "a third number", PAGE("a,5,5,5") },
};

KUNIT_ARRAY_PARAM_DESC(escape, escape_cases, name);

static void escape_selects_a_page_or_fails(struct kunit *test)
{
	const struct escape_case *c = test->param_value;
	struct vfd_state *state = new_tube(test);
	struct vfd_terminal *term = open_file(test, state, 0);

	put(term, PAGE("old") "OLD");
	KUNIT_ASSERT_EQ(test, put(term, c->escape), c->page ? strlen(c->escape) : -EINVAL);
	if (c->page) {
		KUNIT_EXPECT_STREQ(test, term->page->name, c->page);
		KUNIT_EXPECT_EQ(test, term->page->priority, c->priority);
		KUNIT_EXPECT_EQ(test, term->page->seconds, c->seconds);
		return;
	}

	KUNIT_EXPECT_EQ(test, put(term, "\nlost\n"), -EINVAL);
	KUNIT_EXPECT_STREQ(test, visible(test, state), "OLD");
	KUNIT_EXPECT_GT(test, put(term, PAGE("") "HI"), 0);
	KUNIT_EXPECT_STREQ(test, visible(test, state), "HI");
}

static void page_33_waits_until_one_has_gone(struct kunit *test)
{
	struct vfd_state *state = new_tube(test);
	struct vfd_terminal *holder = open_file(test, state, 0), *term = open_file(test, state, 0);
	char text[32];
	int i;

	for (i = 1; i < VFD_MAX_PAGES; i++) {
		snprintf(text, sizeof(text), PAGE("p%d") "%d", i, i);
		show(state, text);
	}
	put(holder, PAGE("blank"));
	KUNIT_EXPECT_EQ(test, put(term, PAGE("more,9") "LOST"), -ENOSPC);
	KUNIT_EXPECT_EQ(test, put(term, "LOST"), -ENOSPC);
	KUNIT_EXPECT_STREQ(test, visible(test, state), "1");
	KUNIT_EXPECT_GT(test, command(state, PAGE("p2") "2", 0), 0);

	vfd_terminal_close(holder, 0);
	KUNIT_EXPECT_GT(test, put(term, PAGE("more,9") "MORE"), 0);
	KUNIT_EXPECT_STREQ(test, visible(test, state), "MORE");
}

static void expired_text_leaves_no_trace(struct kunit *test)
{
	struct vfd_state *state = new_display(test, 2, 8, 16);
	struct vfd_terminal *term = open_file(test, state, 0);

	state->pages.page_ms = 1000;
	show(state, PAGE("clock") "12:00");
	put(term, PAGE("door,9,2") "ALARM\nsmoke\n");
	wait_ms(state, 9000);
	put(term, PAGE("door,9,2") "Bell\nring");
	KUNIT_EXPECT_STREQ(test, visible(test, state), "Bell|ring");
	wait_ms(state, 9000);
	put(term, "\rAgain\n");
	KUNIT_EXPECT_STREQ(test, visible(test, state), "Again|");

	/* Its file has stayed open, but to the idle timeout it is a new page. */
	wait_ms(state, 9000);
	state->pages.changed = false;
	put(term, PAGE("door,3,2") "Back\n");
	KUNIT_EXPECT_STREQ(test, visible(test, state), "Back|");
	KUNIT_EXPECT_TRUE(test, state->pages.changed);
}

static void page_has_its_own_glyphs(struct kunit *test)
{
	struct vfd_state *state = new_tube(test);

	show(state, "\e[LG001;\e[LG101;" PAGE("a") "\e[LG010;\e[LGf10;" PAGE("a") "A");
	KUNIT_EXPECT_EQ(test, state->picture.glyphs.defined, BIT(0) | BIT(1));
	KUNIT_EXPECT_EQ(test, vfd_picture_glyph(compose(state), 0xe000)[0], 1);
	KUNIT_EXPECT_EQ(test, vfd_picture_glyph(compose(state), 0xe00f)[0], 1);
	KUNIT_EXPECT_EQ(test, vfd_picture_glyph(compose(state), 0xe001)[4], 1);

	show(state, PAGE("a") "\n");
	KUNIT_EXPECT_NULL(test, state->pages.plain.next);
	show(state, PAGE("a") "A");
	KUNIT_EXPECT_EQ(test, vfd_picture_glyph(compose(state), 0xe000)[0], 0);
}

static struct kunit_case pages_tests[] = {
	KUNIT_CASE_PARAM(pages_come_in_front_like_this, story_gen_params),
	KUNIT_CASE(choice_says_until_when_and_changes_nothing),
	KUNIT_CASE(hidden_page_asks_for_no_update),
	KUNIT_CASE(dark_tube_and_uart_module_estimate_a_turn),
	KUNIT_CASE_PARAM(escape_selects_a_page_or_fails, escape_gen_params),
	KUNIT_CASE(page_33_waits_until_one_has_gone),
	KUNIT_CASE(expired_text_leaves_no_trace),
	KUNIT_CASE(page_has_its_own_glyphs),
	{ }
};

static struct kunit_suite pages_suite = {
	.name = "vfd-pages",
	.test_cases = pages_tests,
};

kunit_test_suite(pages_suite);

MODULE_DESCRIPTION("KUnit tests of VFD pages");
MODULE_LICENSE("GPL");
