/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFD_ROM_H
#define VFD_ROM_H

#include <linux/kernel.h>
#include <linux/types.h>

/*
 * @count characters, those in @list or else those from @first on, have the codes
 * from @code. A ROM is an array of these, ended by an empty one; it must have
 * the space and the question mark.
 */
struct vfd_rom_run {
	u8 code;
	u8 count;
	u16 first;
	const u16 *list;
};

#define VFD_ROM_RUN(_code, _first, _last)	{ (_code), (_last) - (_first) + 1, (_first) }
#define VFD_ROM_CHAR(_code, _ch)		{ (_code), 1, (_ch) }
#define VFD_ROM_LIST(_code, _list)		{ (_code), ARRAY_SIZE(_list), 0, (_list) }
#define VFD_ROM_ASCII				VFD_ROM_RUN(0x20, ' ', '~')

int vfd_rom_find(const struct vfd_rom_run *rom, u32 ch);
u32 vfd_plainer(u32 ch);
u8 vfd_rom_nearest(const struct vfd_rom_run *rom, u32 ch);
u8 vfd_ascii(u32 ch);

#endif
