// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>
#include <string.h>

#include "text.h"

struct reader {
	const unsigned char *at;
	const unsigned char *end;
	/* Bytes in a code unit: 1, 2 or 4. */
	int unit;
	bool big_endian;
};

static bool starts_with(const struct reader *in, const char *prefix, int size)
{
	return in->end - in->at >= size && !memcmp(in->at, prefix, size);
}

static void detect_encoding(struct reader *in)
{
	size_t size = in->end - in->at, zeros[2] = {};

	if (starts_with(in, "\xff\xfe\0\0", 4) || starts_with(in, "\0\0\xfe\xff", 4)) {
		in->unit = 4;
		in->big_endian = !in->at[0];
		return;
	}

	/* With or without its mark, UTF-16 of mostly digits has a zero in every other byte. */
	for (size_t i = 0; i < size; i++)
		zeros[i % 2] += !in->at[i];
	in->big_endian = zeros[0] > zeros[1];
	in->unit = zeros[!in->big_endian] > size / 4 ? 2 : 1;
}

/* A byte that is not part of valid UTF-8 is taken as Latin-1. */
static u32 next_utf8(struct reader *in)
{
	u32 lead = *in->at++, value;
	int more = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : lead >= 0xc2 ? 1 : 0;

	if (!more || in->end - in->at < more)
		return lead;

	value = lead & 0x3f >> more;
	for (int i = 0; i < more; i++) {
		if ((in->at[i] & 0xc0) != 0x80)
			return lead;
		value = value << 6 | (in->at[i] & 0x3f);
	}
	in->at += more;

	return value;
}

static u32 next_character(struct reader *in)
{
	u32 value = 0;

	if (in->unit == 1)
		return next_utf8(in);

	for (int i = 0; i < in->unit; i++)
		value = value << 8 | in->at[in->big_endian ? i : in->unit - 1 - i];
	in->at += in->unit;

	return value;
}

/* 0 for a character that does not show. */
static char to_ascii(u32 c)
{
	switch (c) {
	case '\r':
	case '\n':
		return '\n';
	case '\t':
	case ' ' ... '~':
		return c;
	case 0xff01 ... 0xff5e:
		return c - 0xff01 + '!';
	case 0xa0:
	case 0x2000 ... 0x200a:
	case 0x202f:
	case 0x3000:
		return ' ';
	case 0x2010 ... 0x2013:
	case 0x2212:
		return '-';
	case 0xb5:
	case 0x3bc:
		return 'u';
	case '\f':
	case 0x1a:
	case 0x200b ... 0x200f:
	case 0xfeff:
		return 0;
	default:
		return '?';
	}
}

char *text_decode(const unsigned char *bytes, size_t size, struct lcd_error *err)
{
	struct reader in = { .at = bytes, .end = bytes + size };
	unsigned int line = 1;
	u32 c, before = 0;
	char *text, *out;

	if (starts_with(&in, "PK\3\4", 4) || starts_with(&in, "\xd0\xcf\x11\xe0", 4)) {
		lcd_error_set(err, "this is a workbook or an archive; save the sheet as CSV");
		return NULL;
	}

	text = malloc(size + 1);
	if (!text) {
		lcd_error_set(err, "out of memory");
		return NULL;
	}

	detect_encoding(&in);
	for (out = text; in.end - in.at >= in.unit; before = c) {
		c = next_character(&in);
		if (!c) {
			lcd_error_set(err, "line %u: a NUL character; this is not a text file",
				      line);
			free(text);
			return NULL;
		}
		*out = c == '\n' && before == '\r' ? 0 : to_ascii(c);
		line += *out == '\n';
		out += !!*out;
	}
	*out = '\0';

	return text;
}
