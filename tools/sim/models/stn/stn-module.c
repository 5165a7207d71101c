// SPDX-License-Identifier: GPL-2.0
/*
 * The electronics of a passive-matrix module, from its connector to its electrodes.
 *
 * Follows no one datasheet. The protocol is that of Kyocera's note "STN Signal Interface"; the
 * other sources are in Documentation/stn-modules.rst. Where modules differ it is the strictest:
 * a line has an exact number of clocks, and nothing but a frame of latches empties the commons.
 * Leaves out input thresholds, edge rates, current, and the delay allowed to M.
 */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "../rig/rig-replay.h"
#include "stn-module.h"

#define VDD_LEAST	2700000
#define VDD_MOST	5500000
#define DATA_PINS	16

enum { CL2 = DATA_PINS, CL1, FLM, M, DISPOFF };

static const struct {
	const char *rule, *key;
	int usual_ns;
} times[MODULE_TIMES] = {
	[MODULE_CLOCK] = { "CL2-period", "clock-ns", 166 },
	[MODULE_PULSE] = { "CL2-width", "pulse-ns" },
	[MODULE_SETUP] = { "data-setup", "setup-ns" },
	[MODULE_HOLD] = { "data-hold", "hold-ns" },
	[MODULE_LATCH] = { "CL1-width", "latch-ns", 100 },
	[MODULE_BEFORE_LATCH] = { "CL1-setup", "latch-setup-ns", 100 },
	[MODULE_AFTER_LATCH] = { "CL1-hold", "latch-hold-ns", 100 },
	[MODULE_MARKER_SETUP] = { "FLM-setup", "marker-setup-ns", 100 },
	[MODULE_MARKER_HOLD] = { "FLM-hold", "marker-hold-ns", 100 },
};

static void check(struct stn_module *module, enum stn_module_time time, int64_t since)
{
	waited(&module->part, times[time].rule, since, module->least_ns[time]);
}

static bool is_live(const struct rail *rail)
{
	return rail && abs(rail->uv) > LIVE_UV;
}

/* The ladder hangs from VDD if its other end is negative, and stands on ground otherwise. */
static int64_t swing_uv(const struct stn_module *module, const struct rail *end)
{
	return end->uv < 0 ? module->vdd->uv - end->uv : end->uv;
}

/* The voltage across the ladder, or 0 while a supply is missing. */
static int64_t ladder_uv(const struct stn_module *module)
{
	if (!module->powered || (module->vee && !is_live(module->vee)) ||
	    (module->v0 && !is_live(module->v0)))
		return 0;
	if (!module->vee)
		return module->converter_uv + (module->v0 ? module->v0_gain * module->v0->uv : 0);
	return module->knob * swing_uv(module, module->v0 ?: module->vee);
}

static void show_rows(struct stn_module *module)
{
	int rows = module->rows / module->halves;

	if (!module->on)
		memset(module->commons.bit, 0, module->rows);
	for (int half = 0; module->on && half < module->halves; half++)
		memcpy(module->commons.bit + half * rows, module->selected, rows);
}

/* From the ladder's foot: a selected row and a column of ones are at its two ends. */
static void set_levels(struct stn_module *module)
{
	int32_t top = module->on ? module->drive_uv : 0, step = lround(top / module->bias);

	module->commons.uv[0] = module->m ? top - step : step;
	module->commons.uv[1] = module->m ? 0 : top;
	for (int half = 0; half < module->halves; half++) {
		module->segments[half].uv[0] = module->m ? top - 2 * step : 2 * step;
		module->segments[half].uv[1] = module->m ? top : 0;
	}
}

/* The ladder is about to have @uv, and the glass to be @on. */
static void check_drive_times(struct stn_module *module, int64_t uv, bool on)
{
	struct part *part = &module->part;

	if (uv > 0 && module->drive_uv <= 0)
		module->drive_rose = part_now(part);
	if (module->on && !on)
		module->dispoff_fell = part_now(part);
	if (!module->has_dispoff)
		return;

	if (on && !module->on)
		waited(part, "DISPOFF-settle", module->drive_rose, module->settle_ns);
	if (uv <= 0 && module->drive_uv > 0)
		waited(part, "DISPOFF-lead", module->dispoff_fell, module->lead_ns);
}

