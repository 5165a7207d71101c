// SPDX-License-Identifier: GPL-2.0
/*
 * Plays frame after frame on a bus, in time, and guards the glass when it cannot.
 *
 * Paced lines are short and must be even, so a timer interrupt plays one at each
 * tick. Other lines are long and may pause anywhere, so a thread plays them. Both
 * take the short steps of gpio-tcon-step.c under one lock. That lets the timer take
 * over from a thread that gets no CPU, in mid-line, and lets a panic do so too.
 */

#include <linux/cpu.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/kthread.h>
#include <linux/math64.h>
#include <linux/panic_notifier.h>
#include <linux/sched.h>
#include <linux/smp.h>

#include "../kms/lcd-compat.h"
#include "gpio-tcon-step.h"

#define TCON_SPIN_NS		(20 * NSEC_PER_USEC)	/* too short to sleep for */
#define TCON_SLICE_NS		(2 * NSEC_PER_MSEC)	/* of work before a rest */

static u64 tcon_rest(const struct tcon_player *player, u64 busy_ns)
{
	return div_u64(busy_ns * (100 - player->pace.percent), player->pace.percent);
}

static unsigned int tcon_step_words(const struct tcon_player *player)
{
	return player->bus.word_ns > NSEC_PER_USEC ? 1 : TCON_BURST_WORDS;
}

static unsigned int tcon_take_events(struct tcon_player *player)
{
	unsigned int events = player->events;

	player->events = 0;
	return events;
}

/* Without the lock. */
static void tcon_report(struct tcon_player *player, unsigned int events)
{
	if (!events)
		return;

	player->notify(player, events);
	wake_up(&player->frame_wait);
}

/* Returns when the next line starts. */
static u64 tcon_tick_paced(struct tcon_player *player, u64 planned)
{
	struct tcon_pace *pace = &player->pace;
	u64 start = tcon_now(), end;
	u32 line_ns = pace->line_ns;
	/* After a long line, catching up would only add a short one. */
	u64 late = start > planned + line_ns / 8 ? start - planned : 0;
	u32 extra = tcon_pace_balance(pace, &player->line, late,
				      !test_bit(TCON_STALLED, &player->flags));

	/* Line 0 shows the last row of the frame before, and keeps to that frame's pace. */
	if (!player->line.line)
		line_ns = player->old_line_ns;
	player->old_line_ns = line_ns;

	if (!tcon_step(player, UINT_MAX))
		return player->ready;
	/* Now, so that the next strobes follow the next tick without delay. */
	tcon_encode(player);

	end = tcon_now();
	pace->busy_ns += end - start + TCON_TICK_NS;
	atomic64_set(&player->due, end + extra + pace->worst_frame_ns / 2);

	return max3(planned + late + extra + line_ns, player->ready, end + 2 * TCON_TICK_NS);
}

static u64 tcon_tick_taken_over(struct tcon_player *player)
{
	u64 start = tcon_now(), end;

	if (start >= player->ready)
		tcon_step(player, tcon_step_words(player));
	end = tcon_now();

	/* Whatever displaced the thread is urgent, and keeps three quarters. */
	end += max(tcon_rest(player, end - start + TCON_TICK_NS), 3 * (end - start + TCON_TICK_NS));
	return max(end, player->ready);
}

static u64 tcon_tick(struct tcon_timer *timer, u64 planned)
{
	struct tcon_player *player = container_of(timer, struct tcon_player, tick);
	unsigned int events;
	unsigned long flags;
	u64 next = 0;

	spin_lock_irqsave(&player->lock, flags);
	if (player->running && player->scan->paced)
		next = tcon_tick_paced(player, planned);
	else if (player->running && player->taken_over)
		next = tcon_tick_taken_over(player);
	player->ticking = next;
	events = tcon_take_events(player);
	spin_unlock_irqrestore(&player->lock, flags);

	tcon_report(player, events);

	return next;
}

