// SPDX-License-Identifier: GPL-2.0
/* The device-tree node of glass on the LH1560F, and what a module's node has in common with it. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>

#include "../../kms/lcd-compat.h"
#include "../../levels/lcd-gamma.h"
#include "glass-stn-panel.h"

/* A module is held to these too. */
#define LH1560F_VDD_MIN_UV		2500000
#define LH1560F_VDD_MAX_UV		5500000
#define LH1560F_VIH_PERCENT		80

#define GLASS_STN_DEFAULT_HZ		70
#define GLASS_STN_MIN_HZ		30
#define GLASS_STN_MAX_HZ		500
#define GLASS_STN_DEFAULT_GREYS		16
#define GLASS_STN_DEFAULT_SETTLE_MS	20

#define GLASS_STN_FIRST_ROW		"bareglass,first-row"
#define GLASS_STN_GREYS			"bareglass,greys"
#define GLASS_STN_BLACK			"bareglass,normally-black"

const char * const glass_stn_properties[] = {
	"bareglass,bias-milli",
	"bareglass,bus-width",
	"bareglass,columns",
	"bareglass,columns-mirrored",
	"bareglass,common-chips",
	"bareglass,common-shift-reversed",
	"bareglass,cutoff",
	"bareglass,discharge-time-ms",
	"bareglass,dither",
	"bareglass,dual-scan",
	"bareglass,duty",
	"bareglass,first-column",
	"bareglass,first-row",
	"bareglass,greys",
	"bareglass,inversion-lines",
	"bareglass,invert",
	"bareglass,normally-black",
	"bareglass,refresh-rate-hz",
	"bareglass,rows",
	"bareglass,rows-mirrored",
	"bareglass,segment-chips",
	"bareglass,segment-shift-reversed",
	"bareglass,settle-time-ms",
	"bareglass,thermal-zone",
	"bareglass,threshold-microvolt",
	"bareglass,v0-microvolt",
	"bareglass,v0-range-microvolt",
	"bareglass,v0-tempco-ppm",
	"bareglass,vt-curve",
	"common-direction-gpios",
	"common-mode-gpios",
	"dispoff-gpios",
	"segment-direction-gpios",
	"segment-mode-gpios",
	"v0-supply",
	"vdd-supply",
	NULL
};

static int glass_stn_parse_columns(struct glass *glass, struct glass_stn *stn)
{
	struct glass_stn_axis *columns = &stn->columns;
	u32 chips;
	int ret;

	ret = glass_require_u32(glass, "bareglass,segment-chips", 1, GLASS_STN_MAX_CHIPS, &chips) ?:
	      glass_require_u32(glass, GLASS_STN_BUS_WIDTH, 0, U32_MAX, &stn->bus_width) ?:
	      glass_read_u32(glass, "bareglass,first-column", 0, chips * GLASS_STN_OUTPUTS - 1,
			     columns->first);
	if (ret)
		return ret;

	if (stn->bus_width != 4 && stn->bus_width != 8)
		return glass_refuse(glass, GLASS_STN_BUS_WIDTH, "%u is neither 4 nor 8",
				    stn->bus_width);

	columns->outputs = chips * GLASS_STN_OUTPUTS;
	if (columns->first[0] + glass->width > columns->outputs)
		return glass_refuse(glass, "bareglass,segment-chips",
				    "%u chips have %u outputs, but the columns need %u", chips,
				    columns->outputs, columns->first[0] + glass->width);

	columns->reversed = device_property_read_bool(glass->dev,
						      "bareglass,segment-shift-reversed");
	columns->mirrored = device_property_read_bool(glass->dev, "bareglass,columns-mirrored");

	return 0;
}

static int glass_stn_parse_first_row(struct glass *glass, struct glass_stn *stn)
{
	int cells = device_property_count_u32(glass->dev, GLASS_STN_FIRST_ROW);
	unsigned int half;

	if (!device_property_present(glass->dev, GLASS_STN_FIRST_ROW))
		return 0;

	if (cells < 1 || cells > stn->halves ||
	    device_property_read_u32_array(glass->dev, GLASS_STN_FIRST_ROW, stn->rows.first, cells))
		return glass_refuse(glass, GLASS_STN_FIRST_ROW,
				    "must be one cell, or two with bareglass,dual-scan");

	for (half = 0; half < cells; half++)
		if (stn->rows.first[half] >= stn->rows.outputs)
			return glass_refuse(glass, GLASS_STN_FIRST_ROW, "%u is outside 0 to %u",
					    stn->rows.first[half], stn->rows.outputs - 1);

	return 0;
}

int glass_stn_parse_halves(struct glass *glass, struct glass_stn *stn)
{
	stn->halves = device_property_read_bool(glass->dev, "bareglass,dual-scan") ? 2 : 1;
	if (glass->height % stn->halves)
		return glass_refuse(glass, "bareglass,rows", "%u must be even for dual scan",
				    glass->height);

	return 0;
}

