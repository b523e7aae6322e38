// SPDX-License-Identifier: GPL-2.0-only
/* From bytes to the visible rows: the decoder, the escapes and the screen. */

#include "display.h"

static const struct decoder_case {
	const char *name;
	const char *bytes;
	u32 chars[5];
} decoder_cases[] = {
	{ "ASCII", "A~", { 'A', '~' } },
	{ "two bytes", "\xc2\xb0\xdf\xbf", { 0xb0, 0x7ff } },
	{ "three bytes", "\xe0\xa0\x80\xe2\x82\xac\xed\x9f\xbf", { 0x800, 0x20ac, 0xd7ff } },
	{ "four bytes", "\xf0\x90\x80\x80\xf4\x8f\xbf\xbf", { 0x10000, 0x10ffff } },
	{ "Latin-1", "\260C", { 0xb0, 'C' } },
	{ "Windows-1252", "\x80\x93", { 0x20ac, 0x201c } },
	{ "a lead byte swallows nothing", "A\344B", { 'A', 0xe4, 'B' } },
	{ "a lead byte before another", "\xe4\xc3\xa4", { 0xe4, 0xe4 } },
	{ "cut after three of four", "\xf1\xa1\xa2Z", { 0xf1, 0xa1, 0xa2, 'Z' } },
	{ "unfinished at the end", "\xe2\xa2", { 0xe2, 0xa2 } },
	{ "overlong newline", "\xc0\x8a", { 0xc0, 0x160 } },
	{ "overlong in three", "\xe0\x9f\xbf", { 0xe0, 0x178, 0xbf } },
	{ "overlong in four", "\xf0\x8c\xbf", { 0xf0, 0x152, 0xbf } },
	{ "surrogate", "\xed\xa0\xa1", { 0xed, 0xa0, 0xa1 } },
	{ "beyond Unicode", "\xf4\xa0\xf5\xa1", { 0xf4, 0xa0, 0xf5, 0xa1 } },
	{ "half a UTF-16 mark", "\377A", { 0xff, 'A' } },
	{ "a UTF-16 mark later on", "A\xff\xfe", { 'A', 0xff, 0xfe } },
};

KUNIT_ARRAY_PARAM_DESC(decoder, decoder_cases, name);

static void decoder_gives_these_characters(struct kunit *test)
{
	const struct decoder_case *c = test->param_value;
	u32 chars[ARRAY_SIZE(c->chars) + VFD_UTF8_BURST] = { };
	struct vfd_utf8 dec = { };
	const char *byte;
	int n = 0;

	for (byte = c->bytes; *byte; byte++)
		n += vfd_utf8_feed(&dec, *byte, chars + n);
	vfd_utf8_drain(&dec, chars + n);

	KUNIT_EXPECT_MEMEQ(test, chars, c->chars, sizeof(c->chars));
}

static void decoder_undoes_the_encoder(struct kunit *test)
{
	u32 ch, out[VFD_UTF8_BURST];

	for (ch = 0; ch <= U16_MAX; ch += ch == 0xd7ff ? 0x801 : 1) {
		char bytes[VFD_UTF8_MAX], *end = vfd_utf8_encode(bytes, ch), *byte;
		struct vfd_utf8 dec = { };
		int n = 0;

		for (byte = bytes; byte < end; byte++)
			n += vfd_utf8_feed(&dec, *byte, out);
		if (n != 1 || out[0] != ch)
			KUNIT_FAIL_AND_ABORT(test, "U+%04X", ch);
	}
}

static void utf16_may_be_split_anywhere(struct kunit *test)
{
	static const u8 text[] = { 0xff, 0xfe, 'H', 0, 0x16, 0x04, '\r', 0, '\n', 0 };
	struct vfd_state *state = new_display(test, 1, 8, 16);
	struct vfd_terminal *term = open_file(test, state, 0);
	unsigned int i;

	for (i = 0; i < sizeof(text); i++)
		KUNIT_EXPECT_EQ(test, vfd_terminal_write(term, &text[i], 1, 0), 1);

	KUNIT_EXPECT_STREQ(test, visible(test, state), "HЖ");
}

