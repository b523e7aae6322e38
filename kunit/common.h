/* SPDX-License-Identifier: GPL-2.0-only */
/* For suites that include the source of the pure steps, which the core does not export. */
#ifndef VFD_KUNIT_COMMON_H
#define VFD_KUNIT_COMMON_H

#define __DISABLE_EXPORTS

#include <kunit/test.h>
#include <linux/module.h>
#include <linux/prandom.h>

static inline u32 random_below(struct rnd_state *rnd, u32 limit)
{
	return prandom_u32_state(rnd) % limit;
}

#endif
