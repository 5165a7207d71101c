// SPDX-License-Identifier: GPL-2.0
/*
 * TFT glass: pixels that hold what their column carried when their row closed.
 *
 * Follows no datasheet: its curve and its DC limits are the bench's own. Leaves out leakage,
 * response time, crosstalk, and kickback that varies with the code.
 */
#include <math.h>
#include <string.h>

#include "tft-glass.h"

#define MOST_PIXELS	2048
#define NEUTRAL_UV	100000		/* a pixel with less has no polarity */
#define SHADES		4093
#define SWEEP_NS	50000000	/* how often rows that nobody writes are looked at */

static int polarity(int32_t uv)
{
	return (uv > NEUTRAL_UV) - (uv < -NEUTRAL_UV);
}

static void weigh_row(struct tft *tft, struct row *row)
{
	int32_t uv = mean_add(&tft->part, &row->mean, tft->mean_ns, row->across, tft->columns,
			      row->aged_at, part_now(&tft->part));

	if (uv > tft->worst_mean_uv)
		tft->worst_mean_uv = uv;
	if (uv && begins(&row->biased, uv > tft->mean_limit_uv))
		part_violation(&tft->part, "dc-volts",
			       "a mean of %d mV on row %d over %g s, maximum %d mV", uv / 1000,
			       (int)(row - tft->rows), tft->mean_ns / 1e9,
			       tft->mean_limit_uv / 1000);
}

/* Account for the time that a row has held its voltages since it was last looked at. */
static void age_row(struct tft *tft, struct row *row)
{
	int64_t now = part_now(&tft->part);
	const float ns = now - row->aged_at, weight = -expm1(-ns / tft->window_ns);
	float *balance = row->balance, *microvolt_ns = row->microvolt_ns;
	const int32_t *across = row->across;
	int columns = tft->columns, worst_ppm = 0;

	if (now == row->aged_at)
		return;
	if (row->was_charged)
		weigh_row(tft, row);
	row->aged_at = now;
	for (int i = 0; i < columns; i++) {
		int ppm;

		microvolt_ns[i] += across[i] * ns;
		balance[i] += (polarity(across[i]) - balance[i]) * weight;
		ppm = fabsf(balance[i]) * 1e6f;
		worst_ppm = ppm > worst_ppm ? ppm : worst_ppm;
	}
	if (worst_ppm > tft->worst_balance_ppm)
		tft->worst_balance_ppm = worst_ppm;
	if (begins(&row->unbalanced, worst_ppm > 500000))
		part_violation(&tft->part, "dc",
			       "row %d leans to one polarity by %.1f%%, maximum 50%%",
			       (int)(row - tft->rows), worst_ppm / 1e4);
}

/* Account for the offset that has stood until now, and note the one that follows. */
static void age_offset(struct tft *tft, double next_uv)
{
	int64_t now = part_now(&tft->part);

	tft->mean_offset_uv += (tft->offset_uv - tft->mean_offset_uv) *
			       -expm1((tft->offset_at - now) / tft->window_ns);
	tft->offset_at = now;
	tft->offset_uv = next_uv;
	if (begins(&tft->was.offset, fabs(tft->mean_offset_uv) > tft->offset_limit_uv))
		part_violation(&tft->part, "dc-offset",
			       "a code's mean is %.3f V from VCOM, maximum %g V",
			       volts(tft->mean_offset_uv), volts(tft->offset_limit_uv));
}

static bool has_columns(struct tft *tft)
{
	int outputs = source_output_count(tft->source), needed = tft->first_output + tft->columns;

	if (begins(&tft->was.narrow, outputs < needed))
		part_violation(&tft->part, "columns", "the source has %d outputs, minimum %d",
			       outputs, needed);
	return outputs >= needed;
}

