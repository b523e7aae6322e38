// SPDX-License-Identifier: GPL-2.0-only
/* Three choices of frames for one change. None knows the driver's rules. */
#include <limits.h>
#include <string.h>

#include "bench.h"

struct change change_at(const struct recording *recording, unsigned int index)
{
	const struct picture *before = &recording->updates[index - 1].picture;
	const struct picture *after = &recording->updates[index].picture;
	struct change change = { .chip = chip_named(recording->chip), .cells = recording->cells };

	for (enum part part = GLYPHS; part <= CODES; part++) {
		const struct ram *ram = &change.chip->ram[part];

		for (unsigned int i = 0; i < ram->size * ram->width; i++)
			if (before->bytes[part][i] != after->bytes[part][i])
				change.at[part][i / ram->width] = true;
	}
	return change;
}

/* The time for which chip select is low around so many @bytes with equal gaps. */
static long long selected_time(const struct chip *chip, unsigned int bytes)
{
	return chip->setup + bytes * chip->byte + (bytes - 1) * chip->gap + chip->hold;
}

static long long frame_time(const struct chip *chip, enum part part, unsigned int count)
{
	const struct ram *ram = &chip->ram[part];
	long long address = chip->gap + ram->width * chip->byte + (ram->width - 1) * ram->gap;

	if (chip->dialect == PT6314)
		return (1 + count * (part == GLYPHS ? PT6314_ROWS : 1)) * selected_time(chip, 2);
	if (chip->dialect == M66004 && part == GLYPHS)
		return count * selected_time(chip, 2 + COLUMNS);
	return selected_time(chip, 1) + count * address;
}

long long plan_time(const struct chip *chip, const struct plan *plan)
{
	long long time = 0;

	for (unsigned int i = 0; i < plan->count; i++)
		time += frame_time(chip, plan->frames[i].part, plan->frames[i].count);
	return time;
}

static void add_frame(struct plan *plan, enum part part, unsigned int first, unsigned int count)
{
	plan->frames[plan->count++] = (struct frame){ part, first, count };
}

/* One frame from the first changed address, or from 0 if the chip insists, to the last. */
static void add_span(struct plan *plan, const struct change *change, enum part part)
{
	const struct ram *ram = &change->chip->ram[part];
	unsigned int first = 0, end = ram->size;

	while (end && !change->at[part][end - 1])
		end--;
	while (first < end && ram->addressing != FROM_ZERO && !change->at[part][first])
		first++;
	if (end)
		add_frame(plan, part, first, end - first);
}

/* No frame runs on from the address before @origin to @origin. */
static void add_least_from(struct plan *plan, const struct change *change, enum part part,
			   unsigned int origin)
{
	unsigned int size = change->chip->ram[part].size;
	/* For each n, the least time for the first n addresses, and its last frame's length. */
	long long least[MAX_CODES + 1] = { 0 };
	unsigned int last[MAX_CODES + 1] = { 0 };

	for (unsigned int end = 1; end <= size; end++) {
		bool changed = change->at[part][(origin + end - 1) % size];

		least[end] = changed ? LLONG_MAX : least[end - 1];
		for (unsigned int count = 1; count <= end; count++) {
			long long time = least[end - count] + frame_time(change->chip, part, count);

			if (time < least[end]) {
				least[end] = time;
				last[end] = count;
			}
		}
	}

	for (unsigned int end = size; end; end -= last[end] ? last[end] : 1)
		if (last[end])
			add_frame(plan, part, (origin + end - last[end]) % size, last[end]);
}

static void add_least(struct plan *plan, const struct change *change, enum part part)
{
	const struct chip *chip = change->chip;
	const struct ram *ram = &chip->ram[part];
	const struct plan start = *plan;

	if (ram->addressing == FROM_ZERO) {
		add_span(plan, change, part);
		return;
	}

	add_least_from(plan, change, part, 0);
	for (unsigned int origin = 1; ram->addressing == WRAPPING && origin < ram->size; origin++) {
		struct plan other = start;

		add_least_from(&other, change, part, origin);
		if (plan_time(chip, &other) < plan_time(chip, plan))
			*plan = other;
	}
}

/* The glyphs that changed, then the whole line. */
void plan_line(struct plan *plan, const struct change *change)
{
	add_least(plan, change, GLYPHS);
	add_frame(plan, CODES, 0, change->cells * change->chip->bytes_per_cell);
}

/* The glyphs that changed, then the line from its first changed byte to its last. */
void plan_span(struct plan *plan, const struct change *change)
{
	add_least(plan, change, GLYPHS);
	add_span(plan, change, CODES);
}

/* The least bus time, of every choice of frames. */
void plan_least(struct plan *plan, const struct change *change)
{
	add_least(plan, change, GLYPHS);
	add_least(plan, change, CODES);
}
