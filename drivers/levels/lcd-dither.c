// SPDX-License-Identifier: GPL-2.0
/*
 * From sRGB pixels to one-bit, three-bit and few-level pixels.
 *
 * The inner loops are inlined once for each format and mode, and take eight pixels at a time
 * with no branch.
 */

#include <linux/cache.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/string.h>

#include "lcd-dither.h"
#include "lcd-light.h"
#include "lcd-neon.h"
#include "lcd-pixel.h"

#define GROUP		8
/* Pixels gathered at a time from a source that is rotated or ends inside a group. */
#define GATHER		LCD_NOISE_SIZE

struct lcd_dither_tables lcd_tables __ro_after_init;

/* By green and the top half of blue: the most red that leaves a pixel black, or -1. */
static s16 most_red[4096] __ro_after_init;

const char * const lcd_dither_names[LCD_DITHER_MODES] = {
	[LCD_DITHER_THRESHOLD] = "threshold",
	[LCD_DITHER_TEXT] = "text",
	[LCD_DITHER_ORDERED] = "ordered",
	[LCD_DITHER_BLUE_NOISE] = "blue-noise",
	[LCD_DITHER_DIFFUSION] = "diffusion",
};
EXPORT_SYMBOL_GPL(lcd_dither_names);

/* Bits that the glass takes for a pixel, which is also bytes for a group. */
enum lcd_depth {
	LCD_MONO = 1,
	LCD_RGB111 = 3,
	LCD_GREY_LEVELS = 8,
};

/* Not a mode of its own to the caller: text, where the rank says what is ink. */
#define LCD_DITHER_RANKED_TEXT	LCD_DITHER_MODES

/**
 * struct lcd_row - What stays the same along a row
 * @dither: The conversion
 * @scale: The grey levels, if any
 * @mode: The loop that does it
 * @ranks: This row of the dither matrix, on the scale of lcd_noise
 * @rank_mask: The width of the matrix, less one
 * @y: Its number
 */
struct lcd_row {
	const struct lcd_dither *dither;
	const struct lcd_grey_scale *scale;
	enum lcd_dither_mode mode;
	const u16 *ranks;
	unsigned int rank_mask;
	unsigned int y;
};

static __always_inline bool lcd_is_text(enum lcd_dither_mode mode)
{
	return mode == LCD_DITHER_TEXT || mode == LCD_DITHER_RANKED_TEXT;
}

/* Is any channel above the rank, or without one, at a quarter of its range or more? */
static __always_inline bool lcd_pixel_is_ink(u32 format, enum lcd_dither_mode mode, u32 pixel,
					     u32 rank)
{
	if (mode == LCD_DITHER_RANKED_TEXT)
		return lcd_pixel_brightest(format, pixel) > rank << (LIGHT_BITS - LCD_NOISE_BITS);

	return pixel & (format == DRM_FORMAT_RGB565 ? 0xc618 : 0xc0c0c0);
}

/* Shift (a > b) into bits. They differ by less than 2^31, so a subtraction's sign tells. */
static __always_inline u32 lcd_push_greater(u32 bits, u32 a, u32 b)
{
	return bits << 1 | (b - a) >> 31;
}

/* Two narrow loads are fewer instructions than taking a word apart, above all on ARMv6. */
static __always_inline u32 lcd_push_threshold_xrgb(u32 bits, const u8 *src)
{
	__le16 green_blue;

	memcpy(&green_blue, src, sizeof(green_blue));
	return lcd_push_greater(bits, src[2], most_red[le16_to_cpu(green_blue) >> 4]);
}

