/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Emulated vacuum fluorescent tubes. They are written from the datasheets and
 * share nothing with the driver, so that a misreading cannot pass on both sides.
 *
 *   bus.c       ->  wire.c  ->  chip.c        ->  chips/     ->  glass.c
 *   controller      signals     power, reset      commands       what is lit
 *
 * Calls run one way, in the order of the files in Kbuild.
 */
#ifndef VFD_SIM_H
#define VFD_SIM_H

#include <linux/bits.h>
#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/gpio/driver.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/prandom.h>
#include <linux/seq_file.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "compat.h"
#include "digits.h"
#include "font.h"

#define SIM_NAME	32
#define SIM_ROWS	2
#define SIM_GRIDS	24
#define SIM_ADDRESSES	40
#define SIM_SLOTS	16
#define SIM_RAM		64
#define SIM_ICONS	96
#define SIM_FRAME_KEPT	96
#define SIM_TEXT	256
/* How long a module is deaf after its enable pin rises: what a public library waits */
#define SIM_ENABLE_NS	(100 * NSEC_PER_MSEC)

/* Set in a word of RAM, beside its random byte, until it is first written */
#define SIM_UNDEFINED	BIT(8)
#define SIM_ALL_DOTS	GENMASK_ULL(SIM_DOTS - 1, 0)
/* Added to the number of an anode in the second row */
#define SIM_ROW_B	64

struct sim_tube;

enum sim_lights { SIM_OFF, SIM_NORMAL, SIM_ALL };
enum sim_pin { SIM_RESET, SIM_VDD, SIM_VDISP, SIM_ENABLE, SIM_PINS };
enum sim_wiring { SIM_MISSING, SIM_WIRED, SIM_DEFERRED, SIM_ALWAYS_ON, SIM_SHARED };
enum sim_controller { SIM_PLAIN, SIM_LIKE_SPI_GPIO, SIM_LIKE_DW, SIM_NO_CONTROLLER };
/* The tube's GPIOs. Those from SIM_SELECT_LINE on are there if it has no controller. */
enum sim_line {
	SIM_RESET_LINE, SIM_ENABLE_LINE, SIM_SELECT_LINE, SIM_CLOCK_LINE, SIM_DATA_LINE,
	SIM_DOUT_LINE, SIM_SPARE_LINE, SIM_LINES
};

/* Rules that are reported only once in a frame */
enum { SIM_RULE_MODE, SIM_RULE_CLOCK, SIM_RULE_GAP, SIM_RULE_READ };

/* The least that a datasheet allows, in ns */
struct sim_timing {
	u32 clock;
	u32 read_clock;
	u32 phase;
	u32 setup;
	u32 hold;
	u32 deselected;
	u32 reset;
	u32 first_reset;	/* the pulse that follows power-on */
	u32 after_reset;
	u32 after_power;
	u32 power_off;
};

/* What one grid of one row shows */
struct sim_cell {
	u64 anodes;
	u32 character;		/* if from ROM */
	s16 slot;		/* or from CGRAM; else -1 */
	u16 undefined;
	u8 held_grid;		/* one whose pin is among the anodes; else 0 */
};

/**
 * struct sim_chip - A controller, as its datasheet has it
 * @name: Also the modalias of its SPI device
 * @timing: Its limits
 * @startup: The steps that must follow a reset, in order; the last lights it
 * @grids: How many it can scan
 * @rows: Banks of character RAM; 0 for a segment controller
 * @addresses: Cells of DCRAM in a bank, or bytes of segment RAM
 * @slots: Glyphs of CGRAM in a bank
 * @extras: Bits of ADRAM that reach the tube
 * @scan_lines: Of its key matrix
 * @key_inputs: Of its key matrix
 * @leds: Outputs of its LED port
 * @ports: Its general outputs
 * @max_duty: The highest value of its brightness register
 * @segment_anodes: If it has character RAM but its cells are segments, a bit for each
 * @has_standby: It has a standby mode
 * @fixed_grids: No known command sets its grid count
 * @msb_first: It takes the highest bit of a byte first
 * @takes_mode_0: It does not mind a clock that idles low
 * @shared_slots: Both rows show the glyphs of the first bank
 * @noise_shifts: A scramble may leave its display shifted
 * @variant: For its own file
 * @rom: The character at a code, or SIM_NO_CHAR
 * @reset: Sets what does not reset to zero, dark and undefined
 * @gap: The pause needed before byte @index (from 1) of a frame, in ns
 * @is_off: Whether a command does nothing but put the lights out
 * @is_address: Whether a first byte does nothing unless data follows it
 * @command: Takes a frame's first byte, and says what may follow
 * @data: Takes byte @index (from 0) after the command; returns the byte on DOUT
 * @look: Works out what the RAM puts on one grid
 */
