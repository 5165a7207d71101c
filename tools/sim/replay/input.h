/* SPDX-License-Identifier: GPL-2.0 */
/* A text file or a pipe, line by line, in constant memory. */
#ifndef INPUT_H
#define INPUT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define INPUT_ROOM	(1 << 20)	/* and so the longest line */
#define INPUT_CHUNK	(64 << 10)

struct input {
	int fd;
	/* Called after each read, if set. */
	void (*progress)(const struct input *input);
	int64_t bytes, size;	/* read so far; and in all, if the caller knows */
	int64_t line;		/* the number of the last one given */
	bool unended;		/* that one had no line end */
	char error[320];	/* empty at a plain end of file */

	char *text;
	size_t at, end;
	bool began, finished;
	char line_end;
	int wide;		/* in UTF-16, 1 + the place of a unit's low byte */
	int odd_byte;		/* half a unit, or -1 */
};

void input_open(struct input *input, int fd);
void input_close(struct input *input);

/* The next line without its end, which the caller may change; NULL if there is none. */
char *input_line(struct input *input);

/* For a file that is no text: INPUT_CHUNK bytes, or fewer at its end. */
size_t input_chunk(struct input *input, unsigned char *bytes);

/* For a reader that has had so many bytes by its own means. */
void input_count(struct input *input, size_t size);

/* Keep the first error, with the number of the line. Returns false. */
__attribute__((format(printf, 2, 3))) bool input_fail(struct input *input, const char *format, ...);

/* Like realloc(), but zeroed when new, and the program ends if it fails. */
void *resize(void *memory, size_t size);

#endif
