// SPDX-License-Identifier: GPL-2.0-only
/* Supplies, enable and reset. After the probe, all of this runs under io_lock. */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "core.h"
#include "pin.h"

/* The PT6302's figure; no other chip's is known. */
#define VFD_POWER_OFF_US	5000
/*
 * For reset to fall, and to rise. No chip needs over 2 ms, but the RC of the
 * PT6302's reference circuit adds 3.5 ms.
 */
#define VFD_RESET_US		10000U
/* No datasheet covers the modules' converters; a working library waits this long. */
#define VFD_ENABLE_US		100000

/* After a shutdown that has left the tube lit. Some buses then unbind their devices. */
bool vfd_power_is_kept(const struct vfd *vfd)
{
	return vfd->shut_down && vfd->power.started;
}

static void vfd_power_deselect(struct vfd *vfd, bool powered)
{
	if (vfd->power.lines_low && vfd->chip->ops->deselect)
		vfd->chip->ops->deselect(vfd->vdev, powered);
	if (powered)
		vfd->power.lines_low = false;
}

static void vfd_supplies_put(void *data)
{
	struct vfd *vfd = data;

	if (vfd_power_is_kept(vfd))
		return;

	/* From now on, whoever shares the supply may switch it on unnoticed. */
	vfd_power_deselect(vfd, false);
	regulator_put(vfd->power.vdisp.regulator);
	regulator_put(vfd->power.vdd.regulator);
}

/* Not a dummy regulator: it matters whether the power can really be cut. */
static int vfd_supply_get(struct device *dev, const char *name, struct vfd_supply *supply)
{
	struct regulator *regulator = regulator_get_optional(dev, name);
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

	err = devm_add_action(vfd->dev, vfd_supplies_put, vfd);
	if (!err)
		err = vfd_supply_get(vfd->dev, "vdd", &power->vdd);
	if (!err && !vfd->chip->runs_tube)
		err = vfd_supply_get(vfd->dev, "vdisp", &power->vdisp);
	if (err)
		return err;

	/* What a module's enable pin switches is unknown, so it counts as the logic supply. */
	power->vdd.enable = devm_vfd_pin_get(vfd->vdev, VFD_PIN_ENABLE, false);
	if (IS_ERR(power->vdd.enable) || !vfd->chip->reset_pin)
		return PTR_ERR_OR_ZERO(power->vdd.enable);

	power->reset = devm_vfd_pin_get(vfd->vdev, VFD_PIN_RESET, false);

	return PTR_ERR_OR_ZERO(power->reset);
}

/* Not fsleep(): its long sleeps count jiffies, and end early if those were behind. */
static void vfd_wait_at_least(unsigned long us)
{
	usleep_range(us, us + us / 16 + 1);
}

static bool vfd_supply_has_switch(const struct vfd_supply *supply)
{
	return supply->regulator || supply->enable;
}

bool vfd_power_is_switched(struct vfd_device *vdev)
{
	return vfd_supply_has_switch(&vdev->core->power.vdd);
}
EXPORT_SYMBOL_GPL(vfd_power_is_switched);

static bool vfd_supply_is_cut(const struct vfd_supply *supply)
{
	return vfd_supply_has_switch(supply) && !supply->on;
}

/* Letting go of a supply proves nothing: it may be always on, or shared. */
bool vfd_supply_is_dead(const struct vfd_supply *supply)
{
	if (!vfd_supply_is_cut(supply))
		return false;

	return vfd_pin_is_stopped(supply->enable) ||
	       (supply->regulator && !regulator_is_enabled(supply->regulator));
}

/* With the bus claimed. A board whose only switch is vdisp may feed the logic through it too. */
bool vfd_logic_may_be_off(struct vfd_device *vdev)
{
	return !vfd_power_is_switched(vdev) && vfd_supply_is_dead(&vdev->core->power.vdisp);
}
EXPORT_SYMBOL_GPL(vfd_logic_may_be_off);

static int vfd_supply_enable(struct vfd_supply *supply)
{
	int err;

	if (!vfd_supply_is_cut(supply))
		return 0;

	if (supply->regulator) {
		err = regulator_enable(supply->regulator);
		if (err)
			return err;
	}
	/* Also on a shared wire, which another display may only just have raised. */
	if (supply->enable) {
		vfd_pin_run(supply->enable);
		vfd_wait_at_least(VFD_ENABLE_US);
	}
	supply->on = true;

	return 0;
}

static int vfd_supply_disable(struct vfd_supply *supply)
{
	int err = 0;

	if (!supply->on)
		return 0;

	vfd_pin_stop(supply->enable);
	if (supply->regulator)
		err = regulator_disable(supply->regulator);
	supply->on = err;
	/* The supply counts as on, so the next start would not raise the pin. */
	if (err)
		vfd_pin_run(supply->enable);

	return err;
}

static int vfd_power_start(struct vfd *vfd)
{
	const struct vfd_chip *chip = vfd->chip;
	struct vfd_power *power = &vfd->power;
	unsigned int wait_us = chip->power_up_us;
	int err;

	power->started = false;
	vfd_pin_stop(power->reset);
	/* Before and after, since switching on includes the supply's own delay. */
	vfd_power_deselect(vfd, false);
	err = vfd_supply_enable(&power->vdd);
	if (err)
		return err;

	vfd_power_deselect(vfd, true);
	err = vfd_supply_enable(&power->vdisp);
	if (err)
		return err;

	if (chip->reset_pin)
		wait_us = max(wait_us, VFD_RESET_US);
	vfd_wait_at_least(wait_us);
	err = chip->ops->start(vfd->vdev, vfd_pin_is_stopped(power->reset));
	if (err)
		return err;

	if (power->reset) {
		vfd_pin_run(power->reset);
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
	if (!power->started || !vfd_supply_has_switch(&power->vdd))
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

	vfd_pin_stop(power->reset);
	err = vfd_supply_disable(&power->vdd);
	power->lines_low = vfd_supply_is_dead(&power->vdd);
	if (power->lines_low)
		vfd->chip->ops->unpowered(vfd->vdev);
	vfd_wait_at_least(VFD_POWER_OFF_US);

	return err;
}

void vfd_power_down(struct vfd *vfd)
{
	int err;

	vfd->power.started = false;
	vfd_pin_leave(vfd->power.reset);
	/* The high voltage must not outlast the logic's supply. */
	err = vfd_power_idle(vfd);
	if (!err && vfd->power.vdd.on)
		err = vfd_power_cut_logic(vfd);
	if (err)
		dev_err(vfd->dev, "cannot cut the power (%pe)\n", ERR_PTR(err));
}
