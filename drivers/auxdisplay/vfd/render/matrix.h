/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFD_MATRIX_H
#define VFD_MATRIX_H

#include <linux/bits.h>

#include "../text/picture.h"
#include "image.h"
#include "rom.h"

/* The bits of an icon that are dots of its grid's glyph; extra segments follow. */
#define VFD_ICON_DOTS	GENMASK_ULL(VFD_GLYPH_DOTS - 1, 0)

void vfd_matrix_render(struct vfd_image *image, const struct vfd_picture *pic,
		       const struct vfd_rom_run *rom, unsigned int slots);

#endif
