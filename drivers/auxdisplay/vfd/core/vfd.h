/* SPDX-License-Identifier: GPL-2.0-only */
/* All that the driver of a chip sees of the core. */
#ifndef VFD_H
#define VFD_H

#include <linux/device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "../text/picture.h"

/**
 * struct vfd_device - a display, as part of its driver's data
 * @dev: the device on the bus, whose driver data this is
 * @name: "vfdN"
 * @debugfs: its folder there
 * @layout: its wiring, which the probe may add to until it registers
 * @wire_ns: a flush adds the time on the wire of what it has sent, if the CPU
 *	may have been spinning meanwhile
 * @core: the core's own
 */
struct vfd_device {
	struct device *dev;
	char name[16];
	struct dentry *debugfs;
	struct vfd_layout *layout;
	u64 wire_ns;
	struct vfd *core;
};

/**
 * struct vfd_ops - how a picture gets to a chip; all run with the bus claimed
 * @start: the chip has power and may hold anything; @in_reset, it hears nothing
 * @render: copy from the picture, which is valid only during the call, what @flush needs
 * @flush: send what the chip lacks of the last rendering
 * @forget: trust nothing that was sent, so that @flush sends it all
 * @stop: darken the tube; nothing more is sent before the next @start
 * @unpowered: the logic supply is off, and no input should stay high
 * @deselect: optional; undo @unpowered, since the chip is @powered or soon may be
 */
struct vfd_ops {
	int (*start)(struct vfd_device *vdev, bool in_reset);
	void (*render)(struct vfd_device *vdev, const struct vfd_picture *pic);
	int (*flush)(struct vfd_device *vdev);
	void (*forget)(struct vfd_device *vdev);
	int (*stop)(struct vfd_device *vdev);
	void (*unpowered)(struct vfd_device *vdev);
	void (*deselect)(struct vfd_device *vdev, bool powered);
};

/**
 * struct vfd_chip - what a chip has; a zero takes the attributes for it away
 * @ops: its operations
 * @attributes: any attributes of its own
 * @grids: grids, and so the most cells in a row
 * @default_digits: the width where the board gives none, if that is not all of them
 * @right_to_left: grid 0 is the rightmost, whatever the board
 * @rows: rows
 * @max_duty: the highest step of brightness
 * @slots: glyph slots in a row
 * @extra_bits: extra segments in a cell
 * @icon_bits: bits of a grid, in each row, that can be icons
 * @port_leds: LED outputs
 * @all_on: every dot may be lit at once
 * @shares_pins: a grid that is left out of the scan is driven as a segment
 * @wired_cells: a digits node may place the cells, in up to two rows, whatever the grids
 * @max_line: the longest line that it takes, if it has a limit
 * @scrolls_text: it scrolls a long line by itself
 * @runs_tube: its firmware supplies, scans and refreshes the tube
 * @reset_pin: the core is to drive one, with waits of 10 ms
 * @power_up_us: from power to the first command, if that is longer
 */
struct vfd_chip {
	const struct vfd_ops *ops;
	const struct attribute_group *attributes;
	u8 grids;
	u8 default_digits;
	bool right_to_left;
	u8 rows;
	u16 max_duty;
	u8 slots;
	u8 extra_bits;
	u8 icon_bits;
	u8 port_leds;
	bool all_on;
	bool shares_pins;
	bool wired_cells;
	u16 max_line;
	bool scrolls_text;
	bool runs_tube;
	bool reset_pin;
	u32 power_up_us;
};

/* For vfd_update(): end the idle timeout; send all that the chip should hold. */
#define VFD_WAKE	BIT(0)
#define VFD_RESEND	BIT(1)

extern const struct dev_pm_ops vfd_pm_ops;

int devm_vfd_init(struct vfd_device *vdev, struct device *dev, const struct vfd_chip *chip);
int devm_vfd_register(struct vfd_device *vdev);
void vfd_shutdown(struct vfd_device *vdev);

/* For the properties that are also read as Princeton's, whose they first were. */
#define vfd_property_name(dev, name) vfd_either_name(dev, "princeton," name)

static inline const char *vfd_either_name(struct device *dev, const char *old)
{
	const char *name = strchr(old, ',') + 1;

	return device_property_present(dev, name) ? name : old;
}

int vfd_property_number(struct device *dev, const char *name, u32 min, u32 max, u32 *value);
int vfd_property_list(struct device *dev, const char *name, u32 *values, size_t most, u32 max);
int vfd_limit_digits(struct vfd_device *vdev, u32 usable_grids, const char *culprit);

void vfd_update(struct vfd_device *vdev, unsigned int flags);
int vfd_sync(struct vfd_device *vdev);
int vfd_claim_bus(struct vfd_device *vdev);
void vfd_release_bus(struct vfd_device *vdev);
bool vfd_logic_may_be_off(struct vfd_device *vdev);
void vfd_set_chip_picture(struct vfd_device *vdev, bool on);
bool vfd_has_chip_picture(struct vfd_device *vdev);

#endif
