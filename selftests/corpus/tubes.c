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
	static u16 store[VFD_MAX_LINE];
	static struct vfd_state state;
	struct vfd_terminal term;
	char utf8[VFD_UTF8_MAX];
	unsigned int i;

	state.picture.layout.repertoire = tube;
	vfd_screen_init(&state.screen, store, 1, VFD_MAX_LINE);
	vfd_state_arrange(&state, 8, false);
	vfd_terminal_open(&term, false);
	vfd_terminal_write(&term, &state, (const u8 *)text, strlen(text));
	vfd_terminal_close(&term, &state);

	for (i = 0; i < state.screen.line[0].len; i++)
		fwrite(utf8, 1, vfd_utf8_encode(utf8, shown(store[i])) - utf8, stdout);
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
