// SPDX-License-Identifier: GPL-2.0-only
/*
 * Frames onto the wire, with their timing, on any SPI controller.
 *
 * Few controllers shift LSB first or honour word_delay. So the bits are always
 * reversed here, and each gap is the delay at the end of a transfer.
 */

#include <linux/bitrev.h>
#include <linux/delay.h>
#include <linux/export.h>
#include <linux/of.h>

#include "../compat.h"
#include "spi.h"

/* The transfers of a message beyond its bytes: the lead-in, and two set-ups and holds. */
#define VFD_SPI_EXTRAS	5

static struct spi_transfer *vfd_spi_add(struct vfd_spi *bus, struct spi_message *message,
					unsigned int delay_ns)
{
	struct spi_transfer *xfer = bus->transfers;

	if (!list_empty(&message->transfers))
		xfer = list_last_entry(&message->transfers, struct spi_transfer, transfer_list) + 1;
	*xfer = (struct spi_transfer) { .delay = { delay_ns, SPI_DELAY_UNIT_NSECS } };
	spi_message_add_tail(xfer, message);

	return xfer;
}

/* Some kernels for the Pi 5 end a transfer early unless it receives as well. */
static bool vfd_spi_is_duplex(const struct spi_device *spi)
{
	return !(spi->controller->flags & (SPI_CONTROLLER_HALF_DUPLEX | SPI_CONTROLLER_NO_RX)) &&
	       !(spi->mode & (SPI_3WIRE | SPI_NO_RX));
}

static struct spi_transfer *vfd_spi_add_byte(struct vfd_spi *bus, struct spi_message *message,
					     const u8 *tx, u8 *rx)
{
	struct spi_transfer *xfer = vfd_spi_add(bus, message, 0);

	xfer->tx_buf = tx;
	xfer->rx_buf = vfd_spi_is_duplex(bus->spi) ? rx : NULL;
	xfer->len = 1;

	return xfer;
}

/*
 * The hold ends in a transfer without data, or McSPI would release chip select
 * by itself after a single byte. It is in halves because the SPI core sleeps,
 * for much longer than asked, through any delay over 10 us.
 */
static struct spi_transfer *vfd_spi_add_hold(struct vfd_spi *bus, struct spi_message *message,
					     struct spi_transfer *last)
{
	unsigned int hold_ns = bus->chip->timing.hold_ns;

	last->delay.value = hold_ns > 10 * NSEC_PER_USEC ? hold_ns / 2 : 0;

	return vfd_spi_add(bus, message, hold_ns - last->delay.value);
}

/*
 * Some controllers raise the clock only once chip select has fallen, which after
 * a mode-0 neighbour is an edge too many. The lead-in takes that edge, in the same
 * message so that nobody can come between. Only spi-gpio can be relied on to send
 * it deselected: the Pi 5's controller shifts nothing without a chip select.
 */
static void vfd_spi_begin(struct vfd_spi *bus, struct spi_message *message)
{
	const struct vfd_spi_timing *timing = &bus->chip->timing;
	bool deselected = VFD_SPI_HAS_CS_OFF && bus->bit_banged;
	struct spi_transfer *xfer;

	spi_message_init(message);
	if (bus->late_clock) {
		if (timing->setup_ns && !deselected)
			vfd_spi_add(bus, message, timing->setup_ns);
		xfer = vfd_spi_add_byte(bus, message, bus->lead_in, bus->rx);
		if (deselected) {
			vfd_spi_set_cs_off(xfer);
		} else {
			xfer = vfd_spi_add_hold(bus, message, xfer);
			xfer->cs_change = true;
			xfer->cs_change_delay.value = timing->high_ns;
			xfer->cs_change_delay.unit = SPI_DELAY_UNIT_NSECS;
		}
	}
	if (timing->setup_ns)
		vfd_spi_add(bus, message, timing->setup_ns);
}

static int vfd_spi_finish(struct vfd_spi *bus, struct spi_message *message,
			  struct spi_transfer *last)
{
	const struct vfd_spi_timing *timing = &bus->chip->timing;
	int err;

	vfd_spi_add_hold(bus, message, last);
	err = spi_sync(bus->spi, message);

	/* The SPI core leaves no time between messages, and a failed one had no hold. */
	ndelay(timing->high_ns);
	if (err)
		udelay(DIV_ROUND_UP(timing->hold_ns, NSEC_PER_USEC));

