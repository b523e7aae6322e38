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

enum { TWO_ROWS = 1, REVERSED = 2, APPEND = 4, GLIDE = 8, SHORT_ROW = 16, SLOWLY = 32 };

static void new_display(struct vfd_state *state, const struct options *opt)
{
	struct vfd_layout *layout = &state->picture.layout;
	unsigned int cell;

	memset(state, 0, sizeof(*state));
	for (cell = 0; cell < VFD_MAX_GRIDS; cell++) {
		layout->digit_grid[cell] = cell;
		layout->marks[0][cell] = opt->marks >> cell % 4 * 2 & 3;
	}
	layout->rows = opt->flags & TWO_ROWS ? 2 : 1;
	layout->row_digits[1] = opt->flags & SHORT_ROW ? 3 : 0;
	layout->user_slots = SLOTS;
	layout->repertoire = opt->overflow / 3 % 3;
	state->picture.reversed = opt->flags & REVERSED;
	state->digits = 1 + opt->digits % VFD_MAX_GRIDS;
	state->geometry.overflow = opt->overflow % 3;
	state->glide = opt->flags & GLIDE;
	state->pages.pace = (struct vfd_pace) { .step_ms = 1, .pause_ms = 2 };
	state->pages.page_ms = 5;
	/* Short lines, so that small inputs fill them. */
	assert(!vfd_state_init(state, 2 + opt->line_max));
}

static void check_page(const struct vfd_page *page)
{
	const struct vfd_screen *s = &page->screen;
	const struct vfd_line *line;

	assert(page->last_cursor.x <= s->geometry->line_max);
	for (line = s->line; line < s->line + s->geometry->rows; line++) {
		const struct vfd_field *field = &line->field;

		assert(line->len <= s->geometry->line_max && line->max == s->geometry->line_max);
		assert(!field->set || (field->start <= line->len && field->start <= field->end));
		assert(!field->set || field->end <= line->len || field->end == VFD_FIELD_OPEN);
	}
}

/* No page is passed over for one of a lower priority, and no blank one is kept. */
static void check_pages(const struct vfd_pages *pages)
{
	const struct vfd_page *page, *chosen = pages->chosen;
	unsigned int count = 0;

	check_page(&pages->plain);
	if (pages->notice)
		check_page(pages->notice);
	for (page = pages->plain.next; page; page = page->next) {
		check_page(page);
		count += page->has_text || page->users;
		assert(page->has_text || page->users || page == chosen);
		if (!page->has_text || pages->turn == VFD_TURN_REQUESTED)
			continue;

		assert(chosen->has_text || chosen->filter.held);
		assert(page->priority <= (chosen->serial ? chosen->priority : 7));
	}
	assert(count <= VFD_MAX_PAGES);
}

/* A line that is said to fit has lost none of its characters, and gained none. */
static void check_nothing_lost(const struct vfd_state *state, unsigned int row)
{
	const struct vfd_picture_row *shown = &state->picture.row[row];
	const struct vfd_page *page = state->pages.front;
	const struct vfd_line *line = &page->screen.line[row];
	int i, balance = 0;

	if (!page->view.row[row].window.fits || page->screen.shift)
		return;
	if (page->filter.held & BIT(row))
		line = &page->filter.row[row].line;

	for (i = 0; i < shown->digits; i++)
		balance += (shown->cells[i].ch != ' ') + (shown->cells[i].mark > ' ');
	for (i = 0; i < line->len; i++)
		balance -= line->ch[i] != ' ';
	assert(!balance);
}

