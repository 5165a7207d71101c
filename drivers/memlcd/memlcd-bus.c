// SPDX-License-Identifier: GPL-2.0
/* Messages on SPI, with the SCS times and within the controller's limits. */

#include <linux/delay.h>
#include <linux/math64.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/sched.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include "memlcd.h"

/* The longest that any part asks for. */
#define SCS_SETUP_US	6
#define SCS_HOLD_US	2
#define SCS_LOW_US	6

#define MAX_TRANSFERS	32
#define MAX_LEAD_BYTES	1792	/* with its devres header, an allocation of 2 KiB */
#define SHARED_SLICE_NS	(10 * NSEC_PER_MSEC)

/* A board may ask for more, through spi-cs-setup-delay-ns and its like. */
static void memlcd_delay_at_least(struct spi_delay *delay, unsigned int us)
{
	if (spi_delay_to_ns(delay, NULL) < (int)(us * NSEC_PER_USEC))
		*delay = (struct spi_delay){ .value = us, .unit = SPI_DELAY_UNIT_USECS };
}

static void memlcd_bus_set_speed(struct memlcd_bus *bus, u32 hz)
{
	WRITE_ONCE(bus->byte_ns, min_t(u64, div_u64(8ULL * NSEC_PER_SEC, hz), U32_MAX));
}

static void memlcd_bus_choose_clock(const struct memlcd_part *part, struct spi_device *spi)
{
	u32 asked = 0;

	/* Told nothing, the core has put in the controller's top speed. */
	device_property_read_u32(&spi->dev, "spi-max-frequency", &asked);
	if (!asked)
		spi->max_speed_hz = min_not_zero(spi->max_speed_hz, (u32)MEMLCD_SAFE_SCLK_HZ);
	else if (part->max_sclk_hz && asked > part->max_sclk_hz)
		dev_warn(&spi->dev, "spi-max-frequency %u Hz is over the %s's rating of %u Hz\n",
			 asked, part->name, part->max_sclk_hz);
	else if (!part->max_sclk_hz && asked > MEMLCD_USUAL_SCLK_HZ)
		dev_warn(&spi->dev,
			 "spi-max-frequency %u Hz is over the usual rating of a Memory LCD, %u Hz\n",
			 asked, MEMLCD_USUAL_SCLK_HZ);
}

static int memlcd_bus_fit_controller(struct memlcd *lcd)
{
	size_t line = memlcd_message_bytes(lcd->part->line_bytes, 1);
	struct memlcd_bus *bus = &lcd->bus;
	struct device *dev = &lcd->spi->dev;

	bus->max_message = min(spi_max_message_size(lcd->spi), memlcd_frame_bytes(lcd->part));
	bus->max_transfer = min(spi_max_transfer_size(lcd->spi), bus->max_message);
	if (bus->max_message < line || !bus->max_transfer)
		return dev_err_probe(dev, -EMSGSIZE,
				     "the controller's messages end at %zu bytes; a line needs %zu\n",
				     bus->max_message, line);
	bus->max_message = clamp(MAX_TRANSFERS * bus->max_transfer, line, bus->max_message);

	bus->own_delays = !lcd->spi->controller->transfer_one;
	bus->transfers = devm_kcalloc(dev, DIV_ROUND_UP(bus->max_message, bus->max_transfer) +
				      bus->own_delays, sizeof(*bus->transfers), GFP_KERNEL);
	bus->command = devm_kzalloc(dev, MEMLCD_COMMAND_BYTES, GFP_KERNEL);
	return bus->transfers && bus->command ? 0 : -ENOMEM;
}

/*
 * The core's delays time only a chip select that software moves. spi-imx's own rises with the
 * first clock, and spi-stm32 drives none. spi-dw and spi-mt65xx have a set_cs() that only arms
 * theirs, so there is no telling which controllers are fit.
 */
