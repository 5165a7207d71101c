/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A KMS pipeline for glass with one fixed mode that the CPU feeds: one shadow
 * plane, CRTC, encoder and connector over shmem buffers.
 *
 * A driver embeds struct lcd_kms, allocates it with devm_drm_dev_alloc(dev,
 * &driver, struct foo, kms.drm), and calls lcd_kms_init() and lcd_kms_register().
 */
#ifndef LCD_KMS_H
#define LCD_KMS_H

#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/notifier.h>

#include <drm/drm_color_mgmt.h>
#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_device.h>
#include <drm/drm_drv.h>
#include <drm/drm_encoder.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_gem.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>
#include <drm/drm_rect.h>

#include "../levels/lcd-settings.h"
#include "lcd-compat.h"

struct lcd_kms;
struct lcd_kms_console;
struct lcd_kms_fbdev;

/* For struct drm_driver, beside .name, .desc and .fops (from DEFINE_DRM_GEM_FOPS). */
#define LCD_KMS_DRIVER_OPS \
	.driver_features = DRIVER_GEM | DRIVER_MODESET | DRIVER_ATOMIC, \
	.major = 1, \
	DRM_GEM_SHMEM_DRIVER_OPS, \
	LCD_COMPAT_DRIVER_OPS

#define LCD_KMS_GAMMA_SIZE	256

/**
 * struct lcd_kms_gamma - a GAMMA_LUT of %LCD_KMS_GAMMA_SIZE entries, in 8 bits
 * @level: for red, green and blue
 */
struct lcd_kms_gamma {
	u8 level[3][LCD_KMS_GAMMA_SIZE];
};

/**
 * struct lcd_kms_point - a place in a framebuffer, or a step across one
 * @x: pixels to the right
 * @y: pixels down
 */
struct lcd_kms_point {
	int x;
	int y;
};

/**
 * struct lcd_kms_frame - a picture to show, valid during &lcd_kms_funcs.update
 * @data: the framebuffer's pixel (0, 0), in system memory, with any alignment
 * @pitch: bytes from one of its rows to the next, with any alignment
 * @format: XRGB8888, XBGR8888, RGB565, R8, R1 or NV12; 0 if no plane shows
 * @width: of the glass
 * @height: of the glass
 * @area: the part of the glass that the plane covers, which may be empty; the rest is black
 * @covered: @area is all of the glass
 * @origin: where the top left of the glass lies in the framebuffer; outside it, unless @covered
 * @right: the step in the framebuffer for one pixel to the right on the glass
 * @down: the step for one pixel down
 * @gamma: &lcd_kms_config.gamma_size entries, or NULL for none
 * @full: all of the picture, and @gamma, must be taken anew
 * @damage: a box on the glass around all the damage, which may be empty
 * @clips: the start of a walk with lcd_kms_next_damage()
 *
 * Places on the glass count from its own first row and column, however it is mounted.
 * lcd_kms_read_row() reads any frame. A driver that knows @format may read @area from @data.
 */
struct lcd_kms_frame {
	const u8 *data;
	unsigned int pitch;
	u32 format;
	unsigned int width;
	unsigned int height;
	struct drm_rect area;
	bool covered;
	struct lcd_kms_point origin;
	struct lcd_kms_point right;
	struct lcd_kms_point down;
	const struct drm_color_lut *gamma;
	bool full;
	struct drm_rect damage;
	struct drm_atomic_helper_damage_iter clips;

	/* private: */
	const u8 *chroma;
	unsigned int chroma_pitch;
	enum drm_color_encoding encoding;
	enum drm_color_range range;
	bool invert;
	u32 *row;
};

/**
 * struct lcd_kms_funcs - the driver's side of the pipeline
 *
 * The calls may sleep, never overlap, and come in this order:
 *
 *	[panel prepare] [enable] update [show] [panel enable]
 *	update ...
 *	[panel disable] disable [panel unprepare]
 *
 * If a step on the way up fails, those before it are undone and the next commit
 * tries again. None is made once lcd_kms_shutdown() or lcd_kms_unregister() has
 * returned, so they need no drm_dev_enter().
 */
struct lcd_kms_funcs {
	/** @enable: Optional: start the hardware. On failure, leave it stopped. */
	int (*enable)(struct lcd_kms *kms);
	/**
	 * @update: Take a picture; called once for each commit. Answer with one
	 * lcd_kms_frame_done(), from here or later. The commit, and with it the
	 * next one, waits for that.
	 */
	void (*update)(struct lcd_kms *kms, const struct lcd_kms_frame *frame);
	/** @show: Optional: the first picture has been handed over, so light the glass. */
	int (*show)(struct lcd_kms *kms);
	/**
	 * @disable: Stop the hardware. A frame still owed is completed by the
	 * pipeline. &lcd_kms.halted tells unbind and power-off from a blank.
	 */
	void (*disable)(struct lcd_kms *kms);
};

