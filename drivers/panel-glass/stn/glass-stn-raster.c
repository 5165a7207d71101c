// SPDX-License-Identifier: GPL-2.0
/*
 * Lays passive-matrix glass out for an RGB port. A buffer holds whole grey cycles in both
 * polarities, and a piece is two frames. Each line time of the glass is a slot of pixels:
 *
 *	marker, latch		shows the data of the slot before, on the next row
 *	polarity, data		two pixels a clock, since the shift clock is a bit too
 *
 * FR acts at once, so it must be low whenever the port blanks. A line of the port therefore holds
 * n slots with FR high and then n with FR low. A frame is an odd multiple of n slots, which
 * reverses the pattern in the next. A module that makes its own polarity gets an odd number of
 * slots, which balances a still picture whether it counts frames or lines. If its count of lines
 * is known, a frame is an odd multiple of that instead, and each piece balances.
 *
 * The first and the last slot of a frame select no row, so none is selected while the port blanks
 * vertically. The voltage that all pixels have then is cancelled by a pause: with FR high at the
 * start of the buffer, or, on a module that makes its own polarity, at the end of the first frame.
 */

#include <linux/bitops.h>
#include <linux/err.h>
#include <linux/kernel.h>
#include <linux/lcm.h>
#include <linux/slab.h>

#include "../../levels/lcd-error.h"
#include "../glass-raster.h"
#include "glass-stn.h"

/* The Raspberry Pi's and most other ports take this much, whatever more their drivers offer. */
#define STN_USUAL_PIXELS	2040
#define STN_MOST_PIXELS		4080

/* With fewer, the beam would never be far from the piece that is to be written. */
#define STN_LEAST_PIECES	4

/* Slots in a frame for each one in a line of the port, so that a pause is under 0.4 frames. */
#define STN_SLOTS_PER_FOLD	18
/* With the shortest fold, it is then still under a frame. */
#define STN_LEAST_SLOTS		18U

/**
 * struct stn_marks - where things happen in a slot, in pixels from its start
 * @latch: the latch rises; the marker has been high since 0
 * @unlatch: it falls
 * @turn: the marker falls, and FR moves
 * @data: the first clock, at an even pixel
 * @end: the pixel after the last
 * @length: of the slot. The last in a line of the port includes the blanking.
 */
struct stn_marks {
	unsigned int latch;
	unsigned int unlatch;
	unsigned int turn;
	unsigned int data;
	unsigned int end;
	unsigned int length;
};

/**
 * struct stn_raster - passive-matrix glass on a port
 * @raster: for the host
 * @stn: the glass
 * @port: the port
 * @at: the places in a slot
 * @slots: in a frame
 * @fold: slots in a line of the port
 * @first: for each half of the commons, the slot that sends its first row
 * @marker: the slot that takes the frame marker in
 * @clocks: for data lines 0 to 7 and 8 to 15, the two pixels of a clock with each value
 */
struct stn_raster {
	struct glass_raster raster;
	const struct glass_stn *stn;
	struct glass_port port;
	struct stn_marks at;
	unsigned int slots;
	unsigned int fold;
	unsigned int first[2];
	unsigned int marker;
	__le64 clocks[2][256];
};

static const u8 stn_blank[GLASS_STN_MAX_COLUMNS / 8];

static const struct stn_raster *to_stn_raster(const struct glass_raster *raster)
{
	return container_of(raster, struct stn_raster, raster);
}

static struct glass_port_needs stn_needs(const struct glass_scan *scan)
{
	return (struct glass_port_needs){
		.data_lines = scan->data_lines,
		.required = scan->required,
		.optional = scan->optional,
	};
}

/* Returns the slots that a frame needs. One marker serves both halves, so one may lag. */
static unsigned int stn_place_rows(struct stn_raster *sr)
{
	const struct glass_stn *stn = sr->stn;
	unsigned int rows = stn->scan.height / stn->halves;
	unsigned int upper = glass_stn_lead(&stn->rows, 0, rows);
	unsigned int lower = glass_stn_lead(&stn->rows, stn->halves - 1, rows);

	sr->first[0] = upper - min(upper, lower);
	sr->first[1] = lower - min(upper, lower);

	return max3(sr->first[0] + sr->first[1] + rows + 2, stn->scan.lines, STN_LEAST_SLOTS);
}

