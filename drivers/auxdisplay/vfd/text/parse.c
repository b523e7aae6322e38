// SPDX-License-Identifier: GPL-2.0-only
/*
 * The values of sysfs attributes. kstrto*() and sysfs_streq() alone would
 * refuse CR LF, which a file saved on Windows has.
 */

#include <linux/bits.h>
#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../compat.h"
#include "parse.h"

#define VFD_BOM		"\xef\xbb\xbf"
#define VFD_DOS_EOF	0x1a

struct vfd_slice {
	const char *at;
	const char *end;
};

static bool vfd_slice_starts(const struct vfd_slice *slice, const char *prefix)
{
	size_t len = strlen(prefix);

	return slice->end - slice->at >= len && !memcmp(slice->at, prefix, len);
}

static void vfd_slice_skip(struct vfd_slice *slice, const char *prefix)
{
	if (vfd_slice_starts(slice, prefix))
		slice->at += strlen(prefix);
}

/* Without what editors put at the start and the end of a file. */
static struct vfd_slice vfd_slice_of(const char *buf, size_t count)
{
	struct vfd_slice slice = { buf, buf + count };

	if (count && buf[count - 1] == VFD_DOS_EOF)
		slice.end--;
	vfd_slice_skip(&slice, VFD_BOM);

	return slice;
}

/* A line ends in LF, CR LF or CR. */
static struct vfd_slice vfd_slice_line(struct vfd_slice *text)
{
	struct vfd_slice line = { text->at, text->at };

	while (line.end < text->end && *line.end != '\n' && *line.end != '\r')
		line.end++;

	text->at = line.end;
	vfd_slice_skip(text, "\r");
	vfd_slice_skip(text, "\n");

	return line;
}

/* A NUL counts as a blank, since C programs often write their string's. */
static bool vfd_is_separator(char c, const char *also)
{
	return isascii(c) && (isspace(c) || strchr(also, c));
}

/* Copy out the next word. Return its length, which is 0 at the end. */
static int vfd_slice_word(struct vfd_slice *slice, const char *separators, char *word)
{
	int len = 0;

	while (slice->at < slice->end && vfd_is_separator(*slice->at, separators))
		slice->at++;
	while (slice->at < slice->end && !vfd_is_separator(*slice->at, separators)) {
		if (len == VFD_WORD_MAX - 1)
			return -EINVAL;
		word[len++] = *slice->at++;
	}
	word[len] = '\0';

	return len;
}

static int vfd_only_word(struct vfd_slice slice, char *word)
{
	char more[VFD_WORD_MAX];
	int len = vfd_slice_word(&slice, "", word);

	return vfd_slice_word(&slice, "", more) ? -EINVAL : len;
}

static int vfd_word_number(const char *word, unsigned int base, int min, int max)
{
	int value, err = kstrtoint(word, base, &value);

	if (err)
		return err;

	return value < min || value > max ? -ERANGE : value;
}

/* Copy the only word to @word, which has room for VFD_WORD_MAX. Return its length. */
int vfd_parse_word(const char *buf, size_t count, char *word)
{
	return vfd_only_word(vfd_slice_of(buf, count), word);
}

int vfd_parse_number(const char *buf, size_t count, int min, int max)
{
	char word[VFD_WORD_MAX];

	if (vfd_parse_word(buf, count, word) < 0)
		return -EINVAL;

	return vfd_word_number(word, 10, min, max);
}

/* Return the index in @names. */
int vfd_parse_choice(const char *buf, size_t count, const char *const *names, size_t n)
{
	char word[VFD_WORD_MAX];

	if (vfd_parse_word(buf, count, word) < 0)
		return -EINVAL;

	return match_string(names, n, word);
}
EXPORT_SYMBOL_GPL(vfd_parse_choice);

/* Stricter than kstrtobool(), which takes "10" and "nonsense". */
int vfd_parse_bool(const char *buf, size_t count)
{
	static const char *const names[] = {
		"0", "1", "n", "y", "N", "Y", "no", "yes", "off", "on", "false", "true",
	};
	int index = vfd_parse_choice(buf, count, names, ARRAY_SIZE(names));

	return index < 0 ? index : index % 2;
}

