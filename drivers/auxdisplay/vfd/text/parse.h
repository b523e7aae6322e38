/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFD_PARSE_H
#define VFD_PARSE_H

#include <linux/types.h>

#include "picture.h"

/* The longest word, with its NUL. */
#define VFD_WORD_MAX	32

/*
 * Each returns -EINVAL for bad input or -ERANGE for a number out of range, and
 * has then changed nothing in the picture.
 */
int vfd_parse_word(const char *buf, size_t count, char *word);
int vfd_parse_number(const char *buf, size_t count, int min, int max);
int vfd_parse_choice(const char *buf, size_t count, const char *const *names, size_t n);
int vfd_parse_bool(const char *buf, size_t count);
int vfd_parse_bytes(const char *buf, size_t count, u8 *bytes, size_t most);
int vfd_parse_cgram(const char *buf, size_t count, struct vfd_picture *pic, unsigned int *line);
int vfd_parse_adram(const char *buf, size_t count, struct vfd_picture *pic, unsigned int row,
		    unsigned int bits);

#endif
