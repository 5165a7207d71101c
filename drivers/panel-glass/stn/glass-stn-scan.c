// SPDX-License-Identifier: GPL-2.0
/* The line protocol, as bus words. Names and section numbers are from the LH1560F's datasheet. */

#include <linux/kernel.h>

#include "../../kms/lcd-compat.h"
#include "glass-stn.h"

#define STN_XCK		GLASS_PIN(GLASS_CLOCK)
#define STN_LP		GLASS_PIN(GLASS_LATCH)
#define STN_FR		GLASS_PIN(GLASS_POLARITY)
#define STN_MARKER	GLASS_PIN(GLASS_ROW_START)

#define STN_STROBE_WORDS	3

/* 4: the data latch moves on every 16 bits. */
#define LH1560F_GROUP_BITS	16
#define LH1560F_FAST_VDD_UV	4500000

/* 11-2. A whole tWCK covers the enable's delay and setup between two chips. */
static const struct glass_stn_times lh1560f_fast_times = {
	.clock_ns = 71,		/* tWCK */
	.latch_ns = 23,		/* tWLPH */
	.before_latch_ns = 25,	/* tSL */
	.after_latch_ns = 25,	/* tLH */
	.marker_setup_ns = 30,	/* tSU */
	.marker_hold_ns = 50,	/* tH */
	.line_ns = 250,		/* tWLP */
};

static const struct glass_stn_times lh1560f_slow_times = {
	.clock_ns = 125,
	.latch_ns = 51,
	.before_latch_ns = 51,
	.after_latch_ns = 51,
	.marker_setup_ns = 30,
	.marker_hold_ns = 50,
	.line_ns = 250,
};

static const u8 glass_stn_blank[GLASS_STN_MAX_COLUMNS / 8];

/* The row that @line sends to the top half of the picture, or with @lower to the other; or -1. */
int glass_stn_line_row(const struct glass_stn *stn, unsigned int line, bool lower)
{
	const struct glass_scan *scan = &stn->scan;
	unsigned int rows = scan->height / stn->halves, half, index;

	half = stn->rows.mirrored ? stn->halves - 1 - lower : lower;
	index = (line + scan->lines - stn->lag[half]) % scan->lines;
	if (index >= rows)
		return -1;

	return stn->rows.reversed != stn->rows.mirrored ? rows - 1 - index : index;
}

static const u8 *glass_stn_line_data(const struct glass_stn *stn, const struct glass_line *line,
				     bool lower)
{
	unsigned int step = line->step % glass_stn_period(stn);
	int y;

	if (line->phase != GLASS_PICTURE || lower >= stn->halves)
		return glass_stn_blank;

	y = glass_stn_line_row(stn, line->line, lower);
	if (y < 0)
		return glass_stn_blank;

	return line->pixels + (lower * stn->scan.height / 2 + y) * stn->scan.row_bytes +
	       step * stn->line_bytes;
}

/* FR while the data of the line before @line are shown. Each frame reverses the pattern. */
static u64 glass_stn_polarity(const struct glass_stn *stn, const struct glass_line *line)
{
	unsigned int sent = (line->line ?: stn->scan.lines) - 1;
	unsigned int frame = line->frame - !line->line;

	if (stn->own_polarity)
		return 0;

	return (sent / stn->inversion_lines + frame) % 2 ? STN_FR : 0;
}

/* A word with a time of its own costs a host more, so it gets one only if it needs it. */
static u64 glass_stn_hold(const struct glass_stn *stn, u32 ns)
{
	return ns > stn->scan.word_ns ? GLASS_HOLD(ns) : 0;
}

/* 7-1: data are read as XCK falls. */
static u64 *glass_stn_clock(u64 *words, u64 word)
{
	*words++ = word | STN_XCK;
	*words++ = word;

	return words;
}

