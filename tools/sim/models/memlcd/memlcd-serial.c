// SPDX-License-Identifier: GPL-2.0
/* A Memory LCD's serial port: the timing of its three wires, and the messages on them. */
#include <inttypes.h>
#include <string.h>

#include "memlcd.h"

#define HEADER		16	/* clocks; those that close an update look like one more */
#define EDGE_NS		50

#define M0		0x8000
#define M2		0x2000
#define M3		0x1000
#define M4		0x0800
#define M5		0x0400
#define LOW_DOTS	0x0200	/* AUO */

static int period_ns(const struct memlcd *lcd)
{
	return 1000000 / lcd->type->sclk_khz;
}

static int phase_ns(const struct memlcd *lcd)
{
	return (period_ns(lcd) + 1) / 2 - EDGE_NS;
}

static int line_clocks(const struct memlcd *lcd)
{
	return HEADER + lcd->type->width * lcd->message.pixel_bits + lcd->type->padding;
}

static bool known_mode(const struct memlcd_type *type, uint16_t header)
{
	if (header & M0 && header & M2)
		return false;
	if (!memlcd_like_jdi(type) || !(header & M3))
		return true;
	if (header & M0)
		return type->family == MEMLCD_JDI;
	return !(header & M2) && !(header & M4 && header & M5);
}

static void take_mode(struct memlcd *lcd)
{
	struct memlcd_message *message = &lcd->message;
	bool jdi = memlcd_like_jdi(lcd->type);
	uint16_t header = message->shift;

	if (!known_mode(lcd->type, header))
		part_violation(&lcd->part, "mode", "header %04x is no command of this part",
			       header);

	if (header & M2) {
		message->type = MEMLCD_CLEAR;
		lcd->clears++;
	} else if (header & M0) {
		message->type = MEMLCD_UPDATE;
		lcd->updates++;
	} else if (jdi && header & M3) {
		message->type = MEMLCD_BLINK;
		message->blink = header & M5 ? MEMLCD_INVERTED :
				 header & M4 ? MEMLCD_WHITE : MEMLCD_BLACK;
		lcd->blinks++;
	} else {
		message->type = MEMLCD_HOLD;
		lcd->holds++;
	}

	if (jdi)
		message->pixel_bits = header & M3 ? 4 : header & M4 ? 1 : 3;
	else
		message->pixel_bits = lcd->type->family == MEMLCD_SHARP_MONO ? 1 : 3;
}

static void check_dummy_bits(struct memlcd *lcd)
{
	if (lcd->message.shift & lcd->type->low_header_bits)
		part_violation(&lcd->part, "mode", "header %04x has a dummy mode bit high",
			       lcd->message.shift);
}

static void take_address(struct memlcd *lcd)
{
	const struct memlcd_type *type = lcd->type;
	bool auo = type->family == MEMLCD_AUO;
	int address = 0, first = !auo;

	for (int i = 0; i < type->address_bits; i++)
		address |= (lcd->message.shift >> i & 1)
			   << (type->family == MEMLCD_JDI || auo ? i : type->address_bits - 1 - i);
	lcd->message.low_dots = auo && lcd->message.shift & LOW_DOTS;
	if (lcd->message.low_dots && lcd->message.pixel_bits == 1)
		part_violation(&lcd->part, "mode", "header %04x is for low dots at one bit a pixel",
			       lcd->message.shift);
	if (address >= first && address < first + type->height)
		lcd->message.address = address + 1 - first;
	else
		part_violation(&lcd->part, "address", "line %d, not %d to %d", address, first,
			       first + type->height - 1);
}

static void check_no_half_line(struct memlcd *lcd)
{
	if (lcd->message.low_address)
		part_violation(&lcd->part, "planes", "line %d has its low dots alone",
			       lcd->message.low_address);
}

/*
 * AUO's line is its high dots, with or without its low dots just before. Both have the same
 * header, so without them the low dots are taken to stay. Returns whether the line is whole.
 */
static bool pair_planes(struct memlcd *lcd)
{
	struct memlcd_message *message = &lcd->message;
	const uint8_t *old = lcd->memory + (message->address - 1) * lcd->type->width;
	bool paired = message->low_address == message->address;

	if (message->low_dots) {
		check_no_half_line(lcd);
		memcpy(message->low, message->data, lcd->type->width);
		message->low_address = message->address;
		return false;
	}

	if (!paired)
		check_no_half_line(lcd);
	for (int x = 0; x < lcd->type->width; x++)
		message->data[x] |= paired ? message->low[x] << 3 : old[x] & 070;
	message->low_address = 0;
	return true;
}

static void transfer_line(struct memlcd *lcd)
{
	struct memlcd_message *message = &lcd->message;
	const uint8_t *bit = message->data;

	if (!message->address)
		return;
	/* In place: a pixel is never ahead of its own bits. */
	for (int x = 0; x < lcd->type->width; x++, bit += message->pixel_bits)
		message->data[x] = message->pixel_bits == 1 ? 7 * bit[0] :
							      bit[0] << 2 | bit[1] << 1 | bit[2];
	if (lcd->type->family != MEMLCD_AUO || pair_planes(lcd))
		memlcd_write_line(lcd, message->address, message->data);
	message->address = 0;
}

