// SPDX-License-Identifier: GPL-2.0-only
/* The key matrix as an input device, polled while someone has it open or the tube is idle. */

#include <linux/bitops.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/property.h>

#include "pt6315.h"

#define PT6315_KEYMAP		"linux,keymap"
#define PT6315_MAX_KEYS		48
#define PT6315_POLL_MS		20
#define PT6315_MAX_POLL_MS	60000

static unsigned int pt6315_num_keys(const struct pt6315 *pt)
{
	return pt->variant->key_rows * pt->variant->key_cols;
}

/* After a failure no key is down. The flush worker is told, since it has the back-off. */
int pt6315_read_keys(struct pt6315 *pt, u64 *keys)
{
	struct vfd_device *vdev = &pt->bus.vdev;
	int err = vfd_claim_bus(vdev);
	__le64 word = 0;

	*keys = 0;
	if (err)
		return err;

	err = -EAGAIN;
	if (pt->scanning_grids) {
		err = vfd_spi_read(&pt->bus, PT6315_READ_KEYS, (u8 *)&word,
				   pt6315_num_keys(pt) / BITS_PER_BYTE);
		if (err && !pt->keys_failing)
			vfd_update(vdev, VFD_RESEND);
		pt->keys_failing = err;
	}
	vfd_release_bus(vdev);

	/* All ones is the pull-up, with no chip answering. */
	if (!err && le64_to_cpu(word) != GENMASK_ULL(pt6315_num_keys(pt) - 1, 0))
		*keys = le64_to_cpu(word);

	return err;
}

/* A press of a key in the keymap ends the idle timeout. */
static void pt6315_wake(struct pt6315 *pt, u64 pressed)
{
	const unsigned short *keycodes = pt->keypad->keycode;

	for (; pressed; pressed &= pressed - 1) {
		if (keycodes[__ffs64(pressed)] != KEY_RESERVED) {
			vfd_update(&pt->bus.vdev, VFD_WAKE);
			return;
		}
	}
}

/* A key's bit is its scan code too. That 1 means pressed is assumed, not confirmed. */
static void pt6315_report_keys(struct pt6315 *pt, u64 keys)
{
	const unsigned short *keycodes = pt->keypad->keycode;
	unsigned int key;

	for (key = 0; key < pt6315_num_keys(pt); key++) {
		if (!((keys ^ pt->keys) & BIT_ULL(key)))
			continue;
		input_event(pt->keypad, EV_MSC, MSC_SCAN, key);
		input_report_key(pt->keypad, keycodes[key], !!(keys & BIT_ULL(key)));
	}
	input_sync(pt->keypad);
	pt->keys = keys;
}

static void pt6315_poll(struct input_dev *keypad)
{
	struct pt6315 *pt = input_get_drvdata(keypad);
	u64 keys;

	pt6315_read_keys(pt, &keys);
	pt6315_wake(pt, keys & ~pt->keys);
	pt6315_report_keys(pt, keys);
}

static void pt6315_queue_idle_poll(struct pt6315 *pt)
{
	queue_delayed_work(system_freezable_wq, &pt->idle_poll, msecs_to_jiffies(pt->poll_ms));
}

/* Clocking a chip that has no power would feed it through its inputs. */
static bool pt6315_has_power(struct vfd_device *vdev)
{
	bool has_power;

	if (vfd_claim_bus(vdev))
		return false;
	has_power = !vfd_logic_may_be_off(vdev);
	vfd_release_bus(vdev);

	return has_power;
}

/* Stand in for the input core, which polls only a device that is open. */
static void pt6315_poll_idle(struct work_struct *work)
{
	struct pt6315 *pt = container_of(work, struct pt6315, idle_poll.work);
	u64 keys = U64_MAX;

	/* The next rendering of an idle tube, as after a resume, queues this again. */
	if (READ_ONCE(pt->idle) && pt6315_has_power(&pt->bus.vdev)) {
		if (!READ_ONCE(pt->keypad->users)) {
			pt6315_read_keys(pt, &keys);
			pt6315_wake(pt, keys & ~pt->idle_keys);
		}
		pt6315_queue_idle_poll(pt);
	}
	pt->idle_keys = keys;
}

/* Called at each rendering. */
void pt6315_follow_idle(struct pt6315 *pt, bool idle)
{
	WRITE_ONCE(pt->idle, idle);
	if (idle && pt->keypad)
		pt6315_queue_idle_poll(pt);
}

static void pt6315_stop_idle_poll(void *data)
{
	struct pt6315 *pt = data;

	cancel_delayed_work_sync(&pt->idle_poll);
}

/* matrix_keypad_build_keymap() checks no key code, and names no property. */
static int pt6315_check_keymap(struct pt6315 *pt)
{
	struct device *dev = pt->bus.vdev.dev;
	u32 keys[PT6315_MAX_KEYS];
	int i, count;

	count = vfd_property_list(dev, PT6315_KEYMAP, keys, pt6315_num_keys(pt), U32_MAX);
	for (i = 0; i < count; i++)
		if (KEY_ROW(keys[i]) >= pt->variant->key_rows ||
		    KEY_COL(keys[i]) >= pt->variant->key_cols || KEY_VAL(keys[i]) > KEY_MAX)
			return dev_err_probe(dev, -EINVAL, "%s: 0x%08x is out of range\n",
					     PT6315_KEYMAP, keys[i]);

	return count;
}

static int devm_pt6315_register_keypad(struct pt6315 *pt)
{
	struct input_dev *keypad = devm_input_allocate_device(pt->bus.vdev.dev);
	int err;

	if (!keypad)
		return -ENOMEM;

	pt->keypad = keypad;
	keypad->name = "VFD front panel keys";
	keypad->phys = pt->bus.vdev.name;
	keypad->id.bustype = BUS_SPI;
	input_set_drvdata(keypad, pt);
	input_set_capability(keypad, EV_MSC, MSC_SCAN);
	if (device_property_read_bool(pt->bus.vdev.dev, "autorepeat"))
		__set_bit(EV_REP, keypad->evbit);

	err = matrix_keypad_build_keymap(NULL, PT6315_KEYMAP, pt->variant->key_rows,
					 pt->variant->key_cols, NULL, keypad);
	if (!err)
		err = input_setup_polling(keypad, pt6315_poll);
	if (err)
		return err;
	input_set_poll_interval(keypad, pt->poll_ms);
	input_set_max_poll_interval(keypad, PT6315_MAX_POLL_MS);

	err = input_register_device(keypad);
	if (err)
		return err;

	pt->idle_keys = U64_MAX;
	INIT_DELAYED_WORK(&pt->idle_poll, pt6315_poll_idle);

	return devm_add_action_or_reset(pt->bus.vdev.dev, pt6315_stop_idle_poll, pt);
}

int devm_pt6315_add_keypad(struct pt6315 *pt)
{
	int keys = pt6315_check_keymap(pt);
	int err;

	if (keys <= 0)
		return keys;

	pt->poll_ms = PT6315_POLL_MS;
	err = vfd_property_number(pt->bus.vdev.dev, "poll-interval", 1, PT6315_MAX_POLL_MS,
				  &pt->poll_ms);
	if (err)
		return err;

	return devm_pt6315_register_keypad(pt);
}
