// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reset and enable pins. A wire lets its modules run, which is to say that reset is
 * released or enable is high, for as long as any display on it needs that. So one
 * display never blanks another, and only the first to start gets a reset.
 */

#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/slab.h>

#include "../compat.h"
#include "core.h"
#include "pin.h"

/*
 * @users displays have the wire, and @runners of them need their modules to run.
 * Each wire has its own lock, since the line may be a port pin of another display,
 * and setting it then waits for that display's wires.
 */
struct vfd_wire {
	struct list_head link;
	struct gpio_desc *gpio;
	enum vfd_pin_role role;
	unsigned int users;
	struct mutex lock;	/* Covers runners and the line. */
	unsigned int runners;
};

/* One display's share of a wire. */
struct vfd_pin {
	struct vfd *vfd;
	struct vfd_wire *wire;
	bool running;
};

static const char *const vfd_pin_names[] = {
	[VFD_PIN_RESET] = "reset",
	[VFD_PIN_ENABLE] = "enable",
};

/* Covers the list, and each wire's users. */
static DEFINE_MUTEX(vfd_wires_lock);
static LIST_HEAD(vfd_wires);

/* The GPIO's logical value. */
static bool vfd_wire_value(enum vfd_pin_role role, bool running)
{
	return running == (role == VFD_PIN_ENABLE);
}

static void vfd_wire_drive(struct vfd_wire *wire)
{
	gpiod_set_value_cansleep(wire->gpio, vfd_wire_value(wire->role, wire->runners));
}

static void vfd_pin_count(struct vfd_pin *pin, bool running)
{
	pin->wire->runners += running - pin->running;
	pin->running = running;
}

/* Release reset, or raise enable. */
void vfd_pin_run(struct vfd_pin *pin)
{
	if (!pin)
		return;

	guard(mutex)(&pin->wire->lock);
	vfd_pin_count(pin, true);
	vfd_wire_drive(pin->wire);
}
EXPORT_SYMBOL_GPL(vfd_pin_run);

/* Assert reset, or lower enable, unless another display is running. Return whether it did. */
bool vfd_pin_stop(struct vfd_pin *pin)
{
	if (!pin)
		return false;

	guard(mutex)(&pin->wire->lock);
	vfd_pin_count(pin, false);
	vfd_wire_drive(pin->wire);

	return !pin->wire->runners;
}
EXPORT_SYMBOL_GPL(vfd_pin_stop);

/* Leave the wire as it is, but let another display stop it. */
void vfd_pin_leave(struct vfd_pin *pin)
{
	if (!pin)
		return;

	guard(mutex)(&pin->wire->lock);
	vfd_pin_count(pin, false);
}
EXPORT_SYMBOL_GPL(vfd_pin_leave);

/* The line is read back, since newer kernels may share it behind our back, through proxies. */
bool vfd_pin_is_stopped(struct vfd_pin *pin)
{
	struct vfd_wire *wire;

	if (!pin)
		return false;

	guard(mutex)(&pin->wire->lock);
	wire = pin->wire;

	return !wire->runners &&
	       gpiod_get_value_cansleep(wire->gpio) != vfd_wire_value(wire->role, true);
}

/* Find the wire of a line that is in use. Any user but a display in the same role keeps it. */
static struct vfd_wire *vfd_wire_find(struct device *dev, enum vfd_pin_role role)
{
	struct vfd_wire *wire;
	struct gpio_desc *gpio;

	/* For a line that is in use, this gives its descriptor and takes no reference. */
	gpio = gpiod_get(dev, vfd_pin_names[role], GPIOD_ASIS | GPIOD_FLAGS_BIT_NONEXCLUSIVE);
	if (IS_ERR(gpio))
		return ERR_CAST(gpio);

	list_for_each_entry(wire, &vfd_wires, link)
		if (wire->gpio == gpio && wire->role == role)
			return wire;

	return ERR_PTR(-EBUSY);
}

static struct vfd_wire *vfd_wire_get(struct device *dev, enum vfd_pin_role role, bool running)
{
	enum gpiod_flags flags = GPIOD_OUT_LOW;
	struct vfd_wire *wire;
	struct gpio_desc *gpio;

	if (vfd_wire_value(role, running))
		flags = GPIOD_OUT_HIGH;
	gpio = gpiod_get_optional(dev, vfd_pin_names[role], flags);
	if (gpio == ERR_PTR(-EBUSY) && !list_empty(&vfd_wires))
		return vfd_wire_find(dev, role);
	if (IS_ERR_OR_NULL(gpio))
		return ERR_CAST(gpio);

	wire = kzalloc(sizeof(*wire), GFP_KERNEL);
	if (!wire) {
		gpiod_put(gpio);
		return ERR_PTR(-ENOMEM);
	}

	wire->gpio = gpio;
	wire->role = role;
	mutex_init(&wire->lock);
	list_add(&wire->link, &vfd_wires);

	return wire;
}

static void vfd_pin_put(void *data)
{
	struct vfd_pin *pin = data;
	struct vfd_wire *wire = pin->wire;

	/* Some controllers make an input of a line that is freed. */
	if (vfd_power_is_kept(pin->vfd))
		return;

	vfd_pin_leave(pin);

	guard(mutex)(&vfd_wires_lock);
	if (--wire->users)
		return;

	list_del(&wire->link);
	gpiod_put(wire->gpio);
	mutex_destroy(&wire->lock);
	kfree(wire);
}

/* A wire that no display has yet starts out as @running says. */
struct vfd_pin *devm_vfd_pin_get(struct vfd_device *vdev, enum vfd_pin_role role, bool running)
{
	struct device *dev = vdev->dev;
	struct vfd_wire *wire;
	struct vfd_pin *pin;
	int err;

	pin = devm_kzalloc(dev, sizeof(*pin), GFP_KERNEL);
	if (!pin)
		return ERR_PTR(-ENOMEM);

	scoped_guard(mutex, &vfd_wires_lock) {
		wire = vfd_wire_get(dev, role, running);
		if (!IS_ERR_OR_NULL(wire))
			wire->users++;
	}
	if (!wire)
		return NULL;
	if (IS_ERR(wire))
		return ERR_PTR(dev_err_probe(dev, PTR_ERR(wire), "cannot get %s-gpios\n",
					     vfd_pin_names[role]));

	pin->vfd = vdev->core;
	pin->wire = wire;
	err = devm_add_action_or_reset(dev, vfd_pin_put, pin);
	if (err)
		return ERR_PTR(err);

	return pin;
}
EXPORT_SYMBOL_GPL(devm_vfd_pin_get);
