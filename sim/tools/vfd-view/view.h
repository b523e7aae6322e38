/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFD_VIEW_H
#define VFD_VIEW_H

#include <stdbool.h>
#include <stdio.h>

#include "../../font.h"

#define MAX_TUBES	16
#define MAX_ROWS	4
#define MAX_CELLS	40
#define MAX_ICONS	128
#define MAX_LABEL	128

struct cell {
	unsigned int segments;	/* 7 or 14; 0 for a dot matrix */
	__u64 lit;		/* dots, or segments from a */
	unsigned int extras;
	unsigned int pieces, lit_pieces;
	bool point, colon;
};

struct row {
	unsigned int count;
	struct cell cells[MAX_CELLS];
};

struct icon {
	char name[32];
	bool lit;
};

struct tube {
	char name[MAX_LABEL], reads[MAX_LABEL], note[MAX_LABEL];
	unsigned int brightness, row_count, icon_count;
	struct row rows[MAX_ROWS];
	struct icon icons[MAX_ICONS];
};

struct scene {
	unsigned int count;
	struct tube tubes[MAX_TUBES];
};

/* One tube over time: each picture, and the millisecond at which it appeared. */
struct film {
	struct frame {
		struct tube tube;
		unsigned int at;
	} *frames;
	unsigned int count, length;
};

static inline unsigned int widest_row(const struct tube *tube)
{
	unsigned int widest = 0;

	for (unsigned int i = 0; i < tube->row_count; i++)
		if (tube->rows[i].count > widest)
			widest = tube->rows[i].count;
	return widest;
}

static inline bool same_cell(const struct cell *a, const struct cell *b)
{
	return a->segments == b->segments && a->lit == b->lit && a->extras == b->extras &&
	       a->point == b->point && a->colon == b->colon && a->pieces == b->pieces &&
	       a->lit_pieces == b->lit_pieces;
}

/* A cell's segments as a b c d e f g1 g2 h i j k l m: the g of seven is both g1 and g2. */
static inline unsigned int as_fourteen(const struct cell *cell, unsigned int segments)
{
	if (cell->segments == SIM_SEGMENTS)
		return segments;
	return (segments & 0x7f) | (segments & 0x40) << 1;
}

static inline bool has_piece(unsigned int pieces, unsigned int piece)
{
	return pieces >> piece & 1;
}

bool read_view(struct scene *scene, FILE *file, const char *path);
void draw_text(FILE *out, const struct scene *scene, unsigned int columns, bool colour);
void draw_svg(FILE *out, const struct scene *scene);
void draw_film(FILE *out, const struct film *film);
void film_sample(struct film *film, const struct tube *tube);

#endif
