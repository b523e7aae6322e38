// SPDX-License-Identifier: GPL-2.0-only
/* What someone who looks at the tube sees. */
#include <linux/ktime.h>
#include <linux/map_to_7segment.h>

#include "sim.h"

#define FIRST_USER_GLYPH	0xe000

#define DEGREE_SIGN	0xb0
/* Segments a, b, f and g */
#define UPPER_RING	0x63

const char *const sim_lights_names[] = { "off", "normal", "all" };

static SEG7_DEFAULT_MAP(seven_segment_map);

unsigned int sim_glass_cells(const struct sim_tube *tube, unsigned int row)
{
	const struct sim_digits *digits = &tube->board.digits;

	if (!digits->second_row)
		return tube->board.cells;
	if (!row)
		return digits->second_row;
	return digits->count - digits->second_row;
}

/* Returns NULL for a dot matrix. */
const struct sim_digit *sim_glass_digit(const struct sim_tube *tube, unsigned int row,
					unsigned int cell)
{
	const struct sim_digits *digits = &tube->board.digits;

	if (!digits->count)
		return NULL;
	return &digits->digit[row * digits->second_row + cell];
}

bool sim_glass_is_lit(const struct sim_tube *tube, const struct sim_part *part)
{
	return tube->picture.cell[0][part->grid].anodes & part->anodes;
}

/* The lit segments of a cell, with segment a in bit 0 */
unsigned int sim_glass_segments(const struct sim_tube *tube, const struct sim_digit *digit)
{
	unsigned int i, segments = 0;

	for (i = 0; i < digit->segments; i++)
		segments |= sim_glass_is_lit(tube, &digit->part[i]) << i;
	return segments;
}

/* The lit punctuation after a cell */
const char *sim_glass_marks(const struct sim_tube *tube, const struct sim_digit *digit)
{
	static const char *const marks[2][2] = { { "", ":" }, { ".", ".:" } };
	bool point = sim_glass_is_lit(tube, &digit->part[SIM_POINT]);

	return marks[point][sim_glass_is_lit(tube, &digit->part[SIM_COLON])];
}

/* The lit anodes of a grid that are no part of the text */
u64 sim_glass_icons(const struct sim_tube *tube, unsigned int row, unsigned int grid)
{
	const struct sim_board *board = &tube->board;
	u64 anodes = tube->picture.cell[row][grid].anodes;
	unsigned int i, part;

	if (!board->digits.count) {
		for (i = 0; row < board->rows && i < board->cells; i++)
			if (board->grid[i] == grid)
				return anodes & ~SIM_ALL_DOTS;
		return anodes;
	}

	for (i = 0; anodes && i < board->digits.count; i++)
		for (part = 0; part < SIM_PARTS; part++)
			if (board->digits.digit[i].part[part].grid == grid)
				anodes &= ~(u64)board->digits.digit[i].part[part].anodes;
	return anodes;
}

static u32 read_seven_segments(unsigned int segments)
{
	static const char likeliest_first[] =
		" 0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-_abcdefghijklmnopqrstuvwxyz=\"'[]";
	const char *c;

	for (c = likeliest_first; *c; c++)
		if (map_to_seg7(&seven_segment_map, *c) == segments)
			return *c;
	return segments == UPPER_RING ? DEGREE_SIGN : SIM_NO_CHAR;
}

static u32 read_digit(const struct sim_tube *tube, const struct sim_digit *digit)
{
	unsigned int segments = sim_glass_segments(tube, digit);
	u32 character;

	if (digit->segments == SIM_SEGMENTS)
		character = sim_font_read_segments(segments);
	else
		character = read_seven_segments(segments);
	return character == SIM_NO_CHAR ? '?' : character;
}

static u32 read_dots(const struct sim_cell *cell)
{
	u32 character = cell->character ?: sim_font_read_dots(cell->anodes & SIM_ALL_DOTS);

	if (character == SIM_NO_CHAR && cell->slot >= 0)
		return FIRST_USER_GLYPH + cell->slot;
	return character;
}

