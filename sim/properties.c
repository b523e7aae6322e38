// SPDX-License-Identifier: GPL-2.0-only
/* The software nodes that describe a tube to the driver. Nothing in them is checked. */
#include <linux/ctype.h>
#include <linux/slab.h>

#include "sim.h"

#define MAX_PROPERTIES	32
#define MAX_VALUES	128

/* On the board's list a parent comes before its children, and the root first. */
struct sim_node {
	struct list_head link;
	struct software_node node;
	unsigned int count;
	struct property_entry properties[MAX_PROPERTIES + 1];
};

static struct sim_node *get_node(struct sim_tube *tube, const struct software_node *parent,
				 const char *name)
{
	struct sim_node *node;

	list_for_each_entry(node, &tube->board.nodes, link)
		if (node->node.parent == parent && !strcmp(node->node.name, name))
			return node;

	node = devm_kzalloc(tube->dev, sizeof(*node), GFP_KERNEL);
	if (!node)
		return NULL;

	node->node.name = name;
	node->node.parent = parent;
	node->node.properties = node->properties;
	list_add_tail(&node->link, &tube->board.nodes);
	return node;
}

static struct sim_node *get_root(struct sim_tube *tube)
{
	return get_node(tube, NULL, dev_name(tube->dev));
}

static struct property_entry *find(struct sim_node *node, const char *name)
{
	unsigned int i;

	for (i = 0; i < node->count; i++)
		if (!strcmp(node->properties[i].name, name))
			return &node->properties[i];
	return NULL;
}

/* "[6c01]" */
static int parse_bytes(const char *value, u8 *bytes)
{
	size_t length = strlen(value), count = (length - 2) / 2;

	if (length % 2 || value[length - 1] != ']' || count > MAX_VALUES)
		return -EINVAL;
	return hex2bin(bytes, value + 1, count) ? -EINVAL : count;
}

static int parse_value(struct sim_tube *tube, const char *name, const char *value,
		       struct property_entry *entry)
{
	void *values;
	int count;

	if (!value) {
		*entry = PROPERTY_ENTRY_BOOL(name);
		return 0;
	}
	if (*value != '[' && !isdigit(*value)) {
		*entry = PROPERTY_ENTRY_STRING(name, value);
		return 0;
	}

	values = devm_kcalloc(tube->dev, MAX_VALUES, sizeof(u32), GFP_KERNEL);
	if (!values)
		return -ENOMEM;

	count = *value == '[' ? parse_bytes(value, values) :
				sim_parse_list(value, values, MAX_VALUES);
	if (count < 0)
		return count;

	*entry = *value == '[' ? PROPERTY_ENTRY_U8_ARRAY_LEN(name, values, count) :
				 PROPERTY_ENTRY_U32_ARRAY_LEN(name, values, count);
	return 0;
}

/* @path is like "leds/led@8,3/reg". @value, which is NULL for a flag, must outlive the tube. */
int sim_set_property(struct sim_tube *tube, const char *path, const char *value)
{
	char *name = devm_kstrdup(tube->dev, path, GFP_KERNEL);
	struct sim_node *node = get_root(tube);
	struct property_entry *entry;

	while (name && node && strchr(name, '/')) {
		if (*name == '/')
			return -EINVAL;
		node = get_node(tube, &node->node, strsep(&name, "/"));
	}
	if (!name || !node)
		return -ENOMEM;
	/* A path that ends in a slash makes an empty node. */
	if (!*name)
		return value ? -EINVAL : 0;

	entry = find(node, name);
	if (!entry && node->count == MAX_PROPERTIES)
		return -E2BIG;
	return parse_value(tube, name, value, entry ?: &node->properties[node->count++]);
}

int sim_drop_property(struct sim_tube *tube, const char *name)
{
	struct sim_node *root = get_root(tube);
	struct property_entry *entry = root ? find(root, name) : NULL;

	if (!entry)
		return -EINVAL;

	*entry = root->properties[--root->count];
	root->properties[root->count] = (struct property_entry){};
	return 0;
}

static void remove_software_node(void *node)
{
	fwnode_remove_software_node(software_node_fwnode(node));
}

/* Returns NULL for a spidev device, which no board describes as a display. */
const struct software_node *sim_register_nodes(struct sim_tube *tube)
{
	struct sim_node *node, *root = get_root(tube);
	int err;

	if (!root)
		return ERR_PTR(-ENOMEM);
	if (!strcmp(tube->board.modalias, SIM_SPIDEV_MODALIAS))
		return NULL;

	list_for_each_entry(node, &tube->board.nodes, link) {
		err = software_node_register(&node->node) ?:
		      devm_add_action_or_reset(tube->dev, remove_software_node, &node->node);
		if (err)
			return ERR_PTR(err);
	}
	return &root->node;
}
