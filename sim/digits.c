// SPDX-License-Identifier: GPL-2.0-only
/* The words that wire a segment tube cell by cell, and the nodes that tell the driver of it. */
#include <linux/string.h>

#include "sim.h"

#define SEGMENT_BITS	24
/* Enough for 14 pairs, or for 7 pieces with their masks */
#define LIST_SIZE	128

static int set_part(struct sim_tube *tube, struct sim_part *part, u32 grid, u32 anode)
{
	if (tube->chip->rows || (part->anodes && part->grid != grid))
		return -EINVAL;
	if (grid >= tube->chip->grids || anode >= SEGMENT_BITS)
		return -ERANGE;

	part->grid = grid;
	part->anodes |= BIT(anode);
	return 0;
}

/* "GRID,BIT..." */
int sim_add_digit(struct sim_tube *tube, char *value)
{
	struct sim_digits *digits = &tube->board.digits;
	u32 numbers[1 + SIM_SEGMENTS];
	int i, err = 0, count = sim_parse_list(value, numbers, ARRAY_SIZE(numbers)) - 1;
	struct sim_digit *digit;

	if (count != SIM_SEGMENTS && count != SIM_SEGMENTS / 2)
		return -EINVAL;
	if (digits->count == SIM_DIGITS)
		return -E2BIG;

	digit = &digits->digit[digits->count++];
	digit->segments = count;
	for (i = 0; !err && i < count; i++)
		err = set_part(tube, &digit->part[i], numbers[0], numbers[1 + i]);
	return err;
}

/* "NAME,BIT", for the last cell and on its grid */
int sim_add_piece(struct sim_tube *tube, char *value)
{
	struct sim_digits *digits = &tube->board.digits;
	int piece = match_string(sim_piece_names, SIM_PIECES, strsep(&value, ","));
	struct sim_part *parts;
	u32 anode;

	if (!digits->count || piece < 0 || !value || kstrtou32(value, 0, &anode))
		return -EINVAL;

	parts = digits->digit[digits->count - 1].part;
	return set_part(tube, &parts[SIM_SEGMENTS + piece], parts[0].grid, anode);
}

/* A list of grids, each of which gets a cell like the last one, but for its point and colon */
int sim_repeat_digit(struct sim_tube *tube, char *value)
{
	struct sim_digits *digits = &tube->board.digits;
	u32 grids[SIM_GRIDS];
	int i, part, count = sim_parse_list(value, grids, SIM_GRIDS);

	if (!digits->count || count < 0)
		return -EINVAL;
	if (digits->count + count > SIM_DIGITS)
		return -E2BIG;

	for (i = 0; i < count; i++) {
		struct sim_digit *digit = &digits->digit[digits->count++];

		if (grids[i] >= tube->chip->grids)
			return -ERANGE;
		digit->segments = digit[-1].segments;
		for (part = 0; part < SIM_POINT; part++) {
			digit->part[part].grid = grids[i];
			digit->part[part].anodes = digit[-1].part[part].anodes;
		}
	}
	return 0;
}

/* "CELL,GRID,BIT", with the cell counted from 1 */
static int add_mark(struct sim_tube *tube, const char *value, unsigned int part)
{
	struct sim_digits *digits = &tube->board.digits;
	u32 numbers[3];

	if (sim_parse_list(value, numbers, ARRAY_SIZE(numbers)) != ARRAY_SIZE(numbers))
		return -EINVAL;
	if (!numbers[0] || numbers[0] > digits->count)
		return -ERANGE;

	return set_part(tube, &digits->digit[numbers[0] - 1].part[part], numbers[1], numbers[2]);
}

int sim_add_point(struct sim_tube *tube, char *value)
{
	return add_mark(tube, value, SIM_POINT);
}

int sim_add_colon(struct sim_tube *tube, char *value)
{
	return add_mark(tube, value, SIM_COLON);
}

int sim_set_first_row(struct sim_tube *tube, char *value)
{
	return kstrtouint(value, 0, &tube->board.digits.second_row);
}

/* From the words that make all cells alike */
static void add_alike(struct sim_board *board)
{
	unsigned int cell, i;

	board->digits.count = board->cells;
	for (cell = 0; cell < board->cells; cell++) {
		struct sim_digit *digit = &board->digits.digit[cell];
		u32 grid = board->grid[cell];

		digit->segments = board->segments;
		for (i = 0; i < board->segments; i++)
			digit->part[i] = (struct sim_part){ grid, BIT(board->segment[i]) };
		digit->part[SIM_POINT] = (struct sim_part){ grid, board->points[grid] };
		digit->part[SIM_COLON] = (struct sim_part){ grid, board->colons[grid] };
	}
}

static __printf(4, 5) int describe(struct sim_tube *tube, const char *node, const char *name,
				   const char *format, ...)
{
	char path[2 * SIM_NAME], *value;
	va_list arguments;

	va_start(arguments, format);
	value = devm_kvasprintf(tube->dev, GFP_KERNEL, format, arguments);
	va_end(arguments);
	if (!value)
		return -ENOMEM;
	if (!*value)
		return 0;

	snprintf(path, sizeof(path), "%s%s", node, name);
	return sim_set_property(tube, path, value + (*value == ','));
}

