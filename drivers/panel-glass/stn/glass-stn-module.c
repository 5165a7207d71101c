// SPDX-License-Identifier: GPL-2.0
/* The device-tree node of a passive-matrix module, whose chips and ladder are its own affair. */

#include <linux/device.h>
#include <linux/property.h>

#include "glass-stn-panel.h"

/* No module's drive supply or contrast pin is known to lie outside these. */
#define MODULE_MIN_V0_UV	100000
#define MODULE_MAX_V0_UV	50000000

/* 6 MHz, as for the LC79401 that many modules have on their columns. */
#define MODULE_DEFAULT_CLOCK_NS	166
#define MODULE_DEFAULT_TIME_NS	200
#define MODULE_MIN_CLOCK_NS	20
#define MODULE_MAX_TIME_NS	10000

#define MODULE_DUTY		"bareglass,duty"
#define MODULE_DISPOFF_TIME	"bareglass,dispoff-time-ms"

const char * const glass_stn_module_properties[] = {
	"bareglass,bus-width",
	"bareglass,clock-period-ns",
	"bareglass,colour",
	"bareglass,columns",
	"bareglass,cutoff",
	"bareglass,discharge-time-ms",
	"bareglass,dispoff-time-ms",
	"bareglass,dither",
	"bareglass,dual-scan",
	"bareglass,duty",
	"bareglass,greys",
	"bareglass,internal-polarity",
	"bareglass,inversion-lines",
	"bareglass,invert",
	"bareglass,latch-hold-ns",
	"bareglass,latch-setup-ns",
	"bareglass,latch-width-ns",
	"bareglass,marker-hold-ns",
	"bareglass,marker-setup-ns",
	"bareglass,normally-black",
	"bareglass,refresh-rate-hz",
	"bareglass,rows",
	"bareglass,settle-time-ms",
	"bareglass,thermal-zone",
	"bareglass,v0-microvolt",
	"bareglass,v0-range-microvolt",
	"bareglass,v0-tempco-ppm",
	"dispoff-gpios",
	"v0-supply",
	"vdd-supply",
	"vee-supply",
	NULL
};

/* The contrast pin must stay between VDD and VEE. */
static const struct glass_rail_spec glass_stn_module_rails[] = {
	[GLASS_STN_RAIL_VDD] = { .name = "vdd" },
	[GLASS_STN_RAIL_DRIVE] = {
		.name = "vee",
		.needs = BIT(GLASS_STN_RAIL_VDD),
		.optional = true,
	},
	[GLASS_STN_RAIL_CONTRAST] = {
		.name = "v0",
		.needs = BIT(GLASS_STN_RAIL_VDD) | BIT(GLASS_STN_RAIL_DRIVE),
		.optional = true,
	},
};

static const struct lcd_stn_chip glass_stn_module_limits = {
	.v0_min_uv = MODULE_MIN_V0_UV,
	.v0_max_uv = MODULE_MAX_V0_UV,
};

static int glass_stn_module_parse_layout(struct glass *glass, struct glass_stn *stn)
{
	unsigned int columns, group;
	int ret;

	ret = glass_stn_parse_halves(glass, stn) ?:
	      glass_require_u32(glass, GLASS_STN_BUS_WIDTH, 0, U32_MAX, &stn->bus_width);
	if (ret)
		return ret;

	if (stn->bus_width != 4 && stn->bus_width != 8 && stn->bus_width != 16)
		return glass_refuse(glass, GLASS_STN_BUS_WIDTH, "%u is not 4, 8 or 16",
				    stn->bus_width);
	if (stn->bus_width * stn->halves > 16)
		return glass_refuse(glass, GLASS_STN_BUS_WIDTH,
				    "16 is more than the 8 lines that each half of a dual scan may have");

	stn->settings.colour = device_property_read_bool(glass->dev, "bareglass,colour");
	columns = glass->width * glass_stn_dots(stn);
	group = max(stn->bus_width, 8U);
	if (columns % group || columns > GLASS_STN_MAX_COLUMNS)
		return glass_refuse(glass, "bareglass,columns",
				    "%u pixels are %u dots, which must be a multiple of %u up to %u",
				    glass->width, columns, group, GLASS_STN_MAX_COLUMNS);

	stn->columns.outputs = columns;
	stn->rows.outputs = glass->height / stn->halves;
	stn->own_polarity = device_property_read_bool(glass->dev, "bareglass,internal-polarity");

	return 0;
}

