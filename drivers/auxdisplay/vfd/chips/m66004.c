// SPDX-License-Identifier: GPL-2.0-only
/*
 * Mitsubishi M66004: 9 to 16 cells of 5x7 dots, each with a cursor segment. From
 * its datasheet. Characters and commands share one code space: any byte outside
 * 0x20-0x7f and 0x90-0xdf is a command.
 */

#include <linux/bitrev.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/string.h>

#include "../bus/spi.h"

#define M66004_LENGTH		0x00
#define M66004_DUTY		0x08
#define M66004_CURSOR_ON	0x10
#define M66004_CURSOR_OFF	0x80
#define M66004_FIRST_GLYPH	0x90
#define M66004_ADDRESS		0xe0
#define M66004_LIGHTS_OFF	0xf0
#define M66004_LIGHTS_NORMAL	0xf1
#define M66004_LIGHTS_ALL	0xf3
#define M66004_ADDRESS_RISES	0xf5
#define M66004_FAST_SCAN	0xf6
#define M66004_PORTS		0xf8
#define M66004_WRITE_GLYPH	0xfc

#define M66004_MIN_GRIDS	9
#define M66004_MAX_GRIDS	16
#define M66004_SLOTS		16
#define M66004_NUM_PORTS	2
#define M66004_GLYPH_BYTES	(2 + VFD_GLYPH_COLS)
/* A byte takes six cycles of the board's oscillator. The datasheet's slower one is 455 kHz. */
#define M66004_BUSY_NS		14000

static const struct vfd_rom_run m66004_rom[] = {
	{ 0x20, 0x5b, ' ' },
	{ 0x5d, 0x7d, ']' },
	{ 0x5c, 0x5c, 0x00a5 },	/* yen */
	{ 0x7f, 0x7f, 0x2588 },	/* full block */
	{ 0xa1, 0xdf, 0xff61 },	/* half-width katakana */
	{ }
};

static struct vfd_command m66004_pack(const struct vfd_protocol *protocol, enum vfd_part part,
				      const struct vfd_settings *settings)
{
	static const u8 lights[] = {
		[VFD_LIGHTS_NORMAL] = M66004_LIGHTS_NORMAL,
		[VFD_LIGHTS_OFF] = M66004_LIGHTS_OFF,
		[VFD_LIGHTS_ALL] = M66004_LIGHTS_ALL,
	};
	struct vfd_command access = { .len = M66004_GLYPH_BYTES };

	switch (part) {
	case VFD_PART_ACCESS:
		/*
		 * After a bus error the chip may still be waiting for the rest of a
		 * glyph, and would then take the next glyph's dots for commands. The
		 * repeats complete that glyph.
		 */
		memset(access.bytes, M66004_ADDRESS_RISES, access.len);
		return access;
	case VFD_PART_PORTS:
		return VFD_COMMAND(M66004_PORTS | settings->ports);
	case VFD_PART_GRIDS:
		/* The address wraps at this length, so it does not follow the width. */
		return VFD_COMMAND(M66004_LENGTH | (protocol->codes.size - M66004_MIN_GRIDS));
	case VFD_PART_DUTY:
		return VFD_COMMAND(M66004_DUTY | settings->duty, M66004_FAST_SCAN);
	case VFD_PART_LIGHTS:
		return VFD_COMMAND(lights[settings->lights]);
	default:
		return VFD_NO_COMMAND;
	}
}

static unsigned int m66004_encode(const struct vfd_frame *frame, u8 *bytes)
{
	const u8 *data = frame->bytes + 1;
	unsigned int i, address = frame->address, count = frame->len - 1;
	u8 *at = bytes;

	switch (frame->part) {
	case VFD_PART_GLYPHS:
		*at++ = M66004_WRITE_GLYPH;
		*at++ = address;
		/* Bit 7 is the top dot. */
		for (i = 0; i < count; i++)
			*at++ = bitrev8(data[i]);
		break;
	case VFD_PART_EXTRA:
		for (i = 0; i < count; i++, address++)
			*at++ = (data[i] ? M66004_CURSOR_ON : M66004_CURSOR_OFF) + address;
		break;
	default:
		*at++ = M66004_ADDRESS + address;
		for (i = 0; i < count; i++)
			*at++ = data[i] < M66004_SLOTS ? M66004_FIRST_GLYPH + data[i] : data[i];
	}

	return at - bytes;
}

