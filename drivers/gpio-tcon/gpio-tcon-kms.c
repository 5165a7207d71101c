// SPDX-License-Identifier: GPL-2.0
/* The card: it stores a client's picture for the scan, and switches the panel in step with it. */

#include <linux/backlight.h>
#include <linux/debugfs.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/slab.h>

#include <drm/drm_file.h>
#include <drm/drm_managed.h>
#include <drm/drm_panel.h>
#include <drm/drm_print.h>

#include "gpio-tcon.h"

static struct gpio_tcon *to_gpio_tcon(struct lcd_kms *kms)
{
	return container_of(kms, struct gpio_tcon, kms);
}

/* The high voltages rise only on empty row drivers, and no row opens until they are up. */
static int gpio_tcon_light(struct gpio_tcon *tcon)
{
	int ret;

	ret = tcon_player_play_frame(&tcon->player, GLASS_IDLE);
	if (ret)
		return ret;

	ret = lcd_panel_enable(tcon->panel);
	if (ret)
		return ret;

	tcon->lit = true;
	tcon_player_play_frame(&tcon->player, GLASS_PICTURE);
	return 0;
}

/* If the frames cannot be played, that is all the more reason to go on. */
static void gpio_tcon_darken(struct gpio_tcon *tcon)
{
	if (!tcon->lit)
		return;

	backlight_disable(tcon->panel->backlight);
	if (tcon->player.scan->paced || !tcon_player_play_frame(&tcon->player, GLASS_PARK))
		tcon_player_play_frame(&tcon->player, GLASS_IDLE);
	drm_panel_disable(tcon->panel);
	tcon_player_set_phase(&tcon->player, GLASS_IDLE);
	tcon->lit = false;
}

static void gpio_tcon_health_work(struct work_struct *work)
{
	struct gpio_tcon *tcon = container_of(work, struct gpio_tcon, health_work);

	mutex_lock(&tcon->power_lock);
	if (READ_ONCE(tcon->player.broken)) {
		drm_err_ratelimited(&tcon->kms.drm, "the GPIO lines fail; the glass stays off\n");
		gpio_tcon_darken(tcon);
	} else if (tcon->shown && !tcon->lit && gpio_tcon_light(tcon)) {
		drm_err_ratelimited(&tcon->kms.drm, "cannot switch the glass back on\n");
	}
	mutex_unlock(&tcon->power_lock);
}

static unsigned int gpio_tcon_millihertz(u64 frame_ns)
{
	return frame_ns ? DIV64_U64_ROUND_CLOSEST(1000ULL * NSEC_PER_SEC, frame_ns) : 0;
}

static u64 gpio_tcon_frame_ns(struct gpio_tcon *tcon)
{
	struct tcon_player *player = &tcon->player;
	u64 ns;

	spin_lock_irq(&player->lock);
	ns = player->running ? player->last_frame_ns : 0;
	spin_unlock_irq(&player->lock);

	return ns;
}

static void gpio_tcon_log_work(struct work_struct *work)
{
	struct gpio_tcon *tcon = container_of(work, struct gpio_tcon, log_work);
	unsigned int millihertz = gpio_tcon_millihertz(gpio_tcon_frame_ns(tcon));
	unsigned int tenths = DIV_ROUND_CLOSEST(millihertz, 100);

	if (!millihertz || tcon->logged)
		return;
	WRITE_ONCE(tcon->logged, true);
	drm_info(&tcon->kms.drm, "scanning at %u.%u Hz\n", tenths / 10, tenths % 10);
}

static void gpio_tcon_notify(struct tcon_player *player, unsigned int events)
{
	struct gpio_tcon *tcon = container_of(player, struct gpio_tcon, player);

	if (events & TCON_VBLANK)
		lcd_kms_vblank(&tcon->kms);
	if (!READ_ONCE(tcon->logged))
		schedule_work(&tcon->log_work);

	/* No client waits for a scan that is broken. */
	if (events & TCON_FLIPPED || (events & TCON_HEALTH && READ_ONCE(player->broken)))
		lcd_kms_frame_done(&tcon->kms);
	if (events & TCON_HEALTH)
		schedule_work(&tcon->health_work);
}

