// SPDX-License-Identifier: GPL-2.0-only
/* Rendering for 7- and 14-segment tubes: a word of bits for each grid. */

#include <linux/bitmap.h>
#include <linux/ctype.h>
#include <linux/export.h>
#include <linux/map_to_7segment.h>

#include "font14.h"
#include "rom.h"
#include "segments.h"

static unsigned long vfd_segments_shape(unsigned int count, u16 ch)
{
	static SEG7_DEFAULT_MAP(seven);
	u8 plain = vfd_ascii_or_degree(ch);

	if (count == VFD_MAX_SEGMENTS)
		return vfd_font14_segments(ch) ?: vfd_font14_segments(plain);
	if (plain == VFD_DEGREE_SIGN)
		return _SEG7(0, 1, 1, 0, 0, 0, 1, 1);

	return map_to_seg7(&seven, plain);
}

static u32 vfd_segments_mark(const struct vfd_segments *map, unsigned int grid, u16 ch)
{
	if (ch == '.')
		return map->marks[VFD_MARK_DOT][grid];

	return ch == ':' ? map->marks[VFD_MARK_COLON][grid] : 0;
}

/* The character after the cell's own, as its dot or colon. A blank lights neither. */
static u32 vfd_segments_folded(const struct vfd_segments *map, unsigned int grid, char mark)
{
	if (!mark || mark == ' ')
		return 0;

	return vfd_segments_mark(map, grid, mark) ?: map->marks[VFD_MARK_DOT][grid];
}

/* The font has no other small letters than ASCII's; the rest are capitals or spelt in those. */
static u16 vfd_segments_upper(unsigned int count, u16 ch)
{
	u8 plain = vfd_ascii(ch);

	if (ch > '~' && count == VFD_MAX_SEGMENTS && vfd_font14_segments(ch))
		return ch;

	return islower(plain) && vfd_ascii_or_degree(ch) == plain ? toupper(plain) : ch;
}

static u32 vfd_segments_cell(const struct vfd_segments *map, unsigned int grid,
			     const struct vfd_cell *cell)
{
	/* Punctuation with no character before it still has its own segment. */
	u32 word = vfd_segments_mark(map, grid, cell->ch);
	unsigned long shape = word ? 0 : vfd_segments_shape(map->count, cell->ch);
	unsigned int segment;

	for_each_set_bit(segment, &shape, map->count)
		word |= BIT(map->bit[segment]);

	return word | vfd_segments_folded(map, grid, cell->mark);
}

/* Fill in VFD_MAX_GRIDS @words. */
void vfd_segments_render(const struct vfd_segments *map, const struct vfd_picture *pic, u32 *words)
{
	const struct vfd_cell *cells = pic->row[0].cells;
	unsigned int grid, cell;

	for (grid = 0; grid < VFD_MAX_GRIDS; grid++)
		words[grid] = pic->icons[0][grid];

	for (cell = 0; cell < pic->row[0].digits; cell++) {
		struct vfd_cell shown = cells[cell];

		grid = vfd_cell_grid(pic, 0, cell);
		if (pic->upper_case)
			shown.ch = vfd_segments_upper(map->count, shown.ch);
		words[grid] |= vfd_segments_cell(map, grid, &shown);
	}
}
EXPORT_SYMBOL_GPL(vfd_segments_render);
