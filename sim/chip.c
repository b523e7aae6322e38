// SPDX-License-Identifier: GPL-2.0-only
/* What all the chips do alike: power, reset, the start-up order and the shape of a frame. */
#include <linux/ktime.h>
#include <linux/random.h>

#include "sim.h"

const char *const sim_pin_names[SIM_PINS] = { "reset", "vdd", "vdisp" };

void sim_violation(struct sim_tube *tube, const char *rule, const char *fmt, ...)
{
	char line[160];
	va_list args;
	int length;

	length = scnprintf(line, sizeof(line), "%s: ", rule);
	va_start(args, fmt);
	vscnprintf(line + length, sizeof(line) - length, fmt, args);
	va_end(args);

	tube->count.violations++;
	sim_log_add(&tube->violations, "%s\n", line);
	sim_record_violation(tube->board.name, line);
}

bool sim_too_short(struct sim_tube *tube, const char *rule, const char *what, u64 ns, u64 least)
{
	if (ns >= least)
		return false;

	sim_violation(tube, rule, "%s was %llu ns; the chip needs %llu", what, ns, least);
	return true;
}

static u64 slowed(const struct sim_tube *tube, u32 ns)
{
	return (u64)ns * tube->board.slow;
}

static unsigned int random_below(struct sim_tube *tube, unsigned int limit)
{
	return prandom_u32_state(&tube->random) % limit;
}

static void fill(struct sim_tube *tube, u16 *ram, size_t words, u16 flags)
{
	while (words--)
		*ram++ = random_below(tube, 256) | flags;
}

static void fill_ram(struct sim_tube *tube, u16 flags)
{
	struct sim_bank *bank;

	for (bank = tube->regs.bank; bank < tube->regs.bank + SIM_ROWS; bank++) {
		fill(tube, bank->dcram, ARRAY_SIZE(bank->dcram), flags);
		fill(tube, bank->adram, ARRAY_SIZE(bank->adram), flags);
		fill(tube, bank->cgram, ARRAY_SIZE(bank->cgram), flags);
	}
	fill(tube, tube->regs.ram, ARRAY_SIZE(tube->regs.ram), flags);
}

static void reset(struct sim_tube *tube)
{
	memset(&tube->regs, 0, sizeof(tube->regs));
	tube->regs.grids = tube->chip->grids;
	tube->regs.leds = BIT(tube->chip->leds) - 1;
	fill_ram(tube, SIM_UNDEFINED);
	if (tube->chip->reset)
		tube->chip->reset(tube);
}

static bool has_reset_line(const struct sim_tube *tube)
{
	return tube->chip->timing->reset && tube->board.wiring[SIM_RESET];
}

void sim_chip_power_cycle(struct sim_tube *tube)
{
	reset(tube);
	tube->power.wants_reset = has_reset_line(tube);
	sim_glass_update(tube);
}

/* The driver cannot know of a brownout or a scramble, so what follows is not held against it. */
static void excuse(struct sim_tube *tube)
{
	fill_ram(tube, 0);
	tube->regs.started = UINT_MAX;
	tube->regs.upset = true;
}

void sim_chip_brownout(struct sim_tube *tube)
{
	reset(tube);
	excuse(tube);
	sim_glass_update(tube);
}

void sim_chip_scramble(struct sim_tube *tube)
{
	const struct sim_chip *chip = tube->chip;
	struct sim_registers *regs = &tube->regs;

	excuse(tube);
	regs->lights = random_below(tube, chip->rows ? SIM_ALL + 1 : SIM_NORMAL + 1);
	regs->duty = random_below(tube, chip->max_duty + 1);
	regs->leds = random_below(tube, BIT(chip->leds));
	regs->data_mode = random_below(tube, 8);
	regs->ports = chip == &sim_pt6302 ? random_below(tube, 4) : 0;
	regs->standby = chip == &sim_futaba && random_below(tube, 2);
	/* No known command would put the PT6301's count right again. */
	if (chip != &sim_pt6301)
		regs->grids = chip->grids - random_below(tube, 4);
	sim_glass_update(tube);
}

static void set_reset(struct sim_tube *tube, bool held, u64 now)
{
	const struct sim_timing *timing = tube->chip->timing;
	struct sim_power *power = &tube->power;
	u64 pulse = now - max(power->since[SIM_RESET], power->since[SIM_VDD]);

	if (!timing->reset || !power->level[SIM_VDD])
		return;

	reset(tube);
	if (held)
		return;

	if (power->wants_reset)
		sim_too_short(tube, "reset", "the reset pulse after power-on", pulse,
			      slowed(tube, timing->first_reset));
	else
		sim_too_short(tube, "reset", "the reset pulse", pulse, slowed(tube, timing->reset));
	power->wants_reset = false;
	power->ready_at = now + slowed(tube, timing->after_reset);
	power->resets++;
}

static void set_vdd(struct sim_tube *tube, bool on, u64 now)
{
	const struct sim_timing *timing = tube->chip->timing;
	struct sim_power *power = &tube->power;

	if (on && power->since[SIM_VDD])
		sim_too_short(tube, "power", "the time without vdd", now - power->since[SIM_VDD],
			      slowed(tube, timing->power_off));
	if (!on && tube->board.wiring[SIM_VDISP] && power->level[SIM_VDISP])
		sim_violation(tube, "power", "vdd went off while vdisp was on");

	reset(tube);
	power->wants_reset = has_reset_line(tube);
	power->ready_at = now + slowed(tube, timing->after_power);
}

