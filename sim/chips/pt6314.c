// SPDX-License-Identifier: GPL-2.0-only
/*
 * Princeton PT6314 in serial mode, from its datasheet (V1.5), with the uPD16314,
 * the HT16514 and the Noritake CU-U. Reading is not emulated, and the cursor
 * does not blink.
 */
#include "../sim.h"

#define START_SYNC	0xf8
#define START_READ	BIT(2)
#define START_DATA	BIT(1)

#define ROW_CELLS	40
#define SECOND_ROW	0x40
#define GLYPH_ROWS	8
#define CURSOR		BIT_ULL(SIM_DOTS)

/* An instruction is named by its highest set bit. */
enum { CLEAR, HOME, ENTRY_MODE, DISPLAY, SHIFT, FUNCTION, CGRAM_ADDRESS, DDRAM_ADDRESS };
/* Bits of data_mode, all clear after power-on */
enum { WRITES_SHIFT = 1, ADDRESS_FALLS = 2, ONE_ROW = 4 };
enum { STEP_FUNCTION, STEP_LIGHTS };

static const char *const startup[] = { "the function set", "display-on", NULL };

#define SERIAL_TIMING									\
	.clock = 500, .phase = 200, .setup = 100, .hold = 500, .deselected = 500,	\
	.power_off = 1000000

/* The chip needs 100 us after power-on; the Futaba module asks for this much. */
static const struct sim_timing timing = { SERIAL_TIMING, .after_power = 100000000 };
/* A public library quotes this wait from Noritake's application note. */
static const struct sim_timing cu_u_timing = { SERIAL_TIMING, .after_power = 260000000 };

static bool is_cu_u(const struct sim_tube *tube)
{
	return tube->chip->timing == &cu_u_timing;
}

static void set_bits(unsigned int *word, unsigned int bits, bool on)
{
	*word = on ? *word | bits : *word & ~bits;
}

static void go_home(struct sim_registers *regs)
{
	regs->address = 0;
	regs->shift = 0;
	regs->to_glyphs = false;
}

static void clear(struct sim_registers *regs)
{
	memset16(regs->bank[0].dcram, ' ', ROW_CELLS);
	memset16(regs->bank[1].dcram, ' ', ROW_CELLS);
	set_bits(&regs->data_mode, ADDRESS_FALLS, false);
	go_home(regs);
}

static void pt6314_reset(struct sim_tube *tube)
{
	clear(&tube->regs);
	tube->regs.duty = tube->chip->max_duty;
}

static u32 pt6314_gap(u8 command, unsigned int index)
{
	return 1000;
}

/* The first byte does not say. */
static bool pt6314_is_off(u8 command)
{
	return false;
}

/* A lone byte without the five start bits is taken to do nothing. */
static bool lacks_start_bits(u8 command)
{
	return (command & START_SYNC) != START_SYNC;
}

static void pt6314_command(struct sim_tube *tube, u8 command)
{
	if (lacks_start_bits(command) || command & (START_READ | BIT(0)))
		sim_unknown_command(tube, command);
	else
		sim_expect_data(tube, 1, 1);
}

/* The address counts cells through both rows, or the rows of all glyphs. */
static void step_address(struct sim_registers *regs, bool up)
{
	unsigned int size = regs->to_glyphs ? 8 * GLYPH_ROWS : 2 * ROW_CELLS;

	regs->address = (regs->address + (up ? 1 : size - 1)) % size;
}

static void shift_display(struct sim_registers *regs, bool left)
{
	regs->shift = (regs->shift + (left ? 1 : ROW_CELLS - 1)) % ROW_CELLS;
}

static void set_cell_address(struct sim_tube *tube, unsigned int address)
{
	struct sim_registers *regs = &tube->regs;
	bool one_row = regs->data_mode & ONE_ROW;

	if (one_row ? address >= 2 * ROW_CELLS : address % SECOND_ROW >= ROW_CELLS) {
		sim_violation(tube, "range", "there is no cell at address %02x", address);
		return;
	}
	regs->address = one_row ? address : address / SECOND_ROW * ROW_CELLS + address % SECOND_ROW;
	regs->to_glyphs = false;
}

