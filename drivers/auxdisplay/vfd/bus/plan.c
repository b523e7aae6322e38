// SPDX-License-Identifier: GPL-2.0-only
/*
 * The quickest frames that take a chip from its shadow to a wanted image. Each
 * is worked out from the difference alone, so a flush may stop after any frame
 * and start again with another image.
 */

#include <linux/bitmap.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "plan.h"

/*
 * A pending write to one RAM. For each address, @data has @width bytes and @dirty a
 * bit. @data points into the image, or to @copy if some bytes have to be held back.
 */
struct vfd_update {
	enum vfd_part part;
	unsigned int row;
	const struct vfd_ram *ram;
	unsigned int width;
	u64 dirty;
	const u8 *data;
	u8 copy[VFD_MAX_FRAME - 1] __aligned(sizeof(u32));
};

/* Call this when the tube is dark and its RAM is unknown, so that no glyph is in view. */
void vfd_shadow_reset(struct vfd_shadow *shadow)
{
	unsigned int row;

	memset(shadow, 0, sizeof(*shadow));
	for (row = 0; row < VFD_MAX_ROWS; row++)
		memset(shadow->ram[row].codes, ' ', VFD_MAX_CODES);
}

/* The contents stay, as the best guess at which glyphs are in view. */
void vfd_shadow_forget(struct vfd_shadow *shadow)
{
	memset(shadow->known, 0, sizeof(shadow->known));
}

/* Fill in @frame and return true if the chip lacks what @settings has for @part. */
bool vfd_plan_register(const struct vfd_protocol *protocol, const struct vfd_shadow *shadow,
		       const struct vfd_settings *settings, enum vfd_part part,
		       struct vfd_frame *frame)
{
	struct vfd_command command = protocol->pack(protocol, part, settings);

	if (!command.len ||
	    (shadow->known[part][0] && !memcmp(&command, &shadow->command[part], sizeof(command))))
		return false;

	frame->part = part;
	frame->len = command.len;
	memcpy(frame->bytes, command.bytes, command.len);

	return true;
}

static void vfd_update_init(struct vfd_update *up, enum vfd_part part, const struct vfd_ram *ram,
			    const void *data, unsigned int width)
{
	up->part = part;
	up->ram = ram;
	up->width = width;
	up->data = data;
}

static void vfd_update_copy(struct vfd_update *up)
{
	up->data = memcpy(up->copy, up->data, up->ram->size * up->width);
}

/* Mark the addresses that have changed or are not known. Return those that have changed. */
static u64 vfd_update_compare(struct vfd_update *up, const struct vfd_shadow *shadow,
			      const u8 *old)
{
	unsigned int word, i, len = up->ram->size * up->width;
	u64 changed = 0;

	/* Most bytes are unchanged, so they are skipped a word at a time. */
	for (word = 0; word < len; word += sizeof(u32)) {
		if (*(const u32 *)&up->data[word] == *(const u32 *)&old[word])
			continue;

		for (i = word; i < word + sizeof(u32) && i < len; i++)
			if (up->data[i] != old[i])
				changed |= BIT_ULL(up->width == 1 ? i : i / VFD_GLYPH_COLS);
	}
	up->dirty = changed | (~shadow->known[up->part][up->row] & (BIT_ULL(up->ram->size) - 1));

	return changed;
}

/* Cheaper than a remainder, which 32-bit ARM has no instruction for. */
static unsigned int vfd_wrap(unsigned int index, unsigned int size)
{
	return index < size ? index : index - size;
}

/* Where the RAM is a ring, start after its longest unchanged stretch. */
static unsigned int vfd_update_start(const struct vfd_update *up, unsigned int bridge)
{
	unsigned int i, gap, start = __ffs64(up->dirty);
	unsigned int longest = start + up->ram->size - fls64(up->dirty);

	if (up->ram->addressing == VFD_ADDR_FROM_ZERO)
		return 0;
	if (up->ram->addressing == VFD_ADDR_RISING || longest > bridge)
		return start;

	for (i = start, gap = 0; i < up->ram->size; i++) {
		if (!(up->dirty & BIT_ULL(i))) {
			gap++;
			continue;
		}
		if (gap > longest) {
			longest = gap;
			start = i;
		}
		gap = 0;
	}

	return start;
}