/* Add @pixel, which is number @i of the group at @src, to those before it. */
static __always_inline u32 lcd_push_mono(u32 bits, u32 format, enum lcd_dither_mode mode,
					 u32 pixel, u32 rank, const u8 *src, unsigned int i)
{
	/* 32-bit ARM sets a bit on a condition in one instruction; others do better to shift. */
	if (lcd_is_text(mode) && IS_ENABLED(CONFIG_ARM))
		return lcd_pixel_is_ink(format, mode, pixel, rank) ? bits | 0x80 >> i : bits;
	if (lcd_is_text(mode))
		return bits << 1 | lcd_pixel_is_ink(format, mode, pixel, rank);
	if (mode != LCD_DITHER_THRESHOLD)
		return lcd_push_greater(bits, lcd_pixel_luminance(format, pixel),
					rank << (LUMINANCE_BITS - LCD_NOISE_BITS));

	switch (format) {
	case DRM_FORMAT_XRGB8888:
		return lcd_push_threshold_xrgb(bits, src + i * sizeof(u32));
	case DRM_FORMAT_RGB565:
		return lcd_push_greater(bits, lcd_pixel_luminance(format, pixel),
					lcd_pixel_luminance(DRM_FORMAT_R8, 0x80) - 1);
	default:
		return bits << 1 | pixel >> 7;
	}
}

static __always_inline u32 lcd_push_rgb111(u32 bits, u32 format, enum lcd_dither_mode mode,
					   u32 pixel, u32 rank)
{
	u32 top;

	if (mode != LCD_DITHER_THRESHOLD && !lcd_is_text(mode)) {
		struct lcd_rgb light = lcd_pixel_light(format, pixel);
		u32 limit = rank << (LIGHT_BITS - LCD_NOISE_BITS);

		/* One rank for all three channels keeps greys free of colour. */
		bits = lcd_push_greater(bits, light.r, limit);
		bits = lcd_push_greater(bits, light.g, limit);
		return lcd_push_greater(bits, light.b, limit);
	}

	/* The multiplications bring the top bit of each channel to the top of the word. */
	if (format == DRM_FORMAT_XRGB8888)
		top = (pixel << 8 & 0x80808000) * (1U | 1U << 7 | 1U << 14) >> 29;
	else if (format == DRM_FORMAT_RGB565)
		top = (pixel & 0x8410) * (1U << 16 | 1U << 20 | 1U << 25) >> 29;
	else
		top = (pixel >> 7) * 7;

	if (mode == LCD_DITHER_TEXT && !top && lcd_pixel_is_ink(format, mode, pixel, rank))
		top = 7;
	if (mode == LCD_DITHER_RANKED_TEXT)
		top = lcd_pixel_is_ink(format, mode, pixel, rank) ? top ?: 7 : 0;

	return bits << 3 | top;
}

static __always_inline u32 lcd_grey_position(const u16 *position, u32 luminance)
{
	const unsigned int shift = LUMINANCE_BITS - LCD_GREY_SCALE_BITS;

	return position[(luminance + (1U << (shift - 1))) >> shift];
}

static __always_inline u32 lcd_grey_level(const u16 *position, u32 format,
					  enum lcd_dither_mode mode, u32 pixel, u32 rank)
{
	u32 luminance, at;

	if (lcd_is_text(mode))
		luminance = lcd_pixel_brightest(format, pixel) << (LUMINANCE_BITS - LIGHT_BITS);
	else
		luminance = lcd_pixel_luminance(format, pixel);
	at = lcd_grey_position(position, luminance);

	if (lcd_is_text(mode))
		return max_t(u32, (at + 128) >> 8, lcd_pixel_is_ink(format, mode, pixel, rank));
	if (mode == LCD_DITHER_THRESHOLD)
		return (at + 128) >> 8;

	return (at + (rank >> (LCD_NOISE_BITS - 8))) >> 8;
}

static __always_inline void lcd_groups(const struct lcd_row *row, enum lcd_depth depth, u32 format,
				       enum lcd_dither_mode mode, u8 *dst, const u8 *src,
				       unsigned int x, unsigned int end)
{
	const unsigned int size = lcd_pixel_size(format), rank_mask = row->rank_mask;
	const u16 *position = depth == LCD_GREY_LEVELS ? row->scale->position : NULL;
	const u32 white = depth == LCD_GREY_LEVELS ? row->scale->levels - 1 : 0;
	const u32 flip = row->dither->invert ? U32_MAX : 0;
	const u16 *row_ranks = row->ranks;

	for (; x < end; x += GROUP, src += GROUP * size, dst += depth) {
		const u16 *ranks = row_ranks + (x & rank_mask);
		unsigned int i;
		u32 bits = 0;

#pragma GCC unroll 8
		for (i = 0; i < GROUP; i++) {
			u32 pixel = lcd_pixel_load(format, src + i * size);

			if (depth == LCD_MONO) {
				bits = lcd_push_mono(bits, format, mode, pixel, ranks[i], src, i);
			} else if (depth == LCD_RGB111) {
				bits = lcd_push_rgb111(bits, format, mode, pixel, ranks[i]);
			} else {
				bits = lcd_grey_level(position, format, mode, pixel, ranks[i]);
				dst[i] = flip ? white - bits : bits;
			}
		}

		bits ^= flip;
		if (depth == LCD_MONO) {
			dst[0] = bits;
		} else if (depth == LCD_RGB111) {
			dst[0] = bits >> 16;
			dst[1] = bits >> 8;
			dst[2] = bits;
		}
	}
}

