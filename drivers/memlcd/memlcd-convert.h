/* SPDX-License-Identifier: GPL-2.0 */
#ifndef MEMLCD_CONVERT_H
#define MEMLCD_CONVERT_H

#include <linux/bitmap.h>

#include "../kms/lcd-kms.h"
#include "memlcd-parts.h"

/**
 * struct memlcd_converter - from a framebuffer to lines of the glass
 * @settings: dither, cutoff and invert
 * @width: of a line
 * @depth: its bits a pixel: 1, 3 or 6
 * @wanted_depth: a setting: dither to that many, which may be fewer
 * @errors: for error diffusion
 * @frame: the one in hand
 * @left: the column of it at which lines begin
 * @dither_depth: @wanted_depth as it was for this frame
 * @dither: how its rows are read and dithered
 * @in_place: straight from the framebuffer
 * @lines: those that are to be converted, from the top down
 */
struct memlcd_converter {
	struct lcd_settings settings;
	unsigned int width;
	unsigned int depth;
	unsigned int wanted_depth;
	s32 *errors;

	const struct lcd_kms_frame *frame;
	unsigned int left;
	unsigned int dither_depth;
	struct lcd_dither dither;
	bool in_place;
	DECLARE_BITMAP(lines, MEMLCD_MAX_HEIGHT);
};

int memlcd_convert_init(struct memlcd_converter *converter, struct device *dev, unsigned int width,
			unsigned int depth);
void memlcd_convert_set_depth(struct memlcd_converter *converter, unsigned int depth);
void memlcd_convert_begin(struct memlcd_converter *converter, const struct lcd_kms_frame *frame,
			  unsigned int left);
void memlcd_convert_line(struct memlcd_converter *converter, unsigned int y, u8 *line);

#endif
