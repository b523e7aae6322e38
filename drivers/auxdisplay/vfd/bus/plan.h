/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFD_PLAN_H
#define VFD_PLAN_H

#include <linux/types.h>

#include "../render/image.h"

#define VFD_MAX_FRAME	(1 + VFD_MAX_SLOTS * VFD_GLYPH_COLS)

/* The things that a frame can set. */
enum vfd_part {
	VFD_PART_END,
	VFD_PART_PORTS,
	VFD_PART_GRIDS,
	VFD_PART_DUTY,
	VFD_PART_LIGHTS,
	/* Prepares the chip for RAM data. It is also checked before each RAM frame. */
	VFD_PART_ACCESS,
	VFD_REGISTERS,
	/* In a chip's start-up order, this includes the glyphs. */
	VFD_PART_CODES = VFD_REGISTERS,
	VFD_PART_GLYPHS,
	VFD_PART_EXTRA,
	VFD_PARTS,
};

enum vfd_addressing {
	VFD_ADDR_RISING,	/* a frame starts anywhere and stops at the end */
	VFD_ADDR_WRAPPING,	/* address 0 follows the last */
	VFD_ADDR_FROM_ZERO,	/* a frame always starts at address 0 */
};

/**
 * struct vfd_ram - a RAM that is written by a command byte and then data
 * @command: for each row, the byte to which the address is added
 * @size: the number of addresses; 0 if the chip has no such RAM
 * @addressing: where a frame may start and end
 * @single_bytes: if not 0, each frame writes one address, with this many bytes
 */
struct vfd_ram {
	u8 command[VFD_MAX_ROWS];
	u8 size;
	enum vfd_addressing addressing;
	u8 single_bytes;
};

/**
 * struct vfd_protocol - a chip's commands
 * @rows: how many sets of RAMs it has. Two rows that share their glyphs have one
 *	set, in which the second row starts at address VFD_MAX_GRIDS.
 * @codes: its display RAM
 * @glyphs: its glyph RAM, with five bytes at an address
 * @extra: its RAM for extra segments
 * @order: the order of start-up, which all flushes follow; ended by a zero
 * @undoes: for each register, a bit for each other one that must be set again after it
 * @pack: return the command that sets a register, or an empty one
 */
struct vfd_protocol {
	u8 rows;
	struct vfd_ram codes;
	struct vfd_ram glyphs;
	struct vfd_ram extra;
	u8 order[VFD_PARTS];
	u8 undoes[VFD_REGISTERS];
	struct vfd_command (*pack)(const struct vfd_protocol *protocol, enum vfd_part part,
				   const struct vfd_settings *settings);
};

#define VFD_COMMAND(...) \
	((struct vfd_command) { sizeof((u8 []) { __VA_ARGS__ }), { __VA_ARGS__ } })
#define VFD_NO_COMMAND	((struct vfd_command) { })

/**
 * struct vfd_frame - a command and its data, which most chips take in one chip select
 * @part: what it sets
 * @row: which set of RAMs
 * @address: the first address written
 * @len: how many bytes
 * @bytes: the command and the data, before any encoding or reversal of bits
 */
struct vfd_frame {
	enum vfd_part part;
	u8 row;
	u8 address;
	u8 len;
	u8 bytes[VFD_MAX_FRAME];
};

/**
 * struct vfd_shadow - what the chip was last told
 * @command: the last command for each register
 * @ram: the RAMs of each row
 * @known: for each part and row, a bit for each address at which the chip still
 *	holds the shadow's value. A register has only address 0.
 */
struct vfd_shadow {
	struct vfd_command command[VFD_REGISTERS];
	struct vfd_bank ram[VFD_MAX_ROWS];
	u64 known[VFD_PARTS][VFD_MAX_ROWS];
};

void vfd_shadow_reset(struct vfd_shadow *shadow);
void vfd_shadow_forget(struct vfd_shadow *shadow);

static inline void vfd_shadow_forget_register(struct vfd_shadow *shadow, enum vfd_part part)
{
	shadow->known[part][0] = 0;
}

bool vfd_plan_register(const struct vfd_protocol *protocol, const struct vfd_shadow *shadow,
		       const struct vfd_settings *settings, enum vfd_part part,
		       struct vfd_frame *frame);
bool vfd_plan_next(const struct vfd_protocol *protocol, const struct vfd_shadow *shadow,
		   const struct vfd_image *want, unsigned int bridge, struct vfd_frame *frame);
void vfd_plan_record(const struct vfd_protocol *protocol, struct vfd_shadow *shadow,
		     const struct vfd_image *want, const struct vfd_frame *frame, bool arrived);

#endif
