// SPDX-License-Identifier: GPL-2.0-only
/*
 * Princeton PT6302 with each of its masks, from its datasheet (V2.1), and the PT6301.
 *
 * No source was found for the PT6301's opcodes or timing. They are assumed to
 * follow the PT6302's pattern, as the driver assumes too: that the two agree
 * says nothing about the real chip.
 */
#include "../sim.h"

/* The upper half of a command */
enum { DCRAM = 1, CGRAM, ADRAM, PORTS, DUTY, DIGITS, LIGHTS, TEST };

#define LIGHTS_L	BIT(0)
#define LIGHTS_H	BIT(1)
#define PT6301_ROW_B	BIT(7)

static const struct sim_timing timing = {
	.clock = 1000,
	.phase = 300,
	.setup = 300,
	.hold = 16000,
	.deselected = 300,
	.reset = 300,
	.first_reset = 200000,
	.after_reset = 300,
	.after_power = 200000,
	.power_off = 5000000,
};

static u32 gap(u8 command, unsigned int index)
{
	bool inside_glyph = (command >> 4 & 7) == CGRAM && (index - 1) % SIM_COLUMNS;

	return inside_glyph ? 300 : 8000;
}

static bool is_off(u8 command)
{
	return command >> 4 == LIGHTS && (command & (LIGHTS_H | LIGHTS_L)) == LIGHTS_L;
}

static bool is_address(u8 command)
{
	return command >> 4 >= DCRAM && command >> 4 <= ADRAM;
}

static void set_lights(struct sim_tube *tube, u8 command, unsigned int step)
{
	if (is_off(command)) {
		tube->regs.lights = SIM_OFF;
		return;
	}
	sim_startup_step(tube, step);
	tube->regs.lights = command & LIGHTS_H ? SIM_ALL : SIM_NORMAL;
}

static void begin_ram(struct sim_tube *tube, unsigned int ram, unsigned int step)
{
	sim_startup_step(tube, step);
	if (ram == CGRAM)
		sim_matrix_expect_glyphs(tube);
	else
		sim_expect_data(tube, 1, UINT_MAX);
}

enum { STEP_PORTS, STEP_DIGITS, STEP_DUTY, STEP_RAM, STEP_LIGHTS };

static const char *const pt6302_startup[] = {
	"the ports", "the grid count", "the duty", "the RAM", "lights-on", NULL
};

static void pt6302_command(struct sim_tube *tube, u8 command)
{
	switch (command >> 4) {
	case DCRAM ... ADRAM:
		begin_ram(tube, command >> 4, STEP_RAM);
		break;
	case PORTS:
		sim_startup_step(tube, STEP_PORTS);
		tube->regs.ports = command & 3;
		break;
	case DUTY:
		sim_startup_step(tube, STEP_DUTY);
		tube->regs.duty = command & 7;
		break;
	case DIGITS:
		sim_startup_step(tube, STEP_DIGITS);
		tube->regs.grids = command & 7 ? 8 + (command & 7) : 16;
		break;
	case LIGHTS:
		set_lights(tube, command, STEP_LIGHTS);
		break;
	case TEST:
		sim_violation(tube, "test-mode", "command %02x is for the factory", command);
		break;
	default:
		sim_unknown_command(tube, command);
	}
}

static u8 pt6302_data(struct sim_tube *tube, u8 command, unsigned int index, u8 byte)
{
	struct sim_bank *bank = tube->regs.bank;

	if (command >> 4 == CGRAM)
		sim_matrix_write_glyph(tube, 0, (command & 7) * SIM_COLUMNS + index, byte);
	else
		sim_matrix_write(tube, command >> 4 == DCRAM ? bank->dcram : bank->adram,
				 (command + index) % 16, byte);
	return 0xff;
}

