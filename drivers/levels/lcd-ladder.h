/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The resistor ladders of TFT source drivers: from reference voltages to output voltages.
 *
 * A chip has two mirrored ladders. Code 0 is farthest from half the supply on both, so it puts
 * the most voltage across the cell.
 */
#ifndef LCD_LADDER_H
#define LCD_LADDER_H

#include <linux/types.h>

#include "lcd-error.h"

#define LCD_CODES	64
#define LCD_MAX_REFS	18
/* In place of a voltage: the pin is not connected. */
#define LCD_REF_OPEN	0

/**
 * struct lcd_ladder - A source driver's ladders and their limits, from its datasheet
 * @name: The part, such as "LH168B"
 * @supply_name: Its analog supply pin
 * @num_refs: Reference pins of both polarities together
 * @pins: Their names, highest voltage first
 * @taps: For the first half of @pins, the resistors between the pin and code 0
 * @resistors: The resistors of one ladder from code 0 on, in any one unit
 * @ohms: Typical resistance of one whole ladder
 * @supply_min_uv: Lowest analog supply
 * @supply_max_uv: Highest analog supply
 * @ref_margin_uv: Least distance of a reference from the supply and from ground
 * @out_margin_uv: Least distance of an output from the supply and from ground
 * @equal_refs: Neighbouring references may be equal
 * @equal_limits: A reference may lie exactly on a margin or on half the supply
 * @open_refs: References between the ends of a ladder may be left open
 */
struct lcd_ladder {
	const char *name;
	const char *supply_name;
	unsigned int num_refs;
	const char * const *pins;
	const u8 *taps;
	const u16 *resistors;
	u32 ohms;
	s32 supply_min_uv;
	s32 supply_max_uv;
	s32 ref_margin_uv;
	s32 out_margin_uv;
	bool equal_refs;
	bool equal_limits;
	bool open_refs;
};

extern const struct lcd_ladder lcd_ladder_lh168b;
extern const struct lcd_ladder lcd_ladder_lh168g;
extern const struct lcd_ladder lcd_ladder_lh168k;
extern const struct lcd_ladder lcd_ladder_t6l79;

/**
 * struct lcd_refs - A set of reference voltages
 * @uv: One for each of &lcd_ladder.pins, highest first, or %LCD_REF_OPEN
 */
struct lcd_refs {
	s32 uv[LCD_MAX_REFS];
};

/**
 * enum lcd_polarity - Which of a chip's two ladders drives an output
 * @LCD_POSITIVE: The one above half the supply
 * @LCD_NEGATIVE: The one below
 */
enum lcd_polarity {
	LCD_POSITIVE,
	LCD_NEGATIVE,
};

/**
 * lcd_ladder_code_uv() - The voltage that a chip puts out for a value on its data pins
 * @ladder: The chip
 * @refs: References that pass lcd_refs_check()
 * @polarity: The output's polarity
 * @code: The six data bits
 * @inverted: POLA, POLB or DINV is high
 *
 * Return: Microvolts above ground, rounded to the nearest
 */
s32 lcd_ladder_code_uv(const struct lcd_ladder *ladder, const struct lcd_refs *refs,
		       enum lcd_polarity polarity, unsigned int code, bool inverted);

/**
 * lcd_ladder_resistance() - Sum part of a ladder
 * @ladder: The chip
 * @from: The first resistor
 * @to: One past the last
 *
 * Return: The resistance, in the unit of &lcd_ladder.resistors
 */
u32 lcd_ladder_resistance(const struct lcd_ladder *ladder, unsigned int from, unsigned int to);

/**
 * lcd_ladder_check_supply() - Check an analog supply against the chip's operating range
 * @ladder: The chip
 * @supply_uv: VLS or AVDD
 * @err: Receives the reason for a failure
 *
 * Return: 0 or -EINVAL
 */
int lcd_ladder_check_supply(const struct lcd_ladder *ladder, s32 supply_uv, struct lcd_error *err);

/**
 * lcd_refs_check() - Check a supply and its references against the datasheet
 * @ladder: The chip
 * @supply_uv: VLS or AVDD
 * @refs: The references; any values are safe to pass
 * @err: Receives the reason for a failure
 *
 * Covers the supply range, open pins, the order, half the supply, the margins and the output
 * range.
 *
 * Return: 0 or -EINVAL
 */
int lcd_refs_check(const struct lcd_ladder *ladder, s32 supply_uv, const struct lcd_refs *refs,
		   struct lcd_error *err);

/**
 * lcd_refs_steps() - Order the writes that change one set of references into another
 * @ladder: The chip
 * @from: The present references, or all zero at power-up
 * @to: The wanted references, with the same pins open, or all zero at power-down
 * @order: Receives indices into &lcd_refs.uv
 *
 * Set each pin in @order to its value in @to, one after another. No pin then ever crosses a
 * neighbour, and if both sets pass lcd_refs_check(), so does every set on the way.
 *
 * Return: The number of entries in @order, which is the number of pins that change
 */
unsigned int lcd_refs_steps(const struct lcd_ladder *ladder, const struct lcd_refs *from,
			    const struct lcd_refs *to, u8 order[LCD_MAX_REFS]);

#endif
