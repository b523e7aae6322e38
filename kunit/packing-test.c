// SPDX-License-Identifier: GPL-2.0-only
/* Every command of every SPI chip, against the bit tables of its datasheet. */

#include "chip.h"

#include "chips/pt6302-masks.h"
#include "render/rom.c"
#include "text/unicode.c"

#define PT6302	"vfd-pt6302", "pt6302"
#define PT6301	"vfd-pt6301", "pt6301"
#define PT6315	"vfd-pt6315", "pt6315"
#define PT6311	"vfd-pt6315", "pt6311"
#define PT6312	"vfd-pt6315", "pt6312"
#define FUTABA	"vfd-futaba", "8-md-06inkm"
#define SD13	"vfd-futaba", "16-sd-13gink"
#define HCS	"vfd-hcs12ss59t", "hcs-12ss59t"
#define PT6314	"vfd-pt6314", "pt6314"
#define CU_U	"vfd-pt6314", "cu16029-uw1j"
#define M66004	"vfd-m66004", "m66004"

/*
 * A row of a bit table, in the order of the wire, with a space between bytes.
 * The bits of @field go where the row has an x.
 */
static struct vfd_command from_bit_table(const char *row, unsigned int field, bool msb_first)
{
	unsigned int bit = 0, used = 0, width = 0, value;
	struct vfd_command command = { };
	const char *at;

	for (at = row; *at; at++)
		width += *at == 'x';

	for (at = row; *at; at++) {
		if (*at == ' ')
			continue;
		value = *at == '1';
		if (*at == 'x') {
			value = field >> (msb_first ? width - 1 - used : used) & 1;
			used++;
		}
		command.bytes[bit / 8] |= value << (msb_first ? 7 - bit % 8 : bit % 8);
		bit++;
	}
	command.len = bit / 8;

	return command;
}

/* The values from @first to @last are packed as @field, then one more each time. */
struct command_case {
	const char *name;
	const char *module;
	const char *chip;
	enum vfd_part part;
	const char *bits;
	unsigned int first;
	unsigned int last;
	unsigned int field;
	enum vfd_lights lights;
};

