// SPDX-License-Identifier: GPL-2.0-only
/* The backlight, the icons and the LED port as LED class devices. */

#include <linux/bits.h>
#include <linux/leds.h>
#include <linux/property.h>
#include <linux/string.h>
#include <uapi/linux/uleds.h>

#include "core.h"
#include "node.h"

/* An icon of the second row has this added to its bit. */
#define VFD_ICON_ROW_STEP	64

/**
 * struct vfd_led - an LED of a display
 * @cdev: its class device
 * @vfd: its display
 * @node: its place in the display's list
 * @word: the part of the state that it switches; NULL for the backlight
 * @mask: its bit there
 * @init: its firmware node, if any, and what its name is made from
 * @name: "vfdN:color:function"
 */
struct vfd_led {
	struct led_classdev cdev;
	struct vfd *vfd;
	struct list_head node;
	u64 *word;
	u64 mask;
	struct led_init_data init;
	char name[LED_MAX_NAME_SIZE];
};

/**
 * struct vfd_led_kind - a node whose children are LEDs
 * @name: of the node
 * @cells: in the reg of each child
 * @place: point an LED at what its reg names; false if there is no such thing
 */
struct vfd_led_kind {
	const char *name;
	int cells;
	bool (*place)(struct vfd_led *led, const u32 *reg);
};

static void vfd_led_apply(struct vfd_led *led, unsigned int brightness)
{
	if (!led->word)
		vfd_state_set_brightness(&led->vfd->state, brightness);
	else if (brightness)
		*led->word |= led->mask;
	else
		*led->word &= ~led->mask;
}

static int vfd_led_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct vfd_led *led = container_of(cdev, struct vfd_led, cdev);

	guard(mutex)(&led->vfd->lock);
	vfd_led_apply(led, brightness);
	vfd_changed(led->vfd);

	return 0;
}

/*
 * After a change of duty, without the lock. Not a brightness_get call, which would
 * read back the old value while the LED core's own work has yet to set the new one.
 */
void vfd_backlight_follow(struct vfd *vfd, unsigned int duty)
{
	struct led_classdev *cdev = vfd->backlight;

	guard(mutex)(&cdev->led_access);
	/* For a trigger's next shot, which would bring the old duty back. */
	cdev->blink_brightness = duty + 1;
	if (test_bit(LED_BLINK_SW, &cdev->work_flags) ||
	    (cdev->brightness && led_set_brightness_sync(cdev, duty + 1) == -EBUSY))
		led_set_brightness(cdev, duty + 1);
}

static struct vfd_led *devm_vfd_led_alloc(struct vfd *vfd, struct fwnode_handle *node)
{
	struct vfd_led *led = devm_kzalloc(vfd->dev, sizeof(*led), GFP_KERNEL);

	if (!led)
		return NULL;

	led->init.fwnode = node;
	led->init.devicename = vfd->vdev->name;
	led->init.devname_mandatory = true;
	led->vfd = vfd;
	led->cdev.name = led->name;
	led->cdev.max_brightness = 1;
	led->cdev.brightness_set_blocking = vfd_led_set;
	list_add_tail(&led->node, &vfd->leds);

	return led;
}

static int devm_vfd_add_backlight(struct vfd *vfd)
{
	struct vfd_led *led = devm_vfd_led_alloc(vfd, NULL);

	if (!led)
		return -ENOMEM;

	snprintf(led->name, sizeof(led->name), "%s::" LED_FUNCTION_BACKLIGHT, vfd->vdev->name);
	led->cdev.max_brightness = vfd->chip->max_duty + 1;
	led->cdev.brightness = vfd->state.backlight_off ? 0 : vfd->state.picture.duty + 1;
	vfd->backlight = &led->cdev;

	return 0;
}

static bool vfd_place_icon(struct vfd_led *led, const u32 *reg)
{
	u32 grid = reg[0], row = reg[1] / VFD_ICON_ROW_STEP, bit = reg[1] % VFD_ICON_ROW_STEP;
	const struct vfd_chip *chip = led->vfd->chip;
	struct vfd_picture *pic = &led->vfd->state.picture;

	if (grid >= chip->grids || row >= chip->rows || bit >= chip->icon_bits)
		return false;

	led->word = &pic->icons[row][grid];
	led->mask = BIT_ULL(bit);
	pic->layout.icons[row][grid] |= led->mask;
	pic->layout.min_grids = max_t(u32, pic->layout.min_grids, grid + 1);

	return true;
}