static char *put_char(char *text, u32 character)
{
	static const u8 leads[] = { 0x00, 0xc0, 0xe0 };
	int more = (character >= 0x80) + (character >= 0x800);

	*text++ = leads[more] | character >> (6 * more);
	while (more--)
		*text++ = 0x80 | (character >> (6 * more) & 0x3f);
	return text;
}

/* Writes a row as UTF-8, without its trailing blanks, into SIM_TEXT bytes. */
void sim_glass_read(const struct sim_tube *tube, unsigned int row, char *text)
{
	char *at = text;
	unsigned int i;

	for (i = 0; i < sim_glass_cells(tube, row); i++) {
		const struct sim_digit *digit = sim_glass_digit(tube, row, i);

		if (digit) {
			at = put_char(at, read_digit(tube, digit));
			at += sprintf(at, "%s", sim_glass_marks(tube, digit));
		} else {
			at = put_char(at, read_dots(&tube->picture.cell[row][tube->board.grid[i]]));
		}
	}
	while (at > text && at[-1] == ' ')
		at--;
	*at = '\0';
}

static enum sim_lights visible_lights(const struct sim_tube *tube)
{
	if (!sim_is_powered(tube) || !tube->power.level[SIM_VDISP] || tube->regs.standby)
		return SIM_OFF;
	return tube->regs.lights;
}

static void look(struct sim_tube *tube, unsigned int row, unsigned int grid, struct sim_cell *cell)
{
	enum sim_lights lights = tube->next_picture.lights;

	*cell = (struct sim_cell){ .slot = -1 };
	if (lights == SIM_OFF || grid >= tube->regs.grids)
		return;

	if (lights == SIM_ALL)
		cell->anodes = tube->chip->segment_anodes ?:
			       BIT_ULL(SIM_DOTS + tube->chip->extras) - 1;
	else
		tube->chip->look(tube, row, grid, cell);
}

/* The same dots are the same picture, whichever RAM they come from. */
static bool look_alike(const struct sim_cell *a, const struct sim_cell *b)
{
	return a->anodes == b->anodes &&
	       ((a->anodes & SIM_ALL_DOTS) != SIM_HOLLOW_BOX || a->character == b->character);
}

static void record(struct sim_tube *tube)
{
	char top[SIM_TEXT], bottom[SIM_TEXT] = "";
	u64 now = ktime_get_ns();

	tube->count.pictures++;
	if (tube->picture.lights != SIM_NORMAL) {
		sim_log_add(&tube->history, "%llu (%s)\n", now,
			    sim_lights_names[tube->picture.lights]);
		return;
	}

	sim_glass_read(tube, 0, top);
	if (tube->board.rows > 1)
		sim_glass_read(tube, 1, bottom);
	sim_log_add(&tube->history, "%llu %s%s%s\n", now, top, tube->board.rows > 1 ? "|" : "",
		    bottom);
}

/* To be called after anything that may change the picture. */
void sim_glass_update(struct sim_tube *tube)
{
	struct sim_picture *next = &tube->next_picture;
	unsigned int row, grid;
	struct sim_cell *cell;
	int undefined = -1, held_grid = 0;
	bool changed;

	next->lights = visible_lights(tube);
	changed = next->lights != tube->picture.lights;
	for (row = 0; row < (tube->chip->rows ?: 1); row++) {
		for (grid = 0; grid < tube->chip->grids; grid++) {
			cell = &next->cell[row][grid];
			look(tube, row, grid, cell);
			changed |= !look_alike(cell, &tube->picture.cell[row][grid]);
			if (undefined < 0 && cell->undefined)
				undefined = grid;
			held_grid = held_grid ?: cell->held_grid;
		}
	}

	if (undefined >= 0 && !tube->lit_undefined)
		sim_violation(tube, "undefined", "grid %d is lit from RAM that was never written",
			      undefined);
	tube->lit_undefined = undefined >= 0;
	if (held_grid && !tube->holds_grid)
		sim_violation(tube, "grids", "grid %d is not scanned, and is driven as a segment",
			      held_grid);
	tube->holds_grid = held_grid;
	tube->picture = *next;
	if (changed)
		record(tube);
}
