// SPDX-License-Identifier: GPL-2.0-only
/*
 * libFuzzer target for all that reads users' bytes. The first bytes of an input
 * choose the display; the rest goes to the terminal and to each parser.
 */

#include <assert.h>

#include "render/matrix.h"
#include "text/parse.h"
#include "text/terminal.h"

#define SLOTS	8

struct options {
	u8 digits;
	u8 line_max;
	u8 marks;
	u8 piece;
	u8 overflow;
	u8 flags;
};

enum { TWO_ROWS = 1, REVERSED = 2, APPEND = 4, GLIDE = 8 };

static void new_display(struct vfd_state *state, const struct options *opt)
{
	/* Short lines, so that small inputs fill them; allocated, so that ASan guards them. */
	unsigned int rows = opt->flags & TWO_ROWS ? 2 : 1, line_max = 2 + opt->line_max, grid;

	memset(state, 0, sizeof(*state));
	for (grid = 0; grid < VFD_MAX_GRIDS; grid++) {
		state->picture.layout.digit_grid[grid] = grid;
		state->picture.layout.marks[0][grid] = opt->marks >> grid % 4 * 2 & 3;
	}
	state->picture.layout.user_slots = SLOTS;
	state->screen.overflow = opt->overflow % 3;
	state->picture.layout.repertoire = opt->overflow / 3 % 3;
	state->glide = opt->flags & GLIDE;
	state->picture.layout.rows = rows;
	vfd_state_init(state, calloc(rows * line_max, sizeof(u16)), rows, line_max);
	vfd_state_arrange(state, 1 + opt->digits % VFD_MAX_GRIDS, opt->flags & REVERSED);
}

static void check_screen(const struct vfd_screen *s)
{
	const struct vfd_line *line;

	assert(s->cursor.y < s->rows && s->cursor.x <= s->line_max);
	for (line = s->line; line < s->line + s->rows; line++) {
		const struct vfd_field *field = &line->field;

		assert(line->len <= s->line_max && line->end <= line->len);
		assert(!field->set || (field->start <= line->len && field->start <= field->end));
		assert(!field->set || field->end <= line->len || field->end == VFD_FIELD_OPEN);
	}
}

/* As the worker does. Only what moves or has an end may ask for a timer. */
static void pass_time(struct vfd_state *state, ktime_t now)
{
	struct vfd_pace pace = { .step_ms = 1, .pause_ms = 2 };
	ktime_t next;

	vfd_screen_expire(&state->screen, now);
	vfd_screen_expire(&state->notice.screen, now);
	vfd_state_follow(state, now);
	if (state->notice.shown) {
		next = vfd_notice_run(&state->notice, now, 3, pace, true);
		assert((next != KTIME_MAX) == state->notice.shown);
	}
	next = vfd_view_scroll(&state->view, &state->screen, now, &pace);
	assert((next != KTIME_MAX) ==
	       (state->view.row[0].scroll.active || state->view.row[1].scroll.active));
}

/* A line that is said to fit has lost none of its characters. */
static void check_nothing_lost(struct vfd_state *state, unsigned int row)
{
	const struct vfd_screen *s = vfd_state_screen(state);
	struct vfd_cell cells[VFD_MAX_GRIDS];
	unsigned int i, written = 0, shown = 0;

	if (!vfd_state_view(state)->row[row].window.fits || s->shift)
		return;

	memcpy(cells, vfd_state_compose(state)->row[row].cells, sizeof(cells));
	for (i = 0; i < s->digits; i++)
		shown += (cells[i].ch != ' ') + (cells[i].mark > ' ');
	for (i = 0; i < s->line[row].len; i++)
		written += s->line[row].ch[i] != ' ';
	assert(shown == written);
}

static void check_picture(struct vfd_state *state, struct vfd_image *image, ktime_t now)
{
	static const struct vfd_rom_run rom[] = { VFD_ROM_ASCII, { } };
	char rows[VFD_VIEW_PRINT_MAX];
	unsigned int row, grid, newlines = 0;
	const struct vfd_screen *s;
	size_t len;

	check_screen(&state->screen);
	check_screen(&state->notice.screen);
	pass_time(state, now);

	s = vfd_state_screen(state);
	for (len = vfd_view_print(vfd_state_view(state), s, rows); len--;) {
		assert(rows[len] == '\n' || (u8)rows[len] >= ' ');
		newlines += rows[len] == '\n';
	}
	assert(newlines == s->rows);

	vfd_matrix_render(image, vfd_state_compose(state), rom, SLOTS);
	for (row = 0; row < s->rows; row++) {
		check_nothing_lost(state, row);
		for (grid = 0; grid < VFD_MAX_GRIDS; grid++) {
			u8 code = image->row[row].ram.codes[grid];

			assert(code < SLOTS ? image->row[row].needed & BIT(code) : isprint(code));
		}
	}
}