static const struct command_case register_cases[] = {
	{ "PT6302 ports", PT6302, VFD_PART_PORTS, "xx000010", 0, 3 },
	{ "PT6302 duty", PT6302, VFD_PART_DUTY, "xxx01010", 0, 7 },
	{ "PT6302 9 to 15 grids", PT6302, VFD_PART_GRIDS, "xxx00110", 9, 15, 1 },
	{ "PT6302 16 grids", PT6302, VFD_PART_GRIDS, "00000110", 16, 16 },
	{ "PT6302 8 grids are 9", PT6302, VFD_PART_GRIDS, "10000110", 8, 8 },
	{ "PT6302 1 grid is 9", PT6302, VFD_PART_GRIDS, "10000110", 1, 1 },
	{ "PT6302 lights normal", PT6302, VFD_PART_LIGHTS, "00001110" },
	{ "PT6302 lights off", PT6302, VFD_PART_LIGHTS, "10001110", .lights = VFD_LIGHTS_OFF },
	{ "PT6302 lights all", PT6302, VFD_PART_LIGHTS, "01001110", .lights = VFD_LIGHTS_ALL },

	/* The PT6301's are the driver's own assumptions, not a datasheet's. */
	{ "PT6301 duty", PT6301, VFD_PART_DUTY, "xx001010 xxxxxxxx", 0, 960 },
	{ "PT6301 grids are left alone", PT6301, VFD_PART_GRIDS, "", 1, 20 },
	{ "PT6301 lights normal", PT6301, VFD_PART_LIGHTS, "00001110" },
	{ "PT6301 lights off", PT6301, VFD_PART_LIGHTS, "10001110", .lights = VFD_LIGHTS_OFF },
	{ "PT6301 lights all", PT6301, VFD_PART_LIGHTS, "01001110", .lights = VFD_LIGHTS_ALL },

	{ "PT6315 mode", PT6315, VFD_PART_GRIDS, "xxxx0000", 4, 12 },
	{ "PT6315 3 grids are 4", PT6315, VFD_PART_GRIDS, "00000000", 3, 3 },
	{ "PT6315 data to RAM", PT6315, VFD_PART_ACCESS, "00000010" },
	{ "PT6315 no LED", PT6315, VFD_PART_PORTS, "10000010 11110000" },
	{ "PT6315 LEDs 0 and 1", PT6315, VFD_PART_PORTS, "10000010 00110000", 3, 3 },
	{ "PT6315 display on", PT6315, VFD_PART_LIGHTS, "xxx10001", 0, 7 },
	{ "PT6315 display off", PT6315, VFD_PART_LIGHTS, "xxx00001", 0, 7, 0, VFD_LIGHTS_OFF },
	{ "PT6311 mode", PT6311, VFD_PART_GRIDS, "xxxx0000", 8, 16, 7 },
	{ "PT6311 7 grids are 8", PT6311, VFD_PART_GRIDS, "11100000", 7, 7 },
	{ "PT6311 LED 0 of five", PT6311, VFD_PART_PORTS, "10000010 01111000", 1, 1 },
	{ "PT6312 mode", PT6312, VFD_PART_GRIDS, "xxx00000", 4, 11 },
	{ "PT6312 LED 3", PT6312, VFD_PART_PORTS, "10000010 11100000", 8, 8 },

	{ "Futaba always 8 grids", FUTABA, VFD_PART_GRIDS, "00000111 11100000", 1, 8 },
	{ "Futaba brightness", FUTABA, VFD_PART_DUTY, "00100111 xxxxxxxx", 0, 240 },
	{ "Futaba run", FUTABA, VFD_PART_ACCESS, "00110111" },
	{ "Futaba lights normal", FUTABA, VFD_PART_LIGHTS, "00010111" },
	{ "Futaba lights off", FUTABA, VFD_PART_LIGHTS, "01010111", .lights = VFD_LIGHTS_OFF },
	{ "Futaba never all on", FUTABA, VFD_PART_LIGHTS, "01010111", .lights = VFD_LIGHTS_ALL },
	{ "16-SD always 16 grids", SD13, VFD_PART_GRIDS, "00000111 11110000", 1, 16 },
	{ "16-SD brightness", SD13, VFD_PART_DUTY, "00100111 xxxxxxxx", 0, 240 },
	{ "16-SD never all on", SD13, VFD_PART_LIGHTS, "01010111", .lights = VFD_LIGHTS_ALL },

	/* The Samsung's are two libraries', not a datasheet's. */
	{ "Samsung always 12 digits", HCS, VFD_PART_GRIDS, "00110110", 1, 12 },
	{ "Samsung duty from 1", HCS, VFD_PART_DUTY, "xxxx1010", 0, 14, 1 },
	{ "Samsung lights normal", HCS, VFD_PART_LIGHTS, "00001110" },
	{ "Samsung lights off", HCS, VFD_PART_LIGHTS, "10001110", .lights = VFD_LIGHTS_OFF },
	{ "Samsung lights all", HCS, VFD_PART_LIGHTS, "01001110", .lights = VFD_LIGHTS_ALL },

	{ "PT6314 at 25%", PT6314, VFD_PART_DUTY, "11111000 00111011", 0, 0 },
	{ "PT6314 at 50%", PT6314, VFD_PART_DUTY, "11111000 00111010", 1, 1 },
	{ "PT6314 at 75%", PT6314, VFD_PART_DUTY, "11111000 00111001", 2, 2 },
	{ "PT6314 at 100%", PT6314, VFD_PART_DUTY, "11111000 00111000", 3, 3 },
	{ "PT6314 entry mode, home", PT6314, VFD_PART_ACCESS,
	  "11111000 00000110 11111000 00000010" },
	{ "PT6314 display on", PT6314, VFD_PART_LIGHTS, "11111000 00001100" },
	{ "PT6314 function, display off", PT6314, VFD_PART_LIGHTS,
	  "11111000 00111011 11111000 00001000", .lights = VFD_LIGHTS_OFF },
	{ "CU-U at 25%", CU_U, VFD_PART_DUTY, "11111000 00111000 11111010 00000011", 0, 0 },
	{ "CU-U at 100%", CU_U, VFD_PART_DUTY, "11111000 00111000 11111010 00000000", 3, 3 },
	{ "CU-U entry mode", CU_U, VFD_PART_ACCESS, "11111000 00000110" },
	{ "CU-U display on", CU_U, VFD_PART_LIGHTS, "11111000 00001100" },
	{ "CU-U function, display off", CU_U, VFD_PART_LIGHTS,
	  "11111000 00111000 11111010 00000011 11111000 00001000", .lights = VFD_LIGHTS_OFF },

	{ "M66004 length", M66004, VFD_PART_GRIDS, "00000111", 1, 16 },
	{ "M66004 dimmer and period", M66004, VFD_PART_DUTY, "00001xxx 11110110", 0, 7 },
	{ "M66004 ports", M66004, VFD_PART_PORTS, "111110xx", 0, 3 },
	{ "M66004 lights normal", M66004, VFD_PART_LIGHTS, "11110001" },
	{ "M66004 lights off", M66004, VFD_PART_LIGHTS, "11110000", .lights = VFD_LIGHTS_OFF },
	{ "M66004 lights all", M66004, VFD_PART_LIGHTS, "11110011", .lights = VFD_LIGHTS_ALL },
};

