// SPDX-License-Identifier: GPL-2.0
/*
 * The power sequence ("Power Supply Sequencing" in the LS013B7DH03's note).
 *
 * Up:   VDD, VDDA, clear, DISP high, 30 us, COM, 30 us.
 * Down: clear, DISP low, COM stops, 30 us, VDDA, VDD.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/panic_notifier.h>

#include "memlcd.h"

#define SETTLE_US	30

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

	/* DISP's fall may have ended a blink. */
	if (!failed) {
		memlcd_blink_disturb(lcd);
		memlcd_blink_settle(lcd);
	}
}

static int memlcd_clear(struct memlcd *lcd)
{
	unsigned int i;
	int ret;

	mutex_lock(&lcd->lock);
	ret = memlcd_bus_command(lcd, MEMLCD_CLEAR | lcd->vcom.level);
	for (i = 0; i < lcd->num_panes; i++) {
		memlcd_image_cleared(&lcd->panes[i].image);
		if (ret)
			memlcd_image_distrust(&lcd->panes[i].image);
	}
	/* Under the lock, since a message would cut the clear short. */
	if (lcd->part->family->first_clear_us)
		fsleep(lcd->part->family->first_clear_us);
	memlcd_blink_settle(lcd);
	mutex_unlock(&lcd->lock);
	return ret;
}

void memlcd_power_off(struct memlcd *lcd)
{
	struct memlcd_power *power = &lcd->power;

	if (power->abandoned || !(power->on || lcd->supplies.enabled))
		return;

	if (power->on)
		memlcd_clear(lcd);
	power->on = false;

	/* No input may be above VDD, so one that is stuck high keeps the supplies on. */
	power->disp_stuck = memlcd_light(lcd, false);
	if (memlcd_vcom_stop(lcd) || power->disp_stuck)
		return;

	fsleep(SETTLE_US);
	memlcd_supplies_off(&lcd->supplies);
}

/* Leaves the glass clear and ready for updates, or without power. */
int memlcd_power_on(struct memlcd *lcd)
{
	int ret;

	if (lcd->power.on)
		return 0;

	ret = memlcd_supplies_on(&lcd->supplies);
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

static bool memlcd_may_have_power(struct memlcd *lcd)
{
	return memlcd_supplies_are_up(&lcd->supplies) || memlcd_supplies_need_vdd(&lcd->supplies);
}

/* Switch off; but a panel that has both DISP and power whatever we do goes on needing COM. */
void memlcd_power_blank(struct memlcd *lcd)
{
	memlcd_power_off(lcd);
	if ((!lcd->power.disp || lcd->power.disp_stuck) && memlcd_may_have_power(lcd))
		memlcd_power_on(lcd);
}

/*
 * A panel that already has power holds noise, or someone else's picture: blank it in order.
 * One that has only VDDA gets VDD at once.
 */
void memlcd_power_take_over(struct memlcd *lcd)
{
	if (memlcd_may_have_power(lcd) && !memlcd_supplies_on(&lcd->supplies)) {
		lcd->power.on = true;
		fsleep(SETTLE_US);
	}
	memlcd_power_blank(lcd);
}

static void memlcd_power_release(void *data)
{
	struct memlcd *lcd = data;

	/* An unbound panel can be guarded against a VDDA that is up, but not one that may rise. */
	lcd->supplies.shared = false;
	memlcd_power_off(lcd);
}

/*
 * No COM can be trusted after a panic: even a clock on the board waits for SCS, which a message
 * may have left high. SPI and regulators sleep, so DISP is all that is left.
 */
static int memlcd_panic(struct notifier_block *block, unsigned long action, void *data)
{
	gpiod_set_value(container_of(block, struct memlcd_power, panic)->disp, 0);
	return NOTIFY_DONE;
}

static void memlcd_unwatch_panic(void *block)
{
	atomic_notifier_chain_unregister(&panic_notifier_list, block);
}

static int memlcd_watch_panic(struct memlcd *lcd)
{
	struct memlcd_power *power = &lcd->power;
	struct device *dev = &lcd->spi->dev;

	if (gpiod_cansleep(power->disp)) {
		dev_notice(dev, "DISP's GPIO controller sleeps, so a panic cannot lower it\n");
		return 0;
	}

	power->panic.priority = MEMLCD_PANIC_PRIORITY;
	power->panic.notifier_call = memlcd_panic;
	atomic_notifier_chain_register(&panic_notifier_list, &power->panic);
	return devm_add_action_or_reset(dev, memlcd_unwatch_panic, &power->panic);
}

static int memlcd_get_disp(struct memlcd *lcd, const char *name)
{
	struct gpio_desc *disp = devm_gpiod_get(&lcd->spi->dev, name, GPIOD_ASIS);
	bool lit;

	if (IS_ERR(disp))
		return PTR_ERR(disp);

	/* If it was left high, it is to fall only after the clear. */
	lit = gpiod_get_direction(disp) == 0 && gpiod_get_value_cansleep(disp) > 0;
	lcd->power.disp = disp;
	return gpiod_direction_output(disp, lit) ?: memlcd_watch_panic(lcd);
}

/* Call after memlcd_bus_init(), memlcd_vcom_init() and memlcd_flush_init(). */
int memlcd_power_init(struct memlcd *lcd)
{
	const struct memlcd_supply_pins pins = {
		.part = lcd->part->name,
		.names = { "power", "vdd", "vdda" },
		.max_mv = { 0, lcd->part->max_supply_mv, lcd->part->max_supply_mv },
	};
	const char *disp = memlcd_pin_name(lcd, "enable", "disp");
	struct device *dev = &lcd->spi->dev;
	int ret;

	ret = disp ? memlcd_get_disp(lcd, disp) : 0;
	if (ret)
		return dev_err_probe(dev, ret, "cannot use %s-gpios\n", disp);

	ret = memlcd_supplies_init(&lcd->supplies, dev, &pins) ?:
	      devm_add_action(dev, memlcd_power_release, lcd);
	if (ret)
		return ret;

	return memlcd_supplies_are_up(&lcd->supplies) ? 0 : memlcd_light(lcd, false);
}
