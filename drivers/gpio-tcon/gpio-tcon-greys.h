/* SPDX-License-Identifier: GPL-2.0 */
/* Keeps account of the charge that greys leave on paced glass. */
#ifndef GPIO_TCON_GREYS_H
#define GPIO_TCON_GREYS_H

#include "../panel-glass/glass-scan.h"

struct device;
struct tcon_column;

/**
 * struct tcon_greys - the account, in nanovolt-seconds
 * @scan: the glass
 * @columns: one for each of &glass_scan.columns, or NULL if the glass has none of those or no greys
 * @slice: how many of them are dealt with after each line
 *
 * For the pair of frames that is being played:
 *
 * @first: the weights of its first step
 * @second: and of the step after that
 * @unit: what a difference of one between them leaves
 * @most: what a column can bear
 * @begun: when it began
 * @inwards: how far a positive bound has leaked since the pair before
 * @outwards: and a negative one
 * @hold: its second frame repeats the step of its first
 */
struct tcon_greys {
	const struct glass_scan *scan;
	struct tcon_column *columns;
	unsigned int slice;

	const u16 *first;
	const u16 *second;
	s32 unit;
	s32 most;
	u64 begun;
	s32 inwards;
	s32 outwards;
	bool hold;
};

size_t tcon_frame_bytes(const struct glass_scan *scan);
int tcon_greys_init(struct tcon_greys *greys, struct device *dev, const struct glass_scan *scan);
size_t tcon_greys_bytes(const struct tcon_greys *greys);
void tcon_greys_weigh(const struct tcon_greys *greys, u8 *pixels);
void tcon_greys_start(struct tcon_greys *greys);
void tcon_greys_begin_pair(struct tcon_greys *greys, const struct glass_line *line, u32 line_ns);
void tcon_greys_check(struct tcon_greys *greys, unsigned int line);
void tcon_greys_book(struct tcon_greys *greys, unsigned int line, bool lit);

#endif
