// SPDX-License-Identifier: GPL-2.0
/* The KMS side: the mode, and the pipeline's hooks. */

#include <linux/backlight.h>
#include <linux/math64.h>
#include <linux/property.h>

#include "memlcd.h"

static void memlcd_kms_update(struct lcd_kms *kms, const struct lcd_kms_frame *frame)
{
	struct memlcd *lcd = to_memlcd(&kms->drm);

	mutex_lock(&lcd->lock);
	memlcd_flush_frame(lcd, frame);
	mutex_unlock(&lcd->lock);

	memlcd_flush_pace_event(lcd);
	lcd_kms_frame_done(kms);
}

static int memlcd_kms_enable(struct lcd_kms *kms)
{
	struct memlcd *lcd = to_memlcd(&kms->drm);
	int ret;

	ret = memlcd_power_on(lcd);
	if (ret)
		return ret;

	memlcd_blink_allow(lcd, true);
	memlcd_flush_start(lcd);
	return 0;
}

/* The picture can be read without it, so this does not fail. */
int memlcd_light_backlight(struct lcd_kms *kms, struct backlight_device *backlight)
{
	if (backlight_enable(backlight))
		dev_warn(kms->drm.dev, "cannot switch the backlight on\n");
	return 0;
}

static int memlcd_kms_show(struct lcd_kms *kms)
{
	return memlcd_light_backlight(kms, to_memlcd(&kms->drm)->backlight);
}

static void memlcd_kms_disable(struct lcd_kms *kms)
{
	struct memlcd *lcd = to_memlcd(&kms->drm);
	bool keep = kms->halted && lcd->com_outlives_us && READ_ONCE(lcd->keep_picture);

	backlight_disable(lcd->backlight);
	memlcd_blink_allow(lcd, false);

	/* What is kept is the picture, and not a blink that hides it. */
	if (keep) {
		mutex_lock(&lcd->lock);
		memlcd_flush(lcd);
		mutex_unlock(&lcd->lock);
	}
	memlcd_flush_stop(lcd);

	if (!kms->halted)
		memlcd_power_blank(lcd);
	else if (keep)
		lcd->power.abandoned = true;
	else
		memlcd_power_off(lcd);
}

static const struct lcd_kms_funcs memlcd_kms_funcs = {
	.enable = memlcd_kms_enable,
	.update = memlcd_kms_update,
	.show = memlcd_kms_show,
	.disable = memlcd_kms_disable,
};

static int memlcd_read_orientation(struct device *dev, enum drm_panel_orientation *orientation)
{
	static const enum drm_panel_orientation by_quarters[] = {
		DRM_MODE_PANEL_ORIENTATION_NORMAL,
		DRM_MODE_PANEL_ORIENTATION_RIGHT_UP,
		DRM_MODE_PANEL_ORIENTATION_BOTTOM_UP,
		DRM_MODE_PANEL_ORIENTATION_LEFT_UP,
	};
	u32 degrees = 0;

	if (device_property_present(dev, "rotation") &&
	    device_property_read_u32(dev, "rotation", &degrees))
		return dev_err_probe(dev, -EINVAL, "rotation must be one cell\n");
	if (degrees % 90 || degrees > 270)
		return dev_err_probe(dev, -EINVAL, "rotation is %u; it takes 0, 90, 180 or 270\n",
				     degrees);

	*orientation = by_quarters[degrees / 90];
	return 0;
}

/* What the node says of the glass's surroundings: its rotation, and its backlight or NULL. */
int memlcd_read_mounting(struct device *dev, struct lcd_kms_config *config,
			 struct backlight_device **backlight)
{
	*backlight = devm_of_find_backlight(dev);
	if (IS_ERR(*backlight))
		return dev_err_probe(dev, PTR_ERR(*backlight), "cannot get the backlight\n");

	return memlcd_read_orientation(dev, &config->orientation);
}

/* The refresh rate is that of whole frames: what the wire can carry, up to the ceiling. */
static void memlcd_make_mode(struct memlcd *lcd, struct drm_display_mode *mode)
{
	const struct memlcd_part *part = lcd->part;
	u64 frame_bytes = lcd->num_panes * memlcd_frame_bytes(part);
	u64 frame_ns = max_t(u64, frame_bytes * lcd->bus.byte_ns, lcd->frame_ns);
	u32 width = lcd->num_panes * part->width, width_mm = lcd->num_panes * part->width_mm;
	u32 height = part->height, height_mm = part->height_mm;

	device_property_read_u32(&lcd->spi->dev, "width-mm", &width_mm);
	device_property_read_u32(&lcd->spi->dev, "height-mm", &height_mm);

	*mode = (struct drm_display_mode){ DRM_SIMPLE_MODE(width, height, width_mm, height_mm) };
	mode->clock = max_t(u64, div64_u64((u64)width * height * NSEC_PER_MSEC, frame_ns), 1);
}

int memlcd_kms_init(struct memlcd *lcd)
{
	struct device *dev = &lcd->spi->dev;
	struct drm_display_mode mode;
	struct lcd_kms_config config = {
		.funcs = &memlcd_kms_funcs,
		.mode = &mode,
		.connector_type = DRM_MODE_CONNECTOR_SPI,
		.settings = &lcd->converter.settings,
		.timed_vblank = true,
	};
	int ret;

	ret = memlcd_read_mounting(dev, &config, &lcd->backlight);
	if (ret)
		return ret;

	memlcd_make_mode(lcd, &mode);
	return lcd_kms_init(&lcd->kms, &config);
}
