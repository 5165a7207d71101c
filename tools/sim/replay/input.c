// SPDX-License-Identifier: GPL-2.0
/* Lines of UTF-8, UTF-16 or a code page, with the line ends of any system. */
#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "input.h"

void *resize(void *memory, size_t size)
{
	memory = memory ? realloc(memory, size ?: 1) : calloc(1, size ?: 1);
	if (!memory)
		errx(1, "no memory for %zu bytes", size);
	return memory;
}

void input_open(struct input *input, int fd)
{
	*input = (struct input){ .fd = fd, .line_end = '\n', .odd_byte = -1 };
	/* UTF-16 grows by half as it becomes UTF-8. */
	input->text = resize(NULL, INPUT_ROOM + 2 * INPUT_CHUNK);
}

void input_close(struct input *input)
{
	free(input->text);
}

bool input_fail(struct input *input, const char *format, ...)
{
	va_list args;
	int used;

	if (input->error[0])
		return false;
	used = sprintf(input->error, "line %" PRId64 ": ", input->line ?: 1);
	va_start(args, format);
	used += vsnprintf(input->error + used, sizeof(input->error) - used, format, args);
	va_end(args);
	if (input->unended && used < (int)sizeof(input->error))
		snprintf(input->error + used, sizeof(input->error) - used, "; the file seems cut");
	for (char *c = input->error; *c; c++)
		if (iscntrl((unsigned char)*c))
			*c = '?';
	return false;
}

static void put_unit(struct input *input, unsigned int unit)
{
	char *text = input->text;

	if (unit >= 0x800) {
		text[input->end++] = 0xe0 | unit >> 12;
		text[input->end++] = 0x80 | (unit >> 6 & 63);
	} else if (unit >= 0x80) {
		text[input->end++] = 0xc0 | unit >> 6;
	}
	text[input->end++] = unit < 0x80 ? unit : 0x80 | (unit & 63);
}

static void narrow(struct input *input, const unsigned char *bytes, size_t size)
{
	for (size_t i = 0; i < size; i++) {
		if (input->odd_byte < 0) {
			input->odd_byte = bytes[i];
			continue;
		}
		put_unit(input, input->wide == 1 ? input->odd_byte | bytes[i] << 8 :
			 input->odd_byte << 8 | bytes[i]);
		input->odd_byte = -1;
	}
}

void input_count(struct input *input, size_t size)
{
	input->bytes += size;
	if (input->progress)
		input->progress(input);
}

/* A pipe may give less at a time than it takes to tell the encoding. */
size_t input_chunk(struct input *input, unsigned char *bytes)
{
	size_t size = 0;

	while (size < INPUT_CHUNK && !input->finished) {
		ssize_t more = read(input->fd, bytes + size, INPUT_CHUNK - size);

		if (more < 0 && errno != EINTR)
			input_fail(input, "%s", strerror(errno));
		input->finished = !more || input->error[0];
		size += more > 0 ? more : 0;
	}
	input_count(input, size);
	return size;
}

/* Text that has been through a web page or a spreadsheet has no-break spaces. */
static void plain_spaces(char *at, char *end)
{
	for (; (at = memchr(at, '\xc2', end - at)); at++)
		if (at + 1 < end && at[1] == '\xa0')
			memset(at, ' ', 2);
}

static void refill(struct input *input)
{
	unsigned char *bytes, wide[INPUT_CHUNK];
	size_t size, from = input->end - input->at;
	char *nul;

	memmove(input->text, input->text + input->at, from);
	input->end = from;
	input->at = 0;
	bytes = (unsigned char *)input->text + from;
	size = input_chunk(input, bytes);

	if (!input->began && size >= 2) {
		if ((bytes[0] == 0xff && bytes[1] == 0xfe) || (bytes[0] && !bytes[1]))
			input->wide = 1;
		else if ((bytes[0] == 0xfe && bytes[1] == 0xff) || (!bytes[0] && bytes[1]))
			input->wide = 2;
	}
	if (input->wide)
		narrow(input, memcpy(wide, bytes, size), size);
	else
		input->end += size;

	/* A NUL would hide the rest of its line from the readers. */
	for (nul = input->text + from; (nul = memchr(nul, 0, input->text + input->end - nul));)
		*nul = '?';
	plain_spaces(input->text + from - !!from, input->text + input->end);
	if (!input->began) {
		if (input->end >= 3 && !memcmp(input->text, "\xef\xbb\xbf", 3))
			input->at = 3;
		if (!memchr(input->text, '\n', input->end) && memchr(input->text, '\r', input->end))
			input->line_end = '\r';
	}
	input->began = true;
}

char *input_line(struct input *input)
{
	char *line, *end;

	for (;; refill(input)) {
		line = input->text + input->at;
		end = memchr(line, input->line_end, input->end - input->at);
		if (end)
			break;
		if (input->end - input->at > INPUT_ROOM) {
			input->line++;
			input_fail(input, "longer than %d bytes", INPUT_ROOM);
		}
		if (input->error[0] || (input->finished && input->at == input->end))
			return NULL;
		if (input->finished) {
			input->unended = true;
			end = input->text + input->end++;
			break;
		}
	}
	input->at = end + 1 - input->text;
	input->line++;
	while (end > line && end[-1] == '\r')
		end--;
	*end = '\0';
	return line;
}
