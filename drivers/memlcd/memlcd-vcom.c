// SPDX-License-Identifier: GPL-2.0
/*
 * COM inversion, which keeps DC off the liquid crystal: by M1, or by EXTCOMIN.
 *
 * A rise of EXTCOMIN only arms an inversion, which waits for the end of a message ("VCOM
 * Inversion" in the LS013B7DH03's note). So in every mode COM limits the length of a message.
 */

#include <linux/gpio/consumer.h>
#include <linux/math64.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/pwm.h>

#include "memlcd.h"

#define MODE_PROPERTY	"sharp,vcom-mode"
#define RATE_PROPERTY	"bareglass,vcom-inversion-hz"

/* Updates in step with EXTCOMIN can delay every other inversion. This keeps that under 1%. */
#define SLICES_PER_INTERVAL	128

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

/* Timers and messages make an inversion late, so stay clear of the longest interval. */
static s64 memlcd_timed_interval(const struct memlcd_part *part, s64 wanted)
{
	s64 longest = memlcd_longest_interval(part);

	return clamp(wanted, memlcd_shortest_interval(part), longest - (longest >> 5));
}

/* COM has just been inverted. If that was late, hold the new level as much longer. */
static void memlcd_beat_inverted(struct memlcd *lcd, struct memlcd_beat *beat)
{
	s64 interval = memlcd_timed_interval(lcd->part, lcd->vcom.interval_ns);
	ktime_t now = ktime_get();
	s64 late = ktime_to_ns(ktime_sub(now, beat->inverted_at)) - interval;

	beat->excess_ns = late - beat->excess_ns;
	beat->inverted_at = now;
	interval += clamp(beat->excess_ns, -(interval >> 2), interval >> 2);
	beat->due = ktime_add_ns(now, memlcd_timed_interval(lcd->part, interval));
}

/* Return: when to try again. Time with DISP low leaves no DC to make up for. */
static ktime_t memlcd_beat_retry(struct memlcd *lcd, struct memlcd_beat *beat)
{
	ktime_t retry = ktime_add_ns(ktime_get(), lcd->vcom.interval_ns >> 2);

	if (lcd->power.disp)
		beat->inverted_at = ktime_sub_ns(retry, lcd->vcom.interval_ns);
	return retry;
}

static void memlcd_beat_report(struct memlcd *lcd, struct memlcd_beat *beat, bool failed)
{
	beat->failed = failed;
	memlcd_power_com_failed(lcd, lcd->vcom.m1.failed || lcd->vcom.edges.failed);
}

/* A message of its own is short, so the time at which it ends is that of the inversion. */
static void memlcd_vcom_invert_if_due(struct memlcd *lcd)
{
	struct memlcd_vcom *vcom = &lcd->vcom;
	struct memlcd_beat *beat = &vcom->m1;
	int ret;

	if (!vcom->running || ktime_before(ktime_get(), beat->due))
		return;

	ret = memlcd_bus_command(lcd, memlcd_blink_command(lcd) | (vcom->level ^ MEMLCD_COM));
	if (ret) {
		beat->due = memlcd_beat_retry(lcd, beat);
	} else {
		vcom->level ^= MEMLCD_COM;
		memlcd_beat_inverted(lcd, beat);
	}
	memlcd_beat_report(lcd, beat, ret);
	hrtimer_start(&beat->timer, beat->due, HRTIMER_MODE_ABS);
}

static size_t memlcd_vcom_bytes_until_due(struct memlcd *lcd)
{
	s64 left = ktime_to_ns(ktime_sub(lcd->vcom.m1.due, ktime_get()));

	if (left <= 0)
		return 0;

	/* Up to a line more, so that the inversion is due by the end of the message. */
	return div_u64(left, lcd->bus.byte_ns) + MEMLCD_HEADER_BYTES + lcd->part->line_bytes;
}

/**
 * memlcd_vcom_make_way() - let COM have its turn between two updates
 * @lcd: the panel, locked
 *
 * Return: how many bytes can be sent before it needs another
 */
size_t memlcd_vcom_make_way(struct memlcd *lcd)
{
	struct memlcd_vcom *vcom = &lcd->vcom;
	size_t limit = SIZE_MAX;

	if (vcom->mode == MEMLCD_VCOM_SOFTWARE) {
		memlcd_vcom_invert_if_due(lcd);
		limit = memlcd_vcom_bytes_until_due(lcd);
		if (!vcom->gpio)
			return limit;
	}

	return min_t(size_t, limit,
		     div_u64(vcom->interval_ns, lcd->bus.byte_ns) / SLICES_PER_INTERVAL);
}