/* Unless each frame reverses the one before, a picture can move in step with M and leave DC. */
static int glass_stn_module_fit_counter(struct glass *glass, struct glass_stn *stn)
{
	unsigned int count = stn->inversion_lines, duty = stn->scan.lines;
	unsigned int lines = glass_stn_odd_multiple(duty, count);

	if (!stn->own_polarity || !device_property_present(glass->dev, GLASS_STN_INVERSION))
		return 0;

	if (lines != duty && device_property_present(glass->dev, MODULE_DUTY))
		return glass_refuse(glass, MODULE_DUTY,
				    "%u is not an odd multiple of the %u lines that M lasts, as %u is",
				    duty, count, lines);
	if (lines > LCD_STN_MAX_LINES)
		return glass_refuse(glass, GLASS_STN_INVERSION,
				    "%u needs a frame of %u lines, and the most is %u", count,
				    lines, LCD_STN_MAX_LINES);

	stn->counts_lines = true;
	stn->scan.lines = lines;

	return 0;
}

static int glass_stn_module_read_time(struct glass *glass, const char *property, u32 *ns)
{
	*ns = MODULE_DEFAULT_TIME_NS;

	return glass_read_u32(glass, property, 0, MODULE_MAX_TIME_NS, ns);
}

static int glass_stn_module_parse_times(struct glass *glass, struct glass_stn_times *t)
{
	int ret;

	t->clock_ns = MODULE_DEFAULT_CLOCK_NS;
	ret = glass_read_u32(glass, "bareglass,clock-period-ns", MODULE_MIN_CLOCK_NS,
			     MODULE_MAX_TIME_NS, &t->clock_ns) ?:
	      glass_stn_module_read_time(glass, "bareglass,latch-width-ns", &t->latch_ns) ?:
	      glass_stn_module_read_time(glass, "bareglass,latch-setup-ns", &t->before_latch_ns) ?:
	      glass_stn_module_read_time(glass, "bareglass,latch-hold-ns", &t->after_latch_ns) ?:
	      glass_stn_module_read_time(glass, "bareglass,marker-setup-ns", &t->marker_setup_ns) ?:
	      glass_stn_module_read_time(glass, "bareglass,marker-hold-ns", &t->marker_hold_ns);
	if (ret)
		return ret;

	t->line_ns = max(t->after_latch_ns + t->clock_ns + t->before_latch_ns + t->latch_ns,
			 t->marker_hold_ns + t->marker_setup_ns);

	return 0;
}

/* Something must be able to take the voltage off glass whose scan has stopped. */
static int glass_stn_module_parse_guard(struct glass_stn_panel *panel)
{
	const struct glass_rail *vee = &panel->rails[GLASS_STN_RAIL_DRIVE];
	struct glass *glass = panel->glass;

	if (panel->dispoff)
		return 0;

	if (panel->dispoff_ms)
		return glass_refuse(glass, MODULE_DISPOFF_TIME, "%u needs dispoff-gpios",
				    panel->dispoff_ms);
	if (!vee->regulator)
		return glass_refuse(glass, "dispoff-gpios",
				    "is required if there is no vee-supply");
	if (glass_rail_is_up(vee))
		return glass_refuse(glass, "dispoff-gpios",
				    "is required, since vee-supply does not switch off");

	dev_info(glass->dev, "with no dispoff-gpios, only vee-supply guards the glass\n");

	return glass_stn_guard_init(panel);
}

/* With neither supply, the contrast is a knob's alone. */
static int glass_stn_module_parse_contrast(struct glass_stn_panel *panel)
{
	const struct glass_rail *rail = &panel->rails[GLASS_STN_RAIL_CONTRAST];

	if (!rail->regulator)
		rail = &panel->rails[GLASS_STN_RAIL_DRIVE];

	return glass_stn_parse_v0(panel, rail->regulator ? rail : NULL, &glass_stn_module_limits);
}

int glass_stn_parse_module(struct glass_stn_panel *panel)
{
	struct glass *glass = panel->glass;
	int ret;

	panel->stn.module = true;

	/* Glass that is found live goes off with this time, or without it if it is refused. */
	ret = glass_read_u32(glass, MODULE_DISPOFF_TIME, 0, 1000, &panel->dispoff_ms);

	return glass_stn_parse_power(panel, glass_stn_module_rails,
				     ARRAY_SIZE(glass_stn_module_rails)) ?:
	       ret ?:
	       glass_stn_module_parse_guard(panel) ?:
	       glass_stn_module_parse_layout(glass, &panel->stn) ?:
	       glass_stn_parse_scan(glass, &panel->stn) ?:
	       glass_stn_module_fit_counter(glass, &panel->stn) ?:
	       glass_stn_module_parse_times(glass, &panel->stn.times) ?:
	       glass_stn_module_parse_contrast(panel) ?:
	       glass_stn_parse_greys(panel);
}
