// SPDX-License-Identifier: GPL-2.0-only
/* Reads the view format, which Documentation/ABI/testing/debugfs-vfd-emulator describes. */
#include <stdlib.h>
#include <string.h>

#include "view.h"
#include "../../font.c"

/* What a file says must not reach the terminal as a control sequence. */
static void append(char *label, size_t size, const char *text)
{
	size_t length = strlen(label);
	const char *start;

	for (start = text; *text; start = text) {
		__u32 character = sim_next_char(&text);

		if (character < ' ' || (character >= 0x7f && character < 0xa0) ||
		    (text - start == 1 && character > 0x7f) || length + (text - start) >= size)
			continue;
		memcpy(label + length, start, text - start);
		length += text - start;
	}
	label[length] = '\0';
}

static bool add_cell(struct tube *tube, struct cell cell)
{
	struct row *row;

	if (!tube->row_count)
		return false;

	row = &tube->rows[tube->row_count - 1];
	if (row->count < MAX_CELLS)
		row->cells[row->count++] = cell;
	return true;
}

static bool take_dots(struct tube *tube, const char *rest)
{
	struct cell cell = {};
	unsigned int c[SIM_COLUMNS];

	if (sscanf(rest, "%x %x %x %x %x %x", c, c + 1, c + 2, c + 3, c + 4, &cell.extras) < 5)
		return false;

	for (unsigned int i = 0; i < SIM_COLUMNS; i++)
		cell.lit |= sim_shape_of_column(i, c[i]);
	return add_cell(tube, cell);
}

static bool take_text(struct tube *tube, const char *rest)
{
	while (*rest)
		add_cell(tube, (struct cell){ .lit = sim_font_shape(sim_next_char(&rest)) });
	return tube->row_count;
}

static bool take_segments(struct tube *tube, const char *rest, unsigned int segments)
{
	struct cell cell = { .segments = segments };
	char *marks;

	cell.lit = strtoul(rest, &marks, 16);
	cell.point = strchr(marks, '.');
	cell.colon = strchr(marks, ':');
	return marks != rest && add_cell(tube, cell);
}

static bool take_piece(struct tube *tube, const char *rest)
{
	struct row *row = &tube->rows[tube->row_count - !!tube->row_count];
	char name[8];
	int lit;

	if (!row->count || sscanf(rest, "%7s %d", name, &lit) != 2)
		return false;

	for (unsigned int i = 0; i < SIM_PIECES; i++) {
		if (!strcmp(name, sim_piece_names[i])) {
			row->cells[row->count - 1].pieces |= 1 << i;
			row->cells[row->count - 1].lit_pieces |= !!lit << i;
			return true;
		}
	}
	return false;
}

static bool take_icon(struct tube *tube, const char *rest)
{
	struct icon *icon = &tube->icons[tube->icon_count];
	char name[sizeof(icon->name)];
	int lit;

	if (sscanf(rest, "%31s %d", name, &lit) != 2)
		return false;

	if (tube->icon_count < MAX_ICONS) {
		append(icon->name, sizeof(icon->name), name);
		icon->lit = lit;
		tube->icon_count++;
	}
	return true;
}

static bool take_label(char *label, const char *separator, const char *rest)
{
	append(label, MAX_LABEL, *label ? separator : "");
	append(label, MAX_LABEL, rest);
	return true;
}

static bool take_tube_line(struct tube *tube, const char *key, const char *rest)
{
	if (!strcmp(key, "row") && tube->row_count < MAX_ROWS)
		return ++tube->row_count;
	if (!strcmp(key, "dots"))
		return take_dots(tube, rest);
	if (!strcmp(key, "text"))
		return take_text(tube, rest);
	if (!strcmp(key, "seg7") || !strcmp(key, "seg14"))
		return take_segments(tube, rest, atoi(key + 3));
	if (!strcmp(key, "piece"))
		return take_piece(tube, rest);
	if (!strcmp(key, "icon"))
		return take_icon(tube, rest);
	if (!strcmp(key, "brightness"))
		return sscanf(rest, "%u", &tube->brightness) == 1 && tube->brightness <= 100;
	if (!strcmp(key, "reads"))
		return take_label(tube->reads, " | ", rest);
	if (!strcmp(key, "note"))
		return take_label(tube->note, "; ", rest);
	return false;
}

static bool take_line(struct scene *scene, struct tube **tube, char *line)
{
	const char *key = strsep(&line, " "), *rest = line ?: "";

	if (!*key || *key == '#')
		return true;
	if (strcmp(key, "tube"))
		return *tube && take_tube_line(*tube, key, rest);
	if (scene->count == MAX_TUBES)
		return false;

	*tube = &scene->tubes[scene->count++];
	**tube = (struct tube){ .brightness = 100 };
	return take_label((*tube)->name, "", rest);
}

/* Adds a file's tubes to the scene. A bad line is reported if the file's path is given. */
bool read_view(struct scene *scene, FILE *file, const char *path)
{
	struct tube *tube = NULL;
	unsigned int number = 0;
	char *line = NULL;
	bool good = true;
	size_t size = 0;

	while (good && getline(&line, &size, file) > 0) {
		line[strcspn(line, "\r\n")] = '\0';
		good = take_line(scene, &tube, line);
		number++;
	}
	if (!good && path)
		fprintf(stderr, "vfd-view: %s: line %u is not in the view format\n", path, number);
	free(line);
	return good;
}
