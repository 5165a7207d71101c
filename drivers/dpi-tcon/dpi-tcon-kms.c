// SPDX-License-Identifier: GPL-2.0
/* Our own card, which has the glass's size and hides the host's. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/seq_file.h>

#include <drm/drm_file.h>
#include <drm/drm_panel.h>

#include "dpi-tcon.h"

static struct dpi_tcon *to_dpi_tcon(struct lcd_kms *kms)
{
	return container_of(kms, struct dpi_tcon, kms);
}

static void dpi_tcon_update(struct lcd_kms *kms, const struct lcd_kms_frame *frame)
{
	dpi_tcon_call(to_dpi_tcon(kms), dpi_tcon_show_frame, frame);
	lcd_kms_frame_done(kms);
}

/* A port that cannot be had now is tried again for as long as the card is on. */
static int dpi_tcon_show(struct lcd_kms *kms)
{
	struct dpi_tcon *tcon = to_dpi_tcon(kms);

	dpi_tcon_set(tcon, &tcon->wanted, true);

	return 0;
}

static void dpi_tcon_disable(struct lcd_kms *kms)
{
	struct dpi_tcon *tcon = to_dpi_tcon(kms);

	dpi_tcon_set(tcon, &tcon->wanted, false);
}

/* The port starts with the first picture in its buffer, so there is nothing to enable before. */
static const struct lcd_kms_funcs dpi_tcon_kms_funcs = {
	.update = dpi_tcon_update,
	.show = dpi_tcon_show,
	.disable = dpi_tcon_disable,
};

static void dpi_tcon_redraw_work(struct work_struct *work)
{
	struct dpi_tcon *tcon = container_of(work, struct dpi_tcon, redraw_work.work);

	if (lcd_kms_redraw(&tcon->kms) == -ENOMEM)
		queue_delayed_work(system_freezable_wq, &tcon->redraw_work, HZ);
}

static int dpi_tcon_scan_show(struct seq_file *m, void *data)
{
	struct dpi_tcon *tcon = m->private;
	unsigned int buffers = READ_ONCE(tcon->host.num_buffers);
	const struct glass_raster *raster;
	u64 period_ns;

	mutex_lock(&tcon->lock);
	raster = tcon->raster;
	period_ns = tcon->lit ? tcon->watch.period_ns : 0;
	seq_printf(m, "refresh_millihertz %llu\n",
		   period_ns ? div64_u64(1000ULL * NSEC_PER_SEC * raster->frames, period_ns) : 0);
	seq_printf(m, "width %u\nheight %u\nhtotal %u\nkhz %u\nframes %u\nduty %u\n", raster->width,
		   raster->height, raster->htotal, raster->khz, raster->frames, raster->duty);
	seq_printf(m, "losses %u\n", tcon->losses);
	seq_printf(m, "buffer_bytes %zu\n", dpi_paint_bytes(tcon) +
		   sizeof(u32) * raster->width * raster->height * buffers);
	mutex_unlock(&tcon->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(dpi_tcon_scan);

static void dpi_tcon_debugfs_init(struct drm_minor *minor)
{
	struct dpi_tcon *tcon = container_of(minor->dev, struct dpi_tcon, kms.drm);

	debugfs_create_file("scan", 0444, minor->debugfs_root, tcon, &dpi_tcon_scan_fops);
}

DEFINE_DRM_GEM_FOPS(dpi_tcon_fops);

const struct drm_driver dpi_tcon_drm_driver = {
	LCD_KMS_DRIVER_OPS,
	.name = "dpi-tcon",
	.desc = "LCD timing controller on an RGB port",
	.fops = &dpi_tcon_fops,
	.debugfs_init = dpi_tcon_debugfs_init,
};

/* Before any host has joined. */
int dpi_tcon_kms_init(struct dpi_tcon *tcon)
{
	const struct glass_scan *scan = tcon->scan;
	struct drm_display_mode mode = {
		DRM_SIMPLE_MODE(scan->width, scan->height, scan->width_mm, scan->height_mm),
	};
	struct lcd_kms_config config = {
		.funcs = &dpi_tcon_kms_funcs,
		.mode = &mode,
		.connector_type = tcon->panel->connector_type,
		.orientation = tcon->panel->funcs->get_orientation(tcon->panel),
		.gamma_size = LCD_KMS_GAMMA_SIZE,
		.settings = scan->settings,
		.redraw_on = glass_panel_watchers(tcon->panel),
		.timed_vblank = true,
	};

	mode.clock = DIV_ROUND_UP_ULL((u64)scan->width * scan->height * scan->refresh_hz, 1000);
	INIT_DELAYED_WORK(&tcon->redraw_work, dpi_tcon_redraw_work);

	return lcd_kms_init(&tcon->kms, &config);
}

int dpi_tcon_add_card(struct dpi_tcon *tcon)
{
	int ret = lcd_kms_register(&tcon->kms);

	tcon->registered = !ret;

	return ret;
}

void dpi_tcon_remove_card(struct dpi_tcon *tcon)
{
	if (tcon->registered)
		lcd_kms_shutdown(&tcon->kms);

	/* Only a card that is on asks for this. */
	cancel_delayed_work_sync(&tcon->redraw_work);
	if (tcon->registered)
		lcd_kms_unregister(&tcon->kms);
}
