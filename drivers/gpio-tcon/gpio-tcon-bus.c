// SPDX-License-Identifier: GPL-2.0
/*
 * Puts bus words on GPIO lines, with as few calls as it can.
 *
 * To make a word last, we read the lines back, which drains any posted write, and then watch the
 * clock. Mostly a write takes longer than the chips need, and all that is wasted. But the speed
 * of the CPU and of the bus can change at any time, so each short burst of words has to show
 * afresh that it may do without.
 */

#include <linux/bitmap.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/math64.h>
#include <linux/property.h>
#include <linux/timekeeping.h>

#include "../kms/lcd-compat.h"
#include "gpio-tcon-bus.h"

#define TCON_MIN_CLOCK_HZ	10000
#define TCON_MAX_CLOCK_HZ	100000000
#define TCON_SETTLE_ATTEMPTS	3
#define TCON_MAX_REPEATS	16

/* By how many times writes may speed up within one burst */
#define TCON_SPEED_MARGIN	2

/* gpiolib spends as long on one listed line as on this many of a bitmap. */
#define TCON_BITMAP_GAIN	4

static const char *const tcon_signal_names[GLASS_NUM_PINS] = {
	[GLASS_INVERT_A] = "invert",
	[GLASS_INVERT_B] = "invert",
	[GLASS_START] = "start",
	[GLASS_LATCH] = "latch",
	[GLASS_POLARITY] = "polarity",
	[GLASS_ROW_START] = "row-start",
	[GLASS_ROW_CLOCK] = "row-clock",
	[GLASS_ROW_ENABLE] = "row-enable",
};

/* ndelay() may round down to a tick of its timer, or up to a microsecond. */
static void tcon_bus_wait(struct tcon_bus *bus, unsigned int ns)
{
	u64 before = ktime_get_mono_fast_ns(), tick;

	do
		tick = ktime_get_mono_fast_ns();
	while (tick == before);
	bus->tick_ns = min_t(u64, bus->tick_ns, tick - before);
	while (ktime_get_mono_fast_ns() < tick + ns)
		;
}

/* Returns @ns after the last write to @pins has reached them. */
static void tcon_bus_hold(struct tcon_bus *bus, u64 pins, unsigned int ns)
{
	for (; pins; pins &= ~bus->chip[__ffs64(pins)])
		gpiod_get_raw_value(bus->desc[__ffs64(pins)]);
	tcon_bus_wait(bus, max(ns, bus->word_ns));
}

/*
 * Moves one line, which is the cheapest of writes, and judges the burst by it. A read
 * costs about the same in software. What it takes beyond that, it has waited for the bus; a
 * posted write may be that long on its way, and the next may catch up with it.
 */
static noinline int tcon_bus_time_write(struct tcon_bus *bus, unsigned int pin, u64 word)
{
	struct gpio_desc *line = bus->desc[pin];
	s32 write_ns, read_ns, posted_ns;
	u64 start, written;
	unsigned int i;
	int ret = 0;

	start = ktime_get_mono_fast_ns();
	for (i = 0; i < bus->repeats && !ret; i++)
		ret = gpiod_set_value(line, word >> pin & 1);
	written = ktime_get_mono_fast_ns();
	if (ret)
		return ret;

	gpiod_get_raw_value(line);
	read_ns = min_t(u64, ktime_get_mono_fast_ns() - written, S32_MAX) - bus->tick_ns;
	write_ns = min_t(u64, written - start, S32_MAX);
	bus->timed_ns += write_ns;
	bus->timings++;

	write_ns = max_t(s32, write_ns - bus->tick_ns, 0) / bus->repeats;
	posted_ns = max(read_ns - write_ns, 0);
	bus->call_ns = max(write_ns / TCON_SPEED_MARGIN - posted_ns, 0);
	bus->writes = bus->call_ns >= bus->word_ns ? TCON_SLOW : TCON_QUICK;

	return 0;
}

/* The mean time of a write since the last call, or 0 if none was timed. */
u32 tcon_bus_write_ns(struct tcon_bus *bus)
{
	u32 ns = bus->timings ? div_u64(bus->timed_ns, bus->timings * bus->repeats) : 0;

	bus->timed_ns = 0;
	bus->timings = 0;
	return ns;
}

