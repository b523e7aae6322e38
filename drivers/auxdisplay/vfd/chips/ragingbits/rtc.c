// SPDX-License-Identifier: GPL-2.0-only
/* The clock of the Raging Bits UART module. */

#include <linux/module.h>
#include <linux/rtc.h>

#include "../../compat.h"
#include "ragingbits.h"

static int ragingbits_rtc_request(struct vfd_device *vdev, const struct ragingbits_request *request,
				  struct rtc_time *clock)
{
	int err = vfd_claim_bus(vdev);

	/* The RTC core reads the clock on resume, before the worker has started the module. */
	if (err == -ESHUTDOWN) {
		vfd_sync(vdev);
		err = vfd_claim_bus(vdev);
	}
	if (err)
		return err;

	err = ragingbits_request(&to_ragingbits(vdev)->link, request, clock, RAGINGBITS_TRIES);
	vfd_release_bus(vdev);

	return err;
}

static int ragingbits_read_time(struct device *dev, struct rtc_time *tm)
{
	static const struct ragingbits_request request = { .id = RAGINGBITS_GET_CLOCK };
	int err;

	err = ragingbits_rtc_request(dev_get_drvdata(dev), &request, tm);
	if (!err)
		err = rtc_valid_tm(tm);
	if (err)
		return err;

	/* This fills in the days of the week and of the year. */
	rtc_time64_to_tm(rtc_tm_to_time64(tm), tm);

	return 0;
}

static int ragingbits_set_time(struct device *dev, struct rtc_time *tm)
{
	const struct ragingbits_request request = {
		.id = RAGINGBITS_SET_CLOCK,
		.clock = rtc_tm_to_time64(tm),
	};

	return ragingbits_rtc_request(dev_get_drvdata(dev), &request, NULL);
}

static const struct rtc_class_ops ragingbits_rtc_ops = {
	.read_time = ragingbits_read_time,
	.set_time = ragingbits_set_time,
};

int devm_ragingbits_rtc_register(struct device *dev)
{
	struct rtc_device *rtc = devm_rtc_allocate_device(dev);

	if (IS_ERR(rtc))
		return PTR_ERR(rtc);

	rtc->ops = &ragingbits_rtc_ops;
	/* Requests carry four digits of the year, but the document also speaks of two. */
	rtc->range_min = RTC_TIMESTAMP_BEGIN_2000;
	rtc->range_max = RTC_TIMESTAMP_END_2099;

	return devm_rtc_register_device(rtc);
}
