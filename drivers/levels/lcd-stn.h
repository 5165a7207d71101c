/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Voltages of passive-matrix (STN) glass.
 *
 * "lines" is the number of line times in a frame, idle ones included: N of a 1/N duty.
 * "bias" is b of a 1/b bias, in thousandths: the divider is R, R, (b - 4) R, R, R.
 */
#ifndef LCD_STN_H
#define LCD_STN_H

#include <linux/types.h>

#include "lcd-error.h"

#define LCD_STN_LEVELS		6
#define LCD_STN_MIN_LINES	2
#define LCD_STN_MAX_LINES	4096
/* At 1/4, V2 meets V3. */
#define LCD_STN_MIN_BIAS	4001
#define LCD_STN_MAX_BIAS	100000
/* The temperature at which a panel's voltages are stated. */
#define LCD_STN_ROOM_MILLICELSIUS	25000

/**
 * struct lcd_stn_chip - The limits of a segment and common driver
 * @name: The part
 * @v0_min_uv: Lowest drive supply
 * @v0_max_uv: Highest drive supply
 */
struct lcd_stn_chip {
	const char *name;
	s32 v0_min_uv;
	s32 v0_max_uv;
};

extern const struct lcd_stn_chip lcd_stn_lh1560f;

/**
 * lcd_stn_check_drive() - Check a duty and a bias
 * @lines: Line times in a frame
 * @bias: The bias
 * @err: Receives the reason for a failure
 *
 * The functions below need @lines and @bias to pass.
 *
 * Return: 0 or -EINVAL
 */
int lcd_stn_check_drive(unsigned int lines, u32 bias, struct lcd_error *err);

/**
 * lcd_stn_best_bias() - The bias with the highest ratio of on to off voltage
 * @lines: Line times in a frame
 *
 * Return: sqrt(@lines) + 1 in thousandths, and no less than %LCD_STN_MIN_BIAS
 */
u32 lcd_stn_best_bias(unsigned int lines);

/**
 * lcd_stn_levels() - The six drive levels
 * @v0_uv: The drive supply
 * @bias: The bias
 * @uv: Receives V0 to V5, highest first. A segment chip takes V2 on its V12 pin and V3 on V43;
 *	a common chip takes V1 and V4.
 */
void lcd_stn_levels(s32 v0_uv, u32 bias, s32 uv[LCD_STN_LEVELS]);

/**
 * lcd_stn_check_levels() - Check drive levels against a chip's supply range and order
 * @chip: The chip
 * @uv: V0 to V5; any values are safe to pass
 * @err: Receives the reason for a failure
 *
 * Return: 0 or -EINVAL
 */
int lcd_stn_check_levels(const struct lcd_stn_chip *chip, const s32 uv[LCD_STN_LEVELS],
			 struct lcd_error *err);

/**
 * lcd_stn_rms_uv() - The RMS voltage of a pixel
 * @v0_uv: The drive supply, not negative
 * @lines: Line times in a frame
 * @bias: The bias
 * @on: The frames of each @frames in which the pixel is selected
 * @frames: 1 to 65535. (0, 1) gives Voff, (1, 1) gives Von, and others a frame-rate grey.
 *
 * Return: Microvolts
 */
s32 lcd_stn_rms_uv(s32 v0_uv, unsigned int lines, u32 bias, unsigned int on, unsigned int frames);

/**
 * lcd_stn_supply_uv() - The drive supply that gives a pixel an RMS voltage
 * @rms_uv: The voltage wanted, not negative
 * @lines: Line times in a frame
 * @bias: The bias
 * @on: As for lcd_stn_rms_uv()
 * @frames: Likewise. (0, 1) puts Voff at a glass's threshold; (1, 2) centres Voff and Von on
 *	the middle of its curve.
 *
 * Return: V0 in microvolts, at most S32_MAX, and not yet checked against any chip
 */
s32 lcd_stn_supply_uv(s32 rms_uv, unsigned int lines, u32 bias, unsigned int on,
		      unsigned int frames);

/**
 * lcd_stn_compensate_uv() - Follow the glass's temperature with the drive supply
 * @chip: The chip
 * @v0_uv: The supply at 25 degrees Celsius
 * @ppm_per_celsius: The panel's coefficient: negative, as cold glass needs more voltage
 * @millicelsius: The temperature of the glass
 *
 * Any values are safe to pass.
 *
 * Return: The supply for that temperature, held within the range of @chip
 */
s32 lcd_stn_compensate_uv(const struct lcd_stn_chip *chip, s32 v0_uv, s32 ppm_per_celsius,
			  s32 millicelsius);

#endif
