/* SPDX-License-Identifier: GPL-2.0-only */
/* What the core's files offer to each other. */
#ifndef VFD_CORE_H
#define VFD_CORE_H

#include <linux/fs.h>
#include <linux/hrtimer.h>
#include <linux/kref.h>
#include <linux/miscdevice.h>
#include <linux/ratelimit.h>

#include "../compat.h"
#include "../text/terminal.h"
#include "vfd.h"

/* @regulator and @enable are NULL if the board has no such switch for it. */
struct vfd_supply {
	struct regulator *regulator;
	struct vfd_pin *enable;
	bool on;
};

/*
 * Under io_lock. @started: the chip has power and has been through its start.
 * @lines_low: its inputs, chip select among them, were lowered when its power was cut.
 */
struct vfd_power {
	struct vfd_pin *reset;
	struct vfd_supply vdd;
	struct vfd_supply vdisp;
	bool started;
	bool lines_low;
};

/**
 * struct vfd_schedule - the refresh and the idle timeout
 * @refresh_ms: the attribute of that name
 * @idle_timeout_s: likewise
 * @refreshed_at: when the whole state was last sent
 * @woken_at: when the idle countdown was last restarted
 * @idle_paused: the countdown waits for a notice to end, or for the chip's own picture
 * @front: the serial of the page that was in front when the countdown was last checked
 * @hash: vfd_state_hash() at that time
 */
struct vfd_schedule {
	unsigned int refresh_ms;
	unsigned int idle_timeout_s;
	ktime_t refreshed_at;
	ktime_t woken_at;
	bool idle_paused;
	u64 front;
	u32 hash;
};

/* An attribute that wakes poll(), and its value when it last did. */
struct vfd_polled {
	struct kernfs_node *node;
	u64 value;
};

enum { VFD_POLL_PAGE, VFD_POLL_LIT, VFD_POLL_DUTY, VFD_POLLED };

enum vfd_flush_phase {
	VFD_FLUSH_HALTED,	/* in probe, in suspend and after the end */
	VFD_FLUSH_STILL,	/* nothing is due */
	VFD_FLUSH_TIMED,	/* the timer is set, or has queued the work */
	VFD_FLUSH_BUSY,		/* the outcome will decide when the next one is */
};

/**
 * struct vfd_flush - the worker that brings the chip up to date
 * @timer: queues @work
 * @work: one flush
 * @phase: where it stands
 * @due: when the state next changes by itself, or KTIME_MAX
 * @paced_until: no flush begins before this
 * @retry_at: nor, after a failure, before this
 * @backoff: the last wait after a failure
 * @changes: counts the changes of state
 * @flushed: @changes as it was at the start of the last finished flush
 * @error: the outcome of that flush; either lock allows reading it
 * @failures: counts the failed flushes
 * @last_failure: the error of the latest
 * @finished: woken after each flush
 * @log: limits the reports of failures
 * @early_retries: limits the retries that fsync() can bring forward
 * @retry_now: the next retry is one of those, even if a flush that is running fails
 */
struct vfd_flush {
	struct hrtimer timer;
	struct work_struct work;
	enum vfd_flush_phase phase;
	ktime_t due;
	ktime_t paced_until;
	ktime_t retry_at;
	ktime_t backoff;
	unsigned long changes;
	unsigned long flushed;
	int error;
	unsigned int failures;
	int last_failure;
	wait_queue_head_t finished;
	struct ratelimit_state log;
	struct ratelimit_state early_retries;
	bool retry_now;
};

/**
 * struct vfd_attribute_writer - the writer of an attribute that takes text
 * @terminal: its terminal
 * @file: the file that wrote last, for comparison only
 * @continues_until: a further write from that file is the same writer's until then
 */
struct vfd_attribute_writer {
	struct vfd_terminal terminal;
	const struct file *file;
	ktime_t continues_until;
};

/**
 * struct vfd - a display; open files keep it after its device has gone
 * @vdev: the chip driver's side of it
 * @dev: the device on the bus
 * @chip: its description
 * @ref: held by the device and by each open file
 * @id: the N of vfdN
 * @misc: /dev/vfdN
 * @groups: its attributes
 * @leds: its LED class devices
 * @backlight: one of them, or NULL
 * @io_lock: covers the bus, @power and the chip's shadow; taken before @lock
 * @power: supplies and reset
 * @shut_down: the system is going down, and the worker has gone before it
 * @lock: covers all that follows; never held while the bus is in use
 * @gone: @vdev, @dev and @chip are no more
 * @state: what should be shown
 * @polled: the attributes that wake poll()
 * @schedule: periods and deadlines
 * @flush: the worker
 * @message: the writer of the attribute of that name
 * @notice: likewise
 * @adram_row: the row at which a further write to adram goes on
 */
struct vfd {
	struct vfd_device *vdev;
	struct device *dev;
	const struct vfd_chip *chip;
	struct kref ref;
	int id;
	struct miscdevice misc;
	const struct attribute_group *groups[5];
	struct list_head leds;
	struct led_classdev *backlight;

	struct mutex io_lock; /* see above */
	struct vfd_power power;
	bool shut_down;

	struct mutex lock; /* see above */
	bool gone;
	struct vfd_state state;
	struct vfd_polled polled[VFD_POLLED];
	struct vfd_schedule schedule;
	struct vfd_flush flush;
	struct vfd_attribute_writer message;
	struct vfd_attribute_writer notice;
	unsigned int adram_row;
};

extern struct workqueue_struct *vfd_workqueue;
extern const struct file_operations vfd_fops;
extern const struct attribute_group vfd_settings_group;
extern const struct attribute_group vfd_message_group;
extern const struct attribute_group vfd_adram_group;

void vfd_put(struct vfd *vfd);

void vfd_poll_init(struct vfd *vfd);
void vfd_poll_notify(struct vfd *vfd);

int vfd_read_properties(struct vfd *vfd);

int devm_vfd_read_leds(struct vfd *vfd);
int devm_vfd_register_leds(struct vfd *vfd);
void vfd_backlight_follow(struct vfd *vfd, unsigned int duty);

int devm_vfd_power_get(struct vfd *vfd);
int vfd_power_up(struct vfd *vfd);
bool vfd_supply_is_dead(const struct vfd_supply *supply);
bool vfd_power_is_kept(const struct vfd *vfd);
int vfd_power_idle(struct vfd *vfd);
void vfd_power_down(struct vfd *vfd);

void vfd_schedule_init(struct vfd *vfd);
void vfd_restart_idle(struct vfd *vfd);
ktime_t vfd_schedule_follow(struct vfd *vfd, ktime_t now);
ktime_t vfd_schedule_run(struct vfd *vfd, ktime_t now);

void vfd_flush_init(struct vfd *vfd);
void vfd_changed(struct vfd *vfd);
void vfd_text_written(struct vfd *vfd);
int vfd_flush_wait(struct vfd *vfd);
int vfd_flush_first(struct vfd *vfd);
void vfd_flush_resume(struct vfd *vfd);
void vfd_flush_halt(struct vfd *vfd, bool keep_lit);

/* The display whose attribute is being read or written. */
static inline struct vfd *vfd_from_misc(struct device *dev)
{
	return container_of(dev_get_drvdata(dev), struct vfd, misc);
}

#endif
