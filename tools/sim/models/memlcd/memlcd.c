// SPDX-License-Identifier: GPL-2.0
/*
 * A Memory LCD: its pixel memory, its supplies, and the order in which they may move.
 *
 * Follows the datasheet of Sharp's LS013B7DH03; memlcd-types.c names the other parts' sources.
 * Leaves out the crystal's response, temperature, input thresholds, edge rates and current.
 */
#include <string.h>

#include "memlcd.h"

#define SETTLE_NS	(30 * US)
#define JDI_CLEAR_NS	MS
#define REFRESH_NS	(2 * 3600 * SECOND)
#define LOG_SIZE	(4 << 20)

static uint8_t white(const struct memlcd_type *type)
{
	return type->family == MEMLCD_AUO ? 077 : 7;
}

/* Report once, however many lines are stale. */
static void check_refresh(struct memlcd *lcd, int first, int count)
{
	int64_t now = part_now(&lcd->part);

	if (!lcd->driven || now - lcd->driven_at <= REFRESH_NS)
		return;
	for (int y = first; y < first + count; y++) {
		int64_t age = now - later(lcd->line[y].written_at, lcd->driven_at);

		if (age > REFRESH_NS) {
			part_violation(&lcd->part, "refresh",
				       "line %d is %.0f s old, maximum 7200 s", y + 1, age / 1e9);
			lcd->driven_at = now;
			return;
		}
	}
}

static void memlcd_sync(struct part *part)
{
	struct memlcd *lcd = (struct memlcd *)part;

	memlcd_com_sync(lcd);
	check_refresh(lcd, 0, lcd->type->height);
}

static bool all_blank(const struct memlcd *lcd)
{
	return lcd->blank_lines == lcd->type->height;
}

static uint8_t blinked(const struct memlcd *lcd, enum memlcd_blink blink, uint8_t pixel)
{
	switch (blink) {
	case MEMLCD_BLACK:
		return 0;
	case MEMLCD_WHITE:
		return white(lcd->type);
	case MEMLCD_INVERTED:
		return pixel ^ white(lcd->type);
	default:
		return pixel;
	}
}

/* Whether a blinking command keeps even a blank memory from giving blank glass. */
static bool blink_shows(const struct memlcd *lcd)
{
	return blinked(lcd, lcd->blink, lcd->blank) != lcd->blank;
}

static void update_state(struct memlcd *lcd)
{
	bool blank = all_blank(lcd) && !blink_shows(lcd);
	bool showing = lcd->powered && pin_high(&lcd->part, MEMLCD_DISP);
	bool driven = showing && (!lcd->disp_tied || (lcd->spoken_to && !blank));
	int64_t now = part_now(&lcd->part);

	if (showing == lcd->showing && driven == lcd->driven)
		return;
	memlcd_sync(&lcd->part);
	if (showing && !lcd->showing) {
		lcd->shown_at = now == lcd->loaded_at ? LONG_AGO : now;
		lcd->com.flipped_at = LONG_AGO;
	}
	if (driven && !lcd->driven) {
		lcd->driven_at = now;
		memlcd_com_restart(lcd);
	}
	lcd->showing = showing;
	lcd->driven = driven;
}

void memlcd_set_blink(struct memlcd *lcd, enum memlcd_blink blink)
{
	lcd->blink = blink;
	lcd->blink_unsure = false;
	update_state(lcd);
}

/*
 * Only a hold is known to end a blink. Whether a write, a clear or DISP does is not, so after
 * one of them every other line has it each way, and a host can rely on neither.
 */
static void doubt_blink(struct memlcd *lcd)
{
	lcd->blink_unsure = lcd->blink != MEMLCD_STEADY;
}

enum memlcd_blink memlcd_line_blink(const struct memlcd *lcd, int y)
{
	return lcd->blink_unsure && y % 2 ? MEMLCD_STEADY : lcd->blink;
}

void memlcd_begin_message(struct memlcd *lcd)
{
	struct part *part = &lcd->part;
	/* SCS may have been left high since long before. */
	int64_t start = lcd->scs_rose >= lcd->shown_at ? lcd->scs_rose : part_now(part);

	lcd->messages++;
	lcd->spoken_to = true;
	if (lcd->showing)
		part_at_least(part, "power-up-wait", start - lcd->shown_at, SETTLE_NS);
	part_at_least(part, "clear-wait", start - lcd->first_clear_at, JDI_CLEAR_NS);
	update_state(lcd);
}

void memlcd_log_byte(struct memlcd *lcd, uint8_t byte)
{
	if (lcd->logged < LOG_SIZE)
		lcd->log[lcd->logged] = byte;
	lcd->logged++;
	lcd->bytes++;
}

