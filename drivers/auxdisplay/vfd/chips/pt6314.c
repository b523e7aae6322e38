// SPDX-License-Identifier: GPL-2.0-only
/*
 * Princeton PT6314, NEC uPD16314 and Holtek HT16514 in serial mode, and the
 * Noritake CU-U modules: two rows of up to 24 cells of 5x7 dots. From their
 * datasheets.
 */

#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include "../bus/spi.h"
#include "pt6314-masks.h"

/* Every frame is one of these start bytes and one more byte. */
#define PT6314_INSTRUCTION	0xf8
#define PT6314_DATA		0xfa

#define PT6314_HOME		0x02
#define PT6314_ADDRESS_RISES	0x06
#define PT6314_DISPLAY_OFF	0x08
#define PT6314_DISPLAY_ON	0x0c
#define PT6314_TWO_ROWS		0x38	/* the low two bits dim the tube */
#define PT6314_CGRAM		0x40
#define PT6314_DDRAM_ROW_1	0x80
#define PT6314_DDRAM_ROW_2	0xc0

#define PT6314_GRIDS		24
#define PT6314_SLOTS		8
#define PT6314_GLYPH_BYTES	8
#define PT6314_MAX_DUTY		3
#define PT6314_MAX_MASK		8

/* @masks has the ROM for each number that may follow the chip's name. */
struct pt6314_variant {
	struct vfd_spi_chip spi;
	const struct vfd_rom_run *masks[PT6314_MAX_MASK + 1];
};

static struct vfd_command pt6314_pack(const struct vfd_protocol *protocol, enum vfd_part part,
				      const struct vfd_settings *settings)
{
	u8 function = PT6314_TWO_ROWS | (PT6314_MAX_DUTY - settings->duty);

	switch (part) {
	case VFD_PART_DUTY:
		return VFD_COMMAND(PT6314_INSTRUCTION, function);
	case VFD_PART_ACCESS:
		/* Nothing here shifts the display, but noise or a boot loader might. */
		return VFD_COMMAND(PT6314_INSTRUCTION, PT6314_ADDRESS_RISES,
				   PT6314_INSTRUCTION, PT6314_HOME);
	case VFD_PART_LIGHTS:
		if (settings->lights == VFD_LIGHTS_NORMAL)
			return VFD_COMMAND(PT6314_INSTRUCTION, PT6314_DISPLAY_ON);
		/* Start-up begins here, and the first instruction must set the function. */
		return VFD_COMMAND(PT6314_INSTRUCTION, function,
				   PT6314_INSTRUCTION, PT6314_DISPLAY_OFF);
	default:
		return VFD_NO_COMMAND;
	}
}

/* A CU-U takes the data byte that follows a function set as its brightness. */
static struct vfd_command pt6314_pack_cu_u(const struct vfd_protocol *protocol, enum vfd_part part,
					   const struct vfd_settings *settings)
{
	u8 dimming = PT6314_MAX_DUTY - settings->duty;

	if (part == VFD_PART_DUTY)
		return VFD_COMMAND(PT6314_INSTRUCTION, PT6314_TWO_ROWS, PT6314_DATA, dimming);
	/* Its sheet does not say how long it is busy after a home, so none is sent. */
	if (part == VFD_PART_ACCESS)
		return VFD_COMMAND(PT6314_INSTRUCTION, PT6314_ADDRESS_RISES);
	if (part == VFD_PART_LIGHTS && settings->lights != VFD_LIGHTS_NORMAL)
		return VFD_COMMAND(PT6314_INSTRUCTION, PT6314_TWO_ROWS, PT6314_DATA, dimming,
				   PT6314_INSTRUCTION, PT6314_DISPLAY_OFF);

	return pt6314_pack(protocol, part, settings);
}

static u8 *pt6314_put(u8 *at, u8 start, u8 byte)
{
	at[0] = start;
	at[1] = byte;

	return at + 2;
}

/* A glyph is a byte for each row from the top, with bit 4 on the left. */
static u8 *pt6314_put_glyph(u8 *at, const u8 *columns)
{
	unsigned int row, column;
	u8 dots;

	for (row = 0; row < VFD_GLYPH_ROWS; row++) {
		for (column = 0, dots = 0; column < VFD_GLYPH_COLS; column++)
			dots = dots << 1 | (columns[column] >> row & 1);
		at = pt6314_put(at, PT6314_DATA, dots);
	}

	/* The eighth row is the cursor's. */
	return pt6314_put(at, PT6314_DATA, 0);
}

static u8 pt6314_cell_address(unsigned int address)
{
	if (address < VFD_MAX_GRIDS)
		return PT6314_DDRAM_ROW_1 + address;

	return PT6314_DDRAM_ROW_2 + address - VFD_MAX_GRIDS;
}

