// SPDX-License-Identifier: GPL-2.0-only
/*
 * Princeton PT6315, from its datasheet (v2.0). The PT6311 and PT6312 rest on
 * summaries of theirs, and are assumed to have its timing. Holtek's and NEC's
 * compatibles are the same chips under their own names.
 */
#include "../sim.h"

/* The top two bits of a command */
enum { MODE, DATA_SETTING, CONTROL, ADDRESS };
/* The low two bits of a data setting */
enum { WRITE_DISPLAY, WRITE_LEDS, READ_KEYS };
enum { STEP_DATA_SETTING, STEP_RAM, STEP_MODE, STEP_ON };

#define DATA_TARGET	GENMASK(1, 0)
#define DATA_FIXED	BIT(2)
#define DATA_TEST	BIT(3)
#define CONTROL_ON	BIT(3)
#define ADDRESS_BITS	GENMASK(5, 0)

static const char *const startup[] = {
	"the data setting", "the RAM", "the mode", "display-on", NULL
};

static const struct sim_timing timing = {
	.clock = 1000,
	.phase = 400,
	/* DOUT takes 400 ns to let go; the rest of a phase is assumed for the pull-up. */
	.read_clock = 2000,
	.hold = 1000,
	.deselected = 1000,
	.after_power = 200000000,
};

/**
 * struct relative - What sets a member of the family apart
 * @pins: Outputs to the tube. Grids take them from the last one down
 * @segments: The most of them that can be segments
 * @mode_bits: Of the mode command
 * @mode_offset: Added to those, it gives the grids
 * @least_grids: What a lower mode gives
 */
struct relative {
	u8 pins, segments, mode_bits, mode_offset, least_grids;
};

static unsigned int grids_of_mode(const struct sim_chip *chip, u8 command)
{
	const struct relative *relative = chip->variant;

	return clamp_t(unsigned int, (command & relative->mode_bits) + relative->mode_offset,
		       relative->least_grids, chip->grids);
}

static u32 pt6315_gap(u8 command, unsigned int index)
{
	bool reads = command >> 6 == DATA_SETTING && (command & DATA_TARGET) == READ_KEYS;

	return reads && index == 1 ? 1000 : 0;
}

static bool pt6315_is_off(u8 command)
{
	return command >> 6 == CONTROL && !(command & CONTROL_ON);
}

static bool pt6315_is_address(u8 command)
{
	return command >> 6 == ADDRESS;
}

static void set_mode(struct sim_tube *tube, u8 command)
{
	unsigned int grids = grids_of_mode(tube->chip, command);

	sim_startup_step(tube, STEP_MODE);
	if (grids == tube->regs.grids)
		return;

	tube->regs.grids = grids;
	tube->regs.lights = SIM_OFF;
	tube->regs.scanning = false;
}

static void set_data_mode(struct sim_tube *tube, u8 command)
{
	if (command & DATA_TEST)
		sim_violation(tube, "test-mode", "command %02x is for the factory", command);

	tube->regs.data_mode = command & (DATA_FIXED | DATA_TARGET);
	tube->regs.upset = false;
	switch (command & DATA_TARGET) {
	case WRITE_DISPLAY:
		sim_startup_step(tube, STEP_DATA_SETTING);
		break;
	case WRITE_LEDS:
		sim_expect_data(tube, 1, 1);
		break;
	case READ_KEYS:
		sim_expect_data(tube, 1, tube->chip->scan_lines * tube->chip->key_inputs / 8);
		tube->frame.answers = true;
		tube->count.key_reads++;
		break;
	default:
		sim_unknown_command(tube, command);
	}
}

static void set_control(struct sim_tube *tube, u8 command)
{
	tube->regs.duty = command & 7;
	tube->regs.lights = command & CONTROL_ON ? SIM_NORMAL : SIM_OFF;
	if (command & CONTROL_ON) {
		sim_startup_step(tube, STEP_ON);
		tube->regs.scanning = true;
	}
}

static void set_address(struct sim_tube *tube, u8 command)
{
	sim_startup_step(tube, STEP_RAM);
	sim_expect_data(tube, 0, UINT_MAX);
	if ((tube->regs.data_mode & DATA_TARGET) == WRITE_DISPLAY)
		return;

	if (!tube->regs.upset)
		sim_violation(tube, "data-setting", "%02x came with the LEDs or keys selected",
			      command);
	tube->frame.heard = false;
}

static void pt6315_command(struct sim_tube *tube, u8 command)
{
	static void (*const handlers[])(struct sim_tube *tube, u8 command) = {
		[MODE] = set_mode,
		[DATA_SETTING] = set_data_mode,
		[CONTROL] = set_control,
		[ADDRESS] = set_address,
	};

	handlers[command >> 6](tube, command);
}

