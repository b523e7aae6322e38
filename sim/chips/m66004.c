// SPDX-License-Identifier: GPL-2.0-only
/*
 * Mitsubishi M66004, from its datasheet. Every byte is a command or a character,
 * wherever it stands in a frame. Where the datasheet is silent this takes the
 * worst case: a reset loses all settings, and a glyph that is cut short goes on
 * in the next frame.
 */
#include "../sim.h"

#define FIRST_GLYPH	0x90
#define WRITE_GLYPH	0xfc
/* Six cycles at 455 kHz, the slower oscillator of the datasheet's examples */
#define BUSY_NS		13187

/* Bits of data_mode */
enum { ADDRESS_RISES = 1, ADDRESS_MODE_SET = 2 };
enum { STEP_LENGTH, STEP_DUTY, STEP_SCAN, STEP_TEXT, STEP_LIGHTS };

static const char *const startup[] = {
	"the length", "the duty", "the scan period", "the text", "lights-on", NULL
};

/*
 * Chip select need only be held for 130 ns, but the next frame must wait as any
 * byte does. Only the time within a frame can be checked exactly, so that counts.
 */
static const struct sim_timing timing = { .clock = 500, .phase = 230, .hold = BUSY_NS, .reset = 1 };

static void m66004_reset(struct sim_tube *tube)
{
	tube->regs.ports = 3;
}

static u32 m66004_gap(u8 command, unsigned int index)
{
	return BUSY_NS;
}

static bool m66004_is_off(u8 command)
{
	return command == 0xf0 || command == 0xf2;
}

static bool m66004_is_address(u8 command)
{
	return false;
}

static void take_glyph_byte(struct sim_tube *tube, u8 byte)
{
	struct sim_registers *regs = &tube->regs;
	unsigned int row, column = 0;

	if (--regs->bytes_due == SIM_COLUMNS) {
		regs->slot = byte & 15;
		return;
	}

	for (row = 0; row < SIM_DOT_ROWS; row++)
		column |= (byte >> (7 - row) & 1) << row;
	sim_matrix_write_glyph(tube, 0, (regs->slot + 1) * SIM_COLUMNS - 1 - regs->bytes_due,
			       column);
}

static void take_character(struct sim_tube *tube, u8 code)
{
	struct sim_registers *regs = &tube->regs;

	sim_startup_step(tube, STEP_TEXT);
	if (!(regs->data_mode & ADDRESS_MODE_SET) && !regs->upset)
		sim_violation(tube, "start-up", "the text came before the address mode");
	if (!sim_fits(tube, "the display's length", regs->address, regs->grids))
		return;

	regs->bank[0].dcram[regs->address] = code;
	if (regs->data_mode & ADDRESS_RISES)
		regs->address = (regs->address + 1) % regs->grids;
}

static void take_byte(struct sim_tube *tube, u8 byte)
{
	struct sim_registers *regs = &tube->regs;

	if (regs->bytes_due) {
		take_glyph_byte(tube, byte);
		return;
	}

	switch (byte) {
	case 0x00 ... 0x07:
		sim_startup_step(tube, STEP_LENGTH);
		regs->grids = 9 + byte;
		break;
	case 0x08 ... 0x0f:
		sim_startup_step(tube, STEP_DUTY);
		regs->duty = byte & 7;
		break;
	case 0x10 ... 0x1f:
	case 0x80 ... 0x8f:
		regs->bank[0].adram[byte & 15] = byte < 0x80;
		break;
	case 0xe0 ... 0xef:
		regs->address = byte & 15;
		break;
	case 0xf0:
	case 0xf2:
		regs->lights = SIM_OFF;
		break;
	case 0xf1:
	case 0xf3:
		sim_startup_step(tube, STEP_LIGHTS);
		regs->lights = byte & 2 ? SIM_ALL : SIM_NORMAL;
		break;
	case 0xf4 ... 0xf5:
		regs->data_mode = ADDRESS_MODE_SET | (byte & ADDRESS_RISES);
		break;
	case 0xf6 ... 0xf7:
		sim_startup_step(tube, STEP_SCAN);
		break;
	case 0xf8 ... 0xfb:
		regs->ports = byte & 3;
		break;
	case WRITE_GLYPH ... 0xff:
		regs->bytes_due = 1 + SIM_COLUMNS;
		tube->frame.min_data = tube->frame.length - 1 + regs->bytes_due;
		break;
	default:
		take_character(tube, byte);
	}
}

static void m66004_command(struct sim_tube *tube, u8 command)
{
	if (tube->regs.bytes_due && command == WRITE_GLYPH)
		sim_violation(tube, "command", "a glyph began inside an unfinished one");
	sim_expect_data(tube, 0, UINT_MAX);
	take_byte(tube, command);
}

static u8 m66004_data(struct sim_tube *tube, u8 command, unsigned int index, u8 byte)
{
	take_byte(tube, byte);
	return 0xff;
}

static void m66004_look(struct sim_tube *tube, unsigned int row, unsigned int grid,
			struct sim_cell *cell)
{
	const struct sim_bank *bank = tube->regs.bank;
	u16 code = bank->dcram[grid];

	sim_matrix_draw(tube, 0, code, (code & 0xf0) == FIRST_GLYPH ? code & 15 : -1, cell);
	sim_matrix_add_extras(tube, bank->adram[grid], cell);
}

static u32 m66004_rom(u8 code)
{
	switch (code) {
	case 0x5c:
		return 0xa5;
	case 0x7e ... 0x7f:
		return sim_nth_char("‾█", code - 0x7e);
	case 0xa0:
		return ' ';
	case 0xa1 ... 0xdf:
		return 0xff61 + code - 0xa1;
	default:
		return sim_ascii_rom(code);
	}
}

static const struct sim_chip m66004 = {
	.name = "m66004",
	.timing = &timing,
	.startup = startup,
	.grids = 16,
	.rows = 1,
	.addresses = 16,
	.slots = 16,
	.extras = 1,
	.ports = 2,
	.max_duty = 7,
	.msb_first = true,
	.takes_mode_0 = true,
	.rom = m66004_rom,
	.reset = m66004_reset,
	.gap = m66004_gap,
	.is_off = m66004_is_off,
	.is_address = m66004_is_address,
	.command = m66004_command,
	.data = m66004_data,
	.look = m66004_look,
};

const struct sim_panel sim_m66004_panels[] = {
	{ "m66004", &m66004, "cells=16" },
	{}
};
