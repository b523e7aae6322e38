// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each line of input goes through the driver's terminal, for each kind of tube.
 * A line of output has, with tabs between, what the tubes show in its cells.
 */

#include <stdio.h>

#include "render/font14.h"
#include "render/rom.h"
#include "text/terminal.h"

/* The worst that a dot matrix can be: only ASCII in its ROM, and no slot free. */
static u16 shown_without_slots(u16 cell)
{
	static const struct vfd_rom_run rom[] = { VFD_ROM_ASCII, { } };

	return vfd_rom_nearest(rom, cell);
}

static u16 shown_on_14_segments(u16 cell)
{
	return vfd_font14_segments(cell) ? cell : vfd_ascii_or_degree(cell);
}

static u16 shown_in_ascii(u16 cell)
{
	return vfd_ascii(cell);
}

static void show(const char *text, enum vfd_repertoire tube, u16 (*shown)(u16 cell), char end)
{
	struct vfd_state state = { { { .rows = 1, .repertoire = tube } }, .digits = 8 };
	const struct vfd_line *line = state.pages.plain.screen.line;
	struct vfd_terminal term;
	char utf8[VFD_UTF8_MAX];
	unsigned int i;

	if (vfd_state_init(&state, VFD_MAX_LINE))
		exit(EXIT_FAILURE);
	vfd_terminal_open(&term, &state, 0);
	vfd_terminal_write(&term, (const u8 *)text, strlen(text), 0);
	vfd_terminal_close(&term, 0);

	for (i = 0; i < line->len; i++)
		fwrite(utf8, 1, vfd_utf8_encode(utf8, shown(line->ch[i])) - utf8, stdout);
	vfd_pages_destroy(&state.pages);
	putchar(end);
}

int main(void)
{
	char line[1024];

	while (fgets(line, sizeof(line), stdin)) {
		show(line, VFD_DRAWS_5X7, shown_without_slots, '\t');
		show(line, VFD_DRAWS_14_SEGMENTS, shown_on_14_segments, '\t');
		show(line, VFD_DRAWS_ASCII, shown_in_ascii, '\n');
	}

	return 0;
}
