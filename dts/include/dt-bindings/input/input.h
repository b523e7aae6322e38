/* SPDX-License-Identifier: GPL-2.0-only */
/* Stands in for the kernel's file of this name, on a machine without its headers. */

#if __has_include(<linux/input-event-codes.h>)
#include <linux/input-event-codes.h>
#endif

#define MATRIX_KEY(row, column, code)	((row) << 24 | (column) << 16 | (code))
