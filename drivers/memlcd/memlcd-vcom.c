// SPDX-License-Identifier: GPL-2.0
/* COM inversion, which keeps DC off the liquid crystal: by M1, or by EXTCOMIN. */

#include <linux/gpio/consumer.h>
#include <linux/math64.h>
#include <linux/property.h>
#include <linux/pwm.h>

#include "memlcd.h"

#define RATE_PROPERTY	"bareglass,vcom-inversion-hz"

static const char * const memlcd_vcom_modes[] = {
	[MEMLCD_VCOM_SOFTWARE] = "software",
	[MEMLCD_VCOM_EXTERNAL] = "external",
	[MEMLCD_VCOM_PWM] = "pwm",
	[MEMLCD_VCOM_GPIO] = "gpio",
};

static s64 memlcd_shortest_interval(const struct memlcd_part *part)
{
	return DIV_ROUND_UP(NSEC_PER_SEC, part->com.max_hz);
}

static s64 memlcd_longest_interval(const struct memlcd_part *part)
{
	return NSEC_PER_SEC / part->com.min_hz;
}

/* A timer is never early but often late, so stay clear of the longest interval. */
static s64 memlcd_timed_interval(const struct memlcd_part *part, s64 wanted)
{
	s64 longest = memlcd_longest_interval(part);

	return clamp(wanted, memlcd_shortest_interval(part), longest - (longest >> 5));
}

/* COM has just been inverted. If that was late, hold the new level as much longer. */
static void memlcd_vcom_inverted(struct memlcd *lcd)
{
	struct memlcd_vcom *vcom = &lcd->vcom;
	s64 interval = memlcd_timed_interval(lcd->part, vcom->interval_ns);
	ktime_t now = ktime_get();
	s64 late = ktime_to_ns(ktime_sub(now, vcom->inverted_at)) - interval;

	vcom->excess_ns = late - vcom->excess_ns;
	vcom->inverted_at = now;
	interval += clamp(vcom->excess_ns, -(interval >> 2), interval >> 2);
	vcom->due = ktime_add_ns(now, memlcd_timed_interval(lcd->part, interval));
}

/* Return: when to try again. Time with DISP low leaves no DC to make up for. */
static ktime_t memlcd_vcom_failed(struct memlcd *lcd)
{
	struct memlcd_vcom *vcom = &lcd->vcom;
	ktime_t retry = ktime_add_ns(ktime_get(), vcom->interval_ns >> 2);

	if (lcd->power.disp)
		vcom->inverted_at = ktime_sub_ns(retry, vcom->interval_ns);
	return retry;
}

/* A message of its own is short, so the time at which it ends is that of the inversion. */
static void memlcd_vcom_invert_if_due(struct memlcd *lcd)
{
	struct memlcd_vcom *vcom = &lcd->vcom;
	int ret;

	if (!vcom->running || ktime_before(ktime_get(), vcom->due))
		return;

	ret = memlcd_bus_command(lcd, MEMLCD_HOLD | (vcom->level ^ MEMLCD_COM));
	if (ret) {
		vcom->due = memlcd_vcom_failed(lcd);
	} else {
		vcom->level ^= MEMLCD_COM;
		memlcd_vcom_inverted(lcd);
	}
	memlcd_power_com_failed(lcd, ret);
	hrtimer_start(&vcom->timer, vcom->due, HRTIMER_MODE_ABS);
}

/**
 * memlcd_vcom_make_way() - let software VCOM have its turn between two updates
 * @lcd: the panel, locked
 *
 * Return: how many bytes can be sent before the next inversion is due
 */
size_t memlcd_vcom_make_way(struct memlcd *lcd)
{
	s64 left;

	if (lcd->vcom.mode != MEMLCD_VCOM_SOFTWARE)
		return SIZE_MAX;

	memlcd_vcom_invert_if_due(lcd);
	left = ktime_to_ns(ktime_sub(lcd->vcom.due, ktime_get()));
	if (left <= 0)
		return 0;

	/* Up to a line more, so that the inversion is due by the end of the message. */
	return div_u64(left, lcd->bus.byte_ns) + MEMLCD_HEADER_BYTES + lcd->part->line_bytes;
}

