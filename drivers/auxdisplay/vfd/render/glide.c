// SPDX-License-Identifier: GPL-2.0-only
/*
 * Text that moves a column at a time. Each of its cells keeps one glyph slot,
 * whose dots change in place. The blank column after a character falls between
 * two cells whenever the text is at a whole cell, so it then looks like still text.
 */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "font.h"
#include "glide.h"

static void vfd_glide_columns(const struct vfd_picture *pic, u16 ch, u8 *columns)
{
	const u8 *dots = vfd_is_user_glyph(ch) ? vfd_picture_glyph(pic, ch) : vfd_font_nearest(ch);

	memset(columns, 0, VFD_PITCH);
	if (dots)
		memcpy(columns, dots, VFD_GLYPH_COLS);
}

/*
 * Pin a slot for each cell of @row that glides, and return a bit for each of those
 * cells. The row's grid 0 is at @base in the display RAM.
 */
u32 vfd_glide_render(struct vfd_row_image *img, const struct vfd_picture *pic, unsigned int row,
		     unsigned int base)
{
	const struct vfd_glide *glide = &pic->row[row].glide;
	unsigned long spare = vfd_spare_slots(pic) & ~img->ram.pinned;
	u8 columns[(VFD_MAX_SLOTS + 1) * VFD_PITCH];
	unsigned int count = glide->cells, i, slot;

	if (!count || count > hweight16(spare))
		return 0;

	for (i = 0; i <= count; i++)
		vfd_glide_columns(pic, glide->text[i], columns + i * VFD_PITCH);

	for (i = 0; i < count; i++, spare &= ~BIT(slot)) {
		slot = __ffs(spare);
		memcpy(img->ram.glyphs[slot], columns + i * VFD_PITCH + glide->column,
		       VFD_GLYPH_COLS);
		img->ram.pinned |= BIT(slot);
		img->ram.codes[base + vfd_cell_grid(pic, row, glide->first + i)] = slot;
	}

	return (BIT(count) - 1) << glide->first;
}
