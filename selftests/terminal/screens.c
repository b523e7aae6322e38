// SPDX-License-Identifier: GPL-2.0-only
/*
 * screens COLUMNS OVERFLOW: writes each NUL-ended stream on its input to a new
 * display of two rows, and prints the rows and the cursor on a line. It adds a
 * word if the stream has darkened the tube or defined a glyph.
 */

#include <stdio.h>

#include "text/terminal.h"

#define ROWS	2

static void print_screen(const struct vfd_state *state)
{
	const struct vfd_page *page = &state->pages.plain;
	char utf8[VFD_UTF8_MAX];
	unsigned int row, i;

	for (row = 0; row < ROWS; row++) {
		const struct vfd_line *line = &page->screen.line[row];

		for (i = 0; i < vfd_trimmed(line->ch, line->len); i++)
			fwrite(utf8, 1, vfd_utf8_encode(utf8, line->ch[i]) - utf8, stdout);
		putchar('|');
	}
	printf("%u,%u%s%s\n", page->last_cursor.y, page->last_cursor.x,
	       state->lights == VFD_LIGHTS_OFF ? " dark" : "",
	       state->picture.glyphs.defined ? " glyph" : "");
}

int main(int argc, char **argv)
{
	char *stream = NULL;
	size_t room;
	ssize_t len;

	if (argc != 3)
		return EXIT_FAILURE;

	while ((len = getdelim(&stream, &room, '\0', stdin)) > 0) {
		struct vfd_state state = { .picture.layout = { .rows = ROWS, .user_slots = 8 } };
		struct vfd_terminal term;

		state.digits = min(atoi(argv[1]), VFD_MAX_GRIDS);
		if (!strcmp(argv[2], "wrap"))
			state.geometry.overflow = VFD_OVERFLOW_WRAP;
		if (vfd_state_init(&state, VFD_MAX_LINE))
			return EXIT_FAILURE;

		vfd_terminal_open(&term, &state, VFD_OPEN_APPEND);
		vfd_terminal_write(&term, (u8 *)stream, len - 1, 0);
		vfd_terminal_close(&term, 0);
		print_screen(&state);
		vfd_pages_destroy(&state.pages);
	}
	free(stream);

	return EXIT_SUCCESS;
}
