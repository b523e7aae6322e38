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

/* Under io_lock. @started: the chip has power and has been through its start. */
struct vfd_power {
	struct vfd_pin *reset;
	struct vfd_supply vdd;
	struct vfd_supply vdisp;
	bool started;
};

/**
 * struct vfd_schedule - what happens to a display as time passes
 * @scroll_step_ms: the attribute of that name
 * @scroll_pause_ms: likewise
 * @notice_ms: likewise
 * @refresh_ms: likewise
 * @idle_timeout_s: likewise
 * @refreshed_at: when the whole state was last sent
 * @rested_at: when scrolling was last found resting, unseen; or 0
 * @woken_at: when the idle countdown was last restarted, other than by text
 * @spared: the countdown is held, since the tube does not show the text
 */
struct vfd_schedule {
	unsigned int scroll_step_ms;
	unsigned int scroll_pause_ms;
	unsigned int notice_ms;
	unsigned int refresh_ms;
	unsigned int idle_timeout_s;
	ktime_t refreshed_at;
	ktime_t rested_at;
	ktime_t woken_at;
	bool spared;
};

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
 * @hurry: limits the retries that someone who waits can bring forward
 * @hurried: the next is one of those, even if a flush that is running fails
 */
struct vfd_flush {
	struct hrtimer timer;
	struct work_struct work;
	enum vfd_flush_phase phase;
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
	struct ratelimit_state hurry;
	bool hurried;
};

/**
 * struct vfd_attribute_writer - the writer of an attribute that takes text
 * @terminal: what it has left unfinished
 * @open: it may have more to come
 * @cut: its last write was cut short, so it certainly has
 */
struct vfd_attribute_writer {
	struct vfd_terminal terminal;
	bool open;
	bool cut;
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
 * @mode: what the chip is to show of its own accord, in place of the text
 * @mode_edits: the screen's count of edits when that was chosen
 * @schedule: periods and deadlines
 * @flush: the worker
 * @message: the writer of the attribute of that name
 * @notice: likewise
 * @adram_row: the row at which a further write to adram goes on
 * @text: the characters of the screen's lines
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
	unsigned int mode;
	u64 mode_edits;
	struct vfd_schedule schedule;
	struct vfd_flush flush;
	struct vfd_attribute_writer message;
	struct vfd_attribute_writer notice;
	unsigned int adram_row;
	u16 *text;
};

extern struct workqueue_struct *vfd_workqueue;
extern const struct file_operations vfd_fops;
extern const struct attribute_group vfd_settings_group;
extern const struct attribute_group vfd_message_group;
extern const struct attribute_group vfd_adram_group;

void vfd_put(struct vfd *vfd);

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
void vfd_schedule_written(struct vfd *vfd);
void vfd_restart_idle(struct vfd *vfd);
ktime_t vfd_schedule_run(struct vfd *vfd, ktime_t now);

void vfd_flush_init(struct vfd *vfd);
void vfd_changed(struct vfd *vfd);
int vfd_flush_wait(struct vfd *vfd);
int vfd_flush_first(struct vfd *vfd);
void vfd_flush_resume(struct vfd *vfd);
void vfd_flush_halt(struct vfd *vfd, bool keep_lit);

/* The display whose attribute is being read or written. */
static inline struct vfd *vfd_from_misc(struct device *dev)
{
	return container_of(dev_get_drvdata(dev), struct vfd, misc);
}

/* Under the lock. Text that was written since the choice overrules it. */
static inline unsigned int vfd_mode(const struct vfd *vfd)
{
	return vfd->state.screen.edits == vfd->mode_edits ? vfd->mode : 0;
}

#endif