static void charge_row(struct tft *tft, struct row *row, int32_t kickback_uv)
{
	int32_t common = tft->vcom->uv + kickback_uv, lowest, highest, *across = row->across;
	int columns = tft->columns;

	age_row(tft, row);
	source_read(tft->source, tft->first_output, columns, across);
	for (int i = 0; i < columns; i++)
		across[i] -= common;
	tft->charged += begins(&row->charged, true);
	row->was_charged = true;

	source_midpoints(tft->source, &lowest, &highest);
	age_offset(tft, highest - common > common - lowest ? highest - common : lowest - common);
}

static void close_row(struct tft *tft, struct row *row, enum row_event event)
{
	if (event == ROW_PRECHARGED) {
		int32_t uv;

		source_read(tft->source, tft->first_output, 1, &uv);
		row->precharge_sign = polarity(uv - tft->kickback_uv - tft->vcom->uv);
		tft->precharges++;
		return;
	}
	if (event == ROW_WRITTEN) {
		source_check_settled(tft->source);
		tft->written++;
		tft->frames += row == &tft->rows[tft->flip_y ? tft->height - 1 : 0];
	}
	charge_row(tft, row, tft->kickback_uv);
	tft->opposed_precharges += row->precharge_sign * polarity(row->across[0]) < 0;
	row->precharge_sign = 0;
}

static void schedule(struct tft *tft)
{
	if (tft->sweep_at == RIG_NEVER && (tft->charged || tft->open_rows))
		tft->sweep_at = part_now(&tft->part) + SWEEP_NS;
	part_wake_at(&tft->part, tft->sweep_at);
}

static void tft_row(struct part *part, int index, enum row_event event)
{
	struct tft *tft = (struct tft *)part;
	struct row *row = &tft->rows[index];

	row->open_since = event == ROW_OPENS ? part_now(part) : RIG_NEVER;
	tft->open_rows += event == ROW_OPENS ? 1 : -1;
	source_set_row_open(tft->source, tft->open_rows);
	if (event != ROW_OPENS && event != ROW_FORGOTTEN && has_columns(tft))
		close_row(tft, row, event);
	if (tft->sweep_at == RIG_NEVER) {
		schedule(tft);
		judge_soon(part);
	}
}

static void tft_discharge(struct part *part)
{
	struct tft *tft = (struct tft *)part;

	for (struct row *row = tft->rows; tft->charged; row++) {
		if (!row->charged)
			continue;
		age_row(tft, row);
		memset(row->across, 0, tft->columns * sizeof(*row->across));
		row->charged = false;
		tft->charged--;
	}
	age_offset(tft, 0);
}

/* Rows that the scan has left alone go on ageing, and one left open follows its columns. */
static void sweep(struct tft *tft, int64_t unseen_ns)
{
	int64_t now = part_now(&tft->part);

	for (struct row *row = tft->rows; row < tft->rows + tft->height; row++) {
		if (now - row->open_since >= SWEEP_NS && has_columns(tft))
			charge_row(tft, row, 0);
		else if (row->charged && now - row->aged_at >= unseen_ns)
			age_row(tft, row);
	}
	age_offset(tft, tft->offset_uv);
}

static void judge_vcom(struct tft *tft)
{
	if (begins(&tft->was.early_vcom, rail_live(tft->vcom) && !rail_live(tft->analog)))
		part_violation(&tft->part, "vcom-order", "%s is %g V with %s off", tft->vcom->name,
			       volts(tft->vcom->uv), tft->analog->name);
}

static void tft_wake(struct part *part)
{
	struct tft *tft = (struct tft *)part;

	judge_vcom(tft);
	if (part_now(part) >= tft->sweep_at) {
		sweep(tft, SWEEP_NS);
		tft->sweep_at = RIG_NEVER;
	}
	schedule(tft);
}

static void tft_sync(struct part *part)
{
	judge_vcom((struct tft *)part);
	sweep((struct tft *)part, SWEEP_NS);
}

static void tft_finish(struct part *part)
{
	struct tft *tft = (struct tft *)part;

	if (tft->charged)
		part_violation(part, "left-charged", "%d rows hold charge", (int)tft->charged);
}

