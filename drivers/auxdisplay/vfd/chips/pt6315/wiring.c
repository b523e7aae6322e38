// SPDX-License-Identifier: GPL-2.0-only
/*
 * The properties that say which bit lights what, checked against each other. A board
 * describes each cell in a digits node, or all of them at once in princeton,segment-bits.
 */

#include <linux/bitops.h>

#include "../../core/node.h"
#include "pt6315.h"

#define PT6315_SEGMENT_BITS	"princeton,segment-bits"
#define PT6315_MEANING_SIZE	80

/* A digit's node, while it is read. */
struct pt6315_digit {
	struct pt6315 *pt;
	const struct fwnode_handle *node;
	u8 row;
	u8 cell;
};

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

static int pt6315_share_pins_with_icons(struct pt6315 *pt)
{
	unsigned int grid;
	u32 bits = 0;

	for (grid = 0; grid < VFD_MAX_GRIDS; grid++)
		bits |= pt->bus.vdev.layout->icons[0][grid];

	return pt6315_share_pins(pt, bits, "leds");
}

/* Put into @text what an anode is, such as "segment a of digit@2". */
static void pt6315_name_anode(const struct pt6315 *pt, unsigned int row, unsigned int cell,
			      const struct vfd_anode *anode, char *text)
{
	static const char *const parts[] = {
		"segment a", "segment b", "segment c", "segment d", "segment e", "segment f",
		"segment g1", "segment g2", "segment h", "segment i", "segment j", "segment k",
		"segment l", "segment m", "the center", "the dot", "the colon",
	};
	const struct vfd_digit *digit = &pt->segments.digit[row][cell];
	unsigned int index = anode - digit->anode;
	const char *part = parts[__ffs(anode->lit_by)];

	if (index >= digit->segments && anode->lit_by < VFD_SHAPE_CENTER)
		part = "an extra segment";
	else if (index == 6 && digit->segments == 7)
		part = "segment g";
	snprintf(text, PT6315_MEANING_SIZE, "%s of digit@%x", part,
		 row * pt->bus.vdev.layout->max_digits + cell);
}

/* Put into @text which icon has the bit of @anode. The core has checked their nodes. */
static void pt6315_name_icon(const struct pt6315 *pt, const struct vfd_anode *anode, char *text)
{
	struct fwnode_handle *leds = vfd_child_node(pt->bus.vdev.dev, "leds"), *led;
	const char *function;
	u32 reg[2];

	fwnode_for_each_child_node(leds, led)
		if (!fwnode_property_read_u32_array(led, "reg", reg, ARRAY_SIZE(reg)) &&
		    !fwnode_property_read_string(led, "function", &function) &&
		    reg[0] == anode->grid && reg[1] == anode->bit)
			snprintf(text, PT6315_MEANING_SIZE, "the icon %s of leds/%pfwP", function,
				 led);
	fwnode_handle_put(leds);
}

/* Return whether anything else has the bit of @new, the last anode of @own. Name it in @text. */
static bool pt6315_name_rival(const struct pt6315 *pt, const struct vfd_digit *own,
			      const struct vfd_anode *new, char *text)
{
	const struct vfd_layout *layout = pt->bus.vdev.layout;
	unsigned int row, cell, i;

	if (layout->icons[0][new->grid] & BIT(new->bit)) {
		pt6315_name_icon(pt, new, text);
		return true;
	}

	for (row = 0; row < layout->rows; row++) {
		for (cell = 0; cell < layout->max_digits; cell++) {
			const struct vfd_digit *digit = &pt->segments.digit[row][cell];

			/* The segments of one cell may be joined. */
			if (digit == own && own->anodes <= own->segments)
				continue;
			for (i = 0; i < digit->anodes; i++) {
				const struct vfd_anode *anode = &digit->anode[i];

				if (anode != new && anode->grid == new->grid &&
				    anode->bit == new->bit) {
					pt6315_name_anode(pt, row, cell, anode, text);
					return true;
				}
			}
		}
	}

	return false;
}

