/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFD_ROM_H
#define VFD_ROM_H

#include <linux/types.h>

/*
 * The codes from @first to @last show the characters from @ch on, or else those
 * in @list. A ROM is an array of these, ended by an empty one. It must have the
 * space, the asterisk and the question mark. Its first run must be ASCII, or a
 * part of that, with no @list.
 */
struct vfd_rom_run {
	u8 first;
	u8 last;
	u16 ch;
	const u16 *list;
};

#define VFD_ROM_ASCII	{ 0x20, 0x7e, ' ' }

/* What a reader loses by a substitute character, as weights that add up. */
enum vfd_loss {
	VFD_LOSS_NONE	= 0,
	VFD_LOSS_SYMBOL	= 1,	/* one neutral symbol for another */
	VFD_LOSS_ACCENT	= 2,
	VFD_LOSS_STYLE	= 3,	/* the same letter as another alphabet draws it */
	VFD_LOSS_SHAPE	= 7,	/* a character that is only something like it */
	VFD_LOSS_LETTER	= 12,	/* no likeness at all */
};

/**
 * struct vfd_rom_match - what a ROM has for a character
 * @ch: the character itself or one of its base letters; 0 if it has neither
 * @code: the code to show
 * @loss: the sum of the &enum vfd_loss that this means
 */
struct vfd_rom_match {
	u32 ch;
	u8 code;
	u8 loss;
};

int vfd_rom_find(const struct vfd_rom_run *rom, u32 ch);
struct vfd_rom_match vfd_rom_match(const struct vfd_rom_run *rom, u32 cell);
u8 vfd_ascii_or_degree(u32 cell);
u8 vfd_ascii(u32 cell);

static inline u8 vfd_rom_nearest(const struct vfd_rom_run *rom, u32 cell)
{
	return vfd_rom_match(rom, cell).code;
}

#endif
