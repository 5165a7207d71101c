// SPDX-License-Identifier: GPL-2.0
/* The way from a framebuffer to lines of the glass. */

#include <linux/device.h>

#include "memlcd-convert.h"

/* A redraw is to follow, by lcd_kms_recolour(). */
void memlcd_convert_set_depth(struct memlcd_converter *converter, unsigned int depth)
{
	WRITE_ONCE(converter->wanted_depth, depth);
	WRITE_ONCE(converter->settings.colour, depth > 1);
}

/* Also takes the settings from the device tree. */
int memlcd_convert_init(struct memlcd_converter *converter, struct device *dev, unsigned int width,
			unsigned int depth)
{
	converter->width = width;
	converter->depth = depth;
	memlcd_convert_set_depth(converter, depth);
	converter->settings.diffuses = true;
	converter->errors = devm_kcalloc(dev, lcd_diffusion_errors(width, depth),
					 sizeof(*converter->errors), GFP_KERNEL);

	return converter->errors ? lcd_settings_read(&converter->settings, dev) : -ENOMEM;
}

/* Most frames are dithered straight from the framebuffer, with no copy between. */
static bool memlcd_reads_in_place(const struct lcd_kms_frame *frame)
{
	return frame->covered &&
	       (frame->format == DRM_FORMAT_XRGB8888 || frame->format == DRM_FORMAT_RGB565 ||
		frame->format == DRM_FORMAT_R8 || frame->format == DRM_FORMAT_R1);
}

/* Each of &memlcd_converter.lines is then to go through memlcd_convert_line(). */
void memlcd_convert_begin(struct memlcd_converter *converter, const struct lcd_kms_frame *frame,
			  unsigned int left)
{
	bool in_place = memlcd_reads_in_place(frame);
	u32 format = in_place ? frame->format : DRM_FORMAT_XRGB8888;
	int cpp = drm_format_info(format)->char_per_block[0];
	struct drm_atomic_helper_damage_iter iter = frame->clips;
	struct drm_rect rect;

	converter->frame = frame;
	converter->left = left;
	converter->dither_depth = READ_ONCE(converter->wanted_depth);
	converter->in_place = in_place;
	converter->dither = (struct lcd_dither){
		.format = format,
		.step = in_place ? frame->right.x * cpp + frame->right.y * (int)frame->pitch : 0,
		.width = converter->width,
	};
	lcd_settings_apply(&converter->settings, &converter->dither);

	bitmap_zero(converter->lines, MEMLCD_MAX_HEIGHT);
	while (lcd_kms_next_damage(frame, &iter, &rect)) {
		if (rect.x2 <= left || rect.x1 >= left + converter->width)
			continue;
		if (converter->dither.mode == LCD_DITHER_DIFFUSION) {
			rect.y1 = round_down(rect.y1, LCD_DIFFUSION_BAND);
			rect.y2 = min_t(int, round_up(rect.y2, LCD_DIFFUSION_BAND), frame->height);
		}
		bitmap_set(converter->lines, rect.y1, drm_rect_height(&rect));
	}
}

static void memlcd_dither_line(struct memlcd_converter *converter, const struct lcd_dither *dither,
			       u8 *line, const u8 *pixels, unsigned int y)
{
	if (dither->mode == LCD_DITHER_DIFFUSION)
		lcd_diffuse(dither, converter->dither_depth, converter->errors, line, pixels, y);
	else if (converter->dither_depth == 1)
		lcd_dither_mono(dither, line, pixels, y);
	else if (converter->dither_depth == 3)
		lcd_dither_rgb111(dither, line, pixels, y);
	else
		lcd_dither_rgb222(dither, line, pixels, y);
}

static noinline_for_stack void memlcd_convert_bits(struct memlcd_converter *converter, u8 *line,
						   unsigned int y)
{
	const struct lcd_kms_frame *frame = converter->frame;
	struct lcd_kms_point start = lcd_kms_locate(frame, converter->left, y), step = frame->right;
	const u8 *row = frame->data + (size_t)start.y * frame->pitch;
	ptrdiff_t row_step = step.y * (ptrdiff_t)frame->pitch;
	unsigned int i, x = start.x, width = converter->width;
	const struct lcd_dither dither = {
		.format = DRM_FORMAT_R8,
		.width = width,
		.mode = LCD_DITHER_THRESHOLD,
		.invert = converter->dither.invert,
	};
	u8 greys[MEMLCD_MAX_WIDTH];

	/* Unturned and on byte boundaries, R1 is the glass's own format. */
	if (converter->dither_depth == 1 && step.x == 1 && !(x % 8) && !(width % 8)) {
		for (i = 0; i < width / 8; i++)
			line[i] = row[x / 8 + i] ^ (dither.invert ? 0xff : 0);
		return;
	}

	for (i = 0; i < width; i++, x += step.x, row += row_step)
		greys[i] = row[x / 8] & 0x80 >> x % 8 ? 0xff : 0;
	memlcd_dither_line(converter, &dither, line, greys, y);
}

static const u8 *memlcd_find_row(const struct memlcd_converter *converter, unsigned int y)
{
	const struct lcd_kms_frame *frame = converter->frame;
	struct lcd_kms_point start = lcd_kms_locate(frame, converter->left, y);
	u32 format = frame->format, *xrgb;

	if (converter->in_place)
		return frame->data + (size_t)start.y * frame->pitch + start.x *
		       (format == DRM_FORMAT_XRGB8888 ? 4 : format == DRM_FORMAT_RGB565 ? 2 : 1);

	xrgb = lcd_kms_read_row(frame, y) + converter->left;
	cpu_to_le32_array(xrgb, converter->width);
	return (const u8 *)xrgb;
}

/* From a line of fewer colours to the glass's own form. Colour parts have whole bytes of pixels. */
static void memlcd_widen_line(const struct memlcd_converter *converter, u8 *line)
{
	unsigned int bytes = converter->width / 8, i = bytes;

	while (converter->dither_depth == 1 && i--) {
		u32 bits = line[i];

		bits = (bits | bits << 8) & 000170017;
		bits = (bits | bits << 4) & 003030303;
		bits = (bits | bits << 2) & 011111111;
		put_unaligned_be24(7 * bits, line + 3 * i);
	}

	if (converter->depth == 6) {
		memcpy(line + 3 * bytes, line, 3 * bytes);
		memset(line, 0, 3 * bytes);
	}
}

void memlcd_convert_line(struct memlcd_converter *converter, unsigned int y, u8 *line)
{
	if (converter->dither.format == DRM_FORMAT_R1)
		memlcd_convert_bits(converter, line, y);
	else
		memlcd_dither_line(converter, &converter->dither, line,
				   memlcd_find_row(converter, y), y);

	if (converter->dither_depth != converter->depth)
		memlcd_widen_line(converter, line);
}
