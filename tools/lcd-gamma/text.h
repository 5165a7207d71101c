/* SPDX-License-Identifier: GPL-2.0 */
/* From a file's bytes, in any common encoding, to lines of ASCII. */
#ifndef TEXT_H
#define TEXT_H

#include <stddef.h>

#include "lcd-error.h"

/*
 * Return a string to free(), or NULL. Its lines end in '\n' alone. Typographic digits, signs and
 * spaces become their ASCII kin, and all other characters '?'.
 */
char *text_decode(const unsigned char *bytes, size_t size, struct lcd_error *err);

#endif