/* Returns the least length of a slot, for the clock as it stands. */
static unsigned int stn_place_strobes(struct stn_raster *sr)
{
	const struct glass_stn_times *times = &sr->stn->times;
	unsigned int khz = sr->raster.khz, setup = glass_raster_clocks(khz, times->marker_setup_ns);
	unsigned int high = max(glass_raster_clocks(khz, times->latch_ns), 1U);
	unsigned int gap = max(glass_raster_clocks(khz, times->after_latch_ns), 1U);
	struct stn_marks *at = &sr->at;

	at->unlatch = max(high + 1, setup);
	at->latch = at->unlatch - high;
	at->turn = at->unlatch + max(glass_raster_clocks(khz, times->marker_hold_ns), 1U);
	at->data = round_up(max(at->turn, at->unlatch + gap), 2);
	at->end = at->data + 2 * (8 * sr->stn->line_bytes / sr->stn->bus_width);

	return max(at->end + glass_raster_clocks(khz, times->before_latch_ns),
		   glass_raster_clocks(khz, times->line_ns));
}

static void stn_find_height(struct stn_raster *sr)
{
	unsigned int period = glass_stn_period(sr->stn);
	struct glass_raster *raster = &sr->raster;

	raster->piece_lines = 2 * sr->slots / sr->fold;
	raster->pause_lines = GLASS_RASTER_VBLANK + !!sr->port.pins[GLASS_POLARITY];
	raster->pieces = roundup(max_t(unsigned int, STN_LEAST_PIECES,
				       DIV_ROUND_UP(sr->port.min_height, raster->piece_lines)),
				 period);
	raster->frames = 2 * raster->pieces;
	raster->height = raster->pause_lines + raster->pieces * raster->piece_lines;
	raster->duty = DIV_ROUND_CLOSEST(glass_raster_vtotal(raster) * sr->fold, raster->frames);
}

/* Others are longer by an even number. */
static unsigned int stn_least_fold(const struct stn_raster *sr)
{
	return sr->port.pins[GLASS_POLARITY] ? 2 : 1;
}

static bool stn_fold_is_usable(unsigned int fold, unsigned int slots)
{
	return fold <= 2 || fold * STN_SLOTS_PER_FOLD <= 2 * slots;
}

/* Lays out a line of @fold slots, and a frame of at least @slots. */
static void stn_try(struct stn_raster *sr, unsigned int fold, unsigned int slots)
{
	struct glass_raster *raster = &sr->raster;
	unsigned int *length = &sr->at.length, run = fold / stn_least_fold(sr);

	if (sr->stn->counts_lines)
		run = lcm(run, sr->stn->inversion_lines);

	sr->fold = fold;
	sr->slots = glass_stn_odd_multiple(slots, run);
	stn_find_height(sr);

	for (*length = 2 * GLASS_RASTER_STEP; ; *length += 2) {
		raster->htotal = fold * *length;
		raster->width = round_down(raster->htotal - GLASS_RASTER_HBLANK, GLASS_RASTER_STEP);
		glass_raster_set_rate(raster, &sr->stn->scan);

		if (stn_place_strobes(sr) <= *length &&
		    raster->htotal - *length + sr->at.end <= raster->width &&
		    raster->width >= sr->port.min_width && raster->khz >= sr->port.min_khz)
			return;
		if (raster->width > STN_MOST_PIXELS)
			return;
	}
}

static bool stn_fits(const struct stn_raster *sr, unsigned int width, unsigned int height)
{
	return sr->raster.width <= min(width, sr->port.max_width) &&
	       sr->raster.height <= min(height, sr->port.max_height) &&
	       sr->raster.pieces <= GLASS_RASTER_MAX_PIECES;
}

/*
 * FR should move seldom, since that costs power. But a long fold also means spare slots and a long
 * pause, so it is taken only if it is cheap. With a module's counter, the spare slots vary widely.
 */
