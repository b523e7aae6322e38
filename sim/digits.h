/* SPDX-License-Identifier: GPL-2.0-only */
/* The cells of a segment tube, each with its own wiring. */
#ifndef VFD_SIM_DIGITS_H
#define VFD_SIM_DIGITS_H

#include "font.h"

#define SIM_DIGITS	48

struct sim_tube;

/* A cell's parts are its segments from a, the pieces of font.h, and then these. */
enum { SIM_POINT = SIM_SEGMENTS + SIM_PIECES, SIM_COLON, SIM_PARTS };

/* A part is lit if any of its anodes is. A part that the cell lacks has none. */
struct sim_part {
	u32 grid, anodes;
};

struct sim_digit {
	unsigned int segments;
	struct sim_part part[SIM_PARTS];
};

/* In reading order. @second_row is the index of that row's first cell, or 0. */
struct sim_digits {
	unsigned int count, second_row;
	struct sim_digit digit[SIM_DIGITS];
};

int sim_add_digit(struct sim_tube *tube, char *value);
int sim_add_piece(struct sim_tube *tube, char *value);
int sim_repeat_digit(struct sim_tube *tube, char *value);
int sim_add_point(struct sim_tube *tube, char *value);
int sim_add_colon(struct sim_tube *tube, char *value);
int sim_set_first_row(struct sim_tube *tube, char *value);
int sim_finish_digits(struct sim_tube *tube);

#endif
