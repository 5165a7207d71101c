// SPDX-License-Identifier: GPL-2.0
/*
 * Keeps account of the charge that a moving picture leaves on glass that is not paced.
 *
 * The two frames of a pair have opposite polarities, so a flip between pairs leaves nothing. A
 * flip that splits a pair leaves the difference of the two pictures on each cell. The player
 * may do that only while every cell can bear it; otherwise the flip waits one frame. That also
 * reverses the sign of all that follows, so even a steady flicker seldom waits.
 *
 * Each cell has a leaky bucket for each sign. Whatever the rhythm, the charge of any span of
 * time is at most a full bucket and what has drained from it meanwhile.
 */

#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "gpio-tcon-charge.h"

/* Charge is counted in units of 16 microvolt-seconds. */
#define TCON_UNIT_UV_NS		(16ULL * NSEC_PER_SEC)

/* A mean of 100 mV over 10 s, less 5 mV for late rows and for parked frames */
#define TCON_WINDOW_NS		(10ULL * NSEC_PER_SEC)
#define TCON_LIMIT		((u32)(95000 * TCON_WINDOW_NS / TCON_UNIT_UV_NS))

/* A steady 15 mV of it drains away. */
#define TCON_DRAIN_NS		((u32)(TCON_UNIT_UV_NS / 15000))
#define TCON_DRAINED		((u32)(TCON_WINDOW_NS / TCON_DRAIN_NS) + TCON_COARSE)

/* With longer frames, half a pair and one stall leave nothing of the limit to share out. */
#define TCON_LONGEST_NS		(75 * NSEC_PER_MSEC)

#define TCON_COARSE		256

/**
 * struct tcon_cell - the two buckets of a cell, in three bytes
 * @above: the positive one
 * @both: their sum in steps of %TCON_COARSE, rounded up
 */
struct tcon_cell {
	u16 above;
	u8 both;
} __packed;

static int tcon_cell_below(const struct tcon_cell *cell)
{
	return cell->both * TCON_COARSE - cell->above;
}

static void tcon_cell_set(struct tcon_cell *cell, int above, int below)
{
	cell->above = max(above, 0);
	cell->both = DIV_ROUND_UP(cell->above + max(below, 0), TCON_COARSE);
}

static void tcon_charge_drain(struct tcon_charge *charge, unsigned int y, u64 now)
{
	const u32 step_ns = TCON_COARSE * TCON_DRAIN_NS;
	unsigned int bytes = charge->scan->row_bytes;
	struct tcon_cell *cell = charge->cells + y * bytes;
	u64 steps = div_u64(now - charge->drained_at[y], step_ns);
	int drain = min_t(u64, steps, U8_MAX) * TCON_COARSE;

	charge->drained_at[y] += steps * step_ns;
	for (; drain && bytes; bytes--, cell++)
		if (cell->both)
			tcon_cell_set(cell, cell->above - drain, tcon_cell_below(cell) - drain);
}

/* Adds up the offered change, and keeps the sums if told to @book. False if any passes @most. */
static bool tcon_charge_add(struct tcon_charge *charge, int most, bool book)
{
	const struct tcon_change *change = &charge->offered;
	unsigned int bytes = charge->scan->row_bytes, x, y;
	u64 now = ktime_get_ns();

	for (y = change->first; y < change->end; y++) {
		const u8 *from = change->from + y * bytes, *to = change->to + y * bytes;
		struct tcon_cell *cell = charge->cells + y * bytes;

		if (!memcmp(from, to, bytes))
			continue;

		tcon_charge_drain(charge, y, now);
		for (x = 0; x < bytes; x++, cell++) {
			int left, above, below;

			if (from[x] == to[x])
				continue;

			left = charge->dose[from[x]] - charge->dose[to[x]];
			above = cell->above + left;
			below = tcon_cell_below(cell) - left;
			if ((left > 0 ? above : below) > most)
				return false;
			if (book)
				tcon_cell_set(cell, above, below);
		}
	}

	return true;
}

/* Whether @change may split a pair. If it then does, book it before either frame is redrawn. */
bool tcon_charge_offer(struct tcon_charge *charge, const struct tcon_change *change)
{
	const struct glass_scan *scan = charge->scan;
	u64 most_uv = 0, reserve;
	unsigned int byte;

	if (!charge->cells || ktime_get_ns() < charge->opens_at)
		return false;

	for (byte = 0; byte < ARRAY_SIZE(charge->dose); byte++) {
		u64 uv = scan->ops->cell_uv(scan, byte);

		most_uv = max(most_uv, uv);
		charge->dose[byte] = DIV64_U64_ROUND_CLOSEST(uv * change->frame_ns,
							     TCON_UNIT_UV_NS);
	}

	/* Any ten seconds may also hold half of a pair. */
	reserve = div64_u64(most_uv * (change->frame_ns + change->doubt_ns), TCON_UNIT_UV_NS);
	if (reserve >= TCON_LIMIT - TCON_DRAINED)
		return false;

	charge->offered = *change;
	return tcon_charge_add(charge, TCON_LIMIT - TCON_DRAINED - reserve, false);
}

/* The change that was last allowed has split a pair. */
void tcon_charge_book(struct tcon_charge *charge)
{
	tcon_charge_add(charge, U16_MAX, true);
}

size_t tcon_charge_bytes(const struct tcon_charge *charge)
{
	const struct glass_scan *scan = charge->scan;

	if (!charge->cells)
		return 0;

	return scan->height * (scan->row_bytes * sizeof(*charge->cells) + sizeof(u64));
}

static void tcon_charge_free(void *cells)
{
	kvfree(cells);
}

/* @frame_ns is the frame time that the board is expected to reach. */
int tcon_charge_init(struct tcon_charge *charge, struct device *dev, const struct glass_scan *scan,
		     u64 frame_ns)
{
	charge->scan = scan;
	if (!scan->ops->cell_uv || frame_ns > TCON_LONGEST_NS)
		return 0;

	if (scan->past.split_ns)
		charge->opens_at = scan->past.split_ns + frame_ns + TCON_WINDOW_NS;

	charge->drained_at = devm_kcalloc(dev, scan->height, sizeof(u64), GFP_KERNEL);
	if (!charge->drained_at)
		return -ENOMEM;

	charge->cells = kvcalloc(scan->height * scan->row_bytes, sizeof(*charge->cells),
				 GFP_KERNEL);
	if (!charge->cells)
		return -ENOMEM;

	return devm_add_action_or_reset(dev, tcon_charge_free, charge->cells);
}
