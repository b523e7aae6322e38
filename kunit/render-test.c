// SPDX-License-Identifier: GPL-2.0-only
/* From characters to codes, glyph slots and segments. */

#include "chip.h"
#include "display.h"

#include "render/demand.c"
#include "render/font.c"
#include "render/font14.c"
#include "render/glide.c"
#include "render/matrix.c"
#include "render/rom.c"
#include "render/segments.c"
#include "render/slots.c"

#define DIGITS	16

static void render_now(struct vfd_spi *bus, struct vfd_state *state)
{
	vfd_matrix_render(&bus->image, compose(state), bus->chip->rom, bus->chip->chip.slots);
}

static void render(struct vfd_spi *bus, struct vfd_state *state, const char *text)
{
	show(state, text);
	render_now(bus, state);
}

/* @codes has a digit for a slot, and the ROM's code for the rest. */
static const struct slot_case {
	const char *name;
	const char *before;
	const char *text;
	const char *codes;
	unsigned int glyphs_sent;
} slot_cases[] = {
	{ "the ROM needs no slot", "", "°Cä", "\260C\xe4", 0 },
	{ "nor does a look-alike", "", "АВ“–Ｚ", "AB\"-Z", 0 },
	{ "one slot serves every cell", "", "řařř", "0a00", 1 },
	{ "past eight, base letters", "", "ĚŠČŘŽŤŮěščřžťů", "01234567scrztu", 8 },
	{ "what nothing can show", "", "a漢b", "a?b", 0 },
	{ "a loaded glyph is not sent again", "řž", "žř", "10", 0 },
	{ "nor is one that was out of view", "\fř\fž", "ř", "0", 0 },
	{ "a new glyph avoids the slots in view", "ĚŠČ", "řžš", "345", 3 },
	{ "the one unused for longest goes", "\fĚ\fŠČŘŽŤŮě\fŠČŘŽŤŮ", "ř", "0", 1 },
	{ "an undefined user glyph is blank", "", "a\x03\uE00Fb", "a  b", 0 },
	{ "a user's slot is not given out", "\e[LG01f;", "\uE000ř", "01", 1 },
	{ "a user's glyph takes its slot back", "ř", "\e[LG01f;ř\uE000", "10", 2 },
};

KUNIT_ARRAY_PARAM_DESC(slot, slot_cases, name);

/* Each FF of @texts begins a picture of its own. */
static void flush_each(struct kunit *test, struct vfd_spi *bus, struct vfd_state *state,
		       const char *texts)
{
	char copy[64], *rest = copy, *text;

	strscpy(copy, texts);
	while ((text = strsep(&rest, "\f"))) {
		render(bus, state, text);
		flush(test, bus);
	}
}

static void text_takes_these_slots(struct kunit *test)
{
	const struct slot_case *c = test->param_value;
	struct vfd_state *state = new_display(test, 1, DIGITS, 64);
	struct vfd_spi *bus = new_chip(test, "vfd-pt6302", "pt6302");
	unsigned int cell, glyphs_sent = 0;
	char codes[DIGITS + 1] = "";
	struct vfd_frame frame;

	flush_each(test, bus, state, c->before);
	render(bus, state, c->text);
	while (send_next(bus, &frame))
		if (frame.part == VFD_PART_GLYPHS)
			glyphs_sent += frame.len / VFD_GLYPH_COLS;

	for (cell = 0; cell < DIGITS; cell++) {
		u8 code = bus->shadow.ram[0].codes[cell];

		codes[cell] = code < 8 ? '0' + code : code;
	}
	KUNIT_EXPECT_STREQ(test, strim(codes), c->codes);
	KUNIT_EXPECT_EQ(test, glyphs_sent, c->glyphs_sent);
}

