// SPDX-License-Identifier: GPL-2.0
/* The records are those of PKWARE's APPNOTE.TXT, section 4.3. */
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "input.h"
#include "zip.h"

#define END_BYTES	22
#define ENTRY_BYTES	46
#define HEADER_BYTES	30
#define MOST_COMMENT	0xffff
#define ENCRYPTED	1
#define STORED		0
#define DEFLATED	8

static uint32_t u16_at(const unsigned char *bytes)
{
	return bytes[0] | bytes[1] << 8;
}

static uint32_t u32_at(const unsigned char *bytes)
{
	return u16_at(bytes) | u16_at(bytes + 2) << 16;
}

static bool fail(struct zip *zip, const char *error)
{
	zip->error = error;
	return false;
}

static bool fetch(struct zip *zip, void *bytes, size_t size, off_t at)
{
	return pread(zip->fd, bytes, size, at) == (ssize_t)size ||
	       fail(zip, "the archive is shorter than its directory says");
}

static enum zip_kind find_directory(struct zip *zip, off_t *directory, int *count)
{
	unsigned char tail[END_BYTES + MOST_COMMENT];
	off_t file_size = lseek(zip->fd, 0, SEEK_END);
	int size = MIN(MAX(file_size, 0), (off_t)sizeof(tail));

	if (!fetch(zip, tail, size, file_size - size))
		return ZIP_BROKEN;
	for (int at = size - END_BYTES; at >= 0; at--) {
		if (memcmp(tail + at, "PK\5\6", 4))
			continue;
		*count = u16_at(tail + at + 10);
		*directory = u32_at(tail + at + 16);
		if (*count == UINT16_MAX || *directory == UINT32_MAX)
			return ZIP_UNUSUAL;
		return ZIP_ORDINARY;
	}
	fail(zip, "the archive has no directory at its end; the file seems cut");
	return ZIP_BROKEN;
}

static enum zip_kind read_entry(struct zip *zip, struct zip_member *member, off_t *at)
{
	unsigned char entry[ENTRY_BYTES];
	uint32_t method, name_size;

	if (!fetch(zip, entry, sizeof(entry), *at))
		return ZIP_BROKEN;
	if (memcmp(entry, "PK\1\2", 4)) {
		fail(zip, "the archive's directory is damaged");
		return ZIP_BROKEN;
	}
	method = u16_at(entry + 10);
	name_size = u16_at(entry + 28);
	*member = (struct zip_member){
		.deflated = method == DEFLATED, .crc = u32_at(entry + 16),
		.packed = u32_at(entry + 20), .size = u32_at(entry + 24),
		.offset = u32_at(entry + 42),
	};
	if (name_size < sizeof(member->name) &&
	    !fetch(zip, member->name, name_size, *at + ENTRY_BYTES))
		return ZIP_BROKEN;
	*at += ENTRY_BYTES + name_size + u16_at(entry + 30) + u16_at(entry + 32);

	if ((u16_at(entry + 8) & ENCRYPTED) || (method != STORED && method != DEFLATED) ||
	    MAX(MAX(member->packed, member->size), member->offset) == UINT32_MAX)
		return ZIP_UNUSUAL;
	return ZIP_ORDINARY;
}

/* A member begins with its name. */
static int compare_names(const void *a, const void *b)
{
	return strcmp(a, b);
}

enum zip_kind zip_open(struct zip *zip, int fd)
{
	enum zip_kind kind;
	int count = 0;
	off_t at = 0;

	*zip = (struct zip){ .fd = fd };
	if (inflateInit2(&zip->stream, -MAX_WBITS) != Z_OK) {
		fail(zip, "no memory to unpack it");
		return ZIP_BROKEN;
	}
	kind = find_directory(zip, &at, &count);
	zip->members = resize(NULL, count * sizeof(*zip->members));
	while (kind == ZIP_ORDINARY && zip->count < count)
		kind = read_entry(zip, &zip->members[zip->count++], &at);
	qsort(zip->members, zip->count, sizeof(*zip->members), compare_names);
	return kind;
}

void zip_close(struct zip *zip)
{
	inflateEnd(&zip->stream);
	free(zip->members);
}

const struct zip_member *zip_find(const struct zip *zip, const char *name)
{
	return bsearch(name, zip->members, zip->count, sizeof(*zip->members), compare_names);
}

bool zip_begin(struct zip *zip, const struct zip_member *member)
{
	unsigned char header[HEADER_BYTES];

	zip->member = member;
	zip->left = 0;
	if (!fetch(zip, header, sizeof(header), member->offset))
		return false;
	if (memcmp(header, "PK\3\4", 4))
		return fail(zip, "it is not where the archive's directory says");
	zip->at = (off_t)member->offset + HEADER_BYTES + u16_at(header + 26) + u16_at(header + 28);
	zip->end = zip->at + member->packed;
	zip->left = member->size;
	zip->crc = 0;
	zip->stream.avail_in = 0;
	inflateReset(&zip->stream);
	return true;
}

static bool take(struct zip *zip, unsigned char *bytes, size_t size)
{
	zip->at += size;
	return fetch(zip, bytes, size, zip->at - size);
}

static bool inflate_into(struct zip *zip, unsigned char *bytes, size_t size)
{
	z_stream *stream = &zip->stream;

	stream->next_out = bytes;
	stream->avail_out = size;
	while (stream->avail_out) {
		int result;

		if (!stream->avail_in) {
			stream->next_in = zip->packed;
			stream->avail_in = MIN(zip->end - zip->at, (off_t)sizeof(zip->packed));
			if (!take(zip, zip->packed, stream->avail_in))
				return false;
		}
		result = inflate(stream, Z_NO_FLUSH);
		if (result != Z_OK && (result != Z_STREAM_END || stream->avail_out))
			return fail(zip, "it does not unpack; the file is damaged");
	}
	return true;
}

size_t zip_read(struct zip *zip, unsigned char *bytes, size_t room)
{
	size_t size = MIN(room, zip->left);

	if (!size || !(zip->member->deflated ? inflate_into : take)(zip, bytes, size))
		return 0;
	zip->left -= size;
	zip->crc = crc32(zip->crc, bytes, size);
	if (!zip->left && zip->crc != zip->member->crc)
		return fail(zip, "its checksum is wrong; the file is damaged");
	return size;
}