static int gpio_tcon_enable(struct lcd_kms *kms)
{
	struct gpio_tcon *tcon = to_gpio_tcon(kms);
	int ret;

	ret = lcd_panel_prepare(tcon->panel);
	if (ret)
		return ret;

	ret = tcon_player_start(&tcon->player, tcon->frames[0]);
	if (ret)
		drm_panel_unprepare(tcon->panel);
	return ret;
}

static int gpio_tcon_show(struct lcd_kms *kms)
{
	struct gpio_tcon *tcon = to_gpio_tcon(kms);
	int ret;

	mutex_lock(&tcon->power_lock);
	ret = gpio_tcon_light(tcon);
	tcon->shown = !ret;
	mutex_unlock(&tcon->power_lock);

	return ret;
}

static void gpio_tcon_disable(struct lcd_kms *kms)
{
	struct gpio_tcon *tcon = to_gpio_tcon(kms);

	mutex_lock(&tcon->power_lock);
	tcon->shown = false;
	gpio_tcon_darken(tcon);
	tcon_player_stop(&tcon->player);
	mutex_unlock(&tcon->power_lock);

	cancel_work_sync(&tcon->health_work);
	cancel_work_sync(&tcon->log_work);
	drm_panel_unprepare(tcon->panel);
}

static void gpio_tcon_flip(struct gpio_tcon *tcon, const u8 *front, const u8 *back)
{
	struct tcon_player *player = &tcon->player;
	struct tcon_change change = {
		.from = front,
		.to = back,
		.first = tcon->stale_first,
		.end = tcon->stale_end,
	};

	spin_lock_irq(&player->lock);
	change.frame_ns = player->pace.length_ns;
	change.doubt_ns = tcon_pace_doubt_ns(&player->pace);
	spin_unlock_irq(&player->lock);

	tcon_player_flip(player, back, tcon_charge_offer(&tcon->charge, &change));
}

static void gpio_tcon_update(struct lcd_kms *kms, const struct lcd_kms_frame *frame)
{
	struct gpio_tcon *tcon = to_gpio_tcon(kms);
	const struct glass_scan *scan = tcon->player.scan;
	unsigned int first = frame->damage.y1, end = frame->damage.y2, y;
	const u8 *front;
	bool unseen, split;
	u8 *back;

	/* A frame that was never shown is still the newer one, and we draw on. */
	front = tcon_player_cancel_flip(&tcon->player, &unseen, &split);
	if (split)
		tcon_charge_book(&tcon->charge);
	back = tcon->frames[front == tcon->frames[0]];
	for (y = tcon->stale_first; y < tcon->stale_end && !unseen; y++)
		if (y < first || y >= end)
			memcpy(back + y * scan->row_bytes, front + y * scan->row_bytes,
			       scan->row_bytes);
	tcon->stale_first = unseen ? 0 : first;
	tcon->stale_end = unseen ? scan->height : end;

	if (frame->full && frame->gamma)
		lcd_kms_load_gamma(&tcon->gamma, frame->gamma);
	for (y = first; y < end; y++) {
		u32 *xrgb = lcd_kms_read_row(frame, y);

		if (frame->gamma)
			lcd_kms_apply_gamma(&tcon->gamma, xrgb, scan->width);
		scan->ops->store_row(scan, y, xrgb, back + y * scan->row_bytes);
	}

	tcon_greys_weigh(&tcon->player.greys, back);
	gpio_tcon_flip(tcon, front, back);
	if (READ_ONCE(tcon->player.broken))
		lcd_kms_frame_done(kms);
}

/* The scan has to act on both sides of the panel's enable and disable, so we call the panel. */
static const struct lcd_kms_funcs gpio_tcon_kms_funcs = {
	.enable = gpio_tcon_enable,
	.update = gpio_tcon_update,
	.show = gpio_tcon_show,
	.disable = gpio_tcon_disable,
};

