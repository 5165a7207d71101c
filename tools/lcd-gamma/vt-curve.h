/* SPDX-License-Identifier: GPL-2.0 */
/* From measured samples to a V-T curve that lcd-levels accepts. */
#ifndef VT_CURVE_H
#define VT_CURVE_H

#include <stddef.h>

#include "lcd-gamma.h"

/* Few enough for a device tree. */
#define VT_CURVE_POINTS	64

struct vt_sample {
	double volts;
	/* In any unit. */
	double light;
	unsigned int line;
};

struct vt_curve {
	struct lcd_vt_point points[VT_CURVE_POINTS];
	unsigned int count;
	/* The samples were not monotonic, and have been smoothed. */
	bool noisy;
};

/* The curve's peak is 1000000 ppm. @samples are used as scratch. */
int vt_curve_fit(struct vt_sample *samples, size_t count, struct vt_curve *curve,
		 struct lcd_error *err);

#endif