static u32 mask_001(u8 code)
{
	switch (code) {
	case 0x08 ... 0x1f:
		return 0xff68 + code - 0x08;
	case 0x80 ... 0x9f:
		return 0xff80 + code - 0x80;
	case 0x7f:
		return 0x2588;
	case 0xa0:
		return SIM_NO_CHAR;
	case 0xa8:
		return 0x266a;
	case 0xad:
		return 0x2117;
	case 0xb8:
		return 0x2020;
	default:
		return code;
	}
}

/* In these, a shape that cannot be named with confidence has no character. */
static u32 mask_002(u8 code)
{
	switch (code) {
	case 0x13 ... 0x14:
		return sim_nth_char("→←", code - 0x13);
	case 0x1b:
		return 0xb1;
	case 0x5c:
		return 0xa5;
	case 0x7e ... 0x7f:
		return sim_nth_char("‾█", code - 0x7e);
	case 0x85 ... 0x88:
		return sim_nth_char("×÷↑↓", code - 0x85);
	case 0x8d:
		return 0x266a;
	case 0xa1 ... 0xdf:
		return code == 0xb0 ? ' ' : 0xff61 + code - 0xa1;
	default:
		return sim_ascii_rom(code);
	}
}

static u32 mask_003(u8 code)
{
	switch (code) {
	case 0x10 ... 0x6d:
		return code == 0x4c ? 0xa5 : code + 0x10;
	case 0x6f:
		return 0x2588;
	case 0x80 ... 0x81:
		return sim_nth_char("£§", code - 0x80);
	case 0x8e:
		return 0xb1;
	case 0x90:
		return '\\';
	case 0x91 ... 0xcf:
		return 0xff61 + code - 0x91;
	case 0xd0 ... 0xd3:
		return sim_nth_char("↑↓←→", code - 0xd0);
	default:
		return SIM_NO_CHAR;
	}
}

static u32 mask_005(u8 code)
{
	switch (code) {
	case 0x80 ... 0x8f:
		return sim_nth_char("ÇüéâäàåçêëèïîìÄÅ", code - 0x80);
	case 0x90 ... 0x9f:
		return sim_nth_char("ÉæÆôöòûùÿÖÜø£Ø×ƒ", code - 0x90);
	case 0xa0 ... 0xa8:
		return sim_nth_char("áíóúñÑªº¿", code - 0xa0);
	case 0xb0 ... 0xbb:
		return sim_nth_char("БГДЖЗÁÂÀИЙЛП", code - 0xb0);
	case 0xbf ... 0xca:
		return sim_nth_char("ФЦЧШЩЬЫãÃЭЮЯ", code - 0xbf);
	case 0xdb:
		return 0x2588;
	case 0xe1:
		return 0xdf;
	case 0xf1:
		return 0xb1;
	case 0xf8:
		return 0xb0;
	default:
		return sim_ascii_rom(code);
	}
}

static u32 mask_006(u8 code)
{
	switch (code) {
	case 0x40:
		return ' ';
	case 0xa1 ... 0xaa:
		return sim_nth_char("¡¢£¤¥◀§♪←→", code - 0xa1);
	case 0xab ... 0xbe:
		return code == 0xb5 ? code : SIM_NO_CHAR;
	default:
		return mask_001(code);
	}
}

static u32 mask_007(u8 code)
{
	switch (code) {
	case 0x24:
		return 0xa4;
	case 0x60:
		return 0x2016;
	case 0x7e ... 0x8c:
		return sim_nth_char("‾█áàéèíìóòúùÑÇŞ", code - 0x7e);
	case 0x90 ... 0x9c:
		return sim_nth_char("âäêëîïôöûüñçş", code - 0x90);
	case 0xaa ... 0xaf:
		return sim_nth_char("£$←↑→↓", code - 0xaa);
	default:
		return sim_ascii_rom(code);
	}
}

