/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The core of panel-glass: a drm_panel for glass with bare driver chips.
 *
 * The core owns what every kind of glass has: size, orientation, backlight and the power
 * state. A family of chips plugs in through struct glass_family.
 */
#ifndef GLASS_H
#define GLASS_H

#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/pm.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include <drm/drm_connector.h>
#include <drm/drm_modes.h>
#include <drm/drm_panel.h>

struct attribute_group;
struct device_node;
struct glass;
struct glass_past;
struct glass_rail;
struct glass_scan;
struct gpio_desc;
struct lcd_glass;
struct regulator;
struct seq_file;

#define GLASS_MAX_PIXELS	4096
#define GLASS_CURVE		"bareglass,vt-curve"

/**
 * enum glass_power - how far up the glass is
 * @GLASS_OFF: no supply is on
 * @GLASS_LOGIC: the logic supplies are on and the straps are set; the host may drive signals
 * @GLASS_LIVE: the high voltages are on too; the host must keep scanning
 */
enum glass_power {
	GLASS_OFF,
	GLASS_LOGIC,
	GLASS_LIVE,
};

/**
 * struct glass_family - the chips that share a protocol and a power sequence
 *
 * All hooks but @parse are called with &glass.lock held. The power hooks come in the order
 * prepare, enable, disable, unprepare, in which @enable may be left out and @disable repeated.
 */
struct glass_family {
	/** @properties: The pins, supplies and vendor properties of its binding, up to a NULL. */
	const char * const *properties;
	/**
	 * @parse: Read and check the node, take resources with devm, and set &glass.priv,
	 * &glass.scan, &glass.mode and, for DPI hosts, the bus. Switch nothing on, but through
	 * glass_rails_take_over().
	 */
	int (*parse)(struct glass *glass);
	/** @attach: Optional: &glass.played has just been set. The supplies are off. */
	void (*attach)(struct glass *glass);
	/** @set_duty: Optional: see glass_panel_set_duty(). */
	void (*set_duty)(struct glass *glass, unsigned int duty);
	/** @prepare: Raise the logic supplies and set the straps, or undo that on failure. */
	int (*prepare)(struct glass *glass);
	/** @enable: Raise the high voltages. The host is scanning. @disable follows a failure. */
	int (*enable)(struct glass *glass);
	/** @disable: Drop the high voltages. The host is still scanning. */
	void (*disable)(struct glass *glass);
	/** @protect: Optional: give a high voltage that @disable has left up what it needs. */
	void (*protect)(struct glass *glass);
	/**
	 * @unprepare: Release the straps and drop the logic supplies. No high voltage is up.
	 * While &glass.stuck, it is called again at each chance.
	 */
	void (*unprepare)(struct glass *glass);
	/** @show: Optional: print the debugfs file "levels". */
	void (*show)(struct glass *glass, struct seq_file *m);
	/**
	 * @attrs: Optional: sysfs files of the panel's device, whose driver data is the
	 * struct glass. They take &glass.lock themselves.
	 */
	const struct attribute_group *attrs;
};

/**
 * struct glass_chip - what a compatible string stands for
 * @name: the part, for messages
 * @family: its hooks
 * @data: its row in the family's own table, if there is one
 */
struct glass_chip {
	const char *name;
	const struct glass_family *family;
	const void *data;
};

/**
 * struct glass - one panel
 * @panel: the DRM panel
 * @dev: its device
 * @chip: from the compatible string
 * @priv: the family's own state
 * @width: "bareglass,columns", in pixels
 * @height: "bareglass,rows"
 * @refresh_hz: "bareglass,refresh-rate-hz", or 0 if the family is to choose
 * @discharge_ms: "bareglass,discharge-time-ms"
 * @orientation: "rotation"
 * @scan: for a host that plays bus words
 * @past: where &glass_scan.past is kept while the panel is unbound
 * @watchers: hosts that want to know when their stored rows are out of date
 * @reboot: hears of a shutdown before any device does
 * @debugfs: the panel's directory
 * @mode: the only mode. The family sets the timings; the core adds name, type and size.
 * @bus_format: MEDIA_BUS_FMT_* for a DPI host, or 0
 * @bus_flags: DRM_BUS_FLAG_* for a DPI host
 * @bpc: bits of each colour
 * @rails: the supplies, in the order that they rise
 * @num_rails: how many
 * @logic_rails: a bit for each that is a logic supply
 * @falling: a bit for each that has been switched off, and not yet been given time to fall
 * @switcher: the task that is switching one for us
 * @settle_work: answers another consumer's switching
 * @lock: guards the fields below, and whatever the family changes at run time
 * @power: the state of the supplies
 * @wanted: the state that the host last asked for
 * @ceiling: the highest state allowed, whatever the host asks for
 * @rested_at: the boot time before which the host may not enable the panel again
 * @suspended: the suppliers may be asleep, so what the host asks for has to wait
 * @stuck: a supply or a pin would not go low, so the way down is not finished
 * @played: the host plays @scan, so pixels pass through the family's tables
 */