/* How many addresses the frame from @start writes. */
static unsigned int vfd_update_count(const struct vfd_update *up, unsigned int start,
				     unsigned int bridge)
{
	unsigned int i, count = 0;
	u64 ahead = up->dirty >> start;

	if (up->ram->addressing == VFD_ADDR_FROM_ZERO)
		return fls64(up->dirty);
	if (up->ram->addressing == VFD_ADDR_WRAPPING)
		ahead |= (up->dirty & (BIT_ULL(start) - 1)) << (up->ram->size - start);

	for (i = 0; ahead && (i - count) * up->width <= bridge; i++, ahead >>= 1)
		if (ahead & 1)
			count = i + 1;

	return count;
}

static void vfd_update_pack(const struct vfd_update *up, unsigned int bridge,
			    struct vfd_frame *frame)
{
	unsigned int start = vfd_update_start(up, bridge), size = up->ram->size * up->width, i;

	frame->part = up->part;
	frame->row = up->row;
	frame->address = start;
	if (up->ram->single_bytes)
		frame->len = 1 + up->ram->single_bytes;
	else
		frame->len = 1 + vfd_update_count(up, start, bridge) * up->width;
	frame->bytes[0] = up->ram->command[up->row] + start;
	for (i = 1; i < frame->len; i++)
		frame->bytes[i] = up->data[vfd_wrap(start * up->width + i - 1, size)];
}

static bool vfd_code_in(u8 code, u16 slots)
{
	return code < VFD_MAX_SLOTS && slots & BIT(code);
}

/* A user's glyph, an icon's or a gliding cell's may change while it is in view. */
static bool vfd_plan_changes_in_place(const struct vfd_bank *old, const struct vfd_bank *new,
				      unsigned int grid)
{
	return old->codes[grid] == new->codes[grid] &&
	       vfd_code_in(new->codes[grid], old->pinned & new->pinned);
}

/* Return those of @slots that cannot be rewritten until a cell stops showing them. */
static u16 vfd_plan_busy(const struct vfd_bank *old, const struct vfd_bank *new, u16 slots)
{
	unsigned int grid;
	u16 busy = 0;

	for (grid = 0; slots && grid < VFD_MAX_CODES; grid++)
		if (vfd_code_in(old->codes[grid], slots) &&
		    !vfd_plan_changes_in_place(old, new, grid))
			busy |= BIT(old->codes[grid]);

	return busy;
}

/* Find the glyphs that can be loaded now, and return those that have to wait. */
static u16 vfd_plan_glyphs(const struct vfd_protocol *protocol, const struct vfd_shadow *shadow,
			   const struct vfd_row_image *want, struct vfd_update *up)
{
	const struct vfd_bank *old = &shadow->ram[up->row];
	u16 changed, busy;
	unsigned int slot;

	vfd_update_init(up, VFD_PART_GLYPHS, &protocol->glyphs, want->ram.glyphs, VFD_GLYPH_COLS);

	/* A refresh sends the dots that are there already, so it need not wait. */
	changed = vfd_update_compare(up, shadow, (u8 *)old->glyphs);
	busy = vfd_plan_busy(old, &want->ram, changed & want->needed);
	up->dirty &= want->needed & ~busy;
	if (!up->dirty)
		return busy;

	/* A frame that runs across other slots must leave them as they are. */
	vfd_update_copy(up);
	for (slot = 0; slot < up->ram->size; slot++)
		if (changed & ~up->dirty & BIT(slot))
			memcpy(&up->copy[slot * up->width], old->glyphs[slot], up->width);

	return busy;
}

/* Glyphs go before the codes that show them, and after the codes that hide them. */
static void vfd_plan_codes(const struct vfd_protocol *protocol, const struct vfd_shadow *shadow,
			   const struct vfd_row_image *want, struct vfd_update *up)
{
	const struct vfd_bank *old = &shadow->ram[up->row];
	unsigned int grid;
	u16 busy = 0;

	if (want->needed) {
		busy = vfd_plan_glyphs(protocol, shadow, want, up);
		if (up->dirty)
			return;
	}

	vfd_update_init(up, VFD_PART_CODES, &protocol->codes, want->ram.codes, 1);
	if (busy)
		vfd_update_copy(up);
	for (grid = 0; busy && grid < up->ram->size; grid++)
		if (vfd_code_in(want->ram.codes[grid], busy) &&
		    !vfd_plan_changes_in_place(old, &want->ram, grid))
			up->copy[grid] = vfd_code_in(old->codes[grid], busy) ?
					 want->stand_in[grid] : old->codes[grid];
	vfd_update_compare(up, shadow, old->codes);
}

