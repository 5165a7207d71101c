/* SPDX-License-Identifier: GPL-2.0 */
/* Numbers as people and spreadsheets write them. */
#ifndef NUMBER_H
#define NUMBER_H

#include <stdbool.h>
#include <stddef.h>

enum unit {
	UNIT_NONE,
	UNIT_VOLT,
	UNIT_MILLIVOLT,
	UNIT_MICROVOLT,
	UNIT_PERCENT,
};

struct number {
	double value;
	enum unit unit;
	/* The decimal mark, or 0. */
	char mark;
	/* As in 1,500: the mark might instead set off thousands. */
	bool mark_in_doubt;
};

/* Read all of the text as a number, with a point or a comma, an exponent and a unit if any. */
bool number_parse(const char *text, size_t length, struct number *number);

/* Volts in one of a unit. No unit means volts. */
double unit_volts(enum unit unit);

#endif
