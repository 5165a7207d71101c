// SPDX-License-Identifier: GPL-2.0
/*
 * Puts pictures into the host's buffers.
 *
 * TFT glass has two, each one pair of frames, and flips between them. Nothing is stored: the rows
 * in which the back buffer is behind are read from the client's framebuffer again.
 *
 * Paced glass has one, a whole grey cycle, too long to wait for. It is rewritten in place, a pair
 * of frames at a time, from just ahead of the beam round to just behind it. A row that changes in
 * mid cycle would leave the sum of part of the cycle as DC. So while a row moves, each pair of
 * frames shows one step of the cycle in both polarities, and leaves nothing.
 */

#include <linux/bitmap.h>
#include <linux/slab.h>

#include "dpi-tcon.h"

/* A row that moves again leaves part of a cycle once. This spreads that thinly enough. */
#define DPI_STILL_AFTER	(2 * HZ)

/* How far ahead of the beam video is written, and how soon the rest follows if it stops. */
#define DPI_AHEAD_MS	130U
#define DPI_REST_MS	40

static const struct glass_raster_ops *dpi_paint_ops(const struct dpi_tcon *tcon)
{
	return tcon->scan->raster_ops;
}

static struct glass_buffer *dpi_paint_front(struct dpi_tcon *tcon)
{
	return &tcon->host.buffers[tcon->host.front];
}

static void dpi_paint_fill(struct dpi_tcon *tcon, unsigned int buffer, enum glass_phase phase)
{
	unsigned int piece;

	for (piece = 0; piece < tcon->raster->pieces; piece++)
		dpi_paint_ops(tcon)->fill(tcon->raster, &tcon->host.buffers[buffer], piece, phase,
					  false);
}

/* Calls @write for @count pieces of the front buffer from @first, while the beam is elsewhere. */
static void dpi_paint_in_place(struct dpi_tcon *tcon, unsigned int first, unsigned int count,
			       void (*write)(struct dpi_tcon *tcon, unsigned int piece))
{
	unsigned int i;

	lockdep_assert_held(&tcon->lock);

	for (i = 0; i < count; i++) {
		unsigned int piece = (first + i) % tcon->raster->pieces;

		dpi_watch_wait_clear(&tcon->watch, piece);
		write(tcon, piece);
		/* The buffer is write-combined, and the beam is on its way. */
		wmb();
	}
}

static void dpi_paint_change_piece(struct dpi_tcon *tcon, unsigned int piece)
{
	struct glass_change change = {
		.pixels = tcon->paint.stored,
		.rows = tcon->paint.writing,
		.moving = tcon->paint.moving,
	};

	dpi_paint_ops(tcon)->put_change(tcon->raster, &tcon->host.buffers[0], piece, &change);
}

/* Goes on with the rows that are being written, for up to @count pieces. */
static void dpi_paint_advance(struct dpi_tcon *tcon, unsigned int count)
{
	struct dpi_paint *paint = &tcon->paint;

	count = min(count, paint->pieces_left);
	mutex_lock(&tcon->lock);
	if (tcon->playing)
		dpi_paint_in_place(tcon, paint->next_piece, count, dpi_paint_change_piece);
	mutex_unlock(&tcon->lock);
	paint->next_piece += count;
	paint->pieces_left -= count;
}

static void dpi_paint_rest_work(struct work_struct *work)
{
	dpi_paint_advance(container_of(work, struct dpi_tcon, paint.rest_work.work), UINT_MAX);
}

/*
 * Writes the damaged rows. If they were @moving already, any piece balances by itself, and video
 * would replace the later ones unseen. So those wait a moment.
 */
static void dpi_paint_change(struct dpi_tcon *tcon, bool moving)
{
	struct dpi_paint *paint = &tcon->paint;
	unsigned int height = tcon->scan->height, first;

	if (!tcon->watch.running || bitmap_empty(paint->damage, height))
		return;

	if (!bitmap_subset(paint->writing, paint->damage, height))
		dpi_paint_advance(tcon, UINT_MAX);

	bitmap_copy(paint->writing, paint->damage, height);
	first = dpi_watch_next_piece(&tcon->watch);
	paint->next_piece = first;
	paint->pieces_left = tcon->raster->pieces;
	dpi_paint_advance(tcon, moving ? DIV_ROUND_UP(DPI_AHEAD_MS * tcon->scan->refresh_hz,
						      2 * MSEC_PER_SEC) : UINT_MAX);
	if (!paint->pieces_left)
		return;

	/* A flip is done when it shows. */
	dpi_watch_wait_for(&tcon->watch, first);
	mod_delayed_work(tcon->queue, &paint->rest_work, msecs_to_jiffies(DPI_REST_MS));
}

