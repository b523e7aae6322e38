/* SPDX-License-Identifier: GPL-2.0-only */
/* All times are in nanoseconds. */
#ifndef BENCH_H
#define BENCH_H

#include <stdbool.h>
#include <stddef.h>

#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))

#define SECOND		1000000000LL
#define MAX_CODES	48
#define MAX_SLOTS	16
#define COLUMNS		5
#define PT6314_ROWS	8
#define PITCH		(COLUMNS + 1)
#define MAX_TEXT	256
/* A byte of RAM that was never written. */
#define UNDEFINED	(-1)

enum addressing { RISING, WRAPPING, FROM_ZERO };
/*
 * How a RAM is written. Most chips take a command and then the data, LSB first. The
 * PT6314 takes each byte in a frame of its own, and the M66004 a command for each glyph.
 */
enum dialect { COMMAND_THEN_DATA, PT6314, M66004 };
enum part { GLYPHS, CODES };

/* One of a chip's RAMs: @size addresses of @width bytes, with @gap between those. */
struct ram {
	unsigned char command;
	unsigned int size, width;
	enum addressing addressing;
	long long gap;
};

/* @startup has frames in hex, with commas between them; "20*8" is eight bytes. */
struct chip {
	const char *name, *startup;
	enum dialect dialect;
	struct ram ram[2];
	unsigned int bytes_per_cell;
	long long setup, byte, gap, hold;
};

/* What the RAMs hold, by enum part. */
struct picture {
	short bytes[2][MAX_SLOTS * COLUMNS];
};

struct frame {
	enum part part;
	unsigned int first, count;
};

struct plan {
	struct frame frames[MAX_SLOTS + MAX_CODES];
	unsigned int count;
};

/* What a plan has to bring about: a flag for each address of each part. */
struct change {
	const struct chip *chip;
	unsigned int cells;
	bool at[2][MAX_CODES];
};

typedef void planner(struct plan *plan, const struct change *change);

/* An emulated tube, seen through its open files. */
struct tube {
	const struct chip *chip;
	unsigned int cells;
	int state, counters, frames, text, dots, control;
};

/* What crossed the wire. @elapsed runs from the first frame's start to the last one's end. */
struct traffic {
	long long bus, elapsed, first_edge;
};

/* A step of the driver's, at @time from the start. A scroll's step has nothing @written. */
struct update {
	long long time, held;
	char written[MAX_TEXT], shown[MAX_TEXT];
	struct picture picture;
	struct traffic traffic;
};

/* Updates 1 to @count follow on update 0, the blank tube. It is saved as it is in memory. */
struct recording {
	char chip[32];
	unsigned int cells, count;
	struct update updates[];
};

/*
 * @line makes the text of one write; @period is that of the writes, or of the scroll.
 * A scroll that @glides takes PITCH steps for a cell.
 */
struct workload {
	const char *name;
	void (*line)(char *text, unsigned int index, const struct tube *tube);
	long long period;
	bool glides;
};

long long now(void);
void sleep_until(long long end);
int open_or_die(const char *path, int flags);
long long write_text(int fd, const char *text);

const struct workload *workload_named(const char *name);
const struct chip *chip_named(const char *name);
bool has_dots(const struct chip *chip);

void tube_open(struct tube *tube, const char *folder);
void tube_read_picture(const struct tube *tube, struct picture *picture);
const char *tube_read_text(const struct tube *tube);
struct traffic tube_take_traffic(const struct tube *tube);
void tube_expect_text(const struct tube *tube, const char *text);
const char *next_character(const char *text);

struct recording *record(const struct workload *workload, unsigned int writes, int fd,
			 const struct tube *tube);
void recording_save(const struct recording *recording, const char *path);
struct recording *recording_load(const char *path);

struct change change_at(const struct recording *recording, unsigned int index);
planner plan_line, plan_span, plan_least;
long long plan_time(const struct chip *chip, const struct plan *plan);

int spidev_open(const char *device, const struct chip *chip);
void spidev_start(int fd, const struct chip *chip);
long long spidev_send(int fd, const struct chip *chip, const struct plan *plan,
		      const struct picture *picture);

void compare(const struct recording *recording, const char *spidev, const struct tube *tube);
long long cpu_time(const struct recording *recording, const char *who, const char *device);

#endif
