// SPDX-License-Identifier: GPL-2.0-only
/* Princeton PT6302: 16 cells of 5x7 dots. From its datasheet, V2.1. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include "../bus/spi.h"
#include "pt6302-masks.h"

#define PT6302_DCRAM		0x10
#define PT6302_CGRAM		0x20
#define PT6302_ADRAM		0x30
#define PT6302_PORTS		0x40
#define PT6302_DUTY		0x50
#define PT6302_GRIDS		0x60
#define PT6302_LIGHTS_NORMAL	0x70
#define PT6302_LIGHTS_OFF	0x71
#define PT6302_LIGHTS_ALL	0x72

#define PT6302_MIN_GRIDS	9
#define PT6302_MAX_GRIDS	16
#define PT6302_SLOTS		8
#define PT6302_AD_BITS		2
#define PT6302_NUM_PORTS	2

static unsigned int rom = 1;
module_param(rom, uint, 0644);
MODULE_PARM_DESC(rom, "The ROM mask of a chip behind driver_override: 1, 2, 3, 5, 6 or 7");

static struct vfd_command pt6302_pack(const struct vfd_protocol *protocol, enum vfd_part part,
				      const struct vfd_settings *settings)
{
	static const u8 lights[] = {
		[VFD_LIGHTS_NORMAL] = PT6302_LIGHTS_NORMAL,
		[VFD_LIGHTS_OFF] = PT6302_LIGHTS_OFF,
		[VFD_LIGHTS_ALL] = PT6302_LIGHTS_ALL,
	};
	unsigned int grids = max_t(unsigned int, settings->grids, PT6302_MIN_GRIDS);

	switch (part) {
	case VFD_PART_PORTS:
		return VFD_COMMAND(PT6302_PORTS | settings->ports);
	case VFD_PART_GRIDS:
		/* 1 to 7 are 9 to 15 grids, and 0 is 16. */
		return VFD_COMMAND(PT6302_GRIDS | grids % 8);
	case VFD_PART_DUTY:
		return VFD_COMMAND(PT6302_DUTY | settings->duty);
	case VFD_PART_LIGHTS:
		return VFD_COMMAND(lights[settings->lights]);
	default:
		return VFD_NO_COMMAND;
	}
}

static const struct vfd_spi_chip pt6302_chip = {
	.chip = {
		.ops = &vfd_matrix_ops,
		.grids = PT6302_MAX_GRIDS,
		.rows = 1,
		.max_duty = 7,
		.slots = PT6302_SLOTS,
		.extra_bits = PT6302_AD_BITS,
		.icon_bits = VFD_GLYPH_DOTS + PT6302_AD_BITS,
		.all_on = true,
		.reset_pin = true,
	},
	.protocol = {
		.rows = 1,
		.codes = { { PT6302_DCRAM }, PT6302_MAX_GRIDS, VFD_ADDR_WRAPPING },
		/* The datasheet does not say what follows slot 7. */
		.glyphs = { { PT6302_CGRAM }, PT6302_SLOTS, VFD_ADDR_RISING },
		.extra = { { PT6302_ADRAM }, PT6302_MAX_GRIDS, VFD_ADDR_WRAPPING },
		.order = { VFD_PART_PORTS, VFD_PART_GRIDS, VFD_PART_DUTY, VFD_PART_CODES,
			   VFD_PART_EXTRA, VFD_PART_LIGHTS },
		.pack = pt6302_pack,
	},
	.timing = VFD_PT6302_TIMING,
	.dummy_byte = PT6302_DCRAM,	/* PT6302_CGRAM if shifted by a bit */
	.rom = pt6302_mask1,
};

static int pt6302_read_mask(struct spi_device *spi, struct vfd_spi_chip *chip)
{
	const char *name = "princeton,rom-mask";
	u32 mask = 1;
	int err;

	if (vfd_spi_match(spi)) {
		err = vfd_property_number(&spi->dev, name, 0, U32_MAX, &mask);
		if (err)
			return err;
	} else {
		name = "rom";
		mask = READ_ONCE(rom);
	}
	if (mask >= ARRAY_SIZE(pt6302_masks) || !pt6302_masks[mask])
		return dev_err_probe(&spi->dev, -EINVAL, "%s: %u is none of 1, 2, 3, 5, 6 and 7\n",
				     name, mask);

	chip->rom = pt6302_masks[mask];

	return 0;
}

static int pt6302_probe(struct spi_device *spi)
{
	struct vfd_spi_chip *chip;
	struct vfd_spi *bus;
	u32 ports = 0;
	int err;

	chip = devm_kmemdup(&spi->dev, &pt6302_chip, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	err = pt6302_read_mask(spi, chip);
	if (err)
		return err;

	bus = devm_vfd_matrix_alloc(spi, chip);
	if (IS_ERR(bus))
		return PTR_ERR(bus);

	err = vfd_property_number(&spi->dev, "princeton,initial-ports", 0,
				  GENMASK(PT6302_NUM_PORTS - 1, 0), &ports);
	if (err)
		return err;
	bus->pins = ports;

	err = devm_vfd_register(&bus->vdev);
	if (err)
		return err;

	return devm_vfd_spi_add_gpios(bus, PT6302_NUM_PORTS);
}

static const struct of_device_id pt6302_of_match[] = {
	{ .compatible = "princeton,pt6302", .data = &pt6302_chip },
	{ }
};
MODULE_DEVICE_TABLE(of, pt6302_of_match);

static const struct spi_device_id pt6302_ids[] = {
	{ "pt6302", (kernel_ulong_t)&pt6302_chip },
	{ }
};
MODULE_DEVICE_TABLE(spi, pt6302_ids);

static struct spi_driver pt6302_driver =
	VFD_SPI_DRIVER("vfd-pt6302", pt6302_of_match, pt6302_ids, pt6302_probe);
module_spi_driver(pt6302_driver);

MODULE_DESCRIPTION("Princeton PT6302 vacuum fluorescent display driver");
MODULE_LICENSE("GPL");
