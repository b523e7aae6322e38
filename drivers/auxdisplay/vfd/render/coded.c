// SPDX-License-Identifier: GPL-2.0-only
/* Rendering for segment tubes that take codes: the ROM's, or a glyph slot for each shape. */

#include <linux/export.h>
#include <linux/string.h>

#include "../text/cell.h"
#include "coded.h"
#include "slots.h"

/* The chip must have VFD_MAX_SLOTS slots and no more cells, so that none goes without. */
void vfd_coded_render(struct vfd_image *image, const struct vfd_picture *pic,
		      const struct vfd_segments *map, const struct vfd_rom_run *rom)
{
	struct vfd_row_image *img = &image->row[0];
	u8 shapes[VFD_MAX_SLOTS][VFD_GLYPH_COLS] = { };
	const struct vfd_cell *cells = pic->row[0].cells;
	unsigned int cell, grid;
	u32 words[VFD_MAX_GRIDS];

	vfd_render_settings(&image->settings, pic);
	vfd_segments_render(map, pic, words);

	image->demand.count = 0;
	memset(img->stand_in, vfd_rom_nearest(rom, ' '), sizeof(img->stand_in));
	for (cell = 0; cell < pic->row[0].digits; cell++) {
		grid = vfd_cell_grid(pic, 0, cell);
		if (!words[grid])
			continue;

		img->stand_in[grid] = vfd_rom_nearest(rom, cells[cell].ch);
		if (vfd_rom_find(rom, vfd_cell_shown(cells[cell].ch)) < 0) {
			shapes[cell][0] = words[grid];
			shapes[cell][1] = words[grid] >> BITS_PER_BYTE;
			vfd_demand_add_dots(&image->demand, shapes[cell], grid);
		}
	}

	memcpy(img->ram.codes, img->stand_in, sizeof(img->stand_in));
	img->needed = 0;
	vfd_slots_assign(img, &image->demand, BIT(VFD_MAX_SLOTS) - 1);
	vfd_slots_mark_used(img, ++image->renderings);
}
EXPORT_SYMBOL_GPL(vfd_coded_render);