static u8 pt6315_data(struct sim_tube *tube, u8 command, unsigned int index, u8 byte)
{
	struct sim_registers *regs = &tube->regs;
	unsigned int address;

	if (command >> 6 == ADDRESS) {
		address = (command & ADDRESS_BITS) + (regs->data_mode & DATA_FIXED ? 0 : index);
		if (sim_fits(tube, "the RAM", address, tube->chip->addresses))
			regs->ram[address] = byte;
	} else if ((command & DATA_TARGET) == WRITE_LEDS) {
		regs->leds = ~byte & (BIT(tube->chip->leds) - 1);
	} else {
		return regs->scanning ? tube->keys >> (8 * index) : 0;
	}
	return 0xff;
}

static void pt6315_look(struct sim_tube *tube, unsigned int row, unsigned int grid,
			struct sim_cell *cell)
{
	const u16 *ram = &tube->regs.ram[grid * (tube->chip->addresses / tube->chip->grids)];
	const struct relative *relative = tube->chip->variant;
	unsigned int i, pins;

	/* The pins that are not scanning grids drive segments. */
	pins = min_t(unsigned int, relative->pins - tube->regs.grids, relative->segments);
	for (i = 0; i < DIV_ROUND_UP(pins, 8); i++) {
		cell->anodes |= (u64)(u8)ram[i] << (8 * i);
		cell->undefined |= ram[i] & SIM_UNDEFINED;
	}
	cell->anodes &= BIT_ULL(pins) - 1;

	for (i = tube->regs.grids; i < tube->board.tube_grids; i++)
		if (cell->anodes & BIT_ULL(relative->pins - 1 - i))
			cell->held_grid = i;
}

#define PT6315_FAMILY			\
	.timing = &timing,		\
	.startup = startup,		\
	.max_duty = 7,			\
	.gap = pt6315_gap,		\
	.is_off = pt6315_is_off,	\
	.is_address = pt6315_is_address,\
	.command = pt6315_command,	\
	.data = pt6315_data,		\
	.look = pt6315_look

static const struct sim_chip pt6315 = {
	.name = "pt6315", .grids = 12, .addresses = 36,
	.scan_lines = 16, .key_inputs = 2, .leds = 4, PT6315_FAMILY,
	.variant = &(const struct relative){ 28, 24, 0x0f, 4, 4 },
};

static const struct sim_chip pt6311 = {
	.name = "pt6311", .grids = 16, .addresses = 48,
	.scan_lines = 12, .key_inputs = 4, .leds = 5, PT6315_FAMILY,
	.variant = &(const struct relative){ 28, 20, 0x0f, 1, 8 },
};

static const struct sim_chip pt6312 = {
	.name = "pt6312", .grids = 11, .addresses = 22,
	.scan_lines = 6, .key_inputs = 4, .leds = 4, PT6315_FAMILY,
	.variant = &(const struct relative){ 22, 16, 0x07, 4, 4 },
};

#define DVD27_SEGMENTS	"13,8,2,0,1,12,6,7,11,10,9,3,4,5"
#define PT6315_TUBE	"cells=8 segments=0-13", "+princeton,segment-bits=0-13"
#define PT6311_TUBE	"cells=12 segments=0-13", "+princeton,segment-bits=0-13"
#define PT6312_TUBE	"cells=6 segments=0-6", "+princeton,segment-bits=0-6"

/* Salvaged panels. dts/panels/ credits the source of each, and says what is unconfirmed. */
static const char bluesky[] =
	"described tube-grids=6 digit=0,7,8,11,13,12,9,10 digit=0,0,1,4,6,5,2,3\n"
	"digit=1,7,8,11,13,12,9,10 digit=1,0,1,4,6,5,2,3 repeat=2-4 digit=5,7,8,11,13,12,9,10\n"
	"digit=5,0,1,4,6,5,2,3 colon=5,2,7 colon=7,4,7\n"
	"icon=0,14,stroke-cell1 icon=1,14,stroke-cell3\n"
	"icon=2,8,all,mb,label-a,repeat,dvd,vcd,label-s\n"
	"icon=3,8,disc-5,disc-6,disc-1,disc-2,disc-3,disc-4\n"
	"icon=4,8,random,dolby-d,pause,play,,label-2r,label-1l,pbc icon=5,14,prog,angle";

