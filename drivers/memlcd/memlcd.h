/* SPDX-License-Identifier: GPL-2.0 */
#ifndef MEMLCD_H
#define MEMLCD_H

#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/spi/spi.h>
#include <linux/workqueue.h>

#include "memlcd-convert.h"
#include "memlcd-wire.h"

#define MEMLCD_PANES	2
#define MEMLCD_SUPPLIES	3
#define MEMLCD_ATTEMPTS	3	/* at a message or a pin */

/* Pixels may stick after two hours. A timer this long can be an eighth late. */
#define MEMLCD_REFRESH_JIFFIES	(100 * 60 * HZ)

/* Before handlers that may never return, but after glass that a stop harms at once. */
#define MEMLCD_PANIC_PRIORITY	(INT_MAX - 1)

/**
 * struct memlcd_lead - a message that goes out while later lines are converted
 * @worker: sends it; NULL on glass that is too small to gain by that
 * @work: on @worker
 * @spi: where it goes
 * @message: fit for DMA
 * @size: of @message
 * @len: of the message on its way, or 0
 * @lost: a message never got through
 */
struct memlcd_lead {
	struct kthread_worker *worker;
	struct kthread_work work;
	struct spi_device *spi;
	u8 *message;
	size_t size;
	size_t len;
	bool lost;
};

/**
 * struct memlcd_bus - the SPI side
 * @transfers: for one message
 * @command: a hold or a clear, fit for DMA
 * @lead: while it is on its way, the rest of this structure is its worker's
 * @max_transfer: the controller's limit, in bytes
 * @max_message: the longest message that the controller and @transfers allow
 * @byte_ns: wire time
 * @own_delays: the controller does not go through the core's chip-select delays
 * @unclocked: the controller ignores the clock asked for, so @byte_ns is measured
 * @faulted: a transfer failed since this was last cleared
 */
struct memlcd_bus {
	struct spi_transfer *transfers;
	u8 *command;
	struct memlcd_lead lead;
	size_t max_transfer;
	size_t max_message;
	u32 byte_ns;
	bool own_delays;
	bool unclocked;
	bool faulted;
};

enum memlcd_vcom_mode {
	MEMLCD_VCOM_SOFTWARE,
	MEMLCD_VCOM_EXTERNAL,
	MEMLCD_VCOM_PWM,
	MEMLCD_VCOM_GPIO,
};

/**
 * struct memlcd_beat - inversions that the CPU times
 * @timer: queues @work
 * @work: makes the next inversion or edge
 * @excess_ns: how much longer the last level has been held, in all, than the present one
 * @inverted_at: the last inversion
 * @due: the next
 * @failed: the last attempt did
 */
struct memlcd_beat {
	struct hrtimer timer;
	struct work_struct work;
	s64 excess_ns;
	ktime_t inverted_at;
	ktime_t due;
	bool failed;
};

/**
 * struct memlcd_vcom - COM inversion
 * @mode: who inverts
 * @pwm: on EXTCOMIN
 * @gpio: on EXTCOMIN; in software mode too, if the node has one
 * @m1: times messages, in software mode
 * @edges: times @gpio
 * @interval_ns: from one inversion to the next
 * @level: M1, as 0 or %MEMLCD_COM
 * @pin: the level of @gpio
 * @running: between start and stop
 */
struct memlcd_vcom {
	enum memlcd_vcom_mode mode;
	struct pwm_device *pwm;
	struct gpio_desc *gpio;
	struct memlcd_beat m1;
	struct memlcd_beat edges;
	s64 interval_ns;
	u8 level;
	bool pin;
	bool running;
};

/**
 * struct memlcd_supply_pins - the supplies that a part takes
 * @part: its name
 * @names: the properties, without "-supply", in the order in which they rise. The first is
 *	"power", which any panel's node may name, and which may feed a module's own regulator.
 * @max_mv: the absolute maximum of each, or 0 if none is known
 */
struct memlcd_supply_pins {
	const char *part;
	const char *names[MEMLCD_SUPPLIES];
	u16 max_mv[MEMLCD_SUPPLIES];
};