static __always_inline int tcon_bus_write_bitmap(struct tcon_bus *bus, u64 word)
{
	u64 data = word & (BIT_ULL(bus->data_lines) - 1);
	u64 clock = word >> GLASS_CLOCK & 1;
	DECLARE_BITMAP(values, 64);

	bitmap_from_u64(values, data | clock << bus->data_lines);
	return gpiod_set_array_value(bus->fast_lines, bus->array->desc, bus->array->info, values);
}

static int tcon_bus_write_list(struct tcon_bus *bus, u64 word, u64 pins)
{
	struct gpio_desc *list[GLASS_NUM_PINS];
	DECLARE_BITMAP(values, 64);
	unsigned int count = 0;
	u64 levels = 0;

	for (; pins; pins &= pins - 1) {
		unsigned int pin = __ffs64(pins);

		levels |= (word >> pin & 1) << count;
		list[count++] = bus->desc[pin];
	}
	bitmap_from_u64(values, levels);
	return gpiod_set_array_value(count, list, NULL, values);
}

/* One call for each controller that has a line to move, or else for each line. */
static int tcon_bus_write(struct tcon_bus *bus, u64 word, u64 changed)
{
	int ret;

	do {
		unsigned int first = __ffs64(changed);
		u64 pins = changed & bus->bank[first];

		if (pins == BIT_ULL(first))
			ret = gpiod_set_value(bus->desc[first], word >> first & 1);
		else if (!(pins & ~bus->fast) &&
			 bus->fast_lines <= hweight64(pins) * TCON_BITMAP_GAIN)
			ret = tcon_bus_write_bitmap(bus, word);
		else
			ret = tcon_bus_write_list(bus, word, pins);
		changed &= ~pins;
	} while (changed && !ret);

	return ret;
}

/* Plays one word, and makes sure that it lasts. */
static int tcon_bus_play_one(struct tcon_bus *bus, u64 word)
{
	u64 changed = ((word ^ bus->word) & bus->wired) | bus->unsure;
	u64 levels = bus->rehearsing ? bus->off : word;
	unsigned int hold = word >> GLASS_HOLD_SHIFT;
	int ret = 0;

	if (bus->writes == TCON_UNTIMED && hweight64(changed) == 1)
		ret = tcon_bus_time_write(bus, __ffs64(changed), levels);
	else if (changed)
		ret = tcon_bus_write(bus, levels, changed);

	bus->unsure = ret ? changed : 0;
	if (ret)
		return ret;

	bus->word = word & GLASS_PINS;
	if (bus->writes != TCON_SLOW || !changed || hold > bus->call_ns || changed & bus->steady)
		tcon_bus_hold(bus, changed, hold);
	return 0;
}

/* Plays the words that last long enough by being written, and stops at any other. */
static const u64 *tcon_bus_play_run(struct tcon_bus *bus, const u64 *word, const u64 *end)
{
	u64 narrow = bus->fast_lines <= 2 * TCON_BITMAP_GAIN + 1 ? bus->fast : 0;
	u64 keep = bus->rehearsing ? 0 : ~0ULL, off = bus->off & ~keep;
	u64 last = bus->word, wired = bus->wired;

	for (; word < end; last = *word++) {
		u64 changed = (*word ^ last) & wired, levels = (*word & keep) | off;
		int ret;

		if (unlikely(*word >> GLASS_HOLD_SHIFT || !changed))
			break;

		/* The first two are most words, and are only short cuts. */
		if (changed == GLASS_PIN(GLASS_CLOCK))
			ret = gpiod_set_value(bus->desc[GLASS_CLOCK], levels >> GLASS_CLOCK & 1);
		else if (!(changed & ~narrow))
			ret = tcon_bus_write_bitmap(bus, levels);
		else
			ret = tcon_bus_write(bus, levels, changed);

		if (unlikely(ret)) {
			bus->unsure = changed;
			break;
		}
	}

	bus->word = last;
	return word;
}

/*
 * Returns how many words went out. If that is short of @count a controller has
 * failed, and the caller may try again from that word.
 */
