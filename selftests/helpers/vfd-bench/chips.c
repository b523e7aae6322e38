// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chips at their fastest clock. Like the emulator, this takes the PT6301's
 * opcodes and timing on trust, and the PT6315's timing for its relatives. Half a
 * clock passes between any bytes, which is gap enough within a PT6302's glyph.
 */
#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "bench.h"

#define PT6302_TIMING	.setup = 300, .byte = 8000, .gap = 8000, .hold = 16000
#define PT6315_TIMING	.byte = 8000, .hold = 1000

static const struct chip chips[] = {
	{
		.name = "pt6302", .startup = "40,60,57,10 20*16,30 00*16,70",
		.ram[CODES] = { 0x10, 16, 1, WRAPPING, 0 },
		.ram[GLYPHS] = { 0x20, 8, COLUMNS, RISING, 0 },
		.bytes_per_cell = 1, PT6302_TIMING,
	}, {
		.name = "pt6301", .startup = "50 f0,10 20*20,90 20*20,30 00*20,b0 00*20,70",
		.ram[CODES] = { 0x10, 20, 1, FROM_ZERO, 0 },
		.ram[GLYPHS] = { 0x20, 16, COLUMNS, FROM_ZERO, 0 },
		.bytes_per_cell = 1, PT6302_TIMING,
	}, {
		.name = "8-md-06inkm", .startup = "e0 07,e4 f0,20 20*8,40 00*40,e8",
		.ram[CODES] = { 0x20, 8, 1, RISING, 0 },
		.ram[GLYPHS] = { 0x40, 8, COLUMNS, RISING, 2000 },
		.bytes_per_cell = 1, .setup = 1000, .byte = 16000, .gap = 2000, .hold = 1000,
	}, {
		.name = "pt6315", .startup = "40,c0 00*36,04,8f",
		.ram[CODES] = { 0xc0, 36, 1, RISING, 0 },
		.bytes_per_cell = 3, PT6315_TIMING,
	}, {
		.name = "pt6311", .startup = "40,c0 00*48,0b,8f",
		.ram[CODES] = { 0xc0, 48, 1, RISING, 0 },
		.bytes_per_cell = 3, PT6315_TIMING,
	}, {
		.name = "pt6312", .startup = "40,c0 00*22,04,8f",
		.ram[CODES] = { 0xc0, 22, 1, RISING, 0 },
		.bytes_per_cell = 2, PT6315_TIMING,
	}, {
		.name = "pt6314", .startup = "f8 38,f8 06,f8 01,f8 0c", .dialect = PT6314,
		.ram[CODES] = { 0x80, 24, 1, RISING, 0 },
		.ram[GLYPHS] = { 0x40, 8, COLUMNS, RISING, 0 },
		.bytes_per_cell = 1, .setup = 150, .byte = 4000, .gap = 1000, .hold = 750,
	}, {
		.name = "m66004", .dialect = M66004,
		.startup = "7 f f6 f5 e0 20*16 80 81 82 83 84 85 86 87 88 89 8a 8b 8c 8d 8e 8f f1",
		.ram[CODES] = { 0xe0, 16, 1, WRAPPING, 0 },
		.ram[GLYPHS] = { 0xfc, 16, COLUMNS, RISING, 14000 },
		.bytes_per_cell = 1, .byte = 4000, .gap = 14000, .hold = 14000,
	},
};

const struct chip *chip_named(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
		if (!strcmp(chips[i].name, name))
			return &chips[i];
	errx(EXIT_FAILURE, "no timing for the %s", name);
}

bool has_dots(const struct chip *chip)
{
	return chip->ram[GLYPHS].width == COLUMNS;
}
