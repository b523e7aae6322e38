// SPDX-License-Identifier: GPL-2.0-only
/*
 * stress SEED TUBE-CONTROL...: eight processes use every interface of every
 * display at random, until SIGTERM. Then prints how often each action succeeded,
 * and how often a file was found to have outlived its display.
 *
 * Displays come and go meanwhile, so most errors are expected. One that an open
 * /dev/vfdN may never give fails the run.
 */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/input.h>
#include <linux/rtc.h>
#include <signal.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define WORKERS		8
#define DISPLAYS	7
#define HELD_FILES	4
#define COUNT(list)	(sizeof(list) / sizeof(*(list)))
#define ONE_OF(...)	one_of((const char *[]){ __VA_ARGS__ }, \
			       COUNT(((const char *[]){ __VA_ARGS__ })))

static volatile sig_atomic_t stopping;
static char **controls;
static unsigned int control_count;
static int held[HELD_FILES], keypad = -1;
static char buffer[4096];

/* Shared by the workers */
static struct {
	unsigned long outlived;
	unsigned long successes[16];
} *tally;

static unsigned int below(unsigned int limit)
{
	return random() % limit;
}

static const char *one_of(const char *const *list, size_t count)
{
	return list[below(count)];
}

static int __attribute__((format(printf, 2, 3))) open_at(int flags, const char *format, ...)
{
	char path[128];
	va_list args;

	va_start(args, format);
	vsnprintf(path, sizeof(path), format, args);
	va_end(args);
	return open(path, flags);
}

static bool finish(int fd, bool success)
{
	close(fd);
	return success;
}

static bool put(int fd, const char *text)
{
	return fd >= 0 && finish(fd, write(fd, text, strlen(text)) > 0);
}

static bool get(int fd)
{
	return fd >= 0 && finish(fd, read(fd, buffer, sizeof(buffer)) >= 0);
}

static const char *some_text(void)
{
	return ONE_OF("12:34\n", "top\nbottom\n", "a line that is too long for any of the tubes\n",
		      "ĚŠČŘŽŤŮěščřžťů", "щука\n",
		      "▶\033[L(a title that is long\033[L)3:07\n", "봄날 ラジオ\n",
		      "\f", "\r\b", "\303", "\033[L", "\033[LI",
		      "\033[Lx3y1;X", "\033[L-", "\033[L+", "\033[LG1001f001f001f00;\001",
		      "\033[LPa;A\n", "\033[LPb;a page that is too long\n", "\033[LPc,9,1;C",
		      "\033[LPa;\n", "\033[LP;", "\033[LP;", "\033[LP?", "\033[1;9r\033[L\033[r");
}

static int *some_file(void)
{
	int *fd = &held[below(HELD_FILES)];

	if (*fd < 0)
		*fd = open_at(O_RDWR | (below(4) ? 0 : O_APPEND) | (below(8) ? 0 : O_SYNC),
			      "/dev/vfd%u", below(DISPLAYS));
	return fd;
}

/* A dead file is kept for a while, so that it outlives its chip's module too. */
static bool judge(int *fd, long result)
{
	bool gone = result < 0 && errno == ENODEV;

	if (result < 0 && !gone && errno != EIO && errno != EMSGSIZE && errno != ETIMEDOUT &&
	    errno != EINVAL)
		err(EXIT_FAILURE, "an open display");
	if (gone)
		__atomic_fetch_add(&tally->outlived, 1, __ATOMIC_RELAXED);
	if (!below(gone ? 2 : 16)) {
		close(*fd);
		*fd = -1;
	}
	return result >= 0;
}

static bool write_text(void)
{
	const char *text = some_text();
	int *fd = some_file();

	return *fd >= 0 && judge(fd, write(*fd, text, strlen(text)));
}

static bool write_noise(void)
{
	unsigned int count = 1 + below(256);
	int *fd = some_file();

	for (unsigned int i = 0; i < count; i++)
		buffer[i] = random();
	return *fd >= 0 && judge(fd, write(*fd, buffer, count));
}

static bool read_text(void)
{
	int *fd = some_file();

	return *fd >= 0 && judge(fd, pread(*fd, buffer, 1 + below(64), below(4)));
}

static bool sync_text(void)
{
	int *fd = some_file();

	return *fd >= 0 && judge(fd, fsync(*fd));
}

static bool use_attribute(void)
{
	const char *const settings[][2] = {
		{ "duty", ONE_OF("0", "3", "7", "240") },
		{ "digits", ONE_OF("1", "4", "6", "8", "12") },
		{ "cgram", ONE_OF("0 7f 09 09 09 01", "0 -", "1 1 2 3 4 5\n2 5 4 3 2 1") },
		{ "adram", ONE_OF("0", "1", "101") },
		{ "lights", ONE_OF("normal", "normal", "off", "all") },
		{ "reversed", ONE_OF("0", "1") },
		{ "message", some_text() },
		{ "notice", some_text() },
		{ "notice_ms", ONE_OF("1", "50", "500") },
		{ "page", ONE_OF("a", "b", "+") },
		{ "page_ms", ONE_OF("100", "5000") },
		{ "pages", "" },
		{ "scroll_style", ONE_OF("cells", "dots") },
		{ "scroll_pause_ms", ONE_OF("0", "1200") },
		{ "letter_case", ONE_OF("mixed", "upper") },
		{ "overflow", ONE_OF("scroll", "clip", "wrap") },
		{ "scroll_step_ms", ONE_OF("0", "150", "300") },
		{ "refresh_ms", ONE_OF("0", "1000", "10000") },
		{ "idle_timeout_s", ONE_OF("0", "1") },
		{ "mode", ONE_OF("text", "time", "date") },
	};
	const char *const *setting = settings[below(COUNT(settings))];
	bool writing = *setting[1] && below(4);
	int fd = open_at(writing ? O_WRONLY : O_RDONLY, "/sys/class/misc/vfd%u/%s",
			 below(DISPLAYS), setting[0]);

	return writing ? put(fd, setting[1]) : get(fd);
}

