// SPDX-License-Identifier: GPL-2.0-only
/*
 * spi-send DEVICE WORD...: sends frames through spidev, rightly or wrongly.
 *
 * A word is a byte in hex, a comma to end a frame, or a setting=value that
 * holds from there on. With echo=1, each frame's reply is printed.
 */
#include <err.h>
#include <fcntl.h>
#include <linux/spi/spidev.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

#define MAX_BYTES 200

static unsigned int hz = 500000, mode = SPI_MODE_3, setup = 1, gap = 8, hold = 16;
static unsigned int reverse = 1, joined, word_delay, echo;

static const struct {
	const char *name;
	unsigned int *value;
} settings[] = {
	{ "hz=", &hz }, { "mode=", &mode }, { "setup=", &setup }, { "gap=", &gap },
	{ "hold=", &hold }, { "reverse=", &reverse }, { "joined=", &joined },
	{ "word-delay=", &word_delay }, { "echo=", &echo },
};

static unsigned char tx[MAX_BYTES], rx[MAX_BYTES];

static unsigned char ordered(unsigned char byte)
{
	unsigned char reversed = 0;

	for (int i = 0; i < 8; i++)
		reversed |= (byte >> i & 1) << (7 - i);
	return reverse ? reversed : byte;
}

static void send_frame(int fd, unsigned int length)
{
	struct spi_ioc_transfer transfers[MAX_BYTES + 1] = { { .delay_usecs = setup } };
	unsigned int count = 1, step = joined ? length : 1;

	for (unsigned int i = 0; i < length; i += step)
		transfers[count++] = (struct spi_ioc_transfer){
			.tx_buf = (unsigned long)(tx + i),
			.rx_buf = echo ? (unsigned long)(rx + i) : 0,
			.len = step,
			.speed_hz = hz,
			.delay_usecs = i + step < length ? gap : hold,
			.word_delay_usecs = word_delay,
		};

	if (ioctl(fd, SPI_IOC_WR_MODE32, &mode))
		err(EXIT_FAILURE, "mode %#x", mode);
	if (ioctl(fd, _IOC(_IOC_WRITE, SPI_IOC_MAGIC, 0, SPI_MSGSIZE(count)), transfers) < 0)
		err(EXIT_FAILURE, "transfer");

	for (unsigned int i = 0; echo && i < length; i++)
		printf("%02x%c", ordered(rx[i]), i + 1 < length ? ' ' : '\n');
}

static void set(const char *word)
{
	for (size_t i = 0; i < sizeof(settings) / sizeof(*settings); i++) {
		if (!strncmp(word, settings[i].name, strlen(settings[i].name))) {
			*settings[i].value = strtoul(strchr(word, '=') + 1, NULL, 0);
			return;
		}
	}
	errx(EXIT_FAILURE, "no such setting: %s", word);
}

int main(int argc, char **argv)
{
	int fd = argc > 1 ? open(argv[1], O_RDWR) : -1;
	unsigned int length = 0;

	if (fd < 0)
		err(EXIT_FAILURE, "usage: spi-send DEVICE WORD...");

	for (char **word = argv + 2; *word; word++) {
		if (strchr(*word, '=')) {
			set(*word);
		} else if (**word == ',') {
			send_frame(fd, length);
			length = 0;
		} else if (length < MAX_BYTES) {
			tx[length++] = ordered(strtoul(*word, NULL, 16));
		} else {
			errx(EXIT_FAILURE, "a frame is at most %d bytes", MAX_BYTES);
		}
	}
	if (length)
		send_frame(fd, length);
	return EXIT_SUCCESS;
}
