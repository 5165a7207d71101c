/* SPDX-License-Identifier: GPL-2.0 */
/* Keeps account of the charge that a moving picture leaves on glass that is not paced. */
#ifndef GPIO_TCON_CHARGE_H
#define GPIO_TCON_CHARGE_H

#include "../panel-glass/glass-scan.h"

struct device;
struct tcon_cell;

/**
 * struct tcon_change - a flip from one stored frame to another
 * @from: the old picture
 * @to: the new one
 * @first: the first row in which they may differ
 * @end: and the one after the last
 * @frame_ns: how long each frame lasts
 * @doubt_ns: by how much the frames of one polarity may outlast the others, in ten seconds
 */
struct tcon_change {
	const u8 *from;
	const u8 *to;
	unsigned int first;
	unsigned int end;
	u64 frame_ns;
	u64 doubt_ns;
};

/**
 * struct tcon_charge - the account
 * @scan: the glass
 * @cells: one for each byte of a stored frame, or NULL if no flip may split a pair
 * @drained_at: for each row, the time up to which its cells have drained
 * @opens_at: no flip may split a pair before this, since an earlier account is lost
 * @offered: the last change that tcon_charge_offer() saw
 * @dose: what each stored byte gives a cell in one frame of @offered
 */
struct tcon_charge {
	const struct glass_scan *scan;
	struct tcon_cell *cells;
	u64 *drained_at;
	u64 opens_at;
	struct tcon_change offered;
	u16 dose[256];
};

int tcon_charge_init(struct tcon_charge *charge, struct device *dev, const struct glass_scan *scan,
		     u64 frame_ns);
bool tcon_charge_offer(struct tcon_charge *charge, const struct tcon_change *change);
void tcon_charge_book(struct tcon_charge *charge);
size_t tcon_charge_bytes(const struct tcon_charge *charge);

#endif