static void refresh_changes_no_cell(struct kunit *test)
{
	struct vfd_state *state = new_display(test, 1, DIGITS, 64);
	struct vfd_spi *bus = new_chip(test, "vfd-pt6302", "pt6302");
	const char *first;

	render(bus, state, "řž");
	first = flush(test, bus);
	vfd_shadow_forget(&bus->shadow);

	KUNIT_EXPECT_STREQ(test, flush(test, bus), first);
}

static void user_glyph_changes_where_it_stands(struct kunit *test)
{
	struct vfd_state *state = new_display(test, 1, DIGITS, 64);
	struct vfd_spi *bus = new_chip(test, "vfd-pt6302", "pt6302");

	flush_each(test, bus, state, "\e[LG110;\x01");
	render(bus, state, "\e[LG101;");

	KUNIT_EXPECT_STREQ(test, flush(test, bus), "21 00 00 00 00 01");
}

static const struct chip_case {
	const char *name;
	const char *module;
} chip_cases[] = {
	{ "pt6302", "vfd-pt6302" },
	{ "pt6301", "vfd-pt6301" },
	{ "8-md-06inkm", "vfd-futaba" },
};

KUNIT_ARRAY_PARAM_DESC(chip, chip_cases, name);

static void flush_watching_slots(struct kunit *test, struct vfd_spi *bus, unsigned int digits)
{
	const struct vfd_bank *now = &bus->shadow.ram[0];
	struct vfd_bank before = *now;
	unsigned int cell, frames = 0;
	struct vfd_frame frame;

	for (; send_next(bus, &frame); before = *now) {
		KUNIT_ASSERT_LT(test, ++frames, 40);
		for (cell = 0; cell < digits; cell++)
			if (before.codes[cell] < bus->chip->chip.slots)
				KUNIT_ASSERT_MEMEQ(test, before.glyphs[before.codes[cell]],
						   now->glyphs[before.codes[cell]], VFD_GLYPH_COLS);
	}
}

static void slot_never_changes_under_a_cell(struct kunit *test)
{
	static const u16 letters[] =
		u"ĚŠČŘŽŤŮěščřžťůĄąĘęŁłŃńŚśŹźŻżĞğŐőŰűabc";
	const struct chip_case *c = test->param_value;
	struct vfd_spi *bus = new_chip(test, c->module, c->name);
	unsigned int digits = bus->chip->chip.grids, slots = bus->chip->chip.slots, round, cell;
	struct vfd_state *state = new_display(test, 1, digits, 64);
	const struct vfd_bank *chip = &bus->shadow.ram[0];
	char text[2 * VFD_MAX_GRIDS + 1], *end;
	u16 chars[VFD_MAX_GRIDS];
	struct rnd_state rnd;

	prandom_seed_state(&rnd, digits);
	for (round = 0; round < 300; round++) {
		for (cell = 0, end = text; cell < digits; cell++) {
			if (!round || random_below(&rnd, 4) <= round % 4)
				chars[cell] = letters[random_below(&rnd, ARRAY_SIZE(letters) - 1)];
			end = vfd_utf8_encode(end, chars[cell]);
		}
		*end = '\0';
		render(bus, state, text);
		flush_watching_slots(test, bus, digits);

		for (cell = 0; cell < digits; cell++)
			if (chip->codes[cell] < slots)
				KUNIT_ASSERT_MEMEQ(test, chip->glyphs[chip->codes[cell]],
						   vfd_font_glyph(chars[cell]), VFD_GLYPH_COLS);
			else
				KUNIT_ASSERT_EQ(test, chip->codes[cell], vfd_ascii(chars[cell]));
		KUNIT_ASSERT_MEMEQ(test, chip->codes, bus->image.row[0].ram.codes, digits);
	}
}

