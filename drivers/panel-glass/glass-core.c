// SPDX-License-Identifier: GPL-2.0
/* A drm_panel for LCD glass with bare driver chips: its hooks, and the power state. */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/ktime.h>
#include <linux/of_graph.h>
#include <linux/pm.h>

#include <drm/drm_device.h>
#include <drm/drm_probe_helper.h>

#include "../kms/lcd-compat.h"
#include "glass-raster.h"
#include "glass.h"

static struct glass *to_glass(struct drm_panel *panel)
{
	return container_of(panel, struct glass, panel);
}

/* Go down to @target, but no further than the high voltages that stay up allow. */
static void glass_descend(struct glass *glass, enum glass_power target)
{
	const struct glass_family *family = glass->chip->family;

	if (glass->power > GLASS_OFF) {
		family->disable(glass);
		glass->power = GLASS_LOGIC;

		if (glass_rails_exposed(glass)) {
			if (family->protect)
				family->protect(glass);
			return;
		}
	}

	if (target == GLASS_OFF && (glass->power > GLASS_OFF || glass->stuck)) {
		glass->stuck = false;
		family->unprepare(glass);
		glass->power = GLASS_OFF;
	}
}

/* Walk to the state that is both wanted and allowed, skipping no step. */
static int glass_settle(struct glass *glass)
{
	const struct glass_family *family = glass->chip->family;
	enum glass_power target = min(glass->wanted, glass->ceiling);
	int ret = 0;

	lockdep_assert_held(&glass->lock);

	if (glass->suspended)
		return 0;

	if (glass->power == GLASS_OFF && (target > GLASS_OFF || glass_rails_exposed(glass))) {
		ret = family->prepare(glass);
		if (ret) {
			glass->wanted = GLASS_OFF;
			return ret;
		}
		glass->power = GLASS_LOGIC;
	}

	if (glass->power == GLASS_LOGIC && target == GLASS_LIVE) {
		ret = family->enable(glass);
		if (ret)
			glass->wanted = GLASS_LOGIC;
		else
			glass->power = GLASS_LIVE;
	}

	if (ret || target < GLASS_LIVE)
		glass_descend(glass, target);

	return ret;
}

static void glass_settle_work(struct work_struct *work)
{
	struct glass *glass = container_of(work, struct glass, settle_work);

	mutex_lock(&glass->lock);
	glass_settle(glass);
	mutex_unlock(&glass->lock);
}

/* From the end of the probe until glass_stop(), the state follows the supplies. */
void glass_start(struct glass *glass)
{
	INIT_WORK(&glass->settle_work, glass_settle_work);
	glass_rails_watch(glass, true);
	glass_settle_work(&glass->settle_work);
}

void glass_stop(struct glass *glass)
{
	glass_limit(glass, GLASS_OFF);
	glass_rails_watch(glass, false);
	flush_work(&glass->settle_work);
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
int glass_limit(struct glass *glass, enum glass_power ceiling)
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

/* Without the lock, so that the supplies stay guarded meanwhile. */
static void glass_rest(struct glass *glass)
{
	s64 ms;

	mutex_lock(&glass->lock);
	ms = ktime_ms_delta(glass->rested_at, ktime_get_boottime());
	mutex_unlock(&glass->lock);
	if (ms <= 0)
		return;

	dev_info_ratelimited(glass->dev, "stays off for %lld ms, for want of park-gpios\n", ms);
	msleep(ms);
}

static int glass_panel_enable(struct drm_panel *panel)
{
	glass_rest(to_glass(panel));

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

const struct drm_panel_funcs glass_panel_funcs = {
	.prepare = glass_panel_prepare,
	.enable = glass_panel_enable,
	.disable = glass_panel_disable,
	.unprepare = glass_panel_unprepare,
	.get_modes = glass_panel_get_modes,
	.get_orientation = glass_panel_get_orientation,
};

/* @panel is ours, and its host makes the signals from now on. */
struct glass_scan *glass_panel_scan(struct drm_panel *panel)
{
	struct glass *glass = to_glass(panel);

	mutex_lock(&glass->lock);
	if (!glass->played) {
		glass->played = true;
		if (glass->chip->family->attach)
			glass->chip->family->attach(glass);
	}
	mutex_unlock(&glass->lock);

	return glass->scan;
}
EXPORT_SYMBOL_IF_KUNIT(glass_panel_scan);

static void glass_panel_put(void *panel)
{
	drm_panel_put(panel);
}

static int glass_panel_find(struct device *host, unsigned int port, struct drm_panel **panel)
{
	struct device_node *node = of_graph_get_remote_node(host->of_node, port, -1);
	int ret;

	if (!node)
		return dev_err_probe(host, -ENODEV, "port leads to no enabled panel\n");

	*panel = of_drm_find_panel(node);
	of_node_put(node);
	if (IS_ERR(*panel))
		return dev_err_probe(host, PTR_ERR(*panel), "the panel is not there\n");

	ret = devm_add_action_or_reset(host, glass_panel_put, *panel);
	if (ret)
		return ret;

	if ((*panel)->funcs != &glass_panel_funcs)
		return dev_err_probe(host, -ENODEV, "%s is not bare glass\n",
				     dev_name((*panel)->dev));

	/* The encoders are the panel's, so the host must be unbound, and asleep, before it is. */
	if (!device_link_add(host, (*panel)->dev, DL_FLAG_AUTOPROBE_CONSUMER))
		return dev_err_probe(host, -EINVAL, "cannot link to the panel\n");

	return 0;
}

/**
 * devm_glass_panel_get() - Take bare glass, in order to make its signals
 * @host: The device that is being probed
 * @port: The number of its port that leads to the panel
 * @panel: Receives the panel
 *
 * Return: How to scan it, for as long as @host is bound; or an ERR_PTR(), which has been logged
 */
struct glass_scan *devm_glass_panel_get(struct device *host, unsigned int port,
					struct drm_panel **panel)
{
	int ret = glass_panel_find(host, port, panel);

	return ret ? ERR_PTR(ret) : glass_panel_scan(*panel);
}
EXPORT_SYMBOL_GPL(devm_glass_panel_get);

/**
 * glass_panel_set_duty() - Say that a frame has more line times than &glass_scan.lines
 * @panel: From devm_glass_panel_get(), and off
 * @duty: As in &glass_raster
 */
void glass_panel_set_duty(struct drm_panel *panel, unsigned int duty)
{
	struct glass *glass = to_glass(panel);

	mutex_lock(&glass->lock);
	if (glass->chip->family->set_duty)
		glass->chip->family->set_duty(glass, duty);
	mutex_unlock(&glass->lock);
}
EXPORT_SYMBOL_GPL(glass_panel_set_duty);

/**
 * glass_panel_watchers() - Where to learn that &glass_scan_ops.store_row gives other results
 * @panel: From devm_glass_panel_get()
 *
 * Return: A chain that is called with no lock of the panel held. Those on it should redraw.
 */
struct blocking_notifier_head *glass_panel_watchers(struct drm_panel *panel)
{
	return &to_glass(panel)->watchers;
}
EXPORT_SYMBOL_GPL(glass_panel_watchers);

/* Call the watchers. They may make a commit, so the caller must not hold the lock. */
void glass_redraw(struct glass *glass)
{
	blocking_notifier_call_chain(&glass->watchers, 0, NULL);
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

DEFINE_SIMPLE_DEV_PM_OPS(glass_pm_ops, glass_suspend, glass_resume);