static int glass_stn_parse_rows(struct glass *glass, struct glass_stn *stn)
{
	struct glass_stn_axis *rows = &stn->rows;
	u32 chips, needed;
	int ret;

	ret = glass_stn_parse_halves(glass, stn) ?:
	      glass_require_u32(glass, "bareglass,common-chips", 1, GLASS_STN_MAX_CHIPS, &chips);
	if (ret)
		return ret;

	rows->outputs = chips * GLASS_STN_OUTPUTS / stn->halves;
	ret = glass_stn_parse_first_row(glass, stn);
	if (ret)
		return ret;

	needed = max(rows->first[0], rows->first[1]) + glass->height / stn->halves;
	if (needed > rows->outputs)
		return glass_refuse(glass, "bareglass,common-chips",
				    "%u chips have %u outputs%s, but the rows need %u", chips,
				    rows->outputs, stn->halves == 2 ? " for each half" : "",
				    needed);

	rows->reversed = device_property_read_bool(glass->dev, "bareglass,common-shift-reversed");
	rows->mirrored = device_property_read_bool(glass->dev, "bareglass,rows-mirrored");

	return 0;
}

int glass_stn_parse_scan(struct glass *glass, struct glass_stn *stn)
{
	struct glass_scan *scan = &stn->scan;
	int ret;

	scan->width = glass->width;
	scan->height = glass->height;
	scan->refresh_hz = GLASS_STN_DEFAULT_HZ;
	scan->min_refresh_hz = GLASS_STN_MIN_HZ;

	/* A frame with fewer lines than rows would select two at once. */
	scan->lines = max_t(u32, glass->height / stn->halves, LCD_STN_MIN_LINES);
	ret = glass_read_u32(glass, "bareglass,duty", scan->lines, LCD_STN_MAX_LINES, &scan->lines);
	if (ret)
		return ret;

	stn->inversion_lines = scan->lines;

	return glass_read_u32(glass, GLASS_STN_INVERSION, 1, scan->lines, &stn->inversion_lines) ?:
	       glass_read_u32(glass, "bareglass,refresh-rate-hz", GLASS_STN_MIN_HZ,
			      GLASS_STN_MAX_HZ, &scan->refresh_hz);
}

static int glass_stn_parse_dispoff(struct glass_stn_panel *panel)
{
	struct glass *glass = panel->glass;

	panel->dispoff = devm_gpiod_get_optional(glass->dev, "dispoff", GPIOD_OUT_HIGH);
	if (IS_ERR(panel->dispoff))
		return dev_err_probe(glass->dev, PTR_ERR(panel->dispoff),
				     "dispoff-gpios: not available\n");
	if (!panel->dispoff)
		return panel->stn.module ? 0 : glass_refuse(glass, "dispoff-gpios", "is required");
	if (gpiod_cansleep(panel->dispoff))
		return glass_refuse(glass, "dispoff-gpios",
				    "must not be on a controller that sleeps");
	if (!gpiod_is_active_low(panel->dispoff))
		dev_warn(glass->dev, "dispoff-gpios: active high is right only behind an inverter\n");

	return 0;
}

/* If so, the glass may have been lit until the probe took DISPOFF. */
static bool glass_stn_has_power(const struct glass *glass)
{
	unsigned int i;

	for (i = 0; i < glass->num_rails; i++)
		if (glass_rail_is_up(&glass->rails[i]))
			return true;

	return false;
}

/* This comes first, so that glass found live is made safe whatever else is wrong with the node. */
int glass_stn_parse_power(struct glass_stn_panel *panel, const struct glass_rail_spec *specs,
			  unsigned int count)
{
	const struct glass_rail *vdd = &panel->rails[GLASS_STN_RAIL_VDD];
	struct glass *glass = panel->glass;
	int ret;

	ret = glass_stn_parse_dispoff(panel) ?:
	      glass_rails_get(glass, panel->rails, specs, count) ?:
	      glass_supply_check(vdd, glass->chip->name, LH1560F_VDD_MIN_UV, LH1560F_VDD_MAX_UV);
	if (ret)
		return ret;

	panel->stn.vdd_uv = vdd->uv;
	glass_supply_note_inputs(vdd, glass->chip->name, LH1560F_VIH_PERCENT);
	panel->settle_ms = GLASS_STN_DEFAULT_SETTLE_MS;

	if (glass_stn_has_power(glass))
		fsleep(panel->dispoff_ms * USEC_PER_MSEC);

	return glass_rails_take_over(glass) ?:
	       glass_read_u32(glass, "bareglass,settle-time-ms", 0, 1000, &panel->settle_ms);
}

