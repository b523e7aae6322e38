/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a cell of the screen holds: as a rule, a character. One that is spelt
 * in several cells stays in the first, which shows the first letter, and the
 * other letters follow as tails. So a line can be both shown and read back.
 * Tails take the codes of the UTF-16 surrogates, which are no characters.
 */
#ifndef VFD_CELL_H
#define VFD_CELL_H

#include <linux/types.h>

#define VFD_TAIL	0xd800
/*
 * A transliteration that depends on context. Bits 0-5 hold the Latin letter,
 * and the rest index the original character.
 */
#define VFD_RESPELT	0xd900
#define VFD_CELLS_END	0xe000

#define VFD_RESPELT_BITS	6
#define VFD_RESPELT_MASK	((1 << VFD_RESPELT_BITS) - 1)

/* The small kana tsu, ya, yu and yo in their three forms, and upsilon. Ends in 0. */
static inline u16 vfd_respelt_char(unsigned int index)
{
	static const u16 chars[(VFD_CELLS_END - VFD_RESPELT) >> VFD_RESPELT_BITS] = {
		0x03c5, 0x03cd, 0x03a5, 0x038e, 0x3063, 0x30c3, 0xff6f, 0x3083,
		0x3085, 0x3087, 0x30e3, 0x30e5, 0x30e7, 0xff6c, 0xff6d, 0xff6e,
	};

	return chars[index];
}

static inline bool vfd_cell_is_tail(u32 cell)
{
	return cell >= VFD_TAIL && cell < VFD_RESPELT;
}

static inline bool vfd_cell_is_respelt(u32 cell)
{
	return cell >= VFD_RESPELT && cell < VFD_CELLS_END;
}

/* The character that was written; 0 for a tail. */
static inline u16 vfd_cell_char(u16 cell)
{
	if (vfd_cell_is_respelt(cell))
		return vfd_respelt_char((cell - VFD_RESPELT) >> VFD_RESPELT_BITS);

	return vfd_cell_is_tail(cell) ? 0 : cell;
}

/* The character to show. */
static inline u32 vfd_cell_shown(u32 cell)
{
	if (vfd_cell_is_respelt(cell))
		return '@' + (cell & VFD_RESPELT_MASK);

	return vfd_cell_is_tail(cell) ? cell - VFD_TAIL : cell;
}

#endif
