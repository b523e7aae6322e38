// SPDX-License-Identifier: GPL-2.0-only
/* Supplies and the reset line. After the probe, all of this runs under io_lock. */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "core.h"

/* The PT6302's figure; no other chip's is known. */
#define VFD_POWER_OFF_US	5000
/*
 * For reset to fall, and to rise. No chip needs over 2 ms, but the RC of the
 * PT6302's reference circuit adds 3.5 ms.
 */
#define VFD_RESET_US		10000U

/* Not a dummy regulator: it matters whether the power can really be cut. */
static int devm_vfd_supply_get(struct device *dev, const char *name, struct vfd_supply *supply)
{
	struct regulator *regulator = devm_regulator_get_optional(dev, name);
	char property[16];
	bool asked_for;

	/* The regulator core takes a property that leads nowhere for an absent one. */
	snprintf(property, sizeof(property), "%s-supply", name);
	asked_for = IS_ENABLED(CONFIG_REGULATOR) && device_property_present(dev, property);
	if (PTR_ERR(regulator) == -ENODEV && !asked_for)
		return 0;
	if (IS_ERR(regulator))
		return dev_err_probe(dev, PTR_ERR(regulator), "cannot get %s\n", property);

	supply->regulator = regulator;

	return 0;
}

int devm_vfd_power_get(struct vfd *vfd)
{
	struct vfd_power *power = &vfd->power;
	int err;

	err = devm_vfd_supply_get(vfd->dev, "vdd", &power->vdd);
	if (!err && !vfd->chip->runs_tube)
		err = devm_vfd_supply_get(vfd->dev, "vdisp", &power->vdisp);
	if (err || !vfd->chip->reset_pin)
		return err;

	power->reset = devm_gpiod_get_optional(vfd->dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(power->reset))
		return dev_err_probe(vfd->dev, PTR_ERR(power->reset), "cannot get reset-gpios\n");

	return 0;
}

/* Not fsleep(): its long sleeps count jiffies, and end early if those were behind. */
static void vfd_wait_at_least(unsigned long us)
{
	usleep_range(us, us + us / 16 + 1);
}

static bool vfd_supply_is_cut(const struct vfd_supply *supply)
{
	return supply->regulator && !supply->on;
}

/* Letting go of a supply proves nothing: it may be always on, or shared. */
bool vfd_supply_is_dead(const struct vfd_supply *supply)
{
	return vfd_supply_is_cut(supply) && !regulator_is_enabled(supply->regulator);
}

static int vfd_supply_enable(struct vfd_supply *supply)
{
	int err;

	if (!vfd_supply_is_cut(supply))
		return 0;

	err = regulator_enable(supply->regulator);
	supply->on = !err;

	return err;
}

static int vfd_supply_disable(struct vfd_supply *supply)
{
	int err;

	if (!supply->on)
		return 0;

	err = regulator_disable(supply->regulator);
	supply->on = err;

	return err;
}

static int vfd_power_start(struct vfd *vfd)
{
	const struct vfd_chip *chip = vfd->chip;
	struct vfd_power *power = &vfd->power;
	int err;

	power->started = false;
	gpiod_set_value_cansleep(power->reset, 1);
	err = vfd_supply_enable(&power->vdd);
	if (!err)
		err = vfd_supply_enable(&power->vdisp);
	if (err)
		return err;

	vfd_wait_at_least(max(chip->power_up_us, chip->reset_pin ? VFD_RESET_US : 0));
	err = chip->ops->start(vfd->vdev, power->reset);
	if (err)
		return err;

	if (power->reset) {
		gpiod_set_value_cansleep(power->reset, 0);
		vfd_wait_at_least(VFD_RESET_US);
	}
	power->started = true;

	return 0;
}

/* Do whatever it takes for the tube to be able to light. */
int vfd_power_up(struct vfd *vfd)
{
	struct vfd_power *power = &vfd->power;

	if (power->started && !vfd_supply_is_cut(&power->vdisp))
		return 0;

	/* A board with the one switch may feed the logic through it too. */
	if (!power->started || !power->vdd.regulator)
		return vfd_power_start(vfd);

	vfd->chip->ops->forget(vfd->vdev);

	return vfd_supply_enable(&power->vdisp);
}

int vfd_power_idle(struct vfd *vfd)
{
	int err;

	if (!vfd->power.vdisp.on)
		return 0;

	err = vfd_supply_disable(&vfd->power.vdisp);
	vfd_wait_at_least(VFD_POWER_OFF_US);

	return err;
}

/* Any input that stays high feeds the chip, which may then miss its reset. */
static int vfd_power_cut_logic(struct vfd *vfd)
{
	struct vfd_power *power = &vfd->power;
	int err;

	gpiod_set_value_cansleep(power->reset, 1);
	err = vfd_supply_disable(&power->vdd);
	if (vfd_supply_is_dead(&power->vdd))
		vfd->chip->ops->unpowered(vfd->vdev);
	vfd_wait_at_least(VFD_POWER_OFF_US);

	return err;
}

void vfd_power_down(struct vfd *vfd)
{
	int err;

	vfd->power.started = false;
	/* The high voltage must not outlast the logic's supply. */
	err = vfd_power_idle(vfd);
	if (!err && vfd->power.vdd.on)
		err = vfd_power_cut_logic(vfd);
	if (err)
		dev_err(vfd->dev, "cannot cut the power (%pe)\n", ERR_PTR(err));
}