static bool stn_beats_shorter_fold(const struct stn_raster *sr, unsigned int needed,
				   unsigned int its_slots)
{
	if (sr->stn->counts_lines)
		return sr->slots < its_slots;

	return sr->fold <= 2 * sr->stn->inversion_lines &&
	       sr->fold * STN_SLOTS_PER_FOLD <= needed && sr->slots <= needed + needed / 32;
}

/* Returns 0 if none fits. */
static unsigned int stn_choose_fold(struct stn_raster *sr, unsigned int slots, unsigned int width,
				    unsigned int height)
{
	unsigned int fold, best = 0, best_slots = 0;

	for (fold = stn_least_fold(sr); stn_fold_is_usable(fold, slots); fold += 2) {
		stn_try(sr, fold, slots);
		if (!stn_fits(sr, width, height))
			continue;

		if (!best || stn_beats_shorter_fold(sr, slots, best_slots)) {
			best = fold;
			best_slots = sr->slots;
		}
	}

	return best;
}

static int stn_find_size(struct stn_raster *sr, struct lcd_error *err)
{
	unsigned int slots = stn_place_rows(sr), fold;

	fold = stn_choose_fold(sr, slots, STN_USUAL_PIXELS, STN_USUAL_PIXELS) ?:
	       stn_choose_fold(sr, slots, STN_MOST_PIXELS, UINT_MAX);
	if (fold) {
		stn_try(sr, fold, slots);
		return 0;
	}

	stn_try(sr, stn_least_fold(sr), slots);
	if (sr->raster.width > STN_MOST_PIXELS)
		return lcd_error_set(err, "a line of the glass takes over %u clocks at %u kHz",
				     STN_MOST_PIXELS / 2, sr->raster.khz);

	/* Name the shortest buffer that is not too wide. */
	for (fold = sr->fold + 2; stn_fold_is_usable(fold, slots); fold += 2) {
		stn_try(sr, fold, slots);
		if (sr->raster.width > min_t(unsigned int, sr->port.max_width, STN_MOST_PIXELS))
			break;
	}
	stn_try(sr, fold - 2, slots);

	return glass_raster_check_size(&sr->raster, &sr->port, err) ?:
	       lcd_error_set(err, "%u lines do not fill the host's least buffer of %u lines",
			     slots, sr->port.min_height);
}

static int stn_check_clock(struct stn_raster *sr, struct lcd_error *err)
{
	unsigned int khz = glass_raster_khz_for(2, sr->stn->times.clock_ns);
	struct glass_raster *raster = &sr->raster;

	raster->max_khz = min(khz, raster->khz + raster->khz * GLASS_RASTER_FAST_PERCENT / 100);
	if (raster->khz <= khz)
		return 0;

	return lcd_error_set(err,
			     "the scan needs a pixel clock of %u kHz, and the shift clock allows %u kHz",
			     raster->khz, khz);
}

/* The pins of both pixels of a clock. */
static __le64 stn_both(u32 pins)
{
	return cpu_to_le64((u64)pins << 32 | pins);
}

static struct glass_raster *stn_lay_out(const struct glass_scan *scan,
					const struct glass_port *port, struct lcd_error *err)
{
	struct stn_raster *sr = kzalloc(sizeof(*sr), GFP_KERNEL);
	const struct glass_stn *stn = to_glass_stn(scan);
	unsigned int value, lead;
	int ret;

	if (!sr)
		return ERR_PTR(-ENOMEM);

	sr->stn = stn;
	sr->port = *port;
	ret = stn_find_size(sr, err) ?: stn_check_clock(sr, err);
	if (ret) {
		kfree(sr);
		return ERR_PTR(ret);
	}

	/* The marker has to pass the unconnected outputs before slot 1 shows the first row. */
	lead = glass_stn_lead(&stn->rows, 0, scan->height / stn->halves) - sr->first[0];
	sr->marker = (sr->slots + 1 - lead % sr->slots) % sr->slots;

	/* Data are read as the clock falls. */
	for (value = 0; value < 256; value++) {
		sr->clocks[0][value] = stn_both(glass_port_data(port, 0, value)) |
				       cpu_to_le64(port->pins[GLASS_CLOCK]);
		sr->clocks[1][value] = stn_both(glass_port_data(port, 8, value));
	}

	return &sr->raster;
}

