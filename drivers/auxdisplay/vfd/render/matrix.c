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

	for (grid = 0; grid < pic->layout.min_grids; grid++) {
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

/* Give a cell its ROM code or user glyph, or note in @demand the glyph that it wants. */
static void vfd_matrix_cell(struct vfd_row_image *img, struct vfd_demand *demand,
			    const struct vfd_picture *pic, const struct vfd_rom_run *rom,
			    u16 ch, unsigned int address)
{
	const u8 *page_glyph;
	u8 code;

	/* Most characters are in the ROM's first run, and need no search. */
	if (ch >= rom->ch && ch - rom->ch <= rom->last - rom->first) {
		img->ram.codes[address] = rom->first + ch - rom->ch;
		return;
	}

	page_glyph = vfd_glyph_dots(pic->page_glyphs, ch);
	if (page_glyph) {
		vfd_demand_add_dots(demand, page_glyph, address);
	} else if (vfd_glyph_dots(&pic->glyphs, ch)) {
		img->ram.codes[address] = ch - VFD_USER_GLYPH;
	} else {
		code = vfd_demand_add(demand, rom, ch, address);
		img->ram.codes[address] = code;
		img->stand_in[address] = code;
	}
}

/* The grid 0 of @row is at @base in the display RAM. */
static void vfd_matrix_row(struct vfd_row_image *img, struct vfd_demand *demand,
			   const struct vfd_picture *pic, const struct vfd_rom_run *rom,
			   unsigned int row, unsigned int base)
{
	u32 gliding = vfd_glide_render(img, pic, row, base);
	unsigned int cell, address;

	for (cell = 0; cell < pic->row[row].digits; cell++) {
		address = base + vfd_cell_grid(pic, row, cell);
		img->ram.extra[address] |= pic->adram[row][cell];
		if (!(gliding & BIT(cell)))
			vfd_matrix_cell(img, demand, pic, rom, pic->row[row].cells[cell].ch,
					address);
	}
}

/* Render the text of the rows from @first to before @end, which have one set of @slots. */
static void vfd_matrix_text(struct vfd_image *image, const struct vfd_picture *pic,
			    const struct vfd_rom_run *rom, unsigned int slots,
			    unsigned int first, unsigned int end)
{
	struct vfd_row_image *img = &image->row[first];
	unsigned long defined = pic->glyphs.defined;
	unsigned int row, slot;

	for_each_set_bit(slot, &defined, VFD_MAX_SLOTS)
		vfd_matrix_pin(img, slot, pic->glyphs.dots[slot]);

	image->demand.count = 0;
	for (row = first; row < end; row++)
		vfd_matrix_row(img, &image->demand, pic, rom, row, (row - first) * VFD_MAX_GRIDS);

	img->needed = img->ram.pinned;
	vfd_demand_limit(&image->demand, slots - hweight16(img->needed));
	vfd_slots_assign(img, &image->demand, BIT(slots) - 1);
}

/* Rows and grids that are not in use come out blank. */
void vfd_matrix_render(struct vfd_image *image, const struct vfd_picture *pic,
		       const struct vfd_rom_run *rom, unsigned int slots)
{
	bool shared = pic->layout.shared_slots;
	u8 blank = vfd_rom_find(rom, ' ');
	unsigned int row;

	BUILD_BUG_ON(VFD_MAX_ROWS * VFD_MAX_GRIDS > VFD_MAX_CODES);
	vfd_render_settings(&image->settings, pic);
	image->renderings++;

	for (row = 0; row < (shared ? 1 : VFD_MAX_ROWS); row++) {
		struct vfd_row_image *img = &image->row[row];

		memset(img->ram.codes, blank, sizeof(img->ram.codes));
		memset(img->stand_in, blank, sizeof(img->stand_in));
		memset(img->ram.extra, 0, sizeof(img->ram.extra));
		img->ram.pinned = 0;
		vfd_matrix_icons(img, pic, row, slots);
		img->needed = img->ram.pinned;
		if (row < pic->layout.rows)
			vfd_matrix_text(image, pic, rom, slots, row,
					shared ? pic->layout.rows : row + 1);
		vfd_slots_mark_used(img, image->renderings);
	}
}