	return err;
}

static unsigned int vfd_spi_gap_after(const struct vfd_spi_timing *timing,
				      const struct vfd_frame *frame, unsigned int byte)
{
	bool within_glyph = frame->part == VFD_PART_GLYPHS && byte % VFD_GLYPH_COLS;

	return within_glyph ? timing->glyph_gap_ns : timing->gap_ns;
}

static int vfd_spi_write(struct vfd_spi *bus, const struct vfd_frame *frame)
{
	struct spi_transfer *xfer = NULL;
	struct spi_message message;
	unsigned int i;

	vfd_spi_begin(bus, &message);
	for (i = 0; i < frame->len; i++) {
		bus->tx[i] = bitrev8(frame->bytes[i]);
		if (!xfer || xfer->delay.value)
			xfer = vfd_spi_add_byte(bus, &message, &bus->tx[i], &bus->rx[i]);
		else
			xfer->len++;
		xfer->delay.value = vfd_spi_gap_after(&bus->chip->timing, frame, i);
	}

	return vfd_spi_finish(bus, &message, xfer);
}

/* Send @command, then read @len bytes in the same frame. */
int vfd_spi_read(struct vfd_spi *bus, u8 command, u8 *data, unsigned int len)
{
	struct spi_message message;
	struct spi_transfer *xfer;
	unsigned int i;
	int err;

	vfd_spi_begin(bus, &message);
	bus->tx[0] = bitrev8(command);
	vfd_spi_add_byte(bus, &message, bus->tx, bus->rx)->delay.value = bus->chip->timing.read_ns;

	xfer = vfd_spi_add(bus, &message, 0);
	xfer->speed_hz = min(bus->spi->max_speed_hz, bus->chip->timing.read_hz);
	xfer->rx_buf = bus->rx;
	xfer->len = len;

	vfd_shadow_forget_register(&bus->shadow, VFD_PART_ACCESS);
	err = vfd_spi_finish(bus, &message, xfer);
	for (i = 0; i < len; i++)
		data[i] = bitrev8(bus->rx[i]);

	return err;
}
EXPORT_SYMBOL_GPL(vfd_spi_read);

static int vfd_spi_send(struct vfd_spi *bus, const struct vfd_frame *frame)
{
	int err = vfd_spi_write(bus, frame);

	vfd_plan_record(&bus->chip->protocol, &bus->shadow, &bus->image, frame, !err);

	return err;
}

int vfd_spi_flush(struct vfd_device *vdev)
{
	struct vfd_spi *bus = to_vfd_spi(vdev);
	unsigned int bridge = vfd_spi_bridge(&bus->chip->timing, bus->spi->max_speed_hz,
					     bus->late_clock);
	u32 byte_ns = vfd_spi_byte_ns(bus->spi->max_speed_hz) + bus->chip->timing.gap_ns;
	struct vfd_frame frame;
	int err;

	while (vfd_plan_next(&bus->chip->protocol, &bus->shadow, &bus->image, bridge, &frame)) {
		err = vfd_spi_send(bus, &frame);
		if (err)
			return err;
		vdev->wire_ns += (u64)frame.len * byte_ns;
	}

	return 0;
}
EXPORT_SYMBOL_GPL(vfd_spi_flush);

void vfd_spi_forget(struct vfd_device *vdev)
{
	vfd_shadow_forget(&to_vfd_spi(vdev)->shadow);
}
EXPORT_SYMBOL_GPL(vfd_spi_forget);

/* Send the command whatever the chip had, and whatever the picture asks for. */
int vfd_spi_set_lights(struct vfd_spi *bus, enum vfd_lights lights)
{
	struct vfd_settings settings = bus->image.settings;
	struct vfd_frame frame;

	settings.lights = lights;
	vfd_shadow_forget_register(&bus->shadow, VFD_PART_LIGHTS);
	vfd_plan_register(&bus->chip->protocol, &bus->shadow, &settings, VFD_PART_LIGHTS, &frame);

	return vfd_spi_send(bus, &frame);
}
EXPORT_SYMBOL_GPL(vfd_spi_set_lights);

