// SPDX-License-Identifier: GPL-2.0-only
/*
 * Escape sequences to actions. Nothing is buffered, so an escape may be of any
 * length; a character that cannot belong to one ends it and stays text.
 */

#include <linux/bits.h>
#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../compat.h"
#include "escape.h"

#define VFD_ESC			0x1b
#define VFD_PALETTE_DIGITS	7
#define VFD_MAX_SECONDS		999999999

/* What follows ESC. */
static const u8 vfd_short_escapes['~' + 1] = {
	['7'] = VFD_ACT_SAVE,		['8'] = VFD_ACT_RESTORE,
	['M'] = VFD_ACT_REVERSE_FEED,	['c'] = VFD_ACT_RESET,
};

/* What ends ESC [ and a number. */
static const u8 vfd_ansi_escapes['~' + 1] = {
	['A'] = VFD_ACT_UP,		['B'] = VFD_ACT_DOWN,
	['C'] = VFD_ACT_RIGHT,		['D'] = VFD_ACT_LEFT,
	['E'] = VFD_ACT_NEXT_ROW,	['F'] = VFD_ACT_PREVIOUS_ROW,
	['G'] = VFD_ACT_CELL,		['d'] = VFD_ACT_ROW,
	['L'] = VFD_ACT_INSERT_ROWS,	['M'] = VFD_ACT_DELETE_ROWS,
	['@'] = VFD_ACT_INSERT,		['P'] = VFD_ACT_DELETE,
	['X'] = VFD_ACT_ERASE_CELLS,
};

/* What follows ESC [ L, as on /dev/lcd. */
static const u8 vfd_lcd_escapes['~' + 1] = {
	['l'] = VFD_ACT_LCD_LEFT,	['r'] = VFD_ACT_LCD_RIGHT,
	['L'] = VFD_ACT_SHIFT_LEFT,	['R'] = VFD_ACT_SHIFT_RIGHT,
	['('] = VFD_ACT_FIELD_OPEN,	[')'] = VFD_ACT_FIELD_CLOSE,
	['D'] = VFD_ACT_LIGHTS_ON,	['d'] = VFD_ACT_LIGHTS_OFF,
	['+'] = VFD_ACT_LIGHTS_ON,	['-'] = VFD_ACT_LIGHTS_OFF,
	['k'] = VFD_ACT_ERASE_RIGHT,	['I'] = VFD_ACT_RESEND,
};

/* The /dev/lcd controls for a cursor, a flash and fonts, which these tubes lack. */
#define VFD_LCD_IGNORED	"CcBb*FfNn"

static enum vfd_action vfd_escape_enter(struct vfd_escape *esc, enum vfd_escape_state state)
{
	esc->state = state;
	return VFD_ACT_NONE;
}

static enum vfd_action vfd_escape_end(struct vfd_escape *esc, enum vfd_action action)
{
	esc->state = VFD_ESC_IDLE;
	return action;
}

static void vfd_escape_digit(struct vfd_escape *esc, char digit)
{
	int *arg = &esc->arg[esc->at];

	*arg = min(max(*arg, 0) * 10 + digit - '0', VFD_MAX_LINE);
}

static enum vfd_action vfd_escape_tail(struct vfd_escape *esc, char c)
{
	return vfd_escape_enter(esc, c < '0' ? VFD_ESC_TAIL : VFD_ESC_IDLE);
}

static enum vfd_action vfd_escape_start(struct vfd_escape *esc, char c)
{
	if (c == '[')
		return vfd_escape_enter(esc, VFD_ESC_CSI_START);
	if (c == ']')
		return vfd_escape_enter(esc, VFD_ESC_OSC);
	if (vfd_short_escapes[(u8)c])
		return vfd_escape_end(esc, vfd_short_escapes[(u8)c]);
	if (strchr("PX^_", c))
		return vfd_escape_enter(esc, VFD_ESC_STRING);

	return vfd_escape_tail(esc, c);
}

/* Window titles and the like. A newline ends a stray one, or it would eat all. */
static enum vfd_action vfd_escape_string(struct vfd_escape *esc, u32 ch)
{
	/* The Linux console's two palette controls have no terminator. */
	if (esc->state == VFD_ESC_OSC && (ch == 'R' || ch == 'P'))
		return vfd_escape_enter(esc, ch == 'R' ? VFD_ESC_IDLE : VFD_ESC_PALETTE);
	if (ch == '\n')
		return vfd_escape_end(esc, VFD_ACT_TEXT);

