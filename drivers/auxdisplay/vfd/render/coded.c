// SPDX-License-Identifier: GPL-2.0-only
/* Rendering for segment tubes that take codes: the ROM's, or a glyph slot for each shape. */

#include <linux/export.h>
#include <linux/string.h>

#include "../text/cell.h"
#include "coded.h"
#include "slots.h"

/* @bytes has room for each glyph of @demand. */
static void vfd_coded_want(struct vfd_demand *demand, u8 (*bytes)[VFD_GLYPH_COLS], u32 word,
			   unsigned int grid)
{
	const u8 shape[VFD_GLYPH_COLS] = { word, word >> BITS_PER_BYTE };
	unsigned int i = 0;

	while (i < demand->count && memcmp(bytes[i], shape, sizeof(shape)))
		i++;
	if (i == demand->count) {
		memcpy(bytes[i], shape, sizeof(shape));
		demand->glyph[demand->count++] = (struct vfd_wanted_glyph) { .dots = bytes[i] };
	}
	demand->glyph[i].grids |= BIT(grid);
}

/* The chip must have VFD_MAX_SLOTS slots and no more cells, so that none goes without. */
void vfd_coded_render(struct vfd_image *image, const struct vfd_picture *pic,
		      const struct vfd_segments *map, const struct vfd_rom_run *rom)
{
	struct vfd_row_image *img = &image->row[0];
	u8 bytes[VFD_MAX_SLOTS][VFD_GLYPH_COLS];
	const struct vfd_cell *cells = pic->row[0].cells;
	unsigned int cell, grid;
	struct vfd_demand demand;
	u32 words[VFD_MAX_GRIDS];

	vfd_render_settings(&image->settings, pic);
	vfd_segments_render(map, pic, words);

	demand.count = 0;
	memset(img->stand_in, vfd_rom_nearest(rom, ' '), sizeof(img->stand_in));
	for (cell = 0; cell < pic->row[0].digits; cell++) {
		grid = vfd_cell_grid(pic, 0, cell);
		if (!words[grid])
			continue;

		img->stand_in[grid] = vfd_rom_nearest(rom, cells[cell].ch);
		if (vfd_rom_find(rom, vfd_cell_shown(cells[cell].ch)) < 0)
			vfd_coded_want(&demand, bytes, words[grid], grid);
	}

	memcpy(img->ram.codes, img->stand_in, sizeof(img->stand_in));
	img->needed = 0;
	vfd_slots_assign(img, &demand, BIT(VFD_MAX_SLOTS) - 1);
	vfd_slots_mark_used(img, ++image->renderings);
}
EXPORT_SYMBOL_GPL(vfd_coded_render);
