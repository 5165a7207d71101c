// SPDX-License-Identifier: GPL-2.0
/*
 * Starts and stops the port, and switches the panel in step with it:
 *
 *	logic supply, port, proof that it runs at a safe rate, high voltages, picture
 *
 * and back. If the port is lost the voltages come off at once, and it is taken again after a
 * pause. That grows, since each loss can leave charge and the other client may try again.
 */

#include <linux/backlight.h>
#include <linux/completion.h>
#include <linux/delay.h>

#include <drm/drm_panel.h>

#include "dpi-tcon.h"

/* A loss may leave TFT glass a fifth of the charge that ten seconds allow. */
#define DPI_RETRY_CUT		HZ
#define DPI_RETRY		(HZ / 8)
#define DPI_RETRY_LONGEST	(8 * HZ)
#define DPI_FORGIVEN		(10 * HZ)

static const char * const dpi_loss_texts[] = {
	[DPI_STOPPED] = "the port has stopped",
	[DPI_NO_PULSES] = "monitor-gpios sees no row start pulse",
	[DPI_TAKEN] = "another client has changed the host's picture",
	[DPI_SWITCHED_OFF] = "another client has switched the port off",
};

/* With @orderly, the port still plays our buffer. */
static void dpi_tcon_darken(struct dpi_tcon *tcon, bool orderly)
{
	lockdep_assert_held(&tcon->lock);

	if (!tcon->lit)
		return;

	backlight_disable(tcon->panel->backlight);
	if (orderly && tcon->scan->paced)
		dpi_watch_wait_for(&tcon->watch, dpi_watch_next_piece(&tcon->watch));
	dpi_watch_shine(&tcon->watch, false);
	if (orderly && !tcon->scan->paced)
		dpi_paint_park(tcon);

	drm_panel_disable(tcon->panel);
	tcon->lit = false;
	tcon->cut = !orderly;
	if (!orderly || READ_ONCE(tcon->watch.lost))
		tcon->losses++;
}

/* A port that stops may keep its pins as they are, and the logic supply is about to fall. */
static void dpi_tcon_quieten(struct dpi_tcon *tcon)
{
	dpi_tcon_darken(tcon, !READ_ONCE(tcon->watch.lost));
	if (tcon->playing)
		dpi_paint_off(tcon);
	tcon->playing = false;
}

static void dpi_tcon_alarm_work(struct work_struct *work)
{
	struct dpi_tcon *tcon = container_of(work, struct dpi_tcon, alarm_work);

	mutex_lock(&tcon->lock);
	if (READ_ONCE(tcon->watch.lost))
		dpi_tcon_darken(tcon, false);
	mutex_unlock(&tcon->lock);
	mod_delayed_work(tcon->queue, &tcon->settle_work, 0);
}

static void dpi_tcon_notify(struct dpi_watch *watch)
{
	struct dpi_tcon *tcon = container_of(watch, struct dpi_tcon, watch);

	if (watch->lost)
		queue_work(system_highpri_wq, &tcon->alarm_work);
	else
		mod_delayed_work(tcon->queue, &tcon->settle_work, 0);
}

/* From a commit on the host, perhaps our own, that is about to stop the port. */
void dpi_tcon_switched_off(struct dpi_tcon *tcon)
{
	mutex_lock(&tcon->lock);
	dpi_tcon_quieten(tcon);
	mutex_unlock(&tcon->lock);
	dpi_watch_lose(&tcon->watch, DPI_SWITCHED_OFF);
}

static void dpi_tcon_unprepare(struct dpi_tcon *tcon)
{
	if (tcon->prepared)
		drm_panel_unprepare(tcon->panel);
	tcon->prepared = false;
	tcon->started = false;
}

/* If the port cannot be stopped, the logic supply stays for its sake. */
static int dpi_tcon_stop(struct dpi_tcon *tcon)
{
	int ret;

	if (!tcon->started)
		return 0;

	mutex_lock(&tcon->lock);
	dpi_tcon_quieten(tcon);
	mutex_unlock(&tcon->lock);
	dpi_watch_stop(&tcon->watch);
	dpi_paint_forget(tcon);

	ret = dpi_host_stop(&tcon->host);
	if (ret) {
		dev_err_ratelimited(dpi_tcon_dev(tcon), "cannot stop the port: %pe\n",
				    ERR_PTR(ret));
		return ret;
	}

	dpi_tcon_unprepare(tcon);

	return 0;
}

static int dpi_tcon_check_rate(struct dpi_tcon *tcon)
{
	const struct glass_raster *raster = tcon->raster;
	int ret = dpi_watch_measure(&tcon->watch);
	unsigned int khz;

	if (ret)
		return ret;

	khz = dpi_watch_khz(&tcon->watch);
	if (khz >= raster->min_khz && khz <= raster->max_khz) {
		tcon->doubted = false;
		return 0;
	}

	dev_err_ratelimited(dpi_tcon_dev(tcon),
			    "asked for a pixel clock of %u kHz, the host makes %u; the glass needs %u to %u\n",
			    raster->khz, khz, raster->min_khz, raster->max_khz);

	return -ERANGE;
}

