// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display's description, as software nodes. A device tree's values have no types,
 * but a software node's have, and cells that were read as a string would be taken
 * for a pointer. So a property's name decides its type, not whoever wrote it.
 */

#include <linux/ctype.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "../compat.h"
#include "attach.h"

#define ATTACH_MAX_NODES	512
#define ATTACH_MAX_DEPTH	3
#define ATTACH_MAX_PROPERTIES	32
#define ATTACH_MAX_VALUE	1024

/* @values has the memory that each of @properties points into. */
struct attach_node {
	struct list_head link;
	struct software_node node;
	char name[ATTACH_NAME_SIZE];
	unsigned int count;
	struct property_entry properties[ATTACH_MAX_PROPERTIES + 1];
	struct attach_value *values[ATTACH_MAX_PROPERTIES];
};

/* A list of strings has its pointers in @data, after the characters. */
struct attach_value {
	char name[ATTACH_NAME_SIZE];
	u8 data[] __aligned(sizeof(void *));
};

/* Patterns of names: a star at the start stands for anything. All other values are cells. */
static const char *const attach_strings[] = {
	"compatible", "default-state", "device_type", "function", "label",
	"linux,default-trigger", "model", "name", "status", "*-name", "*-names", NULL
};

static const char *const attach_bytes[] = { "princeton,grid-command", NULL };
static const char *const attach_references[] = { "gpios", "*-gpio", "*-gpios", "*-supply", NULL };

static bool attach_name_in(const char *name, const char *const *patterns)
{
	for (; *patterns; patterns++) {
		const char *suffix = *patterns + 1;

		if (!strcmp(name, *patterns))
			return true;
		if (**patterns == '*' && strlen(name) > strlen(suffix) &&
		    !strcmp(name + strlen(name) - strlen(suffix), suffix))
			return true;
	}

	return false;
}

/* A node's name becomes a file's in sysfs, where a dot could clash with a device's link. */
static int attach_check_path(struct attachment *att, const char *path)
{
	unsigned int depth = 0, length = 0;
	const char *c;

	for (c = path; *c; c++) {
		if (*c == '/' && length) {
			depth++;
			length = 0;
		} else if (isascii(*c) && (isalnum(*c) || strchr(",_+-@#?", *c))) {
			length++;
		} else {
			break;
		}
		if (length >= ATTACH_NAME_SIZE || depth > ATTACH_MAX_DEPTH)
			return attach_refuse(att, -E2BIG, "%.*s: too long a name, or too deep\n",
					     (int)(c - path), path);
	}
	if (*c || c == path)
		return attach_refuse(att, -EINVAL, "%*pE: not a property's name\n",
				     (int)strnlen(path, ATTACH_NAME_SIZE), path);

	return 0;
}

static void attach_make_strings(struct property_entry *entry, struct attach_value *value,
				size_t size)
{
	const char **strings = (void *)value->data + ALIGN(size, sizeof(void *));
	const char *text = (char *)value->data;
	size_t at, count = 0;

	for (at = 0; at < size; at += strlen(text + at) + 1)
		strings[count++] = text + at;
	*entry = PROPERTY_ENTRY_STRING_ARRAY_LEN(value->name, strings, count);
}

/* Fill @entry from the @size bytes of @value. Return what is wrong with them, or NULL. */
static const char *attach_make_entry(struct property_entry *entry, struct attach_value *value,
				     size_t size)
{
	u32 *cells = (u32 *)value->data;
	size_t i;

	if (attach_name_in(value->name, attach_references))
		return "cannot refer to another node";

	if (attach_name_in(value->name, attach_strings)) {
		if (!size || value->data[size - 1])
			return "must be a string";
		attach_make_strings(entry, value, size);
	} else if (!size) {
		*entry = PROPERTY_ENTRY_BOOL(value->name);
	} else if (attach_name_in(value->name, attach_bytes)) {
		*entry = PROPERTY_ENTRY_U8_ARRAY_LEN(value->name, value->data, size);
	} else {
		if (size % sizeof(u32))
			return "must be 32-bit cells";
		for (i = 0; i < size / sizeof(u32); i++)
			be32_to_cpus(&cells[i]);
		*entry = PROPERTY_ENTRY_U32_ARRAY_LEN(value->name, cells, size / sizeof(u32));
	}

	return NULL;
}

/* Return the memory that @entry points into. */
static struct attach_value *attach_parse_value(struct attachment *att, const char *path,
					       const char *hex, struct property_entry *entry)
{
	size_t size = strlen(hex) / 2, room = size;
	const char *name = kbasename(path), *fault;
	struct attach_value *value;

	if (size > ATTACH_MAX_VALUE)
		return ERR_PTR(attach_refuse(att, -E2BIG, "%s: the value is too long\n", path));

	if (attach_name_in(name, attach_strings))
		room = ALIGN(size, sizeof(void *)) + size * sizeof(void *);
	value = kzalloc(struct_size(value, data, room), GFP_KERNEL);
	if (!value)
		return ERR_PTR(-ENOMEM);

	strscpy(value->name, name, sizeof(value->name));
	if (strlen(hex) % 2 || hex2bin(value->data, hex, size))
		fault = "the value must be pairs of hex digits";
	else
		fault = attach_make_entry(entry, value, size);
	if (!fault)
		return value;

	kfree(value);

	return ERR_PTR(attach_refuse(att, -EINVAL, "%s: %s\n", path, fault));
}

