/* SPDX-License-Identifier: GPL-2.0-only */
/* A display's reset or enable pin, whose wire other displays may share. */
#ifndef VFD_PIN_H
#define VFD_PIN_H

#include "vfd.h"

enum vfd_pin_role {
	VFD_PIN_RESET,
	VFD_PIN_ENABLE,
};

struct vfd_pin;

/* The pin is NULL if it is not wired, and every call accepts that. */
struct vfd_pin *devm_vfd_pin_get(struct vfd_device *vdev, enum vfd_pin_role role, bool running);
void vfd_pin_run(struct vfd_pin *pin);
bool vfd_pin_stop(struct vfd_pin *pin);
void vfd_pin_leave(struct vfd_pin *pin);
bool vfd_pin_is_stopped(struct vfd_pin *pin);

/* Whether the board can cut the logic supply, by a regulator or by the enable pin. */
bool vfd_power_is_switched(struct vfd_device *vdev);

#endif
