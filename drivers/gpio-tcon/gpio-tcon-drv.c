// SPDX-License-Identifier: GPL-2.0

/**
 * DOC: overview
 *
 * gpio-tcon is an LCD timing controller made of GPIO lines and CPU time. It knows no chip: the
 * panel turns a stored frame into bus words, as glass-scan.h describes, and this driver plays
 * them for as long as the display is on.
 *
 * This file binds a board. gpio-tcon-kms.c is the card, which stores frames and calls the panel.
 * gpio-tcon-player.c keeps the scan going and guards the glass, on the timers of
 * gpio-tcon-timer.c. gpio-tcon-step.c says which words are next, and gpio-tcon-bus.c puts them on
 * the lines. gpio-tcon-rate.c finds the rate that a board can reach, gpio-tcon-pace.c gives each
 * line its time, gpio-tcon-charge.c says when a flip has to wait, and gpio-tcon-greys.c when a
 * grey cycle has to.
 */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>

#include "../kms/lcd-properties.h"
#include "gpio-tcon.h"

/* After 1, 2, 4 ... seconds; each lasts long enough for a governor to raise the clock. */
#define TCON_RETRIES		8
#define TCON_RETRY_MS		250

static const char * const gpio_tcon_properties[] = {
	"bareglass,max-clock-hz",
	"bareglass,max-cpu-percent",
	"bareglass,min-refresh-hz",
	"bus-gpios",
	"halt-gpios",
	"invert-gpios",
	"latch-gpios",
	"polarity-gpios",
	"row-clock-gpios",
	"row-enable-gpios",
	"row-start-gpios",
	"start-gpios",
	NULL
};

static int gpio_tcon_rehearse(struct gpio_tcon *tcon)
{
	struct tcon_player *player = &tcon->player;

	return tcon_rate_rehearse(&player->pace, &player->bus, player->words, tcon->frames[1]);
}

static void gpio_tcon_retry_later(struct gpio_tcon *tcon)
{
	queue_delayed_work(system_freezable_wq, &tcon->retry_work, HZ << tcon->retries++);
}

static void gpio_tcon_retry_work(struct work_struct *work)
{
	struct gpio_tcon *tcon = container_of(work, struct gpio_tcon, retry_work.work);
	ktime_t end = ktime_add_ms(ktime_get(), TCON_RETRY_MS);
	struct device *dev = tcon->kms.drm.dev;
	int ret;

	do
		ret = gpio_tcon_rehearse(tcon);
	while (ret == -ERANGE && ktime_before(ktime_get(), end));

	if (ret && tcon->retries < TCON_RETRIES) {
		gpio_tcon_retry_later(tcon);
		return;
	}

	tcon_rate_log(&tcon->player.pace, dev);
	ret = ret ?: gpio_tcon_add_card(tcon);
	if (ret)
		dev_err(dev, "there will be no display: %pe\n", ERR_PTR(ret));
}

static int gpio_tcon_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct glass_scan *scan;
	struct gpio_tcon *tcon;
	int ret;

	lcd_warn_unknown_properties(dev, gpio_tcon_properties);

	tcon = devm_drm_dev_alloc(dev, &gpio_tcon_drm_driver, struct gpio_tcon, kms.drm);
	if (IS_ERR(tcon))
		return PTR_ERR(tcon);
	platform_set_drvdata(pdev, tcon);
	INIT_DELAYED_WORK(&tcon->retry_work, gpio_tcon_retry_work);

	scan = devm_glass_panel_get(dev, 0, &tcon->panel);
	if (IS_ERR(scan))
		return PTR_ERR(scan);

	ret = gpio_tcon_init_scan(tcon, scan);
	if (ret)
		return ret;

	ret = gpio_tcon_rehearse(tcon);
	if (!ret || ret == -ERANGE)
		tcon_rate_log(&tcon->player.pace, dev);
	if (ret != -ERANGE || !tcon_rate_is_in_reach(&tcon->player.pace))
		return ret ?: gpio_tcon_add_card(tcon);

	/* We often probe before cpufreq does, or under a governor that is about to be replaced. */
	dev_warn(dev, "the glass stays off unless the CPU speeds up\n");
	gpio_tcon_retry_later(tcon);
	return 0;
}

static void gpio_tcon_remove(struct platform_device *pdev)
{
	struct gpio_tcon *tcon = platform_get_drvdata(pdev);

	cancel_delayed_work_sync(&tcon->retry_work);
	if (tcon->registered)
		lcd_kms_unregister(&tcon->kms);
}

static void gpio_tcon_shutdown(struct platform_device *pdev)
{
	struct gpio_tcon *tcon = platform_get_drvdata(pdev);

	cancel_delayed_work_sync(&tcon->retry_work);
	if (tcon->registered)
		lcd_kms_shutdown(&tcon->kms);
}

static int gpio_tcon_suspend(struct device *dev)
{
	struct gpio_tcon *tcon = dev_get_drvdata(dev);

	return tcon->registered ? lcd_kms_suspend(&tcon->kms) : 0;
}

static int gpio_tcon_resume(struct device *dev)
{
	struct gpio_tcon *tcon = dev_get_drvdata(dev);

	return tcon->registered ? lcd_kms_resume(&tcon->kms) : 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(gpio_tcon_pm_ops, gpio_tcon_suspend, gpio_tcon_resume);

static const struct of_device_id gpio_tcon_of_match[] = {
	{ .compatible = "bareglass,gpio-tcon" },
	{ }
};
MODULE_DEVICE_TABLE(of, gpio_tcon_of_match);

static struct platform_driver gpio_tcon_driver = {
	.driver = {
		.name = "gpio-tcon",
		.of_match_table = gpio_tcon_of_match,
		.pm = pm_sleep_ptr(&gpio_tcon_pm_ops),
	},
	.probe = gpio_tcon_probe,
	.lcd_platform_remove = gpio_tcon_remove,
	.shutdown = gpio_tcon_shutdown,
};
module_platform_driver(gpio_tcon_driver);

MODULE_DESCRIPTION("LCD timing controller on GPIO lines");
MODULE_LICENSE("GPL");
