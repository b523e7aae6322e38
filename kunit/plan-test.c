// SPDX-License-Identifier: GPL-2.0-only
/* The planner against a search of every way to send a change. */

#include "chip.h"

/* The search is over this many neighbouring addresses, which is all of most RAMs. */
#define WINDOW	16

#define MESSAGE_US	7

/* A frame of N bytes takes N times @byte_us, plus @frame_us. */
static const struct cost_case {
	const char *name;
	const char *module;
	unsigned int size;
	bool wraps;
	unsigned int byte_us;
	unsigned int frame_us;
} cost_cases[] = {
	{ "pt6302", "vfd-pt6302", 16, true, 16, 9 + MESSAGE_US },
	{ "pt6315", "vfd-pt6315", 36, false, 8, 2 + MESSAGE_US },
	{ "pt6312", "vfd-pt6315", 22, false, 8, 2 + MESSAGE_US },
	{ "8-md-06inkm", "vfd-futaba", 8, false, 18, 1 + MESSAGE_US },
};

KUNIT_ARRAY_PARAM_DESC(cost, cost_cases, name);

static unsigned int cost_of_sending(const struct cost_case *c, u32 addresses)
{
	u32 followers = addresses << 1 | (c->wraps ? addresses >> (c->size - 1) : 0);
	unsigned int frames = hweight32(addresses & ~followers) ?: !!addresses;

	return (hweight32(addresses) + frames) * c->byte_us + frames * c->frame_us;
}

static unsigned int least_cost(const struct cost_case *c, u32 changed, u32 window)
{
	unsigned int least = cost_of_sending(c, changed);
	u32 unchanged = window & ~changed, extra;

	for (extra = unchanged; extra; extra = (extra - 1) & unchanged)
		least = min(least, cost_of_sending(c, changed | extra));

	return least;
}

/* Return the cost of the frames, having played them into @ram as the chip would. */
static unsigned int play(struct kunit *test, struct vfd_spi *bus, u8 *ram)
{
	const struct cost_case *c = test->param_value;
	unsigned int cost = 0, address, i;
	struct vfd_frame frame;

	while (send_next(bus, &frame)) {
		cost += frame.len * c->byte_us + c->frame_us;
		address = frame.bytes[0] - bus->chip->protocol.codes.command[0];
		KUNIT_ASSERT_TRUE(test, c->wraps || address + frame.len - 1 <= c->size);
		for (i = 1; i < frame.len; i++)
			ram[address++ % c->size] = frame.bytes[i];
	}

	return cost;
}

static void random_changes_cost_the_least_possible(struct kunit *test)
{
	const struct cost_case *c = test->param_value;
	struct vfd_spi *bus = new_chip(test, c->module, c->name);
	unsigned int width = min_t(unsigned int, c->size, WINDOW), round, i;
	u8 *want = bus->image.row[0].ram.codes, ram[VFD_MAX_CODES] = { };
	struct rnd_state rnd;

	prandom_seed_state(&rnd, c->size);
	flush(test, bus);
	for (round = 0; round < 1000; round++) {
		unsigned int first = random_below(&rnd, c->size - width + 1);
		unsigned int percent = 20 + random_below(&rnd, 80);
		u32 changed = 0;

		for (i = 0; i < width; i++) {
			if (random_below(&rnd, 100) < percent) {
				want[first + i] += 1 + random_below(&rnd, 255);
				changed |= BIT(i);
			}
		}

		KUNIT_ASSERT_EQ_MSG(test, play(test, bus, ram),
				    least_cost(c, changed, BIT(width) - 1), "changed %#x", changed);
		KUNIT_ASSERT_MEMEQ(test, ram, want, c->size);
	}
}

static const struct change_case {
	const char *name;
	u16 changed;
	const char *frames;
} change_cases[] = {
	{ "nothing", 0, "" },
	{ "one cell", 0x0080, "17 41" },
	{ "one unchanged cell is bridged", 0x0014, "12 41 00 41" },
	{ "two are not", 0x0024, "12 41,15 41" },
	{ "15 wraps to 0", 0x8001, "1f 41 41" },
	{ "a bridge across the wrap", 0x4001, "1e 41 00 41" },
	{ "two across the wrap are not", 0x2001, "10 41,1d 41" },
	{ "a ring is opened at its longest gap", 0x5553,
	  "14 41 00 41 00 41 00 41 00 41 00 41 00 41 41" },
	{ "a wrap and a split", 0x8101, "18 41,1f 41 41" },
};

KUNIT_ARRAY_PARAM_DESC(change, change_cases, name);

static void pt6302_change_gives_these_frames(struct kunit *test)
{
	const struct change_case *c = test->param_value;
	struct vfd_spi *bus = new_chip(test, "vfd-pt6302", "pt6302");
	unsigned long changed = c->changed;
	unsigned int address;

	flush(test, bus);
	for_each_set_bit(address, &changed, 16)
		bus->image.row[0].ram.codes[address] = 'A';

	KUNIT_EXPECT_STREQ(test, flush(test, bus), c->frames);
}

static void the_bridge_follows_the_bus(struct kunit *test)
{
	const struct vfd_spi_timing *timing = &find_chip(test, "vfd-pt6315", "pt6315")->timing;

	KUNIT_EXPECT_EQ(test, vfd_spi_bridge(timing, 1000000, false), 2);
	KUNIT_EXPECT_EQ(test, vfd_spi_bridge(timing, 1000000, true), 3);
	KUNIT_EXPECT_EQ(test, vfd_spi_bridge(timing, 500000, false), 1);
	KUNIT_EXPECT_EQ(test, vfd_spi_bridge(timing, 100000, false), 1);
	KUNIT_EXPECT_EQ(test, vfd_spi_bridge(timing, 1, false), 1);
}

static void failed_frame_is_sent_again_even_if_the_change_is_undone(struct kunit *test)
{
	struct vfd_spi *bus = new_chip(test, "vfd-pt6302", "pt6302");
	const struct vfd_protocol *protocol = &bus->chip->protocol;
	struct vfd_frame frame;

	flush(test, bus);
	bus->image.row[0].ram.codes[3] = 'A';
	KUNIT_ASSERT_TRUE(test, plan_next(bus, &frame));
	vfd_plan_record(protocol, &bus->shadow, &bus->image, &frame, false);
	bus->image.row[0].ram.codes[3] = 0;

	KUNIT_EXPECT_STREQ(test, flush(test, bus), "13 00");
}

static struct kunit_case plan_tests[] = {
	KUNIT_CASE_PARAM(random_changes_cost_the_least_possible, cost_gen_params),
	KUNIT_CASE_PARAM(pt6302_change_gives_these_frames, change_gen_params),
	KUNIT_CASE(the_bridge_follows_the_bus),
	KUNIT_CASE(failed_frame_is_sent_again_even_if_the_change_is_undone),
	{ }
};

static struct kunit_suite plan_suite = {
	.name = "vfd-plan",
	.test_cases = plan_tests,
};

kunit_test_suite(plan_suite);

MODULE_DESCRIPTION("KUnit tests of the VFD frame planner");
MODULE_LICENSE("GPL");
