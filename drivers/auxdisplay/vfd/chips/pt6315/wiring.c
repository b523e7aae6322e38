// SPDX-License-Identifier: GPL-2.0-only
/* The properties that say which bit lights what, checked against each other. */

#include <linux/bitops.h>

#include "pt6315.h"

#define PT6315_SEGMENT_BITS	"princeton,segment-bits"

/* Many tubes have g1 and g2, or i and l, as one segment. */
static bool pt6315_may_share(unsigned int first, unsigned int second)
{
	return (first == 6 && second == 7) || (first == 9 && second == 12);
}

/* Return a mask of the bits that text uses, or an error. */
static int pt6315_read_segments(struct pt6315 *pt)
{
	struct vfd_segments *map = &pt->segments;
	struct device *dev = pt->bus.vdev.dev;
	int i, j, count, mask = 0;

	count = vfd_property_list(dev, PT6315_SEGMENT_BITS, map->bit, VFD_MAX_SEGMENTS,
				  pt->bus.chip->chip.icon_bits - 1);
	if (count < 0)
		return count;
	if (count != 7 && count != 14)
		return dev_err_probe(dev, -EINVAL, "%s: needs 7 or 14 cells\n",
				     PT6315_SEGMENT_BITS);

	for (i = 0; i < count; i++) {
		for (j = 0; j < i; j++)
			if (map->bit[j] == map->bit[i] && !pt6315_may_share(j, i))
				return dev_err_probe(dev, -EINVAL,
						     "%s: bit %u is there twice\n",
						     PT6315_SEGMENT_BITS, map->bit[i]);
		mask |= BIT(map->bit[i]);
	}
	map->count = count;
	pt->bus.vdev.layout->repertoire = count == 7 ? VFD_DRAWS_ASCII : VFD_DRAWS_14_SEGMENTS;

	return mask;
}

/* Grids and segments share pins: the higher the @bits in use, the fewer the grids. */
static int pt6315_share_pins(struct pt6315 *pt, u32 bits, const char *culprit)
{
	unsigned int grids = min_t(int, pt->variant->pins - fls(bits), pt->bus.chip->chip.grids);
	struct device *dev = pt->bus.vdev.dev;

	if (pt->bus.vdev.layout->min_grids > grids)
		return dev_err_probe(dev, -EINVAL,
				     "%s: bit %u leaves %u grids; see num-grids and leds\n",
				     culprit, fls(bits) - 1, grids);

	pt->segment_pins = max(pt->segment_pins, pt->variant->pins - grids);

	return vfd_limit_digits(&pt->bus.vdev, GENMASK(grids - 1, 0), culprit);
}

static int pt6315_read_marks(struct pt6315 *pt, const char *name, enum vfd_mark mark, u32 text)
{
	struct device *dev = pt->bus.vdev.dev;
	struct vfd_layout *layout = pt->bus.vdev.layout;
	u32 cells[2 * VFD_MAX_GRIDS], *pair, bits = 0;
	int cell, count;

	count = vfd_property_list(dev, name, cells, ARRAY_SIZE(cells),
				  pt->bus.chip->chip.icon_bits - 1);
	if (count < 0)
		return count;
	if (count % 2)
		return dev_err_probe(dev, -EINVAL, "%s: needs pairs of grid and bit\n", name);

	for (pair = cells; pair < cells + count; pair += 2) {
		if (pair[0] >= pt->bus.chip->chip.grids)
			return dev_err_probe(dev, -EINVAL, "%s: there is no grid %u\n",
					     name, pair[0]);
		if (text & BIT(pair[1]))
			return dev_err_probe(dev, -EINVAL, "%s: bit %u is in %s too\n",
					     name, pair[1], PT6315_SEGMENT_BITS);

		pt->segments.marks[mark][pair[0]] |= BIT(pair[1]);
		for (cell = 0; cell < layout->max_digits; cell++)
			if (layout->digit_grid[cell] == pair[0])
				layout->marks[0][cell] |= BIT(mark);
		bits |= BIT(pair[1]);
	}

	return pt6315_share_pins(pt, bits, name);
}

/* A grid that has an icon where others have a segment of text is no text cell. */
static int pt6315_check_icons(struct pt6315 *pt, u32 text)
{
	const u64 *icons = pt->bus.vdev.layout->icons[0];
	u32 bits = 0, icon_grids = 0;
	unsigned int grid;
	int err;

	for (grid = 0; grid < VFD_MAX_GRIDS; grid++) {
		bits |= icons[grid];
		if (icons[grid] & text)
			icon_grids |= BIT(grid);
	}

	err = vfd_limit_digits(&pt->bus.vdev, ~icon_grids, "leds");
	if (err)
		return err;

	return pt6315_share_pins(pt, bits, "leds");
}

int pt6315_read_wiring(struct pt6315 *pt)
{
	int err, text = pt6315_read_segments(pt);

	if (text < 0)
		return text;

	err = pt6315_share_pins(pt, text, PT6315_SEGMENT_BITS);
	if (!err)
		err = pt6315_read_marks(pt, "princeton,dot-segments", VFD_MARK_DOT, text);
	if (!err)
		err = pt6315_read_marks(pt, "princeton,colon-segments", VFD_MARK_COLON, text);
	if (!err)
		err = pt6315_check_icons(pt, text);

	return err;
}
