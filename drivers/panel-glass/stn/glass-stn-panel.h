/* SPDX-License-Identifier: GPL-2.0 */
/* Passive-matrix glass as a family of the panel. */
#ifndef GLASS_STN_PANEL_H
#define GLASS_STN_PANEL_H

#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "../../levels/lcd-stn.h"
#include "glass-stn.h"
#include "../glass.h"

#define GLASS_STN_BUS_WIDTH	"bareglass,bus-width"
#define GLASS_STN_INVERSION	"bareglass,inversion-lines"

enum glass_stn_rail {
	GLASS_STN_RAIL_VDD,
	GLASS_STN_RAIL_DRIVE,		/* an LH1560F's V0, or a module's VEE */
	GLASS_STN_RAIL_CONTRAST,	/* a module's V0 */
	GLASS_STN_RAILS
};

#define GLASS_STN_HIGH_RAILS	(BIT(GLASS_STN_RAIL_DRIVE) | BIT(GLASS_STN_RAIL_CONTRAST))

enum glass_stn_strap {
	GLASS_STN_SEGMENT_LR,
	GLASS_STN_LOWER_LR,
	GLASS_STN_SEGMENT_MD,
	GLASS_STN_COMMON_LR,
	GLASS_STN_COMMON_MD,
	GLASS_STN_STRAPS
};

/**
 * struct glass_stn_v0 - the supply that sets the contrast; &glass.lock guards what changes
 * @rail: the regulator, or NULL on a module that has only a knob
 * @chip: the limits of what it feeds
 * @bias: of the board's ladder, in thousandths; a module's is not known
 * @duty: the line times in a frame that @room_uv is for; 0 for those of the node
 * @room_uv: V0 at 25 degrees Celsius, which is the contrast
 * @min_uv: the least that the chips, the device tree and the regulator all allow
 * @max_uv: and the most
 * @zone: the name of the glass's thermal zone, or NULL
 * @ppm_per_kelvin: how V0 follows it
 * @millicelsius: its last good reading
 * @unread: the latest reading failed, and that has been logged
 * @poll: reads it while the glass is live
 */
struct glass_stn_v0 {
	const struct glass_rail *rail;
	const struct lcd_stn_chip *chip;
	u32 bias;
	u32 duty;
	s32 room_uv;
	s32 min_uv;
	s32 max_uv;
	const char *zone;
	s32 ppm_per_kelvin;
	int millicelsius;
	bool unread;
	struct delayed_work poll;
};

/**
 * struct glass_stn_guard - switches the drive supply in the place of DISPOFF
 * @lit: what the scan last asked for
 * @work: makes the supply follow @lit
 */
struct glass_stn_guard {
	atomic_t lit;
	struct work_struct work;
};

/**
 * struct glass_stn_panel - &glass.priv
 * @glass: the panel
 * @stn: its layout and scan
 * @rails: the supplies
 * @v0: the contrast
 * @settle_ms: from switching V0 on to stable levels
 * @dispoff_ms: from making DISPOFF active to switching a supply off
 * @straps: L/R and MD
 * @dispoff: active takes the voltage off the glass; a module may have none
 * @guard: stands in for it then
 * @dispoff_lock: orders the release of @dispoff against @ready
 * @ready: V0 is stable, so the scan may release @dispoff
 */
struct glass_stn_panel {
	struct glass *glass;
	struct glass_stn stn;
	struct glass_rail rails[GLASS_STN_RAILS];
	struct glass_stn_v0 v0;
	u32 settle_ms;
	u32 dispoff_ms;
	struct glass_strap straps[GLASS_STN_STRAPS];
	struct gpio_desc *dispoff;
	struct glass_stn_guard guard;
	spinlock_t dispoff_lock; /* see above */
	bool ready;
};

/* glass-stn-of.c */
extern const char * const glass_stn_properties[];
int glass_stn_parse_power(struct glass_stn_panel *panel, const struct glass_rail_spec *specs,
			  unsigned int count);
int glass_stn_parse_halves(struct glass *glass, struct glass_stn *stn);
int glass_stn_parse_scan(struct glass *glass, struct glass_stn *stn);
int glass_stn_parse_greys(struct glass_stn_panel *panel);
int glass_stn_parse_lh1560f(struct glass_stn_panel *panel);

/* glass-stn-module.c */
extern const char * const glass_stn_module_properties[];
int glass_stn_parse_module(struct glass_stn_panel *panel);

/* glass-stn-guard.c */
int glass_stn_guard_init(struct glass_stn_panel *panel);
void glass_stn_guard_set(struct glass_stn_guard *guard, bool lit);

/* glass-stn-v0.c */
int glass_stn_parse_v0(struct glass_stn_panel *panel, const struct glass_rail *rail,
		       const struct lcd_stn_chip *chip);
s32 glass_stn_v0_uv(const struct glass_stn_v0 *v0);
int glass_stn_v0_start(struct glass_stn_panel *panel);
void glass_stn_v0_set_duty(struct glass *glass, unsigned int duty);
void glass_stn_v0_off(struct glass_stn_panel *panel);
int glass_stn_set_contrast(struct glass_stn_panel *panel, const char *property, s32 uv);

/* glass-stn-sysfs.c */
extern const struct attribute_group glass_stn_attrs;
void glass_stn_show(struct glass *glass, struct seq_file *m);

#endif
