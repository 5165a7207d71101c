/* SPDX-License-Identifier: GPL-2.0 */
/* Puts bus words on GPIO lines, with as few calls as it can. */
#ifndef GPIO_TCON_BUS_H
#define GPIO_TCON_BUS_H

#include "../panel-glass/glass-scan.h"

struct device;
struct gpio_desc;
struct gpio_descs;

/**
 * enum tcon_writes - what is known of the time that writes take, in this burst
 * @TCON_UNTIMED: nothing yet
 * @TCON_QUICK: they could follow each other too soon, so each word is waited out
 * @TCON_SLOW: each takes longer than a word must last
 */
enum tcon_writes {
	TCON_UNTIMED,
	TCON_QUICK,
	TCON_SLOW,
};

/**
 * struct tcon_bus - the lines to the glass
 * @desc: for each bit of a word, its line or NULL
 * @wired: the bits that have a line
 * @chip: for each bit, all the bits on its controller
 * @bank: and those that the controller can write with it
 * @array: bus-gpios
 * @fast: the bits that gpiolib can hand to their controller as one bitmap
 * @fast_lines: how many; they are the first of @array
 * @data_lines: so the clock is this entry of @array
 * @off: the word that makes every line low, as chips without power need
 * @word: the last that was written whole
 * @unsure: bits that a failed write may have moved
 * @rehearsing: do the work of each write, but write @off
 * @word_ns: the least time that a word lasts
 * @call_ns: how much of it the last write that was timed is trusted to take
 * @writes: whether that is enough
 * @steady: Bits whose moves at the start of a line are waited for even then. On the verge, @writes
 *	can change in step with the polarity, and a latch that moved with it would leave DC.
 * @tick_ns: the least step that the clock has been seen to take
 * @repeats: writes that are timed together, so that a coarse clock can see them
 * @timed_ns: the sum of those times since tcon_bus_write_ns()
 * @timings: and their number
 */
struct tcon_bus {
	struct gpio_desc *desc[GLASS_NUM_PINS];
	u64 wired;
	u64 chip[GLASS_NUM_PINS];
	u64 bank[GLASS_NUM_PINS];
	struct gpio_descs *array;
	u64 fast;
	unsigned int fast_lines;
	unsigned int data_lines;
	u64 off;
	u64 word;
	u64 unsure;
	bool rehearsing;
	unsigned int word_ns;
	unsigned int call_ns;
	enum tcon_writes writes;
	u64 steady;
	u32 tick_ns;
	unsigned int repeats;
	u64 timed_ns;
	unsigned int timings;
};

int tcon_read_number(struct device *dev, const char *name, u32 least, u32 most, u32 *value);

int tcon_bus_init(struct tcon_bus *bus, struct device *dev, const struct glass_scan *scan);
unsigned int tcon_bus_play(struct tcon_bus *bus, const u64 *words, unsigned int count);
void tcon_bus_settle(struct tcon_bus *bus, u64 word, unsigned int hold_ns);
void tcon_bus_rehearse(struct tcon_bus *bus, bool rehearse);
u32 tcon_bus_write_ns(struct tcon_bus *bus);

/* After any pause, in which the CPU or the bus may have changed speed. */
static inline void tcon_bus_begin_burst(struct tcon_bus *bus)
{
	bus->writes = TCON_UNTIMED;
}

#endif
