// SPDX-License-Identifier: GPL-2.0-only
/*
 * Futaba 8-MD-06INKM and 16-SD-13GINK: 8 and 16 cells of 5x7 dots. From their
 * datasheets. Modules of other widths are sold under the first name, and public
 * libraries give them the same commands.
 */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/string.h>

#include "../bus/spi.h"

#define FUTABA_DCRAM		0x20
#define FUTABA_CGRAM		0x40
#define FUTABA_ADRAM		0x60
#define FUTABA_GRIDS		0xe0
#define FUTABA_BRIGHTNESS	0xe4
#define FUTABA_LIGHTS_NORMAL	0xe8
#define FUTABA_LIGHTS_OFF	0xea
#define FUTABA_RUN		0xec

#define FUTABA_MAX_GRIDS	16
#define FUTABA_SLOTS		8

static char model[SPI_NAME_SIZE] = "8-md-06inkm";
module_param_string(model, model, sizeof(model), 0644);
MODULE_PARM_DESC(model, "The tube behind driver_override: 8-md-06inkm or 16-sd-13gink");

static unsigned int digits = 8;
module_param(digits, uint, 0644);
MODULE_PARM_DESC(digits, "The cells of an 8-md-06inkm behind driver_override: 1 to 16");

/* As in code page 437. */
static const u16 futaba_md06_accents[] = {
	0x00c7, 0x00fc, 0x00e9, 0x00e2, 0x00e4, 0x00e0, 0x00e5, 0x00e7,
	0x00ea, 0x00eb, 0x00e8, 0x00ef, 0x00ee, 0x00ec, 0x00c4, 0x00c5,
	0x00c9, 0x00e6, 0x00c6, 0x00f4, 0x00f6, 0x00f2, 0x00fb, 0x00f9,
	0x00ff, 0x00d6, 0x00dc, 0x00a2, 0x00a3, 0x00a5, 0x20a7, 0x0192,
	0x00e1, 0x00ed, 0x00f3, 0x00fa, 0x00f1, 0x00d1, 0x00aa, 0x00ba,
	0x00bf, 0x2310, 0x00ac, 0x00bd, 0x00bc, 0x00a1, 0x00ab, 0x00bb,
};

/* With a slot for every cell, the font makes up for the rest of the ROM. */
static const struct vfd_rom_run futaba_md06_rom[] = {
	VFD_ROM_ASCII,
	{ 0x7f, 0x7f, 0x2588 },	/* full block */
	{ 0x80, 0xaf, .list = futaba_md06_accents },
	{ 0xef, 0xef, 0x00b0 },	/* degree */
	{ }
};

/* The ROMs of the modules of other widths agree only on ASCII. */
static const struct vfd_rom_run futaba_ascii_rom[] = { VFD_ROM_ASCII, { } };

/* The Cyrillic letters that do not look like Latin ones. */
static const u16 futaba_sd13_capitals[] = {
	0x0411, 0x0413, 0x0414, 0x0416, 0x0417, 0x0418, 0x0419, 0x041b, 0x041f, 0x0423, 0x0424,
};

static const struct vfd_rom_run futaba_sd13_rom[] = {
	VFD_ROM_ASCII,
	{ 0x08, 0x12, .list = futaba_sd13_capitals },
	{ 0x13, 0x1c, 0x0426 },	/* TSE to YA */
	{ 0x1d, 0x1f, 0x0431 },	/* be to ghe */
	{ 0x80, 0x80, 0x0434 },	/* de */
	{ 0x81, 0x88, 0x0436 },	/* zhe to en */
	{ 0x89, 0x89, 0x043f },	/* pe */
	{ 0x8a, 0x8b, 0x0441 },	/* es, te */
	{ 0x8c, 0x8c, 0x0152 },	/* OE */
	{ 0x8d, 0x8d, 0x0444 },	/* ef */
	{ 0x8e, 0x97, 0x0446 },	/* tse to ya */
	{ 0x9c, 0x9c, 0x0153 },	/* oe */
	{ 0x9f, 0x9f, 0x2588 },	/* full block */
	{ 0xa1, 0xff, 0x00a1 },	/* Latin-1 */
	{ }
};

static struct vfd_command futaba_pack(const struct vfd_protocol *protocol, enum vfd_part part,
				      const struct vfd_settings *settings)
{
	switch (part) {
	case VFD_PART_ACCESS:
		/* Nothing here asks for standby, but noise or a boot loader might. */
		return VFD_COMMAND(FUTABA_RUN);
	case VFD_PART_GRIDS:
		/* The datasheet fixes the count for each tube, however few are in use. */
		return VFD_COMMAND(FUTABA_GRIDS, protocol->codes.size - 1);
	case VFD_PART_DUTY:
		return VFD_COMMAND(FUTABA_BRIGHTNESS, settings->duty);
	case VFD_PART_LIGHTS:
		if (settings->lights == VFD_LIGHTS_NORMAL)
			return VFD_COMMAND(FUTABA_LIGHTS_NORMAL);
		return VFD_COMMAND(FUTABA_LIGHTS_OFF);
	default:
		return VFD_NO_COMMAND;
	}
}

/* The datasheets forbid all-on. */
#define FUTABA_CHIP(...) {								\
	.ops = &vfd_matrix_ops, .rows = 1, .max_duty = 240, .slots = FUTABA_SLOTS,	\
	.all_on = false, .reset_pin = true, __VA_ARGS__					\
}

