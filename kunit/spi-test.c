// SPDX-License-Identifier: GPL-2.0-only
/* The SPI messages that frames become, caught just before the SPI core. */

#include "chip.h"

static char wire[LOG_SIZE];
static unsigned int messages, most_transfers;

/* Log each byte in hex, each delay as +NS, and each rise of chip select as a comma. */
static int catch_message(struct spi_device *spi, struct spi_message *message)
{
	size_t len = strlen(wire);
	struct spi_transfer *xfer;
	unsigned int count = 0;

	list_for_each_entry(xfer, &message->transfers, transfer_list) {
		if (xfer->len)
			len += scnprintf(wire + len, sizeof(wire) - len, "%*phN", xfer->len,
					 xfer->tx_buf);
		if (xfer->delay.value)
			len += scnprintf(wire + len, sizeof(wire) - len, "+%u ", xfer->delay.value);
		if (xfer->cs_change != list_is_last(&xfer->transfer_list, &message->transfers))
			len += scnprintf(wire + len, sizeof(wire) - len, ",");
		count++;
	}
	messages++;
	most_transfers = max(most_transfers, count);

	return 0;
}

#define spi_sync catch_message
/* The core's part of a display is left out. */
#define devm_vfd_init(...) 0
#define vfd_shutdown(...) do { } while (0)

#include "bus/spi.c"

#define TRANSFERS	256

static struct vfd_spi *new_bus(struct kunit *test, const char *module, const char *name)
{
	struct vfd_spi *bus = new_chip(test, module, name);

	bus->spi = kunit_kzalloc(test, sizeof(*bus->spi), GFP_KERNEL);
	bus->transfers = kunit_kcalloc(test, TRANSFERS, sizeof(*bus->transfers), GFP_KERNEL);
	bus->tx = kunit_kzalloc(test, VFD_SPI_MAX_BYTES, GFP_KERNEL);
	bus->rx = kunit_kzalloc(test, VFD_SPI_MAX_BYTES, GFP_KERNEL);
	KUNIT_ASSERT_TRUE(test, bus->spi && bus->transfers && bus->tx && bus->rx);
	bus->spi->controller = kunit_kzalloc(test, sizeof(*bus->spi->controller), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, bus->spi->controller);
	bus->setup_ns = bus->chip->timing.setup_ns;
	bus->high_ns = bus->chip->timing.high_ns;

	flush(test, bus);
	wire[0] = '\0';
	messages = 0;
	most_transfers = 0;

	return bus;
}

static const struct wire_case {
	const char *name;
	const char *module;
	const char *one_cell;
} wire_cases[] = {
	{ "pt6302", "vfd-pt6302", "+300 48+8000 82+16000 ," },
	{ "pt6301", "vfd-pt6301", "+300 08+8000 00+8000 00+8000 82+16000 ," },
	{ "pt6311", "vfd-pt6315", "4382+1000 ," },
	{ "16-sd-13gink", "vfd-futaba", "+1000 44+2000 82+1000 ," },
	{ "hcs-12ss59t", "vfd-hcs12ss59t", "+1000 48+8000 82+16000 ," },
	{ "pt6314", "vfd-pt6314", "+150 f8+1000 82+750 ,+150 fa+1000 41+750 ," },
	{ "m66004", "vfd-m66004", "e2+14000 41+14000 ," },
};

KUNIT_ARRAY_PARAM_DESC(wire, wire_cases, name);

static void one_cell_is_this_message(struct kunit *test)
{
	const struct wire_case *c = test->param_value;
	struct vfd_spi *bus = new_bus(test, c->module, c->name);

	bus->image.row[0].ram.codes[2] = 'A';

	KUNIT_EXPECT_EQ(test, vfd_spi_flush(&bus->vdev), 0);
	KUNIT_EXPECT_STREQ(test, wire, c->one_cell);
	KUNIT_EXPECT_EQ(test, messages, 1);
}

static void the_longest_message_fits_the_transfers(struct kunit *test)
{
	const struct wire_case *c = test->param_value;
	struct vfd_spi *bus = new_bus(test, c->module, c->name);
	u8 dummy_byte = 0;

	bus->dummy_byte = &dummy_byte;
	bus->image.row[0].needed = BIT(bus->chip->protocol.glyphs.size) - 1;
	vfd_spi_forget(&bus->vdev);

	KUNIT_EXPECT_EQ(test, vfd_spi_flush(&bus->vdev), 0);
	KUNIT_EXPECT_GT(test, most_transfers, 2);
	KUNIT_EXPECT_LE(test, most_transfers, vfd_spi_max_transfers(bus->chip));
}

static void a_single_byte_is_held_in_a_transfer_of_its_own(struct kunit *test)
{
	struct vfd_spi *bus = new_bus(test, "vfd-pt6315", "pt6315");

	KUNIT_EXPECT_EQ(test, vfd_spi_stop(&bus->vdev), 0);
	KUNIT_EXPECT_STREQ(test, wire, "01+1000 ,");
	KUNIT_EXPECT_EQ(test, most_transfers, 2);
}

static struct vfd_command pack_nothing(const struct vfd_protocol *protocol, enum vfd_part part,
				       const struct vfd_settings *settings)
{
	return VFD_NO_COMMAND;
}

static void a_missing_command_sends_nothing(struct kunit *test)
{
	struct vfd_spi *bus = new_bus(test, "vfd-pt6302", "pt6302");
	struct vfd_spi_chip chip = *bus->chip;
	struct vfd_shadow *before = kunit_kzalloc(test, sizeof(*before), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, before);
	chip.protocol.pack = pack_nothing;
	bus->chip = &chip;
	vfd_spi_forget(&bus->vdev);
	memcpy(before, &bus->shadow, sizeof(*before));

	KUNIT_EXPECT_EQ(test, vfd_spi_stop(&bus->vdev), 0);
	KUNIT_EXPECT_EQ(test, vfd_spi_set_lights(bus, VFD_LIGHTS_ALL), 0);
	KUNIT_EXPECT_EQ(test, messages, 0);
	KUNIT_EXPECT_MEMEQ(test, before, &bus->shadow, sizeof(*before));

	/* Only the two RAMs are left to send. */
	KUNIT_EXPECT_EQ(test, vfd_spi_flush(&bus->vdev), 0);
	KUNIT_EXPECT_EQ(test, messages, 2);
}

static struct kunit_case spi_tests[] = {
	KUNIT_CASE_PARAM(one_cell_is_this_message, wire_gen_params),
	KUNIT_CASE_PARAM(the_longest_message_fits_the_transfers, wire_gen_params),
	KUNIT_CASE(a_single_byte_is_held_in_a_transfer_of_its_own),
	KUNIT_CASE(a_missing_command_sends_nothing),
	{ }
};

static struct kunit_suite spi_suite = {
	.name = "vfd-spi",
	.test_cases = spi_tests,
};

kunit_test_suite(spi_suite);

MODULE_DESCRIPTION("KUnit tests of the VFD drivers' SPI messages");
MODULE_LICENSE("GPL");