/* Find or make the child of @parent, or the root, whose name is @length bytes of @name. */
static struct attach_node *attach_get_node(struct attachment *att,
					   const struct software_node *parent,
					   const char *name, size_t length)
{
	struct attach_node *node;
	unsigned int count = 0;

	list_for_each_entry(node, &att->nodes, link) {
		if (node->node.parent == parent && !strncmp(node->name, name, length) &&
		    !node->name[length])
			return node;
		count++;
	}
	if (count == ATTACH_MAX_NODES)
		return ERR_PTR(attach_refuse(att, -E2BIG, "%s: too many nodes\n", name));

	node = kzalloc(sizeof(*node), GFP_KERNEL);
	if (!node)
		return ERR_PTR(-ENOMEM);

	memcpy(node->name, name, length);
	/* The kernel gives the root a name that no other has. */
	if (parent)
		node->node.name = node->name;
	node->node.parent = parent;
	node->node.properties = node->properties;
	list_add_tail(&node->link, &att->nodes);

	return node;
}

/* Find or make the node that holds the property at @path. */
static struct attach_node *attach_walk(struct attachment *att, const char *path)
{
	struct attach_node *node = attach_get_node(att, NULL, "", 0);
	const char *slash;

	while (!IS_ERR(node) && (slash = strchr(path, '/'))) {
		node = attach_get_node(att, &node->node, path, slash - path);
		path = slash + 1;
	}

	return node;
}

static int attach_insert(struct attachment *att, const char *path,
			 const struct property_entry *entry, struct attach_value *value)
{
	struct attach_node *node = attach_walk(att, path);
	unsigned int i;

	if (IS_ERR(node))
		return PTR_ERR(node);

	for (i = 0; i < node->count; i++)
		if (!strcmp(node->properties[i].name, entry->name))
			return attach_refuse(att, -EEXIST, "%s: given twice\n", path);
	if (node->count == ATTACH_MAX_PROPERTIES)
		return attach_refuse(att, -E2BIG, "%s: too many properties\n", path);

	node->values[node->count] = value;
	node->properties[node->count++] = *entry;

	return 0;
}

/* @text is "PATH" or "PATH=HEX". */
int attach_nodes_add_property(struct attachment *att, char *text)
{
	const char *path = strsep(&text, "="), *hex = "";
	struct property_entry entry;
	struct attach_value *value;
	int err;

	err = attach_check_path(att, path);
	if (err)
		return err;

	if (!*kbasename(path) && text)
		return attach_refuse(att, -EINVAL, "%s: a node has no value\n", path);
	if (!*kbasename(path))
		return PTR_ERR_OR_ZERO(attach_walk(att, path));

	if (text)
		hex = text;
	value = attach_parse_value(att, path, hex, &entry);
	if (IS_ERR(value))
		return PTR_ERR(value);

	err = attach_insert(att, path, &entry, value);
	if (err)
		kfree(value);

	return err;
}

static void attach_unregister_node(void *node)
{
	software_node_unregister(node);
}

int attach_nodes_register(struct attachment *att)
{
	struct attach_node *node;
	int err;

	att->fwnode = NULL;
	list_for_each_entry(node, &att->nodes, link) {
		err = software_node_register(&node->node);
		if (!err)
			err = attach_push_undo(att, attach_unregister_node, &node->node);
		if (err)
			return err;

		if (!node->node.parent)
			att->fwnode = software_node_fwnode(&node->node);
	}
	if (!att->fwnode || !fwnode_property_present(att->fwnode, "compatible"))
		return attach_refuse(att, -EINVAL, "compatible is missing\n");

	return 0;
}

/*
 * The driver core walks in circles if both of a device's nodes have children. So if
 * @primary has any, withdraw ours. That loses nothing only where it has their namesakes.
 */
int attach_nodes_yield(struct attachment *att, struct fwnode_handle *primary)
{
	const struct software_node *root = to_software_node(att->fwnode);
	struct fwnode_handle *child = fwnode_get_next_child_node(primary, NULL);
	struct attach_node *node;

	if (!child)
		return 0;
	fwnode_handle_put(child);

	list_for_each_entry(node, &att->nodes, link) {
		if (node->node.parent != root)
			continue;

		child = fwnode_get_named_child_node(primary, node->name);
		if (!child)
			return attach_refuse(att, -EBUSY, "%s: cannot join the children of %pfw\n",
					     node->name, primary);
		fwnode_handle_put(child);
	}

	/* Undoing their registration later finds nothing left to do. */
	list_for_each_entry_reverse(node, &att->nodes, link)
		if (node->node.parent)
			software_node_unregister(&node->node);

	return 0;
}

void attach_nodes_free(struct attachment *att)
{
	struct attach_node *node, *next;

	list_for_each_entry_safe(node, next, &att->nodes, link) {
		while (node->count)
			kfree(node->values[--node->count]);
		kfree(node);
	}
}
