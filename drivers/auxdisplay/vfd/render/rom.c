// SPDX-License-Identifier: GPL-2.0-only
/* Finding a character, or the next best thing, in a chip's ROM. */

#include <linux/errno.h>
#include <linux/export.h>

#include "../text/cell.h"
#include "../text/picture.h"
#include "../text/unicode.h"
#include "rom.h"

static int vfd_run_find(const struct vfd_rom_run *run, u32 ch)
{
	unsigned int index, count = run->last - run->first + 1;

	if (!run->list)
		return ch - run->ch < count ? (int)(run->first + ch - run->ch) : -ENOENT;

	for (index = 0; index < count; index++)
		if (run->list[index] == ch)
			return run->first + index;

	return -ENOENT;
}

/* Return the code of @ch or of a look-alike, or -ENOENT. */
int vfd_rom_find(const struct vfd_rom_run *rom, u32 ch)
{
	const struct vfd_rom_run *run;
	int code;

	for (; ch; ch = vfd_look_alike(ch)) {
		for (run = rom; run->last; run++) {
			code = vfd_run_find(run, ch);
			if (code >= 0)
				return code;
		}
	}

	return -ENOENT;
}

/* Some ROMs have only capitals. */
static int vfd_rom_find_any_case(const struct vfd_rom_run *rom, u8 ascii)
{
	int code = vfd_rom_find(rom, ascii);

	if (code < 0 && ascii >= 'a' && ascii <= 'z')
		code = vfd_rom_find(rom, ascii - 'a' + 'A');

	return code;
}

/* Return the ASCII character that looks most like @ch, else its first letter, else 0. */
static u8 vfd_likeness(u32 ch, u8 *loss)
{
	u8 shape, lost = 0;
	u32 plain;

	for (plain = ch; plain; plain = vfd_plainer(plain), lost = VFD_LOSS_ACCENT) {
		shape = vfd_close_shape(plain);
		*loss = lost + (shape ? VFD_LOSS_STYLE : VFD_LOSS_SHAPE);
		if (!shape)
			shape = vfd_rough_shape(plain);
		if (shape)
			return shape;
	}

	*loss = VFD_LOSS_LETTER;

	return vfd_initial(ch);
}

/* The best that @rom can do for a cell without a glyph. */
struct vfd_rom_match vfd_rom_match(const struct vfd_rom_run *rom, u32 cell)
{
	u32 ch = vfd_is_user_glyph(cell) ? ' ' : vfd_cell_shown(cell);
	struct vfd_rom_match match = { };
	int code;

	for (match.ch = ch; match.ch; match.ch = vfd_plainer(match.ch)) {
		code = vfd_rom_find(rom, match.ch);
		if (code >= 0) {
			match.code = code;
			return match;
		}
		match.loss = VFD_LOSS_ACCENT;
	}

	code = vfd_rom_find_any_case(rom, vfd_likeness(ch, &match.loss));
	if (code < 0)
		code = vfd_rom_find(rom, vfd_char_kind(ch) == VFD_CHAR_SYMBOL ? '*' : '?');
	match.code = code;

	return match;
}

/* The character that a cell shows on a tube with only ASCII and the degree sign. */
u8 vfd_ascii_or_degree(u32 cell)
{
	u32 ch = vfd_cell_shown(cell);

	if (vfd_is_user_glyph(ch))
		return ' ';
	if (ch >= ' ' && ch <= '~')
		return ch;

	ch = vfd_initial(ch);

	return ch ? ch : '?';
}
EXPORT_SYMBOL_GPL(vfd_ascii_or_degree);

/* The printable ASCII character that a cell shows. */
u8 vfd_ascii(u32 cell)
{
	u8 ch = vfd_ascii_or_degree(cell);

	return ch == VFD_DEGREE_SIGN ? '*' : ch;
}
EXPORT_SYMBOL_GPL(vfd_ascii);