/* Give a cell the grid and bit in @pair, which is from the property @name. */
static int pt6315_add_anode(const struct pt6315_digit *digit, const char *name, const u32 *pair,
			    u32 lit_by)
{
	struct pt6315 *pt = digit->pt;
	const struct vfd_digit *own = &pt->segments.digit[digit->row][digit->cell];
	char first[PT6315_MEANING_SIZE] = "", second[PT6315_MEANING_SIZE];
	const struct vfd_anode *new = &own->anode[own->anodes];

	if (pair[0] >= pt->bus.chip->chip.grids || pair[1] >= pt->bus.chip->chip.icon_bits)
		return dev_err_probe(pt->bus.vdev.dev, -EINVAL,
				     "digits/%pfwP: %s: the chip has no grid %u bit %u\n",
				     digit->node, name, pair[0], pair[1]);

	vfd_segments_add(&pt->segments, pt->bus.vdev.layout, digit->row, digit->cell,
			 (struct vfd_anode) { lit_by, pair[0], pair[1] });
	if (!pt6315_name_rival(pt, own, new, first))
		return 0;

	pt6315_name_anode(pt, digit->row, digit->cell, new, second);

	return dev_err_probe(pt->bus.vdev.dev, -EINVAL,
			     "digits/%pfwP: %s: grid %u bit %u is both %s and %s\n",
			     digit->node, name, pair[0], pair[1], first, second);
}

/* Read up to @most entries of @size cells. Return how many there are; 0 if @name is absent. */
static int pt6315_read_entries(const struct pt6315_digit *digit, const char *name, u32 *cells,
			       int size, int most)
{
	int count = fwnode_property_count_u32(digit->node, name);

	if (!fwnode_property_present(digit->node, name))
		return 0;
	if (count < size || count > size * most || count % size ||
	    fwnode_property_read_u32_array(digit->node, name, cells, count))
		return dev_err_probe(digit->pt->bus.vdev.dev, -EINVAL,
				     "digits/%pfwP: %s: needs 1 to %d entries of %d cells\n",
				     digit->node, name, most, size);

	return count / size;
}

static int pt6315_read_strokes(const struct pt6315_digit *digit)
{
	u32 pairs[VFD_MAX_SEGMENTS][2];
	int i, count, err = 0;

	count = pt6315_read_entries(digit, "segments", (u32 *)pairs, 2, VFD_MAX_SEGMENTS);
	if (count < 0)
		return count;
	if (count != 7 && count != 14)
		return dev_err_probe(digit->pt->bus.vdev.dev, -EINVAL,
				     "digits/%pfwP: segments: needs 7 or 14 pairs\n", digit->node);

	digit->pt->segments.digit[digit->row][digit->cell].segments = count;
	for (i = 0; !err && i < count; i++)
		err = pt6315_add_anode(digit, "segments", pairs[i], BIT(i));

	return err;
}

/* Read a centre, dot or colon, in one piece or two. */
static int pt6315_read_pieces(const struct pt6315_digit *digit, const char *name, u32 lit_by)
{
	u32 pairs[2][2];
	int i, count, err = 0;

	count = pt6315_read_entries(digit, name, (u32 *)pairs, 2, ARRAY_SIZE(pairs));
	if (count < 0)
		return count;

	for (i = 0; !err && i < count; i++)
		err = pt6315_add_anode(digit, name, pairs[i], lit_by);

	return err;
}

