/* SPDX-License-Identifier: GPL-2.0-only */
/* AM335x pad settings. PINCTRL_CELLS is the base tree's #pinctrl-cells. */

#define PULLED_UP_OUTPUT	0x10
#define PULLED_UP_INPUT		0x30

#if PINCTRL_CELLS == 1
#define PAD(offset, config, mode)	offset ((config) | (mode))
#elif PINCTRL_CELLS == 2
#define PAD(offset, config, mode)	offset config mode
#else
#error "PINCTRL_CELLS must be 1 or 2"
#endif
