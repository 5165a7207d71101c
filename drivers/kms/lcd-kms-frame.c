// SPDX-License-Identifier: GPL-2.0
/* From a plane's state to the picture on the glass: panning, rotation, damage and pixels. */

#include <linux/export.h>

#include <drm/drm_blend.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>

#include "lcd-kms-internal.h"

static void lcd_kms_frame_damage_all(struct lcd_kms_frame *frame)
{
	frame->full = true;
	drm_rect_init(&frame->damage, 0, 0, frame->width, frame->height);
	frame->clips = (struct drm_atomic_helper_damage_iter){ .full_update = true };
}

void lcd_kms_frame_init_black(struct lcd_kms_frame *frame, struct lcd_kms *kms)
{
	*frame = (struct lcd_kms_frame){
		.data = kms->black,
		.format = DRM_FORMAT_XRGB8888,
		.width = kms->mode.hdisplay,
		.height = kms->mode.vdisplay,
		.right.x = 1,
		.down.y = 1,
		.rotation = DRM_MODE_ROTATE_0,
	};
	lcd_kms_frame_damage_all(frame);
}

/* Rotation is anticlockwise: at 90 degrees the source's top right corner comes top left. */
static void lcd_kms_frame_place(struct lcd_kms_frame *frame, const struct drm_plane_state *state)
{
	int left = state->src_x >> 16, right = left + (state->src_w >> 16) - 1;
	int top = state->src_y >> 16, bottom = top + (state->src_h >> 16) - 1;

	frame->rotation = state->rotation & DRM_MODE_ROTATE_MASK;
	switch (frame->rotation) {
	case DRM_MODE_ROTATE_90:
		frame->origin = (struct lcd_kms_point){ right, top };
		frame->right.y = 1;
		frame->down.x = -1;
		break;
	case DRM_MODE_ROTATE_180:
		frame->origin = (struct lcd_kms_point){ right, bottom };
		frame->right.x = -1;
		frame->down.y = -1;
		break;
	case DRM_MODE_ROTATE_270:
		frame->origin = (struct lcd_kms_point){ left, bottom };
		frame->right.y = -1;
		frame->down.x = 1;
		break;
	default:
		frame->origin = (struct lcd_kms_point){ left, top };
		frame->right.x = 1;
		frame->down.y = 1;
	}
}

void lcd_kms_frame_init(struct lcd_kms_frame *frame, struct lcd_kms *kms,
			const struct drm_plane_state *old, struct drm_plane_state *new, bool full)
{
	struct drm_rect *box = &frame->damage;
	struct drm_atomic_helper_damage_iter iter;
	struct drm_rect rect;

	*frame = (struct lcd_kms_frame){
		.data = to_drm_shadow_plane_state(new)->data[0].vaddr,
		.pitch = new->fb->pitches[0],
		.format = new->fb->format->format,
		.width = kms->mode.hdisplay,
		.height = kms->mode.vdisplay,
	};
	lcd_kms_frame_place(frame, new);
	drm_atomic_helper_damage_iter_init(&frame->clips, old, new);

	if (full || frame->clips.full_update || !old->visible || old->rotation != new->rotation) {
		lcd_kms_frame_damage_all(frame);
		return;
	}

	iter = frame->clips;
	while (lcd_kms_next_damage(frame, &iter, &rect)) {
		if (!drm_rect_visible(box))
			*box = rect;
		box->x1 = min(box->x1, rect.x1);
		box->y1 = min(box->y1, rect.y1);
		box->x2 = max(box->x2, rect.x2);
		box->y2 = max(box->y2, rect.y2);
	}
}

/**
 * lcd_kms_next_damage - walk a frame's damage
 * @frame: the frame
 * @iter: the walk's state, which starts as a copy of &lcd_kms_frame.clips
 * @rect: receives a rectangle on the glass
 *
 * Return: false at the end.
 */
bool lcd_kms_next_damage(const struct lcd_kms_frame *frame,
			 struct drm_atomic_helper_damage_iter *iter, struct drm_rect *rect)
{
	const struct drm_rect *src = &iter->plane_src;

	if (!drm_atomic_helper_damage_iter_next(iter, rect))
		return false;

	if (frame->full) {
		*rect = frame->damage;
		return true;
	}

	drm_rect_translate(rect, -src->x1, -src->y1);
	drm_rect_rotate(rect, drm_rect_width(src), drm_rect_height(src), frame->rotation);
	return true;
}
EXPORT_SYMBOL_GPL(lcd_kms_next_damage);

static u32 lcd_kms_rgb565_to_xrgb(u32 pixel)
{
	u32 rb = (pixel & 0xf800) << 8 | (pixel & 0x001f) << 3;
	u32 g = (pixel & 0x07e0) << 5;

	/* The top bits fill the bottom ones, so that white stays white. */
	return rb | (rb >> 5 & 0x070007) | g | (g >> 6 & 0x000300);
}

/**
 * lcd_kms_read_row - fetch one row of the glass, with panning and rotation applied
 * @frame: a frame in XRGB8888, RGB565, R8 or R1. The last two are greys.
 * @y: the row
 * @xrgb: receives &lcd_kms_frame.width pixels, each 0x00RRGGBB
 */
void lcd_kms_read_row(const struct lcd_kms_frame *frame, unsigned int y, u32 *xrgb)
{
	struct lcd_kms_point at = lcd_kms_locate(frame, 0, y);
	const u8 *row = frame->data + (size_t)at.y * frame->pitch;
	long row_step = frame->right.y * (long)frame->pitch;
	const u32 *end = xrgb + frame->width;
	long x = at.x, x_step = frame->right.x;

	switch (frame->format) {
	case DRM_FORMAT_XRGB8888:
		for (row += 4 * x; xrgb < end; row += row_step + 4 * x_step)
			*xrgb++ = get_unaligned_le32(row) & 0xffffff;
		break;
	case DRM_FORMAT_RGB565:
		for (row += 2 * x; xrgb < end; row += row_step + 2 * x_step)
			*xrgb++ = lcd_kms_rgb565_to_xrgb(get_unaligned_le16(row));
		break;
	case DRM_FORMAT_R8:
		for (row += x; xrgb < end; row += row_step + x_step)
			*xrgb++ = *row * 0x010101;
		break;
	case DRM_FORMAT_R1:
		for (; xrgb < end; row += row_step, x += x_step)
			*xrgb++ = row[x >> 3] & (0x80 >> (x & 7)) ? 0xffffff : 0;
		break;
	default:
		WARN_ONCE(1, "cannot read format %p4cc\n", &frame->format);
		memset32(xrgb, 0, frame->width);
	}
}
EXPORT_SYMBOL_GPL(lcd_kms_read_row);
