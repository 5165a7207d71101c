/* SPDX-License-Identifier: GPL-2.0 */
/* Shared by the files of the Memory LCD model. */
#ifndef MEMLCD_H
#define MEMLCD_H

#include "../rig/model.h"

#define MEMLCD_RATE_PERIODS	8
#define MEMLCD_MOST_DATA	2560	/* clocks in a line */

enum { MEMLCD_SCLK, MEMLCD_SI, MEMLCD_SCS, MEMLCD_DISP, MEMLCD_EXTCOMIN, MEMLCD_EXTMODE };

enum memlcd_family { MEMLCD_SHARP_MONO, MEMLCD_SHARP_COLOUR, MEMLCD_JDI, MEMLCD_AUO };

/* What a display-blinking command shows in the place of the memory. */
enum memlcd_blink { MEMLCD_STEADY, MEMLCD_BLACK, MEMLCD_WHITE, MEMLCD_INVERTED };

struct memlcd_type {
	const char *names[2];
	enum memlcd_family family;
	int width;
	int height;
	int address_bits;
	int sclk_khz;
	int scs_us[3];		/* setup, hold, low */
	int volts[2];		/* lowest and highest nominal supply */
	double com_hz[2];	/* fewest and most flips a second */
	double frame_hz;	/* fSCS; 0 for the usual 60 */
	int padding;		/* dummy clocks after a line's pixels */
	int low_header_bits;
	int update_ns;		/* twSCSH */
	int static_ns;
};

struct memlcd_line {
	int64_t writes;
	int64_t written_at;
	int64_t due;		/* when the next write would come at the frame ceiling */
	int64_t frame;
	bool blank;
};

struct memlcd_message {
	enum { MEMLCD_UNKNOWN, MEMLCD_HOLD, MEMLCD_CLEAR, MEMLCD_UPDATE, MEMLCD_BLINK } type;
	enum memlcd_blink blink;
	bool ignored;
	int64_t clocks;
	int position;		/* clocks since the start of this line's header */
	int pixel_bits;
	int address;		/* of the line in data[], or 0 */
	bool low_dots;		/* data[] is for the dots of one third */
	int low_address;	/* of the line whose low dots have come, or 0 */
	uint8_t low[MEMLCD_MOST_DATA / 3];
	uint16_t shift;
	uint8_t data[MEMLCD_MOST_DATA];
};

struct memlcd_com {
	int64_t level;
	int64_t flips;
	int64_t level_ns[2];
	int64_t shortest;
	int64_t longest;
	int64_t counted_to;
	int64_t flipped_at;	/* LONG_AGO until a flip has shown */
	int64_t extcomin_rose;
	bool armed;		/* COMZ differs from COM, which waits for SCS to fall */

	/* Since the glass became driven. */
	int64_t deadline_from;
	int64_t balance_from;
	int64_t balance;
	int64_t recent[MEMLCD_RATE_PERIODS];
	int64_t recent_count;
};

struct memlcd {
	struct part part;
	const struct memlcd_type *type;
	struct rail *vdd;
	struct rail *vdda;
	bool disp_tied;
	bool extcomin_from_host;
	bool scs_pulled_up;
	uint64_t untied;	/* of the pins that must be low without VDD */
	uint8_t blank;		/* a pixel: R, G, B in bits 2, 1, 0; AUO's low dots in 5, 4, 3 */
	uint64_t random;

	uint8_t *memory;
	uint8_t *rgb;
	struct memlcd_line *line;
	int blank_lines;
	int64_t blink;		/* enum memlcd_blink */
	int64_t blink_unsure;	/* something has happened that may have ended it */

	int64_t loaded_at;
	int64_t powered;
	int64_t showing;
	int64_t power_ups;
	bool driven;
	bool spoken_to;		/* since power-up, as is the next */
	bool initialised;
	int64_t driven_at;
	int64_t shown_at;
	int64_t hidden_at;
	int64_t first_clear_at;

	struct memlcd_message message;
	struct memlcd_com com;
	int64_t scs_rose;
	int64_t message_ended;
	int64_t sclk_rose;
	int64_t sclk_fell;
	int64_t si_moved;

	int64_t bytes, clocks, messages, updates, holds, clears, blinks;
	int64_t lines, last_line, last_line_ns, frames;
	uint8_t *log;
	int64_t logged;
};

/* The sRGB value of a channel whose dots have two thirds and one third of its area. */
static inline uint8_t memlcd_dots(bool high, bool low)
{
	return high ? (low ? 255 : 213) : (low ? 156 : 0);
}

static inline bool memlcd_like_jdi(const struct memlcd_type *type)
{
	return type->family == MEMLCD_JDI || type->family == MEMLCD_AUO;
}

const struct memlcd_type *memlcd_find_type(const char *name);

/* memlcd.c */
void memlcd_begin_message(struct memlcd *lcd);
void memlcd_log_byte(struct memlcd *lcd, uint8_t byte);
void memlcd_write_line(struct memlcd *lcd, int address, const uint8_t *pixels);
void memlcd_clear(struct memlcd *lcd);
void memlcd_set_blink(struct memlcd *lcd, enum memlcd_blink blink);
enum memlcd_blink memlcd_line_blink(const struct memlcd *lcd, int y);

/* memlcd-replay.c */
extern const struct part_replay memlcd_replay;

/* memlcd-serial.c */
void memlcd_serial_pins(struct memlcd *lcd, uint64_t changed);

/* memlcd-com.c */
void memlcd_com_sync(struct memlcd *lcd);
void memlcd_com_restart(struct memlcd *lcd);
void memlcd_com_m1(struct memlcd *lcd, bool level);
void memlcd_com_extcomin(struct memlcd *lcd, bool level);
void memlcd_com_deselected(struct memlcd *lcd);

#endif
