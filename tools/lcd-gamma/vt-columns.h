/* SPDX-License-Identifier: GPL-2.0 */
/* Where in a CSV file the voltages and the transmissions are. */
#ifndef VT_COLUMNS_H
#define VT_COLUMNS_H

#include "csv.h"
#include "lcd-error.h"

struct vt_columns {
	/* From 0. */
	int volts;
	int light;
	/* The unit that the header gives the voltages. */
	enum unit unit;
	/* The header's last line, or 0. */
	unsigned int header_line;
};

/* Fill in @columns. If its @volts and @light differ to begin with, they are the user's choice. */
int vt_columns_find(struct csv_reader csv, struct vt_columns *columns, struct lcd_error *err);

#endif
