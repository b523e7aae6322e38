// SPDX-License-Identifier: GPL-2.0-only
/*
 * Frames onto the wire, with their timing, on any SPI controller.
 *
 * Few controllers shift LSB first or honour word_delay. So the bits are reversed
 * here for a chip that needs it, and each gap is the delay at the end of a transfer.
 */

#include <linux/bitrev.h>
#include <linux/delay.h>
#include <linux/export.h>
#include <linux/ktime.h>
#include <linux/of.h>
#include <linux/property.h>

#include "../compat.h"
#include "spi.h"

/* A message's transfers beside its bytes: the dummy byte, and two set-ups and holds. */
#define VFD_SPI_EXTRAS		5
/* For a chip with short frames, the most in one message. A row of text fits. */
#define VFD_SPI_MAX_FRAMES	(1 + VFD_MAX_GRIDS)
/* An older message is surely over, even by a clock that counts only ticks. */
#define VFD_SPI_RECENT_MS	20

static u8 vfd_spi_bit_order(const struct vfd_spi *bus, u8 byte)
{
	return bus->chip->msb_first ? byte : bitrev8(byte);
}

static struct spi_transfer *vfd_spi_last(struct spi_message *message)
{
	return list_last_entry(&message->transfers, struct spi_transfer, transfer_list);
}

