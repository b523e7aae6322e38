// SPDX-License-Identifier: GPL-2.0-only
/* The reset line as a GPIO, and the supplies as regulators. */
#include <linux/gpio/machine.h>
#include <linux/module.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>

#include "sim.h"

#define CONSUMER_NAMES	2

static int drive(struct sim_tube *tube, enum sim_pin pin, bool level)
{
	mutex_lock(&tube->lock);
	sim_chip_set_pin(tube, pin, level);
	mutex_unlock(&tube->lock);
	return 0;
}

static int reset_set(struct gpio_chip *gc, unsigned int line, int level)
{
	return drive(gpiochip_get_data(gc), SIM_RESET, !level);
}

SIM_DEFINE_GPIO_SETTER(reset_set)

static int reset_get(struct gpio_chip *gc, unsigned int line)
{
	struct sim_tube *tube = gpiochip_get_data(gc);

	return !READ_ONCE(tube->power.level[SIM_RESET]);
}

static int reset_get_direction(struct gpio_chip *gc, unsigned int line)
{
	return GPIO_LINE_DIRECTION_OUT;
}

static int provide_reset(struct sim_tube *tube)
{
	tube->gpio.label = dev_name(tube->dev);
	tube->gpio.parent = tube->dev;
	tube->gpio.owner = THIS_MODULE;
	tube->gpio.base = -1;
	tube->gpio.ngpio = 1;
	tube->gpio.can_sleep = true;
	tube->gpio.get = reset_get;
	tube->gpio.set = SIM_GPIO_SETTER(reset_set);
	tube->gpio.get_direction = reset_get_direction;
	tube->gpio.direction_output = reset_set;
	return devm_gpiochip_add_data(tube->dev, &tube->gpio, tube);
}

static int supply_set(struct regulator_dev *rdev, bool on)
{
	struct sim_tube *tube = rdev_get_drvdata(rdev);

	return READ_ONCE(tube->faults.supplies) ? -EIO : drive(tube, rdev_get_id(rdev), on);
}

static int supply_enable(struct regulator_dev *rdev)
{
	return supply_set(rdev, true);
}

static int supply_disable(struct regulator_dev *rdev)
{
	return supply_set(rdev, false);
}

static int supply_is_enabled(struct regulator_dev *rdev)
{
	struct sim_tube *tube = rdev_get_drvdata(rdev);

	return READ_ONCE(tube->power.level[rdev_get_id(rdev)]);
}

static const struct regulator_ops supply_ops = {
	.enable = supply_enable,
	.disable = supply_disable,
	.is_enabled = supply_is_enabled,
};

static const struct regulator_desc supplies[SIM_PINS] = {
	[SIM_VDD] = { .name = "vdd", .id = SIM_VDD, .ops = &supply_ops },
	[SIM_VDISP] = { .name = "vdisp", .id = SIM_VDISP, .ops = &supply_ops },
};

/*
 * Without a device tree, a consumer is found by the name that its device will
 * have. Older kernels take that from the bus, newer ones from the software node.
 */
static const char *consumer_name(struct sim_tube *tube, unsigned int which)
{
	if (which)
		return devm_kasprintf(tube->dev, GFP_KERNEL, "spi-%s", dev_name(tube->dev));
	return devm_kasprintf(tube->dev, GFP_KERNEL, "%s.0", dev_name(&tube->host->dev));
}

static int provide_supply(struct sim_tube *tube, enum sim_pin pin)
{
	struct regulator_consumer_supply consumers[CONSUMER_NAMES];
	struct regulator_init_data init = {
		.constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS,
		.consumer_supplies = consumers,
	};
	struct regulator_config config = {
		.dev = tube->dev,
		.init_data = &init,
		.driver_data = tube,
	};
	struct regulator_dev *rdev;
	unsigned int i;

	if (!IS_ENABLED(CONFIG_REGULATOR))
		return -EOPNOTSUPP;

	/* A regulator called just "vdd" would be found by every device that lacks one. */
	init.constraints.name = devm_kasprintf(tube->dev, GFP_KERNEL, "%s-%s", tube->board.name,
					       sim_pin_names[pin]);
	if (!init.constraints.name)
		return -ENOMEM;

	for (i = 0; !tube->dev->of_node && i < CONSUMER_NAMES; i++) {
		consumers[i].supply = sim_pin_names[pin];
		consumers[i].dev_name = consumer_name(tube, i);
		if (!consumers[i].dev_name)
			return -ENOMEM;
	}
	init.num_consumer_supplies = i;

	config.of_node = of_get_child_by_name(tube->dev->of_node, sim_pin_names[pin]);
	rdev = devm_regulator_register(tube->dev, &supplies[pin], &config);
	of_node_put(config.of_node);
	return PTR_ERR_OR_ZERO(rdev);
}

int sim_pins_provide(struct sim_tube *tube, enum sim_pin pin)
{
	if (!tube->board.wiring[pin])
		return -ENODEV;
	if (test_and_set_bit(pin, &tube->provided))
		return -EEXIST;

	return pin == SIM_RESET ? provide_reset(tube) : provide_supply(tube, pin);
}

static void remove_lookup(void *table)
{
	gpiod_remove_lookup_table(table);
}

static int add_reset_lookup(struct sim_tube *tube, unsigned int which)
{
	struct gpiod_lookup_table *table;

	table = devm_kzalloc(tube->dev, struct_size(table, table, 2), GFP_KERNEL);
	if (!table)
		return -ENOMEM;

	table->table[0] = (struct gpiod_lookup) {
		.key = dev_name(tube->dev),
		.con_id = "reset",
		.flags = GPIO_ACTIVE_LOW,
	};
	table->dev_id = consumer_name(tube, which);
	if (!table->dev_id)
		return -ENOMEM;

	gpiod_add_lookup_table(table);
	return devm_add_action_or_reset(tube->dev, remove_lookup, table);
}

int sim_pins_add(struct sim_tube *tube)
{
	enum sim_pin pin;
	int err = 0;

	if (tube->board.wiring[SIM_RESET] && !tube->dev->of_node)
		err = add_reset_lookup(tube, 0) ?: add_reset_lookup(tube, 1);

	for (pin = 0; !err && pin < SIM_PINS; pin++)
		if (tube->board.wiring[pin] == SIM_WIRED)
			err = sim_pins_provide(tube, pin);
	return err;
}
