// SPDX-License-Identifier: GPL-2.0
/* The LS012B7DD06 as a platform device: probe, the pipeline's hooks, and sysfs. */

#include <linux/backlight.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>

#include "../kms/lcd-properties.h"
#include "memlcd-parallel.h"

#define SIZE_MM		30

static struct memlcd_parallel *to_memlcd_parallel(struct lcd_kms *kms)
{
	return container_of(kms, struct memlcd_parallel, kms);
}

static void memlcd_parallel_rewrite(struct work_struct *work)
{
	struct memlcd_parallel *lcd = container_of(work, struct memlcd_parallel, rewrite.work);

	queue_delayed_work(system_long_wq, &lcd->rewrite, MEMLCD_REFRESH_JIFFIES);
	mutex_lock(&lcd->lock);
	bitmap_fill(lcd->pending, MEMLCD_PARALLEL_SIZE);
	memlcd_parallel_send(lcd);
	mutex_unlock(&lcd->lock);
}

static int memlcd_parallel_enable(struct lcd_kms *kms)
{
	struct memlcd_parallel *lcd = to_memlcd_parallel(kms);
	int ret;

	ret = memlcd_parallel_power_on(lcd);
	if (!ret)
		queue_delayed_work(system_long_wq, &lcd->rewrite, MEMLCD_REFRESH_JIFFIES);
	return ret;
}

static void memlcd_parallel_update(struct lcd_kms *kms, const struct lcd_kms_frame *frame)
{
	struct memlcd_parallel *lcd = to_memlcd_parallel(kms);
	u8 line[sizeof(*lcd->image)];
	unsigned int y;

	memlcd_convert_begin(&lcd->converter, frame, 0);

	mutex_lock(&lcd->lock);
	for_each_set_bit(y, lcd->converter.lines, MEMLCD_PARALLEL_SIZE) {
		memlcd_convert_line(&lcd->converter, y, line);
		if (memcmp(lcd->image[y], line, sizeof(line)))
			__set_bit(y, lcd->pending);
		memcpy(lcd->image[y], line, sizeof(line));
	}
	memlcd_parallel_send(lcd);
	mutex_unlock(&lcd->lock);

	lcd_kms_frame_done(kms);
}

static int memlcd_parallel_show(struct lcd_kms *kms)
{
	return memlcd_light_backlight(kms, to_memlcd_parallel(kms)->backlight);
}

static void memlcd_parallel_disable(struct lcd_kms *kms)
{
	struct memlcd_parallel *lcd = to_memlcd_parallel(kms);

	backlight_disable(lcd->backlight);
	cancel_delayed_work_sync(&lcd->rewrite);
	memlcd_parallel_power_off(lcd);
}

static const struct lcd_kms_funcs memlcd_parallel_funcs = {
	.enable = memlcd_parallel_enable,
	.update = memlcd_parallel_update,
	.show = memlcd_parallel_show,
	.disable = memlcd_parallel_disable,
};

static const char * const memlcd_parallel_properties[] = {
	"bareglass,cutoff",
	"bareglass,dither",
	"bareglass,invert",
	"bareglass,vcom-inversion-hz",
	"bck-gpios",
	"bsp-gpios",
	"data-gpios",
	"gck-gpios",
	"gen-gpios",
	"gsp-gpios",
	"intb-gpios",
	"power-supply",
	"va-gpios",
	"vcom-gpios",
	"vdd1-supply",
	"vdd2-supply",
	NULL
};