/* Slots are counted from the start of the buffer. */
static __le32 *stn_slot_pixels(const struct stn_raster *sr, const struct glass_buffer *buffer,
			       unsigned int slot)
{
	unsigned int line = slot / sr->fold;

	if (sr->port.pins[GLASS_POLARITY] || slot >= sr->slots)
		line += sr->raster.pause_lines;

	return glass_buffer_line(buffer, line) + slot % sr->fold * sr->at.length;
}

static u32 stn_polarity(const struct stn_raster *sr, unsigned int slot)
{
	return slot % sr->fold < sr->fold / 2 ? sr->port.pins[GLASS_POLARITY] : 0;
}

/**
 * struct stn_out - where a line's clocks go
 * @clocks: in the buffer
 * @polarity: FR during them
 * @twin: the same in the next frame, if that shows the same; or NULL
 */
struct stn_out {
	__le64 *clocks;
	__le64 polarity;
	__le64 *twin;
};

static __always_inline void stn_put_clock(struct stn_out *out, __le64 pins, __le64 turn, bool twin)
{
	pins |= out->polarity;
	*out->clocks++ = pins;
	if (twin)
		*out->twin++ = pins ^ turn;
}

/* In either direction, the highest data line goes to the earliest output. */
static __always_inline void stn_put_line(const struct stn_raster *sr, struct stn_out out,
					 const u8 *upper, const u8 *lower, bool twin)
{
	const __le64 *low = sr->clocks[0], *high = sr->clocks[1];
	const __le64 turn = stn_both(sr->port.pins[GLASS_POLARITY]);
	const u8 *end = upper + sr->stn->line_bytes;

	switch (sr->stn->bus_width) {
	case 16:
		for (; upper < end; upper += 2)
			stn_put_clock(&out, high[upper[0]] | low[upper[1]], turn, twin);
		break;
	case 8:
		while (upper < end)
			stn_put_clock(&out, low[*upper++] | high[*lower++], turn, twin);
		break;
	default:
		while (upper < end) {
			u32 top = *upper++, bottom = *lower++;

			stn_put_clock(&out, low[top >> 4 | (bottom & 0xf0)], turn, twin);
			stn_put_clock(&out, low[(top & 0xf) | (bottom & 0xf) << 4], turn, twin);
		}
	}
}

static struct stn_out stn_out(const struct stn_raster *sr, const struct glass_buffer *buffer,
			      unsigned int slot)
{
	return (struct stn_out){
		.clocks = (__le64 *)(stn_slot_pixels(sr, buffer, slot) + sr->at.data),
		.polarity = stn_both(stn_polarity(sr, slot)),
	};
}

static noinline void stn_put_once(const struct stn_raster *sr, const struct glass_buffer *buffer,
				  unsigned int slot, const u8 *upper, const u8 *lower)
{
	stn_put_line(sr, stn_out(sr, buffer, slot), upper, lower, false);
}

static noinline void stn_put_twice(const struct stn_raster *sr, const struct glass_buffer *buffer,
				   unsigned int slot, const u8 *upper, const u8 *lower)
{
	struct stn_out out = stn_out(sr, buffer, slot);

	out.twin = stn_out(sr, buffer, slot + sr->slots).clocks;
	stn_put_line(sr, out, upper, lower, true);
}

static void stn_fill_slot(const struct stn_raster *sr, const struct glass_buffer *buffer,
			  unsigned int slot)
{
	const struct stn_marks *at = &sr->at;
	const u32 *pins = sr->port.pins;
	u32 before = stn_polarity(sr, slot + sr->fold - 1), after = stn_polarity(sr, slot);
	unsigned int left = sr->raster.width - slot % sr->fold * at->length;
	__le32 *out = stn_slot_pixels(sr, buffer, slot);

	if (slot % sr->slots == sr->marker)
		before |= pins[GLASS_ROW_START];

	glass_raster_set(out, 0, at->latch, before);
	glass_raster_set(out, at->latch, at->unlatch, before | pins[GLASS_LATCH]);
	glass_raster_set(out, at->unlatch, at->turn, before);
	glass_raster_set(out, at->turn, at->data, after);
	stn_put_once(sr, buffer, slot, stn_blank, stn_blank);
	glass_raster_set(out, at->end, min(at->length, left), after);
}