/*
 * A leaky bucket for each line. A line's place in an update moves its write by up to
 * a period, and so does a late start; neither raises the frame rate.
 */
static void check_frame_rate(struct memlcd *lcd, int address)
{
	struct memlcd_line *line = &lcd->line[address - 1];
	double hz = lcd->type->frame_hz ?: 60;
	int64_t now = part_now(&lcd->part), frame_ns = SECOND / hz;

	if (now < line->due - 2 * frame_ns)
		part_violation(&lcd->part, "fSCS", "line %d again after %.3f ms, over %g Hz",
			       address, (now - line->written_at) / 1e6, hz);
	else
		line->due = later(line->due, now) + frame_ns;
}

void memlcd_write_line(struct memlcd *lcd, int address, const uint8_t *pixels)
{
	struct memlcd_line *line = &lcd->line[address - 1];
	int width = lcd->type->width;
	bool blank = true;

	for (int x = 0; x < width; x++)
		blank &= pixels[x] == lcd->blank;
	if (!blank && !lcd->initialised)
		part_violation(&lcd->part, "power-up-clear", "line %d drawn before the first clear",
			       address);
	check_frame_rate(lcd, address);
	check_refresh(lcd, address - 1, 1);

	memcpy(lcd->memory + (address - 1) * width, pixels, width);
	lcd->blank_lines += blank - line->blank;
	lcd->initialised |= all_blank(lcd);
	line->blank = blank;
	doubt_blink(lcd);

	lcd->frames += line->frame == lcd->frames;
	line->frame = lcd->frames;
	line->writes++;
	line->written_at = part_now(&lcd->part);
	lcd->lines++;
	lcd->last_line = address;
	lcd->last_line_ns = line->written_at;
	update_state(lcd);
}

void memlcd_clear(struct memlcd *lcd)
{
	const struct memlcd_type *type = lcd->type;
	int64_t now = part_now(&lcd->part);

	check_refresh(lcd, 0, type->height);
	memset(lcd->memory, lcd->blank, type->width * type->height);
	for (int y = 0; y < type->height; y++) {
		lcd->line[y].blank = true;
		lcd->line[y].written_at = now;
	}
	lcd->blank_lines = type->height;
	doubt_blink(lcd);
	if (!lcd->initialised && memlcd_like_jdi(type))
		lcd->first_clear_at = now;
	lcd->initialised = true;
	update_state(lcd);
}

static void power_up(struct memlcd *lcd)
{
	const struct memlcd_type *type = lcd->type;
	int bits = type->family == MEMLCD_AUO ? 6 : 3;

	for (int i = 0; i < type->width * type->height; i++) {
		lcd->random = lcd->random * 6364136223846793005ULL + 1442695040888963407ULL;
		lcd->memory[i] = type->family == MEMLCD_SHARP_MONO ? 7 * (lcd->random >> 63) :
								     lcd->random >> (64 - bits);
	}
	for (int y = 0; y < type->height; y++) {
		lcd->line[y].blank = false;
		lcd->line[y].due = 0;
	}
	lcd->blank_lines = 0;
	lcd->blink = MEMLCD_STEADY;
	lcd->blink_unsure = false;
	lcd->initialised = false;
	lcd->spoken_to = false;
	lcd->first_clear_at = LONG_AGO;
	lcd->com.level = 0;
	lcd->com.armed = false;
	lcd->power_ups++;
}

static void power_down(struct memlcd *lcd)
{
	struct part *part = &lcd->part;
	bool cut_short = lcd->message.clocks;

	lcd->message.ignored = cut_short;
	if (!lcd->spoken_to)
		return;
	if (!all_blank(lcd))
		part_violation(part, "power-down-clear", "%d lines are not blank",
			       lcd->type->height - lcd->blank_lines);
	if (lcd->showing && blink_shows(lcd))
		part_violation(part, "power-down-blink", "no hold has ended a blinking command");
	waited(part, "power-down-wait",
	       cut_short ? part_now(part) : later(lcd->message_ended, lcd->hidden_at), SETTLE_NS);
}

