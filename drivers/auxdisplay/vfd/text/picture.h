/* SPDX-License-Identifier: GPL-2.0-only */
/* What a tube should show at one moment. A chip's driver renders from this alone. */
#ifndef VFD_PICTURE_H
#define VFD_PICTURE_H

#include <linux/bits.h>
#include <linux/types.h>

#include "sizes.h"
#include "unicode.h"

/* User glyph n is this character plus n. */
#define VFD_USER_GLYPH		0xe000
#define VFD_USER_GLYPH_LAST	0xe0ff
/* The columns that a gliding character takes, with the blank one after it. */
#define VFD_PITCH		(VFD_GLYPH_COLS + 1)

enum vfd_lights {
	VFD_LIGHTS_NORMAL,
	VFD_LIGHTS_OFF,
	VFD_LIGHTS_ALL,
};

/* Punctuation that a cell may show after its character. */
enum vfd_mark {
	VFD_MARK_DOT,
	VFD_MARK_COLON,
	VFD_MARKS,
};

/**
 * struct vfd_layout - how the tube is wired; fixed once the probe is done
 * @rows: rows of text
 * @max_digits: the most text cells that a row can have
 * @row_digits: for a row that is shorter than the others, its cells; otherwise 0
 * @digit_grid: the grid of each text cell
 * @min_grids: scan at least this many grids
 * @user_slots: user glyphs may take the slots below this; icons take the rest
 * @shared_slots: the rows have one set of glyph slots between them
 * @repertoire: the characters that the tube can draw
 * @marks: for each row and text cell, a bit for each &enum vfd_mark that it has
 * @icons: for each row and grid, the bits that are icons
 *
 * Cells count from the left as the board describes them, whatever "reversed" is.
 */
struct vfd_layout {
	u8 rows;
	u8 max_digits;
	u8 row_digits[VFD_MAX_ROWS];
	u8 digit_grid[VFD_MAX_GRIDS];
	u8 min_grids;
	u8 user_slots;
	bool shared_slots;
	enum vfd_repertoire repertoire;
	u8 marks[VFD_MAX_ROWS][VFD_MAX_GRIDS];
	u64 icons[VFD_MAX_ROWS][VFD_MAX_GRIDS];
};

/* User glyphs. @defined has a bit for each one that has @dots. */
struct vfd_glyphs {
	u16 defined;
	u8 dots[VFD_MAX_SLOTS][VFD_GLYPH_COLS];
};

/* @mark is the punctuation that shares the cell, or 0. A blank stands for an unlit colon. */
struct vfd_cell {
	u16 ch;
	char mark;
};

/**
 * struct vfd_glide - the cells of a row whose text moves a column of dots at a time
 * @first: the leftmost of them
 * @cells: how many there are; 0 if the row does not glide
 * @column: how many columns of the first character have left the view
 * @text: their characters, and the one that is coming into view
 */
struct vfd_glide {
	u8 first;
	u8 cells;
	u8 column;
	u16 text[VFD_MAX_SLOTS + 1];
};

/**
 * struct vfd_picture_row - one row of text
 * @digits: how many cells it has
 * @cells: those cells, in the order in which they are read
 * @glide: those of them that glide
 * @long_line: the whole line, if it does not fit; for a chip that scrolls by itself
 * @long_len: the length of @long_line, or 0 if the line fits
 */
struct vfd_picture_row {
	u8 digits;
	struct vfd_cell cells[VFD_MAX_GRIDS];
	struct vfd_glide glide;
	const u16 *long_line;
	u16 long_len;
};

/**
 * struct vfd_picture - all that a tube should show
 * @layout: the tube's wiring
 * @row: the text
 * @reversed: the text cells run from right to left
 * @upper_case: small letters are shown as capitals
 * @glyphs: the display's user glyphs, each of which keeps the slot of its number
 * @page_glyphs: those of the page in front, which go before @glyphs
 * @adram: the extra segments of each text cell
 * @icons: those of the layout's icons that are lit
 * @duty: brightness in the chip's own steps
 * @ports: a bit for each output pin or LED that is on
 * @lights: whether the tube is lit, with the backlight and the idle timeout counted
 * @idle: the idle timeout has darkened the tube
 * @chip_picture: the chip is to show a picture of its own in place of the text
 */
struct vfd_picture {
	struct vfd_layout layout;
	struct vfd_picture_row row[VFD_MAX_ROWS];
	bool reversed;
	bool upper_case;
	struct vfd_glyphs glyphs;
	const struct vfd_glyphs *page_glyphs;
	u8 adram[VFD_MAX_ROWS][VFD_MAX_GRIDS];
	u64 icons[VFD_MAX_ROWS][VFD_MAX_GRIDS];
	unsigned int duty;
	u64 ports;
	enum vfd_lights lights;
	bool idle;
	bool chip_picture;
};

static inline bool vfd_is_user_glyph(u32 ch)
{
	return ch >= VFD_USER_GLYPH && ch <= VFD_USER_GLYPH_LAST;
}

/* Return the dots that @glyphs has for the character @ch, or NULL. */
static inline const u8 *vfd_glyph_dots(const struct vfd_glyphs *glyphs, u16 ch)
{
	unsigned int slot = ch - VFD_USER_GLYPH;

	return slot < VFD_MAX_SLOTS && glyphs->defined & BIT(slot) ? glyphs->dots[slot] : NULL;
}

/* The dots of a user glyph on the page in front, or NULL. */
static inline const u8 *vfd_picture_glyph(const struct vfd_picture *pic, u16 ch)
{
	const u8 *dots = vfd_glyph_dots(pic->page_glyphs, ch);

	return dots ? dots : vfd_glyph_dots(&pic->glyphs, ch);
}

/* The layout's number for a cell of the picture. */
static inline unsigned int vfd_layout_cell(const struct vfd_picture *pic, unsigned int row,
					   unsigned int cell)
{
	return pic->reversed ? pic->row[row].digits - 1 - cell : cell;
}

static inline unsigned int vfd_cell_grid(const struct vfd_picture *pic, unsigned int row,
					 unsigned int cell)
{
	return pic->layout.digit_grid[vfd_layout_cell(pic, row, cell)];
}

/* The fewest grids that cover the text and the icons. */
static inline unsigned int vfd_picture_grids(const struct vfd_picture *pic)
{
	unsigned int cell, grids = pic->layout.min_grids;

	for (cell = 0; cell < pic->row[0].digits; cell++)
		if (grids <= pic->layout.digit_grid[cell])
			grids = pic->layout.digit_grid[cell] + 1;

	return grids;
}

/* A bit for each glyph slot that neither an icon nor one of the display's glyphs has. */
static inline u16 vfd_spare_slots(const struct vfd_picture *pic)
{
	return (BIT(pic->layout.user_slots) - 1) & ~pic->glyphs.defined;
}

#endif