/* The next word of a list, which may be dressed as a C array and end in a comment. */
static int vfd_list_word(struct vfd_slice *line, char *word)
{
	static const char separators[] = ",{};";
	const char *hash;

	while (line->at < line->end && vfd_is_separator(*line->at, separators))
		line->at++;
	if (vfd_slice_starts(line, "//") || vfd_slice_starts(line, "/*"))
		line->at = line->end;

	/* A comment needs no blank before it. */
	hash = memchr(line->at, '#', line->end - line->at);
	if (hash)
		line->end = hash;

	return vfd_slice_word(line, separators, word);
}

static int vfd_slice_bytes(struct vfd_slice line, u8 *bytes, size_t most)
{
	char word[VFD_WORD_MAX];
	int ret, n = 0;

	while ((ret = vfd_list_word(&line, word)) > 0) {
		ret = n < most ? vfd_word_number(word, 16, 0, U8_MAX) : -EINVAL;
		if (ret < 0)
			break;
		bytes[n++] = ret;
	}

	return ret < 0 ? ret : n;
}

/* A list of hex bytes. Return how many. */
int vfd_parse_bytes(const char *buf, size_t count, u8 *bytes, size_t most)
{
	return vfd_slice_bytes(vfd_slice_of(buf, count), bytes, most);
}
EXPORT_SYMBOL_GPL(vfd_parse_bytes);

static bool vfd_slice_is_dash(struct vfd_slice line)
{
	char word[VFD_WORD_MAX];

	return vfd_list_word(&line, word) == 1 && word[0] == '-' && !vfd_list_word(&line, word);
}

static int vfd_parse_glyph(struct vfd_slice line, struct vfd_glyphs *glyphs, unsigned int slots)
{
	char word[VFD_WORD_MAX];
	int slot, col, ret;

	ret = vfd_list_word(&line, word);
	if (ret <= 0)
		return ret;

	slot = vfd_word_number(word, 10, 0, (int)slots - 1);
	if (slot < 0)
		return slot;

	if (vfd_slice_is_dash(line)) {
		glyphs->defined &= ~BIT(slot);
		return 0;
	}

	ret = vfd_slice_bytes(line, glyphs->dots[slot], VFD_GLYPH_COLS);
	if (ret != VFD_GLYPH_COLS)
		return ret < 0 ? ret : -EINVAL;

	for (col = 0; col < VFD_GLYPH_COLS; col++)
		glyphs->dots[slot][col] &= GENMASK(VFD_GLYPH_ROWS - 1, 0);
	glyphs->defined |= BIT(slot);

	return 0;
}

/* On failure, @line is the number of the line that is at fault. */
int vfd_parse_cgram(const char *buf, size_t count, struct vfd_picture *pic, unsigned int *line)
{
	struct vfd_slice text = vfd_slice_of(buf, count);
	struct vfd_glyphs glyphs = pic->glyphs;
	int err;

	for (*line = 1; text.at < text.end; ++*line) {
		err = vfd_parse_glyph(vfd_slice_line(&text), &glyphs, pic->layout.user_slots);
		if (err)
			return err;
	}
	pic->glyphs = glyphs;

	return 0;
}

static int vfd_parse_extras(struct vfd_slice line, u8 *cells, int digits, unsigned int bits)
{
	char word[VFD_WORD_MAX];
	int cell, value, len = vfd_only_word(line, word);

	if (len < 0 || len > digits)
		return -EINVAL;

	memset(cells, 0, VFD_MAX_GRIDS);
	for (cell = 0; cell < len; cell++) {
		value = hex_to_bin(word[cell]);
		if (value < 0)
			return -EINVAL;
		if (value >> bits)
			return -ERANGE;
		cells[cell] = value;
	}

	return 0;
}

/* Set the rows from @row on, with @bits segments a cell. Return the next row. */
int vfd_parse_adram(const char *buf, size_t count, struct vfd_picture *pic, unsigned int row,
		    unsigned int bits)
{
	struct vfd_slice text = vfd_slice_of(buf, count);
	u8 adram[VFD_MAX_ROWS][VFD_MAX_GRIDS];
	int err;

	memcpy(adram, pic->adram, sizeof(adram));
	for (; text.at < text.end; row++) {
		if (row >= pic->layout.rows)
			return -EINVAL;

		err = vfd_parse_extras(vfd_slice_line(&text), adram[row], pic->row[row].digits,
				       bits);
		if (err)
			return err;
	}
	memcpy(pic->adram, adram, sizeof(adram));

	return row;
}
