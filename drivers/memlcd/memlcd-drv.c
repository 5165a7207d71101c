// SPDX-License-Identifier: GPL-2.0

/**
 * DOC: overview
 *
 * memlcd drives Sharp, JDI and AUO Memory LCDs on SPI. The glass stores its picture, so the
 * driver sends only the lines that change, and keeps COM alternating in between.
 *
 * A commit comes from lcd-kms to memlcd-kms.c. memlcd-convert.c dithers the damaged rows,
 * memlcd-wire.c packs those that changed into a message, memlcd-flush.c paces it, and
 * memlcd-bus.c sends it.
 * memlcd-power.c and memlcd-vcom.c keep the glass safe meanwhile, through memlcd-supplies.c and
 * memlcd-pins.c. memlcd-parts.c is all that differs from one part to the next.
 * memlcd-pair.c joins two panels into one display, and memlcd-blink.c hides the picture.
 *
 * The LS012B7DD06 has a parallel port instead. The memlcd-parallel files drive that by GPIO, and
 * share the conversion and the supplies.
 */

#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>

#include "../kms/lcd-properties.h"
#include "memlcd.h"

DEFINE_DRM_GEM_FOPS(memlcd_fops);

const struct drm_driver memlcd_drm_driver = {
	.name = "memlcd",
	.desc = "Memory LCD",
	.fops = &memlcd_fops,
	LCD_KMS_DRIVER_OPS,
};

static const char * const memlcd_properties[] = {
	"bareglass,colours",
	"bareglass,cutoff",
	"bareglass,dither",
	"bareglass,extcomin-gpios",
	"bareglass,invert",
	"bareglass,keep-picture",
	"bareglass,max-frame-hz",
	"bareglass,right-of",
	"bareglass,vcom-inversion-hz",
	"disp-gpios",
	"enable-gpios",
	"power-supply",
	"vcom-gpios",
	"vdd-supply",
	"vdda-supply",
	NULL
};

static int memlcd_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct memlcd *lcd;
	int ret;

	/* It gets no driver data, and so no files and no hooks. */
	if (memlcd_pair_is_right(spi))
		return memlcd_pair_probe_right(spi);

	lcd_warn_unknown_properties(dev, memlcd_properties);

	lcd = devm_drm_dev_alloc(dev, &memlcd_drm_driver, struct memlcd, kms.drm);
	if (IS_ERR(lcd))
		return PTR_ERR(lcd);

	lcd->spi = spi;
	lcd->part = spi_get_device_match_data(spi);
	if (!lcd->part)
		return -ENODEV;
	spi_set_drvdata(spi, lcd);
	mutex_init(&lcd->lock);
	mutex_init(&lcd->blink.switching);

	/* Power comes last, so that it is the first to be released. */
	ret = memlcd_pair_init(lcd) ?:
	      memlcd_bus_init(lcd) ?:
	      memlcd_vcom_init(lcd) ?:
	      memlcd_settings_init(lcd) ?:
	      memlcd_flush_init(lcd) ?:
	      memlcd_kms_init(lcd) ?:
	      memlcd_power_init(lcd);
	if (ret)
		return ret;

	memlcd_power_take_over(lcd);
	return lcd_kms_register(&lcd->kms);
}

static void memlcd_remove(struct spi_device *spi)
{
	struct memlcd *lcd = spi_get_drvdata(spi);

	if (!lcd)
		return;

	/* A PWM that has been given back may stop. */
	lcd->com_outlives_us = lcd->vcom.mode == MEMLCD_VCOM_EXTERNAL;
	lcd_kms_unregister(&lcd->kms);
}

static void memlcd_shutdown(struct spi_device *spi)
{
	struct memlcd *lcd = spi_get_drvdata(spi);

	if (!lcd)
		return;

	lcd->com_outlives_us = lcd->vcom.mode == MEMLCD_VCOM_EXTERNAL ||
			       lcd->vcom.mode == MEMLCD_VCOM_PWM;
	lcd_kms_shutdown(&lcd->kms);
	memlcd_power_off(lcd);
}

static int memlcd_suspend(struct device *dev)
{
	struct memlcd *lcd = dev_get_drvdata(dev);
	int ret;

	if (!lcd)
		return 0;

	ret = lcd_kms_suspend(&lcd->kms);
	if (!ret)
		memlcd_power_off(lcd);
	return ret;
}

static int memlcd_resume(struct device *dev)
{
	struct memlcd *lcd = dev_get_drvdata(dev);

	if (!lcd)
		return 0;

	memlcd_power_take_over(lcd);
	return lcd_kms_resume(&lcd->kms);
}

static DEFINE_SIMPLE_DEV_PM_OPS(memlcd_pm_ops, memlcd_suspend, memlcd_resume);

static struct spi_driver memlcd_spi_driver = {
	.driver = {
		.name = "memlcd",
		.of_match_table = memlcd_of_match,
		.dev_groups = memlcd_groups,
		.pm = pm_sleep_ptr(&memlcd_pm_ops),
	},
	.id_table = memlcd_spi_ids,
	.probe = memlcd_probe,
	.remove = memlcd_remove,
	.shutdown = memlcd_shutdown,
};

static int __init memlcd_init(void)
{
	int ret;

	ret = spi_register_driver(&memlcd_spi_driver);
	if (ret)
		return ret;

	ret = platform_driver_register(&memlcd_parallel_driver);
	if (ret)
		spi_unregister_driver(&memlcd_spi_driver);
	return ret;
}
module_init(memlcd_init);

static void __exit memlcd_exit(void)
{
	platform_driver_unregister(&memlcd_parallel_driver);
	spi_unregister_driver(&memlcd_spi_driver);
}
module_exit(memlcd_exit);

MODULE_DESCRIPTION("DRM driver for Sharp, JDI and AUO Memory LCDs");
MODULE_LICENSE("GPL");
