/* SPDX-License-Identifier: GPL-2.0-only */
/* The newest kernel's calls, for kernels back to 5.10. Not needed in a kernel tree. */
#ifndef VFD_COMPAT_H
#define VFD_COMPAT_H

#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/kernel.h>
#include <linux/mutex.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/spi/spi.h>
#include <linux/rtc.h>
#include <linux/serdev.h>
#include <linux/version.h>

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 12, 0)
#include <linux/hex.h>
#endif

/* From 6.5, and backported. This one is for mutexes only. */
#ifndef guard
static inline struct mutex *vfd_guard_mutex(struct mutex *lock)
{
	mutex_lock(lock);

	return lock;
}

static inline void vfd_guard_end(struct mutex **lock)
{
	mutex_unlock(*lock);
}

#define __vfd_guard __attribute__((__cleanup__(vfd_guard_end)))
#define guard(type) struct type *__UNIQUE_ID(guard) __maybe_unused __vfd_guard = vfd_guard_##type
#define scoped_guard(type, lock) \
	for (struct type *scope __vfd_guard = vfd_guard_##type(lock), *done = NULL; !done; \
	     done = scope)
#endif

#ifndef SPI_NO_RX
#define SPI_NO_RX 0
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 1, 0)
#define VFD_SPI_HAS_CS_OFF false
#define vfd_spi_set_cs_off(...) do { } while (0)
#else
#define VFD_SPI_HAS_CS_OFF true
#define vfd_spi_set_cs_off(xfer) ((xfer)->cs_off = true)
#endif

#ifndef SYSTEM_SLEEP_PM_OPS
#define SYSTEM_SLEEP_PM_OPS(down, up) \
	.suspend = down, .resume = up, .freeze = down, .thaw = up, .poweroff = down, .restore = up,
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 2, 0)
#define devm_spi_alloc_host devm_spi_alloc_master
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
static inline void vfd_hrtimer_setup(struct hrtimer *timer,
				     enum hrtimer_restart (*function)(struct hrtimer *),
				     clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}

#define hrtimer_setup vfd_hrtimer_setup
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 16, 0)
#define vfd_bin_attribute struct bin_attribute
#else
#define vfd_bin_attribute const struct bin_attribute
#endif

#ifndef devm_rtc_register_device
#define devm_rtc_register_device rtc_register_device
#endif

/* int until 6.7, ssize_t in 6.8, then size_t. */
#define vfd_serdev_size_t typeof(((struct serdev_device_ops *)0)->receive_buf(NULL, NULL, 0))

/* Before 6.17, gpio_chip.set returns nothing. */
static inline void vfd_gpio_set_quietly(struct gpio_chip *gc, unsigned int offset, int value)
{
	gc->direction_output(gc, offset, value);
}

#define vfd_gpio_setter(setter) \
	__builtin_choose_expr(__same_type(((struct gpio_chip *)0)->set, &vfd_gpio_set_quietly), \
			      vfd_gpio_set_quietly, setter)

#endif