static __always_inline void lcd_groups_by_mode(const struct lcd_row *row, enum lcd_depth depth,
					       u32 format, u8 *dst, const u8 *src, unsigned int x,
					       unsigned int end)
{
	/* The two dithers differ only in their ranks. */
	if (row->mode == LCD_DITHER_THRESHOLD)
		lcd_groups(row, depth, format, LCD_DITHER_THRESHOLD, dst, src, x, end);
	else if (row->mode == LCD_DITHER_TEXT)
		lcd_groups(row, depth, format, LCD_DITHER_TEXT, dst, src, x, end);
	else if (row->mode == LCD_DITHER_RANKED_TEXT)
		lcd_groups(row, depth, format, LCD_DITHER_RANKED_TEXT, dst, src, x, end);
	else
		lcd_groups(row, depth, format, LCD_DITHER_ORDERED, dst, src, x, end);
}

static __always_inline void lcd_groups_by_format(const struct lcd_row *row, enum lcd_depth depth,
						 u8 *dst, const u8 *src, unsigned int x,
						 unsigned int end)
{
	if (row->dither->format == DRM_FORMAT_XRGB8888)
		lcd_groups_by_mode(row, depth, DRM_FORMAT_XRGB8888, dst, src, x, end);
	else if (row->dither->format == DRM_FORMAT_RGB565)
		lcd_groups_by_mode(row, depth, DRM_FORMAT_RGB565, dst, src, x, end);
	else
		lcd_groups_by_mode(row, depth, DRM_FORMAT_R8, dst, src, x, end);
}

/* Convert the groups that start from @x up to @end, whose pixels lie side by side at @src. */
static noinline void lcd_convert(const struct lcd_row *row, enum lcd_depth depth, u8 *dst,
				 const u8 *src, unsigned int x, unsigned int end)
{
	if (LCD_HAS_NEON && depth != LCD_GREY_LEVELS) {
		unsigned int done = lcd_neon_dither(row->dither, depth, dst, src, row->y, end - x);

		x += done;
		src += done * sizeof(u32);
		dst += done / GROUP * depth;
	}

	if (depth == LCD_MONO)
		lcd_groups_by_format(row, LCD_MONO, dst, src, x, end);
	else if (depth == LCD_RGB111)
		lcd_groups_by_format(row, LCD_RGB111, dst, src, x, end);
	else
		lcd_groups_by_format(row, LCD_GREY_LEVELS, dst, src, x, end);
}

static __always_inline void lcd_gather(u8 *dst, const u8 *src, int step, unsigned int size,
				       unsigned int count)
{
#pragma GCC unroll 8
	for (; count; count--, dst += size, src += step)
		memcpy(dst, src, size);
}

/* Convert from @x to the end of the row by way of a copy, and touch no byte beyond either. */
static noinline void lcd_convert_gathered(const struct lcd_row *row, enum lcd_depth depth, u8 *dst,
					  const u8 *src, int step, unsigned int x)
{
	unsigned int size = lcd_pixel_size(row->dither->format);
	unsigned int width = row->dither->width;
	u8 in[GATHER * sizeof(u32)] __aligned(sizeof(u32)) = {};
	u8 out[GATHER];

	for (; x < width; x += GATHER) {
		unsigned int count = min_t(unsigned int, width - x, GATHER);
		const u8 *from = src + (long)x * step;

		if (size == 4)
			lcd_gather(in, from, step, 4, count);
		else if (size == 2)
			lcd_gather(in, from, step, 2, count);
		else
			lcd_gather(in, from, step, 1, count);

		lcd_convert(row, depth, out, in, x, x + count);
		memcpy(dst + x / GROUP * depth, out, DIV_ROUND_UP(count * depth, 8));
	}

	if (width * depth % 8)
		dst[width * depth / 8] &= 0xff00 >> (width * depth % 8);
}

