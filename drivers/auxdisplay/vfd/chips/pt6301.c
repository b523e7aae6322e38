// SPDX-License-Identifier: GPL-2.0-only
/*
 * Princeton PT6301: two rows of 20 cells of 5x7 dots. Experimental: only the
 * first page of its datasheet was to be had, and that has no opcodes.
 */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>

#include "../bus/spi.h"

#define PT6301_GRIDS		20
#define PT6301_SLOTS		16
#define PT6301_GRID_COMMAND	"princeton,grid-command"

/* UNCONFIRMED, every one: a recollection of the family's pattern, and no more. */
enum pt6301_opcode {
	PT6301_DCRAM_A		= 0x10,
	PT6301_DCRAM_B		= 0x90,
	PT6301_CGRAM_A		= 0x20,	/* may ignore a slot number, so none is given */
	PT6301_CGRAM_B		= 0xa0,
	PT6301_ADRAM_A		= 0x30,
	PT6301_ADRAM_B		= 0xb0,
	PT6301_DUTY		= 0x50,	/* with the low 2 bits; the high 8 follow */
	PT6301_LIGHTS_NORMAL	= 0x70,
	PT6301_LIGHTS_OFF	= 0x71,
	PT6301_LIGHTS_ALL	= 0x72,
};

/* @grid_command is the board's own frame for the grid count, whose encoding is unknown. */
struct pt6301 {
	struct vfd_spi_chip spi;
	struct vfd_command grid_command;
};

/* Assumed; the rest of the ROM is unknown, and comes from the font instead. */
static const struct vfd_rom_run pt6301_rom[] = { VFD_ROM_ASCII, { } };

static struct vfd_command pt6301_pack(const struct vfd_protocol *protocol, enum vfd_part part,
				      const struct vfd_settings *settings)
{
	static const u8 lights[] = {
		[VFD_LIGHTS_NORMAL] = PT6301_LIGHTS_NORMAL,
		[VFD_LIGHTS_OFF] = PT6301_LIGHTS_OFF,
		[VFD_LIGHTS_ALL] = PT6301_LIGHTS_ALL,
	};

	switch (part) {
	case VFD_PART_GRIDS:
		return container_of(protocol, struct pt6301, spi.protocol)->grid_command;
	case VFD_PART_DUTY:
		return VFD_COMMAND(PT6301_DUTY | (settings->duty & 3), settings->duty >> 2);
	case VFD_PART_LIGHTS:
		return VFD_COMMAND(lights[settings->lights]);
	default:
		return VFD_NO_COMMAND;
	}
}

static const struct pt6301 pt6301_chip = {
	.spi.chip = {
		.ops = &vfd_matrix_ops,
		.grids = PT6301_GRIDS,
		.rows = 2,
		.max_duty = 960,
		.slots = PT6301_SLOTS,
		.extra_bits = 1,
		.icon_bits = VFD_GLYPH_DOTS + 1,
		.all_on = true,
		.reset_pin = true,
	},
	.spi.protocol = {
		.rows = 2,
		.codes = { { PT6301_DCRAM_A, PT6301_DCRAM_B }, PT6301_GRIDS, VFD_ADDR_FROM_ZERO },
		.glyphs = { { PT6301_CGRAM_A, PT6301_CGRAM_B }, PT6301_SLOTS, VFD_ADDR_FROM_ZERO },
		.extra = { { PT6301_ADRAM_A, PT6301_ADRAM_B }, PT6301_GRIDS, VFD_ADDR_FROM_ZERO },
		.order = { VFD_PART_GRIDS, VFD_PART_DUTY, VFD_PART_CODES, VFD_PART_EXTRA,
			   VFD_PART_LIGHTS },
		.pack = pt6301_pack,
	},
	.spi.timing = VFD_PT6302_TIMING,	/* UNCONFIRMED too */
	.spi.dummy_byte = PT6301_DCRAM_A,	/* PT6301_CGRAM_A if shifted by a bit */
	.spi.rom = pt6301_rom,
};

static int pt6301_read_grid_command(struct device *dev, struct vfd_command *command)
{
	const char *count = vfd_property_name(dev, "num-grids");
	int len;

	if (device_property_present(dev, count))
		return dev_err_probe(dev, -EINVAL, "%s: use %s instead\n", count,
				     PT6301_GRID_COMMAND);
	if (!device_property_present(dev, PT6301_GRID_COMMAND))
		return 0;

	len = device_property_count_u8(dev, PT6301_GRID_COMMAND);
	if (len < 1 || len > sizeof(command->bytes))
		return dev_err_probe(dev, -EINVAL, "%s: needs 1 to %zu bytes\n",
				     PT6301_GRID_COMMAND, sizeof(command->bytes));
	command->len = len;

	return device_property_read_u8_array(dev, PT6301_GRID_COMMAND, command->bytes, len);
}

static int pt6301_probe(struct spi_device *spi)
{
	struct pt6301 *pt = devm_kmemdup(&spi->dev, &pt6301_chip, sizeof(*pt), GFP_KERNEL);
	struct vfd_spi *bus;
	int err;

	if (!pt)
		return -ENOMEM;

	err = pt6301_read_grid_command(&spi->dev, &pt->grid_command);
	if (err)
		return err;

	bus = devm_vfd_matrix_alloc(spi, &pt->spi);

	return IS_ERR(bus) ? PTR_ERR(bus) : devm_vfd_register(&bus->vdev);
}

static const struct of_device_id pt6301_of_match[] = {
	{ .compatible = "princeton,pt6301" },
	{ }
};
MODULE_DEVICE_TABLE(of, pt6301_of_match);

static const struct spi_device_id pt6301_ids[] = {
	{ "pt6301", (kernel_ulong_t)&pt6301_chip },
	{ }
};
MODULE_DEVICE_TABLE(spi, pt6301_ids);

static struct spi_driver pt6301_driver =
	VFD_SPI_DRIVER("vfd-pt6301", pt6301_of_match, pt6301_ids, pt6301_probe);
module_spi_driver(pt6301_driver);

MODULE_DESCRIPTION("Princeton PT6301 vacuum fluorescent display driver (experimental)");
MODULE_LICENSE("GPL");