static int pt6315_read_extras(const struct pt6315_digit *digit)
{
	unsigned int strokes = digit->pt->segments.digit[digit->row][digit->cell].segments;
	u32 extras[VFD_MAX_EXTRAS][3];
	int i, count, err = 0;

	count = pt6315_read_entries(digit, "extra-segments", (u32 *)extras, 3, ARRAY_SIZE(extras));
	if (count < 0)
		return count;

	for (i = 0; !err && i < count; i++) {
		u32 mask = extras[i][2];

		if (!mask || mask >> strokes)
			return dev_err_probe(digit->pt->bus.vdev.dev, -EINVAL,
					     "digits/%pfwP: extra-segments: %#x is no mask of %u segments\n",
					     digit->node, mask, strokes);
		err = pt6315_add_anode(digit, "extra-segments", extras[i], mask);
	}

	return err;
}

static int pt6315_read_digit(struct pt6315 *pt, const struct fwnode_handle *node)
{
	unsigned int width = pt->bus.vdev.layout->max_digits;
	struct pt6315_digit digit = { pt, node };
	u32 reg;
	int err;

	/* The core has checked that it is unique and in range. */
	err = fwnode_property_read_u32(node, "reg", &reg);
	if (err)
		return err;

	digit.row = reg / width;
	digit.cell = reg % width;
	err = pt6315_read_strokes(&digit);
	if (!err)
		err = pt6315_read_pieces(&digit, "center-segments", VFD_SHAPE_CENTER);
	if (!err)
		err = pt6315_read_pieces(&digit, "dot-segments", VFD_SHAPE_MARK(VFD_MARK_DOT));
	if (!err)
		err = pt6315_read_pieces(&digit, "colon-segments", VFD_SHAPE_MARK(VFD_MARK_COLON));
	if (!err)
		err = pt6315_read_extras(&digit);

	return err;
}

/* Scan every grid that a cell uses. Return all the bits that cells use. */
static u32 pt6315_cover_digits(struct pt6315 *pt)
{
	struct vfd_layout *layout = pt->bus.vdev.layout;
	unsigned int row, cell, i;
	u32 bits = 0;

	for (row = 0; row < layout->rows; row++) {
		for (cell = 0; cell < layout->max_digits; cell++) {
			const struct vfd_digit *digit = &pt->segments.digit[row][cell];

			if (digit->segments == VFD_MAX_SEGMENTS)
				layout->repertoire = VFD_DRAWS_14_SEGMENTS;
			for (i = 0; i < digit->anodes; i++) {
				bits |= BIT(digit->anode[i].bit);
				if (layout->min_grids <= digit->anode[i].grid)
					layout->min_grids = digit->anode[i].grid + 1;
			}
		}
	}

	return bits;
}

static int pt6315_read_digits(struct pt6315 *pt, const struct fwnode_handle *digits)
{
	struct fwnode_handle *node;
	int err;

	fwnode_for_each_child_node(digits, node) {
		err = pt6315_read_digit(pt, node);
		if (err) {
			fwnode_handle_put(node);
			return err;
		}
	}

	err = pt6315_share_pins(pt, pt6315_cover_digits(pt), "digits");
	if (err)
		return err;

	return pt6315_share_pins_with_icons(pt);
}

/* Many tubes have g1 and g2, or i and l, as one segment. */
static bool pt6315_may_share(unsigned int first, unsigned int second)
{
	return (first == 6 && second == 7) || (first == 9 && second == 12);
}

/* Return how many @bits there are, or an error. @mask gets all of them. */
static int pt6315_read_segment_bits(struct pt6315 *pt, u32 *bits, u32 *mask)
{
	struct device *dev = pt->bus.vdev.dev;
	int i, j, count;

	count = vfd_property_list(dev, PT6315_SEGMENT_BITS, bits, VFD_MAX_SEGMENTS,
				  pt->bus.chip->chip.icon_bits - 1);
	if (count < 0)
		return count;
	if (count != 7 && count != 14)
		return dev_err_probe(dev, -EINVAL, "%s: needs 7 or 14 cells, or a digits node\n",
				     PT6315_SEGMENT_BITS);

	for (i = 0; i < count; i++) {
		for (j = 0; j < i; j++)
			if (bits[j] == bits[i] && !pt6315_may_share(j, i))
				return dev_err_probe(dev, -EINVAL, "%s: bit %u is there twice\n",
						     PT6315_SEGMENT_BITS, bits[i]);
		*mask |= BIT(bits[i]);
	}

	return count;
}

