// SPDX-License-Identifier: GPL-2.0
/* The wire protocol: which lines the glass lacks, and the messages that carry them. */

#include <linux/bitrev.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../kms/lcd-compat.h"
#include "memlcd-wire.h"

/* Of eight three-bit pixels, the green and blue bits. */
#define GREEN_AND_BLUE	033333333

static u8 *memlcd_slot_data(const struct memlcd_image *image, unsigned int slot)
{
	return image->slots + slot * (MEMLCD_HEADER_BYTES + image->part->line_bytes) +
	       MEMLCD_HEADER_BYTES;
}

static u32 memlcd_eight_pixels(const u8 *rgb)
{
	return rgb[0] << 16 | rgb[1] << 8 | rgb[2];
}

static bool memlcd_line_is_colourless(const struct memlcd_part *part, const u8 *data)
{
	unsigned int i;

	for (i = 0; i < part->line_bytes; i += 3) {
		u32 pixels = memlcd_eight_pixels(data + i);

		if ((pixels ^ pixels >> 1) & GREEN_AND_BLUE)
			return false;
	}
	return true;
}

/* The data of a short line, or 0 if the part takes none. */
static unsigned int memlcd_brief_bytes(const struct memlcd_part *part)
{
	if (part->family->depth == 6)
		return 3 * part->width / 8;
	return part->family->one_bit_mode ? part->width / 8 : 0;
}

static void memlcd_pack_line(const struct memlcd_part *part, u8 *packed, const u8 *data)
{
	unsigned int i, n;

	if (part->family->depth == 6) {
		memcpy(packed, data + part->line_bytes - memlcd_brief_bytes(part),
		       memlcd_brief_bytes(part));
		return;
	}

	for (i = 0; i < part->line_bytes; i += 3) {
		u32 pixels = memlcd_eight_pixels(data + i);
		u8 byte = 0;

		for (n = 0; n < 8; n++)
			byte |= pixels >> 2 * n & BIT(n);
		*packed++ = byte;
	}
}

static void memlcd_put_header(const struct memlcd_part *part, u8 *header, unsigned int y)
{
	u16 address = y + 1 - part->family->address_from_0;

	if (!part->family->address_msb_first)
		address = bitrev16(address) >> (16 - part->address_bits);
	header[0] = address >> 8;
	header[1] = address;
}

/* With 64 colours a line is its low bits, a header of the same address, and its high bits. */
static const u8 *memlcd_join_planes(const struct memlcd_part *part, u8 *line, const u8 *planes,
				    unsigned int y)
{
	size_t plane = (part->line_bytes - MEMLCD_HEADER_BYTES) / 2;

	if (part->family->depth != 6)
		return planes;

	memcpy(line, planes, plane);
	memlcd_put_header(part, line + plane, y);
	memcpy(line + plane + MEMLCD_HEADER_BYTES, planes + plane, plane);
	return line;
}

static void memlcd_move_line(struct memlcd_image *image, unsigned int y, unsigned int to)
{
	u16 *line_in = image->slot_of + image->part->height;
	unsigned int from = image->slot_of[y], other = line_in[to];
	size_t size = image->part->line_bytes;
	u8 data[MEMLCD_MAX_LINE_BYTES];

	if (from == to)
		return;

	memcpy(data, memlcd_slot_data(image, to), size);
	memcpy(memlcd_slot_data(image, to), memlcd_slot_data(image, from), size);
	memcpy(memlcd_slot_data(image, from), data, size);
	swap(image->slot_of[y], image->slot_of[other]);
	swap(line_in[from], line_in[to]);
}

/* Call memlcd_image_free() afterwards, even on failure. */
int memlcd_image_init(struct memlcd_image *image, const struct memlcd_part *part)
{
	unsigned int y;

	*image = (struct memlcd_image){ .part = part };
	image->slots = kzalloc(memlcd_frame_bytes(part), GFP_KERNEL);
	image->slot_of = kcalloc(2 * part->height, sizeof(u16), GFP_KERNEL);
	if (!image->slots || !image->slot_of)
		return -ENOMEM;

	for (y = 0; y < part->height; y++) {
		image->slot_of[y] = y;
		image->slot_of[part->height + y] = y;
	}

	if (!memlcd_brief_bytes(part))
		return 0;

	image->packed = kmalloc(memlcd_message_bytes(memlcd_brief_bytes(part), part->height),
				GFP_KERNEL);
	return image->packed ? 0 : -ENOMEM;
}
EXPORT_SYMBOL_IF_KUNIT(memlcd_image_init);

void memlcd_image_free(struct memlcd_image *image)
{
	kfree(image->packed);
	kfree(image->slot_of);
	kfree(image->slots);
}
EXPORT_SYMBOL_IF_KUNIT(memlcd_image_free);

/* The glass has been sent the clear command. */
void memlcd_image_cleared(struct memlcd_image *image)
{
	const struct memlcd_part *part = image->part;
	unsigned int bits = part->width * part->family->depth, y;
	u8 data[MEMLCD_MAX_LINE_BYTES] = { }, joined[MEMLCD_MAX_LINE_BYTES];

	/* Dummy clocks after the last pixel stay low, as they are in a converted line. */
	if (part->family->clear != MEMLCD_CLEARS_BLACK) {
		memset(data, 0xff, bits / 8);
		if (bits % 8)
			data[bits / 8] = 0xff00 >> bits % 8;
	}
	for (y = 0; y < part->height; y++)
		memcpy(memlcd_slot_data(image, image->slot_of[y]),
		       memlcd_join_planes(part, joined, data, y), part->line_bytes);

	if (part->family->one_bit_mode)
		bitmap_fill(image->brief, part->height);
	if (part->family->clear == MEMLCD_CLEARS_UNKNOWN)
		memlcd_image_distrust(image);
	else
		bitmap_zero(image->pending, part->height);
}
EXPORT_SYMBOL_IF_KUNIT(memlcd_image_cleared);