/* Adds ",GRID,BIT" to @list for each anode of @part, and ",MASK" unless that is 0. */
static void list_part(char *list, const struct sim_part *part, u32 mask)
{
	size_t length = strlen(list);
	u32 anodes;

	for (anodes = part->anodes; anodes; anodes &= anodes - 1) {
		length += scnprintf(list + length, LIST_SIZE - length, ",%u,%d", part->grid,
				    ffs(anodes) - 1);
		if (mask)
			length += scnprintf(list + length, LIST_SIZE - length, ",%u", mask);
	}
}

/* A piece is lit with the segments that touch it. Pieces that are joined make one entry. */
static void list_extras(char *list, const struct sim_digit *digit)
{
	static const u16 touching[SIM_PIECES] = {
		[SIM_TOP_LEFT] = 0x0121, [SIM_TOP_RIGHT] = 0x0403, [SIM_BOTTOM_LEFT] = 0x0818,
		[SIM_BOTTOM_RIGHT] = 0x200c, [SIM_BOTTOM_MIDDLE] = 0x1008,
		[SIM_TOP_HALF] = 0x0001, [SIM_BOTTOM_HALF] = 0x0008,
	};
	const struct sim_part *pieces = &digit->part[SIM_SEGMENTS];
	u32 anode, piece, mask, grid = digit->part[0].grid;

	for (anode = 0; anode < SEGMENT_BITS; anode++) {
		for (mask = 0, piece = 0; piece < SIM_PIECES; piece++)
			if (pieces[piece].anodes & BIT(anode))
				mask |= touching[piece] & (BIT(digit->segments) - 1);
		if (mask)
			list_part(list, &(struct sim_part){ grid, BIT(anode) }, mask);
	}
}

static int describe_digit(struct sim_tube *tube, const struct sim_digit *digit, unsigned int reg)
{
	static const char *const names[] = {
		"segments", "center-segments", "extra-segments", "dot-segments", "colon-segments",
	};
	char node[SIM_NAME], lists[ARRAY_SIZE(names)][LIST_SIZE] = {};
	int i, err;

	for (i = 0; i < digit->segments; i++)
		list_part(lists[0], &digit->part[i], 0);
	list_part(lists[1], &digit->part[SIM_SEGMENTS + SIM_CENTER], 0);
	list_extras(lists[2], digit);
	list_part(lists[3], &digit->part[SIM_POINT], 0);
	list_part(lists[4], &digit->part[SIM_COLON], 0);

	snprintf(node, sizeof(node), "digits/digit@%x/", reg);
	err = describe(tube, node, "reg", "%u", reg);
	for (i = 0; !err && i < ARRAY_SIZE(names); i++)
		err = describe(tube, node, names[i], "%s", lists[i]);
	return err;
}

static int describe_icon(struct sim_tube *tube, const struct sim_icon *icon)
{
	char node[SIM_NAME];
	int err;

	snprintf(node, sizeof(node), "leds/led@%x,%x/", icon->grid, icon->anode);
	err = describe(tube, node, "reg", "%u,%u", icon->grid, icon->anode);
	if (err)
		return err;
	return describe(tube, node, "function", "%s", icon->name);
}

static int describe_tube(struct sim_tube *tube)
{
	const struct sim_board *board = &tube->board;
	unsigned int row, i;
	int err = 0;

	if (board->rows > 1) {
		err = describe(tube, "", "display-height-chars", "%u", board->rows);
		if (!err)
			err = describe(tube, "", "display-width-chars", "%u", board->cells);
	}
	for (row = 0; row < board->rows; row++)
		for (i = 0; !err && i < sim_glass_cells(tube, row); i++)
			err = describe_digit(tube, sim_glass_digit(tube, row, i),
					     row * board->cells + i);
	for (i = 0; !err && i < board->icons; i++)
		err = describe_icon(tube, &board->icon[i]);
	return err;
}

/* To be called after the last word of a description. */
int sim_finish_digits(struct sim_tube *tube)
{
	struct sim_board *board = &tube->board;
	struct sim_digits *digits = &board->digits;

	if (!digits->count && board->segments)
		add_alike(board);
	if (!digits->count)
		return 0;

	board->rows = 1 + !!digits->second_row;
	board->cells = max(digits->second_row, digits->count - digits->second_row);
	if (digits->second_row >= digits->count || board->cells > SIM_GRIDS) {
		dev_err(tube->dev, "a row has 1 to %d cells\n", SIM_GRIDS);
		return -ERANGE;
	}

	/* Whoever borrows a spidev device brings a description. */
	if (!board->described || !strcmp(board->modalias, SIM_SPIDEV_MODALIAS))
		return 0;
	return describe_tube(tube);
}