static __always_inline void lcd_convert_row(const struct lcd_row *row, enum lcd_depth depth,
					    u8 *dst, const u8 *src)
{
	const struct lcd_dither *dither = row->dither;
	int size = lcd_pixel_size(dither->format);
	int step = dither->step ?: size;
	unsigned int x = 0;

	if (step == size) {
		x = round_down(dither->width, GROUP);
		lcd_convert(row, depth, dst, src, 0, x);
	}
	if (x < dither->width)
		lcd_convert_gathered(row, depth, dst, src, step, x);
}

/* A cutoff is a dither matrix of one rank. Ranks are fine enough to part any two sRGB values. */
static noinline void lcd_cut_row(struct lcd_row *row, enum lcd_depth depth, u8 *dst, const u8 *src)
{
	u32 rank = (lcd_tables.light8[row->dither->cutoff] - 1) >> (LIGHT_BITS - LCD_NOISE_BITS);
	u16 ranks[GROUP];

	row->mode = row->mode == LCD_DITHER_TEXT ? LCD_DITHER_RANKED_TEXT : LCD_DITHER_ORDERED;
	/* Between greys, a rank is added and not compared. */
	if (depth == LCD_GREY_LEVELS && row->mode == LCD_DITHER_ORDERED)
		rank = BIT(LCD_NOISE_BITS) - 1 - rank;

	memset16(ranks, rank, GROUP);
	row->ranks = ranks;
	lcd_convert_row(row, depth, dst, src);
}

static void lcd_dither_row(const struct lcd_dither *dither, const struct lcd_grey_scale *scale,
			   enum lcd_depth depth, u8 *dst, const void *src, unsigned int y)
{
	struct lcd_row row = { .dither = dither, .scale = scale, .mode = dither->mode, .y = y };

	if (dither->cutoff &&
	    (dither->mode == LCD_DITHER_THRESHOLD || dither->mode == LCD_DITHER_TEXT)) {
		lcd_cut_row(&row, depth, dst, src);
		return;
	}

	row.ranks = lcd_dither_ranks(dither->mode, y, &row.rank_mask);
	lcd_convert_row(&row, depth, dst, src);
}

void lcd_dither_mono(const struct lcd_dither *dither, u8 *dst, const void *src, unsigned int y)
{
	lcd_dither_row(dither, NULL, LCD_MONO, dst, src, y);
}
EXPORT_SYMBOL_GPL(lcd_dither_mono);

void lcd_dither_rgb111(const struct lcd_dither *dither, u8 *dst, const void *src, unsigned int y)
{
	lcd_dither_row(dither, NULL, LCD_RGB111, dst, src, y);
}
EXPORT_SYMBOL_GPL(lcd_dither_rgb111);

void lcd_dither_greys(const struct lcd_dither *dither, const struct lcd_grey_scale *scale, u8 *dst,
		      const void *src, unsigned int y)
{
	lcd_dither_row(dither, scale, LCD_GREY_LEVELS, dst, src, y);
}
EXPORT_SYMBOL_GPL(lcd_dither_greys);

int lcd_grey_scale_init(struct lcd_grey_scale *scale, unsigned int levels, const u32 *ppm,
			struct lcd_error *err)
{
	const unsigned int last = ARRAY_SIZE(scale->position) - 1;
	unsigned int i, level = 0;

	if (levels < 2 || levels > LCD_GREY_SCALE_MAX_LEVELS)
		return lcd_error_set(err, "there are %u grey levels, but there must be 2 to %u",
				     levels, LCD_GREY_SCALE_MAX_LEVELS);
	for (i = 1; ppm && i < levels; i++)
		if (ppm[i] <= ppm[i - 1] || ppm[i] > 1000000)
			return lcd_error_set(err,
					     "grey level %u is %u ppm, but must be above %u and at most 1000000",
					     i, ppm[i], ppm[i - 1]);

