/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFD_RAGINGBITS_H
#define VFD_RAGINGBITS_H

#include <linux/completion.h>
#include <linux/notifier.h>
#include <linux/platform_device.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "../../core/pin.h"
#include "../../core/vfd.h"
#include "protocol.h"

#define RAGINGBITS_TRIES	3
/* Both are unknown, and meant to be ample. Retries cover a slower boot. */
#define RAGINGBITS_RESET_MS	20
#define RAGINGBITS_BOOT_MS	500
#define RAGINGBITS_BAUD		9600

/**
 * struct ragingbits_port_ops - a serial port, whether serdev or a tty carries it
 * @write: queue bytes without waiting; return how many were taken, or -ENODEV
 *	if the port has been unplugged
 * @discard: drop the bytes that have yet to be sent
 */
struct ragingbits_port_ops {
	int (*write)(void *port, const u8 *bytes, size_t count);
	void (*discard)(void *port);
};

/**
 * struct ragingbits_link - the serial line; its user has called vfd_claim_bus()
 * @ops: how to use @port
 * @port: the serial port
 * @answered: the module has replied at least once
 * @overdue: requests that timed out, and whose replies may still come
 * @replied: completed once for each reply
 * @lock: covers what follows
 * @parser: the reply that is arriving
 * @reply: the last complete reply
 */
struct ragingbits_link {
	const struct ragingbits_port_ops *ops;
	void *port;
	bool answered;
	unsigned int overdue;
	struct completion replied;
	spinlock_t lock; /* see above */
	struct ragingbits_parser parser;
	struct ragingbits_reply reply;
};

enum ragingbits_mode {
	RAGINGBITS_MODE_TEXT,
	RAGINGBITS_MODE_TIME,
	RAGINGBITS_MODE_DATE,
};

/**
 * struct ragingbits - a module; its user has called vfd_claim_bus()
 * @vdev: the display
 * @link: the line to it
 * @reset: its reset pin, or NULL
 * @reboot: replaces the shutdown callback, which serdev lacks on most kernels
 * @start_work: starts a module on serdev in the background
 * @start_done: that start has succeeded or failed
 * @clock_mode: whether its own picture is the time or the date; set without the bus
 * @wanted: the request for what it should show
 * @shown: the request for what it does show, or zeros if that is not known
 */
struct ragingbits {
	struct vfd_device vdev;
	struct ragingbits_link link;
	struct vfd_pin *reset;
	struct notifier_block reboot;
	struct work_struct start_work;
	struct completion start_done;
	enum ragingbits_mode clock_mode;
	struct ragingbits_request wanted;
	struct ragingbits_request shown;
};

#define to_ragingbits(device) container_of(device, struct ragingbits, vdev)

/* display.c */
struct ragingbits *devm_ragingbits_alloc(struct device *dev, const struct ragingbits_port_ops *ops,
					 void *port);
int devm_ragingbits_register(struct ragingbits *rb);

/* link.c */
void ragingbits_link_init(struct ragingbits_link *link, const struct ragingbits_port_ops *ops,
			  void *port);
void ragingbits_receive(struct ragingbits_link *link, const u8 *bytes, size_t count);
int ragingbits_request(struct ragingbits_link *link, const struct ragingbits_request *request,
		       struct rtc_time *clock, unsigned int tries);

/* rtc.c */
int devm_ragingbits_rtc_register(struct device *dev);

/* serdev.c */
int ragingbits_serdev_init(void);
void ragingbits_serdev_exit(void);

/* tty.c */
extern struct platform_driver ragingbits_tty_driver;

#endif
