// SPDX-License-Identifier: GPL-2.0
/* Device-tree properties, with refusals that name the property and the limit. */

#include <linux/device.h>
#include <linux/property.h>

#include "../levels/lcd-gamma.h"
#include "glass.h"

/**
 * glass_refuse() - Log why a property, or a value written to sysfs, will not do
 * @glass: The panel
 * @property: Its name
 * @fmt: printf format of the reason, with no newline
 * @...: Its arguments
 *
 * Return: -EINVAL
 */
int glass_refuse(struct glass *glass, const char *property, const char *fmt, ...)
{
	struct va_format vaf = { .fmt = fmt };
	va_list args;

	va_start(args, fmt);
	vaf.va = &args;
	dev_err(glass->dev, "%s: %pV\n", property, &vaf);
	va_end(args);

	return -EINVAL;
}

/**
 * glass_require_u32() - Read a property of one cell
 * @glass: The panel
 * @property: Its name
 * @min: The least that it may be
 * @max: The most
 * @value: Receives it
 *
 * Return: 0 or -EINVAL
 */
int glass_require_u32(struct glass *glass, const char *property, u32 min, u32 max, u32 *value)
{
	u32 cell;

	if (!device_property_present(glass->dev, property))
		return glass_refuse(glass, property, "is required");

	if (device_property_count_u32(glass->dev, property) != 1 ||
	    device_property_read_u32(glass->dev, property, &cell))
		return glass_refuse(glass, property, "must be one cell");

	if (cell < min || cell > max)
		return glass_refuse(glass, property, "%u is outside %u to %u", cell, min, max);

	*value = cell;

	return 0;
}

/* Likewise, but an absent property leaves the default that is in @value. */
int glass_read_u32(struct glass *glass, const char *property, u32 min, u32 max, u32 *value)
{
	if (!device_property_present(glass->dev, property))
		return 0;

	return glass_require_u32(glass, property, min, max, value);
}

/* Give @target the node's V-T curve, if there is one. Its other members must be valid. */
int glass_read_curve(struct glass *glass, struct lcd_glass *target)
{
	int cells = device_property_count_u32(glass->dev, GLASS_CURVE);
	struct lcd_vt_point *points;
	struct lcd_glass stretch;
	struct lcd_error err;
	int ret;

	if (!device_property_present(glass->dev, GLASS_CURVE))
		return 0;

	if (cells < 4 || cells > 2 * LCD_VT_MAX_POINTS || cells % 2)
		return glass_refuse(glass, GLASS_CURVE, "must have 2 to %u pairs of cells",
				    LCD_VT_MAX_POINTS);

	points = devm_kcalloc(glass->dev, cells / 2, sizeof(*points), GFP_KERNEL);
	if (!points)
		return -ENOMEM;

	ret = device_property_read_u32_array(glass->dev, GLASS_CURVE, (u32 *)points, cells);
	if (ret)
		return ret;

	target->vt = points;
	target->num_vt = cells / 2;
	if (lcd_glass_check(target, &err))
		return glass_refuse(glass, GLASS_CURVE, "%s", err.text);

	stretch = lcd_glass_stretch(target);
	if (stretch.num_vt < target->num_vt)
		dev_info(glass->dev, "%s: turns back outside %s to %s V\n", GLASS_CURVE,
			 LCD_VOLTS(stretch.vt[0].uv), LCD_VOLTS(stretch.vt[stretch.num_vt - 1].uv));

	return 0;
}