static unsigned int pt6314_encode(const struct vfd_frame *frame, u8 *bytes)
{
	unsigned int i, address = frame->address;
	u8 *at = bytes;

	BUILD_BUG_ON(2 * (1 + PT6314_SLOTS * PT6314_GLYPH_BYTES) > VFD_SPI_MAX_BYTES);
	BUILD_BUG_ON(PT6314_GRIDS > VFD_MAX_GRIDS);

	if (frame->part == VFD_PART_GLYPHS) {
		address *= PT6314_GLYPH_BYTES;
		at = pt6314_put(at, PT6314_INSTRUCTION, PT6314_CGRAM + address);
		for (i = 1; i < frame->len; i += VFD_GLYPH_COLS)
			at = pt6314_put_glyph(at, &frame->bytes[i]);
		return at - bytes;
	}

	for (i = 1; i < frame->len; i++, address++) {
		if (i == 1 || address == VFD_MAX_GRIDS)
			at = pt6314_put(at, PT6314_INSTRUCTION, pt6314_cell_address(address));
		at = pt6314_put(at, PT6314_DATA, frame->bytes[i]);
	}

	return at - bytes;
}

/* The waits are those of the slowest chip and module. A dummy byte lacks the start bits. */
#define PT6314_FAMILY(_pack) {								\
	.chip = {									\
		.ops = &vfd_matrix_ops,							\
		.grids = PT6314_GRIDS,							\
		.rows = 2,								\
		.max_duty = PT6314_MAX_DUTY,						\
		.slots = PT6314_SLOTS,							\
		.power_up_us = 260000,							\
	},										\
	.protocol = {									\
		.rows = 1,								\
		.codes = { .size = VFD_MAX_GRIDS + PT6314_GRIDS },			\
		.glyphs = { .size = PT6314_SLOTS },					\
		.order = { VFD_PART_DUTY, VFD_PART_CODES, VFD_PART_LIGHTS },		\
		.pack = (_pack),							\
	},										\
	.timing = {									\
		.max_hz = 2000000, .setup_ns = 150, .gap_ns = 1000, .glyph_gap_ns = 1000,	\
		.hold_ns = 750, .high_ns = 750, .frame_bytes = 2,			\
	},										\
	.msb_first = true,								\
	.encode = pt6314_encode,							\
	.dummy_byte = 0x00,								\
	.rom = pt6314_japanese,								\
}

static const struct pt6314_variant pt6314_princeton = {
	.spi = PT6314_FAMILY(pt6314_pack),
	.masks = {
		[1] = pt6314_japanese, [2] = pt6314_european,
		[7] = pt6314_european, [8] = pt6314_japanese,
	},
};

/* NEC and Holtek number the same two ROMs the other way round. */
static const struct pt6314_variant pt6314_nec = {
	.spi = PT6314_FAMILY(pt6314_pack),
	.masks = { [1] = pt6314_european, [2] = pt6314_japanese },
};

static const struct pt6314_variant pt6314_cu_u = {
	.spi = PT6314_FAMILY(pt6314_pack_cu_u),
};

static int pt6314_probe(struct spi_device *spi)
{
	const struct pt6314_variant *variant = vfd_spi_match(spi);
	const char *name = "princeton,rom-mask";
	struct device *dev = &spi->dev;
	struct vfd_spi_chip *chip;
	struct vfd_spi *bus;
	u32 mask = 0;
	int err;

	if (!variant)
		variant = &pt6314_princeton;
	chip = devm_kmemdup(dev, &variant->spi, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	err = vfd_property_number(dev, name, 1, PT6314_MAX_MASK, &mask);
	if (err)
		return err;
	if (mask)
		chip->rom = variant->masks[mask];
	if (!chip->rom)
		return dev_err_probe(dev, -EINVAL, "%s: this chip has no mask %u\n", name, mask);

	bus = devm_vfd_matrix_alloc(spi, chip);

	return IS_ERR(bus) ? PTR_ERR(bus) : devm_vfd_register(&bus->vdev);
}

static const struct of_device_id pt6314_of_match[] = {
	{ .compatible = "holtek,ht16514", .data = &pt6314_nec },
	{ .compatible = "nec,upd16314", .data = &pt6314_nec },
	{ .compatible = "noritake,cu16029-uw1j", .data = &pt6314_cu_u },
	{ .compatible = "princeton,pt6314", .data = &pt6314_princeton },
	{ }
};
MODULE_DEVICE_TABLE(of, pt6314_of_match);

static const struct spi_device_id pt6314_ids[] = {
	{ "ht16514", (kernel_ulong_t)&pt6314_nec },
	{ "upd16314", (kernel_ulong_t)&pt6314_nec },
	{ "cu16029-uw1j", (kernel_ulong_t)&pt6314_cu_u },
	{ "pt6314", (kernel_ulong_t)&pt6314_princeton },
	{ }
};
MODULE_DEVICE_TABLE(spi, pt6314_ids);

static struct spi_driver pt6314_driver =
	VFD_SPI_DRIVER("vfd-pt6314", pt6314_of_match, pt6314_ids, pt6314_probe);
module_spi_driver(pt6314_driver);

MODULE_DESCRIPTION("Princeton PT6314 family vacuum fluorescent display driver");
MODULE_LICENSE("GPL");
