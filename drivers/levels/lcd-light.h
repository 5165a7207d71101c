/* SPDX-License-Identifier: GPL-2.0 */
/* Greys, linear light and lightness, in fixed point. */
#ifndef LCD_LIGHT_H
#define LCD_LIGHT_H

#include <linux/types.h>

/* Linear light runs from 0 to LCD_LIGHT_ONE. */
#define LCD_LIGHT_BITS	24
#define LCD_LIGHT_ONE	0x1000000U

/**
 * lcd_light_power() - The light of a grey under a power law
 * @grey: 0 to @white
 * @white: The highest grey, not 0
 * @gamma: The exponent in thousandths, 1 to 10000
 *
 * Return: Linear light
 */
u32 lcd_light_power(u32 grey, u32 white, u32 gamma);

/**
 * lcd_light_srgb() - The light of an sRGB grey or channel
 * @grey: 0 to @white
 * @white: The highest grey, 1 to 65535
 *
 * Return: Linear light
 */
u32 lcd_light_srgb(u32 grey, u32 white);

/**
 * lcd_lightness() - CIE L* of some light
 * @light: The light
 * @white: The light of white, in the same unit, not 0
 *
 * Return: L* in thousandths; 100000 for @white and anything lighter
 */
u32 lcd_lightness(u32 light, u32 white);

#endif
