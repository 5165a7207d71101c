// SPDX-License-Identifier: GPL-2.0
/* Binding and unbinding, and putting the board back as it was when a case ends. */

#include <linux/amba/bus.h>
#include <linux/delay.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include <drm/drm_probe_helper.h>

#include "harness.h"

/* What the running case has changed. */
static struct {
	struct kunit *test;
	bool loaded;
	unsigned int num_devices;
	struct touched_device {
		struct device *dev;
		bool was_bound;
		bool suspended;
		bool shut_down;
	} devices[16];
	unsigned int num_properties;
	struct kept_property {
		struct device_node *np;
		char name[64];
		const void *value;
		int size;
	} properties[128];
} changes;

static int match_driver(struct device_driver *driver, void *data)
{
	struct device *dev = data;

	if (dev->bus->match(dev, driver) <= 0)
		return 0;

	return device_driver_attach(driver, dev) ?: 1;
}

/* The SPI core reads these only when it creates the device. */
static void refresh_spi_device(struct spi_device *spi)
{
	const char *compatible = of_get_property(spi->dev.of_node, "compatible", NULL);
	const char *comma = compatible ? strchr(compatible, ',') : NULL;

	if (comma)
		strscpy(spi->modalias, comma + 1, sizeof(spi->modalias));
	if (of_property_read_u32(spi->dev.of_node, "spi-max-frequency", &spi->max_speed_hz))
		spi->max_speed_hz = spi->controller->max_speed_hz;
}

static int is_framebuffer(struct device *dev, void *unused)
{
	return str_has_prefix(dev_name(dev), "fb");
}

bool bench_has_framebuffer(struct device *dev)
{
	return device_for_each_child(dev, NULL, is_framebuffer);
}
EXPORT_SYMBOL_GPL(bench_has_framebuffer);

static int is_bound_dpi_tcon(struct device *dev, const void *unused)
{
	return dev->driver && !strcmp(dev->driver->name, "dpi-tcon");
}

/* Calls @action for the host that a bound dpi-tcon is linked to, if that is bound too. */
static void for_dpi_host(void (*action)(struct device *tcon, struct device *host))
{
	struct device *tcon = bus_find_device(&platform_bus_type, NULL, NULL, is_bound_dpi_tcon);
	struct device_link *link;

	if (!tcon)
		return;

	list_for_each_entry(link, &tcon->links.consumers, s_node)
		if (link->consumer->driver && !(link->flags & DL_FLAG_SYNC_STATE_ONLY))
			action(tcon, link->consumer);
	put_device(tcon);
}

/* dpi-tcon joins a host from a worker, which holds the host's lock, and then offers its card. */
static void await_card(struct device *tcon, struct device *host)
{
	msleep(40);
	device_lock(host);
	device_unlock(host);
	for (int i = 0; i < 250 && !bench_has_framebuffer(tcon) &&
	     !bench_logged("there will be no display"); i++)
		msleep(20);
}

void bench_stop_polling(struct device *host)
{
	if (host->driver && host->bus == &amba_bustype)
		drm_kms_helper_poll_fini(dev_get_drvdata(host));
}
EXPORT_SYMBOL_GPL(bench_stop_polling);

static void prepare_unbind(struct device *tcon, struct device *host)
{
	bench_stop_polling(host);
}

static void unbind_device(struct device *dev)
{
	for_dpi_host(prepare_unbind);
	device_release_driver(dev);
}

static int bind_device(struct device *dev)
{
	int ret;

	if (dev->driver)
		return 0;

	if (dev->bus == &spi_bus_type)
		refresh_spi_device(to_spi_device(dev));

	ret = bus_for_each_drv(dev->bus, NULL, dev, match_driver) ?: -ENODEV;
	wait_for_device_probe();
	for_dpi_host(await_card);

	/* A probe that was put off may have been run meanwhile. */
	return dev->driver ? 0 : ret;
}

static int call_pm(struct touched_device *touched, bool suspend)
{
	struct device *dev = touched->dev;
	int ret;

	device_lock(dev);
	ret = suspend ? pm_generic_suspend(dev) : pm_generic_resume(dev);
	device_unlock(dev);

	touched->suspended = suspend && !ret;
	return ret;
}