static double transmission(const struct tft *tft, int32_t uv)
{
	return tft->floor + (1 - tft->floor) / (1 + exp((abs(uv) - tft->v50_uv) / tft->slope_uv));
}

static uint8_t srgb(double light)
{
	return lround(255 * (light <= 0.0031308 ? 12.92 * light :
			     1.055 * pow(light, 1 / 2.4) - 0.055));
}

static int32_t show_srgb(const struct tft *tft, const struct row *row, int column)
{
	int32_t uv = abs(row->across[column]);
	struct shade *shade = &tft->shades[uv % SHADES];

	if (!shade->known || shade->uv != uv)
		*shade = (struct shade){ true, uv, srgb(transmission(tft, uv)) };
	return shade->srgb;
}

static int32_t show_voltage(const struct tft *tft, const struct row *row, int column)
{
	return row->across[column] + tft->vcom->uv;
}

static int32_t show_across(const struct tft *tft, const struct row *row, int column)
{
	return row->across[column];
}

static int32_t show_transmission(const struct tft *tft, const struct row *row, int column)
{
	return lround(1e9 * transmission(tft, row->across[column]));
}

static int32_t show_dc(const struct tft *tft, const struct row *row, int column)
{
	int64_t now = part_now(&tft->part);
	double unaged = (double)row->across[column] * (now - row->aged_at);

	if (now == tft->marked_at)
		return 0;
	return lround((row->microvolt_ns[column] + unaged) / (now - tft->marked_at));
}

typedef int32_t show_fn(const struct tft *tft, const struct row *row, int column);

/* One line of the picture, as R, G, B from the left. */
static void show_line(const struct tft *tft, show_fn *show, int y, int32_t *values)
{
	const struct row *row = &tft->rows[tft->flip_y ? tft->height - 1 - y : y];

	for (int x = 0; x < tft->width; x++)
		for (int colour = 0; colour < 3; colour++)
			*values++ = show(tft, row, 3 * (tft->flip_x ? tft->width - 1 - x : x) +
					 (tft->bgr ? 2 - colour : colour));
}

static void tft_picture(struct part *part, struct picture *picture)
{
	struct tft *tft = (struct tft *)part;
	int32_t values[3 * MOST_PIXELS];
	uint8_t *rgb = tft->rgb;

	for (int y = 0; y < tft->height; y++) {
		show_line(tft, show_srgb, y, values);
		for (int i = 0; i < tft->columns; i++)
			*rgb++ = values[i];
	}
	*picture = (struct picture){ tft->width, tft->height, tft->rgb };
}

static bool reply_with(struct tft *tft, show_fn *show, struct reply *reply)
{
	int32_t values[3 * MOST_PIXELS];

	reply->value = (int64_t)tft->height << 16 | tft->width;
	for (int y = 0; y < tft->height; y++) {
		show_line(tft, show, y, values);
		if (!reply_append(reply, values, tft->columns * sizeof(*values)))
			return false;
	}
	return true;
}

static bool tft_ask(struct part *part, const char *request, struct reply *reply)
{
	struct tft *tft = (struct tft *)part;

	if (!strcmp(request, "voltages"))
		return reply_with(tft, show_voltage, reply);
	if (!strcmp(request, "across"))
		return reply_with(tft, show_across, reply);
	if (!strcmp(request, "transmission"))
		return reply_with(tft, show_transmission, reply);
	if (!strcmp(request, "dc"))
		return reply_with(tft, show_dc, reply);
	if (strcmp(request, "mark"))
		return false;
	sweep(tft, 0);
	for (struct row *row = tft->rows; row < tft->rows + tft->height; row++)
		memset(row->microvolt_ns, 0, tft->columns * sizeof(*row->microvolt_ns));
	tft->marked_at = part_now(part);
	return true;
}

