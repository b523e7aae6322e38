// SPDX-License-Identifier: GPL-2.0-only
/* The files through which a tube is watched. */
#include "sim.h"

/* A tube with all its lights on has hundreds of lit anodes that have no name. */
#define MAX_UNNAMED_ICONS	16

static void show_text(struct seq_file *s, struct sim_tube *tube)
{
	char text[SIM_TEXT];
	unsigned int row;

	for (row = 0; row < tube->board.rows; row++) {
		sim_glass_read(tube, row, text);
		seq_printf(s, "%s\n", text);
	}
}

static void show_cell(struct seq_file *s, struct sim_tube *tube, unsigned int row,
		      unsigned int cell)
{
	const struct sim_digit *digit = sim_glass_digit(tube, row, cell);
	u64 anodes = tube->picture.cell[row][tube->board.grid[cell]].anodes;
	unsigned int i;

	if (digit)
		seq_printf(s, "%0*x", digit->segments == SIM_SEGMENTS ? 4 : 2,
			   sim_glass_segments(tube, digit));

	for (i = 0; !digit && i < SIM_COLUMNS; i++)
		seq_printf(s, "%s%02x", i ? " " : "", sim_column_of_shape(anodes, i));
}

static void show_dots(struct seq_file *s, struct sim_tube *tube)
{
	unsigned int row, cell;

	for (row = 0; row < tube->board.rows; row++) {
		for (cell = 0; cell < sim_glass_cells(tube, row); cell++) {
			show_cell(s, tube, row, cell);
			seq_putc(s, '\n');
		}
	}
}

static bool icon_is_lit(const struct sim_tube *tube, unsigned int grid, unsigned int anode)
{
	return sim_glass_icons(tube, anode / SIM_ROW_B, grid) & BIT_ULL(anode % SIM_ROW_B);
}

/* Steps @at, which counts anodes across the grids from -1, to the next lit icon. */
static bool next_icon(const struct sim_tube *tube, int *at, unsigned int *grid, unsigned int *anode)
{
	u64 rest;

	for (++*at; *at < SIM_GRIDS * SIM_ROWS * SIM_ROW_B; *at = round_up(*at + 1, SIM_ROW_B)) {
		*grid = *at / (SIM_ROWS * SIM_ROW_B);
		rest = sim_glass_icons(tube, *at / SIM_ROW_B % SIM_ROWS, *grid) >> *at % SIM_ROW_B;
		if (rest) {
			*at += __ffs64(rest);
			*anode = *at % (SIM_ROWS * SIM_ROW_B);
			return true;
		}
	}
	return false;
}

static void show_icons(struct seq_file *s, struct sim_tube *tube)
{
	const char *separator = "";
	unsigned int grid, anode;
	int at = -1;

	for (; next_icon(tube, &at, &grid, &anode); separator = " ")
		seq_printf(s, "%s%u,%u", separator, grid, anode);
	seq_putc(s, '\n');
}

static void show_ram(struct seq_file *s, const u16 *ram, unsigned int count)
{
	for (; count--; ram++) {
		if (*ram & SIM_UNDEFINED)
			seq_puts(s, " ??");
		else
			seq_printf(s, " %02x", *ram);
	}
	seq_putc(s, '\n');
}

static void show_bank(struct seq_file *s, struct sim_tube *tube, unsigned int row)
{
	const struct sim_bank *bank = &tube->regs.bank[row];
	const char *suffix = row ? "_b" : "";
	unsigned int slot;

	seq_printf(s, "dcram%s", suffix);
	show_ram(s, bank->dcram, tube->chip->addresses);
	seq_printf(s, "adram%s", suffix);
	show_ram(s, bank->adram, tube->chip->addresses);
	if (row && tube->chip->shared_slots)
		return;

	for (slot = 0; slot < tube->chip->slots; slot++) {
		seq_printf(s, "cgram%s%u", suffix, slot);
		show_ram(s, bank->cgram + slot * SIM_COLUMNS, SIM_COLUMNS);
	}
}

void sim_show_state(struct seq_file *s, struct sim_tube *tube)
{
	const struct sim_registers *regs = &tube->regs;
	unsigned int i;

	seq_printf(s, "chip %s\ndevice %s\n", tube->chip->name, tube->device_name);
	seq_printf(s, "lights %s\nlit %d\n", sim_lights_names[regs->lights],
		   tube->picture.lights != SIM_OFF);
	seq_printf(s, "duty %u\ngrids %u\nports %u\nleds %u\n", regs->duty, regs->grids,
		   regs->ports, regs->leds);
	seq_printf(s, "scanning %d\nstandby %d\n", regs->scanning, regs->standby);
	for (i = 0; i < SIM_PINS; i++)
		seq_printf(s, "%s %d\n", sim_pin_names[i], tube->power.level[i]);
	seq_printf(s, "select %d\nclock %d\ndata %d\n", sim_select_level(tube), tube->wire.clock,
		   tube->wire.data);
	seq_printf(s, "resets %u\nlast_frame %s\n", tube->power.resets, tube->last_frame);

	for (i = 0; i < tube->chip->rows; i++)
		show_bank(s, tube, i);
	if (!tube->chip->rows) {
		seq_puts(s, "ram");
		show_ram(s, regs->ram, tube->chip->addresses);
	}
}

