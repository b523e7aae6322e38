// SPDX-License-Identifier: GPL-2.0-only
/*
 * The worker: it renders under the lock and talks to the chip without it.
 * Delayed work would do, but that a jiffy may be 10 ms.
 */

#include <linux/sched.h>

#include "../compat.h"
#include "core.h"

/* Long enough for write() to return before the worker takes its CPU. */
#define VFD_HEAD_START_US	20
/* One scan of a PT6302's tube: nobody could see more pictures than that. */
#define VFD_PACE_US		4096
/* With what waking costs, resting for five times a flush leaves it under a fifth of a CPU. */
#define VFD_REST_FACTOR		5
/* The scheduler's count of CPU time may be a tick behind, and no tick is longer. */
#define VFD_TICK_NS		(10 * NSEC_PER_MSEC)
#define VFD_BACKOFF_MIN_MS	10
#define VFD_BACKOFF_MAX_MS	5000
#define VFD_LOG_INTERVAL	(60 * HZ)
/* The SPI core logs each failure, so only this many retries a minute come early. */
#define VFD_HURRIED_RETRIES	5
#define VFD_STOP_TRIES		5
#define VFD_STOP_MS		250

struct workqueue_struct *vfd_workqueue;

static void vfd_flush_at(struct vfd *vfd, ktime_t when)
{
	struct vfd_flush *flush = &vfd->flush;

	when = max3(when, flush->paced_until, flush->retry_at);
	if (flush->phase == VFD_FLUSH_STILL ||
	    (flush->phase == VFD_FLUSH_TIMED && when < hrtimer_get_expires(&flush->timer))) {
		flush->phase = VFD_FLUSH_TIMED;
		hrtimer_start(&flush->timer, when, HRTIMER_MODE_ABS);
	}
}

/* Have the state sent to the chip soon. */
void vfd_changed(struct vfd *vfd)
{
	lockdep_assert_held(&vfd->lock);

	vfd->flush.changes++;
	vfd_flush_at(vfd, ktime_add_us(ktime_get(), VFD_HEAD_START_US));
}

/* Add to @busy the time on the bus; that spent waiting for supplies costs no CPU. */
static int vfd_flush_send(struct vfd *vfd, bool resend, bool idle, ktime_t *busy)
{
	const struct vfd_ops *ops = vfd->chip->ops;
	int err = 0;

	/* A tube without power cannot light by mistake, and waking resends all. */
	if (resend && !vfd_supply_is_dead(&vfd->power.vdisp))
		ops->forget(vfd->vdev);
	if (!idle || !vfd->power.started)
		err = vfd_power_up(vfd);
	if (!err) {
		*busy -= ktime_get();
		err = ops->flush(vfd->vdev);
		*busy += ktime_get();
	}
	if (idle)
		err = vfd_power_idle(vfd) ?: err;

	/* Only once, or a bus that often fails would never get everything through. */
	if (err && !vfd->flush.error)
		ops->forget(vfd->vdev);

	return err;
}

/* Return when the rest after a flush ends. Sleep, on a busy bus or a UART, earns none. */
static ktime_t vfd_flush_rest(struct vfd *vfd, ktime_t busy, u64 cpu_before)
{
	ktime_t cpu = current->se.sum_exec_runtime - cpu_before + VFD_TICK_NS;

	return vfd->chip->runs_tube ? 0 : ktime_get() + VFD_REST_FACTOR * min(busy, cpu);
}

static void vfd_flush_failed(struct vfd *vfd, int err)
{
	struct vfd_flush *flush = &vfd->flush;

	flush->failures++;
	flush->last_failure = err;
	flush->backoff = clamp(2 * flush->backoff, ms_to_ktime(VFD_BACKOFF_MIN_MS),
			       ms_to_ktime(VFD_BACKOFF_MAX_MS));
	flush->retry_at = flush->hurried ? 0 : ktime_get() + flush->backoff;
	vfd_flush_at(vfd, 0);
}

/* Under io_lock. */
static int vfd_flush_once(struct vfd *vfd)
{
	struct vfd_flush *flush = &vfd->flush;
	u64 cpu = current->se.sum_exec_runtime;
	unsigned long changes;
	bool resend, idle;
	ktime_t now, next, busy;
	int err;

	mutex_lock(&vfd->lock);
	now = ktime_get();
	next = vfd_schedule_run(vfd, now);
	if (vfd_mode(vfd) || vfd->state.notice.shown || vfd->state.screen.line[0].age != VFD_ERASED)
		vfd->state.picture.chip_picture = vfd_mode(vfd) && !vfd->state.notice.shown;
	vfd->vdev->wire_ns = 0;
	vfd->chip->ops->render(vfd->vdev, vfd_state_compose(&vfd->state));
	idle = vfd->state.picture.idle;
	resend = vfd->state.resend;
	vfd->state.resend = false;
	changes = flush->changes;
	flush->hurried = false;
	if (flush->phase != VFD_FLUSH_HALTED)
		flush->phase = VFD_FLUSH_BUSY;
	busy = ktime_get() - now;
	mutex_unlock(&vfd->lock);

	err = vfd_flush_send(vfd, resend, idle, &busy);

	mutex_lock(&vfd->lock);
	flush->paced_until = ktime_add_us(now, VFD_PACE_US);
	WRITE_ONCE(flush->flushed, changes);
	if (flush->phase == VFD_FLUSH_BUSY)
		flush->phase = VFD_FLUSH_STILL;
	if (!err || vfd->vdev->wire_ns) {
		flush->paced_until = max(flush->paced_until, vfd_flush_rest(vfd, busy, cpu));
		flush->backoff = 0;
	}
	flush->error = err;
	if (err) {
		vfd_flush_failed(vfd, err);
	} else {
		flush->retry_at = 0;
		if (flush->changes != changes || next != KTIME_MAX)
			vfd_flush_at(vfd, flush->changes == changes ? next : now);
	}
	mutex_unlock(&vfd->lock);
	wake_up_all(&flush->finished);

	return err;
}

