// SPDX-License-Identifier: GPL-2.0-only
/*
 * What people do without a driver: rewrite the whole line through spidev, with
 * the datasheet's gaps. It is handed the finished codes and glyphs, loads only
 * the glyphs that changed, and is timed for its ioctls alone.
 */
#include <err.h>
#include <fcntl.h>
#include <linux/spi/spidev.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

#include "bench.h"

#define PT6302_CGRAM	0x20
#define PT6302_ADRAM	0x30

/* spidev has no finer unit. */
static unsigned int microseconds(long long time)
{
	return (time + 999) / 1000;
}

static unsigned char reversed(unsigned char byte)
{
	unsigned char result = 0;

	for (int bit = 0; bit < 8; bit++)
		result |= (byte >> bit & 1) << (7 - bit);
	return result;
}

/* @gap is the one between two bytes of @data. Returns how long the caller was held. */
static long long send_frame(int fd, const struct chip *chip, unsigned char command,
			    const int *data, unsigned int length, long long gap)
{
	struct spi_ioc_transfer transfers[MAX_CODES + 2] = { }, *last = transfers;
	unsigned char bytes[MAX_CODES + 1];
	long long start;

	last->delay_usecs = microseconds(chip->setup);
	for (unsigned int i = 0; i <= length; i++) {
		bytes[i] = reversed(i ? data[i - 1] : command);
		if (last->delay_usecs)
			last++;
		if (!last->len++)
			last->tx_buf = (unsigned long)&bytes[i];
		last->delay_usecs = microseconds(i ? gap : chip->gap);
	}
	last->delay_usecs = microseconds(chip->hold);

	start = now();
	if (ioctl(fd, _IOC(_IOC_WRITE, SPI_IOC_MAGIC, 0, (last + 1 - transfers) * sizeof(*last)),
		  transfers) < 0)
		err(EXIT_FAILURE, "spidev");
	return now() - start;
}

static void send_commands(int fd, const struct chip *chip, const char *commands)
{
	while (*commands)
		send_frame(fd, chip, *commands++, NULL, 0, 0);
}

static void fill(int fd, const struct chip *chip, unsigned char command, int value)
{
	int data[MAX_CODES];

	for (unsigned int i = 0; i < chip->addresses; i++)
		data[i] = value;
	send_frame(fd, chip, command, data, chip->addresses, chip->gap);
}

/* Leaves the tube blank and lit, with all its grids scanned. */
int baseline_open(const char *device, const struct tube *tube)
{
	const struct chip *chip = tube->chip;
	unsigned char mode = SPI_MODE_3;
	int fd = open(device, O_RDWR);

	if (fd < 0 || ioctl(fd, SPI_IOC_WR_MODE, &mode))
		err(EXIT_FAILURE, "%s", device);

	if (!strcmp(chip->name, "pt6302")) {
		send_commands(fd, chip, "\x40\x60\x57");
		fill(fd, chip, chip->codes_command, ' ');
		fill(fd, chip, PT6302_ADRAM, 0);
		send_commands(fd, chip, "\x70");
	} else {
		send_commands(fd, chip, "\x40");
		fill(fd, chip, chip->codes_command, 0);
		send_commands(fd, chip, "\x08\x8f");
	}
	return fd;
}

/* Returns how long the caller was held. */
long long baseline_update(int fd, const struct tube *tube, const struct ram *before,
			  const struct ram *after)
{
	const struct chip *chip = tube->chip;
	long long held = 0;

	for (unsigned int slot = 0; slot < SLOTS; slot++)
		if (glyph_changed(before, after, slot))
			held += send_frame(fd, chip, PT6302_CGRAM + slot, after->glyphs[slot],
					   COLUMNS, chip->glyph_gap);

	return held + send_frame(fd, chip, chip->codes_command, after->codes,
				 tube->cells * chip->bytes_per_cell, chip->gap);
}
