// SPDX-License-Identifier: GPL-2.0
/* A drm_panel for LCD glass with bare driver chips: probe and the power state. */

#include <linux/backlight.h>
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/seq_file.h>

#include <drm/drm_device.h>
#include <drm/drm_probe_helper.h>

#include "../kms/lcd-compat.h"
#include "glass-scan.h"
#include "glass-stn.h"
#include "glass-tft.h"
#include "glass.h"

#define GLASS_DEFAULT_DISCHARGE_MS	10

static struct dentry *glass_debugfs_root;

static struct glass *to_glass(struct drm_panel *panel)
{
	return container_of(panel, struct glass, panel);
}

/* Walk to the state that is both wanted and allowed, skipping no step. */
static int glass_settle(struct glass *glass)
{
	const struct glass_family *family = glass->chip->family;
	enum glass_power target = min(glass->wanted, glass->ceiling);
	int ret;

	lockdep_assert_held(&glass->lock);

	if (glass->suspended)
		return 0;

	if (glass->power == GLASS_OFF && target == GLASS_OFF && glass->stuck) {
		glass->stuck = false;
		family->unprepare(glass);
	}

	while (glass->power > target) {
		if (glass->power == GLASS_LIVE)
			family->disable(glass);
		else
			family->unprepare(glass);
		glass->power--;
	}

	while (glass->power < target) {
		ret = glass->power == GLASS_OFF ? family->prepare(glass) : family->enable(glass);
		if (ret) {
			glass->wanted = glass->power;
			return ret;
		}
		glass->power++;
	}

	return 0;
}

/* One step up. Bridges go on to enable a panel that they failed to prepare. */
static int glass_raise(struct glass *glass, enum glass_power power)
{
	int ret = -EIO;

	mutex_lock(&glass->lock);
	if (glass->wanted + 1 >= power) {
		glass->wanted = max(glass->wanted, power);
		ret = glass_settle(glass);
	}
	mutex_unlock(&glass->lock);

	return ret;
}

static int glass_lower(struct glass *glass, enum glass_power power)
{
	mutex_lock(&glass->lock);
	glass->wanted = min(glass->wanted, power);
	glass_settle(glass);
	mutex_unlock(&glass->lock);

	return 0;
}

/* Overrule the host, or give way to it again. */
static int glass_limit(struct glass *glass, enum glass_power ceiling)
{
	int ret;

	mutex_lock(&glass->lock);
	if (glass->power == GLASS_LIVE && ceiling < GLASS_LIVE)
		backlight_disable(glass->panel.backlight);
	glass->ceiling = ceiling;
	ret = glass_settle(glass);
	if (glass->power == GLASS_LIVE)
		backlight_enable(glass->panel.backlight);
	mutex_unlock(&glass->lock);

	return ret;
}

/**
 * glass_halt() - Drop the high voltages until the host next enables the panel
 * @glass: The panel, with its lock held
 *
 * For a fault that leaves the glass unsafe to drive.
 */
void glass_halt(struct glass *glass)
{
	if (glass->power != GLASS_LIVE)
		return;

	dev_err(glass->dev, "switching the glass off to protect it\n");
	backlight_disable(glass->panel.backlight);
	glass->wanted = GLASS_LOGIC;
	glass_settle(glass);
}

static int glass_panel_prepare(struct drm_panel *panel)
{
	return glass_raise(to_glass(panel), GLASS_LOGIC);
}

static int glass_panel_enable(struct drm_panel *panel)
{
	return glass_raise(to_glass(panel), GLASS_LIVE);
}

static int glass_panel_disable(struct drm_panel *panel)
{
	return glass_lower(to_glass(panel), GLASS_LOGIC);
}

static int glass_panel_unprepare(struct drm_panel *panel)
{
	return glass_lower(to_glass(panel), GLASS_OFF);
}

static int glass_panel_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	struct drm_display_info *info = &connector->display_info;
	struct device *host = connector->dev->dev;
	struct glass *glass = to_glass(panel);

	/*
	 * The host must suspend, shut down and unbind before the panel does. Few hosts see to
	 * that, and this is the first call that says who the host is. Repeats change nothing.
	 */
	if (!device_link_add(host, glass->dev, DL_FLAG_AUTOREMOVE_CONSUMER))
		dev_warn_once(glass->dev, "cannot link to the host %s\n", dev_name(host));

	/* For the console, on a host that never asks for the orientation. */
	info->panel_orientation = glass->orientation;
	info->bpc = glass->bpc;
	info->bus_flags = glass->bus_flags;
	if (glass->bus_format && drm_display_info_set_bus_formats(info, &glass->bus_format, 1))
		return 0;

	return drm_connector_helper_get_modes_fixed(connector, &glass->mode);
}