static void tcon_start_ticking(struct tcon_player *player, struct kthread_worker *worker)
{
	if (!player->ticking)
		tcon_timer_start(&player->tick, worker, tcon_now());
	player->ticking = true;
}

/* The thread will go on at @start. Should it crawl, the frame's own limit still holds. */
static void tcon_promise(struct tcon_player *player, u64 start)
{
	atomic64_set(&player->due, min(start + 2 * TCON_SLICE_NS + player->pace.frame_ns / 2,
				       player->frame_start + 2 * player->pace.longest_ns));
}

static int tcon_thread(void *data)
{
	struct tcon_player *player = data;
	u64 woke = tcon_now(), now;
	unsigned int events;
	ktime_t until;

	while (!kthread_should_stop()) {
		spin_lock_irq(&player->lock);
		now = tcon_now();
		if (player->taken_over) {
			player->taken_over = false;
			player->frame_start = now;
			tcon_promise(player, now);
		}

		if (player->ready < now + TCON_SPIN_NS && now - woke < TCON_SLICE_NS) {
			if (now >= player->ready)
				tcon_step(player, tcon_step_words(player));
			events = tcon_take_events(player);
			spin_unlock_irq(&player->lock);
			tcon_report(player, events);
			continue;
		}

		/* A slot includes its rest. Time beyond two slices went to whoever preempted us. */
		until = now + tcon_rest(player, min_t(u64, now - woke, 2 * TCON_SLICE_NS));
		if (now - woke < TCON_SLICE_NS && player->line.phase != GLASS_IDLE)
			until = now;
		until = max_t(u64, until, player->ready);
		tcon_promise(player, until);
		set_current_state(TASK_IDLE);
		spin_unlock_irq(&player->lock);

		schedule_hrtimeout(&until, HRTIMER_MODE_ABS);
		woke = tcon_now();
	}

	return 0;
}

/*
 * A watchdog's interrupt delays a line a little. At a simple fraction of a frame that
 * would be the same line again and again, and show as a streak on paced glass.
 */
static u32 tcon_watch_ns(const struct tcon_player *player)
{
	return player->pace.frame_ns / 1000 * 382;
}

static void tcon_take_over(struct tcon_player *player, struct kthread_worker *worker)
{
	/* Whoever has the lock may be deaf on another CPU, unless the lock is one that sleeps. */
	if (IS_ENABLED(CONFIG_PREEMPT_RT))
		spin_lock(&player->lock);
	else if (!spin_trylock(&player->lock))
		return;

	player->taken_over = true;
	tcon_start_ticking(player, worker);
	spin_unlock(&player->lock);
}

static u64 tcon_watch(struct tcon_timer *timer, u64 planned)
{
	struct tcon_watchdog *watchdog = container_of(timer, struct tcon_watchdog, timer);
	struct tcon_player *player = watchdog->player;
	u32 interval = tcon_watch_ns(player);

	if (tcon_now() > atomic64_read(&player->due)) {
		tcon_stall(player);
		if (!player->scan->paced)
			tcon_take_over(player, watchdog->worker);
	}

	return max(planned + interval, tcon_now() + interval / 2);
}

static void tcon_start_watchdog(void *data)
{
	struct tcon_watchdog *watchdog = data;

	tcon_timer_start(&watchdog->timer, watchdog->worker,
			 tcon_now() + tcon_watch_ns(watchdog->player));
}

static void tcon_destroy_threads(struct tcon_player *player)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(player->watchdogs); i++) {
		if (!IS_ERR_OR_NULL(player->watchdogs[i].worker))
			kthread_destroy_worker(player->watchdogs[i].worker);
		player->watchdogs[i].worker = NULL;
	}
}

