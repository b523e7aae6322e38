// SPDX-License-Identifier: GPL-2.0-only
/*
 * The worker: it renders under the lock and talks to the chip without it.
 * Delayed work would do, but that a jiffy may be 10 ms.
 */

#include <linux/spinlock.h>

#include "core.h"

/* Long enough for write() to return before the worker takes its CPU. */
#define VFD_HEAD_START_US	20
/* One scan of a PT6302's tube: nobody could see more pictures than that. */
#define VFD_PACE_US		4096
/* All displays together use one part in this many of a CPU, which is under a fifth. */
#define VFD_CPU_SHARE		6
/* What the timer and the switches to and from the worker are taken to cost. */
#define VFD_WAKE_NS		(20 * NSEC_PER_USEC)
/* A flush that takes this much longer than its bytes has been asleep on a busy bus. */
#define VFD_SLACK_NS		(10 * NSEC_PER_MSEC)
#define VFD_BACKOFF_MIN_MS	10
#define VFD_BACKOFF_MAX_MS	5000
#define VFD_LOG_INTERVAL	(60 * HZ)
/* The SPI core logs each failure, so only this many retries a minute come early. */
#define VFD_EARLY_RETRIES	5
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

	vfd_poll_notify(vfd);
	vfd->flush.changes++;
	vfd_flush_at(vfd, ktime_add_us(ktime_get(), VFD_HEAD_START_US));
}

/* After a write through a terminal. One to a page that is not in front may need no flush. */
void vfd_text_written(struct vfd *vfd)
{
	ktime_t at = vfd->state.update_at;

	vfd->state.update_at = KTIME_MAX;
	if (!at) {
		vfd_changed(vfd);
	} else if (at < vfd->flush.due) {
		vfd->flush.due = at;
		vfd_flush_at(vfd, at);
	}
}

/* Add to @cpu the time for which the CPU may have been spinning on the bus. */
static int vfd_flush_send(struct vfd *vfd, bool resend, bool idle, ktime_t *cpu)
{
	const struct vfd_ops *ops = vfd->chip->ops;
	struct vfd_device *vdev = vfd->vdev;
	int err = 0;

	vdev->wire_ns = 0;
	/* A tube without power cannot light by mistake, and waking resends all. */
	if (resend && !vfd_supply_is_dead(&vfd->power.vdisp))
		ops->forget(vdev);
	if (!idle || !vfd->power.started)
		err = vfd_power_up(vfd);
	if (!err) {
		ktime_t start = ktime_get();

		err = ops->flush(vdev);
		if (vdev->wire_ns)
			*cpu += min_t(ktime_t, ktime_get() - start, vdev->wire_ns + VFD_SLACK_NS);
	}
	if (idle) {
		int power_err = vfd_power_idle(vfd);

		if (power_err)
			err = power_err;
	}

	/* Only once, or a bus that often fails would never get everything through. */
	if (err && !vfd->flush.error)
		ops->forget(vdev);

	return err;
}

/* Charge @cpu to the share of all displays. Return when that has been earned back. */
static ktime_t vfd_charge_cpu(ktime_t cpu)
{
	static DEFINE_SPINLOCK(lock);
	static ktime_t earned_at;
	ktime_t at;

	spin_lock(&lock);
	earned_at = max(earned_at, ktime_get() - cpu) + VFD_CPU_SHARE * cpu;
	at = earned_at;
	spin_unlock(&lock);

	return at;
}

static void vfd_flush_failed(struct vfd *vfd, int err)
{
	struct vfd_flush *flush = &vfd->flush;

	flush->failures++;
	flush->last_failure = err;
	flush->backoff = clamp(2 * flush->backoff, ms_to_ktime(VFD_BACKOFF_MIN_MS),
			       ms_to_ktime(VFD_BACKOFF_MAX_MS));
	flush->retry_at = flush->retry_now ? 0 : ktime_get() + flush->backoff;
	vfd_flush_at(vfd, 0);
}