/* Return true if a row's RAM for @part needs a write, and describe that in @up. */
static bool vfd_plan_ram(const struct vfd_protocol *protocol, const struct vfd_shadow *shadow,
			 const struct vfd_image *want, enum vfd_part part, struct vfd_update *up)
{
	for (up->row = 0; up->row < protocol->rows; up->row++) {
		const struct vfd_row_image *row = &want->row[up->row];

		if (part == VFD_PART_EXTRA) {
			vfd_update_init(up, part, &protocol->extra, row->ram.extra, 1);
			vfd_update_compare(up, shadow, shadow->ram[up->row].extra);
		} else {
			vfd_plan_codes(protocol, shadow, row, up);
		}
		if (up->dirty)
			return true;
	}

	return false;
}

/*
 * Fill in the next frame to send. Return false if the chip has it all. A frame
 * runs across up to @bridge unchanged bytes, which take less time than a new one.
 */
bool vfd_plan_next(const struct vfd_protocol *protocol, const struct vfd_shadow *shadow,
		   const struct vfd_image *want, unsigned int bridge, struct vfd_frame *frame)
{
	const struct vfd_settings *settings = &want->settings;
	struct vfd_update up;
	const u8 *part;

	for (part = protocol->order; *part != VFD_PART_END; part++) {
		if (*part < VFD_REGISTERS) {
			if (vfd_plan_register(protocol, shadow, settings, *part, frame))
				return true;
		} else if (vfd_plan_ram(protocol, shadow, want, *part, &up)) {
			/* The data waits if the chip is not ready for it. */
			if (!vfd_plan_register(protocol, shadow, settings, VFD_PART_ACCESS, frame))
				vfd_update_pack(&up, bridge, frame);
			return true;
		}
	}

	return false;
}

static void vfd_record_register(const struct vfd_protocol *protocol, struct vfd_shadow *shadow,
				const struct vfd_frame *frame, bool arrived)
{
	struct vfd_command *command = &shadow->command[frame->part];
	unsigned long undone = protocol->undoes[frame->part];
	unsigned int part;

	*command = (struct vfd_command) { .len = frame->len };
	memcpy(command->bytes, frame->bytes, frame->len);
	shadow->known[frame->part][0] = arrived;

	for_each_set_bit(part, &undone, VFD_REGISTERS)
		vfd_shadow_forget_register(shadow, part);
}

/* Return a bit for each address that @frame covers. */
static u64 vfd_record_ram(const struct vfd_ram *ram, u8 *data, unsigned int width,
			  const struct vfd_frame *frame, bool arrived)
{
	unsigned int i, address = frame->address, column = 0;
	u64 covered = 0;

	for (i = 1; i < frame->len; i++) {
		covered |= BIT_ULL(address);
		if (arrived)
			data[address * width + column] = frame->bytes[i];
		if (++column == width) {
			column = 0;
			address = vfd_wrap(address + 1, ram->size);
		}
	}

	return covered;
}

/* Note that @frame was sent. If it has not @arrived whole, the chip may have any part of it. */
void vfd_plan_record(const struct vfd_protocol *protocol, struct vfd_shadow *shadow,
		     const struct vfd_image *want, const struct vfd_frame *frame, bool arrived)
{
	struct vfd_bank *bank;
	u64 covered;

	if (frame->part < VFD_REGISTERS) {
		vfd_record_register(protocol, shadow, frame, arrived);
		return;
	}

	bank = &shadow->ram[frame->row];
	if (frame->part == VFD_PART_CODES) {
		covered = vfd_record_ram(&protocol->codes, bank->codes, 1, frame, arrived);
	} else if (frame->part == VFD_PART_EXTRA) {
		covered = vfd_record_ram(&protocol->extra, bank->extra, 1, frame, arrived);
	} else {
		covered = vfd_record_ram(&protocol->glyphs, (u8 *)bank->glyphs, VFD_GLYPH_COLS,
					 frame, arrived);
		bank->pinned = (bank->pinned & ~covered) |
			       (want->row[frame->row].ram.pinned & covered);
	}

	if (arrived) {
		shadow->known[frame->part][frame->row] |= covered;
	} else {
		shadow->known[frame->part][frame->row] &= ~covered;
		vfd_shadow_forget_register(shadow, VFD_PART_ACCESS);
	}
}
