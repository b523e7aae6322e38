/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFD_DEMAND_H
#define VFD_DEMAND_H

#include <linux/types.h>

#include "../text/sizes.h"
#include "rom.h"

/**
 * struct vfd_wanted_glyph - a glyph, and the cells that want it
 * @dots: its columns
 * @grids: a bit for each grid that is to show it, by its address in the display RAM
 * @plain_grids: likewise for those whose character is this one with an accent
 */
struct vfd_wanted_glyph {
	const u8 *dots;
	u64 grids;
	u64 plain_grids;
};

/**
 * struct vfd_demand - the glyphs that the text asks of one set of slots
 * @count: how many there are; clear this to start
 * @glyph: each different one
 * @loss: for each address that wants one, the &enum vfd_loss of going without
 */
struct vfd_demand {
	unsigned int count;
	struct vfd_wanted_glyph glyph[2 * VFD_MAX_CODES];
	u8 loss[VFD_MAX_CODES];
};

u8 vfd_demand_add(struct vfd_demand *demand, const struct vfd_rom_run *rom, u16 cell,
		  unsigned int address);
void vfd_demand_add_dots(struct vfd_demand *demand, const u8 *dots, unsigned int address);
void vfd_demand_limit(struct vfd_demand *demand, unsigned int room);

#endif
