/* SPDX-License-Identifier: GPL-2.0 */
/* TAP output for host tests: call tap_ok() for each, and end main() with tap_done(). */
#ifndef TAP_H
#define TAP_H

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>

/* Common symbols, so that a test and its helper files share one count. */
int tap_count __attribute__((common));
int tap_failures __attribute__((common));

static inline __attribute__((format(printf, 2, 3))) bool tap_ok(bool ok, const char *format, ...)
{
	va_list args;

	tap_failures += !ok;
	printf("%sok %d - ", ok ? "" : "not ", ++tap_count);
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	putchar('\n');
	fflush(stdout);
	return ok;
}

static inline int tap_done(void)
{
	printf("1..%d\n", tap_count);
	return tap_failures != 0;
}

#endif