static void memlcd_vcom_software_work(struct work_struct *work)
{
	struct memlcd *lcd = container_of(work, struct memlcd, vcom.m1.work);

	mutex_lock(&lcd->lock);
	memlcd_vcom_invert_if_due(lcd);
	mutex_unlock(&lcd->lock);
}

/* Each rising edge inverts. Only a fault needs the lock, so updates hold no edge up. */
static void memlcd_vcom_gpio_work(struct work_struct *work)
{
	struct memlcd *lcd = container_of(work, struct memlcd, vcom.edges.work);
	struct memlcd_vcom *vcom = &lcd->vcom;
	struct memlcd_beat *beat = &vcom->edges;
	ktime_t next = beat->due;
	bool failed;

	if (!READ_ONCE(vcom->running))
		return;

	failed = memlcd_set_pin(lcd, vcom->gpio, "EXTCOMIN", !vcom->pin);
	if (failed) {
		next = memlcd_beat_retry(lcd, beat);
	} else if (vcom->pin) {
		vcom->pin = false;
	} else {
		vcom->pin = true;
		memlcd_beat_inverted(lcd, beat);
		next = ktime_add_ns(beat->inverted_at, vcom->interval_ns >> 1);
	}

	if (failed != beat->failed) {
		mutex_lock(&lcd->lock);
		memlcd_beat_report(lcd, beat, failed);
		mutex_unlock(&lcd->lock);
	}
	hrtimer_start(&beat->timer, next, HRTIMER_MODE_ABS);
}

static enum hrtimer_restart memlcd_beat_timer(struct hrtimer *timer)
{
	queue_work(system_highpri_wq, &container_of(timer, struct memlcd_beat, timer)->work);
	return HRTIMER_NORESTART;
}

