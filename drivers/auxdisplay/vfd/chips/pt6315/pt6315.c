// SPDX-License-Identifier: GPL-2.0-only
/*
 * Princeton PT6315, from its datasheet, v2.0: segment tubes, keys and LEDs.
 * The PT6311 and PT6312 rest on summaries of theirs and on public libraries,
 * and are taken to have its commands and timing.
 */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/string.h>

#include "../../compat.h"
#include "pt6315.h"

#define PT6315_MODE		0x00
#define PT6315_WRITE_RAM	0x40
#define PT6315_WRITE_LEDS	0x41
#define PT6315_DISPLAY_OFF	0x80
#define PT6315_DISPLAY_ON	0x88
#define PT6315_ADDRESS		0xc0
/* Still an address when shifted, where 0xc0 would be display-off. */
#define PT6315_DUMMY_BYTE	0xe0
/* DOUT is open drain, and may take 400 ns to let go. */
#define PT6315_READ_HZ		250000

static unsigned int pt6315_grids(const struct pt6315_variant *variant,
				 const struct vfd_settings *settings)
{
	return max_t(unsigned int, settings->grids, variant->min_grids);
}

static struct vfd_command pt6315_pack(const struct vfd_protocol *protocol, enum vfd_part part,
				      const struct vfd_settings *settings)
{
	const struct pt6315_variant *variant = container_of(protocol, struct pt6315_variant,
							    spi.protocol);
	u8 mode = variant->first_mode + pt6315_grids(variant, settings) - variant->min_grids;
	u8 dark_leds = ~settings->ports & GENMASK(variant->spi.chip.port_leds - 1, 0);

	switch (part) {
	case VFD_PART_ACCESS:
		return VFD_COMMAND(PT6315_WRITE_RAM);
	case VFD_PART_PORTS:
		return VFD_COMMAND(PT6315_WRITE_LEDS, dark_leds);
	case VFD_PART_GRIDS:
		return VFD_COMMAND(PT6315_MODE | mode);
	case VFD_PART_LIGHTS:
		if (settings->lights == VFD_LIGHTS_OFF)
			return VFD_COMMAND(PT6315_DISPLAY_OFF | settings->duty);
		return VFD_COMMAND(PT6315_DISPLAY_ON | settings->duty);
	default:
		return VFD_NO_COMMAND;
	}
}

static struct pt6315 *pt6315_of(struct vfd_device *vdev)
{
	return container_of(vdev, struct pt6315, bus.vdev);
}

static int pt6315_start(struct vfd_device *vdev, bool in_reset)
{
	pt6315_of(vdev)->scanning_grids = 0;

	return vfd_spi_start(vdev, in_reset);
}

static void pt6315_forget(struct vfd_device *vdev)
{
	pt6315_of(vdev)->scanning_grids = 0;
	vfd_spi_forget(vdev);
}

static void pt6315_pack_words(const struct pt6315_variant *variant, const u32 *words, u8 *ram)
{
	const u32 *end = words + variant->spi.chip.grids;
	bool third_byte = variant->grid_bytes > 2;

	for (; words < end; words++) {
		*ram++ = *words;
		*ram++ = *words >> 8;
		if (third_byte)
			*ram++ = *words >> 16;
	}
}

static void pt6315_render(struct vfd_device *vdev, const struct vfd_picture *pic)
{
	struct pt6315 *pt = pt6315_of(vdev);
	struct vfd_settings *settings = &pt->bus.image.settings;
	unsigned int size = pt->variant->spi.protocol.codes.size, step = pt->variant->grid_bytes;
	u8 *ram = pt->bus.image.row[0].ram.codes;
	u32 words[VFD_MAX_GRIDS];

	vfd_render_settings(settings, pic);
	pt6315_follow_idle(pt, pic->idle);
	if (pt->raw_len) {
		settings->grids = DIV_ROUND_UP(pt->raw_len, step);
		settings->ports |= pt->raw_leds;
	}

	if (pt->keypad && settings->lights == VFD_LIGHTS_OFF) {
		/* So that starting the key scan, which takes a display-on, shows nothing. */
		memset(ram, 0, size);
	} else if (pt->raw_len) {
		memcpy(ram, pt->raw, size);
	} else {
		/* There is no command for all-on. */
		if (settings->lights == VFD_LIGHTS_ALL)
			memset32(words, GENMASK(pt->segment_pins - 1, 0), ARRAY_SIZE(words));
		else
			vfd_segments_render(&pt->segments, pic, words);
		pt6315_pack_words(pt->variant, words, ram);
	}
}

/* Power-on and a change of mode stop the key scan, and only display-on starts it. */
static int pt6315_flush(struct vfd_device *vdev)
{
	struct pt6315 *pt = pt6315_of(vdev);
	const struct vfd_settings *settings = &pt->bus.image.settings;
	unsigned int grids = pt6315_grids(pt->variant, settings);
	int err = vfd_spi_flush(vdev);

	if (!err && pt->keypad && settings->lights == VFD_LIGHTS_OFF &&
	    pt->scanning_grids != grids) {
		err = vfd_spi_set_lights(&pt->bus, VFD_LIGHTS_NORMAL);
		if (!err)
			err = vfd_spi_stop(vdev);
	}
	pt->scanning_grids = err ? 0 : grids;

	return err;
}