/* Each mark follows the cell on its grid. Return whether there is one. */
static bool pt6315_add_grid_mark(struct pt6315 *pt, const u32 *pair, enum vfd_mark mark)
{
	struct vfd_anode anode = { VFD_SHAPE_MARK(mark), pair[0], pair[1] };
	struct vfd_layout *layout = pt->bus.vdev.layout;
	struct vfd_digit *digit;
	unsigned int cell = 0, i;

	while (cell < layout->max_digits && layout->digit_grid[cell] != anode.grid)
		cell++;
	if (cell == layout->max_digits)
		return false;

	/* These lists may repeat a bit, and one anode for each always fits. */
	digit = &pt->segments.digit[0][cell];
	for (i = digit->segments; i < digit->anodes; i++) {
		if (digit->anode[i].bit == anode.bit) {
			anode.lit_by |= digit->anode[i].lit_by;
			digit->anode[i] = digit->anode[--digit->anodes];
		}
	}
	vfd_segments_add(&pt->segments, layout, 0, cell, anode);

	return true;
}

static int pt6315_read_grid_marks(struct pt6315 *pt, const char *name, enum vfd_mark mark, u32 text)
{
	u32 cells[2 * VFD_MAX_GRIDS], *pair, bits = 0;
	struct device *dev = pt->bus.vdev.dev;
	int count;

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
		if (!pt6315_add_grid_mark(pt, pair, mark))
			dev_warn(dev, "%s: grid %u has no cell; a digits node can place this mark\n",
				 name, pair[0]);
		bits |= BIT(pair[1]);
	}

	return pt6315_share_pins(pt, bits, name);
}

/* A grid that has an icon where others have a segment of text is no text cell. */
static int pt6315_skip_icon_grids(struct pt6315 *pt, u32 text)
{
	unsigned int grid;
	u32 usable = 0;

	for (grid = 0; grid < VFD_MAX_GRIDS; grid++)
		if (!(pt->bus.vdev.layout->icons[0][grid] & text))
			usable |= BIT(grid);

	return vfd_limit_digits(&pt->bus.vdev, usable, "leds");
}

/* Translate the description of cells that are all alike, one on each grid. */
static int pt6315_read_alike(struct pt6315 *pt)
{
	struct vfd_layout *layout = pt->bus.vdev.layout;
	u32 bits[VFD_MAX_SEGMENTS], text = 0;
	int err, count;

	count = pt6315_read_segment_bits(pt, bits, &text);
	if (count < 0)
		return count;

	if (count == VFD_MAX_SEGMENTS)
		layout->repertoire = VFD_DRAWS_14_SEGMENTS;
	vfd_segments_add_alike(&pt->segments, layout, bits, count);

	err = pt6315_share_pins(pt, text, PT6315_SEGMENT_BITS);
	if (!err)
		err = pt6315_skip_icon_grids(pt, text);
	if (!err)
		err = pt6315_read_grid_marks(pt, "princeton,dot-segments", VFD_MARK_DOT, text);
	if (!err)
		err = pt6315_read_grid_marks(pt, "princeton,colon-segments", VFD_MARK_COLON, text);
	if (!err)
		err = pt6315_share_pins_with_icons(pt);

	return err;
}

int pt6315_read_wiring(struct pt6315 *pt)
{
	struct fwnode_handle *digits = vfd_child_node(pt->bus.vdev.dev, "digits");
	int err;

	pt->bus.vdev.layout->repertoire = VFD_DRAWS_ASCII;
	if (!digits)
		return pt6315_read_alike(pt);

	err = pt6315_read_digits(pt, digits);
	fwnode_handle_put(digits);

	return err;
}