static void update_outputs(struct stn_module *module)
{
	int64_t uv = ladder_uv(module);
	bool on = uv > 0 && pin_high(&module->part, DISPOFF);

	check_drive_times(module, uv, on);
	stn_drive_tell(&module->commons, on == module->on ? STN_LEVELS : on ? STN_ON : STN_OFF);
	module->on = on;
	module->drive_uv = uv;
	if (module->has_m)
		module->m = pin_high(&module->part, M);
	show_rows(module);
	set_levels(module);
}

/* Runs a nanosecond after a change, when all that moved with it has arrived. */
static void stn_module_check_levels(struct part *part)
{
	struct stn_module *module = (struct stn_module *)part;
	const struct rail *vee = module->vee, *v0 = module->v0;
	int32_t vdd = module->vdd->uv;

	if (vdd > VDD_MOST)
		part_violation(part, "supply-range", "VDD at %.2f V, maximum 5.5 V", vdd / 1e6);
	if (vee && swing_uv(module, vee) > module->most_uv)
		part_violation(part, "supply-range", "a drive of %.2f V, maximum %.2f V",
			       swing_uv(module, vee) / 1e6, module->most_uv / 1e6);
	if (!module->powered && (is_live(vee) || is_live(v0)))
		part_violation(part, "supply-order", "%s is on with VDD at %.2f V",
			       is_live(vee) ? "VEE" : "V0", vdd / 1e6);
	if (vee && is_live(v0) && (abs(v0->uv) > abs(vee->uv) || (int64_t)v0->uv * vee->uv < 0))
		part_violation(part, "level-order", "V0 at %.2f V is beyond VEE at %.2f V",
			       v0->uv / 1e6, vee->uv / 1e6);
	if (module->powered && module->has_dispoff && pin_high(part, DISPOFF) && !module->on)
		part_violation(part, "DISPOFF-order", "DISPOFF high with no drive voltage");
	if (vdd <= LIVE_UV && part->pins & ~part_board_pins(part) &
	    (PIN(DISPOFF + module->has_dispoff) - 1))
		part_violation(part, "VIN", "an input is high while VDD is off");
}

static void stn_module_rails(struct part *part)
{
	struct stn_module *module = (struct stn_module *)part;
	bool powered = module->vdd->uv >= VDD_LEAST;

	if (powered && !module->powered) {
		for (int i = 0; i < module->rows; i++)
			module->selected[i] = i % 3 != 2;
		module->clocks_since_cl1 = 0;
	}
	module->powered = powered;
	update_outputs(module);
	part_wake_at(part, part_now(part) + 1);
}

static void cl2_moved(struct stn_module *module)
{
	struct part *part = &module->part;

	if (pin_high(part, CL2)) {
		check(module, MODULE_PULSE, module->cl2_fell);
		check(module, MODULE_AFTER_LATCH,
		      pin_high(part, CL1) ? part_now(part) : module->cl1_fell);
		module->cl2_rose = part_now(part);
		return;
	}
	check(module, MODULE_CLOCK, module->cl2_fell);
	check(module, MODULE_PULSE, module->cl2_rose);
	check(module, MODULE_SETUP, module->data_moved);
	module->cl2_fell = part_now(part);
	module->clocks++;
	if (module->clocks_since_cl1 < module->columns / module->bus_width)
		module->words[module->clocks_since_cl1] = part->pins;
	module->clocks_since_cl1++;
}

/* The highest line of a bus has the leftmost of its columns. */
static void latch_columns(struct stn_module *module, int half)
{
	static const uint8_t nibbles[16][4] = {
		{ 0, 0, 0, 0 }, { 0, 0, 0, 1 }, { 0, 0, 1, 0 }, { 0, 0, 1, 1 },
		{ 0, 1, 0, 0 }, { 0, 1, 0, 1 }, { 0, 1, 1, 0 }, { 0, 1, 1, 1 },
		{ 1, 0, 0, 0 }, { 1, 0, 0, 1 }, { 1, 0, 1, 0 }, { 1, 0, 1, 1 },
		{ 1, 1, 0, 0 }, { 1, 1, 0, 1 }, { 1, 1, 1, 0 }, { 1, 1, 1, 1 },
	};
	const int width = module->bus_width, clocks = module->columns / width;
	const uint16_t *words = module->words;
	uint8_t *bit = module->segments[half].bit;

	for (int i = 0; i < clocks; i++)
		for (int line = width - 4; line >= 0; line -= 4, bit += 4)
			memcpy(bit, nibbles[words[i] >> (half * width + line) & 15], 4);
}

