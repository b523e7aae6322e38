// SPDX-License-Identifier: GPL-2.0-only
/* The values of sysfs attributes. */

#include "common.h"

#include "text/parse.c"

#define LONG_WORD	"0000000000000000000000000000000000000001"

static const struct value_case {
	const char *name;
	const char *text;
	int number;
	int boolean;
} value_cases[] = {
	{ "bare", "1", 1, 1 },
	{ "with LF", "7\n", 7, -EINVAL },
	{ "with CR LF", "1\r\n", 1, 1 },
	{ "as Notepad saves it", "\uFEFF 1 \r\n", 1, 1 },
	{ "decimal despite a zero", "010", 10, -EINVAL },
	{ "too small", "0", -ERANGE, 0 },
	{ "negative", "-1", -ERANGE, -EINVAL },
	{ "too large", "11", -ERANGE, -EINVAL },
	{ "too large for an int", "4294967297", -ERANGE, -EINVAL },
	{ "empty", "\n", -EINVAL, -EINVAL },
	{ "two values", "1 1", -EINVAL, -EINVAL },
	{ "a fraction", "1.5", -EINVAL, -EINVAL },
	{ "a word", "on", -EINVAL, 1 },
	{ "another word", "no\n", -EINVAL, 0 },
	{ "a word that only starts well", "nonsense", -EINVAL, -EINVAL },
	{ "a long word", LONG_WORD, -EINVAL, -EINVAL },
};

KUNIT_ARRAY_PARAM_DESC(value, value_cases, name);

static void value_is_read_or_refused(struct kunit *test)
{
	const struct value_case *c = test->param_value;

	KUNIT_EXPECT_EQ(test, vfd_parse_number(c->text, strlen(c->text), 1, 10), c->number);
	KUNIT_EXPECT_EQ(test, vfd_parse_bool(c->text, strlen(c->text)), c->boolean);
}

static void value_may_end_in_its_nul(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, vfd_parse_number("5", sizeof("5"), 0, 7), 5);
}

#define BATTERY		{ 0x0e, 0x1f, 0x1f, 0x1f, 0x1f }
#define UNCHANGED	{ 1, 2, 3, 4, 5 }

/* Each starts with slot 2 defined as 1 2 3 4 5. */
static const struct cgram_case {
	const char *name;
	const char *text;
	int result;
	u16 defined;
	u8 slot2[VFD_GLYPH_COLS];
} cgram_cases[] = {
	{ "plain", "2 0e 1f 1f 1f 1f\n", 0, BIT(2), BATTERY },
	{ "from C", "2 {0x0E, 0x1F, 0x1F, 0x1F, 0x1F};  // Full", 0, BIT(2), BATTERY },
	{ "comments", "# 7 0 0 0 0 0\n  #\n2 e 1f 1f 1f 1f# Full\n", 0, BIT(2), BATTERY },
	{ "a comment for a column", "2 0 0 0 0 # 0", -EINVAL, BIT(2), UNCHANGED },
	{ "bit 7 is ignored", "2 8e 9f 9f 9f 9f", 0, BIT(2), BATTERY },
	{ "several lines", "7 0 0 0 0 0\r\n\r\n2 e 1f 1f 1f 1f\r\n", 0, BIT(2) | BIT(7), BATTERY },
	{ "CR and Ctrl-Z", "7 0 0 0 0 0\r2 e 1f 1f 1f 1f\r\x1a", 0, BIT(2) | BIT(7), BATTERY },
	{ "freeing", "2 -\n", 0, 0, UNCHANGED },
	{ "freeing with more", "2 - 1", -EINVAL, BIT(2), UNCHANGED },
	{ "no such slot", "8 0 0 0 0 0", -ERANGE, BIT(2), UNCHANGED },
	{ "a slot in hex", "a 0 0 0 0 0", -EINVAL, BIT(2), UNCHANGED },
	{ "a slot alone", "2", -EINVAL, BIT(2), UNCHANGED },
	{ "four columns", "2 0 0 0 0", -EINVAL, BIT(2), UNCHANGED },
	{ "six columns", "2 0 0 0 0 0 0", -EINVAL, BIT(2), UNCHANGED },
	{ "over a byte", "2 0 0 0 0 100", -ERANGE, BIT(2), UNCHANGED },
	{ "not hex", "2 0 0 0 0 g", -EINVAL, BIT(2), UNCHANGED },
	{ "a long word", "2 0 0 0 0 " LONG_WORD, -EINVAL, BIT(2), UNCHANGED },
	{ "a bad line undoes a good one", "2 0 0 0 0 0\nx\n", -EINVAL, BIT(2), UNCHANGED },
};