/* Runs a nanosecond after a change, when all that moved with it has arrived. */
static void memlcd_check_levels(struct part *part)
{
	struct memlcd *lcd = (struct memlcd *)part;
	int32_t vdd = lcd->vdd->uv, vdda = lcd->vdda->uv, most = lcd->type->volts[1] * 1100000;
	uint64_t high = part->pins & lcd->untied & ~(lcd->messages ? 0 : PIN(MEMLCD_SCS));

	if (vdd > most || vdda > most)
		part_violation(part, "supply-range", "%.2f V, maximum %.2f V",
			       later(vdd, vdda) / 1e6, most / 1e6);
	if (vdda > vdd + LIVE_UV)
		part_violation(part, "supply-order", "VDDA at %.2f V, above VDD at %.2f V",
			       vdda / 1e6, vdd / 1e6);
	if (vdd <= LIVE_UV && high)
		part_violation(part, "VIN", "%s is high while VDD is off",
			       high & PIN(MEMLCD_DISP) ? "DISP" :
			       high & PIN(MEMLCD_SCS) ? "SCS" : "EXTCOMIN");
}

static void memlcd_rails(struct part *part)
{
	struct memlcd *lcd = (struct memlcd *)part;
	int32_t least = lcd->type->volts[0] * 900000;
	bool powered = lcd->vdd->uv >= least && lcd->vdda->uv >= least;

	if (powered && !lcd->powered)
		power_up(lcd);
	else if (!powered && lcd->powered)
		power_down(lcd);
	lcd->powered = powered;
	update_state(lcd);
	part_wake_at(part, part_now(part) + 1);
}

static void disp_moved(struct memlcd *lcd)
{
	struct part *part = &lcd->part;

	if (!pin_high(part, MEMLCD_DISP)) {
		lcd->hidden_at = part_now(part);
		doubt_blink(lcd);
	} else if (lcd->powered) {
		if (!lcd->initialised)
			part_violation(part, "power-up-clear", "DISP rose before the first clear");
		waited(part, "clear-wait", lcd->first_clear_at, JDI_CLEAR_NS);
	}
	update_state(lcd);
}

static void memlcd_pins(struct part *part, uint64_t changed)
{
	struct memlcd *lcd = (struct memlcd *)part;

	if (changed & PIN(MEMLCD_DISP))
		disp_moved(lcd);
	if (changed & ~part->pins & PIN(MEMLCD_SCS))
		memlcd_com_deselected(lcd);
	if (changed & PIN(MEMLCD_EXTCOMIN))
		memlcd_com_extcomin(lcd, pin_high(part, MEMLCD_EXTCOMIN));
	memlcd_serial_pins(lcd, changed);
	if (!lcd->powered && changed & part->pins & lcd->untied)
		part_wake_at(part, part_now(part) + 1);
}

static void memlcd_picture(struct part *part, struct picture *picture)
{
	struct memlcd *lcd = (struct memlcd *)part;

	*picture = (struct picture){ lcd->type->width, lcd->type->height, lcd->rgb };
	for (int i = 0; i < picture->width * picture->height; i++) {
		enum memlcd_blink blink = memlcd_line_blink(lcd, i / picture->width);
		int pixel = lcd->showing ? blinked(lcd, blink, lcd->memory[i]) : lcd->blank;
		int low = lcd->type->family == MEMLCD_AUO ? pixel >> 3 : pixel;

		for (int c = 0; c < 3; c++)
			lcd->rgb[3 * i + c] = memlcd_dots(pixel & 4 >> c, low & 4 >> c);
	}
}

static bool memlcd_ask(struct part *part, const char *request, struct reply *reply)
{
	struct memlcd *lcd = (struct memlcd *)part;
	int address;

	if (!strcmp(request, "log")) {
		reply->value = lcd->logged;
		return reply_append(reply, lcd->log,
				    lcd->logged < LOG_SIZE ? lcd->logged : LOG_SIZE);
	}
	if (!strcmp(request, "restart")) {
		lcd->logged = 0;
		lcd->com.shortest = 0;
		lcd->com.longest = 0;
		return true;
	}
	if (sscanf(request, "line %9d", &address) != 1 || address < 1 ||
	    address > lcd->type->height)
		return false;
	reply->value = lcd->line[address - 1].writes;
	return true;
}

static void memlcd_finish(struct part *part)
{
	struct memlcd *lcd = (struct memlcd *)part;

	if (!lcd->driven)
		return;
	if (!pin_high(part, MEMLCD_EXTMODE) || lcd->extcomin_from_host)
		part_violation(part, "COM-stopped", "the host has gone and left the glass driven");
	else if (pin_high(part, MEMLCD_SCS) || lcd->scs_pulled_up)
		part_violation(part, "COM-stopped", "the host has gone and SCS stays high");
}