static void cl1_fell(struct stn_module *module)
{
	struct part *part = &module->part;
	int needed = module->columns / module->bus_width;
	bool marker = pin_high(part, FLM), new_frame = marker && !module->marker;

	check(module, MODULE_LATCH, module->cl1_rose);
	check(module, MODULE_MARKER_SETUP, module->flm_moved);
	module->line_clocks = module->clocks_since_cl1;
	if (module->on && module->line_clocks && module->line_clocks != needed)
		part_violation(part, "clock-count", "%d CL2 in a line, and the glass needs %d",
			       (int)module->line_clocks, needed);
	module->cl1_fell = part_now(part);
	module->clocks_since_cl1 = 0;
	module->latches++;

	stn_drive_tell(&module->commons, new_frame && module->on ? STN_FRAME : STN_LINE);
	module->marker = marker;
	memmove(module->selected + 1, module->selected, module->rows / module->halves - 1);
	module->selected[0] = marker;
	show_rows(module);
	for (int half = 0; half < module->halves; half++)
		latch_columns(module, half);
	if (!module->has_m)
		module->m ^= module->m_lines ? module->latches % module->m_lines == 0 : marker;
	set_levels(module);
}

static void stn_module_pins(struct part *part, uint64_t changed)
{
	struct stn_module *module = (struct stn_module *)part;

	if (!module->powered || changed & PIN(DISPOFF))
		part_wake_at(part, part_now(part) + 1);
	if (!module->powered)
		return;

	if (changed & (PIN(DISPOFF) | PIN(M)))
		update_outputs(module);
	if (changed & (PIN(DATA_PINS) - 1)) {
		check(module, MODULE_HOLD, module->cl2_fell);
		module->data_moved = part_now(part);
	}
	if (changed & PIN(FLM)) {
		check(module, MODULE_MARKER_HOLD, module->cl1_fell);
		module->flm_moved = part_now(part);
	}
	if (changed & PIN(CL2))
		cl2_moved(module);
	if (changed & part->pins & PIN(CL1)) {
		check(module, MODULE_BEFORE_LATCH,
		      pin_high(part, CL2) ? part_now(part) : module->cl2_fell);
		module->cl1_rose = part_now(part);
	} else if (changed & PIN(CL1)) {
		cl1_fell(module);
	}
}

static void wire_pins(struct stn_module *module)
{
	static const char *const single[] = {
		"D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7",
		"D8", "D9", "D10", "D11", "D12", "D13", "D14", "D15",
	};
	static const char *const upper[] = {
		"UD0", "UD1", "UD2", "UD3", "UD4", "UD5", "UD6", "UD7",
	};
	static const char *const lower[] = {
		"LD0", "LD1", "LD2", "LD3", "LD4", "LD5", "LD6", "LD7",
	};
	struct part *part = &module->part;
	bool dual = part_text(part, "lower", NULL);
	int width = part_bus(part, 0, DATA_PINS >> dual, "data", dual ? upper : single);

	if (width != 4 && width != 8 && width != 16) {
		part_error(part, "data needs 4, 8 or 16 nets");
		width = 4;
	}
	if (dual && part_bus(part, width, width, "lower", lower) != width)
		part_error(part, "lower needs %d nets, as data has", width);
	module->bus_width = width;
	module->halves = 1 + dual;

	part_pin(part, CL2, "CL2", PIN_REQUIRED);
	part_pin(part, CL1, "CL1", PIN_REQUIRED);
	part_pin(part, FLM, "FLM", PIN_REQUIRED);
	module->has_m = part_pin(part, M, "M", 0);
	module->has_dispoff = part_pin(part, DISPOFF, "DISPOFF", 1) &&
			      strcmp(part_text(part, "DISPOFF", ""), "1");
	if (!module->has_m)
		module->m_lines = part_number(part, "m-lines", 0, 1, STN_MOST_OUTPUTS);
}

static void read_size(struct stn_module *module)
{
	struct part *part = &module->part;

	if (!part_text(part, "width", NULL) || !part_text(part, "height", NULL))
		part_error(part, "width and height are required");
	module->dots = part_number(part, "colour", 0, 0, 1) ? 3 : 1;
	module->columns = module->dots *
			  part_number(part, "width", 16, 1, STN_MOST_OUTPUTS / module->dots);
	module->rows = part_number(part, "height", 2, 2, STN_MOST_OUTPUTS);
	if (module->rows % module->halves)
		part_error(part, "dual scan needs an even height, not %d", module->rows);
	if (module->columns % module->bus_width)
		part_error(part, "%d columns do not fill words of %d", module->columns,
			   module->bus_width);

	module->words = part_alloc(part, module->columns * sizeof(*module->words));
	module->selected = part_alloc(part, module->rows);
	module->commons.bit = part_alloc(part, module->rows);
	for (int half = 0; half < module->halves; half++)
		module->segments[half].bit = part_alloc(part, module->columns);
}