/**
 * struct memlcd_supplies - the regulators
 * @dev: the panel
 * @list: those that the board names, in the order in which they rise
 * @list.name: the property, without "-supply"
 * @list.regulator: ours
 * @count: how many
 * @enabled: how many of them we hold on
 * @vdda: the last of @list, if it is VDDA's alone and needs the others
 * @vdda_name: its property, without "-supply"
 * @shared: @vdda has another consumer in the device tree
 * @warned: the log has said that @vdda keeps the others on
 */
struct memlcd_supplies {
	struct device *dev;
	struct memlcd_supply {
		const char *name;
		struct regulator *regulator;
	} list[MEMLCD_SUPPLIES];
	unsigned int count;
	unsigned int enabled;
	struct regulator *vdda;
	const char *vdda_name;
	bool shared;
	bool warned;
};

/**
 * struct memlcd_power - the power sequence
 * @panic: lowers @disp
 * @disp: NULL where the board ties DISP high
 * @on: the panel has been powered up, and COM runs
 * @lit: DISP should be high
 * @disp_stuck: it would not go low
 * @com_failed: COM cannot be inverted, so DISP is low for now
 * @abandoned: the panel was left showing its picture, and is not to be touched again
 */
struct memlcd_power {
	struct notifier_block panic;
	struct gpio_desc *disp;
	bool on;
	bool lit;
	bool disp_stuck;
	bool com_failed;
	bool abandoned;
};

enum memlcd_blink_mode {
	MEMLCD_BLINK_OFF,
	MEMLCD_BLINK_BLACK,
	MEMLCD_BLINK_WHITE,
	MEMLCD_BLINK_INVERT,
};

/**
 * struct memlcd_blink - what the glass shows in place of its memory
 * @switching: keeps the display on while a change of @mode waits for the frame ceiling
 * @mode: the user's choice
 * @allowed: the display is on
 * @stale: the glass may be in another mode than it should
 */
struct memlcd_blink {
	struct mutex switching; /* outside memlcd.lock */
	enum memlcd_blink_mode mode;
	bool allowed;
	bool stale;
};

/**
 * struct memlcd_pane - one piece of glass
 * @spi: its device
 * @image: what it should hold
 * @begun: it has had a message of the present update
 */
struct memlcd_pane {
	struct spi_device *spi;
	struct memlcd_image image;
	bool begun;
};

/**
 * struct memlcd - a display of one panel, or of two side by side
 * @kms: the pipeline
 * @spi: the device; of two, the left one
 * @part: what each panel is
 * @lock: guards the bus, @panes, @blink, @next_frame, DISP and software VCOM
 * @bus: the SPI side
 * @vcom: COM inversion
 * @supplies: the regulators
 * @power: the power sequence
 * @panes: from the left
 * @num_panes: how many
 * @blink: a setting
 * @rewrite: sends all of the picture again
 * @frame_ns: the frame ceiling, as a period
 * @next_frame: the frame ceiling allows no update before this
 * @next_event: nor a completion event before this
 * @backlight: optional
 * @converter: makes the lines of @panes
 * @keep_picture: a setting
 * @com_outlives_us: COM will go on after the unbind or power-off that is under way
 */
struct memlcd {
	struct lcd_kms kms;
	struct spi_device *spi;
	const struct memlcd_part *part;

	struct mutex lock; /* see above */
	struct memlcd_bus bus;
	struct memlcd_vcom vcom;
	struct memlcd_supplies supplies;
	struct memlcd_power power;
	struct memlcd_pane panes[MEMLCD_PANES];
	unsigned int num_panes;
	struct memlcd_blink blink;
	struct delayed_work rewrite;
	u32 frame_ns;
	ktime_t next_frame;
	ktime_t next_event;

	struct backlight_device *backlight;
	struct memlcd_converter converter;
	bool keep_picture;
	bool com_outlives_us;
};

static inline struct memlcd *to_memlcd(struct drm_device *drm)
{
	return container_of(drm, struct memlcd, kms.drm);
}

