/* SPDX-License-Identifier: GPL-2.0 */
#ifndef MEMLCD_WIRE_H
#define MEMLCD_WIRE_H

#include <linux/bitmap.h>

#include "memlcd-parts.h"

/* A message is a header and the data for each line, then a trailer. A command has no line. */
#define MEMLCD_HEADER_BYTES	2
#define MEMLCD_TRAILER_BYTES	2
#define MEMLCD_COMMAND_BYTES	2

/* Mode bits, where a controller that sends the top bit first needs them. */
#define MEMLCD_HOLD		0
#define MEMLCD_UPDATE		BIT(7)	/* M0 */
#define MEMLCD_COM		BIT(6)	/* M1 */
#define MEMLCD_CLEAR		BIT(5)	/* M2 */
#define MEMLCD_ONE_BIT		BIT(3)	/* M4 in an update, on JDI parts */
#define MEMLCD_LOW_PLANE	BIT(1)	/* on AUO's */
#define MEMLCD_BLINK		BIT(4)	/* M3 in a hold, on both */
#define MEMLCD_TO_WHITE		BIT(3)	/* M4 with that */
#define MEMLCD_TO_NEGATIVE	BIT(2)	/* M5 with that */

/**
 * struct memlcd_image - the picture that the glass should hold, ready for the wire
 * @part: the glass
 * @slots: room for a header and the data of each line, in any order, then for a trailer
 * @slot_of: for each line, its slot; and then for each slot, its line
 * @packed: room for a message of short lines, if the part takes such
 * @one_plane: a part of 64 colours is showing 8 at most
 * @pending: lines in which the glass may differ from @slots
 * @brief: lines that go short: at one bit a pixel for three, or at three for six
 * @batch: lines in the last message built
 *
 * A message is made by moving its lines to the first slots, so one buffer is both
 * the record of the glass and what the controller reads.
 */
struct memlcd_image {
	const struct memlcd_part *part;
	u8 *slots;
	u16 *slot_of;
	u8 *packed;
	bool one_plane;
	DECLARE_BITMAP(pending, MEMLCD_MAX_HEIGHT);
	DECLARE_BITMAP(brief, MEMLCD_MAX_HEIGHT);
	DECLARE_BITMAP(batch, MEMLCD_MAX_HEIGHT);
};

static inline size_t memlcd_message_bytes(unsigned int line_bytes, unsigned int lines)
{
	return (MEMLCD_HEADER_BYTES + line_bytes) * lines + MEMLCD_TRAILER_BYTES;
}

static inline size_t memlcd_frame_bytes(const struct memlcd_part *part)
{
	return memlcd_message_bytes(part->line_bytes, part->height);
}

static inline bool memlcd_image_is_pending(const struct memlcd_image *image)
{
	return !bitmap_empty(image->pending, image->part->height);
}

int memlcd_image_init(struct memlcd_image *image, const struct memlcd_part *part);
void memlcd_image_free(struct memlcd_image *image);
void memlcd_image_cleared(struct memlcd_image *image);
void memlcd_image_distrust(struct memlcd_image *image);
void memlcd_image_set_depth(struct memlcd_image *image, unsigned int depth);
bool memlcd_image_set_line(struct memlcd_image *image, unsigned int y, const u8 *data);
const u8 *memlcd_image_message(struct memlcd_image *image, u8 com, size_t limit, size_t *len);
size_t memlcd_image_copy_message(struct memlcd_image *image, u8 *message, u8 com, size_t limit);
void memlcd_image_sent(struct memlcd_image *image);

#endif
