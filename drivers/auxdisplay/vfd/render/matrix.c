// SPDX-License-Identifier: GPL-2.0-only
/* Rendering for 5x7 dot-matrix tubes: ROM codes, and glyph slots on demand. */

#include <linux/bitmap.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "demand.h"
#include "glide.h"
#include "matrix.h"
#include "slots.h"

static void vfd_matrix_pin(struct vfd_row_image *img, unsigned int slot, const u8 *dots)
{
	memcpy(img->ram.glyphs[slot], dots, VFD_GLYPH_COLS);
	img->ram.pinned |= BIT(slot);
}

/* Icons take the slots from the top down, out of the way of the user's. */
static void vfd_matrix_icons(struct vfd_row_image *img, const struct vfd_picture *pic,
			     unsigned int row, unsigned int slot)
{
	unsigned int grid, dot;

	for (grid = 0; grid < VFD_MAX_GRIDS; grid++) {
		u64 lit = pic->icons[row][grid];
		u8 dots[VFD_GLYPH_COLS] = { };

		img->ram.extra[grid] = lit >> VFD_GLYPH_DOTS;
		if (!(pic->layout.icons[row][grid] & VFD_ICON_DOTS))
			continue;

		for (dot = 0; dot < VFD_GLYPH_DOTS; dot++)
			if (lit & BIT_ULL(dot))
				dots[dot % VFD_GLYPH_COLS] |= BIT(dot / VFD_GLYPH_COLS);
		vfd_matrix_pin(img, --slot, dots);
		img->ram.codes[grid] = slot;
	}
}

static void vfd_matrix_text(struct vfd_row_image *img, const struct vfd_picture *pic,
			    unsigned int row, const struct vfd_rom_run *rom, unsigned int slots)
{
	unsigned long defined = pic->glyphs.defined;
	const struct vfd_cell *cells = pic->row[row].cells;
	struct vfd_demand demand;
	unsigned int cell, slot;
	u32 gliding;

	for_each_set_bit(slot, &defined, VFD_MAX_SLOTS)
		vfd_matrix_pin(img, slot, pic->glyphs.dots[slot]);
	gliding = vfd_glide_render(img, pic, row);
	img->needed = img->ram.pinned;
	demand.count = 0;

	for (cell = 0; cell < pic->row[row].digits; cell++) {
		const u8 *page_glyph = vfd_glyph_dots(pic->page_glyphs, cells[cell].ch);
		unsigned int grid = vfd_cell_grid(pic, row, cell);

		slot = cells[cell].ch - VFD_USER_GLYPH;
		if (gliding & BIT(cell)) {
			img->stand_in[grid] = vfd_rom_nearest(rom, ' ');
		} else if (page_glyph) {
			vfd_demand_add_dots(&demand, page_glyph, grid);
		} else if (slot < slots && defined & BIT(slot)) {
			img->ram.codes[grid] = slot;
		} else {
			img->stand_in[grid] = vfd_demand_add(&demand, rom, cells[cell].ch, grid);
			img->ram.codes[grid] = img->stand_in[grid];
		}
		img->ram.extra[grid] |= pic->adram[row][cell];
	}
	vfd_demand_limit(&demand, slots - hweight16(img->needed));
	vfd_slots_assign(img, &demand, BIT(slots) - 1);
}

/* Rows and grids that are not in use come out blank. */
void vfd_matrix_render(struct vfd_image *image, const struct vfd_picture *pic,
		       const struct vfd_rom_run *rom, unsigned int slots)
{
	u8 blank = vfd_rom_nearest(rom, ' ');
	unsigned int row;

	vfd_render_settings(&image->settings, pic);
	image->renderings++;

	for (row = 0; row < VFD_MAX_ROWS; row++) {
		struct vfd_row_image *img = &image->row[row];

		memset(img->ram.codes, blank, sizeof(img->ram.codes));
		memset(img->stand_in, blank, sizeof(img->stand_in));
		img->ram.pinned = 0;
		vfd_matrix_icons(img, pic, row, slots);
		img->needed = img->ram.pinned;
		if (row < pic->layout.rows)
			vfd_matrix_text(img, pic, row, rom, slots);
		vfd_slots_mark_used(img, image->renderings);
	}
}
