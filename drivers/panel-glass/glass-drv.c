// SPDX-License-Identifier: GPL-2.0

/**
 * DOC: overview
 *
 * panel-glass is a drm_panel for LCD glass that has driver chips and no controller. It checks
 * the device tree against the chips' limits, and switches their supplies in order. A host makes
 * the signals: an SoC's DPI port through a timing controller, or a driver that plays the bus
 * words of glass-scan.h or the buffers of glass-raster.h.
 *
 * This file binds a node to a chip. glass-core.c holds the power state, and calls the chip's
 * &struct glass_family for each step. The families, in tft/ and stn/, build on glass-of.c,
 * glass-pin.c, glass-dac.c and glass-rail.c, which orders the regulators of glass-supply.c.
 * In each, glass-FAMILY.h describes the glass as plain data, which is all that the encoder
 * reads; glass-FAMILY-panel.h adds the supplies and pins.
 */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/reboot.h>
#include <linux/seq_file.h>

#include "../kms/lcd-compat.h"
#include "../kms/lcd-properties.h"
#include "glass-families.h"
#include "glass-scan.h"
#include "tft/glass-tft.h"

#define GLASS_DEFAULT_DISCHARGE_MS	10

static struct dentry *glass_debugfs_root;

static int glass_levels_show(struct seq_file *m, void *unused)
{
	static const char * const states[] = { "off", "logic", "live" };
	struct glass *glass = m->private;

	mutex_lock(&glass->lock);
	seq_printf(m, "chip %s\npower %s\n", glass->chip->name, states[glass->power]);
	if (glass->chip->family->show)
		glass->chip->family->show(glass, m);
	mutex_unlock(&glass->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(glass_levels);

static int glass_parse(struct glass *glass)
{
	u32 width_mm = 0, height_mm = 0;
	int ret;

	lcd_warn_unknown_properties(glass->dev, glass->chip->family->properties);
	glass->discharge_ms = GLASS_DEFAULT_DISCHARGE_MS;

	ret = glass_require_u32(glass, "bareglass,columns", 1, GLASS_MAX_PIXELS, &glass->width) ?:
	      glass_require_u32(glass, "bareglass,rows", 1, GLASS_MAX_PIXELS, &glass->height) ?:
	      glass_read_u32(glass, "bareglass,refresh-rate-hz", 1, 1000, &glass->refresh_hz) ?:
	      glass_read_u32(glass, "bareglass,discharge-time-ms", 0, 1000, &glass->discharge_ms) ?:
	      glass_read_u32(glass, "width-mm", 0, U16_MAX, &width_mm) ?:
	      glass_read_u32(glass, "height-mm", 0, U16_MAX, &height_mm);
	if (ret)
		return ret;

	if (drm_of_get_panel_orientation(glass->dev->of_node, &glass->orientation))
		return glass_refuse(glass, "rotation", "must be 0, 90, 180 or 270");

	ret = glass->chip->family->parse(glass);
	if (ret)
		return ret;

	glass->past = glass_past_of(glass->dev);
	if (!glass->past)
		return -ENOMEM;

	glass->mode.width_mm = width_mm;
	glass->mode.height_mm = height_mm;
	glass->scan->width_mm = width_mm;
	glass->scan->height_mm = height_mm;
	glass->scan->past = *glass->past;
	glass->mode.type = DRM_MODE_TYPE_DRIVER | DRM_MODE_TYPE_PREFERRED;
	drm_mode_set_name(&glass->mode);

	return 0;
}

/*
 * A host shuts down before its panel, and rp1-dpi then stops the scan without a word to it.
 * A host that plays words parks the pixels first, and needs the high voltages for that.
 */
static int glass_reboot(struct notifier_block *block, unsigned long action, void *data)
{
	struct glass *glass = container_of(block, struct glass, reboot);

	if (!READ_ONCE(glass->played))
		glass_limit(glass, GLASS_LOGIC);

	return NOTIFY_DONE;
}

static int glass_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct glass *glass;
	int ret;

	glass = devm_drm_panel_alloc(dev, struct glass, panel, &glass_panel_funcs,
				     DRM_MODE_CONNECTOR_DPI);
	if (IS_ERR(glass))
		return PTR_ERR(glass);

	glass->dev = dev;
	glass->chip = device_get_match_data(dev);
	if (!glass->chip)
		return -ENODEV;

	glass->ceiling = GLASS_LIVE;
	mutex_init(&glass->lock);
	BLOCKING_INIT_NOTIFIER_HEAD(&glass->watchers);
	platform_set_drvdata(pdev, glass);

	ret = drm_panel_of_backlight(&glass->panel);
	if (ret)
		return dev_err_probe(dev, ret, "backlight: not available\n");

	ret = glass_parse(glass);
	if (ret)
		return ret;

	if (glass->chip->family->attrs) {
		ret = devm_device_add_group(dev, glass->chip->family->attrs);
		if (ret)
			return ret;
	}

	glass->debugfs = debugfs_create_dir(dev_name(dev), glass_debugfs_root);
	debugfs_create_file("levels", 0444, glass->debugfs, glass, &glass_levels_fops);
	glass_start(glass);
	glass->reboot.notifier_call = glass_reboot;
	register_reboot_notifier(&glass->reboot);
	drm_panel_add(&glass->panel);

	return 0;
}

static void glass_remove(struct platform_device *pdev)
{
	struct glass *glass = platform_get_drvdata(pdev);

	drm_panel_remove(&glass->panel);
	unregister_reboot_notifier(&glass->reboot);
	debugfs_remove(glass->debugfs);
	glass_stop(glass);
	*glass->past = glass->scan->past;
}

/*
 * A host that handles suspend and shutdown has switched the panel off by now. One that does not
 * is still driving the chips' inputs, so the logic supply has to stay.
 */
static void glass_shutdown(struct platform_device *pdev)
{
	glass_limit(platform_get_drvdata(pdev), GLASS_LOGIC);
}

static const struct glass_chip lh1560f = {
	.name = "LH1560F",
	.family = &glass_stn_family,
};

static const struct glass_chip stn_module = {
	.name = "STN module",
	.family = &glass_stn_module_family,
};

static const struct glass_chip lh168b = {
	.name = "LH168B",
	.family = &glass_tft_family,
	.data = &glass_lh168b,
};

static const struct glass_chip lh168g = {
	.name = "LH168G",
	.family = &glass_tft_family,
	.data = &glass_lh168g,
};

static const struct glass_chip lh168k = {
	.name = "LH168K",
	.family = &glass_tft_family,
	.data = &glass_lh168k,
};

static const struct glass_chip t6l79 = {
	.name = "T6L79",
	.family = &glass_tft_family,
	.data = &glass_t6l79,
};

static const struct of_device_id glass_of_match[] = {
	{ .compatible = "bareglass,stn-module", .data = &stn_module },
	{ .compatible = "sharp,lh1560f", .data = &lh1560f },
	{ .compatible = "sharp,lh168b", .data = &lh168b },
	{ .compatible = "sharp,lh168g", .data = &lh168g },
	{ .compatible = "sharp,lh168k", .data = &lh168k },
	{ .compatible = "toshiba,t6l79", .data = &t6l79 },
	{ }
};
MODULE_DEVICE_TABLE(of, glass_of_match);

static struct platform_driver glass_driver = {
	.driver = {
		.name = "panel-glass",
		.of_match_table = glass_of_match,
		.pm = pm_sleep_ptr(&glass_pm_ops),
	},
	.probe = glass_probe,
	.lcd_platform_remove = glass_remove,
	.shutdown = glass_shutdown,
};

static int __init glass_init(void)
{
	int ret;

	glass_debugfs_root = debugfs_create_dir("panel-glass", NULL);
	ret = platform_driver_register(&glass_driver);
	if (ret)
		debugfs_remove(glass_debugfs_root);

	return ret;
}
module_init(glass_init);

static void __exit glass_exit(void)
{
	platform_driver_unregister(&glass_driver);
	glass_supplies_forget();
	glass_pasts_forget();
	debugfs_remove(glass_debugfs_root);
}
module_exit(glass_exit);

MODULE_DESCRIPTION("DRM panel for LCD glass with bare driver chips");
MODULE_LICENSE("GPL");
