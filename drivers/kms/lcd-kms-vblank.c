// SPDX-License-Identifier: GPL-2.0
/* Vblanks, and the event that tells a client that its picture is on the glass. */

#include <linux/export.h>
#include <linux/math64.h>

#include <drm/drm_vblank.h>

#include "lcd-kms-internal.h"

/* While a picture is on its way, its arrival is the next vblank. */
static enum hrtimer_restart lcd_kms_vblank_tick(struct hrtimer *timer)
{
	struct lcd_kms *kms = container_of(timer, struct lcd_kms, vblank_timer);

	if (!READ_ONCE(kms->event))
		drm_crtc_handle_vblank(&kms->crtc);

	/* Not HRTIMER_RESTART, since another CPU may be starting the timer too. */
	if (READ_ONCE(kms->vblank_wanted))
		hrtimer_start(timer, kms->vblank_period, HRTIMER_MODE_REL);

	return HRTIMER_NORESTART;
}

int lcd_kms_crtc_enable_vblank(struct drm_crtc *crtc)
{
	struct lcd_kms *kms = to_lcd_kms(crtc->dev);

	if (kms->config.timed_vblank) {
		WRITE_ONCE(kms->vblank_wanted, true);
		hrtimer_start(&kms->vblank_timer, kms->vblank_period, HRTIMER_MODE_REL);
	}

	return 0;
}

/* This may be called from the timer, so it cannot wait for it. */
void lcd_kms_crtc_disable_vblank(struct drm_crtc *crtc)
{
	struct lcd_kms *kms = to_lcd_kms(crtc->dev);

	WRITE_ONCE(kms->vblank_wanted, false);
	hrtimer_try_to_cancel(&kms->vblank_timer);
}

void lcd_kms_vblank_off(struct lcd_kms *kms)
{
	/* fbdev emulation may be waiting for the count to move, and warns if it never does. */
	drm_crtc_handle_vblank(&kms->crtc);
	lcd_kms_send_event(kms);
	drm_crtc_vblank_off(&kms->crtc);
	hrtimer_cancel(&kms->vblank_timer);
}

/* Keep a commit's event for lcd_kms_frame_done(). With the hardware off it goes at once. */
void lcd_kms_hold_event(struct lcd_kms *kms, struct drm_crtc_state *crtc_state)
{
	struct drm_pending_vblank_event *event = crtc_state->event;
	bool hold;

	if (!event)
		return;

	/* One is left only if the last commit gave up waiting for the driver. */
	lcd_kms_send_event(kms);

	hold = kms->running && !drm_crtc_vblank_get(&kms->crtc);

	spin_lock_irq(&kms->drm.event_lock);
	if (hold)
		WRITE_ONCE(kms->event, event);
	else
		drm_crtc_send_vblank_event(&kms->crtc, event);
	crtc_state->event = NULL;
	spin_unlock_irq(&kms->drm.event_lock);
}

void lcd_kms_send_event(struct lcd_kms *kms)
{
	unsigned long flags;

	spin_lock_irqsave(&kms->drm.event_lock, flags);
	if (kms->event) {
		drm_crtc_send_vblank_event(&kms->crtc, kms->event);
		drm_crtc_vblank_put(&kms->crtc);
		WRITE_ONCE(kms->event, NULL);
	}
	spin_unlock_irqrestore(&kms->drm.event_lock, flags);
}

/**
 * lcd_kms_vblank - report that the scan has finished a frame
 * @kms: the pipeline
 *
 * If that frame was the first of a new picture, call lcd_kms_frame_done() next.
 */
void lcd_kms_vblank(struct lcd_kms *kms)
{
	drm_crtc_handle_vblank(&kms->crtc);
}
EXPORT_SYMBOL_GPL(lcd_kms_vblank);

/**
 * lcd_kms_frame_done - report that the last &lcd_kms_funcs.update has reached the glass
 * @kms: the pipeline
 */
void lcd_kms_frame_done(struct lcd_kms *kms)
{
	if (kms->config.timed_vblank && READ_ONCE(kms->event)) {
		hrtimer_start(&kms->vblank_timer, kms->vblank_period, HRTIMER_MODE_REL);
		drm_crtc_handle_vblank(&kms->crtc);
	}

	lcd_kms_send_event(kms);
}
EXPORT_SYMBOL_GPL(lcd_kms_frame_done);

int lcd_kms_vblank_init(struct lcd_kms *kms)
{
	const struct drm_display_mode *mode = &kms->mode;

	kms->vblank_period = div_u64((u64)mode->htotal * mode->vtotal * USEC_PER_SEC, mode->clock);
	hrtimer_setup(&kms->vblank_timer, lcd_kms_vblank_tick, CLOCK_MONOTONIC, HRTIMER_MODE_REL);

	/* Otherwise the timer would run on for five seconds after each picture. */
	kms->drm.vblank_disable_immediate = kms->config.timed_vblank;

	return drm_vblank_init(&kms->drm, 1);
}
