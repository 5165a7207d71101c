/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HOST_LINUX_KERNEL_H
#define HOST_LINUX_KERNEL_H

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include <linux/bitops.h>
#include <linux/types.h>

#define U16_MAX	UINT16_MAX
#define U32_MAX	UINT32_MAX
#define S32_MAX	INT32_MAX

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))

#define min(a, b)	({ __auto_type a_ = (a); __auto_type b_ = (b); a_ < b_ ? a_ : b_; })
#define max(a, b)	({ __auto_type x_ = (a); __auto_type y_ = (b); x_ > y_ ? x_ : y_; })
#define clamp(value, low, high)		min(max(value, low), high)
#define min_t(type, a, b)		min((type)(a), (type)(b))
#define max_t(type, a, b)		max((type)(a), (type)(b))
#define clamp_t(type, value, low, high)	min_t(type, max_t(type, value, low), high)

#define swap(a, b) ({			\
	__auto_type a_ = &(a);		\
	__auto_type b_ = &(b);		\
	__auto_type kept_ = *a_;	\
	*a_ = *b_;			\
	*b_ = kept_;			\
})

static inline u64 int_pow(u64 base, unsigned int exponent)
{
	u64 result = 1;

	while (exponent--)
		result *= base;

	return result;
}

static inline u32 int_sqrt64(u64 value)
{
	u64 root = 0;

	for (u64 bit = BIT_ULL(31); bit; bit /= 2)
		if ((root + bit) * (root + bit) <= value)
			root += bit;

	return root;
}

#endif
