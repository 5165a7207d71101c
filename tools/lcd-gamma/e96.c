// SPDX-License-Identifier: GPL-2.0

#include <math.h>
#include <stdio.h>

#include "e96.h"

double e96_ohms(int index)
{
	if (index < 0)
		return 0;

	/* Unlike the coarser series, E96 is exactly its formula rounded to three digits. */
	return round(100 * pow(10, index % 96 / 96.0)) * pow(10, index / 96) / 100;
}

int e96_nearest(double ohms)
{
	int best;

	if (ohms < 0.5)
		return -1;

	best = fmax(floor(96 * log10(ohms)) - 1, 0);
	while (fabs(e96_ohms(best + 1) - ohms) < fabs(e96_ohms(best) - ohms))
		best++;

	return best;
}

const char *e96_name(struct e96_name *name, int index)
{
	double ohms = e96_ohms(index);
	int thousands = ohms >= 1e6 ? 2 : ohms >= 1e3;

	snprintf(name->text, sizeof(name->text), "%g%.1s", ohms / pow(1000, thousands),
		 &"\0kM"[thousands]);

	return name->text;
}
