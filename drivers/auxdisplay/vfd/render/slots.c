// SPDX-License-Identifier: GPL-2.0-only
/* A chip's glyph slots as a cache: what is loaded stays, and the oldest goes first. */

#include <linux/bitmap.h>
#include <linux/string.h>

#include "slots.h"

static int vfd_slot_with(const struct vfd_row_image *img, unsigned long slots, const u8 *dots)
{
	unsigned int slot;

	for_each_set_bit(slot, &slots, VFD_MAX_SLOTS)
		if (img->last_used[slot] && !memcmp(img->ram.glyphs[slot], dots, VFD_GLYPH_COLS))
			return slot;

	return -1;
}

/* The slots now in view were used last, so they are the last to be taken. */
static unsigned int vfd_oldest_slot(const struct vfd_row_image *img, unsigned long slots)
{
	unsigned int slot, oldest = __ffs(slots);

	for_each_set_bit(slot, &slots, VFD_MAX_SLOTS)
		if (img->last_used[slot] < img->last_used[oldest])
			oldest = slot;

	return oldest;
}

static void vfd_use_slot(struct vfd_row_image *img, unsigned int slot, u64 cells)
{
	img->needed |= BIT(slot);
	for (; cells; cells &= cells - 1)
		img->ram.codes[__ffs64(cells)] = slot;
}

/* Give each glyph of @demand one of @slots that is not needed yet, and its cells that code. */
void vfd_slots_assign(struct vfd_row_image *img, const struct vfd_demand *demand,
		      unsigned long slots)
{
	unsigned long unloaded = 0;
	unsigned int i;
	int slot;

	/* First keep all that is loaded, so that nothing evicts it. */
	for (i = 0; i < demand->count; i++) {
		slot = vfd_slot_with(img, slots & ~img->needed, demand->glyph[i].dots);
		if (slot < 0)
			unloaded |= BIT(i);
		else
			vfd_use_slot(img, slot, demand->glyph[i].grids);
	}

	for_each_set_bit(i, &unloaded, VFD_MAX_SLOTS) {
		slot = vfd_oldest_slot(img, slots & ~img->needed);
		memcpy(img->ram.glyphs[slot], demand->glyph[i].dots, VFD_GLYPH_COLS);
		vfd_use_slot(img, slot, demand->glyph[i].grids);
	}
}

void vfd_slots_mark_used(struct vfd_row_image *img, u64 rendering)
{
	unsigned long needed = img->needed;
	unsigned int slot;

	for_each_set_bit(slot, &needed, VFD_MAX_SLOTS)
		img->last_used[slot] = rendering;
}