static int memlcd_parallel_probe(struct platform_device *pdev)
{
	struct drm_display_mode mode = {
		DRM_SIMPLE_MODE(MEMLCD_PARALLEL_SIZE, MEMLCD_PARALLEL_SIZE, SIZE_MM, SIZE_MM)
	};
	struct lcd_kms_config config = {
		.funcs = &memlcd_parallel_funcs,
		.mode = &mode,
		.connector_type = DRM_MODE_CONNECTOR_DPI,
		.timed_vblank = true,
	};
	struct device *dev = &pdev->dev;
	struct memlcd_parallel *lcd;
	int ret;

	lcd_warn_unknown_properties(dev, memlcd_parallel_properties);

	lcd = devm_drm_dev_alloc(dev, &memlcd_drm_driver, struct memlcd_parallel, kms.drm);
	if (IS_ERR(lcd))
		return PTR_ERR(lcd);

	platform_set_drvdata(pdev, lcd);
	mutex_init(&lcd->lock);
	INIT_DELAYED_WORK(&lcd->rewrite, memlcd_parallel_rewrite);
	mode.clock = mode.htotal * mode.vtotal * USEC_PER_MSEC / MEMLCD_PARALLEL_FRAME_US;
	config.settings = &lcd->converter.settings;

	lcd->image = devm_kcalloc(dev, MEMLCD_PARALLEL_SIZE, sizeof(*lcd->image), GFP_KERNEL);
	if (!lcd->image)
		return -ENOMEM;

	ret = memlcd_convert_init(&lcd->converter, dev, MEMLCD_PARALLEL_SIZE, 6) ?:
	      memlcd_read_mounting(dev, &config, &lcd->backlight) ?:
	      memlcd_parallel_bus_init(lcd, dev) ?:
	      lcd_kms_init(&lcd->kms, &config) ?:
	      memlcd_parallel_power_init(lcd, dev);

	return ret ?: lcd_kms_register(&lcd->kms);
}

static struct lcd_kms *memlcd_parallel_kms(struct device *dev)
{
	struct memlcd_parallel *lcd = dev_get_drvdata(dev);

	return &lcd->kms;
}

static void memlcd_parallel_remove(struct platform_device *pdev)
{
	lcd_kms_unregister(memlcd_parallel_kms(&pdev->dev));
}

static void memlcd_parallel_shutdown(struct platform_device *pdev)
{
	lcd_kms_shutdown(memlcd_parallel_kms(&pdev->dev));
}

static int memlcd_parallel_suspend(struct device *dev)
{
	return lcd_kms_suspend(memlcd_parallel_kms(dev));
}

static int memlcd_parallel_resume(struct device *dev)
{
	return lcd_kms_resume(memlcd_parallel_kms(dev));
}

static DEFINE_SIMPLE_DEV_PM_OPS(memlcd_parallel_pm_ops, memlcd_parallel_suspend,
				memlcd_parallel_resume);

static ssize_t setting_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct memlcd_parallel *lcd = dev_get_drvdata(dev);

	return lcd_settings_show(&lcd->converter.settings, attr->attr.name, buf);
}

static ssize_t setting_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct memlcd_parallel *lcd = dev_get_drvdata(dev);

	return lcd_settings_store(&lcd->converter.settings, dev, attr->attr.name, buf) ?:
	       lcd_kms_redraw(&lcd->kms) ?: count;
}

static struct device_attribute dev_attr_cutoff = __ATTR(cutoff, 0644, setting_show, setting_store);
static struct device_attribute dev_attr_dither = __ATTR(dither, 0644, setting_show, setting_store);
static struct device_attribute dev_attr_invert = __ATTR(invert, 0644, setting_show, setting_store);

static struct attribute *memlcd_parallel_attrs[] = {
	&dev_attr_cutoff.attr,
	&dev_attr_dither.attr,
	&dev_attr_invert.attr,
	NULL
};
ATTRIBUTE_GROUPS(memlcd_parallel);

static const struct of_device_id memlcd_parallel_of_match[] = {
	{ .compatible = "sharp,ls012b7dd06" },
	{ }
};
MODULE_DEVICE_TABLE(of, memlcd_parallel_of_match);

struct platform_driver memlcd_parallel_driver = {
	.driver = {
		.name = "memlcd",
		.of_match_table = memlcd_parallel_of_match,
		.dev_groups = memlcd_parallel_groups,
		.pm = pm_sleep_ptr(&memlcd_parallel_pm_ops),
	},
	.probe = memlcd_parallel_probe,
	.lcd_platform_remove = memlcd_parallel_remove,
	.shutdown = memlcd_parallel_shutdown,
};
