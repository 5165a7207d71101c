/* SPDX-License-Identifier: GPL-2.0 */
/* Runs the replay program's steps on a capture in memory, and leaves nothing behind. */
#ifndef REPLAY_HOST_H
#define REPLAY_HOST_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "../replay/replay.h"

static inline int memory_file(const void *bytes, size_t size)
{
	int fd = syscall(SYS_memfd_create, "capture", 0);

	if (fd < 0 || pwrite(fd, bytes, size, 0) != (ssize_t)size)
		abort();
	return fd;
}

static uint64_t random_state __attribute__((unused)) = 1;

static inline unsigned int below(unsigned int limit)
{
	random_state ^= random_state << 13;
	random_state ^= random_state >> 7;
	random_state ^= random_state << 17;
	return (random_state >> 20) % limit;
}

static char result[512] __attribute__((unused));

/* The channels and each moment, or else the error, into result[]. Closes @capture and @fd. */
static inline const char *read_to_text(struct capture *capture, bool opened, int fd)
{
	FILE *file = fmemopen(result, sizeof(result), "w");
	const struct moment *moment;

	if (opened) {
		for (int i = 0; i < capture->channel_count; i++) {
			capture->channels[i].slot = i;
			fprintf(file, "%s%s", i ? " " : "", capture->channels[i].path);
		}
		fputc(':', file);
		while ((moment = capture_next(capture))) {
			fprintf(file, " %lld=", (long long)moment->ps);
			for (int i = 0; i < capture->channel_count; i++)
				fputc('0' + has_slot(moment->bits, i), file);
		}
	}
	fclose(file);
	if (capture->input.error[0])
		strcpy(result, capture->input.error);
	capture_close(capture);
	close(fd);
	return result;
}

static inline void replay_end(struct replay *replay)
{
	close(replay->capture.input.fd);
	capture_close(&replay->capture);
	rig_free(replay->rig);
	free(replay->labels);
	free((void *)replay->shutter.kept.rgb);
	free((void *)replay->shutter.last.rgb);
}

/* False if the capture could not be played at all. Either way, end with replay_end(). */
static inline bool replay_run(struct replay *replay, const char *board, const void *bytes,
			      size_t size, double period_ps)
{
	*replay = (struct replay){ .rig = rig_new(), .file = "capture", .shutter.wanted = true };
	if (!settings_build(replay, board))
		abort();
	return capture_open(&replay->capture, memory_file(bytes, size), period_ps) &&
	       wiring_connect(replay, NULL) && play_capture(replay);
}

#endif