static int glass_stn_parse_straps(struct glass_stn_panel *panel)
{
	const struct glass_stn *stn = &panel->stn;
	struct glass_strap *straps = panel->straps;
	struct glass *glass = panel->glass;
	/* The halves of the rows meet inside a chip. */
	bool dual_mode = stn->rows.outputs % GLASS_STN_OUTPUTS;

	if (gpiod_count(glass->dev, "segment-direction") > (int)stn->halves)
		return glass_refuse(glass, "segment-direction-gpios",
				    "must be one GPIO, or two with bareglass,dual-scan");

	return glass_strap_get(glass, &straps[GLASS_STN_SEGMENT_LR], "segment-direction", 0,
			       !stn->columns.reversed) ?:
	       glass_strap_get(glass, &straps[GLASS_STN_LOWER_LR], "segment-direction", 1,
			       !stn->columns.reversed) ?:
	       glass_strap_get(glass, &straps[GLASS_STN_SEGMENT_MD], "segment-mode", 0,
			       stn->bus_width == 8) ?:
	       glass_strap_get(glass, &straps[GLASS_STN_COMMON_LR], "common-direction", 0,
			       !stn->rows.reversed) ?:
	       glass_strap_get(glass, &straps[GLASS_STN_COMMON_MD], "common-mode", 0, dual_mode);
}

static int glass_stn_parse_bias(struct glass_stn_panel *panel)
{
	panel->v0.bias = lcd_stn_best_bias(panel->stn.scan.lines);

	return glass_read_u32(panel->glass, "bareglass,bias-milli", LCD_STN_MIN_BIAS,
			      LCD_STN_MAX_BIAS, &panel->v0.bias);
}

/* Read the light of each grey off the V-T curve, at the V0 that the node gives. */
static int glass_stn_weigh_greys(struct glass_stn_panel *panel, const struct lcd_glass *curve)
{
	struct glass_stn *stn = &panel->stn;
	bool rising = lcd_glass_normally_black(curve);
	unsigned int period = glass_stn_period(stn), on;
	u32 ppm[GLASS_STN_MAX_GREYS];
	s32 uv[GLASS_STN_MAX_GREYS];

	if (stn->normally_black && !rising)
		return glass_refuse(panel->glass, GLASS_STN_BLACK,
				    "contradicts " GLASS_CURVE ", which falls");
	stn->normally_black = rising;

	for (on = 0; on <= period; on++) {
		uv[on] = lcd_stn_rms_uv(panel->v0.room_uv, stn->scan.lines, panel->v0.bias, on,
					period);
		ppm[rising ? on : period - on] = lcd_glass_ppm(curve, uv[on]);
	}

	if (lcd_grey_scale_init(&stn->scale, stn->greys, ppm, NULL))
		return glass_refuse(panel->glass, GLASS_CURVE,
				    "must slope from %s to %s V, which a V0 of %s V gives a pixel",
				    LCD_VOLTS(uv[0]), LCD_VOLTS(uv[period]),
				    LCD_VOLTS(panel->v0.room_uv));

	return 0;
}

int glass_stn_parse_greys(struct glass_stn_panel *panel)
{
	struct glass_stn *stn = &panel->stn;
	struct glass *glass = panel->glass;
	struct lcd_glass curve = {};
	int ret;

	stn->greys = GLASS_STN_DEFAULT_GREYS;
	ret = glass_read_u32(glass, GLASS_STN_GREYS, 2, GLASS_STN_MAX_GREYS, &stn->greys) ?:
	      (stn->module ? 0 : glass_read_curve(glass, &curve));
	if (ret)
		return ret;

	if (stn->greys % 2)
		return glass_refuse(glass, GLASS_STN_GREYS,
				    "%u must be even, or the greys would leave DC", stn->greys);

	ret = lcd_settings_read(&stn->settings, glass->dev);
	if (ret)
		return ret;

	stn->normally_black = device_property_read_bool(glass->dev, GLASS_STN_BLACK);
	if (curve.vt)
		return glass_stn_weigh_greys(panel, &curve);

	return lcd_grey_scale_init(&stn->scale, stn->greys, NULL, NULL);
}

/* Section 8: V0 without VDD destroys the chips. */
static const struct glass_rail_spec lh1560f_rails[] = {
	[GLASS_STN_RAIL_VDD] = { .name = "vdd" },
	[GLASS_STN_RAIL_DRIVE] = { .name = "v0", .needs = BIT(GLASS_STN_RAIL_VDD) },
};

int glass_stn_parse_lh1560f(struct glass_stn_panel *panel)
{
	struct glass *glass = panel->glass;

	return glass_stn_parse_power(panel, lh1560f_rails, ARRAY_SIZE(lh1560f_rails)) ?:
	       glass_stn_parse_columns(glass, &panel->stn) ?:
	       glass_stn_parse_rows(glass, &panel->stn) ?:
	       glass_stn_parse_scan(glass, &panel->stn) ?:
	       glass_stn_parse_straps(panel) ?:
	       glass_stn_parse_bias(panel) ?:
	       glass_stn_parse_v0(panel, &panel->rails[GLASS_STN_RAIL_DRIVE], &lcd_stn_lh1560f) ?:
	       glass_stn_parse_greys(panel);
}
