// SPDX-License-Identifier: GPL-2.0-only
/* What the driver of a chip may ask of a running display. */

#include <linux/export.h>

#include "core.h"

/* Have the chip rendered and flushed soon, for a change in its driver's own data. */
void vfd_update(struct vfd_device *vdev, unsigned int flags)
{
	struct vfd *vfd = vdev->core;

	guard(mutex)(&vfd->lock);
	if (flags & VFD_WAKE)
		vfd_restart_idle(vfd);
	if (flags & VFD_RESEND)
		vfd->state.resend = true;
	vfd_changed(vfd);
}
EXPORT_SYMBOL_GPL(vfd_update);

void vfd_shutdown(struct vfd_device *vdev)
{
	bool keep_lit = device_property_read_bool(vdev->dev, "retain-state-shutdown");
	struct vfd *vfd = vdev->core;

	vfd_flush_halt(vfd, keep_lit);

	guard(mutex)(&vfd->lock);
	/* Unlike the backlight, which a trigger may still switch, this stays. */
	vfd->state.picture.idle |= !keep_lit;
	WRITE_ONCE(vfd->shut_down, true);
}
EXPORT_SYMBOL_GPL(vfd_shutdown);

/* Wait, without the bus, until the chip is up to date. */
int vfd_sync(struct vfd_device *vdev)
{
	struct vfd *vfd = vdev->core;
	int err = vfd_flush_wait(vfd);

	if (!READ_ONCE(vfd->shut_down) || vfd_supply_is_dead(&vfd->power.vdd))
		return err;

	/* The users of a chip's pins, such as leds-gpio, may be shut down after it. */
	guard(mutex)(&vfd->io_lock);
	scoped_guard(mutex, &vfd->lock) {
		vfd_state_follow(&vfd->state, ktime_get());
		vfd->chip->ops->render(vdev, vfd_state_compose(&vfd->state));
	}

	return vfd->chip->ops->flush(vdev);
}
EXPORT_SYMBOL_GPL(vfd_sync);

/* Take a turn with the chip between flushes. Return -ESHUTDOWN if it is not started. */
int vfd_claim_bus(struct vfd_device *vdev)
{
	if (mutex_lock_killable(&vdev->core->io_lock))
		return -EINTR;
	if (vdev->core->power.started)
		return 0;

	vfd_release_bus(vdev);

	return -ESHUTDOWN;
}
EXPORT_SYMBOL_GPL(vfd_claim_bus);

void vfd_release_bus(struct vfd_device *vdev)
{
	mutex_unlock(&vdev->core->io_lock);
}
EXPORT_SYMBOL_GPL(vfd_release_bus);

/*
 * Have the chip show a picture of its own, such as a clock, until text is written.
 * The idle timeout does not apply to it. vfd_update() sends it.
 */
void vfd_set_chip_picture(struct vfd_device *vdev, bool on)
{
	guard(mutex)(&vdev->core->lock);
	vdev->core->state.chip_picture = on;
}
EXPORT_SYMBOL_GPL(vfd_set_chip_picture);

bool vfd_has_chip_picture(struct vfd_device *vdev)
{
	guard(mutex)(&vdev->core->lock);

	return vdev->core->state.chip_picture;
}
EXPORT_SYMBOL_GPL(vfd_has_chip_picture);