/**
 * struct lcd_kms_config - what a pipeline offers
 * @funcs: the driver's hooks
 * @mode: the glass's own, with its physical size; copied
 * @connector_type: DRM_MODE_CONNECTOR_*
 * @orientation: how the glass is mounted. The pipeline turns the mode and every picture
 *	to suit, so clients are told nothing.
 * @gamma_size: entries in GAMMA_LUT, or 0 for none
 * @settings: of glass that has few shades; the driver dithers by them. Without, the glass has
 *	every colour, and lcd_kms_read_row() inverts.
 * @panel: optional; powered around the hooks, and linked as our supplier
 * @redraw_on: optional; while the card is registered, a call of this chain is lcd_kms_redraw()
 * @timed_vblank: for glass that is not scanned. Each lcd_kms_frame_done() counts
 *	as a vblank, and a timer adds them at the mode's rate while a client
 *	waits for one. Otherwise the driver calls lcd_kms_vblank().
 */
struct lcd_kms_config {
	const struct lcd_kms_funcs *funcs;
	const struct drm_display_mode *mode;
	int connector_type;
	enum drm_panel_orientation orientation;
	unsigned int gamma_size;
	struct lcd_settings *settings;
	struct drm_panel *panel;
	struct blocking_notifier_head *redraw_on;
	bool timed_vblank;
};

/**
 * struct lcd_kms - the pipeline. Drivers may read @drm, @mode and @halted.
 * @drm: the DRM device
 * @mode: the only mode, upright as clients see it
 * @halted: the device is being unbound, or the system is going down
 */
struct lcd_kms {
	struct drm_device drm;
	struct drm_display_mode mode;
	bool halted;

	/* private: */
	struct lcd_kms_config config;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_property *setting_properties[LCD_SETTINGS];
	struct lcd_settings full_colour;
	struct lcd_kms_console *console;
	unsigned int mounting; /* the DRM_MODE_ROTATE_* from the mode to the glass */
	struct drm_rect glass;
	u32 *row;
	struct lcd_kms_fbdev *fbdev;
	struct notifier_block watcher;

	struct mutex lock; /* serialises the hooks; guards halted, running and stale */
	bool running;
	bool stale;

	struct drm_pending_vblank_event *event; /* under drm.event_lock */
	struct hrtimer vblank_timer;
	ktime_t vblank_period;
	bool vblank_wanted;
};

int lcd_kms_init(struct lcd_kms *kms, const struct lcd_kms_config *config);
int lcd_kms_register(struct lcd_kms *kms);
void lcd_kms_unregister(struct lcd_kms *kms);
void lcd_kms_shutdown(struct lcd_kms *kms);
int lcd_kms_suspend(struct lcd_kms *kms);
int lcd_kms_resume(struct lcd_kms *kms);
int lcd_kms_redraw(struct lcd_kms *kms);
int lcd_kms_recolour(struct lcd_kms *kms);
int lcd_kms_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes);

/* These two may be called from any context. */
void lcd_kms_vblank(struct lcd_kms *kms);
void lcd_kms_frame_done(struct lcd_kms *kms);

u32 *lcd_kms_read_row(const struct lcd_kms_frame *frame, int y);
const u8 *lcd_kms_peek_row(const struct lcd_kms_frame *frame, int y);
void lcd_kms_load_gamma(struct lcd_kms_gamma *gamma, const struct drm_color_lut *lut);
void lcd_kms_apply_gamma(const struct lcd_kms_gamma *gamma, u32 *xrgb, unsigned int width);
bool lcd_kms_next_damage(const struct lcd_kms_frame *frame,
			 struct drm_atomic_helper_damage_iter *iter, struct drm_rect *rect);

/* The framebuffer's pixel that the glass shows at (x, y), within &lcd_kms_frame.area. */
static inline struct lcd_kms_point lcd_kms_locate(const struct lcd_kms_frame *frame, int x, int y)
{
	return (struct lcd_kms_point){
		.x = frame->origin.x + x * frame->right.x + y * frame->down.x,
		.y = frame->origin.y + x * frame->right.y + y * frame->down.y,
	};
}

#endif
