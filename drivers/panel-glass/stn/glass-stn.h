/* SPDX-License-Identifier: GPL-2.0 */
/* Passive-matrix glass: its layout, and the pure encoder that scans it. */
#ifndef GLASS_STN_H
#define GLASS_STN_H

#include <linux/container_of.h>
#include <linux/math.h>
#include <linux/types.h>

#include "../../levels/lcd-channels.h"
#include "../../levels/lcd-settings.h"
#include "../glass-scan.h"

#define GLASS_STN_OUTPUTS	160
#define GLASS_STN_MAX_CHIPS	16
#define GLASS_STN_MAX_COLUMNS	4096
#define GLASS_STN_MAX_GREYS	32
/* Outputs that are stored at a time. */
#define GLASS_STN_BLOCK		64
#define GLASS_STN_PLACES	(3 * GLASS_STN_MAX_GREYS + GLASS_STN_BLOCK)

/**
 * struct glass_stn_axis - how the columns, or the rows, are bonded to their chips
 * @outputs: of the cascade; for rows in dual scan, half of them
 * @first: unconnected outputs from Y1 on. Only rows in dual scan use the second.
 * @reversed: L/R is low, so the shift starts at the last output
 * @mirrored: the first connected output is at the right, or at the bottom
 */
struct glass_stn_axis {
	u32 outputs;
	u32 first[2];
	bool reversed;
	bool mirrored;
};

/**
 * struct glass_stn_times - the least times of the line protocol, in nanoseconds
 * @clock_ns: The shift clock's period. Half of it is enough for the clock's high and low times,
 *	and for the data's setup and hold around its fall.
 * @latch_ns: the latch pulse is high
 * @before_latch_ns: from the last fall of the clock to the rise of the latch
 * @after_latch_ns: from the fall of the latch to the first rise of the clock
 * @marker_setup_ns: from a change of the frame marker to the fall of the latch
 * @marker_hold_ns: from the fall of the latch to a change of the frame marker
 * @line_ns: from one fall of the latch to the next
 */
struct glass_stn_times {
	u32 clock_ns;
	u32 latch_ns;
	u32 before_latch_ns;
	u32 after_latch_ns;
	u32 marker_setup_ns;
	u32 marker_hold_ns;
	u32 line_ns;
};

/**
 * struct glass_stn - all that the encoder reads
 * @scan: for the host. The owner sets its size, lines, rates and ops.
 * @columns: the segment side
 * @rows: the common side
 * @halves: 2 for dual scan, or 1
 * @bus_width: data lines of each half: 4 or 8; or 16 in single scan, where the first byte of
 *	each two is on the high eight lines
 * @module: The chips are unknown. A line has just the clocks that its columns need.
 * @own_polarity: the module makes FR itself, so the scan has none
 * @counts_lines: It does so every @inversion_lines latch pulses, from a start that is unknown. A
 *	frame must be an odd multiple of those, so that it reverses the one before.
 * @vdd_uv: the logic supply, which decides an LH1560F's @times
 * @times: set by the owner for a module, and otherwise by glass_stn_scan_init()
 * @inversion_lines: between two changes of FR
 * @greys: even, from 2 to %GLASS_STN_MAX_GREYS
 * @normally_black: a pixel that is on is light
 * @settings: Dither, cutoff and invert, which may change at any time. Only a module has colour.
 * @scale: the light of each grey
 * @line_bytes: the data that a segment cascade takes in one line
 * @marker_line: the line that ends by raising the frame marker
 * @lag: for each half of the commons, the line that sends its first row
 * @channels: the light of each level of a colour
 * @row_shift: by how many pixels the pattern of phases moves from one row to the next
 * @cycles: for each 16 frames of the cycle, each place in that pattern and each number of frames
 *	on: from the top, a bit for each frame in which the dot is on
 *
 * glass_stn_scan_init() sets the members from @line_bytes on.
 */
struct glass_stn {
	struct glass_scan scan;
	struct glass_stn_axis columns;
	struct glass_stn_axis rows;
	u32 halves;
	u32 bus_width;
	bool module;
	bool own_polarity;
	bool counts_lines;
	int vdd_uv;
	struct glass_stn_times times;
	u32 inversion_lines;
	u32 greys;
	bool normally_black;
	struct lcd_settings settings;
	struct lcd_grey_scale scale;

	unsigned int line_bytes;
	unsigned int marker_line;
	unsigned int lag[2];
	struct lcd_channel_scale channels;
	unsigned int row_shift;
	u16 cycles[GLASS_STN_MAX_GREYS / 16][GLASS_STN_PLACES][GLASS_STN_MAX_GREYS];
};

static inline const struct glass_stn *to_glass_stn(const struct glass_scan *scan)
{
	return container_of(scan, struct glass_stn, scan);
}

/* Frames in a grey cycle. A stored row has a line's data for each. */
static inline unsigned int glass_stn_period(const struct glass_stn *stn)
{
	return stn->greys - 1;
}

/* Columns of the glass in a pixel: one, or red, green and blue. */
static inline unsigned int glass_stn_dots(const struct glass_stn *stn)
{
	return stn->settings.colour ? 3 : 1;
}

/* The least odd multiple of @run that is @lines or more. */
static inline unsigned int glass_stn_odd_multiple(unsigned int lines, unsigned int run)
{
	return (DIV_ROUND_UP(lines, run) | 1) * run;
}

/* The unconnected outputs that the shift passes before it reaches any of @used. */
static inline unsigned int glass_stn_lead(const struct glass_stn_axis *axis, unsigned int half,
					  unsigned int used)
{
	return axis->reversed ? axis->outputs - axis->first[half] - used : axis->first[half];
}

/* glass-stn-charge.c */
void glass_stn_weigh(const struct glass_scan *scan, const u8 *pixels, u16 *weights);
void glass_stn_drive_uv(const struct glass_scan *scan, u32 *row_uv, u32 *column_uv);

/* glass-stn-greys.c */
void glass_stn_greys_init(struct glass_stn *stn);
void glass_stn_store_row(const struct glass_scan *scan, unsigned int y, const u32 *xrgb, u8 *row);

/* glass-stn-raster.c */
extern const struct glass_raster_ops glass_stn_raster_ops;

/* glass-stn-scan.c */
void glass_stn_scan_init(struct glass_stn *stn);
int glass_stn_line_row(const struct glass_stn *stn, unsigned int line, bool lower);
unsigned int glass_stn_encode(const struct glass_scan *scan, const struct glass_line *line,
			      u64 *words);

#endif
