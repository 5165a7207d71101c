// SPDX-License-Identifier: GPL-2.0
/*
 * Passive-matrix glass as a family of the panel: its power sequence, and DISPOFF.
 *
 * Anyone may take the voltage off the glass at any time. Only the scan puts it back, between two
 * frames, which proves that it is running and keeps DISPOFF's rise clear of LP. A module with
 * no DISPOFF follows the same rule through glass-stn-guard.c.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/log2.h>

#include "../glass-families.h"
#include "glass-stn-panel.h"

/* Section 11-2: DISPOFF's removal time; and its least width, which is also the outputs' delay. */
#define LH1560F_TSD_NS		100
#define LH1560F_TWDL_NS		1200

static struct glass_stn_panel *to_stn_panel(struct glass_scan *scan)
{
	return container_of(scan, struct glass_stn_panel, stn.scan);
}

static void glass_stn_light(struct glass_stn_panel *panel, bool lit)
{
	if (panel->dispoff)
		gpiod_set_value(panel->dispoff, !lit);
	else
		glass_stn_guard_set(&panel->guard, lit);
}

static void glass_stn_stall(struct glass_scan *scan)
{
	glass_stn_light(to_stn_panel(scan), false);
}

static void glass_stn_resume(struct glass_scan *scan)
{
	struct glass_stn_panel *panel = to_stn_panel(scan);

	spin_lock(&panel->dispoff_lock);
	if (panel->ready)
		glass_stn_light(panel, true);
	spin_unlock(&panel->dispoff_lock);
	ndelay(LH1560F_TSD_NS);
}

static const struct glass_scan_ops glass_stn_scan_ops = {
	.store_row = glass_stn_store_row,
	.encode = glass_stn_encode,
	.weigh = glass_stn_weigh,
	.drive_uv = glass_stn_drive_uv,
	.stall = glass_stn_stall,
	.resume = glass_stn_resume,
};

static void glass_stn_set_ready(struct glass_stn_panel *panel, bool ready)
{
	spin_lock_irq(&panel->dispoff_lock);
	panel->ready = ready;
	spin_unlock_irq(&panel->dispoff_lock);
}

static void glass_stn_blank(struct glass_stn_panel *panel)
{
	bool lit = panel->ready;
	int ret;

	glass_stn_set_ready(panel, false);
	if (!panel->dispoff) {
		glass_stn_guard_set(&panel->guard, false);
		return;
	}

	ret = glass_pin_set(panel->glass, panel->dispoff, "dispoff", true);
	udelay(DIV_ROUND_UP(LH1560F_TWDL_NS, NSEC_PER_USEC));

	/* If the pin has failed, only the supplies can take the voltage off, and must not wait. */
	if (lit && !ret)
		fsleep(panel->dispoff_ms * USEC_PER_MSEC);
}

static int glass_stn_create(struct glass *glass, int (*parse)(struct glass_stn_panel *panel))
{
	struct glass_stn_panel *panel;
	int ret;

	panel = devm_kzalloc(glass->dev, sizeof(*panel), GFP_KERNEL);
	if (!panel)
		return -ENOMEM;

	panel->glass = glass;
	spin_lock_init(&panel->dispoff_lock);
	glass->priv = panel;

	ret = parse(panel);
	if (ret)
		return ret;

	panel->stn.scan.ops = &glass_stn_scan_ops;
	panel->stn.scan.raster_ops = &glass_stn_raster_ops;
	glass_stn_scan_init(&panel->stn);
	glass->scan = &panel->stn.scan;

	glass->bpc = order_base_2(panel->stn.greys);
	glass->mode = (struct drm_display_mode){
		DRM_MODE_INIT(glass->scan->refresh_hz, glass->width, glass->height, 0, 0)
	};

	return 0;
}

static int glass_stn_create_lh1560f(struct glass *glass)
{
	return glass_stn_create(glass, glass_stn_parse_lh1560f);
}

static int glass_stn_create_module(struct glass *glass)
{
	return glass_stn_create(glass, glass_stn_parse_module);
}

static void glass_stn_unprepare(struct glass *glass)
{
	struct glass_stn_panel *panel = glass->priv;

	if (!glass_straps_set(glass, panel->straps, GLASS_STN_STRAPS, false))
		glass_rails_off(glass, BIT(GLASS_STN_RAIL_VDD));
}

static int glass_stn_prepare(struct glass *glass)
{
	struct glass_stn_panel *panel = glass->priv;
	int ret;

	ret = glass_rails_on(glass, BIT(GLASS_STN_RAIL_VDD)) ?:
	      glass_straps_set(glass, panel->straps, GLASS_STN_STRAPS, true);
	if (ret) {
		glass_stn_unprepare(glass);
		return ret;
	}

	/* Section 8: the chips' logic is in no known state until DISPOFF has reset it. */
	glass_stn_blank(panel);

	return 0;
}

static int glass_stn_enable(struct glass *glass)
{
	struct glass_stn_panel *panel = glass->priv;
	int ret;

	if (!glass->played)
		return glass_refuse(glass, "port", "must lead to a gpio-tcon or a dpi-tcon");

	ret = glass_stn_v0_start(panel);
	if (ret)
		return ret;

	if (panel->dispoff) {
		ret = glass_rails_on(glass, GLASS_STN_HIGH_RAILS);
		if (ret)
			return ret;

		fsleep(panel->settle_ms * USEC_PER_MSEC);
	}
	glass_stn_set_ready(panel, true);

	return 0;
}

static void glass_stn_disable(struct glass *glass)
{
	glass_stn_blank(glass->priv);
	glass_stn_v0_off(glass->priv);
}

const struct glass_family glass_stn_family = {
	.properties = glass_stn_properties,
	.parse = glass_stn_create_lh1560f,
	.set_duty = glass_stn_v0_set_duty,
	.prepare = glass_stn_prepare,
	.enable = glass_stn_enable,
	.disable = glass_stn_disable,
	.unprepare = glass_stn_unprepare,
	.show = glass_stn_show,
	.attrs = &glass_stn_attrs,
};

const struct glass_family glass_stn_module_family = {
	.properties = glass_stn_module_properties,
	.parse = glass_stn_create_module,
	.prepare = glass_stn_prepare,
	.enable = glass_stn_enable,
	.disable = glass_stn_disable,
	.unprepare = glass_stn_unprepare,
	.show = glass_stn_show,
	.attrs = &glass_stn_attrs,
};
