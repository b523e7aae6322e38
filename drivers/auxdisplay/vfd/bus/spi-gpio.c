// SPDX-License-Identifier: GPL-2.0-only
/*
 * An SPI controller on any GPIOs, with the properties of spi-gpio. That driver
 * clocks as fast as the CPU can, and its devices cannot slow it down within a
 * bit. This one keeps to the speed, and sets the clock before it selects.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "../compat.h"

#define PACED_MIN_HZ	10000
/* ndelay() may end two ticks early, and a Raspberry Pi's timer ticks at 19.2 MHz. */
#define PACED_SLACK_NS	110

/**
 * struct paced_bus - the lines
 * @sck: the clock
 * @mosi: data to the device
 * @miso: data from it, or NULL
 * @cs: the one chip select of a bus that has no firmware node; otherwise NULL
 * @mosi_listens: on three wires, the data line is the device's for now
 */
struct paced_bus {
	struct gpio_desc *sck;
	struct gpio_desc *mosi;
	struct gpio_desc *miso;
	struct gpio_desc *cs;
	bool mosi_listens;
};

/* Reading a line back makes sure that the writes before it have reached their pins. */
static void paced_wait(struct paced_bus *bus, unsigned int ns)
{
	gpiod_get_value_cansleep(bus->sck);
	ndelay(ns);
}

/* The data changes as the first phase begins, and is taken as the second does. */
static bool paced_shift_bit(struct paced_bus *bus, u32 mode, bool out, unsigned int phase_ns)
{
	bool first = !(mode & SPI_CPOL) != !(mode & SPI_CPHA);
	bool in;

	gpiod_set_value_cansleep(bus->sck, first);
	if (!bus->mosi_listens)
		gpiod_set_value_cansleep(bus->mosi, out);
	paced_wait(bus, phase_ns);

	in = gpiod_get_value_cansleep(bus->mosi_listens ? bus->mosi : bus->miso) > 0;
	gpiod_set_value_cansleep(bus->sck, !first);
	paced_wait(bus, phase_ns);

	return in;
}

static u8 paced_shift_byte(struct paced_bus *bus, u32 mode, u8 out, unsigned int phase_ns)
{
	u8 bit, in = 0;

	for (bit = BIT(7); bit; bit >>= 1)
		if (paced_shift_bit(bus, mode, out & bit, phase_ns))
			in |= bit;

	return in;
}

static int paced_turn(struct paced_bus *bus, bool listen)
{
	int err;

	if (listen == bus->mosi_listens)
		return 0;

	err = listen ? gpiod_direction_input(bus->mosi) : gpiod_direction_output(bus->mosi, 0);
	if (!err)
		bus->mosi_listens = listen;

	return err;
}

static int paced_transfer_one(struct spi_controller *host, struct spi_device *spi,
			      struct spi_transfer *xfer)
{
	unsigned int i, phase_ns = DIV_ROUND_UP(NSEC_PER_SEC / 2, xfer->speed_hz) + PACED_SLACK_NS;
	struct paced_bus *bus = spi_controller_get_devdata(host);
	const u8 *tx = xfer->tx_buf;
	u8 in, *rx = xfer->rx_buf;
	int err;

	err = paced_turn(bus, spi->mode & SPI_3WIRE && !tx);
	if (err)
		return err;

	for (i = 0; i < xfer->len; i++) {
		in = paced_shift_byte(bus, spi->mode, tx ? tx[i] : 0, phase_ns);
		if (rx)
			rx[i] = in;
	}
	gpiod_set_value_cansleep(bus->sck, !!(spi->mode & SPI_CPOL));

	return 0;
}

static int paced_prepare_message(struct spi_controller *host, struct spi_message *message)
{
	struct paced_bus *bus = spi_controller_get_devdata(host);

	gpiod_set_value_cansleep(bus->sck, !!(message->spi->mode & SPI_CPOL));

	return 0;
}

static void paced_set_cs(struct spi_device *spi, bool high)
{
	struct paced_bus *bus = spi_controller_get_devdata(spi->controller);

	gpiod_set_raw_value_cansleep(bus->cs, high);
}

static int paced_get_lines(struct device *dev, struct paced_bus *bus)
{
	bus->sck = devm_gpiod_get(dev, "sck", GPIOD_OUT_LOW);
	if (IS_ERR(bus->sck))
		return dev_err_probe(dev, PTR_ERR(bus->sck), "cannot get sck-gpios\n");

	bus->mosi = devm_gpiod_get(dev, "mosi", GPIOD_OUT_LOW);
	if (IS_ERR(bus->mosi))
		return dev_err_probe(dev, PTR_ERR(bus->mosi), "cannot get mosi-gpios\n");

	bus->miso = devm_gpiod_get_optional(dev, "miso", GPIOD_IN);
	if (IS_ERR(bus->miso))
		return dev_err_probe(dev, PTR_ERR(bus->miso), "cannot get miso-gpios\n");

	/* The SPI core would look for it under the bus's number, which nobody can know before. */
	if (!dev_fwnode(dev)) {
		bus->cs = devm_gpiod_get(dev, "cs", GPIOD_OUT_LOW);
		if (IS_ERR(bus->cs))
			return dev_err_probe(dev, PTR_ERR(bus->cs), "cannot get cs-gpios\n");
	}

	return 0;
}

static int paced_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct spi_controller *host = devm_spi_alloc_host(dev, sizeof(struct paced_bus));
	int err;

	if (!host)
		return -ENOMEM;

	err = paced_get_lines(dev, spi_controller_get_devdata(host));
	if (err)
		return err;

	host->dev.of_node = dev->of_node;
	host->dev.fwnode = dev_fwnode(dev);
	host->bus_num = -1;
	host->num_chipselect = 1;
	if (dev_fwnode(dev))
		host->use_gpio_descriptors = true;
	else
		host->set_cs = paced_set_cs;
	host->mode_bits = SPI_CPOL | SPI_CPHA | SPI_CS_HIGH | SPI_3WIRE;
	host->bits_per_word_mask = SPI_BPW_MASK(8);
	host->min_speed_hz = PACED_MIN_HZ;
	host->max_speed_hz = NSEC_PER_SEC / (2 * PACED_SLACK_NS);
	host->prepare_message = paced_prepare_message;
	host->transfer_one = paced_transfer_one;
	err = devm_spi_register_controller(dev, host);

	return err ? dev_err_probe(dev, err, "cannot get cs-gpios, or add the bus\n") : 0;
}

static const struct of_device_id paced_of_match[] = {
	{ .compatible = "spi-gpio-paced" },
	{ }
};
MODULE_DEVICE_TABLE(of, paced_of_match);

static struct platform_driver paced_driver = {
	.driver = {
		.name = "vfd-spi-gpio",
		.of_match_table = paced_of_match,
		.probe_type = PROBE_FORCE_SYNCHRONOUS,
	},
	.probe = paced_probe,
};
module_platform_driver(paced_driver);

MODULE_DESCRIPTION("SPI on GPIOs at no more than the speed that is asked for");
MODULE_LICENSE("GPL");
