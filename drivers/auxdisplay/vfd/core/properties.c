// SPDX-License-Identifier: GPL-2.0-only
/* The properties that all chips share. A wrong one fails the probe, by name. */

#include <linux/bits.h>
#include <linux/export.h>
#include <linux/property.h>

#include "core.h"
#include "node.h"

#define VFD_WIDTH	"display-width-chars"
#define VFD_HEIGHT	"display-height-chars"

/* Return how many @values there are, none over @max; 0 if @name is absent. */
int vfd_property_list(struct device *dev, const char *name, u32 *values, size_t most, u32 max)
{
	int i, count;

	if (!device_property_present(dev, name))
		return 0;

	count = device_property_count_u32(dev, name);
	if (count < 1 || count > most || device_property_read_u32_array(dev, name, values, count))
		return dev_err_probe(dev, -EINVAL, "%s: needs at least 1 cell and at most %zu\n",
				     name, most);

	for (i = 0; i < count; i++)
		if (values[i] > max)
			return dev_err_probe(dev, -EINVAL, "%s: %u is over the limit of %u\n",
					     name, values[i], max);

	return count;
}
EXPORT_SYMBOL_GPL(vfd_property_list);

/* If @name is absent, @value stays as it is. */
int vfd_property_number(struct device *dev, const char *name, u32 min, u32 max, u32 *value)
{
	int count = vfd_property_list(dev, name, value, 1, max);

	if (count <= 0)
		return count;
	if (*value < min)
		return dev_err_probe(dev, -EINVAL, "%s: %u is under the limit of %u\n",
				     name, *value, min);

	return 0;
}
EXPORT_SYMBOL_GPL(vfd_property_number);

/**
 * vfd_limit_digits() - keep the text off some grids
 * @vdev: a display that is not yet registered
 * @usable_grids: a bit for each grid that text may use
 * @culprit: the property that rules out the others
 *
 * A default shrinks to fit. What the board has asked for by name does not.
 *
 * Return: 0, or -EINVAL.
 */
int vfd_limit_digits(struct vfd_device *vdev, u32 usable_grids, const char *culprit)
{
	struct vfd *vfd = vdev->core;
	const char *list = vfd_property_name(vfd->dev, "digit-grids");
	struct vfd_state *state = &vfd->state;
	struct vfd_layout *layout = &state->picture.layout;
	unsigned int cell = 0;
	bool too_wide;

	while (cell < layout->max_digits && usable_grids & BIT(layout->digit_grid[cell]))
		cell++;
	if (cell == layout->max_digits)
		return 0;

	too_wide = device_property_present(vfd->dev, VFD_WIDTH) && cell < state->digits;
	if (too_wide || !cell || device_property_present(vfd->dev, list))
		return dev_err_probe(vfd->dev, -EINVAL, "%s: rules out text on grid %u; see %s\n",
				     culprit, layout->digit_grid[cell],
				     too_wide ? VFD_WIDTH : list);

	layout->max_digits = cell;
	vfd_state_arrange(state, min(state->digits, cell), state->picture.reversed);

	return 0;
}
EXPORT_SYMBOL_GPL(vfd_limit_digits);

static int vfd_read_digit_grids(struct vfd *vfd)
{
	struct vfd_layout *layout = &vfd->state.picture.layout;
	const char *name = vfd_property_name(vfd->dev, "digit-grids");
	u32 grids[VFD_MAX_GRIDS], seen = 0;
	int cell, count;

	count = vfd_property_list(vfd->dev, name, grids, vfd->chip->grids, vfd->chip->grids - 1);
	if (count < 0)
		return count;

	layout->max_digits = min_not_zero((u8)count, vfd->chip->grids);
	for (cell = 0; cell < layout->max_digits; cell++) {
		u32 grid = cell;

		if (count)
			grid = grids[cell];
		else if (vfd->chip->right_to_left)
			grid = vfd->chip->grids - 1 - cell;

		if (seen & BIT(grid))
			return dev_err_probe(vfd->dev, -EINVAL, "%s: grid %u is there twice\n",
					     name, grid);
		seen |= BIT(grid);
		layout->digit_grid[cell] = grid;
	}

	return 0;
}

