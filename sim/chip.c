// SPDX-License-Identifier: GPL-2.0-only
/* What all the chips do alike: power, reset, and the shape of a frame. */
#include <linux/bitrev.h>
#include <linux/ktime.h>
#include <linux/random.h>

#include "sim.h"

/* The 2.2 kOhm and 1 uF of the PT6302's reference circuit */
#define SLOW_RESET_NS	3500000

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

/* An RC gives the pulse that must follow power-on by itself. */
static void lose_power(struct sim_tube *tube)
{
	reset(tube);
	tube->power.wants_reset = sim_has_reset_line(tube) && !tube->board.slow_reset;
}

void sim_chip_power_cycle(struct sim_tube *tube)
{
	lose_power(tube);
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
	regs->ports = chip->ports ? random_below(tube, BIT(chip->ports)) : 0;
	regs->standby = chip->has_standby && random_below(tube, 2);
	if (chip->noise_shifts)
		regs->shift = random_below(tube, chip->addresses);
	if (!chip->fixed_grids)
		regs->grids = chip->grids - random_below(tube, 4);
	sim_glass_update(tube);
}

static void leave_reset(struct sim_tube *tube, u64 now)
{
	const struct sim_timing *timing = tube->chip->timing;
	struct sim_power *power = &tube->power;

	if (tube->board.slow_reset && timing->reset)
		now += slowed(tube, SLOW_RESET_NS);
	power->in_reset_until = now;
	power->ready_at = now + slowed(tube, timing->after_reset);
}

static void check_pulse(struct sim_tube *tube, u64 now)
{
	const struct sim_timing *timing = tube->chip->timing;
	const u64 *since = tube->power.since;
	u64 pulse = now - max3(since[SIM_RESET], since[SIM_VDD], since[SIM_ENABLE]);

	if (tube->power.wants_reset)
		sim_too_short(tube, "reset", "the reset pulse after power-on", pulse,
			      slowed(tube, timing->first_reset));
	else if (!tube->board.slow_reset)
		sim_too_short(tube, "reset", "the reset pulse", pulse, slowed(tube, timing->reset));
}

static void set_reset(struct sim_tube *tube, bool held, u64 now)
{
	struct sim_power *power = &tube->power;

	if (!tube->chip->timing->reset || !sim_is_powered(tube))
		return;

	reset(tube);
	if (held)
		return;

	check_pulse(tube, now);
	power->wants_reset = false;
	power->resets++;
	leave_reset(tube, now);
}

static void switch_power(struct sim_tube *tube, u64 now)
{
	struct sim_power *power = &tube->power;

	lose_power(tube);
	leave_reset(tube, now);
	power->ready_at = max(power->ready_at, now + slowed(tube, tube->chip->timing->after_power));
}

static void set_vdd(struct sim_tube *tube, bool on, u64 now)
{
	struct sim_power *power = &tube->power;

	if (on && power->since[SIM_VDD])
		sim_too_short(tube, "power", "the time without vdd", now - power->since[SIM_VDD],
			      slowed(tube, tube->chip->timing->power_off));
	if (!on && sim_is_switched(&tube->board, SIM_VDISP) && power->level[SIM_VDISP])
		sim_violation(tube, "power", "vdd went off while vdisp was on");

	sim_check_back_feed(tube);
	power->cut = !on;
	switch_power(tube, now);
}

/* What the pin switches inside a module is unknown, so the chip is taken to forget all. */
static void set_enable(struct sim_tube *tube, u64 now)
{
	tube->power.enabled_at = now + slowed(tube, SIM_ENABLE_NS);
	switch_power(tube, now);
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
	else if (pin == SIM_ENABLE)
		set_enable(tube, now);
	else if (level && !power->level[SIM_VDD])
		sim_violation(tube, "power", "vdisp came on before vdd");

	power->level[pin] = level;
	power->since[pin] = now;
	sim_lines_moved(tube);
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
	unsigned int code, pin;

	prandom_seed_state(&tube->random, board->seed ?: get_random_u32());
	for (code = 0; tube->chip->rom && code < ARRAY_SIZE(tube->rom_shapes); code++)
		tube->rom_shapes[code] = sim_font_shape(tube->chip->rom(code));

	/* A supply that nothing switches has been on for long. */
	for (pin = SIM_VDD; pin < SIM_PINS; pin++)
		tube->power.level[pin] = board->running || !sim_is_switched(board, pin);
	lose_power(tube);
	if (board->running)
		leave_running(tube);
	sim_glass_update(tube);
}

static bool is_in_reset(const struct sim_tube *tube)
{
	const struct sim_power *power = &tube->power;

	return tube->chip->timing->reset &&
	       (power->level[SIM_RESET] || tube->frame.start < power->in_reset_until);
}

static bool is_enabled(const struct sim_tube *tube)
{
	return tube->power.level[SIM_ENABLE] && tube->frame.start >= tube->power.enabled_at;
}

/*
 * A driver that cannot tell what state the chip is in may always put its lights
 * out, and may spend the time of a reset on a frame that it knows to be garbled.
 */
static void check_awake(struct sim_tube *tube, u8 command)
{
	const struct sim_power *power = &tube->power;

	if (tube->chip->is_off(command) || (tube->frame.bits && is_in_reset(tube)))
		return;

	if (!power->level[SIM_VDD])
		sim_violation(tube, "power", "command %02x was sent without vdd", command);
	else if (!is_enabled(tube))
		sim_violation(tube, "enable", "command %02x came before the module was enabled",
			      command);
	else if (is_in_reset(tube))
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
	check_awake(tube, command);
	tube->frame.heard = tube->power.level[SIM_VDD] && is_enabled(tube) && !is_in_reset(tube);
	if (tube->frame.heard && tube->frame.bits)
		sim_violation(tube, "edge", "the clock rose to its idle level inside the frame");
	if (tube->frame.heard)
		tube->chip->command(tube, command);
}

/*
 * Takes the next byte of the frame, with the first bit that came in bit 0.
 * Returns what the chip drives onto DOUT meanwhile.
 */
u8 sim_chip_take(struct sim_tube *tube, u8 byte)
{
	struct sim_frame *frame = &tube->frame;
	unsigned int index = frame->length++;

	if (tube->chip->msb_first)
		byte = bitrev8(byte);
	if (index < sizeof(frame->bytes))
		frame->bytes[index] = byte;

	/* An address changes nothing that can be seen, so it counts only once data follows. */
	if (index == tube->chip->is_address(frame->bytes[0]))
		take_command(tube, frame->bytes[0]);
	if (!index)
		return 0xff;

	if (frame->heard && index > frame->max_data) {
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