static void memlcd_beat_init(struct memlcd_beat *beat, work_func_t func)
{
	hrtimer_setup(&beat->timer, memlcd_beat_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	INIT_WORK(&beat->work, func);
}

static void memlcd_beat_start(struct memlcd *lcd, struct memlcd_beat *beat)
{
	beat->excess_ns = 0;
	beat->inverted_at = ktime_get();
	beat->due = ktime_add_ns(beat->inverted_at,
				 memlcd_timed_interval(lcd->part, lcd->vcom.interval_ns));
	hrtimer_start(&beat->timer, beat->due, HRTIMER_MODE_ABS);
}

/* Work that is under way may start the timer once more, and the timer the work. */
static void memlcd_beat_stop(struct memlcd_beat *beat)
{
	cancel_work_sync(&beat->work);
	hrtimer_cancel(&beat->timer);
	cancel_work_sync(&beat->work);
}

static int memlcd_vcom_apply_pwm(struct memlcd *lcd, unsigned int percent, bool enabled)
{
	struct memlcd_vcom *vcom = &lcd->vcom;
	struct pwm_state state;

	pwm_init_state(vcom->pwm, &state);
	state.period = memlcd_timed_interval(lcd->part, vcom->interval_ns);
	state.enabled = enabled;
	pwm_set_relative_duty_cycle(&state, percent, 100);
	return pwm_apply_might_sleep(vcom->pwm, &state);
}

int memlcd_vcom_start(struct memlcd *lcd)
{
	struct memlcd_vcom *vcom = &lcd->vcom;

	if (vcom->mode == MEMLCD_VCOM_PWM)
		return memlcd_vcom_apply_pwm(lcd, 50, true);

	vcom->m1.failed = false;
	vcom->edges.failed = false;
	WRITE_ONCE(vcom->running, true);
	if (vcom->mode == MEMLCD_VCOM_SOFTWARE)
		memlcd_beat_start(lcd, &vcom->m1);
	if (vcom->gpio)
		memlcd_beat_start(lcd, &vcom->edges);
	return 0;
}

/* Return: 0 if EXTCOMIN, where it is ours, has been left low. */
int memlcd_vcom_stop(struct memlcd *lcd)
{
	struct memlcd_vcom *vcom = &lcd->vcom;

	WRITE_ONCE(vcom->running, false);
	memlcd_beat_stop(&vcom->m1);
	memlcd_beat_stop(&vcom->edges);

	/* So that many short spells of power do not all begin with the same level. */
	if (vcom->mode == MEMLCD_VCOM_SOFTWARE)
		vcom->level ^= MEMLCD_COM;

	/* The output of a disabled PWM is undefined; most keep their last level. */
	if (vcom->pwm && pwm_is_enabled(vcom->pwm))
		return memlcd_vcom_apply_pwm(lcd, 0, true) ?: memlcd_vcom_apply_pwm(lcd, 0, false);

	vcom->pin = false;
	return memlcd_set_pin(lcd, vcom->gpio, "EXTCOMIN", false);
}

/* A SoC's own PWM stops when the SoC is switched off or reset. A chip on a bus need not. */
bool memlcd_vcom_outlives_host(struct memlcd *lcd)
{
	struct device_node *node;
	bool on_bus = false;

	if (lcd->vcom.mode != MEMLCD_VCOM_PWM)
		return lcd->vcom.mode == MEMLCD_VCOM_EXTERNAL;

	node = of_parse_phandle(lcd->spi->dev.of_node, "pwms", 0);
	while ((node = of_get_next_parent(node)))
		on_bus |= of_node_name_prefix(node, "i2c") || of_node_name_prefix(node, "spi") ||
			  of_node_name_prefix(node, "spmi");
	return on_bus;
}

static int memlcd_vcom_read_rate(struct memlcd *lcd)
{
	const struct memlcd_com_rating *rating = &lcd->part->com;
	struct device *dev = &lcd->spi->dev;
	/* Unless told, expect the worst of a clock on the board. */
	u32 hz = lcd->vcom.mode == MEMLCD_VCOM_EXTERNAL ? rating->max_hz : rating->default_hz;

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

/*
 * A node with a pin on EXTCOMIN means it to be driven, whatever mode it names. With software
 * mode as well, COM moves however EXTMODE is tied, since the panel heeds just one of the two.
 */
static int memlcd_vcom_read_mode(struct memlcd *lcd, const char *pin)
{
	struct device *dev = &lcd->spi->dev;
	int mode = MEMLCD_VCOM_SOFTWARE;

	if (!pin || device_property_present(dev, MODE_PROPERTY))
		mode = memlcd_read_choice(dev, MODE_PROPERTY, memlcd_vcom_modes,
					  ARRAY_SIZE(memlcd_vcom_modes));
	if (mode < 0)
		return mode;

	if (mode == MEMLCD_VCOM_GPIO && !pin)
		return dev_err_probe(dev, -ENOENT,
				     "\"gpio\" VCOM needs bareglass,extcomin-gpios\n");
	if (mode == MEMLCD_VCOM_SOFTWARE && !pin && lcd->part->family->m1_unproven)
		dev_warn(dev, "\"software\" VCOM is not known to work on the %s; wire EXTCOMIN\n",
			 lcd->part->name);
	if (mode == MEMLCD_VCOM_PWM && pin)
		dev_warn(dev, "%s-gpios is ignored with \"pwm\" VCOM\n", pin);
	if (mode != MEMLCD_VCOM_PWM && device_property_present(dev, "pwms"))
		dev_warn(dev, "pwms is ignored with \"%s\" VCOM\n", memlcd_vcom_modes[mode]);

	lcd->vcom.mode = mode == MEMLCD_VCOM_EXTERNAL && pin ? MEMLCD_VCOM_GPIO : mode;
	return 0;
}

int memlcd_vcom_init(struct memlcd *lcd)
{
	const char *pin = memlcd_pin_name(lcd, "bareglass,extcomin", "vcom");
	struct memlcd_vcom *vcom = &lcd->vcom;
	struct device *dev = &lcd->spi->dev;
	int ret;

	ret = memlcd_vcom_read_mode(lcd, pin) ?: memlcd_vcom_read_rate(lcd);
	if (ret)
		return ret;

	memlcd_beat_init(&vcom->m1, memlcd_vcom_software_work);
	memlcd_beat_init(&vcom->edges, memlcd_vcom_gpio_work);

	if (vcom->mode == MEMLCD_VCOM_PWM)
		return memlcd_vcom_get_pwm(lcd);

	vcom->gpio = pin ? devm_gpiod_get(dev, pin, GPIOD_OUT_LOW) : NULL;
	if (IS_ERR(vcom->gpio))
		return dev_err_probe(dev, PTR_ERR(vcom->gpio), "cannot use %s-gpios\n", pin);
	return 0;
}