static void memlcd_vcom_software_work(struct work_struct *work)
{
	struct memlcd *lcd = container_of(work, struct memlcd, vcom.work);

	mutex_lock(&lcd->lock);
	memlcd_vcom_invert_if_due(lcd);
	mutex_unlock(&lcd->lock);
}

/* Each rising edge inverts. Only a fault needs the lock, so updates hold no edge up. */
static void memlcd_vcom_gpio_work(struct work_struct *work)
{
	struct memlcd *lcd = container_of(work, struct memlcd, vcom.work);
	struct memlcd_vcom *vcom = &lcd->vcom;
	ktime_t next = vcom->due;
	bool failed;

	if (!READ_ONCE(vcom->running))
		return;

	failed = memlcd_set_pin(lcd, vcom->gpio, "EXTCOMIN", !vcom->pin);
	if (failed) {
		next = memlcd_vcom_failed(lcd);
	} else if (vcom->pin) {
		vcom->pin = false;
	} else {
		vcom->pin = true;
		memlcd_vcom_inverted(lcd);
		next = ktime_add_ns(vcom->inverted_at, vcom->interval_ns >> 1);
	}

	if (failed != READ_ONCE(lcd->power.com_failed)) {
		mutex_lock(&lcd->lock);
		memlcd_power_com_failed(lcd, failed);
		mutex_unlock(&lcd->lock);
	}
	hrtimer_start(&vcom->timer, next, HRTIMER_MODE_ABS);
}

static enum hrtimer_restart memlcd_vcom_timer(struct hrtimer *timer)
{
	queue_work(system_highpri_wq, &container_of(timer, struct memlcd_vcom, timer)->work);
	return HRTIMER_NORESTART;
}

static int memlcd_vcom_apply_pwm(struct memlcd_vcom *vcom, unsigned int percent, bool enabled)
{
	struct pwm_state state;

	pwm_init_state(vcom->pwm, &state);
	state.period = vcom->interval_ns;
	state.enabled = enabled;
	pwm_set_relative_duty_cycle(&state, percent, 100);
	return pwm_apply_might_sleep(vcom->pwm, &state);
}

int memlcd_vcom_start(struct memlcd *lcd)
{
	struct memlcd_vcom *vcom = &lcd->vcom;

	if (vcom->mode == MEMLCD_VCOM_EXTERNAL)
		return 0;
	if (vcom->mode == MEMLCD_VCOM_PWM)
		return memlcd_vcom_apply_pwm(vcom, 50, true);

	vcom->excess_ns = 0;
	vcom->inverted_at = ktime_get();
	vcom->due = ktime_add_ns(vcom->inverted_at,
				 memlcd_timed_interval(lcd->part, vcom->interval_ns));
	WRITE_ONCE(vcom->running, true);
	hrtimer_start(&vcom->timer, vcom->due, HRTIMER_MODE_ABS);
	return 0;
}

/* Return: 0 if EXTCOMIN, where it is ours, has been left low. */
int memlcd_vcom_stop(struct memlcd *lcd)
{
	struct memlcd_vcom *vcom = &lcd->vcom;

	/* Work that is under way may start the timer once more, and the timer the work. */
	WRITE_ONCE(vcom->running, false);
	cancel_work_sync(&vcom->work);
	hrtimer_cancel(&vcom->timer);
	cancel_work_sync(&vcom->work);

	/* So that many short spells of power do not all begin with the same level. */
	if (vcom->mode == MEMLCD_VCOM_SOFTWARE)
		vcom->level ^= MEMLCD_COM;

	/* The output of a disabled PWM is undefined; most keep their last level. */
	if (vcom->pwm && pwm_is_enabled(vcom->pwm))
		return memlcd_vcom_apply_pwm(vcom, 0, true) ?:
		       memlcd_vcom_apply_pwm(vcom, 0, false);

	vcom->pin = false;
	return memlcd_set_pin(lcd, vcom->gpio, "EXTCOMIN", false);
}

