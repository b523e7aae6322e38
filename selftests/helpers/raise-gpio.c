// SPDX-License-Identifier: GPL-2.0-only
/*
 * raise-gpio CHIP LINE: make the line a low output, then set it high. Debian 12's
 * gpioset knows only the first GPIO interface, which the newest kernel lacks.
 */
#include <err.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <stdlib.h>
#include <sys/ioctl.h>

int main(int argc, char **argv)
{
	struct gpio_v2_line_request request = {
		.config.flags = GPIO_V2_LINE_FLAG_OUTPUT, .num_lines = 1,
	};
	struct gpio_v2_line_values high = { .bits = 1, .mask = 1 };
	int chip;

	if (argc != 3)
		errx(EXIT_FAILURE, "usage: raise-gpio /dev/gpiochipN LINE");

	request.offsets[0] = atoi(argv[2]);
	chip = open(argv[1], O_RDWR);
	if (chip < 0 || ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request) ||
	    ioctl(request.fd, GPIO_V2_LINE_SET_VALUES_IOCTL, &high))
		err(EXIT_FAILURE, "%s", argv[1]);

	return EXIT_SUCCESS;
}