static const struct vfd_ops pt6315_ops = {
	.start = pt6315_start,
	.render = pt6315_render,
	.flush = pt6315_flush,
	.forget = pt6315_forget,
	.stop = vfd_spi_stop,
	.unpowered = vfd_spi_unpowered,
	.deselect = vfd_spi_deselect,
};

#define PT6315_FAMILY(_grids, _segments, _ram_bytes, _leds) {				\
	.chip = {									\
		.ops = &pt6315_ops,							\
		.grids = (_grids),							\
		.rows = 1,								\
		.max_duty = 7,								\
		.icon_bits = (_segments),						\
		.port_leds = (_leds),							\
		.all_on = true,								\
		.shares_pins = true,							\
		.wired_cells = true,							\
		.power_up_us = 200000,							\
	},										\
	.protocol = {									\
		.rows = 1,								\
		.codes = { { PT6315_ADDRESS }, (_ram_bytes), VFD_ADDR_RISING },		\
		.order = { VFD_PART_PORTS, VFD_PART_CODES, VFD_PART_GRIDS, VFD_PART_LIGHTS },	\
		.undoes = {								\
			[VFD_PART_PORTS] = BIT(VFD_PART_ACCESS),			\
			[VFD_PART_GRIDS] = BIT(VFD_PART_LIGHTS),			\
		},									\
		.pack = pt6315_pack,							\
	},										\
	.timing = { .max_hz = 1000000, .read_hz = PT6315_READ_HZ,			\
		    .hold_ns = 1000, .high_ns = 1000, .read_ns = 1000 },		\
	.dummy_byte = PT6315_DUMMY_BYTE,						\
}

static const struct pt6315_variant pt6311_variant = {
	.spi = PT6315_FAMILY(16, 20, 48, 5),
	.min_grids = 8, .first_mode = 7, .pins = 28, .grid_bytes = 3, .key_rows = 12, .key_cols = 4,
};

static const struct pt6315_variant pt6312_variant = {
	.spi = PT6315_FAMILY(11, 16, 22, 4),
	.min_grids = 4, .first_mode = 0, .pins = 22, .grid_bytes = 2, .key_rows = 6, .key_cols = 4,
};

static const struct pt6315_variant pt6315_variant = {
	.spi = PT6315_FAMILY(12, 24, 36, 4),
	.min_grids = 4, .first_mode = 0, .pins = 28, .grid_bytes = 3, .key_rows = 16, .key_cols = 2,
};

static int pt6315_probe(struct spi_device *spi)
{
	struct pt6315 *pt = devm_kzalloc(&spi->dev, sizeof(*pt), GFP_KERNEL);
	int err;

	if (!pt)
		return -ENOMEM;

	pt->variant = vfd_spi_match(spi);
	if (!pt->variant)
		return dev_err_probe(&spi->dev, -ENODEV, "needs a node that describes the tube\n");

	err = devm_vfd_spi_init(&pt->bus, spi, &pt->variant->spi);
	if (err)
		return err;

	err = pt6315_read_wiring(pt);
	if (err)
		return err;

	err = devm_pt6315_add_keypad(pt);
	if (err)
		return err;

	pt6315_add_debugfs(pt);

	return devm_vfd_register(&pt->bus.vdev);
}

static const struct of_device_id pt6315_of_match[] = {
	{ .compatible = "princeton,pt6311", .data = &pt6311_variant },
	{ .compatible = "princeton,pt6312", .data = &pt6312_variant },
	{ .compatible = "princeton,pt6315", .data = &pt6315_variant },
	{ }
};
MODULE_DEVICE_TABLE(of, pt6315_of_match);

static const struct spi_device_id pt6315_ids[] = {
	{ "pt6311", (kernel_ulong_t)&pt6311_variant },
	{ "pt6312", (kernel_ulong_t)&pt6312_variant },
	{ "pt6315", (kernel_ulong_t)&pt6315_variant },
	/* These have a fallback compatible, but a module is loaded by the first. */
	{ "ht16511", (kernel_ulong_t)&pt6311_variant },
	{ "ht16512", (kernel_ulong_t)&pt6312_variant },
	{ "ht16515", (kernel_ulong_t)&pt6315_variant },
	{ "upd16311", (kernel_ulong_t)&pt6311_variant },
	{ "upd16312", (kernel_ulong_t)&pt6312_variant },
	{ }
};
MODULE_DEVICE_TABLE(spi, pt6315_ids);

static struct spi_driver pt6315_driver =
	VFD_SPI_DRIVER("vfd-pt6315", pt6315_of_match, pt6315_ids, pt6315_probe);
module_spi_driver(pt6315_driver);

MODULE_DESCRIPTION("Princeton PT6315, PT6311 and PT6312 vacuum fluorescent display driver");
MODULE_LICENSE("GPL");
