/* SPDX-License-Identifier: GPL-2.0 */
#ifndef GPIO_TCON_H
#define GPIO_TCON_H

#include <linux/workqueue.h>

#include "../kms/lcd-kms.h"
#include "gpio-tcon-charge.h"
#include "gpio-tcon-player.h"

/**
 * struct gpio_tcon - the device
 * @kms: the pipeline
 * @player: the scan
 * @charge: what its flips have left on the glass
 * @panel: the glass
 * @frames: two stored frames; the player shows one while the other is drawn
 * @stale_first: the first row in which they may differ
 * @stale_end: and the one after the last
 * @gamma: GAMMA_LUT
 * @power_lock: guards @shown and @lit
 * @shown: the pipeline wants a picture on the glass
 * @lit: the panel is enabled
 * @health_work: makes @lit follow the health of the bus
 * @log_work: logs the refresh rate
 * @logged: it has done so
 * @retry_work: rehearses again, if the CPU was too slow at probe
 * @retries: how often it has
 * @registered: there is a card
 */
struct gpio_tcon {
	struct lcd_kms kms;
	struct tcon_player player;
	struct tcon_charge charge;
	struct drm_panel *panel;

	u8 *frames[2];
	unsigned int stale_first;
	unsigned int stale_end;
	struct lcd_kms_gamma gamma;

	struct mutex power_lock; /* see above */
	bool shown;
	bool lit;
	struct work_struct health_work;
	struct work_struct log_work;
	bool logged;

	struct delayed_work retry_work;
	unsigned int retries;
	bool registered;
};

/* gpio-tcon-kms.c */
extern const struct drm_driver gpio_tcon_drm_driver;

int gpio_tcon_init_scan(struct gpio_tcon *tcon, struct glass_scan *scan);
int gpio_tcon_add_card(struct gpio_tcon *tcon);

#endif