static int tcon_create_threads(struct tcon_player *player)
{
	struct tcon_watchdog *watchdog = player->watchdogs;
	struct task_struct *thread;
	unsigned int cpu;

	for_each_online_cpu(cpu) {
		watchdog->worker = tcon_timer_create_worker(cpu);
		if (IS_ERR(watchdog->worker))
			return PTR_ERR(watchdog->worker);
		if (++watchdog == player->watchdogs + ARRAY_SIZE(player->watchdogs))
			break;
	}
	if (player->scan->paced)
		return 0;

	thread = kthread_create(tcon_thread, player, "gpio-tcon");
	if (IS_ERR(thread))
		return PTR_ERR(thread);
	sched_set_fifo_low(thread);
	player->thread = thread;

	return 0;
}

/* Without timers or thread. False if the bus failed. */
static bool tcon_finish_line(struct tcon_player *player)
{
	while (!player->failing_since && tcon_now() < player->ready)
		cpu_relax();
	return tcon_step(player, UINT_MAX);
}

static int tcon_panic(struct notifier_block *block, unsigned long action, void *data)
{
	struct tcon_player *player = container_of(block, struct tcon_player, panic);

	tcon_stall(player);

	/* If the lock is held then the panic came from a write, so do not try another. */
	if (spin_trylock(&player->lock)) {
		player->running = false;
		player->taken_over = true;
		player->wanted = GLASS_PARK;
		player->played = 0;
		player->ready = player->strobed + player->scan->line_ns;
		while (!player->scan->paced && !player->played && tcon_finish_line(player))
			;
		spin_unlock(&player->lock);
	}

	gpiod_set_value(player->halt, 1);
	return NOTIFY_DONE;
}

/* Begins with idle frames. The panel's logic supply must be on. */
int tcon_player_start(struct tcon_player *player, const u8 *pixels)
{
	unsigned int cpu, watching = 0;
	u64 now;
	int ret;

	cpus_read_lock();
	ret = tcon_create_threads(player);
	if (ret) {
		cpus_read_unlock();
		tcon_destroy_threads(player);
		return ret;
	}

	tcon_bus_settle(&player->bus, 0, player->scan->line_ns);
	tcon_greys_start(&player->greys);

	spin_lock_irq(&player->lock);
	now = tcon_now();
	player->line = (struct glass_line){ .pixels = pixels, .wired = player->bus.wired };
	/* The lines before the first row leave a little charge, so let its sign alternate. */
	if (player->scan->paced) {
		player->odd_pairs = !player->scan->past.odd_turn;
		player->scan->past.odd_turn = player->odd_pairs;
	}
	player->wanted = GLASS_IDLE;
	player->played = 0;
	player->pending = NULL;
	player->count = 0;
	player->next = 0;
	player->ready = now;
	player->frame_start = now;
	player->last_frame_ns = 0;
	tcon_pace_start(&player->pace);
	player->old_line_ns = player->pace.line_ns;
	player->failing_since = 0;
	player->broken = false;
	player->events = 0;
	player->taken_over = false;
	player->ticking = false;
	player->running = true;
	tcon_promise(player, now);
	if (player->scan->paced)
		tcon_start_ticking(player, player->watchdogs[0].worker);
	spin_unlock_irq(&player->lock);

	if (player->thread)
		wake_up_process(player->thread);
	for_each_online_cpu(cpu)
		if (watching < ARRAY_SIZE(player->watchdogs) &&
		    !smp_call_function_single(cpu, tcon_start_watchdog,
					      &player->watchdogs[watching], true))
			watching++;
	cpus_read_unlock();
	atomic_notifier_chain_register(&panic_notifier_list, &player->panic);

	return 0;
}

/* Leaves all lines low. The panel's high voltages must be off. */
void tcon_player_stop(struct tcon_player *player)
{
	unsigned int i;

	atomic_notifier_chain_unregister(&panic_notifier_list, &player->panic);
	for (i = 0; i < ARRAY_SIZE(player->watchdogs); i++)
		tcon_timer_stop(&player->watchdogs[i].timer);
	if (player->thread)
		kthread_stop(player->thread);
	player->thread = NULL;

	spin_lock_irq(&player->lock);
	player->running = false;
	spin_unlock_irq(&player->lock);
	tcon_timer_stop(&player->tick);
	tcon_destroy_threads(player);

	if (player->next && player->next < player->count)
		tcon_finish_line(player);
	tcon_bus_settle(&player->bus, player->bus.off, player->scan->line_ns);

	spin_lock_irq(&player->lock);
	tcon_resume(player);
	spin_unlock_irq(&player->lock);
}