KUNIT_ARRAY_PARAM_DESC(register, register_cases, name);

static void register_command_has_these_bits(struct kunit *test)
{
	const struct command_case *c = test->param_value;
	const struct vfd_spi_chip *chip = find_chip(test, c->module, c->chip);
	const struct vfd_protocol *protocol = &chip->protocol;
	unsigned int value;

	for (value = c->first; value <= c->last; value++) {
		struct vfd_settings settings = { value, value, value, c->lights };
		struct vfd_command got = protocol->pack(protocol, c->part, &settings);
		struct vfd_command want = from_bit_table(c->bits, c->field + value - c->first,
							 chip->msb_first);

		KUNIT_ASSERT_MEMEQ_MSG(test, &got, &want, sizeof(want), "value %u", value);
	}
}

#define FIVE_COLUMNS	"10000000 00000000 00000000 00000000 00000010"

/* A 1 goes to each address in turn; a glyph gets dots C0 and C34. */
static const struct command_case ram_cases[] = {
	{ "PT6302 DCRAM", PT6302, VFD_PART_CODES, "xxxx1000 10000000", 0, 15 },
	{ "PT6302 CGRAM", PT6302, VFD_PART_GLYPHS, "xxx00100 " FIVE_COLUMNS, 0, 7 },
	{ "PT6302 ADRAM", PT6302, VFD_PART_EXTRA, "xxxx1100 10000000", 0, 15 },
	{ "PT6301 DCRAM", PT6301, VFD_PART_CODES, "00001000 10000000" },
	{ "PT6301 CGRAM", PT6301, VFD_PART_GLYPHS, "00000100 " FIVE_COLUMNS },
	{ "PT6301 ADRAM", PT6301, VFD_PART_EXTRA, "00001100 10000000" },
	{ "PT6315 RAM", PT6315, VFD_PART_CODES, "xxxxxx11 10000000", 0, 35 },
	{ "PT6311 RAM", PT6311, VFD_PART_CODES, "xxxxxx11 10000000", 0, 47 },
	{ "PT6312 RAM", PT6312, VFD_PART_CODES, "xxxxx011 10000000", 0, 21 },
	{ "Futaba DCRAM", FUTABA, VFD_PART_CODES, "xxxxx100 10000000", 0, 7 },
	{ "Futaba CGRAM", FUTABA, VFD_PART_GLYPHS, "xxx00010 " FIVE_COLUMNS, 0, 7 },
	{ "16-SD DCRAM", SD13, VFD_PART_CODES, "xxxxx100 10000000", 0, 15 },
	{ "16-SD CGRAM", SD13, VFD_PART_GLYPHS, "xxx00010 " FIVE_COLUMNS, 0, 7 },
	{ "16-SD ADRAM", SD13, VFD_PART_EXTRA, "xxxxx110 10000000", 0, 15 },
	{ "Samsung DCRAM", HCS, VFD_PART_CODES, "xxxx1000 10000000", 0, 11 },
};