/* Without @powered the port plays zeros, and no supply rises. */
static int dpi_tcon_start(struct dpi_tcon *tcon, bool powered)
{
	int ret;

	tcon->started = true;
	tcon->started_at = jiffies;
	WRITE_ONCE(tcon->watch.lost, DPI_NOT_LOST);
	if (powered) {
		ret = lcd_panel_prepare(tcon->panel);
		if (ret)
			return ret;
		tcon->prepared = true;
		dpi_paint_start(tcon);
	}

	ret = dpi_host_start(&tcon->host) ?: dpi_watch_start(&tcon->watch, tcon->raster);
	if (ret)
		return ret;

	mutex_lock(&tcon->lock);
	tcon->playing = powered;
	mutex_unlock(&tcon->lock);

	return 0;
}

/* The chips' row registers are empty on return. A grey cycle is timed only after trouble. */
static int dpi_tcon_prove(struct dpi_tcon *tcon)
{
	struct dpi_watch *watch = &tcon->watch;
	int ret;

	if (!tcon->scan->paced)
		return dpi_watch_wait(watch, &watch->vblank, tcon->raster->idle_buffers) ?:
		       dpi_tcon_check_rate(tcon);

	ret = tcon->doubted ? dpi_tcon_check_rate(tcon) : 0;
	if (ret)
		return ret;

	return dpi_watch_wait(watch, watch->has_monitor ? &watch->monitor : &watch->vblank, 1);
}

static int dpi_tcon_light(struct dpi_tcon *tcon)
{
	struct dpi_watch *watch = &tcon->watch;
	int ret;

	dpi_watch_guard(watch);

	mutex_lock(&tcon->lock);
	ret = tcon->playing && !READ_ONCE(watch->lost) ? lcd_panel_enable(tcon->panel) : -EIO;
	tcon->lit = !ret;
	mutex_unlock(&tcon->lock);

	if (!ret && !tcon->scan->paced)
		ret = dpi_host_flip(&tcon->host, 1);
	if (ret)
		return ret;

	dpi_watch_shine(watch, true);

	return tcon->scan->paced ? dpi_watch_wait(watch, &watch->vblank, 1) : 0;
}

static void dpi_tcon_report(struct dpi_tcon *tcon, int error)
{
	enum dpi_loss lost = READ_ONCE(tcon->watch.lost);

	if (lost)
		dev_warn_ratelimited(dpi_tcon_dev(tcon), "the glass is off: %s\n",
				     dpi_loss_texts[lost]);
	else if (error != -ERANGE)
		dev_err_ratelimited(dpi_tcon_dev(tcon), "cannot run the port: %pe\n",
				    ERR_PTR(error));
}

/*
 * Time the host's clock before there is a card. Where that clock reaches a chip, the chip must
 * have its logic supply.
 */
int dpi_tcon_rehearse(struct dpi_tcon *tcon)
{
	int ret;

	tcon->watch.period_ns = 0;
	ret = dpi_tcon_start(tcon, !tcon->scan->paced) ?: dpi_tcon_check_rate(tcon);
	if (ret)
		dpi_tcon_report(tcon, ret);
	tcon->failures = 0;

	return dpi_tcon_stop(tcon) ?: ret;
}

static void dpi_tcon_fail(struct dpi_tcon *tcon, int error)
{
	unsigned long delay;

	dpi_tcon_report(tcon, error);
	dpi_tcon_stop(tcon);
	tcon->doubted = true;

	if (time_after(jiffies, tcon->started_at + DPI_FORGIVEN))
		tcon->failures = 0;
	delay = (tcon->cut ? DPI_RETRY_CUT : DPI_RETRY) << min(tcon->failures++, 6U);
	tcon->retry_at = jiffies + min_t(unsigned long, delay, DPI_RETRY_LONGEST);
}

/* Runs at each change of what is wanted, and at each of the host's frames. */
static void dpi_tcon_settle(struct dpi_tcon *tcon)
{
	bool wanted = tcon->wanted && tcon->joined && !tcon->asleep && !tcon->halted;
	long wait;
	int ret;

	if (tcon->watch.running && !dpi_host_audit(&tcon->host))
		dpi_watch_lose(&tcon->watch, DPI_TAKEN);
	if (tcon->watch.running && READ_ONCE(tcon->watch.lost))
		dpi_tcon_fail(tcon, 0);
	if (wanted && tcon->watch.running)
		return;

	if (dpi_tcon_stop(tcon)) {
		queue_delayed_work(tcon->queue, &tcon->settle_work, DPI_RETRY);
		return;
	}
	if (!wanted)
		return;

	if (!tcon->paint.has_picture) {
		queue_delayed_work(system_freezable_wq, &tcon->redraw_work, 0);
		return;
	}

	wait = tcon->failures ? tcon->retry_at - jiffies : 0;
	if (wait <= 0 || wait > DPI_RETRY_LONGEST) {
		ret = dpi_tcon_start(tcon, true) ?: dpi_tcon_prove(tcon) ?: dpi_tcon_light(tcon);
		if (!ret)
			return;
		dpi_tcon_fail(tcon, ret);
		wait = 0;
	}
	queue_delayed_work(tcon->queue, &tcon->settle_work, wait);
}

