// SPDX-License-Identifier: GPL-2.0-only
/* Logs of a fixed size, so that a tube that runs for days takes no more memory. */
#include <linux/mm.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "sim.h"

#define LONGEST_LINE	1024

int sim_log_init(struct sim_log *log, size_t size)
{
	log->text = kvmalloc(size, GFP_KERNEL);
	log->size = size;
	return log->text ? 0 : -ENOMEM;
}

void sim_log_free(struct sim_log *log)
{
	kvfree(log->text);
}

static void drop_older_half(struct sim_log *log)
{
	size_t cut = log->length / 2;

	while (cut < log->length && log->text[cut - 1] != '\n')
		cut++;
	log->length -= cut;
	memmove(log->text, log->text + cut, log->length);
}

void sim_log_add(struct sim_log *log, const char *fmt, ...)
{
	va_list args;

	if (log->size - log->length < LONGEST_LINE)
		drop_older_half(log);

	va_start(args, fmt);
	log->length += vscnprintf(log->text + log->length, log->size - log->length, fmt, args);
	va_end(args);
}