static bool vfd_place_port_led(struct vfd_led *led, const u32 *reg)
{
	if (reg[0] >= led->vfd->chip->port_leds)
		return false;

	led->word = &led->vfd->state.picture.ports;
	led->mask = BIT_ULL(reg[0]);

	return true;
}

/* Return what is wrong with @led's node, or NULL. */
static const char *vfd_led_read(struct vfd_led *led, const struct vfd_led_kind *kind)
{
	static const char *const states[] = { "off", "on", "keep" };
	const struct fwnode_handle *node = led->init.fwnode;
	const char *state = "off", *function = "";
	struct vfd_led *other;
	u32 reg[2];

	fwnode_property_read_string(node, "function", &function);
	if (!*function || led_compose_name(led->vfd->dev, &led->init, led->name) ||
	    strlen(led->init.devicename) + strlen("::") + strlen(function) >= LED_MAX_NAME_SIZE)
		return "function is missing or too long";

	if (fwnode_property_count_u32(node, "reg") != kind->cells ||
	    fwnode_property_read_u32_array(node, "reg", reg, kind->cells) || !kind->place(led, reg))
		return "reg is missing or out of range";

	list_for_each_entry(other, &led->vfd->leds, node) {
		if (other != led && other->word == led->word && other->mask == led->mask)
			return "reg is that of another LED";
		if (other != led && !strcmp(other->name, led->name))
			return "function is that of another LED";
	}

	/* The chips cannot be read, so there is nothing to keep. */
	fwnode_property_read_string(node, "default-state", &state);
	if (match_string(states, ARRAY_SIZE(states), state) < 0)
		return "default-state is not on, off or keep";
	led->cdev.brightness = !strcmp(state, "on");
	vfd_led_apply(led, led->cdev.brightness);
	fwnode_property_read_string(node, "linux,default-trigger", &led->cdev.default_trigger);

	return NULL;
}

static int devm_vfd_add_led(struct vfd *vfd, const struct vfd_led_kind *kind,
			    struct fwnode_handle *node)
{
	struct vfd_led *led = devm_vfd_led_alloc(vfd, node);
	const char *fault;

	if (!led)
		return -ENOMEM;

	fault = vfd_led_read(led, kind);
	if (fault)
		return dev_err_probe(vfd->dev, -EINVAL, "%s/%pfwP: %s\n", kind->name, node, fault);

	return 0;
}

static int devm_vfd_add_leds(struct vfd *vfd, const struct vfd_led_kind *kind)
{
	struct fwnode_handle *parent = vfd_child_node(vfd->dev, kind->name), *child;
	int err = 0;

	if (!parent)
		return 0;

	fwnode_for_each_child_node(parent, child) {
		err = devm_vfd_add_led(vfd, kind, child);
		if (err) {
			fwnode_handle_put(child);
			break;
		}
	}
	fwnode_handle_put(parent);

	return err;
}

/* Apart from registering them, since the icons shape the very first picture. */
int devm_vfd_read_leds(struct vfd *vfd)
{
	static const struct vfd_led_kind icons = { "leds", 2, vfd_place_icon };
	static const struct vfd_led_kind port = { "port-leds", 1, vfd_place_port_led };
	int err = vfd->chip->max_duty ? devm_vfd_add_backlight(vfd) : 0;

	if (!err)
		err = devm_vfd_add_leds(vfd, &icons);
	if (!err)
		err = devm_vfd_add_leds(vfd, &port);

	return err;
}

/*
 * led_classdev_unregister() drops the trigger before it removes the attribute.
 * One that is written in between would go on blinking the freed LED.
 */
static void vfd_led_refuse_writes(void *data)
{
	struct led_classdev *cdev = data;

	guard(mutex)(&cdev->led_access);
	led_sysfs_disable(cdev);
}

int devm_vfd_register_leds(struct vfd *vfd)
{
	struct vfd_led *led;
	int err;

	list_for_each_entry(led, &vfd->leds, node) {
		/* Removal would drop a reference to a software node that was never taken. */
		bool has_node = led->init.fwnode && !is_software_node(led->init.fwnode);

		err = devm_led_classdev_register_ext(vfd->dev, &led->cdev,
						     has_node ? &led->init : NULL);
		if (!err)
			err = devm_add_action_or_reset(vfd->dev, vfd_led_refuse_writes, &led->cdev);
		if (err)
			return dev_err_probe(vfd->dev, err, "cannot register %s\n", led->name);
	}

	return 0;
}