struct sim_chip {
	const char *name;
	const struct sim_timing *timing;
	const char *const *startup;
	u8 grids;
	u8 rows;
	u8 addresses;
	u8 slots;
	u8 extras;
	u8 scan_lines;
	u8 key_inputs;
	u8 leds;
	u8 ports;
	u16 max_duty;
	u16 segment_anodes;
	bool has_standby;
	bool fixed_grids;
	bool msb_first;
	bool takes_mode_0;
	bool shared_slots;
	bool noise_shifts;
	const void *variant;
	u32 (*rom)(u8 code);
	void (*reset)(struct sim_tube *tube);
	u32 (*gap)(u8 command, unsigned int index);
	bool (*is_off)(u8 command);
	bool (*is_address)(u8 command);
	void (*command)(struct sim_tube *tube, u8 command);
	u8 (*data)(struct sim_tube *tube, u8 command, unsigned int index, u8 byte);
	void (*look)(struct sim_tube *tube, unsigned int row, unsigned int grid,
		     struct sim_cell *cell);
};

/* A chip with a tube, in the words of a description */
struct sim_panel {
	const char *name;
	const struct sim_chip *chip;
	const char *hardware;
	const char *properties;
};

/* Each file in chips/ has a list, which ends with an empty entry. */
#define SIM_CHIP_FILE(name) sim_##name##_panels[]
extern const struct sim_panel SIM_CHIP_FILES;
#undef SIM_CHIP_FILE

struct sim_icon {
	u8 grid;
	u8 anode;
	char name[SIM_NAME];
};

/* The tube and its board, as described when it was added; constant from then on */
struct sim_board {
	char name[SIM_NAME];
	char modalias[SPI_NAME_SIZE];
	unsigned int rows, cells, segments, icons, tube_grids;
	u32 grid[SIM_GRIDS];
	u32 segment[SIM_SEGMENTS];
	u32 points[SIM_GRIDS];
	u32 colons[SIM_GRIDS];
	struct sim_digits digits;
	bool described;
	struct sim_icon icon[SIM_ICONS];
	enum sim_wiring wiring[SIM_PINS];
	const char *enable_supply;
	enum sim_controller controller;
	bool slow_reset, back_feed, neighbour, joined, any_speed;
	bool running, suspend_cuts_power, console;
	bool lsb_first, word_delay, tx_only, instant;
	u32 seed, slow;
	struct list_head nodes;
};

struct sim_bank {
	u16 dcram[SIM_ADDRESSES];
	u16 adram[SIM_ADDRESSES];
	u16 cgram[SIM_SLOTS * SIM_COLUMNS];
};

/* All that a reset sets */
struct sim_registers {
	enum sim_lights lights;
	unsigned int duty, grids, ports, leds;
	unsigned int data_mode, started;
	bool scanning, standby, upset;
	/* For chips that keep their address, or an unfinished command, between frames: */
	unsigned int address, shift, slot, bytes_due;
	bool to_glyphs, cursor;
	struct sim_bank bank[SIM_ROWS];
	u16 ram[SIM_RAM];	/* of segments, or of a PT6314's glyph rows */
};

struct sim_power {
	bool level[SIM_PINS];	/* true: held in reset, or powered */
	u64 since[SIM_PINS];
	u64 in_reset_until, enabled_at, ready_at;
	bool wants_reset;
	bool cut;		/* vdd was taken away, and no line has fed the chip yet */
	unsigned int resets;
};

struct sim_wire {
	u64 now, deselected_at;
	bool clock, data, select_idles_low;
	/* For bare pins only: */
	u64 left_at;		/* when the emulator last gave the CPU back */
	u64 clock_at;		/* the last edge, as "now" counts */
	bool data_floats;
};

