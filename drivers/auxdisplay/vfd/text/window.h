/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFD_WINDOW_H
#define VFD_WINDOW_H

#include <linux/types.h>

#include "screen.h"

/* Blanks between the end of a scrolling line and its next start. */
#define VFD_SCROLL_GAP		3

/**
 * struct vfd_window - the cells of a row in which its text, or its field, may move
 * @text: the line's characters
 * @shape: the row's cells
 * @first: the first cell of the window; the text before the field is to its left
 * @cells: how many there are; the text after the field is to their right
 * @from: the first character that may move
 * @len: how many may, without trailing blanks
 * @after: the first character after the field
 * @end: the line's length without trailing blanks
 * @shift: the screen's shift
 * @ring: the number of shifts after which the text is back
 * @colons: the cells whose own colon, lit or not, stands for a still character
 * @fits: all the text is in view at once, or a script is shifting it
 */
struct vfd_window {
	const u16 *text;
	const struct vfd_row_shape *shape;
	u8 first;
	u8 cells;
	u16 from;
	u16 len;
	u16 after;
	u16 end;
	u16 shift;
	u16 ring;
	u32 colons;
	bool fits;
};

void vfd_window_place(struct vfd_window *w, const struct vfd_screen *s, unsigned int row,
		      const struct vfd_line *line);
unsigned int vfd_window_index(const struct vfd_line *line, const struct vfd_row_shape *shape,
			      unsigned int cell);
void vfd_window_strip(const struct vfd_window *w, unsigned int offset, u16 *strip,
		      unsigned int count);
unsigned int vfd_window_span(const struct vfd_window *w, unsigned int offset, unsigned int count,
			     struct vfd_cell *cells);
void vfd_window_cells(const struct vfd_window *w, unsigned int offset, struct vfd_cell *cells);

#endif
