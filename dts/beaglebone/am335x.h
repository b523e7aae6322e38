/* SPDX-License-Identifier: GPL-2.0-only */
/* AM335x nodes and pad settings. PINCTRL_CELLS is the base tree's #pinctrl-cells. */

/* By path, because Debian's trees are built without their labels. */
#define OCP	&{/ocp}
#define PINMUX	&{/ocp/interconnect@44c00000/segment@200000/target-module@10000/scm@0/pinmux@800}
#define SPI0	&{/ocp/interconnect@48000000/segment@0/target-module@30000/spi@0}
#define UART1	&{/ocp/interconnect@48000000/segment@0/target-module@22000/serial@0}

#define PULLED_UP_OUTPUT	0x10
#define PULLED_UP_INPUT		0x30

/*
 * A group holds one pad only. A kernel with the other format would take the
 * settings in a longer list for offsets, among them those of the eMMC's pads.
 */
#if PINCTRL_CELLS == 1
#define PAD(offset, config, mode)	pinctrl-single,pins = <offset ((config) | (mode))>
#elif PINCTRL_CELLS == 2
#define PAD(offset, config, mode)	pinctrl-single,pins = <offset config mode>
#else
#error "PINCTRL_CELLS must be 1 or 2"
#endif