static void add_counters(struct memlcd *lcd)
{
	struct part *part = &lcd->part;

	part_counter(part, "bytes", &lcd->bytes);
	part_counter(part, "clocks", &lcd->clocks);
	part_counter(part, "messages", &lcd->messages);
	part_counter(part, "updates", &lcd->updates);
	part_counter(part, "holds", &lcd->holds);
	part_counter(part, "clears", &lcd->clears);
	part_counter(part, "blinks", &lcd->blinks);
	part_counter(part, "blink", &lcd->blink);
	part_counter(part, "blink_unsure", &lcd->blink_unsure);
	part_counter(part, "lines", &lcd->lines);
	part_counter(part, "last_line", &lcd->last_line);
	part_counter(part, "last_line_ns", &lcd->last_line_ns);
	part_counter(part, "frames", &lcd->frames);
	part_counter(part, "powered", &lcd->powered);
	part_counter(part, "showing", &lcd->showing);
	part_counter(part, "power_ups", &lcd->power_ups);
	part_counter(part, "com", &lcd->com.level);
	part_counter(part, "com_flips", &lcd->com.flips);
	part_counter(part, "com_high_ns", &lcd->com.level_ns[1]);
	part_counter(part, "com_low_ns", &lcd->com.level_ns[0]);
	part_counter(part, "com_shortest_ns", &lcd->com.shortest);
	part_counter(part, "com_longest_ns", &lcd->com.longest);
}

static void wire_up(struct memlcd *lcd)
{
	struct part *part = &lcd->part;
	const char *extcomin = part_text(part, "EXTCOMIN", "0");
	const char *pull = part_text(part, "scs-pull", "down");

	part_pin(part, MEMLCD_SCLK, "SCLK", PIN_REQUIRED);
	part_pin(part, MEMLCD_SI, "SI", PIN_REQUIRED);
	part_pin(part, MEMLCD_SCS, "SCS", PIN_REQUIRED);
	part_pin(part, MEMLCD_DISP, "DISP", 1);
	part_pin(part, MEMLCD_EXTCOMIN, "EXTCOMIN", 0);
	part_pin(part, MEMLCD_EXTMODE, "EXTMODE", 0);
	lcd->vdd = part_rail(part, "VDD", true);
	lcd->vdda = part_rail(part, "VDDA", true);

	lcd->disp_tied = !strcmp(part_text(part, "DISP", "1"), "1");
	lcd->extcomin_from_host = rig_net(part->rig, extcomin + (*extcomin == '~')) < RIG_NET_MISO;
	lcd->scs_pulled_up = !strcmp(pull, "up");
	if (!lcd->scs_pulled_up && strcmp(pull, "down"))
		part_error(part, "scs-pull=%s is not up or down", pull);
	lcd->untied = PIN(MEMLCD_SCS) | (lcd->disp_tied ? 0 : PIN(MEMLCD_DISP)) |
		      (strcmp(extcomin, "1") ? PIN(MEMLCD_EXTCOMIN) : 0);
}

static void memlcd_init(struct part *part)
{
	struct memlcd *lcd = (struct memlcd *)part;
	const char *name = part_text(part, "part", ""), *blank;
	const struct memlcd_type *type = memlcd_find_type(name);

	if (!type) {
		part_error(part, "part=%s is not a Memory LCD", name);
		return;
	}
	blank = part_text(part, "blank", memlcd_like_jdi(type) ? "black" : "white");
	if (!strcmp(blank, "white"))
		lcd->blank = white(type);
	else if (strcmp(blank, "black"))
		part_error(part, "blank=%s is not black or white", blank);

	lcd->type = type;
	lcd->random = part_number(part, "seed", 1, 0, INT64_MAX);
	lcd->memory = part_alloc(part, type->width * type->height);
	lcd->rgb = part_alloc(part, 3 * type->width * type->height);
	lcd->line = part_alloc(part, type->height * sizeof(*lcd->line));
	lcd->log = part_alloc(part, LOG_SIZE);
	lcd->loaded_at = part_now(part);
	lcd->hidden_at = LONG_AGO;
	lcd->scs_rose = lcd->loaded_at;
	lcd->message_ended = LONG_AGO;
	lcd->si_moved = LONG_AGO;
	lcd->com.flipped_at = LONG_AGO;
	lcd->com.extcomin_rose = LONG_AGO;
	wire_up(lcd);
	add_counters(lcd);
}

static const struct part_kind memlcd_kind = {
	.name = "memlcd",
	.size = sizeof(struct memlcd),
	.init = memlcd_init,
	.pins = memlcd_pins,
	.rails = memlcd_rails,
	.wake = memlcd_check_levels,
	.sync = memlcd_sync,
	.picture = memlcd_picture,
	.ask = memlcd_ask,
	.finish = memlcd_finish,
	.replay = &memlcd_replay,
};

PART_KIND(memlcd_kind)
