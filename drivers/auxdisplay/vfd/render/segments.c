// SPDX-License-Identifier: GPL-2.0-only
/* Rendering for 7- and 14-segment tubes: a word of bits for each grid. */

#include <linux/bug.h>
#include <linux/ctype.h>
#include <linux/export.h>
#include <linux/map_to_7segment.h>

#include "font14.h"
#include "rom.h"
#include "segments.h"

#define VFD_SHAPE_G		BIT(6)
/* g1, g2 and h to m, which meet in the centre. */
#define VFD_SHAPE_INNER		GENMASK(13, 6)

/* Add to a cell its segments, in order, and then its other anodes. The caller counts them. */
void vfd_segments_add(struct vfd_segments *map, struct vfd_layout *layout, unsigned int row,
		      unsigned int cell, struct vfd_anode anode)
{
	struct vfd_digit *digit = &map->digit[row][cell];
	unsigned int mark;

	if (WARN_ON(digit->anodes == VFD_MAX_ANODES))
		return;

	digit->anode[digit->anodes++] = anode;
	for (mark = 0; mark < VFD_MARKS; mark++)
		if (anode.lit_by & VFD_SHAPE_MARK(mark))
			layout->marks[row][cell] |= BIT(mark);
}
EXPORT_SYMBOL_GPL(vfd_segments_add);

/* Give every cell of @layout the same @count @bits as its segments, each on its own grid. */
void vfd_segments_add_alike(struct vfd_segments *map, struct vfd_layout *layout, const u32 *bits,
			    unsigned int count)
{
	unsigned int cell, i;

	for (cell = 0; cell < layout->max_digits; cell++) {
		map->digit[0][cell].segments = count;
		for (i = 0; i < count; i++) {
			struct vfd_anode anode = { BIT(i), layout->digit_grid[cell], bits[i] };

			vfd_segments_add(map, layout, 0, cell, anode);
		}
	}
}
EXPORT_SYMBOL_GPL(vfd_segments_add_alike);

static u32 vfd_segments_seven(u16 ch)
{
	static SEG7_DEFAULT_MAP(seven);
	u8 plain = vfd_ascii_or_degree(ch);
	u32 shape;

	if (plain == VFD_DEGREE_SIGN)
		shape = _SEG7(0, 1, 1, 0, 0, 0, 1, 1);
	else
		shape = map_to_seg7(&seven, plain) & GENMASK(6, 0);

	if (shape & VFD_SHAPE_G)
		shape |= VFD_SHAPE_CENTER;

	return shape;
}

static u32 vfd_segments_fourteen(u16 ch)
{
	u32 inner, shape = vfd_font14_segments(ch);

	if (!shape)
		shape = vfd_font14_segments(vfd_ascii_or_degree(ch));

	/* Two or more are lit if any is left without the lowest. */
	inner = shape & VFD_SHAPE_INNER;
	if (inner & (inner - 1))
		shape |= VFD_SHAPE_CENTER;

	return shape;
}

/* Return the shape of @ch if it is one of the @marks that a cell has, and otherwise 0. */
static u32 vfd_segments_mark(u8 marks, u16 ch)
{
	if (ch == '.' && marks & BIT(VFD_MARK_DOT))
		return VFD_SHAPE_MARK(VFD_MARK_DOT);
	if (ch == ':' && marks & BIT(VFD_MARK_COLON))
		return VFD_SHAPE_MARK(VFD_MARK_COLON);

	return 0;
}

/* The dot stands in for punctuation that the cell lacks. A blank is a colon that is dark. */
static u32 vfd_segments_folded(u8 marks, char mark)
{
	if (!mark || mark == ' ')
		return 0;
	if (mark == ':' && marks & BIT(VFD_MARK_COLON))
		return VFD_SHAPE_MARK(VFD_MARK_COLON);

	return VFD_SHAPE_MARK(VFD_MARK_DOT);
}

/* The font has no other small letters than ASCII's; the rest are capitals or spelt in those. */
static u16 vfd_segments_upper(unsigned int count, u16 ch)
{
	u8 plain = vfd_ascii(ch);

	if (ch > '~' && count == VFD_MAX_SEGMENTS && vfd_font14_segments(ch))
		return ch;
	if (islower(plain) && vfd_ascii_or_degree(ch) == plain)
		return toupper(plain);

	return ch;
}

static u32 vfd_segments_shape(struct vfd_cell cell, unsigned int count, u8 marks, bool upper_case)
{
	/* Punctuation with no character before it still has its own segment. */
	u32 own_mark = vfd_segments_mark(marks, cell.ch);
	u32 folded = vfd_segments_folded(marks, cell.mark);

	if (own_mark || cell.ch == ' ')
		return own_mark | folded;
	if (upper_case)
		cell.ch = vfd_segments_upper(count, cell.ch);
	if (count == VFD_MAX_SEGMENTS)
		return vfd_segments_fourteen(cell.ch) | folded;

	return vfd_segments_seven(cell.ch) | folded;
}

static void vfd_segments_light(const struct vfd_digit *digit, u32 shape, u32 *words)
{
	unsigned long lit = shape & (BIT(digit->segments) - 1);
	const struct vfd_anode *anode;

	for (; lit; lit &= lit - 1) {
		anode = &digit->anode[__ffs(lit)];
		words[anode->grid] |= BIT(anode->bit);
	}

	for (anode = digit->anode + digit->segments; anode < digit->anode + digit->anodes; anode++)
		if (shape & anode->lit_by)
			words[anode->grid] |= BIT(anode->bit);
}

/* Fill in VFD_MAX_GRIDS @words. */
void vfd_segments_render(const struct vfd_segments *map, const struct vfd_picture *pic, u32 *words)
{
	unsigned int grid, row, i;

	for (grid = 0; grid < VFD_MAX_GRIDS; grid++)
		words[grid] = pic->icons[0][grid];

	for (row = 0; row < pic->layout.rows; row++) {
		for (i = 0; i < pic->row[row].digits; i++) {
			unsigned int cell = vfd_layout_cell(pic, row, i);
			const struct vfd_digit *digit = &map->digit[row][cell];
			u8 marks = pic->layout.marks[row][cell];
			u32 shape = vfd_segments_shape(pic->row[row].cells[i], digit->segments,
						       marks, pic->upper_case);

			vfd_segments_light(digit, shape, words);
		}
	}
}
EXPORT_SYMBOL_GPL(vfd_segments_render);