static void read_supplies(struct stn_module *module)
{
	struct part *part = &module->part;
	int best = lround(1000 * (sqrt(module->rows / module->halves) + 1));

	module->vdd = part_rail(part, "VDD", true);
	module->vee = part_rail(part, "VEE", false);
	module->v0 = part_rail(part, "V0", false);
	module->bias = part_number(part, "bias-milli", later(best, 4000), 4000, 100000) / 1e3;
	if (module->vee) {
		module->knob = part_number(part, "knob-ppm", 1000000, 0, 1000000) / 1e6;
		module->most_uv = part_number(part, "max-uv", 32000000, 1, 100000000);
		return;
	}
	if (!part_text(part, "converter-uv", NULL))
		part_error(part, "VEE or converter-uv is required");
	module->converter_uv = part_number(part, "converter-uv", 0, 0, 100000000);
	module->v0_gain = part_real(part, "v0-gain", 1);
}

static void stn_module_init(struct part *part)
{
	struct stn_module *module = (struct stn_module *)part;
	int64_t *const moments[] = {
		&module->cl2_rose, &module->cl2_fell, &module->cl1_rose, &module->cl1_fell,
		&module->data_moved, &module->flm_moved, &module->dispoff_fell,
	};

	for (size_t i = 0; i < sizeof(moments) / sizeof(*moments); i++)
		*moments[i] = LONG_AGO;
	for (int i = 0; i < MODULE_TIMES; i++)
		module->least_ns[i] = part_number(part, times[i].key, times[i].usual_ns ?:
						  module->least_ns[MODULE_CLOCK] * 2 / 5, 1, MS);
	module->settle_ns = MS * part_number(part, "settle-ms", 0, 0, 10000);
	module->lead_ns = MS * part_number(part, "dispoff-ms", 0, 0, 10000);
	wire_pins(module);
	read_size(module);
	read_supplies(module);

	part_counter(part, "clocks", &module->clocks);
	part_counter(part, "latches", &module->latches);
	part_counter(part, "line_clocks", &module->line_clocks);
	part_counter(part, "drive_uv", &module->drive_uv);
}

/* A probe on M or DISPOFF means that the module has one. The bench's own trace has ties too. */
static void stn_module_assume(struct part *part)
{
	struct stn_module *module = (struct stn_module *)part;

	if (part_sees_volts(part))
		return;
	module->has_m |= part_captured(part, PIN(M)) != 0;
	module->has_dispoff |= part_captured(part, PIN(DISPOFF)) != 0;
}

static void stn_module_join(struct part *part)
{
	struct stn_module *module = (struct stn_module *)part;

	memset(module->selected, 0, module->rows);
	show_rows(module);
	module->drive_rose = LONG_AGO;
}

/* The capture may begin inside a line. */
static bool stn_module_can_judge(struct part *part, const char *rule)
{
	return strcmp(rule, "clock-count") || ((struct stn_module *)part)->latches;
}

static const struct part_replay stn_module_replay = {
	.needs = (const struct rule_needs[]) {
		{ "CL2-period", "CL2", .limit_ns = 166 },
		{ "CL2-width data-setup data-hold", "CL2", .limit_ns = 66 },
		{ "CL1-width", "CL1", .limit_ns = 100 },
		{ "CL1-setup CL1-hold", "CL1 CL2", .limit_ns = 100 },
		{ "FLM-setup FLM-hold", "CL1 FLM", .limit_ns = 100 },
		{ "clock-count", "CL1 CL2" },
		{ "VIN", "VDD" },
		{ "supply-order", "VDD VEE V0" },
		{ "DISPOFF-order DISPOFF-settle DISPOFF-lead", "DISPOFF VEE V0" },
		{ "supply-range level-order", "VDD= VEE= V0=" },
		{ }
	},
	.assume = stn_module_assume,
	.join = stn_module_join,
	.can_judge = stn_module_can_judge,
};

static const struct part_kind stn_module_kind = {
	.name = "stn-module",
	.size = sizeof(struct stn_module),
	.init = stn_module_init,
	.pins = stn_module_pins,
	.rails = stn_module_rails,
	.wake = stn_module_check_levels,
	.replay = &stn_module_replay,
};

PART_KIND(stn_module_kind)
