/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFD_DEMAND_H
#define VFD_DEMAND_H

#include <linux/types.h>

#include "../text/sizes.h"
#include "rom.h"

/**
 * struct vfd_wanted_glyph - a glyph, and who wants it
 * @dots: its columns
 * @grids: the grids that are to show it
 * @plain_grids: those that could make do with it, as it has their base letter
 */
struct vfd_wanted_glyph {
	const u8 *dots;
	u32 grids;
	u32 plain_grids;
};

/**
 * struct vfd_demand - the font's glyphs that a row asks for
 * @count: how many there are; clear this to start
 * @glyph: each different one
 * @loss: for each grid that wants one, the &enum vfd_loss of going without
 */
struct vfd_demand {
	unsigned int count;
	struct vfd_wanted_glyph glyph[2 * VFD_MAX_GRIDS];
	u8 loss[VFD_MAX_GRIDS];
};

u8 vfd_demand_add(struct vfd_demand *demand, const struct vfd_rom_run *rom, u16 cell,
		  unsigned int grid);
void vfd_demand_add_dots(struct vfd_demand *demand, const u8 *dots, unsigned int grid);
void vfd_demand_limit(struct vfd_demand *demand, unsigned int room);

#endif
