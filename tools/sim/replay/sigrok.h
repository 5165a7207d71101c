/* SPDX-License-Identifier: GPL-2.0 */
/* A session of sigrok's (.sr), and the two sources of its raw samples. */
#ifndef SIGROK_H
#define SIGROK_H

#include "capture.h"
#include "zip.h"

#define MOST_UNIT	32	/* bytes of a sample */

struct session {
	/* A source sets these, and the capture's channels and rate. */
	int unit;
	long long samples;
	/* Up to INPUT_CHUNK more bytes of samples; 0 at the end, or after session_fail(). */
	size_t (*fetch)(struct capture *capture, unsigned char *bytes);

	struct zip zip;
	int chunks_begun;
	pid_t child;

	long long next;
	unsigned char last[MOST_UNIT];
	unsigned char bytes[MOST_UNIT + INPUT_CHUNK];
	size_t at, end;
};

/* Keep the first error. Returns false. */
__attribute__((format(printf, 2, 3)))
bool session_fail(struct capture *capture, const char *format, ...);

/* sigrok-archive.c. An unusual session is left untouched, for sigrok-cli. */
enum zip_kind sigrok_archive_open(struct capture *capture);

/* sigrok-cli.c */
bool sigrok_cli_open(struct capture *capture, char *path);
void sigrok_cli_stop(struct capture *capture);

#endif