static int gpio_tcon_scan_show(struct seq_file *m, void *data)
{
	struct gpio_tcon *tcon = m->private;
	struct tcon_player *player = &tcon->player;
	const struct glass_scan *scan = player->scan;

	seq_printf(m, "refresh_millihertz %u\n", gpio_tcon_millihertz(gpio_tcon_frame_ns(tcon)));
	seq_printf(m, "worst_millihertz %u\n", gpio_tcon_millihertz(player->pace.worst_frame_ns));
	seq_printf(m, "stalls %d\n", atomic_read(&player->stalls));
	seq_printf(m, "gpio_errors %u\n", READ_ONCE(player->errors));
	seq_printf(m, "bitmap_lines %u\n", player->bus.fast_lines);
	seq_printf(m, "word_ns %u\n", player->bus.word_ns);
	seq_printf(m, "call_ns %u\n", player->bus.call_ns);
	seq_printf(m, "buffer_bytes %zu\n", 2 * tcon_frame_bytes(scan) +
		   scan->max_words * sizeof(*player->words) + scan->width * sizeof(u32) +
		   tcon_charge_bytes(&tcon->charge) + tcon_greys_bytes(&player->greys));
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(gpio_tcon_scan);

static void gpio_tcon_debugfs_init(struct drm_minor *minor)
{
	debugfs_create_file("scan", 0444, minor->debugfs_root,
			    container_of(minor->dev, struct gpio_tcon, kms.drm),
			    &gpio_tcon_scan_fops);
}

DEFINE_DRM_GEM_FOPS(gpio_tcon_fops);

const struct drm_driver gpio_tcon_drm_driver = {
	LCD_KMS_DRIVER_OPS,
	.name = "gpio-tcon",
	.desc = "LCD timing controller on GPIO lines",
	.fops = &gpio_tcon_fops,
	.debugfs_init = gpio_tcon_debugfs_init,
};

static void gpio_tcon_free_frame(void *frame)
{
	kvfree(frame);
}

static int gpio_tcon_alloc_frames(struct gpio_tcon *tcon, struct device *dev,
				  const struct glass_scan *scan)
{
	unsigned int i;
	int ret;

	for (i = 0; i < ARRAY_SIZE(tcon->frames); i++) {
		tcon->frames[i] = kvzalloc(tcon_frame_bytes(scan), GFP_KERNEL);
		if (!tcon->frames[i])
			return -ENOMEM;
		ret = devm_add_action_or_reset(dev, gpio_tcon_free_frame, tcon->frames[i]);
		if (ret)
			return ret;
	}

	return 0;
}

static int gpio_tcon_kms_init(struct gpio_tcon *tcon)
{
	const struct glass_scan *scan = tcon->player.scan;
	struct drm_display_mode mode = {
		DRM_SIMPLE_MODE(scan->width, scan->height, scan->width_mm, scan->height_mm),
	};
	struct lcd_kms_config config = {
		.funcs = &gpio_tcon_kms_funcs,
		.mode = &mode,
		.connector_type = tcon->panel->connector_type,
		.gamma_size = LCD_KMS_GAMMA_SIZE,
		.settings = scan->settings,
		.redraw_on = glass_panel_watchers(tcon->panel),
	};

	/* The rate that any picture reaches. */
	mode.clock = max_t(u64, 1, DIV_ROUND_CLOSEST_ULL((u64)scan->width * scan->height *
							 USEC_PER_SEC,
							 tcon->player.pace.worst_frame_ns));
	if (tcon->panel->funcs->get_orientation)
		config.orientation = tcon->panel->funcs->get_orientation(tcon->panel);

	return lcd_kms_init(&tcon->kms, &config);
}

/* Takes the lines and the memory. Nothing moves yet. */
int gpio_tcon_init_scan(struct gpio_tcon *tcon, struct glass_scan *scan)
{
	struct device *dev = tcon->kms.drm.dev;

	INIT_WORK(&tcon->health_work, gpio_tcon_health_work);
	INIT_WORK(&tcon->log_work, gpio_tcon_log_work);

	return drmm_mutex_init(&tcon->kms.drm, &tcon->power_lock) ?:
	       gpio_tcon_alloc_frames(tcon, dev, scan) ?:
	       tcon_player_init(&tcon->player, dev, scan, gpio_tcon_notify);
}

/* Once a rehearsal has passed. */
int gpio_tcon_add_card(struct gpio_tcon *tcon)
{
	struct tcon_player *player = &tcon->player;
	int ret;

	ret = tcon_charge_init(&tcon->charge, tcon->kms.drm.dev, player->scan,
			       player->pace.worst_frame_ns) ?:
	      gpio_tcon_kms_init(tcon) ?:
	      lcd_kms_register(&tcon->kms);
	tcon->registered = !ret;
	return ret;
}
