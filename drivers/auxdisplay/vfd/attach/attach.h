/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of vfd-attach offer to each other. */
#ifndef VFD_ATTACH_H
#define VFD_ATTACH_H

#include <linux/configfs.h>
#include <linux/device.h>
#include <linux/list.h>
#include <linux/platform_device.h>
#include <linux/workqueue.h>

#define ATTACH_NAME_SIZE	64

enum attach_gpio_role {
	ATTACH_GPIO_RESET,
	ATTACH_GPIO_ENABLE,
	ATTACH_GPIO_DATA,
	ATTACH_GPIO_CLOCK,
	ATTACH_GPIO_SELECT,
	ATTACH_GPIO_KEYS,
	ATTACH_GPIO_ROLES,
};

/* The roles whose lines the display's driver takes, and those of a bus on GPIOs. */
#define ATTACH_DISPLAY_GPIOS	GENMASK(ATTACH_GPIO_ENABLE, ATTACH_GPIO_RESET)
#define ATTACH_BUS_GPIOS	GENMASK(ATTACH_GPIO_KEYS, ATTACH_GPIO_DATA)

/* @chip is the label of a GPIO chip, or empty if the line is not wired. */
struct attach_gpio {
	char chip[ATTACH_NAME_SIZE];
	u16 line;
};

struct attachment;

/* Attach the display, pushing what undoes each step. The numbers are those in the bus's name. */
typedef int attach_fn(struct attachment *att, unsigned int first, unsigned int second);

/**
 * struct attachment - a folder in configfs; attach_lock covers it
 * @item: the folder
 * @bus: the attribute of that name
 * @gpios: the attributes that name lines
 * @nodes: the description; a parent comes before its children, and the root first
 * @fwnode: the root, while the nodes are registered
 * @dev: the display's device, while it is attached
 * @undo: the steps that detach it, the latest first
 * @unplugged: its bus has gone; set without the lock
 * @unplug_work: then detaches it
 */
struct attachment {
	struct config_item item;
	char bus[ATTACH_NAME_SIZE];
	struct attach_gpio gpios[ATTACH_GPIO_ROLES];
	struct list_head nodes;
	struct fwnode_handle *fwnode;
	struct device *dev;
	struct list_head undo;
	bool unplugged;
	struct work_struct unplug_work;
};

/* Log why a request is refused, and give @err. */
#define attach_refuse(att, err, fmt, ...) \
	({ pr_err("vfd-attach %s: " fmt, config_item_name(&(att)->item), ##__VA_ARGS__); (err); })

/* attach.c */
int attach_start(struct attachment *att);
void attach_stop(struct attachment *att);
int attach_push_undo(struct attachment *att, void (*undo)(void *data), void *data);
int attach_set_device(struct attachment *att, struct device *dev);
void attach_unplugged(struct attachment *att);
struct platform_device *attach_add_platform(struct attachment *att, const char *driver,
					    unsigned long roles,
					    struct platform_device_info *info);

/* gpios.c */
int attach_gpio_set(struct attachment *att, enum attach_gpio_role role, char *text);
int attach_gpios_check(struct attachment *att, bool bus_on_gpios);
int attach_gpios_offer(struct attachment *att, const char *consumer, unsigned long roles);

/* nodes.c */
int attach_nodes_add_property(struct attachment *att, char *text);
int attach_nodes_register(struct attachment *att);
int attach_nodes_yield(struct attachment *att, struct fwnode_handle *primary);
void attach_nodes_free(struct attachment *att);

/* spi.c */
attach_fn attach_to_spi;
attach_fn attach_to_gpios;

/* tty.c */
attach_fn attach_to_tty;
int attach_tty_init(void);
void attach_tty_exit(void);

#endif
