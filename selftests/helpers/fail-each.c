// SPDX-License-Identifier: GPL-2.0-only
/*
 * fail-each open DEVICE
 * fail-each probe DRIVER-FOLDER SPI-DEVICE TUBE-STATE
 *
 * Repeats the action with its first allocation failing, then its second, and so
 * on until it needs no more. Prints a line for each attempt: "ok" or the error's
 * name, and after a probe (and unbind) what is still on.
 */
#define _GNU_SOURCE
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static int fail_nth;

static int must_open(int folder, const char *path, int flags)
{
	int fd = openat(folder, path, flags);

	if (fd < 0)
		err(EXIT_FAILURE, "%s", path);
	return fd;
}

static void arm(unsigned int nth)
{
	char text[16];

	if (write(fail_nth, text, sprintf(text, "%u", nth)) < 0)
		err(EXIT_FAILURE, "fail-nth");
}

/* Print the outcome and return whether the fault struck. It may yet strike these calls. */
static bool disarm(long result)
{
	const char *outcome = result < 0 ? strerrorname_np(errno) : "ok";
	char left = '?';
	bool struck = pread(fail_nth, &left, 1, 0) == 1 && left == '0';

	if (write(fail_nth, "0", 1) < 0)
		arm(0);
	printf("%s", outcome ?: "unknown");
	return struck;
}

static void fail_open(const char *device)
{
	bool struck = true;

	for (unsigned int nth = 1; struck; nth++) {
		int fd;

		arm(nth);
		fd = open(device, O_RDWR);
		struck = disarm(fd);
		putchar('\n');
		if (fd >= 0)
			close(fd);
	}
}

static void print_what_is_on(int state)
{
	char text[512] = "";

	if (pread(state, text, sizeof(text) - 1, 0) < 0 || !strstr(text, "\nvdisp "))
		errx(EXIT_FAILURE, "cannot read the tube's state");
	printf("%s%s\n", strstr(text, "\nvdd 0") ? "" : " vdd",
	       strstr(text, "\nvdisp 0") ? "" : " vdisp");
}

static void fail_probe(const char *driver, const char *device, const char *state_path)
{
	int folder = must_open(AT_FDCWD, driver, O_RDONLY);
	int state = must_open(AT_FDCWD, state_path, O_RDONLY);
	int bind = must_open(folder, "bind", O_WRONLY);
	int unbind = must_open(folder, "unbind", O_WRONLY);
	bool struck = true;

	for (unsigned int nth = 1; struck; nth++) {
		long result;

		arm(nth);
		result = write(bind, device, strlen(device));
		struck = disarm(result);
		if (result > 0 && write(unbind, device, strlen(device)) < 0)
			printf(" unbound");
		print_what_is_on(state);
	}
}

int main(int argc, char **argv)
{
	fail_nth = must_open(AT_FDCWD, "/proc/thread-self/fail-nth", O_RDWR);

	if (argc == 3 && !strcmp(argv[1], "open"))
		fail_open(argv[2]);
	else if (argc == 5 && !strcmp(argv[1], "probe"))
		fail_probe(argv[2], argv[3], argv[4]);
	else
		errx(EXIT_FAILURE, "usage: fail-each open DEVICE | probe DRIVER SPI-DEVICE STATE");
	return EXIT_SUCCESS;
}
