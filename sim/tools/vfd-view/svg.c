// SPDX-License-Identifier: GPL-2.0-only
/* Draws tubes as a picture: phosphor behind glass, with the filaments in front. */
#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "view.h"

#define DOT		10
#define CELL_WIDTH	68
#define ROW_HEIGHT	92
#define ICON_HEIGHT	22
#define ICON_PITCH	9
#define MARGIN		34
#define PHOSPHOR	"fill='#5dffdc' filter='url(#glow)'"

static const char definitions[] =
	"<defs>\n"
	"<linearGradient id='glass' x2='0' y2='1'><stop stop-color='#1b2a2e'/>\n"
	"<stop offset='.25' stop-color='#071012'/><stop offset='1' stop-color='#030708'/>\n"
	"</linearGradient>\n"
	"<filter id='glow' filterUnits='userSpaceOnUse'>\n"
	"<feGaussianBlur in='SourceGraphic' stdDeviation='9' result='far'/>\n"
	"<feGaussianBlur in='SourceGraphic' stdDeviation='1.6' result='near'/>\n"
	"<feMerge><feMergeNode in='far'/><feMergeNode in='near'/>\n"
	"<feMergeNode in='SourceGraphic'/></feMerge></filter>\n"
	"<pattern id='mesh' width='3' height='3' patternUnits='userSpaceOnUse'\n"
	" patternTransform='rotate(45)'><path d='M0 0h3M0 0v3' stroke='#000' stroke-width='.8'/>\n"
	"</pattern>\n"
	"</defs>\n";

static unsigned int tube_width(const struct tube *tube)
{
	return widest_row(tube) * CELL_WIDTH + 2 * MARGIN;
}

/* Icons fill lines under the text. Sets *@x, and returns the line, of the one at @index. */
static unsigned int place_icon(const struct tube *tube, unsigned int index, unsigned int *x)
{
	unsigned int line = 0, next = MARGIN + DOT;

	*x = next;
	for (unsigned int i = 0; i <= index; i++) {
		unsigned int width = ICON_PITCH * strlen(tube->icons[i].name);

		if (i && next + width > tube_width(tube) - MARGIN) {
			next = MARGIN + DOT;
			line++;
		}
		*x = next;
		next += width + 2 * ICON_PITCH;
	}
	return line;
}

static unsigned int tube_height(const struct tube *tube)
{
	unsigned int x, lines = 0;

	if (tube->icon_count)
		lines = place_icon(tube, tube->icon_count - 1, &x) + 1;
	return tube->row_count * ROW_HEIGHT + lines * ICON_HEIGHT + MARGIN;
}

static void draw_dots(FILE *out, const struct cell *cell, bool lit)
{
	for (unsigned int i = 0; i < SIM_DOTS; i++)
		if ((cell->lit >> i & 1) == lit)
			fprintf(out, "M%u %uh8v8h-8z",
				i % SIM_COLUMNS * DOT, i / SIM_COLUMNS * DOT);
	for (unsigned int i = 0; lit && i < 2; i++)
		if (cell->extras >> i & 1)
			fprintf(out, "M%u 73h22v4h-22z", 26 * i);
}

/* The shape of a segment that a piece takes room from, or else NULL. */
static const char *shortened(const struct cell *cell, unsigned int segment)
{
	static const struct {
		unsigned int segment, piece;
		const char *shape;
	} shapes[] = {
		{ 0, SIM_TOP_HALF, "M2 0h19v5h-14z" },
		{ 3, SIM_BOTTOM_HALF, "M2 68h19v-5h-14z" },
		{ 3, SIM_BOTTOM_MIDDLE, "M7 68h11v-5h-11zM26 68h11v-5h-11z" },
		{ 0, SIM_TOP_LEFT, "M7 0h30v5h-30z" },
		{ 1, SIM_TOP_RIGHT, "M44 7v26l-5-3v-23z" },
		{ 2, SIM_BOTTOM_RIGHT, "M44 35v26h-5v-23z" },
		{ 3, SIM_BOTTOM_LEFT, "M7 68h30v-5h-30z" },
		{ 4, SIM_BOTTOM_LEFT, "M0 35v26h5v-23z" },
		{ 5, SIM_TOP_LEFT, "M0 7v26l5-3v-23z" },
		{ 6, SIM_CENTER, "M2 34l4-2.5h12v5h-12z" },
		{ 7, SIM_CENTER, "M42 34l-4-2.5h-12v5h12z" },
		{ 9, SIM_CENTER, "M20 7h4v23h-4z" },
		{ 12, SIM_CENTER, "M20 61h4v-23h-4z" },
	};

	for (unsigned int i = 0; i < sizeof(shapes) / sizeof(*shapes); i++)
		if (shapes[i].segment == segment && has_piece(cell->pieces, shapes[i].piece))
			return shapes[i].shape;
	return NULL;
}