KUNIT_ARRAY_PARAM_DESC(ram, ram_cases, name);

static void set_ram(struct vfd_row_image *row, enum vfd_part part, unsigned int address)
{
	if (part == VFD_PART_CODES) {
		row->ram.codes[address] = 1;
	} else if (part == VFD_PART_EXTRA) {
		row->ram.extra[address] = 1;
	} else {
		row->ram.glyphs[address][0] = BIT(0);
		row->ram.glyphs[address][4] = BIT(6);
		row->needed |= BIT(address);
	}
}

static struct vfd_spi *running_chip(struct kunit *test, const char *module, const char *name)
{
	struct vfd_spi *bus = new_chip(test, module, name);

	memset(bus->image.row[0].ram.codes, ' ', VFD_MAX_CODES);
	memset(bus->image.row[1].ram.codes, ' ', VFD_MAX_CODES);
	flush(test, bus);

	return bus;
}

static void ram_command_has_these_bits(struct kunit *test)
{
	const struct command_case *c = test->param_value;
	struct vfd_spi *bus = running_chip(test, c->module, c->chip);
	struct vfd_frame frame;
	unsigned int address;

	for (address = c->first; address <= c->last; address++) {
		struct vfd_command want = from_bit_table(c->bits, address, false);

		set_ram(&bus->image.row[0], c->part, address);
		KUNIT_ASSERT_TRUE(test, send_next(bus, &frame));
		KUNIT_ASSERT_EQ(test, frame.len, want.len);
		KUNIT_ASSERT_MEMEQ(test, frame.bytes, want.bytes, want.len);
		KUNIT_ASSERT_FALSE(test, send_next(bus, &frame));
	}
}

static void pt6301_row_b_starts_at_zero_and_stops_at_the_change(struct kunit *test)
{
	struct vfd_spi *bus = running_chip(test, PT6301);

	set_ram(&bus->image.row[1], VFD_PART_CODES, 2);
	set_ram(&bus->image.row[1], VFD_PART_GLYPHS, 1);
	set_ram(&bus->image.row[1], VFD_PART_EXTRA, 1);

	KUNIT_EXPECT_STREQ(test, flush(test, bus),
			   "a0 00 00 00 00 00 01 00 00 00 40,90 20 20 01,b0 00 01");
}

static void pt6315_repeats_what_other_commands_undo(struct kunit *test)
{
	struct vfd_spi *bus = running_chip(test, PT6315);

	bus->image.settings.grids = 10;
	KUNIT_EXPECT_STREQ(test, flush(test, bus), "06,88");
	bus->image.settings.ports = 1;
	KUNIT_EXPECT_STREQ(test, flush(test, bus), "41 0e");
	set_ram(&bus->image.row[0], VFD_PART_CODES, 3);
	KUNIT_EXPECT_STREQ(test, flush(test, bus), "40,c3 01");
}

static void samsung_takes_one_glyph_of_two_bytes_in_a_frame(struct kunit *test)
{
	struct vfd_spi *bus = running_chip(test, HCS);
	struct vfd_row_image *row = &bus->image.row[0];

	memcpy(row->ram.glyphs[14], "\x01\x80", 2);
	memcpy(row->ram.glyphs[15], "\x02\x40", 2);
	row->needed = BIT(14) | BIT(15);
	row->ram.codes[11] = 15;

	KUNIT_EXPECT_STREQ(test, flush(test, bus), "2e 01 80,2f 02 40,1b 0f");
}

