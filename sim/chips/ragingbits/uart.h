/* SPDX-License-Identifier: GPL-2.0-only */
/* A stand-in for the firmware of the Raging Bits UART module. */
#ifndef VFD_SIM_UART_H
#define VFD_SIM_UART_H

#include <linux/device.h>
#include <linux/kfifo.h>
#include <linux/ktime.h>
#include <linux/mutex.h>

#define FW_CELLS	8
#define FW_DATA_MAX	100

enum fw_face {
	FW_FACE_TEXT,
	FW_FACE_TIME,
	FW_FACE_DATE,
};

enum fw_fault {
	FW_DEAF,
	FW_NOK,
	FW_MUTE,
	FW_LATE,
	FW_SPLIT,
	FW_NOISE,
	FW_GARBLE,
	FW_NO_TIME,
	FW_BAD_TIME,
	FW_HANG,
	FW_FAULTS,
};

/* A byte of a reply, and when it has crossed the wire. */
struct fw_byte {
	ktime_t due;
	u8 value;
};

/* Lines of text; those that do not fit are dropped. */
struct fw_journal {
	struct mutex *lock; /* the module's */
	size_t len;
	char text[16384];
};

/**
 * struct fw - the module
 * @dev: its end of the wire
 * @name: its folder in debugfs
 * @lock: covers all below
 * @powered: it has its supply
 * @in_reset: its reset pin is low
 * @hung: it does nothing until a reset
 * @awake_at: when it has booted
 * @in_request: a request has begun
 * @heard_at: when the last byte of it came
 * @request_len: bytes in @request
 * @request: the id and the data so far
 * @reply: bytes yet to be sent
 * @busy_until: when the last of them is due
 * @face: what the tube shows
 * @text: the last text
 * @text_at: when it came
 * @clock: the time that was last set
 * @clock_at: when it was set
 * @faults: how many more requests each fault is to hit
 * @late_ms: the delay of %FW_LATE
 * @boot_ms: how long it is deaf after a reset
 * @log: requests, and changes on the pins
 * @violations: broken rules
 * @console: @log goes to the kernel's log too
 */
struct fw {
	struct device *dev;
	const char *name;
	struct mutex lock; /* see above */
	bool powered;
	bool in_reset;
	bool hung;
	ktime_t awake_at;
	bool in_request;
	ktime_t heard_at;
	size_t request_len;
	char request[1 + FW_DATA_MAX + 1];
	DECLARE_KFIFO(reply, struct fw_byte, 256);
	ktime_t busy_until;
	enum fw_face face;
	char text[FW_DATA_MAX + 1];
	ktime_t text_at;
	time64_t clock;
	ktime_t clock_at;
	u32 faults[FW_FAULTS];
	u32 late_ms;
	u32 boot_ms;
	struct fw_journal log;
	struct fw_journal violations;
	bool console;
};

/* firmware.c; the caller holds the lock. */
void fw_init(struct fw *fw);
void fw_set_power(struct fw *fw, bool on);
void fw_set_reset(struct fw *fw, bool held);
void fw_receive(struct fw *fw, u8 byte);
void fw_check_pause(struct fw *fw);
void fw_face_text(const struct fw *fw, char text[FW_DATA_MAX + 1]);
void fw_violation(struct fw *fw, const char *rule);

/* debugfs.c */
int devm_fw_publish(struct fw *fw, struct dentry *root);

#endif
