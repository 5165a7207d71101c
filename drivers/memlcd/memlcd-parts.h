/* SPDX-License-Identifier: GPL-2.0 */
#ifndef MEMLCD_PARTS_H
#define MEMLCD_PARTS_H

#include <linux/mod_devicetable.h>
#include <linux/types.h>

#define MEMLCD_MAX_WIDTH	640
#define MEMLCD_MAX_HEIGHT	536
#define MEMLCD_MAX_LINE_BYTES	240

/* For parts with no known ceiling: the LS013B7DH03's. */
#define MEMLCD_USUAL_FRAME_HZ	60

/* The known clock ratings of Sharp's and JDI's parts lie between these. */
#define MEMLCD_SAFE_SCLK_HZ	1000000
#define MEMLCD_USUAL_SCLK_HZ	2000000

enum memlcd_clear {
	MEMLCD_CLEARS_WHITE,
	MEMLCD_CLEARS_BLACK,
	MEMLCD_CLEARS_UNKNOWN,
};

/**
 * struct memlcd_family - what parts of one kind have in common
 * @depth: bits a pixel: 1; 3 for red, green and blue; or 6 for two such planes
 * @address_msb_first: the line address goes most significant bit first
 * @address_from_0: and not from 1
 * @m1_unproven: it is not known that M1 inverts COM
 * @one_bit_mode: a colour part that also takes lines of one bit a pixel
 * @blinks: it has commands that hide or invert the picture, and keep it
 * @clear: what the clear command leaves in the pixels
 * @first_clear_us: how long the first clear after power-up takes
 */
struct memlcd_family {
	u8 depth;
	bool address_msb_first;
	bool address_from_0;
	bool m1_unproven;
	bool one_bit_mode;
	bool blinks;
	enum memlcd_clear clear;
	u16 first_clear_us;
};

/**
 * struct memlcd_com_rating - COM inversions a second, which is the EXTCOMIN frequency
 * @min_hz: fewest
 * @default_hz: what the driver uses unless told otherwise
 * @max_hz: most
 */
struct memlcd_com_rating {
	u8 min_hz;
	u8 default_hz;
	u8 max_hz;
};

/**
 * struct memlcd_part - one Memory LCD
 * @name: for messages
 * @family: its kind
 * @width: pixels
 * @height: lines
 * @width_mm: of the active area
 * @height_mm: of the active area
 * @address_bits: how many of a header's 16 clocks are the line address
 * @line_bytes: clocks a line after its first header, dummy ones included, over 8
 * @max_sclk_hz: the rated clock, or 0 if none is known
 * @max_frame_hz: the rated frame frequency, or 0 if none is known
 * @max_supply_mv: the absolute maximum of VDD and VDDA, or 0 if none is known
 * @com: the COM rate
 */
struct memlcd_part {
	const char *name;
	const struct memlcd_family *family;
	u16 width;
	u16 height;
	u8 width_mm;
	u8 height_mm;
	u8 address_bits;
	u8 line_bytes;
	u32 max_sclk_hz;
	u8 max_frame_hz;
	u16 max_supply_mv;
	struct memlcd_com_rating com;
};

extern const struct of_device_id memlcd_of_match[];
extern const struct spi_device_id memlcd_spi_ids[];

#endif
