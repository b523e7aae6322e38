/* SPDX-License-Identifier: GPL-2.0-only */
/* What the core offers to the driver of a chip on SPI. */
#ifndef VFD_SPI_H
#define VFD_SPI_H

#include <linux/spi/spi.h>

#include "../core/vfd.h"
#include "../render/rom.h"
#include "plan.h"

/**
 * struct vfd_spi_timing - the limits of a chip's serial input
 * @max_hz: the clock
 * @read_hz: the clock while the chip answers
 * @setup_ns: from chip select to the first clock
 * @gap_ns: between bytes
 * @glyph_gap_ns: between the bytes of one glyph
 * @hold_ns: from the last clock to the end of chip select
 * @high_ns: from there to the next frame
 * @read_ns: between a command and the bytes that the chip answers with
 * @frame_bytes: if not 0, chip select must rise after this many bytes
 */
struct vfd_spi_timing {
	u32 max_hz;
	u32 read_hz;
	u16 setup_ns;
	u16 gap_ns;
	u16 glyph_gap_ns;
	u16 hold_ns;
	u16 high_ns;
	u16 read_ns;
	u8 frame_bytes;
};

/*
 * The price of one more message, in bus time. It delays an update by about 5 us, and
 * takes as much CPU time, so the benchmark does best with a little more.
 */
#define VFD_SPI_MESSAGE_NS	7000

static inline u32 vfd_spi_byte_ns(u32 hz)
{
	return BITS_PER_BYTE * (NSEC_PER_SEC / max(hz, 1000U));
}

/* The most bytes that a chip's encode() may make of one frame. */
#define VFD_SPI_MAX_BYTES	130

/* How many unchanged bytes take less time at @hz than a new frame, with any @dummy_byte. */
static inline unsigned int vfd_spi_bridge(const struct vfd_spi_timing *timing, u32 hz,
					  bool dummy_byte)
{
	u32 byte = vfd_spi_byte_ns(hz);
	u32 frame = timing->setup_ns + byte + timing->hold_ns + timing->high_ns;

	/* A new address takes such a chip as long as one byte of data. */
	if (timing->frame_bytes)
		return 1;

	return (VFD_SPI_MESSAGE_NS + (dummy_byte ? 2 : 1) * frame) / (timing->gap_ns + byte);
}

/*
 * Within a glyph, the clock's own high phase is longer than the 300 ns that are asked for.
 * The PT6301 borrows these for want of its own.
 */
#define VFD_PT6302_TIMING {							\
	.max_hz = 1000000, .setup_ns = 300, .gap_ns = 8000, .hold_ns = 16000,	\
	.high_ns = 300,								\
}

/**
 * struct vfd_spi_chip - all there is to say about a chip on SPI
 * @chip: what it has
 * @protocol: its commands
 * @timing: its limits
 * @msb_first: it takes the highest bit of each byte first, not the lowest
 * @encode: for a chip whose RAM is not written by a command and then the image's
 *	bytes: put what it needs instead of @frame in @bytes, and return how many
 * @dummy_byte: a byte that does nothing as a frame of its own, even if a stray
 *	clock edge shifts it by a bit
 * @takes_mode_0: it also works with the clock idling low, so it needs no @dummy_byte
 * @rom: its characters, if its tube is a dot matrix
 */
struct vfd_spi_chip {
	struct vfd_chip chip;
	struct vfd_protocol protocol;
	struct vfd_spi_timing timing;
	bool msb_first;
	unsigned int (*encode)(const struct vfd_frame *frame, u8 *bytes);
	u8 dummy_byte;
	bool takes_mode_0;
	const struct vfd_rom_run *rom;
};

/**
 * struct vfd_spi - a display on SPI; its holder has claimed the bus
 * @vdev: the display
 * @spi: its device
 * @chip: its description
 * @mode: the SPI mode
 * @bit_banged: the controller is spi-gpio
 * @bridge: what vfd_spi_bridge() returns for this bus
 * @byte_ns: the time that a byte and its gap take
 * @setup_ns: from chip select to the first clock, on this board
 * @high_ns: the time that chip select stays high between frames, likewise
 * @last_sent: when the last message ended
 * @pins: output pins that are high, beside those of LEDs; changed atomically
 * @image: the last rendering
 * @shadow: what the chip holds
 * @transfers: enough for the longest message
 * @dummy_byte: the chip's, in the wire's bit order; NULL if this bus needs none
 * @tx: the bytes to send, in the wire's bit order
 * @rx: the bytes that come back
 */
struct vfd_spi {
	struct vfd_device vdev;
	struct spi_device *spi;
	const struct vfd_spi_chip *chip;
	u32 mode;
	bool bit_banged;
	unsigned int bridge;
	u32 byte_ns;
	u16 setup_ns;
	u16 high_ns;
	ktime_t last_sent;
	unsigned long pins;
	struct vfd_image image;
	struct vfd_shadow shadow;
	struct spi_transfer *transfers;
	u8 *dummy_byte;
	u8 *tx;
	u8 *rx;
};

#define to_vfd_spi(device) container_of(device, struct vfd_spi, vdev)

#define VFD_SPI_DRIVER(_name, _of_match, _ids, _probe) {				\
	.driver = { .name = (_name), .of_match_table = (_of_match), .pm = &vfd_pm_ops },	\
	.id_table = (_ids), .probe = (_probe), .shutdown = vfd_spi_shutdown,		\
}

/* The data of the table entry that names the device; NULL behind driver_override. */
static inline const void *vfd_spi_match(struct spi_device *spi)
{
	const struct spi_device_id *id = spi_get_device_id(spi);

	return id ? (const void *)id->driver_data : device_get_match_data(&spi->dev);
}

/* A dot-matrix chip needs only these, a description and its command packing. */
extern const struct vfd_ops vfd_matrix_ops;
struct vfd_spi *devm_vfd_matrix_alloc(struct spi_device *spi, const struct vfd_spi_chip *chip);
int devm_vfd_spi_add_gpios(struct vfd_spi *bus, unsigned int count);

int devm_vfd_spi_init(struct vfd_spi *bus, struct spi_device *spi,
		      const struct vfd_spi_chip *chip);
int vfd_spi_start(struct vfd_device *vdev, bool in_reset);
int vfd_spi_flush(struct vfd_device *vdev);
void vfd_spi_forget(struct vfd_device *vdev);
int vfd_spi_stop(struct vfd_device *vdev);
void vfd_spi_unpowered(struct vfd_device *vdev);
void vfd_spi_deselect(struct vfd_device *vdev, bool powered);
void vfd_spi_shutdown(struct spi_device *spi);
int vfd_spi_set_lights(struct vfd_spi *bus, enum vfd_lights lights);
int vfd_spi_read(struct vfd_spi *bus, u8 command, u8 *data, unsigned int len);

#endif
