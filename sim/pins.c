// SPDX-License-Identifier: GPL-2.0-only
/* The pins as GPIOs, and the supplies as regulators. */
#include <linux/gpio/machine.h>
#include <linux/module.h>
#include <linux/of_platform.h>
#include <linux/regulator/consumer.h>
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

static void drive_wire(struct sim_tube *tube, unsigned int line, bool level)
{
	if (line == SIM_RESET_LINE && tube->board.wiring[SIM_RESET])
		drive(tube, SIM_RESET, !level);
	else if (line != SIM_RESET_LINE && tube->board.wiring[SIM_ENABLE])
		drive(tube, SIM_ENABLE, level);
}

/* The reset and enable wires go on to the tube that "also-wired-to" names, which must stay. */
static void drive_twin(struct sim_tube *tube, unsigned int line, bool level)
{
	struct device_node *node = of_parse_phandle(tube->dev->of_node, "also-wired-to", 0);
	struct platform_device *twin = node ? of_find_device_by_node(node) : NULL;

	if (twin && platform_get_drvdata(twin))
		drive_wire(platform_get_drvdata(twin), line, level);
	platform_device_put(twin);
	of_node_put(node);
}

static int line_set(struct gpio_chip *gc, unsigned int line, int level)
{
	struct sim_tube *tube = gpiochip_get_data(gc);

	if (line >= SIM_SELECT_LINE) {
		sim_edges_set(tube, line, level);
	} else {
		drive_wire(tube, line, level);
		drive_twin(tube, line, level);
	}
	return 0;
}

SIM_DEFINE_GPIO_SETTER(line_set)

static int line_get(struct gpio_chip *gc, unsigned int line)
{
	struct sim_tube *tube = gpiochip_get_data(gc);

	if (line >= SIM_SELECT_LINE)
		return sim_edges_get(tube, line);
	if (line == SIM_RESET_LINE)
		return !READ_ONCE(tube->power.level[SIM_RESET]);
	return READ_ONCE(tube->power.level[SIM_ENABLE]);
}

static int line_get_direction(struct gpio_chip *gc, unsigned int line)
{
	struct sim_tube *tube = gpiochip_get_data(gc);

	if (line == SIM_DOUT_LINE || (line == SIM_DATA_LINE && READ_ONCE(tube->wire.data_floats)))
		return GPIO_LINE_DIRECTION_IN;
	return GPIO_LINE_DIRECTION_OUT;
}

/* Any line but the data's keeps its level as an input. */
static int line_release(struct gpio_chip *gc, unsigned int line)
{
	if (line == SIM_DATA_LINE || line == SIM_DOUT_LINE)
		sim_edges_release(gpiochip_get_data(gc), line);
	return 0;
}

/* All lines come with whichever is provided first. */
static int provide_lines(struct sim_tube *tube)
{
	if (tube->gpio.ngpio)
		return 0;

	tube->gpio.label = dev_name(tube->dev);
	tube->gpio.parent = tube->dev;
	tube->gpio.owner = THIS_MODULE;
	tube->gpio.base = -1;
	tube->gpio.ngpio = tube->board.controller == SIM_NO_CONTROLLER ? SIM_LINES :
									 SIM_SELECT_LINE;
	tube->gpio.can_sleep = true;
	tube->gpio.get = line_get;
	tube->gpio.set = SIM_GPIO_SETTER(line_set);
	tube->gpio.get_direction = line_get_direction;
	tube->gpio.direction_input = line_release;
	tube->gpio.direction_output = line_set;
	return devm_gpiochip_add_data(tube->dev, &tube->gpio, tube);
}

static int supply_set(struct regulator_dev *rdev, bool on)
{
	struct sim_tube *tube = rdev_get_drvdata(rdev);
	enum sim_pin pin = rdev_get_id(rdev);

	if (!sim_is_switched(&tube->board, pin))
		return 0;
	return READ_ONCE(tube->faults.supplies) ? -EIO : drive(tube, pin, on);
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
	[SIM_ENABLE] = { .name = "enable", .id = SIM_ENABLE, .ops = &supply_ops,
			 .enable_time = SIM_ENABLE_NS / NSEC_PER_USEC },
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

static void stop_sharing(void *regulator)
{
	regulator_disable(regulator);
	regulator_put(regulator);
}

static int share_supply(struct sim_tube *tube, const char *name)
{
	struct regulator *regulator = regulator_get(NULL, name);
	int err;

	if (IS_ERR(regulator))
		return PTR_ERR(regulator);

	err = regulator_enable(regulator);
	if (err) {
		regulator_put(regulator);
		return err;
	}
	return devm_add_action_or_reset(tube->dev, stop_sharing, regulator);
}

/* The driver knows it as @supply, and it switches @pin. */
static int provide_supply(struct sim_tube *tube, enum sim_pin pin, const char *supply)
{
	struct regulator_consumer_supply consumers[CONSUMER_NAMES];
	struct regulator_init_data init = {
		.constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS,
		.constraints.always_on = tube->board.wiring[pin] == SIM_ALWAYS_ON,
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
		consumers[i].supply = supply;
		consumers[i].dev_name = consumer_name(tube, i);
		if (!consumers[i].dev_name)
			return -ENOMEM;
	}
	init.num_consumer_supplies = i;

	config.of_node = of_get_child_by_name(tube->dev->of_node, supply);
	rdev = devm_regulator_register(tube->dev, &supplies[pin], &config);
	of_node_put(config.of_node);
	if (IS_ERR(rdev))
		return PTR_ERR(rdev);
	if (tube->board.wiring[pin] == SIM_SHARED)
		return share_supply(tube, init.constraints.name);
	return 0;
}

int sim_pins_provide(struct sim_tube *tube, enum sim_pin pin)
{
	if (!tube->board.wiring[pin])
		return -ENODEV;
	if (test_and_set_bit(pin, &tube->provided))
		return -EEXIST;

	if (pin == SIM_VDD || pin == SIM_VDISP)
		return provide_supply(tube, pin, sim_pin_names[pin]);
	if (pin == SIM_ENABLE && tube->board.enable_supply)
		return provide_supply(tube, pin, tube->board.enable_supply);
	return provide_lines(tube);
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

	if (tube->board.controller == SIM_NO_CONTROLLER)
		err = provide_lines(tube);

	for (pin = 0; !err && pin < SIM_PINS; pin++)
		if (tube->board.wiring[pin] && tube->board.wiring[pin] != SIM_DEFERRED)
			err = sim_pins_provide(tube, pin);
	return err;
}
