/* SPDX-License-Identifier: GPL-2.0 */
/* One string of E96 resistors, from the supply to ground, that makes all the references. */
#ifndef DIVIDER_H
#define DIVIDER_H

#include "lcd-gamma.h"

struct divider_problem {
	const struct lcd_ladder *ladder;
	const struct lcd_glass *glass;
	s32 supply_uv;
	bool direct;
	/* Source chips, whose ladders load the string in parallel. */
	unsigned int chips;
	/* The current to draw from the supply, or 0 for a few times that of the ladders. */
	double amps;
};

struct divider {
	/* E96 indices: the resistor above each driven pin, and at num_refs the one to ground. */
	int above[LCD_MAX_REFS + 1];
	/* What it makes under load. */
	struct lcd_refs refs;
	double amps;
};

/* Come as near as E96 allows to the picture that @ideal gives, within the chip's limits. */
int divider_design(const struct divider_problem *problem, const struct lcd_refs *ideal,
		   struct divider *divider, struct lcd_error *err);

/* The most that a reference moves if the chips' ladders are @factor times their typical value. */
s32 divider_drift_uv(const struct divider_problem *problem, const struct divider *divider,
		     double factor);

#endif
