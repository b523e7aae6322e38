// SPDX-License-Identifier: GPL-2.0-only
/*
 * What time alone does to a display. Each step does what is due and returns
 * when it next will be, or KTIME_MAX: a still display has no timer running.
 */

#include "core.h"

#define VFD_DEFAULT_SCROLL_STEP_MS	300
#define VFD_DEFAULT_SCROLL_PAUSE_MS	1200
#define VFD_DEFAULT_NOTICE_MS		2000
/* How fast a firmware scrolls is unknown; this is meant to be ample. */
#define VFD_FIRMWARE_STEP_MS		500
#define VFD_DEFAULT_REFRESH_MS		10000
#define VFD_MIN_REFRESH_MS		100U
/* The longest wait for the next row of a screen, or for the text after a clear. */
#define VFD_QUIET_MS			20

void vfd_schedule_init(struct vfd *vfd)
{
	struct vfd_schedule *schedule = &vfd->schedule;

	schedule->scroll_pause_ms = VFD_DEFAULT_SCROLL_PAUSE_MS;
	schedule->notice_ms = VFD_DEFAULT_NOTICE_MS;
	if (vfd->chip->scrolls_text) {
		vfd->state.screen.overflow = VFD_OVERFLOW_CLIP;
		vfd->state.notice.screen.overflow = VFD_OVERFLOW_CLIP;
		schedule->scroll_step_ms = VFD_FIRMWARE_STEP_MS;
		return;
	}

	schedule->scroll_step_ms = VFD_DEFAULT_SCROLL_STEP_MS;
	schedule->refresh_ms = VFD_DEFAULT_REFRESH_MS;
	schedule->refreshed_at = ktime_get();
}

/* After a write through a terminal. */
void vfd_schedule_written(struct vfd *vfd)
{
	ktime_t due = ktime_add_ms(ktime_get(), VFD_QUIET_MS);

	vfd_screen_keep_until(&vfd->state.screen, due);
	vfd_screen_keep_until(&vfd->state.notice.screen, due);
}

/* Count the idle timeout from now. Call it under the lock, then vfd_changed(). */
void vfd_restart_idle(struct vfd *vfd)
{
	vfd->schedule.woken_at = ktime_get();
}

static ktime_t vfd_schedule_old_rows(struct vfd *vfd, ktime_t now)
{
	return min(vfd_screen_expire(&vfd->state.screen, now),
		   vfd_screen_expire(&vfd->state.notice.screen, now));
}

static struct vfd_pace vfd_schedule_pace(const struct vfd *vfd)
{
	return (struct vfd_pace) { vfd->schedule.scroll_step_ms, vfd->schedule.scroll_pause_ms };
}

static ktime_t vfd_schedule_notice(struct vfd *vfd, ktime_t now)
{
	struct vfd_state *state = &vfd->state;
	bool lit = vfd_state_lights(state) == VFD_LIGHTS_NORMAL;

	if (!state->notice.shown)
		return KTIME_MAX;

	return vfd_notice_run(&state->notice, now, vfd->schedule.notice_ms, vfd_schedule_pace(vfd),
			      lit && !vfd->chip->scrolls_text);
}

static ktime_t vfd_schedule_idle(struct vfd *vfd, ktime_t now)
{
	struct vfd_schedule *schedule = &vfd->schedule;
	ktime_t due = KTIME_MAX;

	if (schedule->spared)
		schedule->woken_at = now;
	/* A notice that has no end is text like any other. */
	schedule->spared = vfd->state.notice.shown ? schedule->notice_ms : vfd_mode(vfd);

	if (schedule->idle_timeout_s && !schedule->spared)
		due = max(vfd_state_view(&vfd->state)->changed_at, schedule->woken_at) +
		      ktime_set(schedule->idle_timeout_s, 0);
	vfd->state.picture.idle = now >= due;

	return vfd->state.picture.idle ? KTIME_MAX : due;
}

static ktime_t vfd_schedule_scroll(struct vfd *vfd, ktime_t now)
{
	struct vfd_schedule *schedule = &vfd->schedule;
	struct vfd_pace pace = vfd_schedule_pace(vfd);
	struct vfd_state *state = &vfd->state;
	bool seen = vfd_state_lights(state) == VFD_LIGHTS_NORMAL && !state->notice.shown;

	if (schedule->rested_at)
		vfd_view_rest(&state->view, schedule->rested_at, now);
	schedule->rested_at = seen ? 0 : now;
	if (!seen)
		return KTIME_MAX;

	return vfd_view_scroll(&state->view, &state->screen, now, &pace);
}

static ktime_t vfd_schedule_refresh(struct vfd *vfd, ktime_t now)
{
	struct vfd_schedule *schedule = &vfd->schedule;
	unsigned int period = max(schedule->refresh_ms, VFD_MIN_REFRESH_MS);

	if (!schedule->refresh_ms)
		return KTIME_MAX;

	if (now >= ktime_add_ms(schedule->refreshed_at, period)) {
		schedule->refreshed_at = now;
		vfd->state.resend = true;
	}

	return ktime_add_ms(schedule->refreshed_at, period);
}

/* Under the lock. Return when the next thing is due. */
ktime_t vfd_schedule_run(struct vfd *vfd, ktime_t now)
{
	ktime_t next = vfd_schedule_old_rows(vfd, now);
	bool notice = vfd->state.notice.shown;

	vfd_state_follow(&vfd->state, now);
	next = min(next, vfd_schedule_idle(vfd, now));
	next = min(next, vfd_schedule_notice(vfd, now));
	/* The end of a notice lets the countdown go on. */
	if (notice && !vfd->state.notice.shown)
		next = min(next, vfd_schedule_idle(vfd, now));
	next = min(next, vfd_schedule_scroll(vfd, now));

	return min(next, vfd_schedule_refresh(vfd, now));
}