unsigned int tcon_bus_play(struct tcon_bus *bus, const u64 *words, unsigned int count)
{
	const u64 *word = words, *end = words + count;

	while (word < end) {
		if (bus->writes == TCON_SLOW && !bus->unsure &&
		    !((*word ^ bus->word) & bus->steady)) {
			word = tcon_bus_play_run(bus, word, end);
			if (word == end || bus->unsure)
				break;
		}
		if (tcon_bus_play_one(bus, *word))
			break;
		word++;
	}

	return word - words;
}

/* Goes to @word one line at a time, since an edge of one may sample another. */
void tcon_bus_settle(struct tcon_bus *bus, u64 word, unsigned int hold_ns)
{
	u64 pins = ((word ^ bus->word) | bus->unsure) & bus->wired;

	for (bus->unsure = 0; pins; pins &= pins - 1) {
		unsigned int pin = __ffs64(pins), attempts = TCON_SETTLE_ATTEMPTS;

		tcon_bus_hold(bus, bus->wired, hold_ns);
		while (attempts && tcon_bus_write(bus, word, BIT_ULL(pin)))
			attempts--;
		if (!attempts)
			bus->unsure |= BIT_ULL(pin);
	}
	tcon_bus_hold(bus, bus->wired, hold_ns);
	bus->word = word;
}

/* Only while the lines are off, as they stay. */
void tcon_bus_rehearse(struct tcon_bus *bus, bool rehearse)
{
	bus->rehearsing = rehearse;
	bus->word = bus->off;
}

/* Finds how many writes span two ticks of the clock. */
static void tcon_bus_calibrate(struct tcon_bus *bus)
{
	unsigned int try;
	u32 least = U32_MAX;

	bus->tick_ns = S32_MAX;
	bus->repeats = TCON_MAX_REPEATS;
	for (try = 0; try < 4; try++) {
		tcon_bus_wait(bus, 0);
		tcon_bus_time_write(bus, GLASS_CLOCK, bus->off);
		least = min(least, tcon_bus_write_ns(bus) ?: 1);
	}
	bus->repeats = clamp_t(u32, DIV_ROUND_UP(2 * bus->tick_ns, least), 1, TCON_MAX_REPEATS);
}

static void tcon_bus_find_chip(struct tcon_bus *bus, unsigned int pin)
{
	struct gpio_chip *chip = gpiod_to_chip(bus->desc[pin]);
	unsigned int other;

	for (other = 0; other < GLASS_NUM_PINS; other++)
		if (bus->desc[other] && gpiod_to_chip(bus->desc[other]) == chip)
			bus->chip[pin] |= BIT_ULL(other);

	/* gpiolib takes longer over an array than over its lines, if the controller cannot help. */
	bus->bank[pin] = chip->set_multiple ? bus->chip[pin] : BIT_ULL(pin);
}

static unsigned int tcon_bus_array_pin(const struct tcon_bus *bus, unsigned int index)
{
	return index < bus->data_lines ? index : GLASS_CLOCK;
}

/*
 * gpiolib passes a bitmap straight on if entry n of an array is line n of a
 * controller. It leaves that hint in place when later entries are out of
 * order, so the order is checked here.
 */
static void tcon_bus_find_fast(struct tcon_bus *bus)
{
	struct gpio_desc **desc = bus->array->desc;
	struct gpio_chip *chip = gpiod_to_chip(desc[0]);
	unsigned int i, lines = 0;
	u64 fast = 0;

	if (!bus->array->info || !chip->set_multiple)
		return;

	for (i = 0; i < bus->array->ndescs; i++) {
		if (gpiod_to_chip(desc[i]) != chip)
			continue;
		if (i != lines++ || desc_to_gpio(desc[i]) != desc_to_gpio(desc[0]) + i)
			return;
		fast |= BIT_ULL(tcon_bus_array_pin(bus, i));
	}
	bus->fast = fast;
	bus->fast_lines = lines;
}