static void vfd_flush_work(struct work_struct *work)
{
	struct vfd *vfd = container_of(work, struct vfd, flush.work);
	int err;

	mutex_lock(&vfd->io_lock);
	err = vfd_flush_once(vfd);
	mutex_unlock(&vfd->io_lock);

	if (err && __ratelimit(&vfd->flush.log))
		dev_err(vfd->dev, "cannot update the display (%pe); will keep trying\n",
			ERR_PTR(err));
}

static enum hrtimer_restart vfd_flush_timer(struct hrtimer *timer)
{
	queue_work(vfd_workqueue, &container_of(timer, struct vfd_flush, timer)->work);

	return HRTIMER_NORESTART;
}

static bool vfd_flush_is_past(const struct vfd_flush *flush, unsigned long changes)
{
	return (long)(READ_ONCE(flush->flushed) - changes) >= 0 ||
	       READ_ONCE(flush->phase) == VFD_FLUSH_HALTED;
}

/**
 * vfd_flush_wait() - wait until the chip has the state as it is now
 * @vfd: a display, neither of whose locks the caller holds
 *
 * A flush that has failed is tried again at once, a few times a minute.
 *
 * Return: 0; the bus's error; -ESHUTDOWN if the display has been halted; or
 * -ERESTARTSYS if the caller is being killed.
 */
int vfd_flush_wait(struct vfd *vfd)
{
	struct vfd_flush *flush = &vfd->flush;
	unsigned long changes;
	int err;

	mutex_lock(&vfd->lock);
	if (flush->error && __ratelimit(&flush->hurry)) {
		flush->retry_at = 0;
		flush->hurried = true;
	}
	if (flush->error || flush->flushed != flush->changes)
		vfd_changed(vfd);
	changes = flush->changes;
	mutex_unlock(&vfd->lock);

	err = wait_event_killable(flush->finished, vfd_flush_is_past(flush, changes));
	if (err)
		return err;

	mutex_lock(&vfd->lock);
	err = flush->phase == VFD_FLUSH_HALTED ? -ESHUTDOWN : flush->error;
	mutex_unlock(&vfd->lock);

	return err;
}

void vfd_flush_init(struct vfd *vfd)
{
	struct vfd_flush *flush = &vfd->flush;

	hrtimer_setup(&flush->timer, vfd_flush_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	INIT_WORK(&flush->work, vfd_flush_work);
	init_waitqueue_head(&flush->finished);
	ratelimit_state_init(&flush->log, VFD_LOG_INTERVAL, 1);
	ratelimit_set_flags(&flush->log, RATELIMIT_MSG_ON_RELEASE);
	ratelimit_state_init(&flush->hurry, VFD_LOG_INTERVAL, VFD_HURRIED_RETRIES);
	ratelimit_set_flags(&flush->hurry, RATELIMIT_MSG_ON_RELEASE);
}

/* Start the chip in the caller's own time, so that the probe learns the outcome. */
int vfd_flush_first(struct vfd *vfd)
{
	int err;

	mutex_lock(&vfd->io_lock);
	vfd->flush.phase = VFD_FLUSH_BUSY;
	err = vfd_flush_once(vfd);
	mutex_unlock(&vfd->io_lock);

	return err;
}

/* The worker starts the chip again, so that resume does not wait for it. */
void vfd_flush_resume(struct vfd *vfd)
{
	mutex_lock(&vfd->lock);
	vfd->flush.phase = VFD_FLUSH_STILL;
	vfd->flush.retry_at = 0;
	vfd_changed(vfd);
	mutex_unlock(&vfd->lock);
}

static void vfd_flush_darken(struct vfd *vfd)
{
	ktime_t deadline = ktime_add_ms(ktime_get(), VFD_STOP_MS);
	int tries = VFD_STOP_TRIES, err;

	do
		err = vfd->chip->ops->stop(vfd->vdev);
	while (err && --tries && ktime_get() < deadline);

	if (err)
		dev_err(vfd->dev, "cannot switch the display off (%pe)\n", ERR_PTR(err));
}

/* Stop the worker and, unless the tube is to @keep_lit, darken it and cut its power. */
void vfd_flush_halt(struct vfd *vfd, bool keep_lit)
{
	struct vfd_flush *flush = &vfd->flush;
	bool pending;

	mutex_lock(&vfd->lock);
	WRITE_ONCE(flush->phase, VFD_FLUSH_HALTED);
	pending = !flush->error && flush->flushed != flush->changes;
	mutex_unlock(&vfd->lock);
	wake_up_all(&flush->finished);

	hrtimer_cancel(&flush->timer);
	cancel_work_sync(&flush->work);

	mutex_lock(&vfd->io_lock);
	/* The chip's port outlasts the picture, and its LEDs may just have gone out. */
	if (keep_lit || (vfd->power.started && pending))
		vfd_flush_once(vfd);
	if (!keep_lit && vfd->power.started)
		vfd_flush_darken(vfd);
	if (!keep_lit)
		vfd_power_down(vfd);
	mutex_unlock(&vfd->io_lock);
}
