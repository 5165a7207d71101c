/* SPDX-License-Identifier: GPL-2.0 */
/* The E96 series of resistors. */
#ifndef E96_H
#define E96_H

/* Values are numbered from 0 for 1 ohm, 96 to a decade. Below 0 is a plain wire. */
double e96_ohms(int index);
int e96_nearest(double ohms);

struct e96_name {
	char text[16];
};

/* As on a parts list: "4.99k". */
const char *e96_name(struct e96_name *name, int index);

#define E96_NAME(index)	e96_name(&(struct e96_name){}, index)

#endif
