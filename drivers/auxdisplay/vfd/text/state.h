/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFD_STATE_H
#define VFD_STATE_H

#include <linux/types.h>

#include "pages.h"
#include "picture.h"
#include "utf8.h"

/* The most that vfd_state_print() writes: a character and a mark in each cell. */
#define VFD_PRINT_MAX	(VFD_MAX_ROWS * (VFD_MAX_GRIDS * (VFD_UTF8_MAX + 1) + 1))

/**
 * struct vfd_state - everything that goes into the picture
 * @picture: the settings that go into it unchanged, and the text as last composed
 * @digits: the attribute of that name
 * @geometry: the shape of the plain screen and the pages
 * @notice_geometry: the same for the notice, which has shorter lines and never wraps
 * @pages: the text
 * @glide: scrolling is by columns, where there are slots enough
 * @lights: the attribute of that name
 * @backlight_off: the backlight LED is at 0
 * @chip_picture: the chip shows a picture of its own, until text is written
 * @resend: the chip is to get the whole state again
 * @update_at: writes have made an update due at this time: 0 for now, or KTIME_MAX
 */
struct vfd_state {
	struct vfd_picture picture;
	unsigned int digits;
	struct vfd_geometry geometry;
	struct vfd_geometry notice_geometry;
	struct vfd_pages pages;
	bool glide;
	enum vfd_lights lights;
	bool backlight_off;
	bool chip_picture;
	bool resend;
	ktime_t update_at;
};

/* What the tube does, with the backlight and the idle timeout counted. */
static inline enum vfd_lights vfd_state_lights(const struct vfd_state *state)
{
	return state->backlight_off || state->picture.idle ? VFD_LIGHTS_OFF : state->lights;
}

/* On the backlight LED's scale, where 0 is off and leaves the duty as it is. */
static inline void vfd_state_set_brightness(struct vfd_state *state, unsigned int brightness)
{
	state->backlight_off = !brightness;
	if (brightness)
		state->picture.duty = brightness - 1;
}

int vfd_state_init(struct vfd_state *state, unsigned int line_max);
void vfd_state_arrange(struct vfd_state *state, unsigned int digits, bool reversed);
ktime_t vfd_state_follow(struct vfd_state *state, ktime_t now);
ktime_t vfd_state_scroll(struct vfd_state *state, ktime_t now);
u32 vfd_state_hash(const struct vfd_state *state);
const struct vfd_picture *vfd_state_compose(struct vfd_state *state);
size_t vfd_state_print(const struct vfd_state *state, char *buf);

#endif
