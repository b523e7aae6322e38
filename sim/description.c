// SPDX-License-Identifier: GPL-2.0-only
/* Reads the description of a tube: "NAME PANEL [setting...] [+property...] [-property...]". */
#include <linux/ctype.h>
#include <linux/string.h>

#include "sim.h"

#define SEGMENT_BITS	24

const char *const sim_pin_names[SIM_PINS] = { "reset", "vdd", "vdisp", "enable" };

static int parse_below(const char *text, u32 *values, unsigned int max, u32 limit)
{
	int i, count = sim_parse_list(text, values, max);

	for (i = 0; i < count; i++)
		if (values[i] >= limit)
			return -ERANGE;
	return count;
}

static int parse_between(const char *text, u32 *value, u32 least, u32 most)
{
	return kstrtou32(text, 0, value) ?: (*value < least || *value > most ? -ERANGE : 0);
}

static int set_grids(struct sim_tube *tube, char *value)
{
	int count = parse_below(value, tube->board.grid, SIM_GRIDS, tube->chip->grids);

	tube->board.cells = max(count, 0);
	return min(count, 0);
}

static int set_cells(struct sim_tube *tube, char *value)
{
	struct sim_board *board = &tube->board;
	unsigned int i;

	for (i = 0; i < SIM_GRIDS; i++)
		board->grid[i] = i;
	return parse_between(value, &board->cells, 1, tube->chip->grids) ?:
	       sim_set_property(tube, "display-width-chars", value);
}

static int set_rows(struct sim_tube *tube, char *value)
{
	return parse_between(value, &tube->board.rows, 1, tube->chip->rows ?: 1);
}

static int set_segments(struct sim_tube *tube, char *value)
{
	int count = parse_below(value, tube->board.segment, SIM_SEGMENTS, SEGMENT_BITS);

	if (tube->chip->rom || (count != SIM_SEGMENTS && count != SIM_SEGMENTS / 2))
		return -EINVAL;

	tube->board.segments = count;
	return 0;
}

static int set_marks(struct sim_tube *tube, const char *value, u32 *marks)
{
	u32 pairs[2 * SIM_GRIDS];
	int i, count = parse_below(value, pairs, ARRAY_SIZE(pairs), SEGMENT_BITS);

	if (tube->chip->rows || count < 0 || count % 2)
		return -EINVAL;

	memset32(marks, 0, SIM_GRIDS);
	for (i = 0; i < count; i += 2) {
		if (pairs[i] >= tube->chip->grids)
			return -ERANGE;
		marks[pairs[i]] |= BIT(pairs[i + 1]);
	}
	return 0;
}

static int set_points(struct sim_tube *tube, char *value)
{
	return set_marks(tube, value, tube->board.points);
}

static int set_colons(struct sim_tube *tube, char *value)
{
	return set_marks(tube, value, tube->board.colons);
}

/* "GRID,BIT,NAME". Further names are for the bits that follow; an empty one skips a bit. */
static int add_icons(struct sim_tube *tube, char *value)
{
	struct sim_board *board = &tube->board;
	unsigned int grid, anode;
	int start = 0;

	if (sscanf(value, "%u,%u,%n", &grid, &anode, &start) != 2 || !start || !value[start])
		return -EINVAL;

	for (value += start; value; anode++) {
		struct sim_icon *icon = &board->icon[board->icons];
		const char *name = strsep(&value, ",");

		if (!*name)
			continue;
		if (board->icons == SIM_ICONS || strscpy(icon->name, name, SIM_NAME) < 0)
			return -E2BIG;
		if (grid >= tube->chip->grids || anode >= SIM_ROWS * SIM_ROW_B)
			return -ERANGE;

		icon->grid = grid;
		icon->anode = anode;
		board->icons++;
	}
	return 0;
}

static int set_driver(struct sim_tube *tube, char *value)
{
	const char *modalias = strcmp(value, "spidev") ? value : SIM_SPIDEV_MODALIAS;

	return strscpy(tube->board.modalias, modalias, SPI_NAME_SIZE) > 0 ? 0 : -EINVAL;
}

static int set_seed(struct sim_tube *tube, char *value)
{
	return parse_between(value, &tube->board.seed, 1, U32_MAX);
}

static int set_slow(struct sim_tube *tube, char *value)
{
	return parse_between(value, &tube->board.slow, 1, U32_MAX);
}

static int set_tube_grids(struct sim_tube *tube, char *value)
{
	return parse_between(value, &tube->board.tube_grids, 1, tube->chip->grids);
}

static int set_controller(struct sim_tube *tube, char *value)
{
	static const char *const names[] = {
		[SIM_PLAIN] = "plain", [SIM_LIKE_SPI_GPIO] = "spi-gpio", [SIM_LIKE_DW] = "dw",
		[SIM_NO_CONTROLLER] = "none",
	};
	int controller = match_string(names, ARRAY_SIZE(names), value);

	if (controller < 0)
		return controller;
	/* Only a device tree can put another driver's controller on the pins. */
	if (controller == SIM_NO_CONTROLLER && !tube->dev->of_node)
		return -EOPNOTSUPP;

	tube->board.controller = controller;
	return 0;
}

static int set_enable_supply(struct sim_tube *tube, const char *value)
{
	if (strcmp(value, "vdd") && strcmp(value, "vdisp"))
		return -EINVAL;

	tube->board.wiring[SIM_ENABLE] = SIM_WIRED;
	tube->board.enable_supply = value;
	return 0;
}