#define PT6302(mask) (&(const struct sim_chip) {	\
	.name = "pt6302",				\
	.timing = &timing,				\
	.startup = pt6302_startup,			\
	.grids = 16,					\
	.rows = 1,					\
	.addresses = 16,				\
	.slots = 8,					\
	.extras = 2,					\
	.ports = 2,					\
	.max_duty = 7,					\
	.rom = (mask),					\
	.gap = gap,					\
	.is_off = is_off,				\
	.is_address = is_address,			\
	.command = pt6302_command,			\
	.data = pt6302_data,				\
	.look = sim_matrix_look,			\
})

enum { PT6301_STEP_DUTY, PT6301_STEP_RAM, PT6301_STEP_LIGHTS };

static void pt6301_command(struct sim_tube *tube, u8 command)
{
	unsigned int ram = (command & ~PT6301_ROW_B) >> 4;

	if (ram >= DCRAM && ram <= ADRAM) {
		if (command & 0x0f)
			sim_violation(tube, "command", "%02x has an address, which may be ignored",
				      command);
		begin_ram(tube, ram, PT6301_STEP_RAM);
	} else if (command >> 4 == DUTY) {
		sim_expect_data(tube, 1, 1);
	} else if (command >> 4 == DIGITS) {
		/* The encoding is unknown: anything is taken, and all grids stay scanned. */
		sim_expect_data(tube, 0, UINT_MAX);
	} else if (command >> 4 == LIGHTS) {
		set_lights(tube, command, PT6301_STEP_LIGHTS);
	} else {
		sim_unknown_command(tube, command);
	}
}

static void pt6301_set_duty(struct sim_tube *tube, unsigned int duty)
{
	sim_startup_step(tube, PT6301_STEP_DUTY);
	if (duty > tube->chip->max_duty)
		sim_violation(tube, "range", "duty %u is above %u", duty, tube->chip->max_duty);
	tube->regs.duty = min_t(unsigned int, duty, tube->chip->max_duty);
}

static u8 pt6301_data(struct sim_tube *tube, u8 command, unsigned int index, u8 byte)
{
	unsigned int row = command & PT6301_ROW_B ? 1 : 0;

	switch (command >> 4 & 7) {
	case DCRAM:
		sim_matrix_write(tube, tube->regs.bank[row].dcram, index, byte);
		break;
	case CGRAM:
		sim_matrix_write_glyph(tube, row, index, byte);
		break;
	case ADRAM:
		sim_matrix_write(tube, tube->regs.bank[row].adram, index, byte);
		break;
	case DUTY:
		pt6301_set_duty(tube, byte << 2 | (command & 3));
		break;
	}
	return 0xff;
}

static const struct sim_chip pt6301 = {
	.name = "pt6301",
	.timing = &timing,
	.startup = pt6302_startup + STEP_DUTY,
	.grids = 20,
	.rows = 2,
	.addresses = 20,
	.slots = 16,
	.extras = 1,
	.max_duty = 960,
	.fixed_grids = true,
	.rom = sim_ascii_rom,
	.gap = gap,
	.is_off = is_off,
	.is_address = is_address,
	.command = pt6301_command,
	.data = pt6301_data,
	.look = sim_matrix_look,
};

const struct sim_panel sim_pt6302_panels[] = {
	{ "pt6302", PT6302(mask_001), "cells=8" },
	{ "pt6302-002", PT6302(mask_002), "cells=8", "+princeton,rom-mask=2" },
	{ "pt6302-003", PT6302(mask_003), "cells=8", "+princeton,rom-mask=3" },
	{ "pt6302-005", PT6302(mask_005), "cells=8", "+princeton,rom-mask=5" },
	{ "pt6302-006", PT6302(mask_006), "cells=8", "+princeton,rom-mask=6" },
	{ "pt6302-007", PT6302(mask_007), "cells=8", "+princeton,rom-mask=7" },
	{ "pt6301", &pt6301, "cells=20 rows=2", "+display-height-chars=2" },
	{}
};
