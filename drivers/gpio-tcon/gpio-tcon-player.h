/* SPDX-License-Identifier: GPL-2.0 */
/* Plays frame after frame on a bus, in time, and guards the glass when it cannot. */
#ifndef GPIO_TCON_PLAYER_H
#define GPIO_TCON_PLAYER_H

#include <linux/atomic.h>
#include <linux/notifier.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

#include "gpio-tcon-bus.h"
#include "gpio-tcon-greys.h"
#include "gpio-tcon-pace.h"
#include "gpio-tcon-timer.h"

struct tcon_player;

/* Events for &tcon_player.notify */
#define TCON_VBLANK	BIT(0)	/* a frame has ended */
#define TCON_FLIPPED	BIT(1)	/* and the next shows what tcon_player_flip() gave */
#define TCON_HEALTH	BIT(2)	/* &tcon_player.broken has changed */

/**
 * struct tcon_watchdog - one of the timers that look out for a stall
 * @timer: pinned to a CPU
 * @worker: the thread for timers on that CPU, if the kernel needs one
 * @player: what it watches
 */
struct tcon_watchdog {
	struct tcon_timer timer;
	struct kthread_worker *worker;
	struct tcon_player *player;
};

/**
 * struct tcon_player - a scan
 * @scan: what to play
 * @bus: where
 * @halt: halt-gpios, or NULL
 * @notify: told of events, in any context that may take spinlock_t
 * @lock: guards the bus, and the members from @pace to @errors
 * @pace: when
 * @greys: what the grey cycle has left on the glass
 * @running: between start and stop
 * @ticking: @tick is armed
 * @taken_over: @tick is playing because @thread has stalled
 * @odd_pairs: pairs of frames begin with an odd one
 * @wanted: the phase for the next frame
 * @played: frames that have been played whole in that phase
 * @line: the line being played
 * @pending: the pixels for the next frame, or NULL
 * @may_split: they may come in the middle of a pair
 * @split: the last flip did, and tcon_player_cancel_flip() has yet to say so
 * @words: @line, encoded
 * @count: how many
 * @next: the first that has not gone out
 * @strobed: when the line's strobes had gone out
 * @ready: the earliest time to go on
 * @frame_start: when line 0 was encoded
 * @last_frame_ns: how long the last frame of picture took, or 0
 * @old_line_ns: the interval after the last paced line
 * @failing_since: when the bus began to fail, or 0
 * @broken: it has been failing for too long to keep the high voltages on
 * @events: not yet passed to @notify
 * @errors: failed writes
 * @stalls: times that the glass had to be guarded
 * @due: the scan has stalled if it has not moved this on by then
 * @flags: shared with the watchdogs, which must not wait for @lock
 * @thread: plays glass that is not paced
 * @tick: plays paced glass, and the rest when @thread has stalled
 * @watchdogs: on two CPUs, so that one runs when the other has interrupts off
 * @frame_wait: woken at the end of a frame
 * @panic: on the panic notifier list while running
 */
struct tcon_player {
	struct glass_scan *scan;
	struct tcon_bus bus;
	struct gpio_desc *halt;
	void (*notify)(struct tcon_player *player, unsigned int events);

	spinlock_t lock; /* see above */
	struct tcon_pace pace;
	struct tcon_greys greys;
	bool running;
	bool ticking;
	bool taken_over;
	bool odd_pairs;
	enum glass_phase wanted;
	unsigned int played;
	struct glass_line line;
	const u8 *pending;
	bool may_split;
	bool split;
	u64 *words;
	unsigned int count;
	unsigned int next;
	u64 strobed;
	u64 ready;
	u64 frame_start;
	u64 last_frame_ns;
	u32 old_line_ns;
	u64 failing_since;
	bool broken;
	unsigned int events;
	unsigned int errors;

	atomic_t stalls;
	atomic64_t due;
	unsigned long flags;
	struct task_struct *thread;
	struct tcon_timer tick;
	struct tcon_watchdog watchdogs[2];
	wait_queue_head_t frame_wait;
	struct notifier_block panic;
};

int tcon_player_init(struct tcon_player *player, struct device *dev, struct glass_scan *scan,
		     void (*notify)(struct tcon_player *player, unsigned int events));
int tcon_player_start(struct tcon_player *player, const u8 *pixels);
void tcon_player_stop(struct tcon_player *player);
void tcon_player_set_phase(struct tcon_player *player, enum glass_phase phase);
int tcon_player_play_frame(struct tcon_player *player, enum glass_phase phase);
void tcon_player_flip(struct tcon_player *player, const u8 *pixels, bool may_split);
const u8 *tcon_player_cancel_flip(struct tcon_player *player, bool *pending, bool *split);

#endif
