// SPDX-License-Identifier: GPL-2.0
/* When pending lines go out: under the frame ceiling, around COM, and again after faults. */

#include <linux/sched.h>

#include "memlcd.h"

#define FRAME_NS	DIV_ROUND_UP(NSEC_PER_SEC, MEMLCD_MAX_FRAME_HZ)

/* Pixels may stick after two hours. A timer this long can be an eighth late. */
#define REFRESH_JIFFIES	(100 * 60 * HZ)
#define RECOVER_JIFFIES	(HZ / 4)

static void memlcd_sleep_until(ktime_t when)
{
	while (ktime_before(ktime_get(), when)) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&when, HRTIMER_MODE_ABS);
	}
}

static void memlcd_send_pending(struct memlcd *lcd)
{
	size_t bus_limit = memlcd_bus_message_limit(lcd);

	lcd->bus.faulted = false;
	lcd->next_frame = 0;
	while (memlcd_image_is_pending(&lcd->image)) {
		size_t len, limit = min(memlcd_vcom_make_way(lcd), bus_limit);
		const u8 *message = memlcd_image_message(&lcd->image, lcd->vcom.level, limit, &len);

		if (!lcd->next_frame)
			lcd->next_frame = ktime_add_ns(ktime_get(), FRAME_NS);
		if (memlcd_bus_send(lcd, message, len))
			break;
		memlcd_image_sent(&lcd->image);
	}

	/* Even if a second attempt went through, the first may have written to any line. */
	if (lcd->bus.faulted)
		mod_delayed_work(system_long_wq, &lcd->rewrite, RECOVER_JIFFIES);
}

/* Send the pending lines. Drops the lock while it waits for the frame ceiling. */
void memlcd_flush(struct memlcd *lcd)
{
	lockdep_assert_held(&lcd->lock);

	while (memlcd_image_is_pending(&lcd->image)) {
		ktime_t earliest = lcd->next_frame;

		if (!ktime_before(ktime_get(), earliest)) {
			memlcd_send_pending(lcd);
			return;
		}
		mutex_unlock(&lcd->lock);
		memlcd_sleep_until(earliest);
		mutex_lock(&lcd->lock);
	}
}

/* Frames that change nothing take no time, but must not complete any faster. */
void memlcd_flush_pace_event(struct memlcd *lcd)
{
	memlcd_sleep_until(lcd->next_event);
	lcd->next_event = ktime_add_ns(ktime_get(), FRAME_NS);
}

static void memlcd_rewrite_work(struct work_struct *work)
{
	struct memlcd *lcd = container_of(work, struct memlcd, rewrite.work);

	memlcd_flush_start(lcd);
	mutex_lock(&lcd->lock);
	memlcd_image_distrust(&lcd->image);
	memlcd_flush(lcd);
	mutex_unlock(&lcd->lock);
}

void memlcd_flush_start(struct memlcd *lcd)
{
	queue_delayed_work(system_long_wq, &lcd->rewrite, REFRESH_JIFFIES);
}

void memlcd_flush_stop(struct memlcd *lcd)
{
	cancel_delayed_work_sync(&lcd->rewrite);
}

static void memlcd_flush_release(void *image)
{
	memlcd_image_free(image);
}

int memlcd_flush_init(struct memlcd *lcd)
{
	INIT_DELAYED_WORK(&lcd->rewrite, memlcd_rewrite_work);

	return devm_add_action(&lcd->spi->dev, memlcd_flush_release, &lcd->image) ?:
	       memlcd_image_init(&lcd->image, lcd->part);
}
