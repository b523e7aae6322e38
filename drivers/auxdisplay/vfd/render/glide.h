/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFD_GLIDE_H
#define VFD_GLIDE_H

#include "../text/picture.h"
#include "image.h"

u32 vfd_glide_render(struct vfd_row_image *img, const struct vfd_picture *pic, unsigned int row,
		     unsigned int base);

#endif
