// SPDX-License-Identifier: GPL-2.0-only
/*
 * What time alone does to a display. Each step does what is due and returns
 * when it next will be, or KTIME_MAX: a still display has no timer running.
 */

#include "core.h"

#define VFD_DEFAULT_SCROLL_STEP_MS	300
#define VFD_DEFAULT_SCROLL_PAUSE_MS	1200
#define VFD_DEFAULT_NOTICE_MS		2000
#define VFD_DEFAULT_PAGE_MS		5000
/* How fast a firmware scrolls is unknown; this is meant to be ample. */
#define VFD_FIRMWARE_STEP_MS		500
#define VFD_DEFAULT_REFRESH_MS		10000
#define VFD_MIN_REFRESH_MS		100U

void vfd_schedule_init(struct vfd *vfd)
{
	struct vfd_pages *pages = &vfd->state.pages;

	pages->notice_ms = VFD_DEFAULT_NOTICE_MS;
	pages->page_ms = VFD_DEFAULT_PAGE_MS;
	pages->pace.step_ms = VFD_DEFAULT_SCROLL_STEP_MS;
	pages->pace.pause_ms = VFD_DEFAULT_SCROLL_PAUSE_MS;
	if (vfd->chip->scrolls_text) {
		vfd->state.geometry.overflow = VFD_OVERFLOW_CLIP;
		pages->pace.step_ms = VFD_FIRMWARE_STEP_MS;
		pages->pace.by_chip = true;
	}
	if (!vfd->chip->runs_tube)
		vfd->schedule.refresh_ms = VFD_DEFAULT_REFRESH_MS;
	vfd->schedule.refreshed_at = ktime_get();
}

/* Count the idle timeout from now. Call it under the lock, then vfd_changed(). */
void vfd_restart_idle(struct vfd *vfd)
{
	vfd->schedule.woken_at = ktime_get();
}

static ktime_t vfd_schedule_idle(struct vfd *vfd, ktime_t now)
{
	struct vfd_schedule *schedule = &vfd->schedule;
	struct vfd_pages *pages = &vfd->state.pages;
	ktime_t due = KTIME_MAX;

	if (schedule->idle_timeout_s) {
		u32 hash = vfd_state_hash(&vfd->state);

		/* Taking turns is no change. */
		if (schedule->idle_paused || pages->changed ||
		    (pages->front->serial == schedule->front && hash != schedule->hash))
			schedule->woken_at = now;
		schedule->front = pages->front->serial;
		schedule->hash = hash;

		/* A notice that has no end is text like any other. */
		schedule->idle_paused = vfd->state.chip_picture;
		if (pages->front == pages->notice)
			schedule->idle_paused = pages->notice_ms;
		if (!schedule->idle_paused)
			due = schedule->woken_at + ktime_set(schedule->idle_timeout_s, 0);
	}
	pages->changed = false;
	vfd->state.picture.idle = now >= due;

	return now >= due ? KTIME_MAX : due;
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

/* Under the lock. Bring the state up to date for a reader; the worker has a timer for it. */
ktime_t vfd_schedule_follow(struct vfd *vfd, ktime_t now)
{
	ktime_t next = vfd_state_follow(&vfd->state, now);

	if (!vfd->shut_down)
		next = min(next, vfd_schedule_idle(vfd, now));
	vfd_poll_notify(vfd);

	return next;
}

/* Under the lock, for the worker. Return when the next thing is due. */
ktime_t vfd_schedule_run(struct vfd *vfd, ktime_t now)
{
	ktime_t next = vfd_schedule_follow(vfd, now);

	next = min(next, vfd_state_scroll(&vfd->state, now));

	return min(next, vfd_schedule_refresh(vfd, now));
}