	scale->levels = levels;
	for (i = 0; i <= last; i++) {
		u32 light, below, above;

		if (!ppm) {
			scale->position[i] = DIV_ROUND_CLOSEST(i * (levels - 1) * 256, last);
			continue;
		}

		light = ppm[0] * last + (ppm[levels - 1] - ppm[0]) * i;
		while (light > ppm[level + 1] * last)
			level++;
		below = ppm[level] * last;
		above = ppm[level + 1] * last;
		scale->position[i] = level * 256 +
			DIV_ROUND_CLOSEST_ULL(mul_u32_u32(light - below, 256), above - below);
	}

	return 0;
}
EXPORT_SYMBOL_GPL(lcd_grey_scale_init);

static int lcd_grey_error(const struct lcd_grey_scale *scale, unsigned int level, u32 xrgb)
{
	u32 luminance = lcd_pixel_luminance(DRM_FORMAT_XRGB8888, xrgb);

	return lcd_grey_position(scale->position, luminance) - level * 256;
}

/* A step of blue is a fourteenth of a step of grey. */
u32 lcd_grey_scale_colour(const struct lcd_grey_scale *scale, unsigned int level)
{
	u32 xrgb = 0xffffff;

	if (level == scale->levels - 1)
		return xrgb;

	while (xrgb && lcd_grey_error(scale, level, xrgb - 0x010101) >= 0)
		xrgb -= 0x010101;
	while (xrgb & 0xff && lcd_grey_error(scale, level, xrgb) > 0)
		xrgb--;

	return xrgb;
}
EXPORT_SYMBOL_GPL(lcd_grey_scale_colour);

u16 lcd_luminance(u32 xrgb)
{
	return lcd_pixel_luminance(DRM_FORMAT_XRGB8888, xrgb) >> (LUMINANCE_BITS - LIGHT_BITS);
}
EXPORT_SYMBOL_GPL(lcd_luminance);

static void __init lcd_fill_light(u32 *light, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++)
		light[i] = DIV_ROUND_CLOSEST_ULL(mul_u32_u32(lcd_light_srgb(i, count - 1), U16_MAX),
						 LCD_LIGHT_ONE);
}

static u16 __init lcd_least_red(u32 green_blue)
{
	u32 threshold = lcd_pixel_luminance(DRM_FORMAT_R8, 0x80);
	u32 red = 0, step;

	for (step = 256; step; step /= 2)
		if (red + step <= 256 &&
		    lcd_pixel_luminance(DRM_FORMAT_XRGB8888,
					(red + step - 1) << 16 | green_blue) < threshold)
			red += step;

	return red;
}

/* The low bits of a position decide the high bits of its rank. */
static u16 __init lcd_bayer_rank(unsigned int x, unsigned int y)
{
	const unsigned int spacing = BIT(LCD_NOISE_BITS) / (BAYER_SIZE * BAYER_SIZE);
	unsigned int bit, rank = 0;

	for (bit = 1; bit < BAYER_SIZE; bit *= 2)
		rank = rank * 4 + ((x ^ y) & bit ? 2 : 0) + (y & bit ? 1 : 0);

	return rank * spacing + spacing / 2;
}

static int __init lcd_dither_init(void)
{
	unsigned int i;

	lcd_fill_light(lcd_tables.light8, ARRAY_SIZE(lcd_tables.light8));
	lcd_fill_light(lcd_tables.light6, ARRAY_SIZE(lcd_tables.light6));
	lcd_fill_light(lcd_tables.light5, ARRAY_SIZE(lcd_tables.light5));
	for (i = 0; i < ARRAY_SIZE(most_red); i++)
		most_red[i] = lcd_least_red(i << 4) - 1;
	for (i = 0; i < ARRAY_SIZE(lcd_tables.bayer); i++)
		lcd_tables.bayer[i] = lcd_bayer_rank(i % BAYER_SIZE, i / BAYER_SIZE);
	if (LCD_HAS_NEON)
		lcd_neon_init();

	return 0;
}
subsys_initcall(lcd_dither_init);

/* A module that has an init function but no exit function cannot be unloaded. */
static void __exit lcd_dither_exit(void)
{
}
module_exit(lcd_dither_exit);