/* Return a bit for the reg of each child of @digits, none @limit or over; 0 after an error. */
static u64 vfd_read_digit_places(struct device *dev, struct fwnode_handle *digits, u32 limit)
{
	struct fwnode_handle *node;
	u64 places = 0;
	u32 reg;

	fwnode_for_each_child_node(digits, node) {
		if (fwnode_property_count_u32(node, "reg") != 1 ||
		    fwnode_property_read_u32(node, "reg", &reg) || reg >= limit ||
		    places & BIT_ULL(reg)) {
			dev_err(dev, "digits/%pfwP: reg is missing, over %u or another digit's\n",
				node, limit - 1);
			fwnode_handle_put(node);
			return 0;
		}
		places |= BIT_ULL(reg);
	}
	if (!places)
		dev_err(dev, "digits: there is no digit\n");

	return places;
}

/* Size the rows from a digits node. A row ends with its last cell. */
static int vfd_read_wired_rows(struct vfd *vfd, struct fwnode_handle *digits, u32 rows)
{
	struct vfd_layout *layout = &vfd->state.picture.layout;
	u32 row, width = VFD_MAX_GRIDS;
	u64 places;
	int err;

	if (rows > 1) {
		if (!device_property_present(vfd->dev, VFD_WIDTH))
			return dev_err_probe(vfd->dev, -EINVAL, "%s: two rows need %s\n",
					     VFD_HEIGHT, VFD_WIDTH);
		err = vfd_property_number(vfd->dev, VFD_WIDTH, 1, VFD_MAX_GRIDS, &width);
		if (err)
			return err;
	}

	places = vfd_read_digit_places(vfd->dev, digits, rows * width);
	if (!places)
		return -EINVAL;

	if (rows == 1)
		width = fls64(places);
	layout->max_digits = width;
	for (row = 0; row < rows; row++, places >>= width) {
		unsigned int cells = fls(places & GENMASK(width - 1, 0));

		if (!cells)
			return dev_err_probe(vfd->dev, -EINVAL, "%s: row %u has no digit\n",
					     VFD_HEIGHT, row + 1);
		if (cells < width)
			layout->row_digits[row] = cells;
	}

	return 0;
}

/* Read how many rows and cells there are, from a digits node if the board has one. */
static int vfd_read_cells(struct vfd *vfd)
{
	struct fwnode_handle *digits = NULL;
	u32 rows = 1;
	int err;

	if (vfd->chip->wired_cells)
		digits = vfd_child_node(vfd->dev, "digits");

	if (digits) {
		err = vfd_property_number(vfd->dev, VFD_HEIGHT, 1, VFD_MAX_ROWS, &rows);
		if (!err)
			err = vfd_read_wired_rows(vfd, digits, rows);
		fwnode_handle_put(digits);
	} else {
		err = vfd_read_digit_grids(vfd);
		if (!err)
			err = vfd_property_number(vfd->dev, VFD_HEIGHT, 1, vfd->chip->rows, &rows);
	}
	vfd->state.picture.layout.rows = rows;

	return err;
}

static int vfd_read_geometry(struct vfd *vfd)
{
	struct vfd_layout *layout = &vfd->state.picture.layout;
	u32 digits = min_not_zero(vfd->chip->default_digits, layout->max_digits);
	struct device *dev = vfd->dev;
	u32 grids = 0;
	int err;

	err = vfd_property_number(dev, VFD_WIDTH, 1, layout->max_digits, &digits);
	if (err)
		return err;

	err = vfd_property_number(dev, vfd_property_name(dev, "num-grids"), 1, vfd->chip->grids,
				  &grids);
	if (err)
		return err;

	layout->min_grids = grids;
	layout->user_slots = vfd->chip->slots;
	vfd_state_arrange(&vfd->state, digits,
			  device_property_read_bool(dev, vfd_property_name(dev, "reversed")));

	return 0;
}

static int vfd_read_brightness(struct vfd *vfd)
{
	u32 brightness = vfd->chip->max_duty + 1;
	int err;

	if (!vfd->chip->max_duty)
		return 0;

	err = vfd_property_number(vfd->dev, "default-brightness", 0, brightness, &brightness);
	if (err)
		return err;

	vfd->state.picture.duty = vfd->chip->max_duty;
	vfd_state_set_brightness(&vfd->state, brightness);

	return 0;
}

int vfd_read_properties(struct vfd *vfd)
{
	int err = vfd_read_cells(vfd);

	if (!err)
		err = vfd_read_geometry(vfd);
	if (!err)
		err = vfd_read_brightness(vfd);

	return err;
}