/* Return whether all of it was taken. */
static bool write_pieces(struct vfd_state *state, const struct options *opt, const u8 *data,
			 size_t size, size_t piece)
{
	struct vfd_image image = { };
	struct vfd_terminal term;
	bool whole = true;
	size_t at, count;
	ssize_t taken;

	vfd_terminal_open(&term, opt->flags & APPEND);
	for (at = 0; at < size; at += taken > 0 ? taken : 1) {
		count = min(size - at, piece);
		taken = vfd_terminal_write(&term, state, data + at, count);
		assert(taken > 0 ? taken <= count : taken == -EMSGSIZE);
		whole &= taken == count;
		if (at < 64 * piece)
			check_picture(state, &image, ms_to_ktime(at));
	}
	vfd_terminal_close(&term, state);
	/* Blank lines that end a write are held back, so settle those on both sides. */
	vfd_writer_release(&term.writer, &state->screen);
	check_picture(state, &image, ms_to_ktime(at));

	return whole;
}

/* Two writers and a notice take turns with the pieces, and now and then start anew. */
static void take_turns(struct vfd_state *state, const struct options *opt, const u8 *data,
		       size_t size)
{
	size_t piece = 1 + opt->piece % 16, at;
	struct vfd_terminal terms[3];
	struct vfd_image image = { };

	vfd_terminal_open(&terms[0], false);
	vfd_terminal_open(&terms[1], true);
	for (at = 0; at < size; at += piece) {
		unsigned int turn = (data[at] + opt->piece) % 8;
		struct vfd_terminal *term = &terms[turn == 7 ? 2 : turn % 2];
		ktime_t now = ms_to_ktime(at / piece);

		if (turn == 7)
			vfd_terminal_open_notice(term, state);
		vfd_terminal_write(term, state, data + at, min(size - at, piece));
		if (turn == 7) {
			vfd_notice_written(&state->notice, now);
		} else if (turn >= 5) {
			vfd_terminal_close(term, state);
			vfd_terminal_open(term, turn % 2);
		}
		vfd_screen_keep_until(&state->screen, now + ms_to_ktime(2));
		check_picture(state, &image, now);
	}
}

static void assert_same_text(const struct vfd_screen *a, const struct vfd_screen *b)
{
	unsigned int row, len;

	for (row = 0; row < a->rows; row++) {
		len = vfd_trimmed(a->line[row].ch, vfd_screen_length(a, row));
		assert(len == vfd_trimmed(b->line[row].ch, vfd_screen_length(b, row)));
		assert(!memcmp(a->line[row].ch, b->line[row].ch, len * sizeof(u16)));
	}
}

static void check_parsers(struct vfd_state *state, const char *text, size_t size)
{
	int number = vfd_parse_number(text, size, 1, 960);
	struct vfd_state before;
	u8 bytes[VFD_MAX_CODES];

	assert(number == -EINVAL || number == -ERANGE || (number >= 1 && number <= 960));
	assert(vfd_parse_bool(text, size) <= 1);
	assert(vfd_parse_bytes(text, size, bytes, sizeof(bytes)) <= (int)sizeof(bytes));

	memcpy(&before, state, sizeof(before));
	if (vfd_parse_cgram(text, size, &state->picture) < 0)
		assert(!memcmp(&before, state, sizeof(before)));
	assert(state->picture.glyphs.defined < BIT(SLOTS));

	memcpy(&before, state, sizeof(before));
	if (vfd_parse_adram(text, size, &state->picture, 0, 2) < 0)
		assert(!memcmp(&before, state, sizeof(before)));
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	const struct options *opt = (const void *)data;
	struct vfd_state whole, split;
	u16 *texts[2];
	bool taken;

	if (size < sizeof(*opt))
		return 0;
	data += sizeof(*opt);
	size -= sizeof(*opt);

	new_display(&whole, opt);
	new_display(&split, opt);
	texts[0] = whole.screen.line[0].ch;
	texts[1] = split.screen.line[0].ch;

	taken = write_pieces(&whole, opt, data, size, size);
	if (write_pieces(&split, opt, data, size, 1 + opt->piece % 16) && taken)
		assert_same_text(&whole.screen, &split.screen);
	take_turns(&split, opt, data, size);
	check_parsers(&whole, (const char *)data, size);

	free(texts[0]);
	free(texts[1]);

	return 0;
}
