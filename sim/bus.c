// SPDX-License-Identifier: GPL-2.0-only
/*
 * The SPI controller in front of a tube. Timing within a frame is judged by
 * what the message guarantees and not by the clock, or a slow machine would
 * hide a missing delay.
 */
#include <linux/bitrev.h>
#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/math64.h>

#include "sim.h"

#define DEFAULT_HZ		1000000
#define FASTEST_HZ		50000000
/* As in the SPI core */
#define LONGEST_SPIN_NS		10000
#define CS_CHANGE_NS		10000
/* Frames that are further apart belong to different bursts. */
#define BURST_GAP_NS		NSEC_PER_MSEC
#define LONGEST_STALL		(60 * HZ)

/* Rules that are reported only once in a frame */
enum { RULE_MODE, RULE_CLOCK, RULE_GAP };

/* A message on its way */
struct passage {
	struct sim_tube *tube;
	struct spi_device *spi;
	u64 now;
	bool fails;
	unsigned int bytes_left;
};

static u64 delay_ns(const struct spi_delay *delay, u32 period)
{
	if (delay->unit == SPI_DELAY_UNIT_SCK)
		return (u64)delay->value * period;
	return (u64)delay->value * (delay->unit == SPI_DELAY_UNIT_USECS ? NSEC_PER_USEC : 1);
}

static void pause(struct passage *p, u64 ns)
{
	p->now += ns;
	p->tube->frame.length_ns += ns;
	p->tube->frame.quiet_ns += ns;
}

static void select_chip(struct passage *p)
{
	struct sim_tube *tube = p->tube;

	if (tube->frame.selected)
		return;

	tube->frame = (struct sim_frame){ .selected = true, .start = p->now };
	if (tube->deselected_at)
		sim_too_short(tube, "deselect", "the chip select's high time",
			      p->now - tube->deselected_at,
			      (u64)tube->chip->timing->deselected * tube->board.slow);
}

static void log_frame(struct sim_tube *tube, bool failed)
{
	const struct sim_frame *frame = &tube->frame;
	unsigned int i, kept = min_t(unsigned int, frame->length, sizeof(frame->bytes));
	char *at = tube->last_frame;

	for (i = 0; i < kept; i++) {
		at = hex_byte_pack(at, frame->bytes[i]);
		*at++ = ' ';
	}
	if (kept < frame->length)
		at += sprintf(at, "... ");
	if (failed)
		at += sprintf(at, "failed ");
	at[-1] = '\0';

	sim_log_add(&tube->frames, "%llu %llu %s\n", frame->start, frame->length_ns,
		    tube->last_frame);
	if (tube->board.console)
		pr_notice("vfd-sim %s: frame %s\n", tube->board.name, tube->last_frame);
}

static void count_frame(struct passage *p)
{
	const struct sim_frame *frame = &p->tube->frame;
	struct sim_counters *count = &p->tube->count;

	count->bursts += !count->frames || frame->start > count->last_end_ns + BURST_GAP_NS;
	count->frames++;
	count->bytes += frame->length;
	count->bus_ns += frame->length_ns;
	count->last_end_ns = p->now;
}

static void deselect_chip(struct passage *p, bool failed)
{
	struct sim_tube *tube = p->tube;

	tube->frame.selected = false;
	tube->deselected_at = p->now;
	if (!tube->frame.length && !failed)
		return;

	if (!failed) {
		sim_too_short(tube, "hold", "the time from the last clock to chip select high",
			      tube->frame.quiet_ns, tube->chip->timing->hold);
		sim_chip_end_frame(tube);
	}
	count_frame(p);
	log_frame(tube, failed);
	sim_glass_update(tube);
}

static void check_once(struct sim_tube *tube, unsigned int bit, const char *rule,
		       const char *what, u64 ns, u64 least)
{
	if (!test_bit(bit, &tube->frame.reported) && sim_too_short(tube, rule, what, ns, least))
		__set_bit(bit, &tube->frame.reported);
}

