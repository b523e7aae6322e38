// SPDX-License-Identifier: GPL-2.0-only
/*
 * The SPI controller in front of a tube. A plain one has its own chip select,
 * and sets the clock's idle level before that falls. Those like spi-gpio and dw
 * select through a GPIO and set the level afterwards: spi-gpio at once, dw with
 * the first transfer that has data.
 */
#include <linux/bitrev.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/machine.h>
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/module.h>

#include "sim.h"

#define DEFAULT_HZ		1000000
#define FASTEST_HZ		50000000
/* As in the SPI core */
#define LONGEST_SPIN_NS		10000
#define CS_CHANGE_NS		10000
#define LONGEST_STALL		(60 * HZ)

/* A message on its way */
struct passage {
	struct sim_tube *tube;
	struct spi_device *spi;
	bool fails;
	unsigned int bytes_left;
};

static u64 delay_ns(const struct spi_delay *delay, u32 period)
{
	if (delay->unit == SPI_DELAY_UNIT_SCK)
		return (u64)delay->value * period;
	return (u64)delay->value * (delay->unit == SPI_DELAY_UNIT_USECS ? NSEC_PER_USEC : 1);
}

/* The core heeds SPI_NO_CS for a GPIO, and leaves it to the controller otherwise. */
static bool moves_select(const struct passage *p)
{
	return !sim_is_neighbour(p->spi) &&
	       (p->tube->board.controller == SIM_PLAIN || !(p->spi->mode & SPI_NO_CS));
}

static void set_idle_level(struct passage *p, enum sim_controller if_it_is)
{
	if (p->tube->board.controller == if_it_is)
		sim_wire_set_clock(p->tube, p->spi->mode & SPI_CPOL);
}

static void select_chip(struct passage *p)
{
	if (moves_select(p) && p->tube->frame.selected)
		return;

	if (moves_select(p))
		sim_wire_select(p->tube);
	set_idle_level(p, SIM_LIKE_SPI_GPIO);
}

static void deselect_chip(struct passage *p, bool failed)
{
	if (moves_select(p))
		sim_wire_deselect(p->tube, failed);
}

/* The emulated wire carries a byte with its first bit in bit 0. */
static u8 on_wire(const struct passage *p, u8 byte)
{
	return p->spi->mode & SPI_LSB_FIRST ? byte : bitrev8(byte);
}

static u8 shift_byte(struct passage *p, u8 byte, u32 period)
{
	struct sim_tube *tube = p->tube;
	/* A GPIO has its polarity in its descriptor. */
	u32 modes = SPI_MODE_3 | (tube->board.controller == SIM_PLAIN ? SPI_CS_HIGH : 0);

	set_idle_level(p, SIM_LIKE_DW);
	tube->count.idle_bytes += !tube->frame.selected && !sim_is_neighbour(p->spi);
	return on_wire(p, sim_wire_shift(tube, on_wire(p, byte), period, p->spi->mode & modes));
}

static int shift_transfer(struct passage *p, const struct spi_transfer *xfer, u32 period)
{
	const u8 *tx = xfer->tx_buf;
	u8 reply, *rx = xfer->rx_buf;
	unsigned int i;

	for (i = 0; (tx || rx) && i < xfer->len; i++) {
		if (p->fails && !p->bytes_left--)
			return -EIO;
		if (i && p->tube->board.word_delay)
			sim_wire_pause(p->tube, delay_ns(&xfer->word_delay, period));

		reply = shift_byte(p, tx ? tx[i] : 0, period);
		if (rx)
			rx[i] = reply;
	}
	sim_wire_pause(p->tube, delay_ns(&xfer->delay, period));
	return 0;
}

/* dw shifts nothing unless one of its own chip selects is set beside the GPIO. */
static bool hangs(const struct passage *p, const struct spi_transfer *xfer)
{
	return p->tube->board.controller == SIM_LIKE_DW && sim_cs_off(xfer) && xfer->len;
}

