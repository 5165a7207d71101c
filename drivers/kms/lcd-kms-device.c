// SPDX-License-Identifier: GPL-2.0

/**
 * DOC: overview
 *
 * lcd-kms is the KMS pipeline of a display that has one fixed mode and is fed by the CPU. A
 * driver supplies a &struct lcd_kms_funcs; see lcd-kms.h.
 *
 * This file has the KMS objects, what they accept, and the device's life. lcd-kms-commit.c calls
 * the driver's hooks in order, lcd-kms-frame.c places a plane on the glass, lcd-kms-pixels.c
 * reads its formats, and lcd-kms-vblank.c sends the events. lcd-kms-fbdev.c and
 * lcd-kms-fbdev-mmap.c add to the kernel's fbdev emulation, and lcd-kms-console.c draws its
 * console in the colours of lcd-kms-colours.c, with the marks of lcd-kms-marks.c.
 * lcd-kms-settings.c has the connector's properties.
 * lcd-compat.h hides the kernel's version from all the modules.
 */

#include <linux/dma-mapping.h>
#include <linux/module.h>

#include <drm/drm_blend.h>
#include <drm/drm_color_mgmt.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper.h>
#include <drm/drm_print.h>
#include <drm/drm_probe_helper.h>

#include "lcd-kms-console.h"
#include "lcd-kms-internal.h"

#define LCD_KMS_MAX_REFRESH_HZ	1000

/* When the size is odd, older kernels leave the last chroma samples out of their own check. */
static bool lcd_kms_chroma_fits(const struct drm_framebuffer *fb)
{
	u64 last_row = fb->offsets[1] + (u64)((fb->height - 1) / 2) * fb->pitches[1];

	return last_row + round_up(fb->width, 2) <= fb->obj[1]->size;
}

static int lcd_kms_plane_atomic_check(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	const struct drm_display_mode *mode = &to_lcd_kms(plane->dev)->mode;
	struct drm_rect screen = { .x2 = mode->hdisplay, .y2 = mode->vdisplay };
	struct drm_crtc_state *crtc_state = NULL;
	int ret;

	if (new->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, new->crtc);

	ret = drm_atomic_helper_check_plane_state(new, crtc_state, DRM_PLANE_NO_SCALING,
						  DRM_PLANE_NO_SCALING, true, true);
	if (ret || !new->fb)
		return ret;

	/* As for the CRTC: after the unbind, nobody would drop the reference. */
	if (!drm_atomic_get_old_plane_state(state, plane)->fb && drm_dev_is_unplugged(plane->dev))
		return -ENODEV;

	if ((new->src_x | new->src_y | new->src_w | new->src_h) & 0xffff) {
		drm_dbg_atomic(plane->dev, "the source must lie on whole pixels\n");
		return -EINVAL;
	}

	if (new->fb->format->format == DRM_FORMAT_NV12 && !lcd_kms_chroma_fits(new->fb)) {
		drm_dbg_atomic(plane->dev, "the chroma of %ux%u pixels overruns its %zu bytes\n",
			       new->fb->width, new->fb->height, new->fb->obj[1]->size);
		return -EINVAL;
	}

	/* The helper's clipping overflows for a plane at INT_MIN. */
	if (!drm_rect_intersect(&screen, &new->dst))
		new->visible = false;

	return 0;
}

/* The helpers need this hook; lcd_kms_commit_tail() has done its work. */
static void lcd_kms_plane_atomic_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
}

static const struct drm_plane_helper_funcs lcd_kms_plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = lcd_kms_plane_atomic_check,
	.atomic_update = lcd_kms_plane_atomic_update,
};

static const struct drm_plane_funcs lcd_kms_plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	DRM_GEM_SHADOW_PLANE_FUNCS,
};

/* The glass keeps its own rate, so any timing will do that is not absurd. */
static enum drm_mode_status lcd_kms_crtc_mode_valid(struct drm_crtc *crtc,
						    const struct drm_display_mode *mode)
{
	const struct drm_display_mode *fixed = &to_lcd_kms(crtc->dev)->mode;
	u64 clocks = (u64)mode->htotal * mode->vtotal * max_t(u16, mode->vscan, 1);

	if (mode->hdisplay != fixed->hdisplay || mode->vdisplay != fixed->vdisplay)
		return MODE_ONE_SIZE;

	/* The core, and clients, work the refresh rate out in 32 bits. */
	if (clocks > INT_MAX)
		return MODE_BAD_VVALUE;
	if (mode->clock > INT_MAX / 1000)
		return MODE_CLOCK_HIGH;

	if (mode->clock > fixed->clock && mode->clock * 1000 > clocks * LCD_KMS_MAX_REFRESH_HZ)
		return MODE_CLOCK_HIGH;

	return MODE_OK;
}