static void icons_take_the_top_slot_and_the_extra_segments(struct kunit *test)
{
	struct vfd_state *state = new_display(test, 1, 8, 64);
	struct vfd_spi *bus = new_chip(test, "vfd-pt6302", "pt6302");

	state->picture.layout.icons[0][8] = BIT_ULL(6) | BIT_ULL(34);
	state->picture.layout.icons[0][2] = BIT_ULL(36);
	state->picture.layout.min_grids = 9;
	flush_each(test, bus, state, "");
	KUNIT_EXPECT_EQ(test, bus->shadow.ram[0].codes[8], 7);

	memcpy(state->picture.icons, state->picture.layout.icons, sizeof(state->picture.icons));
	state->picture.adram[0][2] = 1;
	render(bus, state, "");
	KUNIT_EXPECT_STREQ(test, flush(test, bus), "27 00 02 00 00 40,32 03");
}

/* A tube whose cells are all alike, and for each mark the bit of the first two cells, if any. */
struct segment_tube {
	unsigned int count;
	u32 bits[VFD_MAX_SEGMENTS];
	u8 marks[VFD_MARKS][2];
};

static const struct segment_tube dvd27 = {
	14, { 13, 8, 2, 0, 1, 12, 6, 7, 11, 10, 9, 3, 4, 5 },
};

static const struct segment_tube clock = {
	7, { 0, 1, 2, 3, 4, 5, 6 }, { { 7, 7 }, { 0, 8 } },
};

static const struct vfd_segments *wire(struct kunit *test, struct vfd_state *state,
				       const struct segment_tube *tube, unsigned int cells)
{
	struct vfd_segments *map = kunit_kzalloc(test, sizeof(*map), GFP_KERNEL);
	struct vfd_layout *layout = &state->picture.layout;
	unsigned int cell, mark;

	KUNIT_ASSERT_NOT_NULL(test, map);
	layout->max_digits = cells;
	vfd_segments_add_alike(map, layout, tube->bits, tube->count);
	for (mark = 0; mark < VFD_MARKS; mark++) {
		for (cell = 0; cell < ARRAY_SIZE(tube->marks[mark]); cell++) {
			u8 bit = tube->marks[mark][cell];
			struct vfd_anode anode = { VFD_SHAPE_MARK(mark), cell, bit };

			if (bit)
				vfd_segments_add(map, layout, 0, cell, anode);
		}
	}

	return map;
}

static const struct segment_case {
	const char *name;
	const struct segment_tube *tube;
	bool reversed;
	const char *text;
	u32 words[7];
} segment_cases[] = {
	{ "the DVD 27's LOADING", &dvd27, true, "LOADING",
	  { 0x3087, 0x1926, 0x2411, 0x2515, 0x31c6, 0x3107, 0x1003 } },
	{ "an accented letter", &dvd27, false, "Ł Á", { 0x1003, 0, 0x31c6 } },
	{ "digits", &clock, false, "018", { 0x3f, 0x06, 0x7f } },
	{ "a degree", &clock, false, "1°C", { 0x06, 0x63, 0x39 } },
	{ "a dot and a colon", &clock, false, "1.1:1", { 0x86, 0x106, 0x06 } },
	{ "a colon moves to the tube's", &clock, false, "1:1", { 0, 0x106, 0x06 } },
	{ "a comma on the dot", &clock, false, "1,1", { 0x86, 0x06 } },
	{ "a colon where there is only a dot", &clock, false, "1:1:1", { 0x86, 0x106, 0x06 } },
	{ "a colon unlit", &clock, false, "11 11111",
	  { 0x06, 0x06, 0x06, 0x06, 0x06, 0x06, 0x06 } },
	{ "a dot on its own", &clock, false, ".1", { 0x80, 0x06 } },
};

KUNIT_ARRAY_PARAM_DESC(segment, segment_cases, name);

static void text_lights_these_segments(struct kunit *test)
{
	const struct segment_case *c = test->param_value;
	struct vfd_state *state = new_display(test, 1, ARRAY_SIZE(c->words), 64);
	const struct vfd_segments *map = wire(test, state, c->tube, ARRAY_SIZE(c->words));
	u32 words[VFD_MAX_GRIDS];

	vfd_state_arrange(state, ARRAY_SIZE(c->words), c->reversed);
	show(state, c->text);
	vfd_segments_render(map, compose(state), words);

	KUNIT_EXPECT_MEMEQ(test, words, c->words, sizeof(c->words));
}

