// SPDX-License-Identifier: GPL-2.0
/* A session of sigrok's (.sr): from raw samples to moments. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sigrok.h"

#define STRIDE	512	/* bytes that are worth a call of memcmp() */

bool session_fail(struct capture *capture, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	if (!capture->input.error[0])
		vsnprintf(capture->input.error, sizeof(capture->input.error), format, args);
	va_end(args);
	return false;
}

static bool refill(struct capture *capture)
{
	struct session *session = capture->reader;
	size_t left = session->end - session->at;

	memmove(session->bytes, session->bytes + session->at, left);
	session->at = 0;
	session->end = left + session->fetch(capture, session->bytes + left);
	return session->end >= (size_t)session->unit ||
	       session_fail(capture, "it stops before its last sample; the file seems cut");
}

/* Pass over the samples at hand that are like the last, but never the last of all. */
static void skip_repeats(struct session *session)
{
	const unsigned char *bytes = session->bytes + session->at;
	unsigned int unit = session->unit, same = unit, most = session->end - session->at;

	if (most > (session->samples - 1 - session->next) * unit)
		most = (session->samples - 1 - session->next) * unit;
	if (most < unit || memcmp(bytes, session->last, unit))
		return;
	while (same + STRIDE <= most && !memcmp(bytes + same, bytes + same - unit, STRIDE))
		same += STRIDE;
	while (same + 8 <= most && !memcmp(bytes + same, bytes + same - unit, 8))
		same += 8;
	while (same < most && bytes[same] == bytes[same - unit])
		same++;
	session->at += same / unit * unit;
	session->next += same / unit;
}

/* sigrok-cli's analog samples follow the logic ones, as text, and are never reached. */
static bool session_read(struct capture *capture)
{
	struct session *session = capture->reader;
	const unsigned char *sample;

	if (session->next == session->samples)
		return false;
	do {
		if (session->end - session->at < (size_t)session->unit && !refill(capture))
			return false;
		if (session->next)
			skip_repeats(session);
	} while (session->end - session->at < (size_t)session->unit);

	sample = session->bytes + session->at;
	for (int byte = 0; byte < session->unit; byte++) {
		for (int moved = sample[byte] ^ session->last[byte]; moved; moved &= moved - 1) {
			int i = 8 * byte + __builtin_ctz(moved);
			int slot = i < capture->channel_count ? capture->channels[i].slot : -1;

			if (slot >= 0)
				capture->now.bits[slot / 64] ^= 1ULL << slot % 64;
		}
		session->last[byte] = sample[byte];
	}
	session->at += session->unit;
	capture->now.ps = session->next++ * capture->period_ps + 0.5;
	return true;
}

static void session_free(struct capture *capture)
{
	struct session *session = capture->reader;

	sigrok_cli_stop(capture);
	zip_close(&session->zip);
	free(session);
}

bool capture_open_sigrok(struct capture *capture, int fd, char *path, double period_ps)
{
	struct session *session = resize(NULL, sizeof(*session));
	enum zip_kind kind;

	*capture = (struct capture){
		.timing = RATE_STATED, .period_ps = period_ps,
		.read = session_read, .free = session_free, .reader = session,
	};
	input_open(&capture->input, fd);
	kind = sigrok_archive_open(capture);
	if (kind == ZIP_BROKEN || (kind == ZIP_UNUSUAL && !sigrok_cli_open(capture, path)))
		return false;
	if (session->samples < 1 || session->unit < 1)
		return session_fail(capture, "it has no logic samples of sigrok's; %s",
				    "if it is Saleae's, export CSV");
	if (session->unit > MOST_UNIT)
		return session_fail(capture, "its samples have %d bytes; the most is %d",
				    session->unit, MOST_UNIT);
	if (!capture->period_ps || session->samples * capture->period_ps > MOST_PS)
		return session_fail(capture, "it has no usable sample rate, so --rate is needed");

	/* An analyser whose upper channels are all switched off may send shorter samples. */
	while (capture->channel_count > 8 * session->unit)
		free(capture->channels[--capture->channel_count].path);
	capture->input.size = session->samples * session->unit;
	return true;
}