/* Under io_lock. */
static int vfd_flush_once(struct vfd *vfd)
{
	struct vfd_flush *flush = &vfd->flush;
	struct vfd_state *state = &vfd->state;
	unsigned long changes;
	bool resend, idle;
	ktime_t now, cpu;
	int err;

	mutex_lock(&vfd->lock);
	now = ktime_get();
	flush->due = vfd_schedule_run(vfd, now);
	vfd->chip->ops->render(vfd->vdev, vfd_state_compose(state));
	idle = state->picture.idle;
	resend = state->resend;
	state->resend = false;
	changes = flush->changes;
	flush->retry_now = false;
	if (flush->phase != VFD_FLUSH_HALTED)
		flush->phase = VFD_FLUSH_BUSY;
	cpu = VFD_WAKE_NS + ktime_get() - now;
	mutex_unlock(&vfd->lock);

	err = vfd_flush_send(vfd, resend, idle, &cpu);

	guard(mutex)(&vfd->lock);
	flush->paced_until = max(ktime_add_us(now, VFD_PACE_US), vfd_charge_cpu(cpu));
	WRITE_ONCE(flush->flushed, changes);
	if (flush->phase == VFD_FLUSH_BUSY)
		flush->phase = VFD_FLUSH_STILL;
	/* A bus that lets some frames through is worth a quick retry. */
	if (!err || vfd->vdev->wire_ns)
		flush->backoff = 0;
	flush->error = err;
	if (err) {
		vfd_flush_failed(vfd, err);
	} else {
		flush->retry_at = 0;
		if (flush->changes != changes || flush->due != KTIME_MAX)
			vfd_flush_at(vfd, flush->changes == changes ? flush->due : now);
	}

	return err;
}

static void vfd_flush_work(struct work_struct *work)
{
	struct vfd *vfd = container_of(work, struct vfd, flush.work);
	int err;

	scoped_guard(mutex, &vfd->io_lock)
		err = vfd_flush_once(vfd);
	wake_up_all(&vfd->flush.finished);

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

	scoped_guard(mutex, &vfd->lock) {
		if (flush->error && __ratelimit(&flush->early_retries)) {
			flush->retry_at = 0;
			flush->retry_now = true;
		}
		if (flush->error || flush->flushed != flush->changes)
			vfd_changed(vfd);
		changes = flush->changes;
	}

	err = wait_event_killable(flush->finished, vfd_flush_is_past(flush, changes));
	if (err)
		return err;

	guard(mutex)(&vfd->lock);

	return flush->phase == VFD_FLUSH_HALTED ? -ESHUTDOWN : flush->error;
}

void vfd_flush_init(struct vfd *vfd)
{
	struct vfd_flush *flush = &vfd->flush;

	hrtimer_setup(&flush->timer, vfd_flush_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	INIT_WORK(&flush->work, vfd_flush_work);
	init_waitqueue_head(&flush->finished);
	ratelimit_state_init(&flush->log, VFD_LOG_INTERVAL, 1);
	ratelimit_set_flags(&flush->log, RATELIMIT_MSG_ON_RELEASE);
	ratelimit_state_init(&flush->early_retries, VFD_LOG_INTERVAL, VFD_EARLY_RETRIES);
	ratelimit_set_flags(&flush->early_retries, RATELIMIT_MSG_ON_RELEASE);
}

/* Start the chip in the caller's own time, so that the probe learns the outcome. */
int vfd_flush_first(struct vfd *vfd)
{
	guard(mutex)(&vfd->io_lock);
	vfd->flush.phase = VFD_FLUSH_BUSY;

	return vfd_flush_once(vfd);
}

/* The worker starts the chip again, so that resume does not wait for it. */
void vfd_flush_resume(struct vfd *vfd)
{
	guard(mutex)(&vfd->lock);
	vfd->flush.phase = VFD_FLUSH_STILL;
	vfd->flush.retry_at = 0;
	vfd_changed(vfd);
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

	scoped_guard(mutex, &vfd->lock) {
		WRITE_ONCE(flush->phase, VFD_FLUSH_HALTED);
		pending = !flush->error && flush->flushed != flush->changes;
	}
	wake_up_all(&flush->finished);

	hrtimer_cancel(&flush->timer);
	cancel_work_sync(&flush->work);

	guard(mutex)(&vfd->io_lock);
	/* The chip's port outlasts the picture, and its LEDs may just have gone out. */
	if (keep_lit || (vfd->power.started && pending))
		vfd_flush_once(vfd);
	if (!keep_lit && vfd->power.started)
		vfd_flush_darken(vfd);
	if (!keep_lit)
		vfd_power_down(vfd);
}