	return vfd_escape_enter(esc, ch == '\a' ? VFD_ESC_IDLE : VFD_ESC_STRING);
}

static enum vfd_action vfd_escape_palette(struct vfd_escape *esc, char c)
{
	if (!isxdigit(c))
		return vfd_escape_end(esc, VFD_ACT_TEXT);

	return vfd_escape_enter(esc, ++esc->at < VFD_PALETTE_DIGITS ? esc->state : VFD_ESC_IDLE);
}

static enum vfd_action vfd_escape_csi_action(struct vfd_escape *esc, char final)
{
	static const u8 erasures[] = { VFD_ACT_ERASE_BELOW, VFD_ACT_ERASE_ABOVE, VFD_ACT_CLEAR };
	int mode = max(esc->arg[0], 0);

	/* ANSI counts from 1, and a missing number is 1. */
	esc->arg[0] = max(mode, 1);

	switch (final) {
	case 'H':
	case 'f':
		esc->arg[0]--;
		esc->arg[1] = max(esc->arg[1] - 1, 0);
		return VFD_ACT_GOTO;
	case 'r':
		return esc->arg[1] > 0 ? VFD_ACT_REGION : VFD_ACT_NO_REGION;
	case 'J':
		return mode < ARRAY_SIZE(erasures) ? erasures[mode] : VFD_ACT_NONE;
	case 'K':
		return mode <= 2 ? VFD_ACT_ERASE_RIGHT + mode : VFD_ACT_NONE;
	default:
		return vfd_ansi_escapes[(u8)final];
	}
}

static enum vfd_action vfd_escape_csi(struct vfd_escape *esc, char c)
{
	if (c >= '@' && esc->foreign)
		return vfd_escape_end(esc, VFD_ACT_NONE);
	if (c >= '@')
		return vfd_escape_end(esc, vfd_escape_csi_action(esc, c));

	if (isdigit(c))
		vfd_escape_digit(esc, c);
	else if (c == ';' && !esc->at)
		esc->at = 1;
	else
		esc->foreign = true;

	return vfd_escape_enter(esc, VFD_ESC_CSI);
}

static enum vfd_action vfd_escape_lcd_goto(struct vfd_escape *esc, char c)
{
	if (c == 'x' || c == 'y') {
		esc->at = c == 'x';
		esc->arg[esc->at] = VFD_ESCAPE_ABSENT;
	} else if (isdigit(c)) {
		vfd_escape_digit(esc, c);
	} else {
		return vfd_escape_end(esc, c == ';' ? VFD_ACT_GOTO : VFD_ACT_TEXT);
	}

	return vfd_escape_enter(esc, VFD_ESC_LCD_GOTO);
}

/* The escape gives rows of two hex digits; the chips want columns. */
static void vfd_escape_glyph_digit(struct vfd_escape *esc, unsigned int digit)
{
	unsigned int row = esc->at / 2, bits = esc->at % 2 ? digit : digit << 4;
	unsigned int col;

	if (row >= VFD_GLYPH_ROWS)
		return;

	for (col = 0; col < VFD_GLYPH_COLS; col++)
		if (bits & BIT(VFD_GLYPH_COLS - 1 - col))
			esc->dots[col] |= BIT(row);
	esc->at++;
}

static enum vfd_action vfd_escape_lcd_glyph(struct vfd_escape *esc, char c)
{
	bool has_slot = esc->arg[0] != VFD_ESCAPE_ABSENT;
	int digit = hex_to_bin(c);

	if (c == ';')
		return vfd_escape_end(esc, has_slot ? VFD_ACT_GLYPH : VFD_ACT_NONE);
	if (c == ' ' || c == ',')
		return VFD_ACT_NONE;
	if (digit < 0)
		return vfd_escape_end(esc, VFD_ACT_TEXT);

	if (has_slot)
		vfd_escape_glyph_digit(esc, digit);
	else
		esc->arg[0] = digit;

	return VFD_ACT_NONE;
}

