// SPDX-License-Identifier: GPL-2.0-only
/*
 * flood DEVICE BYTES: writes that many random bytes. Prints the microseconds that
 * the writes took, and by how many KiB the free memory has shrunk.
 *
 * flood DEVICE: competes with a process that does so without end, then kills it.
 * Prints the microseconds of its own slowest write, and of the other's death.
 */
#include <err.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/sysinfo.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define COMPETING_WRITES	20
#define PAUSE_US		3000
/* For one write() that would take minutes if the driver did not let go. */
#define HUGE			(1UL << 30)

static unsigned long long noise[1 << 17];

static long long now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000LL + now.tv_nsec / 1000;
}

static long free_kib(void)
{
	struct sysinfo info;

	sysinfo(&info);
	return info.freeram * info.mem_unit / 1024;
}

static void make_noise(void)
{
	static unsigned long long state = 0x9e3779b97f4a7c15;

	for (size_t i = 0; i < sizeof(noise) / sizeof(*noise); i++) {
		state ^= state << 13;
		state ^= state >> 7;
		state ^= state << 17;
		noise[i] = state;
	}
}

/* Return the microseconds that it took. */
static long long write_all(int fd, const void *bytes, size_t count)
{
	long long start = now_us();

	for (size_t done = 0; done < count;) {
		ssize_t taken = write(fd, (const char *)bytes + done, count - done);

		if (taken <= 0)
			err(EXIT_FAILURE, "write");
		done += taken;
	}
	return now_us() - start;
}

static void measure(int fd, size_t left)
{
	long before = free_kib();
	long long took = 0;

	while (left) {
		size_t count = left < sizeof(noise) ? left : sizeof(noise);

		make_noise();
		took += write_all(fd, noise, count);
		left -= count;
	}
	printf("%lld %ld\n", took, before - free_kib());
}

/* The same noise over and over, at no cost in memory */
static void *map_huge_noise(void)
{
	char *huge = mmap(NULL, HUGE, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	FILE *file = tmpfile();

	if (huge == MAP_FAILED || !file)
		err(EXIT_FAILURE, "no room for the noise");
	write_all(fileno(file), noise, sizeof(noise));
	for (size_t at = 0; at < HUGE; at += sizeof(noise))
		if (mmap(huge + at, sizeof(noise), PROT_READ, MAP_SHARED | MAP_FIXED,
			 fileno(file), 0) == MAP_FAILED)
			err(EXIT_FAILURE, "mmap");
	return huge;
}

static void compete(int fd, const char *device)
{
	long long slowest = 0, start;
	void *huge = map_huge_noise();
	pid_t flooder = fork();
	int status;

	if (flooder < 0)
		err(EXIT_FAILURE, "fork");
	if (!flooder) {
		write_all(open(device, O_WRONLY), huge, HUGE);
		exit(EXIT_SUCCESS);
	}

	for (int i = 0; i < COMPETING_WRITES; i++) {
		long long took;

		/* A kernel that does not preempt would show the wait as oversleeping. */
		start = now_us();
		usleep(PAUSE_US);
		write_all(fd, "\n12\n", 4);
		took = now_us() - start - PAUSE_US;
		slowest = took > slowest ? took : slowest;
	}

	start = now_us();
	if (kill(flooder, SIGTERM) || waitpid(flooder, &status, 0) < 0 || !WIFSIGNALED(status))
		errx(EXIT_FAILURE, "the flood ended by itself");
	printf("%lld %lld\n", slowest, now_us() - start);
}

int main(int argc, char **argv)
{
	int fd = argc > 1 ? open(argv[1], O_WRONLY) : -1;

	if (fd < 0)
		err(EXIT_FAILURE, "usage: flood DEVICE [BYTES]");

	make_noise();
	if (argc > 2)
		measure(fd, strtoul(argv[2], NULL, 0));
	else
		compete(fd, argv[1]);
	return EXIT_SUCCESS;
}
