/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFD_CODED_H
#define VFD_CODED_H

#include "image.h"
#include "rom.h"
#include "segments.h"

void vfd_coded_render(struct vfd_image *image, const struct vfd_picture *pic,
		      const struct vfd_segments *map, const struct vfd_rom_run *rom);

#endif