static void upper_case_looks_like_capitals(struct kunit *test)
{
	struct vfd_state *state = new_display(test, 1, 7, 64);
	const struct vfd_segments *maps[] = {
		wire(test, state, &dvd27, 7), wire(test, state, &clock, 7),
	};
	u32 capitals[VFD_MAX_GRIDS], words[VFD_MAX_GRIDS];
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(maps); i++) {
		state->picture.upper_case = false;
		show(state, "CHUÉЖ1°");
		vfd_segments_render(maps[i], compose(state), capitals);
		show(state, "chuéж1°");
		vfd_segments_render(maps[i], compose(state), words);
		KUNIT_EXPECT_MEMNEQ(test, words, capitals, sizeof(words));

		state->picture.upper_case = true;
		vfd_segments_render(maps[i], compose(state), words);
		KUNIT_EXPECT_MEMEQ(test, words, capitals, sizeof(words));
	}
}

/* A lap of five characters and the gap, in the three cells between two fixed ones. */
static void field_glides_a_column_at_a_time(struct kunit *test)
{
	static const u16 lap[] = u"Až\uE002iW   ";
	struct vfd_state *state = new_display(test, 1, 5, 64);
	struct vfd_spi *bus = new_chip(test, "vfd-pt6302", "pt6302");
	const struct vfd_bank *chip = &bus->shadow.ram[0];
	const struct vfd_pace pace = { .step_ms = 60 };
	unsigned int columns = 8 * VFD_PITCH, at, i, column;
	ktime_t now = 0;

	state->glide = true;
	render(bus, state, "\e[LG21f0e04;▶\e[L(Až\uE002iW\e[L)7");
	for (at = 0; at <= columns; at++) {
		now = scroll_at(state, now, &pace);
		render_now(bus, state);
		flush(test, bus);

		KUNIT_ASSERT_EQ(test, now, (at + 1) * 60 * (NSEC_PER_MSEC / VFD_PITCH));
		KUNIT_ASSERT_MEMEQ(test, chip->glyphs[chip->codes[0]], vfd_font_glyph(0x25b6),
				   VFD_GLYPH_COLS);
		KUNIT_ASSERT_EQ(test, chip->codes[4], '7');
		for (i = 0; i < 3 * VFD_GLYPH_COLS; i++) {
			const u8 *dots;

			column = (at + i + i / VFD_GLYPH_COLS) % columns;
			dots = column / VFD_PITCH == 2 ? state->picture.glyphs.dots[2] :
							 vfd_font_glyph(lap[column / VFD_PITCH]);
			KUNIT_ASSERT_EQ(test, chip->glyphs[chip->codes[1 + i / 5]][i % 5],
					column % VFD_PITCH < 5 ? dots[column % VFD_PITCH] : 0);
		}
	}
}

static struct kunit_case render_tests[] = {
	KUNIT_CASE_PARAM(text_takes_these_slots, slot_gen_params),
	KUNIT_CASE(refresh_changes_no_cell),
	KUNIT_CASE(user_glyph_changes_where_it_stands),
	KUNIT_CASE_PARAM(slot_never_changes_under_a_cell, chip_gen_params),
	KUNIT_CASE(icons_take_the_top_slot_and_the_extra_segments),
	KUNIT_CASE_PARAM(text_lights_these_segments, segment_gen_params),
	KUNIT_CASE(upper_case_looks_like_capitals),
	KUNIT_CASE(field_glides_a_column_at_a_time),
	{ }
};

static struct kunit_suite render_suite = {
	.name = "vfd-render",
	.test_cases = render_tests,
};

kunit_test_suite(render_suite);

MODULE_DESCRIPTION("KUnit tests of VFD glyph slots and segments");
MODULE_LICENSE("GPL");