int vfd_spi_stop(struct vfd_device *vdev)
{
	return vfd_spi_set_lights(to_vfd_spi(vdev), VFD_LIGHTS_OFF);
}
EXPORT_SYMBOL_GPL(vfd_spi_stop);

static int vfd_spi_set_mode(struct spi_device *spi, u32 mode)
{
	spi->mode = (spi->mode & ~(SPI_LSB_FIRST | SPI_MODE_3)) | mode;

	return spi_setup(spi);
}

/*
 * Without a lead-in, the first frame may find the clock low and be garbled.
 * So that is one that does not matter, and if the chip could hear it, it is repeated.
 */
int vfd_spi_start(struct vfd_device *vdev, bool in_reset)
{
	struct vfd_spi *bus = to_vfd_spi(vdev);
	int err;

	err = vfd_spi_set_mode(bus->spi, SPI_MODE_3);
	if (err)
		return dev_err_probe(vdev->dev, err, "the controller cannot do SPI mode 3\n");

	err = vfd_spi_stop(vdev);
	if (!err && !in_reset)
		err = vfd_spi_stop(vdev);
	vfd_shadow_reset(&bus->shadow);

	return err;
}
EXPORT_SYMBOL_GPL(vfd_spi_start);

/* A zero in mode 0 leaves data and clock low, and cs_change leaves chip select so. */
void vfd_spi_unpowered(struct vfd_device *vdev)
{
	struct vfd_spi *bus = to_vfd_spi(vdev);
	struct spi_message message;

	spi_message_init(&message);
	bus->tx[0] = 0;
	vfd_spi_add_byte(bus, &message, bus->tx, bus->rx);
	vfd_spi_add(bus, &message, 0)->cs_change = true;
	if (vfd_spi_set_mode(bus->spi, SPI_MODE_0) || spi_sync(bus->spi, &message))
		dev_dbg(vdev->dev, "the bus's lines stay high\n");
}
EXPORT_SYMBOL_GPL(vfd_spi_unpowered);

void vfd_spi_shutdown(struct spi_device *spi)
{
	vfd_shutdown(spi_get_drvdata(spi));
}
EXPORT_SYMBOL_GPL(vfd_spi_shutdown);

static int devm_vfd_spi_buffers(struct vfd_spi *bus)
{
	const struct vfd_protocol *protocol = &bus->chip->protocol;
	struct device *dev = &bus->spi->dev;
	u8 lead_in = bitrev8(bus->chip->lead_in);
	unsigned int longest;

	longest = 1 + max3(VFD_MAX_COMMAND, (int)protocol->codes.size,
			   protocol->glyphs.size * VFD_GLYPH_COLS);
	bus->transfers = devm_kcalloc(dev, longest + VFD_SPI_EXTRAS, sizeof(*bus->transfers),
				      GFP_KERNEL);
	bus->lead_in = devm_kmemdup(dev, &lead_in, sizeof(lead_in), GFP_KERNEL);
	bus->tx = devm_kzalloc(dev, longest, GFP_KERNEL);
	bus->rx = devm_kzalloc(dev, longest, GFP_KERNEL);

	return bus->transfers && bus->lead_in && bus->tx && bus->rx ? 0 : -ENOMEM;
}

/* devm_vfd_init() for a chip on SPI. */
int devm_vfd_spi_init(struct vfd_spi *bus, struct spi_device *spi, const struct vfd_spi_chip *chip)
{
	const struct device_node *host = spi->controller->dev.of_node;
	int err;

	bus->spi = spi;
	bus->chip = chip;
	bus->bit_banged = of_device_is_compatible(host, "spi-gpio");
	if (bus->bit_banged)
		dev_info(&spi->dev, "spi-gpio ignores the speed; on a fast CPU, use spi-gpio-paced\n");
	/* That of the Pis up to 4, and our own, are known to raise the clock first. */
	bus->late_clock = (bus->bit_banged || spi->controller->num_chipselect > 1) &&
			  !of_device_is_compatible(host, "brcm,bcm2835-spi") &&
			  !of_device_is_compatible(host, "spi-gpio-paced");
	spi->bits_per_word = 8;
	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, chip->timing.max_hz);
	err = devm_vfd_spi_buffers(bus);
	if (err)
		return err;

	return devm_vfd_init(&bus->vdev, &spi->dev, &chip->chip);
}
EXPORT_SYMBOL_GPL(devm_vfd_spi_init);
