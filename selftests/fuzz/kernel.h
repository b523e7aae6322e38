/* SPDX-License-Identifier: GPL-2.0-only */
/* Just enough of the kernel for the driver's pure steps to run in user space. */
#ifndef VFD_FUZZ_KERNEL_H
#define VFD_FUZZ_KERNEL_H

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/types.h>

#define VFD_COMPAT_H

#define u8	uint8_t
#define u16	uint16_t
#define u32	uint32_t
#define u64	uint64_t
#define ktime_t	int64_t

#define U8_MAX		UINT8_MAX
#define U16_MAX		UINT16_MAX
#define U32_MAX		UINT32_MAX
#define KTIME_MAX	INT64_MAX
#define NSEC_PER_MSEC	1000000L
#define NSEC_PER_SEC	1000000000L

#define gfp_t			int
#define GFP_KERNEL		0
#define GFP_KERNEL_ACCOUNT	0
#define kmalloc(size, gfp)	((void)(gfp), malloc(size))
#define kzalloc(size, gfp)	kcalloc(1, size, gfp)
#define kcalloc(n, size, gfp)	((void)(gfp), calloc(n, size))
#define kfree			free
#define strscpy(to, from, size)	snprintf(to, size, "%s", from)

#define fallthrough		__attribute__((fallthrough))
#define __aligned(bytes)	__attribute__((aligned(bytes)))
#define ms_to_ktime(ms)		((ktime_t)(ms) * NSEC_PER_MSEC)
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define BIT(n)			(1UL << (n))
#define BIT_ULL(n)		(1ULL << (n))
#define GENMASK(high, low)	((2UL << (high)) - BIT(low))
#define GENMASK_ULL		GENMASK
#define __ffs			__builtin_ctzl
#define __ffs64			__builtin_ctzll
#define BUILD_BUG_ON(wrong)	((void)sizeof(char[(wrong) ? -1 : 1]))
#define hweight16(word)		__builtin_popcount((u16)(word))
#define hweight32		__builtin_popcount

#define min(a, b)		({ typeof(a) a_ = (a), b_ = (b); a_ < b_ ? a_ : b_; })
#define max(a, b)		({ typeof(a) c_ = (a), d_ = (b); c_ > d_ ? c_ : d_; })
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define clamp_t(type, x, a, b)	min(max((type)(x), (type)(a)), (type)(b))
#define swap(a, b) \
	do { typeof(a) *a_ = &(a), *b_ = &(b), was_ = *a_; *a_ = *b_; *b_ = was_; } while (0)

#define for_each_set_bit(bit, word, size) \
	for (unsigned int *at_ = memset(&(bit), 0, sizeof(*at_)); \
	     (*at_ = next_bit(*(word), *at_)) < (size); ++*at_)

static inline unsigned int next_bit(unsigned long word, unsigned int from)
{
	return word >> from ? from + __ffs(word >> from) : UINT_MAX;
}

static inline void memset16(u16 *to, u16 value, size_t count)
{
	while (count--)
		*to++ = value;
}

static inline int hex_to_bin(unsigned char c)
{
	return !isxdigit(c) ? -1 : isdigit(c) ? c - '0' : tolower(c) - 'a' + 10;
}

static inline int kstrtoint(const char *text, unsigned int base, int *value)
{
	char *end;
	long long number = strtoll(text, &end, base);

	if (end == text || *end)
		return -EINVAL;
	if (number < INT_MIN || number > INT_MAX)
		return -ERANGE;
	*value = number;

	return 0;
}

static inline int match_string(const char *const *names, size_t count, const char *word)
{
	while (count--)
		if (!strcmp(names[count], word))
			return count;

	return -EINVAL;
}

/* Any hash will do that reads every byte. */
static inline u32 jhash(const void *key, u32 length, u32 hash)
{
	while (length--)
		hash = hash * 33 + ((const u8 *)key)[length];

	return hash;
}

static inline u32 jhash_1word(u32 word, u32 hash)
{
	return jhash(&word, sizeof(word), hash);
}

static inline u32 jhash_3words(u32 a, u32 b, u32 c, u32 hash)
{
	return jhash_1word(a, jhash_1word(b, jhash_1word(c, hash)));
}

#endif
