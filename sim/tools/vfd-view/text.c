// SPDX-License-Identifier: GPL-2.0-only
/* Draws tubes with Unicode blocks and lines, in 256 colours or in none. */
#include <string.h>

#include "view.h"

#define GLASS		16
#define DARK		234
#define LABEL		245
#define SEGMENT_LINES	5

struct pen {
	FILE *out;
	bool colour, narrow;
	int glow, foreground, background;
};

static void put(struct pen *pen, int foreground, int background, const char *text)
{
	if (pen->colour && (foreground != pen->foreground || background != pen->background))
		fprintf(pen->out, "\033[38;5;%d;48;5;%dm", foreground, background);
	pen->foreground = foreground;
	pen->background = background;
	fputs(text, pen->out);
}

static void end_line(struct pen *pen)
{
	fputs(pen->colour ? "\033[m\n" : "\n", pen->out);
	pen->foreground = -1;
}

/* Under the seven rows of dots, the extra segments share an eighth. */
static bool dot_is_lit(const struct cell *cell, unsigned int x, unsigned int y)
{
	if (x >= SIM_COLUMNS)
		return false;
	if (y < SIM_DOT_ROWS)
		return cell->lit >> (y * SIM_COLUMNS + x) & 1;
	return x != 2 && cell->extras >> (x > 2) & 1;
}

static int dot_colour(const struct pen *pen, const struct cell *cell, unsigned int x,
		      unsigned int y)
{
	if (dot_is_lit(cell, x, y))
		return pen->glow;
	return x < SIM_COLUMNS && y < SIM_DOT_ROWS ? DARK : GLASS;
}

static void draw_blocks(struct pen *pen, const struct cell *cell, unsigned int line)
{
	static const char *const blocks[2][2] = { { " ", "▄" }, { "▀", "█" } };
	unsigned int y = 2 * line;

	for (unsigned int x = 0; x <= SIM_COLUMNS; x++) {
		if (pen->colour)
			put(pen, dot_colour(pen, cell, x, y), dot_colour(pen, cell, x, y + 1),
			    "▀");
		else
			put(pen, 0, 0, blocks[dot_is_lit(cell, x, y)][dot_is_lit(cell, x, y + 1)]);
	}
}

/* Half the size, for a tube that would not fit the terminal. */
static void draw_braille(struct pen *pen, const struct cell *cell, unsigned int line)
{
	static const unsigned char bits[4][2] = { { 0, 3 }, { 1, 4 }, { 2, 5 }, { 6, 7 } };

	for (unsigned int x = 0; x < SIM_COLUMNS; x += 2) {
		unsigned int dots = 0;

		for (unsigned int i = 0; i < 8; i++)
			dots |= dot_is_lit(cell, x + i % 2, 4 * line + i / 2) << bits[i / 2][i % 2];
		put(pen, pen->glow, GLASS,
		    (char []){ 0xe2, 0xa0 | dots >> 6, 0x80 | (dots & 0x3f), 0 });
	}
}

/* Without colour, a stroke that is dark is left out. */
static void put_stroke(struct pen *pen, const char *stroke, bool fitted, bool lit)
{
	if (lit)
		put(pen, pen->glow, GLASS, stroke);
	else if (pen->colour && fitted)
		put(pen, DARK, GLASS, stroke);
	else
		put(pen, DARK, GLASS, " ");
}

/* Draws the piece that the cell has at this place, if any. */
static bool draw_piece(struct pen *pen, const struct cell *cell, unsigned int line, unsigned int x)
{
	static const struct {
		unsigned int line, x;
		const char *stroke;
	} pieces[SIM_PIECES] = {
		[SIM_CENTER] = { 2, 2, "◆" }, [SIM_BOTTOM_MIDDLE] = { 4, 2, "▪" },
		[SIM_TOP_LEFT] = { 0, 0, "▪" }, [SIM_TOP_RIGHT] = { 0, 4, "▪" },
		[SIM_BOTTOM_LEFT] = { 4, 0, "▪" }, [SIM_BOTTOM_RIGHT] = { 4, 4, "▪" },
		[SIM_TOP_HALF] = { 0, 3, "━" }, [SIM_BOTTOM_HALF] = { 4, 3, "━" },
	};

	for (unsigned int i = 0; i < SIM_PIECES; i++) {
		if (has_piece(cell->pieces, i) && pieces[i].line == line && pieces[i].x == x) {
			put_stroke(pen, pieces[i].stroke, true, has_piece(cell->lit_pieces, i));
			return true;
		}
	}
	return false;
}