void tcon_player_set_phase(struct tcon_player *player, enum glass_phase phase)
{
	spin_lock_irq(&player->lock);
	if (player->wanted != phase) {
		player->wanted = phase;
		player->played = 0;
		/* Cut short a pause that no picture depends on. */
		if (player->thread && !player->failing_since &&
		    player->line.phase != GLASS_PICTURE && !player->line.line)
			player->ready = min(player->ready, player->strobed + player->scan->line_ns);
	}
	spin_unlock_irq(&player->lock);

	if (player->thread)
		wake_up_process(player->thread);
}

/* Sets the phase, and waits until a whole frame of it has been played. */
int tcon_player_play_frame(struct tcon_player *player, enum glass_phase phase)
{
	tcon_player_set_phase(player, phase);
	wait_event_timeout(player->frame_wait,
			   READ_ONCE(player->played) || READ_ONCE(player->broken),
			   HZ + 8 * nsecs_to_jiffies(player->pace.longest_ns));

	return READ_ONCE(player->played) ? 0 : -EIO;
}

/* Shows @pixels from the next pair on, or with @may_split the next frame. See %TCON_FLIPPED. */
void tcon_player_flip(struct tcon_player *player, const u8 *pixels, bool may_split)
{
	spin_lock_irq(&player->lock);
	player->pending = pixels;
	player->may_split = may_split;
	spin_unlock_irq(&player->lock);
}

/*
 * Returns the pixels that stay on show until the next flip. Also says whether the last one was
 * still @pending, or has @split a pair.
 */
const u8 *tcon_player_cancel_flip(struct tcon_player *player, bool *pending, bool *split)
{
	const u8 *pixels;

	spin_lock_irq(&player->lock);
	*pending = player->pending;
	*split = player->split;
	player->split = false;
	player->pending = NULL;
	pixels = player->line.pixels;
	spin_unlock_irq(&player->lock);

	return pixels;
}

int tcon_player_init(struct tcon_player *player, struct device *dev, struct glass_scan *scan,
		     void (*notify)(struct tcon_player *player, unsigned int events))
{
	unsigned int i;

	if (hrtimer_resolution > NSEC_PER_USEC)
		return dev_err_probe(dev, -ENODEV,
				     "timers resolve %u ns; a scan needs high-resolution timers\n",
				     hrtimer_resolution);

	player->scan = scan;
	player->notify = notify;
	player->words = devm_kcalloc(dev, scan->max_words, sizeof(*player->words), GFP_KERNEL);
	if (!player->words)
		return -ENOMEM;

	player->halt = devm_gpiod_get_optional(dev, "halt", GPIOD_OUT_LOW);
	if (IS_ERR(player->halt))
		return dev_err_probe(dev, PTR_ERR(player->halt), "cannot get halt-gpios\n");
	if (player->halt && gpiod_cansleep(player->halt))
		return dev_err_probe(dev, -EINVAL, "halt-gpios is on a controller that sleeps\n");

	spin_lock_init(&player->lock);
	init_waitqueue_head(&player->frame_wait);
	tcon_timer_init(&player->tick, tcon_tick);
	for (i = 0; i < ARRAY_SIZE(player->watchdogs); i++) {
		player->watchdogs[i].player = player;
		tcon_timer_init(&player->watchdogs[i].timer, tcon_watch);
	}
	player->panic.notifier_call = tcon_panic;
	player->panic.priority = INT_MAX;

	return tcon_greys_init(&player->greys, dev, scan) ?:
	       tcon_bus_init(&player->bus, dev, scan) ?: tcon_rate_init(&player->pace, dev, scan);
}
