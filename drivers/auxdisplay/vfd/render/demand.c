// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which glyphs the text wants, and which of them get a slot if there are too few.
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

/*
 * Take accents off *@ch until the font has it, but not as far as @stop. Return
 * that glyph or NULL, and leave in *@ch the next plainer letter.
 */
static const u8 *vfd_demand_next(u32 *ch, u32 stop)
{
	const u8 *dots = NULL;

	for (; *ch != stop && !dots; *ch = vfd_plainer(*ch))
		dots = vfd_font_find(*ch);

	return dots;
}

/* Note the glyphs that @cell at @address wants. Return the ROM's code to show without one. */
u8 vfd_demand_add(struct vfd_demand *demand, const struct vfd_rom_run *rom, u16 cell,
		  unsigned int address)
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

	if (dots == vfd_font_glyph(VFD_NEUTRAL_SYMBOL))
		match.loss = VFD_LOSS_SYMBOL;
	demand->loss[address] = match.loss;
	vfd_demand_entry(demand, dots)->grids |= BIT_ULL(address);

	dots = vfd_demand_next(&ch, match.ch);
	if (dots)
		vfd_demand_entry(demand, dots)->plain_grids |= BIT_ULL(address);

	return match.code;
}

/* Note that @address wants a glyph for which the ROM has no substitute. */
void vfd_demand_add_dots(struct vfd_demand *demand, const u8 *dots, unsigned int address)
{
	demand->loss[address] = VFD_LOSS_LETTER;
	vfd_demand_entry(demand, dots)->grids |= BIT_ULL(address);
}

/* How much less the text would lose if @glyph had a slot. */
static unsigned int vfd_demand_gain(const struct vfd_demand *demand,
				    const struct vfd_wanted_glyph *glyph)
{
	unsigned int address, gain = 0;
	u64 left;

	for (left = glyph->grids | glyph->plain_grids; left; left &= left - 1) {
		address = __ffs64(left);
		if (glyph->grids & BIT_ULL(address))
			gain += demand->loss[address];
		else if (demand->loss[address] > VFD_LOSS_ACCENT)
			gain += demand->loss[address] - VFD_LOSS_ACCENT;
	}

	return gain;
}

/* Of the glyphs from @first on, move the one that gains most to @first. Ties go left. */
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

/* Give the glyph at @place all the cells that gain by it. */
static void vfd_demand_grant(struct vfd_demand *demand, unsigned int place)
{
	struct vfd_wanted_glyph *glyph = &demand->glyph[place];
	unsigned int address, i;
	u64 left;

	for (left = glyph->grids | glyph->plain_grids; left; left &= left - 1) {
		address = __ffs64(left);
		if (glyph->grids & BIT_ULL(address)) {
			demand->loss[address] = VFD_LOSS_NONE;
		} else if (demand->loss[address] > VFD_LOSS_ACCENT) {
			demand->loss[address] = VFD_LOSS_ACCENT;
			glyph->grids |= BIT_ULL(address);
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

/* Keep at most @room glyphs: those without which the text would lose most. */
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