/* Each starts on two rows of 8 that an earlier writer left as "old top", "old end". */
static const struct stream_case {
	const char *name;
	const char *stream;
	const char *rows;
	bool append;
	enum vfd_overflow overflow;
} stream_cases[] = {
	{ "nothing", "", "old top|old end" },
	{ "text replaces both rows", "AB", "AB|" },
	{ "a newline alone clears", "\n", "|" },
	{ "CR LF alone clears", "\r\n", "|" },
	{ "a trailing newline blanks nothing", "A\nB\n", "A|B" },
	{ "CR LF equals LF", "A\r\nB\r\n", "A|B" },
	{ "a third row moves the others up", "A\nB\nC", "B|C" },
	{ "an empty line takes a row", "A\nB\n\nC", "|C" },
	{ "but none at the end pushes the text away", "A\nB\n\n\n", "A|B" },
	{ "nor does one of blanks", "A\r\nB\r\n \t\r\n\u00A0\r\n  ", "A|B" },
	{ "nor with an erase after it", "A\nB\n\n\e[0m\e[J", "A|B" },
	{ "one line and many empty ones", "A\n\n\n\n", "A|" },
	{ "an empty line may push older text away", "next\n\n\n", "next|", true },
	{ "an indent is not a blank line", "A\nB\n  C", "B|  C" },
	{ "a backspace takes back an indent", "A\nB\n  \bC", "B| C" },
	{ "appending moves up", "next\n", "old end|next", true },
	{ "CR erases nothing", "ABCD\rx", "xBCD|" },
	{ "a newline ends the line after the last character", "ABCD\rx\n", "x|" },
	{ "CR and BS wait out a deferred newline", "AB\n\r\bC", "AB|C" },
	{ "a first CR keeps the screen", "\rnew", "old end|new" },
	{ "BS erases", "ABC\b\bx", "Ax|" },
	{ "BS stops at the margin", "A\b\bB", "B|" },
	{ "BS in the middle leaves a blank", "ABCD\e[Lx2;\b", "A CD|" },
	{ "TAB is one space", "A\tB", "A B|" },
	{ "FF clears and goes home", "A\nB\fC", "C|" },
	{ "ESC[2J clears", "\e[2J", "|" },
	{ "clear(1) on a console", "\e[H\e[J", "|" },
	{ "ESC[J erases from the cursor", "\e[1;3H\e[J", "ol|" },
	{ "ESC[3J erases nothing", "\e[H\e[3J", "old top|old end" },
	{ "ESC[H keeps the screen", "\e[HX", "Xld top|old end" },
	{ "ANSI position", "\e[2;3HX", "old top|olX end" },
	{ "ANSI position with no row", "\e[;2HX", "oXd top|old end" },
	{ "lcd position", "\e[Lx3y0;X", "oldXtop|old end" },
	{ "lcd position, y first", "\e[Ly1x1;X", "old top|oXd end" },
	{ "lcd position, x only", "\e[Lx0;X", "old top|Xld end" },
	{ "lcd position past the text", "A\e[Lx4;B", "A   B|" },
	{ "lcd position past the rows", "\e[Lx0y99999999999;X", "old top|Xld end" },
	{ "a broken position stays text", "\e[Lx1Z", "Z|" },
	{ "a position cancels a newline", "AB\n\e[Lx0;C", "CB|" },
	{ "left and right", "ABC\e[Ll\e[Llx\e[Lry", "AxCy|" },
	{ "lcd erase", "\e[Lx3y0;\e[Lk", "old|old end" },
	{ "ANSI erase right", "\e[1;3H\e[K", "ol|old end" },
	{ "ANSI erase left", "\e[1;3H\e[1K", "    top|old end" },
	{ "ANSI erase row", "\e[1;3H\e[2K", "|old end" },
	{ "erase after a newline keeps the line", "AB\n\e[2K", "AB|" },
	{ "and takes the next row", "\e[Hone\n\e[Ktwo", "one|two" },
	{ "if there is one", "A\nB\n\e[K", "A|B" },
	{ "up, down, right and left", "\e[Ha\e[Bb\e[2Cc\e[Ad\e[3De", "aldetdp|obd cnd" },
	{ "moves stop at the edges", "\e[9A\e[9DX\e[9BY", "Xld top|oYd end" },
	{ "the next row and the one before", "\e[1;5H\e[EX\e[FY", "Yld top|Xld end" },
	{ "a cell, a row, and both", "\e[H\e[3GX\e[2dY\e[1;6fZ", "olX tZp|oldYend" },
	{ "up counts a deferred newline", "A\nB\n\e[2AC\n", "C|B" },
	{ "right performs it", "A\n\e[2CB", "A|  B" },
	{ "insert", "\e[1;2H\e[@X", "oXld top|old end" },
	{ "insert pushes text past a wrap's margin", "\e[H\e[3@\e[3P", "old t|old end", false,
	  VFD_OVERFLOW_WRAP },
	{ "but not out of a longer line", "\e[H\e[3@\e[3P", "old top|old end" },
	{ "delete", "\e[H\e[4P", "top|old end" },
	{ "erase cells", "\e[1;2H\e[4X", "o    op|old end" },
	{ "erase above", "\e[2;2H\e[1J", "|  d end" },
	{ "save and restore", "AB\e7\e[2;1HX\e8C", "ABC|X" },
	{ "a reverse feed goes up", "\e[2;2H\eMX", "oXd top|old end" },
	{ "or moves the rows down", "\e[H\eMX", "X|old top" },
	{ "reset", "A\nB\ecC", "C|" },
	{ "shift left", "\e[LL\e[LL", "d top|d end" },
	{ "shift right", "\e[LR", " old top| old end" },
	{ "a shift brings more into view", "123456789\e[LL", "23456789|" },
	{ "a fresh screen is not shifted", "\e[LLAB", "AB|" },
	{ "to curses, BS and LF only move", "\e[1;2rab\b\bX\nY", "Xbd top|oYd end" },
	{ "and rows below the tube are out of sight", "\e[1;24r\e[24;1Hno\e[K\e[22AX",
	  "old top|olX end" },
	{ "watch", "\e[1;24r\e[H\e[J17:28:59\r\e[2dup\e[24;80H\e[1;7H00", "17:28:00|up" },
	{ "an empty line at home clears the row", "\e[H\n", "|old end" },
	{ "or on any row", "\e[2;1H\n", "old top|" },
	{ "even one that this writer has filled", "\e[Hnew\nrows\n\e[H\n", "|rows" },
	{ "a newline in mid-line keeps what it has not written", "\e[1;3H\nX", "old top|Xld end" },
	{ "so does CR LF", "\e[1;3H\r\nX", "old top|Xld end" },
	{ "or what it has, after a move home", "ABCD\e[H\n", "ABCD|" },
	{ "curses inserts a row", "\e[1;24r\e[L-rw", "-rw|old top" },
	{ "and deletes one", "\e[1;24r\e[M", "old end|" },
	{ "which brings up a hidden row", "\e[1;24r\e[3;1Hc\e[4;1Hd\e[H\e[2M", "c|d" },
	{ "or one that was pushed out", "\e[1;24r\e[5L\e[5M", "old top|old end" },
	{ "unless it was cleared", "\e[1;24r\e[3;1Hc\e[H\e[J\e[M", "|" },
	{ "a region scrolls by itself", "\e[1;24r\e[3;1Hc\e[2;9r\e[9;1H\n", "old top|c" },
	{ "in both directions", "\e[1;24r\e[2;9r\e[2;1H\eMx", "old top|x" },
	{ "one below the tube leaves it alone", "\e[1;24r\e[3;9r\e[3;1H\eMx", "old top|old end" },
	{ "a curses program's bell shows nothing", "\e[1;24r\a", "old top|old end" },
	{ "after curses, lcd codes work again", "\e[1;24r\e[r\e[Lx1;X", "oXd top|old end" },
	{ "tput il1 eats no letter", "\e[H\e[LHI", "HI|old top" },
	{ "nor an escape", "\e[H\e[L\e[2GX", " X|old top" },
	{ "tput rs1", "\ec\e]RHI", "HI|" },
	{ "tput initc", "\e]P1ff00ccface", "face|" },
	{ "colours", "\e[1;31mERR \e[0m42", "ERR 42|" },
	{ "many parameters", "\e[38;2;1;2;3mA\e[?25lB\e[1;2;3HC", "ABC|" },
	{ "a character set", "\e(BA\e7B", "AB|" },
	{ "a window title", "\e]0;title\aA\e]0;x\e\\B", "AB|" },
	{ "a newline ends a stray string", "A\e]junk\nB", "A|B" },
	{ "an escape in an escape", "\e[1\e[0mA", "A|" },
	{ "lcd codes for other displays", "\e[LC\e[Lb\e[L*\e[LNA", "A|" },
	{ "other controls", "A\x0b\x0e\x1f\177B", "AB|" },
	{ "defining a glyph", "AB\e[LG01f1f1f1f1f1f1f;CD", "ABCD|" },
	{ "a broken definition stays text", "\e[LG01fXY", "XY|" },
	{ "a glyph byte", "A\001B", "A\uE001B|" },
	{ "a byte-order mark", "\uFEFFAB", "AB|" },
	{ "invisible characters", "A\u200B\u00AD\uFE0FB", "AB|" },
	{ "other spaces", "A\u00A0B\u3000C", "A B C|" },
	{ "an accent joins its letter", "e\u0301r\u030C", "éř|" },
	{ "an accent that makes nothing", "1\u0301", "1|" },
	{ "an accent with no letter", "\u0301", "old top|old end" },
	{ "an accent after a newline", "e\n\u0301x", "e|x" },
	{ "beyond 16 bits", "\U0010FFFD", "\uFFFD|" },
	{ "an unfinished character at close", "A\xe4", "Aä|" },
	{ "clip", "123456789", "12345678|", false, VFD_OVERFLOW_CLIP },
	{ "wrap", "123456789", "12345678|9", false, VFD_OVERFLOW_WRAP },
	{ "wrap is deferred", "12345678abcdefgh", "12345678|abcdefgh", false, VFD_OVERFLOW_WRAP },
	{ "a full row and a newline advance once", "12345678\nA", "12345678|A", false,
	  VFD_OVERFLOW_WRAP },
	{ "an accent on the last cell", "1234567e\u0301", "1234567é|", false, VFD_OVERFLOW_WRAP },
};

