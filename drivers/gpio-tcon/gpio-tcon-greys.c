// SPDX-License-Identifier: GPL-2.0
/*
 * Keeps account of the charge that greys leave on paced glass.
 *
 * The two frames of a pair show two steps of the grey cycle in opposite polarities, and leave the
 * difference on each column. A still picture takes that off again within a cycle, but a flip or
 * a blank may come first. A pair that holds one step for both frames leaves nothing, and only
 * slows the greys down. So a pair holds whenever some column could not bear it otherwise,
 * and always on glass whose columns cannot be followed.
 *
 * Charge leaks away at a steady 10 mV. Each column has a bound on either side of its charge. A
 * bound leaks a little slower than that inwards and a little faster outwards, so it holds for
 * any rhythm even if the voltages are some per cent off.
 *
 * The first frame is the same either way, and there is time to decide while it plays. Lines
 * must be even, so each takes a few columns: checked in the first frame, booked in the second.
 */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/ktime.h>
#include <linux/math64.h>

#include "gpio-tcon-greys.h"

/* 0.5 V s, less 5% for late lines and the supply's error */
#define TCON_GREYS_LIMIT_NVS	475000000
#define TCON_GREYS_INWARDS_MV	9
#define TCON_GREYS_OUTWARDS_MV	11
#define TCON_GREYS_ALL_GONE_NS	(60ULL * NSEC_PER_SEC)

/* The charge is at most @above, and its negative at most @below. */
struct tcon_column {
	s32 above;
	s32 below;
};

/* A frame's weights follow its rows, and so are flipped with them. */
static size_t tcon_weights_offset(const struct glass_scan *scan)
{
	return ALIGN(scan->height * scan->row_bytes, sizeof(u16));
}

size_t tcon_frame_bytes(const struct glass_scan *scan)
{
	return tcon_weights_offset(scan) + scan->cycle / 2 * scan->columns * sizeof(u16);
}

/* Call when the rows of a frame have changed, before it is shown. */
void tcon_greys_weigh(const struct tcon_greys *greys, u8 *pixels)
{
	const struct glass_scan *scan = greys->scan;

	if (greys->columns)
		scan->ops->weigh(scan, pixels, (u16 *)(pixels + tcon_weights_offset(scan)));
}

/* Glass that makes its own polarity may start with either, so each charge may have either sign. */
void tcon_greys_start(struct tcon_greys *greys)
{
	unsigned int x;

	if (!greys->columns || greys->scan->required & GLASS_PIN(GLASS_POLARITY))
		return;

	for (x = 0; x < greys->scan->columns; x++) {
		struct tcon_column *column = &greys->columns[x];

		column->above = max(column->above, column->below);
		column->below = column->above;
	}
}

void tcon_greys_begin_pair(struct tcon_greys *greys, const struct glass_line *line, u32 line_ns)
{
	const struct glass_scan *scan = greys->scan;
	const u16 *weights = (const u16 *)(line->pixels + tcon_weights_offset(scan));
	u64 pair_ns = 2ULL * line_ns * scan->lines, now = ktime_get_boottime_ns(), reserve;
	u64 since = min(now - greys->begun, TCON_GREYS_ALL_GONE_NS);
	unsigned int steps = scan->cycle / 2;
	u32 row_uv, column_uv;

	greys->begun = now;
	greys->inwards = div_u64(since * TCON_GREYS_INWARDS_MV, MSEC_PER_SEC);
	greys->outwards = div_u64(since * TCON_GREYS_OUTWARDS_MV, MSEC_PER_SEC);

	/* In mid-pair a pixel has a frame's charge more, and may hide as much from the leak. */
	scan->ops->drive_uv(scan, &row_uv, &column_uv);
	reserve = div_u64(2ULL * line_ns * row_uv + pair_ns * column_uv, USEC_PER_SEC);

	/* After a pair that held, the step that it left out has a pair to itself too. */
	greys->hold = line->step & 1 || reserve >= TCON_GREYS_LIMIT_NVS || !greys->columns;
	if (greys->hold)
		return;

	greys->first = weights + line->step % steps * scan->columns;
	greys->second = weights + (line->step + 1) % steps * scan->columns;
	greys->most = TCON_GREYS_LIMIT_NVS - reserve;
	greys->unit = div_u64(2ULL * line_ns * column_uv, USEC_PER_SEC);
	if (line->frame & 1)
		greys->unit = -greys->unit;
}

static unsigned int tcon_slice_end(const struct tcon_greys *greys, unsigned int line)
{
	return min((line + 1) * greys->slice, greys->scan->columns);
}

static s32 tcon_greys_leak(const struct tcon_greys *greys, s32 bound)
{
	return bound > 0 ? max(bound - greys->inwards, 0) : min(bound + greys->outwards, 0);
}

/* The bounds of column @x after this pair. */
static struct tcon_column tcon_greys_add(const struct tcon_greys *greys, unsigned int x, bool lit)
{
	s32 left = lit && !greys->hold ? (greys->first[x] - greys->second[x]) * greys->unit : 0;

	return (struct tcon_column){
		.above = tcon_greys_leak(greys, greys->columns[x].above) + left,
		.below = tcon_greys_leak(greys, greys->columns[x].below) - left,
	};
}

/* After each line of a pair's first frame. */
void tcon_greys_check(struct tcon_greys *greys, unsigned int line)
{
	unsigned int x, end = tcon_slice_end(greys, line);

	for (x = line * greys->slice; x < end && !greys->hold; x++) {
		struct tcon_column next = tcon_greys_add(greys, x, true);

		greys->hold = max(next.above, next.below) > greys->most;
	}
}

/* After each line of its second frame. A pair that is not @lit leaves nothing. */
void tcon_greys_book(struct tcon_greys *greys, unsigned int line, bool lit)
{
	unsigned int x, end = tcon_slice_end(greys, line);

	for (x = line * greys->slice; x < end; x++)
		greys->columns[x] = tcon_greys_add(greys, x, lit);
}

size_t tcon_greys_bytes(const struct tcon_greys *greys)
{
	return greys->columns ? greys->scan->columns * sizeof(*greys->columns) : 0;
}

int tcon_greys_init(struct tcon_greys *greys, struct device *dev, const struct glass_scan *scan)
{
	greys->scan = scan;
	if (!scan->cycle || !scan->columns)
		return 0;

	greys->slice = DIV_ROUND_UP(scan->columns, scan->lines);
	greys->columns = devm_kcalloc(dev, scan->columns, sizeof(*greys->columns), GFP_KERNEL);

	return greys->columns ? 0 : -ENOMEM;
}
