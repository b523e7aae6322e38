// SPDX-License-Identifier: GPL-2.0-only
/* The serial line to the Raging Bits module: one request at a time, each with its reply. */

#include <linux/delay.h>
#include <linux/jiffies.h>

#include "ragingbits.h"

#define RAGINGBITS_BYTE_BITS	10
/* The firmware's reply time is unknown. The longest reply spends 37 ms on the wire. */
#define RAGINGBITS_REPLY_MS	500
/* Twice the silence after which the firmware drops an unfinished request. */
#define RAGINGBITS_QUIET_MS	20

void ragingbits_link_init(struct ragingbits_link *link, const struct ragingbits_port_ops *ops,
			  void *port)
{
	link->ops = ops;
	link->port = port;
	spin_lock_init(&link->lock);
	init_completion(&link->replied);
}

/* The port passes on whatever arrives. */
void ragingbits_receive(struct ragingbits_link *link, const u8 *bytes, size_t count)
{
	size_t i;

	spin_lock(&link->lock);
	for (i = 0; i < count; i++)
		if (ragingbits_parse(&link->parser, bytes[i], &link->reply))
			complete(&link->replied);
	spin_unlock(&link->lock);
}

/* The port's empty buffer takes the whole frame at once, so the frame has no pause in it. */
static int ragingbits_send(struct ragingbits_link *link, const u8 *frame, size_t len)
{
	int taken;

	spin_lock(&link->lock);
	memset(&link->parser, 0, sizeof(link->parser));
	reinit_completion(&link->replied);
	spin_unlock(&link->lock);

	taken = link->ops->write(link->port, frame, len);
	if (taken == -ENODEV)
		return taken;
	if (taken != len)
		return -EIO;

	return 0;
}

static bool ragingbits_wait(struct ragingbits_link *link, unsigned int ms)
{
	return wait_for_completion_timeout(&link->replied, msecs_to_jiffies(ms));
}

static int ragingbits_await_reply(struct ragingbits_link *link, unsigned int wire_ms)
{
	if (!ragingbits_wait(link, wire_ms + RAGINGBITS_REPLY_MS)) {
		link->overdue = min_t(unsigned int, link->overdue + 1, RAGINGBITS_TRIES);
		return -ETIMEDOUT;
	}

	/*
	 * A reply does not name its request, so this may answer an earlier request
	 * that timed out. The reply to the present request is the last to come.
	 */
	while (link->overdue && ragingbits_wait(link, 2 * RAGINGBITS_REPLY_MS))
		link->overdue--;
	link->overdue = 0;
	WRITE_ONCE(link->answered, true);

	return 0;
}

static int ragingbits_take_reply(struct ragingbits_link *link, struct rtc_time *clock)
{
	struct ragingbits_reply reply;

	spin_lock(&link->lock);
	reply = link->reply;
	spin_unlock(&link->lock);

	if (!reply.ok)
		return -EREMOTEIO;
	if (clock && !reply.has_clock)
		return -EPROTO;
	if (clock)
		*clock = reply.clock;

	return 0;
}

static int ragingbits_exchange(struct ragingbits_link *link,
			       const struct ragingbits_request *request, struct rtc_time *clock)
{
	u8 frame[RAGINGBITS_FRAME_MAX];
	size_t len = ragingbits_pack(request, frame);
	unsigned int wire_ms = DIV_ROUND_UP(len * RAGINGBITS_BYTE_BITS * 1000, RAGINGBITS_BAUD);
	int err;

	err = ragingbits_send(link, frame, len);
	if (!err)
		err = ragingbits_await_reply(link, wire_ms);
	if (!err)
		err = ragingbits_take_reply(link, clock);
	if (!err || err == -ENODEV)
		return err;

	/* A NOK may come before the whole request is sent, and a stuck port must be emptied. */
	msleep(wire_ms + RAGINGBITS_QUIET_MS);
	link->ops->discard(link->port);

	return err;
}

/**
 * ragingbits_request() - make a request and wait for its reply
 * @link: the line, which the caller has claimed
 * @request: the request
 * @clock: receives the time for %RAGINGBITS_GET_CLOCK; otherwise NULL
 * @tries: the most times to send it
 *
 * Return: 0; -ETIMEDOUT for no reply; -EREMOTEIO for NOK; -EPROTO for an OK that
 * lacks the time; -EIO if the port does not take the request; or -ENODEV if the
 * port has been unplugged.
 */
int ragingbits_request(struct ragingbits_link *link, const struct ragingbits_request *request,
		       struct rtc_time *clock, unsigned int tries)
{
	struct ragingbits_request again = *request;
	ktime_t first = ktime_get();
	int err;

	for (;;) {
		err = ragingbits_exchange(link, &again, clock);
		if (!err || err == -ENODEV || !--tries)
			return err;

		/* If the clock is being set, add the time that the failed tries took. */
		again.clock = request->clock +
			      DIV_ROUND_CLOSEST((u32)ktime_ms_delta(ktime_get(), first), 1000);
	}
}