static void draw_pieces(FILE *out, const struct cell *cell, bool lit)
{
	static const char *const shapes[SIM_PIECES] = {
		[SIM_CENTER] = "M19.5 31.5h5v5h-5z", [SIM_BOTTOM_MIDDLE] = "M19.5 63h5v5h-5z",
		[SIM_TOP_LEFT] = "M0 0h5v5h-5z", [SIM_TOP_RIGHT] = "M39 0h5v5h-5z",
		[SIM_BOTTOM_LEFT] = "M0 63h5v5h-5z", [SIM_BOTTOM_RIGHT] = "M39 63h5v5h-5z",
		[SIM_TOP_HALF] = "M42 0h-19v5h14z", [SIM_BOTTOM_HALF] = "M42 68h-19v-5h14z",
	};

	for (unsigned int i = 0; i < SIM_PIECES; i++)
		if (has_piece(cell->pieces, i) && has_piece(cell->lit_pieces, i) == lit)
			fputs(shapes[i], out);
}

static void draw_segments(FILE *out, const struct cell *cell, bool lit)
{
	static const char *const shapes[SIM_SEGMENTS] = {
		"M2 0h40l-5 5h-30z", "M44 2v31l-5-3v-23z", "M44 35v31l-5-5v-23z",
		"M2 68h40l-5-5h-30z", "M0 35v31l5-5v-23z", "M0 2v31l5-3v-23z",
		"M2 34l4-2.5h13l2 2.5-2 2.5h-13z", "M42 34l-4-2.5h-13l-2 2.5 2 2.5h13z",
		"M7 7h3l8 17v6h-2l-9-18z", "M20 7h4v23l-2 2-2-2z", "M37 7h-3l-8 17v6h2l9-18z",
		"M7 61h3l8-17v-6h-2l-9 18z", "M20 61h4v-23l-2-2-2 2z", "M37 61h-3l-8-17v-6h2l9 18z",
	};
	unsigned int segments = as_fourteen(cell, lit ? cell->lit : ~cell->lit);

	for (unsigned int i = 0; i < SIM_SEGMENTS; i++)
		if (segments >> i & 1)
			fputs(shortened(cell, i) ?: shapes[i], out);
	draw_pieces(out, cell, lit);
	if (lit && cell->point)
		fputs("M52 62h6v6h-6z", out);
	if (lit && cell->colon)
		fputs("M53 18h6v6h-6zM53 44h6v6h-6z", out);
}

static unsigned int cell_left(unsigned int x)
{
	return MARGIN + DOT + x * CELL_WIDTH;
}

static unsigned int row_top(unsigned int y)
{
	return MARGIN - 5 + y * ROW_HEIGHT;
}

static void draw_cells(FILE *out, const struct tube *tube, bool lit)
{
	for (unsigned int y = 0; y < tube->row_count; y++) {
		for (unsigned int x = 0; x < tube->rows[y].count; x++) {
			const struct cell *cell = &tube->rows[y].cells[x];

			fprintf(out, "<path transform='translate(%u %u)' d='", cell_left(x),
				row_top(y));
			(cell->segments ? draw_segments : draw_dots)(out, cell, lit);
			fputs("'/>\n", out);
		}
	}
}

static void draw_icons(FILE *out, const struct tube *tube, bool lit)
{
	unsigned int x, y, top = tube->row_count * ROW_HEIGHT + MARGIN;

	for (unsigned int i = 0; i < tube->icon_count; i++) {
		if (tube->icons[i].lit != lit)
			continue;

		y = top + place_icon(tube, i, &x) * ICON_HEIGHT;
		fprintf(out, "<text x='%u' y='%u' font-family='monospace' font-size='14'>", x, y);
		for (const char *c = tube->icons[i].name; *c; c++)
			fprintf(out, strchr("<>&", *c) ? "&#%d;" : "%c", *c);
		fputs("</text>\n", out);
	}
}

static void draw_filaments(FILE *out, const struct tube *tube)
{
	unsigned int width = tube_width(tube), height = tube->row_count * ROW_HEIGHT;

	fprintf(out, "<path d='M%d 20h%u v%u h-%u z' fill='url(#mesh)' opacity='.4'/>\n",
		MARGIN, width - 2 * MARGIN, height - 6, width - 2 * MARGIN);
	for (unsigned int y = MARGIN + 4; y < height + DOT; y += ROW_HEIGHT / 4 + 2)
		fprintf(out, "<path d='M16 %uH%u' stroke='#8a5a3c99' stroke-width='.7'/>\n",
			y, width - 16);
	fprintf(out, "<path d='M14 26h4v%uh-4zM%u 26h4v%uh-4z' fill='#39464a'/>\n",
		height - 18, width - 18, height - 18);
}

