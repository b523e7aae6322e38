/* SPDX-License-Identifier: GPL-2.0-only */
/* What a display should show, whatever its chip. */
#ifndef VFD_STATE_H
#define VFD_STATE_H

#include <linux/bits.h>
#include <linux/types.h>

#include "notice.h"
#include "screen.h"
#include "sizes.h"
#include "unicode.h"
#include "view.h"

/**
 * struct vfd_state - everything that goes into the picture
 * @picture: the settings that go into it unchanged, and the text as last composed
 * @digits: the attribute of that name
 * @screen: the text
 * @view: the visible part of the text
 * @notice: what is shown in its place for a while
 * @glide: scrolling is by columns, where there are slots enough
 * @lights: the attribute of that name
 * @backlight_off: the backlight LED is at 0
 * @resend: the chip is to get the whole state again
 */
struct vfd_state {
	struct vfd_picture picture;
	unsigned int digits;
	struct vfd_screen screen;
	struct vfd_view view;
	struct vfd_notice notice;
	bool glide;
	enum vfd_lights lights;
	bool backlight_off;
	bool resend;
};

/* What the tube does, once all that may darken it have had their say. */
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

/* The screen that the tube shows, and its view. */
static inline const struct vfd_screen *vfd_state_screen(const struct vfd_state *state)
{
	return state->notice.shown ? &state->notice.screen : &state->screen;
}

static inline const struct vfd_view *vfd_state_view(const struct vfd_state *state)
{
	return state->notice.shown ? &state->notice.view : &state->view;
}

void vfd_state_init(struct vfd_state *state, u16 *store, unsigned int rows, unsigned int line_max);
void vfd_state_arrange(struct vfd_state *state, unsigned int digits, bool reversed);
bool vfd_state_drop_old(struct vfd_state *state);
void vfd_state_follow(struct vfd_state *state, ktime_t now);
const struct vfd_picture *vfd_state_compose(struct vfd_state *state);

#endif
