/* SPDX-License-Identifier: GPL-2.0 */
/* A logic analyser's or a simulator's capture, whatever its format, as a stream of moments. */
#ifndef CAPTURE_H
#define CAPTURE_H

#include "input.h"

#define CAPTURE_BANKS	2	/* of 64 logic channels that are in use */
#define CAPTURE_VOLTS	24	/* analog ones */
#define MOST_CHANNELS	(1 << 20)
#define PS_PER_SECOND	1000000000000LL
/* Either side of 0, so that a difference fits too: 46 days. */
#define MOST_SECONDS	4000000
#define MOST_PS		(MOST_SECONDS * PS_PER_SECOND)

struct channel {
	char *path;		/* with its scopes, if the format has any */
	const char *name;	/* the end of that */
	bool analog;
	int slot;		/* its place in a moment, or -1; the caller sets it */
};

/* Every channel in use, from a time on. */
struct moment {
	int64_t ps;
	uint64_t bits[CAPTURE_BANKS];
	int64_t volts_moves;	/* counts up when uv[] changes */
	int32_t uv[CAPTURE_VOLTS];
};

enum capture_timing {
	TIMES_EXACT,		/* a simulator's */
	RATE_STATED,		/* by the file or the caller */
	RATE_GUESSED,		/* from the times themselves */
};

struct capture {
	struct input input;
	struct channel *channels;
	int channel_count;

	enum capture_timing timing;
	double period_ps;	/* between samples; final once a moment has been read */
	int64_t unknowns;	/* values such as x and z, which leave a level as it was */
	int64_t first_unknown_line;

	/* The format's own. */
	bool (*read)(struct capture *capture);
	void (*free)(struct capture *capture);
	void *reader;
	struct moment now;
	int64_t moments;

	struct moment *ahead;	/* read early, to guess the rate */
	int ahead_count, ahead_given;
};

/* Read the header. @period_ps is 0 unless the user knows it. On failure see input.error. */
bool capture_open(struct capture *capture, int fd, double period_ps);
bool capture_open_sigrok(struct capture *capture, int fd, char *path, double period_ps);
void capture_close(struct capture *capture);

/* NULL at the end, or with input.error set. Times never fall. */
const struct moment *capture_next(struct capture *capture);

/* "24 MHz", "24M" or "24e6" as a period; 0 if it is no rate from 1 Hz to 1 THz. */
double parse_rate(const char *text, const char **end);

/* For the formats. Each is offered the first lines in turn, and says whether one is its own. */
bool vcd_begins(const char *line);
bool vcd_open(struct capture *capture, char *line);
bool csv_begins(const char *line);
bool csv_open(struct capture *capture, char *line);

bool capture_add_channel(struct capture *capture, const char *path, size_t name_at, bool analog);
void capture_note_unknown(struct capture *capture);

/* The longest sample period on which the times lie, give or take a nanosecond. */
double guess_period_ps(const struct moment *moments, int count);

#endif
