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

/* A supply that will not go off needs those before it to stay on. */
static void memlcd_supplies_off(struct memlcd *lcd)
{
	struct memlcd_power *power = &lcd->power;
	int ret;

	for (; power->num_enabled; power->num_enabled--) {
		ret = regulator_disable(power->supplies[power->num_enabled - 1]);
		if (ret) {
			dev_err(&lcd->spi->dev, "cannot switch a supply off: %pe\n", ERR_PTR(ret));
			return;
		}
	}
}

static int memlcd_supplies_on(struct memlcd *lcd)
{
	struct memlcd_power *power = &lcd->power;
	int ret;

	for (; power->num_enabled < power->num_supplies; power->num_enabled++) {
		ret = regulator_enable(power->supplies[power->num_enabled]);
		if (ret) {
			dev_err(&lcd->spi->dev, "cannot switch a supply on: %pe\n", ERR_PTR(ret));
			memlcd_supplies_off(lcd);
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

/* A pin behind an expander can fail as a bus does. */
int memlcd_set_pin(struct memlcd *lcd, struct gpio_desc *gpio, const char *name, bool level)
{
	int attempt, ret;

	for (attempt = 0; attempt < MEMLCD_ATTEMPTS; attempt++) {
		ret = gpiod_set_value_cansleep(gpio, level);
		if (!ret)
			return 0;
	}
	dev_err_ratelimited(&lcd->spi->dev, "cannot set %s to %d: %pe\n", name, level,
			    ERR_PTR(ret));
	return ret;
}

static int memlcd_drive_disp(struct memlcd *lcd)
{
	struct memlcd_power *power = &lcd->power;

	lockdep_assert_held(&lcd->lock);

	return memlcd_set_pin(lcd, power->disp, "DISP", power->lit && !power->com_failed);
}

static int memlcd_light(struct memlcd *lcd, bool lit)
{
	int ret;

	mutex_lock(&lcd->lock);
	lcd->power.lit = lit;
	lcd->power.com_failed = false;
	ret = memlcd_drive_disp(lcd);
	mutex_unlock(&lcd->lock);
	return ret;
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
	struct memlcd_power *power = &lcd->power;

	if (power->abandoned || !(power->on || power->num_enabled))
		return;

	if (power->on)
		memlcd_clear(lcd);
	power->on = false;

	/* No input may be above VDD, so one that is stuck high keeps the supplies on. */
	power->disp_stuck = memlcd_light(lcd, false);
	if (memlcd_vcom_stop(lcd) || power->disp_stuck)
		return;

	fsleep(SETTLE_US);
	memlcd_supplies_off(lcd);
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
	ret = memlcd_clear(lcd) ?: memlcd_light(lcd, true);
	if (ret)
		goto off;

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
	if ((!lcd->power.disp || lcd->power.disp_stuck) && memlcd_is_powered(lcd))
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

	memlcd_power_off(lcd);

	/*
	 * A regulator stays on only while it has a consumer. So supplies that must
	 * outlast us keep ours, and the device that those name.
	 */
	if (lcd->power.num_enabled) {
		get_device(&lcd->spi->dev);
		return;
	}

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

	return memlcd_is_powered(lcd) ? 0 : memlcd_light(lcd, false);
}