static enum vfd_action vfd_escape_page_name(struct vfd_escape *esc, u32 ch)
{
	if (ch == ';')
		return vfd_escape_end(esc, VFD_ACT_PAGE);
	if (ch == ',' && esc->at) {
		esc->at = 0;
		return vfd_escape_enter(esc, VFD_ESC_PAGE_NUMBER);
	}
	if (esc->at == VFD_PAGE_NAME_MAX || ch > '~' ||
	    !(isalnum(ch) || ch == '.' || ch == '_' || ch == '-'))
		return vfd_escape_end(esc, VFD_ACT_BAD_PAGE);

	esc->name[esc->at++] = ch;

	return VFD_ACT_NONE;
}

/* The priority, and then the seconds. */
static enum vfd_action vfd_escape_page_number(struct vfd_escape *esc, u32 ch)
{
	int *arg = &esc->arg[esc->at], most = esc->at ? VFD_MAX_SECONDS : VFD_MAX_PRIORITY;

	if (ch >= '0' && ch <= '9' && *arg <= most / 10)
		*arg = max(*arg, 0) * 10 + ch - '0';
	else if (ch == ',' && !esc->at && *arg != VFD_ESCAPE_ABSENT)
		esc->at = 1;
	else if (ch == ';' && *arg != VFD_ESCAPE_ABSENT)
		return vfd_escape_end(esc, VFD_ACT_PAGE);
	else
		return vfd_escape_end(esc, VFD_ACT_BAD_PAGE);

	return VFD_ACT_NONE;
}

static enum vfd_action vfd_escape_lcd(struct vfd_escape *esc, u32 ch)
{
	if (ch == 'x' || ch == 'y')
		return vfd_escape_lcd_goto(esc, ch);
	if (ch == 'G')
		return vfd_escape_enter(esc, VFD_ESC_LCD_GLYPH);
	if (ch == 'P')
		return vfd_escape_enter(esc, VFD_ESC_PAGE_NAME);
	if (ch > ' ' && ch <= '~' && (vfd_lcd_escapes[ch] || strchr(VFD_LCD_IGNORED, ch)))
		return vfd_escape_end(esc, vfd_lcd_escapes[ch]);

	/* This is no /dev/lcd control, so ESC [ L had its ANSI meaning. */
	esc->unused = true;

	return vfd_escape_csi(esc, 'L');
}

/* A @curses program knows nothing of /dev/lcd, so its ESC [ L always inserts a row. */
enum vfd_action vfd_escape_feed(struct vfd_escape *esc, u32 ch, bool curses)
{
	if (esc->state == VFD_ESC_IDLE && ch != VFD_ESC)
		return VFD_ACT_TEXT;
	if (esc->state == VFD_ESC_LCD)
		return vfd_escape_lcd(esc, ch);
	if (esc->state == VFD_ESC_PAGE_NAME)
		return vfd_escape_page_name(esc, ch);
	if (esc->state == VFD_ESC_PAGE_NUMBER)
		return vfd_escape_page_number(esc, ch);

	if (ch == VFD_ESC) {
		*esc = (struct vfd_escape) { .arg = { VFD_ESCAPE_ABSENT, VFD_ESCAPE_ABSENT } };
		return vfd_escape_enter(esc, VFD_ESC_START);
	}
	if (esc->state == VFD_ESC_OSC || esc->state == VFD_ESC_STRING)
		return vfd_escape_string(esc, ch);
	if (ch < ' ' || ch > '~')
		return vfd_escape_end(esc, VFD_ACT_TEXT);

	switch (esc->state) {
	case VFD_ESC_START:
		return vfd_escape_start(esc, ch);
	case VFD_ESC_TAIL:
		return vfd_escape_tail(esc, ch);
	case VFD_ESC_PALETTE:
		return vfd_escape_palette(esc, ch);
	case VFD_ESC_LCD_GOTO:
		return vfd_escape_lcd_goto(esc, ch);
	case VFD_ESC_LCD_GLYPH:
		return vfd_escape_lcd_glyph(esc, ch);
	default:
		if (esc->state == VFD_ESC_CSI_START && ch == 'L' && !curses)
			return vfd_escape_enter(esc, VFD_ESC_LCD);

		return vfd_escape_csi(esc, ch);
	}
}
