// SPDX-License-Identifier: GPL-2.0-only
/*
 * file-calls FILE FLAG,... CALL...: the system calls that a shell cannot make,
 * or whose results it hides. Prints each one's result or error name.
 *
 * Calls: write=TEXT, fill=COUNT (that many x in one write), read=COUNT, fsync, tty,
 * poll (for POLLPRI, up to 20 s), print (the first line, read from the start).
 */
#define _GNU_SOURCE
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

static int parse_flags(const char *names)
{
	static const struct {
		const char *name;
		int flag;
	} known[] = {
		{ "write", O_WRONLY }, { "both", O_RDWR }, { "append", O_APPEND },
		{ "sync", O_SYNC }, { "nonblock", O_NONBLOCK }, { "noctty", O_NOCTTY },
		{ "trunc", O_TRUNC },
	};
	int flags = O_RDONLY;

	for (size_t i = 0; i < sizeof(known) / sizeof(*known); i++)
		if (strstr(names, known[i].name))
			flags |= known[i].flag;
	return flags;
}

static long make_call(int fd, const char *call)
{
	static char buffer[1 << 16];
	struct termios settings;
	unsigned short count;

	if (!strncmp(call, "write=", 6))
		return write(fd, call + 6, strlen(call + 6));
	if (sscanf(call, "fill=%hu", &count) == 1)
		return write(fd, memset(buffer, 'x', count), count);
	if (sscanf(call, "read=%hu", &count) == 1)
		return read(fd, buffer, count);
	if (!strcmp(call, "fsync"))
		return fsync(fd);
	if (!strcmp(call, "tty"))
		return tcgetattr(fd, &settings);
	if (!strcmp(call, "poll"))
		return poll(&(struct pollfd) { .fd = fd, .events = POLLPRI }, 1, 20000);
	errx(EXIT_FAILURE, "no such call: %s", call);
}

static void print_result(long result)
{
	if (result < 0)
		printf("%s", strerrorname_np(errno));
	else
		printf("%ld", result);
}

static void print_first_line(int fd)
{
	char text[128] = "";

	if (pread(fd, text, sizeof(text) - 1, 0) < 0)
		print_result(-1);
	printf("%.*s", (int)strcspn(text, "\n"), text);
}

int main(int argc, char **argv)
{
	int fd = argc > 2 ? open(argv[1], parse_flags(argv[2])) : -1;

	if (fd < 0)
		err(EXIT_FAILURE, "usage: file-calls FILE FLAG,... CALL...");

	for (int i = 3; i < argc; i++) {
		if (strcmp(argv[i], "print"))
			print_result(make_call(fd, argv[i]));
		else
			print_first_line(fd);
		putchar(i + 1 < argc ? ' ' : '\n');
	}
	return close(fd) ? EXIT_FAILURE : EXIT_SUCCESS;
}