static void draw_segments(struct pen *pen, const struct cell *cell, unsigned int line)
{
	/* Segment a is 'a' and so on, with 'g' and 'h' for g1 and g2, and '*' for both. */
	static const char *const layout[SEGMENT_LINES] = {
		" aaa ", "fijkb", " g*h ", "elmnc", " ddd "
	};
	static const char *const strokes[SIM_SEGMENTS] = {
		"━", "┃", "┃", "━", "┃", "┃",
		"━", "━", "╲", "┃", "╱", "╱", "┃", "╲"
	};
	unsigned int fitted = as_fourteen(cell, ~0U), lit = as_fourteen(cell, cell->lit);

	for (const char *place = layout[line]; *place; place++) {
		unsigned int segment = *place == '*' ? 6 : *place - 'a';
		unsigned int mask = *place == ' ' ? 0 : *place == '*' ? 0xc0 : 1 << segment;

		if (draw_piece(pen, cell, line, place - layout[line]))
			continue;
		if (mask)
			put_stroke(pen, strokes[segment], fitted & mask, (lit & mask) == mask);
		else
			put_stroke(pen, " ", false, false);
	}
	put(pen, pen->glow, GLASS,
	    (cell->point && line == SEGMENT_LINES - 1) || (cell->colon && line % 2) ? "•" : " ");
}

static void draw_row(struct pen *pen, const struct row *row)
{
	bool segments = row->cells[0].segments;
	unsigned int lines = segments ? SEGMENT_LINES : pen->narrow ? 2 : 4;

	for (unsigned int line = 0; line < lines; line++) {
		put(pen, GLASS, GLASS, " ");
		for (const struct cell *cell = row->cells; cell < row->cells + row->count; cell++) {
			if (segments)
				draw_segments(pen, cell, line);
			else if (pen->narrow)
				draw_braille(pen, cell, line);
			else
				draw_blocks(pen, cell, line);
		}
		end_line(pen);
	}
}

static void draw_icons(struct pen *pen, const struct tube *tube, unsigned int columns)
{
	size_t x = 0;

	for (const struct icon *icon = tube->icons; icon < tube->icons + tube->icon_count; icon++) {
		size_t width = strlen(icon->name) + 2;

		if (x && x + width >= columns) {
			end_line(pen);
			x = 0;
		}
		x += width;
		put(pen, icon->lit ? pen->glow : LABEL, GLASS, icon->lit ? " ●" : " ○");
		fputs(icon->name, pen->out);
	}
	if (tube->icon_count)
		end_line(pen);
}

static void draw_title(struct pen *pen, const struct tube *tube)
{
	if (pen->colour)
		fprintf(pen->out, "\033[38;5;%dm", LABEL);
	fprintf(pen->out, "%s%s%s", tube->name, *tube->reads ? ": " : "", tube->reads);
	if (*tube->note)
		fprintf(pen->out, "  (%s)", tube->note);
	end_line(pen);
}

void draw_text(FILE *out, const struct scene *scene, unsigned int columns, bool colour)
{
	static const int glows[] = { 23, 30, 36, 43, 50, 86 };

	for (const struct tube *tube = scene->tubes; tube < scene->tubes + scene->count; tube++) {
		struct pen pen = {
			.out = out,
			.colour = colour,
			.narrow = widest_row(tube) * (SIM_COLUMNS + 1) >= columns,
			.glow = glows[tube->brightness / 20],
		};

		draw_title(&pen, tube);
		for (unsigned int i = 0; i < tube->row_count; i++)
			draw_row(&pen, &tube->rows[i]);
		draw_icons(&pen, tube, columns);
	}
}