static void dpi_tcon_settle_work(struct work_struct *work)
{
	dpi_tcon_settle(container_of(work, struct dpi_tcon, settle_work.work));
}

/* On &dpi_tcon.queue. Returns once @frame is on the glass, or will be when that is next lit. */
int dpi_tcon_show_frame(struct dpi_tcon *tcon, const void *frame)
{
	bool flip = !tcon->scan->paced && tcon->watch.running;
	unsigned int buffer = flip ? !tcon->host.front : 1;
	int ret;

	if (!tcon->joined && !tcon->scan->paced)
		return 0;

	dpi_paint_frame(tcon, frame, buffer);
	ret = flip && !READ_ONCE(tcon->watch.lost) ? dpi_host_flip(&tcon->host, buffer) : 0;
	if (ret == -EBUSY)
		dpi_watch_lose(&tcon->watch, DPI_TAKEN);
	else if (ret)
		queue_delayed_work(system_freezable_wq, &tcon->redraw_work, DPI_RETRY);

	if (!tcon->watch.running)
		mod_delayed_work(tcon->queue, &tcon->settle_work, 0);

	return ret;
}

/**
 * struct dpi_call - a function for &dpi_tcon.queue
 * @work: runs it
 * @done: it has run
 * @tcon: its first argument
 * @data: and its second
 * @function: the function
 * @result: what it returned
 */
struct dpi_call {
	struct work_struct work;
	struct completion done;
	struct dpi_tcon *tcon;
	const void *data;
	int (*function)(struct dpi_tcon *tcon, const void *data);
	int result;
};

static void dpi_call_work(struct work_struct *work)
{
	struct dpi_call *call = container_of(work, struct dpi_call, work);

	call->result = call->function(call->tcon, call->data);
	complete(&call->done);
}

/* Not flush_work(): lockdep cannot tell the locks of our card from those of the host's. */
int dpi_tcon_call(struct dpi_tcon *tcon, int (*function)(struct dpi_tcon *tcon, const void *data),
		  const void *data)
{
	struct dpi_call call = { .tcon = tcon, .data = data, .function = function };

	init_completion(&call.done);
	INIT_WORK_ONSTACK(&call.work, dpi_call_work);
	queue_work(tcon->queue, &call.work);
	wait_for_completion(&call.done);
	destroy_work_on_stack(&call.work);

	return call.result;
}

struct dpi_setting {
	bool *field;
	bool value;
};

static int dpi_tcon_apply(struct dpi_tcon *tcon, const void *data)
{
	const struct dpi_setting *setting = data;

	*setting->field = setting->value;
	/* Only a cut has left charge that must drain. */
	if (!tcon->cut)
		tcon->retry_at = jiffies;
	dpi_tcon_settle(tcon);

	return 0;
}

/* Sets one of the fields that &dpi_tcon.queue owns, and waits for the port to follow. */
void dpi_tcon_set(struct dpi_tcon *tcon, bool *field, bool value)
{
	dpi_tcon_call(tcon, dpi_tcon_apply, &(struct dpi_setting){ field, value });
}

/* On &dpi_tcon.queue. The host is going, so whatever the port does, the logic supply falls. */
void dpi_tcon_abandon(struct dpi_tcon *tcon)
{
	dpi_host_close(&tcon->host);
	dpi_paint_forget(tcon);
	dpi_tcon_unprepare(tcon);
}

static void dpi_tcon_scan_fini(void *data)
{
	struct dpi_tcon *tcon = data;

	cancel_work_sync(&tcon->alarm_work);
	cancel_delayed_work_sync(&tcon->settle_work);
	cancel_delayed_work_sync(&tcon->paint.still_work);
	cancel_delayed_work_sync(&tcon->paint.rest_work);
	destroy_workqueue(tcon->queue);
}

int dpi_tcon_scan_init(struct dpi_tcon *tcon)
{
	struct device *dev = dpi_tcon_dev(tcon);

	INIT_WORK(&tcon->alarm_work, dpi_tcon_alarm_work);
	INIT_DELAYED_WORK(&tcon->settle_work, dpi_tcon_settle_work);

	tcon->queue = alloc_ordered_workqueue("dpi-tcon", WQ_HIGHPRI);
	if (!tcon->queue)
		return -ENOMEM;

	return devm_add_action_or_reset(dev, dpi_tcon_scan_fini, tcon) ?:
	       dpi_watch_init(&tcon->watch, dev, tcon->scan, &tcon->host, dpi_tcon_notify);
}
