/* SPDX-License-Identifier: GPL-2.0-only */
/* The planner, run on the descriptions of the real drivers. */
#ifndef VFD_KUNIT_CHIP_H
#define VFD_KUNIT_CHIP_H

#include "common.h"

#include <linux/kmod.h>

#include "bus/spi.h"

#include "bus/plan.c"

#define LOG_SIZE	1024

static inline const struct vfd_spi_chip *find_chip(struct kunit *test, const char *module,
						   const char *name)
{
	struct device_driver *driver = driver_find(module, &spi_bus_type);
	const struct spi_device_id *id;

	if (!driver && !request_module("%s", module))
		driver = driver_find(module, &spi_bus_type);
	KUNIT_ASSERT_NOT_NULL_MSG(test, driver, "cannot load %s", module);

	for (id = to_spi_driver(driver)->id_table; strcmp(id->name, name); id++)
		KUNIT_ASSERT_NE(test, id->name[0], 0);

	return (const void *)id->driver_data;
}

/* A chip fresh from reset; only the description, the image and the shadow are there. */
static inline struct vfd_spi *new_chip(struct kunit *test, const char *module, const char *name)
{
	struct vfd_spi *bus = kunit_kzalloc(test, sizeof(*bus), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, bus);
	bus->chip = find_chip(test, module, name);
	bus->image.settings.grids = 1;
	vfd_shadow_reset(&bus->shadow);

	return bus;
}

static inline bool plan_next(struct vfd_spi *bus, struct vfd_frame *frame)
{
	const struct vfd_spi_timing *timing = &bus->chip->timing;

	return vfd_plan_next(&bus->chip->protocol, &bus->shadow, &bus->image,
			     vfd_spi_bridge(timing, timing->max_hz, false), frame);
}

static inline bool send_next(struct vfd_spi *bus, struct vfd_frame *frame)
{
	if (!plan_next(bus, frame))
		return false;

	vfd_plan_record(&bus->chip->protocol, &bus->shadow, &bus->image, frame, true);

	return true;
}

/* Send all that is due, and return the chip's bytes in hex with a comma between writes. */
static inline const char *flush(struct kunit *test, struct vfd_spi *bus)
{
	char *log = kunit_kzalloc(test, LOG_SIZE, GFP_KERNEL);
	u8 bytes[VFD_SPI_MAX_BYTES];
	struct vfd_frame frame;
	int len = 0, count, i;

	KUNIT_ASSERT_NOT_NULL(test, log);
	while (send_next(bus, &frame)) {
		count = frame.len;
		memcpy(bytes, frame.bytes, count);
		if (bus->chip->encode && frame.part >= VFD_REGISTERS)
			count = bus->chip->encode(&frame, bytes);
		for (i = 0; i < count; i++)
			len += scnprintf(log + len, LOG_SIZE - len, "%s%02x",
					 i ? " " : len ? "," : "", bytes[i]);
		KUNIT_ASSERT_LT(test, len, LOG_SIZE - 1);
	}

	return log;
}

#endif
