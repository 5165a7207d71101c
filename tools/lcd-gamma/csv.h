/* SPDX-License-Identifier: GPL-2.0 */
/* Lines of text as rows of cells. */
#ifndef CSV_H
#define CSV_H

#include "number.h"

#define CSV_MAX_COLUMNS	32

struct csv_cell {
	const char *text;
	int length;
	struct number number;
};

struct csv_row {
	/* From 1. */
	unsigned int line;
	/* A bit for each cell that holds a number, and for each that holds anything else. */
	unsigned int numbers;
	unsigned int words;
	/* A comment may be the header, but it has no numbers. */
	bool comment;
	struct csv_cell cells[CSV_MAX_COLUMNS];
};

/* A place in a text. A copy reads on from the same place. */
struct csv_reader {
	const char *at;
	unsigned int line;
	char separator;
};

/* Start at the top, with the separator that makes the most rows of numbers. */
struct csv_reader csv_open(const char *text);

/* Read the next row that is not empty. */
bool csv_next(struct csv_reader *csv, struct csv_row *row);

#endif
