// SPDX-License-Identifier: GPL-2.0
/* Voltages of passive-matrix glass, driven a line at a time with six levels. */

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/math64.h>

#include "lcd-stn.h"

#define GAIN_BITS	30

const struct lcd_stn_chip lcd_stn_lh1560f = {
	.name = "LH1560F",
	.v0_min_uv = 15000000,
	.v0_max_uv = 42000000,
};
EXPORT_SYMBOL_GPL(lcd_stn_lh1560f);

int lcd_stn_check_drive(unsigned int lines, u32 bias, struct lcd_error *err)
{
	if (lines < LCD_STN_MIN_LINES || lines > LCD_STN_MAX_LINES)
		return lcd_error_set(err, "the duty is 1/%u, but must be 1/%u to 1/%u", lines,
				     LCD_STN_MIN_LINES, LCD_STN_MAX_LINES);
	if (bias < LCD_STN_MIN_BIAS || bias > LCD_STN_MAX_BIAS)
		return lcd_error_set(err, "the bias is 1/%s, but must be 1/%s to 1/%s",
				     LCD_MILLI(min_t(u32, bias, S32_MAX)),
				     LCD_MILLI(LCD_STN_MIN_BIAS), LCD_MILLI(LCD_STN_MAX_BIAS));

	return 0;
}
EXPORT_SYMBOL_GPL(lcd_stn_check_drive);

u32 lcd_stn_best_bias(unsigned int lines)
{
	u32 root = (int_sqrt64(mul_u32_u32(lines, 4000000)) + 1) / 2;

	return max_t(u32, root + 1000, LCD_STN_MIN_BIAS);
}
EXPORT_SYMBOL_GPL(lcd_stn_best_bias);

void lcd_stn_levels(s32 v0_uv, u32 bias, s32 uv[LCD_STN_LEVELS])
{
	s32 step = div_s64((s64)v0_uv * 1000 + bias / 2, bias);

	uv[0] = v0_uv;
	uv[1] = v0_uv - step;
	uv[2] = v0_uv - 2 * step;
	uv[3] = 2 * step;
	uv[4] = step;
	uv[5] = 0;
}
EXPORT_SYMBOL_GPL(lcd_stn_levels);

int lcd_stn_check_levels(const struct lcd_stn_chip *chip, const s32 uv[LCD_STN_LEVELS],
			 struct lcd_error *err)
{
	unsigned int i;

	if (uv[0] < chip->v0_min_uv || uv[0] > chip->v0_max_uv)
		return lcd_error_set(err, "V0 is %s V, but the %s needs %s to %s V",
				     LCD_VOLTS(uv[0]), chip->name, LCD_VOLTS(chip->v0_min_uv),
				     LCD_VOLTS(chip->v0_max_uv));

	for (i = 1; i < LCD_STN_LEVELS; i++)
		if (uv[i] >= uv[i - 1])
			return lcd_error_set(err, "V%u is %s V, but must be below %s V (V%u)", i,
					     LCD_VOLTS(uv[i]), LCD_VOLTS(uv[i - 1]), i - 1);

	if (uv[5])
		return lcd_error_set(err, "V5 is %s V, but must be 0 V (VSS)", LCD_VOLTS(uv[5]));

	return 0;
}
EXPORT_SYMBOL_GPL(lcd_stn_check_levels);

/*
 * A pixel's RMS voltage over V0. In units of V0 / b, the pixel sees b or b - 2 during its own
 * line, and 1 during each of the others.
 */
static u32 lcd_stn_gain(unsigned int lines, u32 bias, unsigned int on, unsigned int frames)
{
	u64 square_on = mul_u32_u32(bias, bias);
	u64 square_off = mul_u32_u32(bias - 2000, bias - 2000);
	u64 sum = square_on * on + square_off * (frames - on) +
		  mul_u32_u32((lines - 1) * frames, 1000000);
	u64 mean = mul_u64_u64_div_u64(sum, BIT_ULL(2 * GAIN_BITS), square_on * lines * frames);

	return int_sqrt64(mean);
}

s32 lcd_stn_rms_uv(s32 v0_uv, unsigned int lines, u32 bias, unsigned int on, unsigned int frames)
{
	return DIV_ROUND_CLOSEST_ULL(mul_u32_u32(v0_uv, lcd_stn_gain(lines, bias, on, frames)),
				     BIT(GAIN_BITS));
}
EXPORT_SYMBOL_GPL(lcd_stn_rms_uv);

s32 lcd_stn_supply_uv(s32 rms_uv, unsigned int lines, u32 bias, unsigned int on,
		      unsigned int frames)
{
	u32 gain = lcd_stn_gain(lines, bias, on, frames);
	u64 uv = DIV_ROUND_CLOSEST_ULL((u64)rms_uv << GAIN_BITS, gain);

	return min_t(u64, uv, S32_MAX);
}
EXPORT_SYMBOL_GPL(lcd_stn_supply_uv);

s32 lcd_stn_compensate_uv(const struct lcd_stn_chip *chip, s32 v0_uv, s32 ppm_per_celsius,
			  s32 millicelsius)
{
	s64 ppb = ((s64)millicelsius - LCD_STN_ROOM_MILLICELSIUS) * ppm_per_celsius;
	s64 uv;

	/* Beyond these the result is out of any chip's range, and the product could overflow. */
	ppb = clamp_t(s64, ppb, -1000000000LL, 4000000000LL);
	uv = v0_uv + div_s64(v0_uv * ppb, 1000000000);

	return clamp_t(s64, uv, chip->v0_min_uv, chip->v0_max_uv);
}
EXPORT_SYMBOL_GPL(lcd_stn_compensate_uv);