void sim_chip_set_pin(struct sim_tube *tube, enum sim_pin pin, bool level)
{
	struct sim_power *power = &tube->power;
	u64 now = ktime_get_ns();

	if (power->level[pin] == level)
		return;

	if (pin == SIM_RESET)
		set_reset(tube, level, now);
	else if (pin == SIM_VDD)
		set_vdd(tube, level, now);
	else if (level && !power->level[SIM_VDD])
		sim_violation(tube, "power", "vdisp came on before vdd");

	power->level[pin] = level;
	power->since[pin] = now;
	sim_glass_update(tube);
	if (tube->board.console)
		pr_notice("vfd-sim %s: %s %s\n", tube->board.name, sim_pin_names[pin],
			  level ? "on" : "off");
}

static void leave_running(struct sim_tube *tube)
{
	excuse(tube);
	fill_ram(tube, SIM_UNDEFINED);
	tube->regs.upset = false;
	tube->regs.lights = tube->chip->rows ? SIM_ALL : SIM_NORMAL;
	tube->regs.duty = tube->chip->max_duty;
	tube->regs.scanning = tube->chip->scan_lines;
	tube->power.wants_reset = false;
	tube->lit_undefined = true;
}

void sim_chip_init(struct sim_tube *tube)
{
	const struct sim_board *board = &tube->board;
	unsigned int code;

	prandom_seed_state(&tube->random, board->seed ?: get_random_u32());
	for (code = 0; tube->chip->rom && code < ARRAY_SIZE(tube->rom_shapes); code++)
		tube->rom_shapes[code] = sim_font_shape(tube->chip->rom(code));

	/* A supply that no regulator switches has been on for long. */
	tube->power.level[SIM_VDD] = board->running || !board->wiring[SIM_VDD];
	tube->power.level[SIM_VDISP] = board->running || !board->wiring[SIM_VDISP];
	reset(tube);
	tube->power.wants_reset = has_reset_line(tube);
	if (board->running)
		leave_running(tube);
	sim_glass_update(tube);
}

void sim_startup_step(struct sim_tube *tube, unsigned int step)
{
	const char *const *steps = tube->chip->startup;
	unsigned int *started = &tube->regs.started;

	if (step < *started)
		return;

	if (step > *started)
		sim_violation(tube, "start-up", "%s came before %s", steps[step], steps[*started]);
	if (!steps[step + 1] && !tube->power.level[SIM_VDISP])
		sim_violation(tube, "start-up", "%s came before vdisp", steps[step]);
	*started = step + 1;
}

void sim_expect_data(struct sim_tube *tube, unsigned int least, unsigned int most)
{
	tube->frame.min_data = least;
	tube->frame.max_data = most;
}

void sim_unknown_command(struct sim_tube *tube, u8 command)
{
	sim_violation(tube, "command", "%02x is not a command of this chip", command);
	tube->frame.heard = false;
}

/* The chip hears no more of a frame that has run off the end of a RAM. */
bool sim_fits(struct sim_tube *tube, const char *ram, unsigned int address, unsigned int size)
{
	if (address < size)
		return true;

	sim_violation(tube, "overrun", "command %02x wrote past the end of %s",
		      tube->frame.bytes[0], ram);
	tube->frame.heard = false;
	return false;
}

/* A driver that cannot tell what state the chip is in may always put its lights out. */
static void check_awake(struct sim_tube *tube, u8 command, bool in_reset)
{
	const struct sim_power *power = &tube->power;

	if (tube->chip->is_off(command))
		return;

	if (!power->level[SIM_VDD])
		sim_violation(tube, "power", "command %02x was sent without vdd", command);
	else if (in_reset)
		sim_violation(tube, "reset", "command %02x was sent during reset", command);
	else if (power->wants_reset)
		sim_violation(tube, "reset", "command %02x was sent with no reset since power-on",
			      command);
	else if (tube->frame.start < power->ready_at)
		sim_violation(tube, "ready", "command %02x came %llu ns before the chip was ready",
			      command, power->ready_at - tube->frame.start);
}

static void take_command(struct sim_tube *tube, u8 command)
{
	bool in_reset = tube->power.level[SIM_RESET] && tube->chip->timing->reset;

	check_awake(tube, command, in_reset);
	tube->frame.heard = tube->power.level[SIM_VDD] && !in_reset;
	if (tube->frame.heard)
		tube->chip->command(tube, command);
}

/* Takes the next byte of the frame, and returns what the chip drives onto DOUT meanwhile. */
u8 sim_chip_take(struct sim_tube *tube, u8 byte)
{
	struct sim_frame *frame = &tube->frame;
	unsigned int index = frame->length++;

	if (index < sizeof(frame->bytes))
		frame->bytes[index] = byte;

	if (!index) {
		take_command(tube, byte);
	} else if (frame->heard && index > frame->max_data) {
		sim_violation(tube, "length", "command %02x takes at most %u more bytes",
			      frame->bytes[0], frame->max_data);
		frame->heard = false;
	} else if (frame->heard) {
		return tube->chip->data(tube, frame->bytes[0], index - 1, byte);
	}
	return 0xff;
}

void sim_chip_end_frame(struct sim_tube *tube)
{
	const struct sim_frame *frame = &tube->frame;
	unsigned int data = frame->length - 1;

	if (frame->heard && (data < frame->min_data || data % (frame->data_unit ?: 1)))
		sim_violation(tube, "length", "command %02x was cut short after %u more bytes",
			      frame->bytes[0], data);
}
