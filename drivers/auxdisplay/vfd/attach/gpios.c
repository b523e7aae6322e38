// SPDX-License-Identifier: GPL-2.0-only
/* The GPIOs of an attachment, which its drivers find in lookup tables. */

#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/gpio/machine.h>
#include <linux/slab.h>

#include "attach.h"
#include "compat.h"

/**
 * struct attach_role - what a line is for
 * @attribute: its name in configfs
 * @con_id: the name by which a driver asks for it
 * @flags: its polarity
 * @needed: a bus on GPIOs cannot do without it
 */
struct attach_role {
	const char *attribute;
	const char *con_id;
	unsigned long flags;
	bool needed;
};

static const struct attach_role attach_roles[ATTACH_GPIO_ROLES] = {
	[ATTACH_GPIO_RESET] = { "reset_gpio", "reset", GPIO_ACTIVE_LOW },
	[ATTACH_GPIO_ENABLE] = { "enable_gpio", "enable", GPIO_ACTIVE_HIGH },
	[ATTACH_GPIO_DATA] = { "data_gpio", "mosi", GPIO_ACTIVE_HIGH, true },
	[ATTACH_GPIO_CLOCK] = { "clock_gpio", "sck", GPIO_ACTIVE_HIGH, true },
	[ATTACH_GPIO_SELECT] = { "select_gpio", "cs", GPIO_ACTIVE_LOW, true },
	[ATTACH_GPIO_KEYS] = { "keys_gpio", "miso", GPIO_ACTIVE_HIGH },
};

/* @text is "LABEL:LINE", or empty. A label may have colons of its own. */
int attach_gpio_set(struct attachment *att, enum attach_gpio_role role, char *text)
{
	struct attach_gpio gpio = { };
	char *colon = strrchr(text, ':');

	if (*text) {
		/* To the GPIO core, line U16_MAX means that the label is a line's name. */
		if (!colon || colon == text || colon - text >= sizeof(gpio.chip) ||
		    kstrtou16(colon + 1, 10, &gpio.line) || gpio.line == U16_MAX)
			return attach_refuse(att, -EINVAL, "%s: must be LABEL:LINE\n",
					     attach_roles[role].attribute);
		memcpy(gpio.chip, text, colon - text);
	}
	att->gpios[role] = gpio;

	return 0;
}

/* A driver would only defer its probe until the chip came, and say nothing. */
static bool attach_chip_exists(const char *label)
{
	struct gpio_device *chip = NULL;

	if (IS_ENABLED(CONFIG_GPIOLIB))
		chip = gpio_device_find_by_label(label);
	if (!chip)
		return false;

	gpio_device_put(chip);

	return true;
}

int attach_gpios_check(struct attachment *att, bool bus_on_gpios)
{
	unsigned int role, other;

	for (role = 0; role < ATTACH_GPIO_ROLES; role++) {
		const char *name = attach_roles[role].attribute;
		const struct attach_gpio *gpio = &att->gpios[role];

		if (!gpio->chip[0] && bus_on_gpios && attach_roles[role].needed)
			return attach_refuse(att, -EINVAL, "%s is missing\n", name);
		if (!gpio->chip[0])
			continue;

		if (!bus_on_gpios && ATTACH_BUS_GPIOS & BIT(role))
			return attach_refuse(att, -EINVAL, "%s is only for the bus gpio\n", name);
		if (!attach_chip_exists(gpio->chip))
			return attach_refuse(att, -ENODEV, "%s: no GPIO chip is labelled %*pE\n",
					     name, (int)strlen(gpio->chip), gpio->chip);
		for (other = 0; other < role; other++)
			if (!memcmp(gpio, &att->gpios[other], sizeof(*gpio)))
				return attach_refuse(att, -EINVAL, "%s is the same line as %s\n",
						     name, attach_roles[other].attribute);
	}

	return 0;
}

/*
 * A driver leaves its lines as outputs, so take each once more as an input. That
 * fails, as it should, for a line that another display still has.
 */
static void attach_gpios_withdraw(void *data)
{
	struct gpiod_lookup_table *table = data;
	struct gpiod_lookup *lookup;
	struct gpio_desc *desc;

	/* The consumer may be gone, so ask without one. */
	gpiod_remove_lookup_table(table);
	kfree(table->dev_id);
	table->dev_id = NULL;
	gpiod_add_lookup_table(table);

	for (lookup = table->table; lookup->key; lookup++) {
		desc = gpiod_get(NULL, lookup->con_id, GPIOD_IN);
		if (!IS_ERR(desc))
			gpiod_put(desc);
	}

	gpiod_remove_lookup_table(table);
	kfree(table);
}

/* Let the device named @consumer find the lines whose bits are in @roles. */
int attach_gpios_offer(struct attachment *att, const char *consumer, unsigned long roles)
{
	struct gpiod_lookup_table *table;
	unsigned int role, count = 0;

	table = kzalloc(struct_size(table, table, ATTACH_GPIO_ROLES + 1), GFP_KERNEL);
	if (!table)
		return -ENOMEM;

	table->dev_id = kstrdup(consumer, GFP_KERNEL);
	if (!table->dev_id) {
		kfree(table);
		return -ENOMEM;
	}

	for_each_set_bit(role, &roles, ATTACH_GPIO_ROLES) {
		if (!att->gpios[role].chip[0])
			continue;

		table->table[count++] = (struct gpiod_lookup) {
			.key = att->gpios[role].chip,
			.chip_hwnum = att->gpios[role].line,
			.con_id = attach_roles[role].con_id,
			.flags = attach_roles[role].flags,
		};
	}
	gpiod_add_lookup_table(table);

	return attach_push_undo(att, attach_gpios_withdraw, table);
}