KUNIT_ARRAY_PARAM_DESC(stream, stream_cases, name);

static void stream_gives_these_rows(struct kunit *test)
{
	const struct stream_case *c = test->param_value;
	struct vfd_state *state = new_display(test, 2, 8, 64);

	show(state, "old top\nold end\n");
	set_overflow(state, c->overflow);
	command(state, c->stream, c->append ? VFD_OPEN_APPEND : 0);

	KUNIT_EXPECT_STREQ(test, visible(test, state), c->rows);
}

static void escapes_set_lights_and_ask_for_a_resend(struct kunit *test)
{
	struct vfd_state *state = new_display(test, 1, 8, 16);

	show(state, "\e[Ld");
	KUNIT_EXPECT_EQ(test, state->lights, VFD_LIGHTS_OFF);
	show(state, "\e[LD");
	KUNIT_EXPECT_EQ(test, state->lights, VFD_LIGHTS_NORMAL);
	show(state, "\e[L-");
	KUNIT_EXPECT_EQ(test, state->lights, VFD_LIGHTS_OFF);
	show(state, "\e[L+");
	KUNIT_EXPECT_EQ(test, state->lights, VFD_LIGHTS_NORMAL);

	KUNIT_EXPECT_FALSE(test, state->resend);
	show(state, "\e[LI");
	KUNIT_EXPECT_TRUE(test, state->resend);
}

