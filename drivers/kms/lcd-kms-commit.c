// SPDX-License-Identifier: GPL-2.0
/* Carrying out a commit: the order of power, pictures and events. */

#include <linux/dma-direction.h>
#include <linux/export.h>

#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_print.h>
#include <drm/drm_vblank.h>

#include "lcd-kms-console.h"
#include "lcd-kms-internal.h"

static int lcd_kms_power_up(struct lcd_kms *kms)
{
	struct drm_panel *panel = kms->config.panel;
	int ret;

	ret = panel ? lcd_panel_prepare(panel) : 0;
	if (ret)
		return ret;

	ret = kms->config.funcs->enable ? kms->config.funcs->enable(kms) : 0;
	if (ret) {
		drm_panel_unprepare(panel);
		return ret;
	}

	drm_crtc_vblank_on(&kms->crtc);
	kms->running = true;
	kms->stale = true;
	return 0;
}

static int lcd_kms_light(struct lcd_kms *kms)
{
	const struct lcd_kms_config *config = &kms->config;
	int ret;

	ret = config->funcs->show ? config->funcs->show(kms) : 0;
	if (ret)
		return ret;

	return config->panel ? lcd_panel_enable(config->panel) : 0;
}

static void lcd_kms_power_down(struct lcd_kms *kms)
{
	kms->config.funcs->disable(kms);
	drm_panel_unprepare(kms->config.panel);
	lcd_kms_vblank_off(kms);
	kms->running = false;
}

static void lcd_kms_stop(struct lcd_kms *kms)
{
	if (!kms->running)
		return;

	drm_panel_disable(kms->config.panel);
	lcd_kms_power_down(kms);
}

static int lcd_kms_begin_access(struct drm_plane_state *plane_state)
{
	const struct iosys_map *data = to_drm_shadow_plane_state(plane_state)->data;
	unsigned int i;

	/* Drivers read pixels with plain loads, which an exporter's I/O memory may not allow. */
	for (i = 0; i < plane_state->fb->format->num_planes; i++)
		if (data[i].is_iomem)
			return -EOPNOTSUPP;

	return drm_gem_fb_begin_cpu_access(plane_state->fb, DMA_FROM_DEVICE);
}

static void lcd_kms_update(struct lcd_kms *kms, struct drm_atomic_commit *state,
			   const struct drm_crtc_state *crtc_state)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, &kms->plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, &kms->plane);
	bool readable = new && new->visible;
	struct lcd_kms_frame frame;

	if (readable) {
		int ret = lcd_kms_begin_access(new);

		if (ret) {
			drm_err_ratelimited(&kms->drm, "cannot read the framebuffer: %pe\n",
					    ERR_PTR(ret));
			readable = false;
		}
	}

	if (readable)
		lcd_kms_frame_init(&frame, kms, old, new,
				   kms->stale || crtc_state->color_mgmt_changed);
	else
		lcd_kms_frame_init_black(&frame, kms);
	kms->stale = !readable;

	frame.invert = kms->full_colour.values[LCD_SETTING_INVERT];
	if (crtc_state->gamma_lut)
		frame.gamma = crtc_state->gamma_lut->data;

	kms->config.funcs->update(kms, &frame);

	if (readable)
		drm_gem_fb_end_cpu_access(new->fb, DMA_FROM_DEVICE);
}

static void lcd_kms_apply(struct lcd_kms *kms, struct drm_atomic_commit *state,
			  struct drm_crtc_state *crtc_state)
{
	bool starting;
	int ret = 0;

	/* There is only one mode, so a modeset that stays active leaves the power alone. */
	if (!crtc_state->active)
		lcd_kms_stop(kms);
	if (drm_atomic_crtc_needs_modeset(crtc_state))
		kms->stale = true;

	starting = crtc_state->active && !kms->running && !kms->halted;
	if (starting)
		ret = lcd_kms_power_up(kms);

	lcd_kms_hold_event(kms, crtc_state);

	if (kms->running)
		lcd_kms_update(kms, state, crtc_state);

	if (kms->running && starting) {
		ret = lcd_kms_light(kms);
		if (ret)
			lcd_kms_power_down(kms);
	}

	if (ret)
		drm_err_ratelimited(&kms->drm, "cannot switch the display on: %pe\n", ERR_PTR(ret));
}

/*
 * The helpers' tail has no place between the first picture and the high
 * voltages, nor a way back from a failed step. Here they only keep the books.
 */
void lcd_kms_commit_tail(struct drm_atomic_commit *state)
{
	struct drm_device *drm = state->dev;
	struct lcd_kms *kms = to_lcd_kms(drm);
	struct drm_crtc_state *crtc_state = drm_atomic_get_new_crtc_state(state, &kms->crtc);

	drm_atomic_helper_update_legacy_modeset_state(drm, state);
	drm_atomic_helper_calc_timestamping_constants(state);
	lcd_kms_settings_commit(kms, state);

	if (crtc_state) {
		mutex_lock(&kms->lock);
		lcd_kms_apply(kms, state, crtc_state);
		mutex_unlock(&kms->lock);
	}

	/* This ends the access to the shadow plane. */
	drm_atomic_helper_commit_planes(drm, state, 0);
	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_wait_for_flip_done(drm, state);
	drm_atomic_helper_cleanup_planes(drm, state);
}

/**
 * lcd_kms_shutdown - switch the hardware off for good
 * @kms: the pipeline
 *
 * For the driver's shutdown hook. It allocates nothing and so cannot fail. Later
 * commits, such as the console's, succeed without reaching the driver.
 */
void lcd_kms_shutdown(struct lcd_kms *kms)
{
	mutex_lock(&kms->lock);
	kms->halted = true;
	lcd_kms_stop(kms);
	mutex_unlock(&kms->lock);
}
EXPORT_SYMBOL_GPL(lcd_kms_shutdown);

/**
 * lcd_kms_redraw - hand the driver the whole of the current picture again
 * @kms: the pipeline
 *
 * It makes a commit and waits for it, so hold no lock that the hooks take.
 *
 * Return: 0, also when the display is off, or a negative error code.
 */
int lcd_kms_redraw(struct lcd_kms *kms)
{
	struct drm_framebuffer *fb;
	int ret;

	/* If a client's commit gets in first, that one does the work. */
	mutex_lock(&kms->lock);
	kms->stale = true;
	mutex_unlock(&kms->lock);

	drm_modeset_lock(&kms->plane.mutex, NULL);
	fb = kms->plane.state->fb;
	if (fb)
		drm_framebuffer_get(fb);
	drm_modeset_unlock(&kms->plane.mutex);
	if (!fb)
		return 0;

	ret = drm_atomic_helper_dirtyfb(fb, NULL, 0, 0, NULL, 0);
	drm_framebuffer_put(fb);
	return ret;
}
EXPORT_SYMBOL_GPL(lcd_kms_redraw);

/**
 * lcd_kms_recolour - as lcd_kms_redraw(), after a change of &lcd_settings.colour
 * @kms: the pipeline, which has &lcd_kms_config.settings
 *
 * The console takes the colours that the glass now has.
 *
 * Return: 0, or a negative error code.
 */
int lcd_kms_recolour(struct lcd_kms *kms)
{
	lcd_kms_console_recolour(kms);
	return lcd_kms_redraw(kms);
}
EXPORT_SYMBOL_GPL(lcd_kms_recolour);
