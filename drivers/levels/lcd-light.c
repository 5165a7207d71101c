// SPDX-License-Identifier: GPL-2.0
/* Greys, linear light and lightness, in fixed point. */

#include <linux/bitops.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/math64.h>

#include "lcd-light.h"

#define LOG_BITS	26
#define LN2_Q32		2977044472U

static u32 lcd_log2(u32 value)
{
	u32 log = fls(value) - 1;
	u64 mantissa = value << (31 - log);
	unsigned int i;

	/* Squaring the mantissa doubles its logarithm, which shifts out one bit of that. */
	for (i = 0; i < LOG_BITS; i++) {
		u32 bit;

		mantissa *= mantissa;
		bit = mantissa >> 63;
		mantissa >>= 31 + bit;
		log = log << 1 | bit;
	}

	return log;
}

/* (num / den) to the power of (p / q) as linear light, for 0 < num <= den. */
static u32 lcd_ratio_pow(u32 num, u32 den, u32 p, u32 q)
{
	u64 halvings = div_u64(mul_u32_u32(lcd_log2(den) - lcd_log2(num), p), q);
	u32 x = mul_u32_u32(halvings & (BIT(LOG_BITS) - 1), LN2_Q32) >> LOG_BITS;
	u32 series = BIT(30);
	unsigned int term;

	halvings >>= LOG_BITS;
	if (halvings > LCD_LIGHT_BITS)
		return 0;

	/* exp(-x) for the fraction of a halving. */
	for (term = 10; term; term--)
		series = BIT(30) - (u32)(mul_u32_u32(series, x) >> 32) / term;

	return ((series >> (29 - LCD_LIGHT_BITS + halvings)) + 1) / 2;
}

u32 lcd_light_power(u32 grey, u32 white, u32 gamma)
{
	return grey ? lcd_ratio_pow(grey, white, gamma, 1000) : 0;
}
EXPORT_SYMBOL_GPL(lcd_light_power);

u32 lcd_light_srgb(u32 grey, u32 white)
{
	/* IEC 61966-2-1: v / 12.92 up to 0.04045, then ((v + 0.055) / 1.055) ^ 2.4. */
	if (grey * 20000 <= white * 809)
		return DIV_ROUND_CLOSEST_ULL(mul_u32_u32(grey * 100, LCD_LIGHT_ONE), white * 1292);

	return lcd_ratio_pow(grey * 1000 + white * 55, white * 1055, 12, 5);
}
EXPORT_SYMBOL_GPL(lcd_light_srgb);

u32 lcd_lightness(u32 light, u32 white)
{
	if (light >= white)
		return 100000;

	/* CIE 1976: (29 / 3) ^ 3 Y up to Y = (6 / 29) ^ 3, then 116 Y ^ (1 / 3) - 16. */
	if (mul_u32_u32(light, 24389) <= mul_u32_u32(white, 216))
		return DIV_ROUND_CLOSEST_ULL(mul_u32_u32(light, 903296), white);

	return DIV_ROUND_CLOSEST_ULL(mul_u32_u32(lcd_ratio_pow(light, white, 1, 3), 116000),
				     LCD_LIGHT_ONE) - 16000;
}
EXPORT_SYMBOL_GPL(lcd_lightness);