static void restore_devices(struct kunit *test)
{
	struct touched_device *first = changes.devices, *end = first + changes.num_devices, *t;

	bench_log_mark();

	/* Several times, since one may need others that come later. */
	for (int pass = 0; pass < 3; pass++)
		for (t = first; t < end; t++)
			if (t->was_bound)
				bind_device(t->dev);

	for (t = first; t < end; t++) {
		if (t->was_bound && !t->dev->driver)
			KUNIT_FAIL(test, "%s does not bind again", dev_name(t->dev));
		put_device(t->dev);
	}
}

static void restore_board(void *context)
{
	struct touched_device *first = changes.devices, *end = first + changes.num_devices, *t;
	bool rewired = changes.loaded || changes.num_properties;
	struct kunit *test = context;

	bench_heal();

	for (t = end; t-- > first;)
		if (t->suspended)
			call_pm(t, false);

	for (t = first; t < end; t++)
		if (rewired || t->shut_down || !t->was_bound)
			unbind_device(t->dev);

	while (changes.num_properties) {
		struct kept_property *kept = &changes.properties[--changes.num_properties];

		KUNIT_EXPECT_EQ(test, 0, bench_replace_property(kept->np, kept->name, kept->value,
								kept->size));
	}

	if (changes.loaded)
		KUNIT_EXPECT_TRUE(test, bench_reload());

	restore_devices(test);
	memset(&changes, 0, sizeof(changes));
}

static void begin_changes(struct kunit *test)
{
	if (changes.test)
		return;

	changes.test = test;
	bench_defer(test, restore_board, test);
}

void bench_note_load(struct kunit *test)
{
	begin_changes(test);
	changes.loaded = true;
}

void bench_keep_property(struct kunit *test, struct device_node *np, const char *name)
{
	struct kept_property *kept = changes.properties;
	struct property *property;

	begin_changes(test);
	for (; kept < changes.properties + changes.num_properties; kept++)
		if (kept->np == np && !strcmp(kept->name, name))
			return;

	bench_require(test, changes.num_properties < ARRAY_SIZE(changes.properties),
		      "too many properties changed");
	changes.num_properties++;
	kept->np = np;
	strscpy(kept->name, name, sizeof(kept->name));
	property = of_find_property(np, name, &kept->size);
	kept->value = property ? property->value ?: "" : NULL;
}

static void release_device(void *dev)
{
	put_device(dev);
}

struct device *bench_device(struct kunit *test, const char *node)
{
	struct device_node *np = bench_node(test, node);
	struct device *dev = bus_find_device_by_of_node(&spi_bus_type, np) ?:
			     bus_find_device_by_of_node(&platform_bus_type, np) ?:
			     bus_find_device_by_of_node(&amba_bustype, np);

	bench_require(test, dev, "%s has no device", node);
	bench_defer(test, release_device, dev);
	return dev;
}
EXPORT_SYMBOL_GPL(bench_device);

static struct touched_device *touch_device(struct kunit *test, const char *node)
{
	struct device *dev = bench_device(test, node);
	struct touched_device *touched = changes.devices;

	begin_changes(test);
	for (; touched < changes.devices + changes.num_devices; touched++)
		if (touched->dev == dev)
			return touched;

	bench_require(test, changes.num_devices < ARRAY_SIZE(changes.devices),
		      "too many devices changed");
	changes.num_devices++;
	touched->dev = get_device(dev);
	touched->was_bound = dev->driver;
	return touched;
}

void bench_unbind(struct kunit *test, const char *node)
{
	struct touched_device *touched = touch_device(test, node);

	unbind_device(touched->dev);
	touched->suspended = false;
	touched->shut_down = false;
}
EXPORT_SYMBOL_GPL(bench_unbind);

int bench_bind(struct kunit *test, const char *node)
{
	struct touched_device *touched = touch_device(test, node);

	bench_log_mark();
	return bind_device(touched->dev);
}
EXPORT_SYMBOL_GPL(bench_bind);

int bench_suspend(struct kunit *test, const char *node)
{
	return call_pm(touch_device(test, node), true);
}
EXPORT_SYMBOL_GPL(bench_suspend);

int bench_resume(struct kunit *test, const char *node)
{
	return call_pm(touch_device(test, node), false);
}
EXPORT_SYMBOL_GPL(bench_resume);

void bench_shutdown(struct kunit *test, const char *node)
{
	struct touched_device *touched = touch_device(test, node);
	struct device *dev = touched->dev;

	bench_require(test, dev->driver, "%s is not bound", node);
	device_lock(dev);
	dev->bus->shutdown(dev);
	device_unlock(dev);
	touched->shut_down = true;
}
EXPORT_SYMBOL_GPL(bench_shutdown);
