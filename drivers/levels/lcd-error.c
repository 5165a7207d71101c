// SPDX-License-Identifier: GPL-2.0
/* The text of errors. */

#include <linux/errno.h>
#include <linux/export.h>
#include <linux/kernel.h>

#include "lcd-error.h"

int lcd_error_set(struct lcd_error *err, const char *fmt, ...)
{
	va_list args;

	if (err) {
		va_start(args, fmt);
		vsnprintf(err->text, sizeof(err->text), fmt, args);
		va_end(args);
	}

	return -EINVAL;
}
EXPORT_SYMBOL_GPL(lcd_error_set);

const char *lcd_decimal(struct lcd_decimal *buf, s32 value, unsigned int places)
{
	u32 magnitude = value < 0 ? -(u32)value : (u32)value;
	u32 unit = int_pow(10, places);
	int len;

	len = snprintf(buf->text, sizeof(buf->text), "%s%u.%0*u", value < 0 ? "-" : "",
		       magnitude / unit, (int)places, magnitude % unit);
	while (buf->text[len - 1] == '0')
		len--;
	if (buf->text[len - 1] == '.')
		len--;
	buf->text[len] = '\0';

	return buf->text;
}
EXPORT_SYMBOL_GPL(lcd_decimal);