KUNIT_ARRAY_PARAM_DESC(cgram, cgram_cases, name);

static struct vfd_picture *new_picture(struct kunit *test)
{
	struct vfd_picture *pic = kunit_kzalloc(test, sizeof(*pic), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, pic);
	pic->layout.user_slots = 8;
	pic->layout.rows = 2;
	pic->row[0].digits = 4;
	pic->row[1].digits = 4;

	return pic;
}

static void cgram_is_read_whole_or_not_at_all(struct kunit *test)
{
	const struct cgram_case *c = test->param_value;
	struct vfd_picture *pic = new_picture(test);
	unsigned int line;

	pic->glyphs = (struct vfd_glyphs) { BIT(2), { [2] = { 1, 2, 3, 4, 5 } } };

	KUNIT_EXPECT_EQ(test, vfd_parse_cgram(c->text, strlen(c->text), pic, &line), c->result);
	KUNIT_EXPECT_EQ(test, pic->glyphs.defined, c->defined);
	KUNIT_EXPECT_MEMEQ(test, pic->glyphs.dots[2], c->slot2, VFD_GLYPH_COLS);
}

#define ALL_ONES	{ { 1, 1, 1, 1 }, { 1, 1, 1, 1 } }

/* Each starts with two rows of 1111. */
static const struct adram_case {
	const char *name;
	const char *text;
	int result;
	u8 cells[2][4];
} adram_cases[] = {
	{ "two rows", "0123\r\n3210\r\n", 2, { { 0, 1, 2, 3 }, { 3, 2, 1, 0 } } },
	{ "a short row clears the rest", "2", 1, { { 2 }, { 1, 1, 1, 1 } } },
	{ "an empty row", "\n3", 2, { { }, { 3 } } },
	{ "too many cells", "00000", -EINVAL, ALL_ONES },
	{ "too many rows", "0\n0\n0", -EINVAL, ALL_ONES },
	{ "too many bits", "0\n4", -ERANGE, ALL_ONES },
	{ "not hex", "0x", -EINVAL, ALL_ONES },
};

KUNIT_ARRAY_PARAM_DESC(adram, adram_cases, name);

static void adram_is_read_whole_or_not_at_all(struct kunit *test)
{
	const struct adram_case *c = test->param_value;
	struct vfd_picture *pic = new_picture(test);

	memset(pic->adram, 1, sizeof(pic->adram));

	KUNIT_EXPECT_EQ(test, vfd_parse_adram(c->text, strlen(c->text), pic, 0, 2), c->result);
	KUNIT_EXPECT_MEMEQ(test, pic->adram[0], c->cells[0], 4);
	KUNIT_EXPECT_MEMEQ(test, pic->adram[1], c->cells[1], 4);
}

static struct kunit_case parse_tests[] = {
	KUNIT_CASE_PARAM(value_is_read_or_refused, value_gen_params),
	KUNIT_CASE(value_may_end_in_its_nul),
	KUNIT_CASE_PARAM(cgram_is_read_whole_or_not_at_all, cgram_gen_params),
	KUNIT_CASE_PARAM(adram_is_read_whole_or_not_at_all, adram_gen_params),
	{ }
};

static struct kunit_suite parse_suite = {
	.name = "vfd-parse",
	.test_cases = parse_tests,
};

kunit_test_suite(parse_suite);

MODULE_DESCRIPTION("KUnit tests of the VFD attribute parsers");
MODULE_LICENSE("GPL");