static void read_keys(struct tft *tft)
{
	struct part *part = &tft->part;

	tft->width = required_number(part, "width", 1, MOST_PIXELS);
	tft->height = required_number(part, "height", 1, MOST_PIXELS);
	tft->columns = 3 * tft->width;
	tft->first_output = 3 * part_number(part, "first-column", 0, 0, MOST_PIXELS);
	tft->bgr = key_is(part, "stripes", "rgb", "bgr");
	tft->flip_x = part_number(part, "flip-x", 0, 0, 1);
	tft->flip_y = part_number(part, "flip-y", 0, 0, 1);
	tft->kickback_uv = part_number(part, "kickback-uv", 0, -5000000, 5000000);
	tft->offset_limit_uv = part_number(part, "offset-uv", 250000, 1, 10000000);
	tft->mean_limit_uv = part_number(part, "mean-uv", 100000, 1, 10000000);
	tft->v50_uv = part_number(part, "v50-uv", 2300000, 0, 20000000);
	tft->slope_uv = part_number(part, "slope-uv", 330000, 1, 20000000);
	if (key_is(part, "normally", "white", "black"))
		tft->slope_uv = -tft->slope_uv;
	tft->floor = part_number(part, "floor-ppm", 4000, 0, 1000000) / 1e6;
	tft->window_ns = part_number(part, "dc-ms", 1000, 1, 1000000) * 1e6 / M_LN2;
	tft->mean_ns = 10 * fmax(SECOND, round(tft->window_ns * M_LN2));
}

static void tft_init(struct part *part)
{
	struct tft *tft = (struct tft *)part;
	struct part *gate = part_peer(part, "gate", "gate");
	struct gate_load load = { .glass = part, .row = tft_row, .discharge = tft_discharge };

	read_keys(tft);
	tft->vcom = part_rail(part, "VCOM", true);
	tft->source = part_peer(part, "source", "source");
	if (!gate || !tft->source)
		return;
	tft->gate = gate;
	tft->analog = source_analog_rail(tft->source);
	part_watch(part, tft->analog);
	part_watch(gate, tft->analog);
	load.first = part_number(part, "first-row", 0, 0, MOST_PIXELS);
	load.rows = tft->height;
	load.threshold = tft->analog;
	if (!gate_attach(gate, &load))
		part_error(part, "%s has fewer than %d outputs", gate->name,
			   load.first + load.rows);

	tft->shades = part_alloc(part, SHADES * sizeof(*tft->shades));
	tft->rgb = part_alloc(part, (size_t)tft->columns * tft->height);
	tft->rows = part_alloc(part, tft->height * sizeof(*tft->rows));
	for (struct row *row = tft->rows; row < tft->rows + tft->height; row++) {
		row->across = part_alloc(part, tft->columns * sizeof(*row->across));
		row->balance = part_alloc(part, tft->columns * sizeof(*row->balance));
		row->microvolt_ns = part_alloc(part, tft->columns * sizeof(*row->microvolt_ns));
		row->open_since = RIG_NEVER;
	}
	tft->marked_at = part_now(part);
	tft->sweep_at = RIG_NEVER;

	part_counter(part, "rows", &tft->written);
	part_counter(part, "frames", &tft->frames);
	part_counter(part, "charged", &tft->charged);
	part_counter(part, "precharges", &tft->precharges);
	part_counter(part, "opposed_precharges", &tft->opposed_precharges);
	part_counter(part, "worst_balance_ppm", &tft->worst_balance_ppm);
	part_counter(part, "worst_mean_uv", &tft->worst_mean_uv);
}

static const struct part_kind tft_kind = {
	.name = "tft",
	.size = sizeof(struct tft),
	.init = tft_init,
	.rails = judge_soon,
	.wake = tft_wake,
	.sync = tft_sync,
	.picture = tft_picture,
	.ask = tft_ask,
	.finish = tft_finish,
	.replay = &tft_replay,
};

PART_KIND(tft_kind)
