// SPDX-License-Identifier: GPL-2.0
/*
 * The commands by which JDI's and AUO's parts go black, white or negative in two bytes, and keep
 * their picture.
 *
 * A plain hold ends that, so software VCOM sends the command in its place. An update may end it
 * too. So the command follows each one, and lines that could not be seen stay pending.
 */

#include <linux/string.h>
#include <linux/sysfs.h>

#include "memlcd.h"

static const char * const memlcd_blink_names[] = {
	[MEMLCD_BLINK_OFF] = "off",
	[MEMLCD_BLINK_BLACK] = "black",
	[MEMLCD_BLINK_WHITE] = "white",
	[MEMLCD_BLINK_INVERT] = "invert",
};

static const u8 memlcd_blink_commands[] = {
	[MEMLCD_BLINK_OFF] = MEMLCD_HOLD,
	[MEMLCD_BLINK_BLACK] = MEMLCD_BLINK,
	[MEMLCD_BLINK_WHITE] = MEMLCD_BLINK | MEMLCD_TO_WHITE,
	[MEMLCD_BLINK_INVERT] = MEMLCD_BLINK | MEMLCD_TO_NEGATIVE,
};

/* The mode bits of a message that leaves the glass as it should be. */
u8 memlcd_blink_command(struct memlcd *lcd)
{
	return lcd->blink.allowed ? memlcd_blink_commands[lcd->blink.mode] : MEMLCD_HOLD;
}

bool memlcd_blink_hides(struct memlcd *lcd)
{
	return (memlcd_blink_command(lcd) & (MEMLCD_BLINK | MEMLCD_TO_NEGATIVE)) == MEMLCD_BLINK;
}

/* If there is blinking to begin, keep up or end, the next memlcd_blink_settle() sends it. */
void memlcd_blink_disturb(struct memlcd *lcd)
{
	lcd->blink.stale |= lcd->blink.mode != MEMLCD_BLINK_OFF;
}

int memlcd_blink_settle(struct memlcd *lcd)
{
	int ret;

	if (!lcd->blink.stale)
		return 0;

	ret = memlcd_bus_command(lcd, memlcd_blink_command(lcd) | lcd->vcom.level);
	lcd->blink.stale = ret;
	return ret;
}

/* The next flush or clear tells the glass. */
void memlcd_blink_allow(struct memlcd *lcd, bool allowed)
{
	mutex_lock(&lcd->blink.switching);
	mutex_lock(&lcd->lock);
	lcd->blink.allowed = allowed;
	memlcd_blink_disturb(lcd);
	mutex_unlock(&lcd->lock);
	mutex_unlock(&lcd->blink.switching);
}

static ssize_t blink_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct memlcd *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", memlcd_blink_names[READ_ONCE(lcd->blink.mode)]);
}

static ssize_t blink_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	int mode = sysfs_match_string(memlcd_blink_names, buf), ret = 0;
	struct memlcd *lcd = dev_get_drvdata(dev);
	bool blinks = lcd->part->family->blinks;

	if (mode < 0 || (mode != MEMLCD_BLINK_OFF && !blinks)) {
		dev_warn_ratelimited(dev, "blink cannot be \"%*pE\"; the %s takes %s\n",
				     min_t(int, strcspn(buf, "\n"), 32), buf, lcd->part->name,
				     blinks ? "one of off, black, white, invert" : "only off");
		return mode < 0 ? mode : -EOPNOTSUPP;
	}

	mutex_lock(&lcd->blink.switching);
	mutex_lock(&lcd->lock);
	lcd->blink.stale |= lcd->blink.allowed && mode != lcd->blink.mode;
	WRITE_ONCE(lcd->blink.mode, mode);
	if (lcd->blink.allowed) {
		memlcd_flush(lcd);
		ret = lcd->blink.stale ? -EIO : 0;
	}
	mutex_unlock(&lcd->lock);
	mutex_unlock(&lcd->blink.switching);
	return ret ?: count;
}

struct device_attribute memlcd_attr_blink = __ATTR_RW(blink);
