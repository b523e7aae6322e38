// SPDX-License-Identifier: GPL-2.0-only
/*
 * Shapes for ROM characters, and characters for shapes. They come from the
 * project's fonts and are not the chips' own. The viewer is built from this
 * file too, so it calls nothing.
 */
#include "font.h"

#define MAX_GLYPHS	1024
#define SEGMENT_ROWS	5
#define INDENT		2
#define PITCH		(INDENT + SIM_COLUMNS)

#define EMBED(name, path) \
	__asm__(".pushsection .rodata\n" #name ": .incbin \"" path "\"\n.byte 0\n.popsection")

EMBED(sim_dot_font_text, "fonts/5x7.txt");
EMBED(sim_segment_font_text, "fonts/14-segment.txt");

const char *const sim_piece_names[SIM_PIECES] = {
	"center", "tl", "tr", "bl", "br", "bm", "a2", "d2",
};

struct font {
	unsigned int count;
	__u32 characters[MAX_GLYPHS];
	__u64 shapes[MAX_GLYPHS];
};

static struct font dot_font, segment_font;

/* Decodes one UTF-8 character and steps over it. */
__u32 sim_next_char(const char **text)
{
	unsigned char lead = *(*text)++;
	int more = (lead >= 0xc0) + (lead >= 0xe0) + (lead >= 0xf0);
	__u32 character = more ? lead & (0x3f >> more) : lead;

	for (; more && (**text & 0xc0) == 0x80; more--)
		character = character << 6 | (*(*text)++ & 0x3f);
	return more ? SIM_NO_CHAR : character;
}

static const char *next_line(const char *text)
{
	while (*text && *text++ != '\n')
		;
	return text;
}

static __u32 next_name(const char **text)
{
	const char *at = *text;
	__u32 character = 0;

	if (at[0] != 'U' || at[1] != '+')
		return sim_next_char(text);

	for (at += 2; *at > ' '; at++)
		character = character * 16 + (*at <= '9' ? *at - '0' : (*at | 0x20) - 'a' + 10);
	*text = at;
	return character;
}

static void add_names(struct font *font, const char *text)
{
	while (*text && *text != '\n' && font->count < MAX_GLYPHS) {
		if (*text == ' ' || *text == '\r')
			text++;
		else
			font->characters[font->count++] = next_name(&text);
	}
}

static void add_row(struct font *font, unsigned int first, unsigned int row, const char *text)
{
	unsigned int x, left = row * SIM_COLUMNS;

	for (x = 0; text[x] && text[x] != '\n' && first + x / PITCH < font->count; x++)
		if (x % PITCH >= INDENT && text[x] != '.')
			font->shapes[first + x / PITCH] |= 1ULL << (left + x % PITCH - INDENT);
}

static void load(struct font *font, const char *text, unsigned int rows)
{
	unsigned int first, row;

	for (; *text; text = next_line(text)) {
		if (*text != '>')
			continue;

		first = font->count;
		add_names(font, text + 1);
		for (row = 0; row < rows; row++) {
			text = next_line(text);
			add_row(font, first, row, text);
		}
	}
}

static unsigned int segments_of_drawing(__u64 drawing)
{
	/* One place on the stroke of each of a b c d e f g1 g2 h i j k l m */
	static const __u8 places[] = { 2, 9, 19, 22, 15, 5, 11, 13, 6, 7, 8, 16, 17, 18 };
	unsigned int i, segments = 0;

	for (i = 0; i < SIM_SEGMENTS; i++)
		segments |= (drawing >> places[i] & 1) << i;
	return segments;
}

void sim_font_load(void)
{
	unsigned int i;

	load(&dot_font, sim_dot_font_text, SIM_DOT_ROWS);
	load(&segment_font, sim_segment_font_text, SEGMENT_ROWS);
	for (i = 0; i < segment_font.count; i++)
		segment_font.shapes[i] = segments_of_drawing(segment_font.shapes[i]);
}

__u64 sim_font_shape(__u32 character)
{
	unsigned int i;

	for (i = 0; i < dot_font.count; i++)
		if (dot_font.characters[i] == character)
			return dot_font.shapes[i];
	return SIM_HOLLOW_BOX;
}

/* The lowest character that has this shape, or SIM_NO_CHAR. */
__u32 sim_font_read_dots(__u64 shape)
{
	__u32 best = SIM_NO_CHAR;
	unsigned int i;

	for (i = 0; i < dot_font.count; i++)
		if (dot_font.shapes[i] == shape && dot_font.characters[i] < best)
			best = dot_font.characters[i];
	return best;
}

unsigned int sim_font_segments(__u32 character)
{
	unsigned int i;

	for (i = 0; i < segment_font.count; i++)
		if (segment_font.characters[i] == character)
			return segment_font.shapes[i];
	return 0;
}

/* Where several characters look alike, a digit is the likeliest, then a capital. */
__u32 sim_font_read_segments(unsigned int segments)
{
	__u32 character, best = SIM_NO_CHAR;
	unsigned int i;

	for (i = 0; i < segment_font.count; i++) {
		if (segment_font.shapes[i] != segments)
			continue;

		character = segment_font.characters[i];
		if ((character >= '0' && character <= '9') ||
		    (character >= 'A' && character <= 'Z'))
			return character;
		if (character < best)
			best = character;
	}
	return best;
}

/* A column is a byte as the chips take it: bit 0 is the top dot. */
__u64 sim_shape_of_column(unsigned int column, unsigned int dots)
{
	unsigned int row;
	__u64 shape = 0;

	for (row = 0; row < SIM_DOT_ROWS; row++)
		shape |= (__u64)(dots >> row & 1) << (row * SIM_COLUMNS + column);
	return shape;
}

unsigned int sim_column_of_shape(__u64 shape, unsigned int column)
{
	unsigned int row, dots = 0;

	for (row = 0; row < SIM_DOT_ROWS; row++)
		dots |= (shape >> (row * SIM_COLUMNS + column) & 1) << row;
	return dots;
}