/* FR is high for half of the pause and the blanking together, and low at the end of each line. */
static void stn_fill_pause(const struct stn_raster *sr, const struct glass_buffer *buffer)
{
	const struct glass_raster *raster = &sr->raster;
	unsigned int high = (raster->pause_lines + GLASS_RASTER_VBLANK) * raster->htotal / 2, i;
	u32 polarity = sr->port.pins[GLASS_POLARITY];

	for (i = 0; i < raster->pause_lines; i++) {
		__le32 *out = glass_buffer_line(buffer, polarity ? i : sr->slots / sr->fold + i);
		unsigned int pixels = min(high, raster->width - 1);

		glass_raster_set(out, 0, pixels, polarity);
		glass_raster_set(out, pixels, raster->width, 0);
		high -= pixels;
	}
}

/* DISPOFF keeps the voltage off, so the phases need not differ. */
static void stn_fill(const struct glass_raster *raster, const struct glass_buffer *buffer,
		     unsigned int piece, enum glass_phase phase, bool reversed)
{
	const struct stn_raster *sr = to_stn_raster(raster);
	unsigned int slot;

	if (!piece)
		stn_fill_pause(sr, buffer);
	for (slot = 2 * piece * sr->slots; slot < 2 * (piece + 1) * sr->slots; slot++)
		stn_fill_slot(sr, buffer, slot);
}

/* The row that slot @index of a frame sends to the top half, or with @lower to the other; or -1. */
static int stn_row(const struct stn_raster *sr, unsigned int index, bool lower)
{
	const struct glass_stn *stn = sr->stn;
	unsigned int rows = stn->scan.height / stn->halves;

	if (lower >= stn->halves)
		return -1;

	index -= sr->first[stn->rows.mirrored ? stn->halves - 1 - lower : lower];
	if (index >= rows)
		return -1;

	return lower * rows + (stn->rows.reversed != stn->rows.mirrored ? rows - 1 - index : index);
}

static const u8 *stn_row_data(const struct glass_stn *stn, const struct glass_change *change, int y,
			      unsigned int frame)
{
	if (y < 0)
		return stn_blank;

	if (test_bit(y, change->moving))
		frame /= 2;

	return change->pixels + y * stn->scan.row_bytes +
	       frame % glass_stn_period(stn) * stn->line_bytes;
}

static void stn_put_change(const struct glass_raster *raster, const struct glass_buffer *buffer,
			   unsigned int piece, const struct glass_change *change)
{
	const struct stn_raster *sr = to_stn_raster(raster);
	unsigned int frame = 2 * piece, index;

	for (index = 0; index < sr->slots; index++) {
		int top = stn_row(sr, index, false), bottom = stn_row(sr, index, true);
		unsigned int slot = frame * sr->slots + index;
		const u8 *upper[2], *lower[2];

		if (!(top >= 0 && test_bit(top, change->rows)) &&
		    !(bottom >= 0 && test_bit(bottom, change->rows)))
			continue;

		upper[0] = stn_row_data(sr->stn, change, top, frame);
		upper[1] = stn_row_data(sr->stn, change, top, frame + 1);
		lower[0] = stn_row_data(sr->stn, change, bottom, frame);
		lower[1] = stn_row_data(sr->stn, change, bottom, frame + 1);

		if (upper[0] == upper[1] && lower[0] == lower[1]) {
			stn_put_twice(sr, buffer, slot, upper[0], lower[0]);
		} else {
			stn_put_once(sr, buffer, slot, upper[0], lower[0]);
			stn_put_once(sr, buffer, slot + sr->slots, upper[1], lower[1]);
		}
	}
}

const struct glass_raster_ops glass_stn_raster_ops = {
	.needs = stn_needs,
	.lay_out = stn_lay_out,
	.fill = stn_fill,
	.put_change = stn_put_change,
};
