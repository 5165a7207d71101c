/* SPDX-License-Identifier: GPL-2.0 */
/* The members of an ordinary zip archive, each as a stream. */
#ifndef ZIP_H
#define ZIP_H

#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>
#include <zlib.h>

enum zip_kind {
	ZIP_ORDINARY,
	ZIP_UNUSUAL,	/* Zip64, encrypted, or packed by something other than deflate */
	ZIP_BROKEN,	/* see zip.error */
};

struct zip_member {
	char name[32];	/* empty if it is longer */
	uint32_t offset, packed, size, crc;
	bool deflated;
};

struct zip {
	int fd;
	const char *error;
	struct zip_member *members;
	int count;

	const struct zip_member *member;	/* the one that is being read */
	off_t at, end;
	uint32_t left, crc;
	z_stream stream;
	unsigned char packed[16 << 10];
};

/* zip_close() follows, whatever this returns. Neither closes @fd. */
enum zip_kind zip_open(struct zip *zip, int fd);
void zip_close(struct zip *zip);

const struct zip_member *zip_find(const struct zip *zip, const char *name);

/* Begin at the start of a member. False with zip.error set. */
bool zip_begin(struct zip *zip, const struct zip_member *member);

/* Up to @room more bytes of it; 0 at its end, or with zip.error set. The last check its CRC. */
size_t zip_read(struct zip *zip, unsigned char *bytes, size_t room);

#endif
