// SPDX-License-Identifier: GPL-2.0-only
/* The RAMs of the dot-matrix controllers. */
#include "sim.h"

void sim_matrix_expect_glyphs(struct sim_tube *tube)
{
	sim_expect_data(tube, SIM_COLUMNS, UINT_MAX);
	tube->frame.data_unit = SIM_COLUMNS;
}

void sim_matrix_write(struct sim_tube *tube, u16 *ram, unsigned int address, u8 byte)
{
	if (sim_fits(tube, "the RAM", address, tube->chip->addresses))
		ram[address] = byte;
}

static bool text_shows_slot(const struct sim_tube *tube, unsigned int bank, unsigned int slot)
{
	unsigned int row, i;

	if (tube->picture.lights != SIM_NORMAL)
		return false;

	for (row = 0; row < tube->chip->rows; row++)
		for (i = 0; (row == bank || tube->chip->shared_slots) && i < tube->board.cells; i++)
			if (tube->picture.cell[row][tube->board.grid[i]].slot == slot)
				return true;
	return false;
}

void sim_matrix_write_glyph(struct sim_tube *tube, unsigned int row, unsigned int offset, u8 byte)
{
	u16 *cgram = tube->regs.bank[row].cgram;

	if (!sim_fits(tube, "CGRAM", offset, tube->chip->slots * SIM_COLUMNS))
		return;

	if ((cgram[offset] ^ byte) & 0x7f && text_shows_slot(tube, row, offset / SIM_COLUMNS))
		tube->count.slot_rewrites++;
	cgram[offset] = byte;
}

/* Shows the glyph in @slot of @bank or, if @slot is negative, the ROM's character @code. */
void sim_matrix_draw(struct sim_tube *tube, unsigned int bank, u16 code, int slot,
		     struct sim_cell *cell)
{
	u16 column, used = code;
	unsigned int i;

	cell->slot = slot;
	if (slot < 0) {
		cell->character = tube->chip->rom((u8)code);
		cell->anodes = tube->rom_shapes[(u8)code];
	}
	for (i = 0; slot >= 0 && i < SIM_COLUMNS; i++) {
		column = tube->regs.bank[bank].cgram[slot * SIM_COLUMNS + i];
		cell->anodes |= sim_shape_of_column(i, column);
		used |= column;
	}
	cell->undefined = used & SIM_UNDEFINED;
}

void sim_matrix_add_extras(struct sim_tube *tube, u16 extras, struct sim_cell *cell)
{
	cell->anodes |= (u64)(extras & (BIT(tube->chip->extras) - 1)) << SIM_DOTS;
	cell->undefined |= extras & SIM_UNDEFINED;
}

/* For a chip whose lowest codes are its glyphs */
void sim_matrix_look(struct sim_tube *tube, unsigned int row, unsigned int grid,
		     struct sim_cell *cell)
{
	const struct sim_bank *bank = &tube->regs.bank[row];
	u8 code = bank->dcram[grid];

	sim_matrix_draw(tube, row, bank->dcram[grid], code < tube->chip->slots ? code : -1, cell);
	if (tube->chip->extras)
		sim_matrix_add_extras(tube, bank->adram[grid], cell);
}

/* For a ROM of which no more is known */
u32 sim_ascii_rom(u8 code)
{
	return code >= ' ' && code <= '~' ? code : SIM_NO_CHAR;
}
