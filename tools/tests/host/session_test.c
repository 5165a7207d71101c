// SPDX-License-Identifier: GPL-2.0
/* The reader of sigrok's .sr archives, with no sigrok-cli to fall back on. */
#include <zlib.h>

#include "play.h"
#include "replay-host.h"

#define DEVICE	"[global]\nsigrok version=0.5.2\n\n[device 1]\ncapturefile=logic-1\n"
#define RATE	"samplerate=1 GHz\n"
#define PROBES	"total probes=2\nprobe1=A\nprobe2=B\n"
#define USUAL	DEVICE RATE PROBES "unitsize=1\n"
#define AB	"A B: 0=00 1000=10 3000=11 4000=11"
#define FOR_CLI	"this kind of .sr needs sigrok-cli"

/* A sample is a character, whose low bits are the levels. @read is as in capture_test.c. */
static const struct session_case {
	const char *name, *metadata, *chunks[3], *read, *version;
} cases[] = {
	{ "one chunk", USUAL, { "01133" }, AB },
	{ "three chunks, of which one is empty", USUAL, { "01", "", "133" }, AB },
	{ "spaces and CRLF", "[device 1]\r\ncapturefile = logic-1\r\ntotal probes = 2\r\n"
	  "samplerate = 1 GHz\r\nprobe1 = A\r\nprobe2 = B\r\nunitsize = 1\r\n", { "01133" }, AB },
	{ "a channel that was switched off", DEVICE "samplerate=2.5 MHz\ntotal probes=3\n"
	  "probe1=A\nprobe3=C\nunitsize=1\n", { "05" }, "A 1 C: 0=000 400000=101" },
	{ "more channels than a sample has bits", DEVICE RATE "total probes=16\nprobe1=A\n"
	  "unitsize=1\n", { "@A" }, "A 1 2 3 4 5 6 7: 0=00000010 1000=10000010" },
	{ "samples of three bytes", DEVICE RATE PROBES "unitsize=3\n", { "0..1..", "1..3..3.." },
	  AB },

	{ "no rate", DEVICE PROBES "unitsize=1\n", { "01" }, "--rate is needed" },
	{ "too long a sample", DEVICE RATE PROBES "unitsize=33\n",
	  { "012345678901234567890123456789012" }, "have 33 bytes; the most is 32" },
	{ "some other archive", NULL, { "01" }, "if it is Saleae's, export CSV" },
	{ "a later version", USUAL, { "01" }, FOR_CLI, "3" },
	{ "an escape in a name", USUAL "probe1=\\sA\n", { "01" }, FOR_CLI },
	{ "two devices", USUAL "[device 2]\n", { "01" }, FOR_CLI },
	{ "a sample across two chunks", DEVICE RATE PROBES "unitsize=2\n", { "0.1", ".3." },
	  FOR_CLI },
};

static struct archive {
	unsigned char bytes[1 << 16], directory[1024];
	size_t size, directory_size, samples_at;
	int count;
} archive;

static unsigned char *put(unsigned char *at, int bytes, uint64_t value)
{
	for (; bytes; bytes--, value >>= 8)
		*at++ = value;
	return at;
}

static void add_member(const char *name, const char *text, bool deflated)
{
	unsigned char *local = archive.bytes + archive.size, *at;
	size_t size = strlen(text), name_size = strlen(name);
	unsigned char *data = local + 30 + name_size;
	uLongf packed = size;

	if (deflated) {
		/* Without zlib's two bytes before the stream, and its four after. */
		packed = sizeof(archive.bytes) / 2;
		compress(data - 2, &packed, (const Bytef *)text, size);
		packed -= 6;
	} else {
		memcpy(data, text, size);
	}
	at = put(put(put(local, 4, 0x04034b50), 4, 20), 6, deflated ? 8 : 0);
	at = put(put(put(at, 4, crc32(0, (const Bytef *)text, size)), 4, packed), 4, size);
	memcpy(put(at, 4, name_size), name, name_size);

	at = put(archive.directory + archive.directory_size, 6, 0x02014b50);
	memcpy(at, local + 4, 26);
	memcpy(put(put(at + 26, 10, 0), 4, archive.size), name, name_size);
	archive.directory_size += 46 + name_size;
	archive.size = data + packed - archive.bytes;
	archive.count++;
}

