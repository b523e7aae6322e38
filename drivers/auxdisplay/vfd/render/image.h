/* SPDX-License-Identifier: GPL-2.0-only */
/* What a chip's RAM and registers should hold: rendered, then planned. */
#ifndef VFD_IMAGE_H
#define VFD_IMAGE_H

#include <linux/types.h>

#include "../text/picture.h"
#include "demand.h"

#define VFD_MAX_COMMAND	8

/* The bytes of a frame that sets a register. */
struct vfd_command {
	u8 len;
	u8 bytes[VFD_MAX_COMMAND];
};

/**
 * struct vfd_settings - the registers, before a chip's own encoding
 * @grids: the fewest grids to scan
 * @duty: brightness in the chip's own steps
 * @ports: a bit for each output pin or LED that is on
 * @lights: whether the tube is lit
 */
struct vfd_settings {
	unsigned int grids;
	unsigned int duty;
	unsigned int ports;
	enum vfd_lights lights;
};

/**
 * struct vfd_bank - the RAMs of one row, or of two that share their glyphs
 * @codes: display RAM: character codes, or the bits of segments
 * @extra: the extra segments of each grid
 * @glyphs: the dots in each glyph slot, which has its number as its code
 * @pinned: slots that hold a user's glyph, icons or gliding text, and so may change in view
 *
 * The planner compares the RAMs by words, so their sizes are multiples of four.
 */
struct vfd_bank {
	u8 codes[VFD_MAX_CODES];
	u8 extra[VFD_MAX_CODES];
	u8 glyphs[VFD_MAX_SLOTS][VFD_GLYPH_COLS];
	u16 pinned;
} __aligned(sizeof(u32));

/**
 * struct vfd_row_image - the rendering of one bank
 * @ram: what the RAMs should hold
 * @needed: the slots whose dots matter; the others are only a cache
 * @stand_in: for each address, a ROM code to show while its slot is rewritten
 * @last_used: for each slot, the rendering that last needed it; 0 for none
 */
struct vfd_row_image {
	struct vfd_bank ram;
	u16 needed;
	u8 stand_in[VFD_MAX_CODES];
	u64 last_used[VFD_MAX_SLOTS];
};

/*
 * All zero when new. Each rendering builds on the last, to reuse its glyphs.
 * @demand is the renderer's working space, which is too large for the stack.
 */
struct vfd_image {
	struct vfd_settings settings;
	struct vfd_row_image row[VFD_MAX_ROWS];
	u64 renderings;
	struct vfd_demand demand;
};

static inline void vfd_render_settings(struct vfd_settings *settings,
				       const struct vfd_picture *pic)
{
	settings->grids = vfd_picture_grids(pic);
	settings->duty = pic->duty;
	settings->ports = pic->ports;
	settings->lights = pic->lights;
}

#endif