static void show_counters(struct seq_file *s, struct sim_tube *tube)
{
	const struct sim_counters *c = &tube->count;

	seq_printf(s, "frames %llu\nbytes %llu\nbus_ns %llu\nsetup_ns %llu\n",
		   c->frames, c->bytes, c->bus_ns, c->setup_ns);
	seq_printf(s, "bursts %llu\nfailed %llu\nkey_reads %llu\nslot_rewrites %llu\n",
		   c->bursts, c->failed, c->key_reads, c->slot_rewrites);
	seq_printf(s, "pictures %llu\nviolations %llu\nfirst_edge_ns %llu\nlast_end_ns %llu\n",
		   c->pictures, c->violations, c->first_edge_ns, c->last_end_ns);
	seq_printf(s, "idle_bytes %llu\nneighbour %llu\nleast_phase_ns %llu\n",
		   c->idle_bytes, c->neighbour, c->least_phase_ns);
}

static void show_frames(struct seq_file *s, struct sim_tube *tube)
{
	seq_write(s, tube->frames.text, tube->frames.length);
}

static void show_history(struct seq_file *s, struct sim_tube *tube)
{
	seq_write(s, tube->history.text, tube->history.length);
}

static void show_violations(struct seq_file *s, struct sim_tube *tube)
{
	seq_write(s, tube->violations.text, tube->violations.length);
}

static void view_pieces(struct seq_file *s, struct sim_tube *tube, const struct sim_part *pieces)
{
	unsigned int i;

	for (i = 0; i < SIM_PIECES; i++)
		if (pieces[i].anodes)
			seq_printf(s, "piece %s %d\n", sim_piece_names[i],
				   sim_glass_is_lit(tube, &pieces[i]));
}

static void view_cell(struct seq_file *s, struct sim_tube *tube, unsigned int row,
		      unsigned int cell)
{
	const struct sim_digit *digit = sim_glass_digit(tube, row, cell);
	u64 anodes = tube->picture.cell[row][tube->board.grid[cell]].anodes;

	if (digit) {
		seq_printf(s, "seg%u ", digit->segments);
		show_cell(s, tube, row, cell);
		seq_printf(s, " %s\n", sim_glass_marks(tube, digit));
		view_pieces(s, tube, &digit->part[SIM_SEGMENTS]);
	} else {
		seq_puts(s, "dots ");
		show_cell(s, tube, row, cell);
		seq_printf(s, " %llx\n", anodes >> SIM_DOTS);
	}
}

static bool has_name(const struct sim_board *board, unsigned int grid, unsigned int anode)
{
	unsigned int i;

	for (i = 0; i < board->icons; i++)
		if (board->icon[i].grid == grid && board->icon[i].anode == anode)
			return true;
	return false;
}

static void view_icons(struct seq_file *s, struct sim_tube *tube)
{
	const struct sim_board *board = &tube->board;
	unsigned int i, grid, anode, unnamed = 0;
	int at = -1;

	for (i = 0; i < board->icons; i++)
		seq_printf(s, "icon %s %d\n", board->icon[i].name,
			   icon_is_lit(tube, board->icon[i].grid, board->icon[i].anode));

	while (unnamed < MAX_UNNAMED_ICONS && next_icon(tube, &at, &grid, &anode)) {
		/* The extra segments of a dot matrix are drawn with their cell. */
		if (anode % SIM_ROW_B < SIM_DOTS && !has_name(board, grid, anode)) {
			seq_printf(s, "icon %u,%u 1\n", grid, anode);
			unnamed++;
		}
	}

	for (i = 0; i < tube->chip->leds; i++)
		seq_printf(s, "icon LED%u %u\n", i + 1,
			   sim_is_powered(tube) && tube->regs.leds & BIT(i));
}

static void show_view(struct seq_file *s, struct sim_tube *tube)
{
	unsigned int row, cell;
	char text[SIM_TEXT];

	seq_printf(s, "tube %s\nbrightness %u\n", tube->board.name,
		   100 * (tube->regs.duty + 1) / (tube->chip->max_duty + 1));
	for (row = 0; row < tube->board.rows; row++) {
		sim_glass_read(tube, row, text);
		seq_printf(s, "row\nreads %s\n", text);
		for (cell = 0; cell < sim_glass_cells(tube, row); cell++)
			view_cell(s, tube, row, cell);
	}
	view_icons(s, tube);
	if (tube->count.violations)
		seq_printf(s, "note violations: %llu\n", tube->count.violations);
}

static const struct tube_file {
	const char *name;
	void (*show)(struct seq_file *s, struct sim_tube *tube);
} files[] = {
	{ "text", show_text }, { "dots", show_dots }, { "icons", show_icons },
	{ "state", sim_show_state }, { "counters", show_counters }, { "frames", show_frames },
	{ "history", show_history }, { "violations", show_violations }, { "view", show_view },
};

static int tube_file_show(struct seq_file *s, void *unused)
{
	const char *name = (const char *)file_dentry(s->file)->d_name.name;
	struct sim_tube *tube = s->private;
	const struct tube_file *file = files;

	while (strcmp(file->name, name))
		file++;

	mutex_lock(&tube->lock);
	file->show(s, tube);
	mutex_unlock(&tube->lock);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(tube_file);

void sim_files_add(struct sim_tube *tube)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(files); i++)
		debugfs_create_file(files[i].name, 0444, tube->folder, tube, &tube_file_fops);
	debugfs_create_file("control", 0200, tube->folder, tube, &sim_control_fops);
}
