/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFD_NODE_H
#define VFD_NODE_H

#include <linux/err.h>
#include <linux/property.h>

/*
 * Like device_get_named_child_node(), but this also searches the secondary node.
 * That is where the description is when a display borrows a spidev device.
 */
static inline struct fwnode_handle *vfd_child_node(struct device *dev, const char *name)
{
	struct fwnode_handle *node = dev_fwnode(dev), *child;

	if (!node)
		return NULL;

	child = fwnode_get_named_child_node(node, name);
	if (child || IS_ERR_OR_NULL(node->secondary))
		return child;

	return fwnode_get_named_child_node(node->secondary, name);
}

#endif
