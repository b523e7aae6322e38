/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFD_SEGMENTS_H
#define VFD_SEGMENTS_H

#include <linux/bitops.h>
#include <linux/types.h>

#include "../text/picture.h"

#define VFD_MAX_SEGMENTS	14
/* A centre, a dot and a colon in two pieces each, and eight corners and the like. */
#define VFD_MAX_EXTRAS		8
#define VFD_MAX_ANODES		(VFD_MAX_SEGMENTS + 6 + VFD_MAX_EXTRAS)

/* A cell's shape has the segments from a in its low bits, and these above them. */
#define VFD_SHAPE_CENTER	BIT(VFD_MAX_SEGMENTS)
#define VFD_SHAPE_MARK(mark)	BIT(VFD_MAX_SEGMENTS + 1 + (mark))

/**
 * struct vfd_anode - a bit of RAM that lights part of a text cell
 * @lit_by: it is set when the cell's shape has any of these bits
 * @grid: the word of RAM
 * @bit: the bit in that word
 */
struct vfd_anode {
	u32 lit_by:22;
	u32 grid:5;
	u32 bit:5;
};

/**
 * struct vfd_digit - how one text cell is wired
 * @segments: 7 or 14, or 0 if the tube lacks this cell
 * @anodes: how many of @anode are in use
 * @anode: those of the @segments, from a, and then any others
 */
struct vfd_digit {
	u8 segments;
	u8 anodes;
	struct vfd_anode anode[VFD_MAX_ANODES];
};

/* The cells of a segment tube, numbered as in its layout. */
struct vfd_segments {
	struct vfd_digit digit[VFD_MAX_ROWS][VFD_MAX_GRIDS];
};

void vfd_segments_add(struct vfd_segments *map, struct vfd_layout *layout, unsigned int row,
		      unsigned int cell, struct vfd_anode anode);
void vfd_segments_add_alike(struct vfd_segments *map, struct vfd_layout *layout, const u32 *bits,
			    unsigned int count);
void vfd_segments_render(const struct vfd_segments *map, const struct vfd_picture *pic,
			 u32 *words);

#endif