static const char dvf3060[] =
	"described tube-grids=12 digit=10,1,5,12,14,13,6,8,7,2,3,4,11,10,9 repeat=9-1\n"
	"dot=2,9,15 dot=5,6,15 colon=6,5,15 colon=8,3,15\n"
	"icon=0,0,resume,rew2,rew1,ff1,ff2,intro,prog,pbc,audio,dvd,vcd,video,cd,mp3\n"
	"icon=1,0,sec icon=3,0,min icon=5,0,hour icon=6,0,track icon=7,0,chap icon=9,0,title\n"
	"icon=10,0,group icon=11,0,play,pause,lock,random,repeat,one,all,a-to,label-b";

static const char dvr220[] =
	"described tube-grids=12 digit=10,13,9,5,0,4,8,6,7,12,11,10,3,2,1 repeat=9-1\n"
	"icon=0,0,ntsc,mn,vps,over,ep,lp,sap,label-r-b,label-l,sp,auto,fine,label-disc,clock\n"
	"icon=0,14,,pdc icon=1,14,ch,label-s-b icon=2,14,label-r,label-w\n"
	"icon=3,14,cd,label-m-b icon=4,14,label-p,label-v icon=5,14,rem,label-h-b\n"
	"icon=6,14,head-forward-c,label-s icon=7,14,label2,label3 icon=8,14,pm,label-m\n"
	"icon=9,14,head-forward-b,colon icon=10,14,pl,label-h\n"
	"icon=11,0,play,arrow-reverse,rec-b,rec,arrow-forward,play-b,dvd,head-forward\n"
	"icon=11,8,head-reverse,hdd";

static const char bdp1590[] =
	"described tube-grids=7 digit=1,15,10,2,0,6,14,9,7,13,12,11,5,4,3 piece=center,8\n"
	"piece=tl,16 piece=tr,16 piece=bl,1 piece=br,1 repeat=2-6 colon=2,2,17 colon=4,4,17\n"
	"icon=0,1,pictogram-1,pictogram-2,pictogram-3,pictogram-4,pictogram-5,pictogram-6\n"
	"icon=0,7,pictogram-7,pictogram-8,pictogram-9,pictogram-10,pictogram-11,pictogram-12\n"
	"icon=0,13,pictogram-13,pictogram-14,pictogram-15,pictogram-16,discin,bd icon=1,18,dvd\n"
	"icon=2,18,cd icon=3,18,usb icon=4,18,hdmi icon=5,18,hd icon=6,18,label-24f";

static const char dvp630[] =
	"described tube-grids=7 digit=6,0,4,8,12,9,5,7,6,2,1,3,10,1,11 piece=center,14\n"
	"repeat=5-0 colon=3,4,13 colon=5,2,13";

static const char futaba_7bt317nk[] =
	"described tube-grids=7 digit=1,1,7,15,17,11,3,8,10,4,5,6,12,13,14 piece=center,9\n"
	"piece=tl,0 piece=tr,2 piece=bl,16 piece=bm,18 piece=br,19 repeat=2-6 colon=2,2,20\n"
	"colon=4,4,20 dot=4,5,20\n"
	"icon=0,0,pictogram-1,pictogram-2,pictogram-3,pictogram-4,pictogram-5,pictogram-6\n"
	"icon=0,6,pictogram-7,pictogram-8,pictogram-9,rec,clock,label-3d,wifi";

const struct sim_panel sim_pt6315_panels[] = {
	{ "pt6315", &pt6315, PT6315_TUBE },
	{ "pt6311", &pt6311, PT6311_TUBE },
	{ "pt6312", &pt6312, PT6312_TUBE },
	{ "ht16515", &pt6315, PT6315_TUBE " driver=ht16515" },
	{ "ht16511", &pt6311, PT6311_TUBE " driver=ht16511" },
	{ "ht16512", &pt6312, PT6312_TUBE " driver=ht16512" },
	{ "upd16311", &pt6311, PT6311_TUBE " driver=upd16311" },
	{ "upd16312", &pt6312, PT6312_TUBE " driver=upd16312" },
	{ "dvd27", &pt6315, "cells=10 grids=9-0 colons=2,14,4,14 segments=" DVD27_SEGMENTS,
	  "+princeton,reversed +princeton,num-grids=10 +princeton,segment-bits=" DVD27_SEGMENTS
	  " +princeton,colon-segments=2,14,4,14" },
	{ "bluesky", &pt6312, bluesky },
	{ "dvf3060", &pt6311, dvf3060,
	  "+linux,keymap=0x200cf,0x300a1,0x10000a3,0x10100a5,0x10200d0,0x10300a8,0x30300a6" },
	{ "dvr220", &pt6315, dvr220 },
	{ "bdp1590", &pt6315, bdp1590 },
	{ "dvp630", &pt6312, dvp630 },
	{ "7bt317nk", &pt6315, futaba_7bt317nk },
	{}
};
