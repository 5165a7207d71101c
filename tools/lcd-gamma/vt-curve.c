// SPDX-License-Identifier: GPL-2.0

#include <math.h>
#include <string.h>

#include <linux/kernel.h>

#include "lcd-light.h"
#include "vt-curve.h"

#define MIN_VOLTAGES	3
/* More samples than this are averaged in groups. */
#define MAX_SAMPLES	400
/* A sample further than this share of the peak from a monotonic curve is no mere noise. */
#define MAX_STRAY	0.05
/* A point is dropped if the curve passes this near it anyway, in thousandths of L*. */
#define THIN_TOLERANCE	10
/* Voltages closer than this could round to the same microvolt. */
#define SAME_VOLTS	0.000002
/* Makes percent and fractions round alike where a value ends in a half. */
#define NUDGE		0.000001
/* Below this determinant, a parabola through samples is not to be trusted. */
#define TINY		0.000000001

/* Neighbouring samples that are averaged. */
struct pool {
	double volts;
	double light;
	size_t count;
};

static int by_volts(const void *left, const void *right)
{
	const struct vt_sample *a = left, *b = right;

	return (a->volts > b->volts) - (a->volts < b->volts) ?:
	       (a->light > b->light) - (a->light < b->light);
}

static void pool_add(struct pool *pool, const struct pool *more)
{
	double share = (double)more->count / (pool->count + more->count);

	pool->volts += (more->volts - pool->volts) * share;
	pool->light += (more->light - pool->light) * share;
	pool->count += more->count;
}

/* Isotonic regression: pool neighbours until the light only moves in the direction of @sign. */
static size_t pool_violators(const struct vt_sample *samples, size_t count, int sign,
			     struct pool *pools)
{
	size_t used = 0;

	for (size_t i = 0; i < count; i++) {
		pools[used++] = (struct pool){ samples[i].volts, samples[i].light, 1 };
		while (used > 1 && sign * (pools[used - 1].light - pools[used - 2].light) < 0) {
			pool_add(&pools[used - 2], &pools[used - 1]);
			used--;
		}
	}

	return used;
}

/* Average samples at one voltage, and any surplus. */
static size_t merge(struct vt_sample *samples, size_t count)
{
	size_t group = (count + MAX_SAMPLES - 1) / MAX_SAMPLES, used = 0;

	for (size_t i = 0; i < count;) {
		struct pool pool = {};
		unsigned int line = samples[i].line;

		do {
			pool_add(&pool, &(struct pool){ samples[i].volts, samples[i].light, 1 });
			i++;
		} while (i < count && (pool.count < group ||
				       samples[i].volts - samples[i - 1].volts < SAME_VOLTS));
		samples[used++] = (struct vt_sample){ pool.volts, pool.light, line };
	}

	return used;
}

/* The sample farthest from the best monotonic curve, and how far. */
static double worst_stray(const struct vt_sample *samples, size_t count, int sign,
			  struct pool *pools, const struct vt_sample **worst)
{
	size_t used = pool_violators(samples, count, sign, pools);
	double most = -1;

	for (size_t p = 0; p < used; p++) {
		for (size_t i = 0; i < pools[p].count; i++, samples++) {
			double off = fabs(samples->light - pools[p].light);

			if (off > most) {
				most = off;
				*worst = samples;
			}
		}
	}

	return most;
}

/* A parabola through the samples within @reach of @at, read there, with or without that one. */
static double local_fit(const struct vt_sample *samples, int count, int at, int reach, bool with)
{
	int first = clamp(at - reach, 0, count - 2 * reach - 1), last = first + 2 * reach;
	double width = 1.1 * fmax(samples[at].volts - samples[first].volts,
				  samples[last].volts - samples[at].volts);
	double s[5] = {}, t[3] = {}, minor[3], determinant;

	for (int i = first; i <= last; i++) {
		double x = (samples[i].volts - samples[at].volts) / width;
		double term = i != at || with ? 1 - x * x : 0;

		for (int power = 0; power < 5; power++, term *= x) {
			s[power] += term;
			if (power < 3)
				t[power] += term * samples[i].light;
		}
	}

	minor[0] = s[2] * s[4] - s[3] * s[3];
	minor[1] = s[2] * s[3] - s[1] * s[4];
	minor[2] = s[1] * s[3] - s[2] * s[2];
	determinant = s[0] * minor[0] + s[1] * minor[1] + s[2] * minor[2];
	if (determinant < TINY)
		return samples[at].light;

	return (t[0] * minor[0] + t[1] * minor[1] + t[2] * minor[2]) / determinant;
}

