/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD_ERROR_H
#define LCD_ERROR_H

#include <linux/compiler.h>
#include <linux/types.h>

/**
 * struct lcd_error - Why a function of lcd-levels refused its arguments
 * @text: One line, with no newline, that names the pin or quantity, its value and the limit
 *
 * Every function that takes one also accepts NULL, and writes to it only on failure.
 */
struct lcd_error {
	char text[128];
};

/**
 * struct lcd_decimal - A fixed-point number in print
 * @text: The digits, with no trailing zeros
 */
struct lcd_decimal {
	char text[16];
};

/**
 * lcd_error_set() - Record why arguments are refused
 * @err: Where to record it, or NULL
 * @fmt: printf format
 * @...: Its arguments
 *
 * Return: -EINVAL
 */
__printf(2, 3) int lcd_error_set(struct lcd_error *err, const char *fmt, ...);

/**
 * lcd_decimal() - Format a fixed-point number
 * @buf: Room for the text
 * @value: The number, times 10 to the power of @places
 * @places: Decimal places in @value, 1 to 9
 *
 * Return: The text in @buf
 */
const char *lcd_decimal(struct lcd_decimal *buf, s32 value, unsigned int places);

/* Arguments for "%s", valid to the end of the block: LCD_VOLTS(9500000) is "9.5". */
#define LCD_VOLTS(uv)		lcd_decimal(&(struct lcd_decimal){}, uv, 6)
#define LCD_MILLI(value)	lcd_decimal(&(struct lcd_decimal){}, value, 3)

#endif
