/* SPDX-License-Identifier: GPL-2.0 */
/* The hooks of lcd-kms-console.c, which is built only if the kernel has a console to draw. */
#ifndef LCD_KMS_CONSOLE_H
#define LCD_KMS_CONSOLE_H

struct fb_info;
struct lcd_kms;

#if IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION) && IS_ENABLED(CONFIG_FRAMEBUFFER_CONSOLE)
int lcd_kms_console_init(struct lcd_kms *kms);
void lcd_kms_console_attach(struct fb_info *info);
void lcd_kms_console_recolour(struct lcd_kms *kms);
void lcd_kms_console_stop(struct lcd_kms *kms);
#else
static inline int lcd_kms_console_init(struct lcd_kms *kms)
{
	return 0;
}

static inline void lcd_kms_console_attach(struct fb_info *info)
{
}

static inline void lcd_kms_console_recolour(struct lcd_kms *kms)
{
}

static inline void lcd_kms_console_stop(struct lcd_kms *kms)
{
}
#endif

#endif
