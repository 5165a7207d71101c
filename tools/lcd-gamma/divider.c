// SPDX-License-Identifier: GPL-2.0
/* Gap n lies above pin n, and reaches up to the next driven pin or the supply. */

#include <math.h>

#include <linux/kernel.h>

#include "divider.h"
#include "e96.h"
#include "lcd-light.h"

/* By default the string carries this many times the current of the busiest part of a ladder. */
#define STIFFNESS	3
#define MIN_AMPS	0.001
/* The current may differ by this share from the one asked for, in as many steps either way. */
#define SLACK		0.1
#define SLACK_STEPS	24
#define MAX_BACK_OFF	12
/* Microvolts of DC that weigh as much as a thousandth of L*. */
#define DC_WEIGHT	50

struct search {
	const struct divider_problem *problem;
	const struct lcd_refs *ideal;
	struct lcd_gamma_fit ideal_fit;
	struct divider best;
	double best_cost;
};

static bool is_gap(const struct lcd_ladder *ladder, const struct lcd_refs *refs, unsigned int gap)
{
	return gap == ladder->num_refs || refs->uv[gap] != LCD_REF_OPEN;
}

static unsigned int pin_above(const struct lcd_refs *refs, unsigned int gap)
{
	while (refs->uv[--gap] == LCD_REF_OPEN)
		;

	return gap;
}

/* The conductance of the chips across a gap. Nothing joins their two ladders. */
static double load_siemens(const struct divider_problem *problem, const struct lcd_refs *refs,
			   unsigned int gap)
{
	const struct lcd_ladder *ladder = problem->ladder;
	unsigned int half = ladder->num_refs / 2, last = ladder->num_refs - 1, outer, inner;
	double whole = lcd_ladder_resistance(ladder, 0, ladder->taps[half - 1]);

	if (gap % half == 0)
		return 0;

	outer = gap < half ? pin_above(refs, gap) : last - gap;
	inner = gap < half ? gap : last - pin_above(refs, gap);

	return problem->chips * whole / ladder->ohms /
	       lcd_ladder_resistance(ladder, ladder->taps[outer], ladder->taps[inner]);
}

static double gap_volts(const struct search *s, unsigned int gap)
{
	s32 high = gap ? s->ideal->uv[pin_above(s->ideal, gap)] : s->problem->supply_uv;
	s32 low = gap < s->problem->ladder->num_refs ? s->ideal->uv[gap] : 0;

	return (high - low) / 1e6;
}

/* Work out the voltages and the current of a divider. Its open pins stay open. */
static void simulate(const struct divider_problem *problem, struct divider *divider, double factor)
{
	const struct lcd_ladder *ladder = problem->ladder;
	struct lcd_refs *refs = &divider->refs;
	double below[LCD_MAX_REFS + 1] = {}, total = 0;

	for (int gap = ladder->num_refs; gap >= 0; gap--) {
		double ohms = e96_ohms(divider->above[gap]);

		below[gap] = total;
		if (is_gap(ladder, refs, gap))
			total += ohms / (1 + ohms * load_siemens(problem, refs, gap) / factor);
	}

	total = fmax(total, 1);
	divider->amps = problem->supply_uv / 1e6 / total;
	for (unsigned int pin = 0; pin < ladder->num_refs; pin++)
		if (is_gap(ladder, refs, pin))
			refs->uv[pin] = fmax(round(problem->supply_uv * below[pin] / total), 1);
}

/* Keep the divider if it is the best so far. Return whether it is within the chip's limits. */
static bool consider(struct search *s, struct divider divider)
{
	const struct divider_problem *problem = s->problem;
	const struct lcd_gamma_fit *ideal = &s->ideal_fit;
	struct lcd_gamma_fit fit;
	double cost;

	simulate(problem, &divider, 1);
	if (lcd_refs_check(problem->ladder, problem->supply_uv, &divider.refs, NULL) ||
	    lcd_gamma_fit(problem->ladder, &divider.refs, problem->glass, problem->direct, &fit,
			  NULL))
		return false;

	/* The fit is relative to its own black and white, so a loss of contrast is added. */
	cost = fit.worst_error + (double)fit.worst_dc_uv / DC_WEIGHT +
	       (100000 - lcd_lightness(fit.white_ppm, ideal->white_ppm)) +
	       fdim(lcd_lightness(fit.black_ppm, ideal->white_ppm),
		    lcd_lightness(ideal->black_ppm, ideal->white_ppm));
	if (cost < s->best_cost) {
		s->best_cost = cost;
		s->best = divider;
	}

	return true;
}