static void pt6314_addresses_each_row(struct kunit *test)
{
	struct vfd_spi *bus = running_chip(test, PT6314);
	u8 *codes = bus->image.row[0].ram.codes;

	codes[3] = 'A';
	codes[VFD_MAX_GRIDS + 23] = 'B';
	KUNIT_EXPECT_STREQ(test, flush(test, bus), "f8 83 fa 41,f8 d7 fa 42");
	codes[23] = 'C';
	codes[VFD_MAX_GRIDS] = 'D';
	KUNIT_EXPECT_STREQ(test, flush(test, bus), "f8 97 fa 43 f8 c0 fa 44");
}

/* These are patterns 1 and 2 of the datasheet's table. */
#define P_ROWS	"fa 1f fa 11 fa 11 fa 1f fa 10 fa 10 fa 10 fa 00"
#define T_ROWS	"fa 1f fa 04 fa 04 fa 04 fa 04 fa 04 fa 04 fa 00"

static void pt6314_takes_glyphs_by_rows(struct kunit *test)
{
	struct vfd_spi *bus = running_chip(test, PT6314);
	struct vfd_row_image *row = &bus->image.row[0];

	memcpy(row->ram.glyphs[6], "\x7f\x09\x09\x09\x0f", VFD_GLYPH_COLS);
	memcpy(row->ram.glyphs[7], "\x01\x01\x7f\x01\x01", VFD_GLYPH_COLS);
	row->needed = BIT(6) | BIT(7);

	KUNIT_EXPECT_STREQ(test, flush(test, bus), "f8 70 " P_ROWS " " T_ROWS);
}

/* These are the datasheet's examples: an F, and five characters across the wrap. */
static void m66004_packs_glyphs_text_and_cursors(struct kunit *test)
{
	struct vfd_spi *bus = running_chip(test, M66004);
	struct vfd_row_image *row = &bus->image.row[0];

	memcpy(row->ram.glyphs[0], "\x7f\x09\x09\x09\x01", VFD_GLYPH_COLS);
	set_ram(row, VFD_PART_GLYPHS, 15);
	row->needed |= BIT(0);
	KUNIT_EXPECT_STREQ(test, flush(test, bus), "fc 00 fe 90 90 90 80,fc 0f 80 00 00 00 02");

	memset(row->ram.codes + 13, 'A', 3);
	memset(row->ram.codes, 'A', 2);
	KUNIT_EXPECT_STREQ(test, flush(test, bus), "ed 41 41 41 41 41");

	row->ram.codes[7] = 0;
	row->ram.codes[8] = 15;
	row->ram.extra[8] = 1;
	KUNIT_EXPECT_STREQ(test, flush(test, bus), "e7 90 9f,18");
	row->ram.extra[8] = 0;
	KUNIT_EXPECT_STREQ(test, flush(test, bus), "88");
}

static void m66004_has_no_character_that_is_a_command(struct kunit *test)
{
	const struct vfd_rom_run *rom = find_chip(test, M66004)->rom;
	u32 ch;
	u8 code;

	for (ch = 0; ch <= U16_MAX; ch++) {
		code = vfd_rom_nearest(rom, ch);
		if ((code < 0x20 || code > 0x7f) && (code < 0xa0 || code > 0xdf))
			KUNIT_FAIL(test, "U+%04X is sent as %02x", ch, code);
	}
}

#define DATA_12		" fa 00 fa 00 fa 00 fa 00 fa 00 fa 00 fa 00 fa 00 fa 00 fa 00 fa 00 fa 00"
#define CODES_90	" 90 90 90 90 90 90 90 90 90 90 90 90 90 90 90 90"
#define NO_CURSORS	"80 81 82 83 84 85 86 87 88 89 8a 8b 8c 8d 8e 8f"
#define ZEROS_16	" 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00"
#define ZEROS_20	" 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00"