static bool set_led(void)
{
	bool trigger = !below(4);

	return put(open_at(O_WRONLY, "/sys/class/leds/vfd%u::%s/%s", below(DISPLAYS),
			   ONE_OF("backlight", "play", "power"),
			   trigger ? "trigger" : "brightness"),
		   trigger ? ONE_OF("timer", "heartbeat", "none") : ONE_OF("0", "1", "5"));
}

static bool press_key(void)
{
	return put(open(controls[below(control_count)], O_WRONLY),
		   ONE_OF("key 0 0 1", "key 0 0 0"));
}

static bool read_keys(void)
{
	bool heard;

	if (keypad < 0)
		keypad = open_at(O_RDONLY | O_NONBLOCK, "/dev/input/event%u", below(3));
	heard = read(keypad, buffer, 16 * sizeof(struct input_event)) > 0;
	if (!heard && (errno != EAGAIN || !below(16))) {
		close(keypad);
		keypad = -1;
	}
	return heard;
}

static bool set_port(void)
{
	struct gpiohandle_request request = {
		.lineoffsets = { below(2) }, .default_values = { below(2) }, .lines = 1,
		.flags = GPIOHANDLE_REQUEST_OUTPUT,
	};
	int fd = open_at(O_RDWR, "/dev/gpiochip%u", below(2 * DISPLAYS));
	struct gpiochip_info chip;

	/* The others are the emulator's and the machine's. */
	return fd >= 0 && finish(fd, !ioctl(fd, GPIO_GET_CHIPINFO_IOCTL, &chip) &&
				     !strncmp(chip.label, "vfd", 3) && chip.label[3] != '-' &&
				     !ioctl(fd, GPIO_GET_LINEHANDLE_IOCTL, &request) &&
				     finish(request.fd, true));
}

static bool use_ram(void)
{
	int fd = open_at(O_RDWR, "/sys/kernel/debug/vfd/vfd%u/ram", below(DISPLAYS));

	return below(2) ? put(fd, ONE_OF("\n", "\n", "ff 01 02 03")) : get(fd);
}

static bool read_clock(void)
{
	int fd = open("/dev/rtc0", O_RDONLY);

	return fd >= 0 && finish(fd, !ioctl(fd, RTC_RD_TIME, buffer));
}

static bool fail_bus(void)
{
	return !below(8) && put(open(controls[below(control_count)], O_WRONLY),
				ONE_OF("fail next 1", "fail next 2 3"));
}

static const struct {
	const char *name;
	bool (*run)(void);
} actions[] = {
	{ "write", write_text }, { "noise", write_noise }, { "read", read_text },
	{ "fsync", sync_text }, { "attribute", use_attribute }, { "led", set_led },
	{ "press", press_key }, { "keys", read_keys }, { "port", set_port }, { "ram", use_ram },
	{ "clock", read_clock }, { "fault", fail_bus },
};

_Static_assert(COUNT(actions) <= COUNT(tally->successes), "the tally is too small");

static void work(unsigned int seed)
{
	srandom(seed);
	memset(held, -1, sizeof(held));
	for (;;) {
		unsigned int action = below(COUNT(actions));
		clock_t start = clock();

		if (actions[action].run())
			__atomic_fetch_add(&tally->successes[action], 1, __ATOMIC_RELAXED);
		/* However slow the machine, leave a CPU for whoever binds and unbinds. */
		usleep((clock() - start) * below(2 * WORKERS));
	}
}

static void stop(int signal)
{
	stopping = signal;
}

static bool all_have_succeeded(void)
{
	for (size_t i = 0; i < COUNT(actions); i++)
		if (!__atomic_load_n(&tally->successes[i], __ATOMIC_RELAXED))
			return false;
	return true;
}

/* Return whether the worker lasted until it was killed, in the middle of whatever it did. */
static bool end_worker(pid_t worker)
{
	int status;

	return !kill(worker, SIGKILL) && waitpid(worker, &status, 0) > 0 && WIFSIGNALED(status) &&
	       WTERMSIG(status) == SIGKILL;
}

int main(int argc, char **argv)
{
	pid_t workers[WORKERS];
	bool lasted = true;

	if (argc < 3)
		errx(EXIT_FAILURE, "usage: stress SEED TUBE-CONTROL...");
	controls = argv + 2;
	control_count = argc - 2;
	tally = mmap(NULL, sizeof(*tally), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS,
		     -1, 0);
	if (tally == MAP_FAILED)
		err(EXIT_FAILURE, "mmap");

	signal(SIGTERM, stop);
	for (int i = 0; i < WORKERS; i++) {
		workers[i] = fork();
		if (workers[i] < 0)
			err(EXIT_FAILURE, "fork");
		if (!workers[i])
			work(atoi(argv[1]) * WORKERS + i);
	}

	while (!stopping)
		sleep(1);
	/* A short run on a busy machine may not have got round to everything. */
	for (int patience = 600; patience && !all_have_succeeded(); patience--)
		usleep(100000);
	for (int i = 0; i < WORKERS; i++)
		lasted &= end_worker(workers[i]);

	for (size_t i = 0; i < COUNT(actions); i++)
		printf("%s %lu\n", actions[i].name, tally->successes[i]);
	printf("outlived %lu\n", tally->outlived);
	return lasted ? EXIT_SUCCESS : EXIT_FAILURE;
}