static void check_byte(struct passage *p, u32 period)
{
	unsigned int mode = p->spi->mode & (SPI_MODE_3 | SPI_CS_HIGH);
	struct sim_tube *tube = p->tube;
	struct sim_frame *frame = &tube->frame;

	if (mode != SPI_MODE_3 && !__test_and_set_bit(RULE_MODE, &frame->reported))
		sim_violation(tube, "mode", "mode %u, chip select %s; the chip needs mode 3, low",
			      mode & 3, mode & SPI_CS_HIGH ? "high" : "low");
	check_once(tube, RULE_CLOCK, "clock", "the clock's period", period,
		   tube->chip->timing->clock);

	if (frame->length) {
		/* Bytes sent back to back are still half a clock apart. */
		check_once(tube, RULE_GAP, "gap", "the gap between two bytes",
			   max_t(u64, frame->quiet_ns, period / 2),
			   tube->chip->gap(frame->bytes[0], frame->length));
		return;
	}

	sim_too_short(tube, "set-up", "the time from chip select to the first clock",
		      frame->quiet_ns, tube->chip->timing->setup);
	tube->count.setup_ns += frame->quiet_ns;
	tube->count.first_edge_ns = tube->count.first_edge_ns ?: p->now;
}

/* The chips take and give the least significant bit first. */
static u8 on_wire(const struct passage *p, u8 byte)
{
	return p->spi->mode & SPI_LSB_FIRST ? byte : bitrev8(byte);
}

static u8 shift_byte(struct passage *p, u8 byte, u32 period)
{
	check_byte(p, period);
	pause(p, 8ULL * period);
	p->tube->frame.quiet_ns = 0;
	return on_wire(p, sim_chip_take(p->tube, on_wire(p, byte)));
}

static int shift_transfer(struct passage *p, const struct spi_transfer *xfer, u32 period)
{
	const u8 *tx = xfer->tx_buf;
	u8 reply, *rx = xfer->rx_buf;
	unsigned int i;

	for (i = 0; i < xfer->len; i++) {
		if (p->fails && !p->bytes_left--)
			return -EIO;
		if (i && p->tube->board.word_delay)
			pause(p, delay_ns(&xfer->word_delay, period));

		reply = shift_byte(p, tx ? tx[i] : 0, period);
		if (rx)
			rx[i] = reply;
	}
	pause(p, delay_ns(&xfer->delay, period));
	return 0;
}

static int shift_message(struct passage *p, struct spi_message *message)
{
	struct spi_transfer *xfer;
	bool last;
	u32 period;

	list_for_each_entry(xfer, &message->transfers, transfer_list) {
		period = NSEC_PER_SEC / (xfer->speed_hz ?: DEFAULT_HZ);
		last = list_is_last(&xfer->transfer_list, &message->transfers);
		select_chip(p);
		if (shift_transfer(p, xfer, period) || (last && p->fails)) {
			deselect_chip(p, true);
			p->tube->count.failed++;
			return -EIO;
		}

		message->actual_length += xfer->len;
		if (last != xfer->cs_change)
			deselect_chip(p, false);
		if (!last && xfer->cs_change)
			p->now += delay_ns(&xfer->cs_change_delay, period) ?: CS_CHANGE_NS;
	}
	return 0;
}

static void choose_fault(struct passage *p, unsigned int length)
{
	struct sim_faults *faults = &p->tube->faults;

	if (faults->all) {
		p->fails = true;
	} else if (faults->next) {
		faults->next--;
		p->fails = true;
		p->bytes_left = faults->bytes;
	} else if (faults->one_in && !(prandom_u32_state(&faults->random) % faults->one_in)) {
		p->fails = true;
		p->bytes_left = prandom_u32_state(&faults->random) % (length + 1);
	}
}

static void wait_until(u64 end)
{
	s64 left = end - ktime_get_ns();
	unsigned long us;

	if (left > LONGEST_SPIN_NS) {
		us = DIV_ROUND_UP_ULL(left, NSEC_PER_USEC);
		usleep_range(us, us + 1);
	} else if (left > 0) {
		ndelay((unsigned long)left);
	}
}