static void memlcd_bus_check_controller(struct memlcd *lcd, struct spi_device *spi)
{
	/* Not an error, as the board may have an inverter. */
	if (!(spi->mode & SPI_CS_HIGH))
		dev_warn(&spi->dev, "SCS is active high, but the node has no spi-cs-high\n");

	if (!spi_get_csgpiod(spi, 0))
		dev_warn(&spi->dev,
			 "a native chip select may not be active high, or keep SCS's %u us setup and %u us hold; use cs-gpios\n",
			 SCS_SETUP_US, SCS_HOLD_US);

	/* It has no delay between a clock's rise and its fall, and a transfer can add none. */
	lcd->bus.unclocked = of_device_is_compatible(spi->controller->dev.of_node, "spi-gpio");
	if (lcd->bus.unclocked)
		dev_warn(&spi->dev,
			 "spi-gpio ignores spi-max-frequency, and may clock the %s at over %u Hz; use an SPI controller with cs-gpios\n",
			 lcd->part->name, lcd->part->max_sclk_hz ?: MEMLCD_SAFE_SCLK_HZ);
}

static int memlcd_is_neighbour(struct device *dev, void *self)
{
	return dev != self && dev->bus == &spi_bus_type;
}

/* How many bytes a message may have. A frame can take 0.3 s: too long to keep others waiting. */
size_t memlcd_bus_message_limit(struct memlcd *lcd)
{
	struct spi_device *spi = lcd->spi;

	if (!device_for_each_child(&spi->controller->dev, &spi->dev, memlcd_is_neighbour))
		return lcd->bus.max_message;

	return min_t(size_t, lcd->bus.max_message, SHARED_SLICE_NS / lcd->bus.byte_ns);
}

static int memlcd_bus_send_once(struct memlcd *lcd, struct spi_device *spi, const u8 *data,
				size_t len)
{
	struct memlcd_bus *bus = &lcd->bus;
	struct spi_transfer *next = bus->transfers, *last;
	u64 start = ktime_get_ns();
	size_t done;
	int ret;

	if (bus->own_delays)
		*next++ = (struct spi_transfer){ .delay = spi->cs_setup };
	for (done = 0; done < len; done += bus->max_transfer)
		*next++ = (struct spi_transfer){
			.tx_buf = data + done,
			.len = min(len - done, bus->max_transfer),
		};
	last = next - 1;
	if (bus->own_delays)
		last->delay = spi->cs_hold;

	ret = spi_sync_transfer(spi, bus->transfers, next - bus->transfers);
	if (bus->own_delays)
		spi_delay_exec(&spi->cs_inactive, NULL);
	if (ret)
		return ret;

	if (bus->unclocked)
		bus->byte_ns = clamp_t(u64, div_u64(ktime_get_ns() - start, len), 1, U32_MAX);
	else if (last->effective_speed_hz)
		memlcd_bus_set_speed(bus, last->effective_speed_hz);
	return 0;
}

/* Every message can be repeated without harm. */
static int memlcd_bus_insist(struct memlcd *lcd, struct spi_device *spi, const u8 *data, size_t len)
{
	int attempt, ret;

	for (attempt = 0; attempt < MEMLCD_ATTEMPTS; attempt++) {
		ret = memlcd_bus_send_once(lcd, spi, data, len);
		if (!ret)
			return 0;
		lcd->bus.faulted = true;
	}
	dev_err_ratelimited(&spi->dev, "a message failed %d times: %pe\n", attempt, ERR_PTR(ret));
	return ret;
}

static void memlcd_lead_work(struct kthread_work *work)
{
	struct memlcd *lcd = container_of(work, struct memlcd, bus.lead.work);
	struct memlcd_lead *lead = &lcd->bus.lead;

	if (memlcd_bus_insist(lcd, lead->spi, lead->message, lead->len))
		lead->lost = true;
	/* Pairs with memlcd_bus_in_flight(), after which the message may be overwritten. */
	smp_store_release(&lead->len, 0);
}