/* Have every line sent again. */
void memlcd_image_distrust(struct memlcd_image *image)
{
	const struct memlcd_part *part = image->part;
	unsigned int slot;

	bitmap_fill(image->pending, part->height);
	if (part->family->depth == 6)
		bitmap_zero(image->brief, part->height);
	for (slot = 0; image->one_plane && slot < part->height; slot++)
		memset(memlcd_slot_data(image, slot), 0, memlcd_brief_bytes(part));
}
EXPORT_SYMBOL_IF_KUNIT(memlcd_image_distrust);

/**
 * memlcd_image_set_depth() - say how many bits a pixel the next lines have
 * @image: the picture
 * @depth: if that is under 6 on a part of 64 colours, their low planes are empty
 *
 * It is not known whether a line of the high plane alone sets the small dots too, or leaves them.
 * So each line goes whole once, which puts those out, and short from then on. Either way no old
 * picture shows through, and all lines are equally bright.
 */
void memlcd_image_set_depth(struct memlcd_image *image, unsigned int depth)
{
	bool one_plane = image->part->family->depth == 6 && depth < 6;

	if (image->one_plane == one_plane)
		return;

	image->one_plane = one_plane;
	memlcd_image_distrust(image);
}

static bool memlcd_store_line(struct memlcd_image *image, unsigned int y, const u8 *data)
{
	u8 *held = memlcd_slot_data(image, image->slot_of[y]);

	if (!memcmp(held, data, image->part->line_bytes))
		return false;

	memcpy(held, data, image->part->line_bytes);
	__set_bit(y, image->pending);
	if (image->part->family->one_bit_mode)
		__assign_bit(y, image->brief, memlcd_line_is_colourless(image->part, data));
	return true;
}

/* Apart, since a kernel may clear the buffer at each call. */
static noinline bool memlcd_store_planes(struct memlcd_image *image, unsigned int y, const u8 *data)
{
	u8 joined[MEMLCD_MAX_LINE_BYTES];

	return memlcd_store_line(image, y, memlcd_join_planes(image->part, joined, data, y));
}

/* Return: whether the line has changed. */
bool memlcd_image_set_line(struct memlcd_image *image, unsigned int y, const u8 *data)
{
	if (image->part->family->depth == 6)
		return memlcd_store_planes(image, y, data);
	return memlcd_store_line(image, y, data);
}
EXPORT_SYMBOL_IF_KUNIT(memlcd_image_set_line);

static bool memlcd_next_is_brief(const struct memlcd_image *image)
{
	if (image->one_plane)
		return bitmap_full(image->brief, image->part->height);
	return test_bit(find_first_bit(image->pending, image->part->height), image->brief);
}

/* As memlcd_image_message(), in a buffer that has room for a line. Return: the length. */
size_t memlcd_image_copy_message(struct memlcd_image *image, u8 *message, u8 com, size_t limit)
{
	const struct memlcd_part *part = image->part;
	bool brief = memlcd_next_is_brief(image), planes = part->family->depth == 6;
	unsigned int line_bytes = brief ? memlcd_brief_bytes(part) : part->line_bytes;
	unsigned int y, lines = 0;
	u8 *next = message;

	bitmap_zero(image->batch, part->height);
	for_each_set_bit(y, image->pending, part->height) {
		if (test_bit(y, image->brief) != brief)
			continue;
		if (lines && memlcd_message_bytes(line_bytes, lines + 1) > limit)
			break;

		memlcd_put_header(part, next, y);
		if (planes)
			next[0] |= MEMLCD_UPDATE | (brief ? 0 : MEMLCD_LOW_PLANE);
		next += MEMLCD_HEADER_BYTES;
		if (brief)
			memlcd_pack_line(part, next, memlcd_slot_data(image, image->slot_of[y]));
		else if (message == image->slots)
			memlcd_move_line(image, y, lines);
		else
			memcpy(next, memlcd_slot_data(image, image->slot_of[y]), line_bytes);
		next += line_bytes;
		lines++;
		__set_bit(y, image->batch);
	}
	memset(next, 0, MEMLCD_TRAILER_BYTES);

	/* In the later headers the mode clocks are dummies. */
	message[0] |= MEMLCD_UPDATE | com | (brief && !planes ? MEMLCD_ONE_BIT : 0);
	return memlcd_message_bytes(line_bytes, lines);
}

/**
 * memlcd_image_message() - build the next update, from the topmost pending line down
 * @image: has a pending line
 * @com: 0 or %MEMLCD_COM
 * @limit: most bytes; a message has one line even if that is more
 * @len: receives the length
 *
 * The lines stay pending until memlcd_image_sent().
 *
 * Return: the message, fit for DMA, and valid until the next call on @image
 */
const u8 *memlcd_image_message(struct memlcd_image *image, u8 com, size_t limit, size_t *len)
{
	u8 *message = memlcd_next_is_brief(image) ? image->packed : image->slots;

	*len = memlcd_image_copy_message(image, message, com, limit);
	return message;
}
EXPORT_SYMBOL_IF_KUNIT(memlcd_image_message);

/* The last message built has reached the glass. */
void memlcd_image_sent(struct memlcd_image *image)
{
	unsigned int height = image->part->height;

	if (image->one_plane && !bitmap_full(image->brief, height))
		bitmap_or(image->brief, image->brief, image->batch, height);
	else
		bitmap_andnot(image->pending, image->pending, image->batch, height);
}
EXPORT_SYMBOL_IF_KUNIT(memlcd_image_sent);