static int memlcd_vcom_read_rate(struct memlcd *lcd)
{
	const struct memlcd_com_rating *rating = &lcd->part->com;
	struct device *dev = &lcd->spi->dev;
	u32 hz = rating->default_hz;

	if (device_property_present(dev, RATE_PROPERTY) &&
	    device_property_read_u32(dev, RATE_PROPERTY, &hz))
		return dev_err_probe(dev, -EINVAL, RATE_PROPERTY " must be one cell\n");
	if (hz < rating->min_hz || hz > rating->max_hz)
		return dev_err_probe(dev, -EINVAL,
				     RATE_PROPERTY " is %u; the %s takes %u to %u\n",
				     hz, lcd->part->name, rating->min_hz, rating->max_hz);

	/* Rounded so that neither end of the rating is crossed. */
	lcd->vcom.interval_ns = max_t(s64, NSEC_PER_SEC / hz, memlcd_shortest_interval(lcd->part));
	return 0;
}

static int memlcd_vcom_get_pwm(struct memlcd *lcd)
{
	const struct memlcd_part *part = lcd->part;
	struct memlcd_vcom *vcom = &lcd->vcom;
	struct device *dev = &lcd->spi->dev;
	struct pwm_args args;

	vcom->pwm = devm_pwm_get(dev, NULL);
	if (IS_ERR(vcom->pwm))
		return dev_err_probe(dev, PTR_ERR(vcom->pwm), "\"pwm\" VCOM needs pwms\n");

	pwm_get_args(vcom->pwm, &args);
	if (!args.period || device_property_present(dev, RATE_PROPERTY))
		return 0;

	/* 60 Hz is written as 16666666 ns as often as 16666667. */
	if (args.period + 1 < memlcd_shortest_interval(part) ||
	    args.period > memlcd_longest_interval(part) + 1)
		dev_warn(dev, "a PWM period of %llu ns is outside the %s's %u to %u Hz; using %u Hz\n",
			 args.period, part->name, part->com.min_hz, part->com.max_hz,
			 part->com.default_hz);
	else
		vcom->interval_ns = clamp_t(s64, args.period, memlcd_shortest_interval(part),
					    memlcd_longest_interval(part));
	return 0;
}

int memlcd_vcom_init(struct memlcd *lcd)
{
	struct memlcd_vcom *vcom = &lcd->vcom;
	struct device *dev = &lcd->spi->dev;
	int ret;

	ret = memlcd_read_choice(dev, "sharp,vcom-mode", memlcd_vcom_modes,
				 ARRAY_SIZE(memlcd_vcom_modes));
	if (ret < 0)
		return ret;
	vcom->mode = ret;

	ret = memlcd_vcom_read_rate(lcd);
	if (ret)
		return ret;

	hrtimer_setup(&vcom->timer, memlcd_vcom_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	INIT_WORK(&vcom->work, vcom->mode == MEMLCD_VCOM_GPIO ? memlcd_vcom_gpio_work :
								memlcd_vcom_software_work);

	if (vcom->mode == MEMLCD_VCOM_PWM)
		return memlcd_vcom_get_pwm(lcd);

	if (vcom->mode == MEMLCD_VCOM_GPIO) {
		vcom->gpio = devm_gpiod_get(dev, "bareglass,extcomin", GPIOD_OUT_LOW);
		if (IS_ERR(vcom->gpio))
			return dev_err_probe(dev, PTR_ERR(vcom->gpio),
					     "\"gpio\" VCOM needs bareglass,extcomin-gpios\n");
	}
	return 0;
}
