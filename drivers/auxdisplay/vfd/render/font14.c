// SPDX-License-Identifier: GPL-2.0-only
/* The 14-segment font. Linux 5.10 has none, and later ones lack the degree. */

#include <linux/kernel.h>

#include "../text/unicode-span.h"
#include "font14.h"

#include "font14-table.h"

/**
 * vfd_font14_segments() - look a character up in the 14-segment font
 * @ch: a Unicode character
 *
 * Return: segments a b c d e f g1 g2 h i j k l m as bits 0 to 13, as in
 * map_to_14segment.h; 0 if the character is absent or blank.
 */
u16 vfd_font14_segments(u32 ch)
{
	int index;

	/* The first span is ASCII, which needs no search. */
	index = vfd_span_map(vfd_font14_index, 1, ch);
	if (index < 0)
		index = vfd_span_map(vfd_font14_index, ARRAY_SIZE(vfd_font14_index), ch);
	if (index < 0)
		return 0;

	return vfd_font14_words[index];
}
