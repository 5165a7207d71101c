/* SPDX-License-Identifier: GPL-2.0 */
/* The chip, the curve and the glass that the options describe. Failures end the program. */
#ifndef INPUTS_H
#define INPUTS_H

#include "options.h"
#include "vt-file.h"

/* The options that input_glass() reads. */
#define OPT_GLASS	(OPT(VT) | OPT(COLUMNS) | OPT(VCOM) | OPT(KICKBACK) | OPT(GAMMA))

const struct lcd_ladder *input_ladder(const struct options *options);

/* --current, or 0. */
double input_amps(const struct options *options);

void input_curve(const struct options *options, struct vt_file *file);

/* The glass points into @file. By default VCOM plus the kickback is @centre_uv. */
struct lcd_glass input_glass(const struct options *options, s32 centre_uv, struct vt_file *file);

/* Take the next item of a list with commas between, and return its length; or -1 at the end. */
int next_item(const char **list, const char **item);

#endif
