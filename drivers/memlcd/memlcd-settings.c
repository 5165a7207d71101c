// SPDX-License-Identifier: GPL-2.0
/* The user's choices: their defaults in the device tree, and their sysfs files. */

#include <linux/kstrtox.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "memlcd.h"

#define NAMES_SIZE	64
#define COLOURS_PROPERTY	"bareglass,colours"

static const char *memlcd_list(char *list, const char * const *names, size_t count)
{
	size_t i, len = 0;

	for (i = 0; i < count; i++)
		len += scnprintf(list + len, NAMES_SIZE - len, "%s%s", i ? ", " : "", names[i]);
	return list;
}

/* Return: the index among @names of a string property, or an error that has been logged. */
int memlcd_read_choice(struct device *dev, const char *property, const char * const *names,
		       size_t count)
{
	char list[NAMES_SIZE];
	const char *value;
	int ret;

	if (device_property_read_string(dev, property, &value))
		return dev_err_probe(dev, -EINVAL,
				     "%s is missing or no string; it takes one of %s\n",
				     property, memlcd_list(list, names, count));

	ret = match_string(names, count, value);
	if (ret < 0)
		return dev_err_probe(dev, ret, "%s is \"%s\"; it takes one of %s\n",
				     property, value, memlcd_list(list, names, count));
	return ret;
}

/* Leaves @value alone if the property is absent. Return: 0, or an error that has been logged. */
int memlcd_read_number(struct device *dev, const char *property, u32 *value, u32 least, u32 most)
{
	if (device_property_present(dev, property) &&
	    device_property_read_u32(dev, property, value))
		return dev_err_probe(dev, -EINVAL, "%s must be one cell\n", property);
	if (*value < least || *value > most)
		return dev_err_probe(dev, -EINVAL, "%s is %u; it takes %u to %u\n", property,
				     *value, least, most);
	return 0;
}

/* A picture with no COM under it is DC on the glass. */
static int memlcd_set_keep_picture(struct memlcd *lcd, bool keep)
{
	if (keep && !memlcd_vcom_outlives_host(lcd)) {
		dev_warn(&lcd->spi->dev,
			 "cannot keep the picture: COM goes on only with external or pwm VCOM, and not with the SoC's own PWM\n");
		return -EOPNOTSUPP;
	}

	if (keep)
		dev_info(&lcd->spi->dev,
			 "keeping the picture: the board must hold SCS low once the system is off\n");
	WRITE_ONCE(lcd->keep_picture, keep);
	return 0;
}

static const char *memlcd_colours_offered(const struct memlcd *lcd)
{
	unsigned int depth = lcd->part->family->depth;

	return depth == 1 ? "only 2" : depth == 3 ? "2 or 8" : "2, 8 or 64";
}

static int memlcd_set_colours(struct memlcd *lcd, u32 colours)
{
	if ((colours != 2 && colours != 8 && colours != 64) ||
	    colours > BIT(lcd->part->family->depth))
		return -EINVAL;

	mutex_lock(&lcd->lock);
	memlcd_convert_set_depth(&lcd->converter, __ffs(colours));
	mutex_unlock(&lcd->lock);
	return 0;
}

static int memlcd_read_colours(struct memlcd *lcd)
{
	u32 colours = BIT(lcd->part->family->depth);
	struct device *dev = &lcd->spi->dev;
	int ret;

	ret = memlcd_read_number(dev, COLOURS_PROPERTY, &colours, 0, U32_MAX);
	if (!ret && memlcd_set_colours(lcd, colours))
		return dev_err_probe(dev, -EINVAL, COLOURS_PROPERTY " is %u; the %s takes %s\n",
				     colours, lcd->part->name, memlcd_colours_offered(lcd));
	return ret;
}

int memlcd_settings_init(struct memlcd *lcd)
{
	struct device *dev = &lcd->spi->dev;

	/* Refused, this still leaves a panel that works. */
	memlcd_set_keep_picture(lcd, device_property_read_bool(dev, "bareglass,keep-picture"));

	return memlcd_convert_init(&lcd->converter, dev, lcd->part->width,
				   lcd->part->family->depth) ?: memlcd_read_colours(lcd);
}

static ssize_t memlcd_setting_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct memlcd *lcd = dev_get_drvdata(dev);

	return lcd_settings_show(&lcd->converter.settings, attr->attr.name, buf);
}

static ssize_t memlcd_setting_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct memlcd *lcd = dev_get_drvdata(dev);

	return lcd_settings_store(&lcd->converter.settings, dev, attr->attr.name, buf) ?:
	       lcd_kms_redraw(&lcd->kms) ?: count;
}

static struct device_attribute dev_attr_cutoff =
	__ATTR(cutoff, 0644, memlcd_setting_show, memlcd_setting_store);
static struct device_attribute dev_attr_dither =
	__ATTR(dither, 0644, memlcd_setting_show, memlcd_setting_store);
static struct device_attribute dev_attr_invert =
	__ATTR(invert, 0644, memlcd_setting_show, memlcd_setting_store);

static ssize_t colours_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct memlcd *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%lu\n", BIT(READ_ONCE(lcd->converter.wanted_depth)));
}

static ssize_t colours_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct memlcd *lcd = dev_get_drvdata(dev);
	u32 colours;

	if (kstrtou32(buf, 10, &colours) || memlcd_set_colours(lcd, colours)) {
		dev_warn_ratelimited(dev, "colours cannot be \"%*pE\"; the %s takes %s\n",
				     min_t(int, strcspn(buf, "\n"), 32), buf, lcd->part->name,
				     memlcd_colours_offered(lcd));
		return -EINVAL;
	}

	return lcd_kms_recolour(&lcd->kms) ?: count;
}
static DEVICE_ATTR_RW(colours);

static ssize_t keep_picture_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct memlcd *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(lcd->keep_picture));
}

static ssize_t keep_picture_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	bool keep;

	if (kstrtobool(buf, &keep)) {
		dev_warn_ratelimited(dev, "keep_picture cannot be \"%*pE\"; it takes one of 0, 1\n",
				     min_t(int, strcspn(buf, "\n"), 32), buf);
		return -EINVAL;
	}

	return memlcd_set_keep_picture(dev_get_drvdata(dev), keep) ?: count;
}
static DEVICE_ATTR_RW(keep_picture);

static struct attribute *memlcd_attrs[] = {
	&memlcd_attr_blink.attr,
	&dev_attr_colours.attr,
	&dev_attr_cutoff.attr,
	&dev_attr_dither.attr,
	&dev_attr_invert.attr,
	&dev_attr_keep_picture.attr,
	NULL
};

static umode_t memlcd_attr_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	return dev_get_drvdata(kobj_to_dev(kobj)) ? attr->mode : 0;
}

static const struct attribute_group memlcd_group = {
	.attrs = memlcd_attrs,
	.is_visible = memlcd_attr_is_visible,
};

const struct attribute_group *memlcd_groups[] = {
	&memlcd_group,
	NULL
};
