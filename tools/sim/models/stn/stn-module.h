/* SPDX-License-Identifier: GPL-2.0 */
/* The electronics of a passive-matrix module, as the glass on them sees them. */
#ifndef STN_MODULE_H
#define STN_MODULE_H

#include "stn-drive.h"

enum stn_module_time {
	MODULE_CLOCK, MODULE_PULSE, MODULE_SETUP, MODULE_HOLD, MODULE_LATCH, MODULE_BEFORE_LATCH,
	MODULE_AFTER_LATCH, MODULE_MARKER_SETUP, MODULE_MARKER_HOLD, MODULE_TIMES
};

struct stn_module {
	struct part part;
	int dots;		/* columns of a pixel */
	int columns, rows;
	int halves, bus_width;
	struct stn_drive segments[2], commons;

	struct rail *vdd, *vee, *v0;
	double bias, knob, v0_gain;
	int64_t converter_uv, most_uv, drive_uv;
	bool powered, on;
	bool has_dispoff, has_m;
	int m_lines;
	bool m;

	uint16_t *words;	/* taken since CL1 */
	uint8_t *selected;	/* the commons' register, which both halves have alike */
	bool marker;

	int64_t least_ns[MODULE_TIMES];
	int64_t settle_ns, lead_ns;
	int64_t drive_rose, dispoff_fell;
	int64_t cl2_rose, cl2_fell, cl1_rose, cl1_fell, data_moved, flm_moved;
	int64_t clocks, latches, line_clocks, clocks_since_cl1;
};

#endif