/* Send &memlcd_lead.message in the background. Await it before the lock is dropped. */
void memlcd_bus_start_lead(struct memlcd *lcd, struct spi_device *spi, size_t len)
{
	struct memlcd_lead *lead = &lcd->bus.lead;

	lockdep_assert_held(&lcd->lock);

	lead->spi = spi;
	lead->len = len;
	kthread_queue_work(lead->worker, &lead->work);
	cond_resched();
}

void memlcd_bus_await_lead(struct memlcd *lcd)
{
	if (memlcd_bus_in_flight(lcd))
		kthread_flush_work(&lcd->bus.lead.work);
}

int memlcd_bus_send(struct memlcd *lcd, struct spi_device *spi, const u8 *data, size_t len)
{
	lockdep_assert_held(&lcd->lock);

	memlcd_bus_await_lead(lcd);
	return memlcd_bus_insist(lcd, spi, data, len);
}

/* To each panel, even if one fails. */
int memlcd_bus_command(struct memlcd *lcd, u8 mode)
{
	unsigned int i;
	int ret = 0;

	lcd->bus.command[0] = mode;
	for (i = 0; i < lcd->num_panes; i++)
		ret = memlcd_bus_send(lcd, lcd->panes[i].spi, lcd->bus.command,
				      MEMLCD_COMMAND_BYTES) ?: ret;
	return ret;
}

static void memlcd_lead_release(void *worker)
{
	kthread_destroy_worker(worker);
}

/*
 * spi_async() would leave the message to the controller's own thread, which on one CPU need not
 * run before the conversion is over. This thread outranks it, and sleeps while the wire works.
 */
static int memlcd_lead_init(struct memlcd *lcd)
{
	size_t frame = memlcd_frame_bytes(lcd->part);
	struct memlcd_lead *lead = &lcd->bus.lead;
	struct device *dev = &lcd->spi->dev;
	struct kthread_worker *worker;

	if (frame < SZ_2K)
		return 0;

	lead->size = min_t(size_t, frame / 4, MAX_LEAD_BYTES);
	lead->message = devm_kmalloc(dev, lead->size, GFP_KERNEL);
	if (!lead->message)
		return -ENOMEM;

	kthread_init_work(&lead->work, memlcd_lead_work);
	worker = kthread_run_worker(0, "memlcd-%s", dev_name(dev));
	if (IS_ERR(worker))
		return PTR_ERR(worker);

	sched_set_fifo_low(worker->task);
	lead->worker = worker;
	return devm_add_action_or_reset(dev, memlcd_lead_release, worker);
}

static int memlcd_bus_set_up(struct memlcd *lcd, struct spi_device *spi, u32 hz)
{
	int ret;

	spi->mode &= ~SPI_LSB_FIRST;
	spi->bits_per_word = 8;
	spi->max_speed_hz = hz;
	memlcd_delay_at_least(&spi->cs_setup, SCS_SETUP_US);
	memlcd_delay_at_least(&spi->cs_hold, SCS_HOLD_US);
	memlcd_delay_at_least(&spi->cs_inactive, SCS_LOW_US);
	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(&lcd->spi->dev, ret, "cannot set up SPI at %u Hz\n", hz);

	memlcd_bus_check_controller(lcd, spi);
	return 0;
}

/* Two panels get the lower of their clocks, so that one wire time serves. */
int memlcd_bus_init(struct memlcd *lcd)
{
	u32 hz = U32_MAX;
	unsigned int i;
	int ret;

	for (i = 0; i < lcd->num_panes; i++) {
		memlcd_bus_choose_clock(lcd->part, lcd->panes[i].spi);
		hz = min(hz, lcd->panes[i].spi->max_speed_hz);
	}
	for (i = 0; i < lcd->num_panes; i++) {
		ret = memlcd_bus_set_up(lcd, lcd->panes[i].spi, hz);
		if (ret)
			return ret;
	}

	memlcd_bus_set_speed(&lcd->bus, lcd->spi->max_speed_hz);
	return memlcd_bus_fit_controller(lcd) ?: memlcd_lead_init(lcd);
}
