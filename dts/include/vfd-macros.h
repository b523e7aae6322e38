/* SPDX-License-Identifier: GPL-2.0-only */
/* The names that a description may use without including anything */

#include <dt-bindings/input/input.h>

#if __has_include(<dt-bindings/leds/common.h>)
#include <dt-bindings/gpio/gpio.h>
#include <dt-bindings/leds/common.h>
#endif