static void set_function(struct sim_tube *tube, u8 instruction)
{
	sim_startup_step(tube, STEP_FUNCTION);
	set_bits(&tube->regs.data_mode, ONE_ROW, !(instruction & BIT(3)));
	if (is_cu_u(tube))
		tube->regs.bytes_due = 1;
	else
		tube->regs.duty = 3 - (instruction & 3);
}

static void take_instruction(struct sim_tube *tube, u8 instruction)
{
	struct sim_registers *regs = &tube->regs;

	regs->bytes_due = 0;
	switch (fls(instruction) - 1) {
	case CLEAR:
		clear(regs);
		break;
	case HOME:
		go_home(regs);
		break;
	case ENTRY_MODE:
		set_bits(&regs->data_mode, ADDRESS_FALLS, !(instruction & BIT(1)));
		set_bits(&regs->data_mode, WRITES_SHIFT, instruction & BIT(0));
		break;
	case DISPLAY:
		regs->lights = instruction & BIT(2) ? SIM_NORMAL : SIM_OFF;
		regs->cursor = instruction & (BIT(1) | BIT(0));
		if (regs->lights == SIM_NORMAL && regs->started)
			sim_startup_step(tube, STEP_LIGHTS);
		break;
	case SHIFT:
		if (instruction & BIT(3))
			shift_display(regs, !(instruction & BIT(2)));
		else
			step_address(regs, instruction & BIT(2));
		break;
	case FUNCTION:
		set_function(tube, instruction);
		break;
	case CGRAM_ADDRESS:
		regs->address = instruction & 0x3f;
		regs->to_glyphs = true;
		break;
	case DDRAM_ADDRESS:
		set_cell_address(tube, instruction & 0x7f);
		break;
	default:
		sim_unknown_command(tube, instruction);
	}
}

/*
 * The rows are kept as they came, to know which were ever written, and also as
 * columns like every other chip's. The cursor's row is bit 7 of those.
 */
static void write_glyph_row(struct sim_tube *tube, unsigned int address, u8 dots)
{
	unsigned int slot = address / GLYPH_ROWS, row = address % GLYPH_ROWS, i, column;
	u16 *columns = tube->regs.bank[0].cgram + slot * SIM_COLUMNS;
	u16 undefined = 0;

	tube->regs.ram[address] = dots;
	for (i = 0; i < GLYPH_ROWS; i++)
		undefined |= tube->regs.ram[slot * GLYPH_ROWS + i] & SIM_UNDEFINED;

	for (i = 0; i < SIM_COLUMNS; i++) {
		column = columns[i];
		set_bits(&column, BIT(row), dots & BIT(4 - i));
		sim_matrix_write_glyph(tube, 0, slot * SIM_COLUMNS + i, column);
		columns[i] |= undefined;
	}
}

static void take_data(struct sim_tube *tube, u8 byte)
{
	struct sim_registers *regs = &tube->regs;
	bool rises = !(regs->data_mode & ADDRESS_FALLS);

	if (regs->bytes_due) {
		regs->bytes_due = 0;
		regs->duty = 3 - (byte & 3);
		return;
	}

	if (regs->to_glyphs)
		write_glyph_row(tube, regs->address, byte);
	else
		regs->bank[regs->address / ROW_CELLS].dcram[regs->address % ROW_CELLS] = byte;
	if (!regs->to_glyphs && regs->data_mode & WRITES_SHIFT)
		shift_display(regs, rises);
	step_address(regs, rises);
}

static u8 pt6314_data(struct sim_tube *tube, u8 command, unsigned int index, u8 byte)
{
	if (command & START_DATA)
		take_data(tube, byte);
	else
		take_instruction(tube, byte);
	if (!tube->regs.started)
		sim_violation(tube, "start-up", "%02x %02x came before the function set", command,
			      byte);
	return 0xff;
}

static void pt6314_look(struct sim_tube *tube, unsigned int row, unsigned int grid,
			struct sim_cell *cell)
{
	const struct sim_registers *regs = &tube->regs;
	unsigned int address = (grid + regs->shift) % ROW_CELLS, i;
	u16 code = regs->bank[row].dcram[address];

	if (row && regs->data_mode & ONE_ROW)
		return;

