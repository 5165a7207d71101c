// SPDX-License-Identifier: GPL-2.0
/*
 * The power sequence ("Power Supply Sequencing" in the LS013B7DH03's note).
 *
 * Up:   VDD, VDDA, clear, DISP high, 30 us, COM, 30 us.
 * Down: clear, DISP low, COM stops, 30 us, VDDA, VDD.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>

#include "memlcd.h"

#define SETTLE_US	30

/* "power" is the one supply that any panel's node may name. */
static const char * const memlcd_supply_names[MEMLCD_SUPPLIES] = { "power", "vdd", "vdda" };

static void memlcd_supplies_off(struct memlcd *lcd, unsigned int count)
{
	int ret;

	while (count--) {
		ret = regulator_disable(lcd->power.supplies[count]);
		if (ret)
			dev_err(&lcd->spi->dev, "cannot switch a supply off: %pe\n", ERR_PTR(ret));
	}
}

static int memlcd_supplies_on(struct memlcd *lcd)
{
	unsigned int i;
	int ret;

	for (i = 0; i < lcd->power.num_supplies; i++) {
		ret = regulator_enable(lcd->power.supplies[i]);
		if (ret) {
			dev_err(&lcd->spi->dev, "cannot switch a supply on: %pe\n", ERR_PTR(ret));
			memlcd_supplies_off(lcd, i);
			return ret;
		}
	}
	return 0;
}

/* Whether the panel has power that we did not ask for. */
static bool memlcd_is_powered(struct memlcd *lcd)
{
	unsigned int i;

	for (i = 0; i < lcd->power.num_supplies; i++)
		if (regulator_is_enabled(lcd->power.supplies[i]) <= 0)
			return false;
	return true;
}

static void memlcd_drive_disp(struct memlcd *lcd)
{
	lockdep_assert_held(&lcd->lock);

	gpiod_set_value_cansleep(lcd->power.disp, lcd->power.lit && !lcd->power.com_failed);
}

static void memlcd_light(struct memlcd *lcd, bool lit)
{
	mutex_lock(&lcd->lock);
	lcd->power.lit = lit;
	lcd->power.com_failed = false;
	memlcd_drive_disp(lcd);
	mutex_unlock(&lcd->lock);
}

/* With COM at a standstill, DISP is all that can take the DC off the glass. */
void memlcd_power_com_failed(struct memlcd *lcd, bool failed)
{
	if (lcd->power.com_failed == failed)
		return;

	lcd->power.com_failed = failed;
	memlcd_drive_disp(lcd);
	fsleep(SETTLE_US);
}

static int memlcd_clear(struct memlcd *lcd)
{
	int ret;

	mutex_lock(&lcd->lock);
	ret = memlcd_bus_command(lcd, MEMLCD_CLEAR | lcd->vcom.level);
	memlcd_image_cleared(&lcd->image);
	if (ret)
		memlcd_image_distrust(&lcd->image);
	/* Under the lock, since a message would cut the clear short. */
	if (lcd->part->family->first_clear_us)
		fsleep(lcd->part->family->first_clear_us);
	mutex_unlock(&lcd->lock);
	return ret;
}

void memlcd_power_off(struct memlcd *lcd)
{
	if (!lcd->power.on || lcd->power.abandoned)
		return;

	memlcd_clear(lcd);
	memlcd_light(lcd, false);
	memlcd_vcom_stop(lcd);
	fsleep(SETTLE_US);
	memlcd_supplies_off(lcd, lcd->power.num_supplies);
	lcd->power.on = false;
}

/* Leaves the glass clear and ready for updates, or without power. */
int memlcd_power_on(struct memlcd *lcd)
{
	int ret;

	if (lcd->power.on)
		return 0;

	ret = memlcd_supplies_on(lcd);
	if (ret)
		return ret;
	lcd->power.on = true;

	/* Where DISP is tied high, it has just risen with VDD. */
	fsleep(SETTLE_US);
	ret = memlcd_clear(lcd);
	if (ret)
		goto off;

	memlcd_light(lcd, true);
	fsleep(SETTLE_US);
	ret = memlcd_vcom_start(lcd);
	if (ret) {
		dev_err(&lcd->spi->dev, "cannot start VCOM: %pe\n", ERR_PTR(ret));
		goto off;
	}
	fsleep(SETTLE_US);
	return 0;

off:
	memlcd_power_off(lcd);
	return ret;
}

/* Switch off; but a panel that has both DISP and power whatever we do goes on needing COM. */
void memlcd_power_blank(struct memlcd *lcd)
{
	memlcd_power_off(lcd);
	if (!lcd->power.disp && memlcd_is_powered(lcd))
		memlcd_power_on(lcd);
}

/* A panel that already has power holds noise, or someone else's picture: blank it in order. */
void memlcd_power_take_over(struct memlcd *lcd)
{
	if (memlcd_is_powered(lcd) && !memlcd_supplies_on(lcd))
		lcd->power.on = true;
	memlcd_power_blank(lcd);
}

static void memlcd_power_release(void *data)
{
	struct memlcd *lcd = data;

	/*
	 * A regulator stays on only while it has a consumer, so a picture that is
	 * kept also keeps ours, and the device that they name.
	 */
	if (lcd->power.abandoned && lcd->power.num_supplies) {
		get_device(&lcd->spi->dev);
		return;
	}

	memlcd_power_off(lcd);
	while (lcd->power.num_supplies)
		regulator_put(lcd->power.supplies[--lcd->power.num_supplies]);
}

static int memlcd_get_disp(struct memlcd *lcd)
{
	struct gpio_desc *disp = devm_gpiod_get_optional(&lcd->spi->dev, "enable", GPIOD_ASIS);
	bool lit;

	if (IS_ERR_OR_NULL(disp))
		return PTR_ERR_OR_ZERO(disp);

	/* If it was left high, it is to fall only after the clear. */
	lit = gpiod_get_direction(disp) == 0 && gpiod_get_value_cansleep(disp) > 0;
	lcd->power.disp = disp;
	return gpiod_direction_output(disp, lit);
}

/* Call after memlcd_bus_init(), memlcd_vcom_init() and memlcd_flush_init(). */
int memlcd_power_init(struct memlcd *lcd)
{
	struct memlcd_power *power = &lcd->power;
	struct device *dev = &lcd->spi->dev;
	unsigned int i;
	int ret;

	ret = memlcd_get_disp(lcd);
	if (ret)
		return dev_err_probe(dev, ret, "cannot use enable-gpios\n");

	ret = devm_add_action(dev, memlcd_power_release, lcd);
	if (ret)
		return ret;

	for (i = 0; i < MEMLCD_SUPPLIES; i++) {
		struct regulator *supply = regulator_get_optional(dev, memlcd_supply_names[i]);

		ret = PTR_ERR_OR_ZERO(supply);
		if (ret && ret != -ENODEV)
			return dev_err_probe(dev, ret, "cannot get %s-supply\n",
					     memlcd_supply_names[i]);
		if (!ret)
			power->supplies[power->num_supplies++] = supply;
	}

	if (!memlcd_is_powered(lcd))
		memlcd_light(lcd, false);
	return 0;
}
