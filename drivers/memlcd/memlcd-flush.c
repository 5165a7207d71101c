// SPDX-License-Identifier: GPL-2.0
/* When pending lines go out: under the frame ceiling, around COM, and again after faults. */

#include <linux/math64.h>
#include <linux/sched.h>

#include "memlcd.h"

#define CEILING_PROPERTY	"bareglass,max-frame-hz"
#define HIGHEST_CEILING_HZ	240

/* What one more message costs beside its trailer: the SCS times, and the SPI core's own. */
#define MESSAGE_NS	(50 * NSEC_PER_USEC)
/* Lines that are timed before their pace is taken for that of the rest. */
#define TIMED_LINES	8

#define RECOVER_JIFFIES	(HZ / 4)

void memlcd_sleep_until(ktime_t when)
{
	while (ktime_before(ktime_get(), when)) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&when, HRTIMER_MODE_ABS);
	}
}

static void memlcd_distrust(struct memlcd *lcd)
{
	unsigned int i;

	for (i = 0; i < lcd->num_panes; i++)
		memlcd_image_distrust(&lcd->panes[i].image);
}

/* Return: a pane with lines to send, or NULL. Two take turns, and so change together. */
static struct memlcd_pane *memlcd_next_pending(struct memlcd *lcd, struct memlcd_pane *last)
{
	struct memlcd_pane *pane = last, *end = lcd->panes + lcd->num_panes;
	unsigned int i;

	for (i = 0; i < lcd->num_panes; i++) {
		if (!pane || ++pane == end)
			pane = lcd->panes;
		if (memlcd_image_is_pending(&pane->image))
			return pane;
	}
	return NULL;
}

static void memlcd_begin_update(struct memlcd *lcd)
{
	unsigned int i;

	lcd->bus.faulted = false;
	lcd->bus.lead.lost = false;
	for (i = 0; i < lcd->num_panes; i++)
		lcd->panes[i].begun = false;
}

/* Return: how many bytes the next message may have. An update counts from each pane's first. */
static size_t memlcd_take_turn(struct memlcd *lcd, struct memlcd_pane *pane)
{
	size_t limit;

	if (!pane->begun)
		memlcd_bus_await_lead(lcd);

	limit = memlcd_vcom_make_way(lcd);
	limit -= min(limit, memlcd_bus_in_flight(lcd));
	if (!pane->begun)
		lcd->next_frame = ktime_add_ns(ktime_get(), lcd->frame_ns);
	pane->begun = true;
	return limit;
}

static void memlcd_recover(struct memlcd *lcd)
{
	mod_delayed_work(system_long_wq, &lcd->rewrite, RECOVER_JIFFIES);
}

static void memlcd_finish_update(struct memlcd *lcd)
{
	size_t bus_limit = memlcd_bus_message_limit(lcd);
	struct memlcd_pane *pane = NULL;

	while ((pane = memlcd_next_pending(lcd, pane))) {
		size_t len, limit = min(memlcd_take_turn(lcd, pane), bus_limit);
		const u8 *message;

		message = memlcd_image_message(&pane->image, lcd->vcom.level, limit, &len);
		if (memlcd_bus_send(lcd, pane->spi, message, len))
			break;
		memlcd_image_sent(&pane->image);
	}

	memlcd_bus_await_lead(lcd);
	if (lcd->bus.lead.lost)
		memlcd_distrust(lcd);

	memlcd_blink_disturb(lcd);
	memlcd_blink_settle(lcd);

	/* Even if a second attempt went through, the first may have written to any line. */
	if (lcd->bus.faulted)
		memlcd_recover(lcd);
}

/* Send what the glass lacks. Drops the lock while it waits for the frame ceiling. */
void memlcd_flush(struct memlcd *lcd)
{
	lockdep_assert_held(&lcd->lock);

	while (!memlcd_blink_hides(lcd) && memlcd_next_pending(lcd, NULL)) {
		ktime_t earliest = lcd->next_frame;

		if (!ktime_before(ktime_get(), earliest)) {
			memlcd_begin_update(lcd);
			memlcd_finish_update(lcd);
			return;
		}
		mutex_unlock(&lcd->lock);
		memlcd_sleep_until(earliest);
		mutex_lock(&lcd->lock);
	}

	if (memlcd_blink_settle(lcd))
		memlcd_recover(lcd);
}

/* Is it worth a message of their own to send the pending lines during @rest_ns of conversion? */
static bool memlcd_lead_pays(struct memlcd *lcd, struct memlcd_pane *pane, u64 rest_ns)
{
	unsigned int lines = bitmap_weight(pane->image.pending, lcd->part->height);
	size_t bytes = memlcd_message_bytes(lcd->part->line_bytes, lines);
	u64 byte_ns = lcd->bus.byte_ns;

	if (rest_ns < MESSAGE_NS + MEMLCD_TRAILER_BYTES * byte_ns)
		return false;

	/* Twice, as the controller's interrupts slow the conversion. */
	return bytes * byte_ns >= 2 * rest_ns || bytes >= lcd->bus.lead.size;
}

