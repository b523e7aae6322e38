// SPDX-License-Identifier: GPL-2.0-only
/* What the drivers of dot-matrix chips on SPI share. */

#include <linux/bitops.h>
#include <linux/export.h>

#include "../render/matrix.h"
#include "spi.h"

static void vfd_spi_matrix_render(struct vfd_device *vdev, const struct vfd_picture *pic)
{
	struct vfd_spi *bus = to_vfd_spi(vdev);

	vfd_matrix_render(&bus->image, pic, bus->chip->rom, bus->chip->chip.slots);
	bus->image.settings.ports |= READ_ONCE(bus->pins);
}

const struct vfd_ops vfd_matrix_ops = {
	.start = vfd_spi_start,
	.render = vfd_spi_matrix_render,
	.flush = vfd_spi_flush,
	.forget = vfd_spi_forget,
	.stop = vfd_spi_stop,
	.unpowered = vfd_spi_unpowered,
	.deselect = vfd_spi_deselect,
};
EXPORT_SYMBOL_GPL(vfd_matrix_ops);

/* A grid whose dots are icons takes a glyph slot, and has no room for text. */
static int vfd_matrix_reserve_icons(struct vfd_spi *bus, unsigned int row)
{
	struct vfd_layout *layout = bus->vdev.layout;
	unsigned int grid, slots = bus->chip->chip.slots;
	u32 grids = 0;

	for (grid = 0; grid < VFD_MAX_GRIDS; grid++)
		if (layout->icons[row][grid] & VFD_ICON_DOTS)
			grids |= BIT(grid);
	if (hweight32(grids) > slots)
		return dev_err_probe(&bus->spi->dev, -EINVAL, "leds: dots on more than %u grids\n",
				     slots);

	layout->user_slots = min_t(unsigned int, layout->user_slots, slots - hweight32(grids));

	return row < layout->rows ? vfd_limit_digits(&bus->vdev, ~grids, "leds") : 0;
}

/* devm_vfd_init() for a chip whose description has vfd_matrix_ops. */
struct vfd_spi *devm_vfd_matrix_alloc(struct spi_device *spi, const struct vfd_spi_chip *chip)
{
	struct vfd_spi *bus = devm_kzalloc(&spi->dev, sizeof(*bus), GFP_KERNEL);
	unsigned int row;
	int err;

	if (!bus)
		return ERR_PTR(-ENOMEM);

	err = devm_vfd_spi_init(bus, spi, chip);
	for (row = 0; !err && row < chip->protocol.rows; row++)
		err = vfd_matrix_reserve_icons(bus, row);
	if (err)
		return ERR_PTR(err);

	bus->vdev.layout->shared_slots = chip->protocol.rows < chip->chip.rows;

	return bus;
}
EXPORT_SYMBOL_GPL(devm_vfd_matrix_alloc);
