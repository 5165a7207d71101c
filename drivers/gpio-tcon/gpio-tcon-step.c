// SPDX-License-Identifier: GPL-2.0
/* One step of a scan: which words go out next, and which frame follows which. */

#include <linux/bitops.h>
#include <linux/minmax.h>

#include "gpio-tcon-step.h"

#define TCON_EARLY_NS		(100 * NSEC_PER_USEC)	/* ahead of a slot, to sleep less */
#define TCON_REPEAT_NS		NSEC_PER_MSEC
#define TCON_BROKEN_NS		(100 * NSEC_PER_MSEC)

void tcon_stall(struct tcon_player *player)
{
	if (player->scan->ops->stall)
		player->scan->ops->stall(player->scan);
	set_bit(TCON_DISTURBED, &player->flags);
	if (!test_and_set_bit(TCON_STALLED, &player->flags))
		atomic_inc(&player->stalls);
}

void tcon_resume(struct tcon_player *player)
{
	clear_bit(TCON_STALLED, &player->flags);
	if (player->scan->ops->resume)
		player->scan->ops->resume(player->scan);
}

/*
 * Each frame leaves a charge that the next takes off again. So the voltage comes and goes only
 * between pairs of frames, and as a rule the picture changes only then.
 */
static bool tcon_mid_pair(const struct tcon_player *player)
{
	return (player->line.frame ^ player->odd_pairs) & 1;
}

static void tcon_change_phase(struct tcon_player *player)
{
	struct glass_line *line = &player->line;
	bool in_pairs = player->scan->paced || line->phase == GLASS_PICTURE ||
			player->wanted == GLASS_PICTURE;

	if (player->taken_over && player->wanted != GLASS_IDLE) {
		line->phase = GLASS_PARK;
		return;
	}
	if (line->phase == player->wanted || (in_pairs && tcon_mid_pair(player)))
		return;

	/* The last parked frame stays until the supplies fall, so its sign takes turns. */
	if (player->wanted == GLASS_PARK) {
		player->scan->past.odd_turn = !player->scan->past.odd_turn;
		line->frame += (line->frame ^ player->scan->past.odd_turn) & 1;
	}
	line->phase = player->wanted;
}

static bool tcon_shows_greys(const struct tcon_player *player)
{
	return player->scan->cycle && player->line.phase == GLASS_PICTURE;
}

static void tcon_begin_frame(struct tcon_player *player)
{
	u64 now = tcon_now();

	if (player->line.phase == GLASS_PICTURE && player->wanted == GLASS_PICTURE)
		player->last_frame_ns = now - player->frame_start;
	player->frame_start = now;
	tcon_change_phase(player);

	if (!test_and_clear_bit(TCON_DISTURBED, &player->flags) && !player->taken_over &&
	    player->line.phase == GLASS_PICTURE && !tcon_mid_pair(player))
		tcon_resume(player);

	if (tcon_shows_greys(player) && !tcon_mid_pair(player))
		tcon_greys_begin_pair(&player->greys, &player->line, player->pace.line_ns);
}

static void tcon_take_flip(struct tcon_player *player)
{
	bool splits = tcon_mid_pair(player) && player->line.phase == GLASS_PICTURE;

	if (!player->pending || (splits && !player->may_split))
		return;

	player->split = splits;
	if (splits)
		player->scan->past.split_ns = tcon_now();
	player->line.pixels = player->pending;
	player->pending = NULL;
	player->events |= TCON_FLIPPED;
}