static enum drm_panel_orientation glass_panel_get_orientation(struct drm_panel *panel)
{
	return to_glass(panel)->orientation;
}

static const struct drm_panel_funcs glass_panel_funcs = {
	.prepare = glass_panel_prepare,
	.enable = glass_panel_enable,
	.disable = glass_panel_disable,
	.unprepare = glass_panel_unprepare,
	.get_modes = glass_panel_get_modes,
	.get_orientation = glass_panel_get_orientation,
};

struct glass_scan *glass_panel_scan(struct drm_panel *panel)
{
	struct glass *glass;

	if (panel->funcs != &glass_panel_funcs)
		return NULL;

	glass = to_glass(panel);
	mutex_lock(&glass->lock);
	if (!glass->played) {
		glass->played = true;
		if (glass->chip->family->attach)
			glass->chip->family->attach(glass);
	}
	mutex_unlock(&glass->lock);

	return glass->scan;
}
EXPORT_SYMBOL_GPL(glass_panel_scan);

/**
 * glass_panel_watch() - Learn when &glass_scan_ops.store_row starts to give other results
 * @panel: A panel that glass_panel_scan() has accepted
 * @watcher: Called in process context with no lock of the panel held. It should redraw.
 *
 * Return: 0 or a negative error code
 */
int glass_panel_watch(struct drm_panel *panel, struct notifier_block *watcher)
{
	return blocking_notifier_chain_register(&to_glass(panel)->watchers, watcher);
}
EXPORT_SYMBOL_GPL(glass_panel_watch);

void glass_panel_unwatch(struct drm_panel *panel, struct notifier_block *watcher)
{
	blocking_notifier_chain_unregister(&to_glass(panel)->watchers, watcher);
}
EXPORT_SYMBOL_GPL(glass_panel_unwatch);

/* Call the watchers. They may make a commit, so the caller must not hold the lock. */
void glass_redraw(struct glass *glass)
{
	blocking_notifier_call_chain(&glass->watchers, 0, NULL);
}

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

	glass->mode.width_mm = width_mm;
	glass->mode.height_mm = height_mm;
	glass->scan->width_mm = width_mm;
	glass->scan->height_mm = height_mm;
	glass->mode.type = DRM_MODE_TYPE_DRIVER | DRM_MODE_TYPE_PREFERRED;
	drm_mode_set_name(&glass->mode);

	return 0;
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
	drm_panel_add(&glass->panel);

	return 0;
}

static void glass_remove(struct platform_device *pdev)
{
	struct glass *glass = platform_get_drvdata(pdev);

	drm_panel_remove(&glass->panel);
	debugfs_remove(glass->debugfs);
	glass_limit(glass, GLASS_OFF);
}

/*
 * A host that handles suspend and shutdown has switched the panel off by now. One that does not
 * is still driving the chips' inputs, so the logic supply has to stay.
 */
static void glass_shutdown(struct platform_device *pdev)
{
	glass_limit(platform_get_drvdata(pdev), GLASS_LOGIC);
}

static void glass_set_suspended(struct glass *glass, bool suspended)
{
	mutex_lock(&glass->lock);
	glass->suspended = suspended;
	mutex_unlock(&glass->lock);
}

/* Such a host may also finish a commit while a GPIO controller sleeps, which then undoes it. */
static int glass_suspend(struct device *dev)
{
	struct glass *glass = dev_get_drvdata(dev);
	int ret = glass_limit(glass, GLASS_LOGIC);

	glass_set_suspended(glass, !ret);

	return ret;
}

static int glass_resume(struct device *dev)
{
	struct glass *glass = dev_get_drvdata(dev);

	glass_set_suspended(glass, false);

	return glass_limit(glass, GLASS_LIVE);
}

static DEFINE_SIMPLE_DEV_PM_OPS(glass_pm_ops, glass_suspend, glass_resume);

static const struct of_device_id glass_of_match[] = {
	{ .compatible = "sharp,lh1560f", .data = &glass_lh1560f },
	{ .compatible = "sharp,lh168b", .data = &glass_lh168b.base },
	{ .compatible = "sharp,lh168g", .data = &glass_lh168g.base },
	{ .compatible = "sharp,lh168k", .data = &glass_lh168k.base },
	{ .compatible = "toshiba,t6l79", .data = &glass_t6l79.base },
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
	debugfs_remove(glass_debugfs_root);
}
module_exit(glass_exit);

MODULE_DESCRIPTION("DRM panel for LCD glass with bare driver chips");
MODULE_LICENSE("GPL");
