/* SPDX-License-Identifier: GPL-2.0-only */
/* All times are in nanoseconds. */
#ifndef BENCH_H
#define BENCH_H

#include <stdbool.h>
#include <stddef.h>

#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))

#define MAX_CODES	36
#define SLOTS		8
#define COLUMNS		5
#define MAX_TEXT	256
/* A byte of RAM that was never written. */
#define UNDEFINED	(-1)

/* From the datasheet, at its fastest clock. */
struct chip {
	const char *name;
	unsigned char codes_command;
	unsigned int addresses, bytes_per_cell;
	bool wraps, has_glyphs;
	long long setup, byte, gap, glyph_gap, hold;
};

struct ram {
	int codes[MAX_CODES];
	int glyphs[SLOTS][COLUMNS];
};

/* An emulated tube, seen through its open files. */
struct tube {
	const struct chip *chip;
	unsigned int cells;
	int state, counters, frames, text, dots, control;
};

/* What crossed the wire. @span runs from the first frame's start to the last one's end. */
struct traffic {
	long long bus, span, first_edge;
};

/* @line makes the text of one write; @period is that of the writes, or of the scroll. */
struct workload {
	const char *name;
	void (*line)(char *text, unsigned int index, const struct tube *tube);
	long long period;
};

long long now(void);

const struct workload *workload_named(const char *name);

const struct chip *chip_named(const char *name);
bool glyph_changed(const struct ram *before, const struct ram *after, unsigned int slot);
long long least_time(const struct chip *chip, const struct ram *before, const struct ram *after);

void tube_open(struct tube *tube, const char *folder);
void tube_read_ram(const struct tube *tube, struct ram *ram);
struct traffic tube_take_traffic(const struct tube *tube);
void tube_expect_text(const struct tube *tube, const char *text);
void tube_expect_alike(const struct tube *tube, const struct tube *other);
const char *next_character(const char *text);

int baseline_open(const char *device, const struct tube *tube);
long long baseline_update(int fd, const struct tube *tube, const struct ram *before,
			  const struct ram *after);

#endif