/* As the worker does. Whatever moves or has an end must ask for a timer. */
static void check_picture(struct vfd_state *state, struct vfd_image *image, ktime_t now)
{
	static const struct vfd_rom_run rom[] = { VFD_ROM_ASCII, { } };
	ktime_t hold = vfd_state_follow(state, now), next = vfd_state_scroll(state, now);
	const struct vfd_pages *pages = &state->pages;
	const struct vfd_view *view = &pages->front->view;
	bool scrolls = view->row[0].scroll.active || view->row[1].scroll.active;
	unsigned int row, grid, newlines = 0;
	char rows[VFD_PRINT_MAX];
	size_t len;

	check_pages(pages);
	assert(hold > now && (hold != KTIME_MAX || !pages->front->filter.held));
	if (pages->front == pages->notice || pages->chosen->seconds ||
	    (scrolls && !pages->pace.dark))
		assert(next != KTIME_MAX);
	else if (!pages->plain.next)
		assert(next == KTIME_MAX);

	for (len = vfd_state_print(state, rows); len--;) {
		assert(rows[len] == '\n' || (u8)rows[len] >= ' ');
		newlines += rows[len] == '\n';
	}
	assert(newlines == state->geometry.rows);

	vfd_state_hash(state);
	vfd_matrix_render(image, vfd_state_compose(state), rom, SLOTS);
	for (row = 0; row < state->geometry.rows; row++) {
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

	/* Time is not to take the plain screen away. */
	state->pages.notice_ms = INT_MAX;
	vfd_terminal_open(&term, state, opt->flags & APPEND ? VFD_OPEN_APPEND : 0);
	for (at = 0; at < size; at += taken > 0 ? taken : 1) {
		count = min(size - at, piece);
		taken = vfd_terminal_write(&term, data + at, count, ms_to_ktime(at));
		assert(taken > 0 ? taken <= count :
				   taken == -EMSGSIZE || taken == -EINVAL || taken == -ENOSPC);
		whole &= taken == count;
		if (at < 64 * piece)
			check_picture(state, &image, ms_to_ktime(at));
	}
	vfd_terminal_close(&term, ms_to_ktime(size));
	check_picture(state, &image, ms_to_ktime(size));

	return whole;
}

/* Two writers and a notice take turns with the pieces, and now and then start anew. */
static void take_turns(struct vfd_state *state, const struct options *opt, const u8 *data,
		       size_t size)
{
	size_t piece = 1 + opt->piece % 16, at;
	ktime_t now = ms_to_ktime(size);
	struct vfd_terminal terms[3];
	struct vfd_image image = { };

	state->pages.notice_ms = 3;
	vfd_terminal_open(&terms[0], state, 0);
	vfd_terminal_open(&terms[1], state, VFD_OPEN_APPEND);
	for (at = 0; at < size; at += piece) {
		unsigned int turn = (data[at] + opt->piece) % 8;
		struct vfd_terminal *term = &terms[turn == 7 ? 2 : turn % 2];

		now += ms_to_ktime(opt->flags & SLOWLY ? 300 : 1);
		if (turn == 7)
			assert(!vfd_terminal_open_notice(term, state));
		vfd_terminal_write(term, data + at, min(size - at, piece), now);
		if (turn >= 5)
			vfd_terminal_close(term, now);
		if (turn == 5 || turn == 6)
			vfd_terminal_open(term, state, turn % 2 ? VFD_OPEN_APPEND : 0);
		check_picture(state, &image, now);
		if (turn == 4 && vfd_pages_request(&state->pages, "a", now))
			state->pages.turn = VFD_TURN_ENDED;
	}
	vfd_terminal_close(&terms[0], now);
	vfd_terminal_close(&terms[1], now);
}

static void assert_same_text(const struct vfd_screen *a, const struct vfd_screen *b)
{
	unsigned int row;

	for (row = 0; row < a->geometry->rows; row++) {
		assert(a->line[row].len == b->line[row].len);
		assert(!memcmp(a->line[row].ch, b->line[row].ch, a->line[row].len * sizeof(u16)));
	}
}

static void check_parsers(struct vfd_state *state, const char *text, size_t size)
{
	int number = vfd_parse_number(text, size, 1, 960);
	struct vfd_state before;
	u8 bytes[VFD_MAX_CODES];
	unsigned int line;

	assert(number == -EINVAL || number == -ERANGE || (number >= 1 && number <= 960));
	assert(vfd_parse_bool(text, size) <= 1);
	assert(vfd_parse_bytes(text, size, bytes, sizeof(bytes)) <= (int)sizeof(bytes));

	memcpy(&before, state, sizeof(before));
	if (vfd_parse_cgram(text, size, &state->picture, &line) < 0)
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
	bool taken;

	if (size < sizeof(*opt))
		return 0;
	data += sizeof(*opt);
	size -= sizeof(*opt);

	new_display(&whole, opt);
	new_display(&split, opt);

	taken = write_pieces(&whole, opt, data, size, size);
	if (write_pieces(&split, opt, data, size, 1 + opt->piece % 16) && taken)
		assert_same_text(&whole.pages.plain.screen, &split.pages.plain.screen);
	take_turns(&split, opt, data, size);
	check_parsers(&whole, (const char *)data, size);

	vfd_pages_destroy(&whole.pages);
	vfd_pages_destroy(&split.pages);

	return 0;
}