/* From chip select low to chip select high */
struct sim_frame {
	bool selected, heard, answers, dout;
	unsigned int bits;	/* that have come beyond the last whole byte */
	u8 shift;		/* and their values */
	u8 reply;		/* for bare pins: the byte on DOUT */
	u64 lead_ns;		/* and the quiet before this byte */
	u64 start, length_ns;
	u64 quiet_ns;		/* guaranteed since the last clock */
	unsigned int length;
	unsigned int min_data, max_data, data_unit;
	unsigned long reported;
	u8 bytes[SIM_FRAME_KEPT];
};

struct sim_picture {
	enum sim_lights lights;
	struct sim_cell cell[SIM_ROWS][SIM_GRIDS];
};

struct sim_counters {
	u64 frames, bytes, bus_ns, setup_ns, bursts, failed, key_reads, slot_rewrites;
	u64 pictures, violations, first_edge_ns, last_end_ns, idle_bytes, neighbour;
	u64 least_phase_ns;
};

struct sim_faults {
	unsigned int next, bytes, one_in;
	bool all, stalled, supplies;
	struct rnd_state random;
};

struct sim_neighbour {
	struct spi_device *spi;
	struct task_struct *thread;
	wait_queue_head_t wait;
	atomic_t prompted, said;
	bool eager;		/* under the tube's lock */
};

/* Lines of text; when it is full the older half goes. */
struct sim_log {
	char *text;
	size_t size, length;
};

struct sim_tube {
	struct device *dev;
	struct list_head link;
	struct sim_board board;
	const struct sim_chip *chip;
	struct dentry *folder;
	struct spi_controller *host;
	struct spi_device *spi;
	char device_name[SIM_NAME];
	struct sim_neighbour neighbour;
	struct gpio_chip gpio, select_gpio;
	struct gpio_desc *selects[2];
	unsigned long provided;
	wait_queue_head_t unstalled;
	struct delayed_work back_feed;
	u64 rom_shapes[256];

	/* Covers all below. Nothing outside the emulator is called with it held. */
	struct mutex lock;
	struct rnd_state random;
	struct sim_registers regs;
	struct sim_power power;
	struct sim_frame frame;
	struct sim_wire wire;
	u64 keys;
	char last_frame[SIM_FRAME_KEPT * 3 + sizeof("... failed ")];
	struct sim_picture picture, next_picture;
	bool lit_undefined, holds_grid;
	struct sim_counters count;
	struct sim_faults faults;
	struct sim_log frames, history, violations;
};

static inline bool sim_is_switched(const struct sim_board *board, enum sim_pin pin)
{
	return board->wiring[pin] == SIM_WIRED || board->wiring[pin] == SIM_DEFERRED;
}

static inline bool sim_is_powered(const struct sim_tube *tube)
{
	return tube->power.level[SIM_VDD] && tube->power.level[SIM_ENABLE];
}

static inline bool sim_has_reset_line(const struct sim_tube *tube)
{
	return tube->chip->timing->reset && tube->board.wiring[SIM_RESET];
}

static inline bool sim_select_level(const struct sim_tube *tube)
{
	return !tube->frame.selected && !tube->wire.select_idles_low;
}

static inline bool sim_is_neighbour(const struct spi_device *spi)
{
	return spi->controller_data;
}

/* overlay.c */
void sim_overlays_init(struct dentry *root);
void sim_overlays_exit(void);

/* files.c */
void sim_files_add(struct sim_tube *tube);
void sim_show_state(struct seq_file *s, struct sim_tube *tube);

/* control.c */
extern const struct file_operations sim_control_fops;

/* bus.c */
int sim_bus_add(struct sim_tube *tube);
int sim_bus_add_device(struct sim_tube *tube);
void sim_bus_remove(struct sim_tube *tube);
void sim_bus_reprobe(struct sim_tube *tube);
void sim_bus_stall(struct sim_tube *tube, bool stalled);

/* neighbour.c */
int sim_neighbour_add(struct sim_tube *tube);
void sim_neighbour_stop(struct sim_tube *tube);
int sim_neighbour_speak(struct sim_tube *tube);
void sim_neighbour_prompt(struct sim_tube *tube);

/* pins.c */
int sim_pins_add(struct sim_tube *tube);
int sim_pins_provide(struct sim_tube *tube, enum sim_pin pin);

/* edges.c */
void sim_edges_set(struct sim_tube *tube, enum sim_line line, bool level);
void sim_edges_release(struct sim_tube *tube, enum sim_line line);
bool sim_edges_get(struct sim_tube *tube, enum sim_line line);