static void dpi_paint_note_moving(struct dpi_tcon *tcon)
{
	struct dpi_paint *paint = &tcon->paint;
	unsigned int y;

	for_each_set_bit(y, paint->damage, tcon->scan->height) {
		__set_bit(y, paint->moving);
		paint->moved_at[y] = jiffies;
	}
	queue_delayed_work(tcon->queue, &paint->still_work, DPI_STILL_AFTER);
}

/* Rows that have come to rest get the grey cycle at its full speed, which flickers less. */
static void dpi_paint_still_work(struct work_struct *work)
{
	struct dpi_tcon *tcon = container_of(work, struct dpi_tcon, paint.still_work.work);
	struct dpi_paint *paint = &tcon->paint;
	unsigned int height = tcon->scan->height, y;

	bitmap_zero(paint->damage, height);
	for_each_set_bit(y, paint->moving, height)
		if (time_after_eq(jiffies, paint->moved_at[y] + DPI_STILL_AFTER))
			__set_bit(y, paint->damage);
	bitmap_andnot(paint->moving, paint->moving, paint->damage, height);
	dpi_paint_change(tcon, false);

	if (tcon->started && !bitmap_empty(paint->moving, height))
		queue_delayed_work(tcon->queue, &paint->still_work, DPI_STILL_AFTER / 4);
}

static const u32 *dpi_paint_read_row(const struct dpi_paint *paint,
				     const struct lcd_kms_frame *frame, unsigned int y)
{
	u32 *xrgb;

	if (!frame->gamma && !IS_ENABLED(CONFIG_CPU_BIG_ENDIAN) &&
	    IS_ALIGNED((uintptr_t)frame->data | frame->pitch, sizeof(u32)))
		return (const u32 *)lcd_kms_peek_row(frame, y);

	xrgb = lcd_kms_read_row(frame, y);
	if (frame->gamma)
		lcd_kms_apply_gamma(&paint->levels, xrgb, frame->width);

	return xrgb;
}

/* Rows that come out as they were are no damage. */
static void dpi_paint_store(struct dpi_tcon *tcon, const struct lcd_kms_frame *frame)
{
	const struct glass_scan *scan = tcon->scan;
	struct dpi_paint *paint = &tcon->paint;
	u8 *fresh = paint->stored + scan->height * scan->row_bytes;
	unsigned int y;
	bool moving;

	for_each_set_bit(y, paint->damage, scan->height) {
		u8 *row = paint->stored + y * scan->row_bytes;

		scan->ops->store_row(scan, y, dpi_paint_read_row(paint, frame, y), fresh);
		if (memcmp(row, fresh, scan->row_bytes))
			memcpy(row, fresh, scan->row_bytes);
		else
			__clear_bit(y, paint->damage);
	}

	moving = bitmap_subset(paint->damage, paint->moving, scan->height);
	dpi_paint_note_moving(tcon);
	dpi_paint_change(tcon, moving);
}

static void dpi_paint_back(struct dpi_tcon *tcon, const struct lcd_kms_frame *frame,
			   unsigned int buffer)
{
	const struct glass_raster_ops *ops = dpi_paint_ops(tcon);
	unsigned int height = tcon->scan->height, y;
	struct dpi_paint *paint = &tcon->paint;
	unsigned long *rows = paint->stale[buffer];

	if (frame->full || !paint->has_picture)
		ops->set_levels(tcon->raster, paint->levels.level);

	if (!paint->filled[buffer]) {
		dpi_paint_fill(tcon, buffer, GLASS_PICTURE);
		bitmap_fill(rows, height);
		paint->filled[buffer] = true;
	}

	bitmap_or(paint->stale[!buffer], paint->stale[!buffer], paint->damage, height);
	bitmap_or(rows, rows, paint->damage, height);
	for_each_set_bit(y, rows, height)
		ops->put_row(tcon->raster, &tcon->host.buffers[buffer], y,
			     lcd_kms_peek_row(frame, y));
	bitmap_zero(rows, height);
}

/* Glass that is flipped gets @frame in @buffer, which the port does not play. */
void dpi_paint_frame(struct dpi_tcon *tcon, const struct lcd_kms_frame *frame, unsigned int buffer)
{
	struct drm_atomic_helper_damage_iter iter = frame->clips;
	struct dpi_paint *paint = &tcon->paint;
	struct drm_rect rect;

	bitmap_zero(paint->damage, tcon->scan->height);
	while (lcd_kms_next_damage(frame, &iter, &rect))
		bitmap_set(paint->damage, rect.y1, drm_rect_height(&rect));
	if (frame->full || !paint->has_picture)
		lcd_kms_load_gamma(&paint->levels, frame->gamma);

	if (tcon->scan->paced)
		dpi_paint_store(tcon, frame);
	else
		dpi_paint_back(tcon, frame, buffer);
	paint->has_picture = true;
}