static struct spi_transfer *vfd_spi_add(struct vfd_spi *bus, struct spi_message *message,
					unsigned int delay_ns)
{
	struct spi_transfer *xfer = bus->transfers;

	if (!list_empty(&message->transfers))
		xfer = vfd_spi_last(message) + 1;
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

static void vfd_spi_begin_frame(struct vfd_spi *bus, struct spi_message *message)
{
	if (bus->setup_ns)
		vfd_spi_add(bus, message, bus->setup_ns);
}

/* Hold chip select after a frame of @len bytes, then release it. */
static void vfd_spi_end_frame(struct vfd_spi *bus, struct spi_message *message, unsigned int len)
{
	struct spi_transfer *xfer = vfd_spi_last(message);

	/* After a single byte, McSPI would release chip select by itself, with no hold. */
	if (len == 1) {
		xfer->delay.value = 0;
		xfer = vfd_spi_add(bus, message, 0);
	}
	xfer->delay.value = bus->chip->timing.hold_ns;
	xfer->cs_change = true;
	xfer->cs_change_delay.value = bus->high_ns;
	xfer->cs_change_delay.unit = SPI_DELAY_UNIT_NSECS;
}

/* Add the @len bytes at @tx as one frame. Bytes with no gap between them share a transfer. */
static void vfd_spi_add_frame(struct vfd_spi *bus, struct spi_message *message, const u8 *tx,
			      unsigned int len, bool glyphs)
{
	const struct vfd_spi_timing *timing = &bus->chip->timing;
	struct spi_transfer *xfer = NULL;
	unsigned int i;

	vfd_spi_begin_frame(bus, message);
	for (i = 0; i < len; i++) {
		if (!xfer || xfer->delay.value)
			xfer = vfd_spi_add_byte(bus, message, &tx[i], &bus->rx[i]);
		else
			xfer->len++;
		xfer->delay.value = glyphs && i % VFD_GLYPH_COLS ? timing->glyph_gap_ns :
								   timing->gap_ns;
	}
	vfd_spi_end_frame(bus, message, len);
}

/*
 * Some controllers raise the clock only after chip select has fallen. After a
 * message to a mode-0 device, the chip takes that edge for a bit. A dummy byte
 * absorbs the edge, in the same message so that no other device can come between.
 * Only spi-gpio can be relied on to send that byte with the chip deselected: the
 * Pi 5's controller shifts nothing without a chip select.
 */
static void vfd_spi_begin(struct vfd_spi *bus, struct spi_message *message)
{
	spi_message_init(message);
	if (!bus->dummy_byte)
		return;

	if (VFD_SPI_HAS_CS_OFF && bus->bit_banged)
		vfd_spi_set_cs_off(vfd_spi_add_byte(bus, message, bus->dummy_byte, bus->rx));
	else
		vfd_spi_add_frame(bus, message, bus->dummy_byte, 1, false);
}

static int vfd_spi_sync(struct vfd_spi *bus, struct spi_message *message)
{
	const struct vfd_spi_timing *timing = &bus->chip->timing;
	int err;

	/* On the last transfer, cs_change would keep the chip selected. */
	vfd_spi_last(message)->cs_change = false;

	/* The SPI core leaves no time between messages. */
	if (ktime_before(ktime_get(), ktime_add_ms(bus->last_sent, VFD_SPI_RECENT_MS)))
		ndelay(bus->high_ns);
	err = spi_sync(bus->spi, message);
	bus->last_sent = ktime_get();

	/* A message that failed had no hold. */
	if (err)
		udelay(DIV_ROUND_UP(timing->hold_ns, NSEC_PER_USEC));

	return err;
}

/* Put @frame in the transmit buffer as it goes on the wire. Return its length there. */
static unsigned int vfd_spi_encode(struct vfd_spi *bus, const struct vfd_frame *frame)
{
	unsigned int i, len = frame->len;
	const u8 *bytes = frame->bytes;

	if (bus->chip->encode && frame->part >= VFD_REGISTERS) {
		len = bus->chip->encode(frame, bus->tx);
		bytes = bus->tx;
	}
	for (i = 0; i < len; i++)
		bus->tx[i] = vfd_spi_bit_order(bus, bytes[i]);

	return len;
}

static int vfd_spi_write(struct vfd_spi *bus, const struct vfd_frame *frame)
{
	unsigned int len = vfd_spi_encode(bus, frame), at = 0, frames;
	unsigned int step = min_not_zero(len, (unsigned int)bus->chip->timing.frame_bytes);
	struct spi_message message;
	int err;

	while (at < len) {
		vfd_spi_begin(bus, &message);
		for (frames = 0; at < len && frames < VFD_SPI_MAX_FRAMES; frames++, at += step)
			vfd_spi_add_frame(bus, &message, &bus->tx[at], step,
					  frame->part == VFD_PART_GLYPHS);
		err = vfd_spi_sync(bus, &message);
		if (err)
			return err;
	}
	bus->vdev.wire_ns += (u64)len * bus->byte_ns;

	return 0;
}

/* Send @command, then read @len bytes in the same frame. */
int vfd_spi_read(struct vfd_spi *bus, u8 command, u8 *data, unsigned int len)
{
	struct spi_message message;
	struct spi_transfer *xfer;
	unsigned int i;
	int err;

	vfd_spi_begin(bus, &message);
	vfd_spi_begin_frame(bus, &message);
	bus->tx[0] = vfd_spi_bit_order(bus, command);
	vfd_spi_add_byte(bus, &message, bus->tx, bus->rx)->delay.value = bus->chip->timing.read_ns;

	xfer = vfd_spi_add(bus, &message, 0);
	xfer->speed_hz = min(bus->spi->max_speed_hz, bus->chip->timing.read_hz);
	xfer->rx_buf = bus->rx;
	xfer->len = len;
	vfd_spi_end_frame(bus, &message, 1 + len);

	vfd_shadow_forget_register(&bus->shadow, VFD_PART_ACCESS);
	err = vfd_spi_sync(bus, &message);
	for (i = 0; i < len; i++)
		data[i] = vfd_spi_bit_order(bus, bus->rx[i]);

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
	struct vfd_frame frame;
	int err = 0;

	while (!err &&
	       vfd_plan_next(&bus->chip->protocol, &bus->shadow, &bus->image, bus->bridge, &frame))
		err = vfd_spi_send(bus, &frame);

	return err;
}
EXPORT_SYMBOL_GPL(vfd_spi_flush);

void vfd_spi_forget(struct vfd_device *vdev)
{
	vfd_shadow_forget(&to_vfd_spi(vdev)->shadow);
}
EXPORT_SYMBOL_GPL(vfd_spi_forget);

/* Send the command for @lights, if the chip has one, whatever the shadow and image say. */
int vfd_spi_set_lights(struct vfd_spi *bus, enum vfd_lights lights)
{
	struct vfd_settings settings = bus->image.settings;
	struct vfd_frame frame;

	settings.lights = lights;
	vfd_shadow_forget_register(&bus->shadow, VFD_PART_LIGHTS);
	if (!vfd_plan_register(&bus->chip->protocol, &bus->shadow, &settings, VFD_PART_LIGHTS,
			       &frame))
		return 0;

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
 * Send display-off first, since the first frame may find the clock low and be
 * garbled. Repeat it unless the chip is in reset.
 */
int vfd_spi_start(struct vfd_device *vdev, bool in_reset)
{
	struct vfd_spi *bus = to_vfd_spi(vdev);
	int err;

	err = vfd_spi_set_mode(bus->spi, bus->mode);
	if (err)
		return dev_err_probe(vdev->dev, err, "the controller cannot do SPI mode %u\n",
				     bus->mode);

	err = vfd_spi_stop(vdev);
	if (!err && !in_reset)
		err = vfd_spi_stop(vdev);
	vfd_shadow_reset(&bus->shadow);

	return err;
}
EXPORT_SYMBOL_GPL(vfd_spi_start);

/* Pull all three lines low: a zero byte in mode 0, with chip select left asserted. */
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

static int vfd_spi_is_neighbour(struct device *dev, void *spi_dev)
{
	return dev != spi_dev && dev->bus == &spi_bus_type;
}

/*
 * A chip that has power and is still selected hears its neighbours. One that is alone
 * on its bus can wait for its power, and so is not fed through chip select before.
 */
void vfd_spi_deselect(struct vfd_device *vdev, bool powered)
{
	struct vfd_spi *bus = to_vfd_spi(vdev);
	struct spi_device *spi = bus->spi;

	if (!powered &&
	    !device_for_each_child(&spi->controller->dev, &spi->dev, vfd_spi_is_neighbour))
		return;

	if (vfd_spi_set_mode(spi, bus->mode))
		dev_dbg(vdev->dev, "the chip stays selected\n");
}
EXPORT_SYMBOL_GPL(vfd_spi_deselect);

void vfd_spi_shutdown(struct spi_device *spi)
{
	vfd_shutdown(spi_get_drvdata(spi));
}
EXPORT_SYMBOL_GPL(vfd_spi_shutdown);

static unsigned int vfd_spi_max_transfers(const struct vfd_spi_chip *chip)
{
	unsigned int codes = chip->protocol.codes.size, glyphs = chip->protocol.glyphs.size;

	if (chip->timing.frame_bytes)
		return VFD_SPI_EXTRAS + VFD_SPI_MAX_FRAMES * (1 + chip->timing.frame_bytes);
	if (chip->timing.glyph_gap_ns && !chip->protocol.glyphs.single_bytes)
		glyphs *= VFD_GLYPH_COLS;

	return VFD_SPI_EXTRAS + 1 + max3(codes, glyphs, (unsigned int)VFD_MAX_COMMAND);
}

/* Might a frame begin with the clock still low, after a message to a mode-0 device? */
static bool vfd_spi_raises_clock_late(const struct vfd_spi *bus)
{
	const struct spi_controller *host = bus->spi->controller;

	/* These two are known to raise the clock before chip select falls. */
	if (of_device_is_compatible(host->dev.of_node, "brcm,bcm2835-spi") ||
	    of_device_is_compatible(host->dev.of_node, "spi-gpio-paced"))
		return false;

	return bus->bit_banged || host->num_chipselect > 1;
}

static int devm_vfd_spi_choose_mode(struct vfd_spi *bus)
{
	u8 dummy_byte = vfd_spi_bit_order(bus, bus->chip->dummy_byte);

	bus->mode = SPI_MODE_3;
	if (!vfd_spi_raises_clock_late(bus))
		return 0;

	/* A stray falling edge is harmless, since the chip samples on the rising one. */
	if (bus->chip->takes_mode_0) {
		bus->mode = SPI_MODE_0;
		return 0;
	}

	bus->dummy_byte = devm_kmemdup(&bus->spi->dev, &dummy_byte, 1, GFP_KERNEL);

	return bus->dummy_byte ? 0 : -ENOMEM;
}

/* A board may lengthen the chip's delay, as it may lower its clock. */
static u16 vfd_spi_delay(struct device *dev, const char *property, u16 chip_ns)
{
	u32 ns = 0;

	device_property_read_u32(dev, property, &ns);

	return clamp_t(u32, ns, chip_ns, U16_MAX);
}

/* devm_vfd_init() for a chip on SPI. */
int devm_vfd_spi_init(struct vfd_spi *bus, struct spi_device *spi, const struct vfd_spi_chip *chip)
{
	struct device *dev = &spi->dev;
	int err;

	bus->spi = spi;
	bus->chip = chip;
	bus->bit_banged = of_device_is_compatible(spi->controller->dev.of_node, "spi-gpio");
	if (bus->bit_banged)
		dev_info(dev, "spi-gpio ignores the speed; on a fast CPU, use spi-gpio-paced\n");
	err = devm_vfd_spi_choose_mode(bus);
	if (err)
		return err;

	spi->bits_per_word = 8;
	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, chip->timing.max_hz);
	bus->setup_ns = vfd_spi_delay(dev, "spi-cs-setup-delay-ns", chip->timing.setup_ns);
	bus->high_ns = vfd_spi_delay(dev, "spi-cs-inactive-delay-ns", chip->timing.high_ns);
	bus->bridge = vfd_spi_bridge(&chip->timing, spi->max_speed_hz, bus->dummy_byte);
	bus->byte_ns = vfd_spi_byte_ns(spi->max_speed_hz) + chip->timing.gap_ns;

	/* The buffers are allocated apart, so that they are safe for DMA. */
	bus->transfers = devm_kcalloc(dev, vfd_spi_max_transfers(chip), sizeof(*bus->transfers),
				      GFP_KERNEL);
	bus->tx = devm_kzalloc(dev, VFD_SPI_MAX_BYTES, GFP_KERNEL);
	bus->rx = devm_kzalloc(dev, VFD_SPI_MAX_BYTES, GFP_KERNEL);
	if (!bus->transfers || !bus->tx || !bus->rx)
		return -ENOMEM;

	return devm_vfd_init(&bus->vdev, dev, &chip->chip);
}
EXPORT_SYMBOL_GPL(devm_vfd_spi_init);