static int lcd_kms_crtc_atomic_check(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);
	struct lcd_kms *kms = to_lcd_kms(crtc->dev);

	/* An ioctl that was under way at the unbind would leave references that nobody drops. */
	if (new->enable && !drm_atomic_get_old_crtc_state(state, crtc)->enable &&
	    drm_dev_is_unplugged(crtc->dev))
		return -ENODEV;

	if (new->gamma_lut && drm_color_lut_size(new->gamma_lut) != kms->config.gamma_size) {
		drm_dbg_atomic(crtc->dev, "GAMMA_LUT has %d entries; it must have %u\n",
			       drm_color_lut_size(new->gamma_lut), kms->config.gamma_size);
		return -EINVAL;
	}

	return 0;
}

static const struct drm_crtc_helper_funcs lcd_kms_crtc_helper_funcs = {
	.mode_valid = lcd_kms_crtc_mode_valid,
	.atomic_check = lcd_kms_crtc_atomic_check,
};

static const struct drm_crtc_funcs lcd_kms_crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.enable_vblank = lcd_kms_crtc_enable_vblank,
	.disable_vblank = lcd_kms_crtc_disable_vblank,
};

static const struct drm_encoder_funcs lcd_kms_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int lcd_kms_connector_get_modes(struct drm_connector *connector)
{
	struct lcd_kms *kms = to_lcd_kms(connector->dev);

	lcd_kms_fbdev_intercept(kms);
	return drm_connector_helper_get_modes_fixed(connector, &kms->mode);
}

static const struct drm_connector_helper_funcs lcd_kms_connector_helper_funcs = {
	.get_modes = lcd_kms_connector_get_modes,
};

static const struct drm_connector_funcs lcd_kms_connector_funcs = {
	.reset = lcd_kms_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = lcd_kms_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
	.atomic_set_property = lcd_kms_connector_set_property,
	.atomic_get_property = lcd_kms_connector_get_property,
};

/* Any commit on the CRTC may have to draw, so it needs the plane mapped. */
static int lcd_kms_atomic_check(struct drm_device *drm, struct drm_atomic_commit *state)
{
	struct lcd_kms *kms = to_lcd_kms(drm);
	int ret;

	ret = drm_atomic_helper_check_modeset(drm, state);
	if (ret)
		return ret;

	if (drm_atomic_get_new_crtc_state(state, &kms->crtc)) {
		ret = drm_atomic_add_affected_planes(state, &kms->crtc);
		if (ret)
			return ret;
	}

	return drm_atomic_helper_check_planes(drm, state);
}

static const struct drm_mode_config_funcs lcd_kms_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = lcd_kms_atomic_check,
	.atomic_commit = drm_atomic_helper_commit,
};

static const struct drm_mode_config_helper_funcs lcd_kms_mode_config_helper_funcs = {
	.atomic_commit_tail = lcd_kms_commit_tail,
};

static int lcd_kms_mode_config_init(struct lcd_kms *kms)
{
	struct drm_mode_config *config = &kms->drm.mode_config;
	int ret;

	ret = drmm_mode_config_init(&kms->drm);
	if (ret)
		return ret;

	config->min_width = 1;
	config->min_height = 1;
	config->max_width = max3(kms->mode.hdisplay, kms->mode.vdisplay,
				 (u16)DRM_SHADOW_PLANE_MAX_WIDTH);
	config->max_height = config->max_width;
	config->preferred_depth = 24;
	config->funcs = &lcd_kms_mode_config_funcs;
	config->helper_private = &lcd_kms_mode_config_helper_funcs;
	return 0;
}

