/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFD_RAGINGBITS_H
#define VFD_RAGINGBITS_H

#include <linux/completion.h>
#include <linux/notifier.h>
#include <linux/serdev.h>
#include <linux/spinlock.h>

#include "../../core/vfd.h"
#include "protocol.h"

#define RAGINGBITS_TRIES	3

/**
 * struct ragingbits_link - the serial line; vfd_claim_bus() gives turns on it
 * @serdev: the port
 * @hasty: a request gets one short try, until the module has answered
 * @answered: the module has been heard from
 * @overdue: requests that timed out, and whose replies may yet come
 * @replied: completed once for each reply
 * @lock: covers what follows
 * @parser: the reply on its way in
 * @reply: the last whole one
 */
struct ragingbits_link {
	struct serdev_device *serdev;
	bool hasty;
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
 * struct ragingbits - a module; its holder has claimed the bus
 * @vdev: the display
 * @link: the line to it
 * @reset: its reset pin, or NULL
 * @reboot: stands in for a shutdown call, which serdev drivers lack on most kernels
 * @clock_mode: what it shows in place of text, when it does; set without the bus
 * @wanted: the request for what it should show
 * @shown: the request for what it does show, or zeros if that is not known
 */
struct ragingbits {
	struct vfd_device vdev;
	struct ragingbits_link link;
	struct gpio_desc *reset;
	struct notifier_block reboot;
	enum ragingbits_mode clock_mode;
	struct ragingbits_request wanted;
	struct ragingbits_request shown;
};

#define to_ragingbits(device) container_of(device, struct ragingbits, vdev)

int devm_ragingbits_link_open(struct ragingbits_link *link, struct serdev_device *serdev);
int ragingbits_ask(struct ragingbits_link *link, const struct ragingbits_request *request,
		   struct rtc_time *clock, unsigned int tries);

int devm_ragingbits_rtc_register(struct device *dev);

#endif