static const struct {
	const char *name;
	int (*set)(struct sim_tube *tube, char *value);
} settings[] = {
	{ "cells", set_cells }, { "grids", set_grids }, { "rows", set_rows },
	{ "segments", set_segments }, { "dots", set_points }, { "colons", set_colons },
	{ "icon", add_icons }, { "driver", set_driver }, { "seed", set_seed }, { "slow", set_slow },
	{ "tube-grids", set_tube_grids }, { "controller", set_controller },
	{ "digit", sim_add_digit }, { "piece", sim_add_piece }, { "repeat", sim_repeat_digit },
	{ "dot", sim_add_point }, { "colon", sim_add_colon }, { "first-row", sim_set_first_row },
};

static const struct {
	const char *name;
	size_t offset;
} flags[] = {
	{ "described", offsetof(struct sim_board, described) },
	{ "running", offsetof(struct sim_board, running) },
	{ "suspend-cuts-power", offsetof(struct sim_board, suspend_cuts_power) },
	{ "console", offsetof(struct sim_board, console) },
	{ "lsb-first", offsetof(struct sim_board, lsb_first) },
	{ "word-delay", offsetof(struct sim_board, word_delay) },
	{ "tx-only", offsetof(struct sim_board, tx_only) },
	{ "instant", offsetof(struct sim_board, instant) },
	{ "neighbour", offsetof(struct sim_board, neighbour) },
	{ "slow-reset", offsetof(struct sim_board, slow_reset) },
	{ "back-feed", offsetof(struct sim_board, back_feed) },
	{ "joined", offsetof(struct sim_board, joined) },
	{ "any-speed", offsetof(struct sim_board, any_speed) },
};

static int wire(struct sim_tube *tube, enum sim_pin pin, const char *value)
{
	static const char *const ways[] = {
		[SIM_MISSING] = "", [SIM_WIRED] = "", [SIM_DEFERRED] = "deferred",
		[SIM_ALWAYS_ON] = "always-on", [SIM_SHARED] = "shared",
	};
	int way = value ? match_string(ways, ARRAY_SIZE(ways), value) : SIM_WIRED;
	bool supply = pin == SIM_VDD || pin == SIM_VDISP;

	if (way <= SIM_MISSING || (way > SIM_DEFERRED && !supply))
		return -EINVAL;
	/* Only a device tree can promise a regulator that does not exist yet. */
	if (way == SIM_DEFERRED && supply && !tube->dev->of_node)
		return -EOPNOTSUPP;

	tube->board.wiring[pin] = way;
	return 0;
}

static int take_word(struct sim_tube *tube, const char *key, char *value)
{
	int i = match_string(sim_pin_names, SIM_PINS, key);

	if (i == SIM_ENABLE && value)
		return set_enable_supply(tube, value);
	if (i >= 0)
		return wire(tube, i, value);
	if (*key == '+' && key[1])
		return sim_set_property(tube, key + 1, value);
	if (*key == '-' && !value)
		return sim_drop_property(tube, key + 1);

	for (i = 0; value && i < ARRAY_SIZE(settings); i++)
		if (!strcmp(key, settings[i].name))
			return settings[i].set(tube, value);

	for (i = 0; !value && i < ARRAY_SIZE(flags); i++) {
		if (!strcmp(key, flags[i].name)) {
			*(bool *)((char *)&tube->board + flags[i].offset) = true;
			return 0;
		}
	}
	return -EINVAL;
}

static int take_words(struct sim_tube *tube, char *text)
{
	char *key, *value;
	int err;

	while ((value = sim_next_word(&text))) {
		key = strsep(&value, "=");
		err = take_word(tube, key, value);
		if (err) {
			dev_err(tube->dev, "bad setting '%s%s%s'\n", key, value ? "=" : "",
				value ?: "");
			return err;
		}
	}
	return 0;
}

static int take_name(struct sim_tube *tube, const char *name)
{
	const char *c = name;

	while (isalnum(*c) || *c == '-' || *c == '_')
		c++;
	if (!*c && strscpy(tube->board.name, name, SIM_NAME) > 0)
		return 0;

	dev_err(tube->dev, "a name is 1 to %d letters, digits, - and _\n", SIM_NAME - 1);
	return -EINVAL;
}

static int take_panel(struct sim_tube *tube, const char *name)
{
	const struct sim_panel *panel;
	unsigned int i;
	char *words;

	for (i = 0; (panel = sim_panel(i)); i++) {
		if (strcmp(name, panel->name))
			continue;

		tube->chip = panel->chip;
		strscpy(tube->board.modalias, panel->chip->name, SPI_NAME_SIZE);
		words = devm_kasprintf(tube->dev, GFP_KERNEL, "%s %s", panel->hardware,
				       panel->properties ?: "");
		return words ? take_words(tube, words) : -ENOMEM;
	}

	dev_err(tube->dev, "no panel is called '%s'\n", name);
	return -EINVAL;
}

int sim_describe(struct sim_tube *tube, const char *description)
{
	char *text = devm_kstrdup(tube->dev, description, GFP_KERNEL);
	int err;

	if (!text)
		return -ENOMEM;

	INIT_LIST_HEAD(&tube->board.nodes);
	tube->board.rows = 1;
	tube->board.slow = 1;
	err = take_name(tube, sim_next_word(&text) ?: "");
	if (err)
		return err;

	err = take_panel(tube, sim_next_word(&text) ?: "");
	if (!err)
		err = take_words(tube, text);
	if (!err)
		err = sim_finish_digits(tube);
	return err;
}