static const struct glyph_case {
	const char *name;
	const char *stream;
	u16 defined;
	u8 columns[VFD_GLYPH_COLS];
} glyph_cases[] = {
	{ "an F", "\e[LG31f10101e101010;", BIT(3), { 0x7f, 0x09, 0x09, 0x09, 0x01 } },
	{ "an eighth row", "\e[LG3010000000000001f;", BIT(3), { 0, 0, 0, 0, 0x01 } },
	{ "too few rows", "\e[LG30010;", BIT(3), { 0x02 } },
	{ "bits beyond the five", "\e[LG3E0;", BIT(3) },
	{ "spaces and commas", "\e[LG3 01, 02;", BIT(3), { 0, 0, 0, 0x02, 0x01 } },
	{ "a slot that the chip lacks", "\e[LG81f;" },
	{ "no slot", "\e[LG;" },
	{ "no end", "\e[LG31f" },
};

KUNIT_ARRAY_PARAM_DESC(glyph, glyph_cases, name);

static void escape_defines_this_glyph(struct kunit *test)
{
	const struct glyph_case *c = test->param_value;
	struct vfd_state *state = new_display(test, 1, 8, 16);

	show(state, c->stream);

	KUNIT_EXPECT_EQ(test, state->picture.glyphs.defined, c->defined);
	KUNIT_EXPECT_MEMEQ(test, state->picture.glyphs.dots[3], c->columns, VFD_GLYPH_COLS);
}