static void memlcd_send_lead(struct memlcd *lcd, struct memlcd_pane *pane)
{
	struct memlcd_lead *lead = &lcd->bus.lead;
	size_t limit = min(memlcd_bus_message_limit(lcd), lead->size), len;

	limit = min(memlcd_take_turn(lcd, pane), limit);
	len = memlcd_image_copy_message(&pane->image, lead->message, lcd->vcom.level, limit);
	memlcd_image_sent(&pane->image);
	memlcd_bus_start_lead(lcd, pane->spi, len);
}

/* Convert a pane's lines, and send the first meanwhile. Return: whether the update has @begun. */
static bool memlcd_convert_pane(struct memlcd *lcd, struct memlcd_pane *pane, bool begun)
{
	struct memlcd_converter *converter = &lcd->converter;
	unsigned int left = bitmap_weight(converter->lines, lcd->part->height), done = 0, y;
	/* A line that is pending already would go out as it was, and then again. */
	bool may_lead = left > TIMED_LINES && lcd->bus.lead.worker &&
			!memlcd_image_is_pending(&pane->image) && !memlcd_blink_hides(lcd);
	ktime_t start = may_lead ? ktime_get() : 0, now;
	u8 line[MEMLCD_MAX_LINE_BYTES] = { };

	for_each_set_bit(y, converter->lines, lcd->part->height) {
		memlcd_convert_line(converter, y, line);
		done++;
		left--;
		if (!memlcd_image_set_line(&pane->image, y, line) || !may_lead ||
		    done < TIMED_LINES || memlcd_bus_in_flight(lcd))
			continue;

		now = ktime_get();
		if ((!begun && ktime_before(now, lcd->next_frame)) ||
		    !memlcd_lead_pays(lcd, pane, div_u64(ktime_sub(now, start) * left, done)))
			continue;

		if (!begun)
			memlcd_begin_update(lcd);
		begun = true;
		memlcd_send_lead(lcd, pane);
	}
	return begun;
}

void memlcd_flush_frame(struct memlcd *lcd, const struct lcd_kms_frame *frame)
{
	bool begun = false;
	unsigned int i;

	for (i = 0; i < lcd->num_panes; i++) {
		memlcd_convert_begin(&lcd->converter, frame, i * lcd->part->width);
		memlcd_image_set_depth(&lcd->panes[i].image, lcd->converter.dither_depth);
		begun = memlcd_convert_pane(lcd, &lcd->panes[i], begun);
	}

	if (begun)
		memlcd_finish_update(lcd);
	else
		memlcd_flush(lcd);
}

/* Frames that change nothing take no time, but must not complete any faster. */
void memlcd_flush_pace_event(struct memlcd *lcd)
{
	memlcd_sleep_until(lcd->next_event);
	lcd->next_event = ktime_add_ns(ktime_get(), lcd->frame_ns);
}

static void memlcd_rewrite_work(struct work_struct *work)
{
	struct memlcd *lcd = container_of(work, struct memlcd, rewrite.work);

	memlcd_flush_start(lcd);
	mutex_lock(&lcd->lock);
	memlcd_distrust(lcd);
	memlcd_flush(lcd);
	mutex_unlock(&lcd->lock);
}

void memlcd_flush_start(struct memlcd *lcd)
{
	queue_delayed_work(system_long_wq, &lcd->rewrite, MEMLCD_REFRESH_JIFFIES);
}

void memlcd_flush_stop(struct memlcd *lcd)
{
	cancel_delayed_work_sync(&lcd->rewrite);
}

static void memlcd_flush_release(void *data)
{
	struct memlcd *lcd = data;
	unsigned int i;

	for (i = 0; i < lcd->num_panes; i++)
		memlcd_image_free(&lcd->panes[i].image);
}

static int memlcd_read_ceiling(struct memlcd *lcd)
{
	const struct memlcd_part *part = lcd->part;
	u32 rated = part->max_frame_hz ?: MEMLCD_USUAL_FRAME_HZ, hz = rated;
	struct device *dev = &lcd->spi->dev;
	int ret;

	ret = memlcd_read_number(dev, CEILING_PROPERTY, &hz, 1, HIGHEST_CEILING_HZ);
	if (ret)
		return ret;
	if (hz > rated)
		dev_warn(dev, CEILING_PROPERTY " %u is over the %s's ceiling of %u Hz\n", hz,
			 part->name, rated);

	lcd->frame_ns = DIV_ROUND_UP(NSEC_PER_SEC, hz);
	return 0;
}

int memlcd_flush_init(struct memlcd *lcd)
{
	unsigned int i;
	int ret;

	INIT_DELAYED_WORK(&lcd->rewrite, memlcd_rewrite_work);

	ret = memlcd_read_ceiling(lcd) ?:
	      devm_add_action(&lcd->spi->dev, memlcd_flush_release, lcd);
	for (i = 0; !ret && i < lcd->num_panes; i++)
		ret = memlcd_image_init(&lcd->panes[i].image, lcd->part);
	return ret;
}