unsigned int glass_stn_encode(const struct glass_scan *scan, const struct glass_line *line,
			      u64 *words)
{
	const struct glass_stn *stn = to_glass_stn(scan);
	const u8 *upper = glass_stn_line_data(stn, line, false);
	const u8 *lower = glass_stn_line_data(stn, line, true);
	const u8 *end = upper + stn->line_bytes;
	const struct glass_stn_times *times = &stn->times;
	u64 fr = glass_stn_polarity(stn, line);
	u32 gap_ns = times->before_latch_ns;
	u64 *next = words;

	/* LP moves alone, so that it takes a host the same time on every line. */
	*next++ = line->previous | STN_LP | glass_stn_hold(stn, times->latch_ns);
	*next++ = line->previous |
		  glass_stn_hold(stn, max(times->marker_hold_ns, times->after_latch_ns));
	*next++ = (line->previous & ~(STN_FR | STN_MARKER)) | fr;

	/* 7-2-2: in either direction, the highest data line goes to the earliest output. */
	if (stn->bus_width == 8) {
		while (upper < end)
			next = glass_stn_clock(next, fr | *upper++ | *lower++ << 8);
	} else if (stn->bus_width == 16) {
		for (; upper < end; upper += 2)
			next = glass_stn_clock(next, fr | upper[0] << 8 | upper[1]);
	} else {
		while (upper < end) {
			u32 top = *upper++, bottom = *lower++;

			next = glass_stn_clock(next, fr | top >> 4 | (bottom & 0xf0));
			next = glass_stn_clock(next, fr | (top & 0xf) | (bottom & 0xf) << 4);
		}
	}

	if (line->line == stn->marker_line) {
		*next = next[-1] | STN_MARKER;
		next++;
		gap_ns = max(gap_ns, times->marker_setup_ns);
	}
	next[-1] |= glass_stn_hold(stn, gap_ns);

	return next - words;
}
EXPORT_SYMBOL_IF_KUNIT(glass_stn_encode);

/*
 * The marker has to pass any unconnected outputs, so it leaves that many lines before the first
 * row is due. In dual scan one marker serves both halves, and the second may lag.
 */
static void glass_stn_place_marker(struct glass_stn *stn)
{
	unsigned int rows = stn->scan.height / stn->halves, lines = stn->scan.lines, half;
	unsigned int marker = (lines - glass_stn_lead(&stn->rows, 0, rows) % lines) % lines;

	stn->marker_line = marker;
	for (half = 0; half < stn->halves; half++)
		stn->lag[half] = (marker + glass_stn_lead(&stn->rows, half, rows)) % lines;
}

/**
 * glass_stn_scan_init() - Work out the rest of a scan
 * @stn: A layout whose pixels fit its outputs, and whose rows fit its lines
 */
void glass_stn_scan_init(struct glass_stn *stn)
{
	struct glass_scan *scan = &stn->scan;
	unsigned int columns = scan->width * glass_stn_dots(stn);
	unsigned int bits = glass_stn_lead(&stn->columns, 0, columns) + columns;
	bool fast = stn->vdd_uv >= LH1560F_FAST_VDD_UV;

	if (!stn->module) {
		stn->times = fast ? lh1560f_fast_times : lh1560f_slow_times;
		/* LP resets the segment chips, so a line ends once the glass has its data. */
		bits = round_up(bits, LH1560F_GROUP_BITS);
	}
	stn->line_bytes = bits / 8;
	glass_stn_place_marker(stn);
	glass_stn_greys_init(stn);

	scan->row_bytes = stn->line_bytes * glass_stn_period(stn);
	scan->data_lines = stn->bus_width * stn->halves;
	scan->required = STN_XCK | STN_LP | STN_MARKER | (stn->own_polarity ? 0 : STN_FR);
	scan->idle_lines = scan->lines;
	scan->strobe_words = STN_STROBE_WORDS;
	scan->max_words = STN_STROBE_WORDS + 2 * bits / stn->bus_width + 1;
	scan->word_ns = DIV_ROUND_UP(stn->times.clock_ns, 2);
	scan->line_ns = stn->times.line_ns;
	scan->paced = true;
	scan->cycle = stn->greys > 2 ? 2 * glass_stn_period(stn) : 0;
	scan->columns = stn->counts_lines ? 0 : bits * stn->halves;
}
EXPORT_SYMBOL_IF_KUNIT(glass_stn_scan_init);
