// SPDX-License-Identifier: GPL-2.0
/*
 * Legible console text.
 *
 * Dither is right for pictures and ruins small glyphs: dark blue lights three
 * pixels in a hundred. Both share the fbdev buffer, and only the way in tells them
 * apart, since fbcon draws through fb_imageblit and fb_fillrect and nothing else
 * does. So those two get colours that the glass has, which no dither alters.
 */

#include <linux/console.h>

#include <drm/drm_fb_helper.h>
#include <drm/drm_managed.h>

#include "memlcd.h"

/* Colours here are three bits: red, green and blue. */
#define BLACK	0
#define BLUE	1
#define GREEN	2
#define RED	4
#define WHITE	7

#define PALETTE_SIZE	16

static struct memlcd *memlcd_of_info(struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;

	return to_memlcd(helper->dev);
}

static u32 memlcd_channel_mask(const struct fb_bitfield *field)
{
	return (BIT(field->length) - 1) << field->offset;
}

static bool memlcd_channel_is_lit(const struct fb_bitfield *field, u32 pixel)
{
	return pixel & memlcd_channel_mask(field) & ~(memlcd_channel_mask(field) >> 1);
}

/* Of the three primaries, green alone is nearer to white than to black. */
static unsigned int memlcd_tone(unsigned int colour)
{
	return colour & GREEN ? WHITE : BLACK;
}

static unsigned int memlcd_nearest_colour(struct fb_info *info, u32 pixel)
{
	unsigned int colour = memlcd_channel_is_lit(&info->var.red, pixel) * RED |
			      memlcd_channel_is_lit(&info->var.green, pixel) * GREEN |
			      memlcd_channel_is_lit(&info->var.blue, pixel) * BLUE;

	return memlcd_of_info(info)->part->family->depth == 1 ? memlcd_tone(colour) : colour;
}

static u32 memlcd_pixel(struct fb_info *info, unsigned int colour)
{
	return (colour & RED ? memlcd_channel_mask(&info->var.red) : 0) |
	       (colour & GREEN ? memlcd_channel_mask(&info->var.green) : 0) |
	       (colour & BLUE ? memlcd_channel_mask(&info->var.blue) : 0);
}

/* The console lock is held, so the palette is ours for the length of a call. */
static void memlcd_console_imageblit(struct fb_info *info, const struct fb_image *image)
{
	const struct fb_ops *ops = memlcd_of_info(info)->fbdev_ops;
	u32 *palette = info->pseudo_palette;
	unsigned int ink, paper;
	u32 fg, bg;

	if (image->depth != 1 || max(image->fg_color, image->bg_color) >= PALETTE_SIZE) {
		ops->fb_imageblit(info, image);
		return;
	}

	fg = palette[image->fg_color];
	bg = palette[image->bg_color];
	ink = memlcd_nearest_colour(info, fg);
	paper = memlcd_nearest_colour(info, bg);
	if (ink == paper && fg != bg)
		ink = memlcd_tone(paper) ^ WHITE;

	palette[image->fg_color] = memlcd_pixel(info, ink);
	palette[image->bg_color] = memlcd_pixel(info, paper);
	ops->fb_imageblit(info, image);
	palette[image->fg_color] = fg;
	palette[image->bg_color] = bg;
}

static void memlcd_console_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	u32 *entry = (u32 *)info->pseudo_palette + rect->color % PALETTE_SIZE;
	u32 pixel = *entry;

	*entry = memlcd_pixel(info, memlcd_nearest_colour(info, pixel));
	memlcd_of_info(info)->fbdev_ops->fb_fillrect(info, rect);
	*entry = pixel;
}

static const struct fb_ops *memlcd_console_wrap(struct fb_ops *ops, const struct fb_ops *fbdev)
{
	*ops = *fbdev;
	ops->fb_imageblit = memlcd_console_imageblit;
	ops->fb_fillrect = memlcd_console_fillrect;
	return ops;
}

/* Call once the fbdev emulation has been set up. */
void memlcd_console_init(struct memlcd *lcd)
{
	struct drm_fb_helper *helper = lcd->kms.drm.fb_helper;
	struct fb_info *info = helper ? lcd_fb_info(helper) : NULL;
	void *room;

	if (!IS_ENABLED(CONFIG_FRAMEBUFFER_CONSOLE) || !info || !info->fbops ||
	    info->fix.visual != FB_VISUAL_TRUECOLOR)
		return;

	/* An open /dev/fb outlives the unbind, and holds the DRM device. */
	room = drmm_kmalloc(&lcd->kms.drm, sizeof(*info->fbops), GFP_KERNEL);
	if (!room)
		return;

	console_lock();
	lcd->fbdev_ops = info->fbops;
	info->fbops = memlcd_console_wrap(room, lcd->fbdev_ops);

	/* On resuming, fbcon draws its text again. */
	drm_fb_helper_set_suspend(helper, true);
	drm_fb_helper_set_suspend(helper, false);
	console_unlock();
}
