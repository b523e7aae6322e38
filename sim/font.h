/* SPDX-License-Identifier: GPL-2.0-only */
/* The fonts' text files, read for the module and for the viewer. */
#ifndef VFD_SIM_FONT_H
#define VFD_SIM_FONT_H

#include <linux/types.h>

/* A shape has bit (5 * row + column) set for each lit dot: the datasheets' C0 to C34. */
#define SIM_COLUMNS	5
#define SIM_DOT_ROWS	7
#define SIM_DOTS	(SIM_COLUMNS * SIM_DOT_ROWS)
#define SIM_SEGMENTS	14
#define SIM_NO_CHAR	0xfffd
/* Stands for a character that the font lacks */
#define SIM_HOLLOW_BOX	0x7e318c63fULL

/* What a cell may have beside its segments. A half is the right one of segment a or d. */
enum {
	SIM_CENTER, SIM_TOP_LEFT, SIM_TOP_RIGHT, SIM_BOTTOM_LEFT, SIM_BOTTOM_RIGHT,
	SIM_BOTTOM_MIDDLE, SIM_TOP_HALF, SIM_BOTTOM_HALF, SIM_PIECES
};

extern const char *const sim_piece_names[SIM_PIECES];
extern const char sim_dot_font_text[], sim_segment_font_text[];

void sim_font_load(void);
__u32 sim_next_char(const char **text);
__u64 sim_font_shape(__u32 character);
__u32 sim_font_read_dots(__u64 shape);
unsigned int sim_font_segments(__u32 character);
__u32 sim_font_read_segments(unsigned int segments);
__u64 sim_shape_of_column(unsigned int column, unsigned int dots);
unsigned int sim_column_of_shape(__u64 shape, unsigned int column);

#endif