static int lcd_kms_plane_init(struct lcd_kms *kms)
{
	static const u64 modifiers[] = { DRM_FORMAT_MOD_LINEAR, DRM_FORMAT_MOD_INVALID };
	int ret;

	ret = drm_universal_plane_init(&kms->drm, &kms->plane, 0, &lcd_kms_plane_funcs,
				       lcd_kms_formats, ARRAY_SIZE(lcd_kms_formats), modifiers,
				       DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;

	drm_plane_helper_add(&kms->plane, &lcd_kms_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&kms->plane);

	ret = drm_plane_create_rotation_property(&kms->plane, DRM_MODE_ROTATE_0,
						 DRM_MODE_ROTATE_MASK);
	if (ret)
		return ret;

	ret = drm_plane_create_blend_mode_property(&kms->plane, BIT(DRM_MODE_BLEND_PREMULTI));
	if (ret)
		return ret;

	return drm_plane_create_color_properties(&kms->plane,
						 BIT(DRM_COLOR_YCBCR_BT601) |
						 BIT(DRM_COLOR_YCBCR_BT709) |
						 BIT(DRM_COLOR_YCBCR_BT2020),
						 BIT(DRM_COLOR_YCBCR_LIMITED_RANGE) |
						 BIT(DRM_COLOR_YCBCR_FULL_RANGE),
						 DRM_COLOR_YCBCR_BT601,
						 DRM_COLOR_YCBCR_LIMITED_RANGE);
}

static int lcd_kms_crtc_init(struct lcd_kms *kms)
{
	unsigned int gamma_size = kms->config.gamma_size;
	int ret;

	ret = drm_crtc_init_with_planes(&kms->drm, &kms->crtc, &kms->plane, NULL,
					&lcd_kms_crtc_funcs, NULL);
	if (ret)
		return ret;

	drm_crtc_helper_add(&kms->crtc, &lcd_kms_crtc_helper_funcs);
	if (!gamma_size)
		return 0;

	drm_crtc_enable_color_mgmt(&kms->crtc, 0, false, gamma_size);
	return drm_mode_crtc_set_gamma_size(&kms->crtc, gamma_size);
}

static int lcd_kms_output_init(struct lcd_kms *kms)
{
	int ret;

	ret = drm_encoder_init(&kms->drm, &kms->encoder, &lcd_kms_encoder_funcs,
			       DRM_MODE_ENCODER_NONE, NULL);
	if (ret)
		return ret;
	kms->encoder.possible_crtcs = drm_crtc_mask(&kms->crtc);

	ret = drm_connector_init(&kms->drm, &kms->connector, &lcd_kms_connector_funcs,
				 kms->config.connector_type);
	if (ret)
		return ret;
	drm_connector_helper_add(&kms->connector, &lcd_kms_connector_helper_funcs);

	return drm_connector_attach_encoder(&kms->connector, &kms->encoder);
}

static int lcd_kms_objects_init(struct lcd_kms *kms)
{
	int ret;

	ret = lcd_kms_mode_config_init(kms);
	if (ret)
		return ret;

	ret = lcd_kms_plane_init(kms);
	if (ret)
		return ret;

	ret = lcd_kms_crtc_init(kms);
	if (ret)
		return ret;

	ret = lcd_kms_output_init(kms);
	if (ret)
		return ret;

	ret = lcd_kms_settings_init(kms) ?: lcd_kms_console_init(kms);
	if (ret)
		return ret;

	ret = lcd_kms_vblank_init(kms);
	if (ret)
		return ret;

	/* This does not report a failed allocation. */
	drm_mode_config_reset(&kms->drm);
	return kms->plane.state && kms->crtc.state && kms->connector.state ? 0 : -ENOMEM;
}

static unsigned int lcd_kms_mounting(enum drm_panel_orientation orientation)
{
	switch (orientation) {
	case DRM_MODE_PANEL_ORIENTATION_LEFT_UP:
		return DRM_MODE_ROTATE_90;
	case DRM_MODE_PANEL_ORIENTATION_BOTTOM_UP:
		return DRM_MODE_ROTATE_180;
	case DRM_MODE_PANEL_ORIENTATION_RIGHT_UP:
		return DRM_MODE_ROTATE_270;
	default:
		return DRM_MODE_ROTATE_0;
	}
}

static void lcd_kms_transpose_mode(struct drm_display_mode *mode)
{
	swap(mode->hdisplay, mode->vdisplay);
	swap(mode->hsync_start, mode->vsync_start);
	swap(mode->hsync_end, mode->vsync_end);
	swap(mode->htotal, mode->vtotal);
	swap(mode->width_mm, mode->height_mm);
	drm_mode_set_name(mode);
}

/**
 * lcd_kms_init - build the pipeline
 * @kms: the pipeline, fresh from devm_drm_dev_alloc()
 * @config: what it offers; copied
 *
 * Return: 0, or a negative error code. There is nothing to undo.
 */
int lcd_kms_init(struct lcd_kms *kms, const struct lcd_kms_config *config)
{
	const struct drm_display_mode *mode = config->mode;
	struct device *dev = kms->drm.dev;
	int ret;

	if (mode->clock <= 0 || !mode->htotal || !mode->vtotal)
		return dev_err_probe(dev, -EINVAL, "mode %ux%u at %d kHz has no refresh rate\n",
				     mode->htotal, mode->vtotal, mode->clock);

	kms->config = *config;
	kms->config.mode = &kms->mode;
	drm_mode_copy(&kms->mode, mode);
	drm_rect_init(&kms->glass, 0, 0, mode->hdisplay, mode->vdisplay);
	kms->mounting = lcd_kms_mounting(config->orientation);
	if (drm_rotation_90_or_270(kms->mounting))
		lcd_kms_transpose_mode(&kms->mode);

	ret = drmm_mutex_init(&kms->drm, &kms->lock);
	if (ret)
		return ret;

	kms->row = drmm_kcalloc(&kms->drm, mode->hdisplay, sizeof(*kms->row), GFP_KERNEL);
	if (!kms->row)
		return -ENOMEM;

	ret = lcd_kms_fbdev_init(kms);
	if (ret)
		return ret;

	/* Older kernels map an imported buffer for DMA, even if only the CPU reads it. */
	if (!dev->coherent_dma_mask) {
		ret = dma_coerce_mask_and_coherent(dev, DMA_BIT_MASK(64));
		if (ret)
			return ret;
	}

	/* The link unbinds, suspends and shuts us down before the panel. */
	if (config->panel && config->panel->dev != dev &&
	    !device_link_add(dev, config->panel->dev, DL_FLAG_AUTOPROBE_CONSUMER))
		return dev_err_probe(dev, -EINVAL, "cannot link to panel %s\n",
				     dev_name(config->panel->dev));

	return lcd_kms_objects_init(kms);
}
EXPORT_SYMBOL_GPL(lcd_kms_init);

static int lcd_kms_notified(struct notifier_block *watcher, unsigned long action, void *data)
{
	lcd_kms_redraw(container_of(watcher, struct lcd_kms, watcher));

	return NOTIFY_OK;
}

static int lcd_kms_watch(struct lcd_kms *kms)
{
	if (!kms->config.redraw_on)
		return 0;

	kms->watcher.notifier_call = lcd_kms_notified;
	return blocking_notifier_chain_register(kms->config.redraw_on, &kms->watcher);
}

static void lcd_kms_unwatch(struct lcd_kms *kms)
{
	if (kms->config.redraw_on)
		blocking_notifier_chain_unregister(kms->config.redraw_on, &kms->watcher);
}

/**
 * lcd_kms_register - offer the device to clients, and start fbdev emulation
 * @kms: the pipeline
 *
 * The last step of a probe. The hooks may be called before it returns.
 *
 * Return: 0, or a negative error code.
 */
int lcd_kms_register(struct lcd_kms *kms)
{
	int ret;

	ret = lcd_kms_watch(kms);
	if (ret)
		return ret;

	ret = drm_dev_register(&kms->drm, 0);
	if (ret) {
		lcd_kms_unwatch(kms);
		/* The core leaves this set, and would warn at the release of each object. */
		kms->drm.registered = false;
		/* A client may have got in before the failure. */
		lcd_kms_shutdown(kms);
		drm_atomic_helper_shutdown(&kms->drm);
		return ret;
	}

	lcd_kms_fbdev_start(kms);
	return 0;
}
EXPORT_SYMBOL_GPL(lcd_kms_register);

/**
 * lcd_kms_unregister - switch the hardware off and take the device from its clients
 * @kms: the pipeline
 *
 * The first step of a remove. Clients may keep the device open afterwards.
 */
void lcd_kms_unregister(struct lcd_kms *kms)
{
	lcd_kms_unwatch(kms);
	lcd_kms_shutdown(kms);
	lcd_kms_console_stop(kms);
	drm_dev_unplug(&kms->drm);
	drm_atomic_helper_shutdown(&kms->drm);
}
EXPORT_SYMBOL_GPL(lcd_kms_unregister);

/**
 * lcd_kms_suspend - switch the display off for system sleep
 * @kms: the pipeline
 *
 * Return: 0, or a negative error code.
 */
int lcd_kms_suspend(struct lcd_kms *kms)
{
	return drm_mode_config_helper_suspend(&kms->drm);
}
EXPORT_SYMBOL_GPL(lcd_kms_suspend);

/**
 * lcd_kms_resume - bring back what lcd_kms_suspend() switched off
 * @kms: the pipeline
 *
 * Return: 0, or a negative error code.
 */
int lcd_kms_resume(struct lcd_kms *kms)
{
	return drm_mode_config_helper_resume(&kms->drm);
}
EXPORT_SYMBOL_GPL(lcd_kms_resume);

MODULE_DESCRIPTION("Fixed-mode KMS pipeline for CPU-fed LCD glass");
MODULE_LICENSE("GPL");