static void take_bit(struct memlcd *lcd, bool bit)
{
	struct memlcd_message *message = &lcd->message;

	/* Only a clock that follows a header tells it from the closing clocks. */
	if (message->type == MEMLCD_UPDATE && message->position == HEADER) {
		if (message->clocks > HEADER + 1)
			check_dummy_bits(lcd);
		take_address(lcd);
	}

	message->shift = message->shift << 1 | bit;
	if (message->clocks % 8 == 0)
		memlcd_log_byte(lcd, message->shift);
	if (message->clocks == 2)
		memlcd_com_m1(lcd, bit);
	if (message->clocks == HEADER) {
		take_mode(lcd);
		check_dummy_bits(lcd);
		message->position = HEADER;
		return;
	}
	if (message->type != MEMLCD_UPDATE)
		return;

	if (message->position >= HEADER)
		message->data[message->position - HEADER] = bit;
	if (++message->position == HEADER)
		transfer_line(lcd);
	else if (message->position == line_clocks(lcd))
		message->position = 0;
}

static void sclk_rise(struct memlcd *lcd)
{
	struct memlcd_message *message = &lcd->message;
	struct part *part = &lcd->part;

	if (message->ignored)
		return;
	if (!lcd->powered) {
		part_violation(part, "unpowered", "a message with VDD at %.2f V and VDDA at %.2f V",
			       lcd->vdd->uv / 1e6, lcd->vdda->uv / 1e6);
		message->ignored = true;
		return;
	}

	if (message->clocks++) {
		waited(part, "fSCLK", lcd->sclk_rose, period_ns(lcd));
		waited(part, "twSCLKL", lcd->sclk_fell, phase_ns(lcd));
	} else {
		waited(part, "tsSCS", lcd->scs_rose, lcd->type->scs_us[0] * US);
		part_at_least(part, "twSCSL", lcd->scs_rose - lcd->message_ended,
			      lcd->type->scs_us[2] * US);
		memlcd_begin_message(lcd);
	}
	waited(part, "tsSI", lcd->si_moved, period_ns(lcd) / 4);
	lcd->sclk_rose = part_now(part);
	lcd->clocks++;
	take_bit(lcd, pin_high(part, MEMLCD_SI));
}

static void end_update(struct memlcd *lcd)
{
	const struct memlcd_message *message = &lcd->message;

	if (message->position > HEADER || message->clocks == HEADER) {
		part_violation(&lcd->part, "line-length", "%d data clocks, not %d",
			       message->position - HEADER, line_clocks(lcd) - HEADER);
	} else if (message->position < HEADER) {
		part_violation(&lcd->part, "closing-clocks", "%d, minimum %d", message->position,
			       HEADER);
		transfer_line(lcd);
	}
	check_no_half_line(lcd);
}

static void end_message(struct memlcd *lcd)
{
	const struct memlcd_message *message = &lcd->message;
	struct part *part = &lcd->part;

	lcd->message_ended = part_now(part);
	waited(part, "thSCS", pin_high(part, MEMLCD_SCLK) ? part_now(part) : lcd->sclk_fell,
	       lcd->type->scs_us[1] * US);
	if (message->type == MEMLCD_UNKNOWN) {
		part_violation(part, "short-message", "%" PRId64 " clocks, minimum %d",
			       message->clocks, HEADER);
		return;
	}

	waited(part, "twSCSH", lcd->scs_rose,
	       message->type == MEMLCD_UPDATE ? lcd->type->update_ns : lcd->type->static_ns);
	if (message->type == MEMLCD_UPDATE)
		end_update(lcd);
	else if (message->type == MEMLCD_CLEAR)
		memlcd_clear(lcd);
	else
		memlcd_set_blink(lcd, message->blink);
}

void memlcd_serial_pins(struct memlcd *lcd, uint64_t changed)
{
	struct memlcd_message *message = &lcd->message;
	struct part *part = &lcd->part;
	bool selected = pin_high(part, MEMLCD_SCS);
	bool receiving = message->clocks && !message->ignored;
	int64_t now = part_now(part);

	if (changed & PIN(MEMLCD_SI)) {
		if (receiving)
			waited(part, "thSI", lcd->sclk_rose, phase_ns(lcd));
		lcd->si_moved = now;
	}
	if (changed & PIN(MEMLCD_SCS) && selected)
		lcd->scs_rose = now;

	if (changed & part->pins & PIN(MEMLCD_SCLK)) {
		if (selected)
			sclk_rise(lcd);
	} else if (changed & PIN(MEMLCD_SCLK)) {
		if (receiving)
			waited(part, "twSCLKH", lcd->sclk_rose, phase_ns(lcd));
		lcd->sclk_fell = now;
	}

	if (changed & PIN(MEMLCD_SCS) && !selected) {
		if (receiving)
			end_message(lcd);
		*message = (struct memlcd_message){};
	}
}
