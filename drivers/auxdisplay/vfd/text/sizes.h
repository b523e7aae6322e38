/* SPDX-License-Identifier: GPL-2.0-only */
/* The most that any supported chip has. */
#ifndef VFD_SIZES_H
#define VFD_SIZES_H

#define VFD_MAX_ROWS	2
#define VFD_MAX_GRIDS	24
#define VFD_MAX_SLOTS	16
/* Bytes of display RAM in one row. */
#define VFD_MAX_CODES	48
/* Characters in a line, shown or not. */
#define VFD_MAX_LINE	4096
#define VFD_MAX_NOTICE	1024
#define VFD_MAX_PAGES	32

#define VFD_GLYPH_COLS	5
#define VFD_GLYPH_ROWS	7
#define VFD_GLYPH_DOTS	(VFD_GLYPH_COLS * VFD_GLYPH_ROWS)

#endif
