/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HOST_LINUX_MATH64_H
#define HOST_LINUX_MATH64_H

#include <linux/bitops.h>
#include <linux/types.h>

static inline u64 mul_u32_u32(u32 a, u32 b)
{
	return (u64)a * b;
}

static inline u64 div_u64(u64 dividend, u32 divisor)
{
	return dividend / divisor;
}

static inline s64 div_s64(s64 dividend, s32 divisor)
{
	return dividend / divisor;
}

static inline u64 DIV_ROUND_CLOSEST_ULL(u64 dividend, u32 divisor)
{
	return (dividend + divisor / 2) / divisor;
}

/* Long multiplication that keeps the remainder below c, for hosts with no 128-bit type. */
static inline u64 mul_u64_u64_div_u64(u64 a, u64 b, u64 c)
{
	u64 quotient = 0, remainder = 0;

	for (int bit = 63; bit >= 0; bit--) {
		quotient = quotient * 2 + remainder * 2 / c;
		remainder = remainder * 2 % c;
		if (b >> bit & 1) {
			quotient += (remainder + a) / c;
			remainder = (remainder + a) % c;
		}
	}

	return quotient;
}

#endif
