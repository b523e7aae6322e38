// SPDX-License-Identifier: GPL-2.0-only
/*
 * vfd-bench WORKLOAD WRITES DEVICE TUBE [SPIDEV ITS-TUBE]
 *
 * Writes a workload's lines to a display, whose emulated tube has the folder
 * TUBE. With a second tube on spidev, the baseline shows each picture there
 * too, and the totals are printed as NAME=VALUE, with times in nanoseconds.
 */
#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <time.h>
#include <unistd.h>

#include "bench.h"

#define SECOND 1000000000LL

struct side {
	int fd;
	struct tube tube;
	long long bus, span, held;
};

/* A swap is an update that replaces a glyph in view; @swap_excess is their time over the least. */
struct run {
	const struct workload *workload;
	struct side driver, baseline;
	struct ram ram;
	unsigned int updates, swaps, latencies;
	long long least, swap_excess, longest_write, latency_sum, longest_latency;
};

long long now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec * SECOND + time.tv_nsec;
}

static void sleep_until(long long end)
{
	struct timespec time = { end / SECOND, end % SECOND };

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL);
}

/* Returns when write() was called. */
static long long write_line(struct run *run, unsigned int index, char *text)
{
	long long start, held;
	ssize_t length;

	run->workload->line(text, index, &run->driver.tube);
	length = strlen(strcat(text, "\n"));

	start = now();
	if (write(run->driver.fd, text, length) != length)
		err(EXIT_FAILURE, "write");
	held = now() - start;

	run->driver.held += held;
	run->longest_write = MAX(run->longest_write, held);
	return start;
}

static struct traffic count_traffic(struct side *side)
{
	struct traffic traffic = tube_take_traffic(&side->tube);

	side->bus += traffic.bus;
	side->span += traffic.span;
	return traffic;
}

static bool is_swap(const struct tube *tube, const struct ram *before, const struct ram *after)
{
	for (unsigned int cell = 0; cell < tube->cells; cell++)
		if (before->codes[cell] < SLOTS &&
		    glyph_changed(before, after, before->codes[cell]))
			return true;
	return false;
}

/* Counts what the driver did to show @text, and has the baseline show the same. */
static struct traffic compare_update(struct run *run, const char *text)
{
	const struct tube *tube = &run->driver.tube;
	struct traffic traffic = count_traffic(&run->driver);
	struct side *baseline = &run->baseline;
	struct ram before = run->ram;
	long long least;

	tube_expect_text(tube, text);
	tube_read_ram(tube, &run->ram);
	least = least_time(tube->chip, &before, &run->ram);
	if (traffic.bus < least)
		errx(EXIT_FAILURE, "%lld ns are less than the least, %lld", traffic.bus, least);

	run->updates++;
	run->least += least;
	if (is_swap(tube, &before, &run->ram)) {
		run->swaps++;
		run->swap_excess += traffic.bus - least;
	}

	baseline->held += baseline_update(baseline->fd, &baseline->tube, &before, &run->ram);
	count_traffic(baseline);
	tube_expect_alike(tube, &baseline->tube);
	return traffic;
}

static bool fits(const struct tube *tube, const char *text)
{
	for (unsigned int cell = 0; cell < tube->cells; cell++)
		text = next_character(text);
	return !*text || *text == '\n';
}

/* Follows a line until its end has scrolled into view. Returns when the next one is due. */
static long long compare_line(struct run *run, const char *text, long long written)
{
	long long period = run->workload->period, look = written + period / 3;
	struct traffic traffic;

	sleep_until(look);
	traffic = compare_update(run, text);
	if (traffic.bus) {
		run->latencies++;
		run->latency_sum += traffic.first_edge - written;
		run->longest_latency = MAX(run->longest_latency, traffic.first_edge - written);
	}
	if (fits(&run->driver.tube, text))
		return written + period;

	do {
		text = next_character(text);
		look += period;
		sleep_until(look);
		compare_update(run, text);
	} while (!fits(&run->driver.tube, text));
	return look + period / 3;
}

static void print_totals(const struct run *run)
{
	const struct side *driver = &run->driver, *baseline = &run->baseline;

	printf("updates=%u least=%lld swaps=%u swap_excess=%lld ", run->updates, run->least,
	       run->swaps, run->swap_excess);
	printf("longest_write=%lld latency=%lld longest_latency=%lld ", run->longest_write,
	       run->latency_sum / MAX(run->latencies, 1), run->longest_latency);
	printf("bus=%lld span=%lld held=%lld ", driver->bus, driver->span, driver->held);
	printf("base_bus=%lld base_span=%lld base_held=%lld\n", baseline->bus, baseline->span,
	       baseline->held);
}

static void compare(struct run *run, unsigned int writes, const char *spidev, const char *folder)
{
	struct side *baseline = &run->baseline;
	char text[MAX_TEXT];

	tube_open(&baseline->tube, folder);
	baseline->fd = baseline_open(spidev, &baseline->tube);
	tube_take_traffic(&baseline->tube);
	tube_take_traffic(&run->driver.tube);
	tube_read_ram(&run->driver.tube, &run->ram);
	/* The display and the machine fall quiet. */
	sleep(1);

	for (unsigned int i = 0; i < writes; i++)
		sleep_until(compare_line(run, text, write_line(run, i, text)));
	print_totals(run);
}

static void only_write(struct run *run, unsigned int writes)
{
	char text[MAX_TEXT];

	for (unsigned int i = 0; i < writes; i++) {
		long long written = write_line(run, i, text);

		if (run->workload->period)
			sleep_until(written + run->workload->period);
	}
}

int main(int argc, char **argv)
{
	struct run run = { };

	if (argc != 5 && argc != 7)
		errx(EXIT_FAILURE, "usage: WORKLOAD WRITES DEVICE TUBE [SPIDEV ITS-TUBE]");

	run.workload = workload_named(argv[1]);
	tube_open(&run.driver.tube, argv[4]);
	run.driver.fd = open(argv[3], O_WRONLY);
	if (run.driver.fd < 0)
		err(EXIT_FAILURE, "%s", argv[3]);

	if (argc == 7)
		compare(&run, atoi(argv[2]), argv[5], argv[6]);
	else
		only_write(&run, atoi(argv[2]));
	return EXIT_SUCCESS;
}
