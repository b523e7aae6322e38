// SPDX-License-Identifier: GPL-2.0-only
/*
 * A tube on bare pins, for another driver's controller to move edge by edge.
 * Here timing is measured. The time that the emulator itself takes is left out,
 * so that it cannot stand in for a missing delay.
 */
#include <linux/ktime.h>

#include "sim.h"

static void enter(struct sim_tube *tube)
{
	u64 now = ktime_get_ns();

	mutex_lock(&tube->lock);
	if (tube->frame.selected)
		sim_wire_pause(tube, now - min(now, tube->wire.left_at));
}

static void leave(struct sim_tube *tube)
{
	mutex_unlock(&tube->lock);
	WRITE_ONCE(tube->wire.left_at, ktime_get_ns());
}

static void check_phase(struct sim_tube *tube)
{
	const struct sim_timing *timing = tube->chip->timing;
	u64 *least = &tube->count.least_phase_ns;
	u64 phase = tube->wire.now - tube->wire.clock_at;

	/* Before its first edge, the clock was idle. */
	if (!tube->wire.clock_at)
		return;

	*least = min_not_zero(*least, phase);
	if (!tube->board.any_speed)
		sim_check_once(tube, SIM_RULE_CLOCK, "clock", "a phase of the clock", phase,
			       tube->frame.answers && tube->frame.bits ? timing->read_clock / 2 :
									 timing->phase);
}

/* The chip moves DOUT now, so an answer has to be fetched before its byte is over. */
static void clock_falls(struct sim_tube *tube)
{
	struct sim_frame *frame = &tube->frame;

	if (!frame->lead_ns)
		frame->lead_ns = frame->quiet_ns ?: 1;
	if (!frame->answers)
		return;

	if (!frame->bits)
		frame->reply = sim_chip_take(tube, 0);
	frame->dout = frame->reply >> frame->bits & 1;
	if (tube->board.joined && !tube->wire.data_floats &&
	    !__test_and_set_bit(SIM_RULE_READ, &frame->reported))
		sim_violation(tube, "read", "the host drives the wire on which the chip answers");
}

static void end_byte(struct sim_tube *tube)
{
	struct sim_frame *frame = &tube->frame;
	unsigned int index = frame->length - frame->answers;

	if (index)
		sim_check_once(tube, SIM_RULE_GAP, "gap", "the gap between two bytes",
			       frame->lead_ns, tube->chip->gap(frame->bytes[0], index));
	else
		sim_too_short(tube, "set-up", "the time from chip select to the first clock",
			      frame->lead_ns, tube->chip->timing->setup);

	frame->bits = 0;
	if (!frame->answers)
		sim_chip_take(tube, frame->shift);
	frame->shift = 0;
	frame->lead_ns = 0;
}

static void clock_rises(struct sim_tube *tube)
{
	struct sim_frame *frame = &tube->frame;

	/* In mode 0 the clock falls before a gap, not after it. */
	if (!frame->bits && tube->chip->takes_mode_0)
		frame->lead_ns = frame->quiet_ns;
	frame->quiet_ns = 0;
	frame->shift |= tube->wire.data << frame->bits;
	if (++frame->bits == BITS_PER_BYTE)
		end_byte(tube);
}

static void set_clock(struct sim_tube *tube, bool level)
{
	if (level == tube->wire.clock)
		return;

	tube->wire.clock = level;
	if (!tube->frame.selected)
		return;

	check_phase(tube);
	tube->wire.clock_at = tube->wire.now;
	if (level)
		clock_rises(tube);
	else
		clock_falls(tube);
}

static void set_select(struct sim_tube *tube, bool level)
{
	struct sim_frame *frame = &tube->frame;

	if (!level && !frame->selected) {
		sim_wire_begin(tube);
		sim_wire_select(tube);
		tube->wire.clock_at = 0;
	} else if (level && frame->selected) {
		if (frame->heard && frame->bits)
			sim_violation(tube, "edge", "the frame has %u clocks too many",
				      frame->bits);
		sim_wire_deselect(tube, false);
		tube->wire.deselected_at = ktime_get_ns();
	}
}

void sim_edges_set(struct sim_tube *tube, enum sim_line line, bool level)
{
	enter(tube);
	if (line == SIM_SELECT_LINE) {
		set_select(tube, level);
	} else if (line == SIM_CLOCK_LINE) {
		set_clock(tube, level);
	} else if (line == SIM_DATA_LINE) {
		tube->wire.data = level;
		tube->wire.data_floats = false;
	}
	sim_lines_moved(tube);
	leave(tube);
}

void sim_edges_release(struct sim_tube *tube, enum sim_line line)
{
	enter(tube);
	tube->wire.data_floats |= line == SIM_DATA_LINE;
	leave(tube);
}

bool sim_edges_get(struct sim_tube *tube, enum sim_line line)
{
	const struct sim_wire *wire = &tube->wire;
	bool level;

	enter(tube);
	/* DOUT has a pull-up. */
	level = !tube->frame.selected || tube->frame.dout;
	if (line == SIM_DATA_LINE)
		level = wire->data_floats ? tube->board.joined && level : wire->data;
	else if (line == SIM_DOUT_LINE)
		level &= !tube->board.joined;
	else
		level = line == SIM_CLOCK_LINE ? wire->clock : !tube->frame.selected;
	leave(tube);
	return level;
}