/* wire.c */
void sim_wire_begin(struct sim_tube *tube);
void sim_wire_pause(struct sim_tube *tube, u64 ns);
void sim_wire_select(struct sim_tube *tube);
void sim_wire_deselect(struct sim_tube *tube, bool failed);
void sim_wire_set_clock(struct sim_tube *tube, bool level);
u8 sim_wire_shift(struct sim_tube *tube, u8 byte, u32 period, unsigned int mode);

/* chip.c: all but the first are called with the tube's lock held */
void sim_chip_init(struct sim_tube *tube);
void sim_chip_set_pin(struct sim_tube *tube, enum sim_pin pin, bool level);
void sim_chip_power_cycle(struct sim_tube *tube);
void sim_chip_brownout(struct sim_tube *tube);
void sim_chip_scramble(struct sim_tube *tube);
u8 sim_chip_take(struct sim_tube *tube, u8 byte);
void sim_chip_end_frame(struct sim_tube *tube);

/* description.c */
extern const char *const sim_pin_names[SIM_PINS];
int sim_describe(struct sim_tube *tube, const char *description);

/* properties.c */
int sim_set_property(struct sim_tube *tube, const char *path, const char *value);
int sim_drop_property(struct sim_tube *tube, const char *name);
const struct software_node *sim_register_nodes(struct sim_tube *tube);

/* panels.c */
const struct sim_panel *sim_panel(unsigned int index);

/* matrix.c */
void sim_matrix_expect_glyphs(struct sim_tube *tube);
void sim_matrix_write(struct sim_tube *tube, u16 *ram, unsigned int address, u8 byte);
void sim_matrix_write_glyph(struct sim_tube *tube, unsigned int row, unsigned int offset, u8 byte);
void sim_matrix_draw(struct sim_tube *tube, unsigned int bank, u16 code, int slot,
		     struct sim_cell *cell);
void sim_matrix_add_extras(struct sim_tube *tube, u16 extras, struct sim_cell *cell);
void sim_matrix_look(struct sim_tube *tube, unsigned int row, unsigned int grid,
		     struct sim_cell *cell);
u32 sim_ascii_rom(u8 code);

/* glass.c */
extern const char *const sim_lights_names[];
void sim_glass_update(struct sim_tube *tube);
unsigned int sim_glass_cells(const struct sim_tube *tube, unsigned int row);
const struct sim_digit *sim_glass_digit(const struct sim_tube *tube, unsigned int row,
					unsigned int cell);
bool sim_glass_is_lit(const struct sim_tube *tube, const struct sim_part *part);
unsigned int sim_glass_segments(const struct sim_tube *tube, const struct sim_digit *digit);
const char *sim_glass_marks(const struct sim_tube *tube, const struct sim_digit *digit);
u64 sim_glass_icons(const struct sim_tube *tube, unsigned int row, unsigned int grid);
void sim_glass_read(const struct sim_tube *tube, unsigned int row, char *text);

/* rules.c */
extern struct mutex sim_record_lock;
extern struct sim_log sim_all_violations;
__printf(3, 4) void sim_violation(struct sim_tube *tube, const char *rule, const char *fmt, ...);
bool sim_too_short(struct sim_tube *tube, const char *rule, const char *what, u64 ns, u64 least);
void sim_check_once(struct sim_tube *tube, unsigned int bit, const char *rule,
		    const char *what, u64 ns, u64 least);
void sim_startup_step(struct sim_tube *tube, unsigned int step);
void sim_expect_data(struct sim_tube *tube, unsigned int least, unsigned int most);
void sim_unknown_command(struct sim_tube *tube, u8 command);
bool sim_fits(struct sim_tube *tube, const char *ram, unsigned int address, unsigned int size);
void sim_rules_init(struct sim_tube *tube);
void sim_lines_moved(struct sim_tube *tube);
void sim_check_back_feed(struct sim_tube *tube);

/* words.c */
char *sim_next_word(char **text);
u32 sim_nth_char(const char *text, unsigned int n);
int sim_parse_list(const char *text, u32 *values, unsigned int max);
ssize_t sim_write_text(const char __user *from, size_t count, void *context,
		       int (*take)(void *context, char *text));

/* log.c */
int sim_log_init(struct sim_log *log, size_t size);
void sim_log_free(struct sim_log *log);
__printf(2, 3) void sim_log_add(struct sim_log *log, const char *fmt, ...);

#endif
