// SPDX-License-Identifier: GPL-2.0-only
/*
 * Chip select, clock and data, as they arrive at the chip. Timing within a frame
 * is judged by what the message guarantees and not by the clock, or a slow
 * machine would hide a missing delay. All of this runs under the tube's lock.
 */
#include <linux/ktime.h>

#include "sim.h"

/* Frames that are further apart belong to different bursts. */
#define BURST_GAP_NS	NSEC_PER_MSEC

/* To be called first, whenever the controller begins to move the lines. */
void sim_wire_begin(struct sim_tube *tube)
{
	tube->wire.now = max(ktime_get_ns(), tube->wire.deselected_at);
	if (!tube->frame.length)
		tube->frame.start = tube->wire.now;
}

void sim_wire_pause(struct sim_tube *tube, u64 ns)
{
	tube->wire.now += ns;
	tube->frame.length_ns += ns;
	tube->frame.quiet_ns += ns;
}

void sim_wire_select(struct sim_tube *tube)
{
	const struct sim_wire *wire = &tube->wire;

	if (tube->frame.selected)
		return;

	tube->frame = (struct sim_frame){ .selected = true, .start = wire->now, .dout = true };
	if (wire->deselected_at)
		sim_too_short(tube, "deselect", "the chip select's high time",
			      wire->now - wire->deselected_at,
			      (u64)tube->chip->timing->deselected * tube->board.slow);
}

static void log_frame(struct sim_tube *tube, bool failed)
{
	const struct sim_frame *frame = &tube->frame;
	unsigned int i, kept = min_t(unsigned int, frame->length, sizeof(frame->bytes));
	char *at = tube->last_frame;

	for (i = 0; i < kept; i++) {
		at = hex_byte_pack(at, frame->bytes[i]);
		*at++ = ' ';
	}
	if (kept < frame->length)
		at += sprintf(at, "... ");
	if (failed)
		at += sprintf(at, "failed ");
	at[-1] = '\0';

	sim_log_add(&tube->frames, "%llu %llu %s\n", frame->start, frame->length_ns,
		    tube->last_frame);
	if (tube->board.console)
		pr_notice("vfd-sim %s: frame %s\n", tube->board.name, tube->last_frame);
}

static void count_frame(struct sim_tube *tube)
{
	const struct sim_frame *frame = &tube->frame;
	struct sim_counters *count = &tube->count;

	count->bursts += !count->frames || frame->start > count->last_end_ns + BURST_GAP_NS;
	count->frames++;
	count->bytes += frame->length;
	count->bus_ns += frame->length_ns;
	count->last_end_ns = tube->wire.now;
}

void sim_wire_deselect(struct sim_tube *tube, bool failed)
{
	if (!tube->frame.selected)
		return;

	tube->frame.selected = false;
	tube->wire.deselected_at = tube->wire.now;
	sim_lines_moved(tube);
	if (!tube->frame.length && !failed)
		return;

	if (!failed) {
		sim_too_short(tube, "hold", "the time from the last clock to chip select high",
			      tube->frame.quiet_ns, tube->chip->timing->hold);
		sim_chip_end_frame(tube);
	}
	count_frame(tube);
	log_frame(tube, failed);
	sim_glass_update(tube);
}

/* Moves the idle clock. A chip that is selected takes a rising edge for a bit. */
void sim_wire_set_clock(struct sim_tube *tube, bool level)
{
	struct sim_frame *frame = &tube->frame;

	if (frame->selected && level && !tube->wire.clock && frame->bits < BITS_PER_BYTE - 1)
		frame->shift |= tube->wire.data << frame->bits++;
	tube->wire.clock = level;
	sim_lines_moved(tube);
}

static void check_mode(struct sim_tube *tube, unsigned int mode)
{
	struct sim_frame *frame = &tube->frame;

	if (mode == SPI_MODE_0 && tube->chip->takes_mode_0)
		return;

	if (mode != SPI_MODE_3 && !__test_and_set_bit(SIM_RULE_MODE, &frame->reported))
		sim_violation(tube, "mode", "mode %u, chip select %s; the chip needs mode 3, low",
			      mode & 3, mode & SPI_CS_HIGH ? "high" : "low");
}

static void check_timing(struct sim_tube *tube, u32 period)
{
	struct sim_frame *frame = &tube->frame;

	sim_check_once(tube, SIM_RULE_CLOCK, "clock", "the clock's period", period,
		       tube->chip->timing->clock);

	if (frame->length) {
		/* Bytes sent back to back are still half a clock apart. */
		sim_check_once(tube, SIM_RULE_GAP, "gap", "the gap between two bytes",
			       max_t(u64, frame->quiet_ns, period / 2),
			       tube->chip->gap(frame->bytes[0], frame->length));
		return;
	}

	sim_too_short(tube, "set-up", "the time from chip select to the first clock",
		      frame->quiet_ns, tube->chip->timing->setup);
	tube->count.setup_ns += frame->quiet_ns;
	tube->count.first_edge_ns = tube->count.first_edge_ns ?: tube->wire.now;
}

/* An open drain rises slowly: read too fast, a 1 that follows a 0 is still 0. */
static u8 read_dout(struct sim_tube *tube, u8 reply, u32 period)
{
	u32 least = tube->chip->timing->read_clock;
	u8 before = reply << 1 | tube->frame.dout;

	tube->frame.dout = reply >> 7;
	if (period >= least)
		return reply;

	sim_check_once(tube, SIM_RULE_READ, "read", "the clock's period while reading", period,
		       least);
	return reply & before;
}

/* Stray bits push each byte along, and its end into the next. */
static u8 take_byte(struct sim_tube *tube, u8 byte, u32 period)
{
	struct sim_frame *frame = &tube->frame;
	unsigned int bits = byte << frame->bits | frame->shift;
	bool answers = frame->answers;
	u8 reply = sim_chip_take(tube, bits & 0xff);

	frame->shift = bits >> BITS_PER_BYTE;
	return answers ? read_dout(tube, reply, period) : reply;
}

/* A controller has no other way to bring its data line down for a chip without power. */
static bool only_lowers_lines(const struct sim_tube *tube, u8 byte)
{
	return !byte && !tube->frame.length && !sim_is_powered(tube);
}

/* Clocks out @byte from bit 0 on, and returns what came back likewise. */
u8 sim_wire_shift(struct sim_tube *tube, u8 byte, u32 period, unsigned int mode)
{
	struct sim_wire *wire = &tube->wire;
	u8 reply = 0xff;

	wire->clock = true;
	sim_lines_moved(tube);
	if (tube->frame.selected && !only_lowers_lines(tube, byte)) {
		check_mode(tube, mode);
		check_timing(tube, period);
		reply = take_byte(tube, byte, period);
	}
	sim_wire_pause(tube, 8ULL * period);
	tube->frame.quiet_ns = 0;
	wire->clock = mode & SPI_CPOL;
	wire->data = byte >> 7;
	return reply;
}