static int tcon_bus_get_array(struct tcon_bus *bus, struct device *dev)
{
	int count = gpiod_count(dev, "bus");
	unsigned int i;

	if (count != bus->data_lines + 1)
		return dev_err_probe(dev, -EINVAL,
				     "bus-gpios has %d lines; the panel needs %u: %u for data, then the clock\n",
				     max(count, 0), bus->data_lines + 1, bus->data_lines);

	bus->array = devm_gpiod_get_array(dev, "bus", GPIOD_ASIS);
	if (IS_ERR(bus->array))
		return dev_err_probe(dev, PTR_ERR(bus->array), "cannot get bus-gpios\n");

	for (i = 0; i < count; i++) {
		if (gpiod_cansleep(bus->array->desc[i]))
			return dev_err_probe(dev, -EINVAL,
					     "bus-gpios: entry %u is on a controller that sleeps\n",
					     i);
		bus->desc[tcon_bus_array_pin(bus, i)] = bus->array->desc[i];
	}
	return 0;
}

static int tcon_bus_get_signal(struct tcon_bus *bus, struct device *dev,
			       const struct glass_scan *scan, unsigned int pin)
{
	const char *name = tcon_signal_names[pin];
	unsigned int index = pin == GLASS_INVERT_B;
	int count = gpiod_count(dev, name), most = 0;
	struct gpio_desc *desc;
	unsigned int other;

	for (other = 0; other < GLASS_NUM_PINS; other++)
		if (tcon_signal_names[other] && !strcmp(tcon_signal_names[other], name))
			most += (scan->required | scan->optional) >> other & 1;
	if (count > most)
		return dev_err_probe(dev, -EINVAL, "%s-gpios has %d lines; the panel takes %d\n",
				     name, count, most);

	desc = devm_gpiod_get_index_optional(dev, name, index, GPIOD_ASIS);
	if (IS_ERR(desc))
		return dev_err_probe(dev, PTR_ERR(desc), "cannot get %s-gpios\n", name);
	if (!desc && scan->required & GLASS_PIN(pin))
		return dev_err_probe(dev, -EINVAL, "%s-gpios is missing; the panel needs it\n",
				     name);
	if (desc && gpiod_cansleep(desc))
		return dev_err_probe(dev, -EINVAL, "%s-gpios is on a controller that sleeps\n",
				     name);

	bus->desc[pin] = desc;
	return 0;
}

/* Leaves @value alone if the property is absent. */
int tcon_read_number(struct device *dev, const char *name, u32 least, u32 most, u32 *value)
{
	if (!device_property_present(dev, name))
		return 0;
	if (device_property_read_u32(dev, name, value))
		return dev_err_probe(dev, -EINVAL, "%s needs a number from %u to %u\n",
				     name, least, most);
	if (*value < least || *value > most)
		return dev_err_probe(dev, -EINVAL, "%s is %u; the range is %u to %u\n",
				     name, *value, least, most);
	return 0;
}

int tcon_bus_init(struct tcon_bus *bus, struct device *dev, const struct glass_scan *scan)
{
	unsigned int pin;
	u32 hz = TCON_MAX_CLOCK_HZ;
	int ret;

	bus->data_lines = scan->data_lines;
	bus->steady = scan->paced ? GLASS_PIN(GLASS_LATCH) : 0;
	ret = tcon_read_number(dev, "bareglass,max-clock-hz", TCON_MIN_CLOCK_HZ, TCON_MAX_CLOCK_HZ,
			       &hz);
	if (ret)
		return ret;
	bus->word_ns = max_t(u32, scan->word_ns, DIV_ROUND_UP(NSEC_PER_SEC / 2, hz));

	ret = tcon_bus_get_array(bus, dev);
	for (pin = 0; pin < GLASS_NUM_PINS && !ret; pin++)
		if (tcon_signal_names[pin])
			ret = tcon_bus_get_signal(bus, dev, scan, pin);
	if (ret)
		return ret;

	for (pin = 0; pin < GLASS_NUM_PINS; pin++) {
		if (!bus->desc[pin])
			continue;
		bus->wired |= BIT_ULL(pin);
		if (gpiod_is_active_low(bus->desc[pin]))
			bus->off |= BIT_ULL(pin);
		ret = gpiod_direction_output(bus->desc[pin], bus->off >> pin & 1);
		if (ret)
			return dev_err_probe(dev, ret, "cannot drive %s-gpios\n",
					     tcon_signal_names[pin] ?: "bus");

		tcon_bus_find_chip(bus, pin);
	}

	tcon_bus_find_fast(bus);
	tcon_bus_calibrate(bus);
	tcon_bus_rehearse(bus, false);
	return 0;
}