/* The chunks go in from the last, since only their names give their order. */
static void make_archive(const struct session_case *one, bool deflated)
{
	unsigned char *at;
	char name[32];

	archive = (struct archive){ };
	add_member("version", one->version ?: "2", false);
	if (one->metadata)
		add_member("metadata", one->metadata, deflated);
	for (int i = COUNT(one->chunks); i; i--) {
		snprintf(name, sizeof(name), "logic-1-%d", i);
		archive.samples_at = archive.size + 30 + strlen(name);
		if (one->chunks[i - 1])
			add_member(name, one->chunks[i - 1], deflated);
	}
	memcpy(archive.bytes + archive.size, archive.directory, archive.directory_size);
	at = put(archive.bytes + archive.size + archive.directory_size, 8, 0x06054b50);
	at = put(put(at, 2, archive.count), 2, archive.count);
	archive.size = put(put(at, 4, archive.directory_size), 6, archive.size) - archive.bytes;
}

static const char *read_archive(void)
{
	int fd = memory_file(archive.bytes, archive.size);
	struct capture capture;

	return read_to_text(&capture, capture_open_sigrok(&capture, fd, "capture.sr", 0), fd);
}

static void expect(const char *name, const char *wanted)
{
	const char *read = read_archive();

	if (!tap_ok(strchr(wanted, '=') ? !strcmp(read, wanted) : !!strstr(read, wanted),
		    "%s", name))
		printf("# %s\n", read);
}

/* Samples of three bytes straddle the reader's buffer, and an edge lies at its end. */
static void test_long_runs(void)
{
	static char samples[3 * 100000 + 1];
	struct session_case one = { .metadata = DEVICE RATE PROBES "unitsize=3\n", { samples } };

	for (int i = 0; i < 100000; i++)
		memcpy(samples + 3 * i, i < 21845 ? "0.." : i == 70001 ? "3.." : "1..", 3);
	make_archive(&one, true);
	expect("long runs", "A B: 0=00 21845000=10 70001000=11 70002000=10 99999000=10");
}

static void test_faults(void)
{
	make_archive(&cases[0], false);
	archive.bytes[archive.samples_at] ^= 1;
	expect("a wrong bit", "logic-1-1: its checksum is wrong");

	make_archive(&cases[0], true);
	archive.bytes[archive.samples_at] = 0xff;
	expect("a wrong stream", "logic-1-1: it does not unpack");

	archive.size -= 10;
	expect("a cut file", "the file seems cut");

	make_archive(&cases[0], true);
	put(archive.bytes + archive.size - 12, 2, 0xffff);
	expect("Zip64", FOR_CLI);
}

/* A damaged file is read as it was, or refused in one line. The sanitizers see the rest. */
static void test_damage(int rounds)
{
	int whole = 0, round;

	for (round = 0; round < rounds; round++) {
		const char *read;

		make_archive(&cases[0], below(2));
		for (int hits = 1 + below(3); hits; hits--)
			archive.bytes[below(archive.size)] = below(3) ? below(256) : 0xff;
		if (!below(10))
			archive.size = below(archive.size);
		read = read_archive();
		whole += !strcmp(read, AB);
		if (strchr(read, '=') ? strcmp(read, AB) : !*read || strchr(read, '\n')) {
			printf("# %s\n", read);
			break;
		}
	}
	tap_ok(round == rounds && whole > rounds / 20 && whole < rounds / 2,
	       "damaged archives: %d of %d read as they were, and the rest refused", whole, round);
}

/* usage: session_test [ROUNDS SEED] */
int main(int argc, char **argv)
{
	setenv("PATH", "/nonexistent", true);
	for (const struct session_case *one = cases; one < cases + COUNT(cases); one++) {
		make_archive(one, (one - cases) % 2);
		expect(one->name, one->read);
	}
	test_long_runs();
	test_faults();
	if (argc == 3)
		random_state = atoll(argv[2]) ?: 1;
	test_damage(argc == 3 ? atoi(argv[1]) : 1000);
	return tap_done();
}