/* Buffer 0, before the port starts. The glass may be blanked again soon, so all rows move. */
void dpi_paint_start(struct dpi_tcon *tcon)
{
	unsigned int piece;

	dpi_paint_fill(tcon, 0, GLASS_IDLE);
	if (!tcon->scan->paced)
		return;

	bitmap_fill(tcon->paint.damage, tcon->scan->height);
	bitmap_fill(tcon->paint.writing, tcon->scan->height);
	tcon->paint.pieces_left = 0;
	dpi_paint_note_moving(tcon);
	for (piece = 0; piece < tcon->raster->pieces; piece++)
		dpi_paint_change_piece(tcon, piece);
}

static void dpi_paint_park_piece(struct dpi_tcon *tcon, unsigned int piece)
{
	dpi_paint_ops(tcon)->fill(tcon->raster, dpi_paint_front(tcon), piece, GLASS_PARK,
				  tcon->scan->past.odd_turn);
}

static void dpi_paint_idle_piece(struct dpi_tcon *tcon, unsigned int piece)
{
	dpi_paint_ops(tcon)->fill(tcon->raster, dpi_paint_front(tcon), piece, GLASS_IDLE,
				  tcon->scan->past.odd_turn);
}

/*
 * In place, since the host's locks may be taken; and from the first frame, so that the last pair
 * of the picture is whole. What even a parked row keeps as the supplies fall changes its sign.
 * No row opens after that frame: VGH may stay up while VCOM falls.
 */
void dpi_paint_park(struct dpi_tcon *tcon)
{
	dpi_paint_in_place(tcon, 0, 1, dpi_paint_park_piece);
	dpi_paint_in_place(tcon, 1, tcon->raster->pieces, dpi_paint_idle_piece);
	tcon->scan->past.odd_turn = !tcon->scan->past.odd_turn;
}

static void dpi_paint_zero_piece(struct dpi_tcon *tcon, unsigned int piece)
{
	const struct glass_buffer *front = dpi_paint_front(tcon);
	__le32 *from = glass_buffer_line(front, glass_raster_line(tcon->raster, piece));
	__le32 *to = glass_buffer_line(front, glass_raster_line(tcon->raster, piece + 1));

	memset(from, 0, (to - from) * sizeof(*from));
}

/* All of the port's bits are low on return. */
void dpi_paint_off(struct dpi_tcon *tcon)
{
	dpi_paint_in_place(tcon, dpi_watch_next_piece(&tcon->watch), tcon->raster->pieces,
			   dpi_paint_zero_piece);
}

/* The buffers no longer hold a picture. */
void dpi_paint_forget(struct dpi_tcon *tcon)
{
	memset(tcon->paint.filled, 0, sizeof(tcon->paint.filled));
	tcon->paint.has_picture &= tcon->scan->paced;
}

size_t dpi_paint_bytes(const struct dpi_tcon *tcon)
{
	const struct glass_scan *scan = tcon->scan;

	return scan->paced ? (scan->height + 1) * scan->row_bytes : 0;
}

static void dpi_paint_free(void *stored)
{
	kvfree(stored);
}

int dpi_paint_init(struct dpi_tcon *tcon)
{
	unsigned int height = tcon->scan->height;
	struct device *dev = dpi_tcon_dev(tcon);
	struct dpi_paint *paint = &tcon->paint;

	INIT_DELAYED_WORK(&paint->still_work, dpi_paint_still_work);
	INIT_DELAYED_WORK(&paint->rest_work, dpi_paint_rest_work);

	paint->damage = devm_bitmap_zalloc(dev, height, GFP_KERNEL);
	if (!paint->damage)
		return -ENOMEM;

	if (!tcon->scan->paced) {
		paint->stale[0] = devm_bitmap_zalloc(dev, height, GFP_KERNEL);
		paint->stale[1] = devm_bitmap_zalloc(dev, height, GFP_KERNEL);
		return paint->stale[0] && paint->stale[1] ? 0 : -ENOMEM;
	}

	paint->moving = devm_bitmap_zalloc(dev, height, GFP_KERNEL);
	paint->moved_at = devm_kcalloc(dev, height, sizeof(*paint->moved_at), GFP_KERNEL);
	paint->writing = devm_bitmap_zalloc(dev, height, GFP_KERNEL);
	if (!paint->moving || !paint->moved_at || !paint->writing)
		return -ENOMEM;

	paint->stored = kvzalloc(dpi_paint_bytes(tcon), GFP_KERNEL);
	if (!paint->stored)
		return -ENOMEM;

	return devm_add_action_or_reset(dev, dpi_paint_free, paint->stored);
}
