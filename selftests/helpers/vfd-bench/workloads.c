// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bench.h"

#define MILLISECOND	1000000LL
#define SCROLL_STEP	(300 * MILLISECOND)

static void clock_line(char *text, unsigned int index, const struct tube *)
{
	sprintf(text, "%02u:%02u:%02u", (12 + index / 3600) % 24, index / 60 % 60, index % 60);
}

static void counter_line(char *text, unsigned int index, const struct tube *)
{
	sprintf(text, "%8u", index + 1);
}

static void title_line(char *text, unsigned int index, const struct tube *)
{
	static const char *const titles[] = {
		"Bach - Cello Suite No 1 in G major",
		"Miles Davis - Freddie Freeloader",
		"Vivaldi - The Four Seasons - Winter - Allegro non molto",
	};

	strcpy(text, titles[index % ARRAY_SIZE(titles)]);
}

/* A level meter that jumps about, in eighths of a cell where the tube has dots. */
static void bar_line(char *text, unsigned int index, const struct tube *tube)
{
	static const char *const tips[] = { "", "▏", "▎", "▍", "▌", "▋", "▊", "▉" };
	unsigned int eighths = (index * index * 2654435761U >> 16) % (tube->cells * 8) + 1;
	bool dots = has_dots(tube->chip);

	for (unsigned int cell = 0; cell < eighths / 8; cell++)
		text = stpcpy(text, dots ? "█" : "*");
	/* The meter is never empty, since a clear waits for text that may follow. */
	if (dots)
		strcpy(text, tips[eighths % 8]);
	else
		strcpy(text, eighths < 8 ? "-" : "");
}

static void cyrillic_word(char *text, unsigned int index, const struct tube *)
{
	static const char *const words[] = {
		"Январь", "Февраль", "Март", "Апрель",
		"Май", "Июнь", "Июль", "Август",
		"Сентябрь", "Октябрь", "Ноябрь", "Декабрь",
		"Пауза", "Дождь", "Будущее", "Выход",
	};

	strcpy(text, words[index % ARRAY_SIZE(words)]);
}

static void cyrillic_title(char *text, unsigned int index, const struct tube *)
{
	static const char *const titles[] = {
		"Чайковский - Щелкунчик - Вальс цветов",
		"Мусоргский - Картинки с выставки",
		"Съешь же ещё этих мягких французских булок, да выпей чаю",
	};

	strcpy(text, titles[index % ARRAY_SIZE(titles)]);
}

static const struct workload workloads[] = {
	{ "clock", clock_line, 1000 * MILLISECOND, false },
	{ "counter", counter_line, 100 * MILLISECOND, false },
	{ "title", title_line, SCROLL_STEP, false },
	{ "glide", title_line, SCROLL_STEP / PITCH, true },
	{ "bar", bar_line, 50 * MILLISECOND, false },
	{ "cyrillic-words", cyrillic_word, 1000 * MILLISECOND, false },
	{ "cyrillic-title", cyrillic_title, SCROLL_STEP, false },
	{ "flood", counter_line, 0, false },
};

const struct workload *workload_named(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(workloads); i++)
		if (!strcmp(workloads[i].name, name))
			return &workloads[i];
	errx(EXIT_FAILURE, "no workload is called %s", name);
}