static int shift_message(struct passage *p, struct spi_message *message)
{
	struct spi_transfer *xfer;
	bool last;
	u32 period;

	set_idle_level(p, SIM_PLAIN);
	list_for_each_entry(xfer, &message->transfers, transfer_list) {
		period = NSEC_PER_SEC / (xfer->speed_hz ?: DEFAULT_HZ);
		last = list_is_last(&xfer->transfer_list, &message->transfers);
		if (sim_cs_off(xfer))
			deselect_chip(p, false);
		else
			select_chip(p);

		if (hangs(p, xfer) || shift_transfer(p, xfer, period) || (last && p->fails)) {
			deselect_chip(p, true);
			p->tube->count.failed++;
			return -EIO;
		}

		message->actual_length += xfer->len;
		if (last != xfer->cs_change)
			deselect_chip(p, false);
		if (!last && xfer->cs_change)
			p->tube->wire.now += delay_ns(&xfer->cs_change_delay, period) ?:
					     CS_CHANGE_NS;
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
	u64 end;

	wait_event_idle_timeout(tube->unstalled, !READ_ONCE(tube->faults.stalled), LONGEST_STALL);

	mutex_lock(&tube->lock);
	if (sim_is_neighbour(p.spi)) {
		tube->count.neighbour++;
	} else {
		choose_fault(&p, message->frame_length);
		sim_neighbour_prompt(tube);
	}
	sim_wire_begin(tube);
	message->status = shift_message(&p, message);
	end = tube->wire.now;
	/* A bus that takes no time cannot tell how long its chip select was high. */
	if (tube->board.instant)
		tube->wire.deselected_at = 0;
	mutex_unlock(&tube->lock);

	if (!tube->board.instant)
		wait_until(end);
	spi_finalize_current_message(host);
	return 0;
}

static int sim_setup(struct spi_device *spi)
{
	struct sim_tube *tube = spi_controller_get_devdata(spi->controller);

	if (sim_is_neighbour(spi))
		return 0;

	mutex_lock(&tube->lock);
	strscpy(tube->device_name, dev_name(&spi->dev), sizeof(tube->device_name));
	if (tube->board.controller == SIM_PLAIN) {
		tube->wire.select_idles_low = spi->mode & SPI_CS_HIGH;
		sim_wire_begin(tube);
		sim_wire_deselect(tube, false);
		sim_lines_moved(tube);
	}
	mutex_unlock(&tube->lock);
	return 0;
}

/* Reached from spi_setup(), or by a driver that moves its chip select itself. */
static int select_set(struct gpio_chip *gc, unsigned int line, int level)
{
	struct sim_tube *tube = gpiochip_get_data(gc);

	if (line)
		return 0;

	mutex_lock(&tube->lock);
	sim_wire_begin(tube);
	if (level)
		sim_wire_deselect(tube, false);
	else
		sim_wire_select(tube);
	mutex_unlock(&tube->lock);
	return 0;
}

SIM_DEFINE_GPIO_SETTER(select_set)

static void free_select(void *desc)
{
	gpiochip_free_own_desc(desc);
}

/* It has no parent, or a device tree's references to the tube's pins could find it. */
static int add_selects(struct sim_tube *tube, struct spi_controller *host)
{
	struct gpio_chip *gc = &tube->select_gpio;
	struct gpio_desc *desc;
	unsigned int i;
	int err;

	gc->label = "vfd-sim-select";
	gc->owner = THIS_MODULE;
	gc->base = -1;
	gc->ngpio = host->num_chipselect;
	gc->can_sleep = true;
	gc->set = SIM_GPIO_SETTER(select_set);
	gc->direction_output = select_set;
	err = devm_gpiochip_add_data(tube->dev, gc, tube);
	if (err)
		return err;

	for (i = 0; i < gc->ngpio; i++) {
		desc = gpiochip_request_own_desc(gc, i, "select", GPIO_ACTIVE_LOW, GPIOD_OUT_LOW);
		if (IS_ERR(desc))
			return PTR_ERR(desc);

		tube->selects[i] = desc;
		err = devm_add_action_or_reset(tube->dev, free_select, desc);
		if (err)
			return err;
	}
	host->cs_gpiods = tube->selects;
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
	host->num_chipselect = 1 + tube->board.neighbour;
	host->max_speed_hz = FASTEST_HZ;
	host->bits_per_word_mask = SPI_BPW_MASK(8);
	host->mode_bits = SPI_MODE_3 | SPI_CS_HIGH | (tube->board.lsb_first ? SPI_LSB_FIRST : 0);
	host->flags = tube->board.tx_only ? SPI_CONTROLLER_NO_RX : 0;
	host->setup = sim_setup;
	host->transfer_one_message = sim_transfer;

	err = tube->board.controller == SIM_PLAIN ? 0 : add_selects(tube, host);
	if (err)
		return err;

	err = spi_register_controller(host);
	if (err)
		return err;

	tube->host = host;
	return sim_neighbour_add(tube);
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
	if (tube->host)
		device_for_each_child(&tube->host->dev, NULL, attach);
}

void sim_bus_remove(struct sim_tube *tube)
{
	sim_bus_stall(tube, false);
	/* Unregistering would take the driver's properties away before the driver. */
	if (tube->spi)
		device_release_driver(&tube->spi->dev);
	sim_neighbour_stop(tube);
	if (tube->host)
		spi_unregister_controller(tube->host);
}
