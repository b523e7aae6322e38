/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFD_SEGMENTS_H
#define VFD_SEGMENTS_H

#include <linux/types.h>

#include "../text/picture.h"

#define VFD_MAX_SEGMENTS	14

/**
 * struct vfd_segments - where a tube's segments are in a grid's word of RAM
 * @count: segments in a text cell: 7 or 14
 * @bit: the bit of each, from segment a on
 * @marks: for each &enum vfd_mark and grid, its bits
 */
struct vfd_segments {
	unsigned int count;
	u32 bit[VFD_MAX_SEGMENTS];
	u32 marks[VFD_MARKS][VFD_MAX_GRIDS];
};

void vfd_segments_render(const struct vfd_segments *map, const struct vfd_picture *pic,
			 u32 *words);

#endif
