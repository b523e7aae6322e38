// SPDX-License-Identifier: GPL-2.0-only
/*
 * Samsung HCS-12SS59T: 12 cells of 14 segments, with an ML9289 inside. No
 * datasheet was seen, so this does only what two public libraries do.
 */

#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include "../bus/spi.h"
#include "../render/coded.h"

#define HCS_DCRAM		0x10
#define HCS_CGRAM		0x20
#define HCS_DUTY		0x50
#define HCS_DIGITS		0x60
#define HCS_LIGHTS_NORMAL	0x70
#define HCS_LIGHTS_OFF		0x71
#define HCS_LIGHTS_ALL		0x72

#define HCS_CELLS		12
#define HCS_SLOTS		16
#define HCS_SEG(n)		((n) - 1)

/* It has no lower case, and its comma and full stop are blank. */
static const struct vfd_rom_run hcs_rom[] = {
	{ 0x10, 0x2f, '@' },
	{ 0x30, 0x3b, ' ' },
	{ 0x3d, 0x3d, '-' },
	{ 0x3f, 0x4f, '/' },
	{ }
};

static const u32 hcs_segment_bits[VFD_MAX_SEGMENTS] = {
	HCS_SEG(1), HCS_SEG(3), HCS_SEG(4), HCS_SEG(6), HCS_SEG(7), HCS_SEG(8),
	HCS_SEG(15), HCS_SEG(11),
	HCS_SEG(16), HCS_SEG(9), HCS_SEG(10), HCS_SEG(14), HCS_SEG(13), HCS_SEG(12),
};

struct hcs {
	struct vfd_spi bus;
	struct vfd_segments segments;
};

static struct vfd_command hcs_pack(const struct vfd_protocol *protocol, enum vfd_part part,
				   const struct vfd_settings *settings)
{
	static const u8 lights[] = {
		[VFD_LIGHTS_NORMAL] = HCS_LIGHTS_NORMAL,
		[VFD_LIGHTS_OFF] = HCS_LIGHTS_OFF,
		[VFD_LIGHTS_ALL] = HCS_LIGHTS_ALL,
	};

	switch (part) {
	case VFD_PART_GRIDS:
		return VFD_COMMAND(HCS_DIGITS | HCS_CELLS);
	case VFD_PART_DUTY:
		/* Neither library sends 0, which may be dark. */
		return VFD_COMMAND(HCS_DUTY | (settings->duty + 1));
	case VFD_PART_LIGHTS:
		return VFD_COMMAND(lights[settings->lights]);
	default:
		return VFD_NO_COMMAND;
	}
}

static void hcs_render(struct vfd_device *vdev, const struct vfd_picture *pic)
{
	struct hcs *hcs = container_of(vdev, struct hcs, bus.vdev);

	vfd_coded_render(&hcs->bus.image, pic, &hcs->segments, hcs_rom);
}

static const struct vfd_ops hcs_ops = {
	.start = vfd_spi_start,
	.render = hcs_render,
	.flush = vfd_spi_flush,
	.forget = vfd_spi_forget,
	.stop = vfd_spi_stop,
	.unpowered = vfd_spi_unpowered,
	.deselect = vfd_spi_deselect,
};

static const struct vfd_spi_chip hcs_chip = {
	.chip = {
		.ops = &hcs_ops,
		.grids = HCS_CELLS,
		.right_to_left = true,
		.rows = 1,
		.max_duty = 14,
		.all_on = true,
		.reset_pin = true,
	},
	.protocol = {
		.rows = 1,
		.codes = { { HCS_DCRAM }, HCS_CELLS, VFD_ADDR_RISING },
		.glyphs = { { HCS_CGRAM }, HCS_SLOTS, VFD_ADDR_RISING, .single_bytes = 2 },
		.order = { VFD_PART_GRIDS, VFD_PART_DUTY, VFD_PART_CODES, VFD_PART_LIGHTS },
		.pack = hcs_pack,
	},
	.timing = {
		.max_hz = 1000000, .setup_ns = 1000, .gap_ns = 8000, .glyph_gap_ns = 8000,
		.hold_ns = 16000, .high_ns = 1000,
	},
	.dummy_byte = HCS_DCRAM,	/* HCS_CGRAM if shifted by a bit */
	.rom = hcs_rom,
};

static int hcs_probe(struct spi_device *spi)
{
	struct hcs *hcs = devm_kzalloc(&spi->dev, sizeof(*hcs), GFP_KERNEL);
	int err;

	if (!hcs)
		return -ENOMEM;

	err = devm_vfd_spi_init(&hcs->bus, spi, &hcs_chip);
	if (err)
		return err;

	hcs->bus.vdev.layout->repertoire = VFD_DRAWS_14_SEGMENTS;
	vfd_segments_add_alike(&hcs->segments, hcs->bus.vdev.layout, hcs_segment_bits,
			       ARRAY_SIZE(hcs_segment_bits));

	return devm_vfd_register(&hcs->bus.vdev);
}

static const struct of_device_id hcs_of_match[] = {
	{ .compatible = "samsung,hcs-12ss59t" },
	{ }
};
MODULE_DEVICE_TABLE(of, hcs_of_match);

static const struct spi_device_id hcs_ids[] = {
	{ "hcs-12ss59t", (kernel_ulong_t)&hcs_chip },
	{ }
};
MODULE_DEVICE_TABLE(spi, hcs_ids);

static struct spi_driver hcs_driver =
	VFD_SPI_DRIVER("vfd-hcs12ss59t", hcs_of_match, hcs_ids, hcs_probe);
module_spi_driver(hcs_driver);

MODULE_DESCRIPTION("Samsung HCS-12SS59T vacuum fluorescent display driver");
MODULE_LICENSE("GPL");
