// SPDX-License-Identifier: GPL-2.0
/*
 * The usual session, straight from its zip archive: "version" holds 2, "metadata" describes one
 * device, and "logic-1-1", "logic-1-2" and so on hold the samples. sigrok-cli takes over twice as
 * long, since it unpacks a file once to describe it and again to fill a pipe.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sigrok.h"

#define MOST_METADATA	(16 << 10)
#define MOST_PROBES	(8 * MOST_UNIT)

struct metadata {
	char text[MOST_METADATA];
	const char *names[MOST_PROBES], *rate;
	int devices, probes, unit;
	bool usual_file;
};

static enum zip_kind fail(struct capture *capture)
{
	const struct zip *zip = &((struct session *)capture->reader)->zip;

	if (zip->member)
		session_fail(capture, "%s: %s", zip->member->name, zip->error);
	else
		session_fail(capture, "%s", zip->error);
	return ZIP_BROKEN;
}

static bool read_text(struct zip *zip, const char *name, char *text, size_t room)
{
	const struct zip_member *member = zip_find(zip, name);

	if (!member || member->size >= room || !zip_begin(zip, member))
		return false;
	text[zip_read(zip, (unsigned char *)text, room)] = '\0';
	return !zip->error;
}

/* False if it takes more than this to understand, such as a name with an escape in it. */
static bool parse(struct metadata *metadata)
{
	char *rest = metadata->text, *line, *value;
	int probe;

	if (strchr(rest, '\\'))
		return false;
	while ((line = strsep(&rest, "\r\n"))) {
		metadata->devices += !strncmp(line, "[device ", strlen("[device "));
		value = strchr(line, '=');
		if (!value)
			continue;
		value += 1 + strspn(value + 1, " ");
		if (!strncmp(line, "capturefile", strlen("capturefile")))
			metadata->usual_file = !strcmp(value, "logic-1");
		else if (!strncmp(line, "samplerate", strlen("samplerate")))
			metadata->rate = value;
		else if (sscanf(line, "probe%9d", &probe) == 1 && probe > 0 && probe <= MOST_PROBES)
			metadata->names[probe - 1] = value;
		else if (sscanf(line, "total probes = %9d", &metadata->probes) != 1)
			sscanf(line, "unitsize = %9d", &metadata->unit);
	}
	return metadata->devices == 1 && metadata->usual_file && metadata->unit > 0 &&
	       metadata->probes <= MOST_PROBES;
}

static const struct zip_member *find_chunk(const struct zip *zip, int number)
{
	char name[32];

	snprintf(name, sizeof(name), "logic-1-%d", number);
	return zip_find(zip, name);
}

/* In all chunks; 0 if one of them ends within a sample. */
static long long count_samples(const struct zip *zip, int unit)
{
	const struct zip_member *chunk;
	long long samples = 0;

	for (int number = 1; (chunk = find_chunk(zip, number)); number++) {
		if (chunk->size % unit)
			return 0;
		samples += chunk->size / unit;
	}
	return samples;
}

static size_t fetch(struct capture *capture, unsigned char *bytes)
{
	struct session *session = capture->reader;
	struct zip *zip = &session->zip;
	const struct zip_member *chunk;
	size_t size;

	while (!(size = zip_read(zip, bytes, INPUT_CHUNK)) && !zip->error &&
	       (chunk = find_chunk(zip, ++session->chunks_begun)))
		zip_begin(zip, chunk);
	if (zip->error)
		fail(capture);
	input_count(&capture->input, size);
	return size;
}

enum zip_kind sigrok_archive_open(struct capture *capture)
{
	struct session *session = capture->reader;
	struct zip *zip = &session->zip;
	enum zip_kind kind = zip_open(zip, capture->input.fd);
	struct metadata metadata = { };
	char version[8], number[16];
	const char *end;

	if (kind != ZIP_ORDINARY)
		return kind == ZIP_BROKEN ? fail(capture) : kind;
	/* No session at all, which the caller reports. */
	if (!zip_find(zip, "metadata"))
		return ZIP_ORDINARY;
	if (!read_text(zip, "version", version, sizeof(version)) || strcmp(version, "2") ||
	    !read_text(zip, "metadata", metadata.text, sizeof(metadata.text)) || !parse(&metadata))
		return zip->error ? fail(capture) : ZIP_UNUSUAL;
	session->samples = count_samples(zip, metadata.unit);
	if (!session->samples)
		return ZIP_UNUSUAL;

	session->unit = metadata.unit;
	session->fetch = fetch;
	if (!capture->period_ps && metadata.rate)
		capture->period_ps = parse_rate(metadata.rate, &end);
	/* One that was switched off has no name. */
	for (int i = 0; i < metadata.probes; i++) {
		snprintf(number, sizeof(number), "%d", i);
		capture_add_channel(capture, metadata.names[i] ?: number, 0, false);
	}
	return ZIP_ORDINARY;
}