static const struct vfd_spi_chip m66004_chip = {
	.chip = {
		.ops = &vfd_matrix_ops,
		.grids = M66004_MAX_GRIDS,
		.rows = 1,
		.max_duty = 7,
		.slots = M66004_SLOTS,
		.extra_bits = 1,
		.icon_bits = VFD_GLYPH_DOTS + 1,
		.all_on = true,
		.reset_pin = true,
	},
	.protocol = {
		.rows = 1,
		.codes = { .size = M66004_MAX_GRIDS, .addressing = VFD_ADDR_WRAPPING },
		.glyphs = { .size = M66004_SLOTS, .single_bytes = VFD_GLYPH_COLS },
		.extra = { .size = M66004_MAX_GRIDS },
		.order = { VFD_PART_ACCESS, VFD_PART_PORTS, VFD_PART_GRIDS, VFD_PART_DUTY,
			   VFD_PART_CODES, VFD_PART_EXTRA, VFD_PART_LIGHTS },
		.pack = m66004_pack,
	},
	.timing = {
		.max_hz = 2000000, .gap_ns = M66004_BUSY_NS, .glyph_gap_ns = M66004_BUSY_NS,
		.hold_ns = M66004_BUSY_NS,
	},
	.msb_first = true,
	.encode = m66004_encode,
	/* No byte would do as a dummy: every one is a command or a character. */
	.takes_mode_0 = true,
	.rom = m66004_rom,
};

static int m66004_probe(struct spi_device *spi)
{
	u32 all_ports = GENMASK(M66004_NUM_PORTS - 1, 0), ports = all_ports;
	struct device *dev = &spi->dev;
	u32 grids = M66004_MAX_GRIDS;
	struct vfd_spi_chip *chip;
	struct vfd_spi *bus;
	int err;

	err = vfd_property_number(dev, vfd_property_name(dev, "num-grids"), M66004_MIN_GRIDS,
				  M66004_MAX_GRIDS, &grids);
	if (err)
		return err;

	/* A reset sets both ports high, so by default they stay so. */
	err = vfd_property_number(dev, "mitsubishi,initial-ports", 0, all_ports, &ports);
	if (err)
		return err;

	chip = devm_kmemdup(dev, &m66004_chip, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	chip->chip.grids = grids;
	chip->protocol.codes.size = grids;
	chip->protocol.extra.size = grids;
	bus = devm_vfd_matrix_alloc(spi, chip);
	if (IS_ERR(bus))
		return PTR_ERR(bus);

	bus->pins = ports;
	err = devm_vfd_register(&bus->vdev);
	if (err)
		return err;

	return devm_vfd_spi_add_gpios(bus, M66004_NUM_PORTS);
}

static const struct of_device_id m66004_of_match[] = {
	{ .compatible = "mitsubishi,m66004" },
	{ }
};
MODULE_DEVICE_TABLE(of, m66004_of_match);

static const struct spi_device_id m66004_ids[] = {
	{ "m66004", (kernel_ulong_t)&m66004_chip },
	{ }
};
MODULE_DEVICE_TABLE(spi, m66004_ids);

static struct spi_driver m66004_driver =
	VFD_SPI_DRIVER("vfd-m66004", m66004_of_match, m66004_ids, m66004_probe);
module_spi_driver(m66004_driver);

MODULE_DESCRIPTION("Mitsubishi M66004 vacuum fluorescent display driver");
MODULE_LICENSE("GPL");
