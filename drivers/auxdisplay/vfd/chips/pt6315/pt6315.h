/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFD_PT6315_H
#define VFD_PT6315_H

#include <linux/workqueue.h>

#include "../../bus/spi.h"
#include "../../render/segments.h"

#define PT6315_READ_KEYS	0x42

/**
 * struct pt6315_variant - a member of the family
 * @spi: what the core needs to know of it
 * @min_grids: the fewest that it can scan
 * @first_mode: the mode that scans that many
 * @pins: grids and segments together, which share pins
 * @grid_bytes: the size of a grid's word of RAM
 * @key_rows: scan lines
 * @key_cols: key inputs
 */
struct pt6315_variant {
	struct vfd_spi_chip spi;
	u8 min_grids;
	u8 first_mode;
	u8 pins;
	u8 grid_bytes;
	u8 key_rows;
	u8 key_cols;
};

/**
 * struct pt6315 - a segment tube and the keys beside it
 * @bus: the display on SPI
 * @variant: its chip
 * @segments: its wiring
 * @segment_pins: how many pins, from the first, cannot be grids of this tube
 * @raw: RAM from debugfs, shown instead of the text
 * @raw_len: how much of it; 0 for none
 * @raw_leds: the port LEDs that are lit along with it
 * @keypad: NULL if the board has no keymap
 * @keys: a bit for each key that was down at the last poll
 * @poll_ms: the time between polls that the board asks for
 * @idle: the idle timeout has darkened the tube
 * @idle_poll: watches the keys meanwhile
 * @idle_keys: the keys that were down at its last poll; all of them before the first
 * @keys_failing: the last read failed, and the flush worker has been told
 * @scanning_grids: the mode at the last display-on; 0 if the key scan may have stopped,
 *	as after a flush that failed
 */
struct pt6315 {
	struct vfd_spi bus;
	const struct pt6315_variant *variant;
	struct vfd_segments segments;
	unsigned int segment_pins;
	u8 raw[VFD_MAX_CODES];
	unsigned int raw_len;
	u8 raw_leds;
	struct input_dev *keypad;
	u64 keys;
	u32 poll_ms;
	bool idle;
	struct delayed_work idle_poll;
	u64 idle_keys;
	bool keys_failing;
	unsigned int scanning_grids;
};

int pt6315_read_wiring(struct pt6315 *pt);
int devm_pt6315_add_keypad(struct pt6315 *pt);
int pt6315_read_keys(struct pt6315 *pt, u64 *keys);
void pt6315_follow_idle(struct pt6315 *pt, bool idle);
void pt6315_add_debugfs(struct pt6315 *pt);

#endif
