/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD_NOISE_H
#define LCD_NOISE_H

#include <linux/types.h>

#define LCD_NOISE_SIZE	64
#define LCD_NOISE_BITS	12

/* A tile of blue noise by rows: the order in which its pixels light up as a grey brightens. */
extern const u16 lcd_noise[LCD_NOISE_SIZE * LCD_NOISE_SIZE];

#endif