/* The chip has RAM for 24 cells, but only those that the tube has are written. */
#define FUTABA_BUS(_cells, _underlines)							\
	.protocol = {									\
		.rows = 1,								\
		.codes = { { FUTABA_DCRAM }, (_cells), VFD_ADDR_RISING },		\
		.glyphs = { { FUTABA_CGRAM }, FUTABA_SLOTS, VFD_ADDR_RISING },		\
		.extra = { { FUTABA_ADRAM }, (_underlines), VFD_ADDR_RISING },		\
		.order = { VFD_PART_ACCESS, VFD_PART_GRIDS, VFD_PART_DUTY,		\
			   VFD_PART_CODES, VFD_PART_EXTRA, VFD_PART_LIGHTS },		\
		.pack = futaba_pack,							\
	},										\
	.timing = {									\
		.max_hz = 500000, .setup_ns = 1000, .gap_ns = 2000,			\
		.glyph_gap_ns = 2000, .hold_ns = 1000, .high_ns = 1000,			\
	},										\
	.dummy_byte = FUTABA_DCRAM	/* FUTABA_CGRAM if shifted by a bit */

static const struct vfd_spi_chip futaba_md06 = {
	.chip = FUTABA_CHIP(.grids = 8, .icon_bits = VFD_GLYPH_DOTS),
	FUTABA_BUS(8, 0),
	.rom = futaba_md06_rom,
};

static const struct vfd_spi_chip futaba_sd13 = {
	.chip = FUTABA_CHIP(.grids = 16, .right_to_left = true, .extra_bits = 1,
			    .icon_bits = VFD_GLYPH_DOTS + 1),
	FUTABA_BUS(16, 16),
	.rom = futaba_sd13_rom,
};

static const struct of_device_id futaba_of_match[] = {
	{ .compatible = "futaba,8-md-06inkm", .data = &futaba_md06 },
	{ .compatible = "futaba,16-sd-13gink", .data = &futaba_sd13 },
	{ }
};
MODULE_DEVICE_TABLE(of, futaba_of_match);

static const struct spi_device_id futaba_ids[] = {
	{ "8-md-06inkm", (kernel_ulong_t)&futaba_md06 },
	{ "16-sd-13gink", (kernel_ulong_t)&futaba_sd13 },
	{ }
};
MODULE_DEVICE_TABLE(spi, futaba_ids);

static const struct vfd_spi_chip *futaba_chosen_model(void)
{
	const struct spi_device_id *id = futaba_ids;

	kernel_param_lock(THIS_MODULE);
	while (id->driver_data && !sysfs_streq(id->name, model))
		id++;
	kernel_param_unlock(THIS_MODULE);

	return (const void *)id->driver_data;
}

/*
 * A width under 8 may be part of an 8-cell tube, so it does not shorten the scan.
 * Only num-grids does, or @cells, which is the module's parameter or 0.
 */
static int futaba_fit_md06(struct device *dev, struct vfd_spi_chip *chip, u32 cells)
{
	u32 grids, width = 0;
	int err;

	err = vfd_property_number(dev, "display-width-chars", 1, FUTABA_MAX_GRIDS, &width);
	if (err)
		return err;

	if (!cells)
		cells = chip->chip.grids;
	grids = max(width, cells);
	err = vfd_property_number(dev, "num-grids", 1, FUTABA_MAX_GRIDS, &grids);
	if (err)
		return err;

	if (grids != chip->chip.grids)
		chip->rom = futaba_ascii_rom;
	chip->chip.grids = grids;
	chip->protocol.codes.size = grids;

	return 0;
}

static int futaba_probe(struct spi_device *spi)
{
	const struct vfd_spi_chip *tube = vfd_spi_match(spi);
	struct device *dev = &spi->dev;
	struct vfd_spi_chip *chip;
	struct vfd_spi *bus;
	u32 width = 0;
	int err;

	if (!tube) {
		tube = futaba_chosen_model();
		if (!tube)
			return dev_err_probe(dev, -EINVAL,
					     "model: must be 8-md-06inkm or 16-sd-13gink\n");
		width = tube == &futaba_md06 ? READ_ONCE(digits) : tube->chip.grids;
		if (!width || width > FUTABA_MAX_GRIDS)
			return dev_err_probe(dev, -EINVAL, "digits: %u is not from 1 to %u\n",
					     width, FUTABA_MAX_GRIDS);
	}

	chip = devm_kmemdup(dev, tube, sizeof(*tube), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	chip->chip.default_digits = width;
	err = tube == &futaba_md06 ? futaba_fit_md06(dev, chip, width) : 0;
	if (err)
		return err;

	bus = devm_vfd_matrix_alloc(spi, chip);

	return IS_ERR(bus) ? PTR_ERR(bus) : devm_vfd_register(&bus->vdev);
}

static struct spi_driver futaba_driver =
	VFD_SPI_DRIVER("vfd-futaba", futaba_of_match, futaba_ids, futaba_probe);
module_spi_driver(futaba_driver);

MODULE_DESCRIPTION("Futaba 8-MD-06INKM and 16-SD-13GINK vacuum fluorescent display driver");
MODULE_LICENSE("GPL");
