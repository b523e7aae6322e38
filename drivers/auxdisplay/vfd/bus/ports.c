// SPDX-License-Identifier: GPL-2.0-only
/* A chip's general-purpose output pins, as GPIOs. */

#include <linux/export.h>
#include <linux/gpio/driver.h>

#include "../compat.h"
#include "spi.h"

static int vfd_gpio_get(struct gpio_chip *gc, unsigned int offset)
{
	struct vfd_spi *bus = gpiochip_get_data(gc);

	return test_bit(offset, &bus->pins);
}

/* Unlike a write of text, this waits, since callers expect the pin to be set on return. */
static int vfd_gpio_set(struct gpio_chip *gc, unsigned int offset, int value)
{
	struct vfd_spi *bus = gpiochip_get_data(gc);

	assign_bit(offset, &bus->pins, value);
	vfd_update(&bus->vdev, 0);

	return vfd_sync(&bus->vdev);
}

static int vfd_gpio_get_direction(struct gpio_chip *gc, unsigned int offset)
{
	return GPIO_LINE_DIRECTION_OUT;
}

/* Offer the low @count bits of @bus->pins as GPIOs. The display must be registered. */
int devm_vfd_spi_add_gpios(struct vfd_spi *bus, unsigned int count)
{
	struct gpio_chip *gc = devm_kzalloc(&bus->spi->dev, sizeof(*gc), GFP_KERNEL);

	if (!gc)
		return -ENOMEM;

	gc->label = bus->vdev.name;
	gc->parent = &bus->spi->dev;
	gc->owner = gc->parent->driver->owner;
	gc->base = -1;
	gc->ngpio = count;
	gc->can_sleep = true;
	gc->get = vfd_gpio_get;
	gc->set = vfd_gpio_setter(vfd_gpio_set);
	gc->direction_output = vfd_gpio_set;
	gc->get_direction = vfd_gpio_get_direction;

	return devm_gpiochip_add_data(gc->parent, gc, bus);
}
EXPORT_SYMBOL_GPL(devm_vfd_spi_add_gpios);