static int sim_transfer(struct spi_controller *host, struct spi_message *message)
{
	struct sim_tube *tube = spi_controller_get_devdata(host);
	struct passage p = { .tube = tube, .spi = message->spi };

	wait_event_idle_timeout(tube->unstalled, !READ_ONCE(tube->faults.stalled), LONGEST_STALL);

	mutex_lock(&tube->lock);
	p.now = max(ktime_get_ns(), tube->deselected_at);
	choose_fault(&p, message->frame_length);
	message->status = shift_message(&p, message);
	/* A bus that takes no time cannot tell how long its chip select was high. */
	if (tube->board.instant)
		tube->deselected_at = 0;
	mutex_unlock(&tube->lock);

	if (!tube->board.instant)
		wait_until(p.now);
	spi_finalize_current_message(host);
	return 0;
}

static int sim_setup(struct spi_device *spi)
{
	struct sim_tube *tube = spi_controller_get_devdata(spi->controller);

	mutex_lock(&tube->lock);
	strscpy(tube->device_name, dev_name(&spi->dev), sizeof(tube->device_name));
	mutex_unlock(&tube->lock);
	return 0;
}

void sim_bus_stall(struct sim_tube *tube, bool stalled)
{
	WRITE_ONCE(tube->faults.stalled, stalled);
	wake_up_all(&tube->unstalled);
}

static void put_node(void *node)
{
	of_node_put(node);
}

/* If the tube has a device-tree node, the devices under its "spi" node come with this. */
int sim_bus_add(struct sim_tube *tube)
{
	struct spi_controller *host;
	struct device_node *node;
	int err;

	node = of_get_child_by_name(tube->dev->of_node, "spi");
	err = devm_add_action_or_reset(tube->dev, put_node, node);
	if (err)
		return err;

	host = devm_spi_alloc_host(tube->dev, 0);
	if (!host)
		return -ENOMEM;

	spi_controller_set_devdata(host, tube);
	host->dev.of_node = node;
	host->dev.fwnode = node ? &node->fwnode : NULL;
	host->bus_num = -1;
	host->num_chipselect = 1;
	host->max_speed_hz = FASTEST_HZ;
	host->bits_per_word_mask = SPI_BPW_MASK(8);
	host->mode_bits = SPI_MODE_3 | SPI_CS_HIGH | (tube->board.lsb_first ? SPI_LSB_FIRST : 0);
	host->flags = tube->board.tx_only ? SPI_CONTROLLER_NO_RX : 0;
	host->setup = sim_setup;
	host->transfer_one_message = sim_transfer;

	err = spi_register_controller(host);
	if (!err)
		tube->host = host;
	return err;
}

/* Makes the device of a tube that has no device-tree node, as the SPI core would from one. */
int sim_bus_add_device(struct sim_tube *tube)
{
	const struct software_node *node = sim_register_nodes(tube);
	struct spi_board_info info = { .max_speed_hz = DEFAULT_HZ };
	struct fwnode_handle *fwnode;

	if (IS_ERR(node))
		return PTR_ERR(node);

	fwnode = software_node_fwnode(node);
	fwnode_property_read_u32(fwnode, "spi-max-frequency", &info.max_speed_hz);
	info.mode |= fwnode_property_present(fwnode, "spi-lsb-first") ? SPI_LSB_FIRST : 0;
	info.mode |= fwnode_property_present(fwnode, "spi-cs-high") ? SPI_CS_HIGH : 0;
	info.mode |= fwnode_property_present(fwnode, "spi-cpol") ? SPI_CPOL : 0;
	info.mode |= fwnode_property_present(fwnode, "spi-cpha") ? SPI_CPHA : 0;
	strscpy(info.modalias, tube->board.modalias, sizeof(info.modalias));

	tube->spi = sim_new_spi_device(tube->host, &info, node);
	return tube->spi ? 0 : -EINVAL;
}

static int attach(struct device *dev, void *unused)
{
	return min(device_attach(dev), 0);
}

void sim_bus_reprobe(struct sim_tube *tube)
{
	device_for_each_child(&tube->host->dev, NULL, attach);
}

void sim_bus_remove(struct sim_tube *tube)
{
	sim_bus_stall(tube, false);
	/* Unregistering would take the driver's properties away before the driver. */
	if (tube->spi)
		device_release_driver(&tube->spi->dev);
	if (tube->host)
		spi_unregister_controller(tube->host);
}