	/* Codes 8 to 15 show the same glyphs as 0 to 7. */
	sim_matrix_draw(tube, 0, code, (u8)code < 16 ? code & 7 : -1, cell);
	for (i = 0; cell->slot >= 0 && i < SIM_COLUMNS; i++)
		if (regs->bank[0].cgram[cell->slot * SIM_COLUMNS + i] & BIT(7))
			cell->anodes |= CURSOR;
	if (regs->cursor && !regs->to_glyphs && regs->address == row * ROW_CELLS + address)
		cell->anodes |= CURSOR;
}

/* A shape that cannot be named with confidence has no character. */
static u32 japanese_rom(u8 code)
{
	switch (code) {
	case 0x10 ... 0x1f:
		return sim_nth_char("▎▍▋▊█����♪℃℉▼▶◀▲",
				    code - 0x10);
	case 0x5c:
		return 0xa5;
	case 0x7e ... 0x8f:
		return sim_nth_char("→←Ä�Åá��ÖöØøÜü\\≠~§", code - 0x7e);
	case 0x90 ... 0xa0:
		return sim_nth_char("Ææ£₧●○◆◇¦ÇΔ≤≥↵↑↓ ", code - 0x90);
	case 0xa1 ... 0xdf:
		return 0xff61 + code - 0xa1;
	case 0xe0 ... 0xef:
		return sim_nth_char("αäβεμσρ�√���¢�ñö", code - 0xe0);
	case 0xf0 ... 0xff:
		return sim_nth_char("��θ∞ΩüΣπ��千万円÷ █", code - 0xf0);
	default:
		return sim_ascii_rom(code);
	}
}

static u32 european_rom(u8 code)
{
	switch (code) {
	case 0x10 ... 0x1f:
		return sim_nth_char("▶◀“”��●↵↑↓→←≤≥▲▼",
				    code - 0x10);
	case 0x7f ... 0x8f:
		return sim_nth_char("⌂БДЖЗИЙЛПУЦЧШЩЪЫЭ", code - 0x7f);
	case 0x90 ... 0x9f:
		return sim_nth_char("α♪ΓπΣσ♫τ�ΘΩδ∞♥ε∩", code - 0x90);
	case 0xa0 ... 0xb8:
		return sim_nth_char("⏸¡¢£¤¥¦§ƒ©ª«ЮЯ®‘°±²³₧µ¶·ω",
				    code - 0xa0);
	case 0xd8:
		return 0x3a6;
	case 0xf8:
		return SIM_NO_CHAR;
	default:
		return code;
	}
}

#define FAMILY(_name, _rom, _timing, _shifts) (&(const struct sim_chip) {	\
	.name = (_name),							\
	.timing = (_timing),							\
	.startup = startup,							\
	.grids = 24,								\
	.rows = 2,								\
	.addresses = ROW_CELLS,							\
	.slots = 8,								\
	.max_duty = 3,								\
	.fixed_grids = true,							\
	.msb_first = true,							\
	.shared_slots = true,							\
	.noise_shifts = (_shifts),						\
	.rom = (_rom),								\
	.reset = pt6314_reset,							\
	.gap = pt6314_gap,							\
	.is_off = pt6314_is_off,						\
	.is_address = lacks_start_bits,						\
	.command = pt6314_command,						\
	.data = pt6314_data,							\
	.look = pt6314_look,							\
})

#define CHIP(name, rom)	FAMILY(name, rom, &timing, true)
#define CU_U		FAMILY("cu16029-uw1j", japanese_rom, &cu_u_timing, false)
#define TUBE(cells)	"cells=" #cells " rows=2 +display-height-chars=2"

const struct sim_panel sim_pt6314_panels[] = {
	{ "pt6314", CHIP("pt6314", japanese_rom), TUBE(20) },
	{ "pt6314-002", CHIP("pt6314", european_rom), TUBE(20), "+princeton,rom-mask=2" },
	{ "upd16314", CHIP("upd16314", japanese_rom), TUBE(20) },
	{ "upd16314-001", CHIP("upd16314", european_rom), TUBE(20), "+princeton,rom-mask=1" },
	{ "ht16514", CHIP("ht16514", japanese_rom), TUBE(20) },
	{ "samsung-20t202", CHIP("pt6314", japanese_rom), TUBE(20) },
	{ "futaba-m202md", CHIP("pt6314", japanese_rom), TUBE(20) },
	{ "newhaven-m0216md", CHIP("pt6314", japanese_rom), TUBE(16) },
	{ "noritake-cu16029", CU_U, TUBE(16) },
	{}
};