static void tcon_end_frame(struct tcon_player *player)
{
	struct glass_line *line = &player->line;
	struct tcon_pace *pace = &player->pace;
	bool picture = line->phase == GLASS_PICTURE;

	line->line = 0;
	line->frame++;
	if (tcon_shows_greys(player) && !(tcon_mid_pair(player) && player->greys.hold))
		line->step = (line->step + 1) % player->scan->cycle;

	if (!tcon_mid_pair(player)) {
		tcon_pace_follow_cpu(pace, &player->bus);
		if (player->scan->paced && !tcon_pace_stretch(pace))
			tcon_stall(player);
	}

	if (!player->scan->paced) {
		if (line->phase != GLASS_IDLE)
			tcon_pace_end_frame(pace, picture && tcon_mid_pair(player), tcon_now());
		if (player->running &&
		    (picture || line->phase == player->wanted || player->taken_over))
			player->ready = max(player->ready + TCON_VBLANK_NS, player->frame_start +
					    (picture ? pace->length_ns : pace->frame_ns));
	}

	if (line->phase == player->wanted)
		player->played++;
	tcon_take_flip(player);
	player->events |= TCON_VBLANK;
}

static void tcon_end_line(struct tcon_player *player)
{
	const struct glass_scan *scan = player->scan;
	struct glass_line *line = &player->line;
	u64 slot;

	player->ready = player->strobed + scan->line_ns;

	/* This line's strobes have ended the last row of the picture. */
	if (line->phase == GLASS_IDLE && line->line == 1 && scan->ops->stall)
		scan->ops->stall(player->scan);

	if (tcon_shows_greys(player) && !tcon_mid_pair(player))
		tcon_greys_check(&player->greys, line->line);
	else if (tcon_shows_greys(player))
		tcon_greys_book(&player->greys, line->line,
				!test_bit(TCON_STALLED, &player->flags));

	if (!scan->paced && line->phase != GLASS_IDLE)
		tcon_pace_end_line(&player->pace, line->line);
	if (!scan->paced)
		player->pace.busy_ns = 0;

	if (++line->line == (line->phase == GLASS_IDLE ? scan->idle_lines : scan->lines)) {
		tcon_end_frame(player);
		return;
	}

	slot = player->frame_start + player->pace.offset_ns;
	if (!scan->paced && !player->taken_over && slot > tcon_now() + TCON_EARLY_NS)
		player->ready = max(player->ready, slot);
}

void tcon_encode(struct tcon_player *player)
{
	if (player->next < player->count)
		return;
	if (!player->line.line)
		tcon_begin_frame(player);
	player->line.previous = player->bus.word;
	player->count = player->scan->ops->encode(player->scan, &player->line, player->words);
	player->next = 0;
}

static void tcon_set_broken(struct tcon_player *player, bool broken)
{
	if (player->broken != broken)
		player->events |= TCON_HEALTH;
	player->broken = broken;
}

/*
 * After a failed write the line goes on from the same word. Paced glass is dark by then, and can
 * wait a frame. Other glass gathers charge for as long as it waits.
 */
static bool tcon_play_to(struct tcon_player *player, unsigned int end)
{
	u64 now;

	player->next += tcon_bus_play(&player->bus, player->words + player->next,
				      end - player->next);
	if (likely(player->next == end))
		return true;

	tcon_stall(player);
	now = tcon_now();
	player->errors++;
	player->ready = now + (player->scan->paced ? player->pace.frame_ns : TCON_REPEAT_NS);
	player->failing_since = player->failing_since ?: now;
	if (now - player->failing_since >= TCON_BROKEN_NS)
		tcon_set_broken(player, true);
	return false;
}

/* Plays on, for @most words or to the end of the line. False if the bus failed. */
bool tcon_step(struct tcon_player *player, unsigned int most)
{
	unsigned int strobes = player->scan->strobe_words;
	u64 start = player->scan->paced ? 0 : tcon_now();

	tcon_encode(player);
	tcon_bus_begin_burst(&player->bus);
	if (player->next < strobes) {
		if (!tcon_play_to(player, strobes))
			return false;
		player->strobed = tcon_now();
	}
	if (!tcon_play_to(player, player->next + min(most, player->count - player->next)))
		return false;
	if (start)
		player->pace.busy_ns += tcon_now() - start;
	if (player->next < player->count)
		return true;

	tcon_end_line(player);
	if (unlikely(player->failing_since) && !player->line.line) {
		player->failing_since = 0;
		tcon_set_broken(player, false);
	}
	return true;
}