struct glass {
	struct drm_panel panel;
	struct device *dev;
	const struct glass_chip *chip;
	void *priv;

	u32 width;
	u32 height;
	u32 refresh_hz;
	u32 discharge_ms;
	enum drm_panel_orientation orientation;

	struct glass_scan *scan;
	struct glass_past *past;
	struct blocking_notifier_head watchers;
	struct notifier_block reboot;
	struct dentry *debugfs;

	struct drm_display_mode mode;
	u32 bus_format;
	u32 bus_flags;
	unsigned int bpc;

	struct glass_rail *rails;
	unsigned int num_rails;
	unsigned long logic_rails;
	unsigned long falling;
	struct task_struct *switcher;
	struct work_struct settle_work;

	struct mutex lock; /* see above */
	enum glass_power power;
	enum glass_power wanted;
	enum glass_power ceiling;
	ktime_t rested_at;
	bool suspended;
	bool stuck;
	bool played;
};

/* glass-core.c */

extern const struct drm_panel_funcs glass_panel_funcs;
extern const struct dev_pm_ops glass_pm_ops;

void glass_start(struct glass *glass);
void glass_stop(struct glass *glass);
int glass_limit(struct glass *glass, enum glass_power ceiling);
void glass_halt(struct glass *glass);
void glass_redraw(struct glass *glass);

/* glass-past.c */

struct glass_past *glass_past_of(struct device *dev);
void glass_pasts_forget(void);

/* glass-of.c: each of these logs the property and the limit when it fails. */

__printf(3, 4) int glass_refuse(struct glass *glass, const char *property, const char *fmt, ...);
int glass_read_u32(struct glass *glass, const char *property, u32 min, u32 max, u32 *value);
int glass_require_u32(struct glass *glass, const char *property, u32 min, u32 max, u32 *value);
int glass_read_curve(struct glass *glass, struct lcd_glass *target);

/**
 * struct glass_rail_spec - a supply, as a family's table has it
 * @name: its property, less "-supply"
 * @needs: a bit for each earlier one that must be up while it is; 0 for a logic supply
 * @optional: the property may be absent
 */
struct glass_rail_spec {
	const char *name;
	unsigned long needs;
	bool optional;
};

/**
 * struct glass_rail - a supply
 * @glass: the panel
 * @name: its property, less "-supply"
 * @regulator: NULL if the supply is optional and absent; switching it then does nothing
 * @switched_by: @regulator or, if that has no switch, the one that feeds it
 * @switch_node: the node of @switched_by
 * @watcher: on @switched_by
 * @needs: those of &glass_rail_spec.needs that the board has, and can hold without it
 * @uv: its voltage at probe. Regulators have no sign, so a negative rail gives its magnitude.
 * @on: we hold it on
 * @logged: the log says that it is up out of turn
 */
struct glass_rail {
	struct glass *glass;
	const char *name;
	struct regulator *regulator;
	struct regulator *switched_by;
	struct device_node *switch_node;
	struct notifier_block watcher;
	unsigned long needs;
	int uv;
	bool on;
	bool logged;
};

/* glass-supply.c */

int glass_supply_get(struct glass_rail *rail, bool optional);
int glass_supply_check(const struct glass_rail *rail, const char *part, int min_uv, int max_uv);
void glass_supply_note_inputs(const struct glass_rail *rail, const char *part, int high_percent);
bool glass_supply_holds(const struct glass_rail *rail, const struct glass_rail *other);
void glass_supplies_forget(void);

/* glass-rail.c: a mask has a bit for each entry of &glass.rails. */

int glass_rails_get(struct glass *glass, struct glass_rail *rails,
		    const struct glass_rail_spec *specs, unsigned int count);
int glass_rails_take_over(struct glass *glass);
void glass_rails_watch(struct glass *glass, bool watch);
int glass_rails_on(struct glass *glass, unsigned long mask);
void glass_rails_off(struct glass *glass, unsigned long mask);
bool glass_rails_exposed(struct glass *glass);
bool glass_rail_is_up(const struct glass_rail *rail);

/* glass-pin.c */

/**
 * struct glass_strap - a pin that holds one level for as long as the logic supply is on
 * @name: its property, less "-gpios"
 * @gpio: NULL if the board ties the pin
 * @level: the level
 */
struct glass_strap {
	const char *name;
	struct gpio_desc *gpio;
	bool level;
};

int glass_strap_get(struct glass *glass, struct glass_strap *strap, const char *name,
		    unsigned int index, bool level);
int glass_straps_set(struct glass *glass, const struct glass_strap *straps, unsigned int count,
		     bool powered);
int glass_pin_set(struct glass *glass, struct gpio_desc *gpio, const char *name, bool level);

#endif