/* Smooth as widely as best predicts each sample from its neighbours. */
static void smooth(struct vt_sample *samples, int count)
{
	double least = INFINITY, light[MAX_SAMPLES];
	int best = 0;

	for (int reach = 2; reach <= count / 8; reach += 1 + reach / 4) {
		double sum = 0;

		for (int i = 0; i < count; i++) {
			double off = local_fit(samples, count, i, reach, false) - samples[i].light;

			sum += off * off;
		}
		if (sum < least) {
			least = sum;
			best = reach;
		}
	}
	if (!best)
		return;

	for (int i = 0; i < count; i++)
		light[i] = local_fit(samples, count, i, best, true);
	for (int i = 0; i < count; i++)
		samples[i].light = light[i];
}

/* Start from the ends, and add the point that the curve misses by most until it fits. */
static void thin(const struct lcd_vt_point *points, size_t count, struct vt_curve *curve)
{
	curve->points[0] = points[0];
	curve->points[1] = points[count - 1];

	for (curve->count = 2; curve->count < VT_CURVE_POINTS; curve->count++) {
		struct lcd_glass glass = { .vt = curve->points, .num_vt = curve->count };
		const struct lcd_vt_point *worst = NULL;
		struct lcd_vt_point *at = curve->points + curve->count;
		int most = THIN_TOLERANCE;

		for (size_t i = 0; i < count; i++) {
			int drawn = lcd_lightness(lcd_glass_ppm(&glass, points[i].uv), 1000000);
			int off = abs(drawn - (int)lcd_lightness(points[i].ppm, 1000000));

			if (off > most) {
				most = off;
				worst = &points[i];
			}
		}
		if (!worst)
			break;

		for (; at[-1].uv > worst->uv; at--)
			*at = at[-1];
		*at = *worst;
	}
}

static int make_curve(const struct vt_sample *samples, size_t count, int sign,
		      struct vt_curve *curve, struct lcd_error *err)
{
	struct lcd_vt_point points[MAX_SAMPLES];
	struct pool pools[MAX_SAMPLES];
	size_t used = pool_violators(samples, count, sign, pools);
	double peak = fmax(pools[0].light, pools[used - 1].light);
	double floor = fmax(fmin(pools[0].light, pools[used - 1].light), 0);

	if (peak - floor < 2 * MAX_STRAY * peak || peak <= 0)
		return lcd_error_set(err,
				     "the transmission changes by less than %g%% over the file",
				     200 * MAX_STRAY);

	pools[0].volts = samples[0].volts;
	pools[used - 1].volts = samples[count - 1].volts;
	for (size_t i = 0; i < used; i++)
		points[i] = (struct lcd_vt_point){
			.uv = lround(pools[i].volts * 1e6 + NUDGE),
			.ppm = lround(fmax(pools[i].light, 0) / peak * 1e6 + NUDGE),
		};
	thin(points, used, curve);

	return 0;
}

/* Find the direction of the curve, which is the one that fits better, and refuse outliers. */
static int find_sign(const struct vt_sample *samples, size_t count, int *sign,
		     struct lcd_error *err)
{
	struct pool *pools = calloc(count, sizeof(*pools));
	const struct vt_sample *worst = samples;
	double peak = 0, trend = 0, stray;

	if (!pools)
		return lcd_error_set(err, "out of memory");

	for (size_t i = 0; i < count; i++) {
		peak = fmax(peak, samples[i].light);
		/* By rank, so that one wild value cannot turn the curve round. */
		trend += (samples[i].light < samples[(i + count / 2) % count].light) *
			 (i + count / 2 < count ? 1 : -1);
	}
	*sign = trend > 0 ? 1 : -1;
	stray = worst_stray(samples, count, *sign, pools, &worst);
	free(pools);

	if (stray > MAX_STRAY * peak)
		return lcd_error_set(err,
				     "line %u: %g at %g V is more than %g%% off a curve that only %s; mend or remove it",
				     worst->line, worst->light, worst->volts, 100 * MAX_STRAY,
				     *sign > 0 ? "rises" : "falls");

	for (size_t i = 0; i < count; i++)
		if (samples[i].light < -MAX_STRAY * peak)
			return lcd_error_set(err, "line %u: the transmission %g is negative",
					     samples[i].line, samples[i].light);

	return 0;
}

int vt_curve_fit(struct vt_sample *samples, size_t count, struct vt_curve *curve,
		 struct lcd_error *err)
{
	int sign = 0, ret;

	qsort(samples, count, sizeof(*samples), by_volts);
	ret = count < MIN_VOLTAGES ? 0 : find_sign(samples, count, &sign, err);
	if (ret)
		return ret;

	count = merge(samples, count);
	if (count < MIN_VOLTAGES)
		return lcd_error_set(err,
				     "a curve needs at least %d voltages, and the file has %zu",
				     MIN_VOLTAGES, count);

	curve->noisy = false;
	for (size_t i = 1; i < count; i++)
		curve->noisy |= sign * (samples[i].light - samples[i - 1].light) < 0;
	if (curve->noisy)
		smooth(samples, count);

	return make_curve(samples, count, sign, curve, err);
}
