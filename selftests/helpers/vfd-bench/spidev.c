// SPDX-License-Identifier: GPL-2.0-only
/* What people do without a driver: a frame to an ioctl, with the datasheet's gaps. */
#include <err.h>
#include <fcntl.h>
#include <linux/spi/spidev.h>
#include <stdlib.h>
#include <sys/ioctl.h>

#include "bench.h"

#define MAX_FRAME (1 + MAX_SLOTS * COLUMNS)

struct message {
	struct spi_ioc_transfer transfers[1 + MAX_FRAME];
	unsigned char bytes[MAX_FRAME];
	unsigned int last, length;
	bool lsb_first;
};

/* spidev has no finer unit. */
static unsigned int microseconds(unsigned int time)
{
	return (time + 999) / 1000;
}

static unsigned char reversed(unsigned char byte)
{
	byte = byte << 4 | byte >> 4;
	byte = (byte & 0x33) << 2 | (byte >> 2 & 0x33);
	return (byte & 0x55) << 1 | (byte >> 1 & 0x55);
}

static void begin(struct message *message, const struct chip *chip)
{
	message->transfers[0] = (struct spi_ioc_transfer){ };
	message->transfers[0].delay_usecs = microseconds(chip->setup);
	message->last = 0;
	message->length = 0;
	message->lsb_first = chip->dialect == COMMAND_THEN_DATA;
}

/* Bytes with no @gap after them share a transfer with the next. */
static void add_byte(struct message *message, unsigned char byte, long long gap)
{
	struct spi_ioc_transfer *transfer = &message->transfers[message->last];

	if (transfer->delay_usecs) {
		transfer = &message->transfers[++message->last];
		*transfer = (struct spi_ioc_transfer){ };
	}
	if (!transfer->len++)
		transfer->tx_buf = (unsigned long)&message->bytes[message->length];
	transfer->delay_usecs = microseconds(gap);
	message->bytes[message->length++] = message->lsb_first ? reversed(byte) : byte;
}

static void finish(int fd, struct message *message, const struct chip *chip)
{
	size_t size = (message->last + 1) * sizeof(*message->transfers);

	message->transfers[message->last].delay_usecs = microseconds(chip->hold);
	if (ioctl(fd, _IOC(_IOC_WRITE, SPI_IOC_MAGIC, 0, size), message->transfers) < 0)
		err(EXIT_FAILURE, "spidev");
}

int spidev_open(const char *device, const struct chip *chip)
{
	unsigned int hz = 8 * SECOND / chip->byte;
	unsigned char mode = SPI_MODE_3;
	int fd = open_or_die(device, O_RDWR);

	if (ioctl(fd, SPI_IOC_WR_MODE, &mode) || ioctl(fd, SPI_IOC_WR_MAX_SPEED_HZ, &hz))
		err(EXIT_FAILURE, "%s", device);
	return fd;
}

/* Leaves the tube blank and lit. */
void spidev_start(int fd, const struct chip *chip)
{
	char *at = (char *)chip->startup;
	struct message message;

	do {
		begin(&message, chip);
		while (*at && *at != ',') {
			unsigned char byte = strtol(at, &at, 16);

			for (int count = *at == '*' ? strtol(at + 1, &at, 10) : 1; count; count--)
				add_byte(&message, byte, chip->gap);
		}
		finish(fd, &message, chip);
	} while (*at++);
}

static void send_pair(int fd, const struct chip *chip, unsigned char start, unsigned char byte)
{
	struct message message;

	begin(&message, chip);
	add_byte(&message, start, chip->gap);
	add_byte(&message, byte, chip->gap);
	finish(fd, &message, chip);
}

/* With cs_change, spidev would wait 10 us between frames, so an ioctl for each is quicker. */
static void send_to_pt6314(int fd, const struct chip *chip, const struct frame *frame,
			   const short *bytes)
{
	unsigned int each = frame->part == GLYPHS ? PT6314_ROWS : 1;
	unsigned int first = frame->first * each;

	send_pair(fd, chip, 0xf8, chip->ram[frame->part].command + first);
	for (unsigned int at = first; at < first + frame->count * each; at++) {
		unsigned char byte = frame->part == GLYPHS ? 0 : bytes[at];

		for (unsigned int i = 0; frame->part == GLYPHS && i < COLUMNS; i++)
			byte = byte << 1 | (bytes[at / each * COLUMNS + i] >> at % each & 1);
		send_pair(fd, chip, 0xfa, byte);
	}
}

static void send_m66004_glyphs(int fd, const struct chip *chip, const struct frame *frame,
			       const short *bytes)
{
	struct message message;

	for (unsigned int slot = frame->first; slot < frame->first + frame->count; slot++) {
		begin(&message, chip);
		add_byte(&message, chip->ram[GLYPHS].command, chip->gap);
		add_byte(&message, slot, chip->gap);
		for (unsigned int i = 0; i < COLUMNS; i++)
			add_byte(&message, reversed(bytes[slot * COLUMNS + i]), chip->gap);
		finish(fd, &message, chip);
	}
}

static void send_frame(int fd, const struct chip *chip, const struct frame *frame,
		       const short *bytes)
{
	const struct ram *ram = &chip->ram[frame->part];
	unsigned int address = frame->first;
	struct message message;

	begin(&message, chip);
	add_byte(&message, ram->command + address, chip->gap);
	for (unsigned int left = frame->count; left; left--) {
		for (unsigned int i = 0; i < ram->width; i++)
			add_byte(&message, bytes[address * ram->width + i],
				 i + 1 < ram->width ? ram->gap : chip->gap);
		if (++address == ram->size)
			address = 0;
	}
	finish(fd, &message, chip);
}

/* Returns how long the caller was held. */
long long spidev_send(int fd, const struct chip *chip, const struct plan *plan,
		      const struct picture *picture)
{
	long long start = now();

	for (unsigned int i = 0; i < plan->count; i++) {
		const struct frame *frame = &plan->frames[i];
		const short *bytes = picture->bytes[frame->part];

		if (chip->dialect == PT6314)
			send_to_pt6314(fd, chip, frame, bytes);
		else if (chip->dialect == M66004 && frame->part == GLYPHS)
			send_m66004_glyphs(fd, chip, frame, bytes);
		else
			send_frame(fd, chip, frame, bytes);
	}
	return now() - start;
}
