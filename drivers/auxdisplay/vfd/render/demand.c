// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which glyphs a row wants, and which of them get a slot if there are too few.
 * The choice rests on the visible text alone, so a text always looks the same.
 */

#include <linux/bitmap.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../text/cell.h"
#include "../text/unicode.h"
#include "demand.h"
#include "font.h"

static struct vfd_wanted_glyph *vfd_demand_entry(struct vfd_demand *demand, const u8 *dots)
{
	struct vfd_wanted_glyph *glyph;

	for (glyph = demand->glyph; glyph < demand->glyph + demand->count; glyph++)
		if (!memcmp(glyph->dots, dots, VFD_GLYPH_COLS))
			return glyph;

	*glyph = (struct vfd_wanted_glyph) { .dots = dots };
	demand->count++;

	return glyph;
}

/* Return the first glyph from *@ch on towards the plain letter, short of @stop; step past it. */
static const u8 *vfd_demand_next(u32 *ch, u32 stop)
{
	const u8 *dots = NULL;

	for (; *ch != stop && !dots; *ch = vfd_plainer(*ch))
		dots = vfd_font_find(*ch);

	return dots;
}

/* Note what @cell on @grid wants. Return the ROM's code for it, should it get no glyph. */
u8 vfd_demand_add(struct vfd_demand *demand, const struct vfd_rom_run *rom, u16 cell,
		  unsigned int grid)
{
	struct vfd_rom_match match = vfd_rom_match(rom, cell);
	u32 ch = vfd_cell_shown(cell);
	const u8 *dots;

	if (match.loss == VFD_LOSS_NONE)
		return match.code;

	dots = vfd_demand_next(&ch, match.ch);
	if (!dots && !match.ch && vfd_font_is_neutral(cell)) {
		dots = vfd_font_glyph(VFD_NEUTRAL_SYMBOL);
	} else if (!dots && !match.ch) {
		/* Even the first letter of a spelling may be missing from a ROM. */
		u8 initial = vfd_ascii_or_degree(cell);

		dots = vfd_rom_find(rom, initial) < 0 ? vfd_font_glyph(initial) : NULL;
	}
	if (!dots)
		return match.code;

	demand->loss[grid] = dots == vfd_font_glyph(VFD_NEUTRAL_SYMBOL) ? VFD_LOSS_TRIFLE :
									  match.loss;
	vfd_demand_entry(demand, dots)->grids |= BIT(grid);

	dots = vfd_demand_next(&ch, match.ch);
	if (dots)
		vfd_demand_entry(demand, dots)->plain_grids |= BIT(grid);

	return match.code;
}

/* Note that @grid wants a glyph for which the ROM has no substitute. */
void vfd_demand_add_dots(struct vfd_demand *demand, const u8 *dots, unsigned int grid)
{
	demand->loss[grid] = VFD_LOSS_LETTER;
	vfd_demand_entry(demand, dots)->grids |= BIT(grid);
}

/* How much less the row would lose if @glyph had a slot. */
static unsigned int vfd_demand_gain(const struct vfd_demand *demand,
				    const struct vfd_wanted_glyph *glyph)
{
	unsigned long grids = glyph->grids | glyph->plain_grids;
	unsigned int grid, gain = 0;

	for_each_set_bit(grid, &grids, VFD_MAX_GRIDS) {
		if (glyph->grids & BIT(grid))
			gain += demand->loss[grid];
		else if (demand->loss[grid] > VFD_LOSS_ACCENT)
			gain += demand->loss[grid] - VFD_LOSS_ACCENT;
	}

	return gain;
}

/* Bring the worthiest glyph from @first on to that place; of equals, the leftmost. */
static void vfd_demand_promote(struct vfd_demand *demand, unsigned int first)
{
	unsigned int i, gain, best = first, most = 0;

	for (i = first; i < demand->count; i++) {
		gain = vfd_demand_gain(demand, &demand->glyph[i]);
		if (gain > most) {
			most = gain;
			best = i;
		}
	}
	for (i = best; i > first; i--)
		swap(demand->glyph[i], demand->glyph[i - 1]);
}

/* Give the glyph at @place all the grids that gain by it. */
static void vfd_demand_grant(struct vfd_demand *demand, unsigned int place)
{
	struct vfd_wanted_glyph *glyph = &demand->glyph[place];
	unsigned int grid, i;

	for (grid = 0; grid < VFD_MAX_GRIDS; grid++) {
		if (glyph->grids & BIT(grid)) {
			demand->loss[grid] = VFD_LOSS_NONE;
		} else if (glyph->plain_grids & BIT(grid) && demand->loss[grid] > VFD_LOSS_ACCENT) {
			demand->loss[grid] = VFD_LOSS_ACCENT;
			glyph->grids |= BIT(grid);
		}
	}
	for (i = 0; i < place; i++)
		demand->glyph[i].grids &= ~glyph->grids;
}

static void vfd_demand_drop_unused(struct vfd_demand *demand)
{
	unsigned int i, kept = 0;

	for (i = 0; i < demand->count; i++)
		if (demand->glyph[i].grids)
			demand->glyph[kept++] = demand->glyph[i];
	demand->count = kept;
}

/* Keep at most @room glyphs: those without which the row would lose most. */
void vfd_demand_limit(struct vfd_demand *demand, unsigned int room)
{
	unsigned int i, wanted = 0;

	for (i = 0; i < demand->count; i++)
		wanted += !!demand->glyph[i].grids;

	if (wanted > room) {
		for (i = 0; i < room; i++) {
			vfd_demand_promote(demand, i);
			vfd_demand_grant(demand, i);
		}
		demand->count = room;
	}
	vfd_demand_drop_unused(demand);
}