static void full_line_takes_what_fits(struct kunit *test)
{
	struct vfd_state *state = new_display(test, 1, 8, 4);
	struct vfd_terminal *term = open_file(test, state, 0);

	KUNIT_EXPECT_EQ(test, put(term, "abcéé"), 5);
	KUNIT_EXPECT_EQ(test, put(term, "é"), -EMSGSIZE);
	KUNIT_EXPECT_STREQ(test, visible(test, state), "abcé");

	/* Half a character is taken on trust, and must not then block the newline. */
	KUNIT_EXPECT_EQ(test, put(term, "\xc3"), 1);
	KUNIT_EXPECT_EQ(test, put(term, "\nok"), 3);
	KUNIT_EXPECT_STREQ(test, visible(test, state), "ok");
}

static void voiced_kana_is_taken_whole_or_not_at_all(struct kunit *test)
{
	struct vfd_state *state = new_display(test, 1, 8, 4);
	struct vfd_terminal *term = open_file(test, state, 0);

	KUNIT_EXPECT_EQ(test, put(term, "abcガ"), 3);
	KUNIT_EXPECT_EQ(test, put(term, "カ\u3099"), 3);
	KUNIT_EXPECT_STREQ(test, visible(test, state), "abcカ");
}

static size_t random_stream(struct rnd_state *rnd, char *stream, size_t room)
{
	static const char *const pieces[] = {
		"A", "word ", "12.", "\n", "\n", "\n\n", " ", "\r\n", "\r", "\b", "\f", "\t", "é",
		"€", "e\u0301", "ガ", "\U0001F3B5", "\xe4", "\xb0", "\xf0\x9f", "\e", "\e[",
		"\e[2J", "\e[H", "\e[K", "\e[2;3H", "\e[Lx2y1;", "\e[Ll", "\e[Lr", "\e[Ld",
		"\e[LG11f0e;", "\e[31m", "\e]0;t\a", "\e[A", "\e[2@", "\e[P", "\e7", "\e8", "\eM",
		"\e[L", "\e[L(", "\e[L)", "\e[1;4r", "\e[r", "\e[M", "\e]R", "\e[LPa;", "\e[LP;",
	};
	size_t len = 0;

	do
		len += strscpy(stream + len, pieces[random_below(rnd, ARRAY_SIZE(pieces))], 16);
	while (len + 16 < room);

	return len;
}