static const struct start_case {
	const char *name;
	const char *module;
	const char *chip;
	const char *frames;
} start_cases[] = {
	{ "PT6302", PT6302, "40,61,50,10" ZEROS_16 ",30" ZEROS_16 ",70" },
	{ "PT6301", PT6301,
	  "50 00,10" ZEROS_20 ",90" ZEROS_20 ",30" ZEROS_20 ",b0" ZEROS_20 ",70" },
	{ "PT6315", PT6315, "41 0f,40,c0" ZEROS_16 ZEROS_20 ",00,88" },
	{ "PT6311", PT6311, "41 1f,40,c0" ZEROS_16 ZEROS_16 ZEROS_16 ",07,88" },
	{ "PT6312", PT6312, "41 0f,40,c0" ZEROS_20 " 00 00,00,88" },
	{ "Futaba", FUTABA, "ec,e0 07,e4 00,20 00 00 00 00 00 00 00 00,e8" },
	{ "16-SD", SD13, "ec,e0 0f,e4 00,20" ZEROS_16 ",60" ZEROS_16 ",e8" },
	{ "Samsung", HCS, "6c,51,10 00 00 00 00 00 00 00 00 00 00 00 00,70" },
	{ "PT6314", PT6314,
	  "f8 3b,f8 06 f8 02,f8 80" DATA_12 DATA_12 " f8 c0" DATA_12 DATA_12 ",f8 0c" },
	{ "CU-U", CU_U,
	  "f8 38 fa 03,f8 06,f8 80" DATA_12 DATA_12 " f8 c0" DATA_12 DATA_12 ",f8 0c" },
	{ "M66004", M66004, "f5 f5 f5 f5 f5 f5 f5,f8,07,08 f6,e0" CODES_90 "," NO_CURSORS ",f1" },
};

KUNIT_ARRAY_PARAM_DESC(start, start_cases, name);

static void start_up_and_refresh_send_all_in_order(struct kunit *test)
{
	const struct start_case *c = test->param_value;
	struct vfd_spi *bus = new_chip(test, c->module, c->chip);

	KUNIT_EXPECT_STREQ(test, flush(test, bus), c->frames);
	KUNIT_EXPECT_STREQ(test, flush(test, bus), "");
	vfd_shadow_forget(&bus->shadow);
	KUNIT_EXPECT_STREQ(test, flush(test, bus), c->frames);
}

static const struct rom_case {
	const char *name;
	const char *module;
	const char *chip;
	u32 ch;
	int code;
} rom_cases[] = {
	{ "PT6302 backslash", PT6302, '\\', 0x5c },
	{ "PT6302 first katakana", PT6302, 0xff68, 0x08 },
	{ "PT6302 katakana before the break", PT6302, 0xff7f, 0x1f },
	{ "PT6302 katakana after the break", PT6302, 0xff80, 0x80 },
	{ "PT6302 full-width katakana", PT6302, 0x30a2, 0x11 },
	{ "PT6302 full block", PT6302, 0x2588, 0x7f },
	{ "PT6302 note", PT6302, 0x266a, 0xa8 },
	{ "PT6302 degree", PT6302, 0xb0, 0xb0 },
	{ "PT6302 y with diaeresis", PT6302, 0xff, 0xff },
	{ "PT6302 Cyrillic A", PT6302, 0x410, 'A' },
	{ "PT6302 has no r with caron", PT6302, 0x159, -ENOENT },
	{ "PT6301 is trusted with ASCII only", PT6301, 0xb0, -ENOENT },
	{ "Futaba C with cedilla", FUTABA, 0xc7, 0x80 },
	{ "Futaba n with tilde", FUTABA, 0xf1, 0xa4 },
	{ "Futaba degree", FUTABA, 0xb0, 0xef },
	{ "Futaba has no r with caron", FUTABA, 0x159, -ENOENT },
	{ "16-SD Cyrillic BE", SD13, 0x411, 0x08 },
	{ "16-SD Cyrillic YA", SD13, 0x42f, 0x1c },
	{ "16-SD Cyrillic ya", SD13, 0x44f, 0x97 },
	{ "16-SD full block", SD13, 0x2588, 0x9f },
	{ "16-SD degree", SD13, 0xb0, 0xb0 },
	{ "Samsung at sign", HCS, '@', 0x10 },
	{ "Samsung space", HCS, ' ', 0x30 },
	{ "Samsung question mark", HCS, '?', 0x4f },
	{ "Samsung comma is blank", HCS, ',', -ENOENT },
	{ "Samsung full stop is blank", HCS, '.', -ENOENT },
	{ "Samsung has no lower case", HCS, 'a', -ENOENT },
	{ "PT6314 yen", PT6314, 0xa5, 0x5c },
	{ "PT6314 backslash", PT6314, '\\', 0x8c },
	{ "PT6314 tilde", PT6314, '~', 0x8e },
	{ "PT6314 right arrow", PT6314, 0x2192, 0x7e },
	{ "PT6314 full block", PT6314, 0x2588, 0xff },
	{ "M66004 yen", M66004, 0xa5, 0x5c },
	{ "M66004 has no tilde", M66004, '~', -ENOENT },
	{ "M66004 long-vowel mark", M66004, 0xff70, 0xb0 },
};