static void draw_unlit(FILE *out, const struct tube *tube)
{
	fprintf(out, "<rect x='1' y='1' width='%u' height='%u' rx='12' fill='url(#glass)' %s/>\n",
		tube_width(tube) - 2, tube_height(tube) - 2, "stroke='#46575c' stroke-width='2'");
	fputs("<g fill='#152525'>\n", out);
	draw_cells(out, tube, false);
	draw_icons(out, tube, false);
	fputs("</g>\n", out);
}

static double opacity(const struct tube *tube)
{
	return 0.4 + 0.006 * tube->brightness;
}

static void draw_tube(FILE *out, const struct tube *tube, unsigned int top)
{
	fprintf(out, "<g transform='translate(0 %u)'>\n", top);
	draw_unlit(out, tube);
	fprintf(out, "<g " PHOSPHOR " opacity='%.2f'>\n", opacity(tube));
	draw_cells(out, tube, true);
	draw_icons(out, tube, true);
	fputs("</g>\n", out);
	draw_filaments(out, tube);
	fputs("</g>\n", out);
}

static void begin_picture(FILE *out, unsigned int width, unsigned int height)
{
	fprintf(out, "<svg xmlns='http://www.w3.org/2000/svg' width='%u' height='%u'>\n%s",
		width, height, definitions);
}

void draw_svg(FILE *out, const struct scene *scene)
{
	const struct tube *tube, *end = scene->tubes + scene->count;
	unsigned int width = 0, height = 0, top = 0;

	for (tube = scene->tubes; tube < end; tube++) {
		width = tube_width(tube) > width ? tube_width(tube) : width;
		height += tube_height(tube) + DOT;
	}

	begin_picture(out, width, height - DOT);
	for (tube = scene->tubes; tube < end; top += tube_height(tube++) + DOT)
		draw_tube(out, tube, top);
	fputs("</svg>\n", out);
}

/* The number of a cell's shape, which is drawn only the first time that it occurs. */
static unsigned int define_shape(FILE *out, const struct cell *cell)
{
	static unsigned int count;
	static struct cell *shapes;

	for (unsigned int i = 0; i < count; i++)
		if (same_cell(&shapes[i], cell))
			return i;

	shapes = reallocarray(shapes, count + 1, sizeof(*shapes));
	if (!shapes)
		err(EXIT_FAILURE, "cannot draw");
	shapes[count] = *cell;

	fprintf(out, "<defs><path id='s%u' d='", count);
	(cell->segments ? draw_segments : draw_dots)(out, cell, true);
	fputs("'/></defs>", out);
	return count++;
}

static void use_shapes(FILE *out, const struct tube *tube)
{
	for (unsigned int y = 0; y < tube->row_count; y++) {
		for (unsigned int x = 0; x < tube->rows[y].count; x++) {
			const struct cell *cell = &tube->rows[y].cells[x];

			if (cell->lit || cell->extras || cell->lit_pieces || cell->point ||
			    cell->colon)
				fprintf(out, "<use href='#s%u' x='%u' y='%u'/>",
					define_shape(out, cell), cell_left(x), row_top(y));
		}
	}
}

/* A viewer that cannot animate shows the first frame. */
static void draw_frame(FILE *out, const struct film *film, unsigned int index)
{
	const struct frame *frame = &film->frames[index];
	unsigned int end = index + 1 < film->count ? frame[1].at : film->length;

	fprintf(out, "<g display='%s' opacity='%.2f'>", index ? "none" : "inline",
		opacity(&frame->tube));
	fprintf(out, "<animate attributeName='display' values='none;inline;none' %s",
		"calcMode='discrete' repeatCount='indefinite'");
	fprintf(out, " dur='%ums' keyTimes='0;%.5f;%.5f'/>", film->length,
		(double)frame->at / film->length, (double)end / film->length);
	use_shapes(out, &frame->tube);
	draw_icons(out, &frame->tube, true);
	fputs("</g>\n", out);
}

void draw_film(FILE *out, const struct film *film)
{
	struct tube dark = film->frames[0].tube;

	for (unsigned int y = 0; y < dark.row_count; y++) {
		for (unsigned int x = 0; x < dark.rows[y].count; x++) {
			dark.rows[y].cells[x].lit = 0;
			dark.rows[y].cells[x].lit_pieces = 0;
		}
	}
	for (unsigned int i = 0; i < dark.icon_count; i++)
		dark.icons[i].lit = false;

	begin_picture(out, tube_width(&dark), tube_height(&dark));
	draw_unlit(out, &dark);
	fputs("<g " PHOSPHOR ">\n", out);
	for (unsigned int i = 0; i < film->count; i++)
		draw_frame(out, film, i);
	fputs("</g>\n", out);
	draw_filaments(out, &dark);
	fputs("</svg>\n", out);
}