static void expect_same_page(struct kunit *test, struct vfd_page *a, struct vfd_page *b)
{
	unsigned int row;

	for (row = 0; row < a->screen.geometry->rows; row++) {
		const struct vfd_line *one = &a->screen.line[row], *other = &b->screen.line[row];

		KUNIT_ASSERT_EQ(test, one->len, other->len);
		KUNIT_ASSERT_MEMEQ(test, one->ch, other->ch, one->len * sizeof(u16));
		KUNIT_ASSERT_MEMEQ(test, &one->field, &other->field, sizeof(one->field));
	}
	KUNIT_ASSERT_EQ(test, a->last_cursor.x, b->last_cursor.x);
	KUNIT_ASSERT_EQ(test, a->last_cursor.y, b->last_cursor.y);
	KUNIT_ASSERT_EQ(test, a->last_cursor.newlines, b->last_cursor.newlines);
	KUNIT_ASSERT_MEMEQ(test, &a->glyphs, &b->glyphs, sizeof(a->glyphs));
}

/* The pieces come up to 20 ms apart, and the worker runs between them. */
static void compare_splits(struct kunit *test, unsigned int rows)
{
	struct vfd_state *whole = new_display(test, rows, 6, 256);
	struct vfd_state *split = new_display(test, rows, 6, 256);
	struct vfd_terminal term;
	size_t len, at, part;
	struct rnd_state rnd;
	char stream[80];
	int round;

	/* Time is not to take the plain screen away, and blank pages are not to be freed. */
	whole->pages.notice_ms = INT_MAX;
	split->pages.notice_ms = INT_MAX;
	put(open_file(test, whole, 0), "\e[LPa;");
	put(open_file(test, split, 0), "\e[LPa;");
	prandom_seed_state(&rnd, 6302);
	for (round = 0; round < 3000; round++) {
		unsigned int flags = random_below(&rnd, 2) ? VFD_OPEN_APPEND : 0;

		set_overflow(whole, random_below(&rnd, 3));
		set_overflow(split, whole->geometry.overflow);
		len = random_stream(&rnd, stream, 17 + random_below(&rnd, sizeof(stream) - 17));
		KUNIT_ASSERT_EQ(test, command(whole, stream, flags), len);

		vfd_terminal_open(&term, split, flags);
		for (at = 0; at < len; at += part) {
			part = 1 + random_below(&rnd, min_t(size_t, len - at, 5));
			vfd_terminal_write(&term, (u8 *)stream + at, part, clock_now);
			wait_ms(split, random_below(&rnd, VFD_BURST_MS + 1));
		}
		vfd_terminal_close(&term, clock_now);

		expect_same_page(test, &whole->pages.plain, &split->pages.plain);
		expect_same_page(test, whole->pages.plain.next, split->pages.plain.next);
		KUNIT_ASSERT_EQ(test, whole->lights, split->lights);
		KUNIT_ASSERT_MEMEQ(test, &whole->picture.glyphs, &split->picture.glyphs,
				   sizeof(whole->picture.glyphs));
	}
}

static void any_split_ends_in_the_same_screen(struct kunit *test)
{
	compare_splits(test, 1);
	compare_splits(test, 2);
}

static struct kunit_case terminal_tests[] = {
	KUNIT_CASE_PARAM(decoder_gives_these_characters, decoder_gen_params),
	KUNIT_CASE(decoder_undoes_the_encoder),
	KUNIT_CASE(utf16_may_be_split_anywhere),
	KUNIT_CASE_PARAM(stream_gives_these_rows, stream_gen_params),
	KUNIT_CASE(escapes_set_lights_and_ask_for_a_resend),
	KUNIT_CASE_PARAM(escape_defines_this_glyph, glyph_gen_params),
	KUNIT_CASE(full_line_takes_what_fits),
	KUNIT_CASE(voiced_kana_is_taken_whole_or_not_at_all),
	KUNIT_CASE(any_split_ends_in_the_same_screen),
	{ }
};

static struct kunit_suite terminal_suite = {
	.name = "vfd-terminal",
	.test_cases = terminal_tests,
};

kunit_test_suite(terminal_suite);

MODULE_DESCRIPTION("KUnit tests of the VFD terminal");
MODULE_LICENSE("GPL");