KUNIT_ARRAY_PARAM_DESC(rom, rom_cases, name);

static void rom_has_this_code(struct kunit *test)
{
	const struct rom_case *c = test->param_value;

	KUNIT_EXPECT_EQ(test, vfd_rom_find(find_chip(test, c->module, c->chip)->rom, c->ch),
			c->code);
}

static const struct mask_case {
	const char *name;
	unsigned int mask;
	u32 ch;
	int code;
} mask_cases[] = {
	{ "-002 has no backslash", 2, '\\', -ENOENT },
	{ "-002 has no tilde", 2, '~', -ENOENT },
	{ "-002 yen", 2, 0xa5, 0x5c },
	{ "-002 katakana a", 2, 0xff71, 0xb1 },
	{ "-002 has a blank for the long-vowel mark", 2, 0xff70, -ENOENT },
	{ "-003 space", 3, ' ', 0x10 },
	{ "-003 A", 3, 'A', 0x31 },
	{ "-003 backslash", 3, '\\', 0x90 },
	{ "-003 katakana a", 3, 0xff71, 0xa1 },
	{ "-005 tilde", 5, '~', 0x7e },
	{ "-005 degree", 5, 0xb0, 0xf8 },
	{ "-005 full block", 5, 0x2588, 0xdb },
	{ "-006 has no at sign", 6, '@', -ENOENT },
	{ "-006 has no degree", 6, 0xb0, -ENOENT },
	{ "-007 dollar", 7, '$', 0xab },
	{ "-007 has no backquote", 7, '`', -ENOENT },
	{ "-007 has no tilde", 7, '~', -ENOENT },
};

KUNIT_ARRAY_PARAM_DESC(mask, mask_cases, name);

static void pt6302_mask_has_this_code(struct kunit *test)
{
	const struct mask_case *c = test->param_value;

	KUNIT_EXPECT_EQ(test, vfd_rom_find(pt6302_masks[c->mask], c->ch), c->code);
}

static struct kunit_case packing_tests[] = {
	KUNIT_CASE_PARAM(register_command_has_these_bits, register_gen_params),
	KUNIT_CASE_PARAM(ram_command_has_these_bits, ram_gen_params),
	KUNIT_CASE(pt6301_row_b_starts_at_zero_and_stops_at_the_change),
	KUNIT_CASE(pt6315_repeats_what_other_commands_undo),
	KUNIT_CASE(samsung_takes_one_glyph_of_two_bytes_in_a_frame),
	KUNIT_CASE(pt6314_addresses_each_row),
	KUNIT_CASE(pt6314_takes_glyphs_by_rows),
	KUNIT_CASE(m66004_packs_glyphs_text_and_cursors),
	KUNIT_CASE(m66004_has_no_character_that_is_a_command),
	KUNIT_CASE_PARAM(start_up_and_refresh_send_all_in_order, start_gen_params),
	KUNIT_CASE_PARAM(rom_has_this_code, rom_gen_params),
	KUNIT_CASE_PARAM(pt6302_mask_has_this_code, mask_gen_params),
	{ }
};

static struct kunit_suite packing_suite = {
	.name = "vfd-packing",
	.test_cases = packing_tests,
};

kunit_test_suite(packing_suite);

MODULE_DESCRIPTION("KUnit tests of the VFD chips' commands");
MODULE_LICENSE("GPL");