static void try_current(struct search *s, double amps)
{
	const struct lcd_ladder *ladder = s->problem->ladder;
	struct divider divider = { .refs = *s->ideal };

	for (unsigned int gap = 0; gap <= ladder->num_refs; gap++) {
		double volts, spare;

		if (!is_gap(ladder, s->ideal, gap))
			continue;
		volts = gap_volts(s, gap);
		spare = amps - volts * load_siemens(s->problem, s->ideal, gap);
		if (spare <= 0)
			return;
		divider.above[gap] = e96_nearest(volts / spare);
	}

	/* References on a limit may have been rounded past it: widen the gaps at the limits. */
	for (int i = 0; i < MAX_BACK_OFF && !consider(s, divider); i++) {
		divider.above[0]++;
		divider.above[ladder->num_refs / 2] += 2;
		divider.above[ladder->num_refs]++;
	}
}

/* Step a resistor, alone or with its mirror image, for as long as that helps. */
static void polish(struct search *s)
{
	const struct lcd_ladder *ladder = s->problem->ladder;
	unsigned int last = ladder->num_refs;
	double before;

	do {
		before = s->best_cost;
		for (unsigned int gap = 0; gap <= last; gap++) {
			unsigned int twin = gap ? last - 1 - pin_above(s->ideal, gap) : last;

			if (!is_gap(ladder, s->ideal, gap))
				continue;
			for (int step = -1; step <= 1; step += 2) {
				struct divider divider = s->best;

				divider.above[gap] += step;
				consider(s, divider);
				divider.above[twin] += step;
				consider(s, divider);
			}
		}
	} while (s->best_cost < before - 1);
}

int divider_design(const struct divider_problem *problem, const struct lcd_refs *ideal,
		   struct divider *divider, struct lcd_error *err)
{
	struct search s = { .problem = problem, .ideal = ideal, .best_cost = INFINITY };
	double load = 0, amps;
	int ret;

	ret = lcd_gamma_fit(problem->ladder, ideal, problem->glass, problem->direct, &s.ideal_fit,
			    err);
	if (ret)
		return ret;

	for (unsigned int gap = 0; gap < problem->ladder->num_refs; gap++)
		if (is_gap(problem->ladder, ideal, gap))
			load = fmax(load, gap_volts(&s, gap) * load_siemens(problem, ideal, gap));
	amps = problem->amps ?: fmax(STIFFNESS * load, MIN_AMPS);
	if (amps <= load)
		return lcd_error_set(err,
				     "the divider's current is %g mA, but the chips' ladders alone draw %.3g mA",
				     amps * 1e3, load * 1e3);

	for (int i = -SLACK_STEPS; i <= SLACK_STEPS; i++)
		try_current(&s, amps * (1 + SLACK * i / SLACK_STEPS));
	if (isinf(s.best_cost))
		return lcd_error_set(err,
				     "no E96 divider of about %.3g mA keeps the references within the %s's limits",
				     amps * 1e3, problem->ladder->name);

	polish(&s);
	*divider = s.best;

	return 0;
}

s32 divider_drift_uv(const struct divider_problem *problem, const struct divider *divider,
		     double factor)
{
	struct divider drifted = *divider;
	s32 most = 0;

	simulate(problem, &drifted, factor);
	for (unsigned int pin = 0; pin < problem->ladder->num_refs; pin++)
		most = max(most, abs(drifted.refs.uv[pin] - divider->refs.uv[pin]));

	return most;
}
