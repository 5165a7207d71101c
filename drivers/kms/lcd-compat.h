/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The drivers are written for the newest kernel. This header gives its API to
 * the older ones, back to the current stable release of 6.1.
 *
 * Stable kernels take new functions at any time. So a shim is a macro, defined
 * after the header that might declare the same name.
 */
#ifndef LCD_COMPAT_H
#define LCD_COMPAT_H

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/pwm.h>
#include <linux/version.h>

#include <kunit/visibility.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_connector.h>
#include <drm/drm_of.h>
#include <drm/drm_panel.h>

#define LCD_KERNEL_BEFORE(major, minor) \
	(LINUX_VERSION_MAJOR * 256 + LINUX_VERSION_PATCHLEVEL < (major) * 256 + (minor))

#if LCD_KERNEL_BEFORE(6, 12)
#include <asm/unaligned.h>
#else
#include <linux/unaligned.h>
#endif

/* fbdev emulation */
#if LCD_KERNEL_BEFORE(6, 2)
#include <drm/drm_fb_helper.h>
#define drm_client_setup(drm, ...)	drm_fbdev_generic_setup(drm, 32)
#elif LCD_KERNEL_BEFORE(6, 11)
#include <drm/drm_fbdev_generic.h>
#define drm_client_setup(drm, ...)	drm_fbdev_generic_setup(drm, 32)
#elif LCD_KERNEL_BEFORE(6, 13)
#include <drm/drm_fbdev_shmem.h>
#define drm_client_setup(drm, ...)	drm_fbdev_shmem_setup(drm, 32)
#elif LCD_KERNEL_BEFORE(6, 14)
#include <drm/drm_client_setup.h>
#include <drm/drm_fbdev_shmem.h>
#else
#include <drm/clients/drm_client_setup.h>
#include <drm/drm_fbdev_shmem.h>
#endif

#if LCD_KERNEL_BEFORE(6, 2)
#define lcd_fb_info(helper)	((helper)->fbdev)
#else
#define lcd_fb_info(helper)	((helper)->info)
#endif

#if LCD_KERNEL_BEFORE(6, 13)
#define LCD_COMPAT_DRIVER_OPS	.date = "0"
#else
#define LCD_COMPAT_DRIVER_OPS	DRM_FBDEV_SHMEM_DRIVER_OPS
#endif

/* The member of struct platform_driver for a remove() that returns nothing. */
#if LCD_KERNEL_BEFORE(6, 11)
#define lcd_platform_remove	remove_new
#else
#define lcd_platform_remove	remove
#endif

#if LCD_KERNEL_BEFORE(6, 8)
#define pwm_apply_might_sleep	pwm_apply_state

static inline int lcd_match_property_string(struct device *dev, const char *name,
					    const char * const *choices, size_t count)
{
	const char *value;
	int ret;

	ret = device_property_read_string(dev, name, &value);
	if (ret)
		return ret;

	ret = match_string(choices, count, value);
	return ret < 0 ? -ENOENT : ret;
}

#define device_property_match_property_string	lcd_match_property_string
#endif

#if LCD_KERNEL_BEFORE(6, 13)
#undef MODULE_IMPORT_NS
#define MODULE_IMPORT_NS(name)	MODULE_INFO(import_ns, name)

static inline void lcd_hrtimer_setup(struct hrtimer *timer,
				     enum hrtimer_restart (*function)(struct hrtimer *),
				     clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}

#define hrtimer_setup	lcd_hrtimer_setup
#endif

#ifndef kthread_run_worker
#define kthread_run_worker	kthread_create_worker
#endif

/* Setting a GPIO returns an error from 6.15, and in later releases of 6.12. */
#if LCD_KERNEL_BEFORE(6, 15)
enum { LCD_GPIO_RETURNS_ERROR = __same_type(gpiod_set_value(NULL, 0), 0) };

#define lcd_gpio_result(...) \
	({ __builtin_choose_expr(LCD_GPIO_RETURNS_ERROR, (__VA_ARGS__), ((__VA_ARGS__), 0)); })

#define gpiod_set_value(...)		lcd_gpio_result(gpiod_set_value(__VA_ARGS__))
#define gpiod_set_value_cansleep(...)	lcd_gpio_result(gpiod_set_value_cansleep(__VA_ARGS__))
#define gpiod_set_raw_value(...)	lcd_gpio_result(gpiod_set_raw_value(__VA_ARGS__))
#define gpiod_set_raw_value_cansleep(...) lcd_gpio_result(gpiod_set_raw_value_cansleep(__VA_ARGS__))
#endif

#ifndef devm_drm_panel_alloc
static inline void *lcd_panel_alloc(struct device *dev, size_t size, size_t offset,
				    const struct drm_panel_funcs *funcs, int connector_type)
{
	void *container = devm_kzalloc(dev, size, GFP_KERNEL);

	if (!container)
		return ERR_PTR(-ENOMEM);

	drm_panel_init(container + offset, dev, funcs, connector_type);
	return container;
}

#define devm_drm_panel_alloc(dev, type, member, funcs, connector_type) \
	lcd_panel_alloc(dev, sizeof(type), offsetof(type, member), funcs, connector_type)
#endif

/* drm_panel_prepare() and drm_panel_enable(), with a result on every kernel. */
#if LCD_KERNEL_BEFORE(6, 12)
#define lcd_panel_prepare	drm_panel_prepare
#define lcd_panel_enable	drm_panel_enable
#else
static inline int lcd_panel_prepare(struct drm_panel *panel)
{
	drm_panel_prepare(panel);
	return !panel || panel->prepared ? 0 : -EIO;
}

static inline int lcd_panel_enable(struct drm_panel *panel)
{
	drm_panel_enable(panel);
	return !panel || panel->enabled ? 0 : -EIO;
}
#endif

#if LCD_KERNEL_BEFORE(7, 2)
#define drm_atomic_commit	drm_atomic_state
#endif

#if LCD_KERNEL_BEFORE(7, 3)
#define drm_of_get_panel_orientation	of_drm_get_panel_orientation

/* Finding a panel took no reference. */
static inline void lcd_panel_put(struct drm_panel *panel)
{
}

#define drm_panel_put	lcd_panel_put
#endif

#endif