/* At most this many bytes are still to go out. */
static inline size_t memlcd_bus_in_flight(struct memlcd *lcd)
{
	/* Pairs with the release in memlcd_lead_work(). */
	return smp_load_acquire(&lcd->bus.lead.len);
}

/* memlcd-blink.c */
extern struct device_attribute memlcd_attr_blink;
u8 memlcd_blink_command(struct memlcd *lcd);
bool memlcd_blink_hides(struct memlcd *lcd);
void memlcd_blink_disturb(struct memlcd *lcd);
int memlcd_blink_settle(struct memlcd *lcd);
void memlcd_blink_allow(struct memlcd *lcd, bool allowed);

/* memlcd-bus.c */
int memlcd_bus_init(struct memlcd *lcd);
size_t memlcd_bus_message_limit(struct memlcd *lcd);
int memlcd_bus_send(struct memlcd *lcd, struct spi_device *spi, const u8 *data, size_t len);
void memlcd_bus_start_lead(struct memlcd *lcd, struct spi_device *spi, size_t len);
void memlcd_bus_await_lead(struct memlcd *lcd);
int memlcd_bus_command(struct memlcd *lcd, u8 mode);

/* memlcd-drv.c */
extern const struct drm_driver memlcd_drm_driver;

/* memlcd-flush.c */
void memlcd_sleep_until(ktime_t when);
int memlcd_flush_init(struct memlcd *lcd);
void memlcd_flush_start(struct memlcd *lcd);
void memlcd_flush_stop(struct memlcd *lcd);
void memlcd_flush(struct memlcd *lcd);
void memlcd_flush_frame(struct memlcd *lcd, const struct lcd_kms_frame *frame);
void memlcd_flush_pace_event(struct memlcd *lcd);

/* memlcd-kms.c */
int memlcd_kms_init(struct memlcd *lcd);
int memlcd_read_mounting(struct device *dev, struct lcd_kms_config *config,
			 struct backlight_device **backlight);
int memlcd_light_backlight(struct lcd_kms *kms, struct backlight_device *backlight);

/* memlcd-pair.c */
bool memlcd_pair_is_right(struct spi_device *spi);
int memlcd_pair_probe_right(struct spi_device *spi);
int memlcd_pair_init(struct memlcd *lcd);

/* memlcd-parallel-drv.c */
extern struct platform_driver memlcd_parallel_driver;

/* memlcd-pins.c */
const char *memlcd_pin_name(struct memlcd *lcd, const char *name, const char *old_name);
int memlcd_set_pin(struct memlcd *lcd, struct gpio_desc *gpio, const char *name, bool level);

/* memlcd-power.c */
int memlcd_power_init(struct memlcd *lcd);
int memlcd_power_on(struct memlcd *lcd);
void memlcd_power_blank(struct memlcd *lcd);
void memlcd_power_off(struct memlcd *lcd);
void memlcd_power_take_over(struct memlcd *lcd);
void memlcd_power_com_failed(struct memlcd *lcd, bool failed);

/* memlcd-settings.c */
extern const struct attribute_group *memlcd_groups[];
int memlcd_settings_init(struct memlcd *lcd);
int memlcd_read_number(struct device *dev, const char *property, u32 *value, u32 least, u32 most);
int memlcd_read_choice(struct device *dev, const char *property, const char * const *names,
		       size_t count);

/* memlcd-supplies.c */
int memlcd_supplies_init(struct memlcd_supplies *supplies, struct device *dev,
			 const struct memlcd_supply_pins *pins);
int memlcd_supplies_on(struct memlcd_supplies *supplies);
void memlcd_supplies_off(struct memlcd_supplies *supplies);
bool memlcd_supplies_are_up(struct memlcd_supplies *supplies);
bool memlcd_supplies_need_vdd(struct memlcd_supplies *supplies);

/* memlcd-vcom.c */
int memlcd_vcom_init(struct memlcd *lcd);
int memlcd_vcom_start(struct memlcd *lcd);
int memlcd_vcom_stop(struct memlcd *lcd);
size_t memlcd_vcom_make_way(struct memlcd *lcd);
bool memlcd_vcom_outlives_host(struct memlcd *lcd);

#endif
