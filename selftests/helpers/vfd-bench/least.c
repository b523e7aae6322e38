// SPDX-License-Identifier: GPL-2.0-only
/*
 * The least bus time in which the datasheet lets one content of the RAM become
 * another. It knows none of the driver's rules: it tries every choice of frames.
 */
#include <err.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "bench.h"

static const struct chip chips[] = {
	{
		.name = "pt6302", .codes_command = 0x10, .addresses = 16, .bytes_per_cell = 1,
		.wraps = true, .has_glyphs = true,
		.setup = 300, .byte = 8000, .gap = 8000, .glyph_gap = 300, .hold = 16000,
	}, {
		.name = "pt6315", .codes_command = 0xc0, .addresses = 36, .bytes_per_cell = 3,
		.byte = 8000, .hold = 1000,
	},
};

const struct chip *chip_named(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
		if (!strcmp(chips[i].name, name))
			return &chips[i];
	errx(EXIT_FAILURE, "no timing for the %s", name);
}

/* A command, then @count addresses of @width bytes each. */
static long long frame_time(const struct chip *chip, unsigned int count, unsigned int width)
{
	long long address = chip->gap + width * chip->byte + (width - 1) * chip->glyph_gap;

	return chip->setup + chip->byte + count * address + chip->hold;
}

/* No frame runs on from the address before @origin to @origin. */
static long long least_from(const struct chip *chip, const bool *changed, unsigned int size,
			    unsigned int width, unsigned int origin)
{
	/* For each n, the least time that puts the first n addresses right. */
	long long least[MAX_CODES + 1] = { 0 };

	for (unsigned int end = 1; end <= size; end++) {
		least[end] = changed[(origin + end - 1) % size] ? LLONG_MAX : least[end - 1];
		for (unsigned int start = 0; start < end; start++)
			least[end] = MIN(least[end],
					 least[start] + frame_time(chip, end - start, width));
	}
	return least[size];
}

bool glyph_changed(const struct ram *before, const struct ram *after, unsigned int slot)
{
	return memcmp(before->glyphs[slot], after->glyphs[slot], sizeof(after->glyphs[slot]));
}

long long least_time(const struct chip *chip, const struct ram *before, const struct ram *after)
{
	long long least = LLONG_MAX;
	bool changed[MAX_CODES];

	for (unsigned int i = 0; i < chip->addresses; i++)
		changed[i] = before->codes[i] != after->codes[i];
	for (unsigned int origin = 0; origin < (chip->wraps ? chip->addresses : 1); origin++) {
		long long time = least_from(chip, changed, chip->addresses, 1, origin);

		least = MIN(least, time);
	}

	for (unsigned int slot = 0; slot < SLOTS; slot++)
		changed[slot] = glyph_changed(before, after, slot);
	return least + least_from(chip, changed, SLOTS, COLUMNS, 0);
}
